//! The definitions of Bauch's "Lattices over polynomial rings and applications to function fields", written
//! plainly.

#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod algebra;
mod error;
mod judge;
mod lattice;
mod random;

pub use algebra::{Element, Field, Matrix, Polynomial, RationalFunction, Ring, Scalar};
pub use error::{Error, Result};
pub use judge::{BallFault, Claim, Refutation, TransformFault, judge};
pub use lattice::{Closest, Form, Lattice, NormedSpace, PopovCondition, PopovFault, Reduction, Step};
pub use num_bigint::{BigInt, BigUint};
pub use num_rational::BigRational;
pub use random::Random;
