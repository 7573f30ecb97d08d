//! Exact rational numbers: weights, radii, exponents and the orders of fields.

use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::{Json, Notation, Parser, Text};
use crate::control::{Error, Limit, Limits, Result};
use crate::value::formula::{Algebra, Scope, Term};

/// Reads `5/3`, `-2`, `0.25`, `1e9` or `10^30`, exactly as written.
pub(crate) fn read_rational(text: &Text, limits: &Limits) -> Result<RBig> {
    let scope = Scope::over_prime_field(UBig::ZERO, &[], limits);
    Parser::new(&scope, Notation::Plain).evaluate(text, &mut Rationals)
}

/// Reads a list of rationals. Together they may take no more memory than a matrix.
pub(crate) fn read_rationals<'a>(
    texts: impl IntoIterator<Item = Result<Text<'a>>>,
    limits: &Limits,
) -> Result<Vec<RBig>> {
    let texts: Vec<Text> = texts.into_iter().collect::<Result<_>>()?;
    let scope = Scope::over_prime_field(UBig::ZERO, &[], limits);
    Parser::new(&scope, Notation::Plain).evaluate_all(texts.iter(), |number| number.evaluate(&mut Rationals))
}

impl Json<'_> {
    pub fn rational(self, limits: &Limits) -> Result<RBig> {
        read_rational(&self.text("a rational number")?, limits)
    }

    pub fn rationals(self, limits: &Limits) -> Result<Vec<RBig>> {
        let items = self.items("an array of rational numbers")?;
        read_rationals(items.map(|item| item.text("a rational number")), limits)
    }

    pub fn integer(self, limits: &Limits) -> Result<IBig> {
        let (numerator, denominator) = self.rational(limits)?.into_parts();
        if denominator.is_one() { Ok(numerator) } else { Err(self.error("expected an integer")) }
    }
}

/// A number token with a point or an exponent, as an integer and the exponents of 2 and of 5 that multiply it.
/// The integer is prime to 10, so that 0.5 has a value in characteristic 5.
pub(super) fn decimal(token: &str, limits: &Limits) -> Result<(UBig, [(u8, i64); 2])> {
    let (mantissa, exponent) = token.split_once(['e', 'E']).unwrap_or((token, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let exponent: f64 = exponent.parse().unwrap_or(f64::INFINITY);
    limits.check(Limit::Digits, mantissa.len() as f64 + exponent.abs(), "the number of digits")?;
    let mut integer = natural(&format!("{whole}{fraction}"))?;
    let shift = exponent as i64 - fraction.len() as i64;
    let powers =
        [2u8, 5].map(|prime| (prime, integer.remove(&prime.into()).map_or(0, |times| times as i64 + shift)));
    Ok((integer, powers))
}

fn natural(digits: &str) -> Result<UBig> {
    digits.parse().map_err(|_| Error::input("expected digits"))
}

/// The arithmetic of expressions that have no names.
pub(super) struct Rationals;

impl Algebra for Rationals {
    type Value = RBig;

    fn term(&mut self, term: Term) -> Result<RBig> {
        if term.exponent > 0 {
            return Err(Error::input("expected a number, found a name"));
        }
        let value = RBig::from(term.coefficient);
        Ok(if term.negative { -value } else { value })
    }

    fn integer(&mut self, digits: &str) -> Result<RBig> {
        natural(digits).map(RBig::from)
    }

    fn neg(&mut self, value: RBig) -> RBig {
        -value
    }

    fn add(&mut self, left: RBig, right: RBig) -> Result<RBig> {
        Ok(left + right)
    }

    fn mul(&mut self, left: RBig, right: RBig) -> Result<RBig> {
        Ok(left * right)
    }

    fn pow(&mut self, base: RBig, exponent: u64) -> Result<RBig> {
        let (numerator, denominator) = base.into_parts();
        let exponent = usize::try_from(exponent).map_err(|_| Error::limit("the exponent is too large"))?;
        Ok(RBig::from_parts(numerator.pow(exponent), denominator.pow(exponent)))
    }

    fn inverse(&mut self, value: RBig) -> Result<Option<RBig>> {
        Ok((!value.is_zero()).then(|| RBig::ONE / value))
    }
}
