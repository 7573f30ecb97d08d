//! Products of long polynomials, as products of integers.
//!
//! Kronecker's substitution puts a power of 2 in the place of the variable, so high that the coefficients of the
//! result do not meet. The generator of an extension gets a lower power. Fractions are cleared first.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::element::Value;
use super::{Element, Field, Polynomial, fraction, words};
use crate::budget::{charge, price};

/// From so many terms in each operand, the substitution is quicker than the definition.
pub(super) const LONG: usize = 16;

/// The nonzero numbers of a polynomial, each with its slot.
type Slots<'a> = Vec<(usize, Number<'a>)>;

enum Number<'a> {
    Residue(&'a BigInt),
    Fraction(&'a BigRational),
}

impl Polynomial {
    /// The number of coefficients that are not 0.
    pub(super) fn term_count(&self) -> usize {
        self.coefficients().iter().filter(|c| !c.is_zero()).count()
    }

    /// The sum of the products of some pairs of polynomials over a field.
    pub(crate) fn sum_of_products<'a>(
        field: &Field,
        pairs: impl IntoIterator<Item = (&'a Polynomial, &'a Polynomial)>,
    ) -> Polynomial {
        let pairs = pairs.into_iter().inspect(|_| charge(2 * price::GLANCE));
        sum_of_products(field, pairs.filter(|(a, b)| !a.is_zero() && !b.is_zero()).collect())
    }
}

fn sum_of_products(field: &Field, pairs: Vec<(&Polynomial, &Polynomial)>) -> Polynomial {
    let base = field.base().unwrap_or(field);
    if pairs.is_empty() || base.base().is_some() {
        return pairs.iter().fold(Polynomial::zero(field), |sum, (a, b)| sum + a.times_by_definition(b));
    }
    assert!(pairs.iter().all(|(a, b)| a.field() == field && b.field() == field), "the fields are the same");
    let stride = 2 * field.degree() - 1;
    let lengths = || pairs.iter().map(|(a, b)| [a, b].map(|factor| factor.coefficients().len()));
    let length = lengths().map(|[a, b]| a + b - 1).max().expect("there is a pair");
    let summands = field.degree() * lengths().map(|[a, b]| a.min(b)).sum::<usize>();

    let left = Factors::new(pairs.iter().map(|pair| slots(pair.0, stride)).collect());
    let right = Factors::new(pairs.iter().map(|pair| slots(pair.1, stride)).collect());
    // One more bit holds a sign.
    let width = left.bits + right.bits + summands.ilog2() as usize + 2;
    charge(price::PACKED_WORD.saturating_mul(((length * stride) as u64).saturating_mul(width as u64) / 64));
    let mut sum = BigInt::zero();
    for (a, b) in left.packed(width).zip(right.packed(width)) {
        charge(price::long_product(&a, &b));
        sum += a * b;
    }

    let sum = Packed { is_negative: sum.is_negative(), digits: sum.magnitude().to_u32_digits(), width };
    let denominator = left.denominator * right.denominator;
    Polynomial::from_coefficients(field, sum.elements(field, length, &denominator))
}

fn slots(a: &Polynomial, stride: usize) -> Slots<'_> {
    let mut slots = Vec::new();
    for (degree, c) in a.coefficients().iter().enumerate() {
        let coordinates = c.representative().map_or(std::slice::from_ref(c), Polynomial::coefficients);
        charge(price::GLANCE * (1 + coordinates.len() as u64));
        for (power, coordinate) in coordinates.iter().enumerate().filter(|(_, c)| !c.is_zero()) {
            let number = match &coordinate.value {
                Value::Residue(residue) => Number::Residue(residue),
                Value::Fraction(fraction) => Number::Fraction(fraction),
                Value::Class(_) => unreachable!("the field is no tower"),
            };
            slots.push((degree * stride + power, number));
        }
    }
    slots
}

/// Polynomials whose products with a common denominator have integers of at most so many bits.
struct Factors<'a> {
    polynomials: Vec<Slots<'a>>,
    denominator: BigInt,
    bits: usize,
}

impl<'a> Factors<'a> {
    fn new(polynomials: Vec<Slots<'a>>) -> Factors<'a> {
        let numbers = || polynomials.iter().flatten().map(|(_, number)| number);
        let denominator = numbers().fold(BigInt::one(), |common, number| match number {
            Number::Fraction(a) if !a.is_integer() => fraction::lcm(&common, a.denom()),
            _ => common,
        });
        let bits = numbers().map(|number| match number {
            Number::Residue(a) => a.bits(),
            Number::Fraction(a) => a.numer().bits() + denominator.bits() + 1 - a.denom().bits(),
        });
        let bits = bits.max().unwrap_or(0) as usize;
        Factors { polynomials, denominator, bits }
    }

    /// The value of each at 2^width.
    fn packed(&self, width: usize) -> impl Iterator<Item = BigInt> {
        self.polynomials.iter().map(move |slots| {
            let size = slots.last().map_or(0, |(slot, _)| (slot + 1) * width) / 32 + 2;
            charge(price::PACKED_WORD * (size / 2 + slots.len()) as u64 + 8 * price::VALUE);
            let mut parts = [vec![0u32; size], vec![0u32; size]];
            for (slot, number) in slots {
                let integer = match number {
                    Number::Residue(a) => *a,
                    Number::Fraction(a) => &fraction::numerator_over(a, &self.denominator),
                };
                let digits = &mut parts[usize::from(integer.is_negative())];
                for (index, digit) in integer.iter_u32_digits().enumerate() {
                    let position = slot * width + 32 * index;
                    let shifted = u64::from(digit) << (position % 32);
                    digits[position / 32] |= shifted as u32;
                    digits[position / 32 + 1] |= (shifted >> 32) as u32;
                }
            }
            let [positive, negative] = parts.map(|digits| BigInt::from(BigUint::new(digits)));
            positive - negative
        })
    }
}

/// The value at 2^width of a polynomial whose integers are below 2^(width - 1) in absolute value.
struct Packed {
    is_negative: bool,
    digits: Vec<u32>,
    width: usize,
}

impl Packed {
    /// The bits of a slot in digits of 32, from the lowest.
    fn slot(&self, slot: usize) -> impl DoubleEndedIterator<Item = u32> {
        let digit = |index: usize| u64::from(self.digits.get(index).copied().unwrap_or(0));
        (0..self.width.div_ceil(32)).map(move |index| {
            let (position, bits) = (slot * self.width + 32 * index, (self.width - 32 * index).min(32));
            let pair = digit(position / 32) | digit(position / 32 + 1) << 32;
            (pair >> (position % 32) & ((1 << bits) - 1)) as u32
        })
    }

