//! `--output`. The snapshots hold text that was pasted into the systems themselves, but for Magma.

use serde_json::{Value, json};

use crate::run::{batch, corpus, polylat};

const SYSTEMS: [&str; 5] = ["sage", "magma", "pari", "singular", "latex"];

#[track_caller]
fn script(call: &[&str], system: &str, problem: &Value) -> String {
    let outcome = polylat(&[call, &["-", "--output", system]].concat(), problem.to_string());
    assert_eq!(outcome.exit, 0, "{}", outcome.stderr);
    outcome.stdout
}

#[test]
fn scripts_for_each_system() {
    let popov = ["reduce", "--form", "popov"];
    let calls: [(&[&str], Value); 7] = [
        (
            &["reduce", "--form", "popov", "--transform", "--columns"],
            json!({"field": "GF(7)", "rows": [["t", 1], [0, "t^2"], [3, 0]]}),
        ),
        (&popov, json!({"field": "QQ", "rows": [["2/t", "1/3"]], "weights": [0, "-3/2"]})),
        (&popov, json!({"field": "GF(9)", "rows": [["z2*t", "1/t"]]})),
        (&popov, json!({"field": "QQ[k]/(2*k^2 - 3)", "variable": "θ", "rows": [["k*θ + 1/2"]]})),
        (&popov, json!({"field": "GF(2^61 - 1)", "variable": "I", "rows": [["I - 1"]]})),
        (&popov, json!({"name": "a\nquit; \\ coding: x ^^M }", "field": "QQ", "rows": [[0, 0]]})),
        (
            &["riemann-roch"],
            json!({"field": "GF(13)", "curve": "y**2 = x^3 + x", "divisor": "2*Point(0, 0)"}),
        ),
    ];
    for system in SYSTEMS {
        let scripts = calls.iter().map(|(call, problem)| script(call, system, problem) + "\n");
        insta::assert_snapshot!(system, scripts.collect::<String>());
    }
}

#[test]
fn a_script_reads_back_as_a_claim() {
    let mut pairs = Vec::new();
    for problem in corpus("lattices.jsonl").into_iter().step_by(7) {
        // Singular's script may give the numerators and the denominators as two matrices.
        let scripts = SYSTEMS.map(|system| script(&["reduce"], system, &problem));
        let whole = scripts.into_iter().filter(|script| !script.contains("_numerators"));
        pairs.extend(whole.map(|script| json!({"problem": problem, "claim": script})));
    }
    assert!(polylat(&["check", "-", "--json"], batch(pairs)).answers(0).len() > 100);
}

#[test]
fn an_error_stays_out_of_the_script() {
    let outcome = polylat(
        &["reduce", "-", "--output", "sage"],
        r#"{"name": "quit()", "field": "QQ", "rows": [["1/0"]]}"#,
    );
    assert_eq!((outcome.exit, outcome.stdout.as_str()), (2, ""));
    assert_eq!(polylat(&["reduce", "-", "--output", "sage", "--json"], "").exit, 2);
}
