//! The oracle's refutations, in the terms that both engines share.

use polylat_oracle as oracle;

use super::{Lattice, neutral};
use crate::lattice::judge::{BallFault, PopovFault, Refutation, TransformFault};

impl Lattice {
    /// `None` for one that has no such terms.
    pub(super) fn refutation(&self, found: &oracle::Refutation) -> Option<Refutation> {
        use oracle::Refutation::*;
        Some(match found {
            NotInLattice { row, vector, .. } => {
                Refutation::NotInLattice { row: *row, vector: self.row(vector) }
            }
            DoesNotGenerate { row, vector, .. } => {
                Refutation::DoesNotGenerate { row: *row, vector: self.row(vector) }
            }
            NotReduced { coefficients, vector, norm, longest_term, .. } => Refutation::NotReduced {
                coefficients: self.polynomials(coefficients),
                vector: self.row(vector),
                norm: norm.as_ref().map(neutral),
                longest_term: neutral(longest_term),
            },
            &NotWeakPopov { rows, column, .. } => Refutation::NotWeakPopov { rows, column },
            NotPopov { fault, right, .. } => {
                Refutation::NotPopov { fault: popov_fault(fault)?, right: self.rows(right) }
            }
            WrongMinima { right, .. } => {
                Refutation::WrongMinima { right: right.iter().map(neutral).collect() }
            }
            WrongTransform(fault) => Refutation::WrongTransform(self.transform_fault(fault)?),
            &WrongRank { right, .. } => Refutation::WrongRank { right },
            WrongDimension { right, .. } => {
                Refutation::WrongDimension { right: right.to_string().parse().ok()? }
            }
            WrongBall(fault) => Refutation::WrongBall(ball_fault(fault)?),
            _ => return None,
        })
    }

    fn transform_fault(&self, fault: &oracle::TransformFault) -> Option<TransformFault> {
        use oracle::TransformFault::*;
        Some(match *fault {
            Shape { rows, columns, .. } => TransformFault::Shape { rows, columns },
            NotPolynomial { row, column, .. } => TransformFault::NotPolynomial { row, column },
            Product { row, column, ref product, .. } => {
                TransformFault::Product { row, column, product: self.entry(product) }
            }
            NotUnimodular { ref determinant, .. } => {
                TransformFault::NotUnimodular { determinant_degree: determinant.degree() }
            }
            _ => return None,
        })
    }
}

fn popov_fault(fault: &oracle::PopovFault) -> Option<PopovFault> {
    let &oracle::PopovFault { condition, row, column, pivot_row, .. } = fault;
    Some(match condition {
        oracle::PopovCondition::DistinctPivots => PopovFault::SharedPivot { rows: [pivot_row, row], column },
        oracle::PopovCondition::MonicPivot => PopovFault::NotMonic { row, column },
        oracle::PopovCondition::HighestInColumn => PopovFault::NotDominated { row, column, pivot_row },
        _ => return None,
    })
}

fn ball_fault(fault: &oracle::BallFault) -> Option<BallFault> {
    use oracle::BallFault::*;
    Some(match fault {
        TooLong { row, norm, .. } => BallFault::TooLong { row: *row, norm: neutral(norm) },
        &NotInLattice { row, .. } => BallFault::NotInLattice { row },
        Dependent { coefficients, .. } => {
            BallFault::Dependent { coefficients: coefficients.iter().map(ToString::to_string).collect() }
        }
        TooFew { right, .. } => BallFault::TooFew { right: right.to_string().parse().ok()? },
        _ => return None,
    })
}
