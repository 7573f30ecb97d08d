//! Both checkers on claims that were damaged on purpose.

use serde_json::{Value, json};

use super::damage::{DAMAGES, Forgery, Truth};
use super::reduction::Request;
use super::space::Space;
use super::{constants_of, input_of, rational};
use crate::check::oracle::refusal;
use crate::check::{Reason, Witness};
use crate::control::{Engine, Result};
use crate::harness::campaign::Trial;
use crate::harness::campaign::trial::{named, parameter, require};
use crate::harness::generate::{Choices, Entries, Variety};
use crate::lattice::Form;

pub(crate) fn draw(choices: &mut Choices, variety: &Variety) -> Result<Value> {
    let damage = choices.pick(DAMAGES).name;
    let mut input = input_of(&variety.draw(choices)?);
    input["damage"] = damage.into();
    Ok(input)
}

pub(crate) fn compare(input: &Value, trial: &mut Trial) -> Result<()> {
    let (problem, space) = (&input["problem"], Space::of(&input["problem"])?);
    let (claim, truth) = forge(input, &space, trial)?;
    let right = trial.verdict(Engine::Oracle, problem, &claim)?;
    let found = trial.verdict(Engine::Optimised, problem, &claim)?;
    let reasons = right.reasons();
    require(truth.admits(&reasons), || format!("{claim} has {truth:?}, but gets {}", right.to_json()))?;
    require(found.reasons() == reasons, || {
        format!("{claim} gets {} and {}", right.to_json(), found.to_json())
    })?;
    reasons.iter().for_each(|reason| trial.note("reasons", reason.code()));

    // The oracle has confirmed its own witnesses.
    for witness in found.witnesses().iter().filter(|witness| !right.witnesses().contains(witness)) {
        let is_sound = is_sound(witness, problem, &claim, &space)?;
        require(is_sound, || {
            format!("{claim} gets a false witness of {} in {}", witness.reason(), found.to_json())
        })?;
    }
    Ok(())
}

/// A damaged claim. Where the damage does not apply, as to a lattice of rank 0, the claim is true.
pub(super) fn forge(input: &Value, space: &Space, trial: &mut Trial) -> Result<(Value, Truth)> {
    let (problem, damage) = (&input["problem"], named(input, "damage", DAMAGES, |damage| damage.name)?);
    let engine = if trial.choices.one_in(6) { Engine::Oracle } else { Engine::Optimised };
    let needs = |key| damage.keys.contains(&key);
    let form = if needs("form") || trial.choices.one_in(2) { Form::Popov } else { Form::Reduced };
    let reach = needs("radius").then(|| trial.choices.up_to(2).into());
    let answer = Request { form, transform: needs("transform"), reach }.ask(engine, problem, trial)?;

    let mut claim = json!({"form": trial.choices.pick(&["reduced", "reduced", "semi"])});
    damage.keys.iter().for_each(|&key| claim[key] = answer[key].clone());
    let constants = constants_of(problem)?;
    let mut forgery = Forgery {
        rows: parameter(problem, "rows")?,
        basis: parameter(&answer, "basis")?,
        norms: space.norms_at(&answer, "basis")?.into_iter().flatten().collect(),
        claim,
        entries: Entries::varied(&mut trial.choices, &constants),
    };
    let truth = (damage.apply)(&mut forgery);
    let Forgery { mut claim, basis, .. } = forgery;
    claim["basis"] = basis.into();
    if truth.is_some() {
        trial.note("damages", damage.name);
    }
    Ok((claim, truth.unwrap_or(Truth::Exactly(&[]))))
}

/// Whether the oracle's arithmetic bears a witness out.
fn is_sound(witness: &Witness, problem: &Value, claim: &Value, space: &Space) -> Result<bool> {
    let details = Value::from(witness.details.clone());
    let contains = |object, key| {
        space.lattice_at(object, key)?.contains(&space.vector_at(&details, "vector")?).map_err(refusal)
    };
    Ok(match witness.reason() {
        Reason::NotInLattice => contains(claim, "basis")? && !contains(problem, "rows")?,
        Reason::DoesNotGenerate => contains(problem, "rows")? && !contains(claim, "basis")?,
        Reason::NotReduced => is_short_combination(&details, claim, space)?,
        Reason::NotPopov | Reason::WrongMinima if details["right"].is_array() => {
            is_right(witness, problem, space)?
        }
        // Such a claim may have several faults, and each engine may name another.
        _ => true,
    })
}

fn is_right(witness: &Witness, problem: &Value, space: &Space) -> Result<bool> {
    let (lattice, details) = (space.lattice_at(problem, "rows")?, Value::from(witness.details.clone()));
    Ok(match witness.reason() {
        Reason::NotPopov => {
            space.matrix_at(&details, "right")? == lattice.reduce(polylat_oracle::Form::Popov)
        }
        _ => details["right"] == lattice.minima().iter().map(ToString::to_string).collect::<Value>(),
    })
}

fn is_short_combination(details: &Value, claim: &Value, space: &Space) -> Result<bool> {
    let (coefficients, vector) =
        (space.vector_at(details, "coefficients")?, space.vector_at(details, "vector")?);
    let terms = coefficients.iter().zip(space.norms_at(claim, "basis")?);
    let longest = terms
        .filter_map(|(coefficient, norm)| Some(norm? + dashu_ratio::RBig::from(coefficient.degree()?)))
        .max();
    Ok(coefficients.iter().all(|coefficient| coefficient.as_polynomial().is_some())
        && space.matrix_at(claim, "basis")?.combine_rows(&coefficients).map_err(refusal)? == vector
        && longest == Some(rational(&details["longest_term"])?)
        && space.norm(&vector)? < longest)
}
