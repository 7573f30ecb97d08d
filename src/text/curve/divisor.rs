//! Divisors as sums of terms.

use std::ops::Range;

use crate::control::{Error, Limit, Result, quote};
use crate::text::{Lexer, Notation, Parser, Token, did_you_mean};
use crate::value::formula::{Expression, Scope};
use crate::value::sum_text;

/// Whatever the limits say, a multiplier stays far enough below 2^63 to be multiplied by degrees.
const LARGEST_MULTIPLIER: f64 = 1e12;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TermKind {
    Zeros,
    Poles,
    Principal,
    Place,
    Point,
    Infinity,
    Canonical,
}

const KINDS: [(&str, TermKind); 7] = [
    ("zeros", TermKind::Zeros),
    ("poles", TermKind::Poles),
    ("div", TermKind::Principal),
    ("Place", TermKind::Place),
    ("Point", TermKind::Point),
    ("Infinity", TermKind::Infinity),
    ("Canonical", TermKind::Canonical),
];

/// One summand of a divisor.
#[derive(Clone, Debug)]
pub(crate) struct DivisorTerm {
    pub multiplier: i64,
    pub kind: TermKind,
    /// As many as the kind takes.
    pub arguments: Vec<Expression>,
    /// The bytes of the term without its multiplier.
    pub span: Range<usize>,
}

/// The terms of a divisor, with all brackets multiplied out. An error blames bytes of the text.
pub(crate) fn read_divisor(text: &str, scope: &Scope) -> Result<Vec<DivisorTerm>> {
    scope.limits.check_nesting(text)?;
    let mut reader =
        Reader { lexer: Lexer::new(text), parser: Parser::new(scope, Notation::Plain), scope, bytes: 0.0 };
    let mut terms = Vec::new();
    // The multiplier of each open bracket, those around it included.
    let mut outer = vec![1.0];
    loop {
        let start = reader.lexer.peek().1.start;
        let multiplier = outer[outer.len() - 1] * reader.sign() * reader.prefix()?;
        if reader.lexer.eat('(') {
            outer.push(multiplier);
            continue;
        }
        if multiplier != 0.0 || matches!(reader.lexer.peek().0, Token::Word(_)) {
            terms.push(reader.term(multiplier, start)?);
        }
        while outer.len() > 1 && reader.lexer.eat(')') {
            outer.pop();
        }
        match reader.lexer.peek().0 {
            Token::Symbol('+' | '-') => {}
            Token::End if outer.len() == 1 => return Ok(terms),
            _ if outer.len() > 1 => return Err(reader.lexer.expected("`+`, `-` or `)`")),
            _ => return Err(reader.lexer.expected("`+`, `-` or the end")),
        }
    }
}

/// Multipliers are floats until they have passed the limit, below which floats are exact.
struct Reader<'t, 's> {
    lexer: Lexer<'t>,
    parser: Parser<'s>,
    scope: &'s Scope,
    /// The memory that the arguments so far will take.
    bytes: f64,
}

impl Reader<'_, '_> {
    fn sign(&mut self) -> f64 {
        let mut sign = 1.0;
        loop {
            if self.lexer.eat('-') {
                sign = -sign;
            } else if !self.lexer.eat('+') {
                return sign;
            }
        }
    }

    fn digits(&mut self) -> Result<f64> {
        match self.lexer.peek().0 {
            Token::Number(digits) if digits.bytes().all(|byte| byte.is_ascii_digit()) => {
                self.lexer.advance();
                Ok(digits.parse::<f64>().map_or(f64::MAX, |number| number.min(f64::MAX)))
            }
            _ => Err(self.lexer.expected("an integer")),
        }
    }

    /// An integer such as `3`, `2^10` or `(-3)`, if one comes next.
    fn integer(&mut self) -> Result<Option<f64>> {
        let before = self.lexer.clone();
        if self.lexer.eat('(') {
            let signed = self.sign() * self.digits().unwrap_or(f64::NAN);
            if !signed.is_nan() && self.lexer.eat(')') {
                return Ok(Some(signed));
            }
            self.lexer = before;
        }
        let Token::Number(_) = self.lexer.peek().0 else { return Ok(None) };
        let base = self.digits()?;
        let exponent = if self.lexer.eat('^') { self.digits()?.min(64.0) as usize } else { 1 };
        Ok(Some(std::iter::repeat_n(base, exponent).product::<f64>().min(f64::MAX)))
    }

