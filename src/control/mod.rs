//! What governs a call and knows no mathematics: errors, limits, threads, cutoffs, cancellation and progress.

mod engine;
mod error;
mod guard;
mod limits;
mod memory;
pub(crate) mod parallel;
#[cfg(feature = "cli")]
mod report;
mod save;
mod sort;
pub(crate) mod tuning;
pub(crate) mod watch;

pub use engine::Engine;
pub use error::{Error, ErrorKind, Result};
pub(crate) use error::{Place, count, printable, quote};
pub use guard::{guarded, silence_panics};
pub use limits::{Limit, Limits};
pub use memory::confine_memory;
pub use save::save;
pub(crate) use sort::Sort;
pub use watch::{Control, Progress};
