//! Products of polynomials, and of their matrices, by transforms modulo several primes.
//!
//! Over GF(p) the product is found over the integers. An extension's coordinates are first spread out along the
//! variable (Kronecker's substitution), so it needs no transforms of its own.

mod buffer;
mod cyclic;
mod plan;
mod words;

use std::borrow::Cow;
use std::ops::Range;

use cyclic::Prepared;
use plan::Plan;

use super::Poly;
use crate::algebra::field::{Field, WordPrime, as_type, into_type};
use crate::control::tuning::Path;

/// A matrix, row by row.
pub(crate) struct Factor<E> {
    pub(crate) entries: Vec<E>,
    pub(crate) height: usize,
    pub(crate) width: usize,
}

/// The dimensions of a product, and the greatest length of an entry in each factor.
#[derive(Clone, Copy)]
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
        if left < right { (shape.height, shape.width) } else { (shape.width, shape.height) };
    let window = window.start * spacing..window.end * spacing;
    Plan::cheapest(height, shape.inner, left.min(right), &[(left.max(right), width)], &window, &prime)
        .map_or(u64::MAX, |plan| plan.cost)
}

/// The coefficients of the product whose degrees lie in `window`, moved down to degree 0, row by row. Its `cost` is finite.
pub(crate) fn multiply<F: Field>(
    left: &Factor<&Poly<F>>,
    right: &Factor<&Poly<F>>,
    window: Range<usize>,
    field: &F,
) -> Vec<Poly<F>> {
    let (prime, spacing) = (field.digit_field().expect("the field has digits"), spacing(field));
    let [left, right] = [left, right].map(|factor| factor.spread(window.end, spacing, field));
    let window = window.start * spacing..window.end * spacing;
    let product = words::multiply(left.borrowed(), right.borrowed(), window, &prime);
    product.into_iter().map(|words| gathered(words, spacing, field)).collect()
}

/// The left factor of products modulo `t^period - 1`, transformed once for all of them.
pub(crate) struct CyclicFactor {
    prepared: Prepared,
    spacing: usize,
    height: usize,
}

impl CyclicFactor {
    /// `None` unless the field has digits and the period, a power of two, suits the transforms.
    fn plan<F: Field>([height, inner, width]: [usize; 3], period: usize, field: &F) -> Option<Plan> {
        let length = period * spacing(field).next_power_of_two();
        Plan::of_length(length, [height, inner, width], length, &field.digit_field()?)
    }

    /// About how many processor cycles it takes to make one and use it once; `u64::MAX` if there is none.
    pub(crate) fn cost<F: Field>(shape: &Shape, period: usize, field: &F) -> u64 {
        Self::plan([shape.height, shape.inner, shape.width], period, field).map_or(u64::MAX, |plan| plan.cost)
    }

    /// No entry of either factor is longer than the period.
    pub(crate) fn new<F: Field>(left: &Factor<&Poly<F>>, period: usize, field: &F) -> Option<Self> {
        let Plan { length, primes, .. } = Self::plan([left.height, left.width, 1], period, field)?;
        let (spacing, prime) = (length / period, field.digit_field()?);
        let words = left.spread(period, spacing, field);
        let prepared = Prepared::new(&words.borrowed().entries, left.width, length, primes, &prime);
        Some(Self { prepared, spacing, height: left.height })
    }

    /// The first `count` coefficients of the product, row by row.
    pub(crate) fn times<F: Field>(&self, right: &Factor<&Poly<F>>, count: usize, field: &F) -> Vec<Poly<F>> {
        let words = right.spread(usize::MAX, self.spacing, field);
        let wanted = vec![0..count * self.spacing; right.width];
        let columns = self.prepared.times(&words.borrowed().transposed().entries, &wanted);
        let entries =
            columns.into_iter().flatten().map(|words| gathered(words, self.spacing, field)).collect();
        Factor { entries, height: right.width, width: self.height }.transposed().entries
    }
}

/// The polynomial whose coefficients have their digits `spacing` apart.
fn gathered<F: Field>(words: Vec<u64>, spacing: usize, field: &F) -> Poly<F> {
    if as_type::<WordPrime>(field).is_some() {
        return Poly::new(into_type(words), field);
    }
    let coefficient = |room: &[u64]| field.with_digits(&room[..room.len().min(self::spacing(field))]);
    Poly::new(words.chunks(spacing).map(coefficient).collect(), field)
}

impl<'a, F: Field> Factor<&'a Poly<F>> {
    /// The digits of at least the coefficients below degree `end`, with those of one degree `spacing` after the last.
    fn spread(&self, end: usize, spacing: usize, field: &F) -> Factor<Cow<'a, [u64]>> {
        Path::TransformProduct.reach();
        let spread = |entry: &&'a Poly<F>| {
            if let Some(words) = as_type::<Poly<WordPrime>>(*entry) {
                return Cow::Borrowed(words.coefficients());
            }
            Path::KroneckerProduct.reach();
            let mut words = vec![0; entry.len().min(end) * spacing];
            for (coefficient, room) in entry.coefficients().iter().zip(words.chunks_mut(spacing)) {
                field.digits(coefficient, &mut room[..field.degree()]);
            }
            Cow::Owned(words)
        };
        Factor { entries: self.entries.iter().map(spread).collect(), height: self.height, width: self.width }
    }
}

impl Factor<Cow<'_, [u64]>> {
    fn borrowed(&self) -> words::Words<'_> {
        Factor {
            entries: self.entries.iter().map(AsRef::as_ref).collect(),
            height: self.height,
            width: self.width,
        }
    }
}

impl<E: Default> Factor<E> {
    fn transposed(mut self) -> Self {
        let (height, width, mut entries) = (self.height, self.width, Vec::with_capacity(self.entries.len()));
        for column in 0..width {
            entries.extend((0..height).map(|row| std::mem::take(&mut self.entries[row * width + column])));
        }
        Self { entries, height: width, width: height }
    }
}
