//! Reading and writing: from a user's bytes to neutral syntax and to values, and from answers to text.
//!
//! A [`Source`] is a decoded input, and a [`Text`] a part of it that knows its place. A source holds [`Json`]
//! documents or a printed matrix. A [`TextMatrix`] keeps its entries as texts. A [`Parser`] turns one text at a time
//! into a formula, which each arithmetic evaluates for itself. A [`Problem`] is all that an input and the
//! [`Settings`] say together. The methods of the public values that take text are implemented here.

pub(crate) mod answer;
mod claim_names;
mod curve;
mod decode;
mod documents;
mod field;
mod json;
mod lexer;
mod matrix;
mod methods;
mod names;
mod parser;
pub(crate) mod printed;
mod problem;
mod rational;
mod readable;
pub(crate) mod script;
mod series;
mod show;
mod source;
mod spelling;

pub(crate) use claim_names::{scope_of_claim, scope_of_functions};
pub(crate) use curve::{DivisorTerm, TermKind, WrittenCurve, read_divisor, read_equation};
pub(crate) use field::{FieldDescription, INTEGERS};
pub(crate) use json::{Json, Object, did_you_mean};
pub(crate) use lexer::{Lexer, Token};
pub(crate) use matrix::TextMatrix;
pub use methods::ClosestVector;
pub(crate) use names::{infer_scope, read_name};
pub(crate) use parser::{Notation, Parser};
pub(crate) use problem::{Body, CurveProblem, KeptCurves, Module, Problem, read_form, read_target};
pub use problem::{Flags, Input, Settings};
pub(crate) use rational::{read_rational, read_rationals};
pub(crate) use series::drop_precisions;
pub use show::write_readable;
pub use source::Source;
pub(crate) use source::Text;
pub(crate) use spelling::with_plain_integers;
