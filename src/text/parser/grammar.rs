//! Sums, products, powers and brackets, on an explicit stack.

use std::ops::Range;

use dashu_base::{Sign, UnsignedAbs};
use dashu_ratio::RBig;

use super::atoms::exponent_too_large;
use super::{Notation, Parser};
use crate::control::{Error, Result, quote};
use crate::text::rational::Rationals;
use crate::text::{Lexer, Token};
use crate::value::formula::{Estimator, Name, Operation};

/// What an opening bracket began.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Bracket {
    #[default]
    Group,
    Exponent {
        negative: bool,
    },
    Residue,
    Modulus,
}

/// The state of one sum, between its brackets.
#[derive(Clone, Copy, Default)]
pub(super) struct Frame {
    bracket: Bracket,
    /// The position of the opening bracket, and the first node and term after it.
    open: usize,
    first_node: usize,
    first_term: usize,
    /// The sign before this term, if it is not the first.
    sign: Option<Sign>,
    term_start: usize,
    /// Whether a factor precedes this one, and whether this one divides it.
    has_factor: bool,
    divides: bool,
    is_negated: bool,
    factor_start: usize,
}

/// Where the parser stands.
enum State {
    BeforeFactor,
    AfterAtom,
    AfterFactor,
    AfterTerm,
    Done,
}

