//! Matrices over k(t).

use std::fmt;
use std::ops::{Index, Neg};
use std::sync::Arc;

use super::operators::{or_panic, pad};
use super::{Field, Lattice, RationalFunction};
use crate::algebra::field::Field as Arithmetic;
use crate::algebra::matrix::PolyMatrix;
use crate::algebra::poly::Fraction;
use crate::algebra::with_field;
use crate::control::watch::{Stage, advance, checkpoint};
use crate::control::{Error, Limit, Limits, Result, count};

/// A matrix of rational functions, of any shape. Its rows are the vectors. Cloning is cheap.
///
/// Matrices have `+`, `-` and `*`, by value and by reference, which panic on different fields and on shapes that do
/// not fit; `try_add` and so on return the error. `matrix[(i, j)]` is an entry, counted from 0. A matrix is displayed
/// as a list of rows, with `{:#}` one a line, which [`Field::parse_matrix`] reads back. With no rows that
/// list does not show the width; serde keeps it.
///
/// ```
/// use polylat::{Field, Matrix};
///
/// let k = Field::prime(7)?;
/// let t = k.variable();
/// let m = Matrix::from_rows(&k, [[t.pow(2) + 1, t.clone()], [t.clone(), k.polynomial(&[1])]])?;
/// assert_eq!(m[(0, 0)].numerator().residues(), Some(vec![1, 0, 1]));
/// assert_eq!(m.inverse().unwrap().to_string(), "[[1, 6*t], [6*t, t^2 + 1]]");
/// assert_eq!(&m * m.inverse().unwrap(), Matrix::identity(&k, 2));
/// assert_eq!(Matrix::from_integers(&k, &[[1, 2], [4, 1]])?.rank(), 1);
/// # Ok::<(), polylat::Error>(())
/// ```
#[derive(Clone, PartialEq, Hash)]
pub struct Matrix {
    field: Field,
    rows: Arc<Vec<Vec<RationalFunction>>>,
    width: usize,
}

impl Matrix {
    /// The rows have this width, and their entries this field.
    pub(crate) fn new(field: &Field, rows: Vec<Vec<RationalFunction>>, width: usize) -> Self {
        Self { field: field.clone(), rows: Arc::new(rows), width }
    }

    pub(super) fn wrap<F: Arithmetic>(field: &Field, matrix: PolyMatrix<F>, k: &F) -> Self {
        let (width, mut rows) = (matrix.width(), Vec::new());
        for row in matrix.into_rows() {
            rows.push(
                row.into_iter()
                    .map(|entry| RationalFunction::new(field, Fraction::from_poly(entry, k)))
                    .collect(),
            );
        }
        Self::new(field, rows, width)
    }

    /// The entries are copied only if they are shared.
    pub(super) fn take<F: Arithmetic>(self, _: &F) -> Vec<Vec<Fraction<F>>> {
        let mut rows = Vec::new();
        for row in Arc::unwrap_or_clone(self.rows) {
            rows.push(row.into_iter().map(RationalFunction::take).collect());
        }
        rows
    }

    /// The matrix of some rows of elements, polynomials or rational functions. With no rows it has no columns.
    ///
    /// Rows of different lengths are an error, and so is an entry over another field.
    pub fn from_rows(
        field: &Field,
        rows: impl IntoIterator<Item = impl IntoIterator<Item = impl Into<RationalFunction>>>,
    ) -> Result<Self> {
        Self::checked(field, rows.into_iter().map(|row| row.into_iter().map(Into::into).collect()).collect())
    }

    fn checked(field: &Field, rows: Vec<Vec<RationalFunction>>) -> Result<Self> {
        let width = rows.first().map_or(0, Vec::len);
        if let Some(index) = rows.iter().position(|row| row.len() != width) {
            return Err(Error::input(format!("ragged rows: rows[{index}] and rows[0] differ in length")));
        }
        rows.iter().flatten().try_for_each(|entry| field.require(entry.field()))?;
        Ok(Self::new(field, rows, width))
    }

    /// The matrix of the images of some integers. Rows of different lengths are an error.
    pub fn from_integers<C: Copy + Into<i128>>(field: &Field, rows: &[impl AsRef<[C]>]) -> Result<Self> {
        Self::from_rows(field, rows.iter().map(|row| row.as_ref().iter().map(|&c| field.polynomial(&[c]))))
    }

