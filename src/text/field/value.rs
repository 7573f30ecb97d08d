//! The field of a description.

use std::cell::RefCell;
use std::collections::HashMap;
use std::str::FromStr;

use dashu_ratio::RBig;

use super::FieldDescription;
use crate::algebra::extension::CONWAY_LIMIT;
use crate::algebra::{AnyField, FieldError};
use crate::control::{Error, Limits, Result, quote};
use crate::text::{Notation, Parser, Source, read_name};
use crate::value::formula::Scope;
use crate::value::{Element, Field, Polynomial, Rational};

impl Field {
    /// The field of a description such as `QQ`, `GF(7)`, `GF(9)` or `QQ[a]/(a^2 - 2)`.
    ///
    /// It costs a test that p is prime, and one that the modulus is irreducible.
    pub fn new(description: &str) -> Result<Self> {
        let (source, limits) = (Source::new("field", description), Limits::default());
        FieldDescription::read(&source.text(), &limits)?.plain_value(&limits)
    }

    /// The extension of QQ or of a prime field by a root of an irreducible polynomial over it.
    ///
    /// The root is printed as `generator`, which must be a name such as `a`. It costs a factorisation of the modulus.
    pub fn extension(modulus: &Polynomial, generator: &str) -> Result<Self> {
        let name = read_name(&Source::new("the generator", generator).text())?;
        if modulus.field().generator().is_some() {
            return Err(Error::input(
                "the modulus must lie over QQ or a prime field: towers are not supported",
            ));
        }
        modulus.field().extended(&coordinates(modulus), &name).map_err(|error| {
            refusal(error, |fault| Error::input(format!("the modulus is {fault}: it must be irreducible")))
        })
    }
}

impl FromStr for Field {
    type Err = Error;

    fn from_str(description: &str) -> Result<Self> {
        Self::new(description)
    }
}

impl FieldDescription<'_> {
    /// The field, with the generator's name of the scope. A composite p or a reducible modulus is an error.
    pub fn value(&self, scope: &Scope) -> Result<Field> {
        // The lines of a batch mostly share a few fields, whose tests and tables can cost more than a problem.
        const MOST_KEPT: usize = 64;
        thread_local!(static KEPT: RefCell<HashMap<(String, Option<String>), Field>> = RefCell::default());
        let key = (self.text.as_str().to_owned(), scope.generator.clone());
        if let Some(field) = KEPT.with_borrow(|kept| kept.get(&key).cloned()) {
            return Ok(field);
        }
        let field = self.build(scope)?;
        KEPT.with_borrow_mut(|kept| {
            if kept.len() == MOST_KEPT {
                kept.clear();
            }
            kept.insert(key, field.clone());
        });
        Ok(field)
    }

    /// The same, beside no entries that could name the generator.
    pub fn plain_value(&self, limits: &Limits) -> Result<Field> {
        self.value(&self.scope(&[], limits)?)
    }

    fn build(&self, scope: &Scope) -> Result<Field> {
        let p = &self.characteristic;
        let base = if p.is_zero() {
            AnyField::RATIONALS
        } else {
            AnyField::prime(p).map_err(|_| self.not_prime())?
        };
        let base = Field::of(base);
        let (Some(extension), Some(name)) = (&self.extension, &scope.generator) else { return Ok(base) };
        let Some(text) = &extension.modulus else {
            return AnyField::of_order(&p.pow(extension.degree), name).map(Field::of).map_err(|_| {
                let message = format!("a field of more than {CONWAY_LIMIT} elements needs its modulus");
                self.text.error(message).with_help(format!("write GF({p})[a]/(modulus)"))
            });
        };
        let scope = self.modulus_scope(&scope.limits);
        let modulus = Parser::new(&scope, Notation::Plain).parse(text.as_str()).and_then(base.evaluator());
        let modulus = modulus.map_err(|error| text.locate(error))?.to_polynomial();
        let modulus = modulus.ok_or_else(|| text.error("the modulus must be a polynomial"))?;
        self.admit_degree(modulus.degree().unwrap_or(0))?;
        base.extended(&coordinates(&modulus), name)
            .map_err(|error| refusal(error, |fault| self.bad_modulus(fault)))
    }
}

fn coordinates(modulus: &Polynomial) -> Vec<RBig> {
    Rational::numbers(modulus.coefficients().iter().flat_map(Element::coordinates))
}

fn refusal(error: FieldError, bad_modulus: impl Fn(&str) -> Error) -> Error {
    match error {
        FieldError::ReducibleModulus(Some(factor)) => {
            bad_modulus("reducible").with_help(format!("it has the factor {}", quote(&factor)))
        }
        _ => bad_modulus("constant"),
    }
}
