//! Lattices of real sizes, past the cutoffs: the plain dispatcher answers, and the oracle judges from evidence.
//!
//! A case holds the arguments of `polylat generate`, and not the megabytes that they give.

use std::num::NonZeroUsize;

use dashu_base::BitTest;
use serde_json::{Value, json};

use super::reduction::{Request, require_planted};
use crate::check::Reason;
use crate::control::{Engine, Error, Result};
use crate::harness::campaign::Trial;
use crate::harness::campaign::trial::{named, parameter, require};
use crate::harness::generate::{self, Choices, Constants, Family, Variety, WeightKind};
use crate::lattice::Form;
use crate::value::Field;

/// The most coordinates of a matrix that is drawn for lifting. Two rows over GF(2) reach its cutoff with these.
const MOST_LIFTED: usize = 4_200_000;

pub(crate) fn draw(choices: &mut Choices, variety: &Variety) -> Result<Value> {
    let constants = choices.pick(variety.fields);
    let job =
        *choices.pick(&["lifting", "lifting", "relations", "any", "any", "any", "kernel", "approximant"]);
    let lifted = if job == "lifting" { past_lifting_cutoff(choices, constants)? } else { None };
    let families: &[Family] = match job {
        _ if lifted.is_some() => {
            &[Family::Scrambled, Family::Scrambled, Family::Scrambled, Family::Unimodular]
        }
        "relations" => &[Family::Ideal, Family::Skewed, Family::Mirrored, Family::Triangular],
        "kernel" => &[Family::Tall, Family::Singular, Family::Ragged, Family::Sparse],
        "approximant" => &[Family::Tall, Family::Ragged, Family::Planted, Family::Sparse],
        _ => &Family::ALL[..Family::ALL.len() - 2],
    };
    let [size, degree] = lifted.unwrap_or_else(|| within_reach_of_steps(choices, constants));
    let family = *choices.pick(families);
    // That family has half the degree that is asked for.
    let degree = if family == Family::Unimodular { 2 * degree } else { degree };
    Ok(json!({
        "family": family.name(),
        "field": constants.text,
        "size": size,
        "degree": degree,
        "weights": choices.pick(WeightKind::ALL).name(),
        "seed": choices.word(u32::MAX.into()),
        "job": job,
        "form": choices.pick(Form::ALL).name(),
        "transform": size <= 8 && degree < 10_000 && !matches!(job, "kernel" | "approximant") && choices.one_in(4),
        "damaged": lifted.is_none() && choices.one_in(4),
    }))
}

/// A size and a degree at which lifting takes over, if the field has one that is small enough.
fn past_lifting_cutoff(choices: &mut Choices, constants: &Constants) -> Result<Option<[usize; 2]>> {
    let field = Field::new(&constants.text)?;
    // The cutoff speaks of the mean degree, and the families have entries well below their highest one.
    let past = |size: usize| field.lifting_cutoff(size).map(|least| [size, 2 * least]);
    let sizes = [2, 3, 4, 5, 8, 9, 16, 32, 64].into_iter().filter_map(past);
    let fitting: Vec<_> =
        sizes.filter(|[size, degree]| size * size * degree * constants.degree < MOST_LIFTED).collect();
    Ok((!fitting.is_empty()).then(|| *choices.pick(&fitting)))
}

/// A size n and a degree d for which the n^3 d^2 of the paper's steps take a fraction of a second.
fn within_reach_of_steps(choices: &mut Choices, constants: &Constants) -> [usize; 2] {
    let (most_rows, work) = match (constants.characteristic.bit_len(), constants.degree) {
        (0, 1) => (8, 1 << 16),
        (0, _) => (4, 1 << 12),
        (..=64, 1) => (48, 1 << 29),
        (..=8, ..=8) => (24, 1 << 24),
        _ => (12, 1 << 21),
    };
    let size = 2 + choices.up_to(most_rows - 2);
    let most = (work / size.pow(3)).isqrt();
    [size, most - choices.up_to(most / 2)]
}

pub(crate) fn compare(input: &Value, trial: &mut Trial) -> Result<()> {
    let (problem, expected) = problem(input)?;
    let form = *named(input, "form", Form::ALL, |form| form.name())?;
    let request = Request { form, transform: input["transform"] == true, reach: None };
    let mut answer = request.ask(Engine::Optimised, &problem, trial)?;
    require_planted(&expected, answer.clone())?;

    // A row times t + 1 leaves the form reduced, and the lattice smaller.
    let row = answer["basis"].get_mut(0).and_then(Value::as_array_mut).filter(|_| input["damaged"] == true);
    let is_damaged = row.is_some();
    row.into_iter()
        .flatten()
        .for_each(|entry| *entry = format!("(t + 1)*({})", entry.as_str().unwrap_or("")).into());
    let verdict = trial.verdict(Engine::Auto, &problem, &answer)?;
    trial.note("fields", parameter::<String>(input, "field")?);
    trial.note("proofs of large cases", verdict.proof().name());
    let is_right =
        if is_damaged { verdict.reasons().contains(&Reason::DoesNotGenerate) } else { verdict.is_accepted() };
    require(is_right && verdict.is_independent(), || {
        format!(
            "the verdict has the proof {} and the reasons {:?}",
            verdict.proof().name(),
            verdict.reasons()
        )
    })
}

/// The problem, and what is known of its answer.
fn problem(input: &Value) -> Result<(Value, Value)> {
    let options = generate::Options {
        family: *named(input, "family", Family::ALL, |family| family.name())?,
        field: parameter(input, "field")?,
        size: parameter::<NonZeroUsize>(input, "size")?,
        degree: parameter(input, "degree")?,
        weights: Some(*named(input, "weights", WeightKind::ALL, |kind| kind.name())?),
        seed: parameter(input, "seed")?,
        ..generate::Options::default()
    };
    let first = generate::problems(&options)?.next().ok_or_else(|| Error::bug("the problems have no end"))?;
    let mut problem = Value::from(first?);
    let (key, value) = match input["job"].as_str() {
        Some("kernel") => ("kernel", json!(true)),
        Some("approximant") => ("order", json!(2 * options.degree)),
        _ => {
            let expected = problem["expected"].take();
            return Ok((problem, expected));
        }
    };
    let weights = (0..problem["rows"].as_array().map_or(0, Vec::len)).map(|row| format!("{}/2", row % 5));
    (problem["weights"], problem[key]) = (weights.collect(), value);
    Ok((problem, Value::Null))
}
