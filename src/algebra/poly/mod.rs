//! Dense polynomials in one variable, and their fractions. The field is the last argument of each operation.

pub(crate) mod convolution;
mod division;
mod fraction;
mod gcd;
mod product;
mod text;

use std::hash::{Hash, Hasher};

pub(crate) use fraction::Fraction;

use crate::algebra::field::{Field, Random};
use crate::control::watch::checkpoint;

/// Coefficients from degree 0 up, the last of which is not zero.
#[derive(Clone, Debug)]
pub(crate) struct Poly<F: Field>(Vec<F::Elem>);

impl<F: Field> PartialEq for Poly<F> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl<F: Field> Eq for Poly<F> {}

impl<F: Field> Hash for Poly<F> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.hash(state);
    }
}

impl<F: Field> Default for Poly<F> {
    fn default() -> Self {
        Self::zero()
    }
}

impl<F: Field> Poly<F> {
    #[inline]
    pub(crate) fn new(mut coefficients: Vec<F::Elem>, field: &F) -> Self {
        coefficients
            .truncate(coefficients.iter().rposition(|c| !field.is_zero(c)).map_or(0, |last| last + 1));
        Self(coefficients)
    }

    pub(crate) const fn zero() -> Self {
        Self(Vec::new())
    }

    pub(crate) fn one(field: &F) -> Self {
        Self(vec![field.one()])
    }

    pub(crate) fn constant(value: F::Elem, field: &F) -> Self {
        Self::new(vec![value], field)
    }

    pub(crate) fn variable(field: &F) -> Self {
        Self::monomial(field.one(), 1, field)
    }

    pub(crate) fn monomial(coefficient: F::Elem, degree: usize, field: &F) -> Self {
        let mut coefficients = vec![field.zero(); degree + 1];
        coefficients[degree] = coefficient;
        Self::new(coefficients, field)
    }

    /// A polynomial with `length` random coefficients.
    pub(crate) fn random(length: usize, random: &mut Random, field: &F) -> Self {
        Self::new((0..length).map(|_| field.random(random)).collect(), field)
    }

    #[inline]
    pub(crate) fn coefficients(&self) -> &[F::Elem] {
        &self.0
    }

    pub(crate) fn into_coefficients(self) -> Vec<F::Elem> {
        self.0
    }

    #[inline]
    pub(crate) fn coefficient(&self, power: usize, field: &F) -> F::Elem {
        self.0.get(power).cloned().unwrap_or_else(|| field.zero())
    }

    /// The degree plus one; zero for the zero polynomial.
    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.0.len()
    }

    #[inline]
    pub(crate) fn degree(&self) -> Option<usize> {
        self.0.len().checked_sub(1)
    }

    #[inline]
    pub(crate) fn leading(&self) -> Option<&F::Elem> {
        self.0.last()
    }

    #[inline]
    pub(crate) fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    #[inline]
    pub(crate) fn is_one(&self, field: &F) -> bool {
        matches!(self.0.as_slice(), [only] if field.is_one(only))
    }

    /// The exponent of the highest power of the variable that divides the polynomial.
    pub(crate) fn valuation(&self, field: &F) -> Option<usize> {
        self.0.iter().position(|c| !field.is_zero(c))
    }

    pub(crate) fn add(&self, other: &Self, field: &F) -> Self {
        let (longer, shorter) = if self.len() >= other.len() { (self, other) } else { (other, self) };
        let mut sum = longer.clone();
        sum.add_shifted(shorter, 0, field);
        sum
    }

    pub(crate) fn sub(&self, other: &Self, field: &F) -> Self {
        let common = self.len().min(other.len());
        let mut difference = Vec::with_capacity(self.len().max(other.len()));
        difference.extend(self.0.iter().zip(&other.0).map(|(a, b)| field.sub(a, b)));
        difference.extend_from_slice(&self.0[common..]);
        difference.extend(other.0[common..].iter().map(|b| field.neg(b)));
        Self::new(difference, field)
    }

    pub(crate) fn neg(&self, field: &F) -> Self {
        Self(self.0.iter().map(|c| field.neg(c)).collect())
    }

    /// Adds `t^shift * other` in place.
    pub(crate) fn add_shifted(&mut self, other: &Self, shift: usize, field: &F) {
        self.change_span(shift, other.len(), field, |span| {
            span.iter_mut().zip(&other.0).for_each(|(sum, c)| *sum = field.add(sum, c));
        });
    }

    /// Adds `factor * t^shift * other` in place.
    pub(crate) fn add_multiple(&mut self, factor: &F::Elem, other: &Self, shift: usize, field: &F) {
        self.change_span(shift, other.len(), field, |span| field.add_multiple(span, factor, &other.0));
    }

    fn change_span(&mut self, start: usize, length: usize, field: &F, change: impl FnOnce(&mut [F::Elem])) {
        if length == 0 {
            return;
        }
        let mut coefficients = std::mem::take(&mut self.0);
        if coefficients.len() < start + length {
            coefficients.resize(start + length, field.zero());
        }
        change(&mut coefficients[start..start + length]);
        *self = Self::new(coefficients, field);
    }

    pub(crate) fn scale(&self, factor: &F::Elem, field: &F) -> Self {
        if field.is_one(factor) {
            return self.clone();
        }
        let mut product = vec![field.zero(); self.len()];
        field.add_multiple(&mut product, factor, &self.0);
        Self::new(product, field)
    }

    /// The multiple with leading coefficient 1; zero stays zero.
    pub(crate) fn monic(&self, field: &F) -> Self {
        match self.leading() {
            Some(leading) if !field.is_one(leading) => self.scale(&field.inv(leading), field),
            _ => self.clone(),
        }
    }

    /// The product with `t^power`.
    pub(crate) fn shifted(&self, power: usize, field: &F) -> Self {
        let zeros = if self.is_zero() { 0 } else { power };
        Self(std::iter::repeat_n(field.zero(), zeros).chain(self.0.iter().cloned()).collect())
    }

    /// The polynomial whose coefficients are those of degrees `start..end`.
    #[inline]
    pub(crate) fn slice(&self, start: usize, end: usize, field: &F) -> Self {
        Self::new(self.0.get(start..end.min(self.len())).unwrap_or_default().to_vec(), field)
    }

    /// The first `length` coefficients, in reverse order.
    pub(crate) fn reversed(&self, length: usize, field: &F) -> Self {
        Self::new((0..length).rev().map(|power| self.coefficient(power, field)).collect(), field)
    }

    pub(crate) fn derivative(&self, field: &F) -> Self {
        let terms = self.0.iter().enumerate().skip(1);
        Self::new(terms.map(|(power, c)| field.mul(c, &field.word(power as u64))).collect(), field)
    }

    pub(crate) fn evaluate(&self, point: &F::Elem, field: &F) -> F::Elem {
        const TERMS_PER_CHECKPOINT: usize = 64;
        let mut value = field.zero();
        for (power, c) in self.0.iter().enumerate().rev() {
            value = field.add(&field.mul(&value, point), c);
            if (power + 1).is_multiple_of(TERMS_PER_CHECKPOINT) {
                checkpoint();
            }
        }
        value
    }

    /// The polynomial over `target` with the images of the coefficients.
    pub(crate) fn map<G: Field>(&self, image: impl FnMut(&F::Elem) -> G::Elem, target: &G) -> Poly<G> {
        Poly::new(self.0.iter().map(image).collect(), target)
    }
}
