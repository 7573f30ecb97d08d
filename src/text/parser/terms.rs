//! The fast roads of the parser: runs of terms such as `+ 45*t^511`, and lists of coefficients.

use super::Parser;
use crate::control::{Error, Result};
use crate::text::Lexer;
use crate::value::formula::{Name, Operation, Term};

/// The bytes of a text, with 0 after its end.
#[derive(Clone, Copy)]
struct Cursor<'t> {
    bytes: &'t [u8],
    at: usize,
}

impl<'t> Cursor<'t> {
    fn new(lexer: &Lexer<'t>) -> Self {
        Self { bytes: lexer.text.as_bytes(), at: lexer.position }
    }

    #[inline(always)]
    fn byte(&self) -> u8 {
        self.bytes.get(self.at).copied().unwrap_or(0)
    }

    #[inline(always)]
    fn eat(&mut self, byte: u8) -> bool {
        let found = self.byte() == byte;
        if found {
            self.at += 1;
        }
        found
    }

    #[inline(always)]
    fn skip_spaces(&mut self) {
        while self.eat(b' ') {}
    }

    /// Reads at least one digit, and gives up on a number past 64 bits.
    #[inline(always)]
    fn number(&mut self) -> Option<u64> {
        const DIGITS_THAT_FIT: usize = 19;
        let start = self.at;
        let mut value = 0u64;
        while self.byte().is_ascii_digit() {
            value = value.wrapping_mul(10).wrapping_add(u64::from(self.byte() - b'0'));
            self.at += 1;
        }
        match self.at - start {
            0 => None,
            1..=DIGITS_THAT_FIT => Some(value),
            _ => std::str::from_utf8(&self.bytes[start..self.at]).ok()?.parse().ok(),
        }
    }
}

impl Parser<'_> {
    /// Reads `c`, `t`, `c*t`, `t^e` or `c*t^e`, if it is a whole term of a sum.
    #[inline(always)]
    fn simple_term(&self, cursor: &mut Cursor) -> Option<Term> {
        cursor.skip_spaces();
        let mut term = Term::integer(1);
        let mut has_name = true;
        if cursor.byte().is_ascii_digit() {
            term.coefficient = cursor.number()?;
            has_name = cursor.eat(b'*');
        }
        if has_name {
            term.name = self.letters[usize::from(cursor.byte())]?;
            cursor.at += 1;
            term.exponent = if cursor.eat(b'^') { cursor.number()?.try_into().ok()? } else { 1 };
        }
        cursor.skip_spaces();
        matches!(cursor.byte(), b'+' | b'-' | b')' | 0).then_some(term)
    }

    /// Reads the simple terms that follow a complete term of a sum, and stops at any other.
    pub(super) fn more_simple_terms(&mut self, lexer: &mut Lexer) {
        let (first, start) = (self.expression.terms.len(), lexer.position);
        let mut cursor = Cursor::new(lexer);
        cursor.skip_spaces();
        while let sign @ (b'+' | b'-') = cursor.byte() {
            cursor.at += 1;
            let Some(term) = self.simple_term(&mut cursor) else { break };
            self.expression.terms.push(Term { negative: sign == b'-', ..term });
            lexer.position = cursor.at;
        }
        self.push_run(first, start..lexer.position);
    }

    /// Reads the coefficients, from degree 0 upward, that follow a `[`. Each may stand in quotes.
    pub(super) fn coefficients(&mut self, lexer: &mut Lexer) -> Result<()> {
        self.push_term(Term::integer(0), 0..0);
        let mut first = self.expression.terms.len();
        let mut exponent = 0;
        while !lexer.eat(']') {
            if exponent > 0 {
                lexer.expect(',')?;
            }
            while self.small_coefficient(lexer, exponent) {
                exponent += 1;
            }
            self.push_run(first, 0..lexer.position);
            self.coefficient(lexer, exponent)?;
            first = self.expression.terms.len();
            exponent += 1;
        }
        Ok(())
    }

    /// Reads a small integer and the comma after it.
    #[inline(always)]
    fn small_coefficient(&mut self, lexer: &mut Lexer, exponent: u32) -> bool {
        let mut cursor = Cursor::new(lexer);
        cursor.skip_spaces();
        let negative = cursor.eat(b'-');
        let Some(coefficient) = cursor.number().filter(|_| cursor.eat(b',')) else { return false };
        if coefficient != 0 {
            self.expression.terms.push(Term { negative, coefficient, name: Name::Variable(0), exponent });
        }
        lexer.position = cursor.at;
        true
    }

    fn coefficient(&mut self, lexer: &mut Lexer, exponent: u32) -> Result<()> {
        let is_quoted = lexer.eat('"');
        let (first, start) = (self.expression.terms.len(), lexer.peek().1.start);
        self.sum(lexer)?;
        let span = start..lexer.position;
        if self.expression.terms[first..].iter().any(|t| t.exponent > 0 && t.name != Name::Generator) {
            return Err(Error::input("a coefficient must be a constant, but this has a variable").at(span));
        }
        self.push_term(Term::power(Name::Variable(0), exponent), span.clone());
        self.push(Operation::Mul, span.clone());
        self.push(Operation::Add, span);
        if is_quoted { lexer.expect('"') } else { Ok(()) }
    }
}
