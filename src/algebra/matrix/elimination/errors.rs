//! The side of the elimination that finds the steps, from the errors of the multiples in each condition.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

use smallvec::SmallVec;

use super::{Batch, Step};
use crate::algebra::field::{Field, Term};
use crate::algebra::matrix::PolyMatrix;

/// The errors are brought up to date after so many pivots, which bounds the scalar work for the next one.
const PENDING_PIVOTS: usize = 12;

/// The multiple that first failed a condition.
#[derive(Clone)]
struct Pivot<F: Field> {
    /// From its own condition on, in `Errors::stored`.
    errors: Range<usize>,
    /// Minus the inverse of its first error.
    inverse: F::Elem,
}

/// Aligned, so that it shares no cache line with what another thread writes.
#[repr(align(128))]
pub(super) struct Errors<'a, F: Field> {
    field: &'a F,
    series: &'a PolyMatrix<F>,
    columns: &'a [usize],
    order: usize,
    /// For each condition.
    pivots: Vec<Option<Pivot<F>>>,
    stored: Vec<F::Elem>,
    /// Each unfinished row's level and index, and the condition whose pivot it last became.
    waiting: BinaryHeap<Reverse<(i64, usize, Option<usize>)>>,
    levels: Vec<i64>,
    /// The errors of the multiple at hand in the last conditions. It meets those before them.
    current: Vec<F::Elem>,
}

impl<'a, F: Field> Errors<'a, F> {
    pub(super) fn new(
        series: &'a PolyMatrix<F>,
        columns: &'a [usize],
        order: usize,
        shifts: &[i64],
        capacity: usize,
        field: &'a F,
    ) -> Self {
        Self {
            field,
            series,
            columns,
            order,
            pivots: vec![None; order * columns.len()],
            stored: Vec::with_capacity(capacity),
            waiting: shifts.iter().enumerate().map(|(row, &shift)| Reverse((shift, row, None))).collect(),
            levels: shifts.to_vec(),
            current: Vec::new(),
        }
    }

    /// Replaces a batch by the next `count` steps, or by those that are left.
    pub(super) fn advance(&mut self, count: usize, batch: &mut Batch<F>) {
        batch.steps.clear();
        batch.terms.clear();
        while batch.steps.len() < count
            && let Some(Reverse((level, row, raised))) = self.waiting.pop()
        {
            self.take_multiple(row, raised);
            let first = batch.terms.len();
            let failed = self.reduce(&mut batch.terms);
            match failed {
                Some(condition) => {
                    self.store_pivot(condition);
                    self.waiting.push(Reverse((level + 1, row, failed)));
                }
                None => self.levels[row] = level,
            }
            batch.steps.push(Step { row, raised, terms: first..batch.terms.len(), failed });
        }
    }

    pub(super) fn into_levels(self) -> Vec<i64> {
        self.levels
    }

    fn take_multiple(&mut self, row: usize, raised: Option<usize>) {
        self.current.clear();
        if let Some(condition) = raised {
            let pivot = self.pivots[condition].as_ref().expect("the row became this pivot");
            let length = pivot.errors.len().saturating_sub(self.columns.len());
            return self.current.extend_from_slice(&self.stored[pivot.errors.clone()][..length]);
        }
        for power in 0..self.order {
            let error = |&column: &usize| self.series[(row, column)].coefficient(power, self.field);
            self.current.extend(self.columns.iter().map(error));
        }
    }

    /// Reduces the multiple at hand up to the first condition that it fails and that has no pivot, which is returned.
    fn reduce(&mut self, terms: &mut Vec<(usize, F::Elem)>) -> Option<usize> {
        let Self { field, pivots, stored, current, .. } = self;
        let start = pivots.len() - current.len();
        let mut pending: SmallVec<[Term<_, _>; PENDING_PIVOTS]> = SmallVec::new();
        let place = (0..current.len()).find(|&place| {
            let added = pending.iter().map(|term| (&term.factor, &term.cells[place - term.offset]));
            let error = field.add(&current[place], &field.dot(added));
            if field.is_zero(&error) {
                return false;
            }
            let Some(pivot) = &pivots[start + place] else { return true };
            let factor = field.mul(&error, &pivot.inverse);
            terms.push((start + place, factor.clone()));
            pending.push(Term { factor, cells: &stored[pivot.errors.clone()], offset: place });
            if pending.len() == PENDING_PIVOTS {
                add_from(place + 1, current, &mut pending, *field);
            }
            false
        })?;
        add_from(place, current, &mut pending, *field);
        Some(start + place)
    }

    fn store_pivot(&mut self, condition: usize) {
        let (met, start) = (self.current.len() - (self.pivots.len() - condition), self.stored.len());
        let inverse = self.field.neg(&self.field.inv(&self.current[met]));
        self.stored.extend(self.current.drain(met..));
        self.pivots[condition] = Some(Pivot { errors: start..self.stored.len(), inverse });
    }
}

/// Adds the pending terms to the errors from `place` on, where they all have one length, and forgets them.
fn add_from<F: Field>(
    place: usize,
    errors: &mut [F::Elem],
    pending: &mut SmallVec<[Term<'_, F::Elem, F::Elem>; PENDING_PIVOTS]>,
    field: &F,
) {
    for term in pending.iter_mut() {
        (term.cells, term.offset) = (&term.cells[place - term.offset..], 0);
    }
    field.accumulate(&mut errors[place..], pending);
    pending.clear();
}
