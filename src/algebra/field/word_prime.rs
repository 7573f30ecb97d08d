//! GF(p) for primes of one machine word.

use dashu_base::RemEuclid;
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;
use polylat_kernels::{Isa, Modulus, Residues, Residues64};

use super::{Field, Random, RngCore, Term};

/// Below this many products, setting up the vector kernel costs more than it saves.
const VECTOR_CUTOFF: usize = 12;

#[derive(Clone, Copy, Debug)]
pub(crate) struct WordPrime(Modulus);

impl WordPrime {
    /// The caller has made sure that `p` is prime.
    pub(crate) const fn new(p: u64) -> Self {
        Self(Modulus::new(p))
    }

    #[inline]
    pub(crate) fn modulus(&self) -> &Modulus {
        &self.0
    }

    #[inline]
    pub(crate) fn p(&self) -> u64 {
        self.0.value()
    }

    #[inline]
    fn add_short_multiple(&self, target: &mut [u64], factor: u64, source: &[u64]) {
        for (index, sum) in target[..source.len()].iter_mut().enumerate() {
            *sum = self.0.add(*sum, self.0.mul(factor, source[index]));
        }
    }
}

impl Field for WordPrime {
    type Elem = u64;
    const CAN_BE_INFINITE: bool = false;

    #[inline]
    fn zero(&self) -> u64 {
        0
    }

    #[inline]
    fn one(&self) -> u64 {
        1
    }

    #[inline]
    fn is_zero(&self, a: &u64) -> bool {
        *a == 0
    }

    #[inline]
    fn add(&self, a: &u64, b: &u64) -> u64 {
        self.0.add(*a, *b)
    }

    #[inline]
    fn sub(&self, a: &u64, b: &u64) -> u64 {
        self.0.sub(*a, *b)
    }

    #[inline]
    fn neg(&self, a: &u64) -> u64 {
        self.0.neg(*a)
    }

    #[inline]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        self.0.mul(*a, *b)
    }

    fn inv(&self, a: &u64) -> u64 {
        self.0.inv(*a)
    }

    fn integer(&self, n: &IBig) -> u64 {
        u64::try_from(n.rem_euclid(IBig::from(self.p()))).expect("a remainder is below the modulus")
    }

    #[inline]
    fn word(&self, n: u64) -> u64 {
        if n < self.p() { n } else { self.0.reduce(n) }
    }

    fn characteristic(&self) -> UBig {
        self.p().into()
    }

    fn random(&self, random: &mut Random) -> u64 {
        self.0.reduce_wide(u128::from(random.next_u64()) << 64 | u128::from(random.next_u64()))
    }

    fn coordinates(&self, a: &u64) -> Vec<RBig> {
        vec![RBig::from(*a)]
    }

    #[inline]
    fn write(&self, a: &u64, out: &mut String) {
        out.push_str(itoa::Buffer::new().format(*a));
    }

    #[inline]
    fn digit_field(&self) -> Option<WordPrime> {
        Some(*self)
    }

    #[inline]
    fn digits(&self, a: &u64, digits: &mut [u64]) {
        digits[0] = *a;
    }

    #[inline]
    fn with_digits(&self, digits: &[u64]) -> u64 {
        digits[0]
    }

    fn accumulate(&self, target: &mut [u64], terms: &[Term<'_, u64, u64>]) {
        if terms.iter().map(|term| term.cells.len()).sum::<usize>() >= VECTOR_CUTOFF + 2 * terms.len() {
            return Residues64(self.0).accumulate(Isa::current(), target, terms);
        }
        for term in terms {
            self.add_short_multiple(&mut target[term.offset..], term.factor, term.cells);
        }
    }

    #[inline]
    fn add_multiple(&self, target: &mut [u64], factor: &u64, source: &[u64]) {
        if source.len() < VECTOR_CUTOFF {
            self.add_short_multiple(target, *factor, source);
        } else {
            self.accumulate(target, &[Term { factor: *factor, cells: source, offset: 0 }]);
        }
    }

    #[inline]
    fn dot<'a>(&self, pairs: impl Iterator<Item = (&'a u64, &'a u64)>) -> u64 {
        self.0.sum_of_products(pairs.map(|(a, b)| (*a, *b)))
    }
}
