//! The tokens of expressions, and of the formats that contain expressions.

use std::ops::Range;

use super::decode::NOT_UNICODE;
use crate::control::{Error, quote};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Token<'t> {
    /// Digits, perhaps with a decimal point and an exponent.
    Number(&'t str),
    Word(&'t str),
    /// Any other character. `**` comes as `^`, and `//` as `/`.
    Symbol(char),
    End,
}

/// A position in a text. Errors blame bytes of that text, for [`Text::locate`](super::Text::locate).
#[derive(Clone, Debug)]
pub(crate) struct Lexer<'t> {
    pub text: &'t str,
    pub position: usize,
}

impl<'t> Lexer<'t> {
    pub fn new(text: &'t str) -> Self {
        Self { text, position: 0 }
    }

    /// The next token and its bytes, without moving on.
    pub fn peek(&self) -> (Token<'t>, Range<usize>) {
        let rest = self.text[self.position..].trim_ascii_start();
        let start = self.text.len() - rest.len();
        // The commonest tokens come first.
        if let [symbol @ (b'(' | b')' | b'+' | b'-' | b'^'), ..] = *rest.as_bytes() {
            return (Token::Symbol(symbol.into()), start..start + 1);
        }
        let (token, length) = match (rest.as_bytes(), rest.chars().next()) {
            (_, None) => (Token::End, 0),
            ([b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..], _) => {
                let length = number_length(rest.as_bytes());
                (Token::Number(&rest[..length]), length)
            }
            ([b'*', b'*', ..], _) => (Token::Symbol('^'), 2),
            ([b'/', b'/', ..], _) => (Token::Symbol('/'), 2),
            // Oscar calls the generator of a number field `_a`.
            (bytes, Some(first)) if first.is_alphabetic() || matches!(bytes, [b'_', b'a'..=b'z', ..]) => {
                let after = rest.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_');
                let length = rest.len() - after.len();
                (Token::Word(&rest[..length]), length)
            }
            (_, Some(first)) => (Token::Symbol(first), first.len_utf8()),
        };
        (token, start..start + length)
    }

    pub fn advance(&mut self) -> (Token<'t>, Range<usize>) {
        let (token, span) = self.peek();
        self.position = span.end;
        (token, span)
    }

    /// Moves past the next token if it is this symbol.
    #[inline]
    pub fn eat(&mut self, symbol: char) -> bool {
        let next = self.text.as_bytes()[self.position..].trim_ascii_start().first();
        if next.is_some_and(|&byte| byte.is_ascii() && byte != b'*' && char::from(byte) != symbol) {
            return false;
        }
        let (token, span) = self.peek();
        let found = token == Token::Symbol(symbol);
        if found {
            self.position = span.end;
        }
        found
    }

    pub fn expect(&mut self, symbol: char) -> Result<(), Error> {
        if self.eat(symbol) { Ok(()) } else { Err(self.expected(&format!("`{symbol}`"))) }
    }

    pub fn expect_end(&self) -> Result<(), Error> {
        if self.peek().0 == Token::End { Ok(()) } else { Err(self.expected("an operator or the end")) }
    }

    /// The error for a next token that is not `what` should come.
    #[cold]
    pub fn expected(&self, what: &str) -> Error {
        let (token, span) = self.peek();
        let found = if token == Token::End { "the end".into() } else { quote(&self.text[span.clone()]) };
        let follows_digit = self.text[..span.start].ends_with(|c: char| c.is_ascii_digit());
        let precedes_digit = self.text[span.end..].starts_with(|c: char| c.is_ascii_digit());
        let error = Error::input(format!("expected {what}, found {found}")).at(span);
        match token {
            Token::Symbol(char::REPLACEMENT_CHARACTER) => error.with_help(NOT_UNICODE),
            Token::Symbol(',') if follows_digit && precedes_digit => {
                error.with_help("a decimal is written with a point, as in 0.5")
            }
            Token::Symbol('.' | '?' | '`') if follows_digit => error
                .with_help("floating point is not supported: write an exact number, such as 2, 1/3 or 0.25"),
            Token::Symbol('$') => {
                error.with_help("Magma prints `$.1` for what has no name: name it, as in F<w> := GF(9)")
            }
            _ => error,
        }
    }
}

fn number_length(bytes: &[u8]) -> usize {
    let after_digits = |at: usize| at + bytes[at..].iter().take_while(|byte| byte.is_ascii_digit()).count();
    let mut end = after_digits(0);
    if let [b'.', b'0'..=b'9', ..] = bytes[end..] {
        end = after_digits(end + 1);
    }
    match bytes[end..] {
        [b'e' | b'E', b'0'..=b'9', ..] => after_digits(end + 1),
        [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] => after_digits(end + 2),
        _ => end,
    }
}
