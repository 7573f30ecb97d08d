//! The ring A = k\[t\].

use num_bigint::BigUint;

use super::kronecker::LONG;
use super::ring::{Arithmetic, power};
use super::{Element, Field};
use crate::budget::{charge, price};
use crate::{Error, Result};

/// A polynomial in one variable over a [`Field`].
///
/// ```
/// use polylat_oracle::{Field, Polynomial};
///
/// let qq = Field::rationals();
/// let (f, g) = (Polynomial::from_integers(&qq, &[-1, 0, 1]), Polynomial::from_integers(&qq, &[2, 2]));
/// assert_eq!(f.gcd(&g).to_string(), "t + 1");
/// assert_eq!(f.div_rem(&g)?.0.to_string_in("x"), "1/2*x - 1/2");
/// # Ok::<(), polylat_oracle::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Polynomial {
    field: Field,
    /// From degree 0 upward. The last is not zero.
    coefficients: Vec<Element>,
}

impl Polynomial {
    /// The polynomial with these coefficients, from degree 0 upward.
    pub fn new(field: &Field, coefficients: Vec<Element>) -> Result<Polynomial> {
        coefficients.iter().try_for_each(|c| field.check_same(c.field()))?;
        Ok(Polynomial::from_coefficients(field, coefficients))
    }

    /// The polynomial with the images of these integers as its coefficients, from degree 0 upward.
    pub fn from_integers(field: &Field, coefficients: &[i64]) -> Polynomial {
        Polynomial::from_coefficients(field, coefficients.iter().map(|&c| field.integer(c)))
    }

    /// The same as [`Polynomial::new`], for coefficients that are known to lie in the field.
    pub(crate) fn from_coefficients(
        field: &Field,
        coefficients: impl IntoIterator<Item = Element>,
    ) -> Polynomial {
        let mut coefficients: Vec<Element> = coefficients.into_iter().collect();
        while coefficients.last().is_some_and(Element::is_zero) {
            coefficients.pop();
        }
        Polynomial { field: field.clone(), coefficients }
    }

    /// The polynomial 0.
    pub fn zero(field: &Field) -> Polynomial {
        Polynomial::from_coefficients(field, [])
    }

    /// The polynomial 1.
    pub fn one(field: &Field) -> Polynomial {
        field.one().into()
    }

    /// The polynomial t.
    pub fn variable(field: &Field) -> Polynomial {
        Polynomial::monomial(field.one(), 1)
    }

    /// The polynomial coefficient * t^degree.
    pub fn monomial(coefficient: Element, degree: usize) -> Polynomial {
        charge(price::FRESH_COEFFICIENT.saturating_mul(degree as u64));
        let field = coefficient.field().clone();
        Polynomial::from_coefficients(&field, std::iter::repeat_n(field.zero(), degree).chain([coefficient]))
    }

    /// The degree. That of 0 is `None`, which compares as minus infinity does.
    pub fn degree(&self) -> Option<usize> {
        self.coefficients.len().checked_sub(1)
    }

    /// The coefficients from degree 0 upward, without trailing zeros.
    pub fn coefficients(&self) -> &[Element] {
        &self.coefficients
    }

    /// The coefficient of t^degree.
    pub fn coefficient(&self, degree: usize) -> Element {
        self.coefficients.get(degree).cloned().unwrap_or_else(|| self.field.zero())
    }

    /// The coefficient of the highest term, and 0 for the polynomial 0.
    pub fn leading_coefficient(&self) -> Element {
        self.coefficient(self.degree().unwrap_or(0))
    }

    /// The product with a constant.
    pub fn scale(&self, constant: &Element) -> Polynomial {
        if *constant == self.field.one() {
            return self.clone();
        }
        Polynomial::from_coefficients(&self.field, self.coefficients.iter().map(|c| c * constant))
    }

    /// The multiple with leading coefficient 1, and 0 for 0.
    pub fn monic(&self) -> Polynomial {
        self.scale(&self.monic_factor())
    }

    /// The constant whose product with this polynomial is monic, and 1 for 0.
    pub(crate) fn monic_factor(&self) -> Element {
        match self.coefficients.last() {
            Some(leading) if !leading.is_one() => leading.inverse().expect("a leading coefficient is a unit"),
            _ => self.field.one(),
        }
    }

    /// The product, term by term.
    pub(super) fn times_by_definition(&self, other: &Polynomial) -> Polynomial {
        let mut product = vec![self.field.zero(); self.coefficients.len() + other.coefficients.len()];
        for (i, a) in self.coefficients.iter().enumerate().filter(|(_, a)| !a.is_zero()) {
            charge(price::GLANCE * other.coefficients.len() as u64);
            for (j, b) in other.coefficients.iter().enumerate().filter(|(_, b)| !b.is_zero()) {
                product[i + j] = if product[i + j].is_zero() { a * b } else { &product[i + j] + a * b };
            }
        }
        Polynomial::from_coefficients(&self.field, product)
    }

