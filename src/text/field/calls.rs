//! Fields as SageMath, Magma, Oscar and PARI/GP construct them.

use dashu_base::UnsignedAbs;
use dashu_int::UBig;
use dashu_ratio::RBig;

use super::modulus::letter_of;
use super::symbols::is_number;
use super::{FieldDescription, Reader, unsupported};
use crate::control::Result;
use crate::text::names::words;
use crate::text::spelling::{Call, inside, items, split_last_group};
use crate::text::{Text, read_rational};

const NAME: [&str; 3] = ["name", "names", "Variable"];
/// Keywords that change neither the modulus nor how an element prints. An embedding only picks one of the roots.
const HARMLESS: [&str; 15] = [
    "impl",
    "implementation",
    "proof",
    "check",
    "check_prime",
    "check_irreducible",
    "elem_cache",
    "cached",
    "embedding",
    "latex_name",
    "latex_names",
    "maximize_at_primes",
    "assume_disc_small",
    "Optimize",
    "Global",
];

impl Reader<'_> {
    /// `None` if the call is of no known constructor.
    pub(super) fn called<'a>(&self, mut call: Call<'a>) -> Result<Option<FieldDescription<'a>>> {
        if call.arguments.is_empty() {
            let by_keyword = call.take(first_parameter(&call.name))?;
            call.arguments.extend(by_keyword);
        }
        let Some(first) = call.arguments.first().cloned() else { return Ok(None) };
        let (field, name_position) = match (call.receiver.clone(), call.name.as_str()) {
            (Some(base), "extension") => (self.by_degree_or_modulus(self.base(&base)?, &first)?, 1),
            (Some(_), _) => return Ok(None),
            (None, "gf" | "finitefield" | "galoisfield") => return self.finite(call, &first).map(Some),
            (None, "numberfield") => (self.extended(FieldDescription::prime(&first, UBig::ZERO), &first)?, 1),
            (None, "quadraticfield") => (self.quadratic(&first, self.radicand(&first)?)?, 1),
            (None, "cyclotomicfield") => (self.cyclotomic(&first)?, 1),
            (None, "ffgen") => return self.by_ffgen(&call, &first).map(Some),
            (None, "ffinit") => return Err(unsupported::foreign_modulus(&call.text, "PARI/GP")),
            (None, "nfinit" | "bnfinit") => return self.by_nfinit(&call, &first).map(Some),
            (None, "integermodring" | "residueclassring") => {
                call.finish(1, &["is_field"])?;
                return self.residues(&first).map(Some);
            }
            (None, "residuering" | "residuefield") if first.as_str() == "ZZ" && call.arguments.len() > 1 => {
                call.finish(2, &HARMLESS)?;
                return self.residues(&call.arguments[1]).map(Some);
            }
            (None, _) => return Ok(None),
        };
        let name = call.argument(name_position, &NAME)?;
        call.finish(name_position + 1, &HARMLESS)?;
        self.named(field, name).map(Some)
    }

    /// `GF(q, name, modulus)` or `GF(p, degree, name)`.
    fn finite<'a>(&self, mut call: Call<'a>, size: &Text<'a>) -> Result<FieldDescription<'a>> {
        if words(size.as_str()).next().is_some() {
            let error = size.error("expected the order of the field, as a number");
            return Err(error.with_help("write GF(9), or GF(3)[a]/(a^2 + 1) for a modulus of your own"));
        }
        let degree = call.arguments.get(1).filter(|second| is_number(second)).cloned();
        let name_position = 1 + usize::from(degree.is_some());
        let mut field = match inside(size, ['(', ')']).map(|pair| items(&pair)).as_deref() {
            Some([prime, exponent]) if degree.is_none() => self.of_order(prime, Some(exponent))?,
            _ => self.of_order(size, degree.as_ref())?,
        };
        let stated_degree = field.extension.as_ref().map_or(1, |extension| extension.degree);
        let modulus = call.argument(name_position + 1, &["modulus"])?;
        let conway = format!("conway_polynomial({},{stated_degree})", field.characteristic);
        let is_conway = |it: &Text| quoted(it) == Some("conway") || it.as_str().replace(' ', "") == conway;
        if let Some(modulus) = modulus.filter(|modulus| !is_conway(modulus)) {
            if quoted(&modulus).is_some_and(|algorithm| !algorithm.contains(['^', '*', '+', '-'])) {
                return Err(unsupported::foreign_modulus(&modulus, "SageMath"));
            }
            field =
                self.extended(field, &quoted(&modulus).map_or(modulus.clone(), |text| modulus.part(text)))?;
            field.extension.iter_mut().for_each(|extension| extension.stated_degree = Some(stated_degree));
        }
        if let Some(style) = call.take(&["repr"])?.filter(|style| quoted(style) != Some("poly")) {
            let error =
                style.error("elements that are printed as integers or as logarithms are not supported");
            return Err(error.with_help("leave `repr` out, and print the elements again"));
        }
        let prefixed = call.take(&["prefix"])?.map(|prefix| {
            prefix.rewrite(format!("{}{stated_degree}", quoted(&prefix).unwrap_or(prefix.as_str())))
        });
        let name = call.argument(name_position, &NAME)?.or(prefixed);
        call.finish(name_position + 2, &HARMLESS)?;
        self.named(field, name)
    }

    /// Magma adjoins the root of the squarefree part of its argument, and the others that of the argument.
    fn radicand(&self, text: &Text) -> Result<RBig> {
        let radicand = read_rational(text, self.limits)?;
        if !self.is_magma || radicand.is_zero() {
            return Ok(radicand);
        }
        let Some(magnitude) =
            u64::try_from(radicand.numerator().unsigned_abs()).ok().filter(|_| radicand.is_int())
        else {
            let error = text.error(
                "Magma takes the squarefree part of this, which is found only for integers below 2^64",
            );
            return Err(error.with_help("give the polynomial of the field, as in QQ[w]/(w^2 - 2)"));
        };
        Ok(RBig::from(squarefree_part(magnitude)) * radicand.signum())
    }

    /// PARI/GP chooses a modulus of its own for an order, so only a prime or a polynomial can be followed.
    fn by_ffgen<'a>(&self, call: &Call<'a>, argument: &Text<'a>) -> Result<FieldDescription<'a>> {
        call.finish(2, &[])?;
        let Some(at) = argument.as_str().find("Mod(") else {
            let by_order = match inside(argument, ['[', ']']).map(|pair| items(&pair)).as_deref() {
                Some([prime, degree]) => Some(self.of_order(prime, Some(degree))?),
                _ if words(argument.as_str()).next().is_none() => Some(self.of_order(argument, None)?),
                _ => None,
            };
            let prime_field = by_order.filter(|field| field.extension.is_none());
            return prime_field.ok_or_else(|| unsupported::foreign_modulus(argument, "PARI/GP"));
        };
        let characteristic = first_residue_modulus(&argument.slice(at..argument.as_str().len()));
        let characteristic =
            characteristic.ok_or_else(|| argument.error("expected a residue such as Mod(1, 3)"))?;
        let field = self.extended(self.residues(&characteristic)?, argument)?;
        self.named(field, Some(call.arguments.get(1).cloned().unwrap_or(argument.part(letter_of(argument)?))))
    }

    /// An element of PARI/GP's number field is a polynomial in the variable of the modulus.
    fn by_nfinit<'a>(&self, call: &Call<'a>, modulus: &Text<'a>) -> Result<FieldDescription<'a>> {
        // The flag of `nfinit` changes the polynomial, and that of `bnfinit` does not.
        call.finish(if call.name == "nfinit" { 1 } else { 2 }, &[])?;
        if modulus.as_str().starts_with('[') {
            return Err(modulus.error("expected the polynomial of the field"));
        }
        let written = modulus.as_str();
        if written.contains('/') || written.starts_with(|c: char| c.is_ascii_digit() || c == '-') {
            let error =
                modulus.error("PARI/GP replaces a polynomial that is not monic and integral by another");
            return Err(error.with_help("give the polynomial `nf.pol` that it prints, from its highest term"));
        }
        let field = self.extended(FieldDescription::prime(modulus, UBig::ZERO), modulus)?;
        let letter = field.extension.as_ref().map(|extension| modulus.rewrite(extension.letter.as_str()));
        self.named(field, letter)
    }
}

