//! Lattices over k\[t\] and Riemann-Roch spaces, with every answer checkable.
//!
//! This crate implements Bauch's "Lattices over polynomial rings and applications to function fields", over finite
//! fields, the rationals and number fields. All arithmetic is exact. A [`Field`] makes polynomials, a [`Matrix`] of them
//! spans a [`Lattice`], and a [`Curve`] has divisors. A [`Claim`] about an answer, from here or from another system, is
//! judged by an independent implementation. A [`Control`] cancels long calls. `docs/library.md` is a guide.
//!
//! ```
//! use polylat::{Claim, Engine, Field, Form, Lattice, Rational};
//!
//! let rows = Field::prime(3)?.parse_matrix("[[t^2, t^2 + 1, 0], [t^3 + t, t, t^4 + 1], [0, t^5 + t^4, t^4]]")?;
//! let weights = [Rational::new(-1, 2)?, Rational::new(-1, 3)?, Rational::new(-1, 4)?];
//! let lattice = Lattice::from(rows).with_weights(weights)?;
//! assert_eq!(format!("{:?}", lattice.minima()), "[5/3, 15/4, 9/2]");
//!
//! let claim = Claim::new(lattice.reduce(Form::Reduced).matrix(), Form::Reduced);
//! assert!(claim.check(&lattice, Engine::Oracle)?.is_accepted());
//! # Ok::<(), polylat::Error>(())
//! ```
#![forbid(unsafe_code)]
#![warn(missing_docs)]

// The command line names this crate as any other client would.
#[cfg(feature = "cli")]
extern crate self as polylat;

// The layers. Each uses only those above it, as tests/layers.rs checks. The blank lines keep their order.
mod control;

mod algebra;

mod lattice;

mod curve;

mod value;

mod text;

mod check;

pub mod command;

pub mod harness;

#[cfg(feature = "cli")]
mod cli;

#[doc(hidden)]
pub use algebra::matrix::random_product;
pub use check::{DivisorClaim, Proof, Reason, Verdict, Witness, check};
#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::main as run_command_line;
pub use control::{Control, Engine, Error, ErrorKind, Limit, Limits, Progress, Result};
#[doc(hidden)]
pub use harness::campaign::fuzz;
pub use lattice::{Form, Method};
pub use num_bigint::BigInt;
pub use num_rational::BigRational;
pub use text::ClosestVector;
pub use value::{
    Claim, Closest, Curve, Divisor, Element, Field, Function, GroupOrder, Inspection, Isometry, Lattice,
    Matrix, NormedSpace, Place, Polynomial, Rational, RationalFunction, Reduction, Residue, RiemannRochSpace,
};

/// The examples of the guide run as tests.
#[cfg(doctest)]
#[doc = include_str!("../docs/library.md")]
struct Guide;
