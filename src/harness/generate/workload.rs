//! The families that the benchmarks use.

use dashu_ratio::RBig;

use super::family::Recipe;
use super::{Entries, Known, Order, problem, sum};
use crate::control::{Limits, Result};
use crate::lattice::Form;
use crate::text::{Input, Problem, Settings, Source};

impl Order<'_> {
    /// The minima are those of the last factor, which is reduced but for a few steps.
    pub(super) fn scrambled(
        &self,
        entries: &mut Entries,
        weights: &[RBig],
        limits: &Limits,
    ) -> Result<Recipe> {
        let (n, d) = (self.n, self.d);
        let factors = entries.unimodular_factors(n, d / 4);
        let rows = entries.matrix([n, n], &mut |entries, _, _| entries.polynomial(d / 2 + 1));
        let source =
            Source::new("a generated matrix", problem(&self.constants.text, weights, &rows).to_string());
        let settings = Settings { limits: *limits, ..Settings::default() };
        let last = Problem::read(&Input::single(&source, limits)?, &settings)?;
        let minima = last.lattice(&last.scope(&[])?)?.reduce(Form::Reduced).lengths();
        Ok(Recipe { factors, rows, known: Known::Minima(minima) })
    }

    pub(super) fn ideal(&self, entries: &mut Entries, weights: &[RBig]) -> Recipe {
        let (n, degree) = (self.n, self.n * self.d / 4);
        let rows = entries.matrix([n, n], &mut |entries, row, column| match (row, column) {
            (0, 0) => entries.monic(degree),
            (_, 0) => entries.polynomial(degree),
            _ => u8::from(row == column).to_string(),
        });
        Recipe::plain(rows, Known::Volume(n, sum(weights) + RBig::from(degree)))
    }
}
