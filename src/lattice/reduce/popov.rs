//! From distinct pivots to the Popov form.

use super::{Method, semi_reduce};
use crate::algebra::field::Field;
use crate::algebra::matrix::{PolyMatrix, coefficients_at, span};
use crate::algebra::poly::Poly;
use crate::control::Sort;
use crate::lattice::order::Order;

/// The Popov form of rows with distinct pivots, by increasing pivot column.
///
/// Those rows already have the pivot columns and degrees of the Popov form. Shifted by minus these degrees, the form
/// is reduced with every row at level 0 and the identity as leading matrix. So any basis that is reduced for that
/// shift is its own leading matrix times the form (Sarkar and Storjohann; Jeannerod, Neiger, Schost and Villard).
pub(super) fn normalise<F: Field>(
    basis: PolyMatrix<F>,
    order: &Order,
    method: Method,
    field: &F,
) -> PolyMatrix<F> {
    let width = basis.width();
    let pivot = |row: &[Poly<F>]| order.pivot(row).expect("a basis has no zero row");
    let mut rows = basis.into_rows();
    rows.arrange_by_key(|row| pivot(row));
    let mut columns: Vec<usize> = rows.iter().map(|row| pivot(row)).collect();
    let shifts: Vec<i64> =
        rows.iter().zip(&columns).map(|(row, &column)| 1 - row[column].len() as i64).collect();
    let others: Vec<usize> = (0..width).filter(|column| columns.binary_search(column).is_err()).collect();
    columns.extend(others);

    let pivots_first = PolyMatrix::new(rows, width).select_columns(&columns);
    // The rows are small already, so in characteristic zero they need no primes.
    let method = if method == Method::Steps || field.characteristic().is_zero() {
        Method::Steps
    } else {
        Method::Auto
    };
    let level_zero =
        semi_reduce(&pivots_first, &shifts, method, field).expect("only primes give up").into_matrix();
    let leading: Vec<_> =
        level_zero.rows().iter().map(|row| coefficients_at(row, &shifts, 0, field)).collect();
    let inverse = span::inverse(&leading, field).expect("the rows are reduced, and of level 0");
    let form = PolyMatrix::from_constants(&inverse, field).mul(&level_zero, field);

    let mut places = vec![0; width];
    columns.iter().enumerate().for_each(|(place, &column)| places[column] = place);
    form.select_columns(&places)
}
