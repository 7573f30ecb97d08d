//! The answers to `closest` and `shortest`.

use serde_json::json;

use super::Solver;
use crate::check::{ClosestCase, VERIFICATION};
use crate::control::{Engine, Result};
use crate::lattice::Form;
use crate::text::answer::{Answer, of, rational};
use crate::text::{Input, Problem, Settings, Source, read_target};

/// `polylat closest`: a vector of the lattice that is closest to the key or the flag `target`.
pub fn closest(input: &Input, settings: &Settings) -> Result<Answer> {
    let mut problem = Problem::read_with(input, &["target"], settings.flags.columns, settings)?;
    let target = read_target(input, settings)?;
    problem.admit(&target)?;
    problem.admit_transform()?;
    let closest = Solver::new(&problem, &problem.scope(&[&target])?, settings.engine)?.closest(&target)?;
    let mut answer = of([
        ("member", closest.distance.is_none().into()),
        ("distance", closest.distance.map(|distance| rational(&distance.0)).into()),
        ("vector", closest.vector.into()),
        ("coordinates", closest.coordinates.into()),
    ]);
    if settings.flags.verify {
        let printed = Source::new("the answer", json!(answer).to_string());
        let case = ClosestCase::read(input, &Input::single(&printed, &settings.limits)?, settings)?;
        let judge = if settings.engine == Engine::Oracle { Engine::Optimised } else { Engine::Auto };
        answer.insert(VERIFICATION.into(), case.verdict(judge)?.into_verification()?);
    }
    Ok(answer)
}

/// `polylat shortest`: a nonzero vector of the least norm.
pub fn shortest(input: &Input, settings: &Settings) -> Result<Answer> {
    let problem = Problem::read(input, settings)?;
    let reduced =
        Solver::new(&problem, &problem.scope(&[])?, settings.engine)?.reduce(Form::Reduced, false, None)?;
    let (norm, vector) = (reduced.norms.first().map(rational), reduced.basis.into_iter().next());
    Ok(of([("norm", norm.into()), ("vector", vector.into())]))
}
