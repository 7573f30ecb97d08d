//! Numbers and names, the short form `3t4` included.

use std::ops::Range;

use super::{Parser, foreign};
use crate::control::{Error, Limit, Result, quote};
use crate::text::names::short_pieces;
use crate::text::rational::decimal;
use crate::text::{Lexer, Token};
use crate::value::formula::{Name, Operation, Term};

impl Parser<'_> {
    pub(super) fn number(&mut self, lexer: &mut Lexer, token: &str, span: Range<usize>) -> Result<()> {
        lexer.position = span.end;
        let Some(mark) = token.bytes().rfind(|byte| matches!(byte, b'.' | b'e' | b'E')) else {
            return self.natural(token, span);
        };
        if self.letters[usize::from(mark)].is_some() {
            let letter = char::from(mark);
            let message =
                format!("{} is ambiguous: `{letter}` can be a name or mark a power of ten", quote(token));
            return Err(Error::input(message).with_help("write the product with `*`").at(span));
        }
        let (integer, powers) = decimal(token, &self.scope.limits).map_err(|e| e.at(span.clone()))?;
        self.natural(&integer.to_string(), span.clone())?;
        for (prime, exponent) in powers {
            self.push_term(Term::integer(prime.into()), span.clone());
            self.raise(exponent < 0, Some(exponent.unsigned_abs()), span.clone())?;
            self.push(Operation::Mul, span.clone());
        }
        Ok(())
    }

    fn natural(&mut self, digits: &str, span: Range<usize>) -> Result<()> {
        if let Ok(small) = digits.parse() {
            self.push_term(Term::integer(small), span);
            return Ok(());
        }
        let checked = self.scope.limits.check(Limit::Digits, digits.len() as f64, "the number of digits");
        checked.map_err(|error| error.at(span.clone()))?;
        let start = self.expression.digits.len();
        self.expression.digits.push_str(digits);
        let end = u32::try_from(self.expression.digits.len());
        let end = end.map_err(|_| Error::limit("the numbers of one expression cannot pass 4 GB"))?;
        self.push(Operation::Integer(start as u32, end), span);
        Ok(())
    }

    /// Reads a name, or the first piece of a word such as `x2y3`. The rest then follows as a factor.
    pub(super) fn word(&mut self, lexer: &mut Lexer, word: &str, span: Range<usize>) -> Result<()> {
        let is_begun = span.start < self.short_word_end;
        if let Some(name) = self.scope.find(word).filter(|_| !is_begun) {
            lexer.position = span.end;
            self.push_term(Term::power(name, 1), span);
            return Ok(());
        }
        let is_known = |&(letter, _): &(&str, &str)| self.scope.find(letter).is_some();
        let pieces = short_pieces(word).filter(|pieces| pieces.iter().all(is_known));
        let Some((letter, digits)) = pieces.map(|pieces| pieces[0]) else {
            return self.square_root(lexer, word, span);
        };
        self.short_word_end = span.end;
        lexer.position = span.start + letter.len() + digits.len();
        let piece = span.start..lexer.position;
        let name = self.scope.find(letter).expect("every letter was found");
        self.push_term(Term::power(name, 1), piece.clone());
        if digits.is_empty() {
            return Ok(());
        }
        if lexer.peek().0 == Token::Symbol('^') {
            return Err(foreign::unknown_name(word, false, self.scope).at(span));
        }
        self.raise(false, digits.parse().ok(), piece)
    }

    /// Raises the last value to a power; `exponent` is `None` if it is past 64 bits.
    pub(super) fn raise(&mut self, negative: bool, exponent: Option<u64>, span: Range<usize>) -> Result<()> {
        let Some(exponent) = exponent else { return Err(exponent_too_large().at(span)) };
        if negative && exponent > 0 {
            self.push(Operation::Inverse, span.clone());
        }
        self.push(Operation::Pow(exponent), span);
        Ok(())
    }

    /// Reads `sqrt(2)` in a field that is given by that root, and refuses any other word.
    #[cold]
    fn square_root(&mut self, lexer: &mut Lexer, word: &str, span: Range<usize>) -> Result<()> {
        lexer.position = span.end;
        let close = [('(', ')'), ('[', ']')].into_iter().find(|&(open, _)| lexer.eat(open));
        if let (Some((_, close)), Some(radicand), "sqrt" | "Sqrt") = (close, &self.scope.radicand, word)
            && let Some((argument, _)) = lexer.text[lexer.position..].split_once(close)
            && argument.trim() == radicand.to_string()
        {
            lexer.position += argument.len() + 1;
            self.push_term(Term::power(Name::Generator, 1), span.start..lexer.position);
            return Ok(());
        }
        Err(foreign::unknown_name(word, close.is_some(), self.scope).at(span))
    }
}

pub(super) fn exponent_too_large() -> Error {
    Error::limit("the exponent is past the limit of 2^64 - 1")
}
