//! The record of the steps that an algorithm takes.

use num_rational::BigRational;

use super::Lattice;
use super::family::Family;
use super::schmidt::{Combination, Piece, coefficients};
use crate::algebra::scale_vector;
use crate::{Element, Matrix, Polynomial, RationalFunction};

/// One reduction step (Definition 2.1, `redstep`).
///
/// Rows are named by their index in the input, from 0, however the algorithm has sorted them. Norms and the defect
/// are for the true weights, also while Algorithm 3 works with the rounded ones.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// The number in the paper of the algorithm that took the step: 1 or 2.
    pub algorithm: u8,
    /// Counts the leading matrices that gave steps, from 0. The steps of one pass share theirs.
    pub pass: usize,
    /// The class modulo 1 of the lengths that the pass looks at, in (-1, 0].
    pub class: BigRational,
    /// The row that each row of the leading matrix belongs to.
    pub leading_rows: Vec<usize>,
    /// The matrix M. Its columns are those whose weight lies in the class.
    pub leading_matrix: Matrix<Element>,
    /// The row that is replaced.
    pub row: usize,
    /// The combination of the rows, as they were before the step, that replaces it. Its own coefficient is 1.
    pub coefficients: Vec<Polynomial>,
    /// The new row.
    pub vector: Vec<RationalFunction>,
    /// The norm of the old row.
    pub norm_before: BigRational,
    /// The norm of the new row, and `None` if it is zero.
    pub norm_after: Option<BigRational>,
    /// The defect after the step, and `None` while the nonzero rows are dependent.
    pub defect: Option<BigRational>,
}

/// The steps so far, with what their defects need.
#[derive(Clone, Debug)]
pub(super) struct Trace {
    pub steps: Vec<Step>,
    /// The norm of each row.
    norms: Vec<Option<BigRational>>,
    /// Those of the lattice, which no step changes.
    minima: Vec<BigRational>,
}

impl Trace {
    pub fn new(lattice: &Lattice) -> Trace {
        Trace { steps: Vec::new(), norms: lattice.norms(), minima: lattice.minima() }
    }

    fn defect(&self) -> Option<BigRational> {
        let lengths: Vec<&BigRational> = self.norms.iter().flatten().collect();
        let independent = lengths.len() == self.minima.len();
        independent
            .then(|| lengths.into_iter().zip(&self.minima).map(|(length, minimum)| length - minimum).sum())
    }
}

impl Family {
    /// Records the steps that a piece is about to take, if there is a trace.
    pub fn trace_pass(&mut self, algorithm: u8, piece: &Piece, steps: &[(usize, Combination)]) {
        let Some(mut trace) = self.trace.take() else { return };
        let pass = trace.steps.last().map_or(0, |step| step.pass + 1);
        let images = piece
            .rows
            .iter()
            .zip(piece.leading_matrix.rows())
            .map(|(&i, image)| scale_vector(&self.scales[i], image));
        let leading_matrix =
            Matrix::from_rows(self.space.field(), piece.leading_matrix.column_count(), images);
        for (row, combination) in steps {
            let mut after = self.clone();
            after.replace(*row, combination);
            let norm_after = self.space.length(&after.rows[*row]);
            let norm_before = std::mem::replace(&mut trace.norms[*row], norm_after.clone());
            trace.steps.push(Step {
                algorithm,
                pass,
                class: piece.class.clone(),
                leading_rows: piece.rows.clone(),
                leading_matrix: leading_matrix.clone(),
                row: *row,
                coefficients: coefficients(&self.space, self.rows.len(), &self.unscaled(*row, combination)),
                vector: after.vector(*row),
                norm_before: norm_before.expect("a zero row takes no step"),
                norm_after,
                defect: trace.defect(),
            });
        }
        self.trace = Some(trace);
    }

    /// A step on the stored rows, in which `row` has the coefficient 1, as the same step on the paper's rows.
    fn unscaled(&self, row: usize, combination: &Combination) -> Combination {
        let ratio = |i: usize| self.scales[row].divide(&self.scales[i]).expect("a scale is not zero");
        combination.iter().map(|(i, a)| (*i, a.scale(&ratio(*i)))).collect()
    }
}
