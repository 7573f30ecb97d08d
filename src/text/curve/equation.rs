//! Writes the equation that a constructor stands for.

use super::{Shape, WrittenCurve};
use crate::control::{Result, quote};
use crate::text::names::words;
use crate::text::printed::scan::offset;
use crate::text::{Notation, Parser, Text};
use crate::value::formula::{Name, Scope, Term};

impl<'a> WrittenCurve<'a> {
    /// The equation in the names of the scope. Each part of a constructor is first read by itself.
    pub(super) fn equation(&self, scope: &Scope, letter_of_y: &str) -> Result<Text<'a>> {
        let [x, y] = [0, 1].map(|index| scope.variables[index].as_str());
        let equation = match &self.shape {
            Shape::Equation(equation) if letter_of_y == y => return Ok(equation.clone()),
            Shape::Equation(equation) => {
                return Ok(equation.rewrite(renamed(equation.as_str(), letter_of_y, y)));
            }
            Shape::Hyperelliptic(polynomials) => {
                self.admit_parts(scope, 1, &format!("a polynomial in {}", quote(x)))?;
                let h = polynomials.get(1).map_or(String::new(), |h| format!(" + ({})*{y}", h.as_str()));
                format!("{y}^2{h} = {}", polynomials[0].as_str())
            }
            Shape::Weierstrass(coefficients) => {
                self.admit_parts(scope, 0, "a constant")?;
                let term = |index: usize, monomial: String| match coefficients[index].as_str() {
                    "0" => String::new(),
                    coefficient => format!(" + ({coefficient}){monomial}"),
                };
                let left = term(0, format!("*{x}*{y}")) + &term(2, format!("*{y}"));
                let right = term(1, format!("*{x}^2")) + &term(3, format!("*{x}")) + &term(4, String::new());
                format!("{y}^2{left} = {x}^3{right}")
            }
        };
        Ok(self.text.rewrite(equation))
    }

    /// Refuses a part that is no expression in the first so many variables.
    fn admit_parts(&self, scope: &Scope, variables: u8, what: &str) -> Result<()> {
        let mut parser = Parser::new(scope, Notation::Plain);
        for part in self.parts() {
            let parsed = parser.parse(part.as_str()).map_err(|error| part.locate(error))?;
            let is_foreign = |term: &Term| {
                term.exponent > 0 && matches!(term.name, Name::Variable(index) if index >= variables)
            };
            if parsed.terms.iter().any(is_foreign) || part.as_str().starts_with('[') {
                return Err(part.error(format!("expected {what}")));
            }
        }
        Ok(())
    }
}

pub(super) fn renamed(text: &str, old: &str, new: &str) -> String {
    let (mut output, mut copied) = (String::new(), 0);
    for word in words(text).filter(|&word| word == old) {
        output.extend([&text[copied..offset(text, word)], new]);
        copied = offset(text, word) + word.len();
    }
    output + &text[copied..]
}
