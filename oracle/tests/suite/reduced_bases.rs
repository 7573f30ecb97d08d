//! Sections 1 to 1.2 and 1.4: norms, reduced bases, the two criteria, and the defect.

use std::collections::BTreeSet;

use polylat_oracle::{
    BigInt, BigRational, Claim, Form, Lattice, Matrix, NormedSpace, RationalFunction, judge,
};

use crate::cases::*;

fn reduced(lattice: &Lattice) -> Lattice {
    with_rows(lattice, lattice.reduce(Form::Reduced))
}

/// A basis that is reduced about half the time.
fn basis_reduced_or_not(case: &mut Case, space: &NormedSpace) -> Lattice {
    let planted = case.planted_in(space);
    if case.one_in(2) { planted } else { case.scrambled(&planted) }
}

/// The rows whose lengths are congruent to r.
fn piece(lattice: &Lattice, r: &BigRational) -> Lattice {
    let rows = lattice.rows().rows().iter().filter(|b| (norm(lattice, b).unwrap() - r).is_integer());
    with_vectors(lattice, rows.cloned())
}

#[test]
fn norms_satisfy_the_axioms() {
    for_all(|case| {
        let (space, x, y, a) = (case.space(), case.vector(), case.vector(), case.function());
        let norm = |x: &[RationalFunction]| space.norm(x).unwrap();
        let (sum, longer) = (norm(&plus(&x, &y)), norm(&x).max(norm(&y)));
        assert!(sum == longer || (sum < longer && norm(&x) == norm(&y)));
        assert_eq!(
            norm(&times(&a, &x)),
            norm(&x).zip(a.degree()).map(|(norm, degree)| norm + integer(degree))
        );
        assert_eq!(norm(&x).is_none(), x.iter().all(RationalFunction::is_zero));
    });
}

#[test]
fn orthogonal_sums_take_the_larger_norm_and_join_the_minima() {
    for_all(|case| {
        let (first, second) = (case.family(), case.family());
        let (x, y) = (case.member(&first), case.member(&second));
        let (sum, pair) = (first.orthogonal_sum(&second).unwrap(), [x.clone(), y.clone()].concat());
        assert_eq!(norm(&sum, &pair), norm(&first, &x).max(norm(&second, &y)));
        assert!(sum.contains(&pair).unwrap());
        let mut minima = [first.minima(), second.minima()].concat();
        minima.sort();
        assert_eq!(sum.minima(), minima);
    });
}

#[test]
fn twists_shift_the_minima_and_keep_the_rest() {
    for_all(|case| {
        let (lattice, r) = (case.family(), case.rational());
        let twist = lattice.twist(&r);
        assert_eq!(twist.minima(), Vec::from_iter(lattice.minima().iter().map(|minimum| minimum + &r)));
        assert_eq!(
            (twist.defect(), twist.reduce(Form::Popov)),
            (lattice.defect(), lattice.reduce(Form::Popov))
        );
    });
}

#[test]
fn reduced_rows_satisfy_the_definition_and_others_break_it() {
    for_all(|case| {
        let lattice = case.family();
        match lattice.shortening_combination() {
            Some(a) => {
                let (norm, longest) = norm_and_longest_term(&lattice, &as_functions(&a));
                assert!(norm < longest && !lattice.is_reduced());
            }
            None => assert!(lattice.is_reduced()),
        }
        let basis = reduced(&lattice);
        let (norm, longest) = norm_and_longest_term(&basis, &case.list(basis.rank(), Case::function));
        assert_eq!(norm, longest);
    });
}

#[test]
fn reduced_rows_are_independent_and_stay_reduced_when_scaled() {
    for_all(|case| {
        let basis = reduced(&case.family());
        assert_eq!(basis.rows().rank(), basis.rows().row_count());
        let scaled = basis.rows().rows().iter().map(|b| times(&case.nonzero_function(), b));
        assert!(with_vectors(&basis, scaled).is_reduced());
    });
}

