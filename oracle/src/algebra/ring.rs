//! What k, A = k\[t\] and K = k(t) have in common.

use std::fmt::{Debug, Display};
use std::ops::{Add, Mul, Neg, Sub};

use num_bigint::BigUint;

use super::{Element, Field, Polynomial, RationalFunction};

/// The entries of a [`Matrix`](crate::Matrix): [`Element`], [`Polynomial`] or [`RationalFunction`].
///
/// All three have `+`, `-` and `*`, on values and on references. The operators panic on operands over different
/// fields. Division can fail, so it is a method.
pub trait Ring: Arithmetic + Clone + Eq + Debug + Display {}

/// The operations behind the operators. Other crates cannot name this trait, so it seals [`Ring`].
pub trait Arithmetic: Sized {
    fn from_constant(constant: Element) -> Self;
    fn constant_field(&self) -> &Field;
    fn vanishes(&self) -> bool;
    fn plus(&self, other: &Self) -> Self;
    fn times(&self, other: &Self) -> Self;
    fn negated(&self) -> Self;
}

/// `base` to the power `exponent`, by squaring, with `reduce` applied to each product.
pub(super) fn power<T: Ring>(base: &T, exponent: &BigUint, reduce: impl Fn(T) -> T) -> T {
    let mut result = reduce(T::from_constant(base.constant_field().one()));
    for bit in (0..exponent.bits()).rev() {
        result = reduce(result.times(&result));
        if exponent.bit(bit) {
            result = reduce(result.times(base));
        }
    }
    result
}

macro_rules! operator {
    ($ring:ty, $operator:ident, $method:ident, $formula:expr) => {
        operator!($ring, $operator, $method, $formula, $ring, $ring);
        operator!($ring, $operator, $method, $formula, $ring, &$ring);
        operator!($ring, $operator, $method, $formula, &$ring, $ring);
        operator!($ring, $operator, $method, $formula, &$ring, &$ring);
    };
    ($ring:ty, $operator:ident, $method:ident, $formula:expr, $left:ty, $right:ty) => {
        impl $operator<$right> for $left {
            type Output = $ring;
            fn $method(self, other: $right) -> $ring {
                let formula: fn(&$ring, &$ring) -> $ring = $formula;
                formula(&self, &other)
            }
        }
    };
}

macro_rules! ring {
    ($ring:ty) => {
        impl Ring for $ring {}

        operator!($ring, Add, add, |a, b| a.plus(b));
        operator!($ring, Sub, sub, |a, b| a.plus(&b.negated()));
        operator!($ring, Mul, mul, |a, b| a.times(b));

        impl Neg for $ring {
            type Output = $ring;
            fn neg(self) -> $ring {
                self.negated()
            }
        }

        impl Neg for &$ring {
            type Output = $ring;
            fn neg(self) -> $ring {
                self.negated()
            }
        }

        impl $ring {
            /// The constant field k.
            pub fn field(&self) -> &Field {
                self.constant_field()
            }

            /// Whether this is 0.
            pub fn is_zero(&self) -> bool {
                self.vanishes()
            }

            /// Whether this is 1.
            pub fn is_one(&self) -> bool {
                *self == Self::from_constant(self.field().one())
            }

            /// A power, with 0^0 = 1.
            pub fn pow(&self, exponent: impl Into<BigUint>) -> Self {
                power(self, &exponent.into(), |product| product)
            }
        }
    };
}

ring!(Element);
ring!(Polynomial);
ring!(RationalFunction);
