//! Descriptions of constant fields. Whether p is prime, and the modulus irreducible, is for each arithmetic.

use std::f64::consts::LOG10_2;

use dashu_base::BitTest;
use dashu_int::UBig;

use super::size::Estimator;
use super::{Limit, Limits, Notation, Parser, Scope, Text, read_name, read_rational};
use crate::error::{Error, Result, quote};

const RATIONALS: [&str; 6] = ["qq", "q", "rationals", "rationals()", "rational field", "rationalfield()"];
/// What may stand before the order of a finite field. No name comes before a longer one that it begins.
const FINITE_FIELDS: [&str; 6] = ["finite field of size", "finitefield", "galoisfield", "gf", "ff", "f"];
/// What may stand before the modulus of a ring of residues, which is a field only for a prime.
const RESIDUE_RINGS: [&str; 4] = ["zz/", "z/", "zmod", "integers"];

#[derive(Clone, Debug)]
pub(crate) struct FieldDescription<'a> {
    pub text: Text<'a>,
    /// 0 for the rationals and for number fields.
    pub characteristic: UBig,
    pub extension: Option<Extension<'a>>,
    generator_bits: f64,
}

#[derive(Clone, Debug)]
pub(crate) struct Extension<'a> {
    /// `None` if the entries may name it, as for `GF(9)`.
    pub generator: Option<String>,
    /// The degree; with a modulus, only a bound on it.
    pub degree: usize,
    /// A polynomial in the generator, to be read in [`FieldDescription::modulus_scope`]; it need not be monic.
    /// `None` stands for the Conway polynomial.
    pub modulus: Option<Text<'a>>,
}

impl<'a> FieldDescription<'a> {
    pub fn read(text: &Text<'a>, limits: &Limits) -> Result<Self> {
        let text = text.trim();
        let (base, quotient) = text.as_str().split_at(text.as_str().find('[').unwrap_or(text.as_str().len()));
        let (characteristic, extension) = prime_power(&text.part(base.trim_end()), limits)?;
        let mut field = Self { text: text.clone(), characteristic, extension, generator_bits: 0.0 };
        if !quotient.is_empty() {
            field.extend(&text.part(quotient), limits)?;
        }
        Ok(field)
    }

    /// Reads `[a]/(modulus)`.
    fn extend(&mut self, quotient: &Text<'a>, limits: &Limits) -> Result<()> {
        let (name, rest) = quotient.as_str()[1..].split_once(']').unwrap_or_default();
        let modulus = rest.trim().strip_prefix('/').map(str::trim);
        let Some(modulus) = modulus.filter(|modulus| modulus.starts_with(['(', '<'])) else {
            return Err(quotient.error("expected `[a]/(modulus)` after the prime field").with_help(
                "the field is that of the constants: GF(7) and not GF(7)[t]; an extension is GF(7)[a]/(a^2 + 1)",
            ));
        };
        if self.extension.is_some() {
            let error = self.text.error("a modulus must be given over a prime field, or over QQ");
            return Err(error.with_help("for GF(9) with a modulus of your own, write GF(3)[a]/(a^2 + 1)"));
        }
        let generator = read_name(&quotient.part(name))?;
        let modulus = quotient.part(between(modulus, '<', '>').unwrap_or(modulus));
        let scope = Scope::over_prime_field(self.characteristic.clone(), &[&generator], limits);
        let mut parser = Parser::new(&scope, Notation::Plain);
        let size = parser.evaluate(&modulus, &mut Estimator::new(&scope))?;
        limits
            .check(Limit::Field, size.degree(), "the degree of the field")
            .map_err(|e| modulus.locate(e))?;
        self.generator_bits = size.bits() + 1.0;
        let degree = (size.degree() as usize).max(1);
        self.extension = Some(Extension { generator: Some(generator), degree, modulus: Some(modulus) });
        Ok(())
    }

    /// The generator's name, if the description gives one.
    pub fn generator(&self) -> Option<&str> {
        self.extension.as_ref()?.generator.as_deref()
    }

    /// The error for a characteristic that an arithmetic finds composite.
    pub fn not_prime(&self) -> Error {
        let number = quote(&self.characteristic.to_string());
        self.text.error(format!("{number} is not a prime, so {} is no field", quote(self.text.as_str())))
    }

    /// The error for a modulus that an arithmetic finds "constant" or "reducible".
    pub fn bad_modulus(&self, fault: &str) -> Error {
        let modulus = self.extension.as_ref().and_then(|extension| extension.modulus.as_ref());
        modulus.unwrap_or(&self.text).error(format!("the modulus is {fault}: it must be irreducible"))
    }

    /// The scope of the modulus: its variable is the generator, over the prime field.
    pub fn modulus_scope(&self, limits: &Limits) -> Scope {
        Scope::over_prime_field(self.characteristic.clone(), self.generator().as_slice(), limits)
    }

    /// The scope of expressions over this field. A generator that the description does not name is `a`.
    pub fn scope(&self, variables: &[&str], limits: &Limits) -> Result<Scope> {
        self.scope_with(variables, "a", limits)
    }

