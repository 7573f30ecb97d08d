//! Curves and divisors as they are written.

mod constructors;
mod divisor;
mod equation;
mod generator;
mod printed;
mod value;
mod variables;

pub(crate) use divisor::{DivisorTerm, TermKind, read_divisor};
use variables::distinct;

use super::names::names;
use super::spelling::{Call, Statement};
use super::{FieldDescription, Lexer, Notation, Parser, Text};
use crate::control::{Error, Limits, Result, quote};
use crate::value::formula::{Expression, Scope};

/// The one or two sides of an equation. An error blames bytes of the text.
pub(crate) fn read_equation(text: &str, scope: &Scope) -> Result<Vec<Expression>> {
    let (mut lexer, mut parser) = (Lexer::new(text), Parser::new(scope, Notation::Plain));
    let mut sides = vec![parser.parse_part(&mut lexer)?.clone()];
    if lexer.eat('=') {
        lexer.eat('=');
        sides.push(parser.parse_part(&mut lexer)?.clone());
    }
    lexer.expect_end()?;
    Ok(sides)
}

/// What the text of a curve says: an equation, and perhaps its field and the names of its variables.
pub(crate) struct WrittenCurve<'a> {
    pub field: Option<Text<'a>>,
    shape: Shape<'a>,
    /// The names that the text gives to x and to y.
    variables: [Option<String>; 2],
    text: Text<'a>,
}

enum Shape<'a> {
    Equation(Text<'a>),
    /// `[f]` or `[f, h]`, for y^2 + h(x) y = f(x).
    Hyperelliptic(Vec<Text<'a>>),
    /// `[a1, a2, a3, a4, a6]`.
    Weierstrass(Box<[Text<'a>; 5]>),
}

impl<'a> WrittenCurve<'a> {
    pub fn read(text: &Text<'a>, limits: &Limits) -> Result<Self> {
        let is_constructor =
            |value: &Text| Call::read(value).is_some_and(|call| constructors::is_known(&call));
        let Statement { value, generators, .. } = Statement::read(text, is_constructor)?;
        let mut curve = match Call::read(&value).filter(constructors::is_known) {
            Some(call) => constructors::read(call, &generators, limits)?,
            None => {
                printed::read(&value)?.unwrap_or_else(|| Self::new(&value, Shape::Equation(value.clone())))
            }
        };
        curve.name_variables(generators, text)?;
        Ok(curve)
    }

    /// The equation, and the scope of it and of the divisor. `given` are the names that the user gave to x and y.
    pub fn settle(
        &self,
        field: &FieldDescription,
        given: Option<[String; 2]>,
        divisor: &str,
        limits: &Limits,
    ) -> Result<(Text<'a>, Scope)> {
        let used = distinct(self.parts().iter().flat_map(|part| names(part.as_str())));
        // Exchanging x and y mends an inseparable equation, however that was written.
        if let Some([x, y]) = &given
            && let Ok((equation, mut scope)) = self.settle(field, None, divisor, limits)
            && scope.variables.iter().eq([y, x])
        {
            scope.variables.reverse();
            return Ok((equation, scope));
        }
        let [x, letter_of_y] = match given.clone() {
            Some(given) => self.agreed(given)?,
            None => self.infer_variables(field, &used)?,
        };
        // `L.<y> = K.extension(Y^2 - x)` writes the polynomial in another letter than its root.
        let y = self.variables[1].clone().filter(|_| given.is_none()).unwrap_or(letter_of_y.clone());
        if x == y || (y != letter_of_y && used.contains(&y.as_str())) {
            return Err(self.text.error(format!("{} has two meanings in this curve", quote(&y))));
        }
        let all = distinct(used.iter().copied().chain(names(divisor)));
        let generator = self.generator(field, [&x, &y, &letter_of_y], &all, limits)?;
        let scope = field.scope_with(&[&x, &y], generator, limits)?;
        Ok((self.equation(&scope, &letter_of_y)?, scope))
    }

    fn parts(&self) -> &[Text<'a>] {
        match &self.shape {
            Shape::Equation(equation) => std::slice::from_ref(equation),
            Shape::Hyperelliptic(polynomials) => polynomials,
            Shape::Weierstrass(coefficients) => &coefficients[..],
        }
    }

    fn new(text: &Text<'a>, shape: Shape<'a>) -> Self {
        Self { field: None, shape, variables: [None, None], text: text.clone() }
    }

    /// One name is that of y, the generator of a function field; two are those of x and y.
    fn name_variables(&mut self, names: Vec<String>, place: &Text) -> Result<()> {
        if names.len() > 2 {
            return Err(place.error("a curve in more than two variables is not supported"));
        }
        for (variable, name) in self.variables.iter_mut().rev().zip(names.into_iter().rev()) {
            if *variable.get_or_insert_with(|| name.clone()) != name {
                return Err(place.error("this gives a variable two different names"));
            }
        }
        Ok(())
    }
}

fn projective(text: &Text) -> Error {
    text.error("a projective curve, in three variables, is not supported")
        .with_help("set the last variable to 1, and give that equation; if it is the field's generator, name it so, as in GF(9, 'w')")
}
