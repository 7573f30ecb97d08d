//! Which primes divide some polynomials, without factoring them.

use num_bigint::BigInt;

use crate::{Element, Field, Polynomial};

/// The exponent of a polynomial of positive degree in one that is not 0, and the rest.
pub(super) fn split(a: &Polynomial, p: &Polynomial) -> (usize, Polynomial) {
    let quotient = |a: &Polynomial| Some(a.div_rem_by_series(p)).filter(|(_, r)| r.is_zero()).map(|(q, _)| q);
    let Some(once) = quotient(a) else { return (0, a.clone()) };
    let (squares, rest) = split(&once, &(p * p));
    quotient(&rest).map_or((2 * squares + 1, rest), |rest| (2 * squares + 2, rest))
}

/// Whether every prime that divides all of some polynomials is among those listed. None of them is 0.
pub(super) fn lies_over(polynomials: &[&Polynomial], primes: &[&Polynomial]) -> bool {
    let rest = |a: &&Polynomial| primes.iter().fold((*a).clone(), |rest, p| split(&rest, p).1);
    let rests: Vec<Polynomial> = polynomials.iter().map(rest).collect();
    rests.iter().any(|a| a.degree() == Some(0))
        || reduced(&rests).is_some_and(|images| are_coprime(&images))
        || are_coprime(&rests)
}

fn are_coprime(polynomials: &[Polynomial]) -> bool {
    polynomials.iter().cloned().reduce(|a, b| a.gcd(&b)).is_some_and(|gcd| gcd.is_one())
}

/// The images in a finite field of polynomials over QQ or a number field, unless a degree drops.
///
/// Euclid's algorithm swells in characteristic 0. A common root is integral at a prime that divides no denominator and
/// no leading coefficient, so coprime images show that there is none.
fn reduced(polynomials: &[Polynomial]) -> Option<Vec<Polynomial>> {
    let field = polynomials.first()?.field();
    if field.order().is_some() {
        return None;
    }
    let primes = Field::prime(BigInt::from(4_294_967_291u32)).ok()?;
    let over_primes = |a: &Polynomial| {
        let images = a.coefficients().iter().map(|c| primes.rational(&c.to_rational()?).ok());
        Some(Polynomial::from_coefficients(&primes, images.collect::<Option<Vec<Element>>>()?))
    };
    let residues = match field.modulus() {
        Some(modulus) => Field::extension_by_irreducible(&over_primes(modulus)?.prime_factors()[0], "a"),
        None => primes.clone(),
    };
    let image = |a: &Polynomial| match field.modulus() {
        Some(_) => {
            let class = |c: &Element| residues.class_of(&over_primes(c.representative()?)?).ok();
            let images = a.coefficients().iter().map(class).collect::<Option<Vec<Element>>>()?;
            Some(Polynomial::from_coefficients(&residues, images))
        }
        None => over_primes(a),
    };
    polynomials.iter().map(|a| image(a).filter(|image| image.degree() == a.degree())).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_common_factor_is_seen_unless_it_is_listed() {
        let qq = Field::rationals();
        let gaussian = Field::extension(&Polynomial::from_integers(&qq, &[1, 0, 1]), "i").unwrap();
        for field in [qq, gaussian, Field::prime(101).unwrap()] {
            // The second and the third vanish or have a pole modulo the prime of the images.
            let factors = [[5, 1], [1, 4_294_967_291], [4_294_967_291, 1]];
            for p in factors.map(|p| Polynomial::from_integers(&field, &p)) {
                let [a, b] = [1, 2].map(|root| Polynomial::from_integers(&field, &[-root, 0, 0, 1]));
                let (left, right) = (p.pow(11u8) * &a, p.pow(4u8) * &b);
                assert_eq!([split(&left, &p), split(&right, &p)], [(11, a.clone()), (4, b)]);
                assert!(lies_over(&[&left, &right], &[&p]));
                assert!(!lies_over(&[&left, &right], &[&a]) && !lies_over(&[&left], &[&p]));
                assert!(!lies_over(&[&left.monic(), &right.monic()], &[]) && !lies_over(&[], &[&p]));
            }
        }
    }
}
