//! Answers as JSON, and what either engine hands over for them.

use dashu_ratio::RBig;
use serde_json::Value;

/// What a command says about one input: the object that it prints with `--json`. The keys keep their order.
pub type Answer = serde_json::Map<String, Value>;
/// A vector, with each entry as it is printed.
pub(crate) type Row = Vec<String>;
pub(crate) type Rows = Vec<Row>;

/// A basis, as it is printed.
pub(crate) struct Reduced {
    pub basis: Rows,
    /// The norm of each row of the basis.
    pub norms: Vec<RBig>,
    pub transform: Option<Rows>,
    pub ball: Option<Rows>,
}

/// What `riemann-roch` finds, on either engine.
pub(crate) struct Solution {
    pub genus: usize,
    pub constant_field_degree: usize,
    pub infinite_places: Vec<(usize, usize)>,
    pub degree: i64,
    pub minima: Vec<RBig>,
    pub reduced_basis: Vec<String>,
    pub basis: Vec<String>,
}

/// The object of those members that have a value.
pub(crate) fn of_some<'k>(members: impl IntoIterator<Item = (&'k str, Option<Value>)>) -> Answer {
    of(members.into_iter().filter_map(|(key, value)| Some((key, value?))))
}

pub(crate) fn of<'k>(members: impl IntoIterator<Item = (&'k str, Value)>) -> Answer {
    members.into_iter().map(|(key, value)| (key.to_owned(), value)).collect()
}

/// A rational is printed as a string in lowest terms.
pub(crate) fn rational(number: &RBig) -> Value {
    number.to_string().into()
}

pub(crate) fn rationals(numbers: &[RBig]) -> Value {
    numbers.iter().map(rational).collect()
}

/// An integer is printed as a number, or past 64 bits as a string.
pub(crate) fn number(integer: &RBig) -> Value {
    i64::try_from(integer.numerator()).map_or_else(|_| rational(integer), Value::from)
}
