//! The matrices that let the oracle confirm a basis. Nothing here is trusted: a fault can only spoil a proof.

use super::certificate::{determinant_degree, quotient, small_quotient_length};
use super::{Form, Lattice, Method, Options};
use crate::algebra::field::{Field, Random, SeedableRng};
use crate::algebra::matrix::{PolyMatrix, Triangular};
use crate::algebra::poly::Poly;
use crate::control::parallel;
use crate::control::tuning::cutoff;

/// Random combinations of many rows lose their left inverse about once in 2 to the number of the spare ones.
const SPARE_ROWS: usize = 16;
const MIXTURES: u64 = 4;

/// A polynomial matrix between some rows and a basis of their lattice.
pub(crate) enum Factor<M> {
    /// rows = factor * basis.
    OfRows(M),
    /// basis = factor * rows.
    OfBasis(M),
    /// One of each, in this order.
    Both(M, M),
}

impl<M> Factor<M> {
    pub(crate) fn map<N>(self, image: impl Fn(M) -> N) -> Factor<N> {
        match self {
            Self::OfRows(factor) => Factor::OfRows(image(factor)),
            Self::OfBasis(factor) => Factor::OfBasis(image(factor)),
            Self::Both(of_rows, of_basis) => Factor::Both(image(of_rows), image(of_basis)),
        }
    }
}

impl<F: Field> Lattice<F> {
    /// The coordinates of these rows in a basis. `None` if that is not semi-reduced, or does not generate them.
    pub(crate) fn coordinates_in(&self, basis: &Self) -> Option<PolyMatrix<F>> {
        let [rows, basis] = self.aligned(basis);
        let divide = || quotient(&rows.numerators, &basis.numerators, &basis.order, &self.field);
        basis.is_semi_reduced_basis().then(|| parallel::inside_pool(rows.numerators.size(), divide))?
    }

    /// The basis of an ideal is triangular, and has long coordinates in a reduced basis, which has short ones in it.
    pub(crate) fn smaller_factor(&self, basis: &Self) -> Option<Factor<PolyMatrix<F>>> {
        let [rows, basis] = self.aligned(basis);
        let is_small = small_quotient_length(&rows.numerators, &basis.numerators, &basis.order).is_some();
        let is_dense =
            2 * basis.numerators.size() >= basis.height() * basis.width() * basis.numerators.length();
        let is_shorter =
            |triangular: &Triangular<F>| !is_small || is_dense && triangular.has_proper_inverse();
        match Triangular::new(&rows.numerators).filter(is_shorter) {
            Some(triangular) => {
                let divide = || triangular.quotient(&basis.numerators, &self.field);
                parallel::inside_pool(rows.numerators.size(), divide).map(Factor::OfBasis)
            }
            // Dependent rows are reduced by steps, which carry a transform along for less than a compression costs.
            None if rows.height() > basis.height() && !is_very_tall(&rows.numerators) => {
                Some(Factor::Both(rows.coordinates_in(&basis)?, rows.transform_to(&basis)?))
            }
            None => rows.coordinates_in(&basis).map(Factor::OfRows),
        }
    }

    /// A matrix that takes these rows to some vectors of their lattice.
    pub(crate) fn transform_to(&self, vectors: &Self) -> Option<PolyMatrix<F>> {
        let own = self.reduce(Options { form: Form::Semi, transform: true, method: Method::Auto });
        Some(vectors.coordinates_in(&own.basis)?.mul(&own.transform?, &self.field))
    }

    fn is_semi_reduced_basis(&self) -> bool {
        self.pivots().iter().all(Option::is_some) && self.shortening_combination(true).is_none()
    }
}

fn is_very_tall<F: Field>(matrix: &PolyMatrix<F>) -> bool {
    matrix.height() > 3 * matrix.width() + cutoff(SPARE_ROWS, 1)
}

/// As [`PolyMatrix::compression`], whose cost is cubic in the rows. So very many rows that generate all polynomial
/// vectors are first mixed to fewer that still do.
pub(crate) fn compression<F: Field>(matrix: &PolyMatrix<F>, field: &F) -> PolyMatrix<F> {
    let fewer = 2 * matrix.width() + cutoff(SPARE_ROWS, 1);
    let compress =
        |matrix: &PolyMatrix<F>| parallel::inside_pool(matrix.size(), || matrix.compression(field));
    for seed in (0..MIXTURES).filter(|_| is_very_tall(matrix)) {
        let mut random = Random::seed_from_u64(seed);
        let mixture = PolyMatrix::from_fn(fewer, matrix.height(), |_, _| Poly::random(1, &mut random, field));
        let mixed = mixture.mul(matrix, field);
        if determinant_degree(&mixed, field) == Some(0) {
            return compress(&mixed).mul(&mixture, field);
        }
    }
    compress(matrix)
}
