//! Extension fields of at most 2^16 elements, by tables of logarithms.

use std::sync::Arc;

use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::Extension;
use crate::algebra::field::primes::prime_factors;
use crate::algebra::field::{Field, Random, RngCore, WordPrime};
use crate::algebra::poly::Poly;

/// An element is the integer whose digits in base p are its coordinates.
#[derive(Clone)]
pub(crate) struct TableField(Arc<Tables>);

struct Tables {
    plain: Extension<WordPrime>,
    /// The order of the multiplicative group.
    units: u32,
    /// The logarithm of zero is `2 * units`, from where `powers` holds zeros: so a product needs no branch.
    logarithms: Vec<u32>,
    powers: Vec<u16>,
    /// In odd characteristic, the logarithm of 1 + g^i, for two periods of i.
    successors: Vec<u32>,
    /// The generator to the power of the degree.
    overflow: u16,
}

impl std::fmt::Debug for TableField {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str(&self.description())
    }
}

fn number(digits: &[u64], p: u64) -> u16 {
    digits.iter().rev().fold(0, |number, digit| number * p + digit) as u16
}

fn digits(mut number: u64, plain: &Extension<WordPrime>) -> Poly<WordPrime> {
    let p = plain.base().p();
    let next = |_| {
        let digit = number % p;
        number /= p;
        digit
    };
    Poly::new((0..plain.degree()).map(next).collect(), plain.base())
}

impl TableField {
    pub(crate) const LARGEST_ORDER: u32 = 1 << 16;

    /// `None` if the field is too large for tables.
    pub(crate) fn new(plain: &Extension<WordPrime>) -> Option<Self> {
        let order = u32::try_from(plain.order()?).ok().filter(|order| *order <= Self::LARGEST_ORDER)?;
        let (p, units) = (plain.base().p(), order - 1);
        let cofactors: Vec<UBig> =
            prime_factors(units.into()).iter().map(|l| (u64::from(units) / l).into()).collect();
        let primitive = (1..order)
            .map(|number| digits(number.into(), plain))
            .find(|g| cofactors.iter().all(|cofactor| !plain.is_one(&plain.pow(g, cofactor))))
            .expect("the units of a finite field are a cyclic group");
        let mut logarithms = vec![2 * units; order as usize];
        let mut powers = vec![0; 4 * units as usize + 1];
        let mut power = plain.one();
        for exponent in 0..units as usize {
            let element = number(power.coefficients(), p);
            logarithms[usize::from(element)] = exponent as u32;
            (powers[exponent], powers[exponent + units as usize]) = (element, element);
            power = plain.mul(&primitive, &power);
        }
        let successor = |&element: &u16| {
            let element = u64::from(element);
            logarithms[(element - element % p + (element + 1) % p) as usize]
        };
        let periods = if p == 2 { 0 } else { 2 * units as usize };
        let successors = powers[..periods].iter().map(successor).collect();
        let overflow = plain.reduce(Poly::monomial(1, plain.degree(), plain.base()));
        let overflow = number(overflow.coefficients(), p);
        Some(Self(Arc::new(Tables { plain: plain.clone(), units, logarithms, powers, successors, overflow })))
    }

    /// The same field, with polynomials as elements.
    pub(crate) fn plain(&self) -> &Extension<WordPrime> {
        &self.0.plain
    }

    fn to_plain(&self, a: u16) -> Poly<WordPrime> {
        digits(a.into(), self.plain())
    }

    #[inline]
    fn logarithm(&self, a: u16) -> usize {
        self.0.logarithms[usize::from(a)] as usize
    }

    #[inline]
    fn is_binary(&self) -> bool {
        self.0.successors.is_empty()
    }
}

impl Field for TableField {
    type Elem = u16;
    const CAN_BE_INFINITE: bool = false;

    #[inline]
    fn zero(&self) -> u16 {
        0
    }

    #[inline]
    fn one(&self) -> u16 {
        1
    }

    #[inline]
    fn is_zero(&self, a: &u16) -> bool {
        *a == 0
    }

    #[inline]
    fn add(&self, a: &u16, b: &u16) -> u16 {
        if self.is_binary() || *a == 0 || *b == 0 {
            return a ^ b;
        }
        let (a, b) = (self.logarithm(*a), self.logarithm(*b));
        self.0.powers[a + self.0.successors[self.0.units as usize + b - a] as usize]
    }

    #[inline]
    fn neg(&self, a: &u16) -> u16 {
        if self.is_binary() { *a } else { self.0.powers[self.logarithm(*a) + self.0.units as usize / 2] }
    }

    #[inline]
    fn mul(&self, a: &u16, b: &u16) -> u16 {
        self.0.powers[self.logarithm(*a) + self.logarithm(*b)]
    }

    fn inv(&self, a: &u16) -> u16 {
        assert!(*a != 0, "zero has no inverse");
        self.0.powers[self.0.units as usize - self.logarithm(*a)]
    }

    fn integer(&self, n: &IBig) -> u16 {
        self.plain().base().integer(n) as u16
    }

    #[inline]
    fn word(&self, n: u64) -> u16 {
        self.plain().base().word(n) as u16
    }

    fn characteristic(&self) -> UBig {
        self.plain().characteristic()
    }

    fn degree(&self) -> usize {
        self.plain().degree()
    }

    fn generator(&self) -> Option<u16> {
        self.plain().generator().map(|generator| self.with_digits(generator.coefficients()))
    }

    fn generator_name(&self) -> Option<&str> {
        self.plain().generator_name()
    }

    fn description(&self) -> String {
        self.plain().description()
    }

    fn random(&self, random: &mut Random) -> u16 {
        (random.next_u64() % (u64::from(self.0.units) + 1)) as u16
    }

    fn coordinates(&self, a: &u16) -> Vec<RBig> {
        self.plain().coordinates(&self.to_plain(*a))
    }

    fn write(&self, a: &u16, out: &mut String) {
        self.plain().write(&self.to_plain(*a), out);
    }

    fn digit_field(&self) -> Option<WordPrime> {
        Some(*self.plain().base())
    }

    fn digits(&self, a: &u16, digits: &mut [u64]) {
        let (p, mut rest) = (self.plain().base().p() as u32, u32::from(*a));
        for digit in digits {
            (*digit, rest) =
                if p == 2 { ((rest & 1).into(), rest >> 1) } else { ((rest % p).into(), rest / p) };
        }
    }

    fn with_digits(&self, digits: &[u64]) -> u16 {
        let p = self.plain().base().p();
        let blocks = digits.chunks(self.degree()).rev().map(|block| number(block, p));
        blocks.fold(0, |high, block| self.add(&self.mul(&high, &self.0.overflow), &block))
    }

    fn add_multiple(&self, target: &mut [u16], factor: &u16, source: &[u16]) {
        let multiples = &self.0.powers[self.logarithm(*factor)..];
        for (sum, element) in target[..source.len()].iter_mut().zip(source) {
            *sum = self.add(sum, &multiples[self.logarithm(*element)]);
        }
    }
}
