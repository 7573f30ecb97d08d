//! The judge, on true claims and on claims damaged in every way that it must notice.

use polylat_oracle::{
    BallFault, Claim, Field, Form, Lattice, Matrix, RationalFunction, Refutation, TransformFault, judge,
};

use crate::cases::*;
use crate::reader::{entry, lattice, matrix, rational, rationals};

fn codes(lattice: &Lattice, claim: &Claim) -> Vec<&'static str> {
    judge(lattice, claim).unwrap().iter().map(Refutation::code).collect()
}

/// The only reason against a claim.
fn reason(lattice: &Lattice, claim: &Claim) -> Refutation {
    let [reason] = judge(lattice, claim).unwrap().try_into().unwrap();
    reason
}

fn claim(lattice: &Lattice, rows: &str) -> Claim {
    Claim::new(matrix(lattice.field(), rows))
}

#[test]
fn true_claims_are_accepted_in_any_order_and_with_zero_rows() {
    for_all(|case| {
        let lattice = case.family();
        let form = [Form::Reduced, Form::Semi, Form::Popov][case.random.up_to(2)];
        let reduction = lattice.reduction(form);
        let radius = lattice.minima().first().cloned().unwrap_or_default() + case.rational();
        let reversed = |matrix: &Matrix, zero_rows: usize| {
            let zeros = vec![vec![RationalFunction::zero(matrix.field()); matrix.column_count()]; zero_rows];
            let rows = matrix.rows().iter().rev().cloned().chain(zeros).collect();
            Matrix::new(matrix.field(), matrix.column_count(), rows).unwrap()
        };
        // So many zero rows that the transform is not square.
        let zero_rows = if case.one_in(2) { 0 } else { lattice.rows().row_count() + 1 };
        let claim = Claim::new(reversed(reduction.basis(), zero_rows))
            .with_form(form)
            .with_rank(lattice.rank())
            .with_minima(lattice.minima().into_iter().rev().collect())
            .with_transform(reversed(&reduction.transform(), zero_rows))
            .with_ball(
                radius.clone(),
                Some(lattice.ball_dimension(&radius)),
                Some(reversed(&lattice.ball(&radius).unwrap(), zero_rows)),
            );
        assert_eq!(judge(&lattice, &claim).unwrap(), []);
    });
}

#[test]
fn the_reasons_against_a_changed_basis_are_those_of_linear_algebra() {
    for_all(|case| {
        let lattice = case.basis();
        let basis = with_rows(&lattice, case.perhaps_changed(&lattice.reduce(Form::Popov)));
        let claimed = if case.one_in(3) { case.scrambled(&basis) } else { basis };
        let holds = |a: &Lattice, b: &Lattice| {
            a.reduce(Form::Reduced)
                .solve_left(b.rows())
                .unwrap()
                .is_some_and(|x| x.to_polynomials().is_some())
        };
        let own_popov = claimed.reduce(Form::Popov);
        let is_popov = lengths(&claimed).len() == own_popov.row_count()
            && own_popov.rows().iter().all(|row| claimed.rows().rows().contains(row));
        let expected = [
            ("not-in-lattice", holds(&lattice, &claimed)),
            ("does-not-generate", holds(&claimed, &lattice)),
            ("not-reduced", claimed.defect() == Some(integer(0))),
            ("not-popov", is_popov),
        ];
        let expected = Vec::from_iter(expected.iter().filter(|(_, fine)| !fine).map(|(code, _)| *code));
        assert_eq!(codes(&lattice, &Claim::new(claimed.rows().clone()).with_form(Form::Popov)), expected);
    });
}