    /// The residue of a slot, where no slot is negative.
    fn residue(&self, slot: usize, p: u64) -> u64 {
        charge(price::WORD_PRODUCT * (1 + self.width as u64 / 32));
        let step = |rest: u64, digit| ((u128::from(rest) << 32 | u128::from(digit)) % u128::from(p)) as u64;
        self.slot(slot).rev().fold(0, step)
    }

    /// The integers in turn. A slot with its top bit set is negative, and has borrowed from the next.
    fn integers(&self) -> impl Iterator<Item = BigInt> {
        (0..).scan(false, |has_borrowed, slot| {
            let mut integer = BigInt::from(BigUint::new(self.slot(slot).collect())) + u8::from(*has_borrowed);
            *has_borrowed = integer.bits() >= self.width as u64;
            if *has_borrowed {
                integer -= BigInt::one() << self.width;
            }
            charge(3 * price::linear(&integer) + price::VALUE);
            Some(if self.is_negative { -integer } else { integer })
        })
    }

    /// The first coefficients, over a denominator.
    fn elements(&self, field: &Field, length: usize, denominator: &BigInt) -> Vec<Element> {
        let (base, stride) = (field.base().unwrap_or(field), 2 * field.degree() - 1);
        if let Some(p) = base.word() {
            let element = |degree: usize| match field.modulus() {
                None => field.residue(self.residue(degree, p)),
                Some(modulus) => {
                    let residues = (0..stride).map(|power| self.residue(degree * stride + power, p));
                    field.with_value(Value::Class(words::remainder(residues.collect(), modulus, p)))
                }
            };
            return (0..length).map(element).collect();
        }
        let p = BigInt::from(base.characteristic());
        let mut numbers = self.integers().map(|integer| {
            base.with_value(match p.is_zero() {
                true => Value::Fraction(fraction::in_lowest_terms(&integer, denominator)),
                false => {
                    charge(price::modular_product(&p, &p));
                    Value::Residue(integer.mod_floor(&p))
                }
            })
        });
        let Some(modulus) = field.modulus() else { return numbers.take(length).collect() };
        let element = |_| {
            let representative = Polynomial::from_coefficients(base, numbers.by_ref().take(stride));
            field.with_value(Value::Class(representative.modulo(modulus)))
        };
        (0..length).map(element).collect()
    }
}

#[cfg(test)]
pub(super) mod tests {
    use super::*;
    use crate::Random;

    /// One field of each kind that is packed in its own way, and a tower, which is not.
    pub(in crate::algebra) fn fields() -> Vec<Field> {
        let extension = |base: &Field, modulus: &[i64]| {
            Field::extension(&Polynomial::from_integers(base, modulus), "a").unwrap()
        };
        let primes = [2, 65521, u128::from(u64::MAX - 58), (1 << 127) - 1].map(|p| Field::prime(p).unwrap());
        let (qq, gf4) = (Field::rationals(), extension(&primes[0], &[1, 1, 1]));
        let others = [
            extension(&primes[0], &[1, 1, 0, 0, 0, 0, 1]),
            extension(&primes[1], &[3, 1]),
            extension(&primes[3], &[1, 0, 1]),
            extension(&qq, &[-5, 1, 0, 2]),
            extension(&gf4, &[1, 1, 0, 1]),
        ];
        [&primes[..], &others, &[qq]].concat()
    }

    #[test]
    fn the_substitution_gives_the_products_of_the_definition() {
        let mut random = Random::new(2);
        for field in fields() {
            let divisor = |n: usize| field.integer(2 * n + 1).pow(n).inverse().unwrap_or(field.one());
            let mut factors = vec![Polynomial::zero(&field), Polynomial::monomial(-field.generator(), 9)];
            for length in [1, 2, 7, 8, 17] {
                // Equal coefficients of all ones in binary, or of p - 1, fill the slots the most.
                factors.extend([-1, 255, -255].map(|c| Polynomial::from_integers(&field, &vec![c; length])));
                let fractions = (0..length).map(|n| random.element(&field) * divisor(n));
                factors.push(Polynomial::from_coefficients(&field, fractions));
            }
            for a in &factors {
                assert_eq!(Polynomial::sum_of_products(&field, [(a, a)]), a.times_by_definition(a));
                let [b, c, d] = [(); 3].map(|()| &factors[random.up_to(factors.len() - 1)]);
                let sum = a.times_by_definition(b) + c.times_by_definition(d);
                assert_eq!(Polynomial::sum_of_products(&field, [(a, b), (c, d)]), sum, "over {field}");
                assert!(Polynomial::sum_of_products(&field, [(a, b), (b, &-a)]).is_zero());
            }
        }
    }
}
