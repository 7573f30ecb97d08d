//! The judge of claims about a lattice. It trusts nothing about who made them, and confirms each witness that it
//! gives by a second route.

mod ball;
mod basis;
mod claim;
mod refutation;
mod transform;

pub use claim::Claim;
pub use refutation::{BallFault, Refutation, TransformFault};

use crate::lattice::sorted;
use crate::{Form, Lattice, Matrix, Result};

/// Every reason why a claim about a lattice is false. The claim is true exactly when there is none.
///
/// Claimed vectors over another field, or with another number of entries than the lattice's, are an error.
///
/// ```
/// use polylat_oracle::{Claim, Field, Lattice, Matrix, judge};
///
/// let qq = Field::rationals();
/// let lattice = Lattice::unweighted(Matrix::from_integers(&qq, &[&[&[0, 1]], &[&[1, 1]]])?); // t and t + 1
/// assert!(judge(&lattice, &Claim::new(Matrix::from_integers(&qq, &[&[&[5]]])?))?.is_empty());
///
/// let reasons = judge(&lattice, &Claim::new(Matrix::from_integers(&qq, &[&[&[0, 1]]])?).with_rank(2))?;
/// assert_eq!(reasons.iter().map(|reason| reason.code()).collect::<Vec<_>>(), ["does-not-generate", "wrong-value"]);
/// # Ok::<(), polylat_oracle::Error>(())
/// ```
pub fn judge(lattice: &Lattice, claim: &Claim) -> Result<Vec<Refutation>> {
    let claimed = in_space_of(lattice, &claim.basis)?;
    let reduced = lattice.reduced();
    let minima = reduced.lengths();

    let mut reasons = Vec::new();
    reasons.extend(
        basis::row_outside(&claimed, &reduced).map(|(row, vector)| Refutation::NotInLattice { row, vector }),
    );
    reasons.extend(
        basis::row_outside(lattice, &claimed)
            .map(|(row, vector)| Refutation::DoesNotGenerate { row, vector }),
    );
    reasons.extend(basis::not_reduced(&claimed, claim.form));
    if claim.form == Form::Popov {
        reasons.extend(basis::not_popov(&claimed, &reduced));
    }
    if claim.form == Form::WeakPopov {
        reasons
            .extend(claimed.shared_pivot().map(|(rows, column)| Refutation::NotWeakPopov { rows, column }));
    }
    if reasons.is_empty() {
        basis::confirm(&claimed, &reduced, claim.form);
    }
    if claim.minima.clone().is_some_and(|claimed| sorted(claimed) != minima) {
        reasons.push(Refutation::WrongMinima { right: minima.clone() });
    }
    if let Some(matrix) = &claim.transform {
        lattice.field().check_same(matrix.field())?;
        reasons.extend(transform::fault(matrix, lattice, claimed.rows()).map(Refutation::WrongTransform));
    }
    if claim.rank.is_some_and(|rank| rank != minima.len()) {
        reasons.push(Refutation::WrongRank { right: minima.len() });
    }
    if let Some(ball) = &claim.ball {
        let right = reduced.ball_dimension(&ball.radius);
        if ball.dimension.as_ref().is_some_and(|dimension| *dimension != right) {
            reasons.push(Refutation::WrongDimension { right });
        }
        if let Some(vectors) = &ball.vectors {
            let vectors = in_space_of(lattice, vectors)?;
            reasons.extend(ball::fault(&vectors, &ball.radius, &reduced).map(Refutation::WrongBall));
        }
    }
    Ok(reasons)
}

/// Claimed vectors, as rows in the lattice's space. A list of no vectors fits any space.
fn in_space_of(lattice: &Lattice, vectors: &Matrix) -> Result<Lattice> {
    lattice.space().lattice(Matrix::new(
        vectors.field(),
        lattice.space().dimension(),
        vectors.rows().to_vec(),
    )?)
}
