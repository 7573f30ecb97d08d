//! MacLane's inductive valuations on k[x][y].
//!
//! A chain starts from the valuation of the prime p on k[x]. Each level gives a key polynomial, of higher degree
//! than the one before, a value. Values are integers, in units of 1 over the chain's ramification index. Each
//! level has a monomial π in p and the keys whose value is 1, and the residue of a polynomial of value v is the
//! class of its quotient by π^v. So values add and residues multiply.

use std::sync::Arc;

use super::Prime;
use crate::algebra::factor::Tower;
use crate::algebra::field::Field;
use crate::algebra::poly::Poly;
use crate::curve::bivariate::{Bivariate, Precision};

pub(super) struct Level<F: Field> {
    pub key: Bivariate<F>,
    /// The key's value is `height / ramification` in the units of the level below, in lowest terms.
    pub height: i64,
    pub ramification: i64,
    pub residue_degree: usize,
    /// π is key^a times the b-th power of the π below, where `a * height + b * ramification = 1`.
    bezout: (i64, i64),
    residue_field: Tower<F>,
    /// The class of `key^ramification` over the `height`-th power of the π below.
    root: Poly<F>,
}

impl<F: Field> Level<F> {
    /// The level for a side of a Newton polygon and an irreducible factor of its residual polynomial.
    pub fn new(
        key: Bivariate<F>,
        (height, ramification): (i64, i64),
        factor: &Poly<Tower<F>>,
        below: &Tower<F>,
    ) -> Self {
        let a = (0..ramification)
            .find(|a| (a * height - 1) % ramification == 0)
            .expect("the slope is in lowest terms");
        Self {
            key,
            height,
            ramification,
            residue_degree: factor.len() - 1,
            bezout: (a, (1 - a * height) / ramification),
            residue_field: below.extended(factor),
            root: below.root(factor),
        }
    }

    /// The degree of the next key over that of this one.
    pub fn radix(&self) -> usize {
        self.ramification as usize * self.residue_degree
    }

    /// `c` times the residue of `key^power` times a π^value of the level below.
    fn twisted(&self, c: &Poly<F>, power: i64, value: i64) -> Poly<F> {
        let (field, exponent) = (&self.residue_field, self.bezout.1 * power - self.bezout.0 * value);
        if exponent == 0 {
            return c.clone();
        }
        let root = if exponent < 0 { field.inv(&self.root) } else { self.root.clone() };
        field.mul(c, &field.pow(&root, &exponent.unsigned_abs().into()))
    }
}

/// A valuation, on the polynomials of lower degree than the next key.
pub(super) struct Chain<'a, F: Field> {
    pub prime: &'a Prime<F>,
    pub levels: &'a [Arc<Level<F>>],
}

impl<'a, F: Field> Chain<'a, F> {
    fn split_last(&self) -> Option<(&'a Level<F>, Self)> {
        self.levels.split_last().map(|(level, levels)| (&**level, Self { prime: self.prime, levels }))
    }

    pub fn residue_field(&self) -> &'a Tower<F> {
        self.levels.last().map_or(&self.prime.residue_field, |level| &level.residue_field)
    }

    /// `None` for zero.
    pub fn value(&self, a: &Bivariate<F>) -> Option<i64> {
        let Some((level, below)) = self.split_last() else {
            return a.coefficients().first().map(|c| self.prime.split(c).0 as i64);
        };
        let digits = a.expansion(&level.key, usize::MAX, self.prime.field());
        let term = |(digit, power)| Some(below.value(digit)? * level.ramification + level.height * power);
        digits.iter().zip(0i64..).filter_map(term).min()
    }

    /// The residue of a polynomial that has this value.
    pub fn residue(&self, a: &Bivariate<F>, value: i64) -> Poly<F> {
        let field = self.prime.field();
        let Some((level, below)) = self.split_last() else {
            return self.prime.split(a.leading()).1.rem(&self.prime.polynomial, field);
        };
        let mut sum = Poly::zero();
        for (digit, power) in a.expansion(&level.key, usize::MAX, field).iter().zip(0..) {
            if let Some(own) =
                below.value(digit).filter(|v| v * level.ramification + level.height * power == value)
            {
                sum = sum.add(&level.twisted(&below.residue(digit, own), power, own), field);
            }
        }
        sum
    }

    /// `p^scale` times a polynomial with this value and residue; the scale clears its denominator.
    pub fn lift(&self, value: i64, residue: &Poly<F>, scale: i64) -> Bivariate<F> {
        if residue.is_zero() {
            return Bivariate::ZERO;
        }
        let Some((level, below)) = self.split_last() else {
            let exponent = usize::try_from(value + scale).expect("the scale clears the denominator");
            return Bivariate::monomial(residue.mul(&self.prime.power(exponent), self.prime.field()), 0);
        };
        let power = (value * level.bezout.0).rem_euclid(level.ramification);
        let first = (value - level.height * power) / level.ramification;
        let residues = below.residue_field().split(&level.twisted(residue, -power, -first));
        below.combination(level, &residues, (power as usize, first), scale)
    }

    /// The key that follows `level`, whose residual polynomial is `factor`.
    pub fn next_key(&self, level: &Level<F>, factor: &Poly<Tower<F>>) -> Bivariate<F> {
        self.combination(level, factor.coefficients(), (0, level.residue_degree as i64 * level.height), 0)
    }

    /// The polynomial in the key of the level above whose digits lie on one line, from the given point on, and
    /// have these residues.
    fn combination(
        &self,
        level: &Level<F>,
        residues: &[Poly<F>],
        (power, value): (usize, i64),
        scale: i64,
    ) -> Bivariate<F> {
        let field = self.prime.field();
        let mut sum = Bivariate::ZERO;
        for (step, residue) in residues.iter().enumerate().rev() {
            sum = sum.add(&self.lift(value - step as i64 * level.height, residue, scale), field);
            for _ in 0..if step > 0 { level.ramification as usize } else { power } {
                sum = sum.mul(&level.key, &Precision::Exact, field);
            }
        }
        sum
    }
}
