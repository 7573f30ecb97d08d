//! The one step of generation that computes in a field.

use crate::control::{Limits, Result};
use crate::text::answer::Rows;
use crate::text::{FieldDescription, Notation, Source, TextMatrix};

/// The product of polynomial matrices and a last one, `rows`, with its entries as polylat prints them.
pub(crate) fn product(field: &str, factors: &[Rows], rows: &Rows, limits: &Limits) -> Result<Rows> {
    if rows.first().is_none_or(Vec::is_empty) {
        return Ok(vec![Vec::new(); factors.first().unwrap_or(rows).len()]);
    }
    let source = Source::new("a generated matrix", field);
    let origin = source.text();
    let description = FieldDescription::read(&origin, limits)?;
    let scope = description.scope(&["t"], limits)?;
    let field = description.value(&scope)?;
    let read = |rows: &Rows| {
        let mut matrix = TextMatrix::new(origin.clone(), Notation::Plain);
        for row in rows {
            matrix.push_row(&origin, row.iter().map(|entry| Ok(origin.rewrite(entry.as_str()))), limits)?;
        }
        matrix.value(&field, &scope, 0)
    };
    let product = factors.iter().try_rfold(read(rows)?, |product, factor| read(factor)?.try_mul(&product))?;
    Ok(product.to_strings_in("t"))
}
