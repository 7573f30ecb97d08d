//! The elements of a function field.

use std::fmt;
use std::ops::{Add, Mul, Neg, Sub};

use super::{Curve, Divisor, Place, Residue};
use crate::algebra::field::Field as Arithmetic;
use crate::algebra::poly::Fraction;
use crate::algebra::with_field;
use crate::control::{Error, Result};
use crate::curve::Element;
use crate::value::operators::{division_by_zero, pad};
use crate::value::{Erased, RationalFunction};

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
    pub(super) datum: Erased,
}

impl Function {
    pub(super) fn open<F: Arithmetic>(&self, _: &F) -> &Element<F> {
        self.datum.open()
    }

    pub(super) fn open_all<'a, F: Arithmetic>(functions: &'a [Self], k: &F) -> Vec<&'a Element<F>> {
        functions.iter().map(|function| function.open(k)).collect()
    }

    /// The curve that it lies on.
    pub fn curve(&self) -> &Curve {
        &self.curve
    }

    /// Whether this is the function 0.
    pub fn is_zero(&self) -> bool {
        with_field!(self.curve.any(), k => self.open(k).is_zero())
    }

    /// The coefficients of y^0, y^1 and so on, as many as the curve's degree. They are rational functions in x.
    pub fn coefficients(&self) -> Vec<RationalFunction> {
        let mut coefficients = vec![RationalFunction::from(self.curve.field().zero()); self.curve.degree()];
        with_field!(self.curve.any(), k => {
            let Element { numerator, denominator } = self.curve.open(k).model.in_y(self.open(k));
            for (coefficient, above) in coefficients.iter_mut().zip(numerator.coefficients()) {
                *coefficient = RationalFunction::new(self.curve.field(), Fraction::new(above.clone(), &denominator, k));
            }
        });
        coefficients
    }

    /// Whether it lies in k.
    pub(crate) fn is_scalar(&self) -> bool {
        with_field!(self.curve.any(), k => self.open(k).numerator.len() <= 1) && self.weight() == 0.0
    }

    /// The product with a power of x.
    pub(crate) fn shifted(&self, power: usize) -> Self {
        with_field!(self.curve.any(), k => self.curve.wrap(self.open(k).shifted(power, k)))
    }

    /// A bound on the degree of its divisor of poles.
    pub(super) fn weight(&self) -> f64 {
        (with_field!(self.curve.any(), k => self.curve.open(k).model.height(self.open(k)))
            * self.curve.degree()) as f64
    }

    /// A power, with 0^0 = 1. A negative power of 0 is an error, and so is one too large for memory.
    pub fn pow(&self, exponent: i64) -> Result<Self> {
        if exponent < 0 && self.is_zero() {
            return Err(division_by_zero());
        }
        let (curve, times) = (&self.curve, exponent.unsigned_abs());
        curve.scope().check_size(self.weight() * times as f64, curve.degree(), "this power")?;
        if times > 1 && self.is_scalar() {
            self.coefficients()[0].numerator().admit_power(times)?;
        }
        Ok(with_field!(curve.any(), k => {
            let equation = Some(&*curve.open(k).model.equation);
            let inverse = (exponent < 0).then(|| self.open(k).inverse(equation, k));
            curve.wrap(inverse.as_ref().unwrap_or(self.open(k)).pow(times, equation, k))
        }))
    }

    /// The quotient. Division by 0 is an error.
    pub fn divide(&self, divisor: &Self) -> Result<Self> {
        Ok(self * &divisor.pow(-1)?)
    }

    /// The order of vanishing at a place, negative at a pole; `None` for the function 0.
    pub fn valuation(&self, place: &Place) -> Option<i64> {
        self.curve.assert_is(&place.curve);
        with_field!(self.curve.any(), k => self.curve.open(k).valuation(self.open(k), &place.site))
    }

    /// The value at a place; `None` at a pole.
    pub fn value_at(&self, place: &Place) -> Option<Residue> {
        self.curve.assert_is(&place.curve);
        let curve = &self.curve;
        with_field!(curve.any(), k => {
            let (coordinates, polynomial) = curve.open(k).residue(self.open(k), &place.site)?;
            let coordinates = coordinates.into_iter().map(|c| curve.wrap(Element::constant(c, k))).collect();
            Some(Residue { coordinates, minimal_polynomial: curve.wrap(Element::polynomial(polynomial, k)) })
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
        let fibres =
            with_field!(self.curve.any(), k => self.curve.open(k).fibres_over(&self.open(k).denominator));
        let places = self.curve.places_under(fibres);
        let orders = places.into_iter().filter_map(|place| Some((-self.valuation(&place)?.min(0), place)));
        Ok(Divisor::of_places(&self.curve, orders.map(|(order, place)| (place.site, order)).collect()))
    }

    fn refuse_zero(&self) -> Result<()> {
        if self.is_zero() { Err(zero_has_no_divisor()) } else { Ok(()) }
    }

    /// The texts of the products with the first `count` powers of x.
    pub(super) fn texts(&self, count: usize) -> Vec<String> {
        let names = [0, 1].map(|index| self.curve.scope().variables[index].as_str());
        with_field!(self.curve.any(), k => self.curve.open(k).model.in_y(self.open(k)).multiples_text(count, names, k))
    }
}

pub(super) fn zero_has_no_divisor() -> Error {
    Error::input("the function 0 has no divisor").with_help("on this curve the expression is zero")
}

impl Add for &Function {
    type Output = Function;

    fn add(self, other: Self) -> Function {
        self.curve.assert_is(&other.curve);
        with_field!(self.curve.any(), k => self.curve.wrap(self.open(k).add(other.open(k), k)))
    }
}

impl Neg for &Function {
    type Output = Function;

    fn neg(self) -> Function {
        with_field!(self.curve.any(), k => self.curve.wrap(self.open(k).neg(k)))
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
        with_field!(self.curve.any(), k => self.curve.wrap(self.curve.open(k).model.mul(self.open(k), other.open(k))))
    }
}

impl PartialEq for Function {
    fn eq(&self, other: &Self) -> bool {
        self.curve.is(&other.curve) && with_field!(self.curve.any(), k => self.open(k) == other.open(k))
    }
}

impl Eq for Function {}

impl fmt::Display for Function {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        pad(f, &self.texts(1)[0])
    }
}

impl fmt::Debug for Function {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
