//! `polylat conform`: asks another implementation the cases, judges its answers, and shrinks and saves its failures.
//!
//! ```no_run
//! use polylat::harness::conform;
//!
//! let mut options = conform::Options::default();
//! (options.command, options.cases) = (vec!["./adapter".into()], 200);
//! let report = conform::run(&options, &mut |record| print!("{}", record.to_text().unwrap_or_default()))?;
//! assert_eq!(report.exit_code(), 0, "{}", report.to_text());
//! # Ok::<(), polylat::Error>(())
//! ```

mod cases;
mod command;
mod descendants;
mod judge;
mod junit;
mod keys;
mod options;
mod outcome;
mod report;

use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use cases::Cases;
use command::{Reply, Subject};
use keys::Required;
pub use options::Options;
use outcome::{Failure, Fault, Outcome};
pub use report::{Record, Report};
use serde_json::Value;

use crate::control::{Error, Result, watch};
use crate::harness::save;
use crate::text::Settings;

/// Each hang costs a whole time-out, and so does each step of shrinking it.
const MOST_HANGS: usize = 3;
/// A command that fails this often before its first claim is not running as it should.
const MOST_FAILED_STARTS: usize = 3;
/// A failure is shrunk for this many time-outs at most, but for a minute at least.
const TIMEOUTS_FOR_SHRINKING: u32 = 30;

struct Plan<'p> {
    options: &'p Options,
    required: Required,
    /// Set when the run should end early.
    is_interrupted: &'p AtomicBool,
    settings: Settings,
}

/// Runs the cases, and tells `observe` of each. The program and its process group do not outlive the call.
///
/// A program that cannot be started is an error. One that answers wrongly, or not at all, is in the report.
pub fn run(options: &Options, observe: &mut dyn FnMut(&Record)) -> Result<Report> {
    if options.command.is_empty() {
        return Err(Error::input("there is no command to test"));
    }
    let (cases, required) = (Cases::new(options)?, Required::new(&options.require, options.riemann_roch)?);
    let settings = Settings { limits: options.limits, ..Settings::default() };
    if options.adopt_orphans {
        descendants::adopt_orphans();
    }
    watch::with_own_ending(|flag| {
        ask_all(&Plan { options, required, is_interrupted: &flag, settings }, &cases, observe)
    })
}

fn ask_all(plan: &Plan, cases: &Cases, observe: &mut dyn FnMut(&Record)) -> Result<Report> {
    let subject = Subject::new(&plan.options.command, plan.options.timeout, plan.is_interrupted);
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
        } else if failures >= self.plan.options.max_failures.get() {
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
        let path = self.plan.options.out.join(format!("{name}.json"));
        save(&path, &format!("{}\n", failure.record(name, problem)))?;
        Ok(path)
    }

    fn attempt(&mut self, problem: &Value) -> Result<Option<Outcome>> {
        let incident = match self.subject.ask(&problem.to_string())? {
            Reply::Interrupted => return Ok(None),
            Reply::Incident(incident) => incident,
            Reply::Line(line) => {
                match judge::judge(problem, &line, &self.plan.required, &self.plan.settings)? {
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
                }
            }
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
        let budget =
            self.plan.options.timeout.saturating_mul(TIMEOUTS_FOR_SHRINKING).max(Duration::from_secs(60));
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
