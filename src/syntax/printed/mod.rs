//! Matrices as other systems print them.

use super::{Limits, Matrix, Text};
use crate::error::Result;

/// Reads a text that holds only a matrix, and is not JSON.
pub(crate) fn read<'a>(text: &Text<'a>, _limits: &Limits) -> Result<Matrix<'a>> {
    Err(text.error("expected a JSON object or a matrix"))
}
