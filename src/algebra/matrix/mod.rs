//! Matrices of polynomials. Vectors are rows, and the field is the last argument of each operation.

mod approximant;
mod certificate;
mod compression;
mod conditions;
mod division;
mod elimination;
mod evaluation;
mod fractions;
mod kernel;
mod packing;
mod product;
mod series;
pub(crate) mod span;
pub(crate) mod storage;
mod triangular;
mod wrapping;

use std::ops::{Index, Range};

pub(crate) use approximant::{Approximants, Goal};
pub(crate) use certificate::is_approximant_basis;
pub use product::random_product;
pub(crate) use series::Expansion;
pub(crate) use triangular::Triangular;

use crate::algebra::field::Field;
use crate::algebra::poly::Poly;
use crate::control::{Sort, parallel};

/// A matrix of any shape; it knows its width even without rows.
#[derive(Clone, Debug)]
pub(crate) struct PolyMatrix<F: Field> {
    rows: Vec<Vec<Poly<F>>>,
    width: usize,
}

impl<F: Field> PartialEq for PolyMatrix<F> {
    fn eq(&self, other: &Self) -> bool {
        self.width == other.width && self.rows == other.rows
    }
}

impl<F: Field> Index<(usize, usize)> for PolyMatrix<F> {
    type Output = Poly<F>;

    fn index(&self, (row, column): (usize, usize)) -> &Poly<F> {
        &self.rows[row][column]
    }
}

impl<F: Field> PolyMatrix<F> {
    pub(crate) fn new(rows: Vec<Vec<Poly<F>>>, width: usize) -> Self {
        assert!(rows.iter().all(|row| row.len() == width), "the rows are ragged");
        Self { rows, width }
    }

    pub(crate) fn from_fn(
        height: usize,
        width: usize,
        mut entry: impl FnMut(usize, usize) -> Poly<F>,
    ) -> Self {
        Self::filled(height, width, &mut entry)
    }

    /// Compiled once for all closures.
    fn filled(height: usize, width: usize, entry: &mut dyn FnMut(usize, usize) -> Poly<F>) -> Self {
        Self { rows: (0..height).map(|i| (0..width).map(|j| entry(i, j)).collect()).collect(), width }
    }

    /// The entries come row by row.
    fn from_entries(height: usize, width: usize, entries: Vec<Poly<F>>) -> Self {
        let mut entries = entries.into_iter();
        Self::from_fn(height, width, |_, _| entries.next().expect("there is one for each place"))
    }

    pub(crate) fn zero(height: usize, width: usize) -> Self {
        Self::from_fn(height, width, |_, _| Poly::zero())
    }

    pub(crate) fn identity(size: usize, field: &F) -> Self {
        Self::from_fn(size, size, |i, j| if i == j { Poly::one(field) } else { Poly::zero() })
    }

    /// A square matrix over the field, as one of polynomials.
    pub(crate) fn from_constants(rows: &[Vec<F::Elem>], field: &F) -> Self {
        Self::from_fn(rows.len(), rows.len(), |i, j| Poly::constant(rows[i][j].clone(), field))
    }

    pub(crate) fn height(&self) -> usize {
        self.rows.len()
    }

    pub(crate) fn width(&self) -> usize {
        self.width
    }

    pub(crate) fn rows(&self) -> &[Vec<Poly<F>>] {
        &self.rows
    }

    pub(crate) fn into_rows(self) -> Vec<Vec<Poly<F>>> {
        self.rows
    }

    pub(crate) fn entries(&self) -> impl Iterator<Item = &Poly<F>> + Clone {
        self.rows.iter().flatten()
    }

    /// The degree plus one; zero for a zero matrix.
    pub(crate) fn length(&self) -> usize {
        self.entries().map(Poly::len).max().unwrap_or(0)
    }

    pub(crate) fn column_length(&self, column: usize) -> usize {
        self.rows.iter().map(|row| row[column].len()).max().unwrap_or(0)
    }

    /// The number of coefficients that the entries hold.
    pub(crate) fn size(&self) -> usize {
        self.entries().map(Poly::len).sum()
    }

    /// The matrix over the field of the coefficients of `t^power`.
    pub(crate) fn coefficient(&self, power: usize, field: &F) -> Vec<Vec<F::Elem>> {
        self.rows
            .iter()
            .map(|row| row.iter().map(|entry| entry.coefficient(power, field)).collect())
            .collect()
    }

