//! Matrix products over a word prime modulo `x^length - 1`, of which one factor is transformed once and for all.
//!
//! A line is a row of the left factor or a column of the right one. Lines are transformed in small groups, and each
//! pair of groups is a task that goes all the way back to coefficients while its values are in the cache.

use std::ops::Range;

use polylat_kernels::{Isa, MOST_LINES, Recombination, TRANSFORM_PRIMES, Transform};

use super::buffer::Buffer;
use crate::algebra::field::WordPrime;
use crate::control::parallel;

/// The values of some lines modulo each prime.
pub(super) struct Prepared {
    isa: Isa,
    p: u64,
    length: usize,
    transforms: Vec<Transform>,
    recombination: Recombination,
    /// The polynomials in a line.
    inner: usize,
    lines: usize,
    /// Prime by prime, and then group by group.
    values: Buffer,
}

/// The lines in a group, so that the groups are few and about equal.
fn group_size(lines: usize) -> usize {
    lines.div_ceil(lines.div_ceil(MOST_LINES).max(1)).max(1)
}

impl Prepared {
    /// `entries` holds one or more lines of `inner` polynomials.
    pub(super) fn new(
        entries: &[&[u64]],
        inner: usize,
        length: usize,
        primes: usize,
        prime: &WordPrime,
    ) -> Self {
        let (isa, p, lines) = (Isa::current(), prime.p(), entries.len() / inner);
        let transforms: Vec<_> =
            TRANSFORM_PRIMES[..primes].iter().map(|q| Transform::new(isa, q, length)).collect();
        let recombination = Recombination::new(primes, *prime.modulus());
        let (mut values, group) = (Buffer::new(primes * entries.len() * length), group_size(lines) * inner);
        let work = values.len();
        parallel::for_each_chunk(&mut values, entries.len() * length, work, &|index, values| {
            let factor = transforms[index].factor_for(recombination.scale(index));
            parallel::for_each_chunk(values, group * length, work, &|number, values| {
                transforms[index].values(
                    &entries[number * group..][..values.len() / length],
                    p,
                    factor,
                    values,
                );
            });
        });
        Self { isa, p, length, transforms, recombination, inner, lines, values }
    }

    /// For each line of `entries`, its products with the prepared lines, cut to the degrees that it has in `wanted`.
    pub(super) fn times(&self, entries: &[&[u64]], wanted: &[Range<usize>]) -> Vec<Vec<Vec<u64>>> {
        let size = group_size(wanted.len());
        let groups: Vec<_> = entries.chunks(size * self.inner).zip(wanted.chunks(size)).collect();
        let work = self.transforms.len() * self.length * wanted.len() * (self.inner + self.lines) / 2;
        let products =
            parallel::map(&groups, work, |(entries, wanted)| self.times_group(entries, wanted, work));
        products.into_iter().flatten().collect()
    }

    fn times_group(&self, entries: &[&[u64]], wanted: &[Range<usize>], work: usize) -> Vec<Vec<Vec<u64>>> {
        let (primes, size) = (self.transforms.len(), group_size(self.lines));
        let mut values = Buffer::new(primes * entries.len() * self.length);
        parallel::for_each_chunk(&mut values, entries.len() * self.length, work, &|index, values| {
            self.transforms[index].values(entries, self.p, 1, values);
        });
        let groups: Vec<_> =
            (0..self.lines).step_by(size).map(|first| first..self.lines.min(first + size)).collect();
        let mut lines: Vec<_> = wanted.iter().map(|_| Vec::with_capacity(self.lines)).collect();
        for products in parallel::map(&groups, work, |group| self.task(&values, wanted, group)) {
            for (index, product) in products.into_iter().enumerate() {
                lines[index % wanted.len()].push(product);
            }
        }
        lines
    }

    /// For each prepared line in `group`, its products with the lines that have these values.
    fn task(&self, values: &[u32], wanted: &[Range<usize>], group: &Range<usize>) -> Vec<Vec<u64>> {
        let (line, cells) = (self.inner * self.length, group.len() * wanted.len() * self.length);
        let mut residues = Buffer::new(self.transforms.len() * cells);
        let work = residues.len();
        parallel::for_each_chunk(&mut residues, cells, work, &|index, residues| {
            let prepared = &self.values[(index * self.lines + group.start) * line..][..group.len() * line];
            let values = &values[index * wanted.len() * line..][..wanted.len() * line];
            self.transforms[index].product(prepared, values, self.inner, residues);
        });
        let wanted: Vec<_> = group.clone().flat_map(|_| wanted.iter().cloned()).collect();
        self.recombination.words(self.isa, &residues, &wanted)
    }
}
