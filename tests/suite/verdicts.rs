//! The details of verdicts, on both engines.

use serde_json::{Value, json};

use crate::run::{ENGINES, batch, polylat};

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

#[test]
fn each_line_of_a_batch_is_judged_on_its_own_divisor() {
    let pair = |multiple: usize| {
        let problem =
            json!({"field": "GF(13)", "curve": "y^2 = x^3 + x", "divisor": format!("{multiple}*Infinity")});
        json!({"problem": problem, "claim": {"dimension": 3}})
    };
    let verdicts = polylat(&["check", "-", "--json", "--threads=1"], batch([3, 4, 3].map(pair))).answers(1);
    assert_eq!(
        Vec::from_iter(verdicts.iter().map(|it| &it["verdict"])),
        ["accepted", "rejected", "accepted"]
    );
    assert!(verdicts.iter().all(|it| it["proof"] == "definitions"));
}

#[test]
fn a_function_may_be_divided_by_y_and_an_equation_may_not() {
    let problem = |curve| json!({"field": "GF(13)", "curve": curve, "divisor": "div(y)"});
    checked(&problem("y^2 = x^3 + x"), json!({"basis": ["1/y"]}), &[], 0);
    let pair = json!({"problem": problem("y^2 = x^3 + x/(y + 1)"), "claim": {"genus": 1}}).to_string();
    assert_eq!(polylat(&["check", "-", "--engine", "oracle"], pair).exit, 2);
}

#[test]
fn evidence_covers_high_powers_and_singular_points_of_degree_two() {
    let divisor = "Canonical + div(y^3 + 2*a^5) + 900*Point(2, 1) - 901*Infinity";
    let problem =
        json!({"field": "GF(27)", "curve": "y^2 = (x^2 + 1)^2*(x^3 + x^2 + 2*x)", "divisor": divisor});
    let answer = polylat(&["riemann-roch", "-", "--json", "--verify"], problem.to_string()).answer(0);
    assert_eq!([&answer["verification"]["proof"], &answer["genus"]], [&json!("exact-evidence"), &json!(1)]);
}

#[test]
fn a_limit_on_the_input_does_not_bind_the_evidence() {
    // The spaces keep it from the definitions. Under these weights a reduced basis has an entry of degree 2.
    let rows = json!([[format!("t{}+ 0", " ".repeat(1 << 20)), 1], [1, "t"]]);
    let problem = json!({"field": "GF(7)", "weights": [5, 0], "rows": rows});
    let pair = json!({"problem": problem, "claim": {"basis": [[1, "t"]]}}).to_string();
    assert_eq!(
        polylat(&["check", "-", "--json", "--limit", "degree=1"], pair).answer(1)["proof"],
        "random-points"
    );
}

#[test]
fn lattices_over_different_fields_are_not_compared() {
    let pair =
        json!({"first": {"field": "GF(5)", "rows": [[1]]}, "second": {"field": "GF(7)", "rows": [[1]]}});
    for engine in ENGINES {
        let error = polylat(&["isometric", "-", "--json", "--engine", engine], pair.to_string()).answer(2);
        assert!(error["error"]["message"].as_str().unwrap().contains("GF(7)"), "{error}");
    }
}
