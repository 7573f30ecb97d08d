//! Forged certificates, each of which passes every step but one.

use polylat_oracle::evidence::{Evidence, Result, Unproved};

use super::statement::*;

fn wrong(key: &'static str) -> Result<()> {
    Err(Unproved::WrongMatrix(key))
}

fn by_certificate(statement: &Statement) -> Result<()> {
    let mut certificate = statement.certificate();
    statement.confirm(&mut certificate)?;
    assert!(certificate.is_exact());
    assert_eq!(certificate.unused_key(), None);
    Ok(())
}

const SPAN: &str = "rows: t; t^2 | basis: t | rows_to_basis: 1, 0 | basis_to_rows: 1; t";
const NOT_POLYNOMIAL: Result<()> = Err(Unproved::NotShown("that a matrix is polynomial"));

#[test]
fn rows_and_basis_are_polynomial_multiples_of_each_other() {
    let changes = [
        ("rows: 2x1 | basis: 0x0 | rows_to_basis: 0x0 | basis_to_rows: 2x0", Ok(())),
        ("rows: 0x1 | basis: 0 | rows_to_basis: 0x0 | basis_to_rows: 0x0", Ok(())),
        (
            "rows: 1/(t + 1); 1/t | basis: 1/(t^2 + t) | rows_to_basis: -1, 1 | basis_to_rows: t; t + 1",
            Ok(()),
        ),
        ("basis: 1 | basis_to_rows: t; t^2", wrong("rows_to_basis")),
        ("basis: 1 | basis_to_rows: t; t^2 | rows_to_basis: 1/t, 0", wrong("rows_to_basis")),
        ("rows: t; t^2 + 1", wrong("basis_to_rows")),
        ("rows: t; 1 | basis_to_rows: 1; 1/t", wrong("basis_to_rows")),
        ("rows: t, 0; t^2, 1 | basis: t, 0", wrong("basis_to_rows")),
        ("basis: 0x0 | rows_to_basis: 0x0 | basis_to_rows: 2x0", wrong("basis_to_rows")),
        ("rows_to_basis: -", wrong("rows_to_basis")),
        ("rows_to_basis: 1", wrong("rows_to_basis")),
        ("basis_to_rows: 1", wrong("basis_to_rows")),
        ("basis_to_rows: 0x0", wrong("basis_to_rows")),
    ];
    assert_outcomes(SPAN, &changes, by_certificate);
}

#[test]
fn evidence_that_nothing_needs_is_named() {
    let statement = Statement::new(&[SPAN, "image: 1"]);
    let mut certificate = statement.certificate();
    assert_eq!((statement.confirm(&mut certificate), certificate.unused_key()), (Ok(()), Some("image")));
}

#[test]
fn shared_pivots_need_an_inverse_of_the_leading_matrix() {
    let base = "rows: t, t; 0, 1 | basis: t, t; 0, 1 | rows_to_basis: 1, 0; 0, 1 | basis_to_rows: 1, 0; 0, 1 \
        | leading_inverse: 1, -1; 0, 1";
    let changes = [
        ("leading_inverse: -", wrong("leading_inverse")),
        ("rows: 1, t; 0, 1 | basis: 1, t; 0, 1", wrong("leading_inverse")),
    ];
    assert_outcomes(base, &changes, by_certificate);
}

#[test]
fn a_tall_basis_is_refused_before_its_identity_matrix_is_built() {
    let ones = vec!["1"; 3000];
    let statement =
        Statement::new(&[&format!("tall: {} | leading_inverse: {}", ones.join(";"), ones.join(","))]);
    let mut certificate = statement.certificate();
    assert_eq!(certificate.independent(&statement.matrix("tall")), wrong("leading_inverse"));
    assert_eq!(certificate.unused_key(), Some("leading_inverse"));
}

#[test]
fn a_square_transform_with_a_zero_row_needs_its_inverse() {
    let base = format!("{SPAN} | basis: t; 0 | transform: 1, 0; t, -1 | transform_inverse: 1, 0; t, -1");
    let changes = [
        ("basis: t | transform: 1, 0 | transform_inverse: -", Ok(())),
        (
            "rows: t | basis: t | rows_to_basis: 1 | basis_to_rows: 1 | transform: 1 | transform_inverse: -",
            Ok(()),
        ),
        ("transform: 1, 0; t^2, -t", wrong("transform_inverse")),
        ("transform: 1, 0; t^2, -t | transform_inverse: 1, 0; t, -1/t", wrong("transform_inverse")),
        ("transform: 0, 1/t; t, -1 | transform_inverse: 1, 1/t; t, 0", NOT_POLYNOMIAL),
        ("transform: 1, 0; 0, 1 | transform_inverse: 1, 0; 0, 1", PRODUCT),
    ];
    assert_outcomes(&base, &changes, by_certificate);
}

