//! Tests another implementation: asks it the cases, judges its answers, and shrinks and saves its failures.

mod cases;
mod command;
mod descendants;
mod junit;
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
    let mut run = Run { plan, subject, tried: HashMap::new(), has_answered: false };
    let mut report = Report::default();
    for case in cases.iter() {
        report.stopped = run.reason_to_stop(&report);
        if report.stopped.is_some() {
            break;
        }
        let (name, problem) = case?;
        let Some(record) = run.case(name, problem)? else {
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
    fn case(&mut self, name: String, problem: Value) -> Result<Option<Record>> {
        let start = Instant::now();
        let Some(outcome) = self.attempt(&problem)? else { return Ok(None) };
        let time = start.elapsed();
        let Outcome::Failed(failure) = outcome else {
            return Ok(Some(Record { name, outcome, time, saved: None }));
        };
        // Saved before it is shrunk too, so that nothing is lost if this process is killed.
        self.save(&name, &problem, &failure)?;
        let (problem, failure) = self.shrink(problem, failure)?;
        let saved = Some((self.save(&name, &problem, &failure)?, problem));
        Ok(Some(Record { name, outcome: Outcome::Failed(failure), time, saved }))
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
            Reply::Line(line) => match outcome::judge(problem, &line, self.plan.settings)? {
                Err((fault, message)) => self.subject.restart(fault, message, Some(line)),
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

    /// A smaller problem counts only if it fails for the first reason of the original, so that one fault does
    /// not turn into another.
    fn shrink(&mut self, problem: Value, failure: Failure) -> Result<(Value, Failure)> {
        let budget = self.plan.timeout.saturating_mul(TIMEOUTS_FOR_SHRINKING).max(Duration::from_secs(60));
        let (start, reason) = (Instant::now(), failure.reasons()[0]);
        let mut smallest = Ok((problem.clone(), failure));
        cases::shrink(&problem, &mut |candidate| {
            if smallest.is_err()
                || start.elapsed() > budget
                || self.plan.is_interrupted.load(Ordering::Relaxed)
            {
                return false;
            }
            match self.attempt_once(candidate) {
                Ok(Some(Outcome::Failed(failure))) if failure.reasons().contains(&reason) => {
                    smallest = Ok((candidate.clone(), failure));
                    return true;
                }
                Ok(_) => {}
                Err(error) => smallest = Err(error),
            }
            false
        });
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
