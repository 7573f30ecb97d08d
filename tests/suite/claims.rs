//! Every key of a claim is checked, and exit code 0 means nothing but that.

use insta::assert_snapshot;
use serde_json::{Value, json};

use crate::run::{ENGINES, Outcome, batch, polylat};

fn check(claim: &Value, flags: &[&str]) -> Outcome {
    let problem = json!({"field": "GF(5)", "weights": ["0", "-1/2"], "rows": [["t", "0"], ["t^2", "t"]]});
    polylat(&[&["check", "-"], flags].concat(), json!({"problem": problem, "claim": claim}).to_string())
}

/// The true claim, with some keys changed.
fn claim(changes: Value) -> Value {
    let mut claim = json!({"basis": [["0", "t"], ["t", "0"]]});
    claim.as_object_mut().unwrap().extend(changes.as_object().unwrap().clone());
    claim
}

fn false_claims() -> Vec<(Value, Value)> {
    let ball = |vectors: Value| json!({"radius": "1", "ball": vectors});
    let cases = [
        (json!({"basis": [["0", "1"], ["t", "0"]]}), json!(["not-in-lattice"])),
        (json!({"basis": []}), json!(["does-not-generate"])),
        (json!({"basis": [["t", "0"], ["t^2", "t"]]}), json!(["not-reduced"])),
        (json!({"basis": [["0", "t"], ["t", "0"], ["t", "0"]], "form": "semi"}), json!(["not-reduced"])),
        (json!({"basis": [["0", "2*t"], ["t", "0"]], "form": "popov"}), json!(["not-popov"])),
        (json!({"basis": [["0", "t"], ["t", "t"]], "form": "popov"}), json!(["not-popov"])),
        (json!({"minima": ["1", "1"], "rank": 3}), json!(["wrong-minima", "wrong-value"])),
        (json!({"transform": [[1, 0]]}), json!(["wrong-transform"])),
        (json!({"transform": [[1, 0], [0, 1]]}), json!(["wrong-transform"])),
        (json!({"transform": [["1/t", 0], [0, 1]]}), json!(["wrong-transform"])),
        (json!({"radius": "1", "dimension": 3}), json!(["wrong-value"])),
        (ball(json!([["0", "t"], ["t^2", "0"]])), json!(["wrong-value"])),
        (ball(json!([["0", "t"], ["1", "0"]])), json!(["wrong-value"])),
        (ball(json!([["0", "t"], ["0", "2*t"]])), json!(["wrong-value"])),
        (ball(json!([["0", "t"]])), json!(["wrong-value"])),
    ];
    cases.into_iter().map(|(changes, reasons)| (claim(changes), reasons)).collect()
}

#[test]
fn each_false_key_is_refuted_with_a_witness() {
    for (claim, reasons) in false_claims() {
        for engine in ENGINES {
            let verdict = check(&claim, &["--json", "--engine", engine]).answer(1);
            assert_eq!(verdict["reasons"], reasons, "{claim} on the {engine} engine");
            let witnessed: Value =
                verdict["witnesses"].as_array().unwrap().iter().map(|w| w["reason"].clone()).collect();
            assert_eq!(witnessed, reasons);
        }
    }
}

#[test]
fn witnesses_are_readable() {
    let screens: Vec<String> =
        false_claims().iter().map(|(claim, _)| format!("{claim}\n{}", check(claim, &[]).screen())).collect();
    assert_snapshot!(screens.join("\n"));
}

#[test]
fn true_claims_are_accepted_in_any_order() {
    let claims = [
        json!([["t", "0"], [0, 0], ["0", "t"]]),
        claim(json!({"form": "popov", "rank": 2, "minima": [1, 0.5], "transform": [["-t", 1], [1, 0]]})),
        claim(json!({"radius": 1, "dimension": 2, "ball": [["t", "t"], ["0", "t"]]})),
    ];
    for (claim, engine) in claims.iter().flat_map(|claim| ENGINES.map(|engine| (claim, engine))) {
        assert_eq!(check(claim, &["--json", "--engine", engine]).answer(0)["verdict"], "accepted");
    }
    assert_eq!(check(&claim(json!({"dimension": 2})), &["--radius", "1"]).exit, 0);
}

#[test]
fn the_second_matrix_of_a_printed_pair_is_the_transform() {
    assert_eq!(check(&json!("(\n[0 t]  [4*t   1]\n[t 0], [  1   0]\n)"), &[]).exit, 0);
    let verdict = check(&json!("(\n[0 t]  [1 0]\n[t 0], [0 1]\n)"), &["--json"]).answer(1);
    assert_eq!(verdict["reasons"], json!(["wrong-transform"]));
}

#[test]
fn what_cannot_be_checked_is_never_accepted() {
    let cases = [
        (claim(json!({"dimension": 2})), 2),
        (claim(json!({"genus": 0})), 2),
        (claim(json!({"form": "hermite"})), 2),
        (claim(json!({"basis": [["t", "0", "0"]]})), 2),
        (json!({"minima": ["1/2", "1"]}), 2),
        (claim(json!({"trace": []})), 3),
        (json!({"error": {"message": "out of memory"}}), 3),
    ];
    for (claim, exit) in cases {
        assert!(check(&claim, &["--json"]).answer(exit)["error"]["message"].is_string(), "{claim}");
    }
}

#[test]
fn an_empty_or_short_batch_verifies_nothing() {
    const PROBLEM: &str = "corpus/examples/paper-qq.json";
    assert_eq!(polylat(&["check", "-"], "\n").exit, 3);
    assert_eq!(polylat(&["check", PROBLEM, "-"], "").exit, 3);
    let answer = polylat(&["reduce", PROBLEM, "--json"], "").answer(0);
    let outcome = polylat(&["check", PROBLEM, "-", "--json"], batch([answer.clone(), answer]));
    assert!(outcome.answer(2)["error"]["message"].as_str().unwrap().contains("holds 2 inputs"));
}

#[test]
fn a_claim_of_very_high_degree_is_confirmed_from_evidence() {
    let rows = json!([["t^2000000 + 1", "t"], ["1", "t^2000000"]]);
    let pair = json!({"problem": {"field": "GF(7)", "rows": rows}, "claim": rows});
    assert_eq!(polylat(&["check", "-", "--json"], pair.to_string()).answer(0)["proof"], "random-points");
}
