//! The values of entries: rational functions of one variable, in time linear in the text of a sum.

use dashu_int::{IBig, UBig};

use super::{Algebra, Expression, Name, Term};
use crate::algebra::field::Field;
use crate::algebra::poly::{Fraction, Poly};
use crate::control::{Error, Result};

/// A coefficient, and the power of the variable that it multiplies.
type Monomial<F> = (<F as Field>::Elem, i64);

pub(in crate::value) enum Value<F: Field> {
    Monomial(Monomial<F>),
    /// Monomials in any order, which are gathered only when they must be, plus perhaps a fraction.
    Sum(Vec<Monomial<F>>, Option<Box<Fraction<F>>>),
}

/// The arithmetic of k(t).
pub(in crate::value) struct Fractions<'f, F: Field> {
    field: &'f F,
    /// The first powers of the field's generator.
    generator_powers: Vec<F::Elem>,
    /// A list of monomials that is free for the next entry.
    spare: Vec<Monomial<F>>,
}

impl<'f, F: Field> Fractions<'f, F> {
    pub fn new(field: &'f F) -> Self {
        Self { field, generator_powers: vec![field.one()], spare: Vec::new() }
    }

    pub fn evaluate(&mut self, expression: &Expression) -> Result<Fraction<F>> {
        let value = expression.evaluate(self)?;
        Ok(self.fraction(value))
    }

    fn generator_power(&mut self, exponent: u32) -> F::Elem {
        const MOST_STORED: u32 = 256;
        let field = self.field;
        if let Some(power) = self.generator_powers.get(exponent as usize) {
            return power.clone();
        }
        let generator = field.generator().expect("only an extension has a generator in its scope");
        if exponent >= MOST_STORED {
            return field.pow(&generator, &exponent.into());
        }
        while self.generator_powers.len() <= exponent as usize {
            let last = &self.generator_powers[self.generator_powers.len() - 1];
            self.generator_powers.push(field.mul(last, &generator));
        }
        self.generator_powers[exponent as usize].clone()
    }

    #[inline(always)]
    fn monomial(&mut self, term: Term) -> Monomial<F> {
        let magnitude = self.field.word(term.coefficient);
        let coefficient = if term.negative { self.field.neg(&magnitude) } else { magnitude };
        match term.name {
            Name::Variable(_) => (coefficient, term.exponent.into()),
            Name::Generator => (self.field.mul(&coefficient, &self.generator_power(term.exponent)), 0),
        }
    }

    fn parts(&mut self, value: Value<F>) -> (Vec<Monomial<F>>, Option<Box<Fraction<F>>>) {
        match value {
            Value::Monomial(monomial) => {
                let mut monomials = std::mem::take(&mut self.spare);
                monomials.push(monomial);
                (monomials, None)
            }
            Value::Sum(monomials, fraction) => (monomials, fraction),
        }
    }

    #[inline]
    fn add_monomial(&mut self, sum: &mut Value<F>, (coefficient, power): Monomial<F>) {
        match sum {
            Value::Sum(monomials, _) => monomials.push((coefficient, power)),
            Value::Monomial((like, same)) if *same == power => *like = self.field.add(like, &coefficient),
            Value::Monomial(first) => {
                let mut monomials = std::mem::take(&mut self.spare);
                monomials.extend([first.clone(), (coefficient, power)]);
                *sum = Value::Sum(monomials, None);
            }
        }
    }

    pub fn fraction(&mut self, value: Value<F>) -> Fraction<F> {
        let field = self.field;
        let (mut monomials, rest) = self.parts(value);
        let widen = |(low, high): (i64, i64), &(_, power): &Monomial<F>| (low.min(power), high.max(power));
        let (low, high) = monomials.iter().fold((0, 0), widen);
        let mut coefficients = vec![field.zero(); (high - low) as usize + 1];
        for (coefficient, power) in monomials.drain(..) {
            let sum = &mut coefficients[(power - low) as usize];
            *sum = field.add(sum, &coefficient);
        }
        if monomials.capacity() > self.spare.capacity() {
            self.spare = monomials;
        }
        let numerator = Poly::new(coefficients, field);
        let gathered = match low {
            0 => Fraction::from_poly(numerator, field),
            _ => Fraction::new(numerator, &Poly::monomial(field.one(), -low as usize, field), field),
        };
        match rest {
            Some(rest) if gathered.is_zero() => *rest,
            Some(rest) => gathered.add(&rest, field),
            None => gathered,
        }
    }
}

