//! Divisors and their arithmetic.

use std::fmt;
use std::ops::{Add, Mul, Neg, Sub};

use super::{Curve, Function, Place, RiemannRochSpace};
use crate::control::Result;
use crate::curve::{Cycle, Site};
use crate::lattice::Form;
use crate::value::Rational;
use crate::value::operators::pad;

/// A sum of places of a [`Curve`], with integer multiplicities. It prints as [`Curve::divisor`] reads it.
///
/// References to divisors have `+`, `-` and `* i64`, which panic if a multiplicity outgrows 64 bits.
///
/// ```
/// let curve = polylat::Curve::new(&"QQ".parse()?, "y^2 + y = x^3 - x^2")?;
/// let point = curve.divisor("Point(0, 0) - Infinity")?;
/// assert_eq!(point.principal_generator()?, None);
/// let function = (&point * 5).principal_generator()?.expect("the point has order 5");
/// assert_eq!(function.divisor()?, &point * 5);
/// assert_eq!(curve.canonical_divisor().dimension()?, curve.genus());
/// # Ok::<(), polylat::Error>(())
/// ```
#[derive(Clone)]
pub struct Divisor {
    pub(super) curve: Curve,
    pub(super) cycle: Cycle,
    /// The divisor is the cycle plus that of this product of powers. Its places are found only on demand, since
    /// that takes the factors of norms, and a Riemann-Roch space does without them.
    pub(super) factors: Vec<(Function, i64)>,
}

impl Divisor {
    pub(super) fn of_places(curve: &Curve, terms: Vec<(Site, i64)>) -> Self {
        Self { curve: curve.clone(), cycle: Cycle::new(terms), factors: Vec::new() }
    }

