//! The oracle's refutations, as witnesses.

use polylat_oracle as oracle;
use polylat_oracle::{BallFault, Refutation, TransformFault};

use super::{Lattice, neutral};
use crate::answer::number;
use crate::check::{PopovCondition, Witness};
use crate::error::{Error, Result};

impl Lattice {
    pub(super) fn witness(&self, refutation: &Refutation) -> Result<Witness> {
        let unknown = || Error::bug(format!("the oracle's refutation {refutation:?} has no wording"));
        Ok(match refutation {
            Refutation::NotInLattice { row, vector, .. } => Witness::not_in_lattice(*row, self.row(vector)),
            Refutation::DoesNotGenerate { row, vector, .. } => {
                Witness::does_not_generate(*row, self.row(vector))
            }
            Refutation::NotReduced { coefficients, vector, norm, longest_term, .. } => Witness::not_reduced(
                self.polynomials(coefficients),
                self.row(vector),
                norm.as_ref().map(neutral),
                neutral(longest_term),
            ),
            Refutation::NotWeakPopov { rows, column, .. } => Witness::not_weak_popov(*rows, *column),
            Refutation::NotPopov { fault, right, .. } => {
                let condition = popov_condition(fault.condition).ok_or_else(unknown)?;
                Witness::not_popov(condition, [fault.row, fault.column, fault.pivot_row], self.rows(right))
            }
            Refutation::WrongMinima { right, .. } => {
                Witness::wrong_minima(&right.iter().map(neutral).collect::<Vec<_>>())
            }
            Refutation::WrongTransform(fault) => self.transform_witness(fault).ok_or_else(unknown)?,
            Refutation::WrongRank { right, .. } => Witness::wrong_value("rank", *right),
            Refutation::WrongDimension { right, .. } => {
                Witness::wrong_value("dimension", number(&neutral(right)))
            }
            Refutation::WrongBall(fault) => ball_witness(fault).ok_or_else(unknown)?,
            _ => return Err(unknown()),
        })
    }

    fn transform_witness(&self, fault: &TransformFault) -> Option<Witness> {
        Some(match fault {
            TransformFault::Shape { rows, columns, .. } => Witness::transform_shape(*rows, *columns),
            TransformFault::NotPolynomial { row, column, .. } => {
                Witness::transform_not_polynomial(*row, *column)
            }
            TransformFault::Product { row, column, product, .. } => {
                Witness::transform_product(*row, *column, self.entry(product))
            }
            TransformFault::NotUnimodular { determinant, .. } => {
                Witness::transform_not_unimodular(determinant.degree())
            }
            _ => return None,
        })
    }
}

fn popov_condition(condition: oracle::PopovCondition) -> Option<PopovCondition> {
    Some(match condition {
        oracle::PopovCondition::DistinctPivots => PopovCondition::DistinctPivots,
        oracle::PopovCondition::MonicPivot => PopovCondition::MonicPivot,
        oracle::PopovCondition::HighestInColumn => PopovCondition::HighestInColumn,
        _ => return None,
    })
}

fn ball_witness(fault: &BallFault) -> Option<Witness> {
    Some(match fault {
        BallFault::TooLong { row, norm, .. } => Witness::ball_too_long(*row, &neutral(norm)),
        BallFault::NotInLattice { row, .. } => Witness::ball_not_in_lattice(*row),
        BallFault::Dependent { coefficients, .. } => {
            Witness::ball_dependent(coefficients.iter().map(ToString::to_string).collect())
        }
        BallFault::TooFew { right, .. } => Witness::ball_too_few(&neutral(right)),
        _ => return None,
    })
}
