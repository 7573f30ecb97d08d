//! Loops that use rayon's threads when the work is worth it. Results never depend on the number of threads.
//!
//! `coefficients` is always the size of the whole job. Jobs become trait objects, so that no loop is compiled for each.

use std::sync::Mutex;

use polylat_kernels::{context, threads};

use super::watch::checkpoint;

/// Work on fewer coefficients than this is done before a second thread could join in.
const THREADS_CUTOFF: usize = 1 << 14;

pub(crate) fn is_worth_threads(coefficients: usize) -> bool {
    threads::is_worth_threads(coefficients, THREADS_CUTOFF)
}

/// Runs a job of many short parallel steps on one of the pool's threads, from where they are cheap to start.
pub(crate) fn inside_pool<T: Send>(coefficients: usize, job: impl FnOnce() -> T + Send) -> T {
    // Its steps handle more than it is given.
    if coefficients < THREADS_CUTOFF / 2 || rayon::current_num_threads() == 1 {
        return job();
    }
    let (mut job, mut result) = (Some(job), None);
    enter_pool(&mut || result = job.take().map(|job| job()));
    result.expect("the job has run")
}

fn enter_pool(job: &mut (dyn FnMut() + Send)) {
    let context = context::current();
    context::with(None, || rayon::scope(|_| context::with(context, job)));
}

/// The images of `items`, in order.
pub(crate) fn map<T: Sync, U: Send>(
    items: &[T],
    coefficients: usize,
    image: impl Fn(&T) -> U + Sync,
) -> Vec<U> {
    images(items.len(), coefficients, &|index| image(&items[index]))
}

fn images<U: Send>(count: usize, coefficients: usize, image: &(dyn Fn(usize) -> U + Sync)) -> Vec<U> {
    if count < 2 || !is_worth_threads(coefficients) {
        return (0..count).map(image).collect();
    }
    let mut images: Vec<Option<U>> = (0..count).map(|_| None).collect();
    visit(&mut images, coefficients, &|index, slot| *slot = Some(image(index)));
    images.into_iter().map(|image| image.expect("every slot was filled")).collect()
}

/// Calls `job` with the index of each item, and the item.
pub(crate) fn for_each_mut<T: Send>(
    items: &mut [T],
    coefficients: usize,
    job: impl Fn(usize, &mut T) + Sync,
) {
    visit(items, coefficients, &job);
}

fn visit<T: Send>(items: &mut [T], coefficients: usize, job: &(dyn Fn(usize, &mut T) + Sync)) {
    if items.len() < 2 || !is_worth_threads(coefficients) {
        return items.iter_mut().enumerate().for_each(|(index, item)| job(index, item));
    }
    let slots: Vec<_> = items.iter_mut().map(Mutex::new).collect();
    for_each_index(slots.len(), &|index| {
        job(index, &mut slots[index].lock().expect("a slot has one writer"))
    });
}

/// Not generic, so that rayon's machinery is compiled once.
fn for_each_index(count: usize, job: &(dyn Fn(usize) + Sync)) {
    threads::for_each_chunk(&mut vec![(); count], 1, true, &|index, _| {
        checkpoint();
        job(index);
    });
}

/// Calls `job` with the number and the cells of each chunk.
pub(crate) fn for_each_chunk(
    cells: &mut [u32],
    chunk: usize,
    coefficients: usize,
    job: &(dyn Fn(usize, &mut [u32]) + Sync),
) {
    threads::for_each_chunk(cells, chunk, is_worth_threads(coefficients), &|index, cells| {
        checkpoint();
        job(index, cells);
    });
}

/// Runs two jobs, side by side if they are worth it.
pub(crate) fn join(coefficients: usize, mut own: impl FnMut() + Send, mut other: impl FnMut() + Send) {
    if is_worth_threads(coefficients) {
        threads::join(&mut own, &mut other);
    } else {
        own();
        other();
    }
}
