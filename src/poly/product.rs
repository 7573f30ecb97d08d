//! Products of polynomials.

use super::Poly;
use crate::field::{Field, Term};

/// From this length of the shorter factor on, Karatsuba's method beats the schoolbook.
const KARATSUBA_CUTOFF: usize = 48;

impl<F: Field> Poly<F> {
    pub(crate) fn mul(&self, other: &Self, field: &F) -> Self {
        let (short, long) = if self.len() <= other.len() { (self, other) } else { (other, self) };
        match short.coefficients() {
            [] => Self::zero(),
            [factor] => long.scale(factor, field),
            _ if short.len() < KARATSUBA_CUTOFF => short.mul_schoolbook(long, field),
            _ => short.mul_karatsuba(long, field),
        }
    }

    fn mul_schoolbook(&self, long: &Self, field: &F) -> Self {
        let mut product = vec![field.zero(); self.len() + long.len() - 1];
        let factors = self.0.iter().enumerate().filter(|(_, factor)| !field.is_zero(factor));
        let terms: Vec<_> =
            factors.map(|(offset, factor)| Term { factor: factor.clone(), cells: &long.0, offset }).collect();
        field.accumulate(&mut product, &terms);
        Self(product)
    }

    fn mul_karatsuba(&self, long: &Self, field: &F) -> Self {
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

    pub(crate) fn pow(&self, exponent: usize, field: &F) -> Self {
        (0..usize::BITS - exponent.leading_zeros()).rev().fold(Self::one(field), |power, bit| {
            let square = power.mul(&power, field);
            if exponent >> bit & 1 == 1 { square.mul(self, field) } else { square }
        })
    }
}
