//! What Proposition 1.10 (`basic`) reads off a reduced basis: minima, a shortest vector, and balls.

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;

use super::family::Family;
use super::{Form, Lattice, algorithms};
use crate::algebra::scale_vector;
use crate::{Error, Matrix, RationalFunction, Result};

/// The most vectors that a ball is written out with. Its size is quadratic in their number.
const LARGEST_BALL: usize = 2000;

impl Lattice {
    /// The successive minima of Lemma 1.6 (`ri`), increasing: the lengths of a reduced basis.
    pub fn minima(&self) -> Vec<BigRational> {
        let mut family = Family::new(self);
        algorithms::algorithm_3(&mut family);
        family.order.iter().filter_map(|&i| family.space.length(&family.rows[i])).collect()
    }

    /// A nonzero vector of the least norm, unless the lattice is 0.
    pub fn shortest_vector(&self) -> Option<Vec<RationalFunction>> {
        self.reduce(Form::Reduced).into_rows().into_iter().next()
    }

    /// The dimension over k of the ball: the vectors of the lattice whose norm is at most `radius`.
    pub fn ball_dimension(&self, radius: &BigRational) -> BigUint {
        self.minima().iter().map(|minimum| multiples_within(radius, minimum)).sum()
    }

    /// A basis over k of the ball: the vectors t^j b_i that lie in it, for the reduced basis b_i.
    ///
    /// A ball of dimension above 2000 is an error.
    pub fn ball(&self, radius: &BigRational) -> Result<Matrix> {
        let reduced = self.reduced();
        if reduced.ball_dimension(radius) > LARGEST_BALL.into() {
            return Err(Error::TooLarge("the ball"));
        }
        let mut vectors = Vec::new();
        for (b, minimum) in reduced.rows.rows().iter().zip(reduced.lengths()) {
            let count = multiples_within(radius, &minimum).try_into().expect("the ball is small");
            vectors
                .extend((0..count).map(|j| scale_vector(&RationalFunction::power_of_t(self.field(), j), b)));
        }
        Ok(Matrix::from_rows(self.field(), self.space.dimension(), vectors))
    }

    /// The same lattice, with a reduced basis as its rows (Corollary 1.13, `exist`).
    pub(crate) fn reduced(&self) -> Lattice {
        self.with_rows(self.reduce(Form::Reduced))
    }
}

/// The number of vectors b, t b, t^2 b, ... of norm at most `radius`, for a vector b of this length.
pub(super) fn multiples_within(radius: &BigRational, length: &BigRational) -> BigUint {
    let count: BigInt = (radius - length).floor().to_integer() + 1;
    count.try_into().unwrap_or_default()
}
