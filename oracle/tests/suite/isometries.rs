//! Corollary 1.20 and Section 1.3: isometries, orthonormal bases and the isometry groups.

use polylat_oracle::{Form, IsometryGroup, Matrix, Norm, NormedSpace, Random};

use crate::cases::*;
use crate::reader::{field, lattice, matrix, rationals};

/// The multiplicity of each class of weights.
fn block_sizes(space: &NormedSpace) -> Vec<usize> {
    space.signature().iter().map(|r| space.quotient_dimension(r)).collect()
}

/// A space with small weights that is isometric to the given one.
fn isometric_space(case: &mut Case, space: &NormedSpace) -> NormedSpace {
    let mut weights = Vec::from_iter(space.length_classes().iter().map(|r| r + case.rational().ceil()));
    weights.rotate_left(case.random.up_to(case.n - 1));
    NormedSpace::new(&case.field, weights)
}

#[test]
fn lattices_with_equal_minima_have_an_isometry() {
    for_all(|case| {
        let lattice = case.family();
        let model = NormedSpace::new(&case.field, lattice.minima());
        let other = model.lattice(case.unimodular(model.dimension())).unwrap();
        let isometry = lattice.isometry_to(&other).unwrap().unwrap();
        assert!(with_rows(&lattice, isometry.source().clone()).equals(&lattice).unwrap());
        assert!(with_rows(&other, isometry.image().clone()).equals(&other).unwrap());
        let (x, y, a) = (case.member(&lattice), case.member(&lattice), case.polynomial().into());
        let image = |x: &[_]| isometry.apply(x).unwrap();
        assert_eq!(image(&plus(&times(&a, &x), &y)), plus(&times(&a, &image(&x)), &image(&y)));
        assert_eq!(norm(&other, &image(&x)), norm(&lattice, &x));
        assert_eq!(lattice.isometry_to(&other.twist(&integer(1))).unwrap().is_some(), lattice.rank() == 0);
    });
}

#[test]
fn spaces_with_equal_classes_have_an_isometry() {
    for_all(|case| {
        let space = case.near_space();
        let (other, x) = (isometric_space(case, &space), case.vector());
        let map = space.isometry_to(&other).unwrap().unwrap().matrix().unwrap();
        assert_eq!(other.norm(&map.combine_rows(&x).unwrap()), space.norm(&x));
        assert!(other.lattice(map).unwrap().is_isometry_from(&space));
        assert_eq!(space.isometry_to(&other.twist(&rationals("1/7")[0])), Ok(None));

        let mut norm =
            |space: &NormedSpace| Norm::new(case.unimodular(case.n), space.weights().to_vec()).unwrap();
        let (first, second) = (norm(&space), norm(&other));
        let map = first.isometry_to(&second).unwrap().unwrap();
        assert_eq!(second.of(&map.combine_rows(&x).unwrap()), first.of(&x));
    });
}

#[test]
fn an_isometry_of_spaces_names_huge_powers_without_forming_them() {
    let space = |weights| NormedSpace::new(&field("QQ"), rationals(weights));
    let isometry = space("1000000000, 1/2").isometry_to(&space("-1/2, 0")).unwrap().unwrap();
    assert_eq!(isometry.images(), [(1, 1_000_000_000.into()), (0, 1.into())]);
    assert_eq!(space("0, 0, 1/2").isometry_to(&space("0, 1/2, 1/2")), Ok(None));
}

#[test]
fn orthonormal_bases_are_reduced_with_increasing_lengths_in_the_unit_interval() {
    for_all(|case| {
        let space = case.near_space();
        let orthonormal = case.orthonormal_basis(&space);
        assert!(space.lattice(orthonormal.clone()).unwrap().is_orthonormal());
        let rows = space.lattice(case.perhaps_changed(&orthonormal)).unwrap();
        let in_range = rows.norms().iter().all(|norm| *norm > Some(integer(-1)) && *norm <= Some(integer(0)));
        assert_eq!(rows.is_orthonormal(), in_range && rows.norms().is_sorted() && rows.is_reduced());
    });
}

#[test]
fn isometries_form_a_group_that_keeps_norms() {
    for_all(|case| {
        let (space, x) = (case.space(), case.vector());
        let group = space.isometry_group();
        let (g, h) = (group.random_element(&mut case.random), group.random_element(&mut case.random));
        let inverse = group.inverse(&g).unwrap();
        assert_eq!(group.product(&g, &inverse).unwrap(), Matrix::identity(&case.field, case.n));
        let image = group.product(&g, &h).unwrap().combine_rows(&x).unwrap();
        assert_eq!(image, h.combine_rows(&g.combine_rows(&x).unwrap()).unwrap());
        assert_eq!(space.norm(&image), space.norm(&x));
    });
}

