//! Function fields on the optimised path: Section 3 of the paper, with the bases that it assumes.
//!
//! The user's equation becomes a monic one (`model`, `equation`). Places and local bases come from the OM algorithm
//! (`local`), at the finite primes and in a second chart at infinity. The local bases of a divisor are glued to a
//! basis of its ideal (`ideal`), which is written in an orthogonal basis at infinity (`frame`) and reduced
//! (`reduction`).

mod bivariate;
mod constants;
mod cycle;
mod element;
mod equation;
mod evidence;
mod frame;
mod function_field;
mod ideal;
mod local;
mod model;
mod naming;
mod primes;
mod reduction;
mod resultant;
mod span;

pub(crate) use bivariate::Bivariate;
pub(crate) use cycle::{Cycle, Fibre, Site};
pub(crate) use element::Element;
pub(crate) use function_field::FunctionField;
pub(crate) use model::Model;
pub(crate) use span::{Comparison, Shortening, compare_spaces};
