//! Differential testing: cases, the comparators that judge them, and campaigns of many.

mod save;
mod shard;

pub(crate) use save::save;
pub(crate) use shard::Shard;
