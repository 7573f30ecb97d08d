//! The field k = F\[a\]/(modulus) over its prime field F, and the polynomials over k, as lists of digits.
//!
//! A constant is e digits: its coordinates on 1, a, ..., a^(e-1). A polynomial is its coefficients from degree 0
//! upward, one after the other, and the last is not zero.

use super::digits::Arithmetic;
use crate::budget::charge;
use crate::{Element, Field, Polynomial};

pub(super) struct Constants<A: Arithmetic> {
    pub digits: A,
    pub field: Field,
    /// The constant a^e. Over a prime field e is 1.
    pub top_power: Vec<A::Digit>,
}

impl<A: Arithmetic> Constants<A> {
    pub fn new(digits: A, field: &Field) -> Self {
        let mut k = Self { digits, field: field.clone(), top_power: Vec::new() };
        k.top_power = k.constant(&field.generator().pow(field.degree()));
        k
    }

    /// The degree e.
    pub fn degree(&self) -> usize {
        self.top_power.len()
    }

    pub fn zeros(&self, count: usize) -> Vec<A::Digit> {
        vec![self.digits.word(0); count]
    }

    pub fn constant(&self, element: &Element) -> Vec<A::Digit> {
        match element.representative() {
            Some(a) => (0..self.field.degree()).map(|j| self.digits.digit(&a.coefficient(j))).collect(),
            None => vec![self.digits.digit(element)],
        }
    }

    pub fn element(&self, constant: &[A::Digit]) -> Element {
        let Some(base) = self.field.base() else { return A::element(&constant[0], &self.field) };
        let coordinates = constant.iter().map(|digit| A::element(digit, base));
        self.field
            .class_of(&Polynomial::from_coefficients(base, coordinates))
            .expect("the base field is right")
    }

    /// Rewrites the powers of a from a^e on, which leaves the value in the first e digits.
    pub fn reduce(&self, coordinates: &mut [A::Digit]) {
        for top in (self.degree()..coordinates.len()).rev() {
            let (lower, rest) = coordinates.split_at_mut(top);
            if !A::is_zero(&rest[0]) {
                self.digits.add_combination(&mut lower[top - self.degree()..], &rest[..1], &self.top_power);
            }
        }
    }

    /// Drops the leading coefficients that are zero.
    pub fn trim(&self, polynomial: &mut Vec<A::Digit>) {
        let used = polynomial.iter().rposition(|digit| !A::is_zero(digit)).map_or(0, |last| last + 1);
        polynomial.truncate(used.next_multiple_of(self.degree()));
    }

    /// Adds t^shift times a polynomial to another.
    pub fn add(&self, sum: &mut Vec<A::Digit>, shift: usize, other: &[A::Digit]) {
        let start = shift * self.degree();
        if sum.len() < start + other.len() {
            sum.resize(start + other.len(), self.digits.word(0));
        }
        sum[start..].iter_mut().zip(other).for_each(|(sum, digit)| *sum = self.digits.add(sum, digit));
        self.trim(sum);
    }

    /// The product of two polynomials, term by term.
    pub fn product(&self, x: &[A::Digit], y: &[A::Digit]) -> Vec<A::Digit> {
        let (e, stride) = (self.degree(), 2 * self.degree() - 1);
        let mut wide = self.zeros((x.len() + y.len()).saturating_sub(e) / e * stride);
        let place = |index: usize| index / e * stride + index % e;
        let terms: Vec<_> =
            y.iter().enumerate().filter(|(_, b)| !A::is_zero(b)).map(|(j, b)| (place(j), b)).collect();
        for (i, a) in x.iter().enumerate().filter(|(_, a)| !A::is_zero(a)) {
            charge(terms.len() as u64);
            let sums = wide.get_mut(place(i)..).unwrap_or_default();
            terms.iter().for_each(|&(j, b)| sums[j] = self.digits.add(&sums[j], &self.digits.mul(a, b)));
        }
        if e > 1 {
            wide.chunks_mut(stride).for_each(|coefficient| self.reduce(coefficient));
            wide = wide.chunks(stride).flat_map(|coefficient| &coefficient[..e]).cloned().collect();
        }
        self.trim(&mut wide);
        wide
    }
}
