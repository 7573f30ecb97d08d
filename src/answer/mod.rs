//! The answers to the commands on lattices, from either engine, as JSON objects.

mod closest;
mod curve;
mod group_order;
mod inspect;
mod isometric;
mod reduce;

use dashu_int::UBig;
use dashu_ratio::RBig;
use serde_json::Value;

pub(crate) use closest::{Closest, closest, shortest};
pub(crate) use curve::{Listings, Solution, describe_curve, infinite_pairs, riemann_roch};
pub use group_order::GroupOrder;
pub(crate) use inspect::{Inspection, inspect};
pub(crate) use isometric::{class, isometric};
pub use reduce::Form;
pub(crate) use reduce::{ReduceOptions, Reduced, admit_ball, approximant, kernel, reduce};

use crate::check::{Claim, Witness};
use crate::error::Result;
use crate::problem::{Engine, Problem};
use crate::syntax::{Matrix, Scope};
use crate::{evaluate, reference};

/// What a command says about one input. The keys keep their order.
pub(crate) type Answer = serde_json::Map<String, Value>;
/// A vector, with each entry as it is printed.
pub(crate) type Row = Vec<String>;
pub(crate) type Rows = Vec<Row>;

/// A problem in one of the two arithmetics. Everything goes in and comes out as text or rationals.
pub(crate) trait Solver {
    /// The field, in a spelling that is the same for equal fields.
    fn field(&self) -> String;
    /// The number of elements of a finite field.
    fn field_order(&self) -> Option<UBig>;
    /// A basis, perhaps with its transform and the ball of some radius.
    fn reduce(&self, form: Form, transform: bool, radius: Option<&RBig>) -> Result<Reduced>;
    fn inspect(&self) -> Inspection;
    /// `target` has one row, which the problem has admitted.
    fn closest(&self, target: &Matrix) -> Result<Closest>;
    /// The witnesses against a claim whose vectors the problem has admitted.
    fn judge(&self, claim: &Claim) -> Result<Vec<Witness>>;
}

pub(crate) fn solver(problem: &Problem, scope: &Scope, engine: Engine) -> Result<Box<dyn Solver>> {
    match engine {
        Engine::Oracle => Ok(Box::new(reference::Lattice::new(problem, scope)?)),
        Engine::Auto | Engine::Optimised => evaluate::solver(problem, scope),
    }
}

pub(crate) fn of<'k>(members: impl IntoIterator<Item = (&'k str, Value)>) -> Answer {
    members.into_iter().map(|(key, value)| (key.to_owned(), value)).collect()
}

/// A rational is printed as a string in lowest terms.
pub(crate) fn rational(number: &RBig) -> Value {
    number.to_string().into()
}

pub(crate) fn rationals(numbers: &[RBig]) -> Value {
    numbers.iter().map(rational).collect()
}

/// An integer is printed as a number, or past 64 bits as a string.
pub(crate) fn number(integer: &RBig) -> Value {
    i64::try_from(integer.numerator()).map_or_else(|_| rational(integer), Value::from)
}
