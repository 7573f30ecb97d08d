//! Bad curves, divisors and claims are errors that name the cause.

use polylat_oracle::{
    DivisorClaim, Error, Field, FunctionField, Polynomial, RationalFunction, Side, judge_divisor,
};

use super::reader::{curve, divisor, function, product, try_curve, try_divisor};
use crate::cases::{as_functions, for_all};

#[test]
fn a_bad_equation_is_refused_with_its_cause() {
    let cases = [
        ("QQ", "x^2 + 1", "must depend on its second variable"),
        ("QQ", "y - y", "must depend on its second variable"),
        ("GF(2)", "y^2 + x^3", "inseparable in y; exchange x and y"),
        ("QQ", "(x*y - 1)^2", "has the factor x*y - 1"),
        ("GF(2)", "(y^2 + x)*(y + 1)", "has the factor y + 1"),
        ("QQ[a]/(a^2 + 1)", "y^2 + x^2", "a*x"),
        ("GF(5)", "y*(y^2 - x)", "has the factor y"),
    ];
    for (field, equation, cause) in cases {
        let message = try_curve(field, equation).unwrap_err().to_string();
        assert!(message.contains(cause), "{equation}: {message}");
    }
    assert_eq!(try_curve("GF(3)", "y^3 + x^6").unwrap_err().to_string(), "the equation is inseparable in y");
    assert_eq!(curve("QQ", "x*(y^2 - x)/(x + 1)"), curve("QQ", "x - y^2"), "a factor in k(x) is a unit");
}

#[test]
fn a_product_is_refused_with_a_proper_factor() {
    for_all(|case| {
        let equation = product(&case.equation(1), &case.equation(case.n.min(2)));
        match FunctionField::new(&case.field, &equation).unwrap_err() {
            Error::InseparableCurve { .. } => assert!(equation[1].is_zero()),
            Error::ReducibleCurve(factor) => {
                let (factor, mut rest) = (as_functions(&factor), equation.clone());
                assert!((2..equation.len()).contains(&factor.len()));
                while rest.len() >= factor.len() {
                    let quotient = rest.last().unwrap().divide(factor.last().unwrap()).unwrap();
                    rest.iter_mut()
                        .rev()
                        .zip(factor.iter().rev())
                        .for_each(|(r, f)| *r = &*r - &quotient * f);
                    rest.pop();
                }
                assert!(rest.iter().all(RationalFunction::is_zero));
            }
            other => panic!("{other}"),
        }
    });
}

#[test]
fn a_term_that_is_not_one_place_lists_the_places() {
    let node = curve("GF(7)", "y^2 - x^4 - x^2");
    let found = |text| match try_divisor(&node, text) {
        Err(Error::NotOnePlace(places)) => places.iter().map(|(_, times)| *times).collect::<Vec<_>>(),
        other => panic!("{text}: {other:?}"),
    };
    assert_eq!(found("Point(0, 0)"), [1, 1]);
    assert_eq!(found("Infinity"), [1, 1]);
    assert_eq!(found("Point(0, 1)"), [0; 0]);
    assert_eq!(found("Place(1)"), [0; 0]);
    assert_eq!(found("Place(x^2 + 1)"), [2]);
    let message = |text| try_divisor(&node, text).unwrap_err().to_string();
    assert_eq!(message("Place(x^2 + 1)"), "expected one place, found 2*Place(x^2 + 1, 1/x*y)");
    assert_eq!(message("Point(0, 1)"), "expected one place, found none");
}

#[test]
fn a_point_is_its_one_place_even_where_it_is_singular() {
    let cusp = curve("QQ", "y^2 - x^3");
    assert_eq!(divisor(&cusp, "Point(0, 0)"), divisor(&cusp, "zeros(y/x)"));
    assert_eq!(divisor(&curve("QQ", "y^2 + x^2 - x^3"), "Point(0, 0)").degree(), 2);
    assert_eq!(divisor(&curve("GF(5)", "y - 2"), "Point(1, 2)").degree(), 1);
}

#[test]
fn zero_has_no_divisor_and_no_inverse() {
    let curve = curve("GF(5)", "y^2 - x");
    for text in ["zeros(0)", "zeros(0, y^2 - x)", "poles(0)", "div(0)", "Place(0)"] {
        assert!(matches!(try_divisor(&curve, text), Err(Error::Undefined(_))), "{text}");
    }
    assert!(curve.zeros(&[]).is_err());
    assert_eq!(function(&curve, "y^2 - x").inverse(), Err(Error::DivisionByZero));
    assert!(curve.places_over(&Polynomial::from_integers(curve.field(), &[1, 0, 1])).is_err());
    assert_eq!(
        curve.index_degree(&[curve.x(), curve.y()], &[curve.x(), curve.x()]),
        Err(Error::DependentRows)
    );
}

#[test]
fn what_is_too_large_is_refused_at_once() {
    let curve = curve("GF(5)", "y^2 - x^3 - 1");
    assert!(matches!(try_divisor(&curve, "99999999999999999999999*Infinity"), Err(Error::TooLarge(_))));
    assert!(matches!(try_divisor(&curve, "1048577*div(x)"), Err(Error::TooLarge(_))));
    assert!(matches!(divisor(&curve, "3000*Infinity").basis(), Err(Error::TooLarge(_))));
    assert_eq!(divisor(&curve, "99999999999999999999999*div(2)"), curve.zero_divisor());
}

#[test]
fn an_empty_claim_and_one_from_another_curve_are_errors() {
    let (here, there) = (curve("GF(5)", "y^2 - x"), curve("GF(5)", "y^2 - x - 1"));
    let (zero, mut claim) = (here.zero_divisor(), DivisorClaim::default());
    assert!(judge_divisor(&zero, &claim).is_err());
    claim.basis = Some(vec![function(&there, "1")]);
    let (z, place) = (there.x(), there.infinity().unwrap());
    let errors = [
        judge_divisor(&zero, &claim).err(),
        zero.norm(&z).err(),
        zero.coefficient(&place).err(),
        zero.is_isometric(&there.zero_divisor()).err(),
        here.prime_divisor(&place).err(),
        here.poles(&z).err(),
        here.x().divide(&z).err(),
        here.maximal_order(Side::Finite).contains(&z).err(),
        here.constant(&Field::rationals().one()).err(),
    ];
    assert!(errors.iter().all(|error| *error == Some(Error::DifferentFields)), "{errors:?}");
    let twin = curve("GF(5)", "y^2 - x");
    assert_eq!(zero.norm(&twin.x()), zero.norm(&here.x()), "a curve that is made twice is one curve");
}
