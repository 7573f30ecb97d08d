//! Curves, functions, places and divisors from their texts.

use super::{DivisorTerm, TermKind, WrittenCurve, read_divisor, read_equation};
use crate::control::{Limit, Limits, Result};
use crate::text::{CurveProblem, FieldDescription, Notation, Parser, Source, Text};
use crate::value::formula::Scope;
use crate::value::{Curve, Divisor, Field, Function, Place};

impl Curve {
    /// The curve of a polynomial or an equation in `x` and `y`.
    ///
    /// Other letters are taken where it is clear which is which, as in `w^2 = x^3 + 2`. So are the constructors and
    /// the printed curves of other systems, such as `EllipticCurve([1, 0])`; a field that they name must be this one.
    ///
    /// The cost is that of a resultant, and of the OM algorithm at infinity and under the singular points.
    ///
    /// # Errors
    /// The equation is reducible (the message names a factor), inseparable in y, or free of y.
    pub fn new(field: &Field, equation: &str) -> Result<Self> {
        Self::from_text(field, equation, None)
    }

    /// As [`Curve::new`], with other names for x and y.
    pub fn with_variables(field: &Field, equation: &str, variables: [&str; 2]) -> Result<Self> {
        Self::from_text(field, equation, Some(variables))
    }

    fn from_text(field: &Field, equation: &str, variables: Option<[&str; 2]>) -> Result<Self> {
        let (field, equation) =
            (Source::new("the field", field.to_string()), Source::new("the equation", equation));
        let names = variables.map(|names| names.map(|name| Source::new("the variables", name)));
        let (names, limits) =
            (names.as_ref().map(|names| names.each_ref().map(Source::text)), Limits::default());
        let curve = WrittenCurve::read(&equation.text(), &limits)?;
        let problem = CurveProblem::new(&field.text(), &curve, names, None, &limits)?;
        Self::read(&problem.field, &problem.equation, &problem.scope)
    }

    pub(crate) fn read(field: &FieldDescription, equation: &Text, scope: &Scope) -> Result<Self> {
        let (field, written) = (field.value(scope)?, equation.as_str().trim());
        let sides = read_equation(equation.as_str(), scope);
        sides
            .and_then(|sides| Self::from_sides(&field, &sides, written, scope))
            .map_err(|error| equation.locate(error))
    }

    /// The value of an expression such as `(y + 1)/(x^2 - y)`.
    pub fn function(&self, expression: &str) -> Result<Function> {
        self.read_function(&Source::new("the function", expression).text())
    }

    pub(crate) fn read_function(&self, text: &Text) -> Result<Function> {
        let mut parser = Parser::new(self.scope(), Notation::Plain);
        parser
            .parse(text.as_str())
            .and_then(|parsed| self.evaluate(parsed))
            .map_err(|error| text.locate(error))
    }

    /// A place from its text, such as `Point(0, 1)`, `Infinity` or `Place(x^2 + 1, y - x)`.
    pub fn place(&self, text: &str) -> Result<Place> {
        let source = Source::new("the place", text);
        match self.read_divisor(&source.text())?.support().as_slice() {
            [(place, 1)] => Ok(place.clone()),
            _ => Err(source.text().error("this divisor is not one place, once")),
        }
    }

    /// A divisor from its text, such as `3*Infinity - Point(0, 0)`, `Canonical + poles(y)` or `0`.
    pub fn divisor(&self, text: &str) -> Result<Divisor> {
        self.read_divisor(&Source::new("the divisor", text).text())
    }

    pub(crate) fn read_divisor(&self, text: &Text) -> Result<Divisor> {
        let divisor = read_divisor(text.as_str(), self.scope()).and_then(|terms| {
            let mut parts = Vec::new();
            let mut height = 0.0;
            for term in terms {
                let part = self.term(&term).map_err(|error| error.at(term.span.clone()))?;
                height += part.heights().iter().sum::<f64>() * term.multiplier.unsigned_abs() as f64;
                self.scope().limits.check(Limit::Degree, height, "the sum of the degrees of these terms")?;
                parts.push((term.multiplier, part));
            }
            Ok(Divisor::combination(self, parts.iter().map(|(multiplier, part)| (*multiplier, part))))
        });
        divisor.map_err(|error| text.locate(error))
    }

    fn term(&self, term: &DivisorTerm) -> Result<Divisor> {
        let functions: Vec<Function> =
            term.arguments.iter().map(|argument| self.evaluate(argument)).collect::<Result<_>>()?;
        let found = match (term.kind, functions.as_slice()) {
            (TermKind::Canonical, _) => return Ok(self.canonical_divisor()),
            (TermKind::Principal, _) => return functions[0].divisor(),
            (TermKind::Poles, _) => return functions[0].poles(),
            (TermKind::Zeros, [function]) => return function.zeros(),
            (TermKind::Zeros, _) => return self.common_zeros(&functions),
            (TermKind::Place, _) => self.common_zeros(&functions)?,
            (TermKind::Infinity, _) => self.each_once(self.infinite_places()),
            (TermKind::Point, _) => self.point(&functions[0], &functions[1])?,
        };
        if found.is_one_place() {
            Ok(found)
        } else {
            Err(term.kind.not_one_place(&found.printed_support(), &[]))
        }
    }

    /// The branches through a point, of which there is at least one.
    fn point(&self, a: &Function, b: &Function) -> Result<Divisor> {
        if !a.is_scalar() || !b.is_scalar() {
            return Err(TermKind::point_not_constant());
        }
        let branches = self.branches(a, b)?;
        if branches.is_empty() {
            let above: Vec<String> =
                self.places_over(&(&self.x() - a))?.iter().map(Place::to_string).collect();
            return Err(TermKind::Point.not_one_place(&[], &above));
        }
        Ok(self.each_once(branches))
    }
}
