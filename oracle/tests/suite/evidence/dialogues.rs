//! Provers who lie, each in a way that only one step of a protocol notices.

use polylat_oracle::evidence::Result;

use super::statement::*;

const FRACTION: Result<()> = Err(polylat_oracle::evidence::Unproved::NotShown("that a factor is polynomial"));

/// In characteristic 0 the same protocols run modulo primes.
fn assert_dialogues(base: &str, changes: &[(&str, Result<()>)]) {
    assert_outcomes(base, changes, by_dialogue);
    assert_outcomes(&format!("field: QQ | {base}"), changes, by_dialogue);
}

#[test]
fn one_factor_must_be_polynomial_right_and_invertible() {
    let changes = [
        ("of_rows: 2", Ok(())),
        ("of_basis: 1/2", Ok(())),
        ("of_rows: none", NO_ANSWER),
        ("of_rows: 1", PRODUCT),
        ("of_basis: 2", PRODUCT),
        ("basis: 2 | of_rows: t", DETERMINANT),
        ("basis: 2*t^2 + 2*t | of_basis: t + 1", DETERMINANT),
        ("basis: 0 | of_basis: 0x1", SHAPES),
        ("rows: 0x1 | of_rows: 0x1", SHAPES),
        ("rows: 0 | of_rows: 0", DETERMINANT),
        ("of_rows: 2, 0", SHAPES),
        ("of_rows: 2; 0", SHAPES),
        ("of_rows: 1/0", not_shown("that no denominator is 0")),
        // These factors have the determinant 1.
        ("rows: t, 0; 0, 1 | basis: 1, 0; 0, t | of_rows: t, 0; 0, 1/t", FRACTION),
        ("rows: t, 0; 0, 1 | basis: 1, 0; 0, t | of_basis: 1/t, 0; 0, t", FRACTION),
        // The basis is a combination of the rows, and misses one.
        ("rows: 1, 0; 0, 1 | basis: 1, 0 | of_basis: 1, 0", SHAPES),
    ];
    assert_dialogues("rows: 2*t | basis: t", &changes);
}

#[test]
fn two_factors_must_both_be_polynomial_and_right() {
    let changes = [
        ("rows: t; t^2 + 1", PRODUCT),
        ("basis: 1 | of_rows: t; t^2", PRODUCT),
        ("rows: t; 1 | of_rows: 1; 1/t", FRACTION),
        ("basis: 1 | of_rows: t; t^2 | of_basis: 1/t, 0", FRACTION),
    ];
    assert_dialogues("rows: t; t^2 | basis: t | of_rows: 1; t | of_basis: 1, 0", &changes);
}

#[test]
fn a_tall_factor_is_completed_to_a_unimodular_matrix() {
    let changes = [
        ("left: identity | border: 1; 1", Ok(())),
        ("left: 1, 0, 0; 0, 1, 1 | border: 1; 1 | rows: t; t; 1", Ok(())),
        ("left: none", NO_ANSWER),
        ("rows: t; t^2 | left: 1, 0", DETERMINANT),
        ("rows: t; t^2 | left: t, -1", DETERMINANT),
        ("rows: t; t^2 | left: identity | border: 0; 1", DETERMINANT),
        ("rows: t; t^2 | left: 1/t, 0", FRACTION),
        ("rows: t; t^2 | left: identity | border: 0; 1/t", FRACTION),
        ("left: -1, 1, 0", SHAPES),
        ("left: -1, 1; 0, 0", SHAPES),
        ("left: -1, 1 | border: 2x0", SHAPES),
        ("rows: 1; t | left: identity | border: 1x0", SHAPES),
    ];
    assert_dialogues("rows: t; t + 1 | basis: 1", &changes);
}

#[test]
fn a_border_cannot_wrap_the_size_around_to_zero() {
    let lie = format!("rows: t; t^2 | basis: 1 | left: 0x2 | border: 0x{}", usize::MAX);
    assert_eq!(by_dialogue(&Statement::new(&[&lie])), SHAPES);
}

#[test]
fn a_quotient_must_be_polynomial_and_right() {
    let changes = [
        ("quotient: none", NO_ANSWER),
        ("ball: 1 | quotient: 1", PRODUCT),
        ("ball: 1 | quotient: 1/t", FRACTION),
    ];
    assert_dialogues("rows: t | basis: t | radius: 1 | ball: t", &changes);
}

