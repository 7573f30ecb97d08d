//! Curves and function fields as SageMath, Magma, Oscar and books print them.

use super::{Shape, WrittenCurve};
use crate::control::Result;
use crate::text::spelling::{inside, is_name, items, phrase, split_outer};
use crate::text::{Text, read_name};

/// A printed field may hold the words that end it, so its hole is the longest.
const FIELD_FIRST: [&str; 8] = [
    "hyperelliptic curve over * defined by _",
    "hyperelliptic curve over * with equation _",
    "elliptic curve over * with equation _",
    "affine plane curve over * defined by _",
    "affine curve over * defined by _",
    "curve over * defined by _",
    "function field over * with defining polynomial _",
    "algebraic function field defined over * by _",
];
const EQUATION_FIRST: [&str; 2] =
    ["elliptic curve defined by _ over _", "hyperelliptic curve defined by _ over _"];
const EQUATION_ALONE: [&str; 5] = [
    "elliptic curve with equation _",
    "hyperelliptic curve with equation _",
    "elliptic curve defined by _",
    "hyperelliptic curve defined by _",
    "affine plane curve defined by _",
];

/// `None` if the text is no known phrase.
pub(super) fn read<'a>(text: &Text<'a>) -> Result<Option<WrittenCurve<'a>>> {
    // Oscar prints a function field together with its generator.
    if let Some([field, generator]) = inside(text, ['(', ')']).map(|pair| items(&pair)).as_deref()
        && let Some(mut curve) = read_phrase(field)?
    {
        curve.name_variables(vec![read_name(generator)?], generator)?;
        return Ok(Some(curve));
    }
    read_phrase(text)
}

fn read_phrase<'a>(text: &Text<'a>) -> Result<Option<WrittenCurve<'a>>> {
    let of = |equation| WrittenCurve::new(text, Shape::Equation(equation));
    if let Some([_]) = phrase(text, "projective _") {
        return Err(super::projective(text));
    }
    if let Some([name, equation]) = phrase(text, "function field in _ defined by _") {
        return Ok(Some(WrittenCurve { variables: [None, Some(read_name(&name)?)], ..of(equation) }));
    }
    let equation_first =
        || EQUATION_FIRST.iter().find_map(|it| phrase(text, it)).map(|[equation, field]| [field, equation]);
    let Some([field, equation]) = FIELD_FIRST.iter().find_map(|it| phrase(text, it)).or_else(equation_first)
    else {
        let alone = EQUATION_ALONE.iter().find_map(|it| phrase(text, it));
        return Ok(alone.map(|[equation]| of(equation)).or_else(|| as_in_a_book(text)));
    };
    let is_function_field = ["algebraic _", "function _"].iter().any(|it| phrase::<1>(text, it).is_some());
    let (field, x) = if is_function_field { without_line(field)? } else { (field, None) };
    Ok(Some(WrittenCurve { field: Some(field), variables: [x, None], ..of(equation) }))
}

/// `E: y^2 = x^3 + 1 over GF(7)` or `y^2 = x^3 + 1 mod 7`.
fn as_in_a_book<'a>(text: &Text<'a>) -> Option<WrittenCurve<'a>> {
    let labelled = split_outer(text, ':').filter(|(label, _)| is_name(label.as_str()));
    let whole = labelled.map_or(text.clone(), |(_, equation)| equation);
    let (equation, field) = match (phrase(&whole, "_ over _"), phrase(&whole, "_ mod _")) {
        (Some([equation, field]), _) => (equation, Some(field)),
        (_, Some([equation, prime])) => (equation, Some(prime.rewrite(format!("ZZ/({})", prime.as_str())))),
        _ => (whole, None),
    };
    let is_more = equation.as_str().len() < text.as_str().len();
    is_more.then(|| WrittenCurve { field, ..WrittenCurve::new(text, Shape::Equation(equation)) })
}

/// The constants of a printed k(x), and its variable if that is shown.
fn without_line(field: Text) -> Result<(Text, Option<String>)> {
    if let Some([constants, x]) = phrase(&field, "univariate rational function field over _ variables: _") {
        let is_unnamed = x.as_str() == "$.1";
        return Ok((constants, (!is_unnamed).then(|| read_name(&x)).transpose()?));
    }
    let over = ["univariate rational function field over _", "rational function field over _"];
    Ok((over.iter().find_map(|it| phrase(&field, it)).map_or(field, |[constants]| constants), None))
}
