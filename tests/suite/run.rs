//! Runs the `polylat` command as a user does.

use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::Value;

pub const ENGINES: [&str; 2] = ["oracle", "optimised"];

pub struct Outcome {
    pub exit: i32,
    pub stdout: String,
    pub stderr: String,
}

/// The command, started in the root of the repository, with pipes for its three streams.
pub fn command(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_polylat"));
    command.args(arguments).current_dir(env!("CARGO_MANIFEST_DIR"));
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

pub fn polylat(arguments: &[&str], input: impl AsRef<[u8]>) -> Outcome {
    let mut child = command(arguments).spawn().unwrap();
    let (mut stdin, input) = (child.stdin.take().unwrap(), input.as_ref());
    let output = std::thread::scope(|scope| {
        // The command may rightly stop before it has read everything.
        scope.spawn(move || stdin.write_all(input).ok());
        child.wait_with_output().unwrap()
    });
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Outcome { exit: output.status.code().unwrap(), stdout: text(output.stdout), stderr: text(output.stderr) }
}

impl Outcome {
    /// The lines of `--json`, given that the command ended with this code.
    #[track_caller]
    pub fn answers(&self, exit: i32) -> Vec<Value> {
        assert_eq!(self.exit, exit, "{}", self.stderr);
        parse_lines(&self.stdout)
    }

    #[track_caller]
    pub fn answer(&self, exit: i32) -> Value {
        let [answer] = self.answers(exit).try_into().unwrap();
        answer
    }

    /// All that a person sees, for a snapshot.
    pub fn screen(&self) -> String {
        format!("{}{}[exit {}]\n", self.stdout, self.stderr, self.exit)
    }
}

fn parse_lines(text: &str) -> Vec<Value> {
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

/// The cases of a file in `corpus/`.
pub fn corpus(name: &str) -> Vec<Value> {
    parse_lines(&std::fs::read_to_string(format!("{}/corpus/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap())
}

/// A batch of objects, one a line.
pub fn batch(objects: impl IntoIterator<Item = Value>) -> String {
    objects.into_iter().map(|object| format!("{object}\n")).collect()
}
