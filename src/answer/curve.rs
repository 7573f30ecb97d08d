//! The answers of `riemann-roch` and `curve`.

use dashu_ratio::RBig;
use serde_json::{Value, json};

use super::{Answer, of, rationals};
use crate::check;
use crate::error::Result;
use crate::geometry::{Curve, Divisor, Function, Place};
use crate::problem::{CurveProblem, Engine, Input, Settings};
use crate::reference;
use crate::syntax::Source;

/// What `riemann-roch` finds, on either engine.
pub(crate) struct Solution {
    pub genus: usize,
    pub constant_field_degree: usize,
    pub infinite_places: Vec<(usize, usize)>,
    pub degree: i64,
    pub minima: Vec<RBig>,
    pub reduced_basis: Vec<String>,
    pub basis: Vec<String>,
}

impl Solution {
    fn new(divisor: &Divisor) -> Result<Self> {
        let (curve, space) = (divisor.curve(), divisor.riemann_roch()?);
        let [reduced_basis, basis] = space.texts()?;
        Ok(Self {
            genus: curve.genus(),
            constant_field_degree: curve.constant_field_degree(),
            infinite_places: infinite_pairs(curve),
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

/// The pairs (e, f) of the places at infinity, sorted.
pub(crate) fn infinite_pairs(curve: &Curve) -> Vec<(usize, usize)> {
    let mut pairs: Vec<_> = curve
        .infinite_places()
        .iter()
        .map(|place| (place.ramification_index(), place.residue_degree()))
        .collect();
    pairs.sort_unstable();
    pairs
}

/// The answer of `riemann-roch`, from the engine of the settings. With `verify`, `check` has accepted it.
pub(crate) fn riemann_roch(input: Option<Input>, verify: bool, settings: &Settings) -> Result<Answer> {
    let problem = CurveProblem::read(input.as_ref(), settings)?;
    let solution = match settings.engine {
        Engine::Oracle => reference::Divisor::new(&problem)?.solve(),
        Engine::Auto | Engine::Optimised => Solution::new(&problem.prepare()?),
    };
    let mut answer = solution.map_err(|error| problem.divisor.locate(error))?.into_answer();
    if verify {
        let printed = Source::new("the answer", json!(answer).to_string());
        // Unless told otherwise, each engine is judged by the other where that is feasible.
        let engine = if settings.engine == Engine::Oracle { Engine::Optimised } else { settings.engine };
        let verdict = check::judge_curve(&problem, &Input::single(&printed, &settings.limits)?, engine)?;
        answer.insert(check::VERIFICATION.into(), verdict.into_verification()?);
    }
    Ok(answer)
}

/// What `curve` lists beside the invariants.
#[derive(Default)]
pub(crate) struct Listings {
    pub primes: Vec<Source>,
    pub degrees: Vec<usize>,
}

/// The answer of `curve`.
pub(crate) fn describe_curve(
    input: Option<Input>,
    listings: &Listings,
    settings: &Settings,
) -> Result<Answer> {
    let problem = CurveProblem::read(input.as_ref(), settings)?;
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
        ("infinite_places", json!(infinite_pairs(curve))),
        ("places_at_infinity", places(&curve.infinite_places())),
    ]));
    let mut over = Vec::new();
    for prime in listings.primes.iter().map(Source::text) {
        over.extend(curve.places_over(&curve.read_function(&prime)?).map_err(|error| prime.locate(error))?);
    }
    let of_degree: Vec<Vec<Place>> =
        listings.degrees.iter().map(|degree| curve.places_of_degree(*degree)).collect::<Result<_>>()?;
    if !listings.primes.is_empty() {
        answer.extend(of([("places_over", places(&over))]));
    }
    if !listings.degrees.is_empty() {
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
