//! Products of polynomials.

use super::Poly;
use super::convolution::{self, Factor, Shape};
use crate::algebra::field::{Field, Term, Terms};
use crate::control::tuning::cutoff;
use crate::control::watch::checkpoint;

/// From this length of the shorter factor on, transforms win over a word prime.
const TRANSFORM_CUTOFF: usize = 128;
/// The same over an extension of it.
const KRONECKER_CUTOFF: usize = 64;
/// From this length of the shorter factor on, Karatsuba's method beats the schoolbook.
const KARATSUBA_CUTOFF: usize = 48;

impl<F: Field> Poly<F> {
    pub(crate) fn mul(&self, other: &Self, field: &F) -> Self {
        let (short, long) = if self.len() <= other.len() { (self, other) } else { (other, self) };
        match short.coefficients() {
            [] => Self::zero(),
            [factor] => long.scale(factor, field),
            _ if F::CAN_HAVE_DIGITS && short.suits_transforms(long, field) => {
                short.mul_transform(long, field)
            }
            _ if short.len() < KARATSUBA_CUTOFF || short.is_vectorised(field) => {
                short.mul_schoolbook(long, field)
            }
            _ => short.mul_karatsuba(long, field),
        }
    }

    /// Whether the schoolbook runs on the vector kernels, which leaves Karatsuba's method no range below transforms.
    fn is_vectorised(&self, field: &F) -> bool {
        field.degree() == 1 && field.digit_field().is_some() && self.len() < TRANSFORM_CUTOFF
    }

    fn suits_transforms(&self, long: &Self, field: &F) -> bool {
        let measured = if field.degree() == 1 { TRANSFORM_CUTOFF } else { KRONECKER_CUTOFF };
        let shape = Shape { height: 1, inner: 1, width: 1, lengths: [self.len(), long.len()] };
        self.len() >= cutoff(measured, 3)
            && convolution::cost(&shape, &(0..self.len() + long.len() - 1), field) < u64::MAX
    }

    fn mul_transform(&self, long: &Self, field: &F) -> Self {
        checkpoint();
        let [left, right] = [self, long].map(|entry| Factor { entries: vec![entry], height: 1, width: 1 });
        convolution::multiply(&left, &right, 0..self.len() + long.len() - 1, field).remove(0)
    }

    fn mul_schoolbook(&self, long: &Self, field: &F) -> Self {
        let mut product = vec![field.zero(); self.len() + long.len() - 1];
        let mut terms = Terms::new();
        terms.reserve(self.len());
        for (offset, factor) in self.0.iter().enumerate().filter(|(_, factor)| !field.is_zero(factor)) {
            terms.push(Term { factor: factor.clone(), cells: &long.0, offset });
        }
        field.accumulate(&mut product, &terms);
        Self(product)
    }

    fn mul_karatsuba(&self, long: &Self, field: &F) -> Self {
        checkpoint();
        let half = long.len().div_ceil(2);
        let split = |a: &Self| (a.slice(0, half, field), a.slice(half, usize::MAX, field));
        let ((a0, a1), (b0, b1)) = (split(self), split(long));
        let (mut product, high) = (a0.mul(&b0, field), a1.mul(&b1, field));
        let middle = if a1.is_zero() {
            a0.mul(&b1, field)
        } else {
            a0.add(&a1, field).mul(&b0.add(&b1, field), field).sub(&product, field).sub(&high, field)
        };
        product.add_shifted(&high, 2 * half, field);
        product.add_shifted(&middle, half, field);
        product
    }

    /// The product modulo `t^length`.
    pub(crate) fn mul_low(&self, other: &Self, length: usize, field: &F) -> Self {
        self.slice(0, length, field).mul(&other.slice(0, length, field), field).slice(0, length, field)
    }

    /// The value at `t + point`, by halves.
    pub(crate) fn translated(&self, point: &F::Elem, field: &F) -> Self {
        let mut parts: Vec<Self> = self.0.iter().map(|c| Self::constant(c.clone(), field)).collect();
        let mut power = Self(vec![point.clone(), field.one()]);
        while parts.len() > 1 {
            let join = |pair: &[Self]| {
                pair.get(1).map_or_else(Self::zero, |high| high.mul(&power, field)).add(&pair[0], field)
            };
            parts = parts.chunks(2).map(join).collect();
            if parts.len() > 1 {
                power = power.mul(&power, field);
            }
        }
        parts.pop().unwrap_or_default()
    }

    pub(crate) fn pow(&self, exponent: usize, field: &F) -> Self {
        let Some(highest) = exponent.checked_ilog2() else { return Self::one(field) };
        (0..highest).rev().fold(self.clone(), |power, bit| {
            let square = power.mul(&power, field);
            if exponent >> bit & 1 == 1 { square.mul(self, field) } else { square }
        })
    }
}
