//! Section 2.4: equivalent norms, and semi-reduced and semi-orthonormal bases.

use polylat_oracle::{BigRational, Form, IsometryGroup, Matrix, Norm, NormedSpace, RationalFunction};

use crate::cases::*;

fn ceiling(norm: Option<BigRational>) -> Option<BigRational> {
    norm.map(|norm| norm.ceil())
}

/// A random semi-orthonormal basis of a space with small weights.
fn semi_orthonormal_basis(case: &mut Case, space: &NormedSpace) -> Matrix {
    case.orthonormal_basis(&space.rounded())
}

/// A norm that is equivalent to that of the space.
fn equivalent_norm(case: &mut Case, space: &NormedSpace) -> Norm {
    let mut basis = space.orthonormal_basis().unwrap().into_rows();
    basis.rotate_left(1);
    basis[0] = basis[1..].iter().fold(basis[0].clone(), |sum, b| plus(&sum, b));
    Norm::new(case.matrix(basis), case.standard_space().weights().to_vec()).unwrap()
}

/// A norm that is equivalent to that of the space, or nearly so.
fn nearby_norm(case: &mut Case, space: &NormedSpace) -> Norm {
    let basis = equivalent_norm(case, space).orthonormal_basis().unwrap();
    let mut lengths = case.standard_space().weights().to_vec();
    lengths[0] += integer([0, 0, 0, 1, -1][case.random.up_to(4)]);
    Norm::new(case.perhaps_changed(&basis), lengths).unwrap_or(space.into())
}

#[test]
fn equivalence_of_norms_is_an_equivalence_relation() {
    for_all(|case| {
        let space = case.near_space();
        let (first, second, third) =
            (Norm::from(&space), equivalent_norm(case, &space), nearby_norm(case, &space));
        let equivalent = |a: &Norm, b: &Norm| a.is_equivalent(b).unwrap();
        assert!(
            equivalent(&third, &third) && equivalent(&first, &second) && equivalent(&third, &third.rounded())
        );
        assert_eq!(equivalent(&first, &third), equivalent(&third, &second));
        let x = case.vector();
        assert_eq!(third.rounded().of(&x).unwrap(), ceiling(third.of(&x).unwrap()));
        assert_eq!(space.rounded().norm(&x).unwrap(), ceiling(second.of(&x).unwrap()));
    });
}

#[test]
fn norms_are_equivalent_iff_the_transition_is_invertible_at_infinity() {
    for_all(|case| {
        let space = case.near_space();
        let other = nearby_norm(case, &space);
        let transition =
            semi_orthonormal_basis(case, &space).transition_to(&other.orthonormal_basis().unwrap());
        let invertible = IsometryGroup::general_linear(&case.field, case.n).contains(&transition.unwrap());
        assert_eq!(Norm::from(&space).is_equivalent(&other), invertible);
    });
}

#[test]
fn semi_orthonormal_coordinates_give_the_rounded_norm_and_the_unit_ball() {
    for_all(|case| {
        let space = case.near_space();
        let basis = semi_orthonormal_basis(case, &space);
        let rows = space.lattice(case.perhaps_changed(&basis)).unwrap();
        let formula_holds = |a: &Vec<RationalFunction>| {
            let largest_degree = a.iter().filter_map(RationalFunction::degree).max().map(integer);
            ceiling(norm(&rows, &rows.rows().combine_rows(a).unwrap())) == largest_degree
        };
        // If the formula fails at all, it fails on a row or on a shortening combination.
        let mut probes = Matrix::identity(&case.field, case.n).into_rows();
        probes.extend(rows.rounded().shortening_combination().map(|a| as_functions(&a)));
        probes.push(case.vector());
        assert_eq!(rows.is_semi_orthonormal(), probes.iter().all(formula_holds));
    });
}

