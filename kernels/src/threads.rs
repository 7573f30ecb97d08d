//! Sharing short steps among rayon's threads.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::time::{Duration, Instant};

use rayon::Yield;
use rayon::prelude::*;

/// How long a thread stays awake without work.
const PATIENCE: Duration = Duration::from_millis(1);
/// A thread may become the helper while it waits within a task of its own, which it must not leave for long.
const LONGEST_TURN: Duration = Duration::from_millis(50);
/// A caller outside the pool has to wake a thread and sleep, which pays only for so much more work.
const OUTSIDE_PENALTY: usize = 16;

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
    if is_shared && cells.len() > chunk {
        cells.par_chunks_mut(chunk).enumerate().for_each(|(index, cells)| job(index, cells));
    } else {
        cells.chunks_mut(chunk).enumerate().for_each(|(index, cells)| job(index, cells));
    }
}

/// Shares one of many steps that follow each other closely. `job` starts no parallel work of its own.
///
/// Rayon lets a thread sleep after some microseconds. On a virtual machine it can then take longer to wake than a step
/// lasts, which makes two threads slower than one. So the caller and one helper stay awake.
pub(crate) fn share_step<C: Send>(cells: &mut [C], chunk: usize, job: &(dyn Fn(usize, &mut [C]) + Sync)) {
    let Some(caller) = rayon::current_thread_index() else { return for_each_chunk(cells, chunk, true, job) };
    keep_helper_awake(caller);
    // These counts only decide who stays awake: rayon does the waiting that matters.
    let [unstarted, unfinished] = [(); 2].map(|()| AtomicUsize::new(cells.len().div_ceil(chunk)));
    for_each_chunk(cells, chunk, true, &|index, cells| {
        unstarted.fetch_sub(1, Relaxed);
        job(index, cells);
        unfinished.fetch_sub(1, Relaxed);
        if rayon::current_thread_index() == Some(caller) && unstarted.load(Relaxed) == 0 {
            let start = Instant::now();
            while unfinished.load(Relaxed) > 0 && start.elapsed() < PATIENCE {
                std::thread::yield_now();
            }
        }
    });
}

fn keep_helper_awake(caller: usize) {
    static IS_AWAKE: AtomicBool = AtomicBool::new(false);
    if IS_AWAKE.load(Relaxed) || IS_AWAKE.swap(true, Relaxed) {
        return;
    }
    rayon::spawn(move || {
        let start = Instant::now();
        let (mut last_work, is_helper) = (start, rayon::current_thread_index() != Some(caller));
        while is_helper && last_work.elapsed() < PATIENCE && last_work - start < LONGEST_TURN {
            match rayon::yield_now() {
                Some(Yield::Executed) => last_work = Instant::now(),
                _ => std::thread::yield_now(),
            }
        }
        IS_AWAKE.store(false, Relaxed);
    });
}
