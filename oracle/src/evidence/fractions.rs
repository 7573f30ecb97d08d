//! Exact arithmetic in k(t), with no greatest common divisors. It reads long formulas in linear time.

use std::cell::Cell;

use super::constants::Constants;
use super::digits::{Arithmetic, Digits, Words};
use super::{Result, Unproved};
use crate::{BigInt, Field, Polynomial};

/// What the products of polynomials may cost in all, in products of words: a few seconds.
const ALLOWANCE: u64 = 500_000_000;

/// t^shift * numerator / denominator, in any terms. `None` stands for the denominator 1.
#[derive(Clone, Debug)]
pub struct Entry {
    /// It spares a term such as t^4000 its zeros while a formula is read. In a matrix it is 0.
    pub(super) shift: usize,
    pub(super) numerator: Digits,
    pub(super) denominator: Option<Digits>,
}

impl Entry {
    pub(super) fn new(numerator: Digits, denominator: Option<Digits>) -> Self {
        Self { shift: 0, numerator, denominator }
    }

    pub fn is_zero(&self) -> bool {
        self.numerator.len() == 0
    }
}

/// The term ±coefficient * t^degree * a^power, where a is the generator of k.
#[derive(Clone, Copy, Debug, Default)]
pub struct Term {
    pub is_negative: bool,
    pub coefficient: u64,
    pub degree: usize,
    pub power: usize,
}

/// The field k(t), where k is QQ, a prime field, or a simple extension of one of these.
pub struct Fractions {
    pub(super) constants: AnyConstants,
    allowance: Cell<u64>,
}

pub(super) enum AnyConstants {
    Words(Constants<Words>),
    Elements(Constants<Field>),
}

/// Evaluates `body` with `k` bound to the constants of some fractions.
macro_rules! with_constants {
    ($fractions:expr, $k:ident => $body:expr) => {
        match &$fractions.constants {
            $crate::evidence::fractions::AnyConstants::Words($k) => $body,
            $crate::evidence::fractions::AnyConstants::Elements($k) => $body,
        }
    };
}
pub(super) use with_constants;

impl Fractions {
    pub fn new(field: &Field) -> Self {
        let prime_field = field.base().unwrap_or(field);
        assert!(prime_field.base().is_none(), "the field is no tower");
        let constants = match u64::try_from(field.characteristic()) {
            Ok(p @ 1..) => AnyConstants::Words(Constants::new(Words(p), field)),
            _ => AnyConstants::Elements(Constants::new(prime_field.clone(), field)),
        };
        Self { constants, allowance: Cell::new(ALLOWANCE) }
    }

    pub(super) fn field(&self) -> &Field {
        with_constants!(self, k => &k.field)
    }

    /// The number of coefficients of a polynomial.
    pub(super) fn length(&self, polynomial: &Digits) -> usize {
        polynomial.len() / with_constants!(self, k => k.degree())
    }

    /// A sum of terms.
    pub fn terms(&self, terms: &[Term]) -> Entry {
        let shift = terms.iter().map(|term| term.degree).min().unwrap_or(0);
        Entry {
            shift,
            numerator: with_constants!(self, k => k.sum_of_terms(terms, shift)),
            denominator: None,
        }
    }

    pub(super) fn word(&self, coefficient: u64) -> Entry {
        self.terms(&[Term { coefficient, ..Term::default() }])
    }

    pub fn integer(&self, n: BigInt) -> Entry {
        Entry::new(with_constants!(self, k => k.polynomial(k.constant(&k.field.integer(n)))), None)
    }

    pub fn neg(&self, mut x: Entry) -> Entry {
        with_constants!(self, k => k.negate(&mut x.numerator));
        x
    }

    pub fn add(&self, mut x: Entry, mut y: Entry) -> Result<Entry> {
        if x.is_zero() || y.is_zero() {
            return Ok(if x.is_zero() { y } else { x });
        }
        if x.denominator != y.denominator {
            let [below_x, below_y] = [&x, &y].map(|z| Entry::new(self.below(z), z.denominator.clone()));
            (x, y) = (self.mul(&x, &below_y)?, self.mul(&y, &below_x)?);
        }
        if x.numerator.len() < y.numerator.len() {
            (x, y) = (y, x);
        }
        if x.shift > y.shift {
            x = self.written_out(x);
        }
        with_constants!(self, k => k.add_digits(&mut x.numerator, y.shift - x.shift, &y.numerator));
        Ok(x)
    }

    pub fn mul(&self, x: &Entry, y: &Entry) -> Result<Entry> {
        let denominator = match (&x.denominator, &y.denominator) {
            (Some(a), Some(b)) => Some(self.product(a, b)?),
            (a, b) => a.as_ref().or(b.as_ref()).cloned(),
        };
        let numerator = self.product(&x.numerator, &y.numerator)?;
        Ok(Entry { shift: if numerator.len() == 0 { 0 } else { x.shift + y.shift }, numerator, denominator })
    }