#[test]
fn every_basis_of_the_unit_ball_is_semi_orthonormal() {
    for_all(|case| {
        let space = case.near_space();
        let change = IsometryGroup::general_linear(&case.field, case.n).random_element(&mut case.random);
        let basis = space.lattice(change.multiply(&space.orthonormal_basis().unwrap()).unwrap()).unwrap();
        assert!(basis.is_semi_orthonormal());
        let a = case.vector();
        let in_ball = norm(&basis, &basis.rows().combine_rows(&a).unwrap()) <= Some(integer(0));
        assert_eq!(in_ball, a.iter().all(|a| a.degree() <= Some(0)));
    });
}

#[test]
fn semi_reduced_rows_satisfy_the_definition() {
    for_all(|case| {
        let lattice = case.family();
        let semi = with_rows(&lattice, lattice.reduce(Form::Semi));
        for a in [
            case.list(semi.rank(), Case::function),
            semi.shortening_combination().map_or(case.polynomials(semi.rank()), |a| as_functions(&a)),
        ] {
            let (norm, longest) = norm_and_longest_term(&semi, &a);
            assert_eq!(ceiling(norm), ceiling(longest));
        }
        assert!(with_rows(&lattice, lattice.reduce(Form::Reduced)).is_semi_reduced());
        assert_eq!(lattice.is_semi_reduced(), lattice.reduction(Form::Semi).steps().is_empty());
    });
}

#[test]
fn semi_reduced_bases_scale_to_semi_orthonormal_ones_and_serve_every_equivalent_norm() {
    for_all(|case| {
        let space = case.near_space();
        let basis = space.lattice(case.invertible_polynomial()).unwrap();
        let other = equivalent_norm(case, &space);
        for rows in [with_rows(&basis, basis.reduce(Form::Semi)), basis] {
            assert_eq!(normalised(&rows).is_semi_orthonormal(), rows.is_semi_reduced());
            assert_eq!(other.coordinates(rows.rows()).unwrap().is_semi_reduced(), rows.is_semi_reduced());
        }
    });
}

#[test]
fn norms_are_equivalent_iff_they_have_the_same_integer_balls() {
    for_all(|case| {
        let (space, rows) = (case.near_space(), case.unimodular(case.n));
        let norms = [Norm::from(&space), nearby_norm(case, &space)];
        let within = |norm: &Norm, vectors: &Matrix, r: &BigRational| {
            vectors.rows().iter().all(|x| norm.of(x).unwrap() <= Some(r.clone()))
        };
        // The balls of one norm lie in those of the other if its basis vectors do, each at its own radius.
        let balls_inside = |a: &Norm, b: &Norm| {
            let basis = a.reduce(&rows, Form::Semi).unwrap();
            basis
                .rows()
                .iter()
                .all(|x| within(b, &case.matrix(vec![x.clone()]), &a.of(x).unwrap().unwrap().ceil()))
        };
        let unit_ball_inside = |a: &Norm, b: &Norm| within(b, &a.orthonormal_basis().unwrap(), &integer(0));
        let [a, b] = &norms;
        let equivalent = a.is_equivalent(b).unwrap();
        assert_eq!(balls_inside(a, b) && balls_inside(b, a), equivalent);
        assert_eq!(unit_ball_inside(a, b) && unit_ball_inside(b, a), equivalent);
        let rounded_minima = |norm: &Norm| {
            Vec::from_iter(norm.coordinates(&rows).unwrap().minima().iter().map(BigRational::ceil))
        };
        assert!(!equivalent || rounded_minima(a) == rounded_minima(b));
    });
}

#[test]
fn a_semi_reduced_basis_has_a_defect_below_the_dimension() {
    for_all(|case| {
        let lattice = case.family();
        let semi = with_rows(&lattice, lattice.reduce(Form::Semi));
        assert!(semi.defect().unwrap() < integer(case.n));
        assert_eq!(lengths(&semi.rounded()), Vec::from_iter(lattice.minima().iter().map(BigRational::ceil)));
    });
}
