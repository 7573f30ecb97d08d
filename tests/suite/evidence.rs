//! Verdicts on lattices that are past the reach of the oracle's definitions.

use serde_json::{Value, json};

use crate::run::{batch, polylat};

/// A megabyte of spaces keeps it from the definitions, however quick these may be.
fn generated(family: &str, field: &str, size: usize, degree: usize) -> Value {
    let [size, degree] = [size, degree].map(|number| number.to_string());
    let mut problem =
        polylat(&["generate", family, "--field", field, "-n", &size, "-d", &degree, "--seed", "3"], "")
            .answer(0);
    problem["rows"][0][0] =
        format!("0{}+ {}", " ".repeat(1 << 20), problem["rows"][0][0].as_str().unwrap()).into();
    problem
}

fn answer(call: &str, problem: &Value) -> Value {
    polylat(&Vec::from_iter(call.split(' ').chain(["-", "--json"])), problem.to_string()).answer(0)
}

fn verdict(problem: &Value, claim: &Value, exit: i32) -> Value {
    polylat(&["check", "-", "--json"], json!({"problem": problem, "claim": claim}).to_string()).answer(exit)
}

#[track_caller]
fn assert_by_evidence(verdict: &Value) {
    assert_eq!(
        [&verdict["independent"], &verdict["proof"]],
        [&json!(true), &json!("random-points")],
        "{verdict}"
    );
}

#[test]
fn every_shape_is_confirmed_over_every_kind_of_field() {
    let cases = [
        ("scrambled", "GF(2)", 8, 300),
        ("singular", "GF(3)", 8, 200),
        ("tall", "GF(65521)", 12, 100),
        ("skewed", "GF(18446744073709551557)", 8, 100),
        ("fractions", "GF(256)", 5, 40),
        ("zero-rows", "GF(170141183460469231731687303715884105727)", 6, 60),
        ("unimodular", "QQ", 7, 48),
        ("scrambled", "QQ[a]/(2*a^3 + a - 5)", 4, 24),
    ];
    let problems = batch(cases.map(|(family, field, size, degree)| generated(family, field, size, degree)));
    for answer in polylat(&["reduce", "-", "--json", "--verify"], problems).answers(0) {
        assert_by_evidence(&answer["verification"]);
    }
}

#[test]
fn a_basis_of_too_few_solutions_is_rejected_with_a_confirmed_witness() {
    for (call, key, value) in [("kernel", "kernel", json!(true)), ("approximant", "order", json!(300))] {
        let mut problem = generated("tall", "GF(2)", 8, 200);
        (problem["weights"], problem[key]) = (json!([0, 0, "1/2", 3, 0, 0, -7, 0]), value);
        let mut claim = answer(&format!("{call} --verify"), &problem);
        assert_by_evidence(&claim["verification"]);

        // This factor is 1 at both points of the field.
        for entry in claim["basis"][0].as_array_mut().unwrap() {
            *entry = format!("(t^2 + t + 1)*({})", entry.as_str().unwrap()).into();
        }
        let verdict = verdict(&problem, &json!({"basis": claim["basis"]}), 1);
        assert_by_evidence(&verdict);
        assert_eq!(verdict["reasons"], json!(["does-not-generate"]));
    }
}

#[test]
fn a_closest_vector_is_confirmed_and_a_farther_one_rejected() {
    let mut problem = generated("scrambled", "GF(101)", 5, 200);
    problem["target"] = json!(["t^300", "1/t", 0, "t^299 + 5", 1]);
    let mut claim = answer("closest --verify", &problem);
    assert_by_evidence(&claim["verification"]);
    assert_eq!(claim["verification"]["verified"], json!(["member", "distance", "vector", "coordinates"]));

    (claim["vector"], claim["coordinates"]) = (json!([0, 0, 0, 0, 0]), json!([0, 0, 0, 0, 0]));
    let verdict = verdict(&problem, &claim, 1);
    assert_by_evidence(&verdict);
    let [witness] = &verdict["witnesses"].as_array().unwrap()[..] else { panic!("{verdict}") };
    assert_eq!(
        [&witness["key"], &witness["distance"], &witness["right"]],
        [&json!("vector"), &json!("300"), &claim["distance"]]
    );
}

#[test]
fn a_claim_about_a_closest_vector_must_fit_its_problem() {
    let problem = json!({"field": "QQ", "rows": [["t", 1]], "target": ["t^2", "t"]});
    assert_eq!(
        verdict(&problem, &json!({"member": true, "distance": null}), 0)["verified"],
        json!(["member", "distance"])
    );
    for (claim, exit) in [
        (json!({}), 3),
        (json!({"basis": [["t", 1]]}), 2),
        (json!({"vector": ["t^2"]}), 2),
        (json!({"coordinates": ["t"]}), 2),
        (json!({"vector": ["t^2", "t"], "coordinates": ["t", 0]}), 2),
    ] {
        assert!(verdict(&problem, &claim, exit)["error"].is_object(), "{claim}");
    }
}
