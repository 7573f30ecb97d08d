//! Extensions by a root of a polynomial, which may be written in any letter or as its coefficients.

use dashu_int::UBig;
use dashu_ratio::RBig;

use super::symbols::{is_number, read_degree};
use super::{Extension, FieldDescription, Reader, unsupported};
use crate::control::{Limit, Result, quote};
use crate::text::names::{looks_like_power, words};
use crate::text::spelling::{Call, coefficient_list, inside_tuple, is_name, read_names};
use crate::text::{Notation, Parser, Text};
use crate::value::formula::{Estimator, Scope};

impl Reader<'_> {
    /// The extension by a root of a polynomial in this letter. Its generator has no name yet.
    pub(super) fn extended_in<'a>(
        &self,
        base: FieldDescription<'a>,
        modulus: &Text<'a>,
        letter: &str,
    ) -> Result<FieldDescription<'a>> {
        let scope = Scope::over_prime_field(base.characteristic.clone(), &[letter], self.limits);
        let size = Parser::new(&scope, Notation::Plain).evaluate(modulus, &mut Estimator::new(&scope))?;
        let checked = self.limits.check(Limit::Field, size.degree(), "the degree of the field");
        checked.map_err(|error| modulus.locate(error))?;
        let extension = Extension {
            degree: (size.degree() as usize).max(1),
            modulus: Some(modulus.clone()),
            letter: letter.into(),
            generator_bits: size.bits() + 1.0,
            has_default_names: true,
            ..Extension::default()
        };
        Ok(FieldDescription { extension: Some(extension), ..base })
    }

    /// The extension by a modulus in any spelling. Unless it gets a name, the generator is `a`, or Oscar's default.
    pub(super) fn extended<'a>(
        &self,
        base: FieldDescription<'a>,
        modulus: &Text<'a>,
    ) -> Result<FieldDescription<'a>> {
        let modulus = self.spelt_out(modulus)?;
        let field = self.extended_in(base, &modulus, letter_of(&modulus)?)?;
        Ok(if field.characteristic.is_zero() { field.with_default_names(&["a", "_a"]) } else { field })
    }

    /// The argument of Magma's `ext` and of SageMath's `extension`.
    pub(super) fn by_degree_or_modulus<'a>(
        &self,
        base: FieldDescription<'a>,
        argument: &Text<'a>,
    ) -> Result<FieldDescription<'a>> {
        if is_number(argument) {
            self.by_conway(base, read_degree(argument)?)
        } else {
            self.extended(base, argument)
        }
    }

    /// QQ with a square root of this number.
    pub(super) fn quadratic<'a>(&self, place: &Text<'a>, radicand: RBig) -> Result<FieldDescription<'a>> {
        let rationals = FieldDescription::prime(place, UBig::ZERO);
        let mut field = self.extended_in(rationals, &place.rewrite(format!("a^2 - ({radicand})")), "a")?;
        let root = format!("sqrt{radicand}");
        let names: &[&str] = match radicand == RBig::NEG_ONE {
            true => &["a", "i", "I"],
            false if is_name(&root) => &["a", &root],
            false => &["a"],
        };
        if let Some(extension) = &mut field.extension {
            extension.radicand = Some(radicand);
        }
        Ok(field.with_default_names(names))
    }

    /// Gives the generator the name that an argument holds, if there is one.
    pub(super) fn named<'a>(
        &self,
        mut field: FieldDescription<'a>,
        name: Option<Text>,
    ) -> Result<FieldDescription<'a>> {
        let Some(text) = name else { return Ok(field) };
        match &read_names(&text)?[..] {
            [name] => field.name_generator(name, &text).map(|()| field),
            _ => Err(text.error("expected one name, for the field's generator")),
        }
    }

    /// A modulus as a text that the parser reads.
    fn spelt_out<'a>(&self, modulus: &Text<'a>) -> Result<Text<'a>> {
        let written = modulus.as_str();
        if let Some(list) = coefficient_list(modulus) {
            return Ok(list);
        }
        if let Some(call) = Call::read(modulus).filter(|call| call.receiver.is_none()) {
            match (call.name.as_str(), &call.arguments[..]) {
                ("ffinit", _) => return Err(unsupported::foreign_modulus(modulus, "PARI/GP")),
                ("polcyclo" | "cyclotomicpolynomial", [order, rest @ ..]) => {
                    call.finish(2, &[])?;
                    let letter = rest.first().map(read_names).transpose()?.and_then(|mut names| names.pop());
                    return self.cyclotomic_polynomial(order, letter.as_deref().unwrap_or("x"));
                }
                _ => {}
            }
        }
        if is_name(written) && written != "x" {
            let error = modulus.error(format!("{} is only the name of a polynomial", quote(written)));
            return Err(error.with_help("write the polynomial out, as in x^2 + 1"));
        }
        Ok(match inside_tuple(modulus) {
            Some(tuple) => modulus.rewrite(format!("[{}]", tuple.as_str())),
            // Magma prints a variable that has no name so.
            None if written.contains("$.1") && words(written).next().is_none() => {
                modulus.rewrite(written.replace("$.1", "(x)"))
            }
            None => modulus.clone(),
        })
    }
}

/// The variable of a polynomial: its shortest word. The parser refuses any other that is not a power of it.
pub(super) fn letter_of<'t>(modulus: &'t Text) -> Result<&'t str> {
    let letter = words(modulus.as_str()).min_by_key(|word| word.len()).unwrap_or("x");
    if looks_like_power(letter, modulus.as_str()) {
        let error = modulus.part(letter).error(format!("{} can be a power or a name", quote(letter)));
        return Err(error.with_help("write powers with `^`"));
    }
    if modulus.as_str().starts_with('[') && words(modulus.as_str()).next().is_some() {
        return Err(unsupported::tower(modulus));
    }
    Ok(letter)
}
