//! Which engine judges under `--engine auto`.

use serde_json::{Value, json};

use crate::run::{batch, polylat};

fn pair(problem: Value, claim: Value) -> Value {
    json!({"problem": problem, "claim": claim})
}

fn on_curve(field: &str, curve: &str, divisor: &str, claim: Value) -> Value {
    pair(json!({"field": field, "curve": curve, "divisor": divisor}), claim)
}

/// The engine that accepts each of these true claims, in one batch on one thread, with nothing else printed.
fn engines(pairs: &[Value], flags: &[&str]) -> Vec<String> {
    values("engine", pairs, flags)
}

fn values(key: &str, pairs: &[Value], flags: &[&str]) -> Vec<String> {
    let outcome =
        polylat(&[&["check", "-", "--json", "--threads", "1"], flags].concat(), batch(pairs.to_vec()));
    let verdicts = outcome.answers(0);
    assert!(!outcome.stderr.contains("panic"), "{}", outcome.stderr);
    verdicts.iter().map(|verdict| verdict[key].as_str().unwrap().to_owned()).collect()
}

#[test]
fn easy_curves_go_to_the_oracle() {
    let pairs = [
        on_curve("QQ", "y^2 = x^3 + 1", "25*Infinity", json!({"dimension": 25})),
        on_curve("GF(101)", "y^2 = x^3 + 1", "300*Infinity", json!({"dimension": 300})),
        on_curve("QQ[a]/(a^2 + 1)", "y^2 = x^3 + a", "40*Infinity", json!({"dimension": 40})),
        on_curve("GF(2^127 - 1)", "y^2 = x^101 + 1", "0", json!({"genus": 50})),
    ];
    assert_eq!(engines(&pairs, &[]), ["oracle"; 4]);
}

#[test]
fn a_hard_curve_is_judged_by_evidence_and_spoils_no_other_line() {
    let hard = on_curve("GF(101)", "y^7 = (x^3 + x + 1)^200*x", "0", json!({"genus": 9}));
    let easy = on_curve("GF(101)", "y^7 = (x^3 + x + 1)*x", "0", json!({"genus": 9}));
    let pairs = [easy.clone(), hard.clone(), easy, hard];
    assert_eq!(values("proof", &pairs, &[]), ["definitions", "exact-evidence"].repeat(2));
}

#[test]
fn a_hard_divisor_or_claim_does_not_take_its_curve_from_the_oracle() {
    let line = |divisor, claim| on_curve("GF(101)", "y^2 = x^3 + 1", divisor, claim);
    let easy = line("2*Infinity", json!({"basis": ["1", "x"]}));
    let pairs = [
        line("2*Infinity + div(x^9000000/x^9000000)", json!({"dimension": 2})),
        easy.clone(),
        line("2*Infinity", json!({"basis": ["1", "x + 0*x^9000000"]})),
        easy,
    ];
    assert_eq!(engines(&pairs, &[]), ["optimised", "oracle", "optimised", "oracle"]);
}

fn own_basis(field: &str, rows: Value) -> Value {
    pair(json!({"field": field, "rows": rows}), json!({"basis": rows}))
}

#[test]
fn sparse_lattices_of_high_degree_go_to_the_oracle() {
    let pairs = [
        own_basis("QQ", json!([["t^5000", "1"], ["0", "t"]])),
        own_basis("QQ", json!([["10^3000*t^40", "1"], ["0", "t"]])),
    ];
    assert_eq!(engines(&pairs, &[]), ["oracle"; 2]);
}

#[test]
fn a_formula_that_the_oracle_cannot_expand_goes_to_the_optimised_judge() {
    let pairs = [own_basis("GF(998244353)", json!([["(t + 1)^400000"]]))];
    assert_eq!(engines(&pairs, &[]), ["optimised"]);
}

#[test]
fn the_oracle_has_no_budget_when_it_is_asked_for() {
    let pairs = [own_basis("GF(2)", json!([["t".to_owned() + &" + 0*(t^1000000)^1".repeat(4)]]))];
    assert_eq!(values("proof", &pairs, &[]), ["random-points"]);
    assert_eq!(values("proof", &pairs, &["--engine", "oracle"]), ["definitions"]);
    assert_eq!(values("proof", &pairs, &["--engine", "optimised"]), ["optimised"]);
}
