//! Approximant bases by divide and conquer (Giorgi, Jeannerod and Villard's PM-Basis), for any shift.
//!
//! The approximants of a matrix F at order n are the rows v with `v * F = 0` modulo t^n.

use super::PolyMatrix;
use super::span::Span;
use super::storage::{Storage, Strip};
use crate::field::Field;
use crate::tuning::{Path, cutoff};

/// The iteration runs until the basis has about this degree; beyond it, products are quicker.
const RECURSION_CUTOFF: usize = 24;

/// A basis of the approximants that is reduced for some shifts.
pub(crate) struct Approximants<F: Field> {
    pub(crate) basis: PolyMatrix<F>,
    /// The level of each row under those shifts.
    pub(crate) levels: Vec<i64>,
}

impl<F: Field> Approximants<F> {
    /// `shifts` has one entry for each row of `series`.
    pub(crate) fn new(series: &PolyMatrix<F>, order: usize, shifts: &[i64], field: &F) -> Self {
        let (height, width) = (series.height(), series.width());
        let rank_bound = (0..width).filter(|&column| series.column_length(column) > 0).count().min(height);
        if order <= 1 || order * rank_bound <= height * cutoff(RECURSION_CUTOFF, 1) {
            return Self::by_iteration(series, if rank_bound == 0 { 0 } else { order }, shifts, field);
        }
        Path::ApproximantRecursion.reach();
        let half = order / 2;
        let first = Self::new(&series.slice(0..half, field), half, shifts, field);
        let residual = first.basis.mul_window(series, half..order, field);
        first.extended(&residual, order - half, field).0
    }

    /// The basis for `further` more orders, and the factor that leads to it. `residual` is the basis times the
    /// series, divided by t to the order so far.
    pub(crate) fn extended(
        &self,
        residual: &PolyMatrix<F>,
        further: usize,
        field: &F,
    ) -> (Self, PolyMatrix<F>) {
        let next = Self::new(residual, further, &self.levels, field);
        (Self { basis: next.basis.mul(&self.basis, field), levels: next.levels }, next.basis)
    }

    /// At each order, the rows are taken by rising level. One whose error depends on those before it is mended by
    /// them, and the others are multiplied by t.
    fn by_iteration(series: &PolyMatrix<F>, order: usize, shifts: &[i64], field: &F) -> Self {
        let (height, width) = (series.height(), series.width());
        let storage = Storage::new(field, order * width);
        let strides = [storage.stride(height), storage.stride(width)];
        let identity = PolyMatrix::identity(height, field);
        // Each row of the basis, and its product with the series.
        let mut rows: Vec<[Strip<F>; 2]> = (identity.rows().iter().zip(series.rows()))
            .map(|(unit, row)| {
                [
                    storage.interleave_row(unit.iter(), strides[0], 1),
                    storage.interleave_row(row.iter(), strides[1], order),
                ]
            })
            .collect();
        let (mut levels, mut by_level) = (shifts.to_vec(), (0..height).collect::<Vec<_>>());
        let (mut span, mut pivots, mut error) = (Span::new(field, width), Vec::new(), Vec::new());
        for power in 0..order {
            by_level.sort_by_key(|&row| (levels[row], row));
            span.clear();
            for &row in &by_level {
                error.clear();
                error
                    .extend((0..width).map(|column| storage.get(&rows[row][1], power * strides[1] + column)));
                let Some(relation) = span.relation_or_insert(&error) else {
                    pivots.push(row);
                    continue;
                };
                let mut mended = std::mem::take(&mut rows[row]);
                for (part, strip) in mended.iter_mut().enumerate() {
                    storage.accumulate(
                        strip,
                        relation.iter().map(|(member, c)| (c, &rows[pivots[*member]][part], 0)),
                    );
                }
                rows[row] = mended;
            }
            for row in pivots.drain(..) {
                rows[row].iter_mut().zip(strides).for_each(|(strip, stride)| storage.raise(strip, stride));
                storage.truncate(&mut rows[row][1], order * strides[1]);
                levels[row] += 1;
            }
        }
        Self {
            basis: PolyMatrix::from_fn(height, height, |i, j| storage.extract(&rows[i][0], j, strides[0])),
            levels,
        }
    }
}
