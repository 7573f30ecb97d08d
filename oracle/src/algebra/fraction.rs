//! Sums, products and contents of fractions.
//!
//! num-rational takes a binary gcd of every result, integers included, which is quadratic even against 1. The
//! formulas here (Knuth, The Art of Computer Programming, 4.5.1) cancel first, and ask for no gcd on integers.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

/// The greatest common divisor, after Euclid's steps have brought the operands to a like size.
fn gcd(a: &BigInt, b: &BigInt) -> BigInt {
    let (large, small) = if a.magnitude() < b.magnitude() { (b, a) } else { (a, b) };
    if small.is_zero() {
        return large.abs();
    }
    let remainder = large % small;
    if remainder.bits() + 64 < small.bits() { gcd(small, &remainder) } else { small.gcd(&remainder) }
}

pub(super) fn sum(x: &BigRational, y: &BigRational) -> BigRational {
    if x.is_integer() && y.is_integer() {
        return (x.numer() + y.numer()).into();
    }
    let common = gcd(x.denom(), y.denom());
    let (x_rest, y_rest) = (x.denom() / &common, y.denom() / &common);
    let numerator = x.numer() * y_rest + y.numer() * &x_rest;
    let cancelled = gcd(&numerator, &common);
    BigRational::new_raw(numerator / &cancelled, x_rest * (y.denom() / cancelled))
}

pub(super) fn product(x: &BigRational, y: &BigRational) -> BigRational {
    if x.is_integer() && y.is_integer() {
        return (x.numer() * y.numer()).into();
    }
    let (g, h) = (gcd(x.numer(), y.denom()), gcd(y.numer(), x.denom()));
    BigRational::new_raw((x.numer() / &g) * (y.numer() / &h), (x.denom() / h) * (y.denom() / g))
}

/// The largest fraction of which all these are integer multiples, and 1 if they are all zero.
pub(super) fn content<'a>(fractions: impl IntoIterator<Item = &'a BigRational>) -> BigRational {
    let (mut numerator, mut denominator) = (BigInt::zero(), BigInt::one());
    for x in fractions {
        numerator = gcd(&numerator, x.numer());
        denominator *= x.denom() / gcd(&denominator, x.denom());
    }
    if numerator.is_zero() { BigRational::one() } else { BigRational::new_raw(numerator, denominator) }
}
