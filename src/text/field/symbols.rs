//! Fields in the symbols of mathematics: `QQ`, `F_9`, `Z/7Z`, `GF(3)[a]/(a^2 + 1)`, `Q(sqrt(2))`.

use std::f64::consts::LOG10_2;

use dashu_base::BitTest;
use dashu_int::UBig;
use dashu_ratio::RBig;

use super::{Extension, FieldDescription, Reader, unsupported};
use crate::control::{Error, Limit, Limits, Result, quote};
use crate::text::spelling::{inside, is_name, items, read_names, split_last_group, split_outer};
use crate::text::{Text, read_name, read_rational};

const RATIONALS: [&str; 6] = ["qq", "q", "rationals", "rationals()", "rationalfield()", "rational_field()"];
/// What may stand before the order of a finite field. No name comes before a longer one that it begins.
const FINITE_FIELDS: [&str; 6] = ["finite field of size", "finitefield", "galoisfield", "gf", "ff", "f"];
/// What may stand before the modulus of a ring of residues, which is a field only for a prime.
const RESIDUE_RINGS: [&str; 4] = ["zz/", "z/", "zmod", "integers"];

impl Reader<'_> {
    pub(super) fn in_symbols<'a>(&self, text: &Text<'a>) -> Result<FieldDescription<'a>> {
        if RATIONALS.iter().any(|name| name.eq_ignore_ascii_case(text.as_str())) {
            return Ok(FieldDescription::prime(text, UBig::ZERO));
        }
        if let Some(inside) = text.as_str().strip_prefix("ext<").and_then(|rest| rest.strip_suffix('>'))
            && let Some((base, modulus)) = split_outer(&text.part(inside), '|')
        {
            return self.by_degree_or_modulus(self.base(&base)?, &modulus);
        }
        if let Some((base, rest)) = text.as_str().split_once('[').filter(|(base, _)| !base.is_empty()) {
            return self.quotient(
                self.field(&text.part(base))?,
                &text.slice(base.len()..text.as_str().len()),
                &text.part(rest),
            );
        }
        if let Some((base, element)) = split_last_group(text, ['(', ')'])
            && element.as_str().starts_with(|c: char| c.is_alphabetic() || c == '√')
            && let Ok(base) = self.field(&base)
        {
            return self.adjoined(base, &element);
        }
        self.by_order(text)
    }

    /// Reads `[a]/(modulus)`, or `[i]`. `opened` is this `suffix` without its first bracket.
    fn quotient<'a>(
        &self,
        base: FieldDescription<'a>,
        suffix: &Text<'a>,
        opened: &Text<'a>,
    ) -> Result<FieldDescription<'a>> {
        if let Some(element) = inside(suffix, ['[', ']']) {
            return self.adjoined(base, &element);
        }
        let parts = opened.as_str().split_once(']');
        if parts.is_some_and(|(names, _)| names.contains(',')) {
            return Err(unsupported::several_variables(suffix));
        }
        let parts = parts.and_then(|(name, rest)| Some((name, rest.trim().strip_prefix('/')?.trim())));
        let Some((name, modulus)) = parts.filter(|(_, modulus)| modulus.starts_with(['(', '<'])) else {
            let error = suffix.error("expected `[a]/(modulus)` after the prime field");
            return Err(error.with_help("an extension is such as GF(7)[a]/(a^2 + 1)"));
        };
        if base.extension.is_some() {
            return Err(unsupported::tower(&base.text));
        }
        let generator = read_name(&opened.part(name.trim().trim_matches(['\'', '"'])))?;
        let modulus = opened.part(between(modulus, '<', '>').unwrap_or(modulus));
        let mut field = self.extended_in(base, &modulus, &generator)?;
        field.name_generator(&generator, suffix).map(|()| field)
    }

    /// `QQ(i)`, `QQ[sqrt(2)]` or `QQ(zeta5)`. Any other name is a variable, and gives no field of constants.
    fn adjoined<'a>(&self, base: FieldDescription<'a>, element: &Text<'a>) -> Result<FieldDescription<'a>> {
        let written = element.as_str();
        if items(element).len() > 1 {
            let are_variables = read_names(element).is_ok();
            return Err(if are_variables {
                unsupported::several_variables(element)
            } else {
                unsupported::tower(element)
            });
        }
        let radicand = ["sqrt", "Sqrt", "√"].iter().find_map(|root| written.strip_prefix(root));
        let is_digits = |order: &&str| !order.is_empty() && order.bytes().all(|byte| byte.is_ascii_digit());
        let order = written.strip_prefix("zeta").map(|rest| rest.trim_start_matches('_')).filter(is_digits);
        let is_rationals = base.characteristic.is_zero() && base.extension.is_none();
        match (written, radicand, order) {
            ("i" | "I", ..) if is_rationals => {
                Ok(self.quadratic(element, RBig::NEG_ONE)?.with_default_names(&[written, "i", "I"]))
            }
            (_, Some(radicand), _) if is_rationals => {
                let radicand = read_rational(&element.part(radicand), self.limits)?;
                let name = format!("sqrt{radicand}");
                let field = self.quadratic(element, radicand)?;
                Ok(if is_name(&name) { field.with_default_names(&[&name, "a"]) } else { field })
            }
            (_, _, Some(order)) if is_rationals => {
                let mut field = self.cyclotomic(&element.part(order))?;
                field.name_generator(written, element).map(|()| field)
            }
            _ => Err(unsupported::ring(element, Some(&base))),
        }
    }

    /// `F_9`, `GF 7` or `Z/7Z`.
    fn by_order<'a>(&self, text: &Text<'a>) -> Result<FieldDescription<'a>> {
        let compact: String = text.as_str().split('/').map(str::trim).collect::<Vec<_>>().join("/");
        let text = if compact == text.as_str() { text.clone() } else { text.rewrite(compact) };
        if let Some(modulus) = after_any(text.as_str(), &RESIDUE_RINGS) {
            return self.residues(&text.part(modulus.trim_end_matches(['Z', 'z', '*'])));
        }
        let Some(rest) = after_any(text.as_str(), &FINITE_FIELDS) else {
            return Err(text
                .error(format!("unknown field {}", quote(text.as_str())))
                .with_help("a field is such as QQ, GF(7), GF(9), GF(3)[a]/(a^2 + 1) or QQ[a]/(a^2 - 2)"));
        };
        let arguments = between(rest, '(', ')').or(between(rest, '{', '}')).unwrap_or(rest);
        let Some((size, second)) = arguments.split_once(',') else {
            return self.of_order(&text.part(arguments), None);
        };
        let second = text.part(second.trim());
        if is_number(&second) {
            return self.of_order(&text.part(size), Some(&second));
        }
        self.named(self.of_order(&text.part(size), None)?, Some(second))
    }

    /// The integers modulo a number, which each arithmetic tests for a prime.
    pub(super) fn residues<'a>(&self, modulus: &Text<'a>) -> Result<FieldDescription<'a>> {
        Ok(FieldDescription::prime(modulus, order(modulus, self.limits)?))
    }

    /// The field of `size` elements, or that of a `degree` over the field of a prime `size`.
    pub(super) fn of_order<'a>(
        &self,
        size: &Text<'a>,
        degree: Option<&Text>,
    ) -> Result<FieldDescription<'a>> {
        let (characteristic, exponent) = perfect_power(order(size, self.limits)?);
        let base = FieldDescription::prime(size, characteristic);
        match degree {
            None => self.by_conway(base, exponent),
            Some(degree) if exponent == 1 => self.by_conway(base, read_degree(degree)?),
            Some(_) => Err(size.error("with a degree after it, this must be a prime")),
        }
    }

    pub(super) fn by_conway<'a>(
        &self,
        base: FieldDescription<'a>,
        degree: usize,
    ) -> Result<FieldDescription<'a>> {
        if base.characteristic.is_zero() {
            let error = base.text.error("a degree does not tell which number field is meant");
            return Err(error.with_help("give its polynomial, as in QQ[a]/(a^2 - 2)"));
        }
        let checked = self.limits.check(Limit::Field, degree as f64, "the degree of the field");
        checked.map_err(|error| base.text.locate(error))?;
        let extension = Extension { degree, has_default_names: true, ..Extension::default() };
        Ok(FieldDescription { extension: (degree > 1).then_some(extension), ..base })
    }
}

