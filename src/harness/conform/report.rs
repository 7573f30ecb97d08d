//! What a run found, for a person and as JSON.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::time::Duration;

use serde_json::{Value, json};

use super::outcome::{Failure, Outcome, excerpt};
use crate::check::Verdict;
use crate::control::{ErrorKind, Sort, count};
use crate::text::answer;
use crate::text::answer::Answer;

const FAILED: u8 = 1;

/// One case of a run.
#[derive(Debug)]
pub struct Record {
    pub(super) name: String,
    pub(super) outcome: Outcome,
    pub(super) time: Duration,
    /// For a failure: its file, and the problem that it shrank to.
    pub(super) saved: Option<(PathBuf, Value)>,
}

impl Record {
    /// The line of `--json`, if the case failed.
    pub fn to_answer(&self) -> Option<Answer> {
        let (Outcome::Failed(failure), Some((path, problem))) = (&self.outcome, &self.saved) else {
            return None;
        };
        Some(answer::of([
            ("name", self.name.as_str().into()),
            ("reasons", failure.reasons().into()),
            ("message", failure.message().into()),
            ("problem", problem.clone()),
            ("file", path.to_string_lossy().into()),
        ]))
    }

    /// The paragraph for a person, if the case failed.
    pub fn to_text(&self) -> Option<String> {
        let (Outcome::Failed(failure), Some((path, problem))) = (&self.outcome, &self.saved) else {
            return None;
        };
        let claim = failure.claim().map(|claim| format!("  claim:   {}\n", excerpt(claim.get(), 300)));
        let claim = claim.unwrap_or_default();
        let (name, reasons, message) = (&self.name, failure.reasons().join(", "), failure.message());
        Some(format!(
            "{name}: {reasons}\n  {message}\n  problem: {problem}\n{claim}  saved:   {}\n",
            path.display()
        ))
    }
}

/// What a run found.
#[derive(Debug, Default)]
pub struct Report {
    pub(super) records: Vec<Record>,
    /// Why the run ended before its last case.
    pub(super) stopped: Option<String>,
}

impl Report {
    pub(super) fn failures(&self) -> impl Iterator<Item = &Failure> {
        self.records.iter().filter_map(|record| match &record.outcome {
            Outcome::Failed(failure) => Some(failure),
            _ => None,
        })
    }

    pub(super) fn excuses(&self) -> impl Iterator<Item = &str> {
        self.records.iter().filter_map(|record| match &record.outcome {
            Outcome::Unsupported(why) => Some(why.as_str()),
            _ => None,
        })
    }

    /// The verdicts of the cases that passed.
    fn verdicts(&self) -> impl Iterator<Item = &Verdict> {
        self.records.iter().filter_map(|record| match &record.outcome {
            Outcome::Passed(verdict) => Some(verdict),
            _ => None,
        })
    }

    fn verified(&self) -> BTreeMap<&str, usize> {
        tally(self.verdicts().flat_map(|verdict| verdict.verified().iter().copied()))
    }

    fn independent(&self) -> usize {
        self.verdicts().filter(|verdict| verdict.is_independent()).count()
    }

    /// The numbers of cases that passed, failed and were unsupported.
    pub fn counts(&self) -> [usize; 3] {
        let (failed, unsupported) = (self.failures().count(), self.excuses().count());
        [self.records.len() - failed - unsupported, failed, unsupported]
    }

    /// Why a run without a failure is still no success.
    pub(super) fn shortfall(&self) -> Option<&str> {
        let [passed, failed, _] = self.counts();
        self.stopped.as_deref().or((passed == 0).then_some("nothing was checked")).filter(|_| failed == 0)
    }

    /// 0 if every supported case passed, 1 if one failed, and 3 if the run was stopped or checked nothing.
    pub fn exit_code(&self) -> u8 {
        match self.shortfall() {
            Some(_) => ErrorKind::Limit.exit_code(),
            None if self.failures().next().is_some() => FAILED,
            None => 0,
        }
    }

    fn reasons(&self) -> BTreeMap<&str, usize> {
        tally(self.failures().flat_map(Failure::reasons))
    }

    /// The last line of `--json`.
    pub fn to_answer(&self) -> Answer {
        let [passed, failed, unsupported] = self.counts();
        answer::of([
            ("cases", self.records.len().into()),
            ("passed", passed.into()),
            ("failed", failed.into()),
            ("unsupported", unsupported.into()),
            ("verified", json!(self.verified())),
            ("independent", self.independent().into()),
            ("by_reason", json!(self.reasons())),
            ("unsupported_by_reason", json!(tally(self.excuses()))),
            ("stopped", self.stopped.clone().into()),
        ])
    }

    /// The summary for a person.
    pub fn to_text(&self) -> String {
        const MOST_EXCUSES_SHOWN: usize = 5;
        let [passed, failed, unsupported] = self.counts();
        let cases = count(self.records.len(), "case", "cases");
        let mut text = format!("{cases}: {passed} passed, {failed} failed, {unsupported} unsupported\n");
        text.extend(self.reasons().iter().map(|(reason, times)| format!("{times:>6}  {reason}\n")));
        let mut excuses = Vec::from_iter(tally(self.excuses()));
        excuses.arrange_by_key(|&(_, times)| std::cmp::Reverse(times));
        let excuses = excuses.iter().take(MOST_EXCUSES_SHOWN);
        text.extend(excuses.map(|(why, times)| format!("{times:>6}  unsupported: {why}\n")));
        text += &self.verified_as_text();
        match (&self.stopped, self.shortfall()) {
            (Some(why), _) => text + &format!("stopped early: {why}\n"),
            (None, Some(shortfall)) => text + shortfall + "\n",
            (None, None) => text,
        }
    }

    fn verified_as_text(&self) -> String {
        let verified = self.verified();
        if verified.is_empty() {
            return String::new();
        }
        let mut text: String = verified
            .iter()
            .map(|(statement, times)| format!("{times:>6}  verified: {statement}\n"))
            .collect();
        text += &format!("{:>6}  judged independently of the optimised path\n", self.independent());
        if !["same-lattice", "basis", "reduced_basis"].iter().any(|basis| verified.contains_key(basis)) {
            text += "no basis was verified: --require basis fails each answer that has none\n";
        }
        text
    }
}

fn tally<'t>(keys: impl Iterator<Item = &'t str>) -> BTreeMap<&'t str, usize> {
    let mut counts = BTreeMap::new();
    keys.for_each(|key| *counts.entry(key).or_default() += 1);
    counts
}
