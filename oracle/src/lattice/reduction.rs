//! What a reduction yields: the basis, the transform and the steps.

use num_rational::BigRational;

use super::family::{Family, apply};
use super::schmidt::coefficients;
use super::{Lattice, algorithms, popov};
use crate::{Element, Error, Matrix, Polynomial, RationalFunction, Result};

/// The kinds of basis that a lattice can be brought to.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Form {
    /// A reduced basis (Definition 1.7, `defred1`).
    #[default]
    Reduced,
    /// A semi-reduced basis (Definition 2.22, `semredd`).
    Semi,
    /// The one canonical reduced basis: see [`PopovCondition`](crate::PopovCondition).
    Popov,
}

/// The run of an algorithm on a lattice's rows.
#[derive(Clone, Debug)]
pub struct Reduction {
    lattice: Lattice,
    family: Family,
    basis: Matrix,
}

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

impl Lattice {
    /// A basis in the given form, with no zero row: by increasing norm, or for Popov's by increasing pivot column.
    pub fn reduce(&self, form: Form) -> Matrix {
        self.reduction(form).basis
    }

    /// The run that gives [`Lattice::reduce`] its basis: Algorithm 3 (`Algo2`), of which [`Form::Semi`] takes only
    /// the first line.
    pub fn reduction(&self, form: Form) -> Reduction {
        match form {
            Form::Reduced | Form::Popov => self.run(algorithms::algorithm_3, form),
            Form::Semi => self.run(algorithms::semi_reduce, form),
        }
    }

    /// Algorithm 1 (`Algo0`). It is an error unless all the weights are congruent modulo 1.
    pub fn algorithm_1(&self) -> Result<Reduction> {
        if self.space.signature().len() > 1 {
            return Err(Error::Undefined("Algorithm 1 takes only weights that are congruent modulo 1"));
        }
        Ok(self.run(|family| algorithms::algorithm_1(family, &family.space.clone()), Form::Reduced))
    }

    /// Algorithm 2 (`Algo1`) alone, with no semi-reduction before it.
    pub fn algorithm_2(&self) -> Reduction {
        self.run(algorithms::algorithm_2, Form::Reduced)
    }

    fn run(&self, algorithm: fn(&mut Family), form: Form) -> Reduction {
        let mut family = Family::new(self);
        algorithm(&mut family);
        family.sort(&family.space.clone());
        if form == Form::Popov {
            popov::normalise(&mut family);
        }
        let basis = family.matrix();
        assert!(self.with_rows(basis.clone()).has_form(form), "the result has the form that was asked for");
        Reduction { lattice: self.clone(), family, basis }
    }

    fn has_form(&self, form: Form) -> bool {
        match form {
            Form::Reduced => self.shortening_combination().is_none(),
            Form::Semi => self.rounded().has_form(Form::Reduced),
            Form::Popov => self.popov_fault().is_none(),
        }
    }
}

impl Reduction {
    /// The basis.
    pub fn basis(&self) -> &Matrix {
        &self.basis
    }

    /// A polynomial matrix with transform * rows = basis. It is unimodular when it is square.
    pub fn transform(&self) -> Matrix {
        let transform = Matrix::from(self.family.transform().select_rows(self.family.order.iter().copied()));
        assert_eq!(
            transform.multiply(&self.lattice.rows).as_ref(),
            Ok(&self.basis),
            "transform * rows = basis"
        );
        transform
    }

    /// The reduction steps, in order. The normalisation that ends in the Popov form shortens no row, and is not
    /// among them.
    pub fn steps(&self) -> Vec<Step> {
        let Family { space, history, passes, .. } = &self.family;
        let minima = self.lattice.minima();
        let mut rows = Family::new(&self.lattice).rows;
        let pass_of_each_step =
            passes.iter().enumerate().flat_map(|pass| std::iter::repeat_n(pass, pass.1.steps));
        let steps = pass_of_each_step.zip(history).map(|((number, pass), (row, combination))| {
            let norm_before = space.length(&rows[*row]).expect("a zero row takes no step");
            apply(&mut rows, *row, combination);
            let lengths: Vec<_> = rows.iter().filter_map(|row| space.length(row)).collect();
            let independent = lengths.len() == minima.len();
            Step {
                algorithm: pass.algorithm,
                pass: number,
                class: pass.piece.class.clone(),
                leading_rows: pass.piece.rows.clone(),
                leading_matrix: pass.piece.leading_matrix.clone(),
                row: *row,
                coefficients: coefficients(space, rows.len(), combination),
                vector: self.family.restore(&rows[*row]),
                norm_before,
                norm_after: space.length(&rows[*row]),
                defect: independent.then(|| lengths.iter().zip(&minima).map(|(length, r)| length - r).sum()),
            }
        });
        steps.collect()
    }
}
