//! `polylat conform`, on stand-ins that are written for the shell.
#![cfg(unix)]

use std::fs;

use serde_json::{Value, json};
use tempfile::{TempDir, tempdir};

use crate::run::{Outcome, polylat};

pub const POLYLAT: &str = env!("CARGO_BIN_EXE_polylat");

/// A stand-in that runs `body` for each `$line`. In it, `answer` gives the right answer.
pub fn for_each_line(body: &str) -> String {
    let answer = r#"answer() { printf '%s\n' "$line" | "$0" reduce - --json "$@"; }"#;
    format!("{answer}; while IFS= read -r line; do {body}; done")
}

/// The script sees polylat as `$0`, and the folder as `$1`.
pub fn arguments<'a>(flags: &'a str, folder: &'a TempDir, script: &'a str) -> Vec<&'a str> {
    let folder = folder.path().to_str().unwrap();
    let own = ["conform", "--field", "GF(3)", "--out", folder].into_iter().chain(flags.split_whitespace());
    own.chain(["--", "sh", "-c", script, POLYLAT, folder]).collect()
}

fn conform(flags: &str, script: &str) -> (Outcome, TempDir) {
    let folder = tempdir().unwrap();
    (polylat(&arguments(flags, &folder, script), ""), folder)
}

/// The first failure of a stand-in, and the file that was saved for it.
#[track_caller]
fn first_failure(flags: &str, script: &str) -> (Value, Value, TempDir) {
    let (outcome, folder) = conform(&format!("--json --max-failures 1 {flags}"), script);
    let failure = outcome.answers(1).remove(0);
    let saved = serde_json::from_slice(&fs::read(failure["file"].as_str().unwrap()).unwrap()).unwrap();
    (failure, saved, folder)
}

fn entries(problem: &Value) -> usize {
    problem["rows"].as_array().unwrap().iter().map(|row| row.as_array().unwrap().len()).sum()
}

