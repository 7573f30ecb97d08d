//! Every variant of the oracle's error.

use polylat_oracle::{Error, Field, Lattice, Matrix, Polynomial, Result};

use super::{curve, rational};
use crate::transcript::{Transcript, show};

#[test]
fn errors_print_as_released() -> Result<()> {
    let mut out = Transcript::default();
    let (k, qq) = (Field::prime(3)?, Field::rationals());
    let line = Lattice::unweighted(Matrix::identity(&k, 1));
    for error in [
        Field::prime(6).unwrap_err(),
        Field::extension(&Polynomial::from_integers(&k, &[-1, 0, 1]), "a").unwrap_err(),
        k.zero().inverse().unwrap_err(),
        Polynomial::new(&k, vec![qq.one()]).unwrap_err(),
        Lattice::new(line.rows().clone(), vec![]).unwrap_err(),
        Matrix::from_integers(&k, &[&[&[]]])?.inverse().unwrap_err(),
        curve(&k, &[&[0, 0, -1], &[], &[1]]).unwrap_err(),
        curve(&k, &[&[0, 1], &[], &[], &[1]]).unwrap_err(),
        curve(&k, &[&[-1, 0, -1], &[], &[1]])?.infinity().unwrap_err(),
        line.ball(&rational("1000000000000")).unwrap_err(),
        Lattice::unweighted(Matrix::identity(&qq, 1)).isometry_group_order().unwrap_err(),
    ] {
        show!(out, "message", error);
        match error {
            Error::NotPrime(order) => show!(out, "NotPrime", order),
            Error::ReducibleModulus(modulus) => show!(out, "ReducibleModulus", modulus),
            Error::DivisionByZero => out.heading("DivisionByZero"),
            Error::DifferentFields => out.heading("DifferentFields"),
            Error::WrongSize { what, expected, found, .. } => show!(out, "WrongSize", what, expected, found),
            Error::DependentRows => out.heading("DependentRows"),
            Error::ReducibleCurve(factor) => show!(out, "ReducibleCurve", factor),
            Error::InseparableCurve { separable_in_x, .. } => show!(out, "InseparableCurve", separable_in_x),
            Error::NotOnePlace(places) => show!(out, "NotOnePlace", places),
            Error::TooLarge(what) => show!(out, "TooLarge", what),
            Error::Undefined(why) => show!(out, "Undefined", why),
            other => panic!("the release did not give {other:?}"),
        }
    }
    out.assert_as_released("oracle-errors.txt");
    Ok(())
}
