//! Witnesses that miss the truth by a little, as a faulty judge might give them.

use dashu_ratio::RBig;
use serde_json::{Value, json};

use super::{Honest, Judged};
use crate::check::Case;
use crate::control::ErrorKind;
use crate::lattice::judge::{BallFault, PopovFault, Refutation, TransformFault};
use crate::text::{Input, Settings, Source};

/// Whether the oracle confirms a witness, or with none the claim. The lattice has the minima 1 and 2, and unless the
/// claim has a basis of its own, it gives the right one.
fn is_confirmed(mut claim: Value, witness: Option<Refutation>) -> bool {
    let rows = json!([["t", 0], [0, "t^2"]]);
    claim.as_object_mut().unwrap().entry("basis").or_insert(rows.clone());
    let pair = json!({"problem": {"field": "GF(7)", "rows": rows}, "claim": claim});
    let (source, settings, mut witness) =
        (Source::new("pair", pair.to_string()), Settings::default(), witness);
    let case = Case::new(&Input::single(&source, &settings.limits).unwrap(), None, &settings).unwrap();
    let outcome = case.with_lattice(&settings, &mut |problem, claim, scope| {
        let mut judged = Judged::new(problem, claim, scope)?;
        judged.refutations = Vec::from_iter(witness.take());
        judged.confirm(&mut Honest::new(&judged.lattice))
    });
    outcome.inspect_err(|error| assert_eq!(error.kind(), ErrorKind::Bug, "{error}")).is_ok()
}

#[test]
fn a_wrong_number_needs_both_the_right_value_and_another_in_the_claim() {
    // The right value, then another, for the claim and for the witness.
    type Kind = (fn(usize) -> Value, fn(usize) -> Refutation, [usize; 2]);
    let kinds: [Kind; 3] = [
        (|rank| json!({"rank": rank}), |right| Refutation::WrongRank { right }, [2, 1]),
        (
            |last| json!({"minima": [1, last]}),
            |last| Refutation::WrongMinima { right: vec![RBig::ONE, last.into()] },
            [2, 3],
        ),
        (
            |dimension| json!({"radius": 2, "dimension": dimension}),
            |right| Refutation::WrongDimension { right: right.into() },
            [3, 4],
        ),
    ];
    for (claim, witness, [right, wrong]) in kinds {
        let pairs = [[wrong, right], [right, right], [wrong, wrong], [right, wrong]];
        let confirmed = pairs.map(|[said, shown]| is_confirmed(claim(said), Some(witness(shown))));
        assert_eq!(confirmed, [true, false, false, false], "{:?}", witness(right));
    }
}

#[test]
fn a_witness_against_a_ball_is_exact() {
    let against = |vectors: Value, fault| {
        is_confirmed(json!({"radius": 1, "ball": vectors}), Some(Refutation::WrongBall(fault)))
    };
    let too_long = |row, norm: usize| {
        against(json!([["t", 0], ["t^2", 0]]), BallFault::TooLong { row, norm: norm.into() })
    };
    assert_eq!([too_long(1, 2), too_long(1, 3), too_long(0, 1)], [true, false, false]);
    let too_few = |vectors, right: usize| against(vectors, BallFault::TooFew { right: right.into() });
    let (none, one) = (json!([[0, 0]]), json!([["t", 0]]));
    assert_eq!([too_few(none.clone(), 1), too_few(none, 2), too_few(one, 1)], [true, false, false]);
}

#[test]
fn a_witness_must_speak_of_the_claim_and_its_problem() {
    let doubled = json!([["2*t", 0], [0, "t^2"]]);
    let not_popov = |form| {
        let right = [["t", "0"], ["0", "t^2"]].map(|row| row.map(String::from).to_vec()).to_vec();
        let fault = PopovFault::NotMonic { row: 0, column: 0 };
        is_confirmed(json!({"basis": doubled, "form": form}), Some(Refutation::NotPopov { fault, right }))
    };
    assert_eq!([not_popov("popov"), not_popov("reduced")], [true, false]);

    let not_weak_popov = |form| {
        let witness = Refutation::NotWeakPopov { rows: [0, 1], column: 1 };
        is_confirmed(json!({"basis": [["t", "t^2"], [0, "t^2"]], "form": form}), Some(witness))
    };
    assert_eq!([not_weak_popov("weak-popov"), not_weak_popov("reduced")], [true, false]);

    let missed = |row| {
        let witness = Refutation::DoesNotGenerate { row, vector: vec!["0".into(), "t^2".into()] };
        is_confirmed(json!({"basis": [["t", 0]]}), Some(witness))
    };
    assert_eq!([missed(1), missed(0), missed(2)], [true, false, false]);

    let misshapen = |transform: Value| {
        let witness = Refutation::WrongTransform(TransformFault::Shape { rows: 2, columns: 2 });
        is_confirmed(json!({"transform": transform}), Some(witness))
    };
    assert_eq!([misshapen(json!([[1, 0]])), misshapen(json!([[1, 0], [0, 1]]))], [true, false]);
}

#[test]
fn a_semi_reduced_basis_gets_the_hint_that_its_minima_or_its_ball_need() {
    assert!(is_confirmed(json!({"form": "semi", "minima": [1, 2]}), None));
    assert!(is_confirmed(json!({"form": "semi", "radius": 2, "dimension": 3}), None));
    assert!(!is_confirmed(json!({"form": "semi", "minima": [1, 3]}), None));
}
