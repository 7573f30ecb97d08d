//! Sharing short steps among rayon's threads.
//!
//! Rayon lets a thread sleep after some microseconds without work. On a virtual machine it then takes longer to wake
//! than a step lasts, and often wakes on its caller's core. So the callers and one helper stay awake for a while.

use std::cell::Cell;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;
use std::time::{Duration, Instant};

use rayon::Yield;

use crate::context;

/// How long a thread stays awake without work.
const PATIENCE: Duration = Duration::from_millis(10);
/// After so long it offers its core, which the thread that it waits for may need.
const SPINNING: Duration = Duration::from_micros(20);
/// A thread may become the helper while it waits within a task of its own, which it must not leave for long.
const LONGEST_TURN: Duration = Duration::from_millis(1);
/// A caller outside the pool has to wake a thread and sleep, which pays only for so much more work.
const OUTSIDE_PENALTY: usize = 32;
/// A loop is cut into about so many tasks for each thread.
const TASKS_PER_THREAD: usize = 16;
const EVEN_PART: usize = 64;

static HAS_HELPER: AtomicBool = AtomicBool::new(false);

thread_local! {
    static IS_WAITING: Cell<bool> = const { Cell::new(false) };
    /// The caller's part of a step, when that of each other thread is `EVEN_PART`.
    static OWN_PART: Cell<usize> = const { Cell::new(EVEN_PART) };
}

/// Whether a job of this size should be shared, when `least` is the size that pays inside the pool.
pub fn is_worth_threads(size: usize, least: usize) -> bool {
    size >= least
        && (size >= least * OUTSIDE_PENALTY || rayon::current_thread_index().is_some())
        && rayon::current_num_threads() > 1
}

/// Calls `job` with the number and the cells of each chunk, on several threads if `is_shared`.
pub fn for_each_chunk<C: Send>(
    cells: &mut [C],
    chunk: usize,
    is_shared: bool,
    job: &(dyn Fn(usize, &mut [C]) + Sync),
) {
    let count = cells.len().div_ceil(chunk);
    let per_task = if is_shared { count / (TASKS_PER_THREAD * rayon::current_num_threads()) } else { count };
    halve(cells, chunk, 0, per_task.max(1), job);
}

fn halve<C: Send>(
    cells: &mut [C],
    chunk: usize,
    first: usize,
    per_task: usize,
    job: &(dyn Fn(usize, &mut [C]) + Sync),
) {
    let count = cells.len().div_ceil(chunk);
    if count <= per_task {
        return cells.chunks_mut(chunk).zip(first..).for_each(|(cells, index)| job(index, cells));
    }
    let half = count.div_ceil(2);
    let (low, high) = cells.split_at_mut(half * chunk);
    join(&mut || halve(low, chunk, first, per_task, job), &mut || {
        halve(high, chunk, first + half, per_task, job)
    });
}

/// Shares one of many steps on the same cells. `job` gets a part, which starts at a multiple of `grain`, and its start.
///
/// Each thread has one part, which stays in its cache. Cores differ in speed, so the caller's grows while it ends first.
pub(crate) fn share_step<C: Send>(
    cells: &mut [C],
    grain: usize,
    threads: usize,
    job: &(dyn Fn(usize, &mut [C]) + Sync),
) {
    let part = OWN_PART.get();
    let middle = cells.len() * part / (part + EVEN_PART * (threads - 1)) / grain * grain;
    let (own, others) = cells.split_at_mut(middle);
    let chunk = others.len().div_ceil(threads - 1).next_multiple_of(grain);
    let was_first = join(&mut || job(0, own), &mut || {
        for_each_chunk(others, chunk, true, &|index, cells| job(middle + index * chunk, cells));
    });
    OWN_PART.set(if was_first { part + 1 } else { part - 1 }.clamp(EVEN_PART / 2, 2 * EVEN_PART));
}

