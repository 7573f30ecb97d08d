//! Judges claims: reads them, chooses the engine, and words the verdict.

mod agreement;
mod case;
pub(crate) mod certificate;
mod choice;
mod claim;
mod closest;
pub(crate) mod curve;
pub(crate) mod evidence;
mod fields;
mod flags;
pub(crate) mod oracle;
mod pasted;
mod reading;
mod typed;
mod verdict;
mod witness;

pub(crate) use case::Case;
pub(crate) use claim::{KEYS as LATTICE_KEYS, WrittenClaim};
pub(crate) use closest::ClosestCase;
pub(crate) use curve::{BasisKind, CurveClaim, judge_curve};
pub use flags::IdleFlags;
use serde_json::Value;
pub use typed::DivisorClaim;
pub use verdict::{Proof, Reason, Verdict, Witness};

use crate::control::{Engine, Error, Result};
use crate::lattice::Form;
use crate::text::{Input, Json, Module, Problem, Settings, Source};
use crate::value::formula::Scope;

/// The key under which `--verify` adds its verdict to an answer. In a claim it states nothing.
pub(crate) const VERIFICATION: &str = "verification";

/// Judges a claim about a problem, as `polylat check` does.
///
/// The problem is a JSON object, and the claim a JSON object or a printed matrix. An error means that nothing
/// was verified. On the optimised path, a true claim costs about as much as a reduction.
/// [`Claim::check`](crate::Claim::check) takes values in the place of text.
///
/// ```
/// use polylat::{Engine, Reason, check};
///
/// let problem = r#"{"field": "GF(5)", "rows": [["t", "0"], ["t^2", "t"]]}"#;
/// assert!(check(problem, r#"[["t", "0"], ["0", "t"]]"#, Engine::Auto)?.is_accepted());
///
/// let verdict = check(problem, r#"{"basis": [["t", "0"]], "minima": [1]}"#, Engine::Oracle)?;
/// assert_eq!(verdict.reasons(), [Reason::DoesNotGenerate, Reason::WrongMinima]);
/// # Ok::<(), polylat::Error>(())
/// ```
pub fn check(problem: &str, claim: &str, engine: Engine) -> Result<Verdict> {
    check_texts(problem, claim, &Settings::on(engine))
}

pub(crate) fn check_texts(problem: &str, claim: &str, settings: &Settings) -> Result<Verdict> {
    let (problem, claim) = (Source::new("problem", problem), Source::new("claim", claim));
    let input = |source| Input::single(source, &settings.limits);
    Case::new(&input(&problem)?, Some(&input(&claim)?), settings)?.verdict(settings)
}

pub(crate) fn judge(problem: Problem, claim: &WrittenClaim, engine: Engine) -> Result<Verdict> {
    judge_by(problem, claim, &|problem, scope| choice::judge(problem, claim, scope, engine))
}

/// Refuses a claim that does not fit its problem, and gives the scope of both.
fn admit(problem: &mut Problem, claim: &WrittenClaim) -> Result<Scope> {
    claim.vectors().try_for_each(|vectors| problem.admit(vectors))?;
    match claim.transform.as_ref().filter(|_| problem.module != Module::Span) {
        Some(transform) => Err(transform.error("a basis of approximants or of a kernel has no transform")),
        None => problem.scope(&[]),
    }
}

type Judge<'j> = &'j dyn Fn(&Problem, &Scope) -> Result<(Proof, Vec<Witness>)>;

fn judge_by(mut problem: Problem, claim: &WrittenClaim, judge: Judge) -> Result<Verdict> {
    let scope = admit(&mut problem, claim)?;
    let (proof, mut witnesses) = judge(&problem, &scope)?;
    if problem.module != Module::Span {
        witnesses.iter_mut().for_each(Witness::speak_of_solutions);
    }
    let verdict = Verdict::new(proof, witnesses).verifying(claim.statements());
    if let Some(trace) = claim.trace.filter(|_| verdict.is_accepted()) {
        confirm_trace(trace, &problem, &scope, claim.form)?;
    }
    Ok(verdict)
}

/// Other steps than the oracle's may be right too, so they are neither accepted nor refuted.
fn confirm_trace(trace: Json, problem: &Problem, scope: &Scope, form: Form) -> Result<()> {
    let own = oracle::Lattice::new(problem, scope)?.trace(form);
    // Parsing keeps one value of a doubled key, so the members are counted in the text too.
    let colons = |text: &str| text.matches(':').count();
    let has_no_doubled_key = colons(trace.raw()) == colons(&own.to_string());
    if has_no_doubled_key && serde_json::from_str::<Value>(trace.raw()).is_ok_and(|claimed| claimed == own) {
        return Ok(());
    }
    let error = Error::limit("this trace cannot be checked: it is not the one that `reduce --trace` prints");
    Err(trace.raw_text().locate(error.with_help("the rest of the claim is true; drop the key `trace`")))
}
