//! The values of expressions in x and y.

use super::{Algebra, Expression, Fractions, Name, Scope, Term};
use crate::algebra::field::Field;
use crate::algebra::poly::Poly;
use crate::control::{Error, Limit, Result};
use crate::curve::{Bivariate, Element, Model};

const Y: Name = Name::Variable(1);

/// The arithmetic of a function field, or without a model that of k(x)\[y\].
pub(in crate::value) struct Functions<'a, F: Field> {
    field: &'a F,
    model: Option<&'a Model<F>>,
    scope: &'a Scope,
    scalars: Fractions<'a, F>,
}

/// A sum of terms in x, kept apart so that a long one is read in linear time, and of the terms with y.
pub(in crate::value) struct Sum<S, F: Field>(S, Option<Element<F>>);

type Value<'a, F> = Sum<<Fractions<'a, F> as Algebra>::Value, F>;

impl<'a, F: Field> Functions<'a, F> {
    pub fn new(field: &'a F, model: Option<&'a Model<F>>, scope: &'a Scope) -> Self {
        Self { field, model, scope, scalars: Fractions::new(field) }
    }

    pub fn evaluate(&mut self, expression: &Expression) -> Result<Element<F>> {
        let value = expression.evaluate(self)?;
        Ok(self.element(value))
    }

    fn equation(&self) -> Option<&'a Bivariate<F>> {
        self.model.map(|model| &*model.equation)
    }

    fn element(&mut self, Sum(scalar, rest): Value<'a, F>) -> Element<F> {
        let scalar = Element::scalar(self.scalars.fraction(scalar), self.field);
        match rest {
            Some(rest) if scalar.is_zero() => rest,
            Some(rest) => rest.add(&scalar, self.field),
            None => scalar,
        }
    }

    fn value(&mut self, element: Element<F>) -> Result<Value<'a, F>> {
        let zero = Term { negative: false, coefficient: 0, name: Name::Variable(0), exponent: 0 };
        Ok(Sum(self.scalars.term(zero)?, Some(element)))
    }

    /// The parser has bounded degrees in x and y, but not what the equation makes of a power.
    fn power(&self, base: &Element<F>, exponent: u64) -> Result<Element<F>> {
        if let Some(model) = self.model {
            self.scope.check_size(
                model.height(base) as f64 * exponent as f64,
                model.degree(),
                "this power",
            )?;
        } else {
            check_degree_in_y(base.numerator.len().saturating_sub(1) as f64 * exponent as f64, self.scope)?;
        }
        Ok(base.pow(exponent, self.equation(), self.field))
    }
}

/// Refuses an equation whose bases, which are square matrices of this size, would be past the limits.
pub(in crate::value) fn check_degree_in_y(degree: f64, scope: &Scope) -> Result<()> {
    scope.limits.check(Limit::Entries, degree * degree, "the number of entries in a basis of this curve")
}

impl<'a, F: Field> Algebra for Functions<'a, F> {
    type Value = Value<'a, F>;

    fn term(&mut self, term: Term) -> Result<Self::Value> {
        if term.name != Y || term.exponent == 0 {
            return Ok(Sum(self.scalars.term(term)?, None));
        }
        let power = match self.model {
            Some(model) => self.power(&model.y(), term.exponent.into())?,
            None => {
                check_degree_in_y(f64::from(term.exponent), self.scope)?;
                Element::whole(Bivariate::monomial(Poly::one(self.field), term.exponent as usize), self.field)
            }
        };
        let (coefficient, power) = (self.term(Term { exponent: 0, ..term })?, self.value(power)?);
        self.mul(coefficient, power)
    }

    fn integer(&mut self, digits: &str) -> Result<Self::Value> {
        Ok(Sum(self.scalars.integer(digits)?, None))
    }

    fn neg(&mut self, Sum(scalar, rest): Self::Value) -> Self::Value {
        Sum(self.scalars.neg(scalar), rest.map(|rest| rest.neg(self.field)))
    }

    fn add(&mut self, left: Self::Value, right: Self::Value) -> Result<Self::Value> {
        let rest = match (left.1, right.1) {
            (Some(left), Some(right)) => Some(left.add(&right, self.field)),
            (left, right) => left.or(right),
        };
        Ok(Sum(self.scalars.add(left.0, right.0)?, rest))
    }

    fn mul(&mut self, left: Self::Value, right: Self::Value) -> Result<Self::Value> {
        if left.1.is_none() && right.1.is_none() {
            return Ok(Sum(self.scalars.mul(left.0, right.0)?, None));
        }
        let product = self.element(left).mul(&self.element(right), self.equation(), self.field);
        self.value(product)
    }

    fn pow(&mut self, base: Self::Value, exponent: u64) -> Result<Self::Value> {
        if base.1.is_none() {
            return Ok(Sum(self.scalars.pow(base.0, exponent)?, None));
        }
        let base = self.element(base);
        self.value(self.power(&base, exponent)?)
    }

    fn inverse(&mut self, value: Self::Value) -> Result<Option<Self::Value>> {
        if value.1.is_none() {
            return Ok(self.scalars.inverse(value.0)?.map(|inverse| Sum(inverse, None)));
        }
        let element = self.element(value);
        match self.model {
            _ if element.is_zero() => return Ok(None),
            Some(model) => self.scope.check_size(
                (model.height(&element) * model.degree()) as f64,
                model.degree(),
                "this inverse",
            )?,
            None if element.numerator.len() > 1 => {
                let error =
                    Error::input(format!("the equation must be a polynomial in {}", self.scope.variables[1]));
                return Err(error.with_help("multiply it by this denominator"));
            }
            None => {}
        }
        self.value(element.inverse(self.equation(), self.field)).map(Some)
    }
}
