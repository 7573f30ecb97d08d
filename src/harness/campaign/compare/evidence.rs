//! Evidence about lattices against the oracle's definitions: honest evidence gives their verdict, and none gets a
//! false claim or a false witness confirmed.

use polylat_oracle::evidence::Prover;
use serde_json::{Value, json};

use super::damage::DAMAGES;
use super::forger::{Forger, damage_certificate};
use super::reduction::Request;
use super::space::Space;
use super::{claims, reduction};
use crate::check::evidence::{Honest, Judged};
use crate::check::{Case, Proof};
use crate::command;
use crate::control::{Engine, ErrorKind, Result};
use crate::harness::campaign::Trial;
use crate::harness::campaign::trial::{ask_with, parameter, require, require_equal, source};
use crate::harness::generate::{Choices, Variety};
use crate::lattice::Form;
use crate::text::answer::Rows;
use crate::text::{Input, Settings};

/// How many forgeries are tried on each false claim.
const FORGERIES: usize = 4;

pub(crate) fn draw(choices: &mut Choices, variety: &Variety) -> Result<Value> {
    let variety = &Variety { size: variety.size.min(5), ..*variety };
    if !choices.one_in(3) {
        return claims::draw(choices, variety);
    }
    let damages: Vec<_> = DAMAGES.iter().filter(|damage| !damage.keys.contains(&"transform")).collect();
    let mut input = reduction::draw_solutions(choices, variety)?;
    input["damage"] = choices.pick(&damages).name.into();
    Ok(input)
}

pub(crate) fn compare(input: &Value, trial: &mut Trial) -> Result<()> {
    let (problem, claim) = (&input["problem"], &claim(input, trial)?);
    let right = trial.verdict(Engine::Oracle, problem, claim)?;
    let witnesses = judging(problem, claim, &mut |judged| {
        judged.confirm(&mut Honest::new(&judged.lattice))?;
        Ok(judged.refutations)
    })?;
    require_equal("the number of witnesses", &right.witnesses().len(), &witnesses.len())?;
    let (certificate, is_true) = (certificate(problem, claim)?, right.is_accepted());
    trial.note("evidence", if is_true { "a true claim" } else { "a false claim" });
    if is_true {
        let verdict = ask_with(&Settings::default(), &certificate, &|input, settings| {
            command::check(input, None, settings)
        })?;
        require_equal("the certificate's statements", &json!(right.verified()), &verdict["verified"])?;
        require(verdict["proof"] != Proof::Definitions.name(), || "the evidence was not used".into())?;
        certificate["evidence"]
            .as_object()
            .into_iter()
            .flatten()
            .for_each(|(key, _)| trial.note("evidence", key));
        return Ok(());
    }
    require_no_proof(problem, claim, trial)?;
    let truth = &Request::POPOV.ask(Engine::Optimised, problem, trial)?;
    let borrowed = json!({"problem": certificate["problem"], "claim": certificate["claim"], "evidence": self::certificate(problem, truth)?["evidence"]});
    require_no_certificate([certificate, borrowed], trial)?;
    witnesses.into_iter().try_for_each(|witness| {
        let mut witness = Some(witness);
        judging(problem, truth, &mut |mut judged| {
            judged.refutations.extend(witness.take());
            let is_refused = judged.confirm(&mut Honest::new(&judged.lattice)).is_err();
            require(is_refused, || format!("{:?} is confirmed against the true {truth}", judged.refutations))
        })
    })
}

/// A claim that may be damaged. It may also name another form, or keep its zero rows with a square transform.
fn claim(input: &Value, trial: &mut Trial) -> Result<Value> {
    let problem = &input["problem"];
    let (mut claim, _) = claims::forge(input, &Space::of(problem)?, trial)?;
    if input["damage"] == "rows-as-given" && problem.get("order").or(problem.get("kernel")).is_some() {
        claim["basis"] = Request::default().ask(Engine::Optimised, problem, trial)?["basis"].take();
    }
    if trial.choices.one_in(3) {
        claim["form"] = trial.choices.pick(Form::ALL).name().into();
    }
    if input["damage"] == "none" {
        let relations = json!({"field": problem["field"], "rows": problem["rows"], "kernel": true});
        let kernel: Rows =
            parameter(&Request::default().ask(Engine::Optimised, &relations, trial)?, "basis")?;
        let zeros = vec!["0".to_owned(); problem["weights"].as_array().map_or(0, Vec::len)];
        for (key, rows) in [("basis", vec![zeros; kernel.len()]), ("transform", kernel)] {
            claim[key] = [parameter::<Rows>(&claim, key)?, rows].concat().into();
        }
    }
    Ok(claim)
}

fn with_case<T>(
    problem: &Value,
    claim: &Value,
    work: &mut dyn FnMut(&Case, &Settings) -> Result<T>,
) -> Result<T> {
    let (source, settings) = (source(&json!({"problem": problem, "claim": claim})), Settings::default());
    work(&Case::new(&Input::single(&source, &settings.limits)?, None, &settings)?, &settings)
}

fn judging<T>(problem: &Value, claim: &Value, work: &mut dyn FnMut(Judged) -> Result<T>) -> Result<T> {
    with_case(problem, claim, &mut |case, settings| {
        case.with_lattice(settings, &mut |problem, claim, scope| work(Judged::new(problem, claim, scope)?))
    })
}

/// The certificate of a claim, with whatever evidence can be found if it is false.
fn certificate(problem: &Value, claim: &Value) -> Result<Value> {
    let text = with_case(problem, claim, &mut |case, settings| case.certificate(settings))?;
    Ok(text.as_deref().map(quoting_large_numbers).and_then(|text| text.parse().ok()).unwrap_or_default())
}

/// A tree of JSON would round the coefficients over a large prime field.
fn quoting_large_numbers(text: &str) -> String {
    let quoted = |part: &str| match part.strip_suffix([',', ']']) {
        Some(digits) if digits.len() > 18 && digits.bytes().all(|byte| byte.is_ascii_digit()) => {
            format!("\"{digits}\"{}", &part[digits.len()..])
        }
        _ => part.to_owned(),
    };
    text.split_inclusive(['[', ',', ']']).map(quoted).collect()
}

/// The optimised judge is overruled, as if it had a fault, so that the evidence alone stands against a false claim.
fn require_no_proof(problem: &Value, claim: &Value, trial: &mut Trial) -> Result<()> {
    judging(problem, claim, &mut |mut judged| {
        judged.refutations.clear();
        let is_refused = |prover: &mut dyn Prover| judged.confirm(prover).is_err();
        let mut forger = Forger { honest: Honest::new(&judged.lattice), choices: &mut trial.choices };
        let holds = is_refused(&mut forger.honest) && (0..FORGERIES).all(|_| is_refused(&mut forger));
        require(holds, || format!("evidence confirms the false claim {claim}"))
    })
}

fn require_no_certificate(certificates: [Value; 2], trial: &mut Trial) -> Result<()> {
    for (index, mut certificate) in certificates.into_iter().cycle().take(FORGERIES).enumerate() {
        if index > 1 {
            damage_certificate(&mut certificate, &mut trial.choices);
        }
        match ask_with(&Settings::default(), &certificate, &|input, settings| {
            command::check(input, None, settings)
        }) {
            Ok(verdict) => {
                require(verdict["verdict"] == "rejected", || format!("the false {certificate} is accepted"))?
            }
            Err(error) if error.kind() == ErrorKind::Bug => return Err(error),
            Err(_) => {}
        }
    }
    Ok(())
}
