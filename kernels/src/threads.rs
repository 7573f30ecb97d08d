//! Sharing short steps among rayon's threads.

use rayon::prelude::*;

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
