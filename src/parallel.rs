//! Loops that use rayon's threads when the work is worth it. Results never depend on the number of threads.

use std::sync::Mutex;

use rayon::prelude::*;

/// Work on fewer coefficients than this is done before a second thread could join in.
const THREADS_CUTOFF: usize = 1 << 14;

fn is_worth_threads(coefficients: usize) -> bool {
    coefficients >= THREADS_CUTOFF && rayon::current_num_threads() > 1
}

/// Runs a job of many short parallel steps on one of the pool's threads, from where they are cheap to start.
pub(crate) fn inside_pool<T: Send>(coefficients: usize, job: impl FnOnce() -> T + Send) -> T {
    if !is_worth_threads(coefficients) {
        return job();
    }
    let (mut job, mut result) = (Some(job), None);
    enter_pool(&mut || result = job.take().map(|job| job()));
    result.expect("the job has run")
}

fn enter_pool(job: &mut (dyn FnMut() + Send)) {
    rayon::scope(|_| job());
}

/// The images of `items`, in order. `coefficients` is the size of the whole job.
pub(crate) fn map<T: Sync, U: Send>(
    items: &[T],
    coefficients: usize,
    image: impl Fn(&T) -> U + Sync,
) -> Vec<U> {
    if !is_worth_threads(coefficients) {
        return items.iter().map(image).collect();
    }
    let slots: Vec<Mutex<Option<U>>> = items.iter().map(|_| Mutex::new(None)).collect();
    for_each_index(items.len(), &|index| {
        let value = image(&items[index]);
        *slots[index].lock().expect("a slot has one writer") = Some(value);
    });
    slots.into_iter().map(|slot| slot.into_inner().ok().flatten().expect("every slot was filled")).collect()
}

/// Not generic, so that rayon's machinery is compiled once.
fn for_each_index(count: usize, job: &(dyn Fn(usize) + Sync)) {
    (0..count).into_par_iter().for_each(job);
}

/// Calls `job` with the number and the cells of each chunk.
pub(crate) fn for_each_chunk(cells: &mut [u32], chunk: usize, job: &(dyn Fn(usize, &mut [u32]) + Sync)) {
    if is_worth_threads(cells.len()) {
        cells.par_chunks_mut(chunk).enumerate().for_each(|(index, cells)| job(index, cells));
    } else {
        cells.chunks_mut(chunk).enumerate().for_each(|(index, cells)| job(index, cells));
    }
}
