//! Rational functions over a finite field as machine words, which is how evidence crosses to the oracle and back.
//!
//! A polynomial is its coefficients from degree 0 upward, a coefficient its coordinates, and a coordinate as many
//! words as p has, the lowest first. No words stand for the denominator 1.

use dashu_base::{BitTest, UnsignedAbs};
use dashu_int::UBig;

use super::{Field, RationalFunction};
use crate::algebra::field::Field as Arithmetic;
use crate::algebra::poly::{Fraction, Poly};
use crate::algebra::with_field;

impl RationalFunction {
    pub(crate) fn from_limbs(field: &Field, [above, below]: [&[u64]; 2]) -> Self {
        with_field!(field.any(), k => Self::new(field, match below {
            [] => Fraction::from_poly(polynomial(above, k), k),
            _ => Fraction::new(polynomial(above, k), &polynomial(below, k), k),
        }))
    }

    pub(crate) fn limbs(&self) -> [Vec<u64>; 2] {
        with_field!(self.field().any(), k => {
            let fraction = self.open(k);
            let below = if fraction.is_polynomial() { Vec::new() } else { limbs(fraction.denominator(), k) };
            [limbs(fraction.numerator(), k), below]
        })
    }
}

fn limbs_of_coordinate<F: Arithmetic>(k: &F) -> usize {
    k.characteristic().bit_len().div_ceil(64)
}

fn polynomial<F: Arithmetic>(words: &[u64], k: &F) -> Poly<F> {
    assert!(F::CAN_BE_FINITE, "the field is finite");
    if k.digit_field().is_some() {
        return Poly::new(words.chunks(k.degree()).map(|digits| k.with_digits(digits)).collect(), k);
    }
    let (size, generator) = (limbs_of_coordinate(k), k.generator().unwrap_or(k.one()));
    let coordinate = |limbs: &[u64]| {
        k.integer(&limbs.iter().rev().fold(UBig::ZERO, |high, &limb| (high << 64) + limb).into())
    };
    let coefficient = |words: &[u64]| {
        words
            .chunks(size)
            .rev()
            .fold(k.zero(), |high, limbs| k.add(&k.mul(&high, &generator), &coordinate(limbs)))
    };
    Poly::new(words.chunks(size * k.degree()).map(coefficient).collect(), k)
}

fn limbs<F: Arithmetic>(polynomial: &Poly<F>, k: &F) -> Vec<u64> {
    assert!(F::CAN_BE_FINITE, "the field is finite");
    let (size, has_digits) = (limbs_of_coordinate(k), k.digit_field().is_some());
    let mut words = vec![0; polynomial.len() * k.degree() * size];
    for (coefficient, words) in polynomial.coefficients().iter().zip(words.chunks_mut(k.degree() * size)) {
        if has_digits {
            k.digits(coefficient, words);
            continue;
        }
        for (coordinate, limbs) in k.coordinates(coefficient).iter().zip(words.chunks_mut(size)) {
            let bytes = coordinate.numerator().unsigned_abs().to_le_bytes();
            bytes.iter().enumerate().for_each(|(i, &byte)| limbs[i / 8] |= u64::from(byte) << (8 * (i % 8)));
        }
    }
    words
}
