//! Power series that end with their precision, as in `1 + t + O(t^6)`.

use std::ops::Range;

use super::names::words;
use super::spelling::inside;
use super::{FieldDescription, Lexer, Text, TextMatrix, Token};
use crate::control::{Error, Result, count, quote};

/// An O term, with its bytes in the entry.
struct Precision<'t> {
    /// `None` in `O(1)`.
    variable: Option<&'t str>,
    exponent: i128,
    span: Range<usize>,
}

/// Drops the O terms that the order of their column makes irrelevant, and refuses all others. The variable is
/// the given one, else that of the O terms.
pub(crate) fn drop_precisions(
    rows: &mut TextMatrix,
    orders: &[usize],
    field: &FieldDescription,
    given: Option<String>,
) -> Result<Option<String>> {
    if given.as_deref() == Some("O") || field.generator_names().any(|name| name == "O") {
        return Ok(given);
    }
    let has_a = field.extension.is_some() && field.generator().is_none() && given.as_deref() != Some("a");
    let is_generator =
        |word: &str| (has_a && word == "a") || field.generator_names().any(|name| name == word);
    let (mut variable, mut first_term) = (given.clone(), None);
    for (entry, &order) in rows.entries_mut().iter_mut().zip(orders.iter().cycle()) {
        if memchr::memchr(b'O', entry.as_str().as_bytes()).is_none() {
            continue;
        }
        let series = inside(&entry.trim(), ['(', ')']).unwrap_or_else(|| entry.clone());
        let terms = precisions(series.as_str()).map_err(|error| series.locate(error))?;
        for term in &terms {
            let place = series.slice(term.span.clone());
            if let Some(name) = term.variable {
                if is_generator(name) {
                    return Err(
                        place.error(format!("this O term is in {}, the field's generator", quote(name)))
                    );
                }
                let variable = variable.get_or_insert_with(|| name.into());
                if variable != name {
                    return Err(wrong_variable(&place, name, variable));
                }
                first_term.get_or_insert_with(|| place.clone());
            }
            if term.exponent < order as i128 {
                return Err(too_short(&place, term.exponent, order));
            }
        }
        if !terms.is_empty() {
            *entry = without(&series, &terms);
        }
    }
    if let (None, Some(name), Some(place)) = (&given, &variable, &first_term) {
        // Over GF(9), neither `t + x + O(x^6)` nor `s + O(u^6)` may make the other name the generator.
        let all_words = || rows.entries().iter().flat_map(|entry| words(entry.as_str()));
        let is_used = all_words().any(|word| word.contains(name.as_str()));
        let is_other =
            |word: &&str| word != name && !is_generator(word) && (!is_used || ["t", "x"].contains(word));
        if let Some(other) = all_words().find(is_other) {
            let help = format!(
                "write the O term in {}; if that is the field's generator, name the variable with --variable",
                quote(other)
            );
            return Err(wrong_variable(place, name, other).with_help(help));
        }
    }
    Ok(variable)
}

fn wrong_variable(term: &Text, name: &str, variable: &str) -> Error {
    term.error(format!("this O term is in {}, but the series are in {}", quote(name), quote(variable)))
}

fn too_short(term: &Text, known: i128, order: usize) -> Error {
    let Ok(known) = usize::try_from(known) else {
        return term.error("this may have a pole at 0, so it is no power series");
    };
    let message = format!(
        "this series is known to {}, but the order of its column is {order}",
        count(known, "term", "terms")
    );
    term.error(message).with_help(format!("give more terms, or an order of at most {known}"))
}

/// The O terms of an entry, each of which must be a term of the outermost sum.
fn precisions(entry: &str) -> Result<Vec<Precision<'_>>> {
    let (mut lexer, mut terms) = (Lexer::new(entry), Vec::new());
    let (mut depth, mut begins_term, mut follows_operand) = (0usize, true, false);
    loop {
        let is_first = lexer.position == 0;
        let (token, span) = lexer.advance();
        match token {
            Token::End => return Ok(terms),
            Token::Word("O") if matches!(lexer.peek().0, Token::Symbol('(' | '[')) => {
                let term = precision(&mut lexer, span.start)?;
                let ends_term = matches!(lexer.peek().0, Token::End | Token::Symbol('+' | '-'));
                if depth > 0 || !begins_term || !ends_term {
                    let error =
                        Error::input("an O term inside a product, a quotient or a bracket is not supported");
                    return Err(error
                        .with_help("expand the series, so that it ends with `+ O(...)`")
                        .at(term.span));
                }
                terms.push(term);
            }
            Token::Symbol('(' | '[' | '{') => depth += 1,
            Token::Symbol(')' | ']' | '}') => depth = depth.saturating_sub(1),
            _ => {}
        }
        begins_term = matches!(token, Token::Symbol('+' | '-')) && (follows_operand || is_first);
        follows_operand = matches!(token, Token::Word(_) | Token::Number(_) | Token::Symbol(')' | '}'));
    }
}

/// Reads `(t^6)`, `(t)`, `(1)` or Mathematica's `[t]^6`, after the O at `start`.
fn precision<'t>(lexer: &mut Lexer<'t>, start: usize) -> Result<Precision<'t>> {
    let close = if lexer.advance().0 == Token::Symbol('[') { ']' } else { ')' };
    let mut read = || {
        let (variable, inner) = match lexer.advance().0 {
            Token::Word(name) => (Some(name), exponent(lexer)?),
            Token::Number("1") => (None, 0),
            _ => return None,
        };
        lexer.eat(close).then_some(())?;
        let outer = exponent(lexer).filter(|&outer| outer >= 0)?;
        Some((variable, inner.saturating_mul(outer)))
    };
    let Some((variable, exponent)) = read() else {
        let error =
            Error::input("this O term is not supported: it must be a power of the variable, as in O(t^6)");
        let help = "a series at another point, or at infinity, needs a change of variable; p-adic numbers are not supported";
        return Err(error.with_help(help).at(start..lexer.position));
    };
    Ok(Precision { variable, exponent, span: start..lexer.position })
}

/// The integer after a `^`, which may stand in brackets, or 1 if no `^` comes.
fn exponent(lexer: &mut Lexer) -> Option<i128> {
    if !lexer.eat('^') {
        return Some(1);
    }
    let close = [('(', ')'), ('{', '}')].into_iter().find(|&(open, _)| lexer.eat(open));
    let sign = if lexer.eat('-') { -1 } else { 1 };
    let Token::Number(digits) = lexer.advance().0 else { return None };
    let magnitude = digits.parse::<u64>().ok()?;
    close.is_none_or(|(_, close)| lexer.eat(close)).then_some(sign * i128::from(magnitude))
}

/// The entry with 0 for each O term. One at the end is cut off, so that errors keep their exact places.
fn without<'a>(series: &Text<'a>, terms: &[Precision]) -> Text<'a> {
    let written = series.as_str();
    if let [last] = terms
        && written[last.span.end..].trim().is_empty()
        && let Some(known) = written[..last.span.start].trim_end().strip_suffix(['+', '-'])
        && !known.trim().is_empty()
    {
        return series.part(known);
    }
    let (mut output, mut copied) = (String::new(), 0);
    for term in terms {
        output.extend([&written[copied..term.span.start], "0"]);
        copied = term.span.end;
    }
    series.rewrite(output + &written[copied..])
}
