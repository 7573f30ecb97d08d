//! Simple extensions of any field, with polynomials as elements.

mod conway;
mod large;
mod table;

use std::sync::Arc;

pub(crate) use conway::{CONWAY_LIMIT, conway_polynomial};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;
pub(crate) use large::LargeField;
pub(crate) use table::TableField;

use crate::algebra::field::{Field, Random, WordPrime, as_type};
use crate::algebra::poly::Poly;

/// `base[name]/(modulus)`.
#[derive(Clone, Debug)]
pub(crate) struct Extension<B: Field> {
    base: B,
    modulus: Arc<Poly<B>>,
    name: Arc<str>,
}

impl<B: Field> Extension<B> {
    /// The caller has made sure that `modulus` is irreducible.
    pub(crate) fn new(base: B, modulus: &Poly<B>, name: &str) -> Self {
        assert!(modulus.len() >= 2, "a modulus has positive degree");
        Self { modulus: Arc::new(modulus.monic(&base)), base, name: name.into() }
    }

    pub(crate) fn base(&self) -> &B {
        &self.base
    }

    /// The monic modulus.
    pub(crate) fn modulus(&self) -> &Poly<B> {
        &self.modulus
    }

    /// The class of a polynomial.
    pub(crate) fn reduce(&self, a: Poly<B>) -> Poly<B> {
        a.into_rem(&self.modulus, &self.base)
    }

    /// Adds the unreduced product of `a` and `b` to the coefficients `sum`.
    fn add_product(&self, sum: &mut Vec<B::Elem>, a: &Poly<B>, b: &Poly<B>) {
        let length = (a.len() + b.len()).saturating_sub(1);
        if sum.len() < length {
            sum.resize(length, self.base.zero());
        }
        for (power, factor) in a.coefficients().iter().enumerate() {
            if !self.base.is_zero(factor) {
                self.base.add_multiple(&mut sum[power..], factor, b.coefficients());
            }
        }
    }
}

impl<B: Field> Field for Extension<B> {
    type Elem = Poly<B>;

    fn zero(&self) -> Poly<B> {
        Poly::zero()
    }

    fn is_zero(&self, a: &Poly<B>) -> bool {
        a.is_zero()
    }

    fn is_one(&self, a: &Poly<B>) -> bool {
        a.is_one(&self.base)
    }

    fn add(&self, a: &Poly<B>, b: &Poly<B>) -> Poly<B> {
        a.add(b, &self.base)
    }

    fn sub(&self, a: &Poly<B>, b: &Poly<B>) -> Poly<B> {
        a.sub(b, &self.base)
    }

    fn neg(&self, a: &Poly<B>) -> Poly<B> {
        a.neg(&self.base)
    }

    fn mul(&self, a: &Poly<B>, b: &Poly<B>) -> Poly<B> {
        self.reduce(a.mul(b, &self.base))
    }

    fn inv(&self, a: &Poly<B>) -> Poly<B> {
        a.inverse_mod(&self.modulus, &self.base).expect("zero has no inverse")
    }

    fn integer(&self, n: &IBig) -> Poly<B> {
        Poly::constant(self.base.integer(n), &self.base)
    }

    fn word(&self, n: u64) -> Poly<B> {
        Poly::constant(self.base.word(n), &self.base)
    }

    fn characteristic(&self) -> UBig {
        self.base.characteristic()
    }

    fn degree(&self) -> usize {
        (self.modulus.len() - 1) * self.base.degree()
    }

    fn generator(&self) -> Option<Poly<B>> {
        Some(self.reduce(Poly::variable(&self.base)))
    }

    fn generator_name(&self) -> Option<&str> {
        Some(&self.name)
    }

    fn description(&self) -> String {
        format!(
            "{}[{}]/({})",
            self.base.description(),
            self.name,
            self.modulus.to_text(&self.name, &self.base)
        )
    }

    fn random(&self, random: &mut Random) -> Poly<B> {
        Poly::random(self.modulus.len() - 1, random, &self.base)
    }

    fn coordinates(&self, a: &Poly<B>) -> Vec<RBig> {
        let powers = 0..self.modulus.len() - 1;
        powers.flat_map(|power| self.base.coordinates(&a.coefficient(power, &self.base))).collect()
    }

    fn write(&self, a: &Poly<B>, out: &mut String) {
        a.write(&self.name, out, &self.base);
    }

    fn digit_field(&self) -> Option<WordPrime> {
        as_type(&self.base).copied()
    }

    fn digits(&self, a: &Poly<B>, digits: &mut [u64]) {
        digits.fill(0);
        for (c, digit) in a.coefficients().iter().zip(digits.chunks_mut(1)) {
            self.base.digits(c, digit);
        }
    }

    fn with_digits(&self, digits: &[u64]) -> Poly<B> {
        self.reduce(Poly::new(
            digits.chunks(1).map(|digit| self.base.with_digits(digit)).collect(),
            &self.base,
        ))
    }

    fn dot<'a>(&self, pairs: impl Iterator<Item = (&'a Poly<B>, &'a Poly<B>)>) -> Poly<B> {
        let mut sum = Vec::new();
        pairs.for_each(|(a, b)| self.add_product(&mut sum, a, b));
        self.reduce(Poly::new(sum, &self.base))
    }

    /// A common factor in a number field shows in no gcd of coordinates, so one entry is first made rational.
    fn primitive_scale<'a>(&self, vector: impl Iterator<Item = &'a Poly<B>> + Clone) -> Option<Poly<B>> {
        if !self.characteristic().is_zero() {
            return None;
        }
        let inverse = self.inv(vector.clone().filter(|a| !a.is_zero()).min_by_key(|a| a.len())?);
        let scaled: Vec<_> = vector.map(|a| self.mul(a, &inverse)).collect();
        let clearing = self.base.primitive_scale(scaled.iter().flat_map(Poly::coefficients));
        Some(clearing.map_or(inverse.clone(), |scale| inverse.scale(&scale, &self.base)))
    }
}