    /// The sum of some multiples of divisors of a curve.
    pub(crate) fn combination<'a>(curve: &Curve, terms: impl IntoIterator<Item = (i64, &'a Self)>) -> Self {
        let fits = |number: Option<i64>| number.expect("a multiplicity fits in 64 bits");
        let (mut places, mut factors) = (Vec::new(), Vec::<(Function, i64)>::new());
        for (multiplier, divisor) in terms {
            curve.assert_is(&divisor.curve);
            places.extend(
                divisor
                    .cycle
                    .terms()
                    .iter()
                    .map(|(site, own)| (site.clone(), fits(own.checked_mul(multiplier)))),
            );
            for (function, exponent) in &divisor.factors {
                let exponent = fits(exponent.checked_mul(multiplier));
                match factors.iter_mut().find(|(other, _)| other == function) {
                    Some((_, sum)) => *sum = fits(sum.checked_add(exponent)),
                    None => factors.push((function.clone(), exponent)),
                }
            }
        }
        factors.retain(|(function, exponent)| *exponent != 0 && !function.is_scalar());
        Self { factors, ..Self::of_places(curve, places) }
    }

    /// Whether it is written as one place, once.
    pub(crate) fn is_one_place(&self) -> bool {
        matches!(self.cycle.terms(), [(_, 1)]) && self.factors.is_empty()
    }

    /// The same divisor, as a sum of places alone.
    pub(crate) fn expanded(&self) -> Self {
        let mut terms = vec![(1, Self { factors: Vec::new(), ..self.clone() })];
        for (function, exponent) in &self.factors {
            let parts = [self.curve.common_zeros(std::slice::from_ref(function)), function.poles()];
            terms.extend(
                [*exponent, -exponent].into_iter().zip(parts.map(|part| part.expect("a factor is not zero"))),
            );
        }
        Self::combination(&self.curve, terms.iter().map(|(multiplier, divisor)| (*multiplier, divisor)))
    }

    /// Bounds on the degrees that it takes to write down the ideal I, and the ideal I_∞.
    pub(crate) fn heights(&self) -> [f64; 2] {
        let mut heights = [
            self.factors
                .iter()
                .map(|(function, exponent)| function.weight() * exponent.unsigned_abs() as f64)
                .sum(),
            0.0,
        ];
        for (site, multiplicity) in self.cycle.terms() {
            heights[usize::from(site.fibre.is_infinite())] +=
                site.degree() as f64 * multiplicity.unsigned_abs() as f64;
        }
        heights
    }

    /// The curve that it lies on.
    pub fn curve(&self) -> &Curve {
        &self.curve
    }

    /// The degree over k.
    pub fn degree(&self) -> i64 {
        self.cycle.degree()
    }

    /// The multiplicity of a place.
    pub fn multiplicity(&self, place: &Place) -> i64 {
        self.curve.assert_is(&place.curve);
        let order = |(function, exponent): &(Function, i64)| {
            Some(i128::from(function.valuation(place)?) * i128::from(*exponent))
        };
        let sum = i128::from(self.cycle.multiplicity(&place.site))
            + self.factors.iter().filter_map(order).sum::<i128>();
        sum.try_into().expect("a multiplicity fits in 64 bits")
    }

    /// The places whose multiplicity is not zero, each with that multiplicity: first those at infinity.
    ///
    /// For a divisor that was made from a function, or from the canonical one, this factors a norm.
    pub fn support(&self) -> Vec<(Place, i64)> {
        let place = |(site, multiplicity): &(Site, i64)| {
            (Place { curve: self.curve.clone(), site: site.clone() }, *multiplicity)
        };
        self.expanded().cycle.terms().iter().map(place).collect()
    }

    pub(crate) fn printed_support(&self) -> Vec<(String, i64)> {
        self.support().into_iter().map(|(place, multiplicity)| (place.to_string(), multiplicity)).collect()
    }

    /// The norm of a function in the lattice of D: the largest -(v_P(z) + v_P(D)) / e_P over the places at
    /// infinity. It is `None` for 0.
    pub fn norm(&self, function: &Function) -> Option<Rational> {
        let local = |place: &Place| {
            let excess = function.valuation(place)? + self.multiplicity(place);
            Rational::new(-excess, place.ramification_index() as i64).ok()
        };
        self.curve.infinite_places().iter().filter_map(local).max()
    }

    /// The reduced basis and the successive minima, which give L(D + r * poles(x)) for every r.
    ///
    /// It reduces one n by n matrix, whose degrees grow with the multiplicities. One too large for memory is an error.
    pub fn riemann_roch(&self) -> Result<RiemannRochSpace> {
        RiemannRochSpace::new(self, Form::Reduced)
    }

    /// A basis of L(D) over k. It takes only a semi-reduced basis, as in Hess' algorithm.
    pub fn basis(&self) -> Result<Vec<Function>> {
        RiemannRochSpace::new(self, Form::Semi)?.basis()
    }

    /// The dimension of L(D) over k.
    pub fn dimension(&self) -> Result<usize> {
        Ok(RiemannRochSpace::new(&self.without_factors(), Form::Semi)?.dimension())
    }

    /// A linearly equivalent divisor, which has the same minima.
    fn without_factors(&self) -> Self {
        Self { factors: Vec::new(), ..self.clone() }
    }

    /// A function whose divisor this is, if there is one.
    pub fn principal_generator(&self) -> Result<Option<Function>> {
        if self.degree() != 0 {
            return Ok(None);
        }
        Ok(self.neg().basis()?.into_iter().next())
    }

    /// Whether the lattices of two divisors are isometric, which is when their successive minima are the same.
    pub fn is_isometric_to(&self, other: &Self) -> Result<bool> {
        self.curve.assert_is(&other.curve);
        Ok(self.without_factors().riemann_roch()?.norms() == other.without_factors().riemann_roch()?.norms())
    }
}

impl Add for &Divisor {
    type Output = Divisor;

    fn add(self, other: Self) -> Divisor {
        Divisor::combination(&self.curve, [(1, self), (1, other)])
    }
}

impl Sub for &Divisor {
    type Output = Divisor;

    fn sub(self, other: Self) -> Divisor {
        Divisor::combination(&self.curve, [(1, self), (-1, other)])
    }
}

impl Neg for &Divisor {
    type Output = Divisor;

    fn neg(self) -> Divisor {
        Divisor::combination(&self.curve, [(-1, self)])
    }
}

impl Mul<i64> for &Divisor {
    type Output = Divisor;

    fn mul(self, multiplier: i64) -> Divisor {
        Divisor::combination(&self.curve, [(multiplier, self)])
    }
}

impl PartialEq for Divisor {
    fn eq(&self, other: &Self) -> bool {
        self.curve.is(&other.curve) && self.degree() == other.degree() && (self - other).support().is_empty()
    }
}

impl Eq for Divisor {}

impl fmt::Display for Divisor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        pad(f, &sum_text(&self.printed_support()))
    }
}

impl fmt::Debug for Divisor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// A sum of printed places, as a divisor is written.
pub(crate) fn sum_text(terms: &[(String, i64)]) -> String {
    let mut text = String::new();
    for (place, multiplicity) in terms {
        text += match (text.is_empty(), *multiplicity < 0) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        };
        if multiplicity.unsigned_abs() > 1 {
            text += &format!("{}*", multiplicity.unsigned_abs());
        }
        text += place;
    }
    if text.is_empty() { "0".into() } else { text }
}
