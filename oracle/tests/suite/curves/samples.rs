//! Seeded random curves and divisors, biased towards singularities and wild ramification.

use polylat_oracle::{
    BigRational, Divisor, DivisorClaim, Error, Function, FunctionField, Lattice, Place, Polynomial,
    RationalFunction, Side, judge_divisor,
};

use super::reader::{product, sum};
use crate::cases::{Case, for_all};

pub const SIDES: [Side; 2] = [Side::Finite, Side::Infinite];

/// A divisor, with the terms that it was built from. These hold every infinite place, and no place twice.
pub struct Sample {
    pub curve: FunctionField,
    pub terms: Vec<(Place, i64)>,
    pub divisor: Divisor,
}

/// Runs a property on seeded divisors of curves of degree 1 to 4.
pub fn for_all_divisors(property: impl Fn(&mut Case, &Sample)) {
    for_all(|case| {
        let curve = case.curve();
        let sample = case.sample(&curve);
        property(case, &sample);
    });
}

impl Case {
    /// Whether arithmetic is cheap enough for curves and divisors that are not tiny.
    fn is_cheap(&self) -> bool {
        self.field.base().is_none() && self.field.order().is_some_and(|q| q.bits() < 32)
    }

    /// A polynomial of low degree that is often 0, or divisible by t.
    fn sparse(&mut self) -> RationalFunction {
        let (degree, shift) = (self.random.up_to(1), self.random.up_to(2) as i64);
        match self.one_in(3) {
            true => RationalFunction::zero(&self.field),
            false => {
                self.power_of_t(shift) * RationalFunction::from(self.random.polynomial(&self.field, degree))
            }
        }
    }

    fn power_of_t(&self, exponent: i64) -> RationalFunction {
        RationalFunction::power_of_t(&self.field, exponent)
    }

    /// A polynomial in y of this degree: any, or a monic one, or a power that is disturbed near t = 0.
    pub fn equation(&mut self, n: usize) -> Vec<RationalFunction> {
        let (one, mut terms) = (self.power_of_t(0), self.list(n, Case::sparse));
        match self.random.up_to(3) {
            0 => terms.push(self.nonzero_function()),
            1 if self.is_cheap() => {
                let mut root = self.list(if n == 4 { 2 } else { 1 }, |case| case.sparse());
                root.push(one.clone());
                let power = (0..n / (root.len() - 1)).fold(vec![one], |power, _| product(&power, &root));
                let depth = 1 + self.random.up_to(3) as i64;
                terms = sum(&power, &product(&terms, &vec![self.power_of_t(depth)]));
            }
            _ => terms.push(one),
        }
        terms
    }

    pub fn curve(&mut self) -> FunctionField {
        let n = if self.is_cheap() { self.n + usize::from(!self.one_in(4)) } else { 2 + self.n / 3 };
        let n = if self.field.order().is_none() && self.field.base().is_some() { 2 } else { n };
        loop {
            let equation = self.equation(n);
            match FunctionField::new(&self.field, &equation) {
                Ok(curve) => return curve,
                Err(Error::ReducibleCurve(_) | Error::InseparableCurve { .. }) => {}
                Err(other) => panic!("{other}"),
            }
        }
    }

    /// A monic irreducible polynomial of low degree.
    pub fn prime(&mut self) -> Polynomial {
        let degree = if self.is_cheap() { 1 + self.random.up_to(1) } else { 1 };
        let mut candidates = std::iter::repeat_with(|| self.random.polynomial(&self.field, degree).monic());
        candidates.find(Polynomial::is_irreducible).unwrap()
    }

    /// A divisor on the infinite places, those over t, and one other.
    pub fn sample(&mut self, curve: &FunctionField) -> Sample {
        let mut places = curve.infinite_places().to_vec();
        places.extend(curve.places_over(&Polynomial::variable(&self.field)).unwrap());
        let other = curve.places_over(&self.prime()).unwrap().remove(0);
        if !places.contains(&other) {
            places.push(other);
        }
        let term = |place: Place| {
            let coefficient = [-2, -1, 0, 0, 0, 1, 2, 3][self.random.up_to(7)];
            let is_small = self.is_cheap() && place.degree() <= 2;
            (place, if is_small { coefficient } else { i64::signum(coefficient) })
        };
        let terms: Vec<_> = places.into_iter().map(term).collect();
        Sample { curve: curve.clone(), divisor: divisor_of(curve, &terms), terms }
    }

    /// A nonzero function.
    pub fn element_of(&mut self, curve: &FunctionField) -> Function {
        loop {
            let count = if self.is_cheap() { curve.degree() } else { 2 };
            let shift = -(self.random.up_to(1) as i64);
            let z = curve.function(&self.list(count, Case::sparse)).unwrap().scale(&self.power_of_t(shift));
            if !z.is_zero() {
                return z;
            }
        }
    }
}

pub fn divisor_of(curve: &FunctionField, terms: &[(Place, i64)]) -> Divisor {
    let multiple = |(place, a): &(Place, i64)| curve.prime_divisor(place).unwrap().times(*a).unwrap();
    terms.iter().fold(curve.zero_divisor(), |sum, term| &sum + &multiple(term))
}

pub fn combination(coefficients: &[RationalFunction], functions: &[Function]) -> Function {
    coefficients.iter().zip(functions).map(|(a, z)| z.scale(a)).reduce(|sum, z| &sum + &z).unwrap()
}

pub fn valuation(place: &Place, z: &Function) -> i64 {
    place.valuation(z).unwrap().unwrap()
}

pub fn norm(divisor: &Divisor, z: &Function) -> BigRational {
    divisor.norm(z).unwrap().unwrap()
}

pub fn ceiling(r: &BigRational) -> i64 {
    r.ceil().to_integer().try_into().unwrap()
}

/// The semi-reduced basis of Hess' algorithm: the Hermite basis of I, reduced on that of I_inf by Algorithm 1.
pub fn hess_basis(divisor: &Divisor) -> Vec<Function> {
    let reduction = Lattice::unweighted(divisor.transition_matrix()).algorithm_1().unwrap();
    let at_infinity = divisor.ideal(Side::Infinite).hermite_basis();
    reduction.basis().rows().iter().map(|row| combination(row, &at_infinity)).collect()
}

/// The codes of the reasons against a claim.
pub fn codes(divisor: &Divisor, say: impl FnOnce(&mut DivisorClaim)) -> Vec<&'static str> {
    let mut claim = DivisorClaim::default();
    say(&mut claim);
    judge_divisor(divisor, &claim).unwrap().iter().map(|reason| reason.code()).collect()
}