#[test]
fn witnesses_count_rows_as_they_were_given() {
    let problem = lattice("QQ", "0, 1/2", "0, 0; t, 0; 0, 1");
    let shown = |rows| format!("{:?}", reason(&problem, &claim(&problem, rows)));
    assert_eq!(shown("0, 0; 0, 1; 1, 0"), "NotInLattice { row: 2, vector: [1, 0] }");
    assert_eq!(shown("t^2, 0; 0, 1"), "DoesNotGenerate { row: 1, vector: [t, 0] }");
    let Refutation::NotReduced { coefficients, vector, norm, longest_term, .. } =
        reason(&problem, &claim(&problem, "t, t; 0, 0; 0, 1"))
    else {
        panic!("another reason");
    };
    assert_eq!(format!("{coefficients:?} {vector:?}"), "[1, 0, -t] [t, 0]");
    assert_eq!((norm, longest_term), (Some(rational("1")), rational("3/2")));
    let Refutation::NotPopov { fault, right, .. } =
        reason(&problem, &claim(&problem, "0, 0; 0, 2; t, 0").with_form(Form::Popov))
    else {
        panic!("another reason");
    };
    assert_eq!((fault.row, fault.column, right.to_string()), (1, 1, "[[t, 0], [0, 1]]".to_owned()));
}

#[test]
fn every_reason_is_given_at_once() {
    let problem = lattice("GF(5)", "0, 0", "t, 0; 0, t");
    let one = matrix(problem.field(), "1, 0");
    let claim = claim(&problem, "1, 0; 2, 0")
        .with_form(Form::Popov)
        .with_minima(rationals("0, 0"))
        .with_transform(one.clone())
        .with_rank(1)
        .with_ball(rational("1"), Some(1u32.into()), Some(one));
    let expected = "not-in-lattice does-not-generate not-reduced not-popov wrong-minima wrong-transform wrong-value wrong-value wrong-value";
    assert_eq!(codes(&problem, &claim).join(" "), expected);
}

#[test]
fn a_semi_reduced_basis_passes_only_as_such_and_lends_no_minima() {
    let problem = lattice("QQ", "-1/2, 0", "1, 1; 0, 1");
    let semi = claim(&problem, "1, 1; 0, 1").with_form(Form::Semi);
    assert_eq!(codes(&problem, &semi.clone().with_minima(rationals("0, -1/2"))), [""; 0]);
    assert_eq!(codes(&problem, &semi.clone().with_minima(rationals("0, 0"))), ["wrong-minima"]);
    assert_eq!(codes(&problem, &semi.with_form(Form::Reduced)), ["not-reduced"]);
    assert_eq!(codes(&problem, &claim(&problem, "1, t; 0, 1").with_form(Form::Semi)), ["not-reduced"]);
}

#[test]
fn minima_and_rank_are_those_of_the_problem() {
    let problem = lattice("QQ", "0, 0, 1", "1, 0, 0; 0, 1, 0; 0, 0, 1");
    let basis = || Claim::new(problem.rows().clone());
    for minima in ["0, 1", "0, 1, 1", "0, 0, 1, 1", "0, 0"] {
        let wrong = reason(&problem, &basis().with_minima(rationals(minima)));
        assert!(matches!(wrong, Refutation::WrongMinima { right, .. } if right == rationals("0, 0, 1")));
    }
    assert!(matches!(reason(&problem, &basis().with_rank(4)), Refutation::WrongRank { right: 3, .. }));
    // The claim agrees with itself, but not with the lattice.
    let smaller = claim(&problem, "1, 0, 0").with_rank(1).with_minima(rationals("0"));
    assert_eq!(codes(&problem, &smaller), ["does-not-generate", "wrong-minima", "wrong-value"]);
}

