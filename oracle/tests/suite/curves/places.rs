//! Maximal orders, places, valuations and divisors, against their definitions.

use polylat_oracle::{Function, FunctionField, Polynomial, RationalFunction, Side};

use super::reader::{curve, divisor, function};
use super::samples::*;
use crate::cases::for_all;

fn is_integral(z: &Function, side: Side) -> bool {
    let lies_in_ring = |a: &RationalFunction| match side {
        Side::Finite => a.as_polynomial().is_some(),
        Side::Infinite => a.degree() <= Some(0),
    };
    z.minimal_polynomial().iter().all(lies_in_ring)
}

#[test]
fn functions_form_a_field_in_which_y_is_a_root() {
    for_all(|case| {
        let curve = case.curve();
        let [a, b, c] = [(); 3].map(|()| case.element_of(&curve));
        assert_eq!(&(&a + &b) * &c, &(&c * &a) + &(&b * &c));
        assert_eq!((&a * &b).divide(&b).unwrap(), a);
        assert_eq!(curve.function(&a.coefficients()).unwrap(), a);
        assert_eq!(function(&curve, &a.to_string()), a);
        let powers: Vec<_> = (0..=curve.degree()).map(|i| a.pow(i)).collect();
        assert!(combination(&a.minimal_polynomial(), &powers).is_zero());
    });
}

#[test]
fn the_maximal_orders_are_the_integral_closures() {
    for_all(|case| {
        let curve = case.curve();
        // The singularities are planted over t and over 1/t.
        for (side, exponent) in [(Side::Finite, -1), (Side::Infinite, 1)] {
            let order = curve.maximal_order(side);
            let basis = order.basis();
            let constants = case.list(curve.degree(), |case| case.random.element(&case.field).into());
            for z in basis.iter().chain([&combination(&constants, &basis)]).filter(|z| !z.is_zero()) {
                let beyond = z.scale(&RationalFunction::power_of_t(&case.field, exponent));
                assert!(is_integral(z, side) && order.contains(z).unwrap());
                assert!(!is_integral(&beyond, side) && !order.contains(&beyond).unwrap());
            }
        }
    });
}

#[test]
fn valuations_satisfy_the_axioms_and_give_that_of_the_norm() {
    for_all(|case| {
        let curve = case.curve();
        let (a, b, prime) = (case.element_of(&curve), case.element_of(&curve), case.prime());
        let finite = curve.places_over(&prime).unwrap();
        for place in finite.iter().chain(curve.infinite_places()) {
            assert_eq!(valuation(place, &(&a * &b)), valuation(place, &a) + valuation(place, &b));
            let least = valuation(place, &a).min(valuation(place, &b));
            assert!(place.valuation(&(&a + &b)).unwrap().is_none_or(|v| v >= least));
            assert_eq!(place.generators().iter().map(|z| valuation(place, z)).min(), Some(1));
        }
        let total = |places: &[_]| -> i64 {
            places.iter().map(|place| valuation(place, &a) * place.residue_degree() as i64).sum()
        };
        let order =
            |f: &Polynomial| (1u32..).take_while(|&m| f.div_rem(&prime.pow(m)).unwrap().1.is_zero()).count();
        let norm = a.field_norm();
        assert_eq!(total(&finite), order(norm.numerator()) as i64 - order(norm.denominator()) as i64);
        assert_eq!(total(curve.infinite_places()), -norm.degree().unwrap());
    });
}

#[test]
fn a_divisor_and_its_pair_of_ideals_determine_each_other() {
    for_all_divisors(|_, Sample { curve, terms, divisor }| {
        let support = divisor.support();
        assert_eq!(support.len(), terms.iter().filter(|(_, a)| *a != 0).count());
        for (place, a) in terms {
            assert_eq!(divisor.coefficient(place).unwrap(), *a);
            assert_eq!(support.contains(&(place.clone(), *a)), *a != 0);
            assert_eq!(curve.place(&place.generators()).unwrap(), *place);
        }
        assert_eq!(divisor.degree(), terms.iter().map(|(place, a)| place.degree() as i64 * a).sum::<i64>());
        assert_eq!(divisor - divisor, curve.zero_divisor());
    });
}

#[test]
fn zeros_and_poles_have_the_valuations_as_coefficients() {
    for_all_divisors(|case, Sample { curve, terms, .. }| {
        let (a, b) = (case.element_of(curve), case.element_of(curve));
        let (principal, poles) = (curve.principal_divisor(&a).unwrap(), curve.poles(&a).unwrap());
        let common = curve.zeros(&[a.clone(), &a - &a, b.clone()]).unwrap();
        assert_eq!(principal.degree(), 0);
        for (place, _) in terms {
            let (v, w) = (valuation(place, &a), valuation(place, &b));
            let coefficients = [&principal, &poles, &common].map(|d| d.coefficient(place).unwrap());
            assert_eq!(coefficients, [v, (-v).max(0), v.min(w).max(0)]);
        }
    });
}

#[test]
fn the_canonical_divisor_is_that_of_dx() {
    let cases = [
        ("QQ", "y - x^2", "-2*Infinity"),
        ("GF(13)", "y^2 - x^3 - x", "div(y)"),
        ("GF(2)", "y^2 + x*y + x^3 + 1", "div(x)"),
        ("GF(3)", "y^3 - y - x^7", "10*Infinity"),
        ("GF(7)", "y^2 - x^3 - x^2", "div(y/x) - 2*Infinity"),
    ];
    for (field, equation, expected) in cases {
        let curve = curve(field, equation);
        assert_eq!(curve.canonical_divisor(), divisor(&curve, expected), "{equation}");
    }
}

#[test]
fn another_model_has_the_same_genus_and_constants() {
    let invariants = |curve: &FunctionField| (curve.genus(), curve.constant_field_degree());
    for_all(|case| {
        let curve = case.curve();
        let other = (&curve.y() + &curve.x()).scale(&case.nonzero_function()).minimal_polynomial();
        assert_eq!(invariants(&FunctionField::new(&case.field, &other).unwrap()), invariants(&curve));

        // The same curve over k(y), where the equation is separable in x.
        let f = curve.defining_polynomial(Side::Finite);
        let of_power =
            |j| Polynomial::new(&case.field, f.iter().map(|a| a.numerator().coefficient(j)).collect());
        let top = f.iter().filter_map(|a| a.numerator().degree()).max().unwrap();
        let exchanged: Vec<RationalFunction> = (0..=top).map(|j| of_power(j).unwrap().into()).collect();
        if (1..=5).contains(&top) && exchanged[1].degree().is_some() {
            assert_eq!(invariants(&FunctionField::new(&case.field, &exchanged).unwrap()), invariants(&curve));
        }
    });
}

#[test]
fn failed_assertions_show_curves_and_what_lies_on_them() {
    let curve = super::reader::curve("GF(5)", "y^2 - x");
    let divisor = super::reader::divisor(&curve, "2*Point(1, 1)");
    assert_eq!(format!("{curve:?}, {:?}", curve.y()), "y^2 + 4*x over GF(5), y");
    assert_eq!(format!("{divisor:?}"), "{Place(x + 4, y + 4): 2}");
    assert_eq!(format!("{:?}", curve.maximal_order(polylat_oracle::Side::Finite)), "Finite ideal [1, y]");
}