#[test]
fn a_kernel_basis_is_polynomial_annihilates_and_misses_nothing() {
    let changes = [
        ("basis: t^2/t, -1, 0; 0, 0, 1", Ok(())),
        ("rows: 3x0 | basis: 1, 0, 0; 0, 1, 0; 0, 0, 1", Ok(())),
        ("rows: 1, t; 0, 1/t | basis: 0x0", Ok(())),
        ("rows: 0x2 | basis: 0x0", Ok(())),
        ("basis: t, 1, 0; 0, 0, 1", PRODUCT),
        ("basis: t, -1, 0", RANK),
        ("basis: 0x0", RANK),
        ("basis: t, -1, 0; 0, 0, t + 1 | left: 0, 1, 0; 0, 0, 1", DETERMINANT),
        ("rows: 0 | basis: t", DETERMINANT),
        ("basis: 1, -1/t, 0; 0, 0, 1 | left: 1, 0, 0; 0, 0, 1", NO_ANSWER),
        ("weights: 0, 0 | basis: t, -1", SHAPES),
    ];
    assert_dialogues("kernel: yes | rows: 1; t; 0 | basis: t, -1, 0; 0, 0, 1", &changes);
}

#[test]
fn approximants_have_the_order_and_no_spare_factor() {
    let no_approximants = not_shown("that the rows are approximants");
    let changes = [
        ("weights: 1/2, -7/3 | basis: 1, t - 1; 0, t^2 | rows: 1; 1/(1 - t)", Ok(())),
        ("rows: 1, t; 0, 1 | orders: 1, 3 | basis: t, -t^2; 0, t^3 | weights: 5, 0", Ok(())),
        ("rows: 2x0 | orders: | basis: 1, 0; 0, 1", Ok(())),
        ("rows: 0x0 | basis: 0x0", Ok(())),
        ("basis: t^2/t, -1; 0, t", Ok(())),
        ("orders: 3", no_approximants),
        ("rows: 1/t | orders: 0 | basis: 1", no_approximants),
        ("orders: 1", RANK),
        ("basis: t, -1; 0, t^2", RANK),
        ("basis: t, -1; 0, t^2 + t", DETERMINANT),
        ("basis: t, -1", not_shown("that the basis has full rank")),
        ("basis: t, 1; 0, t | first_product: 0; t^2", PRODUCT),
        ("first_product: none", NO_ANSWER),
        ("first_product: 0, 0; t^2, 0", SHAPES),
        ("orders: 2, 2", SHAPES),
        ("basis: 1, -1/t; 0, t", NO_ANSWER),
    ];
    assert_dialogues("orders: 2 | rows: 1; t | basis: t, -1; 0, t", &changes);
}

#[test]
fn approximants_with_denominators_are_cancelled_truly() {
    let changes = [
        ("basis: t^2/t | second_product: 1", PRODUCT),
        ("second_product: (t + 1)/(t + 1)", FRACTION),
        ("second_product: none", NO_ANSWER),
    ];
    assert_outcomes("orders: 1 | rows: 0 | basis: t/t", &changes, by_dialogue);
}

#[test]
fn a_difference_that_vanishes_on_the_whole_field_is_noticed() {
    for (field, zero) in [("GF(2)", "t^256 - t"), ("GF(65521)", "t^65521 - t"), (FIELDS[4], "t^729 - t")] {
        let base = format!("field: {field} | rows: 1 | basis: 1");
        let (product, unit) =
            (format!("of_rows: 1 + {zero}"), format!("rows: 1 + {zero} | of_rows: 1 + {zero}"));
        assert_outcomes(&base, &[(&product, PRODUCT), (&unit, DETERMINANT)], by_dialogue);
    }
}

#[test]
fn errors_that_cancel_in_a_sum_of_rows_or_columns_are_noticed() {
    let changes = [("of_rows: 2, -1; -1, 2", PRODUCT)];
    assert_dialogues("rows: 1, 0; 0, 1 | basis: 1, 0; 0, 1", &changes);
}

#[test]
fn a_wrong_constant_is_noticed_in_every_field() {
    for field in FIELDS {
        let error = if field.contains('a') { "a" } else { "1" };
        let lie = format!("transform: 1 + {error}*t^300");
        let base = format!("field: {field} | rows: 1/(t + {error}) | basis: 1/(t + {error}) | transform: 1");
        assert_outcomes(&base, &[(&lie, PRODUCT)], by_dialogue);
    }
}
