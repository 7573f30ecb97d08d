//! Reduced, semi-reduced and Popov bases.

pub(crate) mod choice;
pub(crate) mod cutoffs;
mod lifting;
mod modular;
mod origin;
mod popov;
mod steps;

use origin::Origin;
use steps::SemiReduced;

use super::order::Order;
use super::{Form, Lattice, Method};
use crate::algebra::field::Field;
use crate::algebra::matrix::PolyMatrix;
use crate::control::tuning::Path;
use crate::control::{Sort, parallel};

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Options {
    pub(crate) form: Form,
    pub(crate) transform: bool,
    pub(crate) method: Method,
}

pub(crate) struct Reduction<F: Field> {
    /// No row is zero. The rows come by increasing norm, or for the Popov form by increasing pivot column.
    pub(crate) basis: Lattice<F>,
    /// If it was asked for, the matrix with `transform * rows = basis`.
    pub(crate) transform: Option<PolyMatrix<F>>,
}

impl<F: Field> Lattice<F> {
    pub(crate) fn reduce(&self, options: Options) -> Reduction<F> {
        let Options { form, transform, method } = options;
        let (field, order) = (&self.field, &self.order);
        if !transform {
            let basis = reduce_matrix(&self.numerators, order, form, method, field);
            return Reduction { basis: self.with_numerators(basis), transform: None };
        }
        if F::CAN_BE_FINITE
            && let Some(reduction) = self.lifted_with_transform(form, method)
        {
            return reduction;
        }
        let augmented = self.numerators.clone().beside(PolyMatrix::identity(self.height(), field));
        let (basis, transform) =
            reduce_matrix(&augmented, order, form, method, field).split_columns(self.width());
        Reduction { basis: self.with_numerators(basis), transform: Some(transform) }
    }

    /// Where lifting is the method, the transform is a quotient of series, and need not be carried along.
    fn lifted_with_transform(&self, form: Form, method: Method) -> Option<Reduction<F>> {
        let (matrix, field) = (&self.numerators, &self.field);
        let (method, _) = choice::settle(method, matrix, &self.order.shifts, field);
        if method != Method::Lifting || field.characteristic().is_zero() || matrix.height() == 0 {
            return None;
        }
        let origin = Origin::new(matrix, field)?;
        let basis = reduce_matrix(matrix, &self.order, form, method, field);
        let transform =
            parallel::inside_pool(matrix.size(), || lifting::transform(matrix, &origin, &basis, field))?;
        Path::SeriesTransform.reach();
        Some(Reduction { basis: self.with_numerators(basis), transform: Some(transform) })
    }

    /// The same lattice with a basis of this form as its rows.
    pub(crate) fn basis(&self, form: Form) -> Self {
        self.reduce(Options { form, ..Options::default() }).basis
    }
}

/// The polynomial matrix Q with `rows = Q * basis`, as a series that ends. `None` if the basis has no `Origin`, if
/// padding its entries to one length takes too much memory, or if there is no such Q.
pub(super) fn series_quotient<F: Field>(
    rows: &PolyMatrix<F>,
    basis: &PolyMatrix<F>,
    field: &F,
) -> Option<PolyMatrix<F>> {
    let origin = Origin::new(basis, field).filter(|_| choice::fits_when_padded(basis, basis.length()))?;
    lifting::transform(basis, &origin, rows, field)
}

/// A basis of the given form. Columns beyond the order are carried along, which only steps and primes can do.
pub(super) fn reduce_matrix<F: Field>(
    matrix: &PolyMatrix<F>,
    order: &Order,
    form: Form,
    method: Method,
    field: &F,
) -> PolyMatrix<F> {
    parallel::inside_pool(matrix.size(), || reduce_here(matrix, order, form, method, field))
}

fn reduce_here<F: Field>(
    matrix: &PolyMatrix<F>,
    order: &Order,
    form: Form,
    method: Method,
    field: &F,
) -> PolyMatrix<F> {
    let basis = match semi_reduce(matrix, &order.shifts, method, field) {
        Some(mut rows) => {
            if form != Form::Semi {
                rows.refine(order);
            }
            let basis = rows.into_matrix();
            if form == Form::Popov { popov::normalise(basis, order, method, field) } else { basis }
        }
        None if F::CAN_BE_INFINITE => {
            Path::Modular.reach();
            modular::popov(matrix, order, field)
        }
        None => unreachable!("a finite field has no images modulo primes"),
    };
    if form == Form::Popov {
        return basis;
    }
    let mut rows = basis.into_rows();
    rows.arrange_by_key(|row| order.leading_term(row));
    PolyMatrix::new(rows, matrix.width())
}

/// `None` leaves the matrix to the multi-modular method.
fn semi_reduce<F: Field>(
    matrix: &PolyMatrix<F>,
    shifts: &[i64],
    method: Method,
    field: &F,
) -> Option<SemiReduced<F>> {
    match (method, field.characteristic().is_zero()) {
        (Method::Modular, true) => None,
        // The coefficients of a high-order expansion swell without bound, so lifting is for finite fields alone.
        (Method::Auto | Method::Lifting, true) if F::CAN_BE_INFINITE => {
            SemiReduced::new(matrix, shifts, &choice::swelling_test(matrix, field), field)
        }
        // Steps finish what another method began, and find nothing to do if it did all.
        _ => Some(steps::semi_reduced(
            shortcut(matrix, shifts, method, field).as_ref().unwrap_or(matrix),
            shifts,
            field,
        )),
    }
}

/// Another basis of the lattice, from a method for large degrees, if that applies and succeeds.
fn shortcut<F: Field>(
    matrix: &PolyMatrix<F>,
    shifts: &[i64],
    method: Method,
    field: &F,
) -> Option<PolyMatrix<F>> {
    let (method, triangular) = choice::settle(method, matrix, shifts, field);
    let (basis, path) = match method {
        Method::Steps => return None,
        _ if matrix.width() != shifts.len() => (None, Path::Fallback),
        Method::Relations => {
            (triangular.map(|triangular| triangular.relation_basis(shifts, field)), Path::Relations)
        }
        Method::Lifting if F::CAN_BE_FINITE => (lifting::reduce(matrix, shifts, field), Path::Lifting),
        _ => (None, Path::Fallback),
    };
    if basis.is_some() { path } else { Path::Fallback }.reach();
    basis
}
