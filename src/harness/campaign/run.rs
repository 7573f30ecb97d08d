//! A campaign: workers take cases in turn, and the calling thread watches them.
//!
//! A case may hang, so the workers are never joined.

use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use super::tally::Tally;
use super::{Case, Comparator, Trial};
use crate::control::{Error, ErrorKind, Result, guarded};
use crate::harness::generate::{Choices, Constants};
use crate::harness::{Shard, save};
use crate::text::answer::{self, Answer};

const TICK: Duration = Duration::from_millis(50);
/// After an interruption, the cases under way get this many ticks to end.
const TICKS_OF_GRACE: u32 = 40;
const TIME_FOR_SHRINKING: Duration = Duration::from_secs(30);

pub(crate) struct Plan {
    pub comparators: Vec<&'static Comparator>,
    pub fields: Vec<Constants>,
    pub seed: u64,
    /// Over all shards.
    pub count: u64,
    pub shard: Shard,
    pub time: Duration,
    /// A case that takes longer counts as hung.
    pub timeout: Duration,
    pub most_failures: usize,
    pub threads: usize,
    pub folder: PathBuf,
    pub is_interrupted: Arc<AtomicBool>,
}

/// A case on which polylat is wrong.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Failure {
    /// It holds the seed and the number of the case.
    pub name: String,
    /// What went wrong.
    pub message: String,
    /// Where it is saved, unless the case could not even be drawn.
    pub file: Option<PathBuf>,
}

/// What happens during a campaign.
#[derive(Debug)]
#[non_exhaustive]
pub enum Event<'e> {
    /// So many cases have been run.
    Progress(u64),
    /// A case has failed.
    Failure(&'e Failure),
}

/// What a campaign found.
#[derive(Clone, Debug, Default)]
pub struct Report {
    pub(super) tally: Tally,
    pub(super) failures: Vec<Failure>,
    /// Why the campaign ended before its time or its count.
    pub(super) stopped: Option<&'static str>,
    error: Option<Error>,
    seed: u64,
    time: Duration,
}

impl Report {
    /// The number of cases that were run.
    pub fn cases(&self) -> u64 {
        self.tally.cases
    }

    /// Those that failed.
    pub fn failures(&self) -> &[Failure] {
        &self.failures
    }

    /// Why a failure could not be saved.
    pub fn error(&self) -> Option<&Error> {
        self.error.as_ref()
    }

    /// 0 if no case failed, 4 if one did, and 3 if the campaign was stopped or had no case.
    pub fn exit_code(&self) -> u8 {
        match self.stopped.is_some() || self.cases() == 0 {
            _ if !self.failures.is_empty() => ErrorKind::Bug.exit_code(),
            true => ErrorKind::Limit.exit_code(),
            false => 0,
        }
    }

    /// The summary that the command prints, with counts of what the cases reached.
    pub fn to_answer(&self) -> Answer {
        let mut summary = self.tally.to_answer();
        summary.extend(answer::of([
            ("seed", self.seed.into()),
            ("seconds", (self.time.as_millis() as f64 / 1000.0).into()),
            ("stopped", self.stopped.into()),
            ("cases", self.cases().into()),
            ("failures", self.failures.len().into()),
        ]));
        summary
    }
}

struct Campaign {
    plan: Plan,
    start: Instant,
    turn: AtomicU64,
    report: Mutex<Report>,
    /// For each worker, the case that it is running.
    running: Vec<Mutex<Option<Running>>>,
}

struct Running {
    name: String,
    case: Arc<Case>,
    /// Counted by the watcher and not read from the clock, so that a suspended process is not taken for hung.
    age: Duration,
}

