//! Judges claims about a curve and a divisor.

mod choice;
mod claim;
mod confirm;
mod evidence;
mod optimised;
mod witness;

pub(crate) use claim::{BasisKind, CurveClaim};
pub(crate) use confirm::{Confirmation, outline};
pub(crate) use evidence::Evidence;

use super::Verdict;
use crate::control::{Engine, Result};
use crate::text::{CurveProblem, Input};

pub(crate) fn judge_curve(problem: &CurveProblem, claim: &Input, engine: Engine) -> Result<Verdict> {
    let claim = CurveClaim::read(claim, problem)?;
    Ok(choice::judge(problem, &claim, engine)?.verifying(claim.keys()))
}
