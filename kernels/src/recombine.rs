//! From residues modulo the transform primes to residues modulo p, by the explicit Chinese remainder theorem.
//!
//! With Q the product of the primes and `y_i = x (Q/q_i)^-1` modulo q_i, x is `sum of y_i Q/q_i` less k Q, where k is
//! the integer part of `sum of y_i/q_i`. Since x is below Q/2, a sum that is right to a quarter gives k exactly.

use super::accumulate::Lanes;
use super::isa::Isa;
use super::modulus::Modulus;
use super::residues::{HalfFilled, Residues, Residues32, Residues64};
use super::transform::TRANSFORM_PRIMES;
use super::vector::{Kernel, Vector, run};

const FRACTION_BITS: i32 = 58;
const QUARTER: u64 = 1 << (FRACTION_BITS - 2);

/// The way back from the first few transform primes.
pub struct Recombination {
    p: Modulus,
    /// For each prime, Q/q modulo p, and 1/q in fixed point.
    terms: Vec<(u64, u32)>,
    /// -Q modulo p.
    excess: u64,
}

/// The product modulo `modulus` of the first `count` primes but the one with index `skipped`.
fn cofactor(count: usize, skipped: usize, modulus: &Modulus) -> u64 {
    let others = TRANSFORM_PRIMES[..count].iter().enumerate().filter(|(index, _)| *index != skipped);
    others.fold(1, |product, (_, other)| modulus.mul(product, modulus.reduce(other.modulus.value())))
}

impl Recombination {
    pub fn new(count: usize, p: Modulus) -> Self {
        let reciprocal =
            |index: usize| ((1 << FRACTION_BITS) / TRANSFORM_PRIMES[index].modulus.value()) as u32;
        let terms = (0..count).map(|index| (cofactor(count, index, &p), reciprocal(index))).collect();
        Self { p, terms, excess: p.neg(cofactor(count, count, &p)) }
    }

    /// What the residues modulo one of the primes are to be multiplied by.
    pub fn scale(&self, index: usize) -> u64 {
        let q = &TRANSFORM_PRIMES[index].modulus;
        q.inv(cofactor(self.terms.len(), index, q))
    }

    /// Writes the residues modulo p of the numbers whose scaled residues are in `channels`, one list a prime.
    pub fn write(&self, isa: Isa, channels: &[&[u32]], words: &mut [u64]) {
        assert_eq!(channels.len(), self.terms.len());
        let wide = Residues64(self.p);
        match Residues32::new(self.p) {
            Some(narrow) => run(isa, Recombine { of: self, lanes: HalfFilled(narrow), channels, words }),
            None => run(wide.usable(isa), Recombine { of: self, lanes: wide, channels, words }),
        }
    }
}

struct Recombine<'a, L> {
    of: &'a Recombination,
    lanes: L,
    channels: &'a [&'a [u32]],
    words: &'a mut [u64],
}

impl<L: Lanes<Cell = u64>> Kernel for Recombine<'_, L> {
    fn portable(self) {
        for (index, word) in self.words.iter_mut().enumerate() {
            let (mut estimate, mut sum) = (QUARTER, 0);
            for (channel, &(cofactor, reciprocal)) in self.channels.iter().zip(&self.of.terms) {
                estimate += u64::from(channel[index]) * u64::from(reciprocal);
                sum += u128::from(channel[index]) * u128::from(cofactor);
            }
            *word = self
                .of
                .p
                .reduce_below(sum + u128::from(estimate >> FRACTION_BITS) * u128::from(self.of.excess));
        }
    }

    #[inline(always)]
    fn vector<V: Vector>(self) {
        let Recombine { of, lanes, channels, words } = self;
        let factors: Vec<_> =
            of.terms.iter().map(|&(cofactor, reciprocal)| (lanes.prepare(cofactor), reciprocal)).collect();
        let (excess, zero, width) = (lanes.prepare(of.excess), V::splat32(0), V::BYTES / 8);
        for (words, start) in words.chunks_mut(width).zip((0..).step_by(width)) {
            let (mut estimate, mut sums) = (V::splat64(QUARTER), L::start::<V>());
            for (channel, (factor, reciprocal)) in channels.iter().zip(&factors) {
                let (residues, _) = V::load_part(channel, start).zip32(zero);
                estimate = estimate.add64(residues.mul_even(V::splat32(*reciprocal)));
                L::multiply_add(&mut sums, factor, residues);
            }
            // The residues are below 2^30, so all these products need only one fold.
            L::multiply_add(&mut sums, &excess, estimate.shr64(FRACTION_BITS));
            lanes.fold(&mut sums);
            lanes.finish(sums, zero).store_part(words);
        }
    }
}
