//! The primes of k(x), as a user names or lists them.

use std::sync::Arc;

use super::{Element, Fibre, FunctionField};
use crate::algebra::factor::factor;
use crate::algebra::field::Field;
use crate::algebra::poly::Poly;

impl<F: Field> FunctionField<F> {
    /// The fibre of an irreducible polynomial in x or of 1/x, up to a constant.
    pub fn fibre_of(&self, Element { numerator, denominator }: &Element<F>) -> Option<Arc<Fibre>> {
        let [polynomial] = numerator.coefficients() else { return None };
        if polynomial.len() == 1 && *denominator == Poly::variable(&self.model.field) {
            return Some(self.infinity.clone());
        }
        self.fibre_if_prime(polynomial).filter(|_| denominator.len() == 1)
    }

    /// Over a finite field, the fibre of the monic polynomial with this number among those of its degree, if that is
    /// irreducible.
    pub fn numbered_fibre(&self, degree: usize, mut number: u64) -> Option<Arc<Fibre>> {
        let field = &self.model.field;
        let (p, generator) =
            (u64::try_from(field.characteristic()).ok()?, field.generator().unwrap_or(field.one()));
        let mut coefficients = vec![field.zero(); degree];
        for c in &mut coefficients {
            for _ in 0..field.degree() {
                *c = field.add(&field.mul(c, &generator), &field.word(number % p));
                number /= p;
            }
        }
        coefficients.push(field.one());
        self.fibre_if_prime(&Poly::new(coefficients, field))
    }

    fn fibre_if_prime(&self, polynomial: &Poly<F>) -> Option<Arc<Fibre>> {
        let (prime, _) = factor(polynomial, &self.model.field).pop()?;
        (prime.len() == polynomial.len()).then(|| self.fibre(prime))
    }
}
