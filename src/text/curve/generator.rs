//! Finds what a curve and its divisor call the generator of their field.

use super::variables::is_greek;
use super::{Shape, WrittenCurve, projective, read_equation};
use crate::control::{Error, Limits, Result};
use crate::text::FieldDescription;
use crate::text::names::{short_pieces, words};
use crate::value::formula::{Algebra, Scope, Term};

impl WrittenCurve<'_> {
    /// The name of the generator, among the words of the equation and of the divisor.
    pub(super) fn generator<'w>(
        &self,
        field: &'w FieldDescription,
        variables: [&str; 3],
        all: &[&'w str],
        limits: &Limits,
    ) -> Result<&'w str> {
        let is_free = |name: &&str| all.contains(name) && !variables.contains(name);
        if let Some(default) = field.generator() {
            return Ok(field.generator_names().find(is_free).unwrap_or(default));
        }
        let is_known = |word: &str| {
            let pieces =
                short_pieces(word).filter(|it| it.iter().all(|it| it.0 == "a" || variables.contains(&it.0)));
            variables.contains(&word) || pieces.is_some()
        };
        let uses_a = |word: &&str| is_known(word) && word.contains('a') && !variables.contains(word);
        let others: Vec<&str> =
            all.iter().copied().filter(|word| !is_known(word) && may_be_generator(word, field)).collect();
        match others[..] {
            [name] if field.extension.is_some() && !all.iter().any(uses_a) => {
                if self.is_homogeneous([variables[0], variables[2], name], field, limits) {
                    return Err(projective(&self.text));
                }
                Ok(name)
            }
            _ => Ok("a"),
        }
    }

    /// Whether the equation is a form in all of these names, so that the third is no generator but a coordinate.
    fn is_homogeneous(&self, names: [&str; 3], field: &FieldDescription, limits: &Limits) -> bool {
        let Shape::Equation(equation) = &self.shape else { return false };
        let scope = Scope::over_prime_field(field.characteristic.clone(), &names, limits);
        let degrees = read_equation(equation.as_str(), &scope).and_then(|sides| {
            sides.iter().try_fold(None, |sum, side| FormDegree.add(sum, side.evaluate(&mut FormDegree)?))
        });
        degrees.is_ok() && words(equation.as_str()).any(|word| word == names[2])
    }
}

/// What polylat, SageMath and Oscar call the generator of a finite field.
pub(super) fn default_generators(field: &FieldDescription) -> [String; 3] {
    let degree = field.extension.as_ref().map_or(1, |extension| extension.degree);
    ["a".into(), format!("z{degree}"), "o".into()]
}

/// Names of variables and of polynomials are none, `i` suggests a root of -1, and SageMath's `z4` generates no field of degree 2.
fn may_be_generator(word: &str, field: &FieldDescription) -> bool {
    let stem = word.trim_end_matches(|c: char| c.is_ascii_digit());
    let is_taken =
        ["f", "h", "i", "t", "x", "y", "z"].iter().any(|name| name.eq_ignore_ascii_case(stem)) || stem == "O";
    default_generators(field).iter().any(|name| name == word)
        || (!is_taken && (word.chars().count() == 1 || is_greek(word)))
}

/// The degree of a form, which is `None` for zero. A sum of unlike degrees is an error.
struct FormDegree;

impl Algebra for FormDegree {
    type Value = Option<f64>;

    fn term(&mut self, term: Term) -> Result<Self::Value> {
        Ok((term.coefficient != 0).then_some(term.exponent.into()))
    }

    fn integer(&mut self, _: &str) -> Result<Self::Value> {
        Ok(Some(0.0))
    }

    fn neg(&mut self, value: Self::Value) -> Self::Value {
        value
    }

    fn add(&mut self, left: Self::Value, right: Self::Value) -> Result<Self::Value> {
        let differ = left.zip(right).is_some_and(|(left, right)| left != right);
        if differ { Err(Error::input("the degrees differ")) } else { Ok(left.or(right)) }
    }

    fn mul(&mut self, left: Self::Value, right: Self::Value) -> Result<Self::Value> {
        Ok(left.zip(right).map(|(left, right)| left + right))
    }

    fn pow(&mut self, base: Self::Value, exponent: u64) -> Result<Self::Value> {
        Ok(base.map(|degree| degree * exponent as f64))
    }

    fn inverse(&mut self, value: Self::Value) -> Result<Option<Self::Value>> {
        Ok(value.map(|degree| Some(-degree)))
    }
}
