//! Tests another implementation: asks it the cases, judges its answers, and shrinks and saves its failures.

mod cases;
mod command;
mod descendants;
mod judge;
mod junit;
mod keys;
mod outcome;
mod report;

use std::collections::HashMap;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use serde_json::Value;

pub(crate) use cases::{Cases, Selection};
use command::{Reply, Subject};
pub(crate) use keys::Required;
use outcome::{Failure, Fault, Outcome};
pub(crate) use report::{Record, Report};

use crate::campaign::save;
use crate::error::Result;
use crate::problem::Settings;

/// Each hang costs a whole time-out, and so does each step of shrinking it.
const MOST_HANGS: usize = 3;
/// A command that fails this often before its first claim is not running as it should.
const MOST_FAILED_STARTS: usize = 3;
/// A failure is shrunk for this many time-outs at most, but for a minute at least.
const TIMEOUTS_FOR_SHRINKING: u32 = 30;

pub(crate) struct Plan<'p> {
    pub command: &'p [OsString],
    pub required: Required,
    pub timeout: Duration,
    pub most_failures: usize,
    pub folder: &'p Path,
    /// Set when the run should end early.
    pub is_interrupted: &'p AtomicBool,
    pub settings: &'p Settings,
}

/// Runs the cases, and tells `observe` of each. No process of the command outlives the call.
pub(crate) fn run(plan: &Plan, cases: &Cases, mut observe: impl FnMut(&Record)) -> Result<Report> {
    let subject = Subject::new(plan.command, plan.timeout, plan.is_interrupted);
    let mut run = Run { plan, subject, tried: HashMap::new(), has_answered: false, previous: None };
    let mut report = Report::default();
    for (number, case) in (1..).zip(cases.iter()) {
        report.stopped = run.reason_to_stop(&report);
        if report.stopped.is_some() {
            break;
        }
        let (name, problem) = case?;
        let Some(record) = run.case(name, problem, number == cases.len())? else {
            report.stopped = run.reason_to_stop(&report);
            break;
        };
        observe(&record);
        report.records.push(record);
    }
    Ok(report)
}

struct Run<'p> {
    plan: &'p Plan<'p>,
    subject: Subject<'p>,
    /// What shrinking has found so far. Failures of one cause shrink through the same small problems.
    tried: HashMap<String, Outcome>,
    has_answered: bool,
    /// The problem of the last case, if that did not fail.
    previous: Option<Value>,
}

