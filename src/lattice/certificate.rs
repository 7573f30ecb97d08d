//! Proofs that a semi-reduced basis generates the lattice of some rows, which do not repeat the reduction of those rows.

use super::divide::Divisor;
use super::order::Order;
use super::reduce::{reduce_matrix, series_quotient};
use super::{Form, Method};
use crate::algebra::field::Field;
use crate::algebra::matrix::{PolyMatrix, Triangular, level};
use crate::control::parallel;
use crate::control::tuning::{Path, cutoff};

/// The quotient is computed while it has at most this many times the coefficients of the rows and the basis.
const QUOTIENT_GROWTH: usize = 4;

/// From this length of both quotient and basis on, Newton's iteration divides quicker than steps.
fn newton_cutoff<F: Field>(field: &F) -> Option<usize> {
    Some(match (field.digit_field()?.p(), field.degree()) {
        (2, 1) => 5000,
        (_, 2..) => 1000,
        (..0x8000_0000, _) => 110,
        _ => 50,
    })
}

/// Whether a proof was found. `false` says nothing: the proofs are tried only where they are quick.
pub(super) fn proves_same_lattice<F: Field>(
    rows: &PolyMatrix<F>,
    basis: &PolyMatrix<F>,
    order: &Order,
    field: &F,
) -> bool {
    parallel::inside_pool(rows.size(), || match Triangular::new(rows) {
        Some(triangular) => triangular_proof(&triangular, basis, order, field),
        None => quotient_proof(rows, basis, order, field),
    })
}

/// The basis lies in the lattice, and its determinant has the same degree.
pub(super) fn triangular_proof<F: Field>(
    triangular: &Triangular<'_, F>,
    basis: &PolyMatrix<F>,
    order: &Order,
    field: &F,
) -> bool {
    Path::TriangularCertificate.reach();
    let levels = basis.rows().iter().filter_map(|row| level(row, &order.shifts));
    let degree =
        levels.map(i128::from).sum::<i128>() - order.shifts.iter().copied().map(i128::from).sum::<i128>();
    basis.height() == basis.width()
        && degree == triangular.determinant_degree() as i128
        && triangular.contains(basis, field)
}

/// The rows are Q times the basis, and Q generates all of k\[t\]^rank.
fn quotient_proof<F: Field>(rows: &PolyMatrix<F>, basis: &PolyMatrix<F>, order: &Order, field: &F) -> bool {
    if small_quotient_length(rows, basis, order).is_none() {
        return false;
    }
    Path::QuotientCertificate.reach();
    quotient(rows, basis, order, field)
        .is_some_and(|quotient| determinant_degree(&quotient, field) == Some(0))
}

/// A bound on the length of the entries of the quotient, unless that may be much larger than the rows and the basis.
pub(super) fn small_quotient_length<F: Field>(
    rows: &PolyMatrix<F>,
    basis: &PolyMatrix<F>,
    order: &Order,
) -> Option<usize> {
    let levels = |matrix: &PolyMatrix<F>| {
        matrix.rows().iter().filter_map(|row| level(row, &order.shifts)).collect::<Vec<_>>()
    };
    let (tops, bottoms) = (levels(rows), levels(basis));
    let lengths =
        tops.iter().flat_map(|top| bottoms.iter().map(move |bottom| (top - bottom + 1).max(0) as usize));
    let (longest, size) = lengths
        .fold((0, 0usize), |(longest, size), length| (length.max(longest), size.saturating_add(length)));
    (size <= QUOTIENT_GROWTH * (rows.size() + basis.size())).then_some(longest)
}

/// The matrix Q with `rows = Q * basis`, if there is one.
pub(super) fn quotient<F: Field>(
    rows: &PolyMatrix<F>,
    basis: &PolyMatrix<F>,
    order: &Order,
    field: &F,
) -> Option<PolyMatrix<F>> {
    let longest = small_quotient_length(rows, basis, order);
    let length = longest.unwrap_or(usize::MAX).min(basis.length());
    let is_long = newton_cutoff(field).is_some_and(|least| length >= cutoff(least, 2));
    if F::CAN_HAVE_DIGITS && is_long && basis.height() == basis.width() {
        if longest.is_some() {
            return rows.right_quotient(basis, &order.shifts, field);
        }
        // Under weights that lie far apart, steps would pass through all the levels between them.
        if let Some(quotient) = series_quotient(rows, basis, field) {
            return Some(quotient);
        }
    }
    Divisor::new(basis, order, field).quotient(rows).ok()
}

/// The degree of the determinant of the rows' lattice; `None` if its rank is less than the width.
pub(super) fn determinant_degree<F: Field>(matrix: &PolyMatrix<F>, field: &F) -> Option<i64> {
    let order = Order::of_shifts(vec![0; matrix.width()]);
    let basis = reduce_matrix(matrix, &order, Form::Semi, Method::Auto, field);
    (basis.height() == basis.width())
        .then(|| basis.rows().iter().filter_map(|row| level(row, &order.shifts)).sum())
}
