//! Judging a claimed transform.

use num_traits::Zero;

use super::TransformFault;
use crate::{Lattice, Matrix};

/// What keeps `transform` from being a polynomial matrix with transform * rows = basis, unimodular if square.
pub(super) fn fault(transform: &Matrix, lattice: &Lattice, basis: &Matrix) -> Option<TransformFault> {
    let rows = lattice.rows();
    // A transform with no rows fits any number of columns.
    let fitted = Matrix::new(rows.field(), rows.row_count(), transform.rows().to_vec()).ok();
    let Some(transform) = fitted.filter(|transform| transform.row_count() == basis.row_count()) else {
        return Some(TransformFault::Shape { rows: basis.row_count(), columns: rows.row_count() });
    };
    if let Some((row, column)) = positions(&transform).find(|&at| transform[at].as_polynomial().is_none()) {
        return Some(TransformFault::NotPolynomial { row, column });
    }
    let product = lattice.combinations(&transform.to_polynomials().expect("each entry is a polynomial"));
    if let Some((row, column)) = positions(basis).find(|&at| product[at] != basis[at]) {
        return Some(TransformFault::Product { row, column, product: product[(row, column)].clone() });
    }
    if !transform.is_square() || is_unimodular(&transform) {
        return None;
    }
    let determinant = transform.determinant().expect("the transform is square");
    assert_ne!(determinant.degree(), Some(0), "the witness is not a unit");
    Some(TransformFault::NotUnimodular { determinant })
}

/// Whether a square polynomial matrix has the minima of A^n, and so generates it (Theorem 1.12). Over QQ this is
/// far cheaper than its determinant.
fn is_unimodular(matrix: &Matrix) -> bool {
    let minima = Lattice::unweighted(matrix.clone()).minima();
    minima.len() == matrix.row_count() && minima.iter().all(Zero::is_zero)
}

/// The row and column of each entry.
fn positions(matrix: &Matrix) -> impl Iterator<Item = (usize, usize)> {
    (0..matrix.row_count()).flat_map(|row| (0..matrix.column_count()).map(move |column| (row, column)))
}
