//! Judges claims on the optimised arithmetic, exactly, for inputs that are too large for the oracle.

mod ball;
mod refutation;
mod transform;

use std::cell::LazyCell;

pub(crate) use refutation::{BallClaim, BallFault, Claim, PopovFault, Refutation, TransformFault};

use super::certificate::proves_same_lattice;
use super::divide::Divisor;
use super::{Form, Lattice, ball_dimension};
use crate::algebra::field::Field;
use crate::algebra::matrix::{PolyMatrix, is_zero_row};
use crate::algebra::poly::{Fraction, Poly};
use crate::control::Sort;
use crate::control::tuning::Path;

/// Words an entry of a witness.
pub(crate) type Describe<'a, F> = &'a dyn Fn(&Fraction<F>) -> String;

/// Every reason why a claim is false. It is true exactly when there is none.
pub(crate) fn judge<F: Field>(
    lattice: &Lattice<F>,
    claim: &Claim<F>,
    describe: Describe<F>,
) -> Vec<Refutation> {
    let [lattice, claimed] = lattice.aligned(&claim.basis);
    let (lattice, claimed, field) = (&*lattice, &*claimed, lattice.field());
    let shortening = claimed.shortening_combination(claim.form == Form::Semi);
    // Reduced rows are semi-reduced too, so the claim serves as it is unless it fails here.
    let span = match shortening {
        None => claimed.without_zero_rows(),
        Some(_) => claimed.basis(Form::Semi),
    };
    let is_proved = proves_same_lattice(&lattice.numerators, &span.numerators, &lattice.order, field);
    let reduced = LazyCell::new(|| if is_proved { &span } else { lattice }.basis(Form::Reduced));

    let mut reasons =
        if is_proved { Vec::new() } else { outside_each_other(lattice, &reduced, claimed, &span, describe) };
    let is_same_lattice = reasons.is_empty();
    reasons.extend(shortening.map(|coefficients| not_reduced(claimed, coefficients, describe)));
    if claim.form == Form::Popov
        && let Some(fault) = popov_fault(claimed)
    {
        let popov = reduced.basis(Form::Popov);
        let right = (0..popov.height()).map(|row| popov.described(row, describe)).collect();
        reasons.push(Refutation::NotPopov { fault, right });
    }
    if claim.form == Form::WeakPopov
        && let Some((rows, column)) = shared_pivot(claimed)
    {
        reasons.push(Refutation::NotWeakPopov { rows, column });
    }
    let is_reduced_basis = reasons.is_empty() && claim.form != Form::Semi;
    let minima = LazyCell::new(|| if is_reduced_basis { claimed } else { &*reduced }.sorted_norms());
    if let Some(mut said) = claim.minima.clone() {
        said.arrange();
        if said != *minima {
            reasons.push(Refutation::WrongMinima { right: minima.clone() });
        }
    }
    if let Some(rows) = &claim.transform {
        // Between two bases of one lattice every transform is unimodular.
        let joins_bases = is_same_lattice && span.height() == lattice.height();
        reasons.extend(
            transform::fault(rows, lattice, claimed, joins_bases, describe).map(Refutation::WrongTransform),
        );
    }
    if claim.rank.is_some_and(|rank| rank != minima.len()) {
        reasons.push(Refutation::WrongRank { right: minima.len() });
    }
    if let Some(BallClaim { radius, dimension, vectors }) = &claim.ball {
        let right = ball_dimension(&minima, radius);
        if dimension.as_ref().is_some_and(|dimension| *dimension != right) {
            reasons.push(Refutation::WrongDimension { right: right.clone() });
        }
        let fault =
            vectors.as_ref().and_then(|vectors| ball::fault(vectors, radius, right, &reduced, describe));
        reasons.extend(fault.map(Refutation::WrongBall));
    }
    reasons
}

/// Compares the lattices by dividing their bases, `reduced` and `span`, by each other.
fn outside_each_other<F: Field>(
    lattice: &Lattice<F>,
    reduced: &Lattice<F>,
    claimed: &Lattice<F>,
    span: &Lattice<F>,
    describe: Describe<F>,
) -> Vec<Refutation> {
    Path::MutualDivision.reach();
    let divisor = |basis: &Lattice<F>| Divisor::new(&basis.numerators, &basis.order, &basis.field);
    let mut reasons = Vec::new();
    if let Some(row) = divisor(reduced).first_outside(&claimed.numerators) {
        reasons.push(Refutation::NotInLattice { row, vector: claimed.described(row, describe) });
    }
    let divisor = divisor(span);
    // The short basis is quicker to divide, but a row of the problem is the better witness.
    if divisor.first_outside(&reduced.numerators).is_some() {
        let row =
            divisor.first_outside(&lattice.numerators).expect("the rows generate what their basis does");
        reasons.push(Refutation::DoesNotGenerate { row, vector: lattice.described(row, describe) });
    }
    reasons
}

fn not_reduced<F: Field>(
    claimed: &Lattice<F>,
    coefficients: Vec<Poly<F>>,
    describe: Describe<F>,
) -> Refutation {
    let terms = coefficients.iter().zip(claimed.norms());
    let norms =
        terms.filter_map(|(coefficient, norm)| Some(norm? + dashu_int::UBig::from(coefficient.degree()?)));
    let longest_term = norms.max().expect("the combination has a term");
    let combination = PolyMatrix::new(vec![coefficients.clone()], claimed.height())
        .mul(&claimed.numerators, &claimed.field);
    let combination = claimed.with_numerators(combination);
    let norm = combination.norms().remove(0);
    assert!(
        norm.as_ref().is_none_or(|norm| *norm < longest_term),
        "the witness is shorter than its longest term"
    );
    let coefficients =
        coefficients.into_iter().map(|c| describe(&Fraction::from_poly(c, &claimed.field))).collect();
    Refutation::NotReduced { coefficients, vector: combination.described(0, describe), norm, longest_term }
}

/// Two rows whose pivots lie in one column, and that column.
fn shared_pivot<F: Field>(claimed: &Lattice<F>) -> Option<([usize; 2], usize)> {
    let mut owners = vec![None; claimed.width()];
    claimed.pivots().into_iter().enumerate().find_map(|(row, pivot)| {
        let column = pivot?;
        Some(([owners[column].replace(row)?, row], column))
    })
}

fn popov_fault<F: Field>(claimed: &Lattice<F>) -> Option<PopovFault> {
    if let Some((rows, column)) = shared_pivot(claimed) {
        return Some(PopovFault::SharedPivot { rows, column });
    }
    let rows = claimed.numerators.rows();
    claimed.pivots().into_iter().enumerate().find_map(|(pivot_row, pivot)| {
        let column = pivot?;
        let pivot = &rows[pivot_row][column];
        if !pivot.leading().is_some_and(|c| claimed.field.is_one(c)) {
            return Some(PopovFault::NotMonic { row: pivot_row, column });
        }
        let row = (0..rows.len()).find(|&row| row != pivot_row && rows[row][column].len() >= pivot.len())?;
        Some(PopovFault::NotDominated { row, column, pivot_row })
    })
}

impl<F: Field> Lattice<F> {
    fn described(&self, row: usize, describe: Describe<F>) -> Vec<String> {
        self.row(row).iter().map(describe).collect()
    }

    fn without_zero_rows(&self) -> Self {
        let kept = (0..self.height()).filter(|&row| !is_zero_row(&self.numerators.rows()[row]));
        self.with_numerators(self.numerators.select_rows(kept))
    }
}
