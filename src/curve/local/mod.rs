//! What happens over one prime of k[x], for an equation that is monic in y. Nothing here knows of other primes.
//!
//! The OM algorithm (`montes`) finds for each place a chain of valuations (`chain`) and an approximation to its
//! local factor, which Newton's iteration improves on demand (`branch`). Products of the chains' key polynomials
//! then give a reduced triangular basis of any fractional ideal (`maxmin`).

mod branch;
mod chain;
mod maxmin;
mod montes;

use std::sync::{Arc, OnceLock};

pub(super) use branch::Branch;
pub(super) use maxmin::LocalBasis;

use super::bivariate::{Bivariate, Precision};
use crate::algebra::factor::Tower;
use crate::algebra::field::Field;
use crate::algebra::poly::Poly;

/// A monic irreducible polynomial p in x, with the equation that is studied over it.
pub(super) struct Prime<F: Field> {
    pub polynomial: Poly<F>,
    equation: Arc<Bivariate<F>>,
    residue_field: Tower<F>,
}

impl<F: Field> Prime<F> {
    pub fn field(&self) -> &F {
        self.residue_field.base()
    }

    fn is_variable(&self) -> bool {
        self.field().is_zero(&self.polynomial.coefficients()[0])
    }

    pub fn power(&self, exponent: usize) -> Poly<F> {
        match self.is_variable() {
            true => Poly::monomial(self.field().one(), exponent, self.field()),
            false => self.polynomial.pow(exponent, self.field()),
        }
    }

    /// Arithmetic modulo p^exponent.
    pub fn precision(&self, exponent: usize) -> Precision<F> {
        if self.is_variable() { Precision::Terms(exponent) } else { Precision::Modulo(self.power(exponent)) }
    }

    /// The inverse modulo p^exponent of a polynomial that p does not divide. Newton's iteration has none of the
    /// swelling remainders of Euclid's.
    pub fn inverse(&self, a: &Poly<F>, exponent: usize) -> Poly<F> {
        if exponent == 1 || a.len() == 1 {
            return self.residue_field.inv(&a.rem(&self.polynomial, self.field()));
        }
        let (field, precision) = (self.field(), self.precision(exponent));
        let a = precision.reduce(a.clone(), field);
        let rough = self.inverse(&a, exponent.div_ceil(2));
        let error = Poly::one(field).sub(&precision.reduce(a.mul(&rough, field), field), field);
        rough.add(&precision.reduce(rough.mul(&error, field), field), field)
    }

    /// The exponent of p in a polynomial that is not zero, and the rest.
    pub fn split(&self, a: &Poly<F>) -> (usize, Poly<F>) {
        let field = self.field();
        if self.is_variable() {
            let exponent = a.valuation(field).expect("zero has no valuation");
            return (exponent, a.slice(exponent, usize::MAX, field));
        }
        let (mut exponent, mut rest) = (0, a.clone());
        while rest.len() >= self.polynomial.len()
            && let Some(quotient) = rest.checked_div(&self.polynomial, field)
        {
            (exponent, rest) = (exponent + 1, quotient);
        }
        (exponent, rest)
    }
}

/// The places over a prime, in the order of the tree that found them.
pub(super) struct Decomposition<F: Field> {
    pub prime: Prime<F>,
    pub branches: Vec<Branch<F>>,
    table: OnceLock<maxmin::Table>,
}

impl<F: Field> Decomposition<F> {
    /// The equation is monic and separable. The error is a proper factor of it, if one turns up.
    pub fn new(equation: &Arc<Bivariate<F>>, polynomial: Poly<F>, field: &F) -> Result<Self, Bivariate<F>> {
        let prime =
            Prime { residue_field: Tower::new(field, &polynomial), polynomial, equation: equation.clone() };
        let branches = montes::branches(&prime)?;
        let degree: usize =
            branches.iter().map(|branch| branch.ramification() * branch.residue_degree()).sum();
        assert_eq!(degree + 1, equation.len(), "the sum of e*f over a prime is the degree of the equation");
        Ok(Self { prime, branches, table: OnceLock::new() })
    }
}

/// The least integer that is at least `a / b`, for a positive `b`.
fn ceiling(a: i64, b: i64) -> i64 {
    -(-a).div_euclid(b)
}
