//! Judges one line of the command, which is read as `check` reads a file.

use std::collections::BTreeMap;

use serde::de::IgnoredAny;
use serde_json::value::RawValue;
use serde_json::{Value, json};

use super::keys::{self, Required};
use super::outcome::{Failure, Fault, Outcome, excerpt};
use crate::check::{Case, Verdict};
use crate::control::{Error, ErrorKind, Result};
use crate::text::{Input, Json, Settings, Source};

/// The inner error says why the line is no claim.
pub(super) fn judge(
    problem: &Value,
    line: &[u8],
    required: &Required,
    settings: &Settings,
) -> Result<Result<Outcome, (Fault, String)>> {
    let garbage = |error: Error| {
        let shown = excerpt(&String::from_utf8_lossy(line), 60);
        Ok(Err((Fault::Garbage, format!("`{shown}` is no claim: {}", error.message()))))
    };
    // A JSON string holds a printed matrix, as it does under the key `claim`.
    let unquoted = serde_json::from_slice::<String>(line).ok();
    let source = Source::new("the answer", unquoted.as_ref().map_or(line, String::as_bytes));
    let answer = match Input::single(&source, &settings.limits) {
        Ok(answer) => answer,
        Err(error) => return garbage(error),
    };
    match excuse(&answer) {
        Ok(Some(Excuse::Unsupported(why))) => return Ok(Ok(Outcome::Unsupported(why))),
        Ok(Some(Excuse::Error(said))) => {
            return Ok(Err((Fault::Error, format!("the command answered with an error: {said}"))));
        }
        Ok(None) => {}
        Err(error) => return garbage(error),
    }
    let claim = as_json(&answer);
    let verdict = match verdict(problem, claim.get(), settings) {
        Ok(verdict) => verdict,
        Err(error) if error.kind() == ErrorKind::Bug => return Err(error),
        Err(error) => {
            if !error.path().is_some_and(|path| path.starts_with("claim")) {
                require_readable(problem, settings)?;
            }
            return garbage(error);
        }
    };
    let keys = required.missing(&answer, &verdict);
    Ok(Ok(if !verdict.is_accepted() {
        Outcome::Failed(Failure::Refuted { claim, verdict })
    } else if keys.is_empty() {
        Outcome::Passed(verdict)
    } else {
        Outcome::Failed(Failure::Incomplete { claim, keys })
    }))
}

/// The pair is judged as it would be saved, so that `check` gives the same verdict on the file.
fn verdict(problem: &Value, claim: &str, settings: &Settings) -> Result<Verdict> {
    let source = Source::new("the claim", format!("{{\"problem\":{problem},\"claim\":{claim}}}"));
    Case::new(&Input::single(&source, &settings.limits)?, None, settings)?.verdict(settings)
}

/// The value of a pair's key `claim` that has the text of this answer, character for character.
fn as_json(answer: &Input) -> Box<RawValue> {
    let whole = answer.text();
    let text = whole.as_str();
    let unchanged = RawValue::from_string(text.into()).ok().filter(|_| text.starts_with(['{', '[']));
    unchanged.unwrap_or_else(|| serde_json::value::to_raw_value(text).expect("a string is JSON"))
}

/// Where a claim contradicts its problem, an error may point at either. The problem is to blame only if it
/// is also refused beside a claim that can contradict nothing.
fn require_readable(problem: &Value, settings: &Settings) -> Result<()> {
    let harmless = if problem.get("curve").is_some() { json!({"degree": 0}) } else { json!({"basis": []}) };
    match verdict(problem, &harmless.to_string(), settings) {
        Ok(_) => Ok(()),
        Err(error) if error.kind() == ErrorKind::Limit => {
            Err(Error::limit(format!("a case cannot be judged: {}", error.message())))
        }
        Err(error) => Err(Error::bug(format!("a case was refused: {error}: {problem}"))),
    }
}

enum Excuse {
    Unsupported(String),
    Error(String),
}

/// An excuse must not stand beside a claim, which would then go unchecked.
fn excuse(answer: &Input) -> Result<Option<Excuse>> {
    let found = ["error", "unsupported"].into_iter().find_map(|key| Some((key, answer.peek(key)?)));
    let Some(((key, said), object)) = found.zip(answer.json()) else { return Ok(None) };
    if let Some(stated) = keys::first_stated(answer) {
        return Err(Error::input(format!("it has both `{key}` and `{stated}`")));
    }
    refuse_doubled_keys(object)?;
    let words = |json: Json| excerpt(&json.string().unwrap_or_else(|_| json.raw().into()), 200);
    Ok(Some(match key {
        "error" => Excuse::Error(words(said.peek("message").unwrap_or(said))),
        _ => Excuse::Unsupported(words(said)),
    }))
}

fn refuse_doubled_keys(object: Json) -> Result<()> {
    let members: BTreeMap<String, IgnoredAny> = serde_json::from_str(object.raw()).unwrap_or_default();
    object.object(&Vec::from_iter(members.keys().map(String::as_str))).map(drop)
}
