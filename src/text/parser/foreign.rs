//! The errors for names that are not in scope, which say what the name seems to stand for.

use crate::control::{Error, quote};
use crate::text::names::is_operator_on;
use crate::value::formula::Scope;

const DERIVATIVES: [&str; 5] = ["diff", "derivative", "deriv", "d", "dif"];
const FLOATS: [&str; 12] =
    ["nan", "inf", "pi", "float", "float64", "realnumber", "rr", "rdf", "cc", "cdf", "complex", "evalf"];
const ROOTS: [&str; 3] = ["sqrt", "rootof", "cbrt"];

/// `is_applied` says that a bracket follows the word.
#[cold]
pub(super) fn unknown_name(word: &str, is_applied: bool, scope: &Scope) -> Error {
    let name = quote(word);
    let is_among = |names: &[&str]| names.iter().any(|other| other.eq_ignore_ascii_case(word));
    let variables: Vec<String> = scope.variables.iter().map(|name| quote(name)).collect();
    let mut in_scope = match &variables[..] {
        [] => return Error::input(format!("expected a number, found {name}")),
        [variable] => format!("the variable is {variable}"),
        _ => format!("the variables are {}", variables.join(" and ")),
    };
    if let Some(generator) = &scope.generator {
        in_scope += &format!(", and the field's generator is {}", quote(generator));
    }
    let is_operator = |variable: &String| is_operator_on(word, variable) || is_operator_on(variable, word);
    // The first name of the entries was taken for the variable, and may be the one at fault.
    let seeming = |names: &[&str]| {
        let mut candidates = [word].into_iter().chain(scope.variables.iter().map(String::as_str));
        candidates.find(|candidate| names.iter().any(|name| name.eq_ignore_ascii_case(candidate)))
    };
    let is_rationals = scope.characteristic.is_zero() && scope.generator.is_none();
    let (message, help) = if word == "O" && is_applied {
        (
            "an O term is not supported here: only the matrix of `approximant`, or of `check --order`, may hold series".into(),
            "drop the O term, if the terms before it are meant exactly".into(),
        )
    } else if scope.variables.iter().any(is_operator) || (is_applied && is_among(&DERIVATIVES)) {
        (
            format!("unknown name {name}: differential and Ore operators are not supported"),
            "polylat computes in k[t], where the variable commutes with the coefficients".into(),
        )
    } else if is_among(&FLOATS) {
        (
            format!("unknown name {name}: floating point is not supported"),
            "write exact numbers, such as 22/7 or 0.25".into(),
        )
    } else if is_among(&ROOTS) {
        (
            format!(
                "unknown name {name}: a root is not supported, unless it is the one that the field is given by"
            ),
            "give a field such as QQ(sqrt(2)), or one such as QQ[a]/(a^3 - 2) and write `a` for the root"
                .into(),
        )
    } else if is_applied && (word.len() > 2 || word.starts_with(char::is_uppercase)) {
        (
            format!("unknown name {name}: functions are not supported"),
            format!("write a polynomial or a fraction; {in_scope}"),
        )
    } else if let Some(root) = seeming(&["i", "im"]).filter(|_| is_rationals) {
        (
            format!("unknown name {name}"),
            format!("{in_scope}; for a root of -1, give the field QQ[{root}]/({root}^2 + 1)"),
        )
    } else {
        let limit = if variables.len() == 1 { "several variables" } else { "more than two variables" };
        let constant = match (&scope.generator, variables.len()) {
            (_, 2) if word.eq_ignore_ascii_case("z") => {
                "in a projective equation, set the last variable to 1".into()
            }
            (_, 2) if ["f", "F", "E", "C"].contains(&word) => {
                format!("if {name} names the curve or a polynomial, write the equation out, and nothing else")
            }
            (Some(_), _) => format!("if {name} is that generator, name it so in the field"),
            (None, _) => format!(
                "if {name} is a constant, give a field that it generates, such as GF(49, '{word}') or QQ[{word}]/({word}^2 - 2)"
            ),
        };
        (
            format!("unknown name {name}: polynomials in {limit} are not supported"),
            format!("{in_scope}; {constant}"),
        )
    };
    Error::input(message).with_help(help)
}
