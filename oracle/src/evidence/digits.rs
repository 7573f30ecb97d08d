//! Digits: the elements of the prime field, as machine words where p fits one and as big numbers otherwise.

use std::ops::Range;

use num_bigint::BigUint;

use crate::budget::charge;
use crate::{Element, Field};

/// A big number weighs as much as so many words, beside its own.
const ELEMENT_WEIGHT: u64 = 8;

/// A list of digits of either kind.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Digits {
    Words(Vec<u64>),
    Elements(Vec<Element>),
}

impl Digits {
    pub fn len(&self) -> usize {
        match self {
            Self::Words(words) => words.len(),
            Self::Elements(elements) => elements.len(),
        }
    }

    pub fn slice(&self, range: Range<usize>) -> Self {
        match self {
            Self::Words(words) => Self::Words(words[range].to_vec()),
            Self::Elements(elements) => Self::Elements(elements[range].to_vec()),
        }
    }

    /// A size such that the product of two is about the time to multiply all pairs of digits, in products of words.
    pub fn weight(&self) -> u64 {
        let bits = |digit: &Element| digit.to_rational().map_or(0, |r| r.numer().bits() + r.denom().bits());
        match self {
            Self::Words(words) => words.len() as u64,
            Self::Elements(elements) => elements.iter().map(|digit| ELEMENT_WEIGHT + bits(digit) / 64).sum(),
        }
    }

    /// The part of that weight which the zeros have.
    pub fn weight_of_zeros(&self) -> u64 {
        match self {
            Self::Words(words) => words.iter().filter(|&&word| word == 0).count() as u64,
            Self::Elements(elements) => {
                ELEMENT_WEIGHT * elements.iter().filter(|digit| digit.is_zero()).count() as u64
            }
        }
    }
}

/// GF(p) or QQ.
pub(super) trait Arithmetic {
    type Digit: Clone + PartialEq;

    fn wrap(digits: Vec<Self::Digit>) -> Digits;
    fn open(digits: &Digits) -> &[Self::Digit];
    fn open_mut(digits: &mut Digits) -> &mut Vec<Self::Digit>;

    fn word(&self, n: u64) -> Self::Digit;
    /// The image of the number with these words, the lowest first.
    fn number(&self, limbs: &[u64]) -> Self::Digit;
    fn digit(&self, element: &Element) -> Self::Digit;
    fn element(digit: &Self::Digit, prime_field: &Field) -> Element;

    fn is_zero(digit: &Self::Digit) -> bool;
    fn add(&self, a: &Self::Digit, b: &Self::Digit) -> Self::Digit;
    fn neg(&self, a: &Self::Digit) -> Self::Digit;
    fn mul(&self, a: &Self::Digit, b: &Self::Digit) -> Self::Digit;

    /// Adds `factors * rows` to `sum`. The rows stand one after the other, each as long as `sum`.
    fn add_combination(&self, sum: &mut [Self::Digit], factors: &[Self::Digit], rows: &[Self::Digit]) {
        for (factor, row) in factors.iter().zip(rows.chunks(sum.len())).filter(|(c, _)| !Self::is_zero(c)) {
            sum.iter_mut().zip(row).for_each(|(sum, x)| *sum = self.add(sum, &self.mul(factor, x)));
        }
    }
}

/// The oracle's own numbers.
impl Arithmetic for Field {
    type Digit = Element;

    fn wrap(digits: Vec<Element>) -> Digits {
        Digits::Elements(digits)
    }

    fn open(digits: &Digits) -> &[Element] {
        if let Digits::Elements(elements) = digits { elements } else { panic!("the fields differ") }
    }

    fn open_mut(digits: &mut Digits) -> &mut Vec<Element> {
        if let Digits::Elements(elements) = digits { elements } else { panic!("the fields differ") }
    }

    fn word(&self, n: u64) -> Element {
        self.integer(n)
    }

    fn number(&self, limbs: &[u64]) -> Element {
        self.integer(BigUint::new(
            limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect(),
        ))
    }

    fn digit(&self, element: &Element) -> Element {
        element.clone()
    }

    fn element(digit: &Element, _: &Field) -> Element {
        digit.clone()
    }

    fn is_zero(digit: &Element) -> bool {
        digit.is_zero()
    }

    fn add(&self, a: &Element, b: &Element) -> Element {
        if a.is_zero() { b.clone() } else { a + b }
    }

    fn neg(&self, a: &Element) -> Element {
        -a
    }

    fn mul(&self, a: &Element, b: &Element) -> Element {
        a * b
    }
}

/// The residues modulo a prime below 2^64.
pub(super) struct Words(pub u64);

impl Words {
    fn reduce(&self, n: u128) -> u64 {
        u64::try_from(n).map_or_else(|_| (n % u128::from(self.0)) as u64, |word| word % self.0)
    }
}

