//! Runs a recorded command line with today's binary, and compares the outcome with the release's.

use std::fs;
use std::io::{Seek, Write};
use std::path::{Path, PathBuf};
use std::process::Command;

use serde::Deserialize;
use serde_json::{Map, Value};

use crate::json::difference;

/// A line of a recording. `data/README.md` describes the keys.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Call {
    pub args: Vec<String>,
    #[serde(default)]
    stdin: String,
    #[serde(default)]
    pub files: Map<String, Value>,
    exit: i32,
    json: Option<Vec<Value>>,
    text: Option<String>,
    #[serde(default)]
    mentions: Vec<String>,
    #[serde(default)]
    error_keys: Vec<String>,
    #[serde(default)]
    writes: Vec<String>,
}

pub fn data(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/released/data").join(name)
}

pub fn recording(name: &str) -> Vec<Call> {
    let text = fs::read_to_string(data(name)).unwrap();
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

/// Fails with every change, so that one does not hide the next.
#[track_caller]
pub fn assert_unchanged(outcomes: impl IntoIterator<Item = Result<(), String>>) {
    let outcomes: Vec<_> = outcomes.into_iter().collect();
    assert!(!outcomes.is_empty(), "nothing was run");
    let changes: Vec<_> = outcomes.into_iter().filter_map(Result::err).collect();
    assert!(changes.is_empty(), "{}", changes.join("\n"));
}

impl Call {
    pub fn replay_in(&self, folder: &Path) -> Result<(), String> {
        let binary = env!("CARGO_BIN_EXE_polylat");
        let mut stdin = tempfile::tempfile().unwrap();
        stdin.write_all(self.stdin.as_bytes()).and_then(|()| stdin.rewind()).unwrap();
        let args = self.args.iter().map(|arg| if arg == "$POLYLAT" { binary } else { arg });
        let output = Command::new(binary).args(args).current_dir(folder).stdin(stdin).output().unwrap();
        let [stdout, stderr] = [&output.stdout, &output.stderr].map(|bytes| String::from_utf8_lossy(bytes));
        let change = if output.status.code() == Some(self.exit) {
            let missing = self.writes.iter().find(|file| !folder.join(file).is_file());
            missing.map(|file| format!("{file} was not written")).or_else(|| self.change_in(&stdout))
        } else {
            Some(format!("the exit code was {} and is {:?}", self.exit, output.status.code()))
        };
        change.map_or(Ok(()), |change| Err(format!("polylat {:?}: {change}\n{stdout}{stderr}", self.args)))
    }

    fn change_in(&self, stdout: &str) -> Option<String> {
        if let Some(text) = self.text.as_ref().filter(|text| *text != stdout) {
            return Some(format!("the text was\n{text}and is"));
        }
        if let Some(word) = self.mentions.iter().find(|word| !stdout.contains(*word)) {
            return Some(format!("{word} is not mentioned"));
        }
        let released = self.json.as_deref()?;
        let Ok(lines) = stdout.lines().map(serde_json::from_str).collect::<Result<Vec<Value>, _>>() else {
            return Some("a line is not JSON".into());
        };
        let mut errors = lines.iter().filter_map(|line| line.get("error"));
        let missing = errors.find_map(|error| self.error_keys.iter().find(|key| error.get(key).is_none()));
        missing
            .map(|key| format!("error.{key} is missing"))
            .or_else(|| difference(&released.into(), &lines.into()))
    }
}
