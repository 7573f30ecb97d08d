//! Equations and functions in the oracle's arithmetic.

use polylat_oracle::{Field, Function, FunctionField, RationalFunction};

use super::budget::charge_memory;
use super::{Functions, refusal};
use crate::control::{Error, Result};
use crate::value::formula::{Algebra, Name, Term};

/// The arithmetic of k(x)\[y\], and on a curve also of its fractions. A value lists its coefficients from y^0 up.
pub(super) struct Polynomials<'a> {
    pub field: &'a Field,
    pub curve: Option<&'a FunctionField>,
}

type Value = Vec<RationalFunction>;

impl Polynomials<'_> {
    /// The value as a function, if it has a y that a curve can reduce.
    fn on_curve(&self, value: &Value) -> Result<Option<Function>> {
        self.curve.filter(|_| value.len() > 1).map(|curve| curve.function(value).map_err(refusal)).transpose()
    }
}

impl Algebra for Polynomials<'_> {
    type Value = Value;

    fn term(&mut self, term: Term) -> Result<Value> {
        let power = if term.name == Name::Variable(1) { term.exponent } else { 0 };
        // Each coefficient has a numerator and a denominator.
        charge_memory(2 * power as usize);
        let mut value = vec![RationalFunction::zero(self.field); power as usize];
        value.push(Functions(self.field).term(Term { exponent: term.exponent - power, ..term })?);
        Ok(value)
    }

    fn integer(&mut self, digits: &str) -> Result<Value> {
        Ok(vec![Functions(self.field).integer(digits)?])
    }

    fn neg(&mut self, value: Value) -> Value {
        value.into_iter().map(|c| -c).collect()
    }

    fn add(&mut self, left: Value, right: Value) -> Result<Value> {
        let (mut long, short) = if left.len() >= right.len() { (left, right) } else { (right, left) };
        long.iter_mut().zip(short).filter(|(_, c)| !c.is_zero()).for_each(|(sum, c)| *sum = &*sum + c);
        Ok(long)
    }

    fn mul(&mut self, left: Value, right: Value) -> Result<Value> {
        let mut product = vec![RationalFunction::zero(self.field); left.len() + right.len() - 1];
        let right_terms: Vec<_> = right.iter().enumerate().filter(|(_, b)| !b.is_zero()).collect();
        for (i, a) in left.iter().enumerate().filter(|(_, a)| !a.is_zero()) {
            for &(j, b) in &right_terms {
                product[i + j] = &product[i + j] + a * b;
            }
        }
        Ok(product)
    }

    fn pow(&mut self, mut base: Value, exponent: u64) -> Result<Value> {
        if base.len() == 1 {
            return Ok(vec![Functions(self.field).pow(base.remove(0), exponent)?]);
        }
        match self.on_curve(&base)? {
            Some(function) => Ok(function.pow(exponent).coefficients()),
            None => (0..exponent)
                .try_fold(vec![RationalFunction::one(self.field)], |power, _| self.mul(power, base.clone())),
        }
    }

    fn inverse(&mut self, value: Value) -> Result<Option<Value>> {
        match self.on_curve(&value)? {
            Some(function) => Ok(function.inverse().ok().map(|inverse| inverse.coefficients())),
            None if value[1..].iter().all(|c| c.is_zero()) => {
                Ok(value[0].inverse().ok().map(|inverse| vec![inverse]))
            }
            None => Err(Error::input("the equation must be a polynomial in its second variable")),
        }
    }
}
