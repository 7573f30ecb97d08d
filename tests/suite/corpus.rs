//! The cases on lattices whose answers come from another system, on both engines.

use serde_json::{Value, json};

use crate::run::{ENGINES, batch, corpus, polylat};

/// Runs a command on a file of the corpus, and compares the keys that each case expects.
fn assert_expected(arguments: &[&str], file: &str, exit: i32) {
    let cases = corpus(file);
    for engine in ENGINES {
        let path = format!("corpus/{file}");
        let answers =
            polylat(&[arguments, &[&path, "--json", "--engine", engine]].concat(), "").answers(exit);
        assert_eq!(answers.len(), cases.len());
        for (answer, case) in answers.iter().zip(&cases) {
            assert_eq!(answer["name"], case["name"]);
            for (key, expected) in case["expected"].as_object().unwrap() {
                let (found, expected) = match key.as_str() {
                    "popov" => (spelling(&answer["basis"]), spelling(expected)),
                    _ => (answer[key].to_string(), expected.to_string()),
                };
                assert_eq!(found, expected, "{key} of {} on the {engine} engine", case["name"]);
            }
        }
    }
}

/// SageMath brackets some numerators that need no brackets.
fn spelling(matrix: &Value) -> String {
    matrix.to_string().replace(['(', ')'], "")
}

#[test]
fn lattices_have_their_popov_forms() {
    assert_expected(&["reduce", "--form", "popov"], "lattices.jsonl", 0);
}

#[test]
fn inspections_have_their_values() {
    assert_expected(&["inspect"], "inspections.jsonl", 0);
}

#[test]
fn claims_have_their_reasons() {
    assert_expected(&["check"], "claims.jsonl", 1);
}

#[test]
fn the_engines_agree_on_every_invariant() {
    let [oracle, optimised] = ENGINES.map(|engine| {
        polylat(&["inspect", "corpus/inspections.jsonl", "--json", "--engine", engine], "").answers(0)
    });
    oracle.iter().zip(&optimised).for_each(|(oracle, optimised)| assert_eq!(oracle, optimised));
}

#[test]
fn each_engine_accepts_the_answers_of_the_other() {
    let cases: Vec<Value> = corpus("lattices.jsonl").into_iter().step_by(4).collect();
    for ([answers, judges], form) in [(ENGINES, "reduced"), (["optimised", "oracle"], "semi")] {
        let reduce = ["reduce", "-", "--json", "--transform", "--form", form, "--engine", answers];
        let claims = polylat(&reduce, batch(cases.clone())).answers(0);
        let pairs = cases.iter().zip(claims).map(|(case, claim)| json!({"problem": case, "claim": claim}));
        let verdicts = polylat(&["check", "-", "--json", "--engine", judges], batch(pairs)).answers(0);
        assert_eq!(verdicts.len(), cases.len());
        assert!(
            verdicts.iter().all(|verdict| verdict["verdict"] == "accepted" && verdict["engine"] == judges)
        );
    }
}
