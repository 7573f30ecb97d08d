//! Changes of a lattice whose effect on the answer is known, and the test for isometry.

use dashu_ratio::RBig;
use polylat_oracle::Random;
use serde_json::{Value, json};

use super::reduction::Request;
use super::space::{Space, written};
use super::{constants_of, input_of, rationals};
use crate::check::oracle::refusal;
use crate::command;
use crate::control::{Engine, Limits, Result};
use crate::harness::campaign::Trial;
use crate::harness::campaign::trial::{named, parameter, require, require_equal, require_keys, source};
use crate::harness::generate;
use crate::harness::generate::{Choices, Constants, Entries, Variety, product};
use crate::text::answer::Rows;
use crate::text::{Flags, Input, Settings, answer};

/// A changed problem, and how its answer follows from that of the first.
struct Changed {
    problem: Value,
    /// What is added to each minimum.
    shift: RBig,
    keeps_popov_form: bool,
}

type Change = fn(&Value, &mut Trial) -> Result<Changed>;

pub(crate) const CHANGES: [&str; 4] = ["unimodular", "isometry", "twist", "extension"];
const CHANGE_FUNCTIONS: [Change; 4] = [by_unimodular, by_isometry, by_twist, by_extension];

pub(crate) fn draw(choices: &mut Choices, variety: &Variety) -> Result<Value> {
    let change = *choices.pick(&CHANGES);
    let size = variety.size.min(if change == "isometry" { 3 } else { 4 });
    let mut input = input_of(&Variety { size, ..*variety }.draw(choices)?);
    // Over a number field, an isometry of three dimensions can swell the oracle's numbers for many minutes.
    let constants = constants_of(&input["problem"])?;
    let swells = constants.characteristic.is_zero() && constants.degree > 1 && size > 2;
    input["change"] = if change == "isometry" && swells { "unimodular" } else { change }.into();
    Ok(input)
}

pub(crate) fn compare(input: &Value, trial: &mut Trial) -> Result<()> {
    let (problem, changes) =
        (&input["problem"], CHANGES.into_iter().zip(CHANGE_FUNCTIONS).collect::<Vec<_>>());
    let (name, change) = named(input, "change", &changes, |(name, _)| name)?;
    trial.note("changes", *name);
    let changed = change(problem, trial)?;
    let (before, space) =
        (Request::POPOV.ask(Engine::Optimised, problem, trial)?, Space::of(&changed.problem)?);
    let minima: Vec<RBig> =
        rationals(&before["minima"])?.iter().map(|minimum| minimum + &changed.shift).collect();
    for engine in [Engine::Oracle, Engine::Optimised] {
        let after = Request::POPOV.ask(engine, &changed.problem, trial)?;
        let of_changed = |what| format!("{what} of {} on the engine {}", changed.problem, engine.name());
        require_equal(&of_changed("the list of minima"), &answer::rationals(&minima), &after["minima"])?;
        if changed.keeps_popov_form {
            let [before, after] = [&before, &after].map(|answer| space.matrix_at(answer, "basis"));
            require_equal(&of_changed("the Popov form"), &before?, &after?)?;
        }
    }
    Ok(())
}

fn with(problem: &Value, key: &str, value: impl Into<Value>) -> Changed {
    let mut problem = problem.clone();
    problem[key] = value.into();
    Changed { problem, shift: RBig::ZERO, keeps_popov_form: true }
}

fn by_unimodular(problem: &Value, trial: &mut Trial) -> Result<Changed> {
    let (constants, rows) = (constants_of(problem)?, parameter::<Rows>(problem, "rows")?);
    let rows = trial.choices.shuffled(&rows);
    let factors = Entries::varied(&mut trial.choices, &constants).unimodular_factors(rows.len(), 1);
    Ok(with(problem, "rows", product(&constants.text, &factors, &rows, &Limits::default())?))
}

