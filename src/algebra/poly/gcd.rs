//! Greatest common divisors.

use super::Poly;
use crate::algebra::field::lifting::Remainders;
use crate::algebra::field::primes::large_prime_fields;
use crate::algebra::field::{Field, Rationals, WordPrime, as_type, into_type};
use crate::control::watch::checkpoint;

/// From this length of the shorter rational polynomial on, Euclid's remainders swell too much.
const MODULAR_GCD_CUTOFF: usize = 6;

impl<F: Field> Poly<F> {
    /// The monic gcd; zero for two zeros.
    pub(crate) fn gcd(&self, other: &Self, field: &F) -> Self {
        if self.len() == 1 || other.len() == 1 {
            return Self::one(field);
        }
        if let (Some(a), Some(b)) = (as_type::<Poly<Rationals>>(self), as_type(other))
            && self.len().min(other.len()) >= MODULAR_GCD_CUTOFF
        {
            return into_type(a.gcd_modular(b));
        }
        let swells = F::CAN_BE_INFINITE && field.characteristic().is_zero();
        let (mut a, mut b) = (self.clone(), other.clone());
        while !b.is_zero() {
            checkpoint();
            let remainder = a.into_rem(&b, field);
            (a, b) = (b, if swells { remainder.monic(field) } else { remainder });
        }
        a.monic(field)
    }

    /// The monic least common multiple of two polynomials that are not zero.
    pub(crate) fn lcm(&self, other: &Self, field: &F) -> Self {
        if other.len() == 1 || self == other {
            return self.monic(field);
        }
        self.mul(&other.quotient(&self.gcd(other, field), field), field).monic(field)
    }

    /// The monic gcd g with `modulus`, which is not zero, and the u of least degree with `u * self = g` modulo it.
    pub(crate) fn gcd_with_cofactor(&self, modulus: &Self, field: &F) -> (Self, Self) {
        let (mut a, mut b) = (modulus.monic(field), self.rem(modulus, field));
        let (mut u, mut v) = (Self::zero(), Self::one(field));
        while let Some(leading) = b.leading() {
            let inverse = field.inv(leading);
            (b, v) = (b.scale(&inverse, field), v.scale(&inverse, field));
            let (quotient, remainder) = a.div_rem(&b, field);
            let next = u.sub(&quotient.mul(&v, field), field);
            (a, b, u, v) = (b, remainder, v, next);
        }
        (a, u)
    }

    /// The inverse modulo `modulus`, if the two are coprime.
    pub(crate) fn inverse_mod(&self, modulus: &Self, field: &F) -> Option<Self> {
        let (gcd, cofactor) = self.gcd_with_cofactor(modulus, field);
        gcd.is_one(field).then_some(cofactor)
    }
}

impl Poly<Rationals> {
    /// The image modulo a prime, unless that divides a denominator.
    pub(crate) fn modulo(&self, field: &WordPrime) -> Option<Poly<WordPrime>> {
        let images: Option<Vec<u64>> = self.0.iter().map(|c| field.rational(c)).collect();
        Some(Poly::new(images?, field))
    }

    /// A prime that keeps the degrees cannot lower the gcd's, so a common divisor of the least degree seen is the gcd.
    fn gcd_modular(&self, other: &Self) -> Self {
        let (mut length, mut remainders, mut primes) = (usize::MAX, Remainders::new(0), 0usize);
        for field in large_prime_fields() {
            let image = |a: &Self| a.modulo(&field).filter(|image| image.len() == a.len());
            let (Some(a), Some(b)) = (image(self), image(other)) else { continue };
            let gcd = a.gcd(&b, &field);
            if gcd.len() == 1 {
                return Self::one(&Rationals);
            } else if gcd.len() < length {
                (length, remainders, primes) = (gcd.len(), Remainders::new(gcd.len()), 0);
            } else if gcd.len() > length {
                continue;
            }
            remainders.push(&field, gcd.coefficients());
            primes += 1;
            if primes.is_power_of_two()
                && let Some(candidate) = remainders.rationals().map(Self)
                && [self, other].iter().all(|a| a.rem(&candidate, &Rationals).is_zero())
            {
                return candidate;
            }
        }
        unreachable!("only finitely many primes are unlucky")
    }
}