    pub(super) fn scope_with(&self, variables: &[&str], generator: &str, limits: &Limits) -> Result<Scope> {
        let mut scope = Scope::over_prime_field(self.characteristic.clone(), variables, limits);
        let Some(extension) = &self.extension else { return Ok(scope) };
        let generator = self.generator().unwrap_or(generator);
        if variables.contains(&generator) {
            let message = format!("{} is both a variable and the field's generator", quote(generator));
            return Err(self.text.error(message).with_help("rename one of them"));
        }
        scope.generator = Some(generator.into());
        scope.field_degree = extension.degree;
        scope.generator_bits = self.generator_bits;
        Ok(scope)
    }
}

fn between(text: &str, open: char, close: char) -> Option<&str> {
    text.strip_prefix(open)?.strip_suffix(close)
}

fn after_any<'t>(text: &'t str, prefixes: &[&str]) -> Option<&'t str> {
    let starts = |prefix: &&&str| text.get(..prefix.len()).is_some_and(|s| s.eq_ignore_ascii_case(prefix));
    let rest = text[prefixes.iter().find(starts)?.len()..].trim_start_matches([' ', '_']);
    rest.starts_with(|c: char| c.is_ascii_digit() || c == '(' || c == '{').then_some(rest)
}

/// Reads a field that has no modulus.
fn prime_power<'a>(text: &Text<'a>, limits: &Limits) -> Result<(UBig, Option<Extension<'a>>)> {
    let written = text.as_str().trim_start();
    if RATIONALS.iter().any(|name| name.eq_ignore_ascii_case(written)) {
        return Ok((UBig::ZERO, None));
    }
    let compact: String = written.split('/').map(str::trim).collect::<Vec<_>>().join("/");
    let text = if compact == written { text.trim() } else { text.rewrite(compact) };
    if let Some(modulus) = after_any(text.as_str(), &RESIDUE_RINGS) {
        return Ok((order(&text.part(modulus.trim_end_matches(['Z', 'z', '*'])), limits)?, None));
    }
    let Some(rest) = after_any(text.as_str(), &FINITE_FIELDS) else {
        return Err(text
            .error(format!("unknown field {}", quote(text.as_str())))
            .with_help("a field is such as QQ, GF(7), GF(9), GF(3)[a]/(a^2 + 1) or QQ[a]/(a^2 - 2)"));
    };
    let arguments = between(rest, '(', ')').or(between(rest, '{', '}')).unwrap_or(rest);
    let (size, second) =
        arguments.split_once(',').map_or((arguments, None), |(q, name)| (q, Some(name.trim())));
    let (characteristic, mut degree) = perfect_power(order(&text.part(size), limits)?);
    let mut generator = None;
    match second {
        Some(digits) if digits.starts_with(|c: char| c.is_ascii_digit()) && degree == 1 => {
            let parsed = digits.parse().ok().filter(|&degree| degree > 0);
            degree = parsed.ok_or_else(|| text.part(digits).error("expected the degree of the field"))?;
        }
        Some(name) => generator = Some(read_name(&text.part(name.trim_matches(['\'', '"'])))?),
        None => {}
    }
    limits.check(Limit::Field, degree as f64, "the degree of the field").map_err(|e| text.locate(e))?;
    Ok((characteristic, (degree > 1).then_some(Extension { generator, degree, modulus: None })))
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::syntax::Source;

    fn read(text: &str) -> Result<(String, usize)> {
        let source = Source::new("field", text);
        let field = FieldDescription::read(&source.text(), &Limits::default())?;
        Ok((field.characteristic.to_string(), field.extension.map_or(1, |extension| extension.degree)))
    }

    #[test]
    fn spellings_of_a_field_agree() {
        let cases: [(&[&str], &str, usize); 6] = [
            (&["QQ", "Q", " ℚ ", "Rational Field"], "0", 1),
            (
                &["GF(7)", "gf( 7 )", "F_7", "F7", "𝔽₇", "F_{7}", "ZZ/7", "Z / 7Z", "ZZ/(7)", "Zmod(7)"],
                "7",
                1,
            ),
            (
                &["GF(9)", "GF(3^2)", "GF(3**2, 'b')", "GF(3, 2)", "GF(3)[a]/(2*a^2 + 2)", "F3[i]/<i^2+1>"],
                "3",
                2,
            ),
            (&["GF(2^12)", "GF(64^2)"], "2", 12),
            (&["GF(2^127-1)"], "170141183460469231731687303715884105727", 1),
            (&["ZZ/9"], "9", 1),
        ];
        for (spellings, characteristic, degree) in cases {
            for text in spellings {
                assert_eq!(read(text).unwrap(), (characteristic.into(), degree), "{text}");
            }
        }
    }

    #[test]
    fn what_is_no_field_is_refused() {
        for text in
            ["", "RR", "ZZ", "GF(1)", "GF(0)", "GF(-7)", "GF(7/2)", "GF(7", "GF(7)[t]", "GF(9)[b]/(b^2+1)"]
        {
            assert!(read(text).is_err(), "{text}");
        }
    }
}