fn whole<F: Field>(fraction: Fraction<F>) -> Value<F> {
    Value::Sum(Vec::new(), Some(Box::new(fraction)))
}

impl<F: Field> Algebra for Fractions<'_, F> {
    type Value = Value<F>;

    fn term(&mut self, term: Term) -> Result<Value<F>> {
        Ok(Value::Monomial(self.monomial(term)))
    }

    fn integer(&mut self, digits: &str) -> Result<Value<F>> {
        let integer: IBig = digits.parse().map_err(|_| Error::input("expected digits"))?;
        Ok(Value::Monomial((self.field.integer(&integer), 0)))
    }

    fn neg(&mut self, value: Value<F>) -> Value<F> {
        let negate = |(coefficient, power): Monomial<F>| (self.field.neg(&coefficient), power);
        match value {
            Value::Monomial(monomial) => Value::Monomial(negate(monomial)),
            Value::Sum(monomials, rest) => Value::Sum(
                monomials.into_iter().map(negate).collect(),
                rest.map(|rest| Box::new(rest.neg(self.field))),
            ),
        }
    }

    fn add(&mut self, mut left: Value<F>, right: Value<F>) -> Result<Value<F>> {
        let (others, other_rest) = match right {
            Value::Monomial(monomial) => {
                self.add_monomial(&mut left, monomial);
                return Ok(left);
            }
            Value::Sum(monomials, rest) => (monomials, rest),
        };
        let (mut monomials, rest) = self.parts(left);
        monomials.extend(others);
        let rest = match (rest, other_rest) {
            (Some(rest), Some(other)) => Some(Box::new(rest.add(&other, self.field))),
            (rest, other) => rest.or(other),
        };
        Ok(Value::Sum(monomials, rest))
    }

    fn add_terms(&mut self, mut sum: Value<F>, terms: &[Term]) -> Result<Value<F>> {
        for (index, &term) in terms.iter().enumerate() {
            if let Value::Sum(monomials, _) = &mut sum {
                monomials.extend(terms[index..].iter().map(|&term| self.monomial(term)));
                break;
            }
            let monomial = self.monomial(term);
            self.add_monomial(&mut sum, monomial);
        }
        Ok(sum)
    }

    fn mul(&mut self, left: Value<F>, right: Value<F>) -> Result<Value<F>> {
        let field = self.field;
        let times = |(a, i): &Monomial<F>, (b, j): &Monomial<F>| (field.mul(a, b), i + j);
        Ok(match (left, right) {
            (Value::Monomial(left), Value::Monomial(right)) => Value::Monomial(times(&left, &right)),
            (Value::Monomial(factor), Value::Sum(monomials, None))
            | (Value::Sum(monomials, None), Value::Monomial(factor)) => {
                Value::Sum(monomials.into_iter().map(|monomial| times(&monomial, &factor)).collect(), None)
            }
            (left, right) => whole(self.fraction(left).mul(&self.fraction(right), field)),
        })
    }

    fn pow(&mut self, base: Value<F>, exponent: u64) -> Result<Value<F>> {
        let field = self.field;
        let too_large = || Error::limit("the degree does not fit in a machine word");
        let Value::Monomial((coefficient, power)) = base else {
            return Ok(whole(self.fraction(base).pow(exponent.try_into().map_err(|_| too_large())?, field)));
        };
        let power = i64::try_from(i128::from(power) * i128::from(exponent)).map_err(|_| too_large())?;
        let is_one = coefficient == self.generator_powers[0];
        Ok(Value::Monomial((
            if is_one { coefficient } else { field.pow(&coefficient, &UBig::from(exponent)) },
            power,
        )))
    }

    fn inverse(&mut self, value: Value<F>) -> Result<Option<Value<F>>> {
        let field = self.field;
        Ok(match value {
            Value::Monomial((coefficient, _)) if field.is_zero(&coefficient) => None,
            Value::Monomial((coefficient, power)) => Some(Value::Monomial((field.inv(&coefficient), -power))),
            sum => self.fraction(sum).inv(field).map(whole),
        })
    }
}
