//! Fields of constants.

use std::fmt;
use std::str::FromStr;

use crate::error::{Error, Result};
use crate::evaluate;
use crate::syntax::{FieldDescription, Limits, Source};

/// A field of constants k: a finite field, the rationals or a number field.
///
/// Two fields are equal when they are displayed alike, with one modulus and one name for the generator.
///
/// ```
/// use polylat::Field;
///
/// assert_eq!(Field::new("GF(9)")?.to_string(), "GF(3)[a]/(a^2 + 2*a + 2)");
/// assert!(Field::new("GF(2^127 - 1)").is_ok());
/// assert!(Field::new("GF(5)[a]/(a^2 + 1)").is_err());
/// # Ok::<(), polylat::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Field(pub(crate) String);

impl Field {
    /// The field of a description such as `QQ`, `GF(7)`, `GF(9)` or `QQ[a]/(a^2 - 2)`.
    ///
    /// It costs a test that p is prime, and one that the modulus is irreducible.
    pub fn new(description: &str) -> Result<Self> {
        let (source, limits) = (Source::new("field", description), Limits::default());
        let description = FieldDescription::read(&source.text(), &limits)?;
        Ok(Self(evaluate::field(&description, &description.scope(&[], &limits)?)?.description()))
    }
}

impl FromStr for Field {
    type Err = Error;

    fn from_str(description: &str) -> Result<Self> {
        Self::new(description)
    }
}

impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0)
    }
}