#[test]
fn a_basis_is_reduced_iff_its_coordinates_are_an_isometry() {
    for_all(|case| {
        let space = case.space();
        let basis = basis_reduced_or_not(case, &space);
        let model = NormedSpace::new(&case.field, basis.norms().into_iter().flatten().collect());
        let a = basis.shortening_combination().map_or_else(|| case.vector(), |a| as_functions(&a));
        let keeps_the_norm = model.norm(&a).unwrap() == norm(&basis, &basis.rows().combine_rows(&a).unwrap());
        assert_eq!(
            (keeps_the_norm, basis.is_isometry_from(&model)),
            (basis.is_reduced(), basis.is_reduced())
        );
        let sum_of_twists = model.lattice(Matrix::identity(&case.field, case.n)).unwrap();
        assert_eq!(basis.isometry_to(&sum_of_twists).unwrap().is_some(), basis.is_reduced());
    });
}

#[test]
fn norms_fall_in_the_finitely_many_classes_of_a_reduced_basis() {
    for_all(|case| {
        let basis = reduced(&case.basis());
        let signature = basis.space().signature();
        assert_eq!(signature, Vec::from_iter(lengths(&basis).iter().map(class).collect::<BTreeSet<_>>()));
        assert!(norm(&basis, &case.vector()).is_none_or(|r| signature.contains(&class(&r))));
    });
}

#[test]
fn planted_minima_are_found() {
    for_all(|case| {
        let space = case.space();
        let planted = case.planted_in(&space);
        let scrambled = case.scrambled(&planted);
        assert_eq!((scrambled.minima(), scrambled.rank()), (lengths(&planted), case.n));
        assert_eq!(norm(&planted, &scrambled.shortest_vector().unwrap()).as_ref(), lengths(&planted).first());
        assert_eq!(scrambled.volume(), planted.volume_of_rows());
    });
}

#[test]
fn a_ball_has_the_stated_basis() {
    for_all(|case| {
        let space = case.near_space();
        let lattice = case.family_in(&space);
        let x = case.member(&lattice);
        let radius = norm(&lattice, &x).unwrap_or_default();
        let (ball, dimension) = (lattice.ball(&radius).unwrap(), lattice.ball_dimension(&radius));
        assert_eq!(dimension, ball.row_count().into());
        let claim = |vectors| {
            Claim::new(lattice.reduce(Form::Reduced)).with_ball(radius.clone(), None, Some(vectors))
        };
        assert_eq!(judge(&lattice, &claim(ball.clone())).unwrap(), []);
        // The vector x lies in the ball, so it depends on that basis over k.
        let reasons = judge(&lattice, &claim(ball.stack(&case.matrix(vec![x.clone()])).unwrap())).unwrap();
        assert_eq!(format!("{reasons:?}").contains("Dependent"), norm(&lattice, &x).is_some());
    });
}

#[test]
fn independent_vectors_attain_the_minima_iff_they_are_a_reduced_basis() {
    for_all(|case| {
        let basis = reduced(&case.basis());
        let rows =
            basis.rows().rows().iter().map(|b| if case.one_in(3) { case.member(&basis) } else { b.clone() });
        let chosen = with_vectors(&basis, rows);
        if chosen.rank() == case.n {
            assert!(lengths(&chosen).iter().zip(basis.minima()).all(|(length, minimum)| *length >= minimum));
            assert_eq!(
                lengths(&chosen) == basis.minima(),
                chosen.is_reduced() && chosen.equals(&basis).unwrap()
            );
        }
    });
}

#[test]
fn a_basis_is_reduced_iff_each_piece_is() {
    for_all(|case| {
        let space = case.space();
        let basis = basis_reduced_or_not(case, &space);
        assert_eq!(basis.is_reduced(), space.signature().iter().all(|r| piece(&basis, r).is_reduced()));
    });
}

#[test]
fn the_zero_coefficient_is_the_nearest_constant() {
    for_all(|case| {
        let a = case.function().divide(&case.nonzero_function()).unwrap();
        match a.zero_coefficient() {
            Some(constant) => assert!((&a - RationalFunction::from(constant)).degree() < Some(0)),
            None => assert!(a.degree() > Some(0)),
        }
    });
}

