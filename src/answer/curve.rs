//! The answers of `riemann-roch` and `curve`.

use std::cell::RefCell;

use dashu_ratio::RBig;
use serde_json::{Value, json};

use super::{Answer, of, rationals};
use crate::check;
use crate::error::{Error, Result};
use crate::geometry::{Curve, Divisor, Function, Place};
use crate::problem::{Engine, Input, Settings, flag_or_key, list};
use crate::reference;
use crate::syntax::{FieldDescription, Json, Limits, Scope, Source, Text};

const KEYS: [&str; 4] = ["field", "variables", "curve", "divisor"];

/// A curve and a divisor that are still text.
pub(crate) struct CurveProblem<'a> {
    pub field: FieldDescription<'a>,
    pub scope: Scope,
    pub equation: Text<'a>,
    pub divisor: Text<'a>,
    has_divisor: bool,
}

impl<'a> CurveProblem<'a> {
    /// Flags take the place of keys; without an input they are all that there is.
    pub fn read(input: Option<&Input<'a>>, settings: &'a Settings) -> Result<Self> {
        let Settings { limits, flags, .. } = settings;
        let object = match input {
            Some(Input::Matrix(text)) => {
                let help = r#"write {"field": "GF(13)", "curve": "y^2 - x^3 - x", "divisor": "3*Infinity"}"#;
                return Err(text.error("expected a JSON object with a curve").with_help(help));
            }
            _ => input.and_then(Input::json).map(|json| json.object(&KEYS)).transpose()?,
        };
        let key = |name: &str| object.as_ref().and_then(|object| object.get(name));
        let required = |flag, name: &str, example: &str| {
            flag_or_key(flag, key(name), &format!("a {name}, such as \"{example}\""))?.ok_or_else(|| {
                let missing = object.as_ref().and_then(|object| object.require(name).err());
                let error = missing.unwrap_or_else(|| Error::input(format!("the {name} is not given")));
                error.with_help(format!(
                    "give the key `{name}` in a file, or a flag such as --{name} '{example}'"
                ))
            })
        };
        let equation = required(&flags.curve, "curve", "y^2 = x^3 + x")?;
        let field = FieldDescription::read(&required(&flags.field, "field", "GF(13)")?, limits)?;
        let names = variables(&flags.variables, key("variables"))?
            .unwrap_or_else(|| ["x", "y"].map(|name| equation.rewrite(name)));
        let scope = Curve::scope_of(&field, &names, limits)?;
        let divisor = flag_or_key(&flags.divisor, key("divisor"), "a divisor, such as \"3*Infinity\"")?;
        let (has_divisor, divisor) = (divisor.is_some(), divisor.unwrap_or_else(|| equation.rewrite("0")));
        Ok(Self { field, scope, equation, divisor, has_divisor })
    }

    /// The curve that an earlier line of the batch prepared, or else a new one.
    pub fn kept<T: Clone>(&self, kept: &KeptCurves<T>, prepare: impl FnOnce() -> Result<T>) -> Result<T> {
        const MOST_KEPT: usize = 64;
        let texts = [self.field.text.as_str(), &self.scope.variables.join(","), self.equation.as_str()]
            .map(String::from);
        let key = (texts, self.scope.limits);
        if let Some((_, curve)) = kept.borrow().iter().find(|(other, _)| *other == key) {
            return Ok(curve.clone());
        }
        let curve = prepare()?;
        let mut kept = kept.borrow_mut();
        kept.truncate(MOST_KEPT - 1);
        kept.insert(0, (key, curve.clone()));
        Ok(curve)
    }

    /// The divisor, on the optimised path.
    pub fn prepare(&self) -> Result<Divisor> {
        thread_local!(static KEPT: KeptCurves<Curve> = RefCell::default());
        let curve =
            KEPT.with(|kept| self.kept(kept, || Curve::read(&self.field, &self.equation, &self.scope)))?;
        curve.read_divisor(&self.divisor)
    }
}

/// Prepared curves, by the texts of their fields, variables and equations, and by the limits.
pub(crate) type KeptCurves<T> = RefCell<Vec<(([String; 3], Limits), T)>>;

fn variables<'a>(flag: &'a Option<Source>, key: Option<Json<'a>>) -> Result<Option<[Text<'a>; 2]>> {
    let (origin, names) = match (flag, key) {
        (Some(flag), _) => (flag.text(), list(&flag.text())),
        (None, Some(json)) => (
            json.raw_text(),
            json.items("an array of two names")?.map(|name| name.text("a name")).collect::<Result<_>>()?,
        ),
        (None, None) => return Ok(None),
    };
    names.try_into().map(Some).map_err(|_| origin.error("expected two names: one for x and one for y"))
}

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
    let answer = solution.map_err(|error| problem.divisor.locate(error))?.into_answer();
    if verify {
        let printed = Source::new("the answer", json!(answer).to_string());
        // Unless told otherwise, each engine is judged by the other where that is feasible.
        let engine = if settings.engine == Engine::Oracle { Engine::Optimised } else { settings.engine };
        let verdict = check::judge_curve(&problem, &Input::single(&printed, &settings.limits)?, engine)?;
        if let Some(witness) = verdict.witnesses().first() {
            return Err(Error::bug(format!("the answer fails its own check: {}", witness.message())));
        }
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
