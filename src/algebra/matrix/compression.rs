//! Takes many rows to a basis of their lattice, by a factor of about their own degree.

use super::PolyMatrix;
use super::division::downwards;
use crate::algebra::field::Field;
use crate::algebra::poly::Poly;

impl<F: Field> PolyMatrix<F> {
    /// A matrix X such that `X * self` is a basis of the rows' lattice (Zhou and Labahn).
    ///
    /// A reduced basis of approximants has a power of t as its determinant, so read backwards it is unimodular. For
    /// this matrix read backwards, its exact rows give zero, and the others therefore a basis.
    pub(crate) fn compression(&self, field: &F) -> Self {
        let reversed = |entry: &Poly<F>, length: usize| downwards(entry, length as i64 - 1, length, field);
        let lengths: Vec<usize> = (0..self.width).map(|column| self.column_length(column)).collect();
        let backwards = Self::from_fn(self.height(), self.width, |i, j| reversed(&self[(i, j)], lengths[j]));
        let (basis, [_, others]) =
            backwards.exact_and_other_approximants(&vec![0; self.height()], self.kernel_degree(), field);
        let others = basis.select_rows(others);
        let lengths: Vec<usize> =
            others.rows.iter().map(|row| row.iter().map(Poly::len).max().unwrap_or(0)).collect();
        Self::from_fn(others.height(), others.width, |i, j| reversed(&others[(i, j)], lengths[i]))
    }

    /// A first guess at the degree of the kernel.
    fn kernel_degree(&self) -> usize {
        self.length().min(self.length() * self.width / self.height().saturating_sub(self.width).max(1))
    }
}
