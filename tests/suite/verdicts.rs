//! The details of verdicts, on both engines.

use serde_json::{Value, json};

use crate::run::{ENGINES, polylat};

/// What `check` answers, if the engines agree on all but their names.
#[track_caller]
fn checked(problem: &Value, claim: Value, flags: &[&str], exit: i32) -> Value {
    let pair = json!({"problem": problem, "claim": claim}).to_string();
    let [first, second] = ENGINES.map(|engine| {
        let mut answer =
            polylat(&[&["check", "-", "--json", "--engine", engine], flags].concat(), &pair).answer(exit);
        answer
            .as_object_mut()
            .unwrap()
            .retain(|key, _| !["engine", "independent", "proof"].contains(&key.as_str()));
        answer
    });
    assert_eq!(first, second);
    first
}

#[test]
fn a_closest_vector_is_judged_key_by_key() {
    let problem = json!({"field": "QQ", "rows": [["t", 0]], "target": ["t^5", "t"]});
    checked(&problem, json!({"distance": 1}), &[], 0);
    assert_eq!(checked(&problem, json!({"member": true}), &[], 1)["witnesses"][0]["right"], false);
    let shown = checked(&problem, json!({"vector": ["t*t^4", 0]}), &["--show"], 0);
    assert_eq!(
        [&shown["problem"]["target"], &shown["claim"]],
        [&json!(["t^5", "t"]), &json!({"vector": ["t^5", "0"]})]
    );
}

#[test]
fn a_witness_against_a_kernel_speaks_of_solutions() {
    let problem = json!({"field": "GF(7)", "rows": [["t"], [0]], "kernel": true});
    let witnesses = &checked(&problem, json!({"basis": [[1, 0]]}), &[], 1)["witnesses"];
    assert_eq!(witnesses[0]["message"], "basis[0] is not a polynomial solution");
    assert!(witnesses[1]["message"].as_str().unwrap().starts_with("a solution is"), "{witnesses}");
    assert_eq!(witnesses[1].get("row"), None);
}

#[test]
fn the_longest_term_of_a_shortening_counts_the_degree_of_its_coefficient() {
    let rows = json!([[1, 0], ["t^3", 1]]);
    let problem = json!({"field": "GF(7)", "rows": rows});
    let witness = &checked(&problem, json!({"basis": rows}), &[], 1)["witnesses"][0];
    assert_eq!([&witness["norm"], &witness["longest_term"]], ["0", "3"]);

    let problem = json!({"field": "GF(13)", "curve": "y^2 = x^3 + x", "divisor": "div(x)"});
    let claim = json!({"reduced_basis": ["1/x", "(y + x^3)/x"]});
    let witness = &checked(&problem, claim, &[], 1)["witnesses"][0];
    assert_eq!([&witness["norm"], &witness["longest_term"]], ["3/2", "3"]);
}

#[test]
fn a_trace_with_a_doubled_key_or_another_step_is_refused() {
    let problem = r#"{"field": "GF(7)", "rows": [["t", 0], ["t^3", "t^2"]]}"#;
    let answer = polylat(&["reduce", "-", "--trace", "--json"], problem).answer(0);
    let (basis, trace) = (&answer["basis"], answer["trace"].to_string());
    let exit = |trace: &str| {
        let pair = format!(r#"{{"problem": {problem}, "claim": {{"basis": {basis}, "trace": {trace}}}}}"#);
        polylat(&["check", "-"], pair).exit
    };
    let key = trace.split('"').nth(1).unwrap();
    let doubled = trace.replacen('{', &format!(r#"{{"{key}": 0, "#), 1);
    assert_eq!([exit(&trace), exit(&doubled), exit(&trace.replace('2', "5"))], [0, 3, 3]);
}

#[test]
fn only_a_basis_has_a_certificate_and_its_layout_has_known_words() {
    let message = |problem: Value, claim: Value| {
        let certificate = json!({"problem": problem, "claim": claim, "evidence": {}}).to_string();
        polylat(&["check", "-", "--json"], certificate).answer(2)["error"]["message"].to_string()
    };
    let closest = message(json!({"field": "QQ", "rows": [[1]], "target": [1]}), json!({"member": true}));
    assert!(closest.contains("only a basis of a lattice"), "{closest}");
    let layout =
        message(json!({"field": "QQ", "rows": [[1]]}), json!({"basis": [[1]], "zero_rows": "moved"}));
    assert!(layout.contains("`kept` or `dropped`"), "{layout}");
}

#[test]
fn the_oracle_refuses_a_power_that_it_cannot_write_out_as_a_limit() {
    let problem = json!({"field": "GF(5)", "curve": "y^2 = x^3 + 1", "divisor": "3000*Infinity"});
    let error =
        polylat(&["riemann-roch", "-", "--json", "--engine", "oracle"], problem.to_string()).answer(3);
    assert!(error["error"]["message"].as_str().unwrap().contains("too large for the oracle"), "{error}");
}
