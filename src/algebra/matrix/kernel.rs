//! Left kernels, as the approximants that are exact.

use super::span::Span;
use super::{Approximants, PolyMatrix, is_zero_row};
use crate::algebra::field::Field;

impl<F: Field> PolyMatrix<F> {
    /// A basis of the rows v with `v * self = 0`, reduced for `shifts`. The time grows with the spread of the shifts.
    ///
    /// The order rises until the inexact rows of the approximant basis have independent errors. No combination of
    /// them is then in the kernel, so the exact rows generate it. `degree` is a guess at the degree of the answer.
    pub(crate) fn left_kernel(&self, shifts: &[i64], degree: usize, field: &F) -> Self {
        let (basis, [exact, _]) = self.exact_and_other_approximants(shifts, degree, field);
        basis.select_rows(exact)
    }

    /// The approximant basis in which the kernel is found, with the indices of its exact rows and of the others.
    pub(super) fn exact_and_other_approximants(
        &self,
        shifts: &[i64],
        degree: usize,
        field: &F,
    ) -> (Self, [Vec<usize>; 2]) {
        // A short column needs a lower order than a long one, so it joins in later.
        let (length, mut further) = (self.length(), degree + 1);
        let delays: Vec<_> = (0..self.width).map(|column| length - self.column_length(column)).collect();
        let series = Self::from_fn(self.height(), self.width, |i, j| self[(i, j)].shifted(delays[j], field));
        let mut approximants = Approximants::new(&series, length + further, shifts, None, field);
        let mut residual = approximants.basis.mul_window(&series, length + further..usize::MAX, field);
        loop {
            let is_exact = |row: &usize| is_zero_row(&residual.rows[*row]);
            let (exact, inexact): (Vec<_>, Vec<_>) = (0..self.height()).partition(is_exact);
            let (mut span, errors) = (Span::new(field, self.width), residual.coefficient(0, field));
            if inexact.iter().all(|&row| span.relation_or_insert(&errors[row]).is_none()) {
                return (approximants.basis, [exact, inexact]);
            }
            let factor;
            (approximants, factor) = approximants.extended(&residual, further, None, field);
            residual = factor.mul_window(&residual, further..usize::MAX, field);
            further *= 2;
        }
    }
}
