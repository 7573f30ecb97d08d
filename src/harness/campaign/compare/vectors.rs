//! `inspect`, `shortest` and `closest`, on both engines.

use serde_json::{Value, json};

use super::space::Space;
use super::{constants_of, input_of};
use crate::check::Proof;
use crate::check::oracle::refusal;
use crate::command;
use crate::control::tuning::with_tiny_cutoffs;
use crate::control::{Engine, Limits, Result};
use crate::harness::campaign::Trial;
use crate::harness::campaign::trial::{require, require_equal, require_keys};
use crate::harness::generate::{Choices, Entries, Variety, product};
use crate::text::answer;

pub(crate) fn draw_inspection(choices: &mut Choices, variety: &Variety) -> Result<Value> {
    Ok(input_of(&Variety { size: variety.size.min(5), ..*variety }.draw(choices)?))
}

pub(crate) fn compare_inspections(input: &Value, trial: &mut Trial) -> Result<()> {
    let [right, found] = trial.ask_both(&input["problem"], &command::inspect)?;
    require_keys("the oracle's", &right, &found, &[])?;
    require_keys("the planted", &input["expected"], &found, &[])?;
    let shortest = trial.ask(Engine::Optimised, &input["problem"], &command::shortest)?;
    require_equal("the least norm", &right["minima"][0], &shortest["norm"])
}

/// A vector of the lattice, with some of its entries disturbed or none.
pub(crate) fn draw_target(choices: &mut Choices, variety: &Variety) -> Result<Value> {
    let is_member = choices.one_in(3);
    let generated = variety.draw(choices)?;
    let mut input = input_of(&generated);
    let constants = constants_of(&input["problem"])?;
    let mut entries = Entries::varied(choices, &constants);
    let coordinates = entries.matrix([1, generated.rows.len()], &mut |entries, _, _| entries.ragged(2));
    let mut target =
        product(&generated.field, &[coordinates], &generated.rows, &Limits::default())?.remove(0);
    target.resize(generated.weights.len(), "0".into());
    for entry in target.iter_mut().filter(|_| !is_member) {
        let error = if entries.choices.one_in(4) { entries.fraction(2) } else { entries.ragged(3) };
        *entry = format!("{entry} + {error}");
    }
    input["problem"]["target"] = target.into();
    input["expected"] = if is_member { json!({"member": true}) } else { Value::Null };
    Ok(input)
}

/// Closest vectors are not unique, so the oracle confirms the one that was found.
pub(crate) fn compare_closest(input: &Value, trial: &mut Trial) -> Result<()> {
    let (problem, space) = (&input["problem"], Space::of(&input["problem"])?);
    let [right, found] = trial.ask_both(problem, &command::closest)?;
    require_keys("the oracle's", &right, &found, &["vector", "coordinates"])?;
    require_keys("the planted", &input["expected"], &found, &[])?;

    let (vector, coordinates) = (space.vector_at(&found, "vector")?, space.vector_at(&found, "coordinates")?);
    let combination = space.matrix_at(problem, "rows")?.combine_rows(&coordinates).map_err(refusal)?;
    let is_member = combination == vector && coordinates.iter().all(|entry| entry.as_polynomial().is_some());
    require(is_member, || format!("the coordinates do not give the vector in {found}"))?;
    let difference: Vec<_> =
        space.vector_at(problem, "target")?.iter().zip(&vector).map(|(x, y)| x - y).collect();
    let distance = space.norm(&difference)?.as_ref().map(answer::rational);
    require_equal("the distance of the vector", &right["distance"], &distance.into())?;
    compare_verdicts(problem, found, trial)
}

/// All three judges accept the answer, or give one verdict once it is changed.
fn compare_verdicts(problem: &Value, mut claim: Value, trial: &mut Trial) -> Result<()> {
    let (key, term) =
        (*trial.choices.pick(&["vector", "coordinates"]), trial.choices.pick(&["1", "t^2", "1/t"]));
    let truth = claim.clone();
    match (trial.choices.up_to(5), claim[key].get_mut(0)) {
        (0 | 1, Some(entry)) => *entry = format!("{} + {term}", entry.as_str().unwrap_or("0")).into(),
        (2, _) => claim["member"] = (claim["member"] == false).into(),
        (3, _) => claim["distance"] = if claim["member"] == true { "0".into() } else { Value::Null },
        (4, _) => claim["vector"].as_array_mut().into_iter().flatten().for_each(|entry| *entry = "0".into()),
        _ => {}
    }
    let right = trial.verdict(Engine::Oracle, problem, &claim)?;
    let by_evidence = with_tiny_cutoffs(|| trial.verdict(Engine::Auto, problem, &claim))?;
    right.witnesses().iter().for_each(|witness| trial.note("closest", witness.message()));
    let agree = by_evidence.witnesses() == right.witnesses() && by_evidence.proof() == Proof::RandomPoints;
    let is_value_wrong = ["member", "distance"].into_iter().any(|key| claim[key] != truth[key]);
    let is_expected = if right.is_accepted() { !is_value_wrong } else { claim != truth };
    require(agree && is_expected, || {
        format!("{claim} gets {} and {}", right.to_json(), by_evidence.to_json())
    })
}
