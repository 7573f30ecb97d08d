//! The field K = k(t), with its degree function (Section 1).

use super::ring::Arithmetic;
use super::{Element, Field, Polynomial};
use crate::{Error, Result};

/// A quotient of two polynomials, in lowest terms and with a monic denominator.
///
/// A polynomial or a field element becomes one with `into()`.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct RationalFunction {
    numerator: Polynomial,
    denominator: Polynomial,
}

impl RationalFunction {
    /// The quotient numerator / denominator. A zero denominator is an error.
    pub fn new(numerator: Polynomial, denominator: Polynomial) -> Result<RationalFunction> {
        numerator.field().check_same(denominator.field())?;
        if denominator.is_zero() {
            return Err(Error::DivisionByZero);
        }
        Ok(RationalFunction::quotient(numerator, denominator))
    }

    /// The same as [`RationalFunction::new`], for a denominator that is known not to be 0.
    pub(crate) fn quotient(numerator: Polynomial, denominator: Polynomial) -> RationalFunction {
        assert!(!denominator.is_zero(), "the denominator is not zero");
        if denominator.is_one() {
            return RationalFunction { numerator, denominator };
        }
        let common = numerator.gcd(&denominator).scale(&denominator.leading_coefficient());
        RationalFunction {
            numerator: numerator.exact_quotient(&common),
            denominator: denominator.exact_quotient(&common),
        }
    }

    /// The polynomial with the images of these integers as its coefficients, from degree 0 upward.
    pub fn from_integers(field: &Field, coefficients: &[i64]) -> RationalFunction {
        Polynomial::from_integers(field, coefficients).into()
    }

    /// The function 0.
    pub fn zero(field: &Field) -> RationalFunction {
        field.zero().into()
    }

    /// The function 1.
    pub fn one(field: &Field) -> RationalFunction {
        field.one().into()
    }

    /// The function t^exponent, which takes memory in proportion to the exponent.
    pub fn power_of_t(field: &Field, exponent: i64) -> RationalFunction {
        let power = |exponent: i64| Polynomial::monomial(field.one(), exponent.max(0) as usize);
        RationalFunction { numerator: power(exponent), denominator: power(-exponent) }
    }

    /// The numerator, in lowest terms.
    pub fn numerator(&self) -> &Polynomial {
        &self.numerator
    }

    /// The monic denominator, in lowest terms.
    pub fn denominator(&self) -> &Polynomial {
        &self.denominator
    }

    /// The polynomial that this is, if it is one.
    pub fn as_polynomial(&self) -> Option<&Polynomial> {
        self.denominator.is_one().then_some(&self.numerator)
    }

    /// The one polynomial that differs from this function by something of negative degree.
    pub fn polynomial_part(&self) -> Polynomial {
        self.numerator.div_rem(&self.denominator).expect("the denominator is not zero").0
    }

    /// The inverse. That of 0 is an error.
    pub fn inverse(&self) -> Result<RationalFunction> {
        let factor = self.numerator.leading_coefficient().inverse()?;
        Ok(RationalFunction {
            numerator: self.denominator.scale(&factor),
            denominator: self.numerator.scale(&factor),
        })
    }

    /// The quotient. Division by 0 is an error.
    pub fn divide(&self, divisor: &RationalFunction) -> Result<RationalFunction> {
        self.field().check_same(divisor.field())?;
        Ok(self * divisor.inverse()?)
    }

    /// The degree function |f/g| = deg f - deg g of Section 1. `None` stands for |0|, which is minus infinity.
    pub fn degree(&self) -> Option<i64> {
        Some(self.numerator.degree()? as i64 - self.denominator.degree()? as i64)
    }

    /// The zero coefficient zc(a) of Definition 1.16 (`zc`): the constant with |a - zc(a)| < 0. It is `None`
    /// outside A_inf, the ring of the functions of degree at most 0.
    pub fn zero_coefficient(&self) -> Option<Element> {
        (self.degree() <= Some(0)).then(|| self.polynomial_part().coefficient(0))
    }

    /// zc(t^-|a| a), the first coefficient of the series of a in 1/t, and 0 for 0.
    pub fn leading_coefficient(&self) -> Element {
        self.numerator.leading_coefficient()
    }

    /// The height of Definition 2.9 (`matrixhight`): the larger degree of the numerator and the denominator.
    pub fn height(&self) -> usize {
        self.numerator.degree().max(self.denominator.degree()).expect("the denominator is not zero")
    }

    /// The same function over a field higher in the tower.
    pub fn extend_field(&self, field: &Field) -> Result<RationalFunction> {
        RationalFunction::new(self.numerator.extend_field(field)?, self.denominator.extend_field(field)?)
    }
}

impl From<Polynomial> for RationalFunction {
    fn from(numerator: Polynomial) -> RationalFunction {
        RationalFunction { denominator: Polynomial::one(numerator.field()), numerator }
    }
}

impl From<Element> for RationalFunction {
    fn from(constant: Element) -> RationalFunction {
        Polynomial::from(constant).into()
    }
}

impl Arithmetic for RationalFunction {
    fn from_constant(constant: Element) -> RationalFunction {
        constant.into()
    }

    fn constant_field(&self) -> &Field {
        self.numerator.field()
    }

    fn vanishes(&self) -> bool {
        self.numerator.is_zero()
    }

    fn plus(&self, other: &RationalFunction) -> RationalFunction {
        if self.denominator == other.denominator {
            return RationalFunction::quotient(&self.numerator + &other.numerator, self.denominator.clone());
        }
        RationalFunction::quotient(
            &self.numerator * &other.denominator + &other.numerator * &self.denominator,
            &self.denominator * &other.denominator,
        )
    }

    fn times(&self, other: &RationalFunction) -> RationalFunction {
        RationalFunction::quotient(&self.numerator * &other.numerator, &self.denominator * &other.denominator)
    }

    fn negated(&self) -> RationalFunction {
        RationalFunction { numerator: -&self.numerator, denominator: self.denominator.clone() }
    }
}
