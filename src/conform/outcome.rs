//! What became of one case, and the file that records a failure.

use serde_json::{Value, json};

use crate::check::{Verdict, check_pair};
use crate::error::{Error, ErrorKind, Result, printable};
use crate::problem::{Input, Settings};
use crate::syntax::Source;

/// A way to give no claim.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Fault {
    Crash,
    Hang,
    Flood,
    Garbage,
    /// An object with the key `error`.
    Error,
}

impl Fault {
    pub fn code(self) -> &'static str {
        match self {
            Self::Crash => "crash",
            Self::Hang => "hang",
            Self::Flood => "flood",
            Self::Garbage => "garbage",
            Self::Error => "error",
        }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Incident {
    pub fault: Fault,
    pub message: String,
    /// The line that was no claim.
    pub output: Option<String>,
    /// The end of what the command wrote to standard error.
    pub stderr: String,
}

#[derive(Clone, Debug)]
pub(super) enum Failure {
    Refuted { claim: Value, verdict: Verdict },
    NoClaim(Incident),
}

#[derive(Clone, Debug)]
pub(super) enum Outcome {
    Passed,
    Unsupported(String),
    Failed(Failure),
}

impl Failure {
    pub fn reasons(&self) -> Vec<&'static str> {
        match self {
            Self::Refuted { verdict, .. } => {
                verdict.reasons().into_iter().map(|reason| reason.code()).collect()
            }
            Self::NoClaim(incident) => vec![incident.fault.code()],
        }
    }

    /// What is wrong, in one line.
    pub fn message(&self) -> String {
        match self {
            Self::Refuted { verdict, .. } => verdict.witnesses()[0].message().into(),
            Self::NoClaim(Incident { message, stderr, .. }) => {
                match stderr.trim_ascii_end().lines().next_back() {
                    Some(last) => format!("{message}; its last words were: {}", excerpt(last, 200)),
                    None => message.clone(),
                }
            }
        }
    }

    /// The object that is saved, and that `check` replays if it has a claim.
    pub fn record(&self, name: &str, problem: &Value) -> Value {
        const KEPT_CHARACTERS: usize = 4096;
        let comment = format!("{}: {}", self.reasons().join(", "), self.message());
        let mut record = json!({"name": name, "comment": comment, "problem": problem});
        match self {
            Self::Refuted { claim, .. } => record["claim"] = claim.clone(),
            Self::NoClaim(Incident { fault, message, output, stderr }) => {
                let output = output.as_deref().map(|line| excerpt(line, KEPT_CHARACTERS));
                record["failure"] =
                    json!({"reason": fault.code(), "message": message, "output": output, "stderr": stderr});
            }
        }
        record
    }
}

/// The start of a command's text, on one line that is safe for a terminal.
pub(super) fn excerpt(text: &str, characters: usize) -> String {
    let shown: String = text.chars().take(characters).map(printable).collect();
    if text.chars().nth(characters).is_some() { shown + "..." } else { shown }
}

/// Judges a line that the command wrote. The inner error says why the line is no claim.
pub(super) fn judge(
    problem: &Value,
    line: &str,
    settings: &Settings,
) -> Result<Result<Outcome, (Fault, String)>> {
    let garbage =
        |why: &str| Ok(Err((Fault::Garbage, format!("`{}` is no claim: {why}", excerpt(line, 60)))));
    let line = line.trim_start_matches('\u{FEFF}');
    let claim = match serde_json::from_str::<Value>(line) {
        Ok(value @ (Value::Object(_) | Value::Array(_))) => with_exact_numbers(value, line),
        Err(error) if line.starts_with("{\"") => return garbage(&format!("invalid JSON: {error}")),
        _ if line.contains(['[', '{', '(']) => line.trim_matches('"').into(),
        _ => return garbage("it is neither an object nor a matrix"),
    };
    let text_of = |value: &Value| excerpt(&value.as_str().map_or_else(|| value.to_string(), Into::into), 200);
    if let Some(why) = claim.get("unsupported") {
        return Ok(Ok(Outcome::Unsupported(text_of(why))));
    }
    if let Some(error) = claim.get("error") {
        let said = text_of(error.get("message").unwrap_or(error));
        return Ok(Err((Fault::Error, format!("the command answered with an error: {said}"))));
    }
    // The pair is judged as it would be saved, so that `check` gives the same verdict on the file.
    let source = Source::new("the claim", json!({"problem": problem, "claim": claim}).to_string());
    match Input::single(&source, &settings.limits).and_then(|pair| check_pair(pair, settings)) {
        Ok(verdict) if verdict.is_accepted() => Ok(Ok(Outcome::Passed)),
        Ok(verdict) => Ok(Ok(Outcome::Failed(Failure::Refuted { claim, verdict }))),
        Err(error) if error.kind() == ErrorKind::Bug => Err(error),
        Err(error) if error.path().is_some_and(|path| path.starts_with("problem")) => {
            Err(Error::bug(format!("a case was refused: {error}: {problem}")))
        }
        Err(error) => garbage(error.message()),
    }
}

/// Turns each number that a float would round into a string, which is read as the same number.
fn with_exact_numbers(value: Value, written: &str) -> Value {
    use serde_json::value::RawValue;
    match value {
        Value::Number(number) if number.is_f64() => written.into(),
        Value::Array(items) => {
            let raw: Vec<&RawValue> = serde_json::from_str(written).unwrap_or_default();
            items.into_iter().zip(raw).map(|(item, raw)| with_exact_numbers(item, raw.get())).collect()
        }
        Value::Object(members) => {
            let raw: std::collections::HashMap<String, &RawValue> =
                serde_json::from_str(written).unwrap_or_default();
            let exact = |(key, value): (String, Value)| {
                let value = with_exact_numbers(value, raw[&key].get());
                (key, value)
            };
            Value::Object(members.into_iter().map(exact).collect())
        }
        other => other,
    }
}
