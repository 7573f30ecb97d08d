//! The answer to `inspect`.

use serde_json::Value;

use super::Solver;
use crate::control::Result;
use crate::text::answer::{Answer, number, of, rational, rationals};
use crate::text::{Input, Problem, Settings};
use crate::value::GroupOrder;

/// `polylat inspect`: the invariants of the rows as they are given.
pub fn inspect(input: &Input, settings: &Settings) -> Result<Answer> {
    let problem = Problem::read(input, settings)?;
    let scope = problem.scope(&[])?;
    let solver = Solver::new(&problem, &scope, settings.engine)?;
    let found = solver.inspect();
    let group_order = solver.field().1.map(|q| GroupOrder::new(q, &found.minima).to_string());
    Ok(of([
        ("norms", found.norms.iter().map(|norm| norm.as_ref().map(rational)).collect::<Value>()),
        ("defect", found.defect.as_ref().map(rational).into()),
        ("reduced", found.reduced.into()),
        ("semi_reduced", found.semi_reduced.into()),
        ("isometry", found.isometry.into()),
        ("orthonormal", found.orthonormal.into()),
        ("semi_orthonormal", found.semi_orthonormal.into()),
        ("height", found.height.into()),
        ("step_bound", found.step_bound.as_ref().map(number).into()),
        ("rank", found.minima.len().into()),
        ("minima", rationals(&found.minima)),
        ("signature", rationals(&found.signature)),
        ("volume", rational(&found.volume)),
        ("determinant_degree", number(&found.determinant_degree)),
        ("isometry_group_order", group_order.into()),
    ]))
}
