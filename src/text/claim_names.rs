//! The names of a claim. It may name what its problem left unnamed, and changes the meaning of no name there.

use super::names::short_pieces;
use super::{FieldDescription, Lexer, TextMatrix, Token, infer_scope};
use crate::control::Result;
use crate::value::formula::Scope;

/// The scope of claimed matrices, beside a problem with these `rows` and this `scope`.
pub(crate) fn scope_of_claim(
    field: &FieldDescription,
    (rows, scope): (&TextMatrix, &Scope),
    is_variable_given: bool,
    claimed: &[&TextMatrix],
) -> Result<Scope> {
    let variable = scope.variables[0].as_str();
    let is_variable_fixed = is_variable_given || uses(&[rows], variable);
    let unnamed_generator = scope.generator.as_deref().filter(|_| field.generator().is_none());
    let (mut field, sage_name) = (field.clone(), sage_generator(scope));
    let is_generator_fixed = match unnamed_generator {
        Some(name) => uses(&[rows], name) && !uses(claimed, &sage_name),
        None => field.generator_names().count() < 2,
    };
    if is_variable_fixed && is_generator_fixed {
        return Ok(scope.clone());
    }
    let is_free = !is_variable_fixed || !["z", &sage_name].contains(&variable);
    if let Some(extension) = &mut field.extension
        && unnamed_generator.is_some()
        && is_free
        && uses(claimed, &sage_name)
    {
        extension.generator = Some(sage_name.clone());
    }
    let mut own = infer_scope(&field, is_variable_fixed.then_some(variable), claimed, &scope.limits)?;
    let (Some(unnamed), Some(found)) = (unnamed_generator, own.generator.clone()) else { return Ok(own) };
    // A lone new name, or a usual name of the variable, is more likely meant as the variable.
    let is_plain_constant = uses(claimed, &own.variables[0]) && !["t", "x"].contains(&found.as_str());
    if found != sage_name && (!is_plain_constant || uses(&[rows], unnamed)) {
        own.generator = Some(unnamed.into());
    }
    Ok(own)
}

/// The scope of claimed functions on a curve, which may call the generator as another system does.
pub(crate) fn scope_of_functions(field: &FieldDescription, scope: &Scope, claimed: &[&TextMatrix]) -> Scope {
    let is_unnamed = scope.generator.is_some() && field.generator().is_none() && scope.find("z").is_none();
    let mut names =
        field.generator_names().map(String::from).chain(is_unnamed.then(|| sage_generator(scope)));
    let used = names.find(|name| !scope.variables.contains(name) && uses(claimed, name));
    Scope { generator: used.or_else(|| scope.generator.clone()), ..scope.clone() }
}

/// SageMath's name for the root of the Conway polynomial.
fn sage_generator(scope: &Scope) -> String {
    format!("z{}", scope.field_degree)
}

/// Whether an entry has the name, alone or in a short form such as `at2`.
fn uses(matrices: &[&TextMatrix], name: &str) -> bool {
    let has_name = |word: &str| {
        word == name || short_pieces(word).is_some_and(|pieces| pieces.iter().any(|piece| piece.0 == name))
    };
    let entries = matrices.iter().flat_map(|matrix| matrix.entries()).map(|entry| entry.as_str());
    entries.filter(|entry| entry.contains(name)).any(|entry| {
        let mut lexer = Lexer::new(entry);
        let tokens = std::iter::repeat_with(|| lexer.advance().0);
        tokens
            .take_while(|&token| token != Token::End)
            .any(|token| matches!(token, Token::Word(w) if has_name(w)))
    })
}
