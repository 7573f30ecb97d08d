//! Polynomials in one variable.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::Neg;

use dashu_base::{BitTest, UnsignedAbs};
use num_bigint::BigInt;

use super::operators::{division_by_zero, or_panic, pad};
use super::{Element, Erased, Field, Rational, RationalFunction};
use crate::algebra::field::Field as Arithmetic;
use crate::algebra::poly::Poly;
use crate::algebra::with_field;
use crate::control::{Limit, Limits, Result};

/// A polynomial in one variable over a [`Field`]. Cloning is cheap.
///
/// It has the operators of an [`Element`], and `/` gives a [`RationalFunction`]. The variable is displayed as `t`,
/// or as `x` if `t` is the field's generator. Over primes of one word, products take quasi-linear time.
///
/// ```
/// use polylat::Field;
///
/// let k = Field::prime(7)?;
/// let t = k.variable();
/// let f = (&t + 1) * (t.pow(2) - 3);
/// assert_eq!(f.to_string(), "t^3 + t^2 + 4*t + 4");
/// assert_eq!(f.residues(), Some(vec![4, 4, 1, 1]));
/// assert_eq!(f.div_rem(&t)?, (k.polynomial(&[4, 1, 1]), k.polynomial(&[-3])));
/// assert_eq!(k.polynomial(&[7]).degree(), None);
/// # Ok::<(), polylat::Error>(())
/// ```
#[derive(Clone)]
pub struct Polynomial {
    field: Field,
    datum: Erased,
}

impl Polynomial {
    pub(super) fn new<F: Arithmetic>(field: &Field, polynomial: Poly<F>) -> Self {
        Self { field: field.clone(), datum: Erased::new(polynomial) }
    }

    pub(super) fn open<F: Arithmetic>(&self, _: &F) -> &Poly<F> {
        self.datum.open()
    }

    pub(super) fn take<F: Arithmetic>(self, _: &F) -> Poly<F> {
        self.datum.take()
    }

    /// The polynomial with these coefficients, from degree 0 upward. One of another field is an error.
    ///
    /// [`Field::polynomial`] takes integers.
    pub fn from_coefficients(field: &Field, coefficients: &[Element]) -> Result<Self> {
        coefficients.iter().try_for_each(|coefficient| field.require(coefficient.field()))?;
        Ok(with_field!(field.any(), k => {
            Self::new(field, Poly::new(coefficients.iter().map(|c| c.open(k)).cloned().collect(), k))
        }))
    }

    /// The field of its coefficients.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// The degree, and `None` for the polynomial 0.
    pub fn degree(&self) -> Option<usize> {
        with_field!(self.field.any(), k => self.open(k).degree())
    }

    /// Whether it is 0.
    pub fn is_zero(&self) -> bool {
        self.degree().is_none()
    }

    /// The coefficient of t^`power`, which is 0 beyond the degree.
    pub fn coefficient(&self, power: usize) -> Element {
        with_field!(self.field.any(), k => Element::new(&self.field, k, self.open(k).coefficient(power, k)))
    }

    /// The coefficient of the highest power, and 0 for the polynomial 0.
    pub fn leading_coefficient(&self) -> Element {
        self.coefficient(self.degree().unwrap_or(0))
    }

    /// The coefficients from degree 0 upward. The last is not 0, so the polynomial 0 has none.
    pub fn coefficients(&self) -> Vec<Element> {
        (0..self.degree().map_or(0, |degree| degree + 1)).map(|power| self.coefficient(power)).collect()
    }

    /// The coefficients as by [`Element::to_integer`], if each is the image of an integer.
    pub fn integers(&self) -> Option<Vec<BigInt>> {
        self.coefficients().iter().map(Element::to_integer).collect()
    }

    /// The coefficients in `0..p`, over a prime field with p below 2^64. It costs a copy.
    pub fn residues(&self) -> Option<Vec<u64>> {
        with_field!(self.field.any(), k => {
            let residue = |coefficient| {
                let mut digit = [0];
                k.digits(coefficient, &mut digit);
                digit[0]
            };
            let has_residues = k.degree() == 1 && k.digit_field().is_some();
            has_residues.then(|| self.open(k).coefficients().iter().map(residue).collect())
        })
    }

