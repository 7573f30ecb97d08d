//! The public library, beyond the examples in its documentation.

use polylat::{Engine, ErrorKind, Field, Form, Lattice, NormedSpace, Rational, check};
use serde_json::json;

use crate::run::corpus;

fn rationals<const N: usize>(texts: [&str; N]) -> [Rational; N] {
    texts.map(|text| text.parse().unwrap())
}

#[test]
fn the_oracle_accepts_what_the_library_answers() {
    for case in corpus("lattices.jsonl").into_iter().step_by(7) {
        let lattice = Lattice::from_json(&case.to_string()).unwrap();
        let minima: Vec<String> = lattice.minima().iter().map(Rational::to_string).collect();
        assert_eq!(json!(minima), case["expected"]["minima"]);
        let (basis, transform) = lattice.reduce_with_transform(Form::Popov);
        let claim = json!({"form": "popov", "basis": basis.rows(), "transform": transform});
        assert!(check(&lattice.to_json(), &claim.to_string(), Engine::Oracle).unwrap().is_accepted());
        if let Some(shortest) = lattice.shortest_vector() {
            assert!(lattice.coordinates(&shortest).unwrap().is_some());
        }
    }
}

#[test]
fn the_group_order_is_the_oracles() {
    let weights = [0, 0, 1, 4, 4, 4];
    let field = polylat_oracle::Field::prime(3).unwrap();
    let halves = weights.map(|weight| polylat_oracle::BigRational::new(weight.into(), 2.into()));
    let plain =
        polylat_oracle::Lattice::new(polylat_oracle::Matrix::identity(&field, 6), halves.into()).unwrap();
    let line = Lattice::new(&Field::new("GF(3)").unwrap(), &[["1"]]).unwrap();
    let lines = weights.map(|weight| line.twist(Rational::new(weight, 2).unwrap()));
    let sum = lines.into_iter().reduce(|sum, line| sum.orthogonal_sum(&line).unwrap()).unwrap();
    let expected = plain.isometry_group_order().unwrap().value().unwrap();
    assert_eq!(sum.isometry_group_order().unwrap().to_string(), expected.to_string());
}

#[test]
fn norms_are_equivalent_when_they_round_alike() {
    let field = Field::new("GF(5)").unwrap();
    let space =
        |basis: [[&str; 2]; 2], lengths| NormedSpace::new(&field, &basis, rationals(lengths)).unwrap();
    let units = [["1", "0"], ["0", "1"]];
    let first = space(units, ["0", "1"]);
    assert!(first.is_equivalent(&space([["t/(t + 1)", "1/t"], ["1", "1"]], ["-1/2", "1/3"])).unwrap());
    // Equal rounded minima are not enough.
    assert!(!first.is_equivalent(&space(units, ["1", "0"])).unwrap());
}

#[test]
fn an_isometry_of_spaces_keeps_the_norms_of_a_basis() {
    let field = Field::new("QQ").unwrap();
    let source = NormedSpace::new(&field, &[["1", "0"], ["0", "1"]], rationals(["1/2", "3"])).unwrap();
    let image = NormedSpace::new(&field, &[["0", "t + 1"], ["1/t", "t"]], rationals(["0", "5/2"])).unwrap();
    let matrix = source.isometry_to(&image).unwrap().unwrap();
    assert_eq!(image.coordinates(&matrix).unwrap().norms(), rationals(["1/2", "3"]).map(Some));
    let other = NormedSpace::new(&field, &[["1", "0"], ["0", "1"]], [0, 0]).unwrap();
    assert_eq!(source.isometry_to(&other).unwrap(), None);
}

#[test]
fn a_kernel_is_a_lattice() {
    let kernel =
        Lattice::left_kernel(&Field::new("GF(2)").unwrap(), &[["x^2 + 1"], ["1/x + 1"]], [0, 0]).unwrap();
    assert_eq!(kernel.reduce(Form::Popov).rows(), [["1", "x^2 + x"]]);
}

#[test]
fn misuse_is_an_error() {
    let (field, other) = (Field::new("GF(5)").unwrap(), Field::new("GF(7)").unwrap());
    let line = Lattice::new(&field, &[["t"]]).unwrap();
    let errors = [
        Lattice::new(&field, &[vec!["1"], vec![]]).err(),
        Lattice::from_coefficients(&field, &[vec![[1]], vec![]]).err(),
        line.with_weights([1, 2]).err(),
        line.orthogonal_sum(&Lattice::new(&other, &[["t"]]).unwrap()).err(),
        line.closest_vector(&["1", "1"]).err(),
        NormedSpace::new(&field, &[["t", "1"], ["t^2", "t"]], [0, 0]).err(),
        NormedSpace::new(&field, &[["t", "1"]], [0, 0]).err(),
        Rational::new(1, 0).err(),
    ];
    assert!(errors.iter().all(|error| error.as_ref().is_some_and(|error| error.kind() == ErrorKind::Input)));
    assert_eq!(Lattice::new(&field, &[["1", "1/5"]]).unwrap_err().path(), Some("rows[0][1]"));
    assert_eq!(Lattice::new(&field, &[["1/t"]]).unwrap().coefficients(), None);
}

#[test]
fn a_verdict_tells_its_engine_its_reasons_and_its_proof() {
    let problem = r#"{"field": "GF(3)", "rows": [["1"]]}"#;
    let verdict = check(problem, r#"[["t"]]"#, Engine::Auto).unwrap();
    assert_eq!(verdict.engine(), Engine::Oracle);
    let [witness] = verdict.witnesses() else { panic!("one reason applies") };
    assert_eq!(witness.reason().to_string(), "does-not-generate");
    let printed: serde_json::Value = serde_json::from_str(&verdict.to_json()).unwrap();
    assert_eq!(printed["verdict"], "rejected");
    assert_eq!(printed["witnesses"][0]["message"], witness.message());

    let large = check(problem, r#"[["t + 0*t^7000000"]]"#, Engine::Auto).unwrap();
    assert_eq!([verdict.proof(), large.proof()], [polylat::Proof::Definitions, polylat::Proof::RandomPoints]);
    assert_eq!((large.engine(), large.witnesses()), (Engine::Oracle, verdict.witnesses()));
}
