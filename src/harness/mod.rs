//! Testing: problems with planted answers, campaigns of polylat against its oracle, and runs of another program.
//!
//! Each part has `Options`, whose default is the command with no flag. A campaign or a run that a
//! [`Control`](crate::Control) cancels ends early, and still returns its report.

pub mod campaign;
pub mod conform;
pub mod generate;
mod shard;

use crate::control::save;
pub use shard::Shard;
