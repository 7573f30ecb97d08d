//! The answer to `inspect`.

use dashu_ratio::RBig;
use serde_json::Value;

use super::{Answer, GroupOrder, number, rational, rationals, solver};
use crate::error::Result;
use crate::problem::{Input, Problem, Settings};

/// The invariants of the rows as given, and of their lattice.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Inspection {
    /// `None` for a zero row.
    pub norms: Vec<Option<RBig>>,
    /// `None` for dependent rows, as is the bound on the number of steps.
    pub defect: Option<RBig>,
    pub step_bound: Option<RBig>,
    pub reduced: bool,
    pub semi_reduced: bool,
    pub isometry: bool,
    pub orthonormal: bool,
    pub semi_orthonormal: bool,
    pub height: usize,
    pub minima: Vec<RBig>,
    /// The signature of the space that the rows span.
    pub signature: Vec<RBig>,
    pub volume: RBig,
    pub determinant_degree: RBig,
}

pub(crate) fn inspect(input: Input, settings: &Settings) -> Result<Answer> {
    let problem = Problem::read(&input, settings)?;
    let scope = problem.scope(&[])?;
    let solver = solver(&problem, &scope, settings.engine)?;
    let found = solver.inspect();
    let group_order = solver.field_order().map(|q| GroupOrder::new(q, &found.minima).to_string());
    Ok(super::of([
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
