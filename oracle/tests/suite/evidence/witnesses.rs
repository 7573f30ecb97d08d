//! Distances and witnesses: a true one is confirmed, and one that is false in a single respect is not.

use polylat_oracle::evidence::{Division, Judge, Result};
use polylat_oracle::{BigRational, PopovCondition};

use super::statement::*;
use crate::reader::rational;

const OUTSIDE: &str = "that a vector lies outside";
const NO_ROW: &str = "that the row exists";

fn assert_answers(
    base: &str,
    changes: &[(&str, Result<()>)],
    question: impl Fn(&mut Judge, &Statement) -> Result<()>,
) {
    assert_outcomes(base, changes, |statement| statement.ask(|judge| question(judge, statement)));
}

fn division(statement: &Statement) -> Division {
    Division { multiple: statement.matrix("multiple"), remainder: statement.matrix("remainder") }
}

fn norm(statement: &Statement, key: &str) -> Option<BigRational> {
    statement.text(key).map(rational)
}

fn indices<const N: usize>(statement: &Statement, key: &str) -> [usize; N] {
    let list = statement.text(key).unwrap().split(',').map(|index| index.trim().parse().unwrap());
    Vec::from_iter(list).try_into().unwrap()
}

#[test]
fn a_distance_is_the_norm_of_a_remainder_that_nothing_shortens() {
    let base = "weights: 0, 1/2, 0 | rows: t^2, 0, 0; 0, t, 0 \
        | vector: t^3 + t, t, 0 | multiple: t^3, t, 0 | remainder: t, 0, 0 | distance: 1";
    let least = not_shown("that the remainder is least");
    let changes = [
        ("vector: t^3, t, 0 | remainder: 0, 0, 0 | distance: -", Ok(())),
        ("vector: t^3, t, t^5 | remainder: 0, 0, t^5 | distance: 5", Ok(())),
        ("multiple: t^3, 0, 0 | remainder: t, t, 0", least),
        ("multiple: 0, t, 0 | remainder: t^3 + t, 0, 0", least),
        ("remainder: 1, 0, 0", PRODUCT),
        ("multiple: t^3 + t, t, 0 | remainder: 0, 0, 0", NO_ANSWER),
        ("multiple: t^3, t, 0; t, 0, 0 | remainder: 0x3", SHAPES),
        ("remainder: t, 0", SHAPES),
        ("vector: t^3 + t, t", SHAPES),
    ];
    assert_answers(base, &changes, |judge, s| {
        let basis = judge.basis(&s.matrix("rows"))?;
        assert_eq!(judge.distance(&basis, &s.matrix("vector"), &division(s))?, norm(s, "distance"));
        Ok(())
    });
}

#[test]
fn a_difference_must_be_the_true_one() {
    let changes = [("y: t^2 + t | hint: 0 | norm: -", Ok(())), ("hint: -t", PRODUCT), ("hint: t, 0", SHAPES)];
    assert_answers("rows: 1 | x: t^2 + t | y: t^2 | hint: t | norm: 1", &changes, |judge, s| {
        let found = judge.norm_of_difference([&s.matrix("x"), &s.matrix("y")], &s.matrix("hint"))?;
        assert_eq!(found, norm(s, "norm"));
        Ok(())
    });
}

#[test]
fn coordinates_are_polynomials_that_give_the_vector() {
    let base = "rows: t; t^2 | coordinates: t, 1 | vector: 2*t^2 | multiple: t, 1 | remainder: 0, 0 \
        | combination: 2*t^2 | difference: 0 | fit: yes";
    let fraction = "coordinates: 2*t - 1, 1/t | multiple: 2*t - 1, 0";
    let changes = [
        ("coordinates: t^2/t, 1", Ok(())),
        ("vector: t^2 | difference: t^2 | fit: -", Ok(())),
        (&format!("{fraction} | remainder: 0, 1/t | fit: -"), Ok(())),
        (fraction, PRODUCT),
        ("vector: t^2", PRODUCT),
        ("vector: t^2 | combination: t^2", PRODUCT),
        ("coordinates: 2*t", SHAPES),
    ];
    assert_answers(base, &changes, |judge, s| {
        let [x, vector, sum, rest] =
            ["coordinates", "vector", "combination", "difference"].map(|key| s.matrix(key));
        assert_eq!(
            judge.are_coordinates([&x, &vector], &division(s), [&sum, &rest])?,
            s.text("fit").is_some()
        );
        Ok(())
    });
}

