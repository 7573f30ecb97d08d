use dashu_int::UBig;
use dashu_ratio::RBig;

use super::*;
use crate::control::{ErrorKind, Limits};
use crate::text::rational::Rationals;

/// Evaluates at x = 5 and y = 7.
struct AtPoint;

impl Algebra for AtPoint {
    type Value = RBig;

    fn term(&mut self, term: Term) -> Result<RBig> {
        let name = RBig::from(if term.name == Name::Variable(0) { 5 } else { 7 });
        Ok(Rationals.term(Term { exponent: 0, ..term })? * Rationals.pow(name, term.exponent.into())?)
    }
    fn integer(&mut self, digits: &str) -> Result<RBig> {
        Rationals.integer(digits)
    }
    fn neg(&mut self, value: RBig) -> RBig {
        -value
    }
    fn add(&mut self, left: RBig, right: RBig) -> Result<RBig> {
        Ok(left + right)
    }
    fn mul(&mut self, left: RBig, right: RBig) -> Result<RBig> {
        Ok(left * right)
    }
    fn pow(&mut self, base: RBig, exponent: u64) -> Result<RBig> {
        Rationals.pow(base, exponent)
    }
    fn inverse(&mut self, value: RBig) -> Result<Option<RBig>> {
        Rationals.inverse(value)
    }
}

fn value_in(characteristic: u8, notation: Notation, text: &str) -> Result<String> {
    let scope = Scope::over_prime_field(UBig::from(characteristic), &["x", "y"], &Limits::default());
    Ok(Parser::new(&scope, notation).parse(text)?.evaluate(&mut AtPoint)?.to_string())
}

fn value(text: &str) -> Result<String> {
    value_in(0, Notation::Plain, text)
}

#[test]
fn expressions_have_their_usual_values() {
    let cases = [
        ("3*x^2 - x + 1", "71"),
        ("1 - 2*x*y - 3", "-72"),
        ("-x^2", "-25"),
        ("1/x^3*y", "7/125"),
        ("x**2 + 1//2", "51/2"),
        ("x^-1 + x^(-2) + x^{1+1}", "631/25"),
        ("2x + 2 y - x(x+1)(y-6)", "-6"),
        ("1 - -x + -1", "5"),
        ("3x2-xy2+1", "-169"),
        ("xy^2", "245"),
        ("x-1/3x2", "-10/3"),
        ("1/x2", "1/25"),
        ("0.25*x + 1e3 + 2.50e-1", "2003/2"),
        ("0^0 + 0.0 + 0e-9", "1"),
        ("1 + 18446744073709551615 + 18446744073709551616*x", "110680464442257309696"),
        ("[1, -2,0, \"1/2\", 1]", "1357/2"),
        ("[]", "0"),
    ];
    for (text, expected) in cases {
        assert_eq!(value(text).unwrap(), expected, "{text}");
    }
}

#[test]
fn both_readings_are_named() {
    let cases = [
        ("1/x(x+1)", "`(1/x)*(x+1)` or as `1/(x*(x+1))`"),
        ("y + 1/2x^2", "`(1/2)*x^2` or as `1/(2*x^2)`"),
        ("1/xy", "`(1/x)*y` or as `1/(x*y)`"),
        ("x^2^3", "`(x^2)^3` or as `x^(2^3)`"),
    ];
    for (text, readings) in cases {
        assert!(value(text).unwrap_err().message().ends_with(readings), "{text}");
    }
    assert_eq!(value_in(0, Notation::Short, "-1/2x").unwrap(), "-5/2");
}

#[test]
fn malformed_expressions_are_refused() {
    let cases = [
        "",
        "x +",
        "(x",
        "x)",
        "2 3",
        "x 2",
        "x^y",
        "x^(y)",
        "x^(1/2)",
        "x^1.5",
        "z",
        "x + + 1",
        "x2^3",
        "x1",
        "1/(x-5)",
        "0^-1",
        "1,5",
        "[1,]",
        "[x]",
        "[1 2]",
        "x + 1\0",
        "Mod(1, 0)",
        "x^(1}",
    ];
    for text in cases {
        assert_eq!(value(text).unwrap_err().kind(), ErrorKind::Input, "{text}");
    }
}

#[test]
fn residues_are_checked_against_the_field() {
    assert_eq!(value_in(7, Notation::Plain, "Mod(3, 7)*x + Mod(1, 7)").unwrap(), "16");
    for text in ["Mod(3, 5)", "Mod(3, 14)", "Mod(3, x)", "Mod(3)"] {
        assert!(value_in(7, Notation::Plain, text).is_err(), "{text}");
    }
}

#[test]
fn huge_values_are_refused_unevaluated() {
    let brackets = "(".repeat(200_000);
    let cases = ["x^99999999999999", "1 + x^99999999", "((9^9999)^9999)^9999", "1e999999999", "x^(9^99)"];
    for text in cases.into_iter().chain([brackets.as_str(), "1/(x^9999999+1)^2"]) {
        for characteristic in [0, 7] {
            let error = value_in(characteristic, Notation::Plain, text).unwrap_err();
            assert_eq!(error.kind(), ErrorKind::Limit, "{}", error.message());
        }
    }
    assert_eq!(value("(x+1)^9999999").unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn a_long_sum_needs_no_stack() {
    assert_eq!(value(&"+(x)".repeat(200_000)).unwrap(), "1000000");
}
