//! Fields, polynomials and their matrices, generic in the field. Each part uses only those before it: `field`,
//! `poly`, `extension`, `factor`, `matrix`, `any`.

mod any;
pub(crate) mod extension;
pub(crate) mod factor;
pub(crate) mod field;
pub(crate) mod matrix;
pub(crate) mod poly;
#[cfg(test)]
pub(crate) mod tests;

pub(crate) use any::{AnyField, FieldError, with_field};
