//! Sections 2 to 2.3 and 2.5: the algorithms, their steps and their bounds.

use polylat_oracle::{BigInt, Form, Lattice, Matrix, Norm, NormedSpace, RationalFunction, Reduction, Step};

use crate::as_printed;
use crate::cases::*;
use crate::reader::{field, lattice, matrix, rational, rationals};

/// The paper's input: a polynomial basis of a space whose weights increase within (-1, 0].
fn standard_basis(case: &mut Case) -> Lattice {
    let basis = case.standard_space().lattice(case.invertible_polynomial()).unwrap();
    case.scrambled(&basis)
}

fn vectors(steps: Vec<Step>) -> Vec<Vec<RationalFunction>> {
    steps.into_iter().map(|step| step.vector).collect()
}

/// Asserts that the transform leads to a basis of the same lattice, by increasing length, and returns that basis.
fn assert_basis(lattice: &Lattice, reduction: &Reduction) -> Lattice {
    let (basis, transform) = (with_rows(lattice, reduction.basis().clone()), reduction.transform());
    assert!(transform.to_polynomials().is_some() && basis.norms().is_sorted());
    assert_eq!(transform.multiply(lattice.rows()).unwrap(), *basis.rows());
    assert_eq!(basis.rows().row_count(), lattice.rows().rank());
    assert!(basis.rows().solve_left(lattice.rows()).unwrap().unwrap().to_polynomials().is_some());
    basis
}

#[test]
fn each_algorithm_gives_a_reduced_basis_of_any_family() {
    for_all(|case| {
        let lattice = case.family();
        assert!(assert_basis(&lattice, &lattice.algorithm_2()).is_reduced());
        assert!(assert_basis(&lattice, &lattice.reduction(Form::Reduced)).is_reduced());
        assert!(assert_basis(&lattice, &lattice.reduction(Form::Semi)).is_semi_reduced());
        let one_class = lattice.rounded().twist(&case.rational());
        assert!(assert_basis(&one_class, &one_class.algorithm_1().unwrap()).is_reduced());
    });
}

#[test]
fn the_trace_replays_as_reduction_steps() {
    for_all(|case| {
        let lattice = case.family();
        let reduction = lattice.reduction(Form::Reduced);
        let (mut now, mut start_of_pass, mut passes) = (lattice.clone(), lattice.clone(), 0);
        for step in reduction.steps() {
            if step.pass == passes {
                (start_of_pass, passes) = (now.clone(), passes + 1);
            }
            assert_eq!(step.pass + 1, passes);
            let measured = if step.algorithm == 1 { start_of_pass.rounded() } else { start_of_pass.clone() };
            for (&i, image) in step.leading_rows.iter().zip(step.leading_matrix.rows()) {
                let (row, length) = (&measured.rows().rows()[i], measured.norms()[i].clone().unwrap());
                assert_eq!(
                    (measured.space().reduction_map(&length, row).unwrap(), class(&length)),
                    (image.clone(), step.class.clone())
                );
            }
            assert!(step.coefficients[step.row].is_one() && step.leading_rows.contains(&step.row));
            assert_eq!(now.rows().combine_rows(&as_functions(&step.coefficients)).unwrap(), step.vector);
            assert_eq!(now.norms()[step.row], Some(step.norm_before.clone()));
            let mut rows = now.rows().rows().to_vec();
            rows[step.row] = step.vector;
            now = with_vectors(&lattice, rows);
            assert_eq!((&now.norms()[step.row], now.defect()), (&step.norm_after, step.defect));
            assert!(step.norm_after < Some(step.norm_before));
        }
        assert_eq!(lengths(&now), lattice.minima());
        assert!(reduction.basis().rows().iter().all(|row| now.rows().rows().contains(row)));
    });
}

#[test]
fn algorithm_2_takes_the_steps_that_the_paper_prints() {
    for_all(|case| {
        case.n += 1;
        let basis = standard_basis(case);
        assert_eq!(Some(vectors(basis.algorithm_2().steps())), as_printed::algorithm_2(&basis));
    });
}