impl Plan {
    pub(super) fn run(self, observe: &mut dyn FnMut(Event)) -> Result<Report> {
        let running = (0..self.threads).map(|_| Mutex::default()).collect();
        let campaign =
            Campaign { plan: self, start: Instant::now(), turn: 0.into(), report: Mutex::default(), running };
        let campaign = Arc::new(campaign);
        let start_worker = |number| {
            let campaign = Arc::clone(&campaign);
            let worker = thread::Builder::new().spawn(move || campaign.work(number));
            worker.map_err(|error| Error::input(format!("cannot start a thread: {error}")))
        };
        let workers: Vec<_> = (0..campaign.plan.threads).map(start_worker).collect::<Result<_>>()?;
        let (mut shown, mut grace) = (0, TICKS_OF_GRACE);
        loop {
            thread::sleep(TICK);
            campaign.watch();
            let is_over = grace == 0 || workers.iter().all(thread::JoinHandle::is_finished);
            let report = locked(&campaign.report).clone();
            report.failures[shown..].iter().for_each(|failure| observe(Event::Failure(failure)));
            observe(Event::Progress(report.tally.cases));
            if is_over {
                return Ok(Report { seed: campaign.plan.seed, time: campaign.start.elapsed(), ..report });
            }
            (shown, grace) = (report.failures.len(), grace - u32::from(report.stopped.is_some()));
        }
    }
}

impl Campaign {
    fn work(&self, worker: usize) {
        let Plan { seed, shard, count, time, comparators, fields, .. } = &self.plan;
        while !self.is_stopped() && self.start.elapsed() < *time {
            let Some(index) = shard.nth(self.turn.fetch_add(1, Ordering::Relaxed), *count) else { return };
            let name = format!("seed-{seed}-case-{index}");
            let outcome = guarded(|| {
                let case = Case::draw(&mut Choices::seeded(*seed, index), comparators, fields)?;
                self.try_case(worker, &name, &Arc::new(case));
                Ok(())
            });
            if let Err(error) = outcome {
                self.fail(Failure { name, message: error.message().into(), file: None });
                self.stop_if_enough();
            }
        }
    }

    fn try_case(&self, worker: usize, name: &str, case: &Arc<Case>) {
        let watched = |case: &Arc<Case>, trial: &mut Trial| {
            let running = Running { name: name.into(), case: Arc::clone(case), age: Duration::ZERO };
            *locked(&self.running[worker]) = Some(running);
            let outcome = guarded(|| case.run(trial));
            *locked(&self.running[worker]) = None;
            outcome.err()
        };
        let mut trial = case.trial();
        let error = watched(case, &mut trial);
        locked(&self.report).tally.add(case, trial);
        let Some(error) = error else { return };
        // Saved and counted before it is shrunk, so that nothing is lost if the campaign ends meanwhile.
        self.fail(self.saved(name, case, &error));
        let start = Instant::now();
        let (case, error) = case.shrunk(error, &|smaller| {
            let has_time = start.elapsed() < TIME_FOR_SHRINKING && !self.is_stopped();
            has_time.then(|| watched(&Arc::new(smaller.clone()), &mut smaller.trial()))?
        });
        self.saved(name, &case, &error);
        self.stop_if_enough();
    }

    fn watch(&self) {
        if self.plan.is_interrupted.load(Ordering::Relaxed) {
            self.stop("interrupted");
        }
        for slot in &self.running {
            let is_hung = |running: &mut Running| {
                running.age += TICK;
                running.age > self.plan.timeout
            };
            let Some(Running { name, case, .. }) = locked(slot).take_if(is_hung) else { continue };
            let error = Error::bug(format!("no answer within {} s", self.plan.timeout.as_secs_f64()));
            self.fail(self.saved(&format!("{name}-hung"), &case, &error));
            self.stop("a case hung");
        }
    }

    fn saved(&self, name: &str, case: &Case, error: &Error) -> Failure {
        let path = self.plan.folder.join(format!("{name}.json"));
        let outcome = save(&path, &format!("{}\n", case.record(name, error)));
        let file = outcome.is_ok().then_some(path);
        if let Err(error) = outcome {
            locked(&self.report).error = Some(error);
            self.stop("a failure could not be saved");
        }
        Failure { name: name.into(), message: error.message().into(), file }
    }

    fn fail(&self, failure: Failure) {
        locked(&self.report).failures.push(failure);
    }

    fn stop_if_enough(&self) {
        if locked(&self.report).failures.len() >= self.plan.most_failures {
            self.stop("--max-failures was reached");
        }
    }

    fn stop(&self, reason: &'static str) {
        locked(&self.report).stopped.get_or_insert(reason);
    }

    fn is_stopped(&self) -> bool {
        locked(&self.report).stopped.is_some()
    }
}

fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
