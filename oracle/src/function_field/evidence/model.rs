//! The monic model k\[t\]\[theta\] of a curve, and its fractions. They are never cancelled, which spares long gcds.

use num_bigint::BigUint;

use super::data::Quotient;
use super::require;
use crate::function_field::equation::Equation;
use crate::function_field::power;
use crate::{Error, Field, Polynomial, RationalFunction, Result};

/// The coefficients of a polynomial in theta, from degree 0 upward.
pub(super) type Row = Vec<Polynomial>;

/// A monic polynomial f in theta over k\[t\].
pub(super) struct Monic {
    /// The opposites of the coefficients below the leading one: theta^n, on the lower powers.
    pub top_power: Row,
}

impl Monic {
    pub fn degree(&self) -> usize {
        self.top_power.len()
    }

    pub fn field(&self) -> &Field {
        self.top_power[0].field()
    }

    /// The row of a polynomial in t.
    pub fn scalar(&self, a: Polynomial) -> Row {
        let mut row = vec![Polynomial::zero(self.field()); self.degree()];
        row[0] = a;
        row
    }

    /// The sum of the products of rows of any length, modulo f, and modulo a polynomial in t if one is given.
    pub fn sum(&self, pairs: &[(&[Polynomial], &[Polynomial])], modulus: Option<&Polynomial>) -> Row {
        let n = self.degree();
        let length = pairs.iter().map(|(a, b)| (a.len() + b.len()).saturating_sub(1)).fold(n, usize::max);
        // From the top, each coefficient from degree n on is one of the quotient by f.
        let mut row = vec![Polynomial::zero(self.field()); length];
        for degree in (0..length).rev() {
            let factors = pairs.iter().copied().chain([(&row[n..], &self.top_power[..])]);
            let terms = factors.flat_map(|(a, b)| {
                a.iter().take(degree + 1).enumerate().filter_map(move |(i, a)| Some((a, b.get(degree - i)?)))
            });
            let sum = Polynomial::sum_of_products(self.field(), terms);
            row[degree] = match modulus {
                Some(modulus) if sum.degree() >= modulus.degree() => sum.div_rem_by_series(modulus).1,
                _ => sum,
            };
        }
        row.truncate(n);
        row
    }

    pub fn product(&self, a: &[Polynomial], b: &[Polynomial]) -> Row {
        self.sum(&[(a, b)], None)
    }
}

pub(super) fn is_zero(row: &[Polynomial]) -> bool {
    row.iter().all(Polynomial::is_zero)
}

fn negated(row: &[Polynomial]) -> Row {
    row.iter().map(|a| -a).collect()
}

/// A quotient of two polynomials in t and theta. A [`Model`] makes it, and its methods take only its own.
#[derive(Clone, Debug)]
pub struct Ratio {
    pub(super) numerator: Row,
    pub(super) denominator: Row,
}

impl Ratio {
    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        is_zero(&self.numerator)
    }

    /// The opposite.
    pub fn negated(&self) -> Ratio {
        Ratio { numerator: negated(&self.numerator), denominator: self.denominator.clone() }
    }

    /// The inverse, and `None` for 0.
    pub fn inverse(self) -> Option<Ratio> {
        (!self.is_zero()).then_some(Ratio { numerator: self.denominator, denominator: self.numerator })
    }

    /// Whether this lies in k.
    pub(super) fn is_constant(&self) -> bool {
        let mut pairs = self.numerator.iter().zip(&self.denominator);
        let Some((a, b)) = pairs.clone().find(|(_, b)| !b.is_zero()) else { return false };
        let (a, b) = (a.leading_coefficient(), b.leading_coefficient());
        pairs.all(|(above, below)| above.scale(&b) == below.scale(&a))
    }
}

/// The arithmetic of a curve, on the powers of theta = s y.
pub struct Model {
    pub(super) equation: Monic,
    stretch: Polynomial,
}

impl Model {
    /// The model of the polynomial in y with these coefficients, if theta has a monic equation over k\[t\].
    pub(super) fn new(
        field: &Field,
        coefficients: &[RationalFunction],
        stretch: &Polynomial,
    ) -> Result<Model> {
        let equation = Equation::new(field, coefficients)?;
        field.check_same(stretch.field())?;
        require(!stretch.is_zero(), "the stretch is 0")?;
        let n = equation.degree();
        let coefficient = |(i, a): (usize, &Polynomial)| {
            let (quotient, remainder) = (a * stretch.pow(n - i)).div_rem(equation.leading())?;
            require(remainder.is_zero(), "the stretch does not make y integral").map(|()| -quotient)
        };
        let top_power =
            equation.coefficients[..n].iter().enumerate().map(coefficient).collect::<Result<_>>()?;
        Ok(Model { equation: Monic { top_power }, stretch: stretch.clone() })
    }

