//! The matrix T on which the algorithms of Section 2 work.

use super::schmidt::{Combination, by_increasing_length, shortening_combination};
use super::trace::Trace;
use super::{Lattice, NormedSpace};
use crate::algebra::{add_multiple, content};
use crate::{Element, Matrix, Polynomial, RationalFunction};

/// A generating family, stored without fractions. A row keeps its index: sorting changes only `order`.
///
/// The paper's entry in row i and column j is `scales[i] * rows[i][j] / denominators[j]`. The denominators are
/// cleared as in Section 2.1. The scales keep coefficients over QQ to coprime integers, and steer no step.
#[derive(Clone, Debug)]
pub(super) struct Family {
    /// The space of the stored rows, whose weights make up for the denominators.
    pub space: NormedSpace,
    pub rows: Vec<Vec<Polynomial>>,
    pub scales: Vec<Element>,
    denominators: Vec<Polynomial>,
    /// The indices of the rows that the algorithms work on, in their present order. Sorting drops the zero rows.
    pub order: Vec<usize>,
    /// Each stored row as a combination of the lattice's rows. These vectors are empty unless they were asked for.
    transforms: Vec<Vec<Polynomial>>,
    pub trace: Option<Trace>,
}

impl Family {
    /// The rows of a lattice.
    pub fn new(lattice: &Lattice) -> Family {
        let (rows, denominators) = lattice.rows.clear_denominators();
        let count = rows.row_count();
        let mut family = Family {
            space: lattice.space.after_multiplying_by(&denominators),
            rows: rows.into_rows(),
            scales: vec![lattice.field().one(); count],
            denominators,
            order: (0..count).collect(),
            transforms: vec![Vec::new(); count],
            trace: None,
        };
        (0..count).for_each(|row| family.remove_content(row));
        family
    }

    /// A new family that keeps the transform too.
    pub fn with_transform(self) -> Family {
        let inverse = |scale: &Element| scale.inverse().expect("a scale is not zero").into();
        let diagonal: Vec<Polynomial> = self.scales.iter().map(inverse).collect();
        Family { transforms: Matrix::diagonal(self.space.field(), &diagonal).into_rows(), ..self }
    }

    /// Sorts the rows by increasing length in a space, and drops the zero rows.
    pub fn sort(&mut self, space: &NormedSpace) {
        self.order = by_increasing_length(space, &self.rows, &self.order);
    }

    /// Whether the nonzero rows are reduced in a space, by Schmidt's criterion.
    pub fn is_reduced(&self, space: &NormedSpace) -> bool {
        shortening_combination(space, &self.rows, &self.order).is_none()
    }

    /// Replaces a stored row by a combination of the stored rows in which its own coefficient is 1. The combination
    /// is first freed of fractions, which the row's scale makes up for.
    pub fn replace(&mut self, row: usize, combination: &Combination) {
        let field = self.space.field();
        assert!(combination.contains(&(row, Polynomial::one(field))), "the change of basis is unimodular");
        let common = content(field, combination.iter().map(|(_, a)| a));
        let factor = common.inverse().expect("a content is not zero");
        let combination: Combination = combination.iter().map(|(i, a)| (*i, a.scale(&factor))).collect();
        self.scales[row] = &self.scales[row] * common;
        for rows in [&mut self.rows, &mut self.transforms] {
            let zero = vec![Polynomial::zero(field); rows[row].len()];
            rows[row] = combination.iter().fold(zero, |sum, (i, a)| add_multiple(&sum, a, &rows[*i]));
        }
        self.remove_content(row);
    }

    fn remove_content(&mut self, row: usize) {
        let content = content(self.space.field(), self.rows[row].iter().chain(&self.transforms[row]));
        if content.is_one() {
            return;
        }
        let inverse = content.inverse().expect("a content is not zero");
        for entry in self.rows[row].iter_mut().chain(&mut self.transforms[row]) {
            *entry = entry.scale(&inverse);
        }
        self.scales[row] = &self.scales[row] * content;
    }

    /// The paper's row, in the lattice's own space.
    pub fn vector(&self, row: usize) -> Vec<RationalFunction> {
        let entry = |(a, g): (&Polynomial, &Polynomial)| {
            RationalFunction::quotient(a.scale(&self.scales[row]), g.clone())
        };
        self.rows[row].iter().zip(&self.denominators).map(entry).collect()
    }

    /// The paper's rows, in their present order.
    pub fn matrix(&self) -> Matrix {
        Matrix::from_rows(
            self.space.field(),
            self.space.dimension(),
            self.order.iter().map(|&i| self.vector(i)),
        )
    }

    /// The paper's row as a combination of the lattice's rows.
    pub fn transform(&self, row: usize) -> Vec<Polynomial> {
        self.transforms[row].iter().map(|a| a.scale(&self.scales[row])).collect()
    }

    /// Some of the paper's rows as combinations of the lattice's rows.
    pub fn transforms(&self, rows: impl Iterator<Item = usize>) -> Matrix<Polynomial> {
        Matrix::from_rows(self.space.field(), self.rows.len(), rows.map(|row| self.transform(row)))
    }
}
