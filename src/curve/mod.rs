//! Function fields on the optimised path: Section 3 of the paper, with the bases that it assumes.
//!
//! The user's equation becomes a monic one (`model`, `equation`). Places and local bases come from the OM algorithm
//! (`local`), at the finite primes and in a second chart at infinity. The local bases of a divisor are glued to a
//! basis of its ideal (`ideal`), which is written in an orthogonal basis at infinity (`frame`) and reduced
//! (`reduction`). The rest of the crate sees all this through one trait object (`erased`).

mod bivariate;
mod constants;
mod cycle;
mod element;
mod equation;
mod erased;
mod frame;
mod function_field;
mod ideal;
mod local;
mod model;
mod naming;
mod reader;
mod reduction;
mod resultant;
mod span;

pub(crate) use cycle::{Cycle, Fibre, Site};
pub(crate) use erased::{Arithmetic, Handle, Invariants, prepare};
pub(crate) use reader::check_size;
pub(crate) use span::{Comparison, Shortening};
