//! The elements of the constant field k.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;

use super::field::Kind;
use super::ring::Arithmetic;
use super::{Field, Polynomial, fraction, words};
use crate::budget::{charge, price};
use crate::{Error, Result};

/// An element of a [`Field`], which makes it: see [`Field::integer`] and [`Field::generator`].
#[derive(PartialEq, Eq, Hash)]
pub struct Element {
    pub(super) field: Field,
    pub(super) value: Value,
}

/// The normal form of an element, so that equal elements have equal values.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Value {
    /// In lowest terms.
    Fraction(BigRational),
    /// At least 0, and less than p.
    Residue(BigInt),
    /// Of lower degree than the modulus.
    Class(Polynomial),
}

impl Value {
    /// The price of a copy or a sum. The coefficients of a class are charged on their own.
    pub(super) fn price_of_copy(&self) -> u64 {
        match self {
            Value::Fraction(a) => price::linear(a.numer()) + price::linear(a.denom()),
            Value::Residue(a) => price::linear(a),
            Value::Class(_) => 0,
        }
    }
}

impl Clone for Element {
    fn clone(&self) -> Element {
        self.field.with_value(self.value.clone())
    }
}

impl Element {
    /// The inverse. That of 0 is an error.
    pub fn inverse(&self) -> Result<Element> {
        if self.is_zero() {
            return Err(Error::DivisionByZero);
        }
        Ok(self.field.with_value(match (&self.value, &*self.field.0) {
            (Value::Fraction(a), _) => Value::Fraction(a.recip()),
            (Value::Residue(a), Kind::Prime(p)) => {
                charge(price::product(a, p) + 5 * price::euclid(a));
                Value::Residue(a.modinv(p).expect("p is a prime"))
            }
            (Value::Class(a), Kind::Extension { modulus, generator }) => {
                let (gcd, inverse, _) = a.extended_gcd(modulus);
                if !gcd.is_one() {
                    return Err(Error::ReducibleModulus(modulus.to_string_in(generator)));
                }
                Value::Class(inverse)
            }
            _ => unreachable!("a value is of its field's kind"),
        }))
    }

    /// The quotient. Division by 0 is an error.
    pub fn divide(&self, divisor: &Element) -> Result<Element> {
        self.field.check_same(&divisor.field)?;
        Ok(self * divisor.inverse()?)
    }

    /// An element of QQ as a fraction, or one of GF(p) as an integer from 0 to p - 1. `None` in an extension.
    pub fn to_rational(&self) -> Option<BigRational> {
        match &self.value {
            Value::Fraction(a) => Some(a.clone()),
            Value::Residue(a) => Some(a.clone().into()),
            Value::Class(_) => None,
        }
    }

    /// An element of an extension as a polynomial over the base field, of lower degree than the modulus.
    pub fn representative(&self) -> Option<&Polynomial> {
        match &self.value {
            Value::Class(a) => Some(a),
            _ => None,
        }
    }

    /// The coordinates over QQ, of which there are none in a finite field.
    fn rational_coordinates(&self) -> Vec<&BigRational> {
        match &self.value {
            Value::Fraction(a) => vec![a],
            Value::Residue(_) => Vec::new(),
            Value::Class(a) => a.coefficients().iter().flat_map(Element::rational_coordinates).collect(),
        }
    }

    fn common_kind(&self, other: &Element) -> &Kind {
        assert!(self.field == other.field, "the operands lie over different fields");
        &self.field.0
    }
}

/// The constant by which to divide some polynomials so that their coefficients have coprime integer coordinates.
/// Over a finite field it is 1.
pub(crate) fn content<'a>(field: &Field, polynomials: impl IntoIterator<Item = &'a Polynomial>) -> Element {
    if !field.characteristic().is_zero() {
        return field.one();
    }
    let coefficients = polynomials.into_iter().flat_map(Polynomial::coefficients);
    let content = fraction::content(coefficients.flat_map(Element::rational_coordinates));
    field.embed(&Field::rationals().with_value(Value::Fraction(content))).expect("the tower starts at QQ")
}

impl Arithmetic for Element {
    fn from_constant(constant: Element) -> Element {
        constant
    }

    fn constant_field(&self) -> &Field {
        &self.field
    }

    fn vanishes(&self) -> bool {
        match &self.value {
            Value::Fraction(a) => a.is_zero(),
            Value::Residue(a) => a.is_zero(),
            Value::Class(a) => a.is_zero(),
        }
    }

    fn plus(&self, other: &Element) -> Element {
        self.field.with_value(match (&self.value, &other.value, self.common_kind(other)) {
            (Value::Fraction(a), Value::Fraction(b), _) => Value::Fraction(fraction::sum(a, b)),
            (Value::Residue(a), Value::Residue(b), Kind::Prime(p)) => Value::Residue((a + b) % p),
            (Value::Class(a), Value::Class(b), _) => Value::Class(a + b),
            _ => unreachable!("a value is of its field's kind"),
        })
    }

    fn times(&self, other: &Element) -> Element {
        self.field.with_value(match (&self.value, &other.value, self.common_kind(other)) {
            (Value::Fraction(a), Value::Fraction(b), _) => Value::Fraction(fraction::product(a, b)),
            (Value::Residue(a), Value::Residue(b), Kind::Prime(p)) => {
                charge(price::modular_product(a, b));
                Value::Residue(a * b % p)
            }
            (Value::Class(a), Value::Class(b), Kind::Extension { modulus, .. }) => {
                Value::Class(words::product_modulo(a, b, modulus))
            }
            _ => unreachable!("a value is of its field's kind"),
        })
    }

    fn negated(&self) -> Element {
        self.field.with_value(match (&self.value, &*self.field.0) {
            (Value::Fraction(a), _) => Value::Fraction(-a),
            (Value::Residue(a), Kind::Prime(p)) => Value::Residue((p - a) % p),
            (Value::Class(a), _) => Value::Class(-a),
            _ => unreachable!("a value is of its field's kind"),
        })
    }
}