#[test]
fn a_reduced_basis_and_a_ball_need_their_coordinates() {
    let base = format!(
        "{SPAN} | form: Semi | reduced: t | basis_to_reduced: 1 | reduced_to_basis: 1 \
        | radius: 1 | ball: 2*t | ball_coordinates: 2"
    );
    let changes = [
        ("reduced: 1 | reduced_to_basis: t", wrong("basis_to_reduced")),
        ("reduced: t^2 | basis_to_reduced: t", wrong("reduced_to_basis")),
        ("ball: 1", wrong("ball_coordinates")),
        ("ball: 1 | ball_coordinates: 1/t", wrong("ball_coordinates")),
    ];
    assert_outcomes(&base, &changes, by_certificate);
}

#[test]
fn a_kernel_needs_a_right_inverse_and_an_image_of_the_remaining_rank() {
    let base = "kernel: yes | rows: 1, 1; t, t | basis: t, -1 | right_inverse: 0; -1 \
        | image: 1, 1 | rows_to_image: 1, 0";
    let pivots = not_shown("that the image has distinct pivots");
    let empty = "basis: 0x0 | right_inverse: 2x0";
    let changes = [
        ("basis: t, 1 | right_inverse: 0; 1", PRODUCT),
        ("basis: 1, -1/t | right_inverse: 1; 0", NOT_POLYNOMIAL),
        ("basis: t^2, -t", wrong("right_inverse")),
        ("basis: t^2, -t | right_inverse: 0; -1/t", wrong("right_inverse")),
        ("rows: 2x2 | image: 0, 0", pivots),
        ("rows: 2x2", wrong("rows_to_image")),
        (empty, wrong("image")),
        (&format!("{empty} | image: 1, 1; t, t | rows_to_image: 1, 0; 0, 1"), pivots),
        (&format!("{empty} | image: 1, 1; 1, 0 | rows_to_image: 1, 0; 0, 1"), wrong("rows_to_image")),
    ];
    assert_outcomes(base, &changes, by_certificate);
}

#[test]
fn approximants_need_their_errors_their_first_terms_and_a_power_of_t() {
    let base = "orders: 1, 2 | rows: t, 1/(t + 2) | basis: t^2 | errors: t^3, t^2/(t + 2) \
        | first_terms_inverse: 0; 0; 2 | basis_to_power: 1";
    let no_approximants = not_shown("that the rows are approximants");
    let changes = [
        ("orders: | rows: 1x0 | basis: 1 | errors: 1x0 | first_terms_inverse: 1", Ok(())),
        ("basis: t | basis_to_power: t", wrong("errors")),
        ("basis: t | basis_to_power: t | errors: t^2, t/(t + 2)", no_approximants),
        // The numerator has the order only thanks to the denominator.
        ("basis: t | basis_to_power: t | errors: t^2, t^2/(t^2 + 2*t)", no_approximants),
        ("rows: t, t | errors: t^3, t^3", wrong("first_terms_inverse")),
        (
            "basis: t^3 + 2*t^2 | errors: t^4 + 2*t^3, t^2 | first_terms_inverse: 0; 0; 1",
            wrong("basis_to_power"),
        ),
        ("errors: t^3", wrong("errors")),
    ];
    assert_outcomes(base, &changes, by_certificate);
}

#[test]
fn the_shapes_of_a_product_must_fit() {
    let changes = [("x: 1", SHAPES), ("z: 1, 0", SHAPES), ("z: 1; 0", SHAPES)];
    assert_outcomes("x: 1, 0 | y: 1; 0 | z: 1", &changes, |statement| {
        statement.certificate().product(["x", "y", "z"].map(|key| statement.matrix(key)).each_ref())
    });
}

#[test]
fn only_a_costly_product_is_tested_at_random_points() {
    // An entry weighs one more than its digits, and over QQ each digit counts 8 and its words.
    for (field, x, y, is_exact) in [
        ("GF(65521)", "t^9998", "t^9998", true),
        ("GF(65521)", "t^9998", "t^9999", false),
        ("GF(65521)", "t^9998", "t^4999/t^4998", true),
        ("GF(65521)", "t^9998", "t^4999/t^4999", false),
        ("QQ", "t^1248", "2^200*t^1248/3^100", true),
        ("QQ", "t^1248", "2^600*t^1248/3^400", false),
    ] {
        for (error, outcome) in [(0, Ok(())), (1, PRODUCT)] {
            let text = format!("field: {field} | x: {x} | y: {y} | z: {x}*{y} + {error}");
            let statement = Statement::new(&[&text]);
            let mut certificate = statement.certificate();
            let found = certificate.product(["x", "y", "z"].map(|key| statement.matrix(key)).each_ref());
            assert_eq!((found, certificate.is_exact()), (outcome, is_exact), "{text}");
        }
    }
}
