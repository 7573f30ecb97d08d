//! The values for serde. Each holds its field, and its entries as they are displayed.

use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::control::{Error, Limits, Result};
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

impl Table {
    fn read(self) -> Result<Matrix> {
        let (source, limits) =
            (Source::new("the rows", serde_json::json!(self.rows).to_string()), Limits::default());
        let matrix = self
            .field
            .read_matrix(&TextMatrix::from_json(source.document(&limits)?, &limits)?, self.width)?;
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

fn scalar(field: &Field, value: &dyn ToString) -> Scalar {
    Scalar { field: field.clone(), value: value.to_string() }
}

stored_as! {
    Field => String, Field::to_string, |text| text.parse();
    Rational => String, Rational::to_string, |text| text.parse();
    Element => Scalar, |it| scalar(it.field(), it), |it| it.field.parse_element(&it.value);
    Polynomial => Scalar, |it| scalar(it.field(), it), |it| it.field.parse_polynomial(&it.value);
    RationalFunction => Scalar, |it| scalar(it.field(), it), |it| it.field.parse_rational_function(&it.value);
    Matrix => Table,
        |it| Table { field: it.field().clone(), width: it.width(), rows: it.to_strings_in(it.field().variable_name()) },
        Table::read;
    Lattice => Problem,
        |it| Problem { field: it.field(), variable: it.variable().into(), weights: it.weights(), rows: it.rows() },
        |it| Lattice::from_json(&serde_json::json!(it).to_string());
}
