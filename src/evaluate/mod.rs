//! The bridge to the optimised path: syntax goes into its arithmetic, and its results come back as text.

mod constants;
mod entries;
mod lattice;
mod printing;
mod witness;

pub(crate) use constants::field;
pub(crate) use entries::Functions;
pub(crate) use lattice::{Optimised, solver};
pub(crate) use printing::printed;