    pub fn pow(&self, x: &Entry, exponent: u64) -> Result<Entry> {
        let Some(top) = exponent.checked_ilog2() else { return Ok(self.word(1)) };
        (0..top).rev().try_fold(x.clone(), |power, bit| {
            let square = self.mul(&power, &power)?;
            if exponent >> bit & 1 == 1 { self.mul(&square, x) } else { Ok(square) }
        })
    }

    /// The inverse, and `None` for 0. That of a polynomial has a denominator only if it must.
    pub fn inverse(&self, x: Entry) -> Option<Entry> {
        let x = self.written_out(x);
        match self.length(&x.numerator) {
            0 => None,
            1 if x.denominator.is_none() => {
                Some(Entry::new(with_constants!(self, k => k.invert(&x.numerator)), None))
            }
            _ => Some(Entry::new(self.below(&x), Some(x.numerator))),
        }
    }

    /// The denominator.
    pub(super) fn below(&self, x: &Entry) -> Digits {
        x.denominator.clone().unwrap_or_else(|| self.word(1).numerator)
    }

    /// The same value, with the shift 0.
    pub(super) fn written_out(&self, mut x: Entry) -> Entry {
        if x.shift > 0 && !x.is_zero() {
            let above = std::mem::replace(&mut x.numerator, self.word(0).numerator);
            with_constants!(self, k => k.add_digits(&mut x.numerator, x.shift, &above));
        }
        Entry { shift: 0, ..x }
    }

    /// A product with a constant costs no more than reading did, so only the others are paid for. Long ones go to the
    /// oracle's big numbers, whose time grows more slowly.
    fn product(&self, x: &Digits, y: &Digits) -> Result<Digits> {
        if self.length(x).min(self.length(y)) > 1 {
            let [terms_x, terms_y] = [x, y].map(|digits| digits.weight() - digits.weight_of_zeros());
            let (by_terms, size) = (terms_x.saturating_mul(terms_y), x.weight() + y.weight());
            let as_numbers = size.saturating_mul(4 * size.isqrt());
            let left = self.allowance.get().checked_sub(by_terms.min(as_numbers).max(size));
            self.allowance.set(left.ok_or(Unproved::TooCostly)?);
            if as_numbers < by_terms {
                return Ok(with_constants!(self, k => k.multiply_as_numbers(x, y)));
            }
        }
        Ok(with_constants!(self, k => k.multiply_digits(x, y)))
    }
}

/// The operations above, on one kind of digits.
impl<A: Arithmetic> Constants<A> {
    pub(super) fn polynomial(&self, mut digits: Vec<A::Digit>) -> Digits {
        self.trim(&mut digits);
        A::wrap(digits)
    }

    fn sum_of_terms(&self, terms: &[Term], shift: usize) -> Digits {
        let (e, digits) = (self.degree(), &self.digits);
        let mut sum = self.zeros(terms.iter().map(|term| (term.degree - shift + 1) * e).max().unwrap_or(0));
        for term in terms {
            let magnitude = digits.word(term.coefficient);
            let factor = if term.is_negative { digits.neg(&magnitude) } else { magnitude };
            let coefficient = &mut sum[(term.degree - shift) * e..][..e];
            match coefficient.get_mut(term.power) {
                Some(digit) => *digit = digits.add(digit, &factor),
                None => digits.add_combination(coefficient, &[factor], &self.generator_power(term.power)),
            }
        }
        self.polynomial(sum)
    }

    fn generator_power(&self, exponent: usize) -> Vec<A::Digit> {
        let mut power = if exponent < 2 * self.degree() {
            [self.zeros(exponent), vec![self.digits.word(1)]].concat()
        } else {
            self.product(&self.generator_power(exponent % 2), &{
                let root = self.generator_power(exponent / 2);
                self.product(&root, &root)
            })
        };
        self.reduce(&mut power);
        power.resize(self.degree(), self.digits.word(0));
        power
    }

    fn negate(&self, x: &mut Digits) {
        A::open_mut(x).iter_mut().for_each(|digit| *digit = self.digits.neg(digit));
    }

    fn add_digits(&self, sum: &mut Digits, shift: usize, other: &Digits) {
        self.add(A::open_mut(sum), shift, A::open(other));
    }

    fn multiply_digits(&self, x: &Digits, y: &Digits) -> Digits {
        A::wrap(self.product(A::open(x), A::open(y)))
    }

    fn multiply_as_numbers(&self, x: &Digits, y: &Digits) -> Digits {
        let [x, y] = [x, y].map(|digits| {
            let coefficients = A::open(digits).chunks(self.degree()).map(|constant| self.element(constant));
            Polynomial::from_coefficients(&self.field, coefficients)
        });
        A::wrap((x * y).coefficients().iter().flat_map(|c| self.constant(c)).collect())
    }

    fn invert(&self, constant: &Digits) -> Digits {
        A::wrap(self.constant(&self.element(A::open(constant)).inverse().expect("the constant is not zero")))
    }
}
