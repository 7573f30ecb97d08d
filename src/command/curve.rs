//! The answers of `riemann-roch` and `curve`.

use serde_json::{Value, json};

use crate::check;
use crate::check::oracle;
use crate::control::{Engine, Result};
use crate::text::answer::{Answer, Solution, of, rationals};
use crate::text::{CurveProblem, Input, Settings, Source, script};
use crate::value::{Divisor, Function, Place};

impl Solution {
    fn new(divisor: &Divisor) -> Result<Self> {
        let (curve, space) = (divisor.curve(), divisor.riemann_roch()?);
        let [reduced_basis, basis] = space.texts()?;
        Ok(Self {
            genus: curve.genus(),
            constant_field_degree: curve.constant_field_degree(),
            infinite_places: curve.infinite_pairs(),
            degree: divisor.degree(),
            minima: space.norms().to_vec(),
            reduced_basis,
            basis,
        })
    }

    fn into_answer(self) -> Answer {
        of([
            ("genus", self.genus.into()),
            ("constant_field_degree", self.constant_field_degree.into()),
            ("infinite_places", json!(self.infinite_places)),
            ("degree", self.degree.into()),
            ("dimension", self.basis.len().into()),
            ("minima", rationals(&self.minima)),
            ("reduced_basis", self.reduced_basis.into()),
            ("basis", self.basis.into()),
        ])
    }
}

/// `polylat riemann-roch`: the space L(D) and the minima of a divisor. Without an input, the flags are the problem.
pub fn riemann_roch(input: Option<&Input>, settings: &Settings) -> Result<Answer> {
    let problem = CurveProblem::read(input, settings)?;
    let solution = match settings.engine {
        Engine::Oracle => oracle::Divisor::new(&problem)?.solve(),
        Engine::Auto | Engine::Optimised => Solution::new(&problem.prepare()?),
    };
    let mut answer = solution.map_err(|error| problem.divisor.locate(error))?.into_answer();
    if settings.flags.verify {
        let printed = Source::new("the answer", json!(answer).to_string());
        // Unless told otherwise, each engine is judged by the other where that is feasible.
        let engine = if settings.engine == Engine::Oracle { Engine::Optimised } else { settings.engine };
        let verdict = check::judge_curve(&problem, &Input::single(&printed, &settings.limits)?, engine)?;
        answer.insert(check::VERIFICATION.into(), verdict.into_verification()?);
    }
    let Some(system) = settings.flags.output else { return Ok(answer) };
    Ok(of([("script", script::of_curve(system, input, &problem, &answer, settings)?.into())]))
}

/// `polylat curve`: the invariants and the places of a curve. Without an input, the flags are the problem.
pub fn curve(input: Option<&Input>, settings: &Settings) -> Result<Answer> {
    let (problem, flags) = (CurveProblem::read(input, settings)?, &settings.flags);
    let divisor = problem.prepare()?;
    let curve = divisor.curve();
    let texts = |functions: Vec<Function>| functions.iter().map(Function::to_string).collect();
    let mut answer = of([
        ("genus", curve.genus().into()),
        ("constant_field_degree", curve.constant_field_degree().into()),
    ]);
    if curve.constant_field_degree() > 1 {
        let (generator, polynomial) = curve.constant_field();
        answer.extend(of([(
            "constant_field",
            json!({"generator": generator.to_string(), "minimal_polynomial": polynomial.to_string()}),
        )]));
    }
    answer.extend(of([
        ("integral_basis", texts(curve.integral_basis())),
        ("infinite_integral_basis", texts(curve.infinite_integral_basis())),
        ("infinite_places", json!(curve.infinite_pairs())),
        ("places_at_infinity", places(&curve.infinite_places())),
    ]));
    let mut over = Vec::new();
    for prime in flags.over.iter().map(Source::text) {
        over.extend(curve.places_over(&curve.read_function(&prime)?).map_err(|error| prime.locate(error))?);
    }
    let of_degree: Vec<Vec<Place>> =
        flags.degree.iter().map(|degree| curve.places_of_degree(*degree)).collect::<Result<_>>()?;
    if !flags.over.is_empty() {
        answer.extend(of([("places_over", places(&over))]));
    }
    if !flags.degree.is_empty() {
        let found = of_degree.concat();
        answer.extend(of([("number_of_places", found.len().into()), ("places_of_degree", places(&found))]));
    }
    if problem.has_divisor {
        answer.extend(of([("divisor", divisor.to_string().into()), ("degree", divisor.degree().into())]));
    }
    Ok(answer)
}

fn places(places: &[Place]) -> Value {
    let describe = |place: &Place| json!({"place": place.to_string(), "degree": place.degree(), "e": place.ramification_index(), "f": place.residue_degree()});
    places.iter().map(describe).collect()
}
