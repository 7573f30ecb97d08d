//! Coordinates in which the norm of a divisor is a weighted degree.

use dashu_ratio::RBig;

use super::bivariate::{Bivariate, Precision, inner_product};
use super::local::LocalBasis;
use super::model::Model;
use crate::algebra::field::Field;
use crate::algebra::poly::Poly;

/// The transition from the powers of θ to an orthogonal basis of the function field.
pub(super) struct Frame<F: Field> {
    /// Column j holds the j-th coordinates of θ^j, θ^(j+1), ... The first of them is a power of x.
    columns: Vec<Vec<Poly<F>>>,
    pub weights: Vec<RBig>,
}

impl<F: Field> Frame<F> {
    /// Inverts a reduced basis of I_∞, a triangular matrix over k[1/x], column by column. Terms that are too small
    /// to show in any norm are dropped, which moves the basis by an isometry.
    pub fn new(basis: &LocalBasis<F>, model: &Model<F>) -> Self {
        let (field, degree) = (&model.field, model.degree());
        let mut frame = Self { columns: Vec::new(), weights: Vec::new() };
        for (first, weight) in basis.weights.iter().enumerate() {
            let terms = usize::try_from((&basis.weights[degree - 1] - weight).ceil())
                .expect("weights do not decrease");
            let mut column = vec![Poly::one(field)];
            for row in &basis.polynomials[first + 1..] {
                let sum = inner_product(&mut row.coefficients()[first..].iter().zip(&column), field);
                column.push(Precision::Terms(terms).reduce(sum, field).neg(field));
            }
            // The i-th entry stands for x^(weight * i) times its value at 1/x, all times x^(weight * first).
            let excesses =
                column.iter().enumerate().map(|(i, c)| c.len().saturating_sub(1 + model.weight * i));
            let shift = excesses.max().unwrap_or(0);
            let entry = |(i, c): (usize, &Poly<F>)| match c.is_zero() {
                true => Poly::zero(),
                false => c.reversed(shift + model.weight * i + 1, field),
            };
            frame.columns.push(column.iter().enumerate().map(entry).collect());
            frame.weights.push(RBig::from(model.weight * first) - RBig::from(shift) - weight);
        }
        frame
    }

    pub fn coordinates(&self, a: &Bivariate<F>, field: &F) -> Vec<Poly<F>> {
        let coordinate = |(first, column): (usize, &Vec<Poly<F>>)| {
            inner_product(&mut a.coefficients().get(first..).unwrap_or_default().iter().zip(column), field)
        };
        self.columns.iter().enumerate().map(coordinate).collect()
    }

    /// The polynomial with these coordinates.
    pub fn polynomial(&self, mut cells: Vec<Poly<F>>, field: &F) -> Bivariate<F> {
        for (first, column) in self.columns.iter().enumerate().rev() {
            let known = inner_product(&mut cells[first + 1..].iter().zip(&column[1..]), field);
            cells[first] = cells[first].sub(&known, field).slice(column[0].len() - 1, usize::MAX, field);
        }
        Bivariate::new(cells)
    }
}
