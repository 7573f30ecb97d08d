//! What the names and numbers of an expression refer to.

use dashu_base::BitTest;
use dashu_int::UBig;
use dashu_ratio::RBig;

use crate::control::{Limit, Limits, Result};

/// A name that an expression may use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Name {
    /// The variable of this index: t is 0; on a curve, x is 0 and y is 1.
    Variable(u8),
    /// The generator of the constant field over its prime field.
    Generator,
}

/// The names in use, what the parser must know of the constant field, and the limits.
#[derive(Clone, Debug)]
pub(crate) struct Scope {
    pub variables: Vec<String>,
    pub generator: Option<String>,
    /// The number whose `sqrt` is the generator, in a field that is given by a square root.
    pub radicand: Option<RBig>,
    /// 0 for the rationals and for number fields.
    pub characteristic: UBig,
    /// The degree of the constant field over its prime field.
    pub field_degree: usize,
    /// By how many bits, at most, a number grows when it is multiplied by the generator of a number field.
    pub generator_bits: f64,
    pub limits: Limits,
}

impl Scope {
    /// The scope of polynomials over the prime field of the given characteristic.
    pub fn over_prime_field(characteristic: UBig, variables: &[&str], limits: &Limits) -> Self {
        let variables = variables.iter().map(|&name| name.into()).collect();
        let limits = *limits;
        Self {
            variables,
            generator: None,
            radicand: None,
            characteristic,
            field_degree: 1,
            generator_bits: 0.0,
            limits,
        }
    }

    pub(crate) fn names(&self) -> impl Iterator<Item = (&str, Name)> {
        let variables = self.variables.iter().zip(0..).map(|(name, i)| (name.as_str(), Name::Variable(i)));
        variables.chain(self.generator.as_deref().map(|name| (name, Name::Generator)))
    }

    pub(crate) fn find(&self, word: &str) -> Option<Name> {
        self.names().find(|&(name, _)| name == word).map(|(_, meaning)| meaning)
    }

    /// Refuses a number of polynomials of some degree that would be past the limits.
    pub fn check_size(&self, degree: f64, count: usize, what: &str) -> Result<()> {
        self.limits.check(Limit::Degree, degree, &format!("the degree of {what}"))?;
        self.limits.check(
            Limit::Memory,
            degree * count as f64 * self.coefficient_bytes(),
            &format!("the memory for {what}"),
        )
    }

    /// About how many bytes of memory a small element of the constant field takes.
    pub fn coefficient_bytes(&self) -> f64 {
        const WORD: usize = 8;
        const BIG_NUMBER: usize = 48;
        let prime_field = match self.characteristic.bit_len() {
            0 => BIG_NUMBER,
            1..=64 => WORD,
            bits => BIG_NUMBER + bits / 8,
        };
        (prime_field * self.field_degree) as f64
    }
}
