//! Wrong input ends with exit code 2 and its place, and input past a limit with 3.

use insta::assert_snapshot;
use serde_json::json;

use crate::run::{ENGINES, polylat};

fn with_entry(field: &str, entry: &str) -> String {
    json!({"field": field, "rows": [["1", entry]]}).to_string()
}

#[test]
fn messages_point_at_the_fault() {
    let inputs = [
        with_entry("GF(7)", "t^2 + * 1"),
        with_entry("GF(7)", "(t + 1"),
        with_entry("GF(7)", "t/(3 + 4)"),
        with_entry("GF(7)", "1/t(t+1)"),
        with_entry("GF(7)", "t + s"),
        with_entry("GF(7)", "Mod(3, 5)*t"),
        with_entry("GF(3)[a]/(a^2 + 1)", "Mod(a, a^2 + a + 2)"),
        with_entry("GF(15)", "t"),
        with_entry("ZZ/9", "t"),
        with_entry("GF(5)[a]/(a^2 + 1)", "t"),
        with_entry("GF(5)[a]/(5*a + 1)", "t"),
        with_entry("GF(2^100)", "t"),
        with_entry("GF(7)[t]", "t"),
        with_entry("RR", "t"),
        with_entry("QQ", &format!("{}t^?{}", "t + ".repeat(5000), " + t".repeat(5000))),
        "{\n  \"field\": \"QQ\",\n  \"rows\": [\n    [1, 2],\n    [3]\n  ]\n}".into(),
        r#"{"field": "QQ", "wieghts": [1], "rows": [[1]]}"#.into(),
        r#"{"field": "QQ", "weights": [1], "weights": [2], "rows": [[1]]}"#.into(),
        r#"{"field": "QQ", "weights": [1, 2], "rows": [[1]]}"#.into(),
        r#"{"field": "QQ", "weights": ["1/0"], "rows": [[1]]}"#.into(),
        r#"{"field": "QQ", "weights": [1/2], "rows": [[1]]}"#.into(),
        r#"{"field": "QQ", "rows": [[1],]}"#.into(),
        r#"{"field": "QQ", "rows": [[null]]}"#.into(),
        r#"{"field": "QQ", "rows": [[[1, "t"]]]}"#.into(),
        r#"{"field": "QQ", "rows": [[1]], "format": 2}"#.into(),
        r#"{"field": "QQ"}"#.into(),
        "[[1, 2]]".into(),
        String::new(),
    ];
    let screens = inputs.map(|input| {
        let [oracle, optimised] = ENGINES.map(|engine| polylat(&["reduce", "-", "--engine", engine], &input));
        assert_eq!((oracle.exit, optimised.exit, &oracle.stdout[..]), (2, 2, ""), "{input}");
        assert!(optimised.stderr.starts_with(&oracle.stderr), "{input}");
        optimised.stderr
    });
    assert_snapshot!(screens.join("\n"));
}

#[test]
fn a_wrong_call_is_refused() {
    const FILE: &str = "corpus/examples/paper-qq.json";
    let calls: [&[&str]; 8] = [
        &["reduce", "no-such-file.json"],
        &["reduce", "corpus"],
        &["reduce", FILE, "--radius", "big"],
        &["reduce", FILE, "--limit", "depth=3"],
        &["reduce", FILE, "--trace", "--engine", "optimised"],
        &["closest", FILE, "--target", "1, 2, 3"],
        &["check", "-", "-"],
        &["isometric", FILE, "corpus/examples/paper-gf3.json"],
    ];
    for call in calls {
        assert!(
            polylat(&[call, &["--json"]].concat(), "").answer(2)["error"]["message"].is_string(),
            "{call:?}"
        );
    }
}

#[test]
fn what_is_past_a_limit_is_refused() {
    let inputs = [
        with_entry("GF(7)", "t^99999999999999"),
        with_entry("GF(7)", "((9^9999)^9999)^9999"),
        with_entry("QQ", "(t + 1)^9999999"),
        with_entry("QQ[a]/(a^2 - 2)", "a^4000000000"),
        with_entry("GF(2^99999999999)", "t"),
        with_entry("GF(2)[a]/(a^9999999 + a + 1)", "t"),
        with_entry("QQ", &"(".repeat(200_000)),
        "[".repeat(200_000),
        format!(r#"{{"field": "QQ", "rows": {}}}"#, "[".repeat(200_000)),
        r#"{"field": "QQ", "weights": [1e999999999], "rows": [[1]]}"#.into(),
        json!({"field": "GF(2)", "rows": [vec!["t^9999999"; 5000]]}).to_string(),
        json!({"field": "QQ", "rows": [vec!["1e-999990"; 5000]]}).to_string(),
    ];
    for (input, engine) in inputs.iter().flat_map(|input| ENGINES.map(|engine| (input, engine))) {
        let answer = polylat(&["reduce", "-", "--json", "--engine", engine], input).answer(3);
        assert!(answer["error"]["help"].as_str().unwrap().contains("--limit"), "{answer}");
    }
    for engine in ENGINES {
        assert_eq!(
            polylat(&["reduce", "-", "--radius", "1e12", "--engine", engine], with_entry("QQ", "t")).exit,
            3
        );
    }
}

#[test]
fn a_transform_of_very_many_rows_is_refused() {
    let input = json!({"field": "GF(2)", "rows": vec![[1]; 30_000]}).to_string();
    assert_eq!(polylat(&["reduce", "-", "--transform"], input).exit, 3);
}

#[test]
fn a_flag_moves_each_limit() {
    let input =
        json!({"field": "GF(101)", "weights": [0, "10^30"], "rows": [["(t^5)", "100000000000000000000"]]});
    for name in ["file", "nesting", "degree", "entries", "memory", "digits", "field", "output"] {
        let exit =
            |bound| polylat(&["reduce", "-", "--limit", &format!("{name}={bound}")], input.to_string()).exit;
        assert_eq!((exit("1"), exit("1e6")), (3, 0), "{name}");
    }
}