#[test]
fn the_reduction_map_is_linear_and_kills_the_shorter_vectors() {
    for_all(|case| {
        let (space, x, y) = (case.space(), case.vector(), case.vector());
        let Some(r) = space.norm(&x).unwrap().max(space.norm(&y).unwrap()) else { return };
        let red = |x: &[RationalFunction]| space.reduction_map(&r, x).unwrap();
        let c = case.random.element(&case.field);
        let combined = Vec::from_iter(red(&x).iter().zip(red(&y)).map(|(x, y)| x * &c + y));
        assert_eq!(red(&plus(&times(&c.into(), &x), &y)), combined);
        assert_eq!(red(&x).iter().all(|c| c.is_zero()), space.norm(&x).unwrap() < Some(r.clone()));
    });
}

#[test]
fn a_basis_is_reduced_iff_its_images_are_bases_of_each_quotient() {
    for_all(|case| {
        let space = case.near_space();
        let basis = basis_reduced_or_not(case, &space);
        let mut all_independent = true;
        for r in space.signature() {
            let scaled = normalised(&piece(&basis, &r));
            let images = scaled.rows().rows().iter().map(|b| space.reduction_map(&r, b).unwrap()).collect();
            let images = Matrix::new(&case.field, space.quotient_dimension(&r), images).unwrap();
            all_independent &= images.rank() == images.row_count();
            assert!(images.is_square() || !basis.is_reduced());
        }
        assert_eq!(all_independent, basis.is_reduced());
    });
}

#[test]
fn a_basis_is_reduced_iff_its_leading_matrices_have_full_rank() {
    for_all(|case| {
        for space in [case.space(), case.space().rounded().twist(&case.rational())] {
            let basis = basis_reduced_or_not(case, &space);
            let full = |r: &BigRational| basis.leading_matrix(r).rank() == space.quotient_dimension(r);
            assert_eq!(space.signature().iter().all(full), basis.defect() == Some(integer(0)));
        }
    });
}

#[test]
fn full_lattices_in_one_space_share_the_classes_of_their_minima() {
    for_all(|case| {
        let basis = case.basis();
        let mut classes = Vec::from_iter(basis.minima().iter().map(class));
        classes.sort();
        assert_eq!(classes, basis.space().length_classes());
    });
}

#[test]
fn the_determinant_degree_does_not_depend_on_the_orthonormal_basis() {
    for_all(|case| {
        let space = case.near_space();
        let (basis, orthonormal) =
            (space.lattice(case.invertible()).unwrap(), case.orthonormal_basis(&space));
        let determinant = basis.rows().transition_to(&orthonormal).unwrap().determinant().unwrap();
        assert_eq!(basis.determinant_degree(), determinant.degree().unwrap().into());
        assert_eq!(space.volume(), with_rows(&basis, orthonormal).volume_of_rows());
    });
}

#[test]
fn the_defect_is_the_gap_in_hadamards_inequality() {
    for_all(|case| {
        let basis = case.basis();
        let gap = basis.volume_of_rows() - basis.space().volume() - basis.determinant_degree();
        assert!(gap >= integer(0));
        assert_eq!(basis.defect(), Some(gap));
    });
}

#[test]
fn the_defect_bounds_how_far_a_combination_falls() {
    for_all(|case| {
        let basis = case.basis();
        for a in basis.reduction(Form::Reduced).transform().rows().iter().chain([&case.vector()]) {
            let (norm, longest) = norm_and_longest_term(&basis, a);
            assert!(longest <= norm.map(|norm| norm + basis.defect().unwrap()));
        }
    });
}

#[test]
fn the_defect_vanishes_exactly_on_reduced_rows() {
    for_all(|case| {
        let lattice = case.family();
        assert_eq!(lattice.defect().is_none(), lattice.rows().rank() < lengths(&lattice).len());
        assert_eq!(lattice.defect() == Some(integer(0)), lattice.shortening_combination().is_none());
        let basis = reduced(&lattice);
        assert_eq!(basis.defect(), Some(integer(0)));
        let ceilings: BigInt = lengths(&basis).iter().map(|length| length.ceil().to_integer()).sum();
        assert_eq!(lattice.determinant_degree(), ceilings);
    });
}