#[test]
fn random_isometries_reach_every_degree_that_the_weights_allow() {
    let space = NormedSpace::new(&field("GF(65521)"), rationals("0, -1/2, 8, 1000000000"));
    let g = space.isometry_group().random_element(&mut Random::new(1));
    let degrees = |row: usize| Vec::from_iter(g.rows()[row].iter().map(|entry| entry.degree()));
    assert_eq!(degrees(0), [Some(0), Some(0), Some(-8), None]);
    assert_eq!(degrees(1), [Some(-1), Some(0), Some(-9), None]);
    assert_eq!(degrees(2), [Some(8), Some(8), Some(0), None]);
    let group = IsometryGroup::general_linear(&field("GF(2)"), 2);
    let mut random = Random::new(1);
    let constant_terms =
        |g: Matrix| Vec::from_iter(g.rows().iter().flatten().map(|entry| entry.zero_coefficient()));
    let reached: std::collections::HashSet<_> =
        (0..100).map(|_| constant_terms(group.random_element(&mut random))).collect();
    assert_eq!(reached.len(), 6, "the order of GL_2(GF(2))");
}

#[test]
fn isometries_keep_reducedness_minima_and_defect() {
    for_all(|case| {
        let lattice = case.family();
        let g = lattice.space().isometry_group().random_element(&mut case.random);
        let image = |rows: &Matrix| with_rows(&lattice, rows.multiply(&g).unwrap());
        assert!(image(&lattice.reduce(Form::Reduced)).is_reduced() && g.rank() == case.n);
        assert_eq!(
            (image(lattice.rows()).minima(), image(lattice.rows()).defect()),
            (lattice.minima(), lattice.defect())
        );
    });
}

#[test]
fn a_map_is_an_isometry_iff_it_keeps_an_orthonormal_basis() {
    for_all(|case| {
        let space = case.near_space();
        let other = isometric_space(case, &space);
        let isometry = space.isometry_to(&other).unwrap().unwrap().matrix().unwrap();
        let map = case.perhaps_changed(&isometry);
        let is_isometry = other.lattice(map.clone()).unwrap().is_isometry_from(&space);
        for basis in [space.orthonormal_basis().unwrap(), case.orthonormal_basis(&space)] {
            assert_eq!(other.lattice(basis.multiply(&map).unwrap()).unwrap().is_orthonormal(), is_isometry);
        }
    });
}

#[test]
fn the_isometries_of_one_class_are_the_matrices_invertible_at_infinity() {
    for_all(|case| {
        let group = IsometryGroup::general_linear(&case.field, case.n);
        let g = group.random_element(&mut case.random);
        let t = case.perhaps_changed(&g);
        let integral = |t: &Matrix| t.rows().iter().flatten().all(|entry| entry.degree() <= Some(0));
        let expected = integral(&t) && t.inverse().is_ok_and(|inverse| integral(&inverse));
        let twisted = NormedSpace::unweighted(&case.field, case.n).twist(&case.rational()).isometry_group();
        assert_eq!((group.contains(&t), twisted.contains(&t)), (Ok(expected), Ok(expected)));
    });
}

#[test]
fn the_isometries_of_a_space_are_its_orthonormal_group() {
    for_all(|case| {
        let space = case.standard_space();
        let group = IsometryGroup::orthonormal(&case.field, &block_sizes(&space));
        let g = group.random_element(&mut case.random);
        let t = case.perhaps_changed(&g);
        assert_eq!(space.lattice(t.clone()).unwrap().is_isometry_from(&space), group.contains(&t).unwrap());
    });
}

#[test]
fn the_orthonormal_group_asks_for_negative_degrees_above_its_blocks() {
    let qq = field("QQ");
    let contains =
        |sizes: &[usize], rows| IsometryGroup::orthonormal(&qq, sizes).contains(&matrix(&qq, rows)).unwrap();
    assert!(contains(&[1, 1], "1, 1/t; 5, t/(t + 1)") && contains(&[2], "1, 1; 0, 1"));
    for rows in
        ["1, 1; 0, 1", "1, 0; t, 1", "1/t, 0; 0, 1", "1, 0; 0, 0", "1, 0", "1", "1, 0; 0, 1; 0, 0", "1; 0"]
    {
        assert!(!contains(&[1, 1], rows), "{rows}");
    }
    assert!(!contains(&[2], "1, 1; 1, 1 + 1/t"));
}

#[test]
fn a_basis_is_orthonormal_iff_its_transition_matrix_is() {
    for_all(|case| {
        let space = case.near_space();
        let (first, second) = (case.orthonormal_basis(&space), space.orthonormal_basis().unwrap());
        let rows = case.perhaps_changed(&first);
        let transition = rows.transition_to(&second).unwrap();
        assert_eq!(transition.multiply(&second).unwrap(), rows);
        let group = IsometryGroup::orthonormal(&case.field, &block_sizes(&space));
        assert_eq!(group.contains(&transition).unwrap(), space.lattice(rows).unwrap().is_orthonormal());
    });
}

#[test]
fn the_order_of_the_rows_is_part_of_being_orthonormal() {
    assert!(lattice("QQ", "-1/2, 0", "1, 0; 0, 1").is_orthonormal());
    assert!(!lattice("QQ", "-1/2, 0", "0, 1; 1, 0").is_orthonormal());
    assert!(lattice("QQ", "-1/2, 0", "0, 1; 1, 0").is_semi_orthonormal());
}
