//! Holds the fields that a claim declares against the field of its problem.

use super::pasted::{Fact, Quantity, Statement, names_in};
use crate::control::{Result, quote};
use crate::text::{FieldDescription, Text};
use crate::value::formula::Scope;

/// Refuses a declaration of another field. A relation that is no modulus may be one that `is_curve` admits.
pub(super) fn agree(
    statements: &[Statement],
    field: &FieldDescription,
    scope: &Scope,
    is_curve: &dyn Fn(&Text) -> Result<bool>,
) -> Result<()> {
    let limits = &scope.limits;
    let own_modulus = || field.value(scope).map(|field| field.modulus());
    let modulus_of = |stated: &FieldDescription| Ok(stated.plain_value(limits)?.modulus());
    let is_own = |stated: &FieldDescription, is_declared: bool| -> Result<bool> {
        Ok(stated.characteristic == field.characteristic
            && match &stated.extension {
                None => own_modulus()?.is_none_or(|modulus| modulus.len() <= 2),
                Some(extension)
                    if extension.modulus.is_some() || (is_declared && !extension.hides_modulus) =>
                {
                    modulus_of(stated)? == own_modulus()?
                }
                Some(extension) => {
                    own_modulus()?.is_some_and(|modulus| modulus.len() == extension.degree + 1)
                }
            })
    };
    let other_field = |statement: &Statement| {
        statement.contradiction(format!("the field is {}", quote(field.text.as_str())))
    };
    // A script names the prime field on its way to an extension, which it must then reach.
    let (mut prime_field, mut has_whole_field) = (None, false);
    for statement in statements {
        match &statement.fact {
            Fact::Value(Quantity::Characteristic, _)
                if statement.natural(limits)? != field.characteristic =>
            {
                return Err(other_field(statement));
            }
            Fact::Field(text) | Fact::DeclaredField(text) => match FieldDescription::read(text, limits)? {
                stated if is_own(&stated, matches!(statement.fact, Fact::DeclaredField(_)))? => {
                    has_whole_field = true
                }
                stated if stated.characteristic == field.characteristic && stated.extension.is_none() => {
                    prime_field = Some(statement);
                }
                _ => return Err(other_field(statement)),
            },
            Fact::Relation(polynomial) => {
                let stated =
                    as_field(polynomial, field).and_then(|text| FieldDescription::read(&text, limits).ok());
                if stated.is_some_and(|stated| is_own(&stated, true).unwrap_or(false)) {
                    has_whole_field = true;
                } else if !is_curve(polynomial)? {
                    return Err(
                        statement.contradiction("that is neither the modulus nor the curve of the problem")
                    );
                }
            }
            _ => {}
        }
    }
    prime_field.filter(|_| !has_whole_field).map_or(Ok(()), |statement| Err(other_field(statement)))
}

/// The extension of the prime field by a polynomial in one name.
fn as_field<'a>(polynomial: &Text<'a>, field: &FieldDescription) -> Option<Text<'a>> {
    let modulus = polynomial.as_str().replace("QQ(", "(");
    let name = names_in(&modulus).find(|&name| name != "Mod")?;
    let base =
        if field.characteristic.is_zero() { "QQ".into() } else { format!("GF({})", field.characteristic) };
    // Singular writes `a2+1`.
    let name =
        if modulus.contains(['^', '*']) { name } else { name.trim_end_matches(|c: char| c.is_ascii_digit()) };
    Some(polynomial.rewrite(format!("{base}[{name}]/({modulus})")))
}
