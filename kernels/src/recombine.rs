//! From residues modulo the transform primes to residues modulo p, by the explicit Chinese remainder theorem.
//!
//! With Q the product of the primes and `y_i = x (Q/q_i)^-1` modulo q_i, x is `sum of y_i Q/q_i` less k Q, where k is
//! the integer part of `sum of y_i/q_i`. Since x is below Q/2, a sum that is right to a quarter gives k exactly.

use std::ops::Range;

use smallvec::SmallVec;

use super::accumulate::Lanes;
use super::isa::Isa;
use super::modulus::Modulus;
use super::residues::{HalfFilled, Parity, Residues, Residues32, Residues64};
use super::roots::TRANSFORM_PRIMES;
use super::vector::{Kernel, Vector, run};

const FRACTION_BITS: i32 = 28;
const QUARTER: u32 = 1 << (FRACTION_BITS - 2);
/// The degrees that are read from all polynomials of a bundle together, while their rows are in the cache.
const TILE: usize = 256;

/// The way back from the first few transform primes.
pub struct Recombination {
    p: Modulus,
    channels: Vec<Channel>,
    /// -Q modulo p.
    excess: u64,
}

struct Channel {
    q: u32,
    /// Q/q modulo p.
    cofactor: u64,
    /// 2^16/q in fixed point, for the high half of a residue.
    reciprocal: u32,
}

/// The product modulo `modulus` of the first `count` primes but the one with index `skipped`.
fn cofactor(count: usize, skipped: usize, modulus: &Modulus) -> u64 {
    let others = TRANSFORM_PRIMES[..count].iter().enumerate().filter(|(index, _)| *index != skipped);
    others.fold(1, |product, (_, other)| modulus.mul(product, modulus.reduce(other.modulus.value())))
}

impl Recombination {
    pub fn new(count: usize, p: Modulus) -> Self {
        let channel = |index: usize| {
            let q = TRANSFORM_PRIMES[index].modulus.value();
            let reciprocal = ((1 << (16 + FRACTION_BITS)) / q) as u32;
            Channel { q: q as u32, cofactor: cofactor(count, index, &p), reciprocal }
        };
        Self { p, channels: (0..count).map(channel).collect(), excess: p.neg(cofactor(count, count, &p)) }
    }

    /// What the residues modulo one of the primes are to be multiplied by.
    pub fn scale(&self, index: usize) -> u64 {
        let q = &TRANSFORM_PRIMES[index].modulus;
        q.inv(cofactor(self.channels.len(), index, q))
    }

    /// For each polynomial, its `wanted` coefficients modulo p. `bundles` holds their scaled residues, prime by prime.
    pub fn words(&self, isa: Isa, bundles: &[u32], wanted: &[Range<usize>]) -> Vec<Vec<u64>> {
        let mut words: Vec<_> = wanted.iter().map(|range| Vec::with_capacity(range.len())).collect();
        let job = Job { of: self, lanes: isa.lanes(), bundles, wanted, words: &mut words };
        let wide = Residues64(self.p);
        match Residues32::new(self.p) {
            Some(narrow) => run(isa, Recombine(job, HalfFilled(narrow))),
            None if self.p.value() == 2 => run(isa, Recombine(job, Parity(self.p))),
            None => run(wide.usable(isa), Recombine(job, wide)),
        }
        words
    }
}

struct Job<'a> {
    of: &'a Recombination,
    /// The length of the vectors in which the bundles lie.
    lanes: usize,
    bundles: &'a [u32],
    wanted: &'a [Range<usize>],
    words: &'a mut [Vec<u64>],
}

struct Recombine<'a, L>(Job<'a>, L);

impl<L: Lanes<Cell = u64>> Kernel for Recombine<'_, L> {
    fn portable(self) {
        let Job { of, lanes, bundles, wanted, words } = self.0;
        let (size, row) = (bundles.len() / of.channels.len(), wanted.len() * lanes);
        for (index, (range, words)) in wanted.iter().zip(words).enumerate() {
            words.extend(range.clone().map(|power| {
                let place = (power >> lanes.ilog2()) * row + index * lanes + (power & (lanes - 1));
                let (mut estimate, mut sum) = (QUARTER, 0);
                for (prime, channel) in of.channels.iter().enumerate() {
                    let residue = bundles[prime * size + place];
                    let residue = residue.min(residue.wrapping_sub(channel.q));
                    estimate += (residue >> 16) * channel.reciprocal;
                    sum += u128::from(residue) * u128::from(channel.cofactor);
                }
                of.p.reduce_below(sum + u128::from(estimate >> FRACTION_BITS) * u128::from(of.excess))
            }));
        }
    }

    #[inline(always)]
    fn vector<V: Vector>(self) {
        let Recombine(Job { of, bundles, wanted, words, .. }, lanes) = self;
        let (size, row) = (bundles.len() / of.channels.len(), wanted.len() * V::LANES);
        let factors = of.channels.iter().map(|channel| (channel, lanes.prepare(channel.cofactor)));
        let channels: SmallVec<[_; 6]> = bundles.chunks(size).zip(factors).collect();
        let (channels, excess, zero) = (channels.as_slice(), lanes.prepare(of.excess), V::splat32(0));
        let mut tile = [0u64; TILE];
        for first in (0..wanted.iter().map(|range| range.end).max().unwrap_or(0)).step_by(TILE) {
            for (index, (range, words)) in wanted.iter().zip(words.iter_mut()).enumerate() {
                let (from, to) = (range.start.max(first), range.end.min(first + TILE));
                for vector in from / V::LANES..to.div_ceil(V::LANES) {
                    let (mut estimate, mut sums) = (V::splat32(QUARTER), [L::start::<V>(); 2]);
                    for (bundle, (channel, factor)) in channels {
                        let residues = V::load(&bundle[vector * row + index * V::LANES..]);
                        let residues = residues.lower32(V::splat32(channel.q));
                        estimate = estimate.add32(residues.mul_add16(V::splat32(channel.reciprocal << 16)));
                        let (low, high) = residues.zip32(zero);
                        L::multiply_add(&mut sums[0], factor, low);
                        L::multiply_add(&mut sums[1], factor, high);
                    }
                    let (low, high) = estimate.shr32(FRACTION_BITS).zip32(zero);
                    for (half, (mut sums, multiple)) in sums.into_iter().zip([low, high]).enumerate() {
                        // The residues are below 2^30, so all these products need only one fold.
                        L::multiply_add(&mut sums, &excess, multiple);
                        lanes.fold(&mut sums);
                        lanes
                            .finish(sums, zero)
                            .store(&mut tile[vector * V::LANES - first + half * V::LANES / 2..]);
                    }
                }
                if from < to {
                    words.extend_from_slice(&tile[from - first..to - first]);
                }
            }
        }
    }
}
