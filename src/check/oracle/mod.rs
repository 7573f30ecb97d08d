//! The bridge to the oracle: syntax goes straight into its arithmetic, and its results come back as text.

mod budget;
mod curve;
mod curve_values;
#[cfg(test)]
mod field_tests;
mod lattice;
mod trace;
mod values;
mod witness;

pub(crate) use budget::Budget;
pub(crate) use curve::Divisor;
pub(crate) use lattice::Lattice;
pub(crate) use values::{Functions, field, neutral, rational, refusal};
