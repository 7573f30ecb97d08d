//! Approximant bases by divide and conquer (Giorgi, Jeannerod and Villard's PM-Basis), for any shift.
//!
//! The approximants of a matrix F at order n are the rows v with `v * F = 0` modulo t^n.

use super::{PolyMatrix, elimination};
use crate::algebra::field::Field;
use crate::control::Sort;
use crate::control::tuning::{Path, cutoff};
use crate::control::watch::{Stage, advance};

/// For up to so many rows, elimination runs until the basis has about this degree; beyond it, products are quicker.
/// The degrees double from there, and so stay just below the lengths of the transforms.
const RECURSION_CUTOFFS: [(usize, usize); 4] = [(20, 31), (48, 15), (96, 7), (usize::MAX, 3)];
/// Over an extension only the products are vectorised, so they take over sooner: with tables, and without.
const EXTENSION_CUTOFFS: [usize; 2] = [15, 2];

/// A basis of the approximants that is reduced for some shifts.
pub(crate) struct Approximants<F: Field> {
    pub(crate) basis: PolyMatrix<F>,
    /// The level of each row under those shifts.
    pub(crate) levels: Vec<i64>,
    pub(crate) order: usize,
    /// Whether the rows of a `Goal` look exact, so that the order may be lower than was asked for.
    pub(crate) has_settled: bool,
}

/// Exact rows stop rising while the others go on. The goal is reached when the lowest `rows` stand still, `gap` below
/// all the others.
#[derive(Clone, Copy)]
pub(crate) struct Goal {
    pub(crate) rows: usize,
    pub(crate) gap: i64,
}

impl<F: Field> Approximants<F> {
    /// `shifts` has one entry for each row of `series`.
    pub(crate) fn new(
        series: &PolyMatrix<F>,
        order: usize,
        shifts: &[i64],
        goal: Option<Goal>,
        field: &F,
    ) -> Self {
        let is_not_zero = |column: &usize| {
            let mut entries = series.rows().iter().map(|row| row[*column].coefficients());
            entries.any(|entry| entry.iter().take(order).any(|c| !field.is_zero(c)))
        };
        let columns: Vec<usize> = (0..series.width()).filter(is_not_zero).collect();
        let _stage = Stage::begin("approximating", order);
        let shortest = Self::eliminated_order(series.height(), columns.len(), field);
        if order <= shortest || columns.is_empty() {
            let (basis, levels) = elimination::approximants(series, &columns, order, shifts, field);
            advance("approximating", order);
            let has_settled = goal.is_some_and(|goal| goal.is_reached(shifts, &levels));
            return Self { basis, levels, order, has_settled };
        }
        Path::ApproximantRecursion.reach();
        let first = Self::new(series, shortest << ((order - 1) / shortest).ilog2(), shifts, goal, field);
        if first.has_settled {
            return first;
        }
        let residual = first.basis.mul_window(series, first.order..order, field);
        first.extended(&residual, order - first.order, goal, field).0
    }

    /// The highest order that is left to elimination, for a series with so many columns that are not zero.
    pub(crate) fn eliminated_order(height: usize, columns: usize, field: &F) -> usize {
        let (_, degree) =
            RECURSION_CUTOFFS.into_iter().find(|(rows, _)| height <= *rows).expect("the last takes all");
        let is_extension = field.degree() > 1 && field.digit_field().is_some();
        let degree = if is_extension {
            degree.min(EXTENSION_CUTOFFS[usize::from(!F::HAS_WORD_ELEMENTS)])
        } else {
            degree
        };
        (height * cutoff(degree, 1) / columns.max(1)).max(1)
    }

    /// The basis for `further` more orders, and the factor that leads to it. `residual` is the basis times the
    /// series, divided by t to the order so far.
    pub(crate) fn extended(
        &self,
        residual: &PolyMatrix<F>,
        further: usize,
        goal: Option<Goal>,
        field: &F,
    ) -> (Self, PolyMatrix<F>) {
        let next = Self::new(residual, further, &self.levels, goal, field);
        (
            Self { basis: next.basis.mul(&self.basis, field), order: self.order + next.order, ..next },
            next.basis,
        )
    }

    pub(crate) fn rows_by_level(&self) -> Vec<usize> {
        by_level(&self.levels)
    }
}

fn by_level(levels: &[i64]) -> Vec<usize> {
    let mut rows: Vec<usize> = (0..levels.len()).collect();
    rows.arrange_by_key(|&row| levels[row]);
    rows
}

impl Goal {
    fn is_reached(self, before: &[i64], after: &[i64]) -> bool {
        let rows = by_level(after);
        rows[..self.rows].iter().all(|&row| before[row] == after[row])
            && after[rows[self.rows]] - after[rows[self.rows - 1]] >= self.gap
    }
}