/// The keywords by which SageMath takes the first argument of a constructor.
fn first_parameter(constructor: &str) -> &'static [&'static str] {
    match constructor {
        "gf" | "finitefield" | "integermodring" => &["order"],
        "numberfield" => &["polynomial"],
        "quadraticfield" => &["D"],
        "cyclotomicfield" => &["n"],
        "extension" => &["modulus", "poly"],
        _ => &[],
    }
}

fn quoted<'t>(text: &'t Text) -> Option<&'t str> {
    ['\'', '"'].into_iter().find_map(|mark| text.as_str().strip_prefix(mark)?.strip_suffix(mark))
}

/// The p of the `Mod(c, p)` with which a text begins.
fn first_residue_modulus<'a>(text: &Text<'a>) -> Option<Text<'a>> {
    let mut depth = 0usize;
    let end = text.as_str().find(|character| {
        depth += usize::from(character == '(');
        depth -= usize::from(character == ')');
        character == ')' && depth == 0
    })?;
    let (_, arguments) = split_last_group(&text.slice(0..end + 1), ['(', ')'])?;
    items(&arguments).into_iter().nth(1)
}

fn squarefree_part(mut number: u64) -> u64 {
    let (mut part, mut divisor) = (1, 2);
    while divisor * divisor <= number / divisor {
        let mut is_odd = false;
        while number.is_multiple_of(divisor) {
            (number, is_odd) = (number / divisor, !is_odd);
        }
        part *= if is_odd { divisor } else { 1 };
        divisor += 1;
    }
    // What is left has at most two prime factors.
    if number.isqrt().pow(2) == number { part } else { part * number }
}