    /// The constant field k.
    pub fn field(&self) -> &Field {
        self.equation.field()
    }

    /// The polynomial in y with these coefficients over k\[t\], from degree 0 upward.
    pub fn polynomial(&self, mut coefficients: Vec<Polynomial>) -> Ratio {
        let one = Polynomial::one(self.field());
        let mut denominator = one.clone();
        if !self.stretch.is_one() {
            for a in coefficients.iter_mut().rev().skip(1) {
                denominator = denominator * &self.stretch;
                *a = &*a * &denominator;
            }
        }
        if coefficients.len() > self.equation.degree() {
            coefficients = self.equation.product(&coefficients, &[one]);
        }
        coefficients.resize(self.equation.degree(), Polynomial::zero(self.field()));
        Ratio { numerator: coefficients, denominator: self.equation.scalar(denominator) }
    }

    /// The sum. Denominators in t alone keep their least common multiple.
    pub fn add(&self, a: &Ratio, b: &Ratio) -> Ratio {
        let mut factors = [b.denominator.clone(), a.denominator.clone()];
        if factors.iter().all(|row| is_zero(&row[1..])) {
            let common = factors[0][0].gcd(&factors[1][0]);
            factors.iter_mut().for_each(|row| row[0] = row[0].exact_quotient(&common));
        }
        Ratio {
            numerator: self.equation.sum(&[(&a.numerator, &factors[0]), (&b.numerator, &factors[1])], None),
            denominator: self.equation.product(&a.denominator, &factors[0]),
        }
    }

    /// The product.
    pub fn multiply(&self, a: &Ratio, b: &Ratio) -> Ratio {
        let product = |a: &Row, b: &Row| match [a, b].map(|row| row[0].is_one() && is_zero(&row[1..])) {
            [true, _] => b.clone(),
            [_, true] => a.clone(),
            _ => self.equation.product(a, b),
        };
        Ratio {
            numerator: product(&a.numerator, &b.numerator),
            denominator: product(&a.denominator, &b.denominator),
        }
    }

    /// A power, with 0^0 = 1.
    pub fn pow(&self, base: &Ratio, exponent: u64) -> Ratio {
        power(base, &BigUint::from(exponent), self.one(), |a, b| self.multiply(a, b))
    }

    pub(super) fn one(&self) -> Ratio {
        self.polynomial(vec![Polynomial::one(self.field())])
    }

    pub(super) fn are_equal(&self, a: &Ratio, b: &Ratio) -> bool {
        let opposite = negated(&a.denominator);
        is_zero(&self.equation.sum(&[(&a.numerator, &b.denominator), (&b.numerator, &opposite)], None))
    }

    /// Succeeds when a quotient has n coefficients over k, and a denominator.
    pub(super) fn admit(&self, Quotient { numerator, denominator }: &Quotient) -> Result<()> {
        Error::check_size("coefficients of a function", self.equation.degree(), numerator.len())?;
        numerator.iter().chain([denominator]).try_for_each(|a| self.field().check_same(a.field()))?;
        require(!denominator.is_zero(), "a denominator is 0")
    }

    pub(super) fn ratio(&self, quotient: &Quotient) -> Result<Ratio> {
        self.admit(quotient)?;
        let Quotient { numerator, denominator } = quotient.clone();
        Ok(Ratio { numerator, denominator: self.equation.scalar(denominator) })
    }

    /// The denominator of the inverse of a function, outside of whose primes that has no zero.
    pub(super) fn zero_locus<'q>(&self, function: &Ratio, inverse: &'q Quotient) -> Result<&'q Polynomial> {
        let product = self.multiply(function, &self.ratio(inverse)?);
        require(self.are_equal(&product, &self.one()), "an inverse is wrong").map(|()| &inverse.denominator)
    }

    /// The derivatives of f by theta and by t.
    pub(super) fn derivatives(&self) -> [Ratio; 2] {
        let (field, lower) = (self.field(), negated(&self.equation.top_power));
        let coefficients = lower.iter().cloned().chain([Polynomial::one(field)]);
        let by_theta = coefficients.enumerate().skip(1).map(|(i, a)| a.scale(&field.integer(i))).collect();
        [by_theta, lower.iter().map(Polynomial::derivative).collect()]
            .map(|numerator| Ratio { numerator, ..self.one() })
    }
}
