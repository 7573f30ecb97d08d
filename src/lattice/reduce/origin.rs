//! A point at which a square matrix is invertible, so that its inverse is a power series there.

use std::borrow::Cow;

use crate::algebra::field::{Field, Random, SeedableRng};
use crate::algebra::matrix::{PolyMatrix, span};
use crate::algebra::poly::Poly;
use crate::control::parallel;

/// How many points are tried after zero.
const POINTS: usize = 8;

/// Moving the variable to it changes no degree and no leading coefficient.
pub(super) struct Origin<'a, F: Field> {
    point: F::Elem,
    field: &'a F,
}

impl<'a, F: Field> Origin<'a, F> {
    /// `None` if the matrix is not square, or singular at all the points that are tried.
    pub(super) fn new(matrix: &PolyMatrix<F>, field: &'a F) -> Option<Self> {
        if matrix.height() != matrix.width() {
            return None;
        }
        if span::inverse(&matrix.coefficient(0, field), field).is_some() {
            return Some(Self { point: field.zero(), field });
        }
        // The seed is fixed, and the lattice does not depend on the point anyway.
        let mut random = Random::seed_from_u64(0);
        let points = std::iter::once(field.one()).chain(std::iter::repeat_with(|| field.random(&mut random)));
        let is_regular = |point: &F::Elem| {
            let value = |row: &Vec<Poly<F>>| row.iter().map(|entry| entry.evaluate(point, field)).collect();
            span::inverse(&parallel::map(matrix.rows(), matrix.size(), value), field).is_some()
        };
        points.take(POINTS).find(is_regular).map(|point| Self { point, field })
    }

    /// The matrix in a variable that is zero here.
    pub(super) fn there<'m>(&self, matrix: &'m PolyMatrix<F>) -> Cow<'m, PolyMatrix<F>> {
        if self.field.is_zero(&self.point) {
            return Cow::Borrowed(matrix);
        }
        Cow::Owned(matrix.map_in_parallel(&|entry| entry.translated(&self.point, self.field)))
    }

    /// Undoes `there`.
    pub(super) fn back(&self, matrix: PolyMatrix<F>) -> PolyMatrix<F> {
        if self.field.is_zero(&self.point) {
            return matrix;
        }
        let point = self.field.neg(&self.point);
        matrix.map_in_parallel(&|entry| entry.translated(&point, self.field))
    }
}