fn asked(flags: &str) -> Vec<Value> {
    let script = for_each_line(r#"printf '%s\n' "$line" >> "$1/asked"; echo '{"unsupported": "no"}'"#);
    let (_, folder) = conform(flags, &script);
    let lines = fs::read_to_string(folder.path().join("asked")).unwrap();
    lines.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn polylat_conforms_to_itself() {
    for (mode, subcommand) in [("--weights=rational", "reduce"), ("--riemann-roch", "riemann-roch")] {
        let call = ["conform", mode, "--cases", "30", "--json", "--", POLYLAT, subcommand, "-", "--json"];
        assert_eq!(polylat(&call, "").answer(0)["passed"], 30);
    }
}

#[test]
fn each_reason_is_caught_shrunk_and_replayed() {
    let faults = [
        ("not-in-lattice", r#"answer | sed 's|"basis":\[\["|&1/t^9 + |'"#, 1),
        ("does-not-generate", r#"echo '{"basis": []}'"#, 1),
        ("not-reduced", r#"printf '%s\n' "$line" | sed 's/.*"rows"/{"basis"/'"#, 2),
        ("not-popov", r#"answer | sed 's/"reduced"/"popov"/'"#, 4),
        ("wrong-minima", r#"answer | sed 's/"minima":\["/&1 + /'"#, 1),
        ("wrong-transform", r#"answer --transform | sed 's/"transform":\[\["/&t + /'"#, 1),
        ("wrong-value", r#"answer | sed 's/"rank":/&1/'"#, 1),
    ];
    for (reason, body, most_entries) in faults {
        let (failure, saved, _folder) = first_failure("", &for_each_line(body));
        assert!(failure["reasons"].as_array().unwrap().contains(&json!(reason)), "{failure}");
        assert!(entries(&saved["problem"]) <= most_entries, "{saved}");
        let replay = polylat(&["check", failure["file"].as_str().unwrap(), "--json"], "").answer(1);
        assert_eq!(replay["reasons"], failure["reasons"]);
    }
}

#[test]
fn a_fault_on_curves_is_caught_and_replayed() {
    let (failure, saved, _folder) =
        first_failure("--riemann-roch", &for_each_line(r#"echo '{"basis": []}'"#));
    assert_eq!(saved["problem"]["divisor"], "0");
    let replay = polylat(&["check", failure["file"].as_str().unwrap(), "--json"], "").answer(1);
    assert_eq!(replay["reasons"], json!(["does-not-generate"]));
}

#[test]
fn each_way_to_give_no_claim_is_caught() {
    let faults = [
        ("crash", "read line; echo 'out of cheese' >&2; exit 7".into(), "out of cheese"),
        ("crash", "read line; kill -KILL $$".into(), "signal"),
        ("crash", "sleep 1000 & exit 7".into(), "7"),
        ("hang", "sleep 1000".into(), "0.5 s"),
        ("hang", "read line; printf '{\"basis\":'; sleep 1000".into(), "0.5 s"),
        ("hang", "while :; do echo noise >&2; sleep 0.01; done".into(), "noise"),
        ("flood", "cat /dev/zero".into(), "16 MB"),
        ("garbage", "yes".into(), "`y`"),
        ("garbage", for_each_line(r"printf '\377\033[2J\n'"), "no claim"),
        ("garbage", for_each_line(r#"echo '{"basis": [["t"'"#), "invalid JSON"),
        ("garbage", for_each_line(r#"echo '{"bases": []}'"#), "unknown key"),
        ("garbage", for_each_line(r#"echo '{"basis": [["t^99999999999999"]]}'"#), "no claim"),
        ("error", for_each_line(r#"echo '{"error": "ValueError"}'"#), "ValueError"),
    ];
    for (reason, script, phrase) in faults {
        let (failure, saved, _folder) =
            first_failure(if reason == "hang" { "--timeout 0.5" } else { "" }, &script);
        assert_eq!(
            (&failure["reasons"], &saved["failure"]["reason"]),
            (&json!([reason]), &json!(reason)),
            "{script}"
        );
        assert!(failure["message"].as_str().unwrap().contains(phrase), "{failure}");
        assert!(saved.get("claim").is_none() && entries(&saved["problem"]) <= 1, "{saved}");
        assert_eq!(polylat(&["check", failure["file"].as_str().unwrap()], "").exit, 3);
    }
}

#[test]
fn a_second_line_is_not_taken_for_the_next_answer() {
    let (failure, ..) = first_failure("", &for_each_line(r#"a=$(answer); printf '%s\n%s\n' "$a" "$a""#));
    assert_eq!(failure["reasons"], json!(["garbage"]));
}

#[test]
fn a_surplus_line_is_caught_however_late_it_comes() {
    let until_the_next_problem =
        r#"[ -z "$held" ] || printf '%s\n' "$held"; held=$(answer); printf '%s\n' "$held""#;
    let scripts = [
        for_each_line(until_the_next_problem),
        format!("{}; echo '[[1]]'", for_each_line("answer")),
        format!("{}; printf '[no line end'", for_each_line("answer")),
        format!("{}; echo bye; echo {{}}", for_each_line(r#"echo '{"unsupported": "no"}'"#)),
    ];
    for script in scripts {
        let (failure, saved, _folder) = first_failure("--cases 8", &script);
        assert_eq!(failure["reasons"], json!(["garbage"]), "{script}");
        assert!(failure["message"].as_str().unwrap().contains("more than one line"), "{failure}");
        assert!(saved.get("claim").is_none());
    }
}

#[test]
fn a_farewell_and_a_matrix_in_a_string_are_no_faults() {
    let script = format!(
        "{}; echo Goodbye!",
        for_each_line(r#"answer | sed 's/.*"basis"://; s/}$//; s/"//g; s/.*/"&"/'"#)
    );
    assert_eq!(conform("--json --cases 4", &script).0.answer(0)["passed"], 4);
}

#[test]
fn the_last_line_needs_no_line_end() {
    let script = for_each_line(r#"printf %s "$(answer)"; exit"#);
    assert_eq!(conform("--json --cases 1", &script).0.answer(0)["passed"], 1);
}

#[test]
fn an_answer_is_read_as_a_file_is() {
    let problem = asked("--cases 2 --shard 1/2").remove(0);
    let right = polylat(&["reduce", "-", "--json"], problem.to_string()).answer(0)["basis"].to_string();
    let wrong = json!([vec!["1/t^9"; problem["weights"].as_array().unwrap().len()]]).to_string();
    let lines = [
        (0, r#"{"basis": RIGHT}"#),
        (0, r#"{"basis": RIGHT, "comment": "NOT_UTF8"}"#),
        (0, "\u{FEFF}{“basis”: RIGHT}\r"),
        (1, r#"{"basis": WRONG}"#),
        (1, r#"{"basis": RIGHT, "rank": 1e400}"#),
        (1, "WRONG"),
        (2, r#"{"basis": WRONG, "basis": RIGHT}"#),
        (2, r#"{"basis": RIGHT, "rank": 99, "r\u0061nk": 0}"#),
        (2, r#"{"basis": RIGHT} {"basis": WRONG}"#),
        (2, r#"{"basis": RIGHT}, "comment": "x""#),
        (2, r#"{"basis": [["1NOT_UTF8"]]}"#),
        (2, r#""RIGHT"#),
    ];
    for (exit, line) in lines {
        let text = line.replace("RIGHT", &right).replace("WRONG", &wrong) + "\n";
        let bytes = text.split("NOT_UTF8").map(str::as_bytes).collect::<Vec<_>>().join(&0xFF);
        let folder = tempdir().unwrap();
        let files = ["problem", "answer"].map(|name| folder.path().join(name).display().to_string());
        fs::write(&files[0], problem.to_string()).unwrap();
        fs::write(&files[1], bytes).unwrap();
        assert_eq!(polylat(&["check", &files[0], &files[1]], "").exit, exit, "{line}");

        let script = r#"while read -r line; do cat "$1/answer"; done"#;
        let outcome = polylat(&arguments("--json --cases 2 --shard 1/2", &folder, script), "");
        let first = outcome.answers(exit.min(1)).remove(0);
        assert_eq!(first["reasons"] == json!(["garbage"]), exit == 2, "{line}: {first}");
        if exit == 1 {
            let replay = polylat(&["check", first["file"].as_str().unwrap(), "--json"], "").answer(1);
            assert_eq!(replay["reasons"], first["reasons"]);
        }
    }
}

#[test]
fn an_excuse_hides_no_claim() {
    let lines = [
        (r#"{"unsupported": "no", "basis": []}"#, "both `unsupported` and `basis`"),
        (r#"{"genus": 9, "unsupported": null}"#, "both `unsupported` and `genus`"),
        (r#"{"basis": [], "error": ""}"#, "both `error` and `basis`"),
        (r#"{"unsupported": "a", "unsupported": "b"}"#, "twice"),
        (r#"{"unsupported": "a", "error": "b"}"#, "with an error: b"),
    ];
    for (line, phrase) in lines {
        let (failure, ..) = first_failure("", &for_each_line(&format!("echo '{line}'")));
        assert!(failure["message"].as_str().unwrap().contains(phrase), "{failure}");
    }
}

const ONLY_THE_GENUS: &str =
    r#"printf '%s\n' "$line" | "$0" riemann-roch - --json | sed 's/.*\("genus":[0-9]*\).*/{\1}/'"#;

#[test]
fn the_summary_tells_what_was_verified() {
    let script = for_each_line(ONLY_THE_GENUS);
    let summary = conform("--json --riemann-roch --cases 4", &script).0.answer(0);
    assert_eq!([&summary["verified"], &summary["independent"]], [&json!({"genus": 4}), &json!(4)]);
    let text = conform("--riemann-roch --cases 4", &script).0.stdout;
    assert!(text.contains("4  verified: genus\n") && text.contains("no basis was verified"), "{text}");
}

#[test]
fn an_answer_that_lacks_a_required_key_fails() {
    let flags = "--riemann-roch --require genus,basis --require degree";
    let (failure, saved, _folder) = first_failure(flags, &for_each_line(ONLY_THE_GENUS));
    assert_eq!(failure["reasons"], json!(["missing-key"]));
    assert_eq!(saved["failure"]["missing"], json!(["basis", "degree"]));
    assert_eq!(saved["problem"]["divisor"], "0");
    assert_eq!(polylat(&["check", failure["file"].as_str().unwrap()], "").exit, 3);

    let bare_matrix = for_each_line(r#"answer | sed 's/.*"basis":\(.*\)}/\1/'"#);
    assert_eq!(conform("--cases 6 --require basis", &bare_matrix).0.exit, 0);
    let (_, saved, _folder) = first_failure("--require basis,form,rank", &bare_matrix);
    assert_eq!(saved["failure"]["missing"], json!(["form", "rank"]));

    let everything = for_each_line("answer --transform --radius 1 --trace");
    let flags = "--cases 6 --require basis,form,rank,minima,transform,radius,dimension,ball,trace";
    assert_eq!(conform(flags, &everything).0.exit, 0);
}

#[test]
fn flags_that_cannot_apply_are_refused() {
    let calls = [
        ("--riemann-roch --weights rational", "--weights"),
        ("--riemann-roch --form reduced", "--form"),
        ("--riemann-roch --require rank", "`rank`"),
        ("--require basis,genus", "`genus`"),
        ("--require minimum", "`minimum`"),
        ("--require=", "--require"),
        ("--require popov", "--form popov"),
    ];
    for (flags, phrase) in calls {
        let (outcome, _folder) = conform(flags, "exit");
        assert!(outcome.exit == 2 && outcome.stderr.contains(phrase), "{flags}: {}", outcome.stderr);
    }
}

#[test]
fn a_form_is_sent_and_saved_only_on_request() {
    assert!(asked("--cases 6").iter().all(|problem| problem.get("form").is_none()));
    assert!(asked("--cases 6 --form weak-popov").iter().all(|problem| problem["form"] == "weak-popov"));
    let summary = conform("--json --cases 6 --form popov", &for_each_line("answer")).0.answer(0);
    assert_eq!(summary["verified"]["popov"], 6);
    let (_, saved, _folder) = first_failure("--form semi", &for_each_line(r#"echo '{"basis": []}'"#));
    assert_eq!((&saved["problem"]["form"], entries(&saved["problem"])), (&json!("semi"), 1));
}

#[test]
fn a_merely_reduced_basis_fails_when_the_popov_form_is_asked_for() {
    let reduced = r#"line=$(printf '%s\n' "$line" | sed 's/,"form":"popov"//'); answer"#;
    let unlabelled = for_each_line(&format!(r#"{reduced} | sed 's/"form":"reduced",//'"#));
    let (failure, _, _folder) = first_failure("--form popov --cases 40", &unlabelled);
    assert_eq!(failure["reasons"], json!(["not-popov"]));
    let replay = polylat(&["check", failure["file"].as_str().unwrap(), "--json"], "").answer(1);
    assert_eq!(replay["reasons"], failure["reasons"]);

    let (failure, ..) = first_failure("--form popov --cases 40", &for_each_line(reduced));
    assert_eq!(failure["reasons"], json!(["garbage"]));
}

#[test]
fn junit_has_only_the_attributes_of_the_common_schema() {
    let allowed = |element: &str| match element {
        "testsuites" => &["name", "time", "tests", "failures", "errors"][..],
        "testsuite" => &["name", "time", "tests", "failures", "errors", "skipped"],
        "testcase" => &["name", "time", "classname"],
        "failure" | "error" | "skipped" => &["type", "message"],
        _ => panic!("the schema has no element {element}"),
    };
    let folder = tempdir().unwrap();
    let (link, junit) = (folder.path().join("link"), folder.path().join("junit.xml"));
    fs::write(&junit, "").unwrap();
    std::os::unix::fs::symlink(&junit, &link).unwrap();
    let runs = [
        ("answer", r#"<failure type="missing-key""#),
        ("answer --transform", "<testcase "),
        (r#"echo '{"unsupported": "no"}'"#, "<skipped "),
    ];
    for (body, expected) in runs {
        conform(&format!("--cases 2 --require transform --junit {}", link.display()), &for_each_line(body));
        let xml = fs::read_to_string(&junit).unwrap();
        assert!(xml.contains(expected), "{xml}");
        for tag in xml.split('<').filter(|tag| tag.starts_with(char::is_alphabetic)) {
            let (element, attributes) = tag.split_once('>').unwrap().0.split_once(' ').unwrap();
            for name in attributes.split('"').step_by(2).filter_map(|piece| piece.trim().strip_suffix('=')) {
                assert!(allowed(element).contains(&name), "<{element}> has {name}");
            }
        }
    }
}

#[test]
fn the_command_is_restarted_after_a_crash() {
    let script = for_each_line(r#"case $line in *'"t^3'*) exit 1;; esac; answer"#);
    let (outcome, _folder) = conform("--json --cases 24 --max-failures 99", &script);
    let mut failures = outcome.answers(1);
    let summary = failures.pop().unwrap();
    assert_eq!((&summary["cases"], &summary["by_reason"]), (&json!(24), &json!({"crash": failures.len()})));
    assert!(summary["passed"].as_u64() > Some(10));
    assert!(failures.iter().all(|failure| failure["problem"]["rows"] == json!([["t^3"]])), "{failures:?}");
}

#[test]
fn a_command_that_never_works_ends_the_run() {
    for script in ["exit 0", "sleep 1000"] {
        let (outcome, _folder) = conform("--json --timeout 0.2 --cases 1000000", script);
        assert_eq!(outcome.answers(1).last().unwrap()["cases"], 3);
    }
    assert_eq!(polylat(&["conform", "--", "./no such command"], "").exit, 2);
}

#[test]
fn a_run_that_checked_nothing_is_no_success() {
    let folder = tempdir().unwrap();
    let junit = folder.path().join("junit.xml");
    let script = for_each_line(r#"printf '%s\n' '{"unsupported": "<a> & \"b\" \u0001"}'"#);
    let (outcome, _folder) = conform(&format!("--json --cases 5 --junit {}", junit.display()), &script);
    assert_eq!(outcome.answer(3)["unsupported"], 5);
    let xml = fs::read_to_string(junit).unwrap();
    assert!(xml.contains(r#"tests="6" failures="0" errors="1" skipped="5""#), "{xml}");
    assert_eq!(xml.matches("<skipped message=\"&lt;a&gt; &amp; &quot;b&quot; \u{FFFD}\"/>").count(), 5);
}

#[test]
fn cases_keep_to_the_flags_and_shards_split_them() {
    let all = asked("--cases 60 --weights integer --seed 5");
    for problem in &all {
        assert_eq!(problem["field"], "GF(3)");
        assert!(problem.get("expected").is_none() && !problem["weights"].to_string().contains('/'));
        assert!(
            problem["rows"]
                .as_array()
                .unwrap()
                .iter()
                .flat_map(|row| row.as_array().unwrap())
                .all(Value::is_string)
        );
    }
    assert_ne!(all, asked("--cases 60 --weights integer --seed 6"));
    for shard in 0..3 {
        let share = asked(&format!("--cases 60 --weights integer --seed 5 --shard {}/3", shard + 1));
        assert!(share.iter().eq(all.iter().skip(shard).step_by(3)));
    }
}
