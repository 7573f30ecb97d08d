//! Products of polynomials, and of their matrices, by transforms modulo several primes.
//!
//! Over GF(p) the product is found over the integers. An extension's coordinates are first spread out along the
//! variable (Kronecker's substitution), so it needs no transforms of its own.

mod channel;
mod plan;
mod words;

use std::ops::Range;

use super::Poly;
use crate::field::{Field, WordPrime, as_type, into_type};
use crate::tuning::Path;
use plan::Plan;

/// A matrix, row by row.
pub(crate) struct Factor<E> {
    pub(crate) entries: Vec<E>,
    pub(crate) height: usize,
    pub(crate) width: usize,
}

/// The dimensions of a product, and the greatest length of an entry in each factor.
pub(crate) struct Shape {
    pub(crate) height: usize,
    pub(crate) inner: usize,
    pub(crate) width: usize,
    pub(crate) lengths: [usize; 2],
}

/// The room that one coefficient takes along the variable.
fn spacing<F: Field>(field: &F) -> usize {
    2 * field.degree() - 1
}

/// About how many processor cycles `multiply` takes; `u64::MAX` if it cannot.
pub(crate) fn cost<F: Field>(shape: &Shape, window: &Range<usize>, field: &F) -> u64 {
    let (Some(prime), spacing) = (field.digit_field(), spacing(field)) else { return u64::MAX };
    let [left, right] = shape.lengths.map(|length| length * spacing);
    let (height, width) =
        if left <= right { (shape.height, shape.width) } else { (shape.width, shape.height) };
    let window = window.start * spacing..window.end * spacing;
    Plan::cheapest(height, shape.inner, left.min(right), &[(left.max(right), width)], &window, &prime)
        .map_or(u64::MAX, |plan| plan.cost)
}

/// The coefficients of the product whose degrees lie in `window`, moved down to degree 0, row by row. Its `cost` is finite.
pub(crate) fn multiply<'a, F: Field>(
    left: &Factor<&'a Poly<F>>,
    right: &Factor<&'a Poly<F>>,
    window: Range<usize>,
    field: &F,
) -> Vec<Poly<F>> {
    let (prime, spacing) = (field.digit_field().expect("the field has digits"), spacing(field));
    Path::TransformProduct.reach();
    if as_type::<WordPrime>(field).is_some() {
        let words =
            |entry: &&'a Poly<F>| as_type::<Poly<WordPrime>>(*entry).expect("so is the field").coefficients();
        let [left, right] = [left, right].map(|factor| factor.with_entries(factor.entries.iter().map(words)));
        return words::multiply(left, right, window, &prime)
            .into_iter()
            .map(|words| Poly::new(into_type(words), field))
            .collect();
    }
    Path::KroneckerProduct.reach();
    let spread = |entry: &&Poly<F>| {
        let mut words = vec![0; entry.len().min(window.end) * spacing];
        entry
            .coefficients()
            .iter()
            .zip(words.chunks_mut(spacing))
            .for_each(|(c, room)| field.digits(c, &mut room[..field.degree()]));
        words
    };
    let [lefts, rights] = [left, right].map(|factor| factor.entries.iter().map(spread).collect::<Vec<_>>());
    let (left, right) = (
        left.with_entries(lefts.iter().map(Vec::as_slice)),
        right.with_entries(rights.iter().map(Vec::as_slice)),
    );
    let product = words::multiply(left, right, window.start * spacing..window.end * spacing, &prime);
    product
        .iter()
        .map(|words| Poly::new(words.chunks(spacing).map(|room| field.with_digits(room)).collect(), field))
        .collect()
}

impl<E> Factor<E> {
    fn with_entries<'a>(&self, entries: impl Iterator<Item = &'a [u64]>) -> Factor<&'a [u64]> {
        Factor { entries: entries.collect(), height: self.height, width: self.width }
    }
}
