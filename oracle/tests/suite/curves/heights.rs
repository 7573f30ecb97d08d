//! Section 4: Hermite bases, and the bounds on heights.

use polylat_oracle::{Function, FunctionField, Ideal, Lattice, Matrix, Polynomial, RationalFunction, Side};

use super::reader;
use super::samples::*;
use crate::cases::{for_all, integer};

/// |a| on the finite side, and v_inf(a) on the infinite side.
fn size(side: Side, degree: i64) -> i64 {
    if side == Side::Finite { degree } else { -degree }
}

fn index(curve: &FunctionField, side: Side, module: &[Function], other: &[Function]) -> i64 {
    size(side, curve.index_degree(module, other).unwrap())
}

/// delta or delta_inf of Lemma 4.10.
fn delta(curve: &FunctionField, side: Side) -> i64 {
    size(side, curve.discriminant(side).degree().unwrap())
}

fn lies_in_ring(side: Side, a: &RationalFunction) -> bool {
    if side == Side::Finite { a.as_polynomial().is_some() } else { a.degree() <= Some(0) }
}

/// The transition matrix from the Hermite basis to the powers of theta or theta_inf.
pub fn hermite_matrix(curve: &FunctionField, ideal: &Ideal) -> Matrix {
    curve.transition_matrix(&ideal.hermite_basis(), &curve.equation_order(ideal.side())).unwrap()
}

/// The monic g of least degree for which g T is polynomial.
fn denominator(matrix: &Matrix) -> Polynomial {
    matrix.rows().iter().flatten().fold(Polynomial::one(matrix.field()), |g, a| g.lcm(a.denominator()))
}

#[test]
fn the_discriminant_has_its_usual_sign() {
    // That of y^n + a is (-1)^(n(n-1)/2) n^n a^(n-1).
    for (n, discriminant) in (1..).zip(["1", "-4*t", "-27*t^2", "256*t^3", "3125*t^4", "-46656*t^5"]) {
        let curve = reader::curve("QQ", &format!("y^{n} + x"));
        assert_eq!(curve.discriminant(Side::Finite).to_string(), discriminant);
    }
}

#[test]
fn the_star_of_an_ideal_has_minus_the_absolute_exponents() {
    for_all_divisors(|_, Sample { curve, terms, divisor }| {
        let changed = |f: fn(i64) -> i64| {
            divisor_of(curve, &Vec::from_iter(terms.iter().map(|(p, a)| (p.clone(), f(*a)))))
        };
        let (star, positive, negative) = (changed(i64::abs), changed(|a| a.max(0)), changed(|a| a.min(0)));
        assert_eq!(divisor.height() as i64, star.degree());
        assert_eq!(divisor.height() == 0, *divisor == curve.zero_divisor());
        for side in SIDES {
            assert_eq!(divisor.ideal(side).star(), *star.ideal(side));
            assert_eq!(
                divisor.ideal(side).parts(),
                (positive.ideal(side).clone(), negative.ideal(side).clone())
            );
        }
    });
}

#[test]
fn the_height_of_an_ideal_is_at_most_its_absolute_height() {
    for_all_divisors(|_, Sample { curve, divisor, .. }| {
        for side in SIDES {
            let ideal = divisor.ideal(side);
            let over_maximal = index(curve, side, &ideal.star().basis(), &curve.maximal_order(side).basis());
            let twice_the_middle = 2 * over_maximal + delta(curve, side);
            let over_equation = index(curve, side, &ideal.star().basis(), &curve.equation_order(side));
            assert_eq!(ideal.height() as i64, over_equation);
            assert!(2 * ideal.height() as i64 <= twice_the_middle);
            assert!(twice_the_middle <= 2 * ideal.absolute_height() as i64);
        }
    });
}

#[test]
fn the_heights_of_the_two_parts_are_within_the_absolute_height() {
    for_all_divisors(|_, Sample { divisor, .. }| {
        for ideal in SIDES.map(|side| divisor.ideal(side)) {
            let (negative, positive) = ideal.parts();
            assert!(negative.height() + positive.height() <= ideal.absolute_height());
        }
    });
}

#[test]
fn a_hermite_basis_is_a_basis_in_normal_form() {
    for_all_divisors(|_, Sample { curve, divisor, .. }| {
        for side in SIDES {
            let (ideal, n) = (divisor.ideal(side), curve.degree());
            let change = curve.transition_matrix(&ideal.hermite_basis(), &ideal.basis()).unwrap();
            assert!(change.rows().iter().flatten().all(|a| lies_in_ring(side, a)));
            assert_eq!(change.determinant().unwrap().degree(), Some(0));

            // These conditions leave a module only one basis.
            let t = hermite_matrix(curve, ideal);
            let is_power_of_t =
                |f: &Polynomial| *f == Polynomial::monomial(curve.field().one(), f.degree().unwrap());
            for (i, j) in (0..n).flat_map(|i| (0..n).map(move |j| (i, j))) {
                let ratio = t[(i, j)].divide(&t[(j, j)]).unwrap();
                assert!(match side {
                    _ if i < j => ratio.is_zero(),
                    Side::Finite if i == j => t[(j, j)].leading_coefficient().is_one(),
                    Side::Finite => ratio.degree() < Some(0),
                    Side::Infinite if i == j =>
                        is_power_of_t(t[(j, j)].numerator()) && is_power_of_t(t[(j, j)].denominator()),
                    Side::Infinite => ratio.as_polynomial().is_some_and(|f| f.coefficient(0).is_zero()),
                });
            }
        }
    });
}

