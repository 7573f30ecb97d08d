//! GF(p) for primes of several machine words.

use std::fmt::Write;
use std::sync::Arc;

use dashu_base::{BitTest, Sign};
use dashu_int::fast_div::ConstDivisor;
use dashu_int::{DoubleWord, IBig, UBig, Word};
use dashu_ratio::RBig;

use super::{Field, Random, RngCore};

#[derive(Clone, Debug)]
pub(crate) struct BigPrime {
    p: Arc<UBig>,
    divisor: Arc<ConstDivisor>,
}

impl BigPrime {
    /// The caller has made sure that `p` is prime.
    pub(crate) fn new(p: UBig) -> Self {
        Self { divisor: Arc::new(ConstDivisor::new(p.clone())), p: Arc::new(p) }
    }

    fn reduce(&self, n: UBig) -> UBig {
        n % &*self.divisor
    }
}

impl Field for BigPrime {
    type Elem = UBig;
    const CAN_HAVE_DIGITS: bool = false;

    fn zero(&self) -> UBig {
        UBig::ZERO
    }

    fn is_zero(&self, a: &UBig) -> bool {
        a.is_zero()
    }

    fn add(&self, a: &UBig, b: &UBig) -> UBig {
        let sum = a + b;
        if sum >= *self.p { sum - &*self.p } else { sum }
    }

    fn neg(&self, a: &UBig) -> UBig {
        if a.is_zero() { UBig::ZERO } else { &*self.p - a }
    }

    fn mul(&self, a: &UBig, b: &UBig) -> UBig {
        self.reduce(a * b)
    }

    fn inv(&self, a: &UBig) -> UBig {
        self.divisor.reduce(a.clone()).inv().expect("zero has no inverse").residue()
    }

    fn integer(&self, n: &IBig) -> UBig {
        let (sign, magnitude) = n.clone().into_parts();
        let residue = self.reduce(magnitude);
        if sign == Sign::Negative { self.neg(&residue) } else { residue }
    }

    fn characteristic(&self) -> UBig {
        (*self.p).clone()
    }

    fn random(&self, random: &mut Random) -> UBig {
        let mut bytes = vec![0; self.p.bit_len() / 8 + 9];
        random.fill_bytes(&mut bytes);
        self.reduce(UBig::from_le_bytes(&bytes))
    }

    fn coordinates(&self, a: &UBig) -> Vec<RBig> {
        vec![RBig::from(a.clone())]
    }

    fn write(&self, a: &UBig, out: &mut String) {
        write!(out, "{a}").expect("a string takes any text");
    }

    fn dot<'a>(&self, pairs: impl Iterator<Item = (&'a UBig, &'a UBig)>) -> UBig {
        let length = 2 * self.p.as_words().len() + 2;
        let mut words = [0; MOST_WORDS_OF_SUM];
        let Some(sum) = words.get_mut(..length) else {
            return self.reduce(pairs.fold(UBig::ZERO, |sum, (a, b)| sum + a * b));
        };
        for (a, b) in pairs {
            add_product(sum, a.as_words(), b.as_words());
        }
        self.reduce(UBig::from_words(sum))
    }
}

/// Up to this length a sum of products is made in place, since allocating a product costs more than computing it.
const MOST_WORDS_OF_SUM: usize = 18;

/// `sum` is long enough for the result.
fn add_product(sum: &mut [Word], a: &[Word], b: &[Word]) {
    for (shift, &factor) in a.iter().enumerate() {
        let (mut index, mut carry) = (shift, 0);
        while index < shift + b.len() || carry != 0 {
            let product = DoubleWord::from(factor) * DoubleWord::from(*b.get(index - shift).unwrap_or(&0));
            let wide = product + DoubleWord::from(sum[index]) + carry;
            (sum[index], carry) = (wide as Word, wide >> Word::BITS);
            index += 1;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The sum needs no prime, and moduli of all ones make every carry.
    #[test]
    fn a_sum_of_products_is_right_on_both_sides_of_the_cutoff() {
        for bits in (65..MOST_WORDS_OF_SUM * 40).step_by(21).chain([128, 512, 513]) {
            let modulus = (UBig::ONE << bits) - 1u8;
            let numbers =
                [&modulus - 1u8, UBig::ZERO, &modulus / 7u8, UBig::ONE, &modulus - 2u8, &modulus >> 64];
            let pairs = || numbers.iter().flat_map(|a| numbers.iter().map(move |b| (a, b)));
            let right = pairs().map(|(a, b)| a * b).sum::<UBig>() % &modulus;
            assert_eq!(BigPrime::new(modulus.clone()).dot(pairs()), right, "{bits} bits");
        }
    }
}
