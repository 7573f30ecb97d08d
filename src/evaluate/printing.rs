//! A matrix as polylat prints it.

use super::{Functions, field};
use crate::answer::Rows;
use crate::error::Result;
use crate::field::with_field;
use crate::syntax::{FieldDescription, Matrix, Scope};

/// The entries in lowest terms, in the names of the scope. Equal matrices print alike.
pub(crate) fn printed(description: &FieldDescription, matrix: &Matrix, scope: &Scope) -> Result<Rows> {
    with_field!(&field(description, scope)?, field => {
        let mut functions = Functions::new(field);
        matrix.evaluate(scope, |entry| Ok(functions.evaluate(entry)?.to_text(&scope.variables[0], field)))
    })
}
