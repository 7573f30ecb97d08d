//! Isometries of lattices and of spaces, twists and orthogonal sums.

use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::{Form, Lattice};
use crate::field::Field;
use crate::matrix::PolyMatrix;
use crate::poly::Poly;

/// An isometry between the spaces with these weights, if there is one (Corollary 1.20): for each unit vector of the
/// first, the column of the unit vector that it goes to and the power of t that multiplies that.
pub(crate) fn space_isometry(from: &[RBig], to: &[RBig]) -> Option<Vec<(usize, IBig)>> {
    let by_rest = |weights: &[RBig]| {
        let mut rests: Vec<_> =
            weights.iter().map(|weight| weight - weight.ceil()).zip(0..).collect::<Vec<(_, usize)>>();
        rests.sort();
        rests
    };
    let (sources, targets) = (by_rest(from), by_rest(to));
    if !sources.iter().map(|(rest, _)| rest).eq(targets.iter().map(|(rest, _)| rest)) {
        return None;
    }
    let mut images = vec![(0, IBig::ZERO); from.len()];
    for ((_, source), (_, target)) in sources.into_iter().zip(targets) {
        images[source] = (target, from[source].ceil() - to[target].ceil());
    }
    Some(images)
}

/// The number `cofactor * q^exponent`, whose exponent may be too large to multiply out.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct GroupOrder {
    pub(crate) cofactor: UBig,
    pub(crate) exponent: UBig,
}

impl GroupOrder {
    /// The order of the isometry group of a lattice over GF(q) with these increasing minima.
    ///
    /// An isometry may add to a vector of a reduced basis any shorter basis vectors' multiples that are not longer
    /// than it, and acts on those of one norm by any invertible matrix over the field.
    pub(crate) fn new(minima: &[RBig], q: &UBig) -> Self {
        let (mut cofactor, mut exponent, mut shorter) = (UBig::ONE, UBig::ZERO, 0);
        for equal in minima.chunk_by(|a, b| a == b) {
            exponent += super::ball_dimension(&minima[..shorter], &equal[0]) * equal.len();
            for earlier in 0..equal.len() {
                cofactor *= q.pow(earlier + 1) - UBig::ONE;
                exponent += earlier;
            }
            shorter += equal.len();
        }
        Self { cofactor, exponent }
    }
}

impl<F: Field> Lattice<F> {
    /// Reduced bases of the two lattices such that taking each row of the first to that of the second is an
    /// isometry, if there is one (Corollary 1.20).
    pub(crate) fn isometry_to(&self, other: &Self) -> Option<(Self, Self)> {
        let (source, image) = (self.basis(Form::Reduced), other.basis(Form::Reduced));
        (source.norms() == image.norms()).then_some((source, image))
    }

    /// The same vectors, each longer by `amount` (Definition 1.5).
    pub(crate) fn twist(&self, amount: &RBig) -> Self {
        self.with_weights(self.weights.iter().map(|weight| weight + amount).collect())
    }

    /// Definition 1.4.
    pub(crate) fn orthogonal_sum(&self, other: &Self) -> Self {
        let zeros = |height, width| PolyMatrix::from_fn(height, width, |_, _| Poly::zero());
        let upper = self.numerators.clone().beside(zeros(self.height(), other.width()));
        let lower = zeros(other.height(), self.width()).beside(other.numerators.clone());
        let denominators = [&self.denominators[..], &other.denominators].concat();
        Self::from_numerators(
            &self.field,
            [&self.weights[..], &other.weights].concat(),
            upper.stack(lower),
            denominators,
        )
    }
}