    /// The quotient and the remainder. Division by 0 is an error.
    pub fn div_rem(&self, divisor: &Polynomial) -> Result<(Polynomial, Polynomial)> {
        self.field.check_same(&divisor.field)?;
        let degree = divisor.degree().ok_or(Error::DivisionByZero)?;
        if self.is_long_division(divisor) && self.field.order().is_some() {
            return Ok(self.div_rem_by_series(divisor));
        }
        let inverse = divisor.monic_factor();
        charge(price::GLANCE * degree as u64);
        let lower: Vec<_> =
            divisor.coefficients[..degree].iter().enumerate().filter(|(_, d)| !d.is_zero()).collect();
        let mut remainder = self.coefficients.clone();
        let mut quotient = Vec::new();
        while remainder.len() > degree {
            let term = remainder.pop().expect("the remainder is not empty") * &inverse;
            let (shift, opposite) = (remainder.len() - degree, -&term);
            if !term.is_zero() {
                for &(i, d) in &lower {
                    remainder[shift + i] = &remainder[shift + i] + &opposite * d;
                }
            }
            quotient.push(term);
        }
        quotient.reverse();
        Ok((Self::from_coefficients(&self.field, quotient), Self::from_coefficients(&self.field, remainder)))
    }

    /// The remainder by a polynomial that is known not to be 0.
    pub(crate) fn modulo(&self, modulus: &Polynomial) -> Polynomial {
        self.div_rem(modulus).expect("the modulus is not zero").1
    }

    /// The quotient by a polynomial that is known to divide this one.
    pub(crate) fn exact_quotient(&self, divisor: &Polynomial) -> Polynomial {
        if divisor.is_one() {
            return self.clone();
        }
        let (quotient, remainder) = self.div_rem(divisor).expect("the divisor is not zero");
        assert!(remainder.is_zero(), "the division is exact");
        quotient
    }

    /// A power, modulo a polynomial that is known not to be 0.
    pub(crate) fn pow_modulo(&self, exponent: &BigUint, modulus: &Polynomial) -> Polynomial {
        power(self, exponent, |product| product.modulo(modulus))
    }

    /// The monic greatest common divisor, with gcd(0, 0) = 0.
    pub fn gcd(&self, other: &Polynomial) -> Polynomial {
        let (mut a, mut b) = (self.monic(), other.monic());
        while !b.is_zero() {
            let remainder = a.modulo(&b).monic();
            (a, b) = (b, remainder);
        }
        a
    }

    /// The monic greatest common divisor g, then u and v with g = u * self + v * other.
    pub fn extended_gcd(&self, other: &Polynomial) -> (Polynomial, Polynomial, Polynomial) {
        let (zero, one) = (Polynomial::zero(&self.field), Polynomial::one(&self.field));
        let monic = |row: [Polynomial; 3]| {
            let factor = row[0].monic_factor();
            row.map(|entry| entry.scale(&factor))
        };
        let (mut a, mut b) =
            (monic([self.clone(), one.clone(), zero.clone()]), monic([other.clone(), zero, one]));
        while !b[0].is_zero() {
            let (quotient, remainder) = a[0].div_rem(&b[0]).expect("the operands lie over one field");
            let next = monic([remainder, &a[1] - &quotient * &b[1], &a[2] - &quotient * &b[2]]);
            (a, b) = (b, next);
        }
        a.into()
    }

    /// The monic least common multiple, which is 0 when either operand is.
    pub fn lcm(&self, other: &Polynomial) -> Polynomial {
        if self.is_zero() {
            return self.clone();
        }
        (self * other.exact_quotient(&self.gcd(other))).monic()
    }

    /// The derivative.
    pub fn derivative(&self) -> Polynomial {
        let terms = self.coefficients.iter().enumerate().skip(1);
        Polynomial::from_coefficients(&self.field, terms.map(|(i, c)| self.field.integer(i) * c))
    }

    /// The value at a point of the field.
    pub fn evaluate(&self, point: &Element) -> Element {
        self.coefficients.iter().rev().fold(self.field.zero(), |value, c| value * point + c)
    }

    /// The same polynomial over a field higher in the tower.
    pub fn extend_field(&self, field: &Field) -> Result<Polynomial> {
        Polynomial::new(field, self.coefficients.iter().map(|c| field.embed(c)).collect::<Result<_>>()?)
    }
}

impl From<Element> for Polynomial {
    fn from(constant: Element) -> Polynomial {
        Polynomial::from_coefficients(&constant.field().clone(), [constant])
    }
}

impl Arithmetic for Polynomial {
    fn from_constant(constant: Element) -> Polynomial {
        constant.into()
    }

    fn constant_field(&self) -> &Field {
        &self.field
    }

    fn vanishes(&self) -> bool {
        self.coefficients.is_empty()
    }

    fn plus(&self, other: &Polynomial) -> Polynomial {
        assert!(self.field == other.field, "the operands lie over different fields");
        let (long, short) = if self.degree() < other.degree() { (other, self) } else { (self, other) };
        let sums = long.coefficients.iter().enumerate().map(|(i, a)| match short.coefficients.get(i) {
            Some(b) if !b.is_zero() => a + b,
            _ => a.clone(),
        });
        Polynomial::from_coefficients(&self.field, sums)
    }

    fn times(&self, other: &Polynomial) -> Polynomial {
        assert!(self.field == other.field, "the operands lie over different fields");
        match [self, other]
            .iter()
            .all(|factor| factor.coefficients.len() >= LONG && factor.term_count() >= LONG)
        {
            true => Polynomial::sum_of_products(&self.field, [(self, other)]),
            false => self.times_by_definition(other),
        }
    }

    fn negated(&self) -> Polynomial {
        Polynomial::from_coefficients(&self.field, self.coefficients.iter().map(|c| -c))
    }
}