impl Parser<'_> {
    pub(super) fn sum(&mut self, lexer: &mut Lexer) -> Result<()> {
        let mut frame = Frame::default();
        let mut state = State::BeforeFactor;
        loop {
            state = match state {
                State::BeforeFactor => self.begin_factor(lexer, &mut frame)?,
                State::AfterAtom => self.power(lexer, &mut frame)?,
                State::AfterFactor => self.end_factor(lexer, &mut frame)?,
                State::AfterTerm => self.end_term(lexer, &mut frame)?,
                State::Done => return Ok(()),
            };
        }
    }

    fn begin_factor(&mut self, lexer: &mut Lexer, frame: &mut Frame) -> Result<State> {
        let mut next = lexer.peek();
        frame.factor_start = next.1.start;
        if !frame.has_factor {
            frame.term_start = next.1.start;
        }
        frame.is_negated = next.0 == Token::Symbol('-');
        if frame.is_negated || (next.0 == Token::Symbol('+') && !frame.has_factor && frame.sign.is_none()) {
            lexer.position = next.1.end;
            next = lexer.peek();
        }
        match next {
            (Token::Number(token), span) => self.number(lexer, token, span).map(|()| State::AfterAtom),
            (Token::Word("Mod"), span) => {
                lexer.position = span.end;
                self.open(lexer, frame, Bracket::Residue, '(')
            }
            (Token::Word(word), span) => self.word(lexer, word, span).map(|()| State::AfterAtom),
            (Token::Symbol('('), _) => self.open(lexer, frame, Bracket::Group, '('),
            _ => Err(lexer.expected("a number, a name or `(`")),
        }
    }

    fn open(
        &mut self,
        lexer: &mut Lexer,
        frame: &mut Frame,
        bracket: Bracket,
        symbol: char,
    ) -> Result<State> {
        lexer.expect(symbol)?;
        let open = lexer.position - 1;
        self.frames.push(*frame);
        self.scope.limits.check_depth(self.frames.len()).map_err(|error| error.at(open..open + 1))?;
        let (first_node, first_term) = (self.expression.nodes.len(), self.expression.terms.len());
        *frame = Frame { bracket, open, first_node, first_term, ..Frame::default() };
        Ok(State::BeforeFactor)
    }

    fn power(&mut self, lexer: &mut Lexer, frame: &mut Frame) -> Result<State> {
        if !lexer.eat('^') {
            return Ok(State::AfterFactor);
        }
        let negative = !lexer.eat('+') && lexer.eat('-');
        match lexer.peek() {
            (Token::Symbol(symbol @ ('(' | '{')), _) => {
                self.open(lexer, frame, Bracket::Exponent { negative }, symbol)
            }
            (Token::Number(digits), span) if digits.bytes().all(|byte| byte.is_ascii_digit()) => {
                lexer.position = span.end;
                self.raise(negative, digits.parse().ok(), frame.factor_start..span.end)?;
                Ok(State::AfterFactor)
            }
            _ => Err(lexer.expected("an integer as the exponent")),
        }
    }

    fn end_factor(&mut self, lexer: &mut Lexer, frame: &mut Frame) -> Result<State> {
        let factor = frame.factor_start..lexer.position;
        let is_ratio = frame.divides && is_ratio_of_integers(lexer.text, frame.term_start..factor.end);
        if frame.is_negated {
            self.push(Operation::Neg, factor.clone());
        }
        if frame.divides {
            self.push(Operation::Inverse, factor.clone());
        }
        if frame.has_factor {
            self.push(Operation::Mul, frame.term_start..factor.end);
        }
        let (token, span) = lexer.peek();
        match token {
            Token::Symbol('*' | '/') => lexer.position = span.end,
            Token::Symbol('^') => return Err(tower(lexer, factor)),
            Token::Word(word) if is_ratio && self.is_short_form(word) => {}
            Token::Word(_) | Token::Symbol('(') if frame.divides => {
                return Err(juxtaposed_divisor(lexer, frame.term_start, factor));
            }
            Token::Word(_) | Token::Symbol('(') => {}
            Token::Number(_) => return Err(lexer.expected("an operator")),
            _ => return Ok(State::AfterTerm),
        }
        frame.has_factor = true;
        frame.divides = token == Token::Symbol('/');
        Ok(State::BeforeFactor)
    }

    /// Whether a word shows that Singular or Macaulay2 wrote it, as `t2` does.
    fn is_short_form(&self, word: &str) -> bool {
        self.notation == Notation::Short
            || (self.scope.find(word).is_none() && word.bytes().any(|byte| byte.is_ascii_digit()))
    }

    fn end_term(&mut self, lexer: &mut Lexer, frame: &mut Frame) -> Result<State> {
        let term = frame.term_start..lexer.position;
        if frame.sign == Some(Sign::Negative) {
            self.push(Operation::Neg, term.clone());
        }
        if frame.sign.is_some() {
            self.push(Operation::Add, term);
        }
        self.more_simple_terms(lexer);
        let (token, span) = lexer.peek();
        let sign = match token {
            Token::Symbol('+') => Sign::Positive,
            Token::Symbol('-') => Sign::Negative,
            _ => return self.close(lexer, frame),
        };
        lexer.position = span.end;
        *frame = Frame { sign: Some(sign), has_factor: false, divides: false, ..*frame };
        Ok(State::BeforeFactor)
    }

    fn close(&mut self, lexer: &mut Lexer, frame: &mut Frame) -> Result<State> {
        let Some(outer) = self.frames.pop() else { return Ok(State::Done) };
        let inner = std::mem::replace(frame, outer);
        if inner.bracket == Bracket::Residue {
            return self.open(lexer, frame, Bracket::Modulus, ',');
        }
        if lexer.peek().0 == Token::End {
            return Err(Error::input("this bracket is never closed").at(inner.open..inner.open + 1));
        }
        let inside = inner.open + 1..lexer.position;
        lexer.expect(if lexer.text.as_bytes()[inner.open] == b'{' { '}' } else { ')' })?;
        match inner.bracket {
            Bracket::Exponent { negative } => {
                let (exponent, denominator) = self.take_constant(&inner)?.into_parts();
                if !denominator.is_one() {
                    return Err(Error::input("an exponent must be an integer").at(inside));
                }
                let negative = negative != (exponent.sign() == Sign::Negative);
                let power = frame.factor_start..lexer.position;
                self.raise(negative, exponent.unsigned_abs().try_into().ok(), power)
                    .map(|()| State::AfterFactor)
            }
            Bracket::Modulus => self.modulus(&inner, inside).map(|()| State::AfterAtom),
            Bracket::Group | Bracket::Residue => Ok(State::AfterAtom),
        }
    }

    /// The second argument of PARI/GP's `Mod` must be the characteristic, or vanish at the generator.
    fn modulus(&mut self, inner: &Frame, span: Range<usize>) -> Result<()> {
        let terms = &self.expression.terms[inner.first_term..];
        if terms.iter().any(|term| term.exponent > 0 && term.name == Name::Generator) {
            self.push(Operation::Modulus, span);
            return Ok(());
        }
        let characteristic = &self.scope.characteristic;
        let is_number = terms.iter().all(|term| term.exponent == 0);
        if is_number
            && !characteristic.is_zero()
            && self.take_constant(inner)? == characteristic.clone().into()
        {
            return Ok(());
        }
        let message =
            format!("this modulus is not that of the field, whose characteristic is {characteristic}");
        Err(Error::input(message).at(span))
    }

    /// Removes the contents of a bracket, which has no names, and gives their value.
    fn take_constant(&mut self, inner: &Frame) -> Result<RBig> {
        // This is computed while parsing, outside the budget of the matrix, so it must be cheap.
        const MOST_BYTES: f64 = 65_536.0;
        let mut estimator = Estimator::new(self.scope);
        let size = self.expression.evaluate_from(inner.first_node, &mut estimator)?;
        if estimator.total_bytes(&size)? > MOST_BYTES {
            return Err(exponent_too_large().at(inner.open..inner.open + 1));
        }
        let value = self.expression.evaluate_from(inner.first_node, &mut Rationals)?;
        self.expression.nodes.truncate(inner.first_node);
        self.expression.terms.truncate(inner.first_term);
        Ok(value)
    }
}

