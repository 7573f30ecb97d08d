//! What a comparator works with: the two engines, as the command line reaches them.

use std::fmt::Display;

use serde_json::Value;

use crate::check;
use crate::check::Verdict;
use crate::control::{Engine, Error, Result};
use crate::harness::generate::Choices;
use crate::lattice::Method;
use crate::text::answer::Answer;
use crate::text::{Input, Settings, Source};

/// One of the functions of `command`.
pub(crate) type Command<'c> = &'c dyn Fn(&Input, &Settings) -> Result<Answer>;

pub(crate) struct Trial {
    pub(super) method: Method,
    /// For what depends on an answer, such as the row to damage. A replay makes the same choices.
    pub choices: Choices<'static>,
    /// What the case turned out to cover, each item under the heading of its count.
    pub(super) notes: Vec<(&'static str, String)>,
}

impl Trial {
    pub fn note(&mut self, heading: &'static str, item: impl Into<String>) {
        self.notes.push((heading, item.into()));
    }

    pub fn settings(&self, engine: Engine) -> Settings {
        Settings { method: self.method, ..Settings::on(engine) }
    }

    pub fn ask(&self, engine: Engine, problem: &Value, command: Command) -> Result<Value> {
        ask_with(&self.settings(engine), problem, command)
    }

    /// The answers of the oracle and of the optimised path.
    pub fn ask_both(&self, problem: &Value, command: Command) -> Result<[Value; 2]> {
        Ok([self.ask(Engine::Oracle, problem, command)?, self.ask(Engine::Optimised, problem, command)?])
    }

    pub fn verdict(&self, engine: Engine, problem: &Value, claim: &Value) -> Result<Verdict> {
        check::check_texts(&problem.to_string(), &claim.to_string(), &self.settings(engine))
    }

    pub fn require_accepted(&self, judge: Engine, problem: &Value, claim: &Value) -> Result<()> {
        let verdict = self.verdict(judge, problem, claim)?;
        require(verdict.is_accepted(), || format!("the answer {claim} is rejected: {}", verdict.to_json()))
    }
}

pub(crate) fn ask_with(settings: &Settings, problem: &Value, command: Command) -> Result<Value> {
    command(&Input::single(&source(problem), &settings.limits)?, settings).map(Value::from)
}

pub(crate) fn source(object: &Value) -> Source {
    Source::new("the case", object.to_string())
}

pub(crate) fn require(holds: bool, complaint: impl FnOnce() -> String) -> Result<()> {
    if holds { Ok(()) } else { Err(Error::bug(complaint())) }
}

pub(crate) fn require_equal<T: PartialEq + Display + ?Sized>(what: &str, right: &T, found: &T) -> Result<()> {
    require(right == found, || format!("{what} should be {right}, but is {found}"))
}

/// Each key of `right`, but for those left out, has the same value in `found`.
pub(crate) fn require_keys(whose: &str, right: &Value, found: &Value, left_out: &[&str]) -> Result<()> {
    let mut members =
        right.as_object().into_iter().flatten().filter(|(key, _)| !left_out.contains(&key.as_str()));
    members.try_for_each(|(key, value)| {
        require(*value == found[key], || {
            format!("{whose} `{key}` is {value}, but the answer has {}", found[key])
        })
    })
}

/// The value of an input's key. A saved case may have been edited, so a bad one is an error.
pub(crate) fn parameter<T: serde::de::DeserializeOwned>(input: &Value, key: &str) -> Result<T> {
    T::deserialize(&input[key])
        .map_err(|error| Error::input(format!("the case has no proper `{key}`: {error}")))
}

/// The one of `values` that an input's key names.
pub(crate) fn named<'v, T>(
    input: &Value,
    key: &str,
    values: &'v [T],
    name: impl Fn(&T) -> &str,
) -> Result<&'v T> {
    let found = values.iter().find(|value| input[key] == name(value));
    found.ok_or_else(|| Error::input(format!("the case has an unknown `{key}`: {}", input[key])))
}
