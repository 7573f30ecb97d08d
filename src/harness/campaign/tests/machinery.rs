//! A campaign finds, shrinks and keeps the faults of comparators that have some planted in them.

use std::path::Path;
use std::sync::atomic::Ordering;
use std::time::Duration;

use serde_json::{Value, json};

use crate::control::{Engine, Error, Result};
use crate::harness::Shard;
use crate::harness::campaign::compare::reduction;
use crate::harness::campaign::run::{Plan, Report};
use crate::harness::campaign::trial::require;
use crate::harness::campaign::{Comparator, Event, Trial};
use crate::harness::generate::{Constants, shrink};

fn plan(compare: fn(&Value, &mut Trial) -> Result<()>, folder: &Path) -> Plan {
    let comparator = Comparator { name: "faulty", target: "none", share: 1, draw: reduction::draw, compare };
    Plan {
        comparators: vec![Box::leak(Box::new(comparator))],
        fields: vec![Constants::named("GF(3)").unwrap()],
        seed: 0,
        count: u64::MAX,
        shard: "1/1".parse().unwrap(),
        time: Duration::MAX,
        timeout: Duration::MAX,
        most_failures: 1,
        threads: 1,
        folder: folder.into(),
        is_interrupted: Default::default(),
    }
}

fn first_saved(report: &Report) -> Value {
    serde_json::from_slice(&std::fs::read(report.failures[0].file.as_ref().unwrap()).unwrap()).unwrap()
}

fn has_rank_two(input: &Value, trial: &Trial) -> Result<bool> {
    Ok(reduction::Request::POPOV.ask(Engine::Optimised, &input["problem"], trial)?["rank"].as_u64()
        >= Some(2))
}

#[test]
fn a_failure_or_a_panic_is_shrunk_and_saved() {
    let fails = |input: &Value, trial: &mut Trial| require(!has_rank_two(input, trial)?, || "rank 2".into());
    let panics = |input: &Value, trial: &mut Trial| has_rank_two(input, trial).map(|has| assert!(!has));
    for (compare, message) in [
        (fails as fn(&Value, &mut Trial) -> _, "rank 2"),
        (panics, "an assertion failed: assertion failed: !has"),
    ] {
        let folder = tempfile::tempdir().unwrap();
        let saved = first_saved(&plan(compare, folder.path()).run(&mut |_| {}).unwrap());
        let problem = &saved["input"]["problem"];
        assert!(
            [json!([["1", "0"], ["0", "1"]]), json!([["0", "1"], ["1", "0"]])].contains(&problem["rows"]),
            "{saved}"
        );
        assert_eq!([&problem["weights"], &saved["comment"]], [&json!(["0", "0"]), &json!(message)]);
        assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 1);
    }
}

#[test]
fn a_case_that_hangs_is_saved_and_ends_the_campaign() {
    let folder = tempfile::tempdir().unwrap();
    let hangs = |_: &Value, _: &mut Trial| loop {
        std::thread::park();
    };
    let report =
        Plan { timeout: Duration::from_millis(100), ..plan(hangs, folder.path()) }.run(&mut |_| {}).unwrap();
    assert_eq!(report.stopped, Some("a case hung"));
    assert_eq!(first_saved(&report)["comment"], "no answer within 0.1 s");
}

#[test]
fn an_interruption_keeps_what_was_found() {
    let folder = tempfile::tempdir().unwrap();
    let failing = plan(|_, _| Err(Error::bug("wrong")), folder.path());
    let endless = Plan { most_failures: usize::MAX, threads: 2, ..failing };
    let is_interrupted = endless.is_interrupted.clone();
    let report = endless.run(&mut |event| {
        is_interrupted.fetch_or(matches!(event, Event::Failure(_)), Ordering::Relaxed);
    });
    let report = report.unwrap();
    assert_eq!(report.stopped, Some("interrupted"));
    assert_eq!(first_saved(&report)["comment"], "wrong");
}

#[test]
fn shards_split_the_cases_without_overlap_whether_numbered_from_0_or_1() {
    for (first, shards, count) in [(1, 1, 5), (1, 4, 10), (0, 4, 10), (1, 7, 3), (0, 2, 0)] {
        let shard = |number| format!("{number}/{shards}").parse::<Shard>().unwrap();
        let mut indices: Vec<u64> =
            (first..first + shards).flat_map(|number| shard(number).indices(count)).collect();
        indices.sort();
        assert_eq!(indices, Vec::from_iter(0..count));
    }
    assert!(["5/4", "0/0", "1", "-1/2", "a/b"].iter().all(|text| text.parse::<Shard>().is_err()));
}

#[test]
fn shrinking_reaches_into_entries_weights_and_curves() {
    let problem = json!({"field": "QQ", "weights": ["7/3", "-1000000000000"], "rows": [["t + 1", "(5*t^9 - t + 2)/(t^2 + 3)"]]});
    let fails = |problem: &Value| {
        problem["rows"].to_string().contains("/t") && problem["weights"].to_string().contains('-')
    };
    assert_eq!(
        shrink(&problem, &mut |problem| fails(problem)),
        json!({"field": "QQ", "weights": ["-1"], "rows": [["1/t"]]})
    );

    let problem = json!({"field": "QQ", "curve": "y^2 - x^5 - 3*x", "divisor": "4*Infinity + Point(0, 0)"});
    let fails =
        |problem: &Value| ["y^2", "Point(0, 0)"].iter().all(|part| problem.to_string().contains(part));
    assert_eq!(
        shrink(&problem, &mut |problem| fails(problem)),
        json!({"field": "QQ", "curve": "y^2", "divisor": "Point(0, 0)"})
    );
}
