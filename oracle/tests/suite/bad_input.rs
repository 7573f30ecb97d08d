//! Bad input is an error, and never a panic.

use polylat_oracle::{
    BigInt, Claim, Error, Field, Lattice, Matrix, Norm, NormedSpace, Polynomial, RationalFunction, judge,
};

use crate::reader::{self, entry, field, lattice, matrix, rational, rationals, vector};

#[test]
fn only_primes_make_prime_fields() {
    for n in (0..300u32).chain(10_000..13_000) {
        let prime = n > 1 && (2..n).take_while(|d| d * d <= n).all(|d| n % d != 0);
        assert_eq!(Field::prime(n).is_ok(), prime, "{n}");
    }
    // Strong pseudoprimes to the base 2, two of them squares, and then to every prime base up to 37 and up to 41.
    // The last is a strong Lucas pseudoprime.
    let composites = [
        "1194649",
        "12327121",
        "3215031751",
        "318665857834031151167461",
        "3317044064679887385961981",
        "22499",
    ];
    for text in composites {
        let error = Field::prime(text.parse::<BigInt>().unwrap()).unwrap_err();
        assert_eq!(error.to_string(), format!("{text} is not a prime"));
    }
    assert!(Field::prime(-7).is_err());
    assert!(Field::prime(BigInt::from(2).pow(521) - 1).is_ok());
}

#[test]
fn only_irreducible_moduli_make_extensions() {
    let reducible = [
        ("GF(2)", "t^2 + 1"),
        ("GF(2)", "(t^3 + t + 1)*(t^3 + t^2 + 1)"),
        ("GF(5)", "3"),
        ("GF(5)", "0"),
        ("GF(2)[a]/(a^2 + a + 1)", "t^2 + t + 1"),
        ("QQ", "(t + 1)^2"),
    ];
    for (base, modulus) in reducible {
        let result = Field::extension(entry(&field(base), modulus).numerator(), "b");
        assert!(matches!(result, Err(Error::ReducibleModulus(_))), "{modulus} over {base}");
    }
    // There are 30 irreducible polynomials of degree 8 over GF(2).
    let of_degree_8 =
        |bits: i64| Polynomial::from_integers(&field("GF(2)"), &Vec::from_iter((0..9).map(|i| bits >> i)));
    assert_eq!((256..512).filter(|&bits| Field::extension(&of_degree_8(bits), "a").is_ok()).count(), 30);
    assert_eq!(field("GF(7)[a]/(2*a - 6)").generator().to_string(), "3");
}

#[test]
fn division_by_zero_is_an_error() {
    let gf3 = field("GF(3)");
    let (zero, one) = (Polynomial::zero(&gf3), Polynomial::one(&gf3));
    assert_eq!(gf3.rational(&rational("1/6")), Err(Error::DivisionByZero));
    assert_eq!(one.div_rem(&zero), Err(Error::DivisionByZero));
    assert_eq!(RationalFunction::new(one, zero), Err(Error::DivisionByZero));
    assert_eq!(RationalFunction::zero(&gf3).inverse(), Err(Error::DivisionByZero));
    assert_eq!(matrix(&gf3, "t, 1; t^2, t").inverse(), Err(Error::DependentRows));
}

#[test]
fn wrong_sizes_are_errors() {
    let plane = lattice("QQ", "0, 0", "1, 0; 0, 1");
    let (qq, short) = (plane.field(), vector(plane.field(), "1"));
    let errors = [
        Matrix::from_integers(qq, &[&[&[1], &[1]], &[&[1]]]).err(),
        Lattice::new(plane.rows().clone(), rationals("0")).err(),
        plane.space().norm(&short).err(),
        plane.contains(&short).err(),
        plane.closest_vector(&short).err(),
        plane.rows().multiply(&matrix(qq, "1")).err(),
        matrix(qq, "1, 2").determinant().err(),
        Norm::new(plane.rows().clone(), rationals("0")).err(),
        Norm::from(plane.space()).is_equivalent(&Norm::from(&NormedSpace::unweighted(qq, 1))).err(),
        Lattice::approximants(plane.rows(), &[1], rationals("0, 0")).err(),
        Lattice::left_kernel(plane.rows(), rationals("0")).err(),
        judge(&plane, &Claim::new(matrix(qq, "1"))).err(),
    ];
    for (i, error) in errors.iter().enumerate() {
        assert!(matches!(error, Some(Error::WrongSize { .. })), "case {i}: {error:?}");
    }
    assert_eq!(errors[0].as_ref().unwrap().to_string(), "expected 2 entries in a row, found 1");
}

