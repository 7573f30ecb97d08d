//! The operators and conversions that follow from each type's own arithmetic.
//!
//! Operands of two types are both taken to the larger one: elements, then polynomials, then rational functions.

use std::fmt;
use std::ops::{Add, AddAssign, Div, Mul, MulAssign, Neg, Sub, SubAssign};

use super::{Element, Matrix, Polynomial, RationalFunction};
use crate::control::{Error, Result};

pub(super) fn division_by_zero() -> Error {
    Error::input("division by zero")
}

/// An operator has no way to return an error.
#[track_caller]
pub(super) fn or_panic<T>(outcome: Result<T>) -> T {
    match outcome {
        Ok(value) => value,
        Err(error) => panic!("{error}"),
    }
}

/// Writes a value whole. Given a precision, `Formatter::pad` would cut it short, and so show another value.
pub(super) fn pad(f: &mut fmt::Formatter<'_>, text: &str) -> fmt::Result {
    if f.precision().is_some() { write!(f, "{text:0$}", f.width().unwrap_or(0)) } else { f.pad(text) }
}

macro_rules! conversions {
    ($($from:ty => $to:ty: $convert:expr;)*) => {$(
        impl From<$from> for $to {
            #[inline]
            fn from(value: $from) -> Self {
                $convert(value)
            }
        }
    )*};
}

conversions! {
    &Element => Element: Element::clone;
    Element => Polynomial: |constant| Polynomial::from(&constant);
    &Polynomial => Polynomial: Polynomial::clone;
    Element => RationalFunction: |constant| Polynomial::from(constant).into();
    &Element => RationalFunction: |constant| Polynomial::from(constant).into();
    &Polynomial => RationalFunction: |polynomial| Polynomial::clone(polynomial).into();
    &RationalFunction => RationalFunction: RationalFunction::clone;
    &Matrix => Matrix: Matrix::clone;
}

macro_rules! operator {
    ($operator:ident $method:ident, $left:ty, $right:ty => $output:ty, |$a:ident, $b:ident| $body:expr) => {
        impl $operator<$right> for $left {
            type Output = $output;

            #[inline]
            #[track_caller]
            fn $method(self, $b: $right) -> $output {
                let $a = self;
                $body
            }
        }
    };
}

/// One operator on two types, by value and by reference.
macro_rules! between {
    ($operator:ident $method:ident $checked:ident: $($left:ty, $right:ty => $output:ty;)*) => {$(
        operator!($operator $method, &$left, &$right => $output, |a, b| {
            or_panic(<$output>::from(a).$checked(&<$output>::from(b)))
        });
        operator!($operator $method, &$left, $right => $output, |a, b| a.$method(&b));
        operator!($operator $method, $left, &$right => $output, |a, b| (&a).$method(b));
        operator!($operator $method, $left, $right => $output, |a, b| (&a).$method(&b));
    )*};
}

/// One operator on all the scalars. `$polynomials` is what it makes of two polynomials.
macro_rules! on_scalars {
    ($operator:ident $method:ident $checked:ident, $polynomials:ty) => {
        between! { $operator $method $checked:
            Element, Element => Element;
            Element, Polynomial => $polynomials;
            Polynomial, Element => $polynomials;
            Polynomial, Polynomial => $polynomials;
            Element, RationalFunction => RationalFunction;
            RationalFunction, Element => RationalFunction;
            Polynomial, RationalFunction => RationalFunction;
            RationalFunction, Polynomial => RationalFunction;
            RationalFunction, RationalFunction => RationalFunction;
        }
        on_scalars!(@integers $operator $method: Element => Element, &Element => Element,
            Polynomial => $polynomials, &Polynomial => $polynomials,
            RationalFunction => RationalFunction, &RationalFunction => RationalFunction);
    };
    (@integers $operator:ident $method:ident: $($scalar:ty => $output:ty),*) => {$(
        operator!($operator $method, $scalar, i64 => $output, |a, n| {
            let b = a.field().integer(n);
            a.$method(b)
        });
        operator!($operator $method, i64, $scalar => $output, |n, b| b.field().integer(n).$method(b));
    )*};
}

on_scalars!(Add add try_add, Polynomial);
on_scalars!(Sub sub try_sub, Polynomial);
on_scalars!(Mul mul try_mul, Polynomial);
on_scalars!(Div div try_div, RationalFunction);
between!(Add add try_add: Matrix, Matrix => Matrix;);
between!(Sub sub try_sub: Matrix, Matrix => Matrix;);
between!(Mul mul try_mul: Matrix, Matrix => Matrix;);

macro_rules! derived {
    ($($type:ty),*) => {$(
        derived!(@assigning $type: AddAssign add_assign Add add, SubAssign sub_assign Sub sub, MulAssign mul_assign Mul mul);

        impl Neg for $type {
            type Output = Self;

            #[inline]
            fn neg(self) -> Self {
                -&self
            }
        }

        impl Eq for $type {}

        impl fmt::Debug for $type {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::Display::fmt(self, f)
            }
        }
    )*};
    (@assigning $type:ty: $($assign:ident $assign_method:ident $operator:ident $method:ident),*) => {$(
        impl<T> $assign<T> for $type
        where
            Self: $operator<T, Output = Self>,
        {
            #[track_caller]
            fn $assign_method(&mut self, other: T) {
                *self = self.clone().$method(other);
            }
        }
    )*};
}

derived!(Element, Polynomial, RationalFunction, Matrix);
