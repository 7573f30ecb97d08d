//! From residues modulo the transform primes to residues modulo p, by the explicit Chinese remainder theorem.
//!
//! With Q the product of the primes and `y_i = x (Q/q_i)^-1` modulo q_i, x is `sum of y_i Q/q_i` less k Q, where k is
//! the integer part of `sum of y_i/q_i`. Since x is below Q/2, a sum that is right to a quarter gives k exactly.

use crate::field::WordPrime;
use crate::kernel::{Modulus, TRANSFORM_PRIMES};

const FRACTION_BITS: u32 = 58;

pub(super) struct Recombination {
    p: Modulus,
    /// For each prime, Q/q modulo p, and 1/q in fixed point.
    terms: Vec<(u64, u64)>,
    /// Minus each possible k times Q, modulo p.
    excesses: [u64; 8],
}

/// The product modulo `modulus` of the first `count` primes but the one with index `skipped`.
fn cofactor(count: usize, skipped: usize, modulus: &Modulus) -> u64 {
    let others = TRANSFORM_PRIMES[..count].iter().enumerate().filter(|(index, _)| *index != skipped);
    others.fold(1, |product, (_, other)| modulus.mul(product, modulus.reduce(other.modulus.value())))
}

impl Recombination {
    pub(super) fn new(count: usize, prime: &WordPrime) -> Self {
        let p = *prime.modulus();
        let term = |index: usize| {
            (cofactor(count, index, &p), (1 << FRACTION_BITS) / TRANSFORM_PRIMES[index].modulus.value())
        };
        let product = cofactor(count, count, &p);
        let excesses = std::array::from_fn(|k| p.neg(p.mul(p.reduce(k as u64), product)));
        Self { p, terms: (0..count).map(term).collect(), excesses }
    }

    /// What the residues modulo one of the first `count` primes are to be multiplied by.
    pub(super) fn scale(count: usize, index: usize) -> u64 {
        let q = &TRANSFORM_PRIMES[index].modulus;
        q.inv(cofactor(count, index, q))
    }

    /// Appends the residues modulo p of the numbers whose scaled residues are in `channels`, one list a prime.
    pub(super) fn append(&self, channels: &[&[u32]], words: &mut Vec<u64>) {
        match channels.len() {
            1 => words.extend(channels[0].iter().map(|&residue| self.p.reduce(residue.into()))),
            2 => self.append_from::<2>(channels, words),
            3 => self.append_from::<3>(channels, words),
            4 => self.append_from::<4>(channels, words),
            5 => self.append_from::<5>(channels, words),
            _ => self.append_from::<6>(channels, words),
        }
    }

    fn append_from<const COUNT: usize>(&self, channels: &[&[u32]], words: &mut Vec<u64>) {
        let (p, length) = (self.p, channels[0].len());
        let channels: [&[u32]; COUNT] = std::array::from_fn(|index| &channels[index][..length]);
        let terms: [(u64, u64); COUNT] = std::array::from_fn(|index| self.terms[index]);
        let parts =
            |index: usize| (0..COUNT).map(move |prime| (u64::from(channels[prime][index]), terms[prime]));
        let excess = |index: usize| {
            let estimate: u64 = parts(index).map(|(y, (_, reciprocal))| y * reciprocal).sum();
            self.excesses[((estimate + (1 << (FRACTION_BITS - 2))) >> FRACTION_BITS) as usize % 8]
        };
        if p.value() >> 31 == 0 {
            words.extend(
                (0..length).map(|i| {
                    p.reduce(parts(i).map(|(y, (cofactor, _))| y * cofactor).sum::<u64>() + excess(i))
                }),
            );
        } else {
            let sum = |i: usize| {
                parts(i).map(|(y, (cofactor, _))| u128::from(y) * u128::from(cofactor)).sum::<u128>()
            };
            words.extend((0..length).map(|i| p.reduce_below(sum(i) + u128::from(excess(i)))));
        }
    }
}
