//! Sums, products and contents of fractions.
//!
//! num-rational takes a binary gcd of every result, integers included, which is quadratic even against 1. The
//! formulas here (Knuth, The Art of Computer Programming, 4.5.1) cancel first, and ask for no gcd on integers.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use crate::budget::{charge, price};

/// The greatest common divisor, by Lehmer's method: Euclid's steps on the leading bits are applied all at once.
/// They are unimodular, so they keep the divisor even where the leading bits mislead.
fn gcd(a: &BigInt, b: &BigInt) -> BigInt {
    let (mut a, mut b) = (a.abs(), b.abs());
    loop {
        if a < b {
            (a, b) = (b, a);
        }
        if b.is_zero() {
            return a;
        }
        charge(price::lehmer_round(&a));
        let shift = a.bits().saturating_sub(126);
        let leading = |n: &BigInt| i128::try_from(n >> shift).expect("126 bits fit");
        // Each row holds a remainder of the leading bits, then its coefficients at a and at b.
        let (mut x, mut y) = ([leading(&a), 1, 0], [leading(&b), 0, 1]);
        if shift == 0 {
            return x[0].gcd(&y[0]).into();
        }
        while y[0] >> 64 != 0 {
            let quotient = x[0] / y[0];
            (x, y) = (y, [0, 1, 2].map(|i| x[i] - quotient * y[i]));
        }
        let apply = |row: [i128; 3]| (&a * row[1] + &b * row[2]).abs();
        let no_step_was_taken = x[2] == 0;
        (a, b) = if no_step_was_taken { (b.clone(), remainder(&a, &b)) } else { (apply(x), apply(y)) };
    }
}

fn times(a: &BigInt, b: &BigInt) -> BigInt {
    charge(price::product(a, b));
    a * b
}

fn quotient(a: &BigInt, b: &BigInt) -> BigInt {
    charge(price::division(a, b));
    a / b
}

fn remainder(a: &BigInt, b: &BigInt) -> BigInt {
    charge(price::division(a, b));
    a % b
}

pub(super) fn sum(x: &BigRational, y: &BigRational) -> BigRational {
    if x.is_integer() && y.is_integer() {
        return (x.numer() + y.numer()).into();
    }
    let common = gcd(x.denom(), y.denom());
    let (x_rest, y_rest) = (quotient(x.denom(), &common), quotient(y.denom(), &common));
    let numerator = times(x.numer(), &y_rest) + times(y.numer(), &x_rest);
    let cancelled = gcd(&numerator, &common);
    BigRational::new_raw(quotient(&numerator, &cancelled), times(&x_rest, &quotient(y.denom(), &cancelled)))
}

pub(super) fn product(x: &BigRational, y: &BigRational) -> BigRational {
    if x.is_integer() && y.is_integer() {
        return times(x.numer(), y.numer()).into();
    }
    let (g, h) = (gcd(x.numer(), y.denom()), gcd(y.numer(), x.denom()));
    BigRational::new_raw(
        times(&quotient(x.numer(), &g), &quotient(y.numer(), &h)),
        times(&quotient(x.denom(), &h), &quotient(y.denom(), &g)),
    )
}

/// The least common multiple of positive integers.
pub(super) fn lcm(a: &BigInt, b: &BigInt) -> BigInt {
    if remainder(a, b).is_zero() { a.clone() } else { times(a, &quotient(b, &gcd(a, b))) }
}

/// The numerator over a multiple of the denominator.
pub(super) fn numerator_over(x: &BigRational, denominator: &BigInt) -> BigInt {
    times(x.numer(), &quotient(denominator, x.denom()))
}

/// The fraction with a positive denominator.
pub(super) fn in_lowest_terms(numerator: &BigInt, denominator: &BigInt) -> BigRational {
    let common = gcd(numerator, denominator);
    BigRational::new_raw(quotient(numerator, &common), quotient(denominator, &common))
}

/// The largest fraction of which all these are integer multiples, and 1 if they are all zero.
pub(super) fn content<'a>(fractions: impl IntoIterator<Item = &'a BigRational>) -> BigRational {
    let (mut numerator, mut denominator) = (BigInt::zero(), BigInt::one());
    for x in fractions {
        numerator = gcd(&numerator, x.numer());
        denominator = times(&denominator, &quotient(x.denom(), &gcd(&denominator, x.denom())));
    }
    if numerator.is_zero() { BigRational::one() } else { BigRational::new_raw(numerator, denominator) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lehmers_gcd_is_the_binary_one() {
        // Neighbours and multiples, on both sides of 64 and of 126 bits.
        let powers = [0, 1, 39, 40, 41, 79, 80, 81, 500].map(|exponent| BigInt::from(3).pow(exponent));
        let near = |p: &BigInt| [p - 1, p.clone(), -p, p + 2, p * p - 1, p << 70, (p + 5) * &powers[6]];
        let numbers: Vec<BigInt> = powers.iter().flat_map(near).collect();
        for (a, b) in numbers.iter().flat_map(|a| numbers.iter().map(move |b| (a, b))) {
            assert_eq!(gcd(a, b), a.gcd(b), "{a} and {b}");
        }
    }
}
