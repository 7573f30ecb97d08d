//! The choice of a concrete field, made once at the edge.

use dashu_int::UBig;
use dashu_ratio::RBig;

use super::extension::{CONWAY_LIMIT, Extension, LargeField, TableField, conway_polynomial};
use super::field::primes::{is_prime, prime_power};
use super::field::{BigPrime, Field, Rationals, WordPrime};
use crate::algebra::factor::factor;
use crate::algebra::poly::Poly;

/// Any field that a user can name. `with_field!` opens it.
#[derive(Clone, Debug)]
pub(crate) enum AnyField {
    WordPrime(WordPrime),
    Table(TableField),
    Rationals(Rationals),
    Large(LargeField),
}

/// `with_field!(&any, field => body)` evaluates `body` with `field` bound to the concrete field.
macro_rules! with_field {
    ($any:expr, $field:ident => $body:expr) => {
        match $any {
            $crate::algebra::AnyField::WordPrime($field) => $body,
            $crate::algebra::AnyField::Table($field) => $body,
            $crate::algebra::AnyField::Rationals($field) => $body,
            $crate::algebra::AnyField::Large($field) => $body,
        }
    };
}
pub(crate) use with_field;

/// Why a description names no field.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum FieldError {
    NotPrime,
    NotPrimePower,
    /// The order is above `CONWAY_LIMIT`.
    NeedsModulus,
    /// The characteristic divides a denominator of the modulus.
    DivisionByZero,
    ConstantModulus,
    /// With a proper factor, as text, where one was found.
    ReducibleModulus(Option<String>),
}

impl AnyField {
    pub(crate) const RATIONALS: Self = Self::Rationals(Rationals);

    /// GF(p).
    pub(crate) fn prime(p: &UBig) -> Result<Self, FieldError> {
        if is_prime(p) { Ok(Self::of_known_prime(p)) } else { Err(FieldError::NotPrime) }
    }

    fn of_known_prime(p: &UBig) -> Self {
        match u64::try_from(p) {
            Ok(word) => Self::WordPrime(WordPrime::new(word)),
            Err(_) => Self::Large(LargeField::Prime(BigPrime::new(p.clone()))),
        }
    }

    /// GF(q): a prime field, or the extension by a root `name` of the Conway polynomial.
    pub(crate) fn of_order(order: &UBig, name: &str) -> Result<Self, FieldError> {
        let (p, degree) = prime_power(order).ok_or(FieldError::NotPrimePower)?;
        match Self::of_known_prime(&p) {
            prime_field if degree == 1 => Ok(prime_field),
            Self::WordPrime(base) if *order <= UBig::from(CONWAY_LIMIT) => Ok(Self::of_word_extension(
                Extension::new(base, &conway_polynomial(&base, degree as u32), name),
            )),
            _ => Err(FieldError::NeedsModulus),
        }
    }

    /// This prime field, or QQ, extended by a root `name` of `modulus`, whose coefficients run from degree 0 up.
    pub(crate) fn extended(&self, modulus: &[RBig], name: &str) -> Result<Self, FieldError> {
        match self {
            Self::WordPrime(base) => Ok(Self::of_word_extension(extension(base, modulus, name)?)),
            Self::Rationals(base) => Ok(Self::Large(LargeField::Number(extension(base, modulus, name)?))),
            Self::Large(LargeField::Prime(base)) => {
                Ok(Self::Large(LargeField::OverBig(extension(base, modulus, name)?)))
            }
            _ => unreachable!("a description has at most one modulus"),
        }
    }

    fn of_word_extension(field: Extension<WordPrime>) -> Self {
        TableField::new(&field).map_or(Self::Large(LargeField::OverWord(field)), Self::Table)
    }

    /// The coefficients of the monic modulus from degree 0 up, in an extension.
    pub(crate) fn modulus(&self) -> Option<Vec<RBig>> {
        fn of<B: Field>(field: &Extension<B>) -> Vec<RBig> {
            field.modulus().coefficients().iter().flat_map(|c| field.base().coordinates(c)).collect()
        }
        match self {
            Self::WordPrime(_) | Self::Rationals(_) | Self::Large(LargeField::Prime(_)) => None,
            Self::Table(field) => Some(of(field.plain())),
            Self::Large(LargeField::OverWord(field)) => Some(of(field)),
            Self::Large(LargeField::OverBig(field)) => Some(of(field)),
            Self::Large(LargeField::Number(field)) => Some(of(field)),
        }
    }

    pub(crate) fn description(&self) -> String {
        with_field!(self, field => field.description())
    }
}

fn extension<B: Field>(base: &B, modulus: &[RBig], name: &str) -> Result<Extension<B>, FieldError> {
    let coefficients: Option<Vec<_>> = modulus.iter().map(|c| base.rational(c)).collect();
    let modulus = Poly::new(coefficients.ok_or(FieldError::DivisionByZero)?, base);
    if modulus.len() < 2 {
        return Err(FieldError::ConstantModulus);
    }
    let (least, _) = factor(&modulus, base).swap_remove(0);
    if least.len() < modulus.len() {
        return Err(FieldError::ReducibleModulus(Some(least.to_text(name, base))));
    }
    Ok(Extension::new(base.clone(), &modulus, name))
}
