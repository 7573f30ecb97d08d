//! Every subcommand and flag of the release gives the exit code and the output that it gave then.

use std::fs;

use crate::run::{Call, assert_unchanged, recording};

fn replay(is_wanted: impl Fn(&Call) -> bool) {
    assert_unchanged(recording("command-lines.jsonl").into_iter().filter(is_wanted).map(|call| {
        let folder = tempfile::tempdir().unwrap();
        for (name, text) in &call.files {
            fs::write(folder.path().join(name), text.as_str().unwrap()).unwrap();
        }
        call.replay_in(folder.path())
    }));
}

fn needs_a_shell(call: &Call) -> bool {
    call.args.iter().any(|arg| arg == "sh")
}

#[test]
fn command_lines_answer_as_released() {
    replay(|call| !needs_a_shell(call));
}

#[test]
#[cfg(unix)]
fn conform_judges_shell_commands_as_released() {
    replay(needs_a_shell);
}
