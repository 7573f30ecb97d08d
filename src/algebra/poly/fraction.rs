//! Rational functions in lowest terms.

use super::Poly;
use crate::algebra::field::Field;

/// Coprime numerator and monic denominator.
#[derive(Clone, Debug)]
pub(crate) struct Fraction<F: Field> {
    numerator: Poly<F>,
    denominator: Poly<F>,
}

impl<F: Field> PartialEq for Fraction<F> {
    fn eq(&self, other: &Self) -> bool {
        self.numerator == other.numerator && self.denominator == other.denominator
    }
}

impl<F: Field> Eq for Fraction<F> {}

impl<F: Field> Fraction<F> {
    /// The denominator is not zero.
    pub(crate) fn new(numerator: Poly<F>, denominator: &Poly<F>, field: &F) -> Self {
        if denominator.is_one(field) {
            return Self::from_poly(numerator, field);
        }
        let gcd = numerator.gcd(denominator, field);
        Self::of_coprime(&numerator.quotient(&gcd, field), &denominator.quotient(&gcd, field), field)
    }

    fn of_coprime(numerator: &Poly<F>, denominator: &Poly<F>, field: &F) -> Self {
        let inverse = field.inv(denominator.leading().expect("a denominator is not zero"));
        Self { numerator: numerator.scale(&inverse, field), denominator: denominator.scale(&inverse, field) }
    }

    pub(crate) fn from_poly(numerator: Poly<F>, field: &F) -> Self {
        Self { numerator, denominator: Poly::one(field) }
    }

    pub(crate) fn zero(field: &F) -> Self {
        Self::from_poly(Poly::zero(), field)
    }

    pub(crate) fn numerator(&self) -> &Poly<F> {
        &self.numerator
    }

    pub(crate) fn denominator(&self) -> &Poly<F> {
        &self.denominator
    }

    pub(crate) fn into_parts(self) -> (Poly<F>, Poly<F>) {
        (self.numerator, self.denominator)
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    pub(crate) fn is_polynomial(&self) -> bool {
        self.denominator.len() == 1
    }

    pub(crate) fn add(&self, other: &Self, field: &F) -> Self {
        if self.denominator == other.denominator {
            return Self::new(self.numerator.add(&other.numerator, field), &self.denominator, field);
        }
        let denominator = self.denominator.lcm(&other.denominator, field);
        Self::new(
            self.cleared(&denominator, field).add(&other.cleared(&denominator, field), field),
            &denominator,
            field,
        )
    }

    pub(crate) fn neg(&self, field: &F) -> Self {
        Self { numerator: self.numerator.neg(field), denominator: self.denominator.clone() }
    }

    pub(crate) fn mul(&self, other: &Self, field: &F) -> Self {
        let left = Self::new(self.numerator.clone(), &other.denominator, field);
        let right = Self::new(other.numerator.clone(), &self.denominator, field);
        let numerator = left.numerator.mul(&right.numerator, field);
        if numerator.is_zero() {
            return Self::zero(field);
        }
        Self { numerator, denominator: left.denominator.mul(&right.denominator, field) }
    }

    /// `None` for zero.
    pub(crate) fn inv(&self, field: &F) -> Option<Self> {
        (!self.is_zero()).then(|| Self::of_coprime(&self.denominator, &self.numerator, field))
    }

    pub(crate) fn pow(&self, exponent: usize, field: &F) -> Self {
        Self {
            numerator: self.numerator.pow(exponent, field),
            denominator: self.denominator.pow(exponent, field),
        }
    }

    /// The product with a multiple of the denominator.
    pub(crate) fn cleared(&self, multiple: &Poly<F>, field: &F) -> Poly<F> {
        self.numerator.mul(&multiple.quotient(&self.denominator, field), field)
    }
}
