//! Judges claims about a divisor from evidence, and trusts none of it. Nothing here is stable.
//!
//! Each stage is a type that only its check can make:
//!
//! | type | what is proved |
//! | --- | --- |
//! | [`Curve`] | the maximal orders, the places over the listed primes, irreducibility, the genus |
//! | [`Space`] | the multiplicities of a divisor, and a reduced basis with its norms |
//! | [`Vector`] | the coordinates of a claimed function on that basis |
//!
//! Every check is exact. Evidence that fails one is an [`Error::Undefined`] that names it. docs/curves.md has the proofs.

mod claim;
mod curve;
mod data;
mod fibre;
mod locus;
mod model;
mod order;
mod space;

pub use claim::{Faults, Vector};
pub use curve::Curve;
pub use data::{
    Argument, Coordinates, CurveEvidence, DivisorEvidence, FibreEvidence, PoleEvidence, Quotient,
    ReducedBasis,
};
pub use model::{Model, Ratio};
pub use space::{Space, Term, TermKind};

use crate::{Error, Result};

fn require(holds: bool, otherwise: &'static str) -> Result<()> {
    if holds { Ok(()) } else { Err(Error::Undefined(otherwise)) }
}
