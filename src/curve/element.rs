//! Polynomials in y over k(x), in lowest terms.

use super::bivariate::{Bivariate, Precision, exact_quotient, is_sum};
use crate::algebra::field::Field;
use crate::algebra::poly::{Fraction, Poly};

/// The denominator is monic, and has no factor in common with all the coefficients of the numerator.
#[derive(Clone, Debug)]
pub(crate) struct Element<F: Field> {
    pub numerator: Bivariate<F>,
    pub denominator: Poly<F>,
}

impl<F: Field> PartialEq for Element<F> {
    fn eq(&self, other: &Self) -> bool {
        self.numerator == other.numerator && self.denominator == other.denominator
    }
}

impl<F: Field> Element<F> {
    /// The denominator is not zero.
    pub fn new(numerator: Bivariate<F>, denominator: &Poly<F>, field: &F) -> Self {
        if denominator.is_one(field) {
            return Self::whole(numerator, field);
        }
        let leading = denominator.leading().expect("a denominator is not zero");
        let common = numerator.content(denominator, field).scale(leading, field);
        Self {
            numerator: numerator.divided(&common, field),
            denominator: exact_quotient(denominator, &common, field),
        }
    }

    pub fn whole(numerator: Bivariate<F>, field: &F) -> Self {
        Self { numerator, denominator: Poly::one(field) }
    }

    pub fn polynomial(polynomial: Poly<F>, field: &F) -> Self {
        Self::whole(Bivariate::monomial(polynomial, 0), field)
    }

    /// A function of x alone.
    pub fn scalar(fraction: Fraction<F>, _: &F) -> Self {
        let (numerator, denominator) = fraction.into_parts();
        Self { numerator: Bivariate::monomial(numerator, 0), denominator }
    }

    pub fn constant(value: F::Elem, field: &F) -> Self {
        Self::polynomial(Poly::constant(value, field), field)
    }

    pub fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    /// The numerator over a multiple of the denominator.
    pub fn over(&self, multiple: &Poly<F>, field: &F) -> Bivariate<F> {
        self.numerator.scale(&exact_quotient(multiple, &self.denominator, field), field)
    }

    pub fn add(&self, other: &Self, field: &F) -> Self {
        let common = self.denominator.lcm(&other.denominator, field);
        Self::new(self.over(&common, field).add(&other.over(&common, field), field), &common, field)
    }

    pub fn neg(&self, field: &F) -> Self {
        Self { numerator: self.numerator.neg(field), denominator: self.denominator.clone() }
    }

    /// The product, modulo an equation if there is one.
    pub fn mul(&self, other: &Self, equation: Option<&Bivariate<F>>, field: &F) -> Self {
        let product = match equation {
            Some(equation) => self.numerator.mul_mod(&other.numerator, equation, &Precision::Exact, field),
            None => self.numerator.mul(&other.numerator, &Precision::Exact, field),
        };
        Self::new(product, &self.denominator.mul(&other.denominator, field), field)
    }

    pub fn pow(&self, exponent: u64, equation: Option<&Bivariate<F>>, field: &F) -> Self {
        let mut power = Self::constant(field.one(), field);
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            power = power.mul(&power, equation, field);
            if exponent >> bit & 1 == 1 {
                power = power.mul(self, equation, field);
            }
        }
        power
    }

    /// The inverse of an element that is not zero, and that has no y unless there is an equation.
    pub fn inverse(&self, equation: Option<&Bivariate<F>>, field: &F) -> Self {
        let (numerator, denominator) = match equation.filter(|_| self.numerator.len() > 1) {
            Some(equation) => self.numerator.inverse_mod(equation, field),
            None => (Bivariate::one(field), self.numerator.leading().clone()),
        };
        Self::new(numerator.scale(&self.denominator, field), &denominator, field)
    }

    /// The product with a power of x.
    pub fn shifted(&self, power: usize, field: &F) -> Self {
        let cancelled = self.denominator.valuation(field).map_or(0, |valuation| valuation.min(power));
        Self {
            numerator: self.numerator.map(&mut |_, c| c.shifted(power - cancelled, field)),
            denominator: self.denominator.slice(cancelled, usize::MAX, field),
        }
    }

    /// The texts of the products with the first `count` powers of x.
    pub fn multiples_text(&self, count: usize, variables: [&str; 2], field: &F) -> Vec<String> {
        let cancellable = self.denominator.valuation(field).unwrap_or(0);
        let (mut numerator, mut denominator) = (String::new(), String::new());
        let mut texts = Vec::with_capacity(count);
        for power in 0..count {
            if power == 0 || power > cancellable {
                numerator.clear();
                self.numerator.write(variables, power.saturating_sub(cancellable), &mut numerator, field);
            }
            if power <= cancellable {
                denominator = self.denominator.slice(power, usize::MAX, field).to_text(variables[0], field);
            }
            texts.push(quotient_text(&numerator, &denominator));
        }
        texts
    }
}

fn quotient_text(numerator: &str, denominator: &str) -> String {
    if denominator == "1" {
        return numerator.into();
    }
    let brackets = |needed| if needed { ["(", ")"] } else { [""; 2] };
    let ([a, b], [c, d]) =
        (brackets(is_sum(numerator) || numerator.contains('/')), brackets(is_sum(denominator)));
    [a, numerator, b, "/", c, denominator, d].concat()
}