/// Runs `own`, offers `other` to the other threads, and tells whether `own` ended first.
pub fn join(own: &mut (dyn FnMut() + Send), other: &mut (dyn FnMut() + Send)) -> bool {
    // This only decides who stays awake: rayon does the waiting that matters, also after a panic.
    let is_done = AtomicBool::new(false);
    if !HAS_HELPER.load(Relaxed) && !HAS_HELPER.swap(true, Relaxed) {
        rayon::spawn(|| help(Instant::now()));
    }
    let context = context::current();
    let own = || {
        context::with(context.clone(), own);
        let is_first = !is_done.load(Relaxed);
        work_until(Instant::now(), &|| is_done.load(Relaxed));
        is_first
    };
    let other = || {
        context::with(context.clone(), other);
        is_done.store(true, Relaxed);
    };
    context::with(None, || rayon::join(own, other).0)
}

fn help(last_work: Instant) {
    let start = Instant::now();
    // A waiting thread is awake anyway.
    if !IS_WAITING.get()
        && let Some(last_work) = work_until(last_work, &|| start.elapsed() > LONGEST_TURN)
    {
        return rayon::spawn(move || help(last_work));
    }
    HAS_HELPER.store(false, Relaxed);
}

/// Takes the pool's tasks until `is_over`, and tells when it had the last. `None` if its patience ends first.
fn work_until(mut last_work: Instant, is_over: &dyn Fn() -> bool) -> Option<Instant> {
    let was_waiting = IS_WAITING.replace(true);
    let outcome = loop {
        if is_over() {
            break Some(last_work);
        }
        match (rayon::yield_now(), last_work.elapsed()) {
            (Some(Yield::Executed), _) => last_work = Instant::now(),
            (_, idle) if idle > PATIENCE => break None,
            (_, idle) if idle > SPINNING => std::thread::yield_now(),
            _ => std::hint::spin_loop(),
        }
    };
    IS_WAITING.set(was_waiting);
    outcome
}

#[cfg(test)]
mod tests {
    use super::*;

    fn pools() -> [rayon::ThreadPool; 3] {
        [1, 2, 5].map(|threads| rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap())
    }

    fn add_positions(start: usize, cells: &mut [usize]) {
        cells.iter_mut().zip(start..).for_each(|(cell, position)| *cell += position + 1);
    }

    #[test]
    fn nested_loops_reach_each_cell_once() {
        for pool in pools() {
            for (length, chunk) in [(0, 1), (1, 3), (7, 2), (1000, 1), (1001, 10)] {
                let mut cells = vec![0; length];
                let outer = |index: usize, cells: &mut [usize]| {
                    for_each_chunk(cells, 1, true, &|inner, cell| add_positions(index * chunk + inner, cell));
                };
                pool.install(|| for_each_chunk(&mut cells, chunk, true, &outer));
                assert_eq!(cells, Vec::from_iter(1..=length));
            }
        }
    }

    #[test]
    fn a_step_reaches_each_cell_once_however_it_is_split() {
        for pool in pools() {
            for (length, threads) in [(1, 2), (8, 2), (9, 7), (1000, 2), (1001, 3)] {
                for part in [EVEN_PART / 2, EVEN_PART, 2 * EVEN_PART] {
                    let mut cells = vec![0; length];
                    pool.install(|| {
                        OWN_PART.set(part);
                        share_step(&mut cells, 8, threads, &|start, cells| {
                            assert_eq!(start % 8, 0);
                            add_positions(start, cells);
                        });
                    });
                    assert_eq!(cells, Vec::from_iter(1..=length));
                }
            }
        }
    }

    #[test]
    fn a_panic_on_either_side_reaches_the_caller() {
        for pool in pools() {
            for side in 0..2 {
                let job = || for_each_chunk(&mut [0, 1], 1, true, &|index, _| assert_ne!(index, side));
                assert!(
                    std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| pool.install(job))).is_err()
                );
            }
        }
    }
}
