//! Linear algebra over the fields k and K: echelon forms, rank, determinant, kernel, solving.

use super::matrix::{add_multiple, scale_vector};
use super::{Element, Matrix, Polynomial, RationalFunction, Ring};
use crate::{Error, Result};

/// The entries that form a field: [`Element`] and [`RationalFunction`].
pub trait Scalar: Ring + Elimination {}

impl Scalar for Element {}
impl Scalar for RationalFunction {}

/// Gaussian elimination, in the way that suits the entries. Other crates cannot name this trait.
pub trait Elimination: Sized {
    /// The pivot columns of an echelon form, and the determinant in case the matrix is square and invertible.
    fn pivots_and_determinant(matrix: &Matrix<Self>) -> (Vec<usize>, Self);

    /// The nonzero rows of the reduced row echelon form, and their pivot columns.
    fn reduced_echelon(matrix: &Matrix<Self>) -> (Matrix<Self>, Vec<usize>);
}

impl<T: Scalar> Matrix<T> {
    /// The nonzero rows of the reduced row echelon form, and their pivot columns.
    pub fn reduced_echelon(&self) -> (Matrix<T>, Vec<usize>) {
        T::reduced_echelon(self)
    }

    /// The columns that are not combinations of those before them.
    pub(crate) fn independent_columns(&self) -> Vec<usize> {
        T::pivots_and_determinant(self).0
    }

    /// The rank.
    pub fn rank(&self) -> usize {
        self.independent_columns().len()
    }

    /// The determinant. A matrix that is not square is an error.
    pub fn determinant(&self) -> Result<T> {
        Error::check_size("rows in a square matrix", self.column_count(), self.row_count())?;
        let (pivots, determinant) = T::pivots_and_determinant(self);
        Ok(if pivots.len() == self.row_count() { determinant } else { T::from_constant(self.field().zero()) })
    }

    /// A basis of the vectors v with v * self = 0.
    ///
    /// There is one for each row that depends on those before it. It has the entry 1 there, and its other nonzero
    /// entries stand at earlier, independent rows.
    pub fn left_kernel(&self) -> Matrix<T> {
        let (echelon, independent) = self.transpose().reduced_echelon();
        let relation = |dependent: usize| {
            let mut relation = vec![T::from_constant(self.field().zero()); self.row_count()];
            relation[dependent] = T::from_constant(self.field().one());
            for (row, &i) in echelon.rows().iter().zip(&independent) {
                relation[i] = row[dependent].negated();
            }
            relation
        };
        let dependent = (0..self.row_count()).filter(|i| !independent.contains(i));
        Matrix::from_rows(self.field(), self.row_count(), dependent.map(relation))
    }

    /// A matrix X with X * self = targets, if there is one.
    pub fn solve_left(&self, targets: &Matrix<T>) -> Result<Option<Matrix<T>>> {
        let unknowns = self.row_count();
        let (echelon, pivots) = self.stack(targets)?.transpose().reduced_echelon();
        if pivots.iter().any(|&pivot| pivot >= unknowns) {
            return Ok(None);
        }
        let entry = |i, j| match pivots.binary_search(&j) {
            Ok(row) => echelon[(row, unknowns + i)].clone(),
            Err(_) => T::from_constant(self.field().zero()),
        };
        Ok(Some(Matrix::from_fn(self.field(), targets.row_count(), unknowns, entry)))
    }

    /// The inverse. A matrix that is singular or not square is an error.
    pub fn inverse(&self) -> Result<Matrix<T>> {
        Error::check_size("rows in a square matrix", self.column_count(), self.row_count())?;
        self.solve_left(&Matrix::identity(self.field(), self.row_count()))?.ok_or(Error::DependentRows)
    }
}

/// What an elimination leaves.
struct Echelon<T> {
    /// The nonzero rows.
    rows: Vec<Vec<T>>,
    /// The pivot column of each.
    pivots: Vec<usize>,
    /// The determinant, in case the matrix is square and invertible.
    determinant: T,
}

/// Moves to position `rank` a row from there on that is not zero in `column`, and says whether there is one. An
/// exchange negates one of the two rows, to keep the determinant.
fn find_pivot<T: Ring>(rows: &mut [Vec<T>], rank: usize, column: usize) -> bool {
    let Some(found) = (rank..rows.len()).find(|&i| !rows[i][column].vanishes()) else { return false };
    if found != rank {
        rows.swap(found, rank);
        rows[found] = rows[found].iter().map(T::negated).collect();
    }
    true
}

