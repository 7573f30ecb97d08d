//! Has the oracle confirm each witness of the optimised judge, with all that it shows.

use std::cell::LazyCell;

use polylat_oracle::PopovCondition;
use polylat_oracle::evidence::{Basis, Claim, Judge, Matrix};

use super::{Judged, division};
use crate::check::oracle::evidence::{Reader, unproved};
use crate::check::oracle::{natural, rational};
use crate::control::{Error, Result};
use crate::lattice::Form;
use crate::lattice::judge::{BallFault, PopovFault, Refutation, TransformFault};
use crate::value::Lattice;

pub(super) fn confirm<'a>(judged: &Judged, reader: &Reader, judge: Judge<'a>, claim: &Claim) -> Result<()> {
    let reduced = LazyCell::new(|| judged.lattice.reduce(Form::WeakPopov));
    let mut review =
        Review { judged, reader, judge, claim, reduced: &|| Lattice::clone(&reduced), basis: None };
    judged.refutations.iter().try_for_each(|refutation| review.refutation(refutation))
}

struct Review<'r, 'a> {
    judged: &'r Judged<'r>,
    reader: &'r Reader<'r>,
    judge: Judge<'a>,
    claim: &'r Claim,
    /// A weak Popov basis on the optimised path, and that basis once the oracle has confirmed it.
    reduced: &'r dyn Fn() -> Lattice,
    basis: Option<Basis<'a>>,
}

fn require(holds: bool) -> Result<()> {
    if holds { Ok(()) } else { Err(Error::bug("a witness is false")) }
}

fn stated<T>(part: Option<T>) -> Result<T> {
    part.ok_or_else(|| Error::bug("a witness refutes what the claim does not state"))
}