    /// The matrix of polynomials, each a list of integers from degree 0 upward. Rows of different lengths are an error.
    pub fn from_coefficients<C, P>(field: &Field, rows: &[impl AsRef<[P]>]) -> Result<Self>
    where
        C: Copy + Into<i128>,
        P: AsRef<[C]>,
    {
        let entry = |coefficients: &P| field.polynomial(coefficients.as_ref());
        Self::from_rows(field, rows.iter().map(|row| row.as_ref().iter().map(entry)))
    }

    /// The matrix with `entry(i, j)` in row i and column j. It keeps its width even with no rows.
    ///
    /// An entry over another field is an error, and so is a shape that is too large for memory.
    pub fn from_fn<E: Into<RationalFunction>>(
        field: &Field,
        height: usize,
        width: usize,
        mut entry: impl FnMut(usize, usize) -> E,
    ) -> Result<Self> {
        Self::admit(height, width)?;
        Ok(Self { width, ..Self::checked(field, grid(height, width, &mut |i, j| entry(i, j).into()))? })
    }

    /// Refuses a shape that cannot fit in memory. Even with no entries, each row and each column takes some.
    pub(crate) fn admit(height: usize, width: usize) -> Result<()> {
        let bytes = (height as f64 + 1.0) * (width as f64 + 1.0) * size_of::<RationalFunction>() as f64;
        Limits::NONE.check(Limit::Memory, bytes, "the memory for this matrix")
    }

    /// The matrix of zeros. It panics on a shape that [`Matrix::from_fn`] refuses.
    #[track_caller]
    pub fn zero(field: &Field, height: usize, width: usize) -> Self {
        or_panic(Self::admit(height, width));
        Self::new(field, vec![vec![field.zero().into(); width]; height], width)
    }

    /// The identity matrix. It panics on a shape that [`Matrix::from_fn`] refuses.
    #[track_caller]
    pub fn identity(field: &Field, size: usize) -> Self {
        or_panic(Self::admit(size, size));
        let entries = [field.zero(), field.one()].map(RationalFunction::from);
        Self::new(field, grid(size, size, &mut |i, j| entries[usize::from(i == j)].clone()), size)
    }

    /// The field of constants.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// The number of rows.
    pub fn height(&self) -> usize {
        self.rows.len()
    }

    /// The number of columns.
    pub fn width(&self) -> usize {
        self.width
    }

    /// The rows.
    pub fn rows(&self) -> &[Vec<RationalFunction>] {
        &self.rows
    }

    /// The entries as by [`Polynomial::residues`](crate::Polynomial::residues), if they are such polynomials.
    pub fn residues(&self) -> Option<Vec<Vec<Vec<u64>>>> {
        self.field.polynomial(&[0]).residues()?;
        self.rows
            .iter()
            .map(|row| row.iter().map(|entry| entry.to_polynomial()?.residues()).collect())
            .collect()
    }

    /// The matrix whose rows are the columns.
    #[must_use]
    pub fn transposed(&self) -> Self {
        Self::new(
            &self.field,
            grid(self.width, self.height(), &mut |i, j| self[(j, i)].clone()),
            self.height(),
        )
    }

    fn map(&self, entry: &mut dyn FnMut(usize, usize) -> RationalFunction) -> Self {
        Self::new(&self.field, grid(self.height(), self.width, entry), self.width)
    }

    /// The product with an element, a polynomial or a rational function. Different fields are an error.
    pub fn scaled(&self, factor: impl Into<RationalFunction>) -> Result<Self> {
        let factor = factor.into();
        self.field.require(factor.field())?;
        Ok(self.map(&mut |i, j| &self[(i, j)] * &factor))
    }

    /// The sum. Different fields or shapes are an error.
    pub fn try_add(&self, other: &Self) -> Result<Self> {
        self.require_fit(other, (self.height(), self.width) == (other.height(), other.width))?;
        Ok(self.map(&mut |i, j| &self[(i, j)] + &other[(i, j)]))
    }

    /// The difference. Different fields or shapes are an error.
    pub fn try_sub(&self, other: &Self) -> Result<Self> {
        self.try_add(&-other)
    }

    /// The product, by one product of polynomial matrices. Different fields are an error, and so are shapes that do
    /// not fit each other or the memory.
    pub fn try_mul(&self, other: &Self) -> Result<Self> {
        self.require_fit(other, self.width == other.height())?;
        Self::admit(self.height(), other.width)?;
        let [left, right] = [self.transposed(), other.clone()].map(Self::cleared);
        let product = with_field!(self.field.any(), k => {
            let [left, right] = [left.0.transposed(), right.0].map(|factor| factor.numerators(k));
            Self::wrap(&self.field, left.mul(&right, k), k)
        });
        let divided = |entry: RationalFunction, by: &RationalFunction| {
            if by.degree() == Some(0) { entry } else { entry / by }
        };
        Ok(product.map(&mut |i, j| divided(divided(product[(i, j)].clone(), &left.1[i]), &right.1[j])))
    }

