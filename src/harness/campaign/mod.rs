//! `polylat campaign`: differential testing of the optimised path against the oracle.
//!
//! ```
//! use polylat::harness::campaign;
//!
//! let folder = tempfile::tempdir().unwrap();
//! let mut options = campaign::Options::default();
//! (options.cases, options.only, options.out) = (Some(5), vec!["inspect".into()], folder.path().into());
//! let report = campaign::run(&options, &mut |event| println!("{event:?}"))?;
//! assert_eq!((report.cases(), report.exit_code()), (5, 0));
//! # Ok::<(), polylat::Error>(())
//! ```

// Property tests and fuzz targets share these parts. A `Comparator` draws an input and judges it. A `Case` adds the
// method, the instruction set and the cutoffs under which the optimised path runs, and can be shrunk, saved and replayed.
mod case;
mod comparators;
mod compare;
mod options;
mod run;
mod tally;
#[cfg(test)]
mod tests;
mod trial;

pub(crate) use case::Case;
pub(crate) use comparators::{COMPARATORS, Comparator, LARGE};
pub use options::{Options, comparators, run};
pub use run::{Event, Failure, Report};
pub(crate) use trial::Trial;

use crate::control::{Result, guarded};
use crate::harness::generate::{Choices, Constants};
use crate::text::Input;
use crate::text::answer::{self, Answer};

/// `polylat campaign --replay`: runs a case that a campaign saved. A case that still fails is an error.
pub fn replay(input: &Input) -> Result<Answer> {
    let record = input.json().and_then(|json| serde_json::from_str(json.raw()).ok()).unwrap_or_default();
    let case = Case::from_record(&record).map_err(|error| input.text().locate(error))?;
    guarded(|| case.run(&mut case.trial()))?;
    Ok(answer::of([("passed", true.into())]))
}

/// The body of a fuzz target: panics if the case that the bytes stand for fails.
#[doc(hidden)]
pub fn fuzz(target: &str, bytes: &[u8]) {
    let comparators: Vec<_> = COMPARATORS.iter().filter(|comparator| comparator.target == target).collect();
    let case = Case::draw(&mut Choices::from_bytes(bytes), &comparators, Constants::every_kind());
    let case = case.expect("a case can be drawn from any bytes");
    if let Err(error) = case.run(&mut case.trial()) {
        panic!("`polylat campaign --replay` takes this line:\n{}", case.record(target, &error));
    }
}
