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
    let [dense, constant] = ["(t + 1)^2400", "3"].map(|x| entry(&fractions, &Expression::read(x)));
    // No coefficient is 0, so the square of 2401 terms goes to the big numbers, at 4802 * 4 * 69 products.
    let count = (0..).take_while(|_| fractions.mul(&dense, &dense).is_ok()).count();
    assert!((370..=377).contains(&count), "{count}");
    assert_eq!(fractions.mul(&dense, &dense).err(), Some(Unproved::TooCostly));
    assert!(fractions.mul(&dense, &constant).is_ok());
}

#[test]
fn long_products_are_right_and_sparse_ones_cheap() {
    for (field, one) in [("GF(7)", "1"), ("GF(7)[a]/(a^2 + 1)", "a")] {
        let fractions = Fractions::new(&reader::field(field));
        let formulas = [
            format!("(t + {one})^2400*(t + {one})^2400*(t + {one})^2 - (t^2401 + {one})^2"),
            "(t^300000 + 1)*(t^300000 - 1) - t^600000 + 1".into(),
        ];
        assert!(formulas.iter().all(|x| entry(&fractions, &Expression::read(x)).is_zero()), "{field}");
    }
}
