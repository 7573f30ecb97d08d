//! The length of the cyclic products that make up a product, and the blocks in which the longer factor is taken.

use std::ops::Range;

use crate::field::WordPrime;
use crate::kernel::{LONGEST_TRANSFORM, SHORTEST_TRANSFORM, TRANSFORM_PRIMES};

/// A cyclic length is one of these times a power of two, so that at most a quarter of it is padding.
const RADICES: [usize; 3] = [1, 3, 5];

#[derive(Clone, Copy)]
pub(super) struct Plan {
    pub(super) radix: usize,
    /// The length of one transform.
    pub(super) part: usize,
    pub(super) primes: usize,
    /// In processor cycles, roughly.
    pub(super) cost: u64,
}

/// One cyclic product with a stretch of a column of the longer factor.
#[derive(Clone)]
pub(super) struct Block {
    pub(super) source: Range<usize>,
    /// The degrees of the product that it yields: those which no wrapped term reaches.
    pub(super) product: Range<usize>,
}

impl Plan {
    /// The left factor's entries have at most `short` coefficients. `columns` lists the lengths of the right one's
    /// columns, each with how many have it. `None` if `short` is beyond the longest transform.
    pub(super) fn cheapest(
        height: usize,
        inner: usize,
        short: usize,
        columns: &[(usize, usize)],
        window: &Range<usize>,
        prime: &WordPrime,
    ) -> Option<Self> {
        let primes = primes_for(inner * short, prime)?;
        let longest = columns.iter().map(|(length, _)| *length).max().unwrap_or(0);
        let useful = short + short / 4..2 * (short + longest).max(SHORTEST_TRANSFORM);
        let parts = (SHORTEST_TRANSFORM.ilog2()..=LONGEST_TRANSFORM.ilog2()).map(|bits| 1usize << bits);
        let shapes = parts.flat_map(|part| RADICES.map(|radix| (radix, part)));
        let plans = shapes.filter(|(radix, part)| useful.contains(&(radix * part))).map(|(radix, part)| {
            let plan = Self { radix, part, primes, cost: 0 };
            let blocks: usize =
                columns.iter().map(|&(length, count)| count * plan.block_count(short, length, window)).sum();
            let transforms = (height * inner + (inner + height) * blocks) as u64;
            let (length, levels) = (plan.length() as u64, u64::from(part.ilog2()) + radix as u64);
            let pointwise = (height * inner * blocks) as u64 * length / 5;
            let outputs = (height * blocks) as u64 * length;
            let cost =
                primes as u64 * (2000 + transforms * (150 + length * (levels + 7) / 4) + pointwise + outputs);
            Self { cost: cost + 4 * outputs, ..plan }
        });
        plans.min_by_key(|plan| plan.cost)
    }

    pub(super) fn length(&self) -> usize {
        self.radix * self.part
    }

    /// The number of `blocks`, or one more.
    fn block_count(&self, short: usize, long: usize, window: &Range<usize>) -> usize {
        let Some(first) = self.blocks(short, long, window).next() else { return 0 };
        1 + (window.end.min(short + long - 1) - first.product.end).div_ceil(self.length() + 1 - short)
    }

    /// The blocks that yield the window of the product with a column of length `long`.
    pub(super) fn blocks(
        &self,
        short: usize,
        long: usize,
        window: &Range<usize>,
    ) -> impl Iterator<Item = Block> {
        let (length, end) = (self.length(), if long == 0 { 0 } else { window.end.min(short + long - 1) });
        let mut next = window.start;
        std::iter::from_fn(move || {
            let (start, first) = (next, (next + 1).saturating_sub(short));
            // A source of this length wraps round onto the degrees below `start` only.
            let room = length + (start - first) + 1 - short;
            next = end.min(first + if long.min(end).saturating_sub(first) <= room { length } else { room });
            (start < end).then(|| Block { source: first..long.min(next), product: start..next })
        })
    }
}

/// How many primes make a product above twice any sum of `terms` products of residues.
fn primes_for(terms: usize, prime: &WordPrime) -> Option<usize> {
    let bits = |n: u64| u64::BITS - n.leading_zeros();
    let mut missing = i64::from(2 * bits(prime.p() - 1) + bits(terms as u64) + 1) * 2;
    // Each prime is above 2^29.5.
    let mut counts = 1..=TRANSFORM_PRIMES.len();
    counts.find(|_| {
        missing -= 59;
        missing <= 0
    })
}
