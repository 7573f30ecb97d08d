//! Judging a claimed transform.

use super::TransformFault;
use crate::Matrix;

/// What keeps `transform` from being a polynomial matrix with transform * rows = basis, unimodular if square.
pub(super) fn fault(transform: &Matrix, rows: &Matrix, basis: &Matrix) -> Option<TransformFault> {
    // A transform with no rows fits any number of columns.
    let fitted = Matrix::new(rows.field(), rows.row_count(), transform.rows().to_vec()).ok();
    let Some(transform) = fitted.filter(|transform| transform.row_count() == basis.row_count()) else {
        return Some(TransformFault::Shape { rows: basis.row_count(), columns: rows.row_count() });
    };
    if let Some((row, column)) = positions(&transform).find(|&at| transform[at].as_polynomial().is_none()) {
        return Some(TransformFault::NotPolynomial { row, column });
    }
    let product = transform.multiply(rows).expect("the shapes fit");
    if let Some((row, column)) = positions(basis).find(|&at| product[at] != basis[at]) {
        return Some(TransformFault::Product { row, column, product: product[(row, column)].clone() });
    }
    if !transform.is_square() {
        return None;
    }
    let determinant = transform.determinant().expect("the transform is square");
    (determinant.degree() != Some(0)).then_some(TransformFault::NotUnimodular { determinant })
}

/// The row and column of each entry.
fn positions(matrix: &Matrix) -> impl Iterator<Item = (usize, usize)> {
    (0..matrix.row_count()).flat_map(|row| (0..matrix.column_count()).map(move |column| (row, column)))
}
