//! Judging the vectors claimed for a ball.

use num_bigint::BigUint;
use num_rational::BigRational;

use super::BallFault;
use super::basis::row_outside;
use crate::{Element, Lattice, Matrix, Polynomial, RationalFunction};

/// What keeps the nonzero rows of `vectors` from being a basis over k of the lattice's ball of this radius.
pub(super) fn fault(vectors: &Lattice, radius: &BigRational, lattice: &Lattice) -> Option<BallFault> {
    let mut norms = vectors.norms().into_iter().enumerate().filter_map(|(row, norm)| Some((row, norm?)));
    if let Some((row, norm)) = norms.find(|(_, norm)| norm > radius) {
        return Some(BallFault::TooLong { row, norm });
    }
    if let Some((row, _)) = row_outside(vectors, lattice) {
        return Some(BallFault::NotInLattice { row });
    }
    if let Some(coefficients) = constant_relation(vectors) {
        let constants: Vec<Polynomial> = coefficients.iter().map(|c| c.clone().into()).collect();
        assert!(
            vectors.combination(&constants).iter().all(RationalFunction::is_zero),
            "the witness is a relation"
        );
        return Some(BallFault::Dependent { coefficients });
    }
    let (count, right) = (BigUint::from(vectors.lengths().len()), lattice.ball_dimension(radius));
    assert!(count <= right, "independent vectors of the ball are no more than its dimension");
    (count != right).then_some(BallFault::TooFew { right })
}

/// A linear relation over k in which a nonzero row takes part.
fn constant_relation(vectors: &Lattice) -> Option<Vec<Element>> {
    let (cleared, _) = vectors.rows().clear_denominators();
    let terms = cleared.rows().iter().flatten().map(|entry| entry.coefficients().len()).max()?;
    let all_coefficients = |row: &Vec<Polynomial>| {
        row.iter().flat_map(|entry| (0..terms).map(|degree| entry.coefficient(degree))).collect()
    };
    let width = terms * cleared.column_count();
    let over_k = Matrix::from_rows(vectors.field(), width, cleared.rows().iter().map(all_coefficients));
    let norms = vectors.norms();
    let takes_a_nonzero_row =
        |relation: &Vec<Element>| relation.iter().zip(&norms).any(|(c, norm)| !c.is_zero() && norm.is_some());
    over_k.left_kernel().into_rows().into_iter().find(takes_a_nonzero_row)
}