/// The elimination of Gauss and Jordan.
fn gauss_jordan(matrix: &Matrix<Element>) -> Echelon<Element> {
    let (mut rows, mut pivots, mut determinant) = (matrix.rows().to_vec(), Vec::new(), matrix.field().one());
    for column in 0..matrix.column_count() {
        let rank = pivots.len();
        if !find_pivot(&mut rows, rank, column) {
            continue;
        }
        determinant = determinant * &rows[rank][column];
        rows[rank] = scale_vector(&rows[rank][column].inverse().expect("a pivot is a unit"), &rows[rank]);
        for i in 0..rows.len() {
            if i != rank && !rows[i][column].is_zero() {
                rows[i] = add_multiple(&rows[i], &-&rows[i][column], &rows[rank]);
            }
        }
        pivots.push(column);
    }
    rows.truncate(pivots.len());
    Echelon { rows, pivots, determinant }
}

/// Bareiss' elimination over A. Each entry stays a minor of the matrix, so every division is exact and no
/// greatest common divisor is needed. With `clear_above`, the entries above the pivots become zero too.
fn bareiss(matrix: &Matrix<Polynomial>, clear_above: bool) -> Echelon<Polynomial> {
    let (mut rows, mut pivots, mut minor) =
        (matrix.rows().to_vec(), Vec::new(), Polynomial::one(matrix.field()));
    for column in 0..matrix.column_count() {
        let rank = pivots.len();
        if !find_pivot(&mut rows, rank, column) {
            continue;
        }
        let pivot_row = rows[rank].clone();
        for (i, row) in rows.iter_mut().enumerate() {
            if i > rank || (i < rank && clear_above) {
                bareiss_step(row, &pivot_row, column, &minor);
            }
        }
        minor = pivot_row[column].clone();
        pivots.push(column);
    }
    rows.truncate(pivots.len());
    Echelon { rows, pivots, determinant: minor }
}

/// Clears a column of `row` with `pivot_row`, where `minor` is the pivot of the step before.
pub(crate) fn bareiss_step(
    row: &mut [Polynomial],
    pivot_row: &[Polynomial],
    column: usize,
    minor: &Polynomial,
) {
    let factor = std::mem::replace(&mut row[column], Polynomial::zero(minor.field()));
    for j in (0..row.len()).filter(|&j| j != column) {
        row[j] = (&pivot_row[column] * &row[j] - &factor * &pivot_row[j]).exact_quotient(minor);
    }
}

impl Elimination for Element {
    fn pivots_and_determinant(matrix: &Matrix<Element>) -> (Vec<usize>, Element) {
        let echelon = gauss_jordan(matrix);
        (echelon.pivots, echelon.determinant)
    }

    fn reduced_echelon(matrix: &Matrix<Element>) -> (Matrix<Element>, Vec<usize>) {
        let echelon = gauss_jordan(matrix);
        (Matrix::from_rows(matrix.field(), matrix.column_count(), echelon.rows), echelon.pivots)
    }
}

impl Elimination for RationalFunction {
    fn pivots_and_determinant(matrix: &Matrix) -> (Vec<usize>, RationalFunction) {
        let (cleared, g) = matrix.clear_denominators();
        let echelon = bareiss(&cleared, false);
        let denominator =
            echelon.pivots.iter().fold(Polynomial::one(matrix.field()), |product, &j| product * &g[j]);
        (echelon.pivots, RationalFunction::quotient(echelon.determinant, denominator))
    }

    fn reduced_echelon(matrix: &Matrix) -> (Matrix, Vec<usize>) {
        let (cleared, g) = matrix.clear_denominators();
        let Echelon { rows, pivots, .. } = bareiss(&cleared, true);
        let entry = |i: usize, j: usize| {
            RationalFunction::quotient(&rows[i][j] * &g[pivots[i]], &rows[i][pivots[i]] * &g[j])
        };
        (Matrix::from_fn(matrix.field(), pivots.len(), matrix.column_count(), entry), pivots)
    }
}