impl<'a> Review<'_, 'a> {
    fn basis(&mut self) -> Result<Basis<'a>> {
        if self.basis.is_none() {
            self.basis =
                Some(self.judge.basis(&self.reader.printed(&(self.reduced)().rows())?).map_err(unproved)?);
        }
        stated(self.basis.clone())
    }

    fn row(&self, entries: &[String]) -> Result<Matrix> {
        self.reader.printed(&[entries.to_vec()])
    }

    fn refutation(&mut self, refutation: &Refutation) -> Result<()> {
        let (Judged { lattice, claim: said, .. }, reader, claim) = (self.judged, self.reader, self.claim);
        let outcome = match refutation {
            Refutation::NotInLattice { row, vector } => {
                let (basis, hint) = (
                    self.basis()?,
                    division(reader, &(self.reduced)(), stated(said.basis.rows().get(*row))?)?,
                );
                self.judge.is_row(&claim.basis, *row, &self.row(vector)?).map_err(unproved)?;
                self.judge.is_outside(&basis, &claim.basis, *row, &hint)
            }
            Refutation::DoesNotGenerate { row, vector } => {
                require(*row < lattice.height())?;
                let span = lattice.with_rows(said.basis.clone())?.reduce(Form::WeakPopov);
                let hints = (&reader.printed(&span.rows())?, &division(reader, &span, &lattice.row(*row))?);
                let (basis, vector) = (self.basis()?, self.row(vector)?);
                self.judge.is_missed(&basis, claim, (*row, &vector), hints)
            }
            Refutation::NotReduced { coefficients, vector, norm, longest_term } => {
                let (norm, longest) = (norm.as_ref().map(rational), rational(longest_term));
                let combination = [&self.row(coefficients)?, &self.row(vector)?];
                self.judge.is_shortening(claim, combination, [norm.as_ref(), Some(&longest)])
            }
            &Refutation::NotWeakPopov { rows, column } => {
                require(said.form == Form::WeakPopov)?;
                return self.popov_fault(&PopovFault::SharedPivot { rows, column });
            }
            Refutation::NotPopov { fault, right } => {
                require(said.form == Form::Popov).and_then(|()| self.popov_fault(fault))?;
                self.judge.is_popov_form(&reader.printed(right)?)
            }
            Refutation::WrongMinima { right } => {
                let (minima, mut claimed) = (self.basis()?.minima(), stated(claim.minima.clone())?);
                claimed.sort();
                return require(right.iter().map(rational).eq(minima.iter().cloned()) && claimed != minima);
            }
            Refutation::WrongRank { right } => {
                return require(self.basis()?.minima().len() == *right && stated(claim.rank)? != *right);
            }
            Refutation::WrongDimension { right } => {
                let (ball, right) = (stated(claim.ball.as_ref())?, natural(right));
                return require(
                    self.basis()?.dimension(&ball.radius) == right
                        && *stated(ball.dimension.as_ref())? != right,
                );
            }
            Refutation::WrongTransform(fault) => return self.transform_fault(fault),
            Refutation::WrongBall(fault) => return self.ball_fault(fault),
        };
        outcome.map_err(unproved)
    }

    fn popov_fault(&mut self, fault: &PopovFault) -> Result<()> {
        let (condition, place) = match *fault {
            PopovFault::SharedPivot { rows: [first, row], column } => {
                (PopovCondition::DistinctPivots, [row, column, first])
            }
            PopovFault::NotMonic { row, column } => (PopovCondition::MonicPivot, [row, column, row]),
            PopovFault::NotDominated { row, column, pivot_row } => {
                (PopovCondition::HighestInColumn, [row, column, pivot_row])
            }
        };
        self.judge.breaks(self.claim, condition, place).map_err(unproved)
    }

    fn transform_fault(&mut self, fault: &TransformFault) -> Result<()> {
        let (lattice, claim) = (&self.judged.lattice, self.claim);
        let (transform, value) = stated(claim.transform.as_ref().zip(self.judged.claim.transform.as_ref()))?;
        let outcome = match *fault {
            TransformFault::Shape { rows, columns } => {
                self.judge.is_misshapen(claim, transform, [rows, columns])
            }
            TransformFault::NotPolynomial { row, column } => {
                let hint = division(
                    self.reader,
                    &lattice.polynomial_vectors(1),
                    stated(value.rows().get(row).and_then(|row| row.get(column..=column)))?,
                )?;
                self.judge.is_fraction(transform, [row, column], &hint)
            }
            TransformFault::Product { row, column, ref product } => {
                let product = self.row(std::slice::from_ref(product))?;
                self.judge.differs(claim, transform, [row, column], &product)
            }
            TransformFault::NotUnimodular { determinant_degree } => {
                let hint = Lattice::from(value).with_scope(lattice.scope()).reduce(Form::WeakPopov).rows();
                self.judge.is_no_unit(transform, determinant_degree, &self.reader.printed(&hint)?)
            }
        };
        outcome.map_err(unproved)
    }

    fn ball_fault(&mut self, fault: &BallFault) -> Result<()> {
        let ball = stated(self.claim.ball.as_ref())?;
        let (vectors, value) = stated(ball.vectors.as_ref().zip(self.judged.claim.ball.as_ref()))?;
        let norms = self.judge.problem.space.norms(&self.judge.vectors(vectors).map_err(unproved)?);
        match fault {
            BallFault::TooLong { row, norm } => {
                require(norms.get(*row) == Some(&Some(rational(norm))) && rational(norm) > ball.radius)
            }
            BallFault::NotInLattice { row } => {
                let (basis, hint) = (
                    self.basis()?,
                    division(self.reader, &(self.reduced)(), stated(value.rows().get(*row))?)?,
                );
                self.judge.is_outside(&basis, vectors, *row, &hint).map_err(unproved)
            }
            BallFault::Dependent { coefficients } => {
                let coefficients = self.row(coefficients)?;
                self.judge.is_relation(&coefficients, vectors).map_err(unproved)
            }
            BallFault::TooFew { right } => {
                let (count, right) = (norms.iter().flatten().count(), natural(right));
                require(self.basis()?.dimension(&ball.radius) == right && right > count.into())
            }
        }
    }
}