#[test]
fn a_stray_vector_is_the_named_row_and_has_a_remainder() {
    let base = "rows: t | basis: t; t + 1 | row: 1 | vector: t + 1 | multiple: t | remainder: 1";
    let changes = [
        ("row: 0", PRODUCT),
        ("row: 2", not_shown(NO_ROW)),
        ("row: 0 | vector: t | remainder: 0", not_shown(OUTSIDE)),
    ];
    assert_answers(base, &changes, |judge, s| {
        let (basis, [row]) = (judge.basis(&s.matrix("rows"))?, indices(s, "row"));
        judge.is_row(&s.matrix("basis"), row, &s.matrix("vector"))?;
        judge.is_outside(&basis, &s.matrix("basis"), row, &division(s))
    });
}

#[test]
fn a_missed_vector_lies_in_the_lattice_and_outside_the_claim() {
    let base = "rows: t^2; t | lattice: t | basis: t^2; t^3 | span: t^2 | row: 1 | vector: t \
        | multiple: 0 | remainder: t";
    let changes = [
        ("orders: 1 | rows: 1", Ok(())),
        ("orders: 1 | rows: 1 | vector: 1 | remainder: 1", NO_ANSWER),
        ("orders: 1 | rows: 1 | vector: t; t", SHAPES),
        ("row: 0", PRODUCT),
        ("row: 0 | vector: t^2 | multiple: t^2 | remainder: 0", not_shown(OUTSIDE)),
        ("basis: t^2; t", NO_ANSWER),
    ];
    assert_answers(base, &changes, |judge, s| {
        let (lattice, [row]) = (judge.basis(&s.matrix("lattice"))?, indices(s, "row"));
        judge.is_missed(&lattice, &s.claim(), (row, &s.matrix("vector")), (&s.matrix("span"), &division(s)))
    });
}

#[test]
fn a_shortening_is_a_polynomial_combination_with_the_stated_norms() {
    let base = "weights: -1/2, 0 | rows: 1x2 | basis: 1, t^2; 0, t | coefficients: 1, -t | vector: 1, 0 \
        | norm: -1/2 | longest: 2";
    let norms = not_shown("the norms of a combination");
    let shorter = not_shown("that a combination is shorter than its longest term");
    let slight = "basis: 1, 1; 0, 1 | coefficients: 1, -1 | longest: 0";
    let changes = [
        ("form: Semi", Ok(())),
        ("basis: 0, t^2; 0, t | vector: 0, 0 | norm: -", Ok(())),
        ("coefficients: t^3, -t^4 | vector: t^3, 0 | norm: 5/2 | longest: 5", Ok(())),
        (slight, Ok(())),
        (&format!("{slight} | form: Semi"), shorter),
        ("coefficients: 1, 0 | vector: 1, t^2 | norm: 2", shorter),
        ("basis: 0, 0; 0, t | coefficients: 1, 0 | vector: 0, 0 | norm: - | longest: -", shorter),
        ("norm: 0", norms),
        ("longest: 3", norms),
        ("vector: 2, 0", PRODUCT),
        ("coefficients: 1/t, -1 | vector: 1/t, 0 | norm: -3/2 | longest: 1", NO_ANSWER),
        ("coefficients: 1", SHAPES),
    ];
    assert_answers(base, &changes, |judge, s| {
        let norms = ["norm", "longest"].map(|key| norm(s, key));
        let combination = [&s.matrix("coefficients"), &s.matrix("vector")];
        judge.is_shortening(&s.claim(), combination, norms.each_ref().map(Option::as_ref))
    });
}

#[test]
fn exactly_the_entries_that_break_a_popov_condition_are_confirmed() {
    use PopovCondition::*;
    let statement = Statement::new(&["rows: 1x2 | basis: 2*t, 1; t, t^2; 0, t; 0, 0"]);
    // The row, the column, and the row of the pivot.
    for (condition, expected) in [
        (DistinctPivots, &[[1, 1, 2], [2, 1, 1]][..]),
        (MonicPivot, &[[0, 0, 0]]),
        (HighestInColumn, &[[1, 0, 0], [1, 1, 2]]),
    ] {
        let places = (0..75).map(|n| [n / 15, n / 5 % 3, n % 5]);
        let claim = statement.claim();
        let confirmed =
            places.filter(|&place| statement.ask(|judge| judge.breaks(&claim, condition, place).is_ok()));
        assert_eq!(Vec::from_iter(confirmed), expected, "{condition:?}");
    }
}