    /// The value at a point. Different fields are an error.
    pub fn evaluate(&self, point: &Element) -> Result<Element> {
        self.field.require(point.field())?;
        Ok(
            with_field!(self.field.any(), k => Element::new(&self.field, k, self.open(k).evaluate(point.open(k), k))),
        )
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

    /// The quotient in lowest terms. Different fields are an error, and so is division by zero.
    pub fn try_div(&self, other: &Self) -> Result<RationalFunction> {
        RationalFunction::from(self).try_div(&other.into())
    }

    /// The quotient and the remainder. Different fields are an error, and so is division by zero.
    pub fn div_rem(&self, divisor: &Self) -> Result<(Self, Self)> {
        self.field.require(&divisor.field)?;
        divisor.degree().ok_or_else(division_by_zero)?;
        Ok(with_field!(self.field.any(), k => {
            let (quotient, remainder) = self.open(k).div_rem(divisor.open(k), k);
            (Self::new(&self.field, quotient), Self::new(&self.field, remainder))
        }))
    }

    /// The monic greatest common divisor, and 0 for two zeros, in quadratic time. Different fields are an error.
    pub fn gcd(&self, other: &Self) -> Result<Self> {
        self.field.require(&other.field)?;
        Ok(with_field!(self.field.any(), k => Self::new(&self.field, self.open(k).gcd(other.open(k), k))))
    }

    /// A power, with 0^0 = 1. It panics where [`Polynomial::try_pow`] fails.
    #[must_use]
    #[track_caller]
    pub fn pow(&self, exponent: usize) -> Self {
        or_panic(self.try_pow(exponent))
    }

    /// A power, by squaring. One that is too large for memory is an error.
    pub fn try_pow(&self, exponent: usize) -> Result<Self> {
        self.admit_power(exponent as u64)?;
        Ok(with_field!(self.field.any(), k => Self::new(&self.field, self.open(k).pow(exponent, k))))
    }

    pub(super) fn admit_power(&self, exponent: u64) -> Result<()> {
        const TELLING_BITS: f64 = 4096.0;
        let (scope, mut base, mut exponent) = (self.field.scope(&[]), self.clone(), exponent as f64);
        let is_number = scope.characteristic.is_zero() && self.degree() == Some(0);
        // Only its powers show how fast a number grows: those of sqrt(2) do, and those of a root of unity do not.
        while is_number && exponent > TELLING_BITS && base.terms_and_bits().1 < TELLING_BITS {
            (base, exponent) = (&base * &base, exponent / 2.0);
        }
        let (terms, bits) = base.terms_and_bits();
        let length = self.degree().unwrap_or(0) as f64 * exponent + 1.0;
        let growth = exponent * (bits + terms.max(1.0).log2()) / 8.0;
        let bytes = length * scope.coefficient_bytes() + growth * if terms > 1.0 { length } else { 1.0 };
        Limits::NONE.check(Limit::Memory, bytes, "the memory for this power")
    }

    /// How many rational numbers other than 0 it has, and the bits of the longest. A finite field has none.
    fn terms_and_bits(&self) -> (f64, f64) {
        let (mut terms, mut bits) = (0.0, 0);
        if self.field.prime_or_zero().is_zero() {
            let coordinates = self.coefficients().iter().flat_map(Element::coordinates).collect::<Vec<_>>();
            for Rational(c) in coordinates.iter().filter(|c| !c.0.is_zero()) {
                terms += 1.0;
                bits = bits.max(c.numerator().unsigned_abs().bit_len() + c.denominator().bit_len() - 2);
            }
        }
        (terms, bits as f64)
    }

    /// The polynomial as it is displayed, with another name for the variable.
    pub fn to_string_in(&self, variable: &str) -> String {
        with_field!(self.field.any(), k => self.open(k).to_text(variable, k))
    }
}

impl From<&Element> for Polynomial {
    fn from(constant: &Element) -> Self {
        let field = constant.field();
        with_field!(field.any(), k => Self::new(field, Poly::constant(Clone::clone(constant.open(k)), k)))
    }
}

impl Neg for &Polynomial {
    type Output = Polynomial;

    fn neg(self) -> Polynomial {
        with_field!(self.field.any(), k => Polynomial::new(&self.field, self.open(k).neg(k)))
    }
}

impl PartialEq for Polynomial {
    fn eq(&self, other: &Self) -> bool {
        self.field == other.field && with_field!(self.field.any(), k => self.open(k) == other.open(k))
    }
}

impl Hash for Polynomial {
    fn hash<H: Hasher>(&self, state: &mut H) {
        with_field!(self.field.any(), k => self.open(k).hash(state));
    }
}

impl fmt::Display for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        pad(f, &self.to_string_in(self.field.variable_name()))
    }
}
