//! The comparators, each as a function that draws an input and one that judges it.

pub(super) mod claims;
pub(super) mod curve_evidence;
mod curve_forgery;
pub(super) mod curves;
pub(super) mod damage;
pub(super) mod evidence;
mod forger;
pub(super) mod invariance;
pub(super) mod kernels;
pub(super) mod large_curves;
pub(super) mod large_lattices;
pub(super) mod parsers;
pub(super) mod printing;
pub(super) mod reading;
pub(super) mod reduction;
mod space;
pub(super) mod vectors;

use dashu_ratio::RBig;
use serde_json::{Value, json};

use super::trial::parameter;
use crate::control::{Error, Result};
use crate::harness::generate::{Constants, Generated};

/// The start of an input that is about a lattice.
fn input_of(generated: &Generated) -> Value {
    json!({"family": generated.family.name(), "problem": generated.problem(), "expected": generated.expected()})
}

fn constants_of(problem: &Value) -> Result<Constants> {
    Constants::named(&parameter::<String>(problem, "field")?)
}

fn rational(value: &Value) -> Result<RBig> {
    let number = value.as_str().and_then(|text| text.parse().ok());
    number.ok_or_else(|| Error::input(format!("expected a rational number in a string, found {value}")))
}

fn rationals(list: &Value) -> Result<Vec<RBig>> {
    list.as_array().into_iter().flatten().map(rational).collect()
}
