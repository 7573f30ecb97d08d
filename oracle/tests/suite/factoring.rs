//! Factoring over every kind of field.

use polylat_oracle::{Error, Field, Polynomial, Random};

use crate::reader;

fn polynomial(field: &Field, text: &str) -> Polynomial {
    reader::entry(field, text).as_polynomial().unwrap().clone()
}

fn degrees(field: &str, text: &str) -> Vec<(usize, usize)> {
    let factors = polynomial(&reader::field(field), text).factor().unwrap();
    factors.iter().map(|(p, multiplicity)| (p.degree().unwrap(), *multiplicity)).collect()
}

#[test]
fn known_polynomials_have_their_known_factors() {
    assert_eq!(degrees("GF(2)", "t^16 - t"), [(1, 1), (1, 1), (2, 1), (4, 1), (4, 1), (4, 1)]);
    assert_eq!(degrees("GF(3)", "t^9*(t + 1)^4*(t^2 + 1)^6"), [(1, 9), (1, 4), (2, 6)]);
    assert_eq!(degrees("GF(2)[a]/(a^2 + a + 1)", "t^4 + a"), [(1, 4)]);
    assert_eq!(degrees("GF(170141183460469231731687303715884105727)", "t^4 - 1"), [(1, 1), (1, 1), (2, 1)]);
    assert_eq!(degrees("QQ", "t^12 - 1"), [(1, 1), (1, 1), (2, 1), (2, 1), (2, 1), (4, 1)]);
    assert_eq!(degrees("QQ", "t*(6*t^2 - 1/5)*(35*t^3 + 1000003)^2"), [(1, 1), (2, 1), (3, 2)]);
    assert_eq!(degrees("QQ", "7"), []);
    assert_eq!(degrees("QQ[a]/(a^3 - 2)", "t^3 - 2"), [(1, 1), (2, 1)]);
    assert_eq!(degrees("QQ[a]/(a - 2)", "t^2 - 4"), [(1, 1), (1, 1)]);
    assert!(Polynomial::zero(&Field::rationals()).factor().is_err());
}

#[test]
fn a_polynomial_that_splits_modulo_every_prime_is_factored_up_a_tower() {
    // The minimal polynomial of the sum of the square roots of 2, 3 and 5.
    let f = "t^8 - 40*t^6 + 352*t^4 - 960*t^2 + 576";
    assert_eq!(degrees("QQ", f), [(8, 1)]);
    assert_eq!(degrees("QQ[a]/(a^2 - 2)", f), [(4, 1); 2]);
    assert_eq!(degrees("QQ[a]/(a^2 - 2)[b]/(b^2 - 3)", "t^4 - 10*t^2 + 1"), [(1, 1); 4]);
}

#[test]
fn a_reducible_modulus_is_refused() {
    let cases = [("QQ", "t^2 - 4"), ("QQ", "t^4 + 4"), ("QQ", "3"), ("QQ[a]/(a^2 - 2)", "t^2 - 8")];
    for (field, modulus) in cases.into_iter().chain([("GF(2)", "(t^2 + t + 1)^2"), ("GF(7)", "t^2 - 2")]) {
        let extension = Field::extension(&polynomial(&reader::field(field), modulus), "b");
        assert!(matches!(extension, Err(Error::ReducibleModulus(_))), "{modulus} over {field}");
    }
}

#[test]
fn the_irreducible_polynomials_over_gf3_are_as_many_as_gauss_counts() {
    let field = Field::prime(3).unwrap();
    for (degree, count) in [(1, 3), (2, 3), (3, 8), (4, 18), (5, 48)] {
        let monic = |n: i64| (0..degree).map(|i| n / 3i64.pow(i)).chain([1]).collect::<Vec<_>>();
        let all = (0..3i64.pow(degree)).map(|n| Polynomial::from_integers(&field, &monic(n)));
        assert_eq!(all.filter(Polynomial::is_irreducible).count(), count);
    }
}

#[test]
fn the_factors_of_a_product_are_those_of_its_terms() {
    let mut random = Random::new(1);
    for field in
        ["GF(2)", "GF(3)[a]/(a^2 + 1)", "GF(2)[a]/(a^3 + a + 1)", "GF(65521)", "QQ", "QQ[a]/(a^2 + 1)"]
    {
        let field = reader::field(field);
        for _ in 0..5 {
            let terms =
                [2, 3, 3].map(|d| random.polynomial(&field, d - 1) + Polynomial::monomial(field.one(), d));
            let factors = (&terms[0] * &terms[1] * &terms[2]).factor().unwrap();
            assert!(factors.iter().all(|(p, _)| p.is_irreducible()));
            let count = |f: &[(Polynomial, usize)]| f.iter().map(|(_, m)| m).sum::<usize>();
            assert_eq!(count(&factors), terms.iter().map(|f| count(&f.factor().unwrap())).sum::<usize>());
        }
    }
}

#[test]
fn factors_over_the_rationals_may_have_negative_coefficients() {
    let qq = crate::reader::field("QQ");
    let factors =
        ["t^2 - 7*t - 3", "t^3 - 5*t - 1"].map(|text| crate::reader::entry(&qq, text).numerator().clone());
    let found = (&factors[0] * &factors[1]).factor().unwrap();
    assert_eq!(found, factors.map(|factor| (factor, 1)));
}
