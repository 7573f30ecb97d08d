//! Isometries of spaces, and orthogonal sums.

use dashu_int::IBig;
use dashu_ratio::RBig;

use super::{Lattice, class};
use crate::algebra::field::Field;
use crate::algebra::matrix::PolyMatrix;
use crate::algebra::poly::Poly;
use crate::control::Sort;

/// An isometry between the spaces with these weights, if there is one (Corollary 1.20): for each unit vector of the
/// first, the column of the unit vector that it goes to and the power of t that multiplies that.
pub(crate) fn space_isometry(from: &[RBig], to: &[RBig]) -> Option<Vec<(usize, IBig)>> {
    let by_rest = |weights: &[RBig]| {
        let mut rests: Vec<_> = weights.iter().map(class).zip(0..).collect::<Vec<(_, usize)>>();
        rests.arrange();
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

impl<F: Field> Lattice<F> {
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
