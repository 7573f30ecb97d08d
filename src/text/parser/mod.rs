//! Parses expressions into a reused buffer, with no recursion and no allocation for a term.

mod atoms;
mod foreign;
mod grammar;
mod terms;
#[cfg(test)]
mod tests;

use std::ops::Range;

use super::{Lexer, Text};
use crate::control::watch::advance;
use crate::control::{Error, Limit, Result};
use crate::value::formula::{Algebra, Estimator, Expression, Name, Node, Operation, Scope, Term};

/// How a number that stands directly before a name is read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Notation {
    /// `1/2t` has two readings, and is refused.
    #[default]
    Plain,
    /// The text is known to come from Singular or Macaulay2: `1/2t` is t/2, and `t2` is t^2.
    Short,
}

pub(crate) struct Parser<'s> {
    scope: &'s Scope,
    notation: Notation,
    /// The meaning of each byte that is a name by itself.
    letters: [Option<Name>; 256],
    expression: Expression,
    /// The brackets that are open.
    frames: Vec<grammar::Frame>,
    /// The end of the word, such as `x2y3`, that is being read letter by letter.
    short_word_end: usize,
}

impl<'s> Parser<'s> {
    pub fn new(scope: &'s Scope, notation: Notation) -> Self {
        let mut letters = [None; 256];
        for (word, name) in scope.names() {
            if let &[letter] = word.as_bytes() {
                letters[usize::from(letter)] = Some(name);
            }
        }
        Self {
            scope,
            notation,
            letters,
            expression: Expression::default(),
            frames: Vec::new(),
            short_word_end: 0,
        }
    }

    /// Parses a whole text: an expression, a list of coefficients in brackets, or a quotient of two such lists. An
    /// error blames bytes of `text`, for [`Text::locate`], and is cheap enough for trying a reading out.
    pub fn parse(&mut self, text: &str) -> Result<&Expression> {
        let mut lexer = Lexer::new(text);
        self.begin(&lexer)?;
        if !self.scope.variables.is_empty() && lexer.eat('[') {
            self.coefficients(&mut lexer)?;
            if lexer.eat('/') {
                lexer.expect('[')?;
                self.coefficients(&mut lexer)?;
                self.push(Operation::Inverse, 0..lexer.position);
                self.push(Operation::Mul, 0..lexer.position);
            }
        } else {
            self.sum(&mut lexer)?;
        }
        lexer.expect_end()?;
        self.finish()
    }

    /// Parses one expression of a longer text, and stops before a token that cannot continue it, such as
    /// `,`, `=` or a `)` that it did not open.
    pub fn parse_part(&mut self, lexer: &mut Lexer) -> Result<&Expression> {
        let start = lexer.peek().1.start;
        self.begin(lexer)?;
        self.sum(lexer)?;
        self.finish().map_err(|error| error.at(start..lexer.position))
    }

    /// The value of a text, or an error with its place.
    pub fn evaluate<A: Algebra>(&mut self, text: &Text, algebra: &mut A) -> Result<A::Value> {
        self.parse(text.as_str()).and_then(|parsed| parsed.evaluate(algebra)).map_err(|e| text.locate(e))
    }

    /// The values of many texts, which share the limit on memory.
    pub fn evaluate_all<'t, 'a: 't, T>(
        &mut self,
        texts: impl Iterator<Item = &'t Text<'a>> + Clone,
        mut value: impl FnMut(&Expression) -> Result<T>,
    ) -> Result<Vec<T>> {
        // Dense text is parsed once. When the values outgrow their text, as thousands of `t^9999999` do,
        // all are measured before another is computed.
        const BYTES_UNMEASURED: f64 = 4e6;
        let coefficient_bytes = self.scope.coefficient_bytes();
        let limits = self.scope.limits;
        let (mut allowance, mut total) = (BYTES_UNMEASURED, 0.0);
        let mut values = Vec::with_capacity(texts.size_hint().0);
        for text in texts.clone() {
            let locate = |error| text.locate(error);
            total += self.parse(text.as_str()).map_err(locate)?.bytes;
            allowance += text.as_str().len() as f64 * coefficient_bytes;
            if total > allowance {
                Self::new(self.scope, self.notation).measure(texts.clone())?;
                allowance = f64::INFINITY;
            }
            limits.check(Limit::Memory, total, "the memory for these values").map_err(locate)?;
            advance("reading", 1);
            values.push(value(&self.expression).map_err(locate)?);
        }
        Ok(values)
    }

    fn measure<'t, 'a: 't>(&mut self, texts: impl Iterator<Item = &'t Text<'a>>) -> Result<()> {
        let mut total = 0.0;
        for text in texts {
            let locate = |error| text.locate(error);
            total += self.parse(text.as_str()).map_err(locate)?.bytes;
            self.scope.limits.check(Limit::Memory, total, "the memory for these values").map_err(locate)?;
        }
        Ok(())
    }

    fn begin(&mut self, lexer: &Lexer) -> Result<()> {
        // Positions are stored in 32 bits.
        if lexer.text.len() > i32::MAX as usize {
            return Err(Error::limit("one expression cannot be longer than 2 GB"));
        }
        self.expression.nodes.clear();
        self.expression.terms.clear();
        self.expression.digits.clear();
        self.frames.clear();
        self.short_word_end = 0;
        Ok(())
    }

    fn finish(&mut self) -> Result<&Expression> {
        let mut estimator = Estimator::new(self.scope);
        let size = self.expression.evaluate(&mut estimator)?;
        self.expression.bytes = estimator.total_bytes(&size)?;
        self.expression.size = size;
        Ok(&self.expression)
    }

    fn push(&mut self, operation: Operation, span: Range<usize>) {
        self.expression.nodes.push(Node { operation, start: span.start as u32, end: span.end as u32 });
    }

    fn push_term(&mut self, term: Term, span: Range<usize>) {
        self.push(Operation::Term(self.expression.terms.len() as u32), span);
        self.expression.terms.push(term);
    }

    /// Adds the terms from index `first` on, if there are any, to the value on top.
    fn push_run(&mut self, first: usize, span: Range<usize>) {
        if first < self.expression.terms.len() {
            self.push(Operation::AddTerms(first as u32, self.expression.terms.len() as u32), span);
        }
    }
}
