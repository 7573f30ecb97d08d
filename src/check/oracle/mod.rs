//! The bridge to the oracle: syntax goes straight into its arithmetic, and its results come back as text.

mod budget;
mod curve;
mod curve_evidence;
mod curve_ratios;
mod curve_values;
pub(crate) mod evidence;
#[cfg(test)]
mod field_tests;
mod lattice;
mod trace;
mod values;
mod witness;

pub(crate) use budget::Budget;
pub(crate) use curve::Divisor;
pub(crate) use curve_evidence::check_evidence;
pub(crate) use lattice::Lattice;
pub(super) use lattice::natural;
pub(crate) use values::{Functions, field, neutral, rational, refusal};
