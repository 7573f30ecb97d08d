//! The elements of k(t).

use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::Neg;

use super::operators::{division_by_zero, or_panic, pad};
use super::{Element, Erased, Field, Polynomial};
use crate::algebra::field::Field as Arithmetic;
use crate::algebra::poly::Fraction;
use crate::algebra::with_field;
use crate::control::{Error, Result};

/// A quotient of two polynomials, in lowest terms and with a monic denominator. Cloning is cheap.
///
/// It has the operators of an [`Element`]. Each costs a gcd, unless the operands are polynomials.
///
/// ```
/// use polylat::Field;
///
/// let t = Field::rationals().variable();
/// let f = (t.pow(2) - 1) / (2 * t.pow(3) - 2 * t.pow(2));
/// assert_eq!(f.to_string(), "(1/2*t + 1/2)/t^2");
/// assert_eq!((f.degree(), f.denominator()), (Some(-1), t.pow(2)));
/// assert_eq!((f * t.pow(2) * 2).to_polynomial(), Some(t + 1));
/// ```
#[derive(Clone)]
pub struct RationalFunction {
    field: Field,
    datum: Erased,
}

impl RationalFunction {
    pub(super) fn new<F: Arithmetic>(field: &Field, fraction: Fraction<F>) -> Self {
        Self { field: field.clone(), datum: Erased::new(fraction) }
    }

    pub(super) fn list<F: Arithmetic>(field: &Field, fractions: Vec<Fraction<F>>) -> Vec<Self> {
        fractions.into_iter().map(|fraction| Self::new(field, fraction)).collect()
    }

    pub(super) fn open<F: Arithmetic>(&self, _: &F) -> &Fraction<F> {
        self.datum.open()
    }

    pub(super) fn take<F: Arithmetic>(self) -> Fraction<F> {
        self.datum.take()
    }

    /// The field of its coefficients.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// The numerator. It costs a copy.
    pub fn numerator(&self) -> Polynomial {
        with_field!(self.field.any(), k => Polynomial::new(&self.field, self.open(k).numerator().clone()))
    }

    /// The monic denominator. It costs a copy.
    pub fn denominator(&self) -> Polynomial {
        with_field!(self.field.any(), k => Polynomial::new(&self.field, self.open(k).denominator().clone()))
    }

    /// The degree of the numerator less that of the denominator, and `None` for 0.
    pub fn degree(&self) -> Option<i64> {
        with_field!(self.field.any(), k => {
            Some(self.open(k).numerator().degree()? as i64 + 1 - self.open(k).denominator().len() as i64)
        })
    }

    /// Whether it is 0.
    pub fn is_zero(&self) -> bool {
        self.degree().is_none()
    }

    /// Whether the denominator is 1.
    pub fn is_polynomial(&self) -> bool {
        with_field!(self.field.any(), k => self.open(k).is_polynomial())
    }

    /// The numerator, if the denominator is 1.
    pub fn to_polynomial(&self) -> Option<Polynomial> {
        self.is_polynomial().then(|| self.numerator())
    }

    pub(crate) fn to_element(&self) -> Option<Element> {
        self.to_polynomial().filter(|value| value.degree() <= Some(0)).map(|constant| constant.coefficient(0))
    }

    /// Whether it has no power series.
    pub(crate) fn has_pole_at_zero(&self) -> bool {
        !self.is_polynomial() && self.denominator().coefficient(0).is_zero()
    }

    /// The value at a point. Different fields are an error, and so is a pole.
    pub fn evaluate(&self, point: &Element) -> Result<Element> {
        self.numerator().evaluate(point)?.try_div(&self.denominator().evaluate(point)?)
    }

    /// The sum. Different fields are an error.
    pub fn try_add(&self, other: &Self) -> Result<Self> {
        self.field.require(&other.field)?;
        Ok(with_field!(self.field.any(), k => Self::new(&self.field, self.open(k).add(other.open(k), k))))
    }

    /// The difference. Different fields are an error.
    pub fn try_sub(&self, other: &Self) -> Result<Self> {
        self.try_add(&-other)
    }

    /// The product. Different fields are an error.
    pub fn try_mul(&self, other: &Self) -> Result<Self> {
        self.field.require(&other.field)?;
        Ok(with_field!(self.field.any(), k => Self::new(&self.field, self.open(k).mul(other.open(k), k))))
    }

    /// The quotient. Different fields are an error, and so is division by zero.
    pub fn try_div(&self, other: &Self) -> Result<Self> {
        self.try_mul(&other.inverse().ok_or_else(division_by_zero)?)
    }

    /// The inverse, unless it is 0.
    pub fn inverse(&self) -> Option<Self> {
        with_field!(self.field.any(), k => Some(Self::new(&self.field, self.open(k).inv(k)?)))
    }

    /// A power, with 0^0 = 1. It panics where [`RationalFunction::try_pow`] fails.
    #[must_use]
    #[track_caller]
    pub fn pow(&self, exponent: i64) -> Self {
        or_panic(self.try_pow(exponent))
    }

    /// A power, by squaring. A negative power of 0 is an error, and so is one that is too large for memory.
    pub fn try_pow(&self, exponent: i64) -> Result<Self> {
        let base = if exponent < 0 { self.inverse().ok_or_else(division_by_zero)? } else { self.clone() };
        let exponent = exponent.unsigned_abs();
        [base.numerator(), base.denominator()].iter().try_for_each(|part| part.admit_power(exponent))?;
        let exponent = usize::try_from(exponent).map_err(|_| Error::limit("the exponent is too large"))?;
        Ok(with_field!(self.field.any(), k => Self::new(&self.field, base.open(k).pow(exponent, k))))
    }

    /// The function as it is displayed, with another name for the variable.
    pub fn to_string_in(&self, variable: &str) -> String {
        with_field!(self.field.any(), k => self.open(k).to_text(variable, k))
    }
}

impl From<Polynomial> for RationalFunction {
    fn from(polynomial: Polynomial) -> Self {
        let field = polynomial.field().clone();
        with_field!(field.any(), k => Self::new(&field, Fraction::from_poly(polynomial.take(k), k)))
    }
}

impl Neg for &RationalFunction {
    type Output = RationalFunction;

    fn neg(self) -> RationalFunction {
        with_field!(self.field.any(), k => RationalFunction::new(&self.field, self.open(k).neg(k)))
    }
}

impl PartialEq for RationalFunction {
    fn eq(&self, other: &Self) -> bool {
        self.field == other.field && with_field!(self.field.any(), k => self.open(k) == other.open(k))
    }
}

impl Hash for RationalFunction {
    fn hash<H: Hasher>(&self, state: &mut H) {
        with_field!(self.field.any(), k => (self.open(k).numerator(), self.open(k).denominator()).hash(state));
    }
}

impl fmt::Display for RationalFunction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        pad(f, &self.to_string_in(self.field.variable_name()))
    }
}
