//! The oracle's arithmetic on the vectors of an answer.

use dashu_ratio::RBig;
use polylat_oracle as oracle;
use serde_json::Value;

use super::rationals;
use crate::check::oracle as bridge;
use crate::check::oracle::{Functions, neutral, refusal};
use crate::control::{Limits, Result};
use crate::harness::campaign::trial::parameter;
use crate::text::answer::Rows;
use crate::text::{FieldDescription, Notation, Parser, Source};
use crate::value::formula::Scope;

/// The normed space of a problem in the variable t.
pub(super) struct Space {
    pub normed: oracle::NormedSpace,
    scope: Scope,
}

impl Space {
    pub fn of(problem: &Value) -> Result<Self> {
        let (source, limits) =
            (Source::new("the field", parameter::<String>(problem, "field")?), Limits::default());
        let description = FieldDescription::read(&source.text(), &limits)?;
        let scope = description.scope(&["t"], &limits)?;
        let weights = rationals(&problem["weights"])?.iter().map(bridge::rational).collect();
        Ok(Self { normed: oracle::NormedSpace::new(&bridge::field(&description, &scope)?, weights), scope })
    }

    /// A matrix of any width. With no rows, it has that of the space.
    pub fn matrix(&self, rows: &Rows) -> Result<oracle::Matrix> {
        let (field, mut parser) = (self.normed.field(), Parser::new(&self.scope, Notation::Plain));
        let mut value = |entry: &String| parser.parse(entry)?.evaluate(&mut Functions(field));
        let values = rows.iter().map(|row| row.iter().map(&mut value).collect()).collect::<Result<_>>()?;
        oracle::Matrix::new(field, rows.first().map_or(self.normed.dimension(), Vec::len), values)
            .map_err(refusal)
    }

    pub fn matrix_at(&self, object: &Value, key: &str) -> Result<oracle::Matrix> {
        self.matrix(&parameter(object, key)?)
    }

    pub fn vector_at(&self, object: &Value, key: &str) -> Result<Vec<oracle::RationalFunction>> {
        Ok(self.matrix(&vec![parameter(object, key)?])?.into_rows().remove(0))
    }

    pub fn lattice_at(&self, object: &Value, key: &str) -> Result<oracle::Lattice> {
        self.normed.lattice(self.matrix_at(object, key)?).map_err(refusal)
    }

    pub fn norm(&self, vector: &[oracle::RationalFunction]) -> Result<Option<RBig>> {
        Ok(self.normed.norm(vector).map_err(refusal)?.as_ref().map(neutral))
    }

    pub fn norms_at(&self, object: &Value, key: &str) -> Result<Vec<Option<RBig>>> {
        self.matrix_at(object, key)?.rows().iter().map(|row| self.norm(row)).collect()
    }
}

pub(super) fn written(matrix: &oracle::Matrix) -> Rows {
    matrix.rows().iter().map(|row| row.iter().map(ToString::to_string).collect()).collect()
}
