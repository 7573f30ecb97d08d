//! What became of one case, and the file that records a failure.

use serde::Serialize;
use serde_json::value::RawValue;
use serde_json::{Value, json};

use crate::check::Verdict;
use crate::control::printable;

const MISSING_KEY: &str = "missing-key";

/// A way to give no claim.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Fault {
    Crash,
    Hang,
    Flood,
    Garbage,
    /// A line too many. Each later answer would meet the wrong problem.
    Surplus,
    /// An object with the key `error`.
    Error,
}

impl Fault {
    pub fn code(self) -> &'static str {
        match self {
            Self::Crash => "crash",
            Self::Hang => "hang",
            Self::Flood => "flood",
            Self::Garbage | Self::Surplus => "garbage",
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
    Refuted {
        claim: Box<RawValue>,
        verdict: Verdict,
    },
    /// A true claim that lacks these keys of `--require`.
    Incomplete {
        claim: Box<RawValue>,
        keys: Vec<&'static str>,
    },
    NoClaim(Incident),
}

#[derive(Clone, Debug)]
pub(super) enum Outcome {
    Passed(Verdict),
    Unsupported(String),
    Failed(Failure),
}

impl Failure {
    pub fn reasons(&self) -> Vec<&'static str> {
        match self {
            Self::Refuted { verdict, .. } => {
                verdict.reasons().into_iter().map(|reason| reason.code()).collect()
            }
            Self::Incomplete { .. } => vec![MISSING_KEY],
            Self::NoClaim(incident) => vec![incident.fault.code()],
        }
    }

    /// What is wrong, in one line.
    pub fn message(&self) -> String {
        match self {
            Self::Refuted { verdict, .. } => verdict.witnesses()[0].message().into(),
            Self::Incomplete { keys, .. } => {
                format!("the answer lacks `{}`, which --require demands", keys.join("`, `"))
            }
            Self::NoClaim(Incident { message, stderr, .. }) => {
                match stderr.trim_ascii_end().lines().next_back() {
                    Some(last) => format!("{message}; its last words were: {}", excerpt(last, 200)),
                    None => message.clone(),
                }
            }
        }
    }

    pub fn is_surplus(&self) -> bool {
        matches!(self, Self::NoClaim(Incident { fault: Fault::Surplus, .. }))
    }

    pub fn claim(&self) -> Option<&RawValue> {
        match self {
            Self::Refuted { claim, .. } | Self::Incomplete { claim, .. } => Some(claim),
            Self::NoClaim(_) => None,
        }
    }

    /// The object that is saved. Only a refuted claim stands under `claim`, so `check` accepts no such file.
    pub fn record(&self, name: &str, problem: &Value) -> String {
        const KEPT_CHARACTERS: usize = 4096;
        let (claim, failure) = match self {
            Self::Refuted { claim, .. } => (Some(&**claim), None),
            Self::Incomplete { claim, keys } => {
                let (message, output) = (self.message(), excerpt(claim.get(), KEPT_CHARACTERS));
                (
                    None,
                    Some(
                        json!({"reason": MISSING_KEY, "message": message, "output": output, "missing": keys}),
                    ),
                )
            }
            Self::NoClaim(Incident { fault, message, output, stderr }) => {
                let output = output.as_deref().map(|line| excerpt(line, KEPT_CHARACTERS));
                (
                    None,
                    Some(
                        json!({"reason": fault.code(), "message": message, "output": output, "stderr": stderr}),
                    ),
                )
            }
        };
        let comment = format!("{}: {}", self.reasons().join(", "), self.message());
        serde_json::to_string(&Saved { name, comment, problem, claim, failure }).expect("each member is JSON")
    }
}

#[derive(Serialize)]
struct Saved<'s> {
    name: &'s str,
    comment: String,
    problem: &'s Value,
    #[serde(skip_serializing_if = "Option::is_none")]
    claim: Option<&'s RawValue>,
    #[serde(skip_serializing_if = "Option::is_none")]
    failure: Option<Value>,
}

/// The start of a command's text, on one line that is safe for a terminal.
pub(super) fn excerpt(text: &str, characters: usize) -> String {
    let shown: String = text.chars().take(characters).map(printable).collect();
    if text.chars().nth(characters).is_some() { shown + "..." } else { shown }
}
