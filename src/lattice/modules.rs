//! Lattices that are given by conditions: approximants and left kernels.

use dashu_ratio::RBig;

use super::Lattice;
use super::order::Order;
use crate::field::Field;
use crate::matrix::span::Span;
use crate::matrix::{Approximants, PolyMatrix, narrow_gaps};
use crate::parallel;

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
                is_approximant_basis(&basis, &uniform, order, field),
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

/// Giorgi and Neiger's certificate, for a square matrix whose determinant is a power of t. If its rows generated too
/// little, some combination of them would be t times an approximant, with no constant term and no error at the order.
pub(crate) fn is_approximant_basis<F: Field>(
    basis: &PolyMatrix<F>,
    series: &PolyMatrix<F>,
    order: usize,
    field: &F,
) -> bool {
    let product = basis.mul_window(series, 0..order + 1, field);
    let terms = basis.slice(0..1, field).beside(product.slice(order..order + 1, field));
    let mut span = Span::new(field, terms.width());
    product.slice(0..order, field).length() == 0
        && terms.coefficient(0, field).iter().all(|row| span.relation_or_insert(row).is_none())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::field::Rationals;
    use crate::poly::Poly;

    #[test]
    fn the_certificate_refuses_too_large_and_too_small_a_module() {
        let power = |degree| PolyMatrix::from_fn(1, 1, |_, _| Poly::monomial(RBig::ONE, degree, &Rationals));
        let verdicts = [1, 2, 3].map(|degree| is_approximant_basis(&power(degree), &power(1), 3, &Rationals));
        assert_eq!(verdicts, [false, true, false]);
    }
}
