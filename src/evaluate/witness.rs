//! Claims for the optimised judge, and its refutations as witnesses.

use super::Optimised;
use super::lattice::form;
use crate::answer::number;
use crate::check::{Claim, PopovCondition, Witness};
use crate::error::Result;
use crate::field::Field;
use crate::lattice::judge::{self, BallClaim, BallFault, PopovFault, Refutation, TransformFault};
use crate::poly::Poly;
use crate::syntax::Matrix;

impl<F: Field> Optimised<F> {
    pub(super) fn claim(&self, claim: &Claim) -> Result<judge::Claim<F>> {
        let in_space = |rows: &Matrix| self.vectors(rows).map(|rows| self.lattice.with_rows(rows));
        let mut said = judge::Claim::new(in_space(&claim.basis)?, form(claim.form));
        said.rank = claim.rank;
        said.minima = claim.minima.clone();
        said.transform = claim.transform.as_ref().map(|rows| self.vectors(rows)).transpose()?;
        if let Some(ball) = &claim.ball {
            let vectors = ball.vectors.as_ref().map(in_space).transpose()?;
            said.ball =
                Some(BallClaim { radius: ball.radius.clone(), dimension: ball.dimension.clone(), vectors });
        }
        Ok(said)
    }

    pub(super) fn witness(&self, refutation: Refutation<F>) -> Witness {
        match refutation {
            Refutation::NotInLattice { row, vector } => Witness::not_in_lattice(row, self.row(&vector)),
            Refutation::DoesNotGenerate { row, vector } => Witness::does_not_generate(row, self.row(&vector)),
            Refutation::NotReduced { coefficients, vector, norm, longest_term } => {
                Witness::not_reduced(self.polynomials(&coefficients), self.row(&vector), norm, longest_term)
            }
            Refutation::NotWeakPopov { rows, column } => Witness::not_weak_popov(rows.into(), column),
            Refutation::NotPopov { fault, right } => {
                let (condition, entry) = popov_condition(fault);
                Witness::not_popov(condition, entry, right.iter().map(|row| self.row(row)).collect())
            }
            Refutation::WrongMinima { right } => Witness::wrong_minima(&right),
            Refutation::WrongTransform(fault) => self.transform_witness(fault),
            Refutation::WrongRank { right } => Witness::wrong_value("rank", right),
            Refutation::WrongDimension { right } => Witness::wrong_value("dimension", number(&right.into())),
            Refutation::WrongBall(fault) => self.ball_witness(fault),
        }
    }

    fn transform_witness(&self, fault: TransformFault<F>) -> Witness {
        match fault {
            TransformFault::Shape { rows, columns } => Witness::transform_shape(rows, columns),
            TransformFault::NotPolynomial { row, column } => Witness::transform_not_polynomial(row, column),
            TransformFault::Product { row, column, product } => {
                Witness::transform_product(row, column, self.entry(&product))
            }
            TransformFault::NotUnimodular { determinant_degree } => {
                Witness::transform_not_unimodular(determinant_degree)
            }
        }
    }

    fn ball_witness(&self, fault: BallFault<F>) -> Witness {
        match fault {
            BallFault::TooLong { row, norm } => Witness::ball_too_long(row, &norm),
            BallFault::NotInLattice { row } => Witness::ball_not_in_lattice(row),
            BallFault::Dependent { coefficients } => {
                let constants =
                    coefficients.into_iter().map(|value| Poly::constant(value, self.lattice.field()));
                Witness::ball_dependent(self.polynomials(&constants.collect::<Vec<_>>()))
            }
            BallFault::TooFew { right } => Witness::ball_too_few(&right.into()),
        }
    }
}

fn popov_condition(fault: PopovFault) -> (PopovCondition, [usize; 3]) {
    match fault {
        PopovFault::SharedPivot { rows: (first, second), column } => {
            (PopovCondition::DistinctPivots, [second, column, first])
        }
        PopovFault::NotMonic { row, column } => (PopovCondition::MonicPivot, [row, column, row]),
        PopovFault::NotDominated { row, column, pivot_row } => {
            (PopovCondition::HighestInColumn, [row, column, pivot_row])
        }
    }
}
