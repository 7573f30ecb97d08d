//! The bare definitions, by listing vectors over GF(2) and GF(3).

use polylat_oracle::{Field, Lattice, Matrix, NormedSpace, Polynomial, RationalFunction};

use crate::cases::*;
use crate::reader::{field, rationals};

/// Every list of `length` items.
fn lists<T: Clone>(items: &[T], length: usize) -> Vec<Vec<T>> {
    let extend =
        |list: &Vec<T>| Vec::from_iter(items.iter().map(|item| [list.clone(), vec![item.clone()]].concat()));
    (0..length).fold(vec![Vec::new()], |lists, _| lists.iter().flat_map(extend).collect())
}

/// Every polynomial of degree at most `degree` over a prime field.
fn polynomials(field: &Field, degree: usize) -> Vec<RationalFunction> {
    let residues = Vec::from_iter(0..i64::try_from(field.characteristic()).unwrap());
    lists(&residues, degree + 1)
        .iter()
        .map(|coefficients| Polynomial::from_integers(field, coefficients).into())
        .collect()
}

/// Runs a check on bases of the plane over GF(2) of degree at most 2, with a list of the combinations whose
/// coefficients have degree at most 3. By Cramer's rule, the list holds every vector of the lattice whose degree is
/// at most 1 or at most that of the determinant.
fn for_small_bases(check: impl Fn(&mut Case, &Lattice, &[Vec<RationalFunction>])) {
    let gf2 = field("GF(2)");
    let coefficients = lists(&polynomials(&gf2, 3), 2);
    for seed in 0..25 * effort() {
        let mut case = Case::new(&gf2, 2, seed.into());
        let rows = case.list(2, |case| case.polynomials(2));
        let lattice = case.standard_space().lattice(case.matrix(rows)).unwrap();
        if lattice.rows().rank() == 2 {
            let vectors =
                Vec::from_iter(coefficients.iter().map(|a| lattice.rows().combine_rows(a).unwrap()));
            check(&mut case, &lattice, &vectors);
        }
    }
}

#[test]
fn minima_are_the_least_lengths_of_independent_vectors() {
    for_small_bases(|case, lattice, vectors| {
        let length = |x: &&Vec<RationalFunction>| norm(lattice, x);
        let first = vectors.iter().filter(|x| length(x).is_some()).min_by_key(length).unwrap();
        let independent = |x: &&Vec<_>| case.matrix(vec![first.clone(), x.to_vec()]).rank() == 2;
        let second = vectors.iter().filter(independent).min_by_key(length).unwrap();
        assert_eq!(lattice.minima(), [length(&first).unwrap(), length(&second).unwrap()]);
    });
}

#[test]
fn balls_are_finite_and_of_the_stated_dimension() {
    for_small_bases(|_, lattice, vectors| {
        for radius in rationals("-1, -1/2, -1/3, 0, 1/2, 1") {
            let count = vectors.iter().filter(|x| norm(lattice, x) <= Some(radius.clone())).count();
            assert_eq!(lattice.ball_dimension(&radius), count.ilog2().into());
        }
    });
}

#[test]
fn no_vector_is_closer_than_the_closest() {
    for_small_bases(|case, lattice, vectors| {
        let target = case.list(2, |case| case.function() * RationalFunction::power_of_t(&case.field, -1));
        let least = vectors.iter().map(|x| norm(lattice, &minus(&target, x))).min().unwrap();
        assert_eq!(lattice.closest_vector(&target).unwrap().distance, least);
    });
}

#[test]
fn the_order_of_an_isometry_group_is_the_count_of_its_matrices() {
    let cases = [
        ("GF(2)", 2, "0, 0"),
        ("GF(2)", 2, "0, 2"),
        ("GF(2)", 2, "3/2, 0"),
        ("GF(3)", 0, "1/2, 1/2"),
        ("GF(3)", 0, "0, 1/3"),
        ("GF(2)", 0, "0, 0, 0"),
        ("GF(2)", 0, "0, 1/2, 1/2"),
        ("GF(2)", 0, "0, 0, 1/2"),
    ];
    for (name, degree, weights) in cases {
        let space = NormedSpace::new(&field(name), rationals(weights));
        let (k, n) = (space.field(), space.dimension());
        // An isometry of the lattice k[t]^n is a polynomial isometry of its space, since its determinant has degree 0.
        let vectors = lists(&polynomials(k, degree), n);
        let matrices = lists(&vectors, n).into_iter().map(|rows| Matrix::new(k, n, rows).unwrap());
        let count = matrices.filter(|t| space.lattice(t.clone()).unwrap().is_isometry_from(&space)).count();
        let order = space.lattice(Matrix::identity(k, n)).unwrap().isometry_group_order().unwrap();
        assert_eq!(order.value(), Ok(count.into()), "{name} with the weights {weights}");
    }
}
