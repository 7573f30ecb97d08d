//! What someone says about a lattice.

use num_bigint::BigUint;
use num_rational::BigRational;

use crate::{Form, Matrix};

/// A basis that is said to be reduced, with anything else that is said about the lattice.
///
/// The order of the rows is free, and zero rows are ignored.
#[derive(Clone, Debug)]
pub struct Claim {
    pub(super) basis: Matrix,
    pub(super) form: Form,
    pub(super) rank: Option<usize>,
    pub(super) minima: Option<Vec<BigRational>>,
    pub(super) transform: Option<Matrix>,
    pub(super) ball: Option<Ball>,
}

/// What is said about the vectors of norm at most `radius`.
#[derive(Clone, Debug)]
pub(super) struct Ball {
    pub radius: BigRational,
    pub dimension: Option<BigUint>,
    pub vectors: Option<Matrix>,
}

impl Claim {
    /// Says that the nonzero rows are a reduced basis of the lattice.
    pub fn new(basis: Matrix) -> Claim {
        Claim { basis, form: Form::Reduced, rank: None, minima: None, transform: None, ball: None }
    }

    /// Says that the basis has this form instead.
    pub fn with_form(self, form: Form) -> Claim {
        Claim { form, ..self }
    }

    /// Says too that the lattice has this rank.
    pub fn with_rank(self, rank: usize) -> Claim {
        Claim { rank: Some(rank), ..self }
    }

    /// Says too that these, in any order, are the successive minima of the lattice.
    pub fn with_minima(self, minima: Vec<BigRational>) -> Claim {
        Claim { minima: Some(minima), ..self }
    }

    /// Says too that this matrix is polynomial, that transform * rows = basis row for row, zero rows included, and
    /// that it is unimodular if it is square.
    pub fn with_transform(self, transform: Matrix) -> Claim {
        Claim { transform: Some(transform), ..self }
    }

    /// Says too that the lattice's vectors of norm at most `radius` have this dimension over k, or the nonzero rows
    /// of `vectors` as a basis over k, or both.
    pub fn with_ball(
        self,
        radius: BigRational,
        dimension: Option<BigUint>,
        vectors: Option<Matrix>,
    ) -> Claim {
        Claim { ball: Some(Ball { radius, dimension, vectors }), ..self }
    }
}
