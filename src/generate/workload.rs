//! The families that the benchmarks use.

use dashu_ratio::RBig;

use super::family::Recipe;
use super::{Entries, Known, Order, problem, sum};
use crate::answer::{Form, solver};
use crate::error::Result;
use crate::problem::{Engine, Input, Problem, Settings};
use crate::syntax::{Limits, Source};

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
        let reduced =
            solver(&last, &last.scope(&[])?, Engine::Optimised)?.reduce(Form::Reduced, false, None)?;
        Ok(Recipe { factors, rows, known: Known::Minima(reduced.norms) })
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