    /// The product of the integers before a term.
    fn prefix(&mut self) -> Result<f64> {
        let mut product = 1.0;
        while let Some(factor) = self.integer()? {
            product = (product * factor).clamp(f64::MIN, f64::MAX);
            if !self.lexer.eat('*') {
                break;
            }
            if !matches!(self.lexer.peek().0, Token::Word(_) | Token::Number(_) | Token::Symbol('(')) {
                return Err(self.expected_term());
            }
        }
        Ok(product)
    }

    fn expected_term(&self) -> Error {
        self.lexer.expected("a term of a divisor").with_help(
            "the terms are zeros(f, g, ...), poles(f), div(f), Place(f, g, ...), Point(a, b), Infinity and Canonical",
        )
    }

    fn term(&mut self, mut multiplier: f64, start: usize) -> Result<DivisorTerm> {
        let (Token::Word(word), word_span) = self.lexer.peek() else { return Err(self.expected_term()) };
        let Some(&(name, kind)) = KINDS.iter().find(|(name, _)| name.eq_ignore_ascii_case(word)) else {
            let help = did_you_mean(word, KINDS.map(|(name, _)| name));
            return Err(help.into_iter().fold(self.expected_term(), Error::with_help));
        };
        self.lexer.advance();
        let (counts, wanted) = match kind {
            TermKind::Infinity | TermKind::Canonical => (0..=0, ""),
            TermKind::Poles | TermKind::Principal => (1..=1, "one function"),
            TermKind::Point => (2..=2, "two coordinates"),
            TermKind::Zeros | TermKind::Place => (1..=usize::MAX, ""),
        };
        let arguments = if counts.contains(&0) { Vec::new() } else { self.arguments()? };
        let span = word_span.start..self.lexer.position;
        if !counts.contains(&arguments.len()) {
            return Err(Error::input(format!("{} takes {wanted}", quote(name))).at(span));
        }
        if self.lexer.eat('*') {
            multiplier *= self.integer()?.ok_or_else(|| self.lexer.expected("an integer"))?;
        }
        let whole = start..self.lexer.position;
        self.scope
            .limits
            .check(Limit::Degree, multiplier.abs(), "this multiplicity")
            .map_err(|error| error.at(whole.clone()))?;
        if multiplier.abs() > LARGEST_MULTIPLIER {
            return Err(
                Error::limit(format!("a multiplicity cannot be above {LARGEST_MULTIPLIER}")).at(whole)
            );
        }
        Ok(DivisorTerm { multiplier: multiplier as i64, kind, arguments, span })
    }

    fn arguments(&mut self) -> Result<Vec<Expression>> {
        self.lexer.expect('(')?;
        let mut arguments = Vec::new();
        while arguments.is_empty() || self.lexer.eat(',') {
            let argument = self.parser.parse_part(&mut self.lexer)?;
            self.bytes += argument.bytes();
            self.scope.limits.check(Limit::Memory, self.bytes, "the memory for these functions")?;
            arguments.push(argument.clone());
        }
        self.lexer.expect(')')?;
        Ok(arguments)
    }
}

impl TermKind {
    pub fn point_not_constant() -> Error {
        Error::input("the coordinates of a point must be constants")
            .with_help("for other places, write Place(f, g)")
    }

    /// The error for a term that must be one place, once. It is `found`, as printed places with multiplicities; if
    /// that is nothing, `nearby` are the places with the same x as a point.
    pub fn not_one_place(self, found: &[(String, i64)], nearby: &[String]) -> Error {
        let places: Vec<&str> = found.iter().map(|(place, _)| place.as_str()).collect();
        let (count, list) = (places.len(), places.join(", "));
        let (message, help) = match self {
            Self::Point if count == 0 => (
                format!(
                    "this point is not on the curve; the places with its first coordinate are {}",
                    nearby.join(", ")
                ),
                "check the coordinates, or name one of these places",
            ),
            Self::Point => {
                (format!("the curve has {count} branches at this point: {list}"), "name one of these places")
            }
            Self::Infinity => {
                (format!("the curve has {count} places at infinity: {list}"), "name one of these places")
            }
            _ if count == 0 => (
                "this is no place: the functions have no common zero".into(),
                "a place is the one common zero of its functions",
            ),
            _ => (
                format!("this is not one place, once, but {}", sum_text(found)),
                "name one of these places, or write zeros(...) for their sum",
            ),
        };
        Error::input(message).with_help(help)
    }
}
