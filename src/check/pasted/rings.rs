//! The fields and the curves that a pasted text declares.

use super::code::{self, Argument, is_in};
use super::{Fact, Quantity};
use crate::text::Text;
use crate::text::printed::scan;
use crate::text::printed::scan::{Group, leading_name};

/// Calls whose value is a field.
const FIELDS: &str = "GF FiniteField finite_field GaloisField Zmod QuadraticField quadratic_field CyclotomicField \
    cyclotomic_field IntegerModRing ResidueClassRing RealField ComplexField";
/// Names of fields, and of what is no field of ours.
const CONSTANTS: &str = "QQ Rationals RationalField RR CC RDF CDF QQbar";
/// Calls that take a modulus, or the equation of a curve.
const EXTENSIONS: &str =
    "extension NumberField number_field ffgen nfinit FunctionField function_field Curve curve";
/// Calls that take the coefficients of a curve.
const CURVES: &str = "EllipticCurve elliptic_curve ellinit HyperellipticCurve hyperelliptic_curve";

/// Whether a function of this name makes a ring, a field or a variable.
pub(super) fn is_declaring(name: &str) -> bool {
    let lower = name.to_lowercase();
    (name != "change_ring"
        && !lower.ends_with("string")
        && (lower.ends_with("ring") || lower.ends_with("field")))
        || [FIELDS, CONSTANTS, EXTENSIONS, CURVES, "gen gens Mod var varlower varhigher symbols Symbol"]
            .iter()
            .any(|list| is_in(list, name))
}

/// The field with which a text begins, such as `GF(7)`, `F_7` or `Finite Field of size 7`.
pub(super) fn leading_field(text: &str) -> Option<&str> {
    let (name, rest) = leading_name(text);
    let up_to = |rest: &str| &text[..text.len() - rest.len()];
    fn after_order(rest: &str) -> Option<&str> {
        let after = rest.trim_start_matches(|c: char| c.is_ascii_digit() || c == '^');
        (after.len() < rest.len()).then_some(after)
    }
    let order =
        name.strip_prefix("GF").or_else(|| name.strip_prefix('F')).map(|order| order.trim_start_matches('_'));
    let starts =
        |phrase: &str| text.get(..phrase.len()).is_some_and(|start| start.eq_ignore_ascii_case(phrase));
    let after_field = if is_in(FIELDS, name) {
        Group::leading(rest).map(|(_, rest)| rest).or_else(|| after_order(rest.strip_prefix(' ')?))?
    } else if ["Integers", "Q", "ZZ"].contains(&name) && rest.starts_with('[') {
        rest
    } else if name == "Integers" {
        Group::leading(rest).filter(|(modulus, _)| !modulus.inside().is_empty())?.1
    } else if is_in(CONSTANTS, name) {
        rest.strip_prefix("()").unwrap_or(rest)
    } else if order.is_some_and(scan::is_digits) {
        rest
    } else if name == "ZZ" || name == "Z" {
        after_order(rest.trim_ascii_start().strip_prefix('/')?.trim_ascii_start())?
    } else if starts("rational field") {
        &text["rational field".len()..]
    } else if starts("finite field") {
        after_order(text.split_once(" of size ")?.1)?
    } else {
        return None;
    };
    let quotient = Group::leading(after_field).and_then(|(_, rest)| Group::leading(rest.strip_prefix('/')?));
    Some(up_to(quotient.map_or(after_field, |(_, rest)| rest)))
}

