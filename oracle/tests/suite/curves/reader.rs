//! Reads curves, functions and divisors for the tests. It trusts its input, and panics on anything else.

use polylat_oracle::{BigInt, Divisor, Field, Function, FunctionField, RationalFunction, Result};

use crate::reader::{self, Expression};

/// A polynomial in y over k(x), from degree 0 upward.
type InY = Vec<RationalFunction>;

pub fn sum(a: &InY, b: &InY) -> InY {
    let zero = RationalFunction::zero(a[0].field());
    (0..a.len().max(b.len())).map(|i| a.get(i).unwrap_or(&zero) + b.get(i).unwrap_or(&zero)).collect()
}

pub fn product(a: &InY, b: &InY) -> InY {
    let mut product = vec![RationalFunction::zero(a[0].field()); a.len() + b.len() - 1];
    for (i, a) in a.iter().enumerate() {
        product[i..].iter_mut().zip(b).for_each(|(sum, b)| *sum = &*sum + a * b);
    }
    product
}

fn in_y(field: &Field, expression: &Expression) -> InY {
    let one = RationalFunction::one(field);
    match expression {
        Expression::Name(name) if name == "y" => vec![RationalFunction::zero(field), one],
        Expression::Power(base, exponent) => {
            let base = in_y(field, base);
            (0..*exponent).fold(vec![one], |power, _| product(&power, &base))
        }
        Expression::Binary(left, operator, right) => {
            let (left, right) = (in_y(field, left), in_y(field, right));
            match (operator, &right[..]) {
                ('+', _) => sum(&left, &right),
                ('-', _) => sum(&left, &product(&vec![-one], &right)),
                ('*', _) => product(&left, &right),
                (_, [divisor]) => product(&left, &vec![divisor.inverse().unwrap()]),
                _ => panic!("a divisor depends on y"),
            }
        }
        _ => vec![expression.evaluate(field, "x")],
    }
}

pub fn equation(field: &Field, text: &str) -> InY {
    in_y(field, &Expression::read(text))
}

pub fn try_curve(field: &str, text: &str) -> Result<FunctionField> {
    let field = reader::field(field);
    FunctionField::new(&field, &equation(&field, text))
}

pub fn curve(field: &str, text: &str) -> FunctionField {
    try_curve(field, text).unwrap()
}

pub fn function(curve: &FunctionField, text: &str) -> Function {
    curve.function(&equation(curve.field(), text)).unwrap()
}

/// Functions between commas.
pub fn functions(curve: &FunctionField, text: &str) -> Vec<Function> {
    text.split(',').map(|text| function(curve, text)).collect()
}

/// A sum of integer multiples of the terms of `polylat riemann-roch`.
pub fn try_divisor(curve: &FunctionField, text: &str) -> Result<Divisor> {
    let text = text.trim();
    if let Some(at) = reader::last_outside_brackets(text, "+-") {
        let (left, right) = (try_divisor(curve, &text[..at])?, try_divisor(curve, &text[at + 1..])?);
        return Ok(if text[at..].starts_with('+') { &left + &right } else { &left - &right });
    }
    if let Some(at) = reader::last_outside_brackets(text, "*") {
        return try_divisor(curve, &text[at + 1..])?.times(text[..at].parse::<BigInt>().unwrap());
    }
    let (name, arguments) = text.split_once('(').unwrap_or((text, "0)"));
    let z = functions(curve, arguments.strip_suffix(')').unwrap());
    let constant = |i: usize| z[i].coefficients()[0].leading_coefficient();
    match name {
        "" | "0" => Ok(curve.zero_divisor()),
        "zeros" => curve.zeros(&z),
        "poles" => curve.poles(&z[0]),
        "div" => curve.principal_divisor(&z[0]),
        "Place" => curve.prime_divisor(&curve.place(&z)?),
        "Point" => curve.prime_divisor(&curve.point(&constant(0), &constant(1))?),
        "Infinity" => curve.prime_divisor(&curve.infinity()?),
        "Canonical" => Ok(curve.canonical_divisor()),
        _ => panic!("{name} is no term of a divisor"),
    }
}

pub fn divisor(curve: &FunctionField, text: &str) -> Divisor {
    try_divisor(curve, text).unwrap()
}
