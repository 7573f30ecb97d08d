//! Conway polynomials, found from their definition.

use dashu_int::UBig;

use crate::algebra::field::primes::prime_factors;
use crate::algebra::field::{Field, WordPrime};
use crate::algebra::poly::Poly;

/// The largest order of a field whose Conway polynomial is searched for. Beyond it some searches take seconds.
pub(crate) const CONWAY_LIMIT: u64 = 1 << 24;

/// The first primitive polynomial of this degree, in Conway's order, whose root has as norms the roots of the
/// Conway polynomials of the subfields.
pub(crate) fn conway_polynomial(field: &WordPrime, degree: u32) -> Poly<WordPrime> {
    let p = field.p();
    let units = p.pow(degree) - 1;
    let cofactors: Vec<UBig> = prime_factors(units).iter().map(|prime| (units / prime).into()).collect();
    let subfield = |prime: &u64| {
        let degree = degree / *prime as u32;
        (conway_polynomial(field, degree), UBig::from(units / (p.pow(degree) - 1)))
    };
    let subfields: Vec<_> = prime_factors(degree.into()).iter().map(subfield).collect();
    let x = Poly::variable(field);
    let suits = |modulus: &Poly<WordPrime>| {
        let is_one = |exponent: &UBig| x.pow_mod(exponent, modulus, field).is_one(field);
        let has_norm = |(smaller, exponent): &(Poly<WordPrime>, UBig)| {
            smaller.compose_mod(&x.pow_mod(exponent, modulus, field), modulus, field).is_zero()
        };
        subfields.iter().all(has_norm) && is_one(&units.into()) && !cofactors.iter().any(is_one)
    };
    // The last digit is the norm to the prime field, which the polynomial of degree 1 has fixed.
    let (first, step) = match degree {
        1 => (1, 1),
        _ => (field.neg(&conway_polynomial(field, 1).coefficients()[0]), p as usize),
    };
    let mut candidates = (first..=units).step_by(step).map(|rank| candidate(field, degree, rank));
    candidates.find(suits).expect("every finite field has a Conway polynomial")
}

/// The monic polynomial whose coefficients, with alternating signs, are the digits of `rank`.
fn candidate(field: &WordPrime, degree: u32, rank: u64) -> Poly<WordPrime> {
    let coefficient = |power: u32| {
        let digit = rank / field.p().pow(power) % field.p();
        if (degree - power) % 2 == 1 { field.neg(&digit) } else { digit }
    };
    Poly::new((0..degree).map(coefficient).chain([1]).collect(), field)
}
