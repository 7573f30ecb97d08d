//! Formulas have the values that the definitions give them.

use polylat_oracle::evidence::{Evidence, Fractions, Term, Unproved};

use super::prover::{text, value};
use super::statement::{FIELDS, Statement, entry, matrix, not_shown};
use crate::reader::{self, Expression};

#[test]
fn formulas_have_their_values() {
    let formulas = "t^3 + t^5, t^5 + t^3, t^2*(t + a) + t^4, t^4*(t + a) + t, t^2*(t + a)^2 - t^3, (t - t)*t^2 + a, \
        (a*t + 1)^5, t^0, 0^3, 1/a, 1/(1/t), 1/(a/t), t/(t + a) + 1/(t + a), 1/t - a/(t^2 + 1) + t, (t/(t + 1))^3";
    for name in FIELDS {
        let formulas = if name.contains('a') { formulas.to_owned() } else { formulas.replace('a', "5") };
        let right = reader::matrix(&reader::field(name), &formulas);
        let statement =
            Statement::new(&[&format!("field: {name} | one: 1 | x: {formulas} | y: {}", text(&right))]);
        let [one, x, y] = ["one", "x", "y"].map(|key| statement.matrix(key));
        assert_eq!(statement.certificate().product([&one, &x, &y]), Ok(()), "{name}");
        if statement.field.order().is_some() {
            assert_eq!(value(&statement.field, &x), right, "{name}");
        }
    }
}

#[test]
fn terms_may_repeat_and_have_any_power_of_the_generator() {
    for name in [FIELDS[4], FIELDS[5], "GF(5)[a]/(a^4 + 2)"] {
        let field = reader::field(name);
        let fractions = Fractions::new(&field);
        for power in (0..12).chain([1001]) {
            let terms = [(false, 7, 5, power), (true, 2, 2, power + 1), (false, 1, 5, 0), (false, 1, 3, 1)];
            let terms = terms.map(|(is_negative, coefficient, degree, power)| Term {
                is_negative,
                coefficient,
                degree,
                power,
            });
            let found = fractions.matrix(vec![vec![fractions.terms(&terms)]], 1).unwrap();
            let right = format!("7*a^{power}*t^5 - 2*a*a^{power}*t^2 + t^5 + a*t^3");
            assert_eq!(value(&field, &found), reader::matrix(&field, &right), "{right} over {name}");
        }
    }
}

#[test]
fn zero_has_no_inverse_and_rows_have_one_length() {
    let fractions = Fractions::new(&reader::field("GF(7)"));
    assert!(fractions.inverse(entry(&fractions, &Expression::read("7*t"))).is_none());
    let ragged = fractions.matrix(vec![vec![fractions.terms(&[])], vec![]], 1);
    assert_eq!(ragged.map(|_| ()), not_shown("that the rows have one length"));
}

#[test]
fn constants_and_zeros_bring_no_denominator() {
    let fractions = Fractions::new(&reader::field("GF(7)"));
    assert!(
        matrix(&fractions, "1/3, t/2, 0/t + 1, 1 + 0/t").entries().all(|entry| entry.limbs()[1].is_empty())
    );
}

#[test]
fn products_of_polynomials_share_an_allowance() {
    let fractions = Fractions::new(&reader::field("GF(7)"));
    let [long, short, constant] =
        ["t^9999 + 1", "t + 1", "3"].map(|x| entry(&fractions, &Expression::read(x)));
    assert!((0..5).all(|_| fractions.mul(&long, &long).is_ok()));
    assert_eq!(fractions.mul(&short, &short).err(), Some(Unproved::TooCostly));
    assert!(fractions.mul(&long, &constant).is_ok());
}