    /// The numerators over the common denominator of each column, and those denominators.
    fn cleared(self) -> (Self, Vec<RationalFunction>) {
        let (field, width) = (self.field.clone(), self.width);
        with_field!(field.any(), k => {
            let (numerators, denominators) = PolyMatrix::cleared(self.take(k), width, k);
            let denominators = Self::wrap(&field, PolyMatrix::new(vec![denominators], width), k);
            (Self::wrap(&field, numerators, k), denominators.rows[0].clone())
        })
    }

    /// The numerators over the common denominator of each column.
    pub(super) fn numerators<F: Arithmetic>(self, k: &F) -> PolyMatrix<F> {
        let width = self.width;
        PolyMatrix::cleared(self.take(k), width, k).0
    }

    fn require_fit(&self, other: &Self, fits: bool) -> Result<()> {
        self.field.require(&other.field)?;
        let [own, other] = [self, other].map(|matrix| format!("{} x {}", matrix.height(), matrix.width));
        if fits { Ok(()) } else { Err(Error::input(format!("the shapes {own} and {other} do not fit"))) }
    }

    /// Refuses vectors that do not lie in a space over this field with this dimension.
    pub(crate) fn require_space(&self, field: &Field, dimension: usize) -> Result<()> {
        field.require(&self.field)?;
        if self.width == dimension || (self.height(), self.width) == (0, 0) {
            return Ok(());
        }
        let entries = count(self.width, "entry", "entries");
        Err(Error::input(format!("a vector here has {entries}, but one of the space has {dimension}")))
    }

    /// The rank over k(t). It costs a reduction, and for constants one elimination.
    pub fn rank(&self) -> usize {
        Lattice::from(self).minima().len()
    }

    /// The inverse, if the matrix is square and has one. It costs O(n^3) operations of k(t).
    pub fn inverse(&self) -> Option<Self> {
        let size = Some(self.width).filter(|&width| width == self.height())?;
        let identity = Self::identity(&self.field, size);
        let mut rows: Vec<_> =
            self.rows.iter().zip(identity.rows()).map(|(a, b)| [&a[..], b].concat()).collect();
        let _stage = Stage::begin("inverting", size);
        for column in 0..size {
            let (index, scale) =
                (column..size).find_map(|index| Some((index, rows[index][column].inverse()?)))?;
            let pivot: Vec<_> = rows.remove(index).iter().map(|entry| entry * &scale).collect();
            for row in rows.iter_mut().filter(|row| !row[column].is_zero()) {
                checkpoint();
                let factor = row[column].clone();
                let pairs = row.iter_mut().zip(&pivot).filter(|(_, entry)| !entry.is_zero());
                pairs.for_each(|(own, entry)| *own -= entry * &factor);
            }
            rows.insert(column, pivot);
            advance("inverting", 1);
        }
        Some(Self::new(&self.field, rows.into_iter().map(|mut row| row.split_off(size)).collect(), size))
    }

    /// Each entry as it is displayed, in a variable of this name.
    pub fn to_strings_in(&self, variable: &str) -> Vec<Vec<String>> {
        self.rows.iter().map(|row| row.iter().map(|entry| entry.to_string_in(variable)).collect()).collect()
    }
}

fn grid(
    height: usize,
    width: usize,
    entry: &mut dyn FnMut(usize, usize) -> RationalFunction,
) -> Vec<Vec<RationalFunction>> {
    (0..height).inspect(|_| checkpoint()).map(|i| (0..width).map(|j| entry(i, j)).collect()).collect()
}

impl Index<(usize, usize)> for Matrix {
    type Output = RationalFunction;

    fn index(&self, (row, column): (usize, usize)) -> &RationalFunction {
        &self.rows[row][column]
    }
}

impl Neg for &Matrix {
    type Output = Matrix;

    fn neg(self) -> Matrix {
        self.map(&mut |i, j| -&self[(i, j)])
    }
}

impl fmt::Display for Matrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rows: Vec<String> = self.rows.iter().map(|row| format!("{row:?}")).collect();
        pad(f, &format!("[{}]", rows.join(if f.alternate() { ",\n " } else { ", " })))
    }
}
