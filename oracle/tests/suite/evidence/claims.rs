//! What a claim means: near misses of the forms, and of each further key.

use super::statement::*;
use crate::reader::rationals;

#[test]
fn norms_and_pivots_follow_degrees_and_weights() {
    let statement = Statement::new(&["weights: 1/2, -1/2, 0 | rows: 1, t, 0; 0, 0, 0; 1/t^2, 1/t^3, t/t^4"]);
    let problem = statement.problem();
    let [first, last] = ["1/2", "-3/2"].map(|norm| norm.parse().ok());
    assert_eq!(problem.space.norms(&problem.rows), [first, None, last]);
    assert_eq!(problem.space.pivots(&problem.rows), [Some(1), None, Some(0)]);
}

#[test]
fn each_form_stops_the_basis_that_just_misses_it() {
    let (yes, not_popov) = (Ok(()), not_shown("the Popov form"));
    for (weights, basis, outcomes) in [
        ("0, 0", "t, 1; 1, t", [yes, yes, yes, yes]),
        ("0, 0", "1, t; t, 1", [yes, yes, yes, yes]),
        ("0, 0", "2*t^2/(2*t + 1), 0; 0, 1", [yes, yes, yes, yes]),
        ("0, 0", "t^2/(2*t + 1), 0; 0, 1", [yes, yes, yes, not_popov]),
        ("0, 0", "t, 1; 1, 2*t + 1", [yes, yes, yes, not_popov]),
        ("0, 0", "t, 1; t, t^2", [yes, yes, yes, not_popov]),
        ("0, 0", "t, t; 0, 1", [yes, yes, PIVOTS, not_popov]),
        ("0, 0", "t, t/2; 2*t/(t + 1), 1", [RANK, RANK, PIVOTS, not_popov]),
        // The lower entry would make the leading matrix regular.
        ("0, 0", "1, t; 0, 1", [RANK, RANK, PIVOTS, not_popov]),
        ("-1/2, 0", "1, 1; 0, 1", [yes, RANK, PIVOTS, not_popov]),
        ("1/2, 0", "1, t; 1, 0", [yes, yes, yes, not_popov]),
        ("1/2, 0", "1, 1; 1, 0", [RANK, RANK, PIVOTS, not_popov]),
        ("0, 0", "1, 0; 0, 1; 1, 1", [RANK, RANK, PIVOTS, not_popov]),
    ] {
        for (form, outcome) in ["Semi", "Reduced", "WeakPopov", "Popov"].into_iter().zip(outcomes) {
            let text = format!("weights: {weights} | rows: {basis} | basis: {basis} | form: {form}");
            assert_eq!(by_dialogue(&Statement::new(&[&text])), outcome, "{text}");
        }
    }
}

#[test]
fn the_rank_and_the_minima_are_those_of_the_nonzero_rows() {
    let base =
        "weights: 0, 1/2 | rows: t^2, 0; t^2, 1 | basis: t^2, 0; 0, 0; 0, 1 | rank: 2 | minima: 2, 1/2";
    let changes = [
        ("minima: 1/2, 2", Ok(())),
        ("rank: 3", not_shown("the rank")),
        ("rank: 1", not_shown("the rank")),
        ("minima: 2, 0", not_shown("the minima")),
        ("minima: 1/2", not_shown("the minima")),
        ("minima: 1/2, 2, 2", not_shown("the minima")),
        ("basis: t^2, 0, 0; 0, 1, 0", SHAPES),
        ("rows: t^2, 0, 0; 0, 1, 0", SHAPES),
    ];
    assert_outcomes(base, &changes, by_dialogue);
}

#[test]
fn a_semi_reduced_basis_takes_its_minima_from_a_reduced_one() {
    let base = "weights: -1/2, 0 | rows: 1, 0; 0, 1 | basis: 1, 1; 0, 1 | form: Semi";
    let changes = [
        ("minima: -1/2, 0 | reduced: 1, 0; 0, 1", Ok(())),
        ("radius: -1/2 | dimension: 1 | ball: 1, 0 | reduced: 1, 0; 0, 1", Ok(())),
        ("minima: 0, 0", not_shown("a reduced basis")),
        ("radius: -1/2 | dimension: 0", not_shown("a reduced basis")),
        ("minima: 0, 0 | reduced: 1, 0; 0, 1", not_shown("the minima")),
        ("minima: 0, 0 | reduced: 1, 1; 0, 1", PIVOTS),
        ("minima: -1/2, 0 | reduced: 1, 0; 0, 1; 0, 0", PIVOTS),
        ("minima: -3/2, 0 | reduced: 1/t, 0; 0, 1", DETERMINANT),
        ("minima: -1/2, 0 | reduced: 1, 0, 0; 0, 1, 0", SHAPES),
    ];
    assert_outcomes(base, &changes, by_dialogue);
}

