//! Exact rational numbers.

use std::fmt;
use std::str::FromStr;

use dashu_ratio::RBig;

use crate::error::{Error, Result};
use crate::syntax::{Limits, Source, read_rational};

/// A rational number of any size: a weight, a norm or a radius.
///
/// ```
/// use polylat::Rational;
///
/// assert_eq!("-0.25".parse::<Rational>()?, Rational::new(1, -4)?);
/// assert_eq!(Rational::new(10, 6)?.to_string(), "5/3");
/// assert_eq!("10^50".parse::<Rational>()?.to_ratio(), None);
/// # Ok::<(), polylat::Error>(())
/// ```
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Rational(pub(crate) RBig);

impl Rational {
    /// The quotient of two integers. The denominator 0 is an error.
    pub fn new(numerator: i64, denominator: i64) -> Result<Self> {
        if denominator == 0 {
            return Err(Error::input("division by zero"));
        }
        Ok(Self(RBig::from(numerator) / RBig::from(denominator)))
    }

    /// The numerator and the positive denominator in lowest terms, if they fit.
    pub fn to_ratio(&self) -> Option<(i128, i128)> {
        Some((self.0.numerator().try_into().ok()?, self.0.denominator().try_into().ok()?))
    }

    pub(crate) fn list(numbers: impl IntoIterator<Item = RBig>) -> Vec<Self> {
        numbers.into_iter().map(Self).collect()
    }
}

impl From<i64> for Rational {
    fn from(integer: i64) -> Self {
        Self(integer.into())
    }
}

impl FromStr for Rational {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        read_rational(&Source::new("rational", text).text(), &Limits::default()).map(Self)
    }
}

impl fmt::Display for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0.to_string())
    }
}

impl fmt::Debug for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
