//! Classes modulo a polynomial over a prime of one word, without a big number for each step.

use num_bigint::BigInt;

use super::element::Value;
use super::field::Kind;
use super::{Element, Field, Polynomial};
use crate::budget::{charge, price};

impl Field {
    /// The order of a prime field, if it fits in a word.
    pub(super) fn word(&self) -> Option<u64> {
        match &*self.0 {
            Kind::Prime(p) => p.try_into().ok(),
            _ => None,
        }
    }

    /// The element of such a field with a residue below its order.
    pub(super) fn residue(&self, residue: u64) -> Element {
        self.with_value(Value::Residue(BigInt::from(residue)))
    }
}

fn words(a: &Polynomial) -> Vec<u64> {
    let word = |c: &Element| match &c.value {
        Value::Residue(residue) => residue.try_into().expect("the prime fits in a word"),
        _ => unreachable!("the field is a prime field"),
    };
    a.coefficients().iter().map(word).collect()
}

/// Adds factor * source to the start of the target, modulo p.
fn add_multiple(target: &mut [u64], factor: u64, source: &[u64], p: u64) {
    if factor == 0 {
        return;
    }
    charge(price::WORD_PRODUCT * source.len() as u64);
    for (sum, &a) in target.iter_mut().zip(source).filter(|(_, a)| **a != 0) {
        *sum = ((u128::from(factor) * u128::from(a) + u128::from(*sum)) % u128::from(p)) as u64;
    }
}

/// The remainder by a monic polynomial over GF(p) of the one with these residues.
pub(super) fn remainder(mut residues: Vec<u64>, modulus: &Polynomial, p: u64) -> Polynomial {
    let (field, modulus) = (modulus.field(), words(modulus));
    while residues.len() >= modulus.len() {
        let top = residues.pop().expect("there is a term");
        let shift = residues.len() + 1 - modulus.len();
        add_multiple(&mut residues[shift..], (p - top) % p, &modulus, p);
    }
    while residues.pop_if(|top| *top == 0).is_some() {}
    Polynomial::from_coefficients(field, residues.into_iter().map(|residue| field.residue(residue)))
}

/// The remainder of a product by a monic polynomial.
pub(super) fn product_modulo(a: &Polynomial, b: &Polynomial, modulus: &Polynomial) -> Polynomial {
    let Some(p) = modulus.field().word() else { return (a * b).modulo(modulus) };
    charge(4 * price::VALUE);
    let (a, b) = (words(a), words(b));
    let mut product = vec![0; a.len() + b.len()];
    for (shift, &factor) in a.iter().enumerate() {
        add_multiple(&mut product[shift..], factor, &b, p);
    }
    remainder(product, modulus, p)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Random;

    #[test]
    fn products_on_words_are_those_on_big_numbers() {
        let mut random = Random::new(1);
        for p in [2, 3, 65521, (1 << 32) + 15, u64::MAX - 58] {
            let field = Field::prime(p).unwrap();
            let largest = Polynomial::from_integers(&field, &[-1; 7]);
            for degree in 1..8 {
                let modulus =
                    random.polynomial(&field, degree - 1) + Polynomial::monomial(field.one(), degree);
                let factors = [Polynomial::zero(&field), random.polynomial(&field, 5), largest.clone()];
                for (a, b) in factors.iter().flat_map(|a| factors.iter().map(move |b| (a, b))) {
                    assert_eq!(product_modulo(a, b, &modulus), (a * b).modulo(&modulus));
                }
            }
        }
    }
}
