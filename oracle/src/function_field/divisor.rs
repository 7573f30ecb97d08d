//! Divisors, as pairs (I, I_inf) of fractional ideals (Section 3).

use std::fmt::{self, Debug, Formatter};
use std::ops::{Add, Neg, Sub};

use num_bigint::BigInt;

use super::{Function, FunctionField, Ideal, Place, Side};
use crate::{Element, Error, RationalFunction, Result};

/// A divisor D = sum a_P P of a [`FunctionField`], which makes it.
///
/// It is held as its ideal representation: I and I_inf are the products of the P^-a_P over the finite and the
/// infinite places. References to divisors have `+` and `-`, which panic on divisors of different curves.
#[derive(Clone, PartialEq, Eq)]
pub struct Divisor {
    pub(super) curve: FunctionField,
    pub(super) finite: Ideal,
    pub(super) infinite: Ideal,
}

/// The terms of which divisors are written.
impl FunctionField {
    /// The divisor 0.
    pub fn zero_divisor(&self) -> Divisor {
        self.divisor(|side| self.maximal_order(side))
    }

    /// The divisor 1 * P. A place of another curve is an error.
    pub fn prime_divisor(&self, place: &Place) -> Result<Divisor> {
        self.check_place(place)?;
        Ok(self.divisor(
            |side| if side == place.side() { place.inverse.clone() } else { self.maximal_order(side) },
        ))
    }

    /// The principal divisor (z). That of 0 is an error.
    pub fn principal_divisor(&self, z: &Function) -> Result<Divisor> {
        Ok(-&self.generated(std::slice::from_ref(z))?)
    }

    /// The common zeros of some functions, each with its least multiplicity. It is an error if all of them are 0.
    pub fn zeros(&self, functions: &[Function]) -> Result<Divisor> {
        Ok((-&self.generated(functions)?).positive_part())
    }

    /// The poles of a function, which are the zeros of its inverse. Those of 0 are an error.
    pub fn poles(&self, z: &Function) -> Result<Divisor> {
        Ok(self.generated(std::slice::from_ref(z))?.positive_part())
    }

    /// The divisor of dt: the different, less twice the poles of t.
    pub fn canonical_divisor(&self) -> Divisor {
        let different = self.divisor(|side| Ideal::codifferent(self.order(side)));
        let infinite = different.infinite.scaled(&RationalFunction::power_of_t(self.field(), 2));
        Divisor { infinite, ..different }
    }

    /// The place that is the common zeros of some functions. It is an error unless these are one place, once.
    pub fn place(&self, functions: &[Function]) -> Result<Place> {
        one_place(self.zeros(functions)?.support())
    }

    /// The one place where t = a and y = b. It is an error if there is none, or several.
    pub fn point(&self, a: &Element, b: &Element) -> Result<Place> {
        let [x, y] = [&self.x() - &self.constant(a)?, &self.y() - &self.constant(b)?];
        one_place(self.zeros(&[x, y])?.support().into_iter().map(|(place, _)| (place, 1)).collect())
    }

    /// The one place over 1/t. It is an error if there are several.
    pub fn infinity(&self) -> Result<Place> {
        one_place(self.infinite_places().iter().map(|place| (place.clone(), 1)).collect())
    }

    /// The divisor whose ideals the functions generate: at each place, minus their least valuation.
    fn generated(&self, functions: &[Function]) -> Result<Divisor> {
        let mut rows = Function::to_rows(self.equation(), functions)?;
        rows.numerators =
            rows.numerators.select_rows((0..functions.len()).filter(|&i| !functions[i].is_zero()));
        if rows.rows().is_empty() {
            return Err(Error::Undefined("the function 0 has no divisor"));
        }
        Ok(self.divisor(|side| Ideal::generated(self.order(side), &rows)))
    }

    fn divisor(&self, ideal: impl Fn(Side) -> Ideal) -> Divisor {
        Divisor { curve: self.clone(), finite: ideal(Side::Finite), infinite: ideal(Side::Infinite) }
    }

    fn check_place(&self, place: &Place) -> Result<()> {
        self.equation().check_same(&place.ideal.order.equation)
    }
}

fn one_place(mut places: Vec<(Place, i64)>) -> Result<Place> {
    match places[..] {
        [(_, 1)] => Ok(places.remove(0).0),
        _ => Err(Error::NotOnePlace(places)),
    }
}

impl Divisor {
    /// The function field.
    pub fn curve(&self) -> &FunctionField {
        &self.curve
    }

    /// The ideal I, or I_inf.
    pub fn ideal(&self, side: Side) -> &Ideal {
        if side == Side::Finite { &self.finite } else { &self.infinite }
    }

    /// The degree, over k.
    pub fn degree(&self) -> i64 {
        -self.finite.norm_degree() - self.infinite.norm_degree()
    }

    /// The coefficient v_P(D). A place of another curve is an error.
    pub fn coefficient(&self, place: &Place) -> Result<i64> {
        self.curve.check_place(place)?;
        Ok(-place.exponent_in(self.ideal(place.side())))
    }

    /// The places with a nonzero coefficient, each with that coefficient, the finite ones first.
    pub fn support(&self) -> Vec<(Place, i64)> {
        let factors = [&self.finite, &self.infinite].into_iter().flat_map(Ideal::factor);
        factors.map(|(place, exponent)| (place, -exponent)).collect()
    }

    /// An integer multiple. One that is too large to write out is an error.
    pub fn times(&self, multiplier: impl Into<BigInt>) -> Result<Divisor> {
        let multiplier = multiplier.into();
        let (finite, infinite) = (self.finite.pow(multiplier.clone())?, self.infinite.pow(multiplier)?);
        Ok(Divisor { curve: self.curve.clone(), finite, infinite })
    }

    /// The sum of the max(a_P, 0) P.
    pub fn positive_part(&self) -> Divisor {
        self.curve.divisor(|side| self.ideal(side).plus(&self.curve.maximal_order(side)))
    }
}

impl Add for &Divisor {
    type Output = Divisor;
    fn add(self, other: &Divisor) -> Divisor {
        self.curve.divisor(|side| self.ideal(side).times(other.ideal(side)))
    }
}

impl Neg for &Divisor {
    type Output = Divisor;
    fn neg(self) -> Divisor {
        self.curve.divisor(|side| self.ideal(side).inverse())
    }
}

impl Sub for &Divisor {
    type Output = Divisor;
    fn sub(self, other: &Divisor) -> Divisor {
        self + &-other
    }
}

impl Debug for Divisor {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.support()).finish()
    }
}
