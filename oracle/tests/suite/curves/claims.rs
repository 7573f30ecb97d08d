//! The judge of divisors, against claims that were damaged on purpose.

use polylat_oracle::{
    BasisKind, BigInt, BigRational, Divisor, DivisorClaim, DivisorRefutation, Function, RationalFunction,
    Side, judge_divisor,
};

use super::reader::{curve, divisor, function, functions};
use super::samples::*;
use crate::cases::{Case, as_functions, integer};

const OUTSIDE: &str = "not-in-lattice";
const MISSING: &str = "does-not-generate";
const UNREDUCED: &str = "not-reduced";

/// The codes against one claimed basis, once each witness has been confirmed as a reader would.
fn against(divisor: &Divisor, kind: BasisKind, claimed: &[Function]) -> Vec<&'static str> {
    let mut claim = DivisorClaim::default();
    *(if kind == BasisKind::Reduced { &mut claim.reduced_basis } else { &mut claim.basis }) =
        Some(claimed.to_vec());
    let reasons = judge_divisor(divisor, &claim).unwrap();
    for reason in &reasons {
        match reason {
            DivisorRefutation::NotInLattice { basis, index, function, pole, .. } => {
                assert_eq!((*basis, function), (kind, &claimed[*index]));
                let pole = pole.as_ref().expect("the primes of the tests are small");
                assert_eq!(valuation(&pole.place, function), pole.valuation);
                assert!(pole.valuation < pole.least && divisor.coefficient(&pole.place) == Ok(-pole.least));
                assert!(kind == BasisKind::RiemannRoch || pole.place.side() == Side::Finite);
            }
            DivisorRefutation::DoesNotGenerate { basis, function, .. } => {
                assert!(*basis == kind && divisor.ideal(Side::Finite).contains(function).unwrap());
                assert!(kind == BasisKind::Reduced || norm(divisor, function) <= integer(0));
            }
            DivisorRefutation::NotReduced { basis, coefficients, function, norm, longest_term, .. } => {
                assert_eq!((*basis, function), (kind, &combination(&as_functions(coefficients), claimed)));
                assert!(divisor.norm(function).unwrap() == *norm && *norm < Some(longest_term.clone()));
            }
            other => panic!("nothing was claimed that {other:?} refutes"),
        }
    }
    reasons.iter().map(DivisorRefutation::code).collect()
}

/// The sample's divisor, moved so that its Riemann-Roch space is small and not 0.
fn with_sections(case: &mut Case, sample: &Sample) -> Divisor {
    let least = sample.divisor.minima().unwrap().remove(0);
    sample.divisor.at_radius(&(least + integer(case.random.up_to(1)))).unwrap()
}

fn with(basis: &[Function], extra: Function) -> Vec<Function> {
    [basis, &[extra]].concat()
}

#[test]
fn a_basis_of_the_space_is_accepted_in_any_guise_and_no_near_miss_is() {
    for_all_divisors(|case, sample| {
        let (divisor, curve) = (with_sections(case, sample), &sample.curve);
        let mut basis = divisor.basis().unwrap();
        for i in 1..basis.len() {
            basis[i - 1] = &basis[i - 1] + &basis[i].scale(&case.random.element(&case.field).into());
        }
        basis.reverse();
        let judged = |claimed: &[Function]| against(&divisor, BasisKind::RiemannRoch, claimed);
        let zero = &basis[0] - &basis[0];
        assert_eq!(judged(&with(&basis, zero.clone())), [""; 0]);
        assert_eq!(judged(&with(&basis[1..], zero)), [MISSING]);
        let sum = basis.iter().skip(1).fold(basis[0].clone(), |sum, z| &sum + z);
        assert_eq!(judged(&with(&basis, sum)), [UNREDUCED]);
        if basis.len() > 1 {
            assert_eq!(judged(&with(&basis[1..], -&basis[1])), [MISSING, UNREDUCED]);
        }

        // A function with one more pole, at one place.
        let place = &sample.terms[case.random.up_to(sample.terms.len() - 1)].0;
        let larger = (&divisor + &curve.prime_divisor(place).unwrap()).basis().unwrap();
        let least = -divisor.coefficient(place).unwrap();
        if let Some(deeper) = larger.into_iter().find(|z| valuation(place, z) < least) {
            assert_eq!(judged(&with(&basis[1..], &basis[0] + &deeper)), [OUTSIDE, MISSING]);
            assert_eq!(judged(&with(&basis, deeper)), [OUTSIDE]);
        }
    });
}

#[test]
fn a_reduced_basis_is_accepted_in_any_guise_and_no_near_miss_is() {
    for_all_divisors(|case, Sample { divisor, .. }| {
        let mut basis = divisor.reduced_basis().unwrap();
        basis.reverse();
        let (longest, rest, shortest) = (&basis[0], &basis[1..], &basis[basis.len() - 1]);
        let judged = |claimed: &[Function]| against(divisor, BasisKind::Reduced, claimed);
        let prime = RationalFunction::from(case.prime());
        assert_eq!(judged(&with(&basis, longest - longest)), [""; 0]);
        assert_eq!(judged(rest), [MISSING]);
        assert_eq!(judged(&with(rest, longest.scale(&prime))), [MISSING]);
        assert_eq!(judged(&with(rest, longest.scale(&prime.inverse().unwrap()))), [OUTSIDE]);
        assert_eq!(judged(&with(&basis, shortest.scale(&prime))), [UNREDUCED]);
        if !rest.is_empty() {
            // A multiple of the shortest vector may be added while it is no longer than the longest.
            let gap = -ceiling(&(norm(divisor, shortest) - norm(divisor, longest)));
            let changed = |j| longest + &shortest.scale(&RationalFunction::power_of_t(&case.field, j));
            assert_eq!(judged(&with(rest, changed(gap))), [""; 0]);
            assert_eq!(judged(&with(rest, changed(gap + 1))), [UNREDUCED]);
        }
    });
}

