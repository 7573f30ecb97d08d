//! Cantor and Zassenhaus' method over a finite field.

use dashu_base::BitTest;
use dashu_int::UBig;

use crate::algebra::field::{Field, Random, SeedableRng, Term};
use crate::algebra::poly::Poly;
use crate::control::watch::checkpoint;

/// Up to this many bits in the order of the field, powering is cheaper than a table.
const POWERING_BITS: usize = 3;

/// The map a -> a^q modulo a polynomial, and so modulo each of its factors.
struct Frobenius<'a, F: Field> {
    order: &'a UBig,
    /// The images of the powers of the variable; empty in a very small field.
    images: Vec<Poly<F>>,
}

impl<'a, F: Field> Frobenius<'a, F> {
    fn new(f: &Poly<F>, order: &'a UBig, field: &F) -> Self {
        let mut images = Vec::new();
        if order.bit_len() > POWERING_BITS {
            images = vec![Poly::one(field), Poly::variable(field).pow_mod(order, f, field)];
            while images.len() < f.len() - 1 {
                images.push(images[images.len() - 1].mul_mod(&images[1], f, field));
            }
        }
        Self { order, images }
    }

    fn apply(&self, a: &Poly<F>, modulus: &Poly<F>, field: &F) -> Poly<F> {
        if self.images.is_empty() {
            return a.pow_mod(self.order, modulus, field);
        }
        let pairs = a.coefficients().iter().zip(&self.images);
        let terms: Vec<_> = pairs
            .map(|(c, image)| Term { factor: c.clone(), cells: image.coefficients(), offset: 0 })
            .collect();
        let mut sum = vec![field.zero(); self.images.len()];
        field.accumulate(&mut sum, &terms);
        Poly::new(sum, field).rem(modulus, field)
    }

    /// For each degree that occurs, the product of the irreducible factors of that degree.
    fn distinct_degrees(&self, f: &Poly<F>, field: &F) -> Vec<(Poly<F>, usize)> {
        let variable = Poly::variable(field);
        let (mut rest, mut power, mut parts) = (f.clone(), variable.clone(), Vec::new());
        let mut degree = 1;
        while 2 * degree < rest.len() {
            checkpoint();
            power = self.apply(&power, &rest, field);
            let part = power.sub(&variable, field).gcd(&rest, field);
            if part.len() > 1 {
                rest = rest.quotient(&part, field);
                parts.push((part, degree));
            }
            degree += 1;
        }
        if rest.len() > 1 {
            let degree = rest.len() - 1;
            parts.push((rest, degree));
        }
        parts
    }

    /// A polynomial that about half of the factors of `f`, all of this degree, divide.
    fn splitter(&self, f: &Poly<F>, degree: usize, random: &mut Random, field: &F) -> Poly<F> {
        let mut conjugate = Poly::random(f.len() - 1, random, field);
        let mut trace = conjugate.clone();
        for _ in 1..degree {
            conjugate = self.apply(&conjugate, f, field);
            trace = trace.add(&conjugate, field);
        }
        if self.order.bit(0) {
            return trace.pow_mod(&(self.order >> 1), f, field).sub(&Poly::one(field), field);
        }
        let mut square = trace.clone();
        for _ in 2..self.order.bit_len() {
            square = square.mul_mod(&square, f, field);
            trace = trace.add(&square, field);
        }
        trace
    }
}

/// The degrees of the irreducible factors of a monic squarefree polynomial of degree at least 2.
pub(super) fn degrees<F: Field>(f: &Poly<F>, order: &UBig, field: &F) -> Vec<usize> {
    let parts = Frobenius::new(f, order, field).distinct_degrees(f, field);
    parts.iter().flat_map(|(part, degree)| vec![*degree; (part.len() - 1) / degree]).collect()
}

/// The irreducible factors of a monic squarefree polynomial of degree at least 2.
pub(super) fn split<F: Field>(f: &Poly<F>, order: &UBig, field: &F) -> Vec<Poly<F>> {
    let frobenius = Frobenius::new(f, order, field);
    let mut random = Random::seed_from_u64(0);
    let (mut pending, mut factors) = (frobenius.distinct_degrees(f, field), Vec::new());
    while let Some((mut part, degree)) = pending.pop() {
        if part.len() == degree + 1 {
            factors.push(part);
            continue;
        }
        let half = frobenius.splitter(&part, degree, &mut random, field).gcd(&part, field);
        if (2..part.len()).contains(&half.len()) {
            part = part.quotient(&half, field);
            pending.push((half, degree));
        }
        pending.push((part, degree));
    }
    factors
}
