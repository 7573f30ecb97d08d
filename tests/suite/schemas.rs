//! The published JSON Schemas admit the corpus and polylat's own answers, and refuse what polylat refuses.

use boon::{Compiler, Schemas};
use serde_json::{Value, json};

use crate::run::{batch, corpus, polylat};

fn validator(name: &str) -> impl Fn(&Value) -> Result<(), String> {
    let mut schemas = Schemas::new();
    let path = format!("{}/schemas/{name}.schema.json", env!("CARGO_MANIFEST_DIR"));
    let index = Compiler::new().compile(&path, &mut schemas).unwrap();
    move |value| schemas.validate(value, index).map_err(|error| format!("{value}: {error:#}"))
}

#[track_caller]
pub fn assert_valid(name: &str, values: &[Value]) {
    assert!(!values.is_empty());
    values.iter().try_for_each(validator(name)).unwrap();
}

#[test]
fn the_corpus_is_valid() {
    for file in ["lattices.jsonl", "inspections.jsonl", "curves.jsonl", "curve-workloads.jsonl"] {
        assert_valid("problem", &corpus(file));
    }
    assert_valid("pair", &corpus("claims.jsonl"));
}

#[test]
fn own_answers_are_valid_claims_and_verdicts() {
    let rows = json!([["t", [1, "2"]], [1, "1/(t + 1)"], [0, 0]]);
    let calls = [
        (
            "reduce --transform --radius 3 --trace --verify",
            json!({"field": "QQ", "rows": rows, "weights": [0.5, "1/3"]}),
        ),
        ("reduce --form semi", json!({"name": 7, "format": 1, "field": "GF(9)", "rows": "[t  a]"})),
        ("approximant", json!({"field": "QQ", "rows": rows, "order": [3, 2], "form": "weak-popov"})),
        (
            "closest --verify",
            json!({"field": "QQ", "rows": rows, "target": [{"numerator": [1], "denominator": [0, 1]}, 2]}),
        ),
        ("kernel", json!({"field": "QQ", "rows": rows, "kernel": true})),
        (
            "riemann-roch --verify",
            json!({"field": "GF(13)", "variables": ["u", "v"], "curve": "v^2 = u^3 + u", "divisor": "3*Infinity"}),
        ),
    ];
    for (call, problem) in calls {
        let arguments: Vec<&str> = call.split(' ').chain(["-", "--json"]).collect();
        let pair = json!({"problem": problem, "claim": polylat(&arguments, problem.to_string()).answer(0)});
        assert_valid("verdict", &polylat(&["check", "-", "--json"], pair.to_string()).answers(0));
        assert_valid("pair", &[pair]);
    }
    let pairs = batch(corpus("claims.jsonl").into_iter().step_by(7).chain([json!({"problem": 1})]));
    assert_valid("verdict", &polylat(&["check", "-", "--json"], pairs).answers(2));
}

#[test]
fn other_problems_are_valid() {
    let closest = json!({"field": "QQ", "rows": [["t", 1]], "target": ["t^2", 0]});
    let space = json!({"field": "QQ", "weights": [0, "1/2"]});
    polylat(&["closest", "-", "--json"], closest.to_string()).answer(0);
    polylat(&["isometric", "-", "--spaces", "--json"], json!({"first": space, "second": space}).to_string())
        .answer(0);
    assert_valid("problem", &[closest, space]);
}

#[test]
fn mistakes_are_invalid() {
    let lattice = json!({"field": "QQ", "rows": [["t"]]});
    let pairs = [
        json!({"problem": {"field": "QQ", "rows": [["t"]], "weight": [1]}, "claim": [["t"]]}),
        json!({"problem": {"rows": [["t"]]}, "claim": [["t"]]}),
        json!({"problem": {"field": "QQ", "rows": [[null]]}, "claim": [["t"]]}),
        json!({"problem": {"field": "QQ", "rows": [["t"]], "format": 2}, "claim": [["t"]]}),
        json!({"problem": lattice, "claim": {"basis": [["t"]], "form": "hermite"}}),
        json!({"problem": lattice, "claim": {"basis": [["t"]], "minimum": ["1"]}}),
        json!({"problem": lattice, "claim": {}}),
        json!({"problem": lattice}),
    ];
    let validate = validator("pair");
    for pair in pairs {
        assert!(validate(&pair).is_err(), "{pair}");
        assert_eq!(polylat(&["check", "-"], pair.to_string()).exit, 2, "{pair}");
    }
    let no_reason = json!({"verdict": "rejected", "engine": "oracle", "reasons": [], "witnesses": []});
    assert!(validator("verdict")(&no_reason).is_err());
}