impl Run<'_> {
    fn reason_to_stop(&self, report: &Report) -> Option<String> {
        let failures = report.failures().count();
        if self.plan.is_interrupted.load(Ordering::Relaxed) {
            Some("interrupted".into())
        } else if failures >= self.plan.most_failures {
            Some("--max-failures was reached".into())
        } else if failures >= MOST_FAILED_STARTS && !self.has_answered {
            Some("the command has never given a claim".into())
        } else {
            let hangs = report.failures().filter(|failure| failure.reasons() == [Fault::Hang.code()]).count();
            (hangs >= MOST_HANGS).then(|| format!("the command hung on {hangs} cases"))
        }
    }

    /// `None` if the run was interrupted before the answer came.
    fn case(&mut self, name: String, problem: Value, is_last: bool) -> Result<Option<Record>> {
        let start = Instant::now();
        let Some(mut outcome) = self.attempt(&problem)? else { return Ok(None) };
        let time = start.elapsed();
        // What looks like a wrong answer may be a late line for an earlier problem.
        if is_last || matches!(outcome, Outcome::Failed(_)) {
            outcome = self.unless_surplus(outcome);
        }
        let Outcome::Failed(failure) = outcome else {
            self.previous = Some(problem);
            return Ok(Some(Record { name, outcome, time, saved: None }));
        };
        // Saved before it is shrunk too, so that nothing is lost if this process is killed.
        self.save(&name, &problem, &failure)?;
        let (problem, failure) = self.trace_back(problem, failure)?;
        let (problem, failure) = self.shrink(problem, failure)?;
        let saved = Some((self.save(&name, &problem, &failure)?, problem));
        Ok(Some(Record { name, outcome: Outcome::Failed(failure), time, saved }))
    }

    fn unless_surplus(&mut self, outcome: Outcome) -> Outcome {
        self.subject.dismiss().map_or(outcome, |incident| Outcome::Failed(Failure::NoClaim(incident)))
    }

    /// A surplus line that came late belongs to the problem before.
    fn trace_back(&mut self, problem: Value, failure: Failure) -> Result<(Value, Failure)> {
        if let Some(previous) = self.previous.take()
            && failure.is_surplus()
            && let Some(Outcome::Failed(earlier)) = self.attempt_alone(&previous)?
            && earlier.is_surplus()
        {
            return Ok((previous, earlier));
        }
        Ok((problem, failure))
    }

    fn save(&self, name: &str, problem: &Value, failure: &Failure) -> Result<PathBuf> {
        let path = self.plan.folder.join(format!("{name}.json"));
        save(&path, &format!("{}\n", failure.record(name, problem)))?;
        Ok(path)
    }

    fn attempt(&mut self, problem: &Value) -> Result<Option<Outcome>> {
        let incident = match self.subject.ask(&problem.to_string())? {
            Reply::Interrupted => return Ok(None),
            Reply::Incident(incident) => incident,
            Reply::Line(line) => match judge::judge(problem, &line, &self.plan.required, self.plan.settings)?
            {
                Err((Fault::Garbage, message)) if self.previous.is_some() => {
                    self.subject.dismiss_for_garbage(message, &line)
                }
                Err((fault, message)) => self.subject.restart(fault, message, Some(&line)),
                Ok(outcome) => match self.subject.surplus() {
                    Some(incident) => incident,
                    None => {
                        self.has_answered = true;
                        return Ok(Some(outcome));
                    }
                },
            },
        };
        Ok(Some(Outcome::Failed(Failure::NoClaim(incident))))
    }

    /// Asks a command that is not running this problem and no other, so that all its output belongs to it.
    fn attempt_alone(&mut self, problem: &Value) -> Result<Option<Outcome>> {
        Ok(self.attempt(problem)?.map(|outcome| self.unless_surplus(outcome)))
    }

    /// A smaller problem counts only if it fails for the first reason of the original, so that one fault does
    /// not turn into another.
    fn shrink(&mut self, problem: Value, failure: Failure) -> Result<(Value, Failure)> {
        let budget = self.plan.timeout.saturating_mul(TIMEOUTS_FOR_SHRINKING).max(Duration::from_secs(60));
        let (start, reason) = (Instant::now(), failure.reasons()[0]);
        let is_surplus = failure.is_surplus();
        let mut smallest = Ok((problem.clone(), failure.clone()));
        cases::shrink(&problem, &mut |candidate| {
            if smallest.is_err()
                || start.elapsed() > budget
                || self.plan.is_interrupted.load(Ordering::Relaxed)
            {
                return false;
            }
            match if is_surplus { self.attempt_alone(candidate) } else { self.attempt_once(candidate) } {
                Ok(Some(Outcome::Failed(failure))) if failure.reasons().contains(&reason) => {
                    smallest = Ok((candidate.clone(), failure));
                    return true;
                }
                Ok(_) => {}
                Err(error) => smallest = Err(error),
            }
            false
        });
        if self.subject.dismiss().is_some() {
            // The answers may have met the wrong problems.
            self.tried.clear();
            return smallest.and(Ok((problem, failure)));
        }
        smallest
    }

    fn attempt_once(&mut self, problem: &Value) -> Result<Option<Outcome>> {
        let key = problem.to_string();
        if let Some(outcome) = self.tried.get(&key) {
            return Ok(Some(outcome.clone()));
        }
        let outcome = self.attempt(problem)?;
        self.tried.extend(outcome.clone().map(|outcome| (key, outcome)));
        Ok(outcome)
    }
}
