//! From a user's bytes to neutral syntax, which each arithmetic evaluates for itself.
//!
//! A [`Source`] is a decoded input, and a [`Text`] a part of it that knows its place. A source holds
//! [`Json`] documents or a printed matrix. A [`Matrix`] keeps its entries as texts. A [`Parser`] turns one
//! text at a time into a flat [`Expression`], within the [`Limits`], and an [`Algebra`] gives it a value.

mod claim_names;
mod curve;
mod decode;
mod documents;
mod expression;
mod field;
mod json;
mod lexer;
mod limits;
mod matrix;
mod names;
mod parser;
pub(crate) mod printed;
mod rational;
mod readable;
mod scope;
mod series;
mod size;
mod source;
mod spelling;

pub(crate) use claim_names::{scope_of_claim, scope_of_functions};
pub(crate) use curve::{DivisorTerm, TermKind, WrittenCurve, read_divisor, read_equation, sum_text};
pub(crate) use expression::{Algebra, Expression, Term};
pub(crate) use field::{FieldDescription, INTEGERS};
pub(crate) use json::{Json, Object, did_you_mean};
pub(crate) use lexer::{Lexer, Token};
pub(crate) use limits::{Limit, Limits};
pub(crate) use matrix::{Matrix, count};
pub(crate) use names::{infer_scope, read_name};
pub(crate) use parser::{Notation, Parser};
pub(crate) use rational::{read_rational, read_rationals};
pub(crate) use scope::{Name, Scope};
pub(crate) use series::drop_precisions;
pub(crate) use source::{Source, Text};
pub(crate) use spelling::with_plain_integers;
