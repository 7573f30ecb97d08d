//! Values as text, with explicit `*` and `^`, as SageMath, Magma and PARI/GP read them.

use std::fmt::{self, Debug, Display, Formatter};

use super::element::Value;
use super::field::Kind;
use super::{Element, Field, Matrix, Polynomial, RationalFunction, Ring};
use crate::budget::{charge, price};

impl Polynomial {
    /// The polynomial as text, in the given variable. `Display` uses `t`.
    pub fn to_string_in(&self, variable: &str) -> String {
        let terms = self.coefficients().iter().enumerate().rev().filter(|(_, c)| !c.is_zero());
        let terms: Vec<String> = terms.map(|(degree, c)| term(&c.to_string(), variable, degree)).collect();
        if terms.is_empty() { "0".to_owned() } else { terms.join(" + ").replace("+ -", "- ") }
    }
}

impl RationalFunction {
    /// The function as text, in the given variable. `Display` uses `t`.
    pub fn to_string_in(&self, variable: &str) -> String {
        let [above, below] = [self.numerator(), self.denominator()].map(|part| part.to_string_in(variable));
        if self.denominator().is_one() { above } else { format!("{}/{}", factor(&above), factor(&below)) }
    }
}

pub(crate) fn term(coefficient: &str, variable: &str, degree: usize) -> String {
    let power = match degree {
        0 => return coefficient.to_owned(),
        1 => variable.to_owned(),
        _ => format!("{variable}^{degree}"),
    };
    match coefficient {
        "1" => power,
        "-1" => format!("-{power}"),
        _ => format!("{}*{power}", factor(coefficient)),
    }
}

/// Puts a sum in brackets. Only sums are printed with spaces.
fn factor(text: &str) -> String {
    if text.contains(' ') { format!("({text})") } else { text.to_owned() }
}

impl Display for Field {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match &*self.0 {
            Kind::Rationals => write!(f, "QQ"),
            Kind::Prime(p) => write!(f, "GF({p})"),
            Kind::Extension { modulus, generator } => {
                write!(f, "{}[{generator}]/({})", modulus.field(), modulus.to_string_in(generator))
            }
        }
    }
}

impl Display for Element {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match (&self.value, &*self.field.0) {
            (Value::Fraction(a), _) => {
                charge(price::digits(a.numer()) + price::digits(a.denom()));
                write!(f, "{a}")
            }
            (Value::Residue(a), _) => {
                charge(price::digits(a));
                write!(f, "{a}")
            }
            (Value::Class(a), Kind::Extension { generator, .. }) => f.write_str(&a.to_string_in(generator)),
            _ => unreachable!("a value is of its field's kind"),
        }
    }
}

impl Display for Polynomial {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(&self.to_string_in("t"))
    }
}

impl Display for RationalFunction {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(&self.to_string_in("t"))
    }
}

impl<T: Ring> Display for Matrix<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}", self.rows())
    }
}

impl<T: Ring> Debug for Matrix<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Display::fmt(self, f)
    }
}

macro_rules! debug_as_display {
    ($($type:ty),*) => {$(
        impl Debug for $type {
            fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
                Display::fmt(self, f)
            }
        }
    )*};
}

debug_as_display!(Field, Element, Polynomial, RationalFunction);
