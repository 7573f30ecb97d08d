//! Triangular bases of fractional ideals of the finite maximal order, glued from the local ones.

use super::bivariate::{Bivariate, exact_quotient};
use super::element::Element;
use super::local::{Decomposition, Prime};
use crate::algebra::field::Field;
use crate::algebra::poly::Poly;

/// The i-th basis element is `rows[i] / moduli[i]`, times the last modulus and the scalar.
#[derive(Clone)]
pub(super) struct Ideal<F: Field> {
    /// The i-th is monic of degree i, and matters only modulo its modulus.
    rows: Vec<Bivariate<F>>,
    /// Each divides the next, and the first is 1.
    moduli: Vec<Poly<F>>,
    /// The scalar's numerator and denominator.
    scalar: [Poly<F>; 2],
}

impl<F: Field> Ideal<F> {
    /// The order that θ generates.
    pub fn of_equation(degree: usize, field: &F) -> Self {
        let one = Poly::one(field);
        let rows = (0..degree).map(|power| Bivariate::monomial(one.clone(), power)).collect();
        Self { rows, moduli: vec![one.clone(); degree], scalar: [one.clone(), one] }
    }

    /// Makes the ideal, at one prime, that of the functions with at least these valuations.
    pub fn set_orders(&mut self, decomposition: &Decomposition<F>, orders: &[i64]) {
        let (prime, local) = (&decomposition.prime, decomposition.basis(orders));
        let floors = local.floors();
        for (index, polynomial) in local.polynomials.iter().enumerate() {
            self.glue(index, polynomial, prime, (floors[index] - floors[0]) as usize);
        }
        let last = floors[floors.len() - 1];
        for (part, exponent) in self.scalar.iter_mut().zip([-last, last]) {
            *part = prime.split(part).1.mul(&prime.power(exponent.max(0) as usize), prime.field());
        }
    }

    /// Makes a row congruent to `local` modulo p^exponent, and keeps it at the other primes.
    fn glue(&mut self, index: usize, local: &Bivariate<F>, prime: &Prime<F>, exponent: usize) {
        let (field, row) = (prime.field(), &mut self.rows[index]);
        let (former, rest) = prime.split(&self.moduli[index]);
        if former > 0 {
            *row = row.map(&mut |power, c| if power == index { c.clone() } else { c.rem(&rest, field) });
        }
        if exponent > 0 {
            let (precision, inverse) = (prime.precision(exponent), prime.inverse(&rest, exponent));
            let step = local.sub(row, field).truncated(&precision, field).scale(&inverse, field);
            *row = row.add(&step.truncated(&precision, field).scale(&rest, field), field);
        }
        self.moduli[index] = rest.mul(&prime.power(exponent), field);
    }

    /// The basis without the scalar.
    pub fn numerators(&self, field: &F) -> Vec<Bivariate<F>> {
        let last = &self.moduli[self.moduli.len() - 1];
        let numerator =
            |(row, modulus): (&Bivariate<F>, _)| row.scale(&exact_quotient(last, modulus, field), field);
        self.rows.iter().zip(&self.moduli).map(numerator).collect()
    }

    pub fn scalar_degree(&self) -> i64 {
        self.scalar[0].len() as i64 - self.scalar[1].len() as i64
    }

    /// The scalar times a combination of the numerators.
    pub fn element(&self, numerator: &Bivariate<F>, field: &F) -> Element<F> {
        let mut element = Element::new(numerator.clone(), &self.scalar[1], field);
        element.numerator = element.numerator.scale(&self.scalar[0], field);
        element
    }
}
