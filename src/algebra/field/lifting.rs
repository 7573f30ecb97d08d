//! Recovers rational numbers from their residues modulo many primes.

use dashu_base::{BitTest, DivRem, Gcd, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::{Field, WordPrime};

/// A list of numbers, known modulo a growing product of primes.
pub(crate) struct Remainders {
    residues: Vec<UBig>,
    modulus: UBig,
}

/// A reconstruction leaves this many bits unused, so that a chance one is rare. Callers verify all the same.
const SPARE_BITS: usize = 20;

impl Remainders {
    pub(crate) fn new(count: usize) -> Self {
        Self { residues: vec![UBig::ZERO; count], modulus: UBig::ONE }
    }

    /// The product of the primes so far.
    pub(crate) fn modulus(&self) -> &UBig {
        &self.modulus
    }

    /// Takes in the numbers' images modulo one more prime.
    pub(crate) fn push(&mut self, field: &WordPrime, images: &[u64]) {
        assert_eq!(images.len(), self.residues.len());
        let inverse = field.inv(&(&self.modulus % field.p()));
        for (residue, image) in self.residues.iter_mut().zip(images) {
            let correction = field.mul(&field.sub(image, &(&*residue % field.p())), &inverse);
            *residue += &self.modulus * correction;
        }
        self.modulus *= field.p();
    }

    /// Small fractions with these residues, or `None` if more primes are needed.
    pub(crate) fn rationals(&self) -> Option<Vec<RBig>> {
        let bits = self.modulus.bit_len().checked_sub(SPARE_BITS)? / 2;
        // The numbers tend to share a denominator, and then only the first needs Euclid's algorithm.
        let mut shared = UBig::ONE;
        let mut recover = |residue: &UBig| {
            let scaled = residue * &shared % &self.modulus;
            let negated = &self.modulus - &scaled;
            if scaled.bit_len().min(negated.bit_len()) <= bits {
                let numerator = if scaled < negated { scaled.into() } else { -IBig::from(negated) };
                return Some(RBig::from_parts(numerator, shared.clone()));
            }
            let number = reconstruct(residue, &self.modulus, bits)?;
            let merged = number.denominator() / (&shared).gcd(number.denominator()) * &shared;
            shared = if merged.bit_len() <= bits { merged } else { number.denominator().clone() };
            Some(number)
        };
        self.residues.iter().map(&mut recover).collect()
    }
}

/// The fraction with this residue whose numerator and denominator have at most `bits` bits.
fn reconstruct(residue: &UBig, modulus: &UBig, bits: usize) -> Option<RBig> {
    let (mut larger, mut smaller) = (modulus.clone(), residue.clone());
    let (mut previous, mut current) = (IBig::ZERO, IBig::ONE);
    while smaller.bit_len() > bits {
        let (quotient, rest) = larger.div_rem(&smaller);
        let next = previous - &current * quotient;
        (larger, smaller, previous, current) = (smaller, rest, current, next);
    }
    ((&current).unsigned_abs().bit_len() <= bits).then(|| RBig::from_parts_signed(smaller.into(), current))
}
