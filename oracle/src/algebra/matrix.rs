//! Matrices over k, A or K. Vectors are rows.

use std::ops::Index;

use super::{Field, Polynomial, RationalFunction, Ring};
use crate::budget::{charge, price};
use crate::{Error, Result};

/// A matrix of any shape, with no rows or no columns too. Its entries lie in K = k(t) unless `T` says otherwise.
///
/// ```
/// use polylat_oracle::{Field, Matrix};
///
/// // Each entry is a list of coefficients, from degree 0 upward.
/// let m = Matrix::from_integers(&Field::rationals(), &[&[&[0, 1], &[1]], &[&[], &[2]]])?;
/// assert_eq!(m.to_string(), "[[t, 1], [0, 2]]");
/// assert_eq!(m.inverse()?.to_string(), "[[1/t, -1/2/t], [0, 1/2]]");
/// # Ok::<(), polylat_oracle::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Matrix<T = RationalFunction> {
    field: Field,
    columns: usize,
    rows: Vec<Vec<T>>,
}

impl<T: Ring> Matrix<T> {
    /// The matrix with these rows. A row of another length, or an entry over another field, is an error.
    pub fn new(field: &Field, columns: usize, rows: Vec<Vec<T>>) -> Result<Self> {
        let matrix = Matrix { field: field.clone(), columns, rows };
        matrix.rows.iter().try_for_each(|row| check_vector(field, columns, row))?;
        Ok(matrix)
    }

    /// The same as [`Matrix::new`], for rows that are known to fit.
    pub(crate) fn from_rows(field: &Field, columns: usize, rows: impl IntoIterator<Item = Vec<T>>) -> Self {
        let rows = rows.into_iter().enumerate().inspect(|(i, _)| charge(price::row(*i, columns)));
        Matrix::new(field, columns, rows.map(|(_, row)| row).collect()).expect("the rows fit")
    }

    /// The matrix with entry(i, j) in row i and column j.
    pub(crate) fn from_fn(
        field: &Field,
        rows: usize,
        columns: usize,
        mut entry: impl FnMut(usize, usize) -> T,
    ) -> Self {
        Matrix::from_rows(field, columns, (0..rows).map(|i| (0..columns).map(|j| entry(i, j)).collect()))
    }

    /// The identity matrix.
    pub fn identity(field: &Field, size: usize) -> Self {
        Matrix::diagonal(field, &vec![T::from_constant(field.one()); size])
    }

    /// The square matrix with these entries on its diagonal.
    pub(crate) fn diagonal(field: &Field, entries: &[T]) -> Self {
        let entry = |i: usize, j| if i == j { entries[i].clone() } else { T::from_constant(field.zero()) };
        Matrix::from_fn(field, entries.len(), entries.len(), entry)
    }

    /// The constant field k.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// The number of rows.
    pub fn row_count(&self) -> usize {
        self.rows.len()
    }

    /// The number of columns.
    pub fn column_count(&self) -> usize {
        self.columns
    }

    /// Whether there are as many rows as columns.
    pub fn is_square(&self) -> bool {
        self.rows.len() == self.columns
    }

    /// The rows.
    pub fn rows(&self) -> &[Vec<T>] {
        &self.rows
    }

    /// The rows, by value.
    pub fn into_rows(self) -> Vec<Vec<T>> {
        self.rows
    }

    /// The transpose.
    pub fn transpose(&self) -> Self {
        Matrix::from_fn(&self.field, self.columns, self.row_count(), |i, j| self.rows[j][i].clone())
    }

    /// The matrix of the images of the entries, over the same constant field.
    pub(crate) fn map<U: Ring>(&self, image: impl Fn(&T) -> U) -> Matrix<U> {
        Matrix::from_fn(&self.field, self.row_count(), self.columns, |i, j| image(&self.rows[i][j]))
    }

    /// The rows with these indices, in this order.
    pub(crate) fn select_rows(&self, indices: impl IntoIterator<Item = usize>) -> Self {
        Matrix::from_rows(&self.field, self.columns, indices.into_iter().map(|i| self.rows[i].clone()))
    }

    /// The columns with these indices, in this order.
    pub(crate) fn select_columns(&self, indices: impl IntoIterator<Item = usize>) -> Self {
        let indices: Vec<usize> = indices.into_iter().collect();
        Matrix::from_fn(&self.field, self.row_count(), indices.len(), |i, j| self.rows[i][indices[j]].clone())
    }