#[test]
fn algorithm_2_visits_the_classes_in_the_printed_order() {
    // The first pass leaves a step to take in each of the two lower classes. Line 13 has queued both of them in the
    // first case, and only the middle one in the second, and that decides which goes first.
    let cases = [
        (
            "-2/3, -2/3, -1/3, -1/3, 0",
            "0,0,0,0,1; 0,0,t,0,t^2; 0,0,t^2,1,t^3; t,0,0,0,t^4; t^2,1,0,0,t^5",
            [4, 2],
        ),
        (
            "-2/3, -1/3, -1/3, -1/3, 0",
            "0,0,0,0,1; 0,t,0,0,t^2; 0,t^2,1,0,t^3; t,0,0,1,t^4; 1,0,0,0,0",
            [2, 3],
        ),
    ];
    for (weights, rows, last_rows) in cases {
        let basis = lattice("GF(3)", weights, rows);
        let steps = basis.algorithm_2().steps();
        assert!(Vec::from_iter(steps.iter().map(|step| step.row)).ends_with(&last_rows));
        assert_eq!(Some(vectors(steps)), as_printed::algorithm_2(&basis));
    }
}

#[test]
fn algorithms_1_and_2_coincide_on_one_class() {
    for_all(|case| {
        let lattice = case.family().rounded().twist(&case.rational());
        assert_eq!(vectors(lattice.algorithm_1().unwrap().steps()), vectors(lattice.algorithm_2().steps()));
    });
}

#[test]
fn algorithm_3_is_algorithm_1_and_then_algorithm_2() {
    for_all(|case| {
        let lattice = case.family();
        let (first, second): (Vec<_>, Vec<_>) =
            lattice.reduction(Form::Reduced).steps().into_iter().partition(|step| step.algorithm == 1);
        assert_eq!(first, lattice.reduction(Form::Semi).steps());
        assert_eq!(vectors(first), vectors(lattice.rounded().algorithm_1().unwrap().steps()));
        // By Lemmas 2.8 and 2.25, the refinement is short whatever the degrees are.
        assert!(second.len() < 2 * lattice.space().signature().len() * case.n);
    });
}

#[test]
fn algorithm_3_takes_any_orthonormal_basis() {
    for_all(|case| {
        let (orthonormal, lengths) = (case.invertible_polynomial(), case.standard_space());
        let norm = Norm::new(orthonormal.clone(), lengths.weights().to_vec()).unwrap();
        assert!(norm.coordinates(&orthonormal).unwrap().is_orthonormal());
        assert_eq!(norm.orthonormal_basis().unwrap(), orthonormal);
        let planted = case.planted_in(&lengths);
        let rows = case.scrambled(&planted).rows().multiply(&orthonormal).unwrap();
        let basis = norm.reduce(&rows, Form::Reduced).unwrap();
        assert_eq!(
            Vec::from_iter(basis.rows().iter().map(|b| norm.of(b).unwrap().unwrap())),
            crate::cases::lengths(&planted)
        );
        assert!(Lattice::unweighted(basis).equals(&Lattice::unweighted(rows)).unwrap());
    });
}

#[test]
fn the_example_over_the_rationals_takes_its_printed_step() {
    let example = lattice("QQ", "0, 0", "2*t + 1, 1; t^7 + 2, 2*t^6");
    assert_eq!(example.leading_matrix(&integer(0)).to_string(), "[[2, 0], [1, 0]]");
    assert!(!example.is_reduced());
    let reduction = example.algorithm_1().unwrap();
    assert_eq!(reduction.transform().to_string(), "[[1, 0], [-1/2*t^6, 1]]");
    assert_eq!(reduction.basis().to_string(), "[[2*t + 1, 1], [-1/2*t^6 + 2, 3/2*t^6]]");
    let after = with_rows(&example, reduction.basis().clone());
    assert_eq!(after.leading_matrix(&integer(0)).to_string(), "[[2, 0], [-1/2, 3/2]]");
}