#[test]
fn elementary_divisors_divide_each_other_and_give_the_quotient() {
    for_all_divisors(|_, Sample { curve, divisor, .. }| {
        for side in SIDES {
            let ideal = divisor.ideal(side);
            let (d, t) = (ideal.elementary_divisors(), hermite_matrix(curve, ideal));
            assert!(d.windows(2).all(|pair| lies_in_ring(side, &pair[0].divide(&pair[1]).unwrap())));
            // So T is diag(d) times a unimodular matrix, and the quotient by I is the sum of the R/d_i.
            assert!(
                t.rows()
                    .iter()
                    .zip(&d)
                    .all(|(row, d)| row.iter().all(|a| lies_in_ring(side, &a.divide(d).unwrap())))
            );
            let degree: i64 = d.iter().map(|d| d.degree().unwrap()).sum();
            assert_eq!(curve.index_degree(&curve.equation_order(side), &ideal.basis()), Ok(degree));
        }
    });
}

#[test]
fn the_absolute_height_bounds_the_entries_of_a_hermite_basis() {
    for_all_divisors(|_, Sample { curve, divisor, .. }| {
        for side in SIDES {
            let (t, bound) =
                (hermite_matrix(curve, divisor.ideal(side)), divisor.ideal(side).absolute_height());
            let degrees = t.rows().iter().flatten().filter_map(RationalFunction::degree);
            let of_g = match side {
                Side::Finite => denominator(&t).degree().unwrap() as i64,
                Side::Infinite => degrees.clone().max().unwrap().max(0),
            };
            assert!(degrees.into_iter().all(|degree| of_g + size(side, degree) <= bound as i64));
            assert!(denominator(&t).degree().unwrap() + t.height() <= 2 * bound);
        }
    });
}

#[test]
fn the_two_discriminants_have_the_size_that_c_f_gives() {
    for_all(|case| {
        let curve = case.curve();
        let n = curve.degree() as i64;
        let deltas = SIDES.map(|side| delta(&curve, side));
        let indices = SIDES
            .map(|side| index(&curve, side, &curve.maximal_order(side).basis(), &curve.equation_order(side)));
        assert_eq!(deltas[0] + deltas[1], curve.c_f() as i64 * n * (n - 1));
        assert!((0..2).all(|i| 0 <= indices[i] && 2 * indices[i] <= deltas[i]));
        // What the squares of the indices leave is the different.
        let different = curve.canonical_divisor().degree() + 2 * n;
        assert_eq!(deltas[0] + deltas[1] - 2 * (indices[0] + indices[1]), different);
    });
}

#[test]
fn the_height_of_the_divisor_bounds_those_of_its_ideals_and_its_matrix() {
    for_all_divisors(|_, Sample { curve, divisor, .. }| {
        let (n, c_f) = (curve.degree(), curve.c_f());
        let [finite, infinite] = SIDES.map(|side| divisor.ideal(side).absolute_height());
        assert!(SIDES.map(|side| divisor.ideal(side).height()).iter().sum::<usize>() <= finite + infinite);
        assert_eq!(finite + infinite, divisor.height() + c_f * n * (n - 1));
        let cleared = divisor.cleared_transition_matrix();
        assert!(cleared.to_polynomials().is_some());
        assert!(cleared.height() <= 2 * finite + (n - 1) * c_f + 2 * n * infinite);
    });
}

#[test]
fn the_cleared_matrix_and_its_weights_bound_the_defect() {
    for_all_divisors(|_, Sample { curve, divisor, .. }| {
        let (t, cleared) = (divisor.transition_matrix(), divisor.cleared_transition_matrix());
        // Clearing a column lowers its weight.
        let weight = |j| integer(t[(j, j)].degree().unwrap() - cleared[(j, j)].degree().unwrap());
        let weights: Vec<_> = (0..curve.degree()).map(weight).collect();
        let spread = weights.iter().max().unwrap() - weights.iter().min().unwrap();
        let bound = (spread + integer(cleared.height())) * integer(curve.degree());
        let defect = Lattice::new(cleared, weights).unwrap().defect();
        assert_eq!(defect, Lattice::unweighted(t).defect());
        assert!(defect.unwrap() <= bound);
    });
}

#[test]
fn multiples_of_the_poles_of_t_lower_the_minima_and_keep_the_matrix_small() {
    for_all_divisors(|case, Sample { curve, terms, .. }| {
        let finite_part = divisor_of(curve, &terms[curve.infinite_places().len()..]);
        let r = integer(case.random.up_to(6) as i64 - 3);
        let lowered: Vec<_> = finite_part.minima().unwrap().iter().map(|s| s - &r).collect();
        assert_eq!(finite_part.at_radius(&r).unwrap().minima().unwrap(), lowered);
        let (n, c_f) = (curve.degree(), curve.c_f());
        assert!(
            finite_part.cleared_transition_matrix().height() <= 2 * finite_part.height() + 2 * n.pow(3) * c_f
        );
    });
}

#[test]
fn inverting_the_hermite_matrix_at_infinity_keeps_the_bound_on_heights() {
    for_all_divisors(|_, Sample { curve, divisor, .. }| {
        let q = hermite_matrix(curve, divisor.ideal(Side::Infinite));
        assert!(q.inverse().unwrap().height() <= curve.degree().min(2) * q.height());
    });
}
