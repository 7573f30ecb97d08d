//! The elements of a function field.

use std::fmt;
use std::ops::{Add, Mul, Neg, Sub};

use super::{Curve, Divisor, Place, Residue};
use crate::curve::{Handle, check_size};
use crate::error::{Error, Result};
use crate::syntax::TermKind;

/// A rational function on a [`Curve`]. It prints as a polynomial in x and y over a polynomial in x.
///
/// References to functions have `+`, `-` and `*`.
///
/// ```
/// let curve = polylat::Curve::new(&"QQ".parse()?, "y^2 = x^3 + 1")?;
/// let slope = (&curve.y() - &curve.function("1")?).divide(&curve.x())?;
/// assert_eq!(slope.to_string(), "(y - 1)/x");
/// assert_eq!(slope.valuation(&curve.place("Point(0, 1)")?), Some(2));
/// assert_eq!(slope.divisor()?, curve.divisor("2*Point(0, 1) - Point(0, -1) - Infinity")?);
/// # Ok::<(), polylat::Error>(())
/// ```
#[derive(Clone)]
pub struct Function {
    pub(super) curve: Curve,
    pub(super) handle: Handle,
}

impl Function {
    /// The curve that it lies on.
    pub fn curve(&self) -> &Curve {
        &self.curve
    }

    /// Whether this is the function 0.
    pub fn is_zero(&self) -> bool {
        self.curve.arithmetic().is_zero(&self.handle)
    }

    /// A bound on the degree of its divisor of poles.
    pub(super) fn weight(&self) -> f64 {
        (self.curve.arithmetic().height(&self.handle) * self.curve.degree()) as f64
    }

    /// A power, with 0^0 = 1. A negative power of 0 is an error, and so is one too large for memory.
    pub fn pow(&self, exponent: i64) -> Result<Self> {
        if exponent < 0 && self.is_zero() {
            return Err(Error::input("division by zero"));
        }
        check_size(
            self.weight() * exponent.unsigned_abs() as f64,
            self.curve.degree(),
            self.curve.scope(),
            "this power",
        )?;
        Ok(self.curve.wrap(self.curve.arithmetic().pow(&self.handle, exponent)))
    }

    /// The quotient. Division by 0 is an error.
    pub fn divide(&self, divisor: &Self) -> Result<Self> {
        Ok(self * &divisor.pow(-1)?)
    }

    /// The order of vanishing at a place, negative at a pole; `None` for the function 0.
    pub fn valuation(&self, place: &Place) -> Option<i64> {
        self.curve.assert_is(&place.curve);
        self.curve.arithmetic().valuation(&self.handle, &place.site)
    }

    /// The value at a place; `None` at a pole.
    pub fn value_at(&self, place: &Place) -> Option<Residue> {
        self.curve.assert_is(&place.curve);
        let (coordinates, polynomial) = self.curve.arithmetic().value(&self.handle, &place.site)?;
        Some(Residue {
            coordinates: self.curve.wrap_all(coordinates),
            minimal_polynomial: self.curve.wrap(polynomial),
        })
    }

    /// The principal divisor: the zeros less the poles. That of 0 is an error.
    pub fn divisor(&self) -> Result<Divisor> {
        self.refuse_zero()?;
        Ok(Divisor { factors: vec![(self.clone(), 1)], ..self.curve.zero_divisor() })
    }

    /// The divisor of zeros. That of 0 is an error.
    pub fn zeros(&self) -> Result<Divisor> {
        Ok(&self.divisor()? + &self.poles()?)
    }

    /// The divisor of poles. That of 0 is an error.
    pub fn poles(&self) -> Result<Divisor> {
        self.refuse_zero()?;
        let places = self.curve.places_under(self.curve.arithmetic().fibres_under_poles(&self.handle));
        let orders = places.into_iter().filter_map(|place| Some((-self.valuation(&place)?.min(0), place)));
        Ok(Divisor::of_places(&self.curve, orders.map(|(order, place)| (place.site, order)).collect()))
    }

    fn refuse_zero(&self) -> Result<()> {
        if self.is_zero() { Err(TermKind::zero_function()) } else { Ok(()) }
    }

    /// The texts of the products with the first `count` powers of x.
    pub(super) fn texts(&self, count: usize) -> Vec<String> {
        self.curve.arithmetic().texts(&self.handle, count)
    }
}

impl Add for &Function {
    type Output = Function;

    fn add(self, other: Self) -> Function {
        self.curve.assert_is(&other.curve);
        self.curve.wrap(self.curve.arithmetic().add(&self.handle, &other.handle))
    }
}

impl Neg for &Function {
    type Output = Function;

    fn neg(self) -> Function {
        self.curve.wrap(self.curve.arithmetic().neg(&self.handle))
    }
}

impl Sub for &Function {
    type Output = Function;

    fn sub(self, other: Self) -> Function {
        self.add(&other.neg())
    }
}

impl Mul for &Function {
    type Output = Function;

    fn mul(self, other: Self) -> Function {
        self.curve.assert_is(&other.curve);
        self.curve.wrap(self.curve.arithmetic().mul(&self.handle, &other.handle))
    }
}

impl PartialEq for Function {
    fn eq(&self, other: &Self) -> bool {
        self.curve.is(&other.curve) && self.curve.arithmetic().equal(&self.handle, &other.handle)
    }
}

impl Eq for Function {}

impl fmt::Display for Function {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.texts(1)[0])
    }
}

impl fmt::Debug for Function {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