#[test]
fn the_witness_of_a_missing_function_completes_the_basis() {
    let curve = curve("GF(13)", "y^2 - x^3 - x");
    let divisor = divisor(&curve, "3*Infinity + Point(0, 0)");
    let mut claim = DivisorClaim::default();
    claim.basis = Some(Vec::new());
    claim.reduced_basis = Some(Vec::new());
    while let Some(reason) = judge_divisor(&divisor, &claim).unwrap().pop() {
        let DivisorRefutation::DoesNotGenerate { basis, function, .. } = reason else { panic!("{reason:?}") };
        let list = if basis == BasisKind::Reduced { &mut claim.reduced_basis } else { &mut claim.basis };
        list.as_mut().unwrap().push(function);
    }
    assert_eq!((claim.basis.unwrap().len(), claim.reduced_basis.unwrap().len()), (4, 2));
}

#[test]
fn a_basis_over_the_full_constant_field_is_none_over_k() {
    let curve = curve("GF(3)", "y^2 + 1");
    let judged =
        |text| against(&divisor(&curve, "Infinity"), BasisKind::RiemannRoch, &functions(&curve, text));
    assert_eq!(judged("1, x"), [MISSING]);
    assert_eq!(judged("1, x, y, x*y"), [""; 0]);
    assert_eq!(judged("1, x, y, y^2"), [MISSING, UNREDUCED]);
}

#[test]
fn a_pole_on_one_branch_of_a_singularity_is_found() {
    let curve = curve("GF(7)", "y^2 - x^3 - x^2");
    let divisor = divisor(&curve, "Place(x, y/x - 1)");
    let judged = |text| against(&divisor, BasisKind::RiemannRoch, &functions(&curve, text));
    assert_eq!(judged("1, (y + x)/x^2"), [""; 0]);
    assert_eq!(judged("1, (y - x)/x^2"), [OUTSIDE, MISSING]);
}

#[test]
fn a_pole_over_a_large_prime_is_refuted_without_its_place() {
    let curve = curve("QQ", "y^2 - x^3 - 1");
    for text in ["1/(x^40 + x + 1)", "1/(x^9 + x + 1)"] {
        let mut claim = DivisorClaim::default();
        claim.basis = Some(vec![function(&curve, "1"), function(&curve, text)]);
        let reasons = judge_divisor(&curve.zero_divisor(), &claim).unwrap();
        assert!(matches!(reasons[..], [DivisorRefutation::NotInLattice { index: 1, pole: None, .. }]));
    }
}

#[test]
fn every_number_is_checked_and_comes_with_the_right_one() {
    let curve = curve("GF(2)", "y^3 + x^3*y + x");
    let divisor = divisor(&curve, "2*poles(x)");
    let minima = |text| Some(crate::reader::rationals(text));
    let pairs = |pairs: &[(i32, i32)]| Some(pairs.iter().map(|&(e, f)| (e.into(), f.into())).collect());
    let mut claim = DivisorClaim::default();
    let numbers = |claim: &mut DivisorClaim, offset: BigInt| {
        [claim.genus, claim.constant_field_degree, claim.degree, claim.dimension] =
            [3, 1, 6, 4].map(|n| Some(n + &offset));
    };
    numbers(&mut claim, 0.into());
    (claim.minima, claim.infinite_places) = (minima("1, -2, -1/2"), pairs(&[(2, 1), (1, 1)]));
    assert_eq!(judge_divisor(&divisor, &claim).unwrap(), []);

    for wrong in ["-2, -1/2", "-2, 0, 1", "-2, -1/2, 1, 1"] {
        assert_eq!(codes(&divisor, |claim| claim.minima = minima(wrong)), ["wrong-minima"]);
    }
    for wrong in [&[(1, 1), (1, 2)][..], &[(1, 1)], &[(1, 1), (2, 1), (2, 1)], &[]] {
        assert_eq!(codes(&divisor, |claim| claim.infinite_places = pairs(wrong)), ["wrong-value"]);
    }
    numbers(&mut claim, BigInt::from(1) << 64);
    (claim.minima, claim.infinite_places) = (Some(Vec::<BigRational>::new()), pairs(&[]));
    let right = |reason: &DivisorRefutation| match reason {
        DivisorRefutation::WrongMinima { right, .. } => format!("minima {}", right[1]),
        DivisorRefutation::WrongNumber { key, right, .. } => format!("{key} {right}"),
        DivisorRefutation::WrongInfinitePlaces { right, .. } => format!("{right:?}"),
        other => panic!("{other:?}"),
    };
    assert_eq!(
        judge_divisor(&divisor, &claim).unwrap().iter().map(right).collect::<Vec<_>>(),
        ["minima -1/2", "genus 3", "constant_field_degree 1", "[(1, 1), (2, 1)]", "degree 6", "dimension 4"]
    );
}
