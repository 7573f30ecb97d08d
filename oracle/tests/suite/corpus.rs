//! The lattice cases of corpus/, whose answers come from SageMath.

use polylat_oracle::{BigRational, Claim, Field, Form, Lattice, Matrix, judge};
use serde_json::{Value, json};

use crate::reader::{self, corpus};

fn list<T>(array: &Value, item: impl Fn(&Value) -> T) -> Vec<T> {
    array.as_array().unwrap().iter().map(item).collect()
}

fn matrix(field: &Field, columns: usize, rows: &Value) -> Matrix {
    let rows = list(rows, |row| list(row, |entry| reader::entry(field, entry.as_str().unwrap())));
    Matrix::new(field, columns, rows).unwrap()
}

fn rationals(array: &Value) -> Vec<BigRational> {
    list(array, |number| reader::rational(number.as_str().unwrap()))
}

fn lattice(problem: &Value) -> Lattice {
    let (field, weights) =
        (reader::field(problem["field"].as_str().unwrap()), rationals(&problem["weights"]));
    Lattice::new(matrix(&field, weights.len(), &problem["rows"]), weights).unwrap()
}

#[test]
fn lattices_have_the_expected_minima_and_popov_form() {
    for case in corpus("lattices.jsonl") {
        let (lattice, name, expected) = (lattice(&case), &case["name"], &case["expected"]);
        assert_eq!(lattice.rank(), expected["rank"], "{name}");
        assert_eq!(lattice.minima(), rationals(&expected["minima"]), "{name}");
        let popov = matrix(lattice.field(), lattice.space().dimension(), &expected["popov"]);
        assert_eq!(lattice.reduce(Form::Popov), popov, "{name}");
    }
}

#[test]
fn claims_get_the_expected_reasons() {
    for case in corpus("claims.jsonl") {
        let lattice = lattice(&case["problem"]);
        let basis = matrix(lattice.field(), lattice.space().dimension(), &case["claim"]["basis"]);
        let codes: Vec<_> =
            judge(&lattice, &Claim::new(basis)).unwrap().iter().map(|reason| reason.code()).collect();
        assert_eq!(json!(codes), case["expected"]["reasons"], "{}", case["name"]);
    }
}

#[test]
fn inspections_give_the_expected_invariants() {
    for case in corpus("inspections.jsonl") {
        let lattice = lattice(&case);
        let text = |number: Option<BigRational>| number.map(|number| number.to_string());
        let found = json!({
            "norms": lattice.norms().into_iter().map(text).collect::<Vec<_>>(),
            "defect": text(lattice.defect()),
            "reduced": lattice.is_reduced(),
            "semi_reduced": lattice.is_semi_reduced(),
            "isometry": lattice.space().isometry_group().contains(lattice.rows()).unwrap(),
        });
        assert_eq!(found, case["expected"], "{}", case["name"]);
    }
}
