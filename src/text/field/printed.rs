//! Fields as SageMath, Magma and Oscar print them.

use dashu_int::UBig;

use super::symbols::read_degree;
use super::{FieldDescription, Reader, unsupported};
use crate::control::{Result, quote};
use crate::text::spelling::{inside, is_name, items, phrase, split_last_group};
use crate::text::{Text, read_rational};

const PRIME_FIELDS: [&str; 8] = [
    "prime field of characteristic _",
    "finite field of characteristic _",
    "galois field with characteristic _",
    "ring of integers modulo _",
    "residue class ring of integers modulo _",
    "residue field of integers modulo _",
    "residue ring of integers modulo _",
    "integers modulo _",
];

fn any_phrase<'a, const HOLES: usize>(text: &Text<'a>, patterns: &[&str]) -> Option<[Text<'a>; HOLES]> {
    patterns.iter().find_map(|pattern| phrase(text, pattern))
}

impl Reader<'_> {
    /// `None` if the text is no known phrase.
    pub(super) fn printed<'a>(&self, text: &Text<'a>) -> Result<Option<FieldDescription<'a>>> {
        // Oscar prints a field together with its generator.
        if let Some([field, generator]) = inside(text, ['(', ')']).map(|pair| items(&pair)).as_deref() {
            let field = self.field(field)?;
            if is_name(generator.as_str().trim_start_matches('_')) {
                return self.named(field, Some(generator.clone())).map(Some);
            }
            let radicand = field.extension.as_ref().and_then(|extension| extension.radicand.as_ref());
            let printed = radicand.map_or("0".into(), |radicand| format!("sqrt({radicand})"));
            let is_generator = generator.as_str() == printed || field.extension.is_none();
            return if is_generator {
                Ok(Some(field))
            } else {
                Err(generator.error("expected the field's generator"))
            };
        }
        if let Some([]) = phrase(text, "rational field") {
            return Ok(Some(FieldDescription::prime(text, UBig::ZERO)));
        }
        // SageMath names the library behind some fields.
        let library =
            split_last_group(text, ['(', ')']).filter(|(_, note)| note.as_str().starts_with("using "));
        let Some(mut field) = self.printed_finite(&library.map_or(text.clone(), |(field, _)| field))? else {
            return self.printed_number_field(text);
        };
        field
            .extension
            .iter_mut()
            .for_each(|extension| extension.hides_modulus = extension.modulus.is_none());
        Ok(Some(field))
    }

    fn printed_finite<'a>(&self, text: &Text<'a>) -> Result<Option<FieldDescription<'a>>> {
        let field = if let Some([prime]) = any_phrase(text, &PRIME_FIELDS) {
            self.residues(&prime)
        } else if let Some([name, size]) = phrase(text, "finite field in _ of size _") {
            self.named(self.of_order(&size, None)?, Some(name))
        } else if let Some([size]) =
            phrase(text, "finite field of size _").filter(|[size]| !size.as_str().contains([',', '[']))
        {
            self.of_order(&size, None)
        } else if let Some([degree, prime]) = phrase(text, "finite field of degree _ and characteristic _") {
            self.of_order(&prime, Some(&degree))
        } else if let Some([degree, base]) = phrase(text, "finite field of degree _ over _") {
            self.by_conway(self.base(&base)?, read_degree(&degree)?)
        } else if let Some([symbol]) =
            phrase(text, "finite field _").filter(|[it]| it.as_str().starts_with("F_"))
        {
            self.field(&symbol)
        } else {
            return Ok(None);
        };
        field.map(Some)
    }

    fn printed_number_field<'a>(&self, text: &Text<'a>) -> Result<Option<FieldDescription<'a>>> {
        const OVER: [&str; 4] = [
            "number field with defining polynomial _ over the _",
            "number field with defining polynomial _ over _",
            "quadratic field with defining polynomial _ over the _",
            "quadratic field with defining polynomial _ over _",
        ];
        const QUADRATIC: [&str; 2] =
            ["real quadratic field defined by _", "imaginary quadratic field defined by _"];
        let rationals = FieldDescription::prime(text, UBig::ZERO);
        let field = if let Some([_]) = phrase(text, "number field in _ over its base field") {
            Err(unsupported::tower(text))
        } else if let Some([name, rest]) = phrase(text, "number field in _ with defining polynomial _") {
            self.named(self.extended(rationals, &without_embedding(text, &name, rest)?)?, Some(name))
        } else if let Some([modulus, base]) = any_phrase(text, &OVER) {
            self.extended(self.base(&base)?, &modulus)
        } else if let Some([base, modulus]) = phrase(text, "number field over * with defining polynomial _") {
            self.extended(self.base(&base)?, &modulus)
        } else if let Some([degree, base]) = phrase(text, "number field of degree _ over _") {
            self.by_conway(self.base(&base)?, read_degree(&degree)?)
        } else if let Some([modulus]) = any_phrase(text, &QUADRATIC) {
            match modulus.as_str().strip_prefix("x^2 ").filter(|rest| rest.starts_with(['+', '-'])) {
                Some(constant) => {
                    self.quadratic(&modulus, -read_rational(&modulus.part(constant), self.limits)?)
                }
                None => self.extended(rationals, &modulus),
            }
        } else if let Some([order, degree]) = phrase(text, "cyclotomic field of order _ and degree _") {
            let (mut field, degree) = (self.cyclotomic(&order)?, read_degree(&degree)?);
            field.extension.iter_mut().for_each(|extension| extension.stated_degree = Some(degree));
            Ok(field)
        } else if let Some([order]) = phrase(text, "cyclotomic field of order _") {
            self.cyclotomic(&order)
        } else {
            return Ok(None);
        };
        field.map(Some)
    }
}

/// Drops SageMath's `with b = 1.73?`, which only says which complex root the generator is.
fn without_embedding<'a>(text: &Text<'a>, name: &Text, modulus: Text<'a>) -> Result<Text<'a>> {
    let Some([_, polynomial, named, value]) =
        phrase(text, "number field in _ with defining polynomial _ with _ = _")
    else {
        return Ok(modulus);
    };
    let is_numeric = value.as_str().chars().all(|c| c.is_ascii_digit() || " .?+-*/Ie".contains(c));
    if named.as_str() != name.as_str() || !is_numeric {
        return Err(named.error(format!("expected the numerical value of {} here", quote(name.as_str()))));
    }
    Ok(polynomial)
}