    /// The rows of this matrix, then those of `below`.
    pub fn stack(&self, below: &Self) -> Result<Self> {
        self.field.check_same(&below.field)?;
        Error::check_size("columns", self.columns, below.columns)?;
        Ok(Matrix::from_rows(&self.field, self.columns, self.rows.iter().chain(&below.rows).cloned()))
    }

    /// The vector coefficients * self: a linear combination of the rows.
    pub fn combine_rows(&self, coefficients: &[T]) -> Result<Vec<T>> {
        check_vector(&self.field, self.row_count(), coefficients)?;
        let zero = vec![T::from_constant(self.field.zero()); self.columns];
        let terms = coefficients.iter().zip(&self.rows).filter(|(c, _)| !c.vanishes());
        Ok(terms.fold(zero, |sum, (c, row)| add_multiple(&sum, c, row)))
    }

    /// The product self * right.
    pub fn multiply(&self, right: &Self) -> Result<Self> {
        self.field.check_same(&right.field)?;
        Error::check_size("rows in the right factor", self.columns, right.row_count())?;
        let rows = self.rows.iter().map(|row| right.combine_rows(row)).collect::<Result<_>>()?;
        Matrix::new(&self.field, right.columns, rows)
    }
}

impl Matrix {
    /// The matrix of polynomials with these lists of integer coefficients, each from degree 0 upward.
    pub fn from_integers(field: &Field, rows: &[&[&[i64]]]) -> Result<Matrix> {
        let row =
            |row: &&[&[i64]]| row.iter().map(|entry| RationalFunction::from_integers(field, entry)).collect();
        Matrix::new(field, rows.first().map_or(0, |row| row.len()), rows.iter().map(row).collect())
    }

    /// The same matrix over A = k\[t\], if every entry is a polynomial.
    pub fn to_polynomials(&self) -> Option<Matrix<Polynomial>> {
        let polynomial = self.rows.iter().flatten().all(|entry| entry.as_polynomial().is_some());
        polynomial.then(|| self.map(|entry| entry.numerator().clone()))
    }

    /// The polynomial matrix self * diag(g), then g: the least common denominator of each column.
    pub(crate) fn clear_denominators(&self) -> (Matrix<Polynomial>, Vec<Polynomial>) {
        let common = |j: usize| {
            self.rows.iter().fold(Polynomial::one(&self.field), |lcm, row| lcm.lcm(row[j].denominator()))
        };
        let g: Vec<Polynomial> = (0..self.columns).map(common).collect();
        let entry = |i, j: usize| self[(i, j)].numerator() * g[j].exact_quotient(self[(i, j)].denominator());
        (Matrix::from_fn(&self.field, self.row_count(), self.columns, entry), g)
    }

    /// The height h(T) of Definition 2.9 (`matrixhight`): the largest height of an entry, and 0 if there is none.
    pub fn height(&self) -> usize {
        self.rows.iter().flatten().map(RationalFunction::height).max().unwrap_or(0)
    }

    /// The same matrix over a field higher in the tower.
    pub fn extend_field(&self, field: &Field) -> Result<Matrix> {
        let row = |row: &Vec<RationalFunction>| row.iter().map(|entry| entry.extend_field(field)).collect();
        Matrix::new(field, self.columns, self.rows.iter().map(row).collect::<Result<_>>()?)
    }
}

impl From<Matrix<Polynomial>> for Matrix {
    fn from(matrix: Matrix<Polynomial>) -> Matrix {
        matrix.map(|entry| entry.clone().into())
    }
}

impl<T> Index<(usize, usize)> for Matrix<T> {
    type Output = T;

    fn index(&self, (row, column): (usize, usize)) -> &T {
        &self.rows[row][column]
    }
}

/// Succeeds when the vector has this length and lies over this field.
pub(crate) fn check_vector<T: Ring>(field: &Field, length: usize, vector: &[T]) -> Result<()> {
    Error::check_size("entries in a row", length, vector.len())?;
    vector.iter().try_for_each(|entry| field.check_same(entry.constant_field()))
}

/// The vector x + a * y.
pub(crate) fn add_multiple<T: Ring>(x: &[T], a: &T, y: &[T]) -> Vec<T> {
    assert_eq!(x.len(), y.len());
    x.iter()
        .zip(y)
        .map(|(x, y)| if a.vanishes() || y.vanishes() { x.clone() } else { x.plus(&a.times(y)) })
        .collect()
}

/// The vector a * x.
pub(crate) fn scale_vector<T: Ring>(a: &T, x: &[T]) -> Vec<T> {
    x.iter().map(|x| a.times(x)).collect()
}
