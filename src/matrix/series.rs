//! Matrices of power series: inverses by Newton's iteration.

use super::{PolyMatrix, span};
use crate::field::Field;

impl<F: Field> PolyMatrix<F> {
    /// The inverse modulo `t^length` of a square matrix, if its constant term is invertible.
    pub(crate) fn inverse_series(&self, length: usize, field: &F) -> Option<Self> {
        if length <= 1 {
            return Some(Self::from_constants(&span::inverse(&self.coefficient(0, field), field)?, field));
        }
        let known = length.div_ceil(2);
        let inverse = self.inverse_series(known, field)?;
        let error = self.mul_window(&inverse, known..length, field);
        let correction = inverse.mul_window(&error, 0..length - known, field).neg(field);
        Some(inverse.plus_shifted(&correction, known, field))
    }
}
