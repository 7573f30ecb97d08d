//! The values for serde. Each holds its field, and its entries as they are displayed.

use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::control::{Error, Limit, Limits, Result};
use crate::text::{Source, TextMatrix};
use crate::value::{Element, Field, Lattice, Matrix, Polynomial, Rational, RationalFunction};

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Scalar {
    field: Field,
    value: String,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Table {
    field: Field,
    width: usize,
    rows: Vec<Vec<String>>,
}

/// The problem that the commands read.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Problem {
    field: Field,
    variable: String,
    weights: Vec<Rational>,
    rows: Vec<Vec<String>>,
}

/// Whatever was written must read back, so the limits grow with the text. Only memory bounds the degree.
fn limits_for(text: &str) -> Limits {
    const BYTES_PER_CHARACTER: u64 = 100;
    let grow = |limits: Limits, limit| {
        limits.with(limit, limits.get(limit) + BYTES_PER_CHARACTER * text.len() as u64)
    };
    let limits = [Limit::Digits, Limit::Entries, Limit::Memory].into_iter().fold(Limits::default(), grow);
    limits.with(Limit::Degree, u64::MAX)
}

impl Scalar {
    fn of(field: &Field, value: &dyn ToString) -> Self {
        Self { field: field.clone(), value: value.to_string() }
    }

    /// Any other variable is an error: it may be the generator of the field that the value was written over.
    fn read<T>(self, narrow: fn(&RationalFunction) -> Option<T>) -> Result<T> {
        let (limits, source) = (limits_for(&self.value), Source::new("the value", self.value));
        let value = self.field.read_entry_in(&source, Some(self.field.variable_name()), &limits)?;
        narrow(&value).ok_or_else(|| source.text().error("this value is not of the type that is read"))
    }
}

impl Table {
    fn read(self) -> Result<Matrix> {
        Matrix::admit(self.rows.len(), self.width)?;
        let text = serde_json::json!(self.rows).to_string();
        let (limits, source) = (limits_for(&text), Source::new("the rows", text));
        let rows = TextMatrix::from_json(source.document(&limits)?, &limits)?;
        let matrix = self.field.read_matrix(&rows, self.width, Some(self.field.variable_name()), &limits)?;
        if matrix.width() == self.width {
            Ok(matrix)
        } else {
            Err(Error::input("the rows do not have the stated width"))
        }
    }
}

macro_rules! stored_as {
    ($($type:ty => $stored:ty, $write:expr, $read:expr;)*) => {$(
        impl Serialize for $type {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                let write: fn(&Self) -> $stored = $write;
                write(self).serialize(serializer)
            }
        }

        impl<'de> Deserialize<'de> for $type {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                let read: fn($stored) -> Result<Self> = $read;
                read(<$stored>::deserialize(deserializer)?).map_err(D::Error::custom)
            }
        }
    )*};
}

stored_as! {
    Field => String, Field::to_string, |text| text.parse();
    Rational => String, Rational::to_string, |text| text.parse();
    Element => Scalar, |it| Scalar::of(it.field(), it), |it| it.read(RationalFunction::to_element);
    Polynomial => Scalar, |it| Scalar::of(it.field(), it), |it| it.read(RationalFunction::to_polynomial);
    RationalFunction => Scalar, |it| Scalar::of(it.field(), it), |it| it.read(|value| Some(value.clone()));
    Matrix => Table,
        |it| Table { field: it.field().clone(), width: it.width(), rows: it.to_strings_in(it.field().variable_name()) },
        Table::read;
    Lattice => Problem,
        |it| Problem { field: it.field(), variable: it.variable().into(), weights: it.weights(), rows: it.rows() },
        |it| Lattice::from_json(&serde_json::json!(it).to_string());
}
