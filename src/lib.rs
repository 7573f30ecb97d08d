//! Lattices over k\[t\] and Riemann-Roch spaces, with every answer checkable.
//!
//! This crate implements Bauch's "Lattices over polynomial rings and applications to function fields", over finite
//! fields, the rationals and number fields. All arithmetic is exact. Start from [`Lattice`] or [`Curve`]. [`check()`]
//! has an answer, from here or from another system, judged by an independent implementation.
//!
//! ```
//! use polylat::{Engine, Field, Form, Lattice, Rational, check};
//!
//! let rows = [["t^2", "t^2 + 1", "0"], ["t^3 + t", "t", "t^4 + 1"], ["0", "t^5 + t^4", "t^4"]];
//! let weights = [Rational::new(-1, 2)?, Rational::new(-1, 3)?, Rational::new(-1, 4)?];
//! let lattice = Lattice::new(&Field::new("GF(3)")?, &rows)?.with_weights(weights)?;
//! assert_eq!(format!("{:?}", lattice.minima()), "[5/3, 15/4, 9/2]");
//!
//! let claim = format!("{:?}", lattice.reduce(Form::Reduced).rows());
//! assert!(check(&lattice.to_json(), &claim, Engine::Oracle)?.is_accepted());
//! # Ok::<(), polylat::Error>(())
//! ```
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod answer;
mod api;
mod campaign;
mod check;
mod cli;
mod conform;
mod curve;
mod error;
mod evaluate;
mod factor;
mod field;
mod generate;
mod geometry;
mod lattice;
mod matrix;
mod parallel;
mod poly;
mod problem;
mod reference;
mod script;
mod syntax;
mod tuning;

use polylat_kernels as kernel;

pub use answer::{Form, GroupOrder};
pub use api::{ClosestVector, Field, Inspection, Isometry, Lattice, NormedSpace, Rational, check};
#[doc(hidden)]
pub use campaign::fuzz;
pub use check::{Reason, Verdict, Witness};
#[doc(hidden)]
pub use cli::main as run_command_line;
pub use error::{Error, ErrorKind, Result};
pub use geometry::{Curve, Divisor, Function, Place, Residue, RiemannRochSpace};
#[doc(hidden)]
pub use matrix::random_product;
pub use problem::Engine;
