//! Which engine judges a claim on a curve.

use super::{Confirmation, CurveClaim};
use crate::check::oracle::Budget;
use crate::check::{Proof, Verdict, oracle};
use crate::control::{Engine, Result};
use crate::text::CurveProblem;

/// The verdict of an engine; with `Auto`, that of the oracle, from its definitions or else from evidence, unless both
/// spend their budgets.
pub(super) fn judge(problem: &CurveProblem, claim: &CurveClaim, engine: Engine) -> Result<Verdict> {
    if engine == Engine::Oracle {
        return Ok(Verdict::new(Proof::Definitions, oracle::Divisor::new(problem)?.judge(claim)?));
    }
    let prepared = problem.prepare()?;
    if engine == Engine::Auto
        && let Some(witnesses) =
            oracle::Divisor::run_within(Budget::DEFINITIONS, problem, claim.bytes(), |divisor| {
                divisor.judge(claim)
            })?
    {
        return Ok(Verdict::new(Proof::Definitions, witnesses));
    }
    let confirmation = Confirmation::new(problem, &prepared, claim)?;
    if engine == Engine::Auto { confirmation.verdict() } else { Ok(confirmation.unconfirmed()) }
}
