//! The end of memory, and the progress bar.
#![cfg(target_os = "linux")]

use std::fs::File;
use std::io::{Read, Write};
use std::process::{Command, Stdio};

use rustix::pty::{OpenptFlags, ioctl_tiocgptpeer, openpt, unlockpt};
use serde_json::{Value, json};

use crate::conform::POLYLAT;
use crate::run::{command, polylat};

/// The exit code and the error of a call that can have 300 MB.
fn confined(arguments: &[&str], problem: &Value) -> (Option<i32>, String) {
    let mut shell = Command::new("sh");
    shell.args(["-c", r#"ulimit -d 300000; exec "$@" --json --threads 1"#, "sh", POLYLAT]).args(arguments);
    let mut child = shell.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
    write!(child.stdin.take().unwrap(), "{problem}").unwrap();
    let output = child.wait_with_output().unwrap();
    let answer: Value = serde_json::from_slice(&output.stdout).unwrap();
    (output.status.code(), answer["error"]["message"].to_string())
}

#[test]
fn no_raised_limit_admits_more_memory_than_there_is() {
    let raised =
        ["reduce", "-", "--limit", "degree=1e19", "--limit", "memory=1e19", "--limit", "output=1e19"];
    for (entry, radius) in [("t^1000000000000000", "0"), ("t^100000000", "0"), ("1", "1000000000000")] {
        let problem = json!({"field": "GF(7)", "rows": [[entry]]});
        let (exit, message) = confined(&[&raised[..], &["--radius", radius]].concat(), &problem);
        assert!(exit == Some(3) && message.contains("bytes of memory"), "{problem}: {exit:?}, {message}");
    }
}

#[test]
fn memory_that_runs_out_unforeseen_is_a_limit_too() {
    // The estimate is that of the optimised path, whose coefficients are far smaller than the oracle's.
    let problem = json!({"field": "GF(7)", "rows": [["t^9000000"]]});
    let (exit, message) = confined(&["reduce", "-", "--engine", "oracle"], &problem);
    assert!(exit == Some(3) && message.contains("more memory"), "{exit:?}, {message}");
}

#[test]
fn long_work_shows_a_bar_on_a_terminal_alone() {
    let flags = OpenptFlags::RDWR | OpenptFlags::NOCTTY | OpenptFlags::CLOEXEC;
    let screen = openpt(flags).unwrap();
    unlockpt(&screen).unwrap();
    let endless = "curve --field GF(1000003) --curve y^5=x^7+x+1 --degree 1 --limit memory=1e10 --threads 1";
    let endless: Vec<&str> = endless.split(' ').collect();
    let terminal = ioctl_tiocgptpeer(&screen, flags).unwrap();
    let mut child = command(&endless).env("TERM", "xterm").stderr(terminal).spawn().unwrap();
    let (mut screen, mut shown, mut chunk) = (File::from(screen), Vec::new(), [0; 256]);
    while !String::from_utf8_lossy(&shown).contains("% listing places") {
        let Ok(length @ 1..) = screen.read(&mut chunk) else { break };
        shown.extend(&chunk[..length]);
    }
    child.kill().unwrap();
    child.wait().unwrap();
    assert!(String::from_utf8_lossy(&shown).contains("% listing places"));

    let piped = polylat(&[&endless[..], &["--timeout", "1"]].concat(), "");
    assert!(piped.exit == 3 && !piped.stderr.contains("working"), "{}", piped.stderr);
}
