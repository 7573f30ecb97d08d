//! Fields and entries in the oracle's arithmetic.

use dashu_base::BitTest;
use dashu_ratio::RBig;
use polylat_oracle as oracle;
use polylat_oracle::{BigInt, BigRational, Element, Field, Polynomial, RationalFunction};

use super::budget::charge_memory;
use crate::control::{Error, Result, watch};
use crate::text::{FieldDescription, Notation, Parser};
use crate::value::formula::{Algebra, Name, Scope, Term};

/// A number in the oracle's library. It crosses as text, so that the two share no arithmetic.
pub(crate) fn rational(number: &RBig) -> BigRational {
    // Reading a fraction ends in a binary gcd, which takes a sweep over the words for each bit.
    let bits = (number.numerator().bit_len() + number.denominator().bit_len()) as u64;
    oracle::charge(bits.saturating_mul(20 + bits / 64));
    number.to_string().parse().expect("a printed rational reads back")
}

/// A number of the oracle's, as answers hold it.
pub(crate) fn neutral(number: &impl ToString) -> RBig {
    number.to_string().parse().expect("a printed rational reads back")
}

/// An error of the oracle's on input that has been read and checked.
pub(crate) fn refusal(error: oracle::Error) -> Error {
    match error {
        oracle::Error::TooLarge(what) => {
            Error::limit(format!("{what} is too large for the oracle")).with_help("pass --engine optimised")
        }
        _ => Error::input(error.to_string()),
    }
}

/// The field, with the generator's name of the scope. A composite p or a reducible modulus is an error.
pub(crate) fn field(description: &FieldDescription, scope: &Scope) -> Result<Field> {
    // All work of the oracle starts from a field.
    oracle::set_checkpoint(watch::checkpoint);
    let base = if description.characteristic.is_zero() {
        Field::rationals()
    } else {
        let p = rational(&description.characteristic.clone().into()).to_integer();
        Field::prime(p).map_err(|_| description.not_prime())?
    };
    let (Some(extension), Some(name)) = (&description.extension, &scope.generator) else { return Ok(base) };
    let modulus = match &extension.modulus {
        Some(text) => {
            let scope = description.modulus_scope(&scope.limits);
            let value = Parser::new(&scope, Notation::Plain).evaluate(text, &mut Functions(&base))?;
            value.as_polynomial().cloned().ok_or_else(|| text.error("the modulus must be a polynomial"))?
        }
        None => conway_polynomial(&base, description, scope)?,
    };
    description.admit_degree(modulus.degree().unwrap_or(0))?;
    let fault = if modulus.degree().unwrap_or(0) == 0 { "constant" } else { "reducible" };
    Field::extension(&modulus, name).map_err(|_| description.bad_modulus(fault))
}

/// Which polynomial `GF(9)` stands for is a convention. The oracle still tests that it is irreducible.
fn conway_polynomial(base: &Field, description: &FieldDescription, scope: &Scope) -> Result<Polynomial> {
    let modulus = description.value(scope)?.modulus().unwrap_or_default();
    let coefficients = modulus.iter().map(|coefficient| base.integer(rational(&coefficient.0).to_integer()));
    Polynomial::new(base, coefficients.collect()).map_err(refusal)
}

/// The arithmetic of k(t).
pub(crate) struct Functions<'f>(pub &'f Field);

impl Functions<'_> {
    /// A term's coefficient in k, and its degree in the variable.
    fn monomial(&self, term: Term) -> (Element, usize) {
        let magnitude = self.0.integer(term.coefficient);
        let coefficient = if term.negative { -magnitude } else { magnitude };
        match term.name {
            Name::Variable(_) => (coefficient, term.exponent as usize),
            Name::Generator => (coefficient * self.0.generator().pow(term.exponent), 0),
        }
    }
}

impl Algebra for Functions<'_> {
    type Value = RationalFunction;

    fn term(&mut self, term: Term) -> Result<RationalFunction> {
        let (coefficient, degree) = self.monomial(term);
        Ok(Polynomial::monomial(coefficient, degree).into())
    }

    fn integer(&mut self, digits: &str) -> Result<RationalFunction> {
        // Decimal digits are read a word at a time, each with a sweep over the words before it.
        oracle::charge((digits.len() as u64 / 19).saturating_pow(2));
        let integer: BigInt = digits.parse().map_err(|_| Error::input("expected digits"))?;
        Ok(self.0.integer(integer).into())
    }

    fn neg(&mut self, value: RationalFunction) -> RationalFunction {
        -value
    }

    fn add(&mut self, left: RationalFunction, right: RationalFunction) -> Result<RationalFunction> {
        Ok(left + right)
    }

    fn add_terms(&mut self, sum: RationalFunction, terms: &[Term]) -> Result<RationalFunction> {
        let mut coefficients = Vec::new();
        for (coefficient, degree) in terms.iter().map(|&term| self.monomial(term)) {
            charge_memory(degree.saturating_sub(coefficients.len()));
            coefficients.resize(coefficients.len().max(degree + 1), self.0.zero());
            coefficients[degree] = &coefficients[degree] + coefficient;
        }
        Ok(sum + RationalFunction::from(Polynomial::new(self.0, coefficients).map_err(refusal)?))
    }

    fn mul(&mut self, left: RationalFunction, right: RationalFunction) -> Result<RationalFunction> {
        Ok(left * right)
    }

    fn pow(&mut self, base: RationalFunction, exponent: u64) -> Result<RationalFunction> {
        Ok(match i64::try_from(exponent) {
            Ok(power) if base == RationalFunction::power_of_t(self.0, 1) => {
                RationalFunction::power_of_t(self.0, power)
            }
            _ => base.pow(exponent),
        })
    }

    fn inverse(&mut self, value: RationalFunction) -> Result<Option<RationalFunction>> {
        Ok(value.inverse().ok())
    }
}
