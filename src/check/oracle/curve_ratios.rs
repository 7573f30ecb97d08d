//! Functions in the arithmetic of the oracle's check of evidence, which reads long texts in linear time.

use polylat_oracle::curve_evidence::{Model, Ratio};
use polylat_oracle::{Element, Polynomial};

use super::budget::charge_memory;
use super::{Functions, refusal};
use crate::control::{Error, Result};
use crate::value::formula::{Algebra, Expression, Name, Term};

/// The budget for evidence would pay for polynomials of many gigabytes.
const HIGHEST_DEGREE: f64 = 1e6;

/// A constant times powers of x and y.
type Monomial = (Element, [usize; 2]);

pub(super) enum Value {
    /// A sum that is not collected yet.
    Monomials(Vec<Monomial>),
    Ratio(Ratio),
}

pub(super) struct Ratios<'m> {
    model: &'m Model,
    /// The lowest powers of the field's generator, in which elements are written.
    powers: Vec<Element>,
}

impl<'m> Ratios<'m> {
    pub fn new(model: &'m Model) -> Self {
        let (field, generator) = (model.field(), model.field().generator());
        let powers = std::iter::successors(Some(field.one()), |power| Some(power * &generator));
        Self { model, powers: powers.take(field.degree()).collect() }
    }

    pub fn evaluate(&mut self, expression: &Expression) -> Result<Ratio> {
        admit(expression.degree())?;
        let value = expression.evaluate(self)?;
        self.ratio(value)
    }

    fn monomial_of(&self, term: Term) -> Monomial {
        let (field, exponent, mut powers) = (self.model.field(), term.exponent as usize, [0, 0]);
        let integer = || field.integer(term.coefficient);
        let magnitude = match (term.name, self.powers.get(exponent)) {
            (Name::Generator, Some(power)) if term.coefficient == 1 => power.clone(),
            (Name::Generator, Some(power)) => integer() * power,
            (Name::Generator, None) => integer() * field.generator().pow(term.exponent),
            (Name::Variable(index), _) => {
                powers[usize::from(index)] = exponent;
                integer()
            }
        };
        (if term.negative { -magnitude } else { magnitude }, powers)
    }

    fn ratio(&self, value: Value) -> Result<Ratio> {
        let monomials = match value {
            Value::Monomials(monomials) => monomials,
            Value::Ratio(ratio) => return Ok(ratio),
        };
        let (field, mut rows) = (self.model.field(), Vec::<Vec<Element>>::new());
        for (c, [in_x, in_y]) in monomials {
            // Powers may cancel in the whole expression.
            admit(in_x.max(in_y) as f64)?;
            if in_y >= rows.len() {
                charge_memory(in_y - rows.len());
                rows.resize(in_y + 1, Vec::new());
            }
            let row = &mut rows[in_y];
            if in_x >= row.len() {
                charge_memory(in_x - row.len());
                row.resize(in_x + 1, field.zero());
            }
            row[in_x] = if row[in_x].is_zero() { c } else { &row[in_x] + c };
        }
        let rows = rows.into_iter().map(|row| Polynomial::new(field, row).map_err(refusal));
        Ok(self.model.polynomial(rows.collect::<Result<_>>()?))
    }
}

fn admit(degree: f64) -> Result<()> {
    match degree > HIGHEST_DEGREE {
        true => Err(Error::limit("this function is too large for the oracle")),
        false => Ok(()),
    }
}

/// The one monomial that a value is, if all its terms have the same powers.
fn monomial(value: &Value) -> Option<Monomial> {
    let Value::Monomials(monomials) = value else { return None };
    let ((first, powers), rest) = monomials.split_first()?;
    let sum = || rest.iter().fold(first.clone(), |sum, (c, _)| sum + c);
    rest.iter().all(|(_, other)| other == powers).then(|| (sum(), *powers))
}

fn constant(c: Element) -> Value {
    Value::Monomials(vec![(c, [0, 0])])
}

impl Algebra for Ratios<'_> {
    type Value = Value;

    fn term(&mut self, term: Term) -> Result<Value> {
        Ok(Value::Monomials(vec![self.monomial_of(term)]))
    }

    fn add_terms(&mut self, sum: Value, terms: &[Term]) -> Result<Value> {
        self.add(sum, Value::Monomials(terms.iter().map(|&term| self.monomial_of(term)).collect()))
    }

    fn integer(&mut self, digits: &str) -> Result<Value> {
        Ok(constant(Functions(self.model.field()).integer(digits)?.leading_coefficient()))
    }

    fn neg(&mut self, value: Value) -> Value {
        match value {
            Value::Monomials(terms) => {
                Value::Monomials(terms.into_iter().map(|(c, powers)| (-c, powers)).collect())
            }
            Value::Ratio(ratio) => Value::Ratio(ratio.negated()),
        }
    }

    fn add(&mut self, left: Value, right: Value) -> Result<Value> {
        Ok(match (left, right) {
            (Value::Monomials(mut left), Value::Monomials(mut right)) => {
                if left.len() < right.len() {
                    std::mem::swap(&mut left, &mut right);
                }
                left.append(&mut right);
                Value::Monomials(left)
            }
            (left, right) => Value::Ratio(self.model.add(&self.ratio(left)?, &self.ratio(right)?)),
        })
    }

    fn mul(&mut self, left: Value, right: Value) -> Result<Value> {
        let times = |terms: Vec<Monomial>, (factor, shifts): Monomial| {
            let is_one = factor == self.powers[0];
            let term = |(c, powers): Monomial| {
                (if is_one { c } else { c * &factor }, [0, 1].map(|i| powers[i].saturating_add(shifts[i])))
            };
            Value::Monomials(terms.into_iter().map(term).collect())
        };
        Ok(match (monomial(&left), monomial(&right), left, right) {
            (Some(left), Some(right), ..) => times(vec![left], right),
            (Some(factor), _, _, Value::Monomials(terms)) | (_, Some(factor), Value::Monomials(terms), _) => {
                times(terms, factor)
            }
            (.., left, right) => Value::Ratio(self.model.multiply(&self.ratio(left)?, &self.ratio(right)?)),
        })
    }

    fn pow(&mut self, base: Value, exponent: u64) -> Result<Value> {
        Ok(match (monomial(&base), usize::try_from(exponent)) {
            (Some((c, powers)), Ok(times)) => {
                let power = if c == self.powers[0] { c } else { c.pow(exponent) };
                Value::Monomials(vec![(power, powers.map(|power| power.saturating_mul(times)))])
            }
            _ => Value::Ratio(self.model.pow(&self.ratio(base)?, exponent)),
        })
    }

    fn inverse(&mut self, value: Value) -> Result<Option<Value>> {
        Ok(match monomial(&value) {
            Some((c, [0, 0])) => c.inverse().ok().map(constant),
            _ => self.ratio(value)?.inverse().map(Value::Ratio),
        })
    }
}