#[test]
fn each_fault_of_a_transform_is_found() {
    let problem = lattice("QQ", "0", "t; t + 1");
    let fault = |basis, transform| {
        let reasons =
            judge(&problem, &claim(&problem, basis).with_transform(matrix(problem.field(), transform)))
                .unwrap();
        match &reasons[..] {
            [] => None,
            [Refutation::WrongTransform(fault)] => Some(fault.clone()),
            _ => panic!("{reasons:?}"),
        }
    };
    assert_eq!(fault("1", "-1, 1"), None);
    assert_eq!(fault("0; 1", "t + 1, -t; -1, 1"), None);
    assert!(matches!(fault("1", "-1, 1, 0"), Some(TransformFault::Shape { rows: 1, columns: 2, .. })));
    assert!(matches!(
        fault("1", "-1, 1; t + 1, -t"),
        Some(TransformFault::Shape { rows: 1, columns: 2, .. })
    ));
    assert!(matches!(fault("1; 0", "-1, 1"), Some(TransformFault::Shape { rows: 2, columns: 2, .. })));
    assert!(matches!(
        fault("1", "0, 1/(t + 1)"),
        Some(TransformFault::NotPolynomial { row: 0, column: 1, .. })
    ));
    let in_another_order = fault("1; 0", "t + 1, -t; -1, 1");
    assert!(
        matches!(in_another_order, Some(TransformFault::Product { row: 0, column: 0, product, .. }) if product.is_zero())
    );
    assert!(matches!(fault("1; 0", "-1, 1; 1, 0"), Some(TransformFault::Product { row: 1, column: 0, .. })));
    for (transform, expected) in [("-1, 1; 0, 0", "0"), ("-1, 1; t^2 + t, -t^2", "-t")] {
        let expected = entry(problem.field(), expected);
        assert!(
            matches!(fault("1; 0", transform), Some(TransformFault::NotUnimodular { determinant, .. }) if determinant == expected)
        );
    }
}

#[test]
fn each_fault_of_a_ball_is_found() {
    let problem = lattice("GF(3)", "0, 1/2", "1/t, 0; 0, 1");
    let ball = |dimension: Option<u32>, vectors: Option<&str>| {
        let vectors = vectors.map(|rows| matrix(problem.field(), rows));
        Claim::new(problem.rows().clone()).with_ball(rational("1/2"), dimension.map(Into::into), vectors)
    };
    let fault = |vectors| match reason(&problem, &ball(None, Some(vectors))) {
        Refutation::WrongBall(fault) => fault,
        other => panic!("{other:?}"),
    };
    assert_eq!(codes(&problem, &ball(Some(3), Some("1 + 1/t, 1; 0, 0; 1, 2; 2/t, 0"))), [""; 0]);
    assert!(
        matches!(reason(&problem, &ball(Some(2), None)), Refutation::WrongDimension { right, .. } if right == 3u32.into())
    );
    assert!(
        matches!(fault("0, 0; 1/t, 0; t, 0; 0, 1"), BallFault::TooLong { row: 2, norm, .. } if norm == rational("1"))
    );
    assert!(matches!(fault("1/t, 0; 1/t^2, 0; 0, 1"), BallFault::NotInLattice { row: 1, .. }));
    assert!(matches!(fault("1/t, 0; 0, 0; 0, 1"), BallFault::TooFew { right, .. } if right == 3u32.into()));
    let BallFault::Dependent { coefficients, .. } = fault("0, 0; 1/t, 1; 0, 1; 1/t, 0") else {
        panic!("another fault")
    };
    assert_eq!(format!("{coefficients:?}"), "[0, 2, 1, 1]");
}

#[test]
fn a_claim_of_no_rows_fits_any_space() {
    let (zero, line) = (lattice("QQ", "0, 0", "0, 0"), lattice("QQ", "0, 0", "0, 1"));
    let empty = Matrix::from_integers(zero.field(), &[]).unwrap();
    let claim =
        Claim::new(empty.clone()).with_transform(empty.clone()).with_ball(rational("0"), None, Some(empty));
    assert_eq!(codes(&zero, &claim), [""; 0]);
    assert_eq!(codes(&line, &claim), ["does-not-generate", "wrong-value"]);
}

#[test]
fn a_weak_popov_claim_names_the_rows_that_share_a_pivot() {
    let (field, [zero, one]) = (Field::rationals(), [&[][..], &[1]]);
    let reasons = |rows: &[&[&[i64]]]| {
        let rows = Matrix::from_integers(&field, rows).unwrap();
        judge(&Lattice::unweighted(rows.clone()), &Claim::new(rows).with_form(Form::WeakPopov)).unwrap()
    };
    // Zero rows have no pivot to share.
    assert_eq!(reasons(&[&[zero; 3], &[one, one, zero], &[zero; 3], &[one, zero, one]]), []);
    let shared = reasons(&[&[one, zero, zero], &[zero, one, one], &[zero; 3], &[zero, zero, one]]);
    assert!(matches!(shared[..], [Refutation::NotWeakPopov { rows: [1, 3], column: 2, .. }]), "{shared:?}");
}
