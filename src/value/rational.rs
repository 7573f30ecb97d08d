//! Exact rational numbers.

use std::fmt;

use dashu_int::IBig;
use dashu_ratio::RBig;
use num_bigint::BigInt;
use num_rational::BigRational;

use super::operators::pad;
use crate::control::{Error, Result};

/// A rational number of any size: a weight, a norm, a radius or a coordinate.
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

    /// The number, if it is an integer.
    pub fn to_integer(&self) -> Option<BigInt> {
        self.0.is_int().then(|| exported(self.0.numerator()))
    }

    /// The number, in the type of the crate `num-rational`.
    pub fn to_big_rational(&self) -> BigRational {
        BigRational::new_raw(exported(self.0.numerator()), exported(self.0.denominator().as_ibig()))
    }

    pub(crate) fn numbers(list: impl IntoIterator<Item = impl Into<Self>>) -> Vec<RBig> {
        list.into_iter().map(|number| number.into().0).collect()
    }

    pub(crate) fn list(numbers: impl IntoIterator<Item = RBig>) -> Vec<Self> {
        numbers.into_iter().map(Self).collect()
    }
}

/// Integers cross between the two libraries as bytes. No arithmetic is done in the foreign one.
pub(super) fn imported(integer: &BigInt) -> IBig {
    IBig::from_le_bytes(&integer.to_signed_bytes_le())
}

pub(super) fn exported(integer: &IBig) -> BigInt {
    BigInt::from_signed_bytes_le(&integer.to_le_bytes())
}

impl From<BigInt> for Rational {
    fn from(integer: BigInt) -> Self {
        Self(imported(&integer).into())
    }
}

impl From<BigRational> for Rational {
    fn from(number: BigRational) -> Self {
        Self(RBig::from_parts_signed(imported(number.numer()), imported(number.denom())))
    }
}

// With a second primitive type, a literal such as 10000000000 would be taken for an `i32`.
impl From<i64> for Rational {
    fn from(integer: i64) -> Self {
        Self(integer.into())
    }
}

impl fmt::Display for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        pad(f, &self.0.to_string())
    }
}

impl fmt::Debug for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
