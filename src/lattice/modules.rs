//! Lattices that are given by conditions: approximants and left kernels.

use dashu_ratio::RBig;

use super::Lattice;
use super::order::Order;
use crate::algebra::field::Field;
use crate::algebra::matrix::{Approximants, PolyMatrix, is_approximant_basis, narrow_gaps};
use crate::control::parallel;

impl<F: Field> Lattice<F> {
    /// The rows v with `v * series = 0` modulo `t^orders[j]` in each column j. There is one weight for each row of
    /// `series`, and the rows of the result are a semi-reduced basis.
    pub(crate) fn approximants(
        series: &PolyMatrix<F>,
        orders: &[usize],
        weights: Vec<RBig>,
        field: &F,
    ) -> Self {
        let order = orders.iter().copied().max().unwrap_or(0);
        let raised =
            |i, j: usize| series[(i, j)].slice(0, orders[j], field).shifted(order - orders[j], field);
        let uniform = PolyMatrix::from_fn(series.height(), series.width(), raised);
        let shifts = Order::new(&weights).shifts;
        let basis = parallel::inside_pool(order.saturating_mul(series.height() * series.width()), || {
            let basis = Approximants::new(&uniform, order, &shifts, None, field).basis;
            assert!(
                is_approximant_basis(&basis, &uniform, order, &shifts, field),
                "the approximant basis is certified"
            );
            basis
        });
        Self::from_polynomials(field, weights, basis)
    }

    /// The polynomial rows v with `v * matrix = 0`. There is one weight for each row of `matrix`, and the rows of the
    /// result are a basis.
    pub(crate) fn left_kernel(matrix: &PolyMatrix<F>, weights: Vec<RBig>, field: &F) -> Self {
        // Wide gaps would raise the order by as much, so they are left to a reduction of the result.
        let shifts = narrow_gaps(&Order::new(&weights).shifts, matrix.length() / matrix.height().max(1));
        let generic_rank = matrix.height().saturating_sub(matrix.width()).max(1);
        let degree = matrix.length() * matrix.width().min(matrix.height()) / generic_rank;
        let kernel = || matrix.left_kernel(&shifts, degree.min(matrix.length()), field);
        Self::from_polynomials(field, weights, parallel::inside_pool(matrix.size(), kernel))
    }
}
