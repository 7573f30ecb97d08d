//! The field of a problem, which a curve may name a second time.

use crate::control::{Error, Limits, Result, quote};
use crate::text::{FieldDescription, INTEGERS, Lexer, TextMatrix, Token};

/// The one field that both describe, with all that either says of it.
pub(super) fn agreed<'a>(
    mut given: FieldDescription<'a>,
    mut named: FieldDescription<'a>,
    limits: &Limits,
) -> Result<FieldDescription<'a>> {
    let modulus = |field: &FieldDescription| Ok(field.plain_value(limits)?.modulus());
    let hidden_degree =
        |field: &FieldDescription| field.extension.as_ref().filter(|it| it.hides_modulus).map(|it| it.degree);
    if hidden_degree(&given).is_some() {
        std::mem::swap(&mut given, &mut named);
    }
    let own = modulus(&given)?;
    let is_same = given.characteristic == named.characteristic
        && match hidden_degree(&named) {
            Some(degree) => own.is_some_and(|modulus| modulus.len() == degree + 1),
            None => own == modulus(&named)?,
        };
    if !is_same {
        let [first, second] = [&named, &given].map(|field| quote(field.text.as_str()));
        let error = named.text.error(format!("the problem names two different fields, {first} and {second}"));
        return Err(error.with_help("leave out --field or the key `field`, or give the equation alone"));
    }
    if let Some(name) = named.chosen_generator() {
        given.name_generator(name, &named.text)?;
    } else if given.generator().is_none() && named.generator().is_some() && hidden_degree(&named).is_none() {
        return Ok(named);
    }
    Ok(given)
}

/// The error for a matrix with no field. Over any field, a matrix of integers has an answer that nobody wants.
pub(super) fn missing(rows: &TextMatrix, absence: Error) -> Error {
    let is_integer = |entry: &str| {
        let mut lexer = Lexer::new(entry);
        lexer.eat('-');
        let Token::Number(digits) = lexer.advance().0 else { return false };
        digits.bytes().all(|byte| byte.is_ascii_digit()) && lexer.peek().0 == Token::End
    };
    if rows.entries().is_empty() || !rows.entries().iter().all(|entry| is_integer(entry.as_str())) {
        return absence.with_help("give the key `field`, or a flag such as --field QQ or --field 'GF(7)'");
    }
    let [message, help] = INTEGERS;
    rows.error(format!("the field is not given, and the entries are integers alone; {message}"))
        .with_help(help)
}