#[test]
fn the_right_popov_form_has_the_form_and_generates() {
    let changes =
        [("right: 2*t", not_shown("the Popov form")), ("right: 1", DETERMINANT), ("right: t, 0", SHAPES)];
    assert_answers("rows: 2*t | right: t", &changes, |judge, s| judge.is_popov_form(&s.matrix("right")));
}

#[test]
fn a_misshapen_transform_lacks_the_right_shape() {
    let no = not_shown("that the shape is wrong");
    let changes = [
        ("transform: 2x2", Ok(())),
        ("transform: 1x2", no),
        ("shape: 2, 1", no),
        ("basis: 0x0 | transform: 0x0 | shape: 0, 2", no),
    ];
    assert_answers("rows: t; 1 | basis: 1 | transform: 1 | shape: 1, 2", &changes, |judge, s| {
        judge.is_misshapen(&s.claim(), &s.matrix("transform"), indices(s, "shape"))
    });
}

#[test]
fn a_fraction_has_a_remainder() {
    let base = "rows: 1 | matrix: t, (t + 1)/t; t^2/t, 0 | place: 0, 1 | multiple: 1 | remainder: 1/t";
    let no = not_shown("that an entry is no polynomial");
    let changes = [
        ("place: 0, 0 | multiple: t | remainder: 0", no),
        ("place: 1, 0 | multiple: t | remainder: 0", no),
        ("place: 1, 0 | multiple: t - 1 | remainder: 1", not_shown("that the remainder is least")),
        ("place: 0, 2", not_shown(NO_ROW)),
    ];
    assert_answers(base, &changes, |judge, s| {
        judge.is_fraction(&s.matrix("matrix"), indices(s, "place"), &division(s))
    });
}

#[test]
fn a_wrong_entry_differs_from_the_true_product() {
    let base = "rows: 1, t; 0, 1 | basis: 1, 0 | transform: 1, t | place: 0, 1 | product: 2*t";
    let changes =
        [("product: t", PRODUCT), ("place: 0, 0 | product: 1", RANK), ("place: 1, 1", not_shown(NO_ROW))];
    assert_answers(base, &changes, |judge, s| {
        judge.differs(&s.claim(), &s.matrix("transform"), indices(s, "place"), &s.matrix("product"))
    });
}

#[test]
fn the_degree_of_a_determinant_is_the_volume_of_a_basis() {
    let no = not_shown("the degree of a determinant");
    let singular = "matrix: t, 0; t^2, 0 | hint: t, 0";
    let changes = [
        (&format!("{singular} | degree: -")[..], Ok(())),
        (&format!("{singular} | degree: 1"), no),
        ("degree: 2", no),
        ("degree: -", no),
        ("matrix: 1, t; 0, 1 | hint: 1, 0; 0, 1 | degree: 0", no),
        ("hint: t, 0; 0, t | degree: 2", DETERMINANT),
        ("matrix: t, 0", SHAPES),
    ];
    assert_answers(
        "rows: 1 | matrix: t, t^5; 0, t^2 | hint: t, 0; 0, t^2 | degree: 3",
        &changes,
        |judge, s| {
            judge.is_no_unit(
                &s.matrix("matrix"),
                s.text("degree").map(|n| n.parse().unwrap()),
                &s.matrix("hint"),
            )
        },
    );
}

#[test]
fn a_relation_is_constant_and_involves_a_nonzero_vector() {
    let no = not_shown("a relation");
    let changes = [
        ("coefficients: t, 0, -1, 0", no),
        ("coefficients: 1, 0, -1/t, 0", no),
        ("coefficients: 0, 0, 0, 1", no),
        ("coefficients: 0, 0, 0, 0", no),
        ("coefficients: 1, -1, 0, 0", PRODUCT),
        ("coefficients: 2, -1", SHAPES),
    ];
    assert_answers("rows: 1 | ball: 1; 2; t; 0 | coefficients: 2, -1, 0, 0", &changes, |judge, s| {
        judge.is_relation(&s.matrix("coefficients"), &s.matrix("ball"))
    });
}
