//! Formulas: the neutral trees that the parser makes and that each arithmetic evaluates for itself.

mod expression;
mod fractions;
mod functions;
mod scope;
mod size;

pub(crate) use expression::{Algebra, Expression, Node, Operation, Term};
use fractions::Fractions;
pub(super) use functions::{Functions, check_degree_in_y};
pub(crate) use scope::{Name, Scope};
pub(crate) use size::Estimator;

use super::{Field, RationalFunction};
use crate::algebra::with_field;
use crate::control::Result;

pub(crate) type Evaluator<'f> = Box<dyn FnMut(&Expression) -> Result<RationalFunction> + 'f>;

impl Field {
    /// Gives formulas in one variable their values, and keeps its buffers from one to the next.
    pub(crate) fn evaluator(&self) -> Evaluator<'_> {
        with_field!(self.any(), k => {
            let mut fractions = Fractions::new(k);
            Box::new(move |formula| Ok(RationalFunction::new(self, fractions.evaluate(formula)?)))
        })
    }
}
