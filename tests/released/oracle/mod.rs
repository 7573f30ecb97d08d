//! A client of all that the crate `polylat-oracle` released.

mod algebra;
mod claims;
mod curves;
mod errors;
mod lattices;

use polylat_oracle::{
    BasisKind, BigInt, BigRational, BigUint, Divisor, Element, Error, Field, Form, Function,
};
use polylat_oracle::{
    FunctionField, Matrix, Place, Polynomial, PopovCondition, RationalFunction, Result, Side,
};

use crate::transcript::show_as;

show_as!("{}": BigRational, Element, Error, Field, Function, Place, Polynomial, RationalFunction);
show_as!("{}BigInt": BigInt);
show_as!("{}BigUint": BigUint);
show_as!("{}": Matrix, Matrix<Element>, Matrix<Polynomial>);
show_as!("{:?}": BasisKind, Divisor, Form, PopovCondition, Side);

fn rational(text: &str) -> BigRational {
    text.parse().unwrap()
}

fn rationals(text: &str) -> Vec<BigRational> {
    text.split(' ').map(rational).collect()
}

/// The curve whose equation has these coefficients: for each power of y, those of the powers of x.
fn curve(field: &Field, equation: &[&[i64]]) -> Result<FunctionField> {
    let coefficients: Vec<_> = equation.iter().map(|a| RationalFunction::from_integers(field, a)).collect();
    FunctionField::new(field, &coefficients)
}