#[test]
fn steps_stay_within_their_bound() {
    for_all(|case| {
        let lattice = if case.one_in(2) { case.basis() } else { case.family() };
        for reduction in [lattice.algorithm_2(), lattice.reduction(Form::Reduced)] {
            assert!(lattice.step_bound().is_none_or(|bound| BigInt::from(reduction.steps().len()) <= bound));
        }
    });
    // Three classes, three rows, and the defect 5/2.
    let example = lattice("QQ", "0, 1/2, 1/3", "0, 1, 0; 1, t^2, 0; 0, 0, 1");
    assert_eq!(
        (example.defect(), example.step_bound()),
        (Some(rational("5/2")), Some((3 * 2 + 2 * 3).into()))
    );
    assert_eq!(lattice("QQ", "0, 1/2", "1, 0; 0, 1").step_bound(), Some(2.into()));
    assert_eq!(lattice("QQ", "0", "1; t").step_bound(), None);
}

#[test]
fn heights_are_the_largest_degrees_in_lowest_terms() {
    let height = |rows| matrix(&field("QQ"), rows).height();
    assert_eq!(
        [height("0"), height("t^2/(t + 1), 1"), height("1; t/t^4"), height("(t^5 + t^4)/(t + 1)")],
        [0, 2, 3, 4]
    );
}

#[test]
fn polynomial_matrices_keep_the_bounds_on_heights() {
    for_all(|case| {
        let (t, other) = (case.invertible_polynomial(), case.invertible_polynomial());
        assert!(t.multiply(&other).unwrap().height() <= t.height() + other.height());
        let bound = case.n * t.height();
        assert!(t.determinant().unwrap().degree().unwrap().unsigned_abs() as usize <= bound);
        assert!(t.inverse().unwrap().height() <= bound);
    });
}

#[test]
fn polynomial_bases_keep_the_bound_on_the_defect() {
    for_all(|case| {
        let basis = standard_basis(case);
        assert!(basis.defect().unwrap() < integer(case.n * (2 * basis.rows().height() + 1)));
    });
}

#[test]
fn polynomial_bases_take_few_steps_and_never_grow_in_height() {
    for_all(|case| {
        let basis = standard_basis(case);
        let (steps, height) = (basis.algorithm_2().steps(), basis.rows().height());
        assert!(steps.len() <= basis.space().signature().len() * case.n * (2 * height + 2));
        assert!(case.matrix(vectors(steps)).height() <= height);
    });
}

#[test]
fn the_minima_stay_when_the_field_is_extended() {
    for (base, top) in [(0, 7), (3, 7), (6, 8)] {
        for seed in 0..5 * effort() {
            let lattice = Case::new(&FIELDS[base], 3, seed.into()).family();
            let extend = |rows: &Matrix| rows.extend_field(&FIELDS[top]).unwrap();
            let extended = Lattice::new(extend(lattice.rows()), lattice.space().weights().to_vec()).unwrap();
            assert_eq!(extended.minima(), lattice.minima());
            assert_eq!(extended.reduce(Form::Popov), extend(&lattice.reduce(Form::Popov)));
        }
    }
}

#[test]
fn families_with_no_rows_or_no_columns_have_rank_zero() {
    let qq = field("QQ");
    let no_rows = Lattice::new(Matrix::new(&qq, 2, Vec::new()).unwrap(), rationals("0, 1/2")).unwrap();
    let no_columns =
        NormedSpace::unweighted(&qq, 0).lattice(Matrix::new(&qq, 0, vec![vec![]; 2]).unwrap()).unwrap();
    for lattice in [no_rows, no_columns] {
        assert_eq!(
            (lattice.rank(), lattice.defect(), lattice.step_bound()),
            (0, Some(integer(0)), Some(0.into()))
        );
        assert!(lattice.is_reduced() && lattice.shortest_vector().is_none());
        assert_eq!(lattice.reduction(Form::Popov).transform().row_count(), 0);
        assert_eq!(lattice.ball(&integer(5)).unwrap().row_count(), 0);
    }
}
