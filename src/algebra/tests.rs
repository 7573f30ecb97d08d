//! The laws of fields and polynomials, written once and run on every kind of field.

use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;
use quickcheck::{Arbitrary, Gen, QuickCheck};

use super::field::primes::{is_prime, prime_power};
use super::field::{Field, Random, SeedableRng, Term};
use super::{AnyField, FieldError, with_field};
use crate::algebra::poly::{Fraction, Poly};

/// The multiplier of every property test's case count.
pub(crate) fn effort() -> u64 {
    std::env::var("POLYLAT_TEST_EFFORT").ok().and_then(|text| text.parse().ok()).unwrap_or(1)
}

fn extended(base: &AnyField, modulus: &[i64]) -> Result<AnyField, FieldError> {
    base.extended(&modulus.iter().map(|c| RBig::from(*c)).collect::<Vec<_>>(), "a")
}

/// One field for each representation, each cell width and each edge between them.
pub(crate) fn sample_fields() -> Vec<AnyField> {
    let prime = |p: u128| AnyField::prime(&p.into()).unwrap();
    let primes = [
        2,
        3,
        251,
        65521,
        65537,
        (1 << 31) - 1,
        (1 << 32) - 5,
        (1 << 60) - 93,
        (1 << 64) - 59,
        (1 << 127) - 1,
    ];
    let mut binary = vec![0; 18];
    (binary[0], binary[3], binary[17]) = (1, 1, 1);
    let extensions = [
        extended(&prime(2), &[1, 1, 0, 1, 1, 0, 0, 0, 1]),
        extended(&prime(2), &binary),
        extended(&prime(3), &[1, 0, 1]),
        extended(&prime(5), &[2, 3]),
        extended(&prime(101), &[1, 1, 0, 1]),
        extended(&prime((1 << 61) - 1), &[1, 0, 1]),
        extended(&prime((1 << 127) - 1), &[1, 0, 1]),
        extended(&AnyField::RATIONALS, &[-5, 1, 0, 2]),
    ];
    primes.map(prime).into_iter().chain([AnyField::RATIONALS]).chain(extensions.map(Result::unwrap)).collect()
}

/// A seed for the elements of one trial. Shrinking it would mean nothing.
#[derive(Clone, Debug)]
struct Seed(u64);

impl Arbitrary for Seed {
    fn arbitrary(generator: &mut Gen) -> Self {
        Self(u64::arbitrary(generator))
    }
}

macro_rules! on_every_field {
    ($($test:ident: $law:ident $trials:expr;)*) => {$(
        #[test]
        fn $test() {
            static FIELDS: std::sync::LazyLock<Vec<AnyField>> = std::sync::LazyLock::new(sample_fields);
            fn property(seed: Seed, sizes: (u8, u8, u8)) {
                for any in FIELDS.iter() {
                    with_field!(any, field => $law(field, &mut Random::seed_from_u64(seed.0), sizes));
                }
            }
            let mut check = QuickCheck::new().rng(Gen::from_size_and_seed(100, 1)).tests($trials * effort());
            check.quickcheck(property as fn(Seed, (u8, u8, u8)));
        }
    )*};
}

on_every_field! {
    field_laws_hold: field_laws 30;
    bulk_operations_match_single_ones: bulk_laws 12;
    polynomial_laws_hold: polynomial_laws 5;
    fraction_laws_hold: fraction_laws 8;
}

fn field_laws<F: Field>(f: &F, random: &mut Random, (m, n, _): (u8, u8, u8)) {
    let [a, b, c] = [(); 3].map(|()| f.random(random));
    assert_eq!(f.add(&f.add(&a, &b), &c), f.add(&a, &f.add(&b, &c)));
    assert_eq!(f.mul(&f.mul(&a, &b), &c), f.mul(&a, &f.mul(&c, &b)));
    assert_eq!(f.mul(&a, &f.add(&b, &c)), f.add(&f.mul(&a, &c), &f.mul(&b, &a)));
    assert_eq!(f.add(&f.sub(&a, &b), &b), f.mul(&a, &f.one()));
    assert_eq!(f.add(&a, &f.neg(&a)), f.zero());
    assert!(f.is_zero(&a) || f.is_one(&f.mul(&a, &f.inv(&a))));
    assert_eq!(f.integer(&(IBig::from(m) - n)), f.sub(&f.word(m.into()), &f.word(n.into())));
    assert!(f.is_zero(&f.integer(&f.characteristic().into())));
    if let Some(order) = f.order() {
        assert_eq!(f.pow(&a, &order), a);
    }
    let coordinates = Poly::new(f.coordinates(&a).iter().map(|r| f.rational(r).unwrap()).collect(), f);
    assert_eq!(coordinates.evaluate(&f.generator().unwrap_or(f.zero()), f), a);
}