pub(super) fn is_number(text: &Text) -> bool {
    !text.as_str().is_empty()
        && text.as_str().trim_start_matches('-').bytes().all(|byte| byte.is_ascii_digit())
}

pub(super) fn read_degree(text: &Text) -> Result<usize> {
    let degree = text.as_str().parse().ok().filter(|&degree| degree > 0);
    degree.ok_or_else(|| text.error("expected the degree of the field"))
}

fn between(text: &str, open: char, close: char) -> Option<&str> {
    text.strip_prefix(open)?.strip_suffix(close)
}

fn after_any<'t>(text: &'t str, prefixes: &[&str]) -> Option<&'t str> {
    let starts = |prefix: &&&str| text.get(..prefix.len()).is_some_and(|s| s.eq_ignore_ascii_case(prefix));
    let rest = text[prefixes.iter().find(starts)?.len()..].trim_start_matches([' ', '_']);
    rest.starts_with(|c: char| c.is_ascii_digit() || c == '(' || c == '{').then_some(rest)
}

fn order(text: &Text, limits: &Limits) -> Result<UBig> {
    let (numerator, denominator) = read_rational(text, limits)?.into_parts();
    let order = UBig::try_from(numerator).ok().filter(|order| denominator.is_one() && *order > UBig::ONE);
    let order = order.ok_or_else(|| {
        let message = format!("{} is not a prime, nor a power of one", quote(text.as_str()));
        text.locate(Error::input(message))
    })?;
    let digits = order.bit_len() as f64 * LOG10_2;
    limits
        .check(Limit::Field, digits, "the number of digits of the field's order")
        .map_err(|e| text.locate(e))?;
    Ok(order)
}

/// Writes a number above 1 as a power with the least base.
fn perfect_power(mut base: UBig) -> (UBig, usize) {
    let (mut exponent, mut root) = (1, 2);
    while root < base.bit_len() {
        let is_prime = (2..=root.isqrt()).all(|divisor| root % divisor != 0);
        match is_prime.then(|| base.nth_root(root)).filter(|candidate| candidate.pow(root) == base) {
            Some(smaller) => (base, exponent) = (smaller, exponent * root),
            None => root += 1,
        }
    }
    (base, exponent)
}
