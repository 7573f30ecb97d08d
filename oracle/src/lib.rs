//! The definitions of Jens-Dietrich Bauch's "Lattices over polynomial rings and applications to function fields",
//! written plainly, to hold other implementations against.
//!
//! This crate is polylat's specification. It has its own arithmetic, no tuning and no caches, and suits small inputs.
//! Each function names the statement of the paper that it implements. Where the paper gives two characterisations,
//! both are computed. Assertions stay on in release builds, and a failed one is a bug: bad input is an [`Error`].
//!
//! Throughout, k is a [`Field`], A = k\[t\], K = k(t), and A_inf is the ring of the functions of degree at most 0.
//! Vectors are rows. The norm of a vector x is the largest deg x_j + w_j, for a rational weight w_j in each column.
//! The norm of 0 is minus infinity, written `None`.
//!
//! # Example
//!
//! The paper's example over GF(3), and then a test of somebody's answer to it.
//!
//! ```
//! use polylat_oracle::{BigRational, Claim, Field, Form, Lattice, Matrix, judge};
//!
//! let rationals = |texts: [&str; 3]| texts.map(|text| text.parse::<BigRational>().unwrap()).to_vec();
//! // Each entry is a list of coefficients, from degree 0 upward.
//! let rows = Matrix::from_integers(
//!     &Field::prime(3)?,
//!     &[
//!         &[&[0, 0, 1], &[1, 0, 1], &[]],
//!         &[&[0, 1, 0, 1], &[0, 1], &[1, 0, 0, 0, 1]],
//!         &[&[], &[0, 0, 0, 0, 1, 1], &[0, 0, 0, 0, 1]],
//!     ],
//! )?;
//! let lattice = Lattice::new(rows.clone(), rationals(["-1/2", "-1/3", "-1/4"]))?;
//! assert_eq!(lattice.minima(), rationals(["5/3", "15/4", "9/2"]));
//! assert_eq!(lattice.defect(), "1/6".parse().ok());
//!
//! // One step mends the last row.
//! let reduction = lattice.reduction(Form::Reduced);
//! assert_eq!(format!("{:?}", reduction.steps()[0].vector), "[2*t^5, t^4 + 2*t^3, t^4]");
//!
//! // A true claim has no reason against it.
//! let claim = Claim::new(reduction.basis().clone()).with_transform(reduction.transform());
//! assert_eq!(judge(&lattice, &claim)?, []);
//! assert_eq!(judge(&lattice, &Claim::new(rows))?[0].code(), "not-reduced");
//! # Ok::<(), polylat_oracle::Error>(())
//! ```
//!
//! # Where to look
//!
//! | for | see |
//! | --- | --- |
//! | arithmetic | [`Field`], [`Element`], [`Polynomial`], [`RationalFunction`], [`Matrix`], [`Random`] |
//! | norms | [`NormedSpace`] for weights, and [`Norm`] for any orthonormal basis |
//! | reducedness, defect, minima, balls, membership, closest vectors | [`Lattice`] |
//! | Algorithms 1, 2 and 3 | [`Lattice::reduction`], [`Reduction`], [`Step`] |
//! | isometries | [`IsometryGroup`], [`Lattice::isometry_to`], [`NormedSpace::isometry_to`] |
//! | modules given by equations | [`Lattice::approximants`], [`Lattice::relations`], [`Lattice::left_kernel`] |
//! | judging an answer | [`judge`], [`Claim`], [`Refutation`] |
//! | giving up on an input that is too hard | [`within_budget`], [`set_checkpoint`] |

#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod algebra;
mod budget;
mod error;
#[doc(hidden)]
pub mod evidence;
mod factor;
mod function_field;
mod judge;
mod lattice;
mod random;

pub use algebra::{Element, Field, Matrix, Polynomial, RationalFunction, Ring, Scalar};
pub use budget::{charge, set_checkpoint, within_budget};
pub use error::{Error, Result};
#[doc(hidden)]
pub use function_field::evidence as curve_evidence;
pub use function_field::{
    BasisKind, Divisor, DivisorClaim, DivisorRefutation, Function, FunctionField, Ideal, Place, Pole, Side,
    judge_divisor,
};
pub use judge::{BallFault, Claim, Refutation, TransformFault, judge};
pub use lattice::{
    Closest, Form, GroupOrder, IsometryGroup, Lattice, LatticeIsometry, Norm, NormedSpace, PopovCondition,
    PopovFault, Reduction, SpaceIsometry, Step,
};
pub use num_bigint::{BigInt, BigUint};
pub use num_rational::BigRational;
pub use random::Random;