#[test]
fn different_fields_are_errors() {
    let (ours, theirs) = (lattice("QQ", "0", "1"), lattice("GF(2)", "0", "1"));
    let true_claim = || Claim::new(ours.rows().clone());
    let errors = [
        Polynomial::new(ours.field(), vec![theirs.field().one()]).err(),
        field("QQ[a]/(a^2 + 1)").class_of(&Polynomial::one(theirs.field())).err(),
        ours.field().embed(&theirs.field().one()).err(),
        ours.field().one().divide(&theirs.field().one()).err(),
        entry(ours.field(), "t").divide(&entry(theirs.field(), "t")).err(),
        ours.contains(&theirs.rows().rows()[0]).err(),
        ours.orthogonal_sum(&theirs).err(),
        ours.isometry_to(&theirs).err(),
        ours.space().isometry_to(theirs.space()).err(),
        ours.space().isometry_group().contains(theirs.rows()).err(),
        Lattice::relations(ours.rows(), &[Polynomial::one(theirs.field())], rationals("0")).err(),
        judge(&ours, &Claim::new(theirs.rows().clone())).err(),
        judge(&ours, &true_claim().with_transform(theirs.rows().clone())).err(),
        judge(&ours, &true_claim().with_ball(rational("0"), None, Some(theirs.rows().clone()))).err(),
    ];
    assert_eq!(errors.to_vec(), vec![Some(Error::DifferentFields); errors.len()]);
    assert!(!ours.is_isometry_from(theirs.space()));
}

#[test]
fn arguments_outside_a_definition_are_errors() {
    let plane = lattice("QQ", "0, 1/2", "t, 0; 0, 1");
    let (qq, group) = (plane.field(), plane.space().isometry_group());
    let errors = [
        plane.algorithm_1().err(),
        plane.isometry_group_order().err(),
        plane.equals(&plane.rounded()).err(),
        plane.space().reduction_map(&rational("0"), &vector(qq, "0, 1")).err(),
        plane.isometry_to(&plane).unwrap().unwrap().apply(&vector(qq, "1, 0")).err(),
        group.inverse(plane.rows()).err(),
        group.product(&Matrix::identity(qq, 2), plane.rows()).err(),
        Lattice::approximants(&matrix(qq, "1/t"), &[2], rationals("0")).err(),
    ];
    for (i, error) in errors.iter().enumerate() {
        assert!(matches!(error, Some(Error::Undefined(_))), "case {i}: {error:?}");
    }
}

#[test]
fn answers_too_large_to_write_are_errors() {
    let far = lattice("GF(2)", "0, 1000000000", "1, 0; 0, 1");
    assert_eq!(far.ball_dimension(&rational("1000000000")), 1_000_000_002u32.into());
    assert_eq!(far.ball(&rational("1999")).unwrap().row_count(), 2000);
    assert_eq!(far.ball(&rational("2000")), Err(Error::TooLarge("the ball")));
    let order = far.isometry_group_order().unwrap();
    assert_eq!(order.exponent, 1_000_000_001u32.into());
    let order = lattice("GF(2)", "0, 9000000", "1, 0; 0, 1").isometry_group_order().unwrap();
    assert_eq!(order.value(), Err(Error::TooLarge("the order of the group")));
    let largest = lattice("GF(2)", "0, 8388607", "1, 0; 0, 1").isometry_group_order().unwrap();
    assert_eq!(largest.value().map(|order| order.bits()), Ok((1 << 23) + 1));
    let line = |weight| NormedSpace::new(&reader::field("GF(2)"), rationals(weight));
    assert_eq!(line("-100000").orthonormal_basis().unwrap().height(), 100_000);
    for weight in ["100001", "-200000"] {
        assert_eq!(line(weight).orthonormal_basis(), Err(Error::TooLarge("a power of t")));
    }
}
