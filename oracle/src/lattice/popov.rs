//! The Popov form, which is the one canonical reduced basis. The paper has none.
//!
//! A vector's pivot is the last column that attains its norm. Order the terms t^d e_j by their norm, and then by j.
//! Rows with distinct pivots are reduced, and the largest term of any combination of them is a multiple of the
//! largest term of one of them. So they can divide, as a Gröbner basis does.

use super::family::Family;
use super::{Form, Lattice, algorithms};
use crate::{Error, Polynomial, Result};

/// The conditions that make the Popov form. The order of the rows is free, and zero rows are ignored.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum PopovCondition {
    /// The pivots lie in distinct columns.
    DistinctPivots,
    /// Each pivot has the leading coefficient 1.
    MonicPivot,
    /// Each pivot has a higher degree than the other entries of its column.
    HighestInColumn,
}

/// An entry that keeps a matrix from the Popov form. Rows and columns count from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PopovFault {
    /// The condition that fails.
    pub condition: PopovCondition,
    /// The row of the entry.
    pub row: usize,
    /// The column of the entry.
    pub column: usize,
    /// The row whose pivot lies in that column. It is `row` itself for a pivot that is not monic.
    pub pivot_row: usize,
}

impl Lattice {
    /// The pivot of each row: the last column that attains its norm. A zero row has none.
    pub fn pivots(&self) -> Vec<Option<usize>> {
        self.rows.rows().iter().map(|row| self.space.pivot(row)).collect()
    }

    /// Two rows whose pivots lie in one column, and that column. The weak Popov form has no such pair.
    pub(crate) fn shared_pivot(&self) -> Option<([usize; 2], usize)> {
        let pivots = self.pivots();
        let mut pairs = (0..pivots.len()).flat_map(|second| (0..second).map(move |first| [first, second]));
        pairs.find_map(|[i, j]| pivots[i].filter(|_| pivots[i] == pivots[j]).map(|column| ([i, j], column)))
    }

    /// The first of the conditions of the Popov form that the rows fail, with an entry that fails it.
    pub fn popov_fault(&self) -> Option<PopovFault> {
        let rows = self.rows.rows();
        let pivots = self.pivots();
        let fails = |&PopovFault { condition, row, column, pivot_row }: &PopovFault| match condition {
            PopovCondition::DistinctPivots => row != pivot_row && pivots[row] == Some(column),
            PopovCondition::MonicPivot => {
                row == pivot_row && !rows[row][column].leading_coefficient().is_one()
            }
            PopovCondition::HighestInColumn => {
                row != pivot_row && rows[row][column].degree() >= rows[pivot_row][column].degree()
            }
        };
        for condition in
            [PopovCondition::DistinctPivots, PopovCondition::MonicPivot, PopovCondition::HighestInColumn]
        {
            for (pivot_row, &pivot) in pivots.iter().enumerate() {
                let Some(column) = pivot else { continue };
                let mut entries = (0..rows.len()).map(|row| PopovFault { condition, row, column, pivot_row });
                if let Some(fault) = entries.find(fails) {
                    return Some(fault);
                }
            }
        }
        None
    }

    /// Whether two lattices in one space have the same vectors.
    ///
    /// It is decided by their Popov forms, and by whether each holds the other's rows, which must agree.
    pub fn equals(&self, other: &Lattice) -> Result<bool> {
        if self.space != other.space {
            return Err(Error::Undefined("the lattices lie in different normed spaces"));
        }
        let (ours, theirs) = (self.reduce(Form::Popov), other.reduce(Form::Popov));
        let equal = ours == theirs;
        let holds = |basis, rows| self.with_rows(basis).first_outside(rows).is_none();
        assert_eq!(
            equal,
            holds(ours, &other.rows) && holds(theirs, &self.rows),
            "the Popov form is canonical"
        );
        Ok(equal)
    }
}

/// Brings a family to a weak Popov form, by increasing length.
pub(super) fn weak_popov_form(family: &mut Family) {
    algorithms::algorithm_3(family);
    separate_pivots(family);
}

/// Brings a family to the Popov form, by increasing pivot column.
pub(super) fn popov_form(family: &mut Family) {
    weak_popov_form(family);
    let mut order = family.order.clone();
    order.sort_by_key(|&row| pivot(family, row));
    for &row in &order {
        let others: Vec<usize> = order.iter().copied().filter(|&other| other != row).collect();
        divide(family, row, &others);
        family.scales[row] = family.rows[row][pivot(family, row)].monic_factor();
    }
    family.order = order;
}

/// Gives distinct pivots to a reduced family that is sorted by increasing length. The lengths stay.
pub(super) fn separate_pivots(family: &mut Family) {
    let order = family.order.clone();
    for (position, &row) in order.iter().enumerate() {
        while let Some(&shorter) = order[..position].iter().find(|&&i| pivot(family, i) == pivot(family, row))
        {
            let before = pivot(family, row);
            divide_once(family, row, shorter);
            assert!(pivot(family, row) < before, "the pivot moves to the left");
        }
    }
}

/// Replaces a row by its remainder by rows with distinct pivots: in the column of each of these pivots, it gets a
/// lower degree than the pivot has.
pub(super) fn divide(family: &mut Family, row: usize, divisors: &[usize]) {
    let divisors: Vec<(usize, usize)> = divisors.iter().map(|&i| (pivot(family, i), i)).collect();
    let largest_divisible_term = |family: &Family| {
        let divisible =
            divisors.iter().filter(|&&(j, i)| family.rows[row][j].degree() >= family.rows[i][j].degree());
        divisible.map(|&(j, i)| (family.space.term_length(j, &family.rows[row][j]), j, i)).max()
    };
    let mut next = largest_divisible_term(family);
    while let Some(term) = next {
        divide_once(family, row, term.2);
        next = largest_divisible_term(family);
        assert!(next < Some(term), "the largest divisible term falls");
    }
}

/// Subtracts from a row the multiple of another that cancels its leading term in the pivot column of that other.
fn divide_once(family: &mut Family, row: usize, divisor: usize) {
    let j = pivot(family, divisor);
    let (a, b) = (&family.rows[row][j], &family.rows[divisor][j]);
    let exponent = a.coefficients().len() - b.coefficients().len();
    let multiplier = Polynomial::monomial(-a.leading_coefficient() * b.monic_factor(), exponent);
    family.replace(row, &vec![(row, Polynomial::one(a.field())), (divisor, multiplier)]);
}

fn pivot(family: &Family, row: usize) -> usize {
    family.space.pivot(&family.rows[row]).expect("a row of a basis is not zero")
}
