//! Approximant bases of small degree, by Gaussian elimination on the multiples `t^k * row` of the series' rows.
//!
//! A condition is one coefficient of one column; they are numbered by order, and then by column. The multiples are
//! taken by rising level. Each is reduced by those before it, and either becomes the pivot of a condition, after
//! which t times it waits its turn, or meets all conditions and is a row of the basis. So each step writes one row,
//! and a row holds only pivots' multiples beside its own: the basis is in Popov form.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

use smallvec::SmallVec;

use super::PolyMatrix;
use crate::field::{Field, Term};
use crate::poly::Poly;

/// The errors are brought up to date after so many pivots, which bounds the scalar work for the next one.
const PENDING_PIVOTS: usize = 12;

/// The row that first failed a condition. Its lists are ranges of `Elimination::stored`.
#[derive(Clone)]
struct Pivot<F: Field> {
    factors: Range<usize>,
    /// From its own condition on.
    errors: Range<usize>,
    /// Minus the inverse of its first error.
    inverse: F::Elem,
}

struct Elimination<'a, F: Field> {
    field: &'a F,
    /// For each condition.
    pivots: Vec<Option<Pivot<F>>>,
    /// The factors of the rows of the basis so far. The last is that of a row's own multiple, and is 1.
    finished: Vec<Range<usize>>,
    stored: Vec<F::Elem>,
    /// For each row of the series, the numbers of its multiples. These are numbered as they are taken.
    multiples: Vec<Vec<usize>>,
    /// For each multiple, the number of t times it, once that is taken.
    successors: Vec<usize>,
    /// The row at hand, as a factor for each multiple.
    factors: Vec<F::Elem>,
    /// Its errors in the last conditions. It meets those before them.
    errors: Vec<F::Elem>,
}

/// A basis of the approximants of these columns that is reduced for `shifts`, and the levels of its rows.
pub(super) fn approximants<F: Field>(
    series: &PolyMatrix<F>,
    columns: &[usize],
    order: usize,
    shifts: &[i64],
    field: &F,
) -> (PolyMatrix<F>, Vec<i64>) {
    let (height, width) = (series.height(), columns.len());
    let steps = order * width.min(height);
    let mut elimination = Elimination {
        field,
        pivots: vec![None; order * width],
        finished: Vec::new(),
        stored: Vec::with_capacity((steps + height) * (steps + height)),
        multiples: vec![Vec::new(); height],
        successors: Vec::new(),
        factors: Vec::new(),
        errors: Vec::new(),
    };
    let (mut basis, mut levels) = (vec![Vec::new(); height], shifts.to_vec());
    // Each row's level and index, and the condition whose pivot it last became.
    let mut waiting: BinaryHeap<_> = (0..height).map(|index| Reverse((shifts[index], index, None))).collect();
    while let Some(Reverse((level, index, last))) = waiting.pop() {
        elimination.take_multiple(index);
        match last {
            Some(condition) => elimination.raise_pivot(condition, width),
            None => elimination.begin_row(&series.rows()[index], columns, order),
        }
        match elimination.reduce() {
            Some(condition) => {
                elimination.store_pivot(condition);
                waiting.push(Reverse((level + 1, index, Some(condition))));
            }
            None => (basis[index], levels[index]) = (elimination.finish_row(), level),
        }
    }
    (PolyMatrix::new(basis, height), levels)
}

impl<F: Field> Elimination<'_, F> {
    /// Numbers the next multiple of a row of the series, and clears the row at hand.
    fn take_multiple(&mut self, index: usize) {
        let number = self.successors.len();
        if let Some(&last) = self.multiples[index].last() {
            self.successors[last] = number;
        }
        self.multiples[index].push(number);
        self.successors.push(number);
        self.errors.clear();
        self.factors.clear();
        self.factors.resize(number + 1, self.field.zero());
    }

    fn begin_row(&mut self, entries: &[Poly<F>], columns: &[usize], order: usize) {
        for power in 0..order {
            self.errors.extend(columns.iter().map(|&column| entries[column].coefficient(power, self.field)));
        }
        self.factors[self.successors.len() - 1] = self.field.one();
    }

    /// Takes t times a pivot. All the multiples in that are pivots which came before, so their successors are taken.
    fn raise_pivot(&mut self, condition: usize, width: usize) {
        let pivot = self.pivots[condition].as_ref().expect("the row became this pivot");
        for (factor, &successor) in self.stored[pivot.factors.clone()].iter().zip(&self.successors) {
            if !self.field.is_zero(factor) {
                self.factors[successor] = factor.clone();
            }
        }
        self.errors.extend_from_slice(
            &self.stored[pivot.errors.clone()][..pivot.errors.len().saturating_sub(width)],
        );
    }

    /// Reduces the row at hand up to the first condition that it fails and that has no pivot, which is returned.
    fn reduce(&mut self) -> Option<usize> {
        let Self { field, pivots, finished, stored, factors, errors, .. } = self;
        let start = pivots.len() - errors.len();
        let mut on_factors: SmallVec<[_; 16]> = SmallVec::new();
        let mut pending: SmallVec<[Term<_, _>; PENDING_PIVOTS]> = SmallVec::new();
        let failed = (0..errors.len()).find(|&place| {
            let added = pending.iter().map(|term| (&term.factor, &term.cells[place - term.offset]));
            let error = field.add(&errors[place], &field.dot(added));
            if field.is_zero(&error) {
                return false;
            }
            let Some(pivot) = &pivots[start + place] else { return true };
            let factor = field.mul(&error, &pivot.inverse);
            on_factors.push(Term {
                factor: factor.clone(),
                cells: &stored[pivot.factors.clone()],
                offset: 0,
            });
            pending.push(Term { factor, cells: &stored[pivot.errors.clone()], offset: place });
            if pending.len() == PENDING_PIVOTS {
                add_from(place + 1, errors, &mut pending, *field);
            }
            false
        });
        if let Some(place) = failed {
            add_from(place, errors, &mut pending, *field);
        }
        for row in finished.iter().filter(|row| !field.is_zero(&factors[row.len() - 1])) {
            on_factors.push(Term {
                factor: field.neg(&factors[row.len() - 1]),
                cells: &stored[row.clone()],
                offset: 0,
            });
        }
        field.accumulate(factors, &on_factors);
        failed.map(|place| start + place)
    }

    fn store_pivot(&mut self, condition: usize) {
        let met = self.errors.len() - (self.pivots.len() - condition);
        let inverse = self.field.neg(&self.field.inv(&self.errors[met]));
        let (start, middle) = (self.stored.len(), self.stored.len() + self.factors.len());
        self.stored.append(&mut self.factors);
        self.stored.extend(self.errors.drain(met..));
        self.pivots[condition] =
            Some(Pivot { factors: start..middle, errors: middle..self.stored.len(), inverse });
    }

    fn finish_row(&mut self) -> Vec<Poly<F>> {
        self.finished.push(self.stored.len()..self.stored.len() + self.factors.len());
        self.stored.extend_from_slice(&self.factors);
        let entry = |numbers: &Vec<usize>| {
            Poly::new(numbers.iter().map(|&number| self.factors[number].clone()).collect(), self.field)
        };
        self.multiples.iter().map(entry).collect()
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