#[test]
fn a_transform_is_polynomial_and_if_square_unimodular() {
    let base = "rows: t; t^2 | basis: t; 0 | transform: 1, 0; t, -1";
    let changes = [
        ("transform: t/t, 0; t, -1", Ok(())),
        ("basis: t | transform: 1 - t, 1", Ok(())),
        ("basis: t; 0; 0 | transform: 1, 0; 0, 0; 0, 0", Ok(())),
        ("rows: t; t^2; 0 | transform: 1, 0, 0; 0, 0, 0", Ok(())),
        ("transform: 1, 0; t^2, -t", DETERMINANT),
        ("transform: 1, 0; 0, 0", DETERMINANT),
        ("transform: 1, 0; t, 1", PRODUCT),
        ("transform: 0, 1/t; t, -1", NO_ANSWER),
        ("transform: 1, 0", SHAPES),
        ("transform: 1; 0", SHAPES),
        (
            "kernel: yes | rows: 0 | basis: 1 | transform: 1",
            not_shown("that the lattice has rows to transform"),
        ),
    ];
    assert_outcomes(base, &changes, by_dialogue);
}

#[test]
fn a_ball_has_enough_independent_short_vectors_of_the_lattice() {
    let base = "weights: 0, 1/2 | rows: t, 0; 0, t | basis: t, 0; 0, t \
        | radius: 2 | dimension: 3 | ball: t, 0; 0, t; t^2, 0";
    let count = not_shown("that the ball has that many vectors");
    let spread = not_shown("that the vectors are independent and within the radius");
    let changes = [
        ("ball: t, 0; 0, 0; 0, t; t^2, t", Ok(())),
        ("radius: -5 | dimension: 0 | ball: 0x0", Ok(())),
        ("radius: 3/4 | dimension: 0 | ball: -", Ok(())),
        ("radius: 5/2 | dimension: 4 | ball: -", Ok(())),
        ("dimension: 4", not_shown("the dimension")),
        ("dimension: 2 | ball: -", not_shown("the dimension")),
        ("dimension: - | ball: t, 0; 0, t", count),
        ("ball: t, 0; 0, t; t^2, 0; t^2, t", count),
        ("ball: t, 0; 0, t; 0, t^2", spread),
        ("ball: t, 0; 0, t; t, t", spread),
        ("ball: t, 0; 0, t; t^2, 1", NO_ANSWER),
        ("ball: t; t^2; 1", SHAPES),
    ];
    assert_outcomes(base, &changes, by_dialogue);
}

#[test]
fn the_echelon_of_a_ball_is_made_of_constant_combinations() {
    let base = "rows: t | basis: t | radius: 2 | ball: t^2; t^2 + t \
        | ball_to_echelon: 1, 0; -1, 1 | ball_echelon: t^2; t";
    let spread = not_shown("that the vectors are independent and within the radius");
    let constant = not_shown("that the combinations of the ball are constant");
    let changes = [
        ("ball_to_echelon: -", spread),
        ("ball: t; t | ball_to_echelon: t, 0; 0, 1", constant),
        ("ball: t^2; t^2 | ball_to_echelon: 1, 0; 0, 1/t", constant),
        ("ball: t^2; t^2", PRODUCT),
        ("ball: t^2; t^2 | ball_echelon: t^2; 0", spread),
        ("ball: t^2; t^2 + 1 | ball_echelon: t^2; 1", NO_ANSWER),
        ("ball_to_echelon: 1, 0; -1, 1; 0, 0 | ball_echelon: t^2; t; 0", SHAPES),
        ("ball_echelon: t^2, 0; t, 0", SHAPES),
    ];
    assert_outcomes(base, &changes, by_dialogue);
}

#[test]
fn a_hint_is_a_basis_only_if_it_is_weak_popov_and_generates() {
    let base = "weights: 0, 1/2 | rows: t^2, 0; t^2, 1 | hint: t^2, 0; 0, 1";
    let changes = [
        ("hint: t^2, 0; t^2, 1", PIVOTS),
        ("hint: t^2, 0; 0, 1; 0, 0", PIVOTS),
        ("hint: t, 0; 0, 1", DETERMINANT),
        ("hint: 1", SHAPES),
    ];
    assert_outcomes(base, &changes, |statement| {
        statement.ask(|judge| {
            let basis = judge.basis(&statement.matrix("hint"))?;
            assert_eq!(basis.minima(), rationals("1/2, 2"));
            assert_eq!(basis.dimension(&rationals("3")[0]), 5u8.into());
            Ok(())
        })
    });
}
