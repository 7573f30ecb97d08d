//! `approximant` and `kernel`, and claims about them.

use serde_json::{Value, json};

use crate::run::{ENGINES, batch, corpus, polylat};

/// Tall matrices of the corpus, with a weight for each row and one further key.
fn problems(key: &str, value: impl Fn(usize) -> Value) -> Vec<Value> {
    let cases = corpus("lattices.jsonl").into_iter().filter(|case| !case["rows"].to_string().contains("/("));
    let problem = |case: Value| {
        let narrowed = |row: &Value| row.as_array().unwrap().iter().take(2).cloned().collect::<Vec<_>>();
        let rows: Vec<_> = case["rows"].as_array().unwrap().iter().take(4).map(narrowed).collect();
        let weights = &["-1/2", "7", "0", "1000000000"][..rows.len()];
        json!({"field": case["field"], "weights": weights, key: value(rows.first().map_or(0, Vec::len)), "rows": rows})
    };
    cases.filter(|case| !case["rows"].to_string().contains("/t")).step_by(5).map(problem).collect()
}

fn assert_engines_agree(command: &str, problems: Vec<Value>) {
    let call = |engine| [command, "-", "--form", "popov", "--json", "--verify", "--engine", engine];
    let [oracle, optimised] = ENGINES.map(|engine| {
        let mut answers = polylat(&call(engine), batch(problems.clone())).answers(0);
        for answer in &mut answers {
            assert_eq!(answer["verification"].take()["verdict"], "accepted");
        }
        answers
    });
    assert!(oracle.iter().filter(|answer| answer["rank"] != 0).count() > 10);
    assert_eq!(oracle, optimised);
}

#[test]
fn the_engines_find_the_same_approximants() {
    assert_engines_agree("approximant", problems("order", |columns| json!([5, 3][..columns])));
}

#[test]
fn the_engines_find_the_same_kernels() {
    assert_engines_agree("kernel", problems("kernel", |_| json!(true)));
}

#[test]
fn a_claim_must_generate_every_solution() {
    let kernel = json!({"field": "QQ", "rows": [["t"], ["1/2"]], "kernel": true});
    let approximants = json!({"field": "QQ", "rows": [["t/(1 - t)"]], "order": 3});
    let cases = [
        (&kernel, json!([["1", "-2*t"]]), json!([])),
        (&kernel, json!([["t", "-2*t^2"]]), json!(["does-not-generate"])),
        (&kernel, json!([["1/t", "-2"]]), json!(["not-in-lattice"])),
        (&approximants, json!([["t^2"]]), json!([])),
        (&approximants, json!([["t^3"]]), json!(["does-not-generate"])),
        (&approximants, json!([["t"]]), json!(["not-in-lattice"])),
    ];
    let pairs = batch(cases.iter().map(|(problem, claim, _)| json!({"problem": problem, "claim": claim})));
    for engine in ENGINES {
        let verdicts = polylat(&["check", "-", "--json", "--engine", engine], &pairs).answers(1);
        assert!(verdicts.iter().map(|verdict| &verdict["reasons"]).eq(cases.iter().map(|case| &case.2)));
    }
}

#[test]
fn a_wrong_order_or_a_pole_is_refused() {
    let cases = [("1/t", "3", 2), ("t", "-1", 2), ("t", "1,2", 2), ("t", "1e12", 3)];
    for ((entry, order, exit), engine) in
        cases.into_iter().flat_map(|case| ENGINES.map(|engine| (case, engine)))
    {
        let call = ["approximant", "-", "--field=QQ", &format!("--order={order}"), "--engine", engine];
        assert_eq!(polylat(&call, json!([[entry]]).to_string()).exit, exit, "{entry} to the order {order}");
    }
    let problem = json!({"field": "QQ", "rows": [["t"]]});
    assert_eq!(polylat(&["approximant", "-"], problem.to_string()).exit, 2);
    assert_eq!(
        polylat(&["reduce", "-"], json!({"field": "QQ", "rows": [["t"]], "order": 2}).to_string()).exit,
        2
    );
}
