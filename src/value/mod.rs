//! The public values. This is the one place where a field that is chosen at run time becomes a concrete type.
//!
//! Each value is a [`Field`] and an [`Erased`] datum of the generic layers. A method opens the field with
//! `with_field!`, and with it the datum. So everything above this layer is compiled once.

mod element;
mod erased;
mod field;
pub(crate) mod formula;
mod geometry;
mod lattice;
mod limbs;
mod matrix;
mod operators;
mod polynomial;
mod rational;
mod rational_function;

pub use element::Element;
use erased::Erased;
pub use field::Field;
pub(crate) use geometry::sum_text;
pub use geometry::{Curve, Divisor, Function, Place, Residue, RiemannRochSpace};
pub use lattice::{Claim, Closest, GroupOrder, Inspection, Isometry, Lattice, NormedSpace, Reduction};
pub(crate) use lattice::{admit_ball, admit_solutions, require_weights};
pub use matrix::Matrix;
pub use polynomial::Polynomial;
pub use rational::Rational;
pub use rational_function::RationalFunction;
