//! Norms, pivots and the forms of a basis, from the degrees and the leading coefficients of its entries.

use std::collections::HashSet;
use std::rc::Rc;

use num_rational::BigRational;

use super::{Entry, Fractions, Matrix};
use crate::BigInt;

/// k(t)^n, with a weight for each column.
#[derive(Clone)]
pub struct Space<'f> {
    pub fractions: &'f Fractions,
    pub weights: Vec<BigRational>,
}

impl<'f> Space<'f> {
    pub(super) fn unweighted(fractions: &'f Fractions, dimension: usize) -> Self {
        Self { fractions, weights: vec![BigRational::default(); dimension] }
    }

    /// The space in which the semi-reduced bases are the reduced ones (Definition 2.22).
    pub(super) fn rounded(&self) -> Self {
        Self { weights: self.weights.iter().map(BigRational::ceil).collect(), ..*self }
    }

    fn term_norm(&self, entry: &Entry, column: usize) -> Option<BigRational> {
        Some(&self.weights[column] + BigInt::from(self.fractions.degree(entry)?))
    }

    /// The norm and the pivot of each row: the last column that attains the norm. A zero row has neither.
    pub(super) fn leading_terms(&self, matrix: &Matrix) -> Vec<Option<(BigRational, usize)>> {
        assert_eq!(matrix.width(), self.weights.len(), "the rows lie in the space");
        let term = |(column, entry): (usize, &Rc<Entry>)| Some((self.term_norm(entry, column)?, column));
        matrix.rows.iter().map(|row| row.iter().enumerate().filter_map(term).max()).collect()
    }

    pub fn norms(&self, matrix: &Matrix) -> Vec<Option<BigRational>> {
        self.leading_terms(matrix).into_iter().map(|term| Some(term?.0)).collect()
    }

    pub fn pivots(&self, matrix: &Matrix) -> Vec<Option<usize>> {
        self.leading_terms(matrix).into_iter().map(|term| Some(term?.1)).collect()
    }

    /// Whether no row is zero, and no two have their pivots in one column. Such rows are reduced.
    pub(super) fn is_weak_popov(&self, matrix: &Matrix) -> bool {
        self.pivots(matrix).into_iter().flatten().collect::<HashSet<_>>().len() == matrix.height()
    }

    /// Whether, moreover, each pivot is monic and has a higher degree than the other entries of its column.
    pub(super) fn is_popov(&self, matrix: &Matrix) -> bool {
        let is_normal = |(row, column): (usize, usize)| {
            let others = (0..matrix.height()).filter(|&other| other != row);
            self.is_monic(&matrix.rows[row][column])
                && others
                    .into_iter()
                    .all(|other| self.is_lower(&matrix.rows[other][column], &matrix.rows[row][column]))
        };
        self.is_weak_popov(matrix) && self.pivots(matrix).into_iter().flatten().enumerate().all(is_normal)
    }

    /// Whether an entry that is not 0 has the leading coefficient 1.
    pub(super) fn is_monic(&self, entry: &Entry) -> bool {
        let leading = self.fractions.leading(entry);
        leading.numerator == self.fractions.below(&leading)
    }

    pub(super) fn is_lower(&self, entry: &Entry, other: &Entry) -> bool {
        self.fractions.degree(entry) < self.fractions.degree(other)
    }

    /// The leading coefficients of the entries that attain the norm of their row, and zeros elsewhere.
    ///
    /// By Schmidt's criterion (Theorem 1.17), rows are reduced exactly when this matrix has independent rows. Rows
    /// whose norms differ modulo 1 use different columns, so one matrix serves all the classes.
    pub(super) fn leading_matrix(&self, matrix: &Matrix) -> Matrix {
        let (norms, zero) = (self.norms(matrix), Rc::new(self.fractions.word(0)));
        Matrix::from_fn(matrix.height(), matrix.width(), &|i, j| {
            let attains = self.term_norm(&matrix.rows[i][j], j).is_some_and(|norm| Some(norm) == norms[i]);
            if attains { Rc::new(self.fractions.leading(&matrix.rows[i][j])) } else { zero.clone() }
        })
    }
}