fn bulk_laws<F: Field>(f: &F, random: &mut Random, (count, length, offset): (u8, u8, u8)) {
    let (count, length) = (usize::from(count % 5), usize::from(length % 40));
    let third = f.rational(&RBig::from_parts(1.into(), 3u8.into())).unwrap_or(f.one());
    let mut vector = |length| (0..length).map(|_| f.mul(&f.random(random), &third)).collect::<Vec<_>>();
    let (mut target, factors) = (vector(length + 8), vector(count));
    let rows: Vec<_> = (0..count).map(|_| vector(length)).collect();
    let mut expected = target.clone();
    let mut terms = Vec::new();
    for (index, (factor, row)) in factors.iter().zip(&rows).enumerate() {
        let offset = (usize::from(offset) + 3 * index) % 9;
        expected[offset..].iter_mut().zip(row).for_each(|(sum, x)| *sum = f.add(sum, &f.mul(factor, x)));
        terms.push(Term { factor: factor.clone(), cells: row, offset });
    }
    f.accumulate(&mut target, &terms);
    assert_eq!(target, expected);
    let squares = target.iter().fold(f.zero(), |sum, x| f.add(&sum, &f.mul(x, x)));
    assert_eq!(f.dot(target.iter().zip(&expected)), squares);
}

fn polynomial_laws<F: Field>(f: &F, random: &mut Random, (l, m, n): (u8, u8, u8)) {
    // Word primes are quick, and have the highest cutoffs to cross.
    let word_prime = f.degree() == 1 && f.order().is_some_and(|order| order <= UBig::from(u64::MAX));
    let length = |size: u8| usize::from(size) * if word_prime { 12 } else { 1 } / 4;
    let [a, b, c] = [l, m, n].map(|size| Poly::random(length(size), random, f));
    let (product, point) = (a.mul(&b, f), f.random(random));
    assert_eq!(product.evaluate(&point, f), f.mul(&a.evaluate(&point, f), &b.evaluate(&point, f)));
    assert_eq!(a.mul(&b.sub(&c, f), f), product.sub(&c.mul(&a, f), f));
    assert_eq!(product.derivative(f), a.derivative(f).mul(&b, f).add(&a.mul(&b.derivative(f), f), f));
    if let Some(degree) = b.degree() {
        let rest = c.slice(0, degree, f);
        assert_eq!(product.add(&rest, f).div_rem(&b, f), (a.clone(), rest));
    }
    let [a, b, c] = [(a, 7), (b, 6), (c, 4)].map(|(p, length)| p.slice(0, length, f));
    assert_eq!(a.mul(&c, f).gcd(&b.mul(&c, f), f), a.gcd(&b, f).mul(&c, f).monic(f));
    if !b.is_zero() {
        let (gcd, cofactor) = a.gcd_with_cofactor(&b, f);
        assert!(a.rem(&gcd, f).is_zero() && b.rem(&gcd, f).is_zero());
        assert!(cofactor.mul(&a, f).sub(&gcd, f).rem(&b, f).is_zero());
    }
}

fn fraction_laws<F: Field>(f: &F, random: &mut Random, (l, m, n): (u8, u8, u8)) {
    let [a, b, c] = [l, m, n].map(|size| {
        let denominator = Poly::random(2, random, f).add(&Poly::monomial(f.one(), 2, f), f);
        Fraction::new(Poly::random(usize::from(size % 4), random, f), &denominator, f)
    });
    assert_eq!(a.mul(&b.add(&c, f), f), a.mul(&b, f).add(&c.mul(&a, f), f));
    assert_eq!(a.add(&b, f).add(&b.neg(f), f), a);
    assert!(a.inv(f).is_none_or(|inverse| inverse.mul(&a, f) == Fraction::from_poly(Poly::one(f), f)));
    assert_eq!(a.pow(2, f), a.mul(&a, f));
}

#[test]
fn conway_polynomials_are_the_published_ones() {
    for (order, description) in [
        (4u64, "GF(2)[a]/(a^2 + a + 1)"),
        (9, "GF(3)[a]/(a^2 + 2*a + 2)"),
        (49, "GF(7)[a]/(a^2 + 6*a + 3)"),
        (64, "GF(2)[a]/(a^6 + a^4 + a^3 + a + 1)"),
        (125, "GF(5)[a]/(a^3 + 3*a + 3)"),
        (256, "GF(2)[a]/(a^8 + a^4 + a^3 + a^2 + 1)"),
        (729, "GF(3)[a]/(a^6 + 2*a^4 + a^2 + 2*a + 2)"),
        (65536, "GF(2)[a]/(a^16 + a^5 + a^3 + a^2 + 1)"),
    ] {
        assert_eq!(AnyField::of_order(&order.into(), "a").unwrap().description(), description);
    }
    assert_eq!(AnyField::of_order(&(UBig::ONE << 64), "a").unwrap_err(), FieldError::NeedsModulus);
}

#[test]
fn composites_and_reducible_moduli_are_refused() {
    // Strong pseudoprimes to the first 4, 9, 12 and 13 prime bases, and a Mersenne composite.
    let liars = [
        3215031751u128,
        3825123056546413051,
        318665857834031151167461,
        3317044064679887385961981,
        (1 << 67) - 1,
    ];
    for n in [0, 1, 4, 561].into_iter().chain(liars) {
        assert!(!is_prime(&n.into()), "{n}");
    }
    let two = UBig::from(2u8);
    for p in [two.pow(64) + 13u8, two.pow(89) - 1u8, two.pow(255) - 19u8, two.pow(521) - 1u8] {
        assert_eq!(prime_power(&p.pow(6)), Some((p, 6)));
    }
    assert_eq!(prime_power(&36u8.into()), None);
    let gf2 = AnyField::prime(&two).unwrap();
    assert!(matches!(extended(&gf2, &[1, 0, 1, 0, 1]), Err(FieldError::ReducibleModulus(_))));
    assert_eq!(extended(&gf2, &[1, 2]).unwrap_err(), FieldError::ConstantModulus);
}
