//! A problem in the optimised arithmetic.

use crate::answer::Solver;
use crate::error::{Error, Result};
use crate::problem::Problem;
use crate::syntax::Scope;

pub(crate) fn solver(_: &Problem, _: &Scope) -> Result<Box<dyn Solver>> {
    Err(Error::limit("the optimised path has no lattices yet").with_help("pass --engine oracle"))
}
