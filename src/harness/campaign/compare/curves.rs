//! Holds the optimised path's answer on a curve against the oracle, and against laws that need no oracle.

use serde_json::{Value, json};

use crate::check::oracle;
use crate::check::oracle::Budget;
use crate::command::riemann_roch;
use crate::control::{Engine, Error, ErrorKind, Result};
use crate::harness::campaign::trial::source;
use crate::harness::campaign::{Trial, trial};
use crate::harness::generate::{Choices, Variety, draw_curve};
use crate::text::{CurveProblem, Input, Lexer, Settings, Source, Token};
use crate::value::{Curve, Divisor, Function, Place};

/// The oracle judges a case only if it can solve it with this part of the judge's allowance.
pub(super) const ORACLE_BUDGET: Budget = Budget::FULL.divided_by(20);
/// Over QQ or a large prime field, places with residue fields of a higher degree take too long for a test.
const MOST_RESIDUE_DEGREE: f64 = 12.0;

pub(in crate::harness::campaign) fn draw(choices: &mut Choices, variety: &Variety) -> Result<Value> {
    // Curves are drawn seldom, so the simplest would waste their turn.
    Ok(json!({"problem": draw_curve(choices, variety.fields, variety.size + 2)}))
}

pub(in crate::harness::campaign) fn compare(input: &Value, trial: &mut Trial) -> Result<()> {
    let (text, settings) = (source(&input["problem"]), Settings::default());
    let problem = CurveProblem::read(Some(&Input::single(&text, &settings.limits)?), &settings)?;
    let divisor = match problem.prepare() {
        Err(error) if error.kind() == ErrorKind::Input => {
            trial.note("curves", "refused by both");
            return require(
                oracle::Divisor::new(&problem).is_err(),
                &format!("the oracle refuses it too: {error}"),
            );
        }
        outcome => outcome?,
    };
    features(divisor.curve())?.into_iter().for_each(|feature| trial.note("curves", feature));
    riemann_roch_holds(&divisor)?;
    places_are_sound(&divisor)?;
    principal_divisors_change_nothing(&divisor)?;
    other_models_agree(&problem, divisor.curve())?;
    judges_agree(&input["problem"], &problem, trial)
}

fn require(holds: bool, law: &str) -> Result<()> {
    trial::require(holds, || format!("it is false that {law}"))
}

fn features(curve: &Curve) -> Result<Vec<&'static str>> {
    let places = [curve.infinite_places(), curve.places_over(&curve.x())?].concat();
    let p = usize::try_from(&curve.scope().characteristic).unwrap_or(0);
    let has_poles = |function: &Function| {
        function.poles().is_ok_and(|poles| poles.support().iter().any(|(place, _)| !place.is_infinite()))
    };
    let features = [
        ("a positive genus", curve.genus() > 0),
        ("a larger constant field", curve.constant_field_degree() > 1),
        ("several places at infinity", curve.infinite_places().len() > 1),
        ("wild ramification", p > 0 && places.iter().any(|place| place.ramification_index() % p == 0)),
        ("a y that is not integral", !curve.y().is_zero() && has_poles(&curve.y())),
        (
            "a denominator in the integral basis",
            curve.integral_basis().iter().any(|function| function.to_string().contains('/')),
        ),
    ];
    Ok(features.into_iter().filter(|(_, is_met)| *is_met).map(|(name, _)| name).collect())
}

fn riemann_roch_holds(divisor: &Divisor) -> Result<()> {
    let curve = divisor.curve();
    let dual = (&curve.canonical_divisor() - divisor).dimension()?;
    let characteristic = curve.constant_field_degree() as i64 * (1 - curve.genus() as i64);
    let space = divisor.riemann_roch()?;
    require(
        space.dimension() as i64 - dual as i64 == divisor.degree() + characteristic,
        "dim D - dim(K - D) = deg D + c(1 - g)",
    )?;
    let raised = divisor + &curve.x().poles()?;
    require(raised.dimension()? == space.dimension_at(1), "a reduced basis gives L(D + poles(x))")?;
    let norms: Option<Vec<_>> = space.reduced_basis().iter().map(|function| divisor.norm(function)).collect();
    require(norms == Some(space.minima()), "the reduced basis has the minima as its norms")
}

fn places_are_sound(divisor: &Divisor) -> Result<()> {
    let curve = divisor.curve();
    for fibre in [
        curve.infinite_places(),
        curve.places_over(&curve.x())?,
        curve.places_over(&(&curve.x() + &curve.function("1")?))?,
    ] {
        let sum: usize = fibre.iter().map(|place| place.ramification_index() * place.residue_degree()).sum();
        require(sum == curve.degree(), "the sum of e*f over a prime is n")?;
        for place in &fibre {
            require(curve.place(&place.to_string()).is_ok_and(|read| read == *place), "a place reads back")?;
            require(place.uniformiser().valuation(place) == Some(1), "a uniformiser has valuation 1")?;
        }
        values_are_sound(&fibre[fibre.len() - 1])?;
    }
    Ok(())
}

