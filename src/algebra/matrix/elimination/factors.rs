//! The side of the elimination that builds the basis. A row is held as a factor for each multiple taken so far.

use std::ops::Range;

use smallvec::SmallVec;

use super::{Batch, Step};
use crate::algebra::field::{Field, Term};
use crate::algebra::matrix::PolyMatrix;
use crate::algebra::poly::Poly;
use crate::control::{Sort, parallel};

/// Aligned, so that it shares no cache line with what another thread writes.
#[repr(align(128))]
pub(super) struct Factors<'a, F: Field> {
    field: &'a F,
    stored: Vec<F::Elem>,
    /// For each condition that has a pivot, where that is stored.
    pivots: Vec<Range<usize>>,
    /// The rows of the basis so far, with their indices. The last factor is that of a row's own multiple, and is 1.
    finished: Vec<(usize, Range<usize>)>,
    /// For each row of the series, the numbers of its multiples. These are numbered as they are taken.
    multiples: Vec<Vec<usize>>,
    /// For each multiple, the number of t times it, once that is taken.
    successors: Vec<usize>,
}

impl<'a, F: Field> Factors<'a, F> {
    pub(super) fn new(height: usize, conditions: usize, capacity: usize, field: &'a F) -> Self {
        Self {
            field,
            stored: Vec::with_capacity(capacity),
            pivots: vec![0..0; conditions],
            finished: Vec::new(),
            multiples: vec![Vec::new(); height],
            successors: Vec::new(),
        }
    }

    pub(super) fn repeat(&mut self, batch: &Batch<F>) {
        for step in &batch.steps {
            let start = self.stored.len();
            self.number_multiple(step.row);
            self.stored.resize(start + self.successors.len(), self.field.zero());
            self.write(start, step, &batch.terms[step.terms.clone()]);
            match step.failed {
                Some(condition) => self.pivots[condition] = start..self.stored.len(),
                None => self.finished.push((step.row, start..self.stored.len())),
            }
        }
    }

    fn number_multiple(&mut self, row: usize) {
        let number = self.successors.len();
        if let Some(&last) = self.multiples[row].last() {
            self.successors[last] = number;
        }
        self.multiples[row].push(number);
        self.successors.push(number);
    }

    /// Fills in the result of a step, which is stored from `start` on.
    fn write(&mut self, start: usize, step: &Step, terms: &[(usize, F::Elem)]) {
        let (field, (earlier, current)) = (self.field, self.stored.split_at_mut(start));
        let stored = |range: &Range<usize>| &earlier[range.clone()];
        match step.raised {
            // All the multiples in a pivot are pivots which came before, so their successors are taken.
            Some(condition) => {
                for (factor, &successor) in stored(&self.pivots[condition]).iter().zip(&self.successors) {
                    if !field.is_zero(factor) {
                        current[successor] = factor.clone();
                    }
                }
            }
            None => current[current.len() - 1] = field.one(),
        }
        let term = |factor, range| Term { factor, cells: stored(range), offset: 0 };
        let mut terms: SmallVec<[_; 16]> =
            terms.iter().map(|(condition, factor)| term(factor.clone(), &self.pivots[*condition])).collect();
        for (_, row) in self.finished.iter().filter(|(_, row)| !field.is_zero(&current[row.len() - 1])) {
            terms.push(term(field.neg(&current[row.len() - 1]), row));
        }
        field.accumulate(current, &terms);
    }

    pub(super) fn basis(mut self) -> PolyMatrix<F> {
        self.finished.arrange_by_key(|(row, _)| *row);
        let row = |(_, range): &(usize, Range<usize>)| {
            let factors = &self.stored[range.clone()];
            let entry = |numbers: &Vec<usize>| {
                let taken = &numbers[..numbers.partition_point(|&number| number < factors.len())];
                Poly::new(taken.iter().map(|&number| factors[number].clone()).collect(), self.field)
            };
            self.multiples.iter().map(entry).collect()
        };
        let height = self.multiples.len();
        PolyMatrix::new(parallel::map(&self.finished, height * self.successors.len(), row), height)
    }
}