fn is_ratio_of_integers(text: &str, span: Range<usize>) -> bool {
    let is_digit = |c: char| c.is_ascii_digit();
    let before_divisor = text[span].trim_end_matches(is_digit).strip_suffix('/');
    before_divisor.is_some_and(|dividend| {
        dividend.trim_end_matches(is_digit).len() <= usize::from(dividend.starts_with('-'))
    })
}

/// The end of the word, number or bracket that comes next, with its exponent.
fn end_of_next_factor(lexer: &Lexer) -> usize {
    let mut lexer = lexer.clone();
    let mut depth = 0usize;
    loop {
        match lexer.advance().0 {
            Token::Symbol('(') => depth += 1,
            Token::Symbol(')') => depth = depth.saturating_sub(1),
            Token::Symbol('-' | '^') => continue,
            Token::End => return lexer.position,
            _ => {}
        }
        if depth == 0 && !lexer.eat('^') {
            return lexer.position;
        }
    }
}

fn two_readings(text: &str, span: Range<usize>, readings: [String; 2]) -> Error {
    let [whole, first, second] = [&text[span.clone()], &readings[0], &readings[1]].map(quote);
    Error::input(format!("{whole} is ambiguous: it can be read as {first} or as {second}"))
        .with_help("write the one that you mean")
        .at(span)
}

#[cold]
fn juxtaposed_divisor(lexer: &Lexer, start: usize, divisor: Range<usize>) -> Error {
    let (text, end) = (lexer.text, end_of_next_factor(lexer));
    let (before, next) = (&text[start..divisor.start], text[divisor.end..end].trim());
    let divisor = &text[divisor];
    two_readings(
        text,
        start..end,
        [format!("({before}{divisor})*{next}"), format!("{before}({divisor}*{next})")],
    )
}

#[cold]
fn tower(lexer: &Lexer, power: Range<usize>) -> Error {
    let (text, end) = (lexer.text, end_of_next_factor(lexer));
    let (written, top) = (text[power.clone()].replace("**", "^"), text[power.end..end].trim());
    let (base, exponent) = written.rsplit_once('^').unwrap_or_default();
    two_readings(text, power.start..end, [format!("({written}){top}"), format!("{base}^({exponent}{top})")])
}
