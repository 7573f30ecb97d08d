//! Cancellation and progress.
//!
//! A [`Control`] belongs to the thread that runs the work, and goes with each task that the work hands to another.
//! Long loops call [`checkpoint`], which unwinds once it is cancelled. So no algorithm has a result for that case.

use std::fmt;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use polylat_kernels::context;

use super::{Error, ErrorKind, Result};

/// An observer hears of a stage about so many times.
const REPORTS_PER_STAGE: u64 = 1000;

/// Cancels long calls, and reports their progress. Clones control the same work, from any thread.
///
/// ```
/// use polylat::{Control, ErrorKind, Field, Form, Lattice};
///
/// let lattice = Lattice::new(&Field::prime(7)?, &[["t^900 + 1"], ["t^700 + t + 3"]])?;
/// let control = Control::with_observer(|progress| println!("{progress}"));
/// assert_eq!(control.run(|| lattice.minima())?.len(), 1);
///
/// control.cancel();
/// assert_eq!(control.run(|| lattice.reduce(Form::Popov)).unwrap_err().kind(), ErrorKind::Cancelled);
/// # Ok::<(), polylat::Error>(())
/// ```
#[derive(Clone, Default)]
pub struct Control(Arc<State>);

type Observer = Box<dyn Fn(Progress) + Send + Sync>;

#[derive(Default)]
struct State {
    is_cancelled: Arc<AtomicBool>,
    progress: Mutex<Option<Progress>>,
    observer: Option<Observer>,
    /// Dropping these wakes the threads that wait for a time-out.
    timers: Mutex<Vec<mpsc::Sender<()>>>,
}

/// How far one stage of a computation has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// What is being done, in a word or two for a person. A call may pass through many stages.
    pub stage: &'static str,
    /// The units of work that are done, never more than `total`.
    pub done: u64,
    /// An estimate of the units that the stage takes. It may end sooner. This is 0 if there is none.
    pub total: u64,
}

impl fmt::Display for Progress {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {} of {}", self.stage, self.done, self.total)
    }
}

/// The payload with which cancelled work unwinds.
pub(super) struct Cancelled;

impl Control {
    /// A control that is not cancelled.
    pub fn new() -> Self {
        Self::default()
    }

    /// One that calls `observer` as each stage begins and advances, on any of the threads that do the work.
    pub fn with_observer(observer: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        Self(Arc::new(State { observer: Some(Box::new(observer)), ..State::default() }))
    }

    /// Ends the work that this control runs, now and in future.
    pub fn cancel(&self) {
        self.0.is_cancelled.store(true, Relaxed);
    }

    /// Cancels after this long, unless the control and its clones are gone by then.
    pub fn cancel_after(&self, time: Duration) {
        let ((sender, dropped), flag) = (mpsc::channel(), self.flag());
        locked(&self.0.timers).push(sender);
        std::thread::spawn(move || {
            flag.fetch_or(dropped.recv_timeout(time) == Err(RecvTimeoutError::Timeout), Relaxed)
        });
    }

    /// The flag that [`Control::cancel`] sets. A signal handler may set it too.
    pub fn flag(&self) -> Arc<AtomicBool> {
        Arc::clone(&self.0.is_cancelled)
    }

    /// Whether it has been cancelled.
    pub fn is_cancelled(&self) -> bool {
        self.0.is_cancelled.load(Relaxed)
    }

    /// The stage that is under way, if one is.
    pub fn progress(&self) -> Option<Progress> {
        *locked(&self.0.progress)
    }

    /// The result of `work`, or an error of the kind [`ErrorKind::Cancelled`] soon after a cancellation.
    ///
    /// It governs the calls of this crate that `work` makes on this thread, in the place of any outer control.
    /// They are left by unwinding, which prints nothing, and every value of this crate stays usable. With
    /// `panic = "abort"` nothing can unwind, so work that has begun runs to its end.
    pub fn run<T>(&self, work: impl FnOnce() -> T) -> Result<T> {
        let cancelled = || Error::new(ErrorKind::Cancelled, "the work was cancelled");
        if self.is_cancelled() {
            return Err(cancelled());
        }
        let outcome = catch_unwind(AssertUnwindSafe(|| context::with(Some(self.0.clone()), work)));
        outcome
            .map_err(|payload| if payload.is::<Cancelled>() { cancelled() } else { resume_unwind(payload) })
    }
}

impl fmt::Debug for Control {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut control = f.debug_struct("Control");
        control.field("is_cancelled", &self.is_cancelled()).field("progress", &self.progress()).finish()
    }
}

fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

fn current() -> Option<Arc<State>> {
    context::current()?.downcast().ok()
}

/// Runs work that ends by itself when it sees this flag, which is that of the control that governs this thread.
pub(crate) fn with_own_ending<T>(work: impl FnOnce(Arc<AtomicBool>) -> T) -> T {
    let flag = Control(current().unwrap_or_default()).flag();
    unwatched(|| work(flag))
}

/// Ends the work here if it has been cancelled.
#[inline(never)]
pub(crate) fn checkpoint() {
    if context::peek(|state: &State| state.is_cancelled.load(Relaxed)) && cfg!(panic = "unwind") {
        resume_unwind(Box::new(Cancelled));
    }
}

/// Runs work that must not be left half done.
pub(crate) fn unwatched<T>(work: impl FnOnce() -> T) -> T {
    context::with(None, work)
}

/// A stage of the work, which ends when this is dropped. One inside another is a part of that, and is not reported.
pub(crate) struct Stage(Option<Arc<State>>);

impl Stage {
    pub fn begin(stage: &'static str, total: usize) -> Self {
        let progress = Progress { stage, done: 0, total: total as u64 };
        let is_outermost = |state: &Arc<State>| {
            let mut slot = locked(&state.progress);
            slot.is_none() && slot.replace(progress).is_none()
        };
        let begun = Self(current().filter(is_outermost));
        begun.0.iter().for_each(|state| state.report(progress));
        begun
    }
}

/// Counts more units as done, if this is the stage that is reported. It is a [`checkpoint`] too.
pub(crate) fn advance(stage: &'static str, units: usize) {
    let Some(state) = current() else { return };
    checkpoint();
    let mut slot = locked(&state.progress);
    let Some(progress) = slot.as_mut().filter(|progress| progress.stage == stage) else { return };
    let (before, part) = (progress.done, progress.total / REPORTS_PER_STAGE + 1);
    progress.done = before.saturating_add(units as u64).min(progress.total);
    let progress = *progress;
    drop(slot);
    if before / part != progress.done / part {
        state.report(progress);
    }
}

impl State {
    fn report(&self, progress: Progress) {
        if let Some(observer) = &self.observer {
            unwatched(|| observer(progress));
        }
    }
}

impl Drop for Stage {
    fn drop(&mut self) {
        if let Some(state) = &self.0 {
            *locked(&state.progress) = None;
        }
    }
}
