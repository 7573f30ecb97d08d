//! The length of the cyclic products that make up a product, and the blocks in which the longer factor is taken.

use std::ops::Range;

use polylat_kernels::{LONGEST_TRANSFORM, SHORTEST_TRANSFORM, TRANSFORM_PRIMES};

use crate::algebra::field::WordPrime;

#[derive(Clone, Copy)]
pub(super) struct Plan {
    /// A power of two.
    pub(super) length: usize,
    pub(super) primes: usize,
    /// In processor cycles, roughly.
    pub(super) cost: u64,
}

/// One cyclic product with a stretch of a line of the longer factor.
#[derive(Clone)]
pub(super) struct Block {
    pub(super) source: Range<usize>,
    /// The degrees of the product that it yields: those which no wrapped term reaches.
    pub(super) product: Range<usize>,
}

impl Plan {
    /// The shorter factor has `height` lines, whose entries have at most `short` coefficients. `lines` lists the lengths
    /// of the other's lines, each with how many have it. `None` if `short` is beyond the longest transform.
    pub(super) fn cheapest(
        height: usize,
        inner: usize,
        short: usize,
        lines: &[(usize, usize)],
        window: &Range<usize>,
        prime: &WordPrime,
    ) -> Option<Self> {
        let longest = lines.iter().map(|(length, _)| *length).max().unwrap_or(0);
        let first = (short + short / 8).next_power_of_two().max(SHORTEST_TRANSFORM);
        let last = (short + longest).next_power_of_two().clamp(first, first.max(LONGEST_TRANSFORM));
        let plans = (first.ilog2()..=last.ilog2()).filter_map(|bits| {
            let bare = Self { length: 1 << bits, primes: 0, cost: 0 };
            let blocks = lines.iter().map(|&(length, count)| count * bare.block_count(short, length, window));
            Self::of_length(bare.length, [height, inner, blocks.sum()], short, prime)
        });
        plans.min_by_key(|plan| plan.cost)
    }

    /// The plan for `blocks` cyclic products with `height` lines, if there are transforms of this length.
    pub(super) fn of_length(
        length: usize,
        shape: [usize; 3],
        short: usize,
        prime: &WordPrime,
    ) -> Option<Self> {
        if !(SHORTEST_TRANSFORM..=LONGEST_TRANSFORM).contains(&length) || shape[..2].contains(&0) {
            return None;
        }
        let primes = primes_for(shape[1] * short, prime)?;
        let ([height, inner, blocks], cells) = (shape.map(|size| size as u64), length as u64);
        let (outputs, transforms) = (height * blocks, height * inner + (inner + height) * blocks);
        let per_transform = 10 + cells * (u64::from(length.ilog2()) + 2) / 7;
        let per_prime = 700 + transforms * per_transform + outputs * cells * (inner + 1) / 8;
        Some(Self { length, primes, cost: primes as u64 * per_prime + outputs * (80 + cells / 2) })
    }

    /// The number of `blocks`, or one more.
    fn block_count(&self, short: usize, long: usize, window: &Range<usize>) -> usize {
        let Some(first) = self.blocks(short, long, window).next() else { return 0 };
        1 + (window.end.min(short + long - 1) - first.product.end).div_ceil(self.length + 1 - short)
    }

    /// The blocks that yield the window of the product with a line of length `long`.
    pub(super) fn blocks(
        &self,
        short: usize,
        long: usize,
        window: &Range<usize>,
    ) -> impl Iterator<Item = Block> {
        let (length, end) = (self.length, if long == 0 { 0 } else { window.end.min(short + long - 1) });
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
    let mut missing = i64::from(2 * bits(prime.p() - 1) + bits(terms as u64) + 1) * 10;
    // Each prime is above 2^29.7.
    let mut counts = 1..=TRANSFORM_PRIMES.len();
    counts.find(|_| {
        missing -= 297;
        missing <= 0
    })
}
