//! Bases of lattices, of approximants and of kernels: the optimised path answers, and the oracle judges.

use dashu_ratio::RBig;
use serde_json::{Value, json};

use super::space::Space;
use super::{input_of, rational, rationals};
use crate::command;
use crate::control::{Engine, Result};
use crate::harness::campaign::Trial;
use crate::harness::campaign::trial::{ask_with, named, require, require_equal, require_keys};
use crate::harness::generate::{Choices, Family, Variety};
use crate::lattice::Form;
use crate::text::{Source, answer};

/// What is asked of `reduce`.
#[derive(Clone, Default)]
pub(crate) struct Request {
    pub form: Form,
    pub transform: bool,
    /// How far the radius of a ball lies above the least minimum. Any fixed radius could hold 10^30 vectors.
    pub reach: Option<RBig>,
}

impl Request {
    pub const POPOV: Self = Self { form: Form::Popov, transform: false, reach: None };

    pub fn ask(&self, engine: Engine, problem: &Value, trial: &Trial) -> Result<Value> {
        let mut settings = trial.settings(engine);
        if let Some(reach) = &self.reach {
            let minima = rationals(&Self::default().ask(Engine::Optimised, problem, trial)?["minima"])?;
            let radius = minima.first().unwrap_or(&RBig::ZERO) + reach;
            settings.flags.radius = Some(Source::new("the radius", radius.to_string()));
        }
        (settings.flags.form, settings.flags.transform) = (Some(self.form), self.transform);
        let command = match problem {
            _ if problem.get("order").is_some() => command::approximant,
            _ if problem.get("kernel").is_some() => command::kernel,
            _ => command::reduce,
        };
        ask_with(&settings, problem, &command)
    }
}

pub(crate) fn draw(choices: &mut Choices, variety: &Variety) -> Result<Value> {
    let (form, reach) = draw_form_and_reach(choices);
    let transform = choices.one_in(5);
    let mut input = input_of(&variety.draw(choices)?);
    (input["form"], input["reach"], input["transform"]) = (form, reach, transform.into());
    Ok(input)
}

pub(crate) fn draw_solutions(choices: &mut Choices, variety: &Variety) -> Result<Value> {
    let (form, reach) = draw_form_and_reach(choices);
    let wants_kernel = choices.one_in(3);
    let generated = Variety { size: variety.size.min(4), ..*variety }.draw(choices)?;
    let mut problem = generated.problem();
    problem["weights"] = answer::rationals(&variety.weights.draw(choices, generated.rows.len(), 4, true));
    // A fraction may have a pole at 0, and then it has no approximants.
    if wants_kernel || matches!(generated.family, Family::Fractions | Family::Quotients | Family::NoRows) {
        problem["kernel"] = true.into();
    } else {
        problem["order"] =
            generated.weights.iter().map(|_| choices.up_to(2 + variety.size).to_string()).collect();
    }
    Ok(json!({"family": generated.family.name(), "problem": problem, "form": form, "reach": reach}))
}

fn draw_form_and_reach(choices: &mut Choices) -> (Value, Value) {
    let form = choices.pick(&[Form::Popov, Form::Popov, Form::Reduced, Form::WeakPopov, Form::Semi]).name();
    let reach = choices.one_in(8).then(|| *choices.pick(&["0", "-1/2", "1/3", "1/2", "1", "2"]));
    (form.into(), reach.into())
}

pub(crate) fn compare(input: &Value, trial: &mut Trial) -> Result<()> {
    let (problem, form) = (&input["problem"], *named(input, "form", Form::ALL, |form| form.name())?);
    let reach = Some(&input["reach"]).filter(|reach| !reach.is_null()).map(rational).transpose()?;
    let request = Request { form, transform: input["transform"] == true, reach };
    trial.note("forms", form.name());
    let (found, space) = (request.ask(Engine::Optimised, problem, trial)?, Space::of(problem)?);

    if form == Form::Popov {
        let right = Request::POPOV.ask(Engine::Oracle, problem, trial)?;
        require_equal(
            "the Popov form",
            &space.matrix_at(&right, "basis")?,
            &space.matrix_at(&found, "basis")?,
        )?;
        require_keys("the oracle's", &right, &found, &["basis"])?;
    } else {
        let norms = space.norms_at(&found, "basis")?;
        let is_ordered = norms.is_sorted() && norms.iter().all(Option::is_some);
        require(is_ordered, || {
            format!("the rows {} are not nonzero and by increasing norm", found["basis"])
        })?;
    }
    if form != Form::Popov || request.transform || request.reach.is_some() {
        trial.require_accepted(Engine::Oracle, problem, &found)?;
    }
    trial.require_accepted(Engine::Optimised, problem, &found)?;
    require_planted(&input["expected"], found)
}

pub(super) fn require_planted(expected: &Value, mut found: Value) -> Result<()> {
    if found.get("minima").is_none() {
        return require_keys("the planted", expected, &found, &["minima", "volume"]);
    }
    let volume = rationals(&found["minima"])?.iter().fold(RBig::ZERO, |sum, minimum| sum + minimum);
    found["volume"] = answer::rational(&volume);
    require_keys("the planted", expected, &found, &[])
}
