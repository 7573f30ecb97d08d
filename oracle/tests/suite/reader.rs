//! Reads fields, entries and corpus files for the tests. It trusts its input, and panics on anything else.

use polylat_oracle::{BigInt, BigRational, Field, Lattice, Matrix, RationalFunction};
use serde_json::Value;

/// An expression with integers, names, `+ - * / ^` and brackets.
pub enum Expression {
    Integer(BigInt),
    Name(String),
    Binary(Box<Expression>, char, Box<Expression>),
    Power(Box<Expression>, u32),
}

impl Expression {
    pub fn read(text: &str) -> Expression {
        let text = text.trim();
        for operators in ["+-", "*/", "^"] {
            let Some(at) = last_outside_brackets(text, operators) else { continue };
            let (left, operator, right) = (&text[..at], text.as_bytes()[at] as char, &text[at + 1..]);
            let left = Box::new(Expression::read(if left.is_empty() { "0" } else { left }));
            return match operator {
                '^' => Expression::Power(left, right.trim().parse().unwrap()),
                _ => Expression::Binary(left, operator, Box::new(Expression::read(right))),
            };
        }
        match text.strip_prefix('(') {
            Some(rest) => Expression::read(rest.strip_suffix(')').unwrap()),
            None => text.parse().map_or_else(|_| Expression::Name(text.to_owned()), Expression::Integer),
        }
    }

    /// The value in k(variable). Any other name is the generator of a field in the tower of k.
    pub fn evaluate(&self, field: &Field, variable: &str) -> RationalFunction {
        match self {
            Expression::Integer(n) => field.integer(n.clone()).into(),
            Expression::Name(name) if name == variable => RationalFunction::power_of_t(field, 1),
            Expression::Name(name) => {
                let mut tower = std::iter::successors(Some(field), |field| field.base());
                let named = tower.find(|field| field.generator().to_string() == *name).expect(name);
                field.embed(&named.generator()).unwrap().into()
            }
            Expression::Power(base, exponent) => base.evaluate(field, variable).pow(*exponent),
            Expression::Binary(left, operator, right) => {
                let (left, right) = (left.evaluate(field, variable), right.evaluate(field, variable));
                match operator {
                    '+' => left + right,
                    '-' => left - right,
                    '*' => left * right,
                    _ => left.divide(&right).unwrap(),
                }
            }
        }
    }
}

pub fn last_outside_brackets(text: &str, operators: &str) -> Option<usize> {
    let mut depth = 0;
    text.rfind(|c| {
        depth += i32::from(c == ')') - i32::from(c == '(');
        depth == 0 && operators.contains(c)
    })
}

/// `QQ`, `GF(p)`, or a field followed by `[a]/(modulus)`.
pub fn field(text: &str) -> Field {
    if let Some((base, extension)) = text.rsplit_once('[') {
        let (generator, modulus) = extension.split_once("]/").unwrap();
        let modulus = Expression::read(modulus).evaluate(&field(base), generator);
        return Field::extension(modulus.as_polynomial().unwrap(), generator).unwrap();
    }
    match text.strip_prefix("GF(") {
        Some(p) => Field::prime(p.trim_end_matches(')').parse::<BigInt>().unwrap()).unwrap(),
        None if text == "QQ" => Field::rationals(),
        None => panic!("{text} is no field"),
    }
}

/// An element of k(t).
pub fn entry(field: &Field, text: &str) -> RationalFunction {
    Expression::read(text).evaluate(field, "t")
}

/// Entries between commas.
pub fn vector(field: &Field, text: &str) -> Vec<RationalFunction> {
    text.split(',').map(|text| entry(field, text)).collect()
}

/// Rows between semicolons, as in `t, 1; 0, 1/t`.
pub fn matrix(field: &Field, text: &str) -> Matrix {
    let rows: Vec<_> = text.split(';').map(|row| vector(field, row)).collect();
    Matrix::new(field, rows[0].len(), rows).unwrap()
}

pub fn rational(text: &str) -> BigRational {
    text.trim().parse().unwrap()
}

/// Rational numbers between commas.
pub fn rationals(text: &str) -> Vec<BigRational> {
    text.split(',').map(rational).collect()
}

/// A lattice from the texts of its field, weights and rows.
pub fn lattice(field_text: &str, weights: &str, rows: &str) -> Lattice {
    Lattice::new(matrix(&field(field_text), rows), rationals(weights)).unwrap()
}

/// The cases of a file in corpus/.
pub fn corpus(file: &str) -> Vec<Value> {
    let read =
        |path: &str| std::fs::read_to_string(format!("{}/tests/corpus/{path}", env!("CARGO_MANIFEST_DIR")));
    // These are links, so that a package gets copies. Where git makes no links, each is a file that holds its target.
    let text =
        read(file).and_then(|text| if text.starts_with("../") { read(&text) } else { Ok(text) }).unwrap();
    let cases: Vec<Value> = text.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert!(!cases.is_empty(), "{file} has no case");
    cases
}
