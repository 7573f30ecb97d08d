//! The Popov form, membership, closest vectors, and the modules that equations define.

use polylat_oracle::{Form, Lattice, Matrix, Polynomial, PopovCondition, RationalFunction};

use crate::cases::*;
use crate::reader::{field, lattice, matrix, rational, rationals, vector};

#[test]
fn the_popov_form_depends_only_on_the_lattice() {
    for_all(|case| {
        let lattice = case.family();
        let reduction = lattice.reduction(Form::Popov);
        let popov = with_rows(&lattice, reduction.basis().clone());
        assert_eq!(case.scrambled(&lattice).reduce(Form::Popov), *popov.rows());
        assert_eq!(reduction.transform().multiply(lattice.rows()).unwrap(), *popov.rows());
        assert!(popov.is_reduced() && popov.equals(&lattice).unwrap());
        let x = case.vector();
        let larger = with_rows(&lattice, lattice.rows().stack(&case.matrix(vec![x.clone()])).unwrap());
        assert_eq!(larger.equals(&lattice), lattice.contains(&x));
        assert_eq!(lattice.equals(&larger), lattice.contains(&x));
    });
}

#[test]
fn each_condition_of_the_popov_form_has_its_fault() {
    let fault = |weights, rows| {
        lattice("QQ", weights, rows).popov_fault().map(|f| (f.condition, f.row, f.column, f.pivot_row))
    };
    assert_eq!(fault("0, 0", "1, t; 0, 0; t, 1"), None);
    assert_eq!(fault("0, 0", "1, t; 0, 0; t, t"), Some((PopovCondition::DistinctPivots, 2, 1, 0)));
    assert_eq!(fault("1/2, 0", "1, t; 0, 0; t, t"), Some((PopovCondition::HighestInColumn, 2, 1, 0)));
    assert_eq!(fault("0, 0", "1, t; 2*t, 1"), Some((PopovCondition::MonicPivot, 1, 0, 1)));
    assert_eq!(fault("0, 0", "1/t, 0; 1/(t + 1), 1"), Some((PopovCondition::HighestInColumn, 1, 0, 0)));
    assert_eq!(fault("0, 0", "1/t, 0; 1/(t^2 + 1), 1"), None);
}

#[test]
fn membership_is_having_polynomial_coordinates() {
    for_all(|case| {
        let lattice = case.family();
        let basis = lattice.reduce(Form::Reduced);
        let member = case.member(&lattice);
        for x in [times(&case.function(), &member), case.vector(), member] {
            let over_k = basis.solve_left(&case.matrix(vec![x.clone()])).unwrap();
            let expected = over_k.is_some_and(|coordinates| coordinates.to_polynomials().is_some());
            assert_eq!(lattice.contains(&x), Ok(expected));
            let combination = lattice
                .coordinates(&x)
                .unwrap()
                .map(|a| lattice.rows().combine_rows(&as_functions(&a)).unwrap());
            assert_eq!(combination, expected.then_some(x));
        }
    });
}

#[test]
fn the_closest_vector_depends_only_on_the_lattice_and_moves_with_the_target() {
    for_all(|case| {
        let (lattice, target) = (case.family(), case.vector());
        let (closest, shift) = (lattice.closest_vector(&target).unwrap(), case.member(&lattice));
        assert_eq!(closest.distance, norm(&lattice, &minus(&target, &closest.vector)));
        let moved = case.scrambled(&lattice).closest_vector(&plus(&target, &shift)).unwrap();
        assert_eq!(moved.vector, plus(&closest.vector, &shift));
        assert!(closest.distance <= norm(&lattice, &minus(&target, &shift)));
    });
}

#[test]
fn a_target_outside_the_span_has_a_closest_vector() {
    let line = lattice("QQ", "0, 1/2", "t, 1");
    let closest = line.closest_vector(&vector(line.field(), "t^3 + 1/t, t^2 + t")).unwrap();
    assert_eq!((closest.vector, closest.distance), (vector(line.field(), "t^3, t^2"), Some(rational("3/2"))));
}

