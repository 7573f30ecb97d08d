//! Reduction of a nonsingular matrix A in time quasi-linear in its degree (Giorgi, Jeannerod and Villard).
//!
//! Cut the series of the inverse at a high order h: `A C + t^h E = I`. The rows v for which `v A^-1 E` is polynomial
//! are exactly the lattice of A, and that fraction is proper, so an approximant basis of its first terms holds a
//! reduced basis R, with `R A^-1 E = N`. The result is then proved: from `Q R = A` and `Q N = E` follows
//! `Q (R C + t^h N) = I`, so Q is unimodular.

use std::ops::Range;

use crate::field::{Field, Random, SeedableRng};
use crate::matrix::{Approximants, PolyMatrix, span};
use crate::parallel;
use crate::poly::Poly;

/// How many points are tried for an invertible value of the matrix, after zero.
const POINTS: usize = 8;

/// A basis of the same lattice that is reduced for `shifts`, or for zeros if they are spread wider than the degree.
/// `None` if the matrix is not square, no point was found at which it is invertible, or the proof failed.
pub(super) fn reduce<F: Field>(matrix: &PolyMatrix<F>, shifts: &[i64], field: &F) -> Option<PolyMatrix<F>> {
    if matrix.height() != matrix.width() || matrix.length() < 2 {
        return None;
    }
    let lowest = *shifts.iter().min()?;
    let is_narrow = shifts.iter().all(|shift| shift - lowest < matrix.length() as i64);
    let shifts: Vec<i64> = shifts.iter().map(|shift| if is_narrow { shift - lowest } else { 0 }).collect();
    if let Some(basis) = reduce_at_zero(matrix, &shifts, field) {
        return Some(basis);
    }
    // Moving the variable changes no degree and no leading coefficient.
    let point = regular_point(matrix, field)?;
    let basis = reduce_at_zero(&moved(matrix, &point, field), &shifts, field)?;
    Some(moved(&basis, &field.neg(&point), field))
}

fn regular_point<F: Field>(matrix: &PolyMatrix<F>, field: &F) -> Option<F::Elem> {
    // The seed is fixed, and the answer does not depend on the point anyway.
    let mut random = Random::seed_from_u64(0);
    let points = std::iter::once(field.one()).chain(std::iter::repeat_with(|| field.random(&mut random)));
    points.take(POINTS).find(|point| {
        let value = |row: &Vec<Poly<F>>| row.iter().map(|entry| entry.evaluate(point, field)).collect();
        span::inverse(&matrix.rows().iter().map(value).collect::<Vec<_>>(), field).is_some()
    })
}

fn moved<F: Field>(matrix: &PolyMatrix<F>, point: &F::Elem, field: &F) -> PolyMatrix<F> {
    let row = |row: &Vec<Poly<F>>| row.iter().map(|entry| entry.translated(point, field)).collect();
    PolyMatrix::new(parallel::map(matrix.rows(), matrix.size(), row), matrix.width())
}

fn reduce_at_zero<F: Field>(matrix: &PolyMatrix<F>, shifts: &[i64], field: &F) -> Option<PolyMatrix<F>> {
    let (size, block) = (matrix.height(), matrix.length() - 1);
    let expansion = Expansion { matrix, block, head: matrix.inverse_series(block, field)?, field };
    let residue = expansion.high_order_residue();
    let minus_one = PolyMatrix::identity(size, field).neg(field);
    // N has a lower degree than R, so under these shifts it does not raise a row's level.
    let shifts_of_both: Vec<i64> = shifts.iter().copied().chain(vec![1; size]).collect();
    let highest = *shifts.iter().max()? as usize;

    // The order must reach twice the degree of the answer, which is unknown: start with enough for half of A's.
    let mut tail = expansion.head.mul_window(&residue, 0..block, field);
    let mut approximants =
        Approximants { basis: PolyMatrix::identity(2 * size, field), levels: shifts_of_both };
    let mut reached = 0;
    for order in [block + highest + 1, 2 * (block + highest) + 1] {
        tail = expansion.continued(tail, reached.max(block)..order);
        let system = tail.clone().stack(minus_one.clone());
        approximants = if reached == 0 {
            Approximants::new(&system, order, &approximants.levels, field)
        } else {
            let residual = approximants.basis.mul_window(&system, reached..order, field);
            approximants.extended(&residual, order - reached, field).0
        };
        reached = order;
        let mut rows: Vec<usize> = (0..2 * size).collect();
        rows.sort_by_key(|&row| approximants.levels[row]);
        let (basis, numerator) =
            approximants.basis.select_rows(rows[..size].iter().copied()).split_columns(size);
        // Exact rows stop rising while the others go on: without a gap between them, a proof is not worth trying.
        if approximants.levels[rows[size - 1]] < approximants.levels[rows[size]]
            && matrix
                .right_quotient(&basis, shifts, field)
                .is_some_and(|q| q.mul(&numerator, field) == residue)
        {
            return Some(basis);
        }
    }
    None
}

/// The series of the inverse of `matrix`, in blocks as long as its degree.
struct Expansion<'a, F: Field> {
    matrix: &'a PolyMatrix<F>,
    block: usize,
    /// The first block.
    head: PolyMatrix<F>,
    field: &'a F,
}

impl<F: Field> Expansion<'_, F> {
    /// The first `count` terms of the residue at the end of this block of a series `A^-1 B`, where B has a lower
    /// degree than A.
    fn residue_after(&self, terms: &PolyMatrix<F>, count: usize) -> PolyMatrix<F> {
        self.matrix.mul_window(terms, self.block..self.block + count, self.field).neg(self.field)
    }

    /// The residue at an order that the degree of the adjugate cannot exceed, by Storjohann's high-order lifting:
    /// the two blocks around order h, times the residue there, give the block at order 2h.
    fn high_order_residue(&self) -> PolyMatrix<F> {
        let (block, field) = (self.block, self.field);
        let (mut last, mut blocks) = (self.head.clone(), 1);
        loop {
            let residue = self.residue_after(&last, block);
            if blocks + 1 >= self.matrix.height() {
                return residue;
            }
            let next = self.head.mul_window(&residue, 0..block, field);
            last = last.plus_shifted(&next, block, field).mul_window(&residue, block..2 * block, field);
            blocks = 2 * blocks + 1;
        }
    }

    /// A series `A^-1 B` that is known for a block or more, up to `wanted.start`, continued to `wanted.end`.
    fn continued(&self, mut series: PolyMatrix<F>, wanted: Range<usize>) -> PolyMatrix<F> {
        for known in wanted.clone().step_by(self.block) {
            let count = self.block.min(wanted.end - known);
            let residue = self.residue_after(&series.slice(known - self.block..known, self.field), count);
            series =
                series.plus_shifted(&self.head.mul_window(&residue, 0..count, self.field), known, self.field);
        }
        series
    }
}
