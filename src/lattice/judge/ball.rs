//! Judges the vectors claimed for a ball.

use dashu_int::UBig;
use dashu_ratio::RBig;

use super::{BallFault, Describe};
use crate::algebra::field::Field;
use crate::algebra::poly::{Fraction, Poly};
use crate::lattice::Lattice;
use crate::lattice::divide::Divisor;

/// What keeps the nonzero `vectors` from being a basis over k of the ball, which has this dimension, in the
/// lattice of a reduced basis.
pub(super) fn fault<F: Field>(
    vectors: &Lattice<F>,
    radius: &RBig,
    dimension: UBig,
    reduced: &Lattice<F>,
    describe: Describe<F>,
) -> Option<BallFault> {
    let norms: Vec<_> =
        vectors.norms().into_iter().enumerate().filter_map(|(row, norm)| Some((row, norm?))).collect();
    if let Some((row, norm)) = norms.iter().find(|(_, norm)| norm > radius).cloned() {
        return Some(BallFault::TooLong { row, norm });
    }
    let [reduced, vectors] = reduced.aligned(vectors);
    let divisor = Divisor::new(&reduced.numerators, &reduced.order, &reduced.field);
    if let Some(row) = divisor.first_outside(&vectors.numerators) {
        return Some(BallFault::NotInLattice { row });
    }
    if let Err(coefficients) = vectors.constant_echelon() {
        let constant = |c| describe(&Fraction::from_poly(Poly::constant(c, &vectors.field), &vectors.field));
        return Some(BallFault::Dependent { coefficients: coefficients.into_iter().map(constant).collect() });
    }
    (UBig::from(norms.len()) != dimension).then_some(BallFault::TooFew { right: dimension })
}
