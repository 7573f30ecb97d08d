//! `polylat campaign` and `polylat generate`.

use serde_json::{Value, json};

use crate::run::{batch, corpus, polylat};

fn campaign(flags: &[&str]) -> Value {
    polylat(&[&["campaign", "--json", "--cases", "40", "--seed", "5"], flags].concat(), "").answer(0)
}

#[test]
fn shards_and_threads_change_no_count() {
    let whole = campaign(&["--threads", "2"]);
    let shards = ["1/2", "2/2"].map(|shard| campaign(&["--threads", "1", "--shard", shard]));
    assert_eq!([&whole["cases"], &shards[0]["cases"], &whole["failures"]], [40, 20, 0]);
    for heading in ["comparators", "fields", "families", "shapes", "paths"] {
        for (item, count) in whole[heading].as_object().unwrap() {
            let in_shards: u64 = shards.iter().filter_map(|shard| shard[heading][item].as_u64()).sum();
            assert_eq!(*count, in_shards, "{item}");
        }
    }
}

#[test]
fn a_campaign_keeps_to_its_comparator_and_field_and_needs_a_case() {
    let summary = campaign(&["--only", "inspect", "--field", "F_5"]);
    assert_eq!(
        [&summary["comparators"], &summary["fields"]],
        [&json!({"inspect": 40}), &json!({"GF(5)": 40})]
    );
    assert_eq!(polylat(&["campaign", "--cases", "0"], "").exit, 3);
    assert_eq!(polylat(&["campaign", "--field", "GF(6)"], "").exit, 2);
}

#[test]
fn saved_cases_replay() {
    let replay = |cases: Vec<Value>| polylat(&["campaign", "--json", "--replay", "-"], batch(cases));
    let saved = corpus("campaign.jsonl");
    assert!(replay(saved.clone()).answers(0).iter().all(|answer| answer["passed"] == true));

    let changed = |pointer: &str, value: Value| {
        let mut case = saved[0].clone();
        *case.pointer_mut(pointer).unwrap() = value;
        replay(vec![case])
    };
    assert!(
        changed("/input/expected/minima/0", json!("2"))
            .answer(4)
            .to_string()
            .contains("the planted `minima`")
    );
    assert_eq!(changed("/format", json!(2)).exit, 2);
    assert_eq!(changed("/comparator", json!("unheard-of")).exit, 2);
    assert_eq!(changed("/instructions", json!("unheard-of")).exit, 3);
}

#[test]
fn flags_that_cannot_apply_are_refused() {
    let calls = [
        ("campaign --replay corpus/campaign.jsonl", "--timeout 5"),
        ("campaign --replay corpus/campaign.jsonl", "--max-failures 5"),
        ("campaign --replay corpus/campaign.jsonl", "--out folder"),
        ("campaign --cases 1 --only product --only bytes", "--field QQ"),
    ];
    let run = |call: &str| polylat(&Vec::from_iter(call.split(' ')), "");
    for (call, flag) in calls {
        let outcome = run(&format!("{call} {flag}"));
        let name = flag.split(' ').next().unwrap();
        assert!(outcome.exit == 2 && outcome.stderr.contains(name), "{call} {flag}: {}", outcome.stderr);
    }
    assert_eq!(run("campaign --cases 2 --only product --only inspect --field QQ").exit, 0);
}

fn generate(family: &str, flags: &[&str]) -> Vec<Value> {
    polylat(&[&["generate", family], flags].concat(), "").answers(0)
}

#[test]
fn the_oracle_confirms_what_is_expected_of_generated_problems() {
    for family in
        ["planted", "scrambled", "ideal", "skewed", "mirrored", "triangular", "singular", "fractions"]
    {
        let problems = generate(family, &["--field", "GF(9)", "-n", "3", "-d", "4", "--count", "2"]);
        let answers =
            polylat(&["inspect", "-", "--engine", "oracle", "--json"], batch(problems.clone())).answers(0);
        assert_ne!(problems[0]["rows"], problems[1]["rows"]);
        for (problem, answer) in problems.iter().zip(answers) {
            let expected = problem["expected"].as_object().unwrap();
            assert!(
                expected.len() >= 2 && expected.iter().all(|(key, value)| answer[key] == *value),
                "{problem}"
            );
        }
    }
}

#[test]
fn the_workloads_have_their_weights_and_degrees() {
    let [scrambled, ideal, skewed, mirrored] = ["scrambled", "ideal", "skewed", "mirrored"]
        .map(|family| generate(family, &["-n", "3", "-d", "8"]).remove(0));
    assert_eq!(scrambled["expected"]["minima"], json!(["10/3", "11/3", "4"]));
    assert!(scrambled["rows"][2][0].as_str().unwrap().contains("t^8"));
    assert!(ideal["rows"][0][0].as_str().unwrap().starts_with("t^6 + "));
    assert_eq!([&ideal["rows"][1][1], &ideal["rows"][1][2], &ideal["expected"]["volume"]], ["1", "0", "5"]);
    assert_eq!(ideal["weights"], json!(["0", "-1/3", "-2/3"]));
    assert_eq!(skewed["weights"], json!(["0", "5/3", "10/3"]));
    assert_eq!(mirrored["weights"], json!(["4", "5/3", "-2/3"]));
}

#[test]
fn generation_depends_on_the_seed_alone_and_respects_the_limits() {
    assert_eq!(
        generate("planted", &["--seed", "3"])[0],
        generate("planted", &["--seed", "3", "--count", "2"])[0]
    );
    assert_ne!(generate("planted", &["--seed", "3"])[0]["rows"], generate("planted", &[])[0]["rows"]);
    assert_eq!(polylat(&["generate", "-n", "99999999999"], "").exit, 3);
    assert_eq!(polylat(&["generate", "-d", "99999999999"], "").exit, 3);
}
