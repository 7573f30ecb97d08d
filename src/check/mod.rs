//! Judges claims: reads them, chooses the engine, and words the verdict.

mod choice;
mod claim;
mod curve;
mod verdict;
mod witness;

pub(crate) use claim::Claim;
pub(crate) use curve::{BasisKind, CurveClaim, judge_curve};
pub use verdict::{Reason, Verdict, Witness};
pub(crate) use witness::PopovCondition;

use serde_json::Value;

use crate::answer::Form;
use crate::error::{Error, Result};
use crate::problem::{CurveProblem, Engine, Input, Module, Problem, Settings};
use crate::reference;
use crate::syntax::{Json, Scope};

/// The verdict on a claim. An error means that nothing was verified.
pub(crate) fn check(problem: Input, claim: Input, settings: &Settings) -> Result<Verdict> {
    if problem.peek("curve").is_some() || settings.flags.curve.is_some() {
        return check_on_curve(Some(&problem), &claim, settings);
    }
    refuse_excuse(&claim)?;
    check_lattice(&problem, &claim, settings)
}

/// The verdict on a claim about a divisor. Without a problem, the flags of the settings are the problem.
pub(crate) fn check_on_curve(problem: Option<&Input>, claim: &Input, settings: &Settings) -> Result<Verdict> {
    refuse_excuse(claim)?;
    judge_curve(&CurveProblem::read(problem, settings)?, claim, settings.engine)
}

fn refuse_excuse(claim: &Input) -> Result<()> {
    match ["error", "unsupported"].into_iter().find_map(|key| claim.peek(key)) {
        Some(excuse) => Err(excuse.raw_text().locate(Error::limit("nothing was checked: this is no claim"))),
        None => Ok(()),
    }
}

/// The verdict on an object that holds a `problem` and a `claim`.
pub(crate) fn check_pair(pair: Input, settings: &Settings) -> Result<Verdict> {
    if let Some(failure) = pair.peek("failure").filter(|_| pair.peek("claim").is_none()) {
        return Err(failure
            .raw_text()
            .locate(Error::limit("nothing was checked: the command gave no claim")));
    }
    let [problem, claim] = pair.pair(["problem", "claim"])?;
    check(problem, claim, settings)
}

fn check_lattice(problem: &Input, claim: &Input, settings: &Settings) -> Result<Verdict> {
    let columns = settings.flags.columns;
    if columns && problem.json().is_some() && claim.json().is_some() {
        return Err(Error::input(
            "--columns applies to a bare matrix, but the problem and the claim are objects",
        ));
    }
    let problem = Problem::read_with(
        problem,
        &["order", "kernel", "form"],
        columns && problem.json().is_none(),
        settings,
    )?;
    judge(problem, &Claim::read(claim, settings)?, settings.engine)
}

pub(crate) fn judge(mut problem: Problem, claim: &Claim, engine: Engine) -> Result<Verdict> {
    claim.vectors().try_for_each(|vectors| problem.admit(vectors))?;
    let is_span = problem.module == Module::Span;
    if let Some(transform) = claim.transform.as_ref().filter(|_| !is_span) {
        return Err(transform.error("a basis of approximants or of a kernel has no transform"));
    }
    let scope = problem.scope(&claim.matrices())?;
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
    if serde_json::from_str::<Value>(trace.raw()).is_ok_and(|claimed| claimed == own) {
        return Ok(());
    }
    let error = Error::limit("this trace cannot be checked: it is not the one that `reduce --trace` prints");
    Err(trace.raw_text().locate(error.with_help("the rest of the claim is true; drop the key `trace`")))
}
