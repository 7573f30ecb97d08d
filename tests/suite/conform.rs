//! `polylat conform`, on stand-ins that are written for the shell.
#![cfg(unix)]

use std::fs;
use std::path::Path;
use std::process::Command;
use std::time::Duration;

use serde_json::{Value, json};
use tempfile::{TempDir, tempdir};

use crate::run::{Outcome, command, polylat};

const POLYLAT: &str = env!("CARGO_BIN_EXE_polylat");

/// A stand-in that runs `body` for each `$line`. In it, `answer` gives the right answer.
fn for_each_line(body: &str) -> String {
    let answer = r#"answer() { printf '%s\n' "$line" | "$0" reduce - --json "$@"; }"#;
    format!("{answer}; while IFS= read -r line; do {body}; done")
}

/// The script sees polylat as `$0`, and the folder as `$1`.
fn arguments<'a>(flags: &'a str, folder: &'a TempDir, script: &'a str) -> Vec<&'a str> {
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

/// Starts a child, and a grandchild that leaves the process group, and writes down their numbers.
const FAMILY: &str = r#"sleep 1000 & echo $$ $! >> "$1/family"
    (setsid sh -c 'echo $$ >> "$0/family"; touch "$0/ready"; exec sleep 1000' "$1" &)
    until [ -e "$1/ready" ]; do sleep 0.01; done"#;

#[track_caller]
fn assert_family_is_gone(folder: &TempDir) {
    let family = fs::read_to_string(folder.path().join("family")).unwrap();
    assert!(family.split_whitespace().count() >= 3);
    assert!(family.split_whitespace().all(|id| !Path::new("/proc").join(id).exists()), "{family}");
}

#[test]
#[cfg(target_os = "linux")]
fn no_process_is_left_behind() {
    let (outcome, folder) =
        conform("--cases 3", &format!("{FAMILY}; {}; sleep 1000", for_each_line("answer")));
    assert_eq!(outcome.exit, 0);
    assert_family_is_gone(&folder);

    let (folder, crashing) = (tempdir().unwrap(), format!("{FAMILY}; exit 1"));
    let mut unread = command(&arguments("", &folder, &crashing)).spawn().unwrap();
    drop(unread.stdout.take());
    assert_eq!(unread.wait().unwrap().code(), Some(1));
    assert_family_is_gone(&folder);

    for signal in ["-INT", "-TERM", "-HUP"] {
        let (folder, hanging) = (tempdir().unwrap(), format!("{FAMILY}; sleep 1000"));
        let mut interrupted = command(&arguments("", &folder, &hanging)).spawn().unwrap();
        while !folder.path().join("ready").exists() {
            assert_eq!(interrupted.try_wait().unwrap(), None);
            std::thread::sleep(Duration::from_millis(5));
        }
        Command::new("sh").args(["-c", &format!("kill {signal} {}", interrupted.id())]).status().unwrap();
        assert_eq!(interrupted.wait().unwrap().code(), Some(3));
        assert_family_is_gone(&folder);
    }
}
