//! Signals to `conform` and `campaign`, and the processes that `conform` starts.
#![cfg(target_os = "linux")]

use std::fs;
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use tempfile::{TempDir, tempdir};

use crate::conform::{POLYLAT, arguments, for_each_line};

const INTERRUPTIONS: [(&str, u32); 4] = [("HUP", 1), ("INT", 2), ("QUIT", 3), ("TERM", 15)];

/// Starts polylat with only these signals ignored, whatever the tests themselves have inherited.
fn start(ignored: &[&str], arguments: &[&str]) -> Child {
    let mut command = Command::new("env");
    command.arg("--default-signal").args(ignored.iter().map(|name| format!("--ignore-signal={name}")));
    command.arg(POLYLAT).args(arguments).stdin(Stdio::null()).stdout(Stdio::piped()).spawn().unwrap()
}

/// The exit code, and the output.
fn finish(child: Child) -> (Option<i32>, String) {
    let output = child.wait_with_output().unwrap();
    (output.status.code(), String::from_utf8(output.stdout).unwrap())
}

fn send(signal: &str, child: &Child) {
    let kill = format!("kill -{signal} {}", child.id());
    assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
}

fn wait_until(child: &mut Child, is_ready: impl Fn() -> bool) {
    while !is_ready() {
        assert_eq!(child.try_wait().unwrap(), None);
        std::thread::sleep(Duration::from_millis(5));
    }
}

/// Whether a signal is in a set of a process's status, such as `SigIgn:`.
fn lists(status: &Path, set: &str, signal: u32) -> bool {
    let status = fs::read_to_string(status).unwrap();
    let mask = status.lines().find_map(|line| line.strip_prefix(set)).unwrap();
    u128::from_str_radix(mask.trim(), 16).unwrap() >> (signal - 1) & 1 == 1
}

/// Starts a child, and a grandchild that leaves the process group, and writes down their numbers.
const FAMILY: &str = r#"rm -f "$1/ready"; sleep 1000 >&- & echo $$ $! >> "$1/family"
    (setsid sh -c 'echo $$ >> "$0/family"; touch "$0/ready"; exec sleep 1000' "$1" >&- &)
    until [ -e "$1/ready" ]; do sleep 0.01; done"#;

#[track_caller]
fn assert_family_is_gone(folder: &TempDir) {
    let family = fs::read_to_string(folder.path().join("family")).unwrap();
    assert!(family.split_whitespace().count() >= 3);
    assert!(family.split_whitespace().all(|id| !Path::new("/proc").join(id).exists()), "{family}");
}

#[test]
fn no_process_is_left_behind() {
    let lingering = format!("{FAMILY}; {}; sleep 1000", for_each_line("answer"));
    let folder = tempdir().unwrap();
    assert_eq!(finish(start(&[], &arguments("--cases 3", &folder, &lingering))).0, Some(0));
    assert_family_is_gone(&folder);

    let (folder, crashing) = (tempdir().unwrap(), format!("{FAMILY}; exit 1"));
    let mut unread = start(&[], &arguments("", &folder, &crashing));
    drop(unread.stdout.take());
    assert_eq!(unread.wait().unwrap().code(), Some(1));
    assert_family_is_gone(&folder);

    for (signal, _) in INTERRUPTIONS {
        let (folder, hanging) = (tempdir().unwrap(), format!("{FAMILY}; sleep 1000"));
        let mut interrupted = start(&[], &arguments("", &folder, &hanging));
        wait_until(&mut interrupted, || folder.path().join("ready").exists());
        send(signal, &interrupted);
        assert_eq!(finish(interrupted).0, Some(3));
        assert_family_is_gone(&folder);
    }
}

#[test]
fn a_campaign_ignores_what_was_ignored_and_ends_cleanly_on_the_rest() {
    for [(ignored, ignored_number), (caught, caught_number)] in
        [0, 1, 2, 3].map(|index| [INTERRUPTIONS[index], INTERRUPTIONS[(index + 1) % 4]])
    {
        let mut campaign = start(&[ignored], &["campaign", "--only", "accumulate", "--threads", "1"]);
        let status = Path::new("/proc").join(campaign.id().to_string()).join("status");
        // The worker starts after every handler is set.
        wait_until(&mut campaign, || fs::read_dir(status.with_file_name("task")).unwrap().count() > 1);
        assert!(lists(&status, "SigIgn:", ignored_number) && lists(&status, "SigCgt:", caught_number));
        send(ignored, &campaign);
        send(caught, &campaign);
        let (exit, output) = finish(campaign);
        assert!(exit == Some(3) && output.contains("interrupted"), "{output}");
    }
}

#[test]
fn conform_ignores_what_was_ignored_and_so_does_its_command() {
    let script =
        for_each_line(r#"kill -HUP $PPID; kill -INT $PPID; cat /proc/self/status > "$1/status"; answer"#);
    let folder = tempdir().unwrap();
    assert_eq!(finish(start(&["HUP", "INT"], &arguments("--cases 4", &folder, &script))).0, Some(0));
    let status = folder.path().join("status");
    let standard_signals = |set| Vec::from_iter((1..32).filter(|&signal| lists(&status, set, signal)));
    assert_eq!([standard_signals("SigIgn:"), standard_signals("SigBlk:")], [vec![1, 2], vec![]]);
}

#[test]
fn an_ignored_sigchld_hides_no_exit_status() {
    let folder = tempdir().unwrap();
    let (exit, output) = finish(start(&["CHLD"], &arguments("--cases 1", &folder, "exit 7")));
    assert!(exit == Some(1) && output.contains("exit status: 7"), "{output}");
}

#[test]
fn a_command_that_waits_for_the_terminal_is_told_so() {
    for script in ["kill -TTIN 0", "kill -TTOU 0"] {
        let folder = tempdir().unwrap();
        let (exit, output) = finish(start(&[], &arguments("--cases 1", &folder, script)));
        assert!(exit == Some(1) && output.contains("using the terminal"), "{output}");
    }
}

#[test]
fn adopted_processes_are_reaped_during_the_run() {
    let script = for_each_line(
        r#"if [ -n "$orphan" ] && [ -e "/proc/$orphan" ]; then exit; fi
        orphan=$(sleep 1000 >&- & echo $!); kill "$orphan"
        until grep -q zombie "/proc/$orphan/status"; do sleep 0.01; done; answer"#,
    );
    let folder = tempdir().unwrap();
    let (exit, output) = finish(start(&[], &arguments("--cases 3", &folder, &script)));
    assert_eq!(exit, Some(0), "{output}");
}
