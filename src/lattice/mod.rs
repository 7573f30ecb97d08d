//! Lattices over k\[t\] under weighted degrees: reduction, and what a reduced basis gives at once.

mod certificate;
mod divide;
mod echelon;
pub(crate) mod evidence;
mod form;
mod inspect;
mod isometry;
pub(crate) mod judge;
mod modules;
mod order;
pub(crate) mod reduce;
mod rows;
mod vectors;

use dashu_ratio::RBig;
pub use form::{Form, Method};
pub(crate) use inspect::{Inspection, class};
pub(crate) use isometry::space_isometry;
use order::Order;
pub(crate) use reduce::Options;
pub(crate) use vectors::ball_dimension;

use crate::algebra::field::Field;
use crate::algebra::matrix::PolyMatrix;
use crate::algebra::poly::{Fraction, Poly};
use crate::control::Sort;

/// A vector of k(t)^n.
pub(crate) type Vector<F> = Vec<Fraction<F>>;

/// Rows in k(t)^n, of any number and rank, with a weight for each column; and the lattice that they generate.
///
/// Each column is kept as numerators over one denominator, whose degree comes off its weight. That is an isometry.
#[derive(Clone, Debug)]
pub(crate) struct Lattice<F: Field> {
    field: F,
    weights: Vec<RBig>,
    numerators: PolyMatrix<F>,
    denominators: Vec<Poly<F>>,
    /// The order of the numerators' terms.
    order: Order,
}

impl<F: Field> Lattice<F> {
    /// Each row has one entry for each weight.
    pub(crate) fn new(field: &F, weights: Vec<RBig>, rows: Vec<Vector<F>>) -> Self {
        let (numerators, denominators) = PolyMatrix::cleared(rows, weights.len(), field);
        Self::from_numerators(field, weights, numerators, denominators)
    }

    pub(crate) fn from_polynomials(field: &F, weights: Vec<RBig>, rows: PolyMatrix<F>) -> Self {
        let denominators = vec![Poly::one(field); weights.len()];
        Self::from_numerators(field, weights, rows, denominators)
    }

    /// Each column of `numerators` stands over its monic denominator, in lowest terms or not.
    pub(crate) fn from_numerators(
        field: &F,
        weights: Vec<RBig>,
        numerators: PolyMatrix<F>,
        denominators: Vec<Poly<F>>,
    ) -> Self {
        assert!(numerators.width() == weights.len() && denominators.len() == weights.len());
        assert!(denominators.iter().all(|common| common.leading().is_some_and(|c| field.is_one(c))));
        let lowered =
            weights.iter().zip(&denominators).map(|(weight, common)| weight - RBig::from(common.len() - 1));
        let order = Order::new(&lowered.collect::<Vec<_>>());
        Self { field: field.clone(), weights, numerators, denominators, order }
    }

    /// Other rows over the same denominators.
    pub(crate) fn with_numerators(&self, numerators: PolyMatrix<F>) -> Self {
        assert_eq!(numerators.width(), self.width());
        let Self { field, weights, denominators, order, .. } = self;
        Self {
            field: field.clone(),
            weights: weights.clone(),
            numerators,
            denominators: denominators.clone(),
            order: order.clone(),
        }
    }

    /// Other rows in the same space.
    pub(crate) fn with_rows(&self, rows: Vec<Vector<F>>) -> Self {
        Self::new(&self.field, self.weights.clone(), rows)
    }

    /// The same rows under other weights.
    pub(crate) fn with_weights(&self, weights: Vec<RBig>) -> Self {
        Self::from_numerators(&self.field, weights, self.numerators.clone(), self.denominators.clone())
    }

    pub(crate) fn field(&self) -> &F {
        &self.field
    }

    pub(crate) fn weights(&self) -> &[RBig] {
        &self.weights
    }

    pub(crate) fn numerators(&self) -> &PolyMatrix<F> {
        &self.numerators
    }

    /// The number of rows.
    pub(crate) fn height(&self) -> usize {
        self.numerators.height()
    }

    pub(crate) fn width(&self) -> usize {
        self.weights.len()
    }

    pub(crate) fn row(&self, index: usize) -> Vector<F> {
        self.vector(self.numerators.rows()[index].clone())
    }

    pub(crate) fn rows(&self) -> Vec<Vector<F>> {
        (0..self.height()).map(|index| self.row(index)).collect()
    }

    /// The vector with these numerators.
    fn vector(&self, numerators: Vec<Poly<F>>) -> Vector<F> {
        let entries = numerators.into_iter().zip(&self.denominators);
        entries.map(|(entry, common)| Fraction::new(entry, common, &self.field)).collect()
    }

    /// The norm of the vector with these numerators; `None` for zero.
    fn norm_of(&self, numerators: &[Poly<F>]) -> Option<RBig> {
        let pivot = self.order.pivot(numerators)?;
        Some(
            &self.weights[pivot]
                + RBig::from(numerators[pivot].len() as i64 - self.denominators[pivot].len() as i64),
        )
    }

    /// The norm of each row; `None` for a zero row.
    pub(crate) fn norms(&self) -> Vec<Option<RBig>> {
        self.numerators.rows().iter().map(|row| self.norm_of(row)).collect()
    }

    /// The last column that attains each row's norm; `None` for a zero row.
    pub(crate) fn pivots(&self) -> Vec<Option<usize>> {
        self.numerators.rows().iter().map(|row| self.order.pivot(row)).collect()
    }

    /// The norms of the rows that are not zero, increasing. For a reduced basis these are the successive minima.
    pub(crate) fn sorted_norms(&self) -> Vec<RBig> {
        let mut norms: Vec<RBig> = self.norms().into_iter().flatten().collect();
        norms.arrange();
        norms
    }

    /// The successive minima, increasing.
    pub(crate) fn minima(&self) -> Vec<RBig> {
        self.basis(Form::Reduced).sorted_norms()
    }

    /// This lattice and another in the same space, over the same denominators.
    fn aligned<'a>(&'a self, other: &'a Self) -> [std::borrow::Cow<'a, Self>; 2] {
        use std::borrow::Cow;
        let field = &self.field;
        assert_eq!(self.weights, other.weights, "the lattices lie in one space");
        let common: Vec<_> =
            self.denominators.iter().zip(&other.denominators).map(|(a, b)| a.lcm(b, field)).collect();
        [self, other].map(|lattice| {
            if lattice.denominators == common {
                return Cow::Borrowed(lattice);
            }
            let factors: Vec<_> =
                common.iter().zip(&lattice.denominators).map(|(all, own)| all.quotient(own, field)).collect();
            let entry = |i, j| lattice.numerators[(i, j)].mul(&factors[j], field);
            let numerators = PolyMatrix::from_fn(lattice.height(), lattice.width(), entry);
            Cow::Owned(Self::from_numerators(field, self.weights.clone(), numerators, common.clone()))
        })
    }
}

#[cfg(test)]
mod tests;