/// Whether each column of v * f is a polynomial multiple of its modulus.
fn is_relation(v: &[RationalFunction], f: &Matrix, moduli: &[Polynomial]) -> bool {
    let divides = |(x, modulus): (&RationalFunction, &Polynomial)| {
        x.is_zero()
            || x.divide(&modulus.clone().into()).is_ok_and(|quotient| quotient.as_polynomial().is_some())
    };
    f.combine_rows(v).unwrap().iter().zip(moduli).all(divides)
}

#[test]
fn relations_are_all_the_solutions() {
    for_all(|case| {
        let columns = case.random.up_to(2);
        let rows = case.list(case.n, |case| case.list(columns, Case::function));
        let (f, moduli) =
            (Matrix::new(&case.field, columns, rows).unwrap(), case.list(columns, Case::polynomial));
        let relations = Lattice::relations(&f, &moduli, case.space().weights().to_vec()).unwrap();
        assert!(relations.rows().to_polynomials().is_some());
        assert!(relations.rows().rows().iter().all(|v| is_relation(v, &f, &moduli)));
        for _ in 0..8 {
            let v = case.polynomials(case.n);
            assert_eq!(relations.contains(&v).unwrap(), is_relation(&v, &f, &moduli));
        }
    });
}

#[test]
fn approximants_have_the_index_that_linear_algebra_gives() {
    for_all(|case| {
        let orders = case.list(2, |case| case.random.up_to(4));
        let rows = case.list(case.n, |case| case.polynomials(2));
        let f = Matrix::new(&case.field, 2, rows).unwrap();
        let approximants = Lattice::approximants(&f, &orders, vec![integer(0); case.n]).unwrap();
        let low_coefficients = |v: &[RationalFunction]| {
            let product = f.combine_rows(v).unwrap();
            Vec::from_iter(
                (0..2)
                    .flat_map(|j| (0..orders[j]).map(move |d| (j, d)))
                    .map(|(j, d)| product[j].numerator().coefficient(d)),
            )
        };
        assert!(approximants.rows().rows().iter().flat_map(|v| low_coefficients(v)).all(|c| c.is_zero()));
        // The index of the module is the rank over k of the map whose kernel it is.
        let units = <Matrix>::identity(&case.field, case.n).into_rows();
        let monomials = (0..4).flat_map(|d| {
            units.iter().map(move |e| times(&RationalFunction::power_of_t(e[0].field(), d), e))
        });
        let map =
            Matrix::new(&case.field, orders.iter().sum(), monomials.map(|v| low_coefficients(&v)).collect())
                .unwrap();
        assert_eq!((approximants.rank(), approximants.determinant_degree()), (case.n, map.rank().into()));
    });
}

#[test]
fn approximants_of_a_power_series_hold_its_pade_approximant() {
    let qq = field("QQ");
    let approximants =
        Lattice::approximants(&matrix(&qq, "1/(1 - t - t^2); -1"), &[9], rationals("0, 0")).unwrap();
    assert_eq!(approximants.reduce(Form::Popov).rows()[0], vector(&qq, "t^2 + t - 1, -1"));
}

#[test]
fn the_kernel_is_saturated() {
    for_all(|case| {
        let f = case.family().rows().clone();
        let kernel = Lattice::left_kernel(&f, case.list(f.row_count(), Case::rational)).unwrap();
        assert_eq!(
            (kernel.rank(), kernel.rows().multiply(&f).unwrap().rank()),
            (f.row_count() - f.rank(), 0)
        );
        // It holds every polynomial vector of its span exactly when its columns generate all of k[t]^rank.
        assert_eq!(Lattice::unweighted(kernel.rows().transpose()).minima(), vec![integer(0); kernel.rank()]);
    });
}