fn by_isometry(problem: &Value, trial: &mut Trial) -> Result<Changed> {
    let space = Space::of(problem)?;
    let isometry =
        space.normed.isometry_group().random_element(&mut Random::new(trial.choices.word(u64::MAX)));
    let as_problem = with(problem, "rows", written(&isometry)).problem;
    let inspection = trial.ask(Engine::Optimised, &as_problem, &command::inspect)?;
    require(inspection["isometry"] == true, || format!("{as_problem} is not taken for an isometry"))?;
    let image = space.matrix_at(problem, "rows")?.multiply(&isometry).map_err(refusal)?;
    Ok(Changed { keeps_popov_form: false, ..with(problem, "rows", written(&image)) })
}

fn by_twist(problem: &Value, trial: &mut Trial) -> Result<Changed> {
    let shift = generate::WeightKind::Rational.draw(&mut trial.choices, 1, 4, true).remove(0);
    let weights: Vec<RBig> = rationals(&problem["weights"])?.iter().map(|weight| weight + &shift).collect();
    Ok(Changed { shift, ..with(problem, "weights", answer::rationals(&weights)) })
}

/// A field is at most one step above its prime field, so an extension is left as it is.
fn by_extension(problem: &Value, trial: &mut Trial) -> Result<Changed> {
    let constants = constants_of(problem)?;
    if constants.generator.is_some() {
        return by_unimodular(problem, trial);
    }
    let mut fields = (1..).map(|constant| format!("{}[a]/(a^2 + a + {constant})", constants.text));
    Ok(with(problem, "field", fields.find(|field| Constants::named(field).is_ok())))
}

/// The second lattice is the first with its columns reversed and one of them scaled by t; its weight is then
/// lowered by 1, which keeps the minima, or by another amount, which may not.
pub(crate) fn draw_pair(choices: &mut Choices, variety: &Variety) -> Result<Value> {
    let (lowering, spaces) = (*choices.pick(&["1", "1", "0", "2", "1/2"]), choices.one_in(2));
    let mut input = input_of(&Variety { size: variety.size.min(4), ..*variety }.draw(choices)?);
    (input["lowering"], input["spaces"]) = (lowering.into(), spaces.into());
    Ok(input)
}

pub(crate) fn compare_pair(input: &Value, trial: &mut Trial) -> Result<()> {
    let (first, lowering, spaces) =
        (&input["problem"], super::rational(&input["lowering"])?, input["spaces"] == true);
    let second = mirrored(first, &lowering)?;
    let other = source(&second);
    let [right, found] = trial.ask_both(first, &|first, settings| {
        let settings = Settings { flags: Flags { spaces, ..Flags::default() }, ..*settings };
        command::isometric(first, &Input::single(&other, &settings.limits)?, &settings)
    })?;
    require_keys("the oracle's", &right, &found, &["isometry"])?;
    if lowering.is_one() {
        require_keys("the planted", &json!({"isometric": true}), &found, &[])?;
    }
    if found["isometric"] == false {
        return Ok(());
    }
    let isometry = &found["isometry"];
    trial.require_accepted(Engine::Oracle, first, &json!({"basis": isometry["from"]}))?;
    trial.require_accepted(Engine::Oracle, &second, &json!({"basis": isometry["to"]}))?;
    let shifts = rationals(&isometry["shifts"])?.into_iter().chain(std::iter::repeat(RBig::ZERO));
    let images = Space::of(&second)?.norms_at(isometry, "to")?.into_iter().zip(shifts);
    let images: Vec<_> = images.map(|(norm, shift)| Some(norm? + shift)).collect();
    require(images == Space::of(first)?.norms_at(isometry, "from")?, || format!("{isometry} changes a norm"))
}

fn mirrored(problem: &Value, lowering: &RBig) -> Result<Value> {
    let (mut weights, mut rows) = (rationals(&problem["weights"])?, parameter::<Rows>(problem, "rows")?);
    weights.reverse();
    weights.iter_mut().take(1).for_each(|weight| *weight -= lowering);
    for row in &mut rows {
        row.reverse();
        row.iter_mut().take(1).for_each(|entry| *entry = format!("t*({entry})"));
    }
    Ok(generate::problem(&parameter::<String>(problem, "field")?, &weights, &rows))
}
