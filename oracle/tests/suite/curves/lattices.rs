//! Section 3: the lattice of a divisor.

use polylat_oracle::{BigRational, Form, Function, Lattice, RationalFunction, Side};

use super::samples::*;
use crate::cases::{for_all, integer};

#[test]
fn the_defining_polynomials_are_integral_and_have_their_roots() {
    for_all(|case| {
        let curve = case.curve();
        let (n, c_f) = (curve.degree(), curve.c_f() as i64);
        let [f, f_inf] = SIDES.map(|side| curve.defining_polynomial(side));
        assert!(f[n].is_one() && f.iter().all(|a| a.as_polynomial().is_some()));
        let scaled = |c: i64| {
            (0..=n)
                .map(|i| &f[i] * RationalFunction::power_of_t(&case.field, c * (i as i64 - n as i64)))
                .collect::<Vec<_>>()
        };
        let is_integral = |g: &[RationalFunction]| g.iter().all(|a| a.degree() <= Some(0));
        assert_eq!(f_inf, scaled(c_f));
        assert!(
            is_integral(&f_inf) && (c_f == 0 || !is_integral(&scaled(c_f - 1))),
            "C_f is the least exponent"
        );
        for side in SIDES.into_iter().filter(|_| n > 1) {
            let theta = &curve.equation_order(side)[1];
            assert_eq!(theta.minimal_polynomial(), curve.defining_polynomial(side));
            assert!(curve.maximal_order(side).contains(theta).unwrap());
        }
    });
}

#[test]
fn the_norm_of_a_divisor_satisfies_the_axioms() {
    for_all_divisors(|case, Sample { curve, divisor, .. }| {
        let (x, y, a) = (case.element_of(curve), case.element_of(curve), case.nonzero_function());
        assert!(divisor.norm(&(&x + &y)).unwrap() <= Some(norm(divisor, &x).max(norm(divisor, &y))));
        assert_eq!(norm(divisor, &x.scale(&a)), norm(divisor, &x) + integer(a.degree().unwrap()));
        assert_eq!(divisor.norm(&(&x - &x)).unwrap(), None);
    });
}

#[test]
fn ideal_membership_and_minimal_polynomials_give_the_same_norms() {
    for_all_divisors(|case, Sample { curve, divisor, .. }| {
        // The norm of z is at most a/b exactly when z^b lies in t^a I_inf^b.
        let z = case.element_of(curve);
        let (a, b) = norm(divisor, &z).into_raw();
        let (a, b) = (i64::try_from(a).unwrap(), u32::try_from(b).unwrap());
        let power = divisor.ideal(Side::Infinite).pow(b).unwrap();
        let within = |a: i64| power.contains(&z.pow(b).scale(&RationalFunction::power_of_t(&case.field, -a)));
        assert!(within(a).unwrap() && !within(a - 1).unwrap());

        let coefficients = z.minimal_polynomial().into_iter().rev().enumerate().skip(1);
        let slopes = coefficients.filter_map(|(i, c)| Some(BigRational::new(c.degree()?.into(), i.into())));
        assert_eq!(curve.zero_divisor().norm(&z).unwrap(), slopes.max());
    });
}

#[test]
fn riemann_roch_spaces_are_the_intersections_and_the_balls() {
    for_all_divisors(|case, Sample { curve, divisor, .. }| {
        let r = ceiling(&divisor.minima().unwrap()[0]) + case.random.up_to(1) as i64;
        let shifted = divisor + &curve.poles(&curve.x()).unwrap().times(r).unwrap();
        assert_eq!(divisor.at_radius(&integer(r)).unwrap(), shifted);
        let basis = shifted.basis().unwrap();
        let constants = case.list(basis.len(), |case| case.random.element(&case.field).into());
        let member = combination(&constants, &basis);
        let near =
            [&member * &curve.x(), member.divide(&curve.x()).unwrap(), &member + &case.element_of(curve)];
        for z in near.iter().chain([&member]).filter(|z| !z.is_zero()) {
            let sum = &curve.principal_divisor(z).unwrap() + &shifted;
            let by_definition = sum.positive_part() == sum;
            let in_ideal = divisor.ideal(Side::Finite).contains(z).unwrap();
            let lowered = z.scale(&RationalFunction::power_of_t(&case.field, -r));
            assert_eq!(in_ideal && divisor.ideal(Side::Infinite).contains(&lowered).unwrap(), by_definition);
            assert_eq!(in_ideal && norm(divisor, z) <= integer(r), by_definition);
            assert!(by_definition || *z != member);
        }
    });
}

