//! The field of a description.

use std::cell::RefCell;
use std::collections::HashMap;

use dashu_ratio::RBig;

use super::Functions;
use crate::error::{Error, Result, quote};
use crate::field::{AnyField, CONWAY_LIMIT, Field, FieldError, with_field};
use crate::syntax::{FieldDescription, Notation, Parser, Scope, Text};

/// The field, with the generator's name of the scope. A composite p or a reducible modulus is an error.
pub(crate) fn field(description: &FieldDescription, scope: &Scope) -> Result<AnyField> {
    // The lines of a batch mostly share a few fields, whose tests and tables can cost more than a problem.
    const MOST_KEPT: usize = 64;
    thread_local!(static KEPT: RefCell<HashMap<(String, Option<String>), AnyField>> = RefCell::default());
    let key = (description.text.as_str().to_owned(), scope.generator.clone());
    if let Some(field) = KEPT.with_borrow(|kept| kept.get(&key).cloned()) {
        return Ok(field);
    }
    let field = build(description, scope)?;
    KEPT.with_borrow_mut(|kept| {
        if kept.len() == MOST_KEPT {
            kept.clear();
        }
        kept.insert(key, field.clone());
    });
    Ok(field)
}

fn build(description: &FieldDescription, scope: &Scope) -> Result<AnyField> {
    let p = &description.characteristic;
    let refused = |error| refusal(error, description);
    let base = if p.is_zero() { AnyField::RATIONALS } else { AnyField::prime(p).map_err(refused)? };
    let (Some(extension), Some(name)) = (&description.extension, &scope.generator) else { return Ok(base) };
    let Some(modulus) = &extension.modulus else {
        return AnyField::of_order(&p.pow(extension.degree), name).map_err(refused);
    };
    let scope = description.modulus_scope(&scope.limits);
    let coefficients = with_field!(&base, base => coefficients(base, modulus, &scope))?;
    description.admit_degree(coefficients.len().saturating_sub(1))?;
    base.extended(&coefficients, name).map_err(refused)
}

fn coefficients<F: Field>(field: &F, modulus: &Text, scope: &Scope) -> Result<Vec<RBig>> {
    let mut parser = Parser::new(scope, Notation::Plain);
    let value = parser.parse(modulus.as_str()).and_then(|parsed| Functions::new(field).evaluate(parsed));
    let value = value.map_err(|error| modulus.locate(error))?;
    if !value.is_polynomial() {
        return Err(modulus.error("the modulus must be a polynomial"));
    }
    Ok(value.numerator().coefficients().iter().flat_map(|c| field.coordinates(c)).collect())
}

fn refusal(error: FieldError, description: &FieldDescription) -> Error {
    match error {
        FieldError::NotPrime | FieldError::NotPrimePower => description.not_prime(),
        FieldError::NeedsModulus => {
            let p = &description.characteristic;
            let message = format!("a field of more than {CONWAY_LIMIT} elements needs its modulus");
            description.text.error(message).with_help(format!("write GF({p})[a]/(modulus)"))
        }
        FieldError::DivisionByZero => description.text.error("division by zero in the modulus"),
        FieldError::ConstantModulus => description.bad_modulus("constant"),
        FieldError::ReducibleModulus(None) => description.bad_modulus("reducible"),
        FieldError::ReducibleModulus(Some(factor)) => {
            description.bad_modulus("reducible").with_help(format!("it has the factor {}", quote(&factor)))
        }
    }
}
