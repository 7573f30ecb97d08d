//! The intersection of I with t^r I_inf (Theorem 3.1), by linear algebra over k and with no reduction.

use super::Ideal;
use super::fractions::{Fractions, degree, over_constants};
use super::table::combination;
use crate::{Error, Matrix, Polynomial, Result};

/// A system with more unknowns over k than this is refused.
const MOST_UNKNOWNS: i64 = 1 << 11;

/// The transition matrix T from the basis of I to that of I_inf. Both are triangular, so T is.
pub(super) struct Intersection(Fractions);

impl Intersection {
    pub fn new(finite: &Ideal, infinite: &Ideal) -> Intersection {
        Intersection(infinite.coordinates(&finite.basis_rows()))
    }

    /// A basis over k of the intersection, in coordinates on the basis of I: of the polynomial rows c for which
    /// no entry of c * T has a degree above r.
    ///
    /// Entry j of c * T depends only on the c_i with i >= j, so the conditions are met from the last to the first.
    pub fn basis(&self, r: i64) -> Result<Matrix<Polynomial>> {
        let (field, n) = (self.0.denominator.field(), self.0.rows().len());
        let bound = r + degree(&self.0.denominator) as i64;
        let free = |j: usize| (bound - degree(&self.0.rows()[j][j]) as i64 + 1).max(0);
        if (0..n).map(free).sum::<i64>() > MOST_UNKNOWNS {
            return Err(Error::TooLarge("the Riemann-Roch space"));
        }
        let mut solutions = Matrix::from_rows(field, n, []);
        for j in (0..n).rev() {
            let multiple_of_row = |i: i64| {
                let mut c = vec![Polynomial::zero(field); n];
                c[j] = Polynomial::monomial(field.one(), i as usize);
                c
            };
            let extended = self.extend(solutions, j, bound).into_rows();
            solutions =
                Matrix::from_rows(field, n, extended.into_iter().chain((0..free(j)).map(multiple_of_row)));
        }
        Ok(solutions)
    }

    /// The combinations of the solutions for the columns after j that some c_j makes solutions for column j too.
    /// The best c_j leaves the remainder by the diagonal entry.
    fn extend(&self, solutions: Matrix<Polynomial>, j: usize, bound: i64) -> Matrix<Polynomial> {
        let (field, n) = (self.0.denominator.field(), self.0.rows().len());
        let (column, mut rows) = (self.0.numerators.select_columns([j]), solutions.into_rows());
        let excess = |c: &mut Vec<Polynomial>| {
            let entry = combination(c, &column).remove(0);
            let (quotient, remainder) = entry.div_rem(&column[(j, 0)]).expect("the diagonal has no zero");
            c[j] = -quotient;
            let too_high = remainder.coefficients().iter().skip((bound + 1).max(0) as usize);
            vec![Polynomial::from_coefficients(field, too_high.cloned())]
        };
        let excesses = over_constants(field, &rows.iter_mut().map(excess).collect::<Vec<_>>());
        let solutions = Matrix::from_rows(field, n, rows);
        if excesses.column_count() == 0 {
            return solutions;
        }
        let kernel = excesses.left_kernel().map(|c| Polynomial::from(c.clone()));
        Matrix::from_rows(field, n, kernel.rows().iter().map(|c| combination(c, &solutions)))
    }
}
