//! Trager's method: factors over a number field come from those of the norm down to QQ.

use dashu_ratio::RBig;

use super::{Tower, rational};
use crate::algebra::extension::LargeField;
use crate::algebra::field::{Field, Random, Rationals, SeedableRng};
use crate::algebra::poly::Poly;
use crate::control::Sort;

/// A finite extension of QQ.
pub(super) trait NumberField: Field {
    /// The traces down to QQ.
    fn traces(&self, elements: Vec<Self::Elem>) -> Vec<RBig>;
}

impl NumberField for Rationals {
    fn traces(&self, elements: Vec<RBig>) -> Vec<RBig> {
        elements
    }
}

impl NumberField for LargeField {
    fn traces(&self, elements: Vec<Self::Elem>) -> Vec<RBig> {
        let Self::Number(field) = self else { unreachable!("the other large fields are finite") };
        relative_traces(elements.iter().map(|a| self.coordinates(a)), field.modulus(), &Rationals)
    }
}

impl<F: NumberField> NumberField for Tower<F> {
    fn traces(&self, elements: Vec<Poly<F>>) -> Vec<RBig> {
        let Some((below, modulus)) = self.top() else {
            return self.base().traces(elements.iter().map(|a| a.coefficient(0, self.base())).collect());
        };
        below.traces(relative_traces(elements.iter().map(|a| below.split(a)), modulus, below))
    }
}

/// The traces of elements of `field[z]/(modulus)`, given by their coefficients.
fn relative_traces<F: Field>(
    elements: impl Iterator<Item = Vec<F::Elem>>,
    modulus: &Poly<F>,
    field: &F,
) -> Vec<F::Elem> {
    let sums = power_sums(modulus, modulus.len() - 1, field);
    elements.map(|a| field.dot(a.iter().zip(&sums))).collect()
}

/// The sums of the 0th to the `last` powers of the roots of a monic polynomial, by Newton's identities.
fn power_sums<F: Field>(f: &Poly<F>, last: usize, field: &F) -> Vec<F::Elem> {
    let degree = f.len() - 1;
    let lower = &f.coefficients()[..degree];
    let mut sums = vec![field.word(degree as u64)];
    for k in 1..=last {
        let mut sum = field.dot(lower.iter().rev().zip(sums[1..].iter().rev()));
        if k <= degree {
            sum = field.add(&sum, &field.mul(&field.word(k as u64), &lower[degree - k]));
        }
        sums.push(field.neg(&sum));
    }
    sums
}

/// The product of the conjugates of a monic polynomial: its power sums are the traces of those of `f`.
fn norm<F: NumberField>(f: &Poly<F>, field: &F) -> Poly<Rationals> {
    let sums = field.traces(power_sums(f, (f.len() - 1) * field.degree(), field));
    let mut falling = vec![RBig::ONE];
    for k in 1..sums.len() {
        falling.push(-Rationals.dot(falling.iter().rev().zip(&sums[1..])) / RBig::from(k));
    }
    falling.reverse();
    Poly::new(falling, &Rationals)
}

/// `f(y + shift)`.
fn translated<F: Field>(f: &Poly<F>, shift: &F::Elem, field: &F) -> Poly<F> {
    let point = Poly::new(vec![shift.clone(), field.one()], field);
    f.compose_mod(&point, &Poly::monomial(field.one(), f.len(), field), field)
}

/// The irreducible factors of a monic squarefree polynomial of degree at least 2.
pub(super) fn split<F: NumberField>(f: &Poly<F>, field: &F) -> Vec<Poly<F>> {
    let mut random = Random::seed_from_u64(0);
    let (mut shift, mut attempts) = (field.zero(), 0);
    let (mut rest, norm) = loop {
        let moved = translated(f, &shift, field);
        let norm = norm(&moved, field);
        if norm.gcd(&norm.derivative(&Rationals), &Rationals).len() == 1 {
            break (moved, norm);
        }
        // Multiples of the generator keep the norm small, but in a tower they need not separate the conjugates.
        attempts += 1;
        let step = field.generator().filter(|_| attempts <= 3).unwrap_or_else(|| field.random(&mut random));
        shift = field.add(&shift, &step);
    };
    let mut parts = rational::split(&norm);
    parts.arrange_by_key(Poly::len);
    parts.pop();
    let mut factors = Vec::new();
    for part in parts {
        let factor =
            part.map(|c| field.rational(c).expect("the characteristic is zero"), field).gcd(&rest, field);
        rest = rest.quotient(&factor, field);
        factors.push(factor);
    }
    factors.push(rest);
    factors.iter().map(|factor| translated(factor, &field.neg(&shift), field)).collect()
}
