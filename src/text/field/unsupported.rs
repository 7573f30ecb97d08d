//! Rings and fields that polylat does not compute over, each with what can be done instead.

use super::{FieldDescription, Reader};
use crate::control::{Error, quote};
use crate::text::Text;
use crate::text::spelling::{Call, phrase, read_names};

/// The message and the tip for an integer matrix, whose lattice is not one over k\[t\].
pub(crate) const INTEGERS: [&str; 2] = [
    "integer matrices and polynomials over ZZ are not supported: polylat reduces lattices over k[t], for a field k",
    "for LLL or a Hermite form over ZZ, use a tool such as fplll or PARI/GP; only if the entries are meant in QQ[t], give --field QQ",
];
const FLOATS: [&str; 2] = [
    "floating point is not supported: polylat computes exactly",
    "give an exact field, such as QQ or QQ(i), in which a decimal such as 0.25 is the fraction that it spells",
];
const P_ADICS: [&str; 2] = [
    "p-adic numbers are not supported",
    "for the integers modulo a prime write GF(7), and for exact fractions QQ",
];
const CLOSURES: [&str; 2] = [
    "algebraic closures and symbolic rings are not supported",
    "give a field that holds all the coefficients, such as QQ, GF(9) or QQ[a]/(a^2 - 2)",
];
const OPERATORS: &str =
    "differential and Ore operators are not supported: the variable must commute with the coefficients";
const SEVERAL_VARIABLES: &str = "polynomials in several variables are not supported";

/// How the names of these rings begin, in lower case and without spaces, hyphens and underscores.
const BEGINNINGS: [(&str, [&str; 2]); 4] = [
    ("integerring integers() ringofintegers maximalorder gaussianintegers", INTEGERS),
    (
        "realfield realdouble realinterval realball complexfield complexdouble complexinterval complexball arbfield acbfield float double",
        FLOATS,
    ),
    ("qp( zp( zq( padic", P_ADICS),
    ("algebraicfield algebraicreal algebraicclosure symbolicring universalcyclotomic", CLOSURES),
];
const NAMES: [(&str, [&str; 2]); 4] = [
    ("z zz int integer integers", INTEGERS),
    ("r rr rdf rif rbf real reals c cc cdf cif cbf complex complexes ℝ ℂ", FLOATS),
    ("qp zp", P_ADICS),
    ("qqbar aa sr", CLOSURES),
];
const OPERATOR_RINGS: &str =
    "orealgebra orepoly skewpoly weylalgebra differential univariateore univariatedifferential";
const RINGS: &str =
    "polynomialring univariate functionfield rationalfunctionfield fractionfield frac( powerseries laurent";

fn refuse(text: &Text, [message, help]: [&str; 2]) -> Error {
    text.error(message).with_help(help)
}

impl Reader<'_> {
    /// The error for a text that names something else than a field of constants that polylat has.
    pub(super) fn refusal(&self, text: &Text) -> Option<Error> {
        const MOST_COMPARED: usize = 40;
        let letters = text.as_str().chars().filter(|c| !c.is_whitespace() && !matches!(c, '-' | '_'));
        let start = letters.take(MOST_COMPARED).collect::<String>().to_lowercase();
        let begins = |list: &str| list.split(' ').any(|beginning| start.starts_with(beginning));
        let after_number = start.trim_start_matches(|c: char| c.is_ascii_digit());
        let has_prime = ["Q_", "QQ_", "Z_", "ZZ_", "Qq("].iter().any(|ring| text.as_str().starts_with(ring));
        if after_number.starts_with("adic") || has_prime {
            return Some(refuse(text, P_ADICS));
        }
        if start.starts_with("ringofintegersmodulo") {
            return None;
        }
        let named = NAMES.iter().find(|(names, _)| names.split(' ').any(|name| name == start));
        if let Some(&(_, words)) = named.or_else(|| BEGINNINGS.iter().find(|(list, _)| begins(list))) {
            return Some(refuse(text, words));
        }
        if begins(OPERATOR_RINGS) {
            return Some(text.error(OPERATORS));
        }
        if begins("multivariate polynomialringofrank") {
            return Some(several_variables(text));
        }
        begins(RINGS).then(|| self.refusal_of_ring(text))
    }

    /// A ring of polynomials, series or fractions is refused for its constants, if these are at fault too.
    fn refusal_of_ring(&self, text: &Text) -> Error {
        let call = Call::read(text);
        let has_several = |argument: &Text| {
            let is_count = argument.as_str().parse::<u64>().is_ok_and(|count| count > 1);
            is_count || read_names(argument).is_ok_and(|names| names.len() > 1)
        };
        let is_quote = |argument: &&Text| argument.as_str().contains(['\'', '"']);
        if let Some([_, rest @ ..]) = call.as_ref().map(|call| &call.arguments[..])
            && (rest.iter().any(has_several) || rest.iter().filter(is_quote).count() > 1)
        {
            return several_variables(text);
        }
        let printed = || phrase(text, "_ over _").map(|[_, base]| base);
        let base = call.and_then(|call| call.arguments.into_iter().next()).or_else(printed);
        // One letter, as in `PolynomialRing(R)`, is the user's own name for a ring.
        match base.filter(|base| base.as_str().len() > 1).map(|base| self.field(&base)) {
            Some(Err(error)) if error.message().contains("not supported") => error,
            Some(Ok(base)) => ring(text, Some(&base)),
            _ => ring(text, None),
        }
    }
}

/// The error for k\[t\] or k(t) in the place of k.
pub(super) fn ring(text: &Text, constants: Option<&FieldDescription>) -> Error {
    let constants = constants.map_or("such as GF(7)".into(), |field| quote(field.text.as_str()));
    text.error("a ring or field of polynomials, fractions or series is not supported as the field of constants")
        .with_help(format!(
            "give the constants alone, {constants}, as the entries bring their variable; an extension is such as GF(7)[a]/(a^2 + 1)"
        ))
}

pub(super) fn several_variables(text: &Text) -> Error {
    text.error(SEVERAL_VARIABLES).with_help(
        "a lattice has one variable; for a curve in x and y, the field is that of its constants, such as QQ",
    )
}

pub(super) fn tower(text: &Text) -> Error {
    text.error("a tower of fields is not supported: a modulus must be given over a prime field, or over QQ")
        .with_help(
            "give one modulus for the whole field, as in GF(3)[a]/(a^4 + a + 2) or QQ[a]/(a^4 - 10*a^2 + 1)",
        )
}

/// The error for a modulus that a system picks by a method of its own.
pub(super) fn foreign_modulus(text: &Text, system: &str) -> Error {
    let how = if system == "SageMath" { "`K.modulus()`" } else { "`g.mod`, for the generator g" };
    text.error(format!(
        "a modulus that {system} chooses is not supported: it need not be the Conway polynomial"
    ))
    .with_help(format!("print it with {how}, and write the field as in GF(3)[a]/(a^2 + a + 2)"))
}
