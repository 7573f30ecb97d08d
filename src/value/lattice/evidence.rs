//! Evidence about lattices, for a checker that does not trust it.

use super::Lattice;
use crate::algebra::field::Field as Arithmetic;
use crate::algebra::matrix::PolyMatrix;
use crate::algebra::poly::Poly;
use crate::algebra::with_field;
use crate::lattice::Form;
use crate::lattice::evidence::{self, Factor};
use crate::value::{Matrix, RationalFunction};

impl Lattice {
    /// The coordinates of the rows in a semi-reduced basis of the same space, if it generates them.
    pub(crate) fn coordinates_in(&self, basis: &Self) -> Option<Matrix> {
        with_field!(self.field.any(), k => Some(Matrix::wrap(&self.field, self.open(k).coordinates_in(basis.open(k))?, k)))
    }

    /// Those coordinates, or those of the basis in the rows if they are likely to be shorter.
    pub(crate) fn smaller_factor(&self, basis: &Self) -> Option<Factor<Matrix>> {
        with_field!(self.field.any(), k => {
            let factor = finite(k, || self.open(k).smaller_factor(basis.open(k)))?;
            Some(factor.map(|matrix| Matrix::wrap(&self.field, matrix, k)))
        })
    }

    /// A matrix that takes the rows to some vectors of their lattice.
    pub(crate) fn transform_to(&self, vectors: &Self) -> Option<Matrix> {
        with_field!(self.field.any(), k => Some(Matrix::wrap(&self.field, self.open(k).transform_to(vectors.open(k))?, k)))
    }

    /// The shortest vector that differs from a row by one of the lattice. The rows have distinct pivots.
    pub(crate) fn remainder(&self, vector: &[RationalFunction]) -> Matrix {
        let vector = Matrix::new(&self.field, vec![vector.to_vec()], self.width());
        let rest = with_field!(self.field.any(), k => {
            RationalFunction::list(&self.field, self.open(k).remainder(vector.take(k).remove(0)))
        });
        Matrix::new(&self.field, vec![rest], self.width())
    }

    /// Whether two rows have the same norm and the same pivot.
    pub(crate) fn share_a_leading_term(&self) -> bool {
        let mut seen = std::collections::HashSet::new();
        !self.norms().into_iter().zip(self.pivots()).all(|term| seen.insert(term))
    }

    /// The polynomial vectors of this length, in the names of this lattice.
    pub(crate) fn polynomial_vectors(&self, length: usize) -> Self {
        Self::from(Matrix::identity(&self.field, length)).with_scope(&self.scope)
    }

    /// A constant matrix that gives the rows, of which none is zero, distinct greatest terms.
    pub(crate) fn constant_echelon(&self) -> Option<Matrix> {
        with_field!(self.field.any(), k => {
            let (combinations, size) = (self.open(k).constant_echelon().ok()?, self.height());
            let entry = |i: usize, j| Poly::constant(combinations[i].coefficient(j, k), k);
            Some(Matrix::wrap(&self.field, PolyMatrix::from_fn(size, size, entry), k))
        })
    }
}

/// Work that is asked for only over finite fields, and is not compiled for QQ.
fn finite<F: Arithmetic, T>(_: &F, work: impl FnOnce() -> Option<T>) -> Option<T> {
    if F::CAN_BE_FINITE { work() } else { None }
}

impl Matrix {
    /// A polynomial matrix X of low degree such that `X * self` is a basis of the rows' lattice.
    pub(crate) fn compression(self) -> Option<Self> {
        let field = self.field().clone();
        with_field!(field.any(), k => finite(k, || Some(Self::wrap(&field, evidence::compression(&self.numerators(k), k), k))))
    }

    /// A polynomial matrix whose product with this one, on the right, is the identity. It is the transform of a
    /// reduction, so it is no inverse if there is none.
    pub(crate) fn right_inverse(&self) -> Self {
        Lattice::from(self.transposed()).reduction(Form::Popov).transform.transposed()
    }
}
