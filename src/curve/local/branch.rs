//! One place over a prime: its valuation, its residues, and its local factor to any precision.

use std::sync::{Arc, Mutex, PoisonError};

use super::chain::{Chain, Level};
use super::montes::Node;
use super::{Prime, ceiling};
use crate::algebra::factor::Tower;
use crate::algebra::field::Field;
use crate::algebra::poly::Poly;
use crate::curve::bivariate::Bivariate;

/// Up to this gain a request is rounded up to a kept approximation. Past it, the last step goes no further than asked.
const ROUNDED_GAIN: i64 = 32;

pub(in crate::curve) struct Branch<F: Field> {
    pub(super) levels: Vec<Arc<Level<F>>>,
    /// A first approximation to the local factor. Its value here is above the floor, which tells the place from all others.
    pub(super) key: Bivariate<F>,
    floor: i64,
    /// The approximations of gain 1, 2, 4, ... found so far. No result depends on how many there are.
    ladder: Mutex<Vec<Arc<Approximation<F>>>>,
}

/// A polynomial whose value is at least the floor plus a gain.
struct Approximation<F: Field> {
    key: Bivariate<F>,
    /// Over p^scale, the inverse modulo the key of the equation's second digit, right to half of the gain.
    inverse: Bivariate<F>,
    scale: usize,
}

impl<F: Field> Branch<F> {
    pub(super) fn new(Node { levels, key, floor, .. }: Node<F>) -> Self {
        Self { levels, key, floor, ladder: Mutex::default() }
    }

    pub fn ramification(&self) -> usize {
        self.levels.iter().map(|level| level.ramification as usize).product()
    }

    /// Over the residue field of the prime.
    pub fn residue_degree(&self) -> usize {
        self.levels.iter().map(|level| level.residue_degree).product()
    }

    /// The keys of the levels, and then the first approximation.
    pub fn keys(&self) -> Vec<&Bivariate<F>> {
        self.levels.iter().map(|level| &level.key).chain([&self.key]).collect()
    }

    fn chain<'a>(&'a self, prime: &'a Prime<F>) -> Chain<'a, F> {
        Chain { prime, levels: &self.levels }
    }

    pub fn residue_field<'a>(&'a self, prime: &'a Prime<F>) -> &'a Tower<F> {
        self.chain(prime).residue_field()
    }

    /// The valuation of a polynomial that is not zero, and of lower degree than the equation.
    pub fn valuation(&self, a: &Bivariate<F>, prime: &Prime<F>) -> i64 {
        self.leading_part(a, prime).1
    }

    /// The class of such a polynomial over a fixed uniformiser to the power of its valuation.
    pub fn residue(&self, a: &Bivariate<F>, prime: &Prime<F>) -> Poly<F> {
        let (part, value) = self.leading_part(a, prime);
        self.chain(prime).residue(&part, value)
    }

    /// A polynomial that the chain can measure, with the same value and residue here; and that value.
    fn leading_part(&self, a: &Bivariate<F>, prime: &Prime<F>) -> (Bivariate<F>, i64) {
        let chain = self.chain(prime);
        if a.len() < self.key.len() {
            return (a.clone(), chain.value(a).expect("zero has no valuation"));
        }
        let mut known = self.floor + 1;
        loop {
            let precision = prime.precision(self.digits(known));
            let (_, rest) = a.div_rem(&self.approximation(known, prime), &precision, prime.field());
            if let Some(value) = chain.value(&rest).filter(|value| *value < known) {
                return (rest, value);
            }
            known += known - self.floor;
        }
    }

    /// The least exponent for which the power of the prime has at least this value.
    fn digits(&self, value: i64) -> usize {
        ceiling(value, self.ramification() as i64) as usize
    }

    /// A monic polynomial of the local degree whose valuation here is at least `value`. At the other places its
    /// valuation is that of the local factor.
    pub(super) fn approximation(&self, value: i64, prime: &Prime<F>) -> Bivariate<F> {
        let gain = value - self.floor;
        if gain <= 1 {
            return self.key.clone();
        }
        let rung = (gain as u64).next_power_of_two().ilog2() as usize;
        if gain <= ROUNDED_GAIN || gain == 1 << rung {
            return self.rung(rung, prime).key.clone();
        }
        self.improve(&self.rung(rung - 1, prime), gain, prime).key
    }

    /// The lock is not held during the work: a thread that waits within a product takes up other tasks on this curve.
    fn rung(&self, index: usize, prime: &Prime<F>) -> Arc<Approximation<F>> {
        let ladder = || self.ladder.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(kept) = ladder().get(index) {
            return kept.clone();
        }
        let found = Arc::new(match index.checked_sub(1) {
            None => self.first_approximation(prime),
            Some(below) => self.improve(&self.rung(below, prime), 1 << index, prime),
        });
        let mut ladder = ladder();
        if ladder.len() == index {
            ladder.push(found.clone());
        }
        found
    }

    fn first_approximation(&self, prime: &Prime<F>) -> Approximation<F> {
        let chain = self.chain(prime);
        let slope = &prime.equation.expansion(&self.key, 2, prime.field())[1];
        let value = chain.value(slope).expect("the polygon has a vertex at 1");
        let residue = chain.residue_field().inv(&chain.residue(slope, value));
        // No product of keys below the local degree has a higher value than this.
        let reach = self.levels.last().map_or(0, |level| level.radix() as i64 * level.height);
        let scale = self.digits(value + reach);
        Approximation { key: self.key.clone(), inverse: chain.lift(-value, &residue, scale as i64), scale }
    }

    /// One step of single-factor lifting, to at most twice the gain: with f = a + b*key + ..., the key moves by a/b.
    fn improve(&self, old: &Approximation<F>, gain: i64, prime: &Prime<F>) -> Approximation<F> {
        let (field, Approximation { key, inverse, scale }) = (prime.field(), old);
        let digits = self.digits(self.floor + gain);
        let (precision, denominator) = (prime.precision(digits + 2 * scale), prime.power(*scale));
        let (quotient, error) = prime.equation.div_rem(key, &precision, field);
        let (_, slope) = quotient.div_rem(key, &precision, field);
        let times = |a: &Bivariate<F>, b: &Bivariate<F>| a.mul_mod(b, key, &precision, field);
        let two = Bivariate::monomial(denominator.add(&denominator, field), 0);
        let inverse = times(inverse, &two.sub(&times(&slope, inverse), field)).divided(&denominator, field);
        let step = times(&error, &inverse).divided(&denominator, field);
        Approximation {
            key: key.add(&step, field).truncated(&prime.precision(digits), field),
            inverse,
            scale: *scale,
        }
    }
}
