//! The fields that problems are drawn over.

use std::sync::LazyLock;

use dashu_base::BitTest;
use dashu_int::UBig;

use crate::control::watch::unwatched;
use crate::control::{Limits, Result};
use crate::text::{FieldDescription, Source};

/// Each representation and each edge between two, with how often it is drawn. Small fields come most often:
/// they are quick, and leading coefficients cancel in them by chance.
const EVERY_KIND: [(&str, usize); 25] = [
    ("GF(2)", 14),
    ("GF(3)", 10),
    ("GF(5)", 3),
    ("GF(7)", 3),
    ("GF(251)", 2),
    ("GF(32771)", 1),
    ("GF(65521)", 4),
    ("GF(65537)", 1),
    ("GF(998244353)", 1),
    ("GF(2147483647)", 3),
    ("GF(4294967291)", 1),
    ("GF(1152921504606846883)", 2),
    ("GF(18446744073709551557)", 2),
    ("GF(18446744073709551629)", 1),
    ("GF(170141183460469231731687303715884105727)", 1),
    ("GF(2)[a]/(a^2 + a + 1)", 2),
    ("GF(3)[a]/(a^2 + 1)", 2),
    ("GF(2)[a]/(a^8 + a^4 + a^3 + a + 1)", 1),
    ("GF(2)[a]/(a^17 + a^3 + 1)", 1),
    ("GF(101)[a]/(a^3 + a + 1)", 1),
    ("GF(2305843009213693951)[a]/(a^2 + 1)", 1),
    ("GF(618970019642690137449562111)[a]/(a^2 + 1)", 1),
    ("QQ", 6),
    ("QQ[a]/(a^2 - 2)", 1),
    ("QQ[a]/(2*a^3 + a - 5)", 1),
];

/// As much of a field as it takes to write its elements down.
#[derive(Clone, Debug)]
pub(crate) struct Constants {
    pub text: String,
    /// Zero for the rationals and number fields.
    pub characteristic: UBig,
    /// The degree over the prime field.
    pub degree: usize,
    pub generator: Option<String>,
}

impl Constants {
    /// Reads a field in any spelling. Its text is then the plain one, with the modulus written out.
    pub fn read(source: &Source, limits: &Limits) -> Result<Self> {
        let description = FieldDescription::read(&source.text(), limits)?;
        let scope = description.scope(&["t"], limits)?;
        let field = description.value(&scope)?;
        let degree = field.degree();
        let characteristic = description.characteristic;
        Ok(Self { text: field.to_string(), characteristic, degree, generator: scope.generator })
    }

    /// Reads the values of `--field`.
    pub fn read_all(fields: &[String], limits: &Limits) -> Result<Vec<Self>> {
        fields.iter().map(|field| Self::read(&Source::new("--field", field.as_str()), limits)).collect()
    }

    pub fn named(text: &str) -> Result<Self> {
        Self::read(&Source::new("the field", text), &Limits::default())
    }

    /// Fields of every kind, each repeated as often as it should be drawn.
    pub fn every_kind() -> &'static [Self] {
        static FIELDS: LazyLock<Vec<Constants>> = LazyLock::new(|| {
            let repeated = |(text, times)| vec![Constants::named(text).expect("this is a field"); times];
            unwatched(|| EVERY_KIND.into_iter().flat_map(repeated).collect())
        });
        &FIELDS
    }

    /// The largest size at which the oracle is still quick.
    pub(super) fn largest_size(&self) -> usize {
        match (self.characteristic.bit_len(), self.degree) {
            (0, 1) => 5,
            (0, _) | (_, 4..) => 3,
            (_, 1) => super::Variety::LARGEST,
            (_, _) => 4,
        }
    }
}
