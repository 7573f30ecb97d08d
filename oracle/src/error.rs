//! What can be wrong with an input.

use std::fmt;

use num_bigint::BigUint;

use crate::function_field::equation_text;
use crate::{Place, Polynomial};

/// The result of a function that examines its input.
pub type Result<T> = std::result::Result<T, Error>;

/// A fault in the input. A fault in the oracle itself is a failed assertion instead.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The order asked of a prime field is not a prime.
    NotPrime(BigUint),
    /// The modulus of an extension, as printed here, is constant or has a proper factor.
    ReducibleModulus(String),
    /// A division by zero.
    DivisionByZero,
    /// Values over different fields were brought together.
    DifferentFields,
    /// A row, a list or a matrix has the wrong size.
    #[non_exhaustive]
    WrongSize {
        /// What was counted.
        what: &'static str,
        /// The count that fits.
        expected: usize,
        /// The count that was given.
        found: usize,
    },
    /// The rows had to be linearly independent, and are not.
    DependentRows,
    /// The equation of a curve has a proper factor. These are its coefficients in y, from degree 0 upward.
    ReducibleCurve(Vec<Polynomial>),
    /// The derivative by y of the equation of a curve is 0.
    #[non_exhaustive]
    InseparableCurve {
        /// Whether the derivative by x is not 0, so that exchanging x and y mends it.
        separable_in_x: bool,
    },
    /// One place was asked for, and these were found, with their multiplicities.
    NotOnePlace(Vec<(Place, i64)>),
    /// The answer, which the text names, is too large to write out.
    TooLarge(&'static str),
    /// An argument lies outside the domain of a definition. The text says how.
    Undefined(&'static str),
}

impl Error {
    /// Succeeds when a count is the expected one.
    pub(crate) fn check_size(what: &'static str, expected: usize, found: usize) -> Result<()> {
        if expected == found { Ok(()) } else { Err(Error::WrongSize { what, expected, found }) }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Error::NotPrime(p) => write!(f, "{p} is not a prime"),
            Error::ReducibleModulus(modulus) => write!(f, "the modulus {modulus} is not irreducible"),
            Error::DivisionByZero => write!(f, "division by zero"),
            Error::DifferentFields => write!(f, "the values lie over different fields"),
            Error::WrongSize { what, expected, found } => {
                write!(f, "expected {expected} {what}, found {found}")
            }
            Error::DependentRows => write!(f, "the rows are linearly dependent"),
            Error::ReducibleCurve(factor) => {
                write!(f, "the equation has the factor {}", equation_text(factor))
            }
            Error::InseparableCurve { separable_in_x } => {
                let remedy = if *separable_in_x { "; exchange x and y" } else { "" };
                write!(f, "the equation is inseparable in y{remedy}")
            }
            Error::NotOnePlace(places) => {
                let terms: Vec<_> = places.iter().map(|(place, times)| format!("{times}*{place}")).collect();
                let found = if terms.is_empty() { "none".to_owned() } else { terms.join(" + ") };
                write!(f, "expected one place, found {found}")
            }
            Error::TooLarge(what) => write!(f, "{what} is too large to write out"),
            Error::Undefined(why) => write!(f, "{why}"),
        }
    }
}

impl std::error::Error for Error {}