/// The value of a unit u is a root of its minimal polynomial m, so m(u) vanishes at the place.
fn values_are_sound(place: &Place) -> Result<()> {
    let (uniformiser, prime) = (place.uniformiser(), place.generators().remove(0));
    let curve = uniformiser.curve();
    let unit = &uniformiser.pow(place.ramification_index() as i64)? * &prime.pow(-1)?;
    let value = unit.value_at(place).ok_or_else(|| Error::bug("a unit has no value"))?;
    let text = substituted(&value.minimal_polynomial().to_string(), curve, [&unit.to_string(), "0"]);
    require(
        curve.function(&text)?.valuation(place).is_none_or(|order| order > 0),
        "a value is a root of its minimal polynomial",
    )
}

/// The principal divisor is written out in places, so that nothing knows it for one.
fn principal_divisors_change_nothing(divisor: &Divisor) -> Result<()> {
    let curve = divisor.curve();
    let (sum, scope) = (&curve.y() + &curve.x(), curve.scope());
    let is_quick = |principal: Divisor| {
        let is_small_field =
            scope.field_degree <= 2 && u16::try_from(&scope.characteristic).is_ok_and(|p| p > 0);
        is_small_field || principal.heights()[0] * scope.field_degree as f64 <= MOST_RESIDUE_DEGREE
    };
    let function = if sum.divisor().is_ok_and(is_quick) { sum } else { curve.x() };
    let principal = function.divisor()?.expanded();
    require(principal.degree() == 0, "a principal divisor has degree 0")?;
    require((divisor + &principal).is_isometric_to(divisor)?, "a principal divisor keeps the minima")?;
    let quotient = principal.principal_generator()?.map(|found| found.divide(&function)).transpose()?;
    require(
        quotient.is_some_and(|quotient| quotient.poles().is_ok_and(|poles| poles.degree() == 0)),
        "a principal divisor gives its function back",
    )
}

/// An expression with other expressions in the places of x and y.
fn substituted(text: &str, curve: &Curve, images: [&str; 2]) -> String {
    let (mut lexer, mut result) = (Lexer::new(text), String::new());
    while let (token, span) = lexer.advance()
        && token != Token::End
    {
        match curve.scope().variables.iter().position(|name| token == Token::Word(name)) {
            Some(index) => result += &format!("({})", images[index]),
            None => result += &text[span],
        }
    }
    result
}

fn other_models_agree(problem: &CurveProblem, curve: &Curve) -> Result<()> {
    /// Past this genus, the exchanged equation has too high a degree to be quick.
    const EXCHANGED_GENUS: usize = 6;
    let [x, y] = [0, 1].map(|index| curve.scope().variables[index].as_str());
    let (inverse, sheared) = (format!("1/({x} + 1)"), format!("{x}*{y} + 1"));
    let models = [[inverse.as_str(), &sheared], [y, x]];
    // A constant y cannot take the place of x: only an ignored factor in x alone would be left of the equation.
    let is_constant = curve.y().is_zero() || curve.y().poles()?.degree() == 0;
    for images in &models[..if curve.genus() <= EXCHANGED_GENUS && !is_constant { 2 } else { 1 }] {
        let equation = Source::new("another model", substituted(problem.equation.as_str(), curve, *images));
        match Curve::read(&problem.field, &equation.text(), &problem.scope) {
            Ok(other) => {
                let invariants = |curve: &Curve| (curve.genus(), curve.constant_field_degree());
                require(
                    invariants(&other) == invariants(curve),
                    "a change of model keeps the genus and the constants",
                )?;
            }
            // The exchanged equation may be inseparable, or have a factor in x alone.
            Err(error) => require(
                images[0] == y && error.kind() == ErrorKind::Input,
                &format!("another model is a curve: {error}"),
            )?,
        }
    }
    Ok(())
}

/// Each judge accepts the answer, and they give the same reasons against a damaged one.
fn judges_agree(problem: &Value, read: &CurveProblem, trial: &mut Trial) -> Result<()> {
    let answer =
        trial.ask(Engine::Optimised, problem, &|input, settings| riemann_roch(Some(input), settings))?;
    trial.require_accepted(Engine::Optimised, problem, &answer)?;
    if oracle::Divisor::run_within(ORACLE_BUDGET, read, 0, oracle::Divisor::solve)?.is_none() {
        trial.note("curves", "judged by laws alone");
        return Ok(());
    }
    trial.note("curves", "judged by the oracle");
    trial.require_accepted(Engine::Oracle, problem, &answer)?;
    let (key, x) = (*trial.choices.pick(&["basis", "reduced_basis"]), &read.scope.variables[0]);
    let claim = json!({key: damaged(trial::parameter(&answer, key)?, x, &mut trial.choices)});
    let reasons = |engine| trial.verdict(engine, problem, &claim).map(|verdict| verdict.reasons());
    require(reasons(Engine::Oracle)? == reasons(Engine::Optimised)?, &format!("the judges agree on {claim}"))
}

/// A basis with one function dropped, repeated, or changed.
pub(super) fn damaged(mut functions: Vec<String>, x: &str, choices: &mut Choices) -> Vec<String> {
    if functions.is_empty() {
        return vec!["1".into()];
    }
    let other = choices.pick(&functions).clone();
    let chosen = functions.swap_remove(choices.up_to(functions.len() - 1));
    functions.extend(match choices.up_to(4) {
        0 => vec![],
        1 => vec![chosen.clone(), chosen],
        2 => vec![format!("({chosen})/{x}")],
        3 => vec![format!("({chosen})*{x}")],
        _ => vec![format!("{chosen} + ({other})*{x}^2")],
    });
    functions
}
