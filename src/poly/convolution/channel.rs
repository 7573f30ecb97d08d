//! Cyclic transforms of a plan's length modulo one prime.
//!
//! With r the radix and m the part, which are coprime, `x -> y z` identifies polynomials modulo `x^(rm) - 1` with
//! those modulo `y^r - 1` and `z^m - 1` (Good and Thomas). So a mix at each r-th root of unity leaves r transforms.

use std::ops::Range;

use super::plan::Plan;
use crate::kernel::{Isa, LANES, Modulus, Transform, TransformPrime, load_words, mix};

pub(super) struct Channel {
    pub(super) isa: Isa,
    pub(super) q: Modulus,
    radix: usize,
    part: usize,
    transform: Transform,
    /// For each root of unity, its powers: as they are, and inverted and scaled.
    patterns: [Vec<Vec<u32>>; 2],
}

impl Channel {
    /// The inverse transform of a pointwise product comes out multiplied by `scale`.
    pub(super) fn new(isa: Isa, prime: &TransformPrime, plan: &Plan, scale: u64) -> Self {
        let (q, radix) = (prime.modulus, plan.radix);
        let root = if radix == 1 { 1 } else { prime.root_of_unity(radix) };
        // A mix and a pointwise product each divide by 2^32.
        let shift = q.reduce(1 << 32);
        let inverse_length = q.value() - (q.value() - 1) / plan.length() as u64;
        let restoring = q.mul(q.mul(shift, shift), q.mul(scale, inverse_length));
        let patterns = [(shift, 1), (restoring, radix - 1)].map(|(first, sign)| {
            let powers: Vec<u32> =
                (0..radix).map(|power| q.mul(first, q.pow(root, power as u64)) as u32).collect();
            let pattern = |step: usize| {
                let period: Vec<u32> = (0..radix).map(|index| powers[sign * step * index % radix]).collect();
                period.repeat(2 + LANES.div_ceil(radix))
            };
            (0..radix).map(pattern).collect()
        });
        Self { isa, q, radix, part: plan.part, transform: prime.transform(isa, plan.part), patterns }
    }

    /// Writes the values of a polynomial to `values`. `scratch` is as long.
    pub(super) fn forward(&self, words: &[u64], is_narrow: bool, values: &mut [u32], scratch: &mut [u32]) {
        if words.is_empty() {
            return values.fill(0);
        }
        if self.radix == 1 {
            load_words(self.isa, &self.q, values, words, is_narrow);
            return self.transform.forward(values);
        }
        let residues = &mut scratch[..words.len().next_multiple_of(self.part)];
        load_words(self.isa, &self.q, residues, words, is_narrow);
        for (values, pattern) in values.chunks_mut(self.part).zip(&self.patterns[0]) {
            let mut terms = [(&[][..], &[][..]); 5];
            for (index, (term, part)) in terms.iter_mut().zip(residues.chunks(self.part)).enumerate() {
                *term = (part, &pattern[index * self.part % self.radix..]);
            }
            mix(self.isa, &self.q, values, &terms[..residues.len() / self.part], self.radix);
            self.transform.forward(values);
        }
    }

    /// Writes the coefficients of the `wanted` degrees, and perhaps a few more, to their places in `coefficients`.
    pub(super) fn inverse(&self, values: &mut [u32], wanted: &Range<usize>, coefficients: &mut [u32]) {
        values.chunks_mut(self.part).for_each(|part| self.transform.inverse(part));
        let (mut start, end) = (wanted.start - wanted.start % LANES, wanted.end.next_multiple_of(LANES));
        while start < end {
            let (offset, stop) = (start % self.part, end.min((start + 1).next_multiple_of(self.part)));
            let mut terms = [(&[][..], &[][..]); 5];
            for ((term, part), pattern) in
                terms.iter_mut().zip(values.chunks(self.part)).zip(&self.patterns[1])
            {
                *term = (&part[offset..], &pattern[start % self.radix..]);
            }
            mix(self.isa, &self.q, &mut coefficients[start..stop], &terms[..self.radix], self.radix);
            start = stop;
        }
    }
}