#[test]
fn a_semi_reduced_basis_gives_every_riemann_roch_space() {
    for_all_divisors(|case, Sample { divisor, .. }| {
        let semi_reduced = hess_basis(divisor);
        let rounded: Vec<i64> = semi_reduced.iter().map(|b| ceiling(&norm(divisor, b))).collect();
        let r = rounded[0] - 1 + case.random.up_to(2) as i64;
        let field = &case.field;
        let multiples = semi_reduced.iter().zip(&rounded).flat_map(|(b, length)| {
            (0..=r - length).map(|j| b.scale(&RationalFunction::power_of_t(field, j)))
        });
        let dimension: i64 = rounded.iter().filter(|&&length| length <= r).map(|length| r - length + 1).sum();
        let reasons = codes(&divisor.at_radius(&integer(r)).unwrap(), |claim| {
            claim.basis = Some(multiples.collect());
            claim.dimension = Some(dimension.into());
        });
        assert_eq!(reasons, [""; 0]);
    });
}

#[test]
fn the_algorithm_of_hess_gives_the_ceilings_of_the_minima() {
    for_all_divisors(|_, Sample { divisor, .. }| {
        let ceilings: Vec<_> = divisor.minima().unwrap().iter().map(BigRational::ceil).collect();
        assert_eq!(Lattice::unweighted(divisor.transition_matrix()).minima(), ceilings);
    });
}

#[test]
fn algorithm_3_on_an_orthonormal_basis_gives_the_minima() {
    for_all_divisors(|case, Sample { curve, terms, divisor }| {
        // The norm depends only on the infinite part of D, so the orthonormal basis comes from another lattice.
        let at_infinity = divisor_of(curve, &terms[..curve.infinite_places().len()]);
        let shorten =
            |b: &Function| b.scale(&RationalFunction::power_of_t(&case.field, -ceiling(&norm(divisor, b))));
        let orthonormal: Vec<_> = at_infinity.reduced_basis().unwrap().iter().map(shorten).collect();
        let rows =
            curve.transition_matrix(&divisor.ideal(Side::Finite).hermite_basis(), &orthonormal).unwrap();
        let lattice = Lattice::new(rows, orthonormal.iter().map(|b| norm(divisor, b)).collect()).unwrap();
        let reduced =
            lattice.reduce(Form::Reduced).rows().iter().map(|row| combination(row, &orthonormal)).collect();
        let reasons = codes(divisor, |claim| {
            claim.reduced_basis = Some(reduced);
            claim.minima = Some(lattice.minima());
        });
        assert_eq!(reasons, [""; 0]);
    });
}

#[test]
fn linearly_equivalent_divisors_are_isometric() {
    for_all_divisors(|case, Sample { curve, terms, divisor }| {
        let moved = divisor + &curve.principal_divisor(&case.element_of(curve)).unwrap();
        assert!(divisor.is_isometric(&moved).unwrap());
        assert_eq!(moved.dimension(), divisor.dimension());
        assert!(!divisor.is_isometric(&(divisor + &curve.prime_divisor(&terms[0].0).unwrap())).unwrap());
    });
}

#[test]
fn the_theorem_of_riemann_and_roch_holds() {
    for_all_divisors(|_, Sample { curve, divisor, .. }| {
        let (c, g) = (curve.constant_field_degree() as i64, curve.genus() as i64);
        let canonical = curve.canonical_divisor();
        let [of_d, of_rest, of_k] =
            [divisor, &(&canonical - divisor), &canonical].map(|d| d.dimension().unwrap() as i64);
        assert_eq!(of_d - of_rest, divisor.degree() + c * (1 - g));
        assert_eq!((canonical.degree(), of_k), (c * (2 * g - 2), c * g));
    });
}
