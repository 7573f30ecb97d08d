//! The reader as a whole. A true claim that is printed as a person would paste it is accepted, with all that it
//! states verified. With one false statement it is never accepted. And no claim changes what its problem means.

mod curves;
mod lattices;
mod page;

use page::Page;
use serde_json::{Value, json};

use super::parsers::read_lattice;
use crate::check::{Case, Verdict};
use crate::control::{Engine, ErrorKind, Result};
use crate::harness::campaign::Trial;
use crate::harness::campaign::trial::{parameter, require, require_equal};
use crate::harness::generate::{Choices, Variety, draw_curve};
use crate::text::{Input, Settings, Source};

/// Enough for every choice of wording.
const WORDING_BYTES: usize = 64;
const NOISE_BYTES: usize = 80;

pub(crate) fn draw(choices: &mut Choices, variety: &Variety) -> Result<Value> {
    let wording: Vec<u64> = (0..WORDING_BYTES).map(|_| choices.word(u8::MAX.into())).collect();
    let problem = match choices.one_in(5) {
        true => draw_curve(choices, variety.fields, 1),
        false => {
            Variety { size: variety.size.min(3), huge_weights: false, ..*variety }.draw(choices)?.problem()
        }
    };
    let noise = choices.rest().unwrap_or_default();
    let noise = String::from_utf8_lossy(&noise[..noise.len().min(NOISE_BYTES)]).into_owned();
    Ok(json!({"problem": problem, "wording": wording, "noise": noise}))
}

pub(crate) fn compare(input: &Value, trial: &mut Trial) -> Result<()> {
    let (problem, wording) = (&input["problem"], parameter::<Vec<u8>>(input, "wording")?);
    let choices = &mut Choices::from_bytes(&wording);
    let paste = match problem.get("curve") {
        Some(_) => curves::paste(problem, choices, trial)?,
        None => lattices::paste(problem, choices, trial)?,
    };
    let Some(paste) = paste else { return Ok(()) };
    let truth = paste.page.text();
    let verified = paste.verdict(&truth).and_then(|verdict| {
        let is_verified = |name| verdict.verified().contains(&name);
        require(verdict.is_accepted() && paste.page.names().all(is_verified), || verdict.to_json())
    });
    require(verified.is_ok(), || format!("the true claim {truth:?} gets: {}", verified.unwrap_err()))?;

    let (falsehood, lie) = paste.page.falsified(choices);
    trial.note("falsehoods", falsehood);
    let noise: String = parameter(input, "noise")?;
    for claim in [lie.clone(), format!("{noise}\n\n{lie}")] {
        require(!paste.is_accepted(&claim)?, || format!("the false claim {claim:?} is accepted"))?;
    }
    if problem.get("rows").is_some() {
        paste.keeps_its_problem(&lattices::renamed(&truth, choices))?;
        paste.keeps_its_problem(&noise)?;
    }
    Ok(())
}

/// A problem with the flags that complete it, and a true claim.
struct Paste {
    problem: Source,
    settings: Settings,
    page: Page,
}

impl Paste {
    fn with_case<T>(&self, claim: &str, then: impl FnOnce(Case) -> Result<T>) -> Result<T> {
        let (claim, limits) = (Source::new("the claim", claim), &self.settings.limits);
        then(Case::new(
            &Input::single(&self.problem, limits)?,
            Some(&Input::single(&claim, limits)?),
            &self.settings,
        )?)
    }

    fn verdict(&self, claim: &str) -> Result<Verdict> {
        self.with_case(claim, |case| case.verdict(&self.settings))
    }

    fn is_accepted(&self, claim: &str) -> Result<bool> {
        match self.verdict(claim) {
            Err(error) if error.kind() == ErrorKind::Bug => Err(error),
            outcome => Ok(outcome.is_ok_and(|verdict| verdict.is_accepted())),
        }
    }

    /// Beside any claim the problem reads as it does alone, and what is accepted is true of that problem.
    fn keeps_its_problem(&self, claim: &str) -> Result<()> {
        let Ok(reading) = self.with_case(claim, |case| case.reading(&self.settings)) else { return Ok(()) };
        let mut alone = read_lattice(&Input::single(&self.problem, &self.settings.limits)?, &self.settings)?;
        for key in ["field", "variable", "rows"] {
            require_equal(&format!("`{key}` beside {claim:?}"), &alone[key], &reading["problem"][key])?;
        }
        if !self.is_accepted(claim)? {
            return Ok(());
        }
        if let Some(shifts) = reading["claim"].get("shifts") {
            alone["weights"] = shifts.clone();
        }
        let plain = json!({"basis": reading["claim"]["basis"], "form": reading["claim"]["form"]});
        let verdict = crate::check::check(&alone.to_string(), &plain.to_string(), Engine::Oracle)?;
        require(verdict.is_accepted(), || format!("{claim:?} is accepted, but {plain} is false of {alone}"))
    }
}