/// What a statement says about fields and curves. `resolve` gives the value of a variable.
pub(super) fn facts<'a>(statement: &Text<'a>, resolve: &dyn Fn(&str) -> Option<Text<'a>>) -> Vec<Fact<'a>> {
    let text = statement.as_str();
    if let Some(declared) = singular_facts(statement) {
        return declared;
    }
    let relation = |polynomial: &str| {
        let polynomial = resolve(polynomial).unwrap_or_else(|| statement.part(polynomial));
        let written = polynomial.as_str();
        let is_formula = written.contains(['^', '*', '+', '-']) && written.contains(char::is_alphabetic);
        let is_field = code::names(written)
            .any(|(name, _)| name == "ext" || (is_declaring(name) && !["Mod", "QQ"].contains(&name)))
            || leading_field(written).is_some();
        (is_formula && !is_field).then_some(Fact::Relation(polynomial))
    };
    let fact = |(name, rest): (&str, &str)| {
        let inside = Group::leading(rest).filter(|(group, _)| group.bracket() == b'(');
        let arguments = inside.map(|(group, _)| code::arguments(group.inside())).unwrap_or_default();
        match (name, &arguments[..]) {
            ("ext", _) => {
                relation(rest.strip_prefix('<')?.split_once('|')?.1.split_once('>')?.0.trim_ascii())
            }
            ("Mod", [_, Argument { value, .. }]) if scan::is_digits(value) => {
                Some(Fact::Value(Quantity::Characteristic, vec![statement.part(value)]))
            }
            ("Mod", [_, modulus]) => relation(modulus.value),
            (_, [_, ..]) if is_in(CURVES, name) => {
                let values: Vec<Text> = arguments
                    .iter()
                    .map(|it| resolve(it.value).unwrap_or_else(|| statement.part(it.value)))
                    .collect();
                let written: Vec<&str> =
                    values.iter().map(Text::as_str).filter(|value| !scan::is_name(value)).collect();
                let is_shown = values.last().is_some_and(|last| !scan::is_name(last.as_str()));
                is_shown.then(|| Fact::Relation(statement.rewrite(format!("{name}({})", written.join(", ")))))
            }
            ("ffgen", [order, ..]) if !order.value.contains(char::is_alphabetic) => {
                Some(Fact::Field(statement.rewrite(format!("GF({})", order.value))))
            }
            _ if is_in(EXTENSIONS, name) => arguments.iter().find_map(|argument| relation(argument.value)),
            (_, [first, ..])
                if is_in(FIELDS, name)
                    && first.keyword.is_none()
                    && first.value.contains(char::is_alphabetic) =>
            {
                let order = with_values(first.value, resolve)?;
                let others =
                    &inside?.0.inside()[scan::offset(inside?.0.inside(), first.value) + first.value.len()..];
                Some(Fact::DeclaredField(statement.rewrite(format!("{name}({order}{others})"))))
            }
            _ => leading_field(&text[scan::offset(text, name)..])
                .filter(|field| !field.starts_with('F') || field.contains('('))
                .map(|field| Fact::DeclaredField(statement.part(field))),
        }
    };
    code::names(text).filter_map(fact).collect()
}

/// A formula with the values of its variables in their places, or `None` if the text does not show one of them.
fn with_values<'a>(formula: &str, resolve: &dyn Fn(&str) -> Option<Text<'a>>) -> Option<String> {
    let is_shown = code::names(formula).all(|(name, rest)| rest.starts_with('(') || resolve(name).is_some());
    is_shown.then(|| code::substituted(formula, resolve))
}

/// `ring r = (7, a), t, dp` and `minpoly = a^2 + 1`.
fn singular_facts<'a>(statement: &Text<'a>) -> Option<Vec<Fact<'a>>> {
    let (target, value) = code::assignment(statement.as_str())?;
    if target == "minpoly" {
        return Some(vec![Fact::Relation(statement.part(value))]);
    }
    target.strip_prefix("ring ")?;
    let first = value.trim_start_matches(['(', ' ']);
    let first = first.strip_prefix("integer,").unwrap_or(first).split([',', ')']).next()?.trim_ascii();
    let is_number = first.starts_with(|c: char| c.is_ascii_digit());
    is_number.then(|| vec![Fact::Value(Quantity::Characteristic, vec![statement.part(first)])])
}
