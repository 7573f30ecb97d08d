//! The matrix T on which the algorithms of Section 2 work, with a record of what was done to it.

use super::schmidt::{Combination, Piece, by_increasing_length, shortening_combination};
use super::{Lattice, NormedSpace};
use crate::algebra::add_multiple;
use crate::{Matrix, Polynomial, RationalFunction};

/// Rows with polynomial entries. A row keeps its index: sorting changes only `order`.
#[derive(Clone, Debug)]
pub(super) struct Family {
    /// The space of the rows, whose weights make up for the denominators.
    pub space: NormedSpace,
    /// The polynomial g_j by which column j was multiplied.
    denominators: Vec<Polynomial>,
    pub rows: Vec<Vec<Polynomial>>,
    /// The indices of the rows that the algorithms work on, in their present order. Sorting drops the zero rows.
    pub order: Vec<usize>,
    /// Each replacement of a row by a combination so far.
    pub history: Vec<(usize, Combination)>,
    /// The passes of Algorithms 1 and 2 that took steps. Those steps are the start of `history`.
    pub passes: Vec<Pass>,
}

/// One echelon form, and the reduction steps that came of it.
#[derive(Clone, Debug)]
pub(super) struct Pass {
    pub algorithm: u8,
    pub piece: Piece,
    pub steps: usize,
}

impl Family {
    /// The rows of a lattice, with the denominators of each column cleared as in Section 2.1.
    pub fn new(lattice: &Lattice) -> Family {
        let (rows, denominators) = lattice.rows.clear_denominators();
        Family {
            space: lattice.space.after_multiplying_by(&denominators),
            denominators,
            order: (0..rows.row_count()).collect(),
            rows: rows.into_rows(),
            history: Vec::new(),
            passes: Vec::new(),
        }
    }

    /// Sorts the rows by increasing length in a space, and drops the zero rows.
    pub fn sort(&mut self, space: &NormedSpace) {
        self.order = by_increasing_length(space, &self.rows, &self.order);
    }

    /// Whether the nonzero rows are reduced in a space, by Schmidt's criterion.
    pub fn is_reduced(&self, space: &NormedSpace) -> bool {
        shortening_combination(space, &self.rows, &self.order).is_none()
    }

    /// Replaces a row by a combination in which its own coefficient is a unit, so that the lattice stays the same.
    pub fn replace(&mut self, row: usize, combination: Combination) {
        let own: Vec<_> = combination.iter().filter(|(i, _)| *i == row).map(|(_, a)| a.degree()).collect();
        assert_eq!(own, [Some(0)], "the change of basis is unimodular");
        apply(&mut self.rows, row, &combination);
        self.history.push((row, combination));
    }

    /// Adds a multiple of one row to another.
    pub fn add(&mut self, row: usize, multiplier: Polynomial, other: usize) {
        self.replace(row, vec![(row, Polynomial::one(multiplier.field())), (other, multiplier)]);
    }

    /// A row with its denominators put back, as a vector of the lattice's own space.
    pub fn restore(&self, row: &[Polynomial]) -> Vec<RationalFunction> {
        row.iter()
            .zip(&self.denominators)
            .map(|(a, g)| RationalFunction::quotient(a.clone(), g.clone()))
            .collect()
    }

    /// The rows in their present order, in the lattice's own space.
    pub fn matrix(&self) -> Matrix {
        let rows = self.order.iter().map(|&i| self.restore(&self.rows[i]));
        Matrix::from_rows(self.space.field(), self.space.dimension(), rows)
    }

    /// The unimodular matrix that takes the rows as they were at first to the rows as they are, index for index.
    pub fn transform(&self) -> Matrix<Polynomial> {
        let mut rows = Matrix::identity(self.space.field(), self.rows.len()).into_rows();
        for (row, combination) in &self.history {
            apply(&mut rows, *row, combination);
        }
        Matrix::from_rows(self.space.field(), self.rows.len(), rows)
    }
}

/// Replaces a row by a combination of the rows.
pub(super) fn apply(rows: &mut [Vec<Polynomial>], row: usize, combination: &Combination) {
    let zero = rows[row].iter().map(|entry| Polynomial::zero(entry.field())).collect();
    rows[row] = combination.iter().fold(zero, |sum: Vec<_>, (i, a)| add_multiple(&sum, a, &rows[*i]));
}
