//! Completes a matrix that has a left inverse to a unimodular one, with no factor of much higher degree than it has.

use super::PolyMatrix;
use super::division::downwards;
use crate::algebra::field::Field;
use crate::algebra::poly::Poly;

impl<F: Field> PolyMatrix<F> {
    /// Matrices X and W such that `X * self` with W beside it is unimodular. `None` stands for the identity.
    ///
    /// X is small if there are many more rows than columns, and W if there are few. With N a basis of the kernel,
    /// W serves exactly when N * W is unimodular.
    pub(crate) fn completion(&self, field: &F) -> (Option<Self>, Self) {
        if self.height() >= 2 * self.width {
            return (Some(self.compression(field)), Self::zero(self.width, 0));
        }
        let kernel = self.left_kernel(&vec![0; self.height()], self.kernel_degree(), field);
        (None, kernel.transposed().compression(field).transposed())
    }

    /// A matrix X such that `X * self` is a basis of the rows' lattice (Zhou and Labahn).
    ///
    /// A reduced basis of approximants has a power of t as its determinant, so read backwards it is unimodular. For
    /// this matrix read backwards, its exact rows give zero, and the others therefore a basis.
    fn compression(&self, field: &F) -> Self {
        let reversed = |entry: &Poly<F>, length: usize| downwards(entry, length as i64 - 1, length, field);
        let lengths: Vec<usize> = (0..self.width).map(|column| self.column_length(column)).collect();
        let backwards = Self::from_fn(self.height(), self.width, |i, j| reversed(&self[(i, j)], lengths[j]));
        let [_, others] =
            backwards.exact_and_other_approximants(&vec![0; self.height()], self.kernel_degree(), field);
        let lengths: Vec<usize> =
            others.rows.iter().map(|row| row.iter().map(Poly::len).max().unwrap_or(0)).collect();
        Self::from_fn(others.height(), others.width, |i, j| reversed(&others[(i, j)], lengths[i]))
    }

    /// A first guess at the degree of the kernel.
    fn kernel_degree(&self) -> usize {
        self.length().min(self.length() * self.width / self.height().saturating_sub(self.width).max(1))
    }
}
