//! The constant field k.

use std::sync::Arc;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_rational::BigRational;

use super::element::Value;
use super::primality::is_prime;
use super::{Element, Polynomial};
use crate::budget::{charge, price};
use crate::{Error, Result};

/// The rational numbers, a prime field, or a simple extension of another field. Cloning is cheap.
///
/// ```
/// use polylat_oracle::{Field, Polynomial};
///
/// let gf3 = Field::prime(3)?;
/// let gf9 = Field::extension(&Polynomial::from_integers(&gf3, &[1, 0, 1]), "a")?;
/// assert_eq!(gf9.to_string(), "GF(3)[a]/(a^2 + 1)");
/// assert_eq!(gf9.generator().pow(2u32), gf9.integer(-1));
/// assert!(Field::prime(9).is_err());
/// # Ok::<(), polylat_oracle::Error>(())
/// ```
#[derive(PartialEq, Eq, Hash)]
pub struct Field(pub(super) Arc<Kind>);

/// Every value holds its field, so this is where making or copying one is charged.
impl Clone for Field {
    fn clone(&self) -> Field {
        charge(price::VALUE);
        Field(self.0.clone())
    }
}

#[derive(PartialEq, Eq, Hash)]
pub(super) enum Kind {
    Rationals,
    Prime(BigInt),
    /// The modulus is monic, and lies over the base field.
    Extension {
        modulus: Polynomial,
        generator: String,
    },
}

impl Field {
    /// The rational numbers.
    pub fn rationals() -> Field {
        Field(Arc::new(Kind::Rationals))
    }

    /// GF(p), for a prime of any size. Any other p is an error.
    pub fn prime(p: impl Into<BigInt>) -> Result<Field> {
        let p = p.into();
        match p.to_biguint() {
            None => Err(Error::Undefined("the order of a field cannot be negative")),
            Some(composite) if !is_prime(&p) => Err(Error::NotPrime(composite)),
            Some(_) => Ok(Field(Arc::new(Kind::Prime(p)))),
        }
    }

    /// k\[a\]/(modulus), where k is the field of the modulus and a prints as `generator`. A reducible modulus is
    /// an error.
    pub fn extension(modulus: &Polynomial, generator: &str) -> Result<Field> {
        if !modulus.is_irreducible() {
            return Err(Error::ReducibleModulus(modulus.to_string_in(generator)));
        }
        Ok(Field::extension_by_irreducible(modulus, generator))
    }

    /// The same as [`Field::extension`], for a modulus that is known to be irreducible.
    pub(crate) fn extension_by_irreducible(modulus: &Polynomial, generator: &str) -> Field {
        Field(Arc::new(Kind::Extension { modulus: modulus.monic(), generator: generator.to_owned() }))
    }

    /// The monic modulus of an extension.
    pub fn modulus(&self) -> Option<&Polynomial> {
        match &*self.0 {
            Kind::Extension { modulus, .. } => Some(modulus),
            _ => None,
        }
    }

    /// The field that an extension extends.
    pub fn base(&self) -> Option<&Field> {
        self.modulus().map(Polynomial::field)
    }

    /// The degree over the base field, and 1 where there is none.
    pub fn degree(&self) -> usize {
        self.modulus().and_then(Polynomial::degree).unwrap_or(1)
    }

    /// The characteristic: a prime, or 0.
    pub fn characteristic(&self) -> BigUint {
        match &*self.0 {
            Kind::Rationals => BigUint::ZERO,
            Kind::Prime(p) => p.magnitude().clone(),
            Kind::Extension { modulus, .. } => modulus.field().characteristic(),
        }
    }

    /// The number of elements, when it is finite.
    pub fn order(&self) -> Option<BigUint> {
        match &*self.0 {
            Kind::Rationals => None,
            Kind::Prime(p) => Some(p.magnitude().clone()),
            Kind::Extension { modulus, .. } => Some(num_traits::pow(modulus.field().order()?, self.degree())),
        }
    }

    /// The element 0.
    pub fn zero(&self) -> Element {
        self.integer(0)
    }

    /// The element 1.
    pub fn one(&self) -> Element {
        self.integer(1)
    }

    /// The image of an integer.
    pub fn integer(&self, n: impl Into<BigInt>) -> Element {
        let n: BigInt = n.into();
        self.with_value(match &*self.0 {
            Kind::Rationals => Value::Fraction(n.into()),
            Kind::Prime(p) => {
                charge(price::product(&n, p));
                Value::Residue(n.mod_floor(p))
            }
            Kind::Extension { modulus, .. } => Value::Class(modulus.field().integer(n).into()),
        })
    }

    /// The image of a fraction. It is an error when the characteristic divides the denominator.
    pub fn rational(&self, q: &BigRational) -> Result<Element> {
        self.integer(q.numer().clone()).divide(&self.integer(q.denom().clone()))
    }

    /// The class of the variable in an extension, and 1 in any other field.
    pub fn generator(&self) -> Element {
        match self.modulus() {
            Some(modulus) => {
                self.with_value(Value::Class(Polynomial::variable(modulus.field()).modulo(modulus)))
            }
            None => self.one(),
        }
    }

    /// The class in an extension of a polynomial over its base field.
    pub fn class_of(&self, polynomial: &Polynomial) -> Result<Element> {
        match self.modulus() {
            Some(modulus) if modulus.field() == polynomial.field() => {
                Ok(self.with_value(Value::Class(polynomial.modulo(modulus))))
            }
            _ => Err(Error::DifferentFields),
        }
    }

    /// The image of an element of this field, or of a field below it in its tower.
    pub fn embed(&self, element: &Element) -> Result<Element> {
        if element.field() == self {
            return Ok(element.clone());
        }
        self.class_of(&self.base().ok_or(Error::DifferentFields)?.embed(element)?.into())
    }

    pub(super) fn with_value(&self, value: Value) -> Element {
        charge(value.price_of_copy());
        Element { field: self.clone(), value }
    }

    /// Succeeds when `other` is this field.
    pub(crate) fn check_same(&self, other: &Field) -> Result<()> {
        if self == other { Ok(()) } else { Err(Error::DifferentFields) }
    }
}
