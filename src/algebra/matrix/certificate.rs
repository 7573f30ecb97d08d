//! The proof that a matrix is a basis of approximants.

use super::span::Span;
use super::{PolyMatrix, level};
use crate::algebra::field::Field;

/// Giorgi and Neiger's certificate that a square matrix is a basis of the approximants, and reduced for the shifts.
///
/// Rows that are approximants are U times a basis. If t divided det U, some combination of them would be t times an
/// approximant, with no constant term and no error at the order. The determinant test excludes all other factors.
pub(crate) fn is_approximant_basis<F: Field>(
    basis: &PolyMatrix<F>,
    series: &PolyMatrix<F>,
    order: usize,
    shifts: &[i64],
    field: &F,
) -> bool {
    let product = basis.mul_window(series, 0..order + 1, field);
    let terms = basis.slice(0..1, field).beside(product.slice(order..order + 1, field));
    let mut span = Span::new(field, terms.width());
    basis.height() == basis.width()
        && product.slice(0..order, field).length() == 0
        && terms.coefficient(0, field).iter().all(|row| span.relation_or_insert(row).is_none())
        && has_monomial_determinant(basis, series, order, shifts, field)
}

/// Whether independent approximants are reduced, and have a determinant c t^k with k the number of independent conditions.
///
/// The paper evaluates the determinant at a random point, which may prove nothing over a small field. Here two bounds
/// meet instead: t^k divides the determinant, and the levels less the shifts bound its degree, which reduced rows attain.
fn has_monomial_determinant<F: Field>(
    approximants: &PolyMatrix<F>,
    series: &PolyMatrix<F>,
    order: usize,
    shifts: &[i64],
    field: &F,
) -> bool {
    let excess = |(row, &shift): (&Vec<_>, &i64)| Some(i128::from(level(row, shifts)?) - i128::from(shift));
    let degree: Option<i128> = approximants.rows().iter().zip(shifts).map(excess).sum();
    degree
        .and_then(|degree| usize::try_from(degree).ok())
        .is_some_and(|degree| series.has_independent_conditions(order, degree, field))
}

#[cfg(test)]
mod tests {
    use dashu_ratio::RBig;

    use super::*;
    use crate::algebra::field::{Random, Rationals, SeedableRng, WordPrime};
    use crate::algebra::matrix::Approximants;
    use crate::algebra::matrix::tests::{below, random_matrix};
    use crate::algebra::poly::Poly;
    use crate::algebra::tests::{effort, sample_fields};
    use crate::algebra::with_field;

    #[test]
    fn the_certificate_refuses_too_large_and_too_small_a_module() {
        let power = |degree| PolyMatrix::from_fn(1, 1, |_, _| Poly::monomial(RBig::ONE, degree, &Rationals));
        let verdicts =
            [1, 2, 3].map(|degree| is_approximant_basis(&power(degree), &power(1), 3, &[0], &Rationals));
        assert_eq!(verdicts, [false, true, false]);
    }

    /// A product of thin factors plus multiples of powers of t, so that the invariant factors at t differ.
    fn degenerate_series<F: Field>(order: usize, random: &mut Random, field: &F) -> PolyMatrix<F> {
        let [height, width] = [1 + below(4, random), 1 + below(4, random)];
        let mut series = PolyMatrix::zero(height, width);
        for _ in 0..below(5, random) {
            let [left, right] = [[height, 1], [1, width]].map(|shape| random_matrix(shape, 3, random, field));
            let raised = right.map(|entry| entry.shifted(below(2, random) * below(order, random), field));
            series.add_shifted(&left.mul(&raised, field), below(order, random), field);
        }
        series
    }

    fn check_determinant_test<F: Field>(longest: usize, random: &mut Random, field: &F) {
        let order = 1 + below(longest, random);
        let series = degenerate_series(order, random, field);
        let shifts: Vec<i64> = (0..series.height()).map(|_| below(7, random) as i64 - 3).collect();
        let basis = Approximants::new(&series, order, &shifts, None, field).basis;
        assert!(is_approximant_basis(&basis, &series, order, &shifts, field));
        // Both are 1 at 0, and over GF(2) the second is 1 at every point.
        for length in [2, 3] {
            let (factor, row) = (Poly::new(vec![field.one(); length], field), below(basis.height(), random));
            let entry =
                |i, j| if i == row { basis[(i, j)].mul(&factor, field) } else { basis[(i, j)].clone() };
            let smaller = PolyMatrix::from_fn(basis.height(), basis.width(), entry);
            assert!(!is_approximant_basis(&smaller, &series, order, &shifts, field));
        }
    }

    #[test]
    fn the_certificate_refuses_a_row_times_a_factor_prime_to_t() {
        let mut random = Random::seed_from_u64(1);
        for any in sample_fields() {
            with_field!(&any, field => (0..4 * effort()).for_each(|_| check_determinant_test(6, &mut random, field)));
        }
    }

    #[test]
    fn the_determinant_test_is_exact_over_the_smallest_field() {
        let (mut random, field) = (Random::seed_from_u64(2), WordPrime::new(2));
        (0..400 * effort()).for_each(|_| check_determinant_test(20, &mut random, &field));
    }
}
