//! Lattices that are given by equations: approximants and left kernels.

use dashu_ratio::RBig;

use super::{Lattice, require_weights};
use crate::algebra::with_field;
use crate::control::{Error, Limit, Limits, Result, count};
use crate::lattice;
use crate::value::formula::Scope;
use crate::value::{Matrix, Rational};

impl Matrix {
    /// The polynomial vectors v with `v * self = 0` modulo t^`orders[j]` in each column j.
    ///
    /// There is a weight for each row. An entry with a pole at 0 is an error, and so is a basis that is too large
    /// for memory. The cost is quasi-linear in the order.
    ///
    /// ```
    /// use polylat::{Field, Form, Matrix};
    ///
    /// // The Fibonacci numbers satisfy a recurrence of order 2.
    /// let k = Field::rationals();
    /// let series = Matrix::from_coefficients(&k, &[[vec![1, 1, 2, 3, 5, 8]], [vec![-1]]])?;
    /// let basis = series.approximants(&[6], [0, 0])?.reduce(Form::Popov).matrix();
    /// assert_eq!(basis[(0, 0)].numerator(), k.polynomial(&[-1, 1, 1]));
    /// # Ok::<(), polylat::Error>(())
    /// ```
    pub fn approximants(
        &self,
        orders: &[usize],
        weights: impl IntoIterator<Item = impl Into<Rational>>,
    ) -> Result<Lattice> {
        self.clone().solutions(Some(orders), Rational::numbers(weights))
    }

    /// The polynomial vectors v with `v * self = 0`, with a weight for each row.
    ///
    /// The cost is quasi-linear in the degree of the kernel's basis.
    pub fn left_kernel(&self, weights: impl IntoIterator<Item = impl Into<Rational>>) -> Result<Lattice> {
        self.clone().solutions(None, Rational::numbers(weights))
    }

    /// Refuses orders and weights that do not fit the matrix.
    pub(crate) fn admit_equations(&self, orders: Option<&[usize]>, weights: usize) -> Result<()> {
        require_weights(weights, self.height(), ["row", "rows"])?;
        let Some(orders) = orders else { return Ok(()) };
        if orders.len() != self.width() {
            let (given, needed) =
                (count(orders.len(), "order", "orders"), count(self.width(), "column", "columns"));
            return Err(Error::input(format!("{given} for {needed}: each column takes one")));
        }
        let Some(index) = self.first_pole() else { return Ok(()) };
        let (row, column) = (index / self.width(), index % self.width());
        Err(Error::input(format!("rows[{row}][{column}] has a pole at 0, so it is no power series")))
    }

    /// The index, row by row, of the first entry that is no power series.
    pub(crate) fn first_pole(&self) -> Option<usize> {
        self.rows().iter().flatten().position(|entry| entry.has_pole_at_zero())
    }

    /// The approximants to these orders, or without any the kernel.
    pub(crate) fn solutions(self, orders: Option<&[usize]>, weights: Vec<RBig>) -> Result<Lattice> {
        let field = self.field().clone();
        self.admit_equations(orders, weights.len())?;
        admit_solutions(
            self.height(),
            orders.unwrap_or(&[]),
            &Scope { limits: Limits::NONE, ..field.scope(&[]) },
        )?;
        // With no rows the memory does not bound the orders, and the certificate's `order + 1` could overflow.
        if self.height() == 0 {
            return Ok(Matrix::zero(&field, 0, 0).into());
        }
        // Clearing a column's denominators changes neither the kernel nor, if t does not divide them, the orders.
        Ok(with_field!(field.any(), k => Lattice::wrap(&field, match orders {
            Some(orders) => lattice::Lattice::approximants(&self.numerators(k), orders, weights, k),
            None => lattice::Lattice::left_kernel(&self.numerators(k), weights, k),
        })))
    }
}

/// Refuses equations on vectors of this length whose basis, in the worst case, is past the limit on memory.
pub(crate) fn admit_solutions(length: usize, orders: &[usize], scope: &Scope) -> Result<()> {
    let conditions = orders.len() as f64 * orders.iter().max().map_or(0.0, |&order| order as f64);
    let bytes = length as f64 * (length as f64 + conditions) * scope.coefficient_bytes();
    scope.limits.check(Limit::Memory, bytes, "the memory for the basis")
}
