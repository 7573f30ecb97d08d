//! Differential testing, for property tests, fuzz targets and `polylat campaign` alike.
//!
//! A [`Comparator`] draws an input and judges it. A [`Case`] adds the method, the instruction set and the cutoffs
//! under which the optimised path runs, and can be shrunk, saved and replayed.

mod case;
mod comparators;
mod compare;
mod run;
mod save;
mod shard;
mod tally;
#[cfg(test)]
mod tests;
mod trial;

pub(crate) use case::Case;
pub(crate) use comparators::{COMPARATORS, Comparator};
pub(crate) use run::{Event, Plan, run};
pub(crate) use save::save;
pub(crate) use shard::Shard;
pub(crate) use trial::Trial;

use crate::generate::{Choices, Constants};

/// The body of a fuzz target: panics if the case that the bytes stand for fails.
pub fn fuzz(target: &str, bytes: &[u8]) {
    let comparators: Vec<_> = COMPARATORS.iter().filter(|comparator| comparator.target == target).collect();
    let case = Case::draw(&mut Choices::from_bytes(bytes), &comparators, Constants::every_kind());
    let case = case.expect("a case can be drawn from any bytes");
    if let Err(error) = case.run(&mut case.trial()) {
        panic!("`polylat campaign --replay` takes this line:\n{}", case.record(target, &error));
    }
}