impl Arithmetic for Words {
    type Digit = u64;

    fn wrap(digits: Vec<u64>) -> Digits {
        Digits::Words(digits)
    }

    fn open(digits: &Digits) -> &[u64] {
        if let Digits::Words(words) = digits { words } else { panic!("the fields differ") }
    }

    fn open_mut(digits: &mut Digits) -> &mut Vec<u64> {
        if let Digits::Words(words) = digits { words } else { panic!("the fields differ") }
    }

    fn word(&self, n: u64) -> u64 {
        if n < self.0 { n } else { n % self.0 }
    }

    fn number(&self, limbs: &[u64]) -> u64 {
        limbs.iter().rev().fold(0, |high, &limb| self.reduce((u128::from(high) << 64) + u128::from(limb)))
    }

    fn digit(&self, element: &Element) -> u64 {
        element.to_rational().and_then(|r| r.to_integer().try_into().ok()).expect("a residue fits a word")
    }

    fn element(digit: &u64, prime_field: &Field) -> Element {
        prime_field.integer(*digit)
    }

    fn is_zero(digit: &u64) -> bool {
        *digit == 0
    }

    fn add(&self, a: &u64, b: &u64) -> u64 {
        a.checked_sub(self.0 - b).unwrap_or_else(|| a + b)
    }

    fn neg(&self, a: &u64) -> u64 {
        if *a == 0 { 0 } else { self.0 - a }
    }

    fn mul(&self, a: &u64, b: &u64) -> u64 {
        self.reduce(u128::from(*a) * u128::from(*b))
    }

    /// Nearly all the time of a check is spent here, so each sum is reduced only once.
    fn add_combination(&self, sum: &mut [u64], factors: &[u64], rows: &[u64]) {
        let width = sum.len();
        charge((width * factors.len()) as u64);
        let largest = (u128::from(self.0).pow(2)).saturating_mul(factors.len() as u128 + 1);
        if largest <= u64::MAX.into() {
            for (&factor, row) in factors.iter().zip(rows.chunks(width)).filter(|(c, _)| **c != 0) {
                // The digits fit 32 bits, and saying so lets the compiler use vector instructions.
                sum.iter_mut()
                    .zip(row)
                    .for_each(|(sum, &x)| *sum += u64::from(factor as u32) * u64::from(x as u32));
            }
            return sum.iter_mut().for_each(|sum| *sum %= self.0);
        }
        for (j, sum) in sum.iter_mut().enumerate() {
            let (mut low, mut carries) = (u128::from(*sum), 0);
            for (&factor, row) in factors.iter().zip(rows.chunks(width)) {
                let carry;
                (low, carry) = low.overflowing_add(u128::from(factor) * u128::from(row[j]));
                carries += u64::from(carry);
            }
            *sum = self.number(&[low as u64, (low >> 64) as u64, carries]);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Random;

    #[test]
    fn a_combination_is_charged_for_each_product() {
        let combine = || Words(7).add_combination(&mut [0; 30], &[1; 20], &[1; 600]);
        assert_eq!([590, 610].map(|units| crate::within_budget(units, combine).is_some()), [false, true]);
    }

    #[test]
    fn words_compute_what_the_big_numbers_do() {
        let mut random = Random::new(1);
        // Sums of 40 products leave a word between 6 * 10^8 and 7 * 10^8.
        for p in [2, 3, 65521, 600_000_001, 700_000_001, (1 << 32) - 5, (1 << 32) + 15, u64::MAX - 58] {
            let (words, field) = (Words(p), Field::prime(p).unwrap());
            assert_eq!([p - 1, p, p + 1].map(|n| words.word(n)), [p - 1, 0, 1]);
            let big = |digits: &[u64]| Vec::from_iter(digits.iter().map(|x| Words::element(x, &field)));
            for round in 0..20 {
                let mut draw = |count: usize| -> Vec<u64> {
                    let mut digit = || words.digit(&random.element(&field));
                    (0..count).map(|i| [p - 1, digit(), digit() * (i as u64 % 2)][round % 3]).collect()
                };
                let (mut sum, factors, rows) = (draw(3), draw(2 * round + 2), draw(3 * (2 * round + 2)));
                for ([a, b], [x, y]) in factors.as_chunks().0.iter().zip(big(&factors).as_chunks().0) {
                    let found = [words.add(a, b), words.mul(a, b), words.neg(a), words.word(!a)];
                    assert_eq!(big(&found), [x + y, x * y, -x, field.word(!a)]);
                }
                assert_eq!(big(&[words.number(&rows)]), [field.number(&rows)]);
                let mut right = big(&sum);
                field.add_combination(&mut right, &big(&factors), &big(&rows));
                words.add_combination(&mut sum, &factors, &rows);
                assert_eq!(big(&sum), right, "modulo {p}");
            }
        }
    }
}
