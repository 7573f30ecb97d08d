//! The one step of generation that computes in a field.

use dashu_ratio::RBig;

use crate::answer::Rows;
use crate::error::Result;
use crate::evaluate::{self, Functions};
use crate::field::{Field, with_field};
use crate::lattice::Lattice;
use crate::syntax::{FieldDescription, Limits, Matrix, Notation, Scope, Source};

/// The product of polynomial matrices and a last one, `rows`, with its entries as polylat prints them.
pub(crate) fn product(field: &str, factors: &[Rows], rows: &Rows, limits: &Limits) -> Result<Rows> {
    if rows.first().is_none_or(Vec::is_empty) {
        return Ok(vec![Vec::new(); factors.first().unwrap_or(rows).len()]);
    }
    let source = Source::new("a generated matrix", field);
    let origin = source.text();
    let description = FieldDescription::read(&origin, limits)?;
    let scope = description.scope(&["t"], limits)?;
    let mut matrices = Vec::new();
    for rows in std::iter::once(rows).chain(factors.iter().rev()) {
        let mut matrix = Matrix::new(origin.clone(), Notation::Plain);
        for row in rows {
            matrix.push_row(&origin, row.iter().map(|entry| Ok(origin.rewrite(entry.as_str()))), limits)?;
        }
        matrices.push(matrix);
    }
    printed_product(&description, &matrices, &scope)
}

/// The matrices run from right to left.
pub(crate) fn printed_product(field: &FieldDescription, matrices: &[Matrix], scope: &Scope) -> Result<Rows> {
    with_field!(&evaluate::field(field, scope)?, field => multiply(field, matrices, scope))
}

fn multiply<F: Field>(field: &F, matrices: &[Matrix], scope: &Scope) -> Result<Rows> {
    let mut functions = Functions::new(field);
    let mut read = |matrix: &Matrix| -> Result<Lattice<F>> {
        let weights = vec![RBig::ZERO; matrix.column_count().unwrap_or(0)];
        Ok(Lattice::new(field, weights, matrix.evaluate(scope, |entry| functions.evaluate(entry))?))
    };
    let mut product = read(&matrices[0])?;
    for factor in &matrices[1..] {
        product = product.with_numerators(read(factor)?.numerators().mul(product.numerators(), field));
    }
    let written =
        |index| product.row(index).iter().map(|entry| entry.to_text(&scope.variables[0], field)).collect();
    Ok((0..product.height()).map(written).collect())
}