    pub(crate) fn map<G: Field>(&self, mut image: impl FnMut(&Poly<F>) -> Poly<G>) -> PolyMatrix<G> {
        PolyMatrix::from_fn(self.height(), self.width, |i, j| image(&self.rows[i][j]))
    }

    pub(crate) fn map_in_parallel(&self, image: &(dyn Fn(&Poly<F>) -> Poly<F> + Sync)) -> Self {
        let rows = parallel::map(&self.rows, self.size(), |row| row.iter().map(image).collect());
        Self { rows, width: self.width }
    }

    /// The matrix whose coefficients are those of the degrees in `range`.
    pub(crate) fn slice(&self, range: Range<usize>, field: &F) -> Self {
        self.map_in_parallel(&|entry| entry.slice(range.start, range.end, field))
    }

    pub(crate) fn neg(&self, field: &F) -> Self {
        self.map_in_parallel(&|entry| entry.neg(field))
    }

    /// Adds `t^shift * other` in place.
    pub(crate) fn add_shifted(&mut self, other: &Self, shift: usize, field: &F) {
        assert_eq!((self.height(), self.width), (other.height(), other.width));
        parallel::for_each_mut(&mut self.rows, other.size(), |index, row| {
            row.iter_mut()
                .zip(&other.rows[index])
                .for_each(|(sum, entry)| sum.add_shifted(entry, shift, field));
        });
    }

    pub(crate) fn transposed(&self) -> Self {
        Self::from_fn(self.width, self.height(), |i, j| self.rows[j][i].clone())
    }

    pub(crate) fn select_rows(&self, indices: impl IntoIterator<Item = usize>) -> Self {
        Self { rows: indices.into_iter().map(|index| self.rows[index].clone()).collect(), width: self.width }
    }

    pub(crate) fn select_columns(&self, indices: &[usize]) -> Self {
        Self::from_fn(self.height(), indices.len(), |i, j| self.rows[i][indices[j]].clone())
    }

    /// This matrix above `lower`.
    pub(crate) fn stack(mut self, lower: Self) -> Self {
        assert_eq!(self.width, lower.width);
        self.rows.extend(lower.rows);
        self
    }

    /// This matrix to the left of `right`.
    pub(crate) fn beside(mut self, right: Self) -> Self {
        assert_eq!(self.height(), right.height());
        self.width += right.width;
        self.rows.iter_mut().zip(right.rows).for_each(|(row, rest)| row.extend(rest));
        self
    }

    /// The first `width` columns, and the others.
    pub(crate) fn split_columns(mut self, width: usize) -> (Self, Self) {
        let rows = self.rows.iter_mut().map(|row| row.split_off(width)).collect();
        let right = Self { rows, width: self.width - width };
        (Self { rows: self.rows, width }, right)
    }
}

pub(crate) fn is_zero_row<F: Field>(row: &[Poly<F>]) -> bool {
    row.iter().all(Poly::is_zero)
}

/// The largest degree plus shift in a row, whose entries beyond the shifts do not count. `None` if there is none.
pub(crate) fn level<F: Field>(row: &[Poly<F>], shifts: &[i64]) -> Option<i64> {
    row.iter().zip(shifts).filter_map(|(entry, shift)| Some(entry.degree()? as i64 + shift)).max()
}

/// The coefficients of a row whose degree plus shift is `level`.
pub(crate) fn coefficients_at<F: Field>(
    row: &[Poly<F>],
    shifts: &[i64],
    level: i64,
    field: &F,
) -> Vec<F::Elem> {
    let at = |(entry, shift): (&Poly<F>, &i64)| {
        entry.coefficient(usize::try_from(level - shift).unwrap_or(usize::MAX), field)
    };
    row.iter().zip(shifts).map(at).collect()
}

/// Shifts in the same order, from 0 up, with each gap between neighbours cut down to `widest`.
pub(crate) fn narrow_gaps(shifts: &[i64], widest: usize) -> Vec<i64> {
    let mut order: Vec<usize> = (0..shifts.len()).collect();
    order.arrange_by_key(|&column| shifts[column]);
    let mut narrowed = vec![0; shifts.len()];
    for pair in order.windows(2) {
        narrowed[pair[1]] = narrowed[pair[0]] + (shifts[pair[1]] - shifts[pair[0]]).min(widest as i64);
    }
    narrowed
}

#[cfg(test)]
pub(crate) mod tests;
