//! Judges claims: reads them, chooses the engine, and words the verdict.

mod agreement;
mod case;
mod choice;
mod claim;
mod curve;
mod fields;
mod flags;
mod pasted;
mod reading;
mod verdict;
mod witness;

pub(crate) use case::Case;
pub(crate) use claim::Claim;
pub(crate) use curve::{BasisKind, CurveClaim, judge_curve};
pub(crate) use flags::IdleFlags;
pub use verdict::{Reason, Verdict, Witness};
pub(crate) use witness::PopovCondition;

use serde_json::Value;

use crate::answer::Form;
use crate::error::{Error, Result};
use crate::problem::{Engine, Input, Module, Problem, Settings};
use crate::reference;
use crate::syntax::{Json, Scope};

/// The key under which `--verify` adds its verdict to an answer. In a claim it states nothing.
pub(crate) const VERIFICATION: &str = "verification";

/// The verdict on a claim. An error means that nothing was verified.
pub(crate) fn check(problem: Input, claim: Input, settings: &Settings) -> Result<Verdict> {
    Case::from([problem, claim]).verdict(settings)
}

/// The verdict on an object that holds a `problem` and a `claim`.
pub(crate) fn check_pair(pair: Input, settings: &Settings) -> Result<Verdict> {
    Case::of_one(pair, settings)?.verdict(settings)
}

pub(crate) fn judge(mut problem: Problem, claim: &Claim, engine: Engine) -> Result<Verdict> {
    claim.vectors().try_for_each(|vectors| problem.admit(vectors))?;
    let is_span = problem.module == Module::Span;
    if let Some(transform) = claim.transform.as_ref().filter(|_| !is_span) {
        return Err(transform.error("a basis of approximants or of a kernel has no transform"));
    }
    let scope = problem.scope(&[])?;
    let (engine, mut witnesses) = choice::judge(&problem, claim, &scope, engine)?;
    if !is_span {
        witnesses.iter_mut().for_each(Witness::speak_of_solutions);
    }
    let verdict = Verdict::new(engine, witnesses).verifying(claim.statements());
    if let Some(trace) = claim.trace.filter(|_| verdict.is_accepted()) {
        confirm_trace(trace, &problem, &scope, claim.form)?;
    }
    Ok(verdict)
}

/// Other steps than the oracle's may be right too, so they are neither accepted nor refuted.
fn confirm_trace(trace: Json, problem: &Problem, scope: &Scope, form: Form) -> Result<()> {
    let own = reference::Lattice::new(problem, scope)?.trace(form);
    // Parsing keeps one value of a doubled key, so the members are counted in the text too.
    let colons = |text: &str| text.matches(':').count();
    let has_no_doubled_key = colons(trace.raw()) == colons(&own.to_string());
    if has_no_doubled_key && serde_json::from_str::<Value>(trace.raw()).is_ok_and(|claimed| claimed == own) {
        return Ok(());
    }
    let error = Error::limit("this trace cannot be checked: it is not the one that `reduce --trace` prints");
    Err(trace.raw_text().locate(error.with_help("the rest of the claim is true; drop the key `trace`")))
}
