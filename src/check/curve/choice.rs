//! Which engine judges a claim on a curve.

use super::{CurveClaim, optimised};
use crate::check::oracle::Budget;
use crate::check::{Proof, Verdict, oracle};
use crate::control::{Engine, Result};
use crate::text::CurveProblem;

/// The verdict of an engine; with `Auto`, that of the oracle unless it spends its budget.
pub(super) fn judge(problem: &CurveProblem, claim: &CurveClaim, engine: Engine) -> Result<Verdict> {
    if engine == Engine::Oracle {
        return Ok(Verdict::new(Proof::Definitions, oracle::Divisor::new(problem)?.judge(claim)?));
    }
    let divisor = problem.prepare()?;
    if engine == Engine::Auto
        && let Some(witnesses) =
            oracle::Divisor::run_within(Budget::FULL, problem, claim.bytes(), |divisor| divisor.judge(claim))?
    {
        return Ok(Verdict::new(Proof::Definitions, witnesses));
    }
    Ok(Verdict::new(Proof::Optimised, optimised::judge(&divisor, claim)?))
}
