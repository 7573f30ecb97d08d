//! Orthonormal and semi-orthonormal bases (Definitions 1.21 and 2.18), and transition matrices.

use num_bigint::BigInt;

use super::{Lattice, NormedSpace};
use crate::{Error, Field, Matrix, RationalFunction, Result};

/// The largest power of t, up or down, that is written out where a weight or an order asks for it.
const LARGEST_EXPONENT: u32 = 100_000;

impl Lattice {
    /// Whether the rows are an orthonormal basis of the space (Definition 1.21): a reduced one whose lengths
    /// increase within (-1, 0]. Here the order of the rows counts, and so do zero rows.
    pub fn is_orthonormal(&self) -> bool {
        self.is_isometry_from(&self.space.orthonormal_model())
    }

    /// Whether the rows are a semi-orthonormal basis of the space (Definition 2.18): an orthonormal one for the
    /// rounded norm.
    pub fn is_semi_orthonormal(&self) -> bool {
        self.rounded().is_orthonormal()
    }
}

impl NormedSpace {
    /// An orthonormal basis: the vectors t^-ceil(w_j) e_j, by increasing length. A weight beyond 100,000 is an
    /// error.
    pub fn orthonormal_basis(&self) -> Result<Matrix> {
        self.orthonormal_model().isometry_to(self)?.expect("the weights agree modulo 1").matrix()
    }

    /// The space of the coordinates in any orthonormal basis.
    fn orthonormal_model(&self) -> NormedSpace {
        NormedSpace::new(self.field(), self.length_classes())
    }
}

impl Matrix {
    /// The transition matrix of Section 1.3 from these rows to those of `basis`: the T with T * basis = self.
    ///
    /// It is an error unless `basis` is square and invertible.
    pub fn transition_to(&self, basis: &Matrix) -> Result<Matrix> {
        self.multiply(&basis.inverse()?)
    }
}

/// The function t^exponent, if it is small enough to write out.
pub(super) fn power_of_t(field: &Field, exponent: &BigInt) -> Result<RationalFunction> {
    if *exponent.magnitude() > LARGEST_EXPONENT.into() {
        return Err(Error::TooLarge("a power of t"));
    }
    Ok(RationalFunction::power_of_t(field, exponent.try_into().expect("the exponent is small")))
}
