//! The corpus of curves, on both engines and through both judges.

use serde_json::{Value, json};

use crate::check::curve::{Confirmation, CurveClaim};
use crate::check::{Proof, Reason, check};
use crate::command::riemann_roch;
use crate::control::Engine;
use crate::text::{CurveProblem, Input, Settings, Source};

fn cases(file: &str) -> Vec<Value> {
    let text = std::fs::read_to_string(format!("{}/corpus/{file}", env!("CARGO_MANIFEST_DIR"))).unwrap();
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

fn answer(problem: &Value, engine: Engine) -> Value {
    let (source, settings) = (Source::new("problem", problem.to_string()), Settings::on(engine));
    riemann_roch(Some(&Input::single(&source, &settings.limits).unwrap()), &settings).unwrap().into()
}

fn reasons(problem: &Value, claim: &Value, engine: Engine) -> Vec<Reason> {
    check(&problem.to_string(), &claim.to_string(), engine).unwrap().reasons()
}

fn assert_expected(case: &Value, answer: &Value) {
    for (key, expected) in case["expected"].as_object().unwrap().iter().filter(|(key, _)| *key != "basis") {
        assert_eq!(&answer[key], expected, "{key} of {}", case["name"]);
    }
}

#[test]
fn the_optimised_path_answers_the_curve_corpus() {
    for case in cases("curves.jsonl").iter().chain(&cases("curve-workloads.jsonl")) {
        let answer = answer(case, Engine::Optimised);
        assert_expected(case, &answer);
        // The largest bases take long to read back, and follow from the reduced basis.
        let claim = if answer["basis"].to_string().len() < 100_000 {
            answer
        } else {
            json!({"reduced_basis": answer["reduced_basis"]})
        };
        assert_eq!(reasons(case, &claim, Engine::Optimised), [], "{}", case["name"]);
    }
}

#[test]
fn evidence_confirms_the_curve_corpus() {
    let settings = Settings::default();
    for case in cases("curves.jsonl").iter().step_by(3).chain(&cases("curve-workloads.jsonl")) {
        let mut claim = answer(case, Engine::Optimised);
        if claim["basis"].to_string().len() > 100_000 {
            claim.as_object_mut().unwrap().remove("basis");
        }
        let [problem, claim] = [case, &claim].map(|json| Source::new("the case", json.to_string()));
        let input = |source| Input::single(source, &settings.limits).unwrap();
        let problem = CurveProblem::read(Some(&input(&problem)), &settings).unwrap();
        let claim = CurveClaim::read(&input(&claim), &problem).unwrap();
        let divisor = problem.prepare().unwrap();
        let verdict = Confirmation::new(&problem, &divisor, &claim).unwrap().verdict().unwrap();
        assert_eq!((verdict.proof(), verdict.reasons()), (Proof::ExactEvidence, vec![]), "{}", case["name"]);
    }
}

/// The oracle's own tests take it through the whole corpus; this takes the bridge through a part.
fn sample() -> impl Iterator<Item = Value> {
    cases("curves.jsonl").into_iter().filter(|case| case["expected"]["genus"].as_u64() < Some(6)).step_by(4)
}

#[test]
fn each_engine_accepts_the_others_answers() {
    for case in sample() {
        let by_oracle = answer(&case, Engine::Oracle);
        assert_expected(&case, &by_oracle);
        assert_eq!(reasons(&case, &by_oracle, Engine::Optimised), [], "{}", case["name"]);
        assert_eq!(reasons(&case, &answer(&case, Engine::Optimised), Engine::Oracle), [], "{}", case["name"]);
    }
}

fn listed_basis_is_judged_rightly(case: &Value, engine: Engine) {
    let Some(basis) = case["expected"]["basis"].as_array() else { return };
    let judge = |basis: &[Value]| reasons(case, &json!({"basis": basis}), engine);
    assert_eq!(reasons(case, &case["expected"], engine), [], "{}", case["name"]);
    let Some((last, rest)) = basis.split_last() else {
        return assert_eq!(judge(&[json!("1")]), [Reason::NotInLattice], "{}", case["name"]);
    };
    assert_eq!(judge(rest), [Reason::DoesNotGenerate], "{}", case["name"]);
    let with_pole = json!(format!("{} + 1/(x^4 + x + 1)^9", last.as_str().unwrap()));
    assert_eq!(
        judge(&[rest, &[with_pole]].concat()),
        [Reason::NotInLattice, Reason::DoesNotGenerate],
        "{}",
        case["name"]
    );
    assert_eq!(
        judge(&[basis, &[json!("0"), last.clone()][..]].concat()),
        [Reason::NotReduced],
        "{}",
        case["name"]
    );
}

#[test]
fn a_listed_basis_is_accepted_and_rejected_once_damaged() {
    cases("curves.jsonl").iter().for_each(|case| listed_basis_is_judged_rightly(case, Engine::Optimised));
    sample().for_each(|case| listed_basis_is_judged_rightly(&case, Engine::Oracle));
}

#[test]
fn every_key_of_a_claim_is_checked_by_both_judges() {
    use Reason::{DoesNotGenerate, NotInLattice, NotReduced, WrongMinima, WrongValue};
    let problem = json!({"field": "GF(13)", "curve": "y^2 = x^3 + x", "divisor": "3*Infinity + div(x + 1)"});
    let claims = [
        (
            json!({"genus": 1, "minima": ["0", "-3/2"], "reduced_basis": ["y/(x + 1)", "0", "1/(x + 1)"]}),
            vec![],
        ),
        (json!({"genus": 2}), vec![WrongValue]),
        (json!({"constant_field_degree": 2}), vec![WrongValue]),
        (json!({"infinite_places": [[1, 2]]}), vec![WrongValue]),
        (json!({"degree": 2}), vec![WrongValue]),
        (json!({"dimension": 4}), vec![WrongValue]),
        (json!({"minima": ["-1", "0"]}), vec![WrongMinima]),
        (json!({"reduced_basis": ["1/(x + 1)", "(y + x^2)/(x + 1)"]}), vec![NotReduced]),
        (json!({"reduced_basis": ["1/(x + 1)", "y"]}), vec![DoesNotGenerate]),
        (json!({"reduced_basis": ["1/(x + 1)", "y/(x^2 + x)"]}), vec![NotInLattice]),
        (json!({"basis": ["1/(x + 1)", "1", "y/(x + 1)", "x"]}), vec![NotInLattice]),
    ];
    for (claim, expected) in claims {
        for engine in [Engine::Oracle, Engine::Optimised] {
            assert_eq!(reasons(&problem, &claim, engine), expected, "{claim} on {engine:?}");
        }
    }
}
