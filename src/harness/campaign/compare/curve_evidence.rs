//! Holds verdicts from evidence on a curve against the oracle's definitions, and against forged evidence.

use serde_json::{Value, json};

use super::curve_forgery::forge;
use super::curves::{ORACLE_BUDGET, damaged};
use crate::check::curve::{Confirmation, CurveClaim, Evidence, outline};
use crate::check::{Proof, Verdict, oracle};
use crate::command::riemann_roch;
use crate::control::{Engine, Error, ErrorKind, Result};
use crate::harness::campaign::Trial;
use crate::harness::campaign::trial::{parameter, require, source};
use crate::harness::generate::{Choices, Variety, draw_curve};
use crate::text::{CurveProblem, Input, Settings};

/// How often the evidence for each claim is forged.
const FORGERIES: usize = 4;
const NUMBERS: [&str; 6] =
    ["genus", "constant_field_degree", "infinite_places", "degree", "dimension", "minima"];

pub(in crate::harness::campaign) fn draw(choices: &mut Choices, variety: &Variety) -> Result<Value> {
    Ok(json!({"problem": draw_curve(choices, variety.fields, variety.size.min(4) + 1)}))
}

pub(in crate::harness::campaign) fn compare(input: &Value, trial: &mut Trial) -> Result<()> {
    // Evidence for the neighbour has every part that the problem needs, and each is true of something.
    let term = *trial.choices.pick(&["poles(x)", "zeros(x, x*y)", "Canonical", "div(x)"]);
    let written = input["problem"]["divisor"].as_str().unwrap_or("0");
    let [problem, neighbour] = [0, 1].map(|multiplier| {
        let mut problem = input["problem"].clone();
        problem["divisor"] = format!("{written} + {multiplier}*{term}").into();
        problem
    });
    let Some(answer) = solve(&problem, trial)? else { return Ok(()) };
    let other = solve(&neighbour, trial)?.ok_or_else(|| Error::bug("a further term is refused"))?;
    let foreign = with_confirmation(&neighbour, &other, &mut |_, _, confirmation| evidence(confirmation))?;

    // Without a basis, nothing but the checks of the evidence stands between a forgery and wrong numbers.
    let numbers = NUMBERS.iter().map(|&key| (key.to_owned(), answer[key].clone())).collect();
    let claims = [Value::Object(numbers), falsified(&answer, &mut trial.choices)?, other, answer];
    for (claim, is_true) in claims.iter().zip([true, false, false, true]) {
        with_confirmation(&problem, claim, &mut |read, written, confirmation| {
            let verdict = confirmation.verdict()?;
            require(verdict.proof() == Proof::ExactEvidence, || format!("no evidence decides on {claim}"))?;
            require(verdict.is_accepted() || !is_true, || format!("the answer {claim} is rejected"))?;
            verdict.reasons().iter().for_each(|reason| trial.note("curve evidence", reason.code()));
            if let Some(witnesses) =
                oracle::Divisor::run_within(ORACLE_BUDGET, read, 0, |d| d.judge(written))?
            {
                trial.note("curve evidence", "held against the definitions");
                require_same(
                    &Verdict::new(Proof::Definitions, witnesses),
                    &verdict,
                    "the definitions",
                    claim,
                )?;
            }
            let honest = evidence(confirmation)?;
            let forged =
                (0..FORGERIES).map(|_| forge(honest.clone(), &mut trial.choices)).collect::<Vec<_>>();
            for evidence in forged.iter().chain([&foreign]) {
                match confirmation.check(evidence) {
                    Ok(Some(found)) => require_same(&found, &verdict, "forged evidence", claim)?,
                    Ok(None) => {}
                    Err(error) if error.kind() == ErrorKind::Input => {
                        let is_count = error.message().starts_with("expected");
                        trial.note(
                            "refused evidence",
                            if is_count { "a count is wrong" } else { error.message() },
                        );
                    }
                    Err(error) => return Err(error),
                }
            }
            Ok(())
        })?;
    }
    Ok(())
}

/// The answer of the optimised path, and `None` for a problem that it refuses as bad input.
pub(super) fn solve(problem: &Value, trial: &Trial) -> Result<Option<Value>> {
    match trial.ask(Engine::Optimised, problem, &|input, settings| riemann_roch(Some(input), settings)) {
        Err(error) if error.kind() == ErrorKind::Input => Ok(None),
        outcome => outcome.map(Some),
    }
}

type Work<'w, T> = &'w mut dyn FnMut(&CurveProblem, &CurveClaim, &Confirmation) -> Result<T>;

/// Reads a problem and a claim, and has the optimised judge work on them.
pub(super) fn with_confirmation<T>(problem: &Value, claim: &Value, work: Work<T>) -> Result<T> {
    let (problem, claim, settings) = (source(problem), source(claim), Settings::default());
    let problem = CurveProblem::read(Some(&Input::single(&problem, &settings.limits)?), &settings)?;
    let claim = CurveClaim::read(&Input::single(&claim, &settings.limits)?, &problem)?;
    work(&problem, &claim, &Confirmation::new(&problem, &problem.prepare()?, &claim)?)
}

fn evidence(confirmation: &Confirmation) -> Result<Evidence> {
    confirmation.evidence()?.ok_or_else(|| Error::bug("a small case has no evidence"))
}

fn require_same(found: &Verdict, verdict: &Verdict, whose: &str, claim: &Value) -> Result<()> {
    let [found, right] = [found, verdict].map(outline);
    require(found == right, || {
        format!("by {whose}, {claim} has the faults {found:?}, and by evidence {right:?}")
    })
}

/// One key of an answer, with a change that mostly makes it false.
pub(super) fn falsified(answer: &Value, choices: &mut Choices) -> Result<Value> {
    let key = match choices.one_in(3) {
        true => *choices.pick(&NUMBERS),
        false => *choices.pick(&["basis", "reduced_basis"]),
    };
    let value = match (key, &answer[key]) {
        ("basis" | "reduced_basis", _) => json!(damaged(parameter(answer, key)?, "x", choices)),
        (_, Value::Array(items)) => json!([&items[..], &items[..1]].concat()),
        _ => json!(parameter::<i64>(answer, key)? + 1),
    };
    Ok(json!({key: value}))
}
