//! The elements of a field of constants.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::Neg;

use dashu_int::UBig;
use num_bigint::BigInt;

use super::operators::division_by_zero;
use super::{Erased, Field, Polynomial, Rational};
use crate::algebra::field::Field as Arithmetic;
use crate::algebra::with_field;
use crate::control::Result;

/// An element of a [`Field`], which makes it. Cloning is cheap.
///
/// It has `+`, `-`, `*` and `/`, by value and by reference, with elements, polynomials, rational functions and `i64`.
/// The operators panic on different fields and on division by zero; the methods `try_add` and so on return the error.
///
/// ```
/// use polylat::Field;
///
/// let k = Field::finite(9)?;
/// let a = k.generator().unwrap();
/// assert_eq!(&a * &a, k.element([1, 1])?);
/// assert_eq!((1 / &a).coordinates(), [2.into(), 1.into()]);
/// assert_eq!(a.pow(4).to_integer(), Some(2.into()));
/// assert!(a.try_add(&Field::prime(3)?.one()).is_err());
/// # Ok::<(), polylat::Error>(())
/// ```
#[derive(Clone)]
pub struct Element {
    field: Field,
    datum: Erased,
}

impl Element {
    pub(super) fn new<F: Arithmetic>(field: &Field, _: &F, element: F::Elem) -> Self {
        Self { field: field.clone(), datum: Erased::new(element) }
    }

    pub(super) fn open<F: Arithmetic>(&self, _: &F) -> &F::Elem {
        self.datum.open()
    }

    /// The field that it lies in.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// Whether it is 0.
    pub fn is_zero(&self) -> bool {
        with_field!(self.field.any(), k => k.is_zero(self.open(k)))
    }

    /// The coordinates in the powers of the generator, as many as the field's degree. Residues lie in `0..p`.
    pub fn coordinates(&self) -> Vec<Rational> {
        Rational::list(with_field!(self.field.any(), k => k.coordinates(self.open(k))))
    }

    /// The first coordinate, if the element lies in the prime field.
    pub fn to_rational(&self) -> Option<Rational> {
        let mut coordinates = self.coordinates().into_iter();
        coordinates.next().filter(|_| coordinates.all(|other| other.0.is_zero()))
    }

    /// The integer whose image it is, if there is one. In a finite field that is the residue in `0..p`.
    pub fn to_integer(&self) -> Option<BigInt> {
        self.to_rational()?.to_integer()
    }

    /// The sum. Different fields are an error.
    pub fn try_add(&self, other: &Self) -> Result<Self> {
        self.field.require(&other.field)?;
        Ok(with_field!(self.field.any(), k => Self::new(&self.field, k, k.add(self.open(k), other.open(k)))))
    }

    /// The difference. Different fields are an error.
    pub fn try_sub(&self, other: &Self) -> Result<Self> {
        self.try_add(&-other)
    }

    /// The product. Different fields are an error.
    pub fn try_mul(&self, other: &Self) -> Result<Self> {
        self.field.require(&other.field)?;
        Ok(with_field!(self.field.any(), k => Self::new(&self.field, k, k.mul(self.open(k), other.open(k)))))
    }

    /// The quotient. Different fields are an error, and so is division by zero.
    pub fn try_div(&self, other: &Self) -> Result<Self> {
        self.try_mul(&other.inverse().ok_or_else(division_by_zero)?)
    }

    /// The inverse, unless it is 0.
    pub fn inverse(&self) -> Option<Self> {
        (!self.is_zero())
            .then(|| with_field!(self.field.any(), k => Self::new(&self.field, k, k.inv(self.open(k)))))
    }

    /// A power, with 0^0 = 1. It panics where [`Element::try_pow`] fails.
    #[must_use]
    #[track_caller]
    pub fn pow(&self, exponent: u64) -> Self {
        super::operators::or_panic(self.try_pow(exponent))
    }

    /// A power, by squaring. In characteristic zero, one that is too large for memory is an error.
    pub fn try_pow(&self, exponent: u64) -> Result<Self> {
        Polynomial::from(self).admit_power(exponent)?;
        let exponent = UBig::from(exponent);
        Ok(with_field!(self.field.any(), k => Self::new(&self.field, k, k.pow(self.open(k), &exponent))))
    }
}

impl Neg for &Element {
    type Output = Element;

    fn neg(self) -> Element {
        with_field!(self.field.any(), k => Element::new(&self.field, k, k.neg(self.open(k))))
    }
}

impl PartialEq for Element {
    fn eq(&self, other: &Self) -> bool {
        self.field == other.field && with_field!(self.field.any(), k => self.open(k) == other.open(k))
    }
}

impl Hash for Element {
    fn hash<H: Hasher>(&self, state: &mut H) {
        with_field!(self.field.any(), k => self.open(k).hash(state));
    }
}

impl fmt::Display for Element {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Polynomial::from(self).fmt(f)
    }
}
