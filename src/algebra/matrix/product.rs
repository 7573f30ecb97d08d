//! Products of polynomial matrices: the choice of method, and the schoolbook one.

use std::borrow::Cow;
use std::ops::Range;

use super::storage::{Storage, Strip};
use super::{PolyMatrix, wrapping};
use crate::algebra::field::{Field, Random, SeedableRng, WordPrime};
use crate::algebra::poly::convolution::{CyclicFactor, Factor, Shape};
use crate::algebra::poly::{Poly, convolution};
use crate::control::parallel;
use crate::control::tuning::has_tiny_cutoffs;
use crate::control::watch::checkpoint;

/// From this length of both factors on, a field without transforms multiplies entry by entry, by Karatsuba's method.
const ENTRYWISE_CUTOFF: usize = 96;
/// Evaluation is quadratic in its points, and beyond so many it never wins.
const MOST_POINTS: usize = 1 << 10;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum ProductMethod {
    Schoolbook,
    Entrywise,
    Evaluation,
    Transform,
    /// By transforms that are a little too short.
    Wrapping,
}

impl<F: Field> PolyMatrix<F> {
    pub(crate) fn mul(&self, other: &Self, field: &F) -> Self {
        self.mul_window(other, 0..usize::MAX, field)
    }

    /// The coefficients of the product whose degrees lie in `window`, moved down to degree 0.
    pub(crate) fn mul_window(&self, other: &Self, window: Range<usize>, field: &F) -> Self {
        assert_eq!(self.width, other.height(), "the shapes do not fit");
        let lengths = [self, other].map(|factor| factor.length().min(window.end));
        let window = window.start..window.end.min((lengths[0] + lengths[1]).saturating_sub(1));
        if window.is_empty() || lengths.contains(&0) {
            return Self::zero(self.height(), other.width);
        }
        let shape = Shape { height: self.height(), inner: self.width, width: other.width, lengths };
        self.mul_by(choose(&shape, &window, field).1, other, window, field)
    }

    pub(super) fn mul_by(
        &self,
        method: ProductMethod,
        other: &Self,
        window: Range<usize>,
        field: &F,
    ) -> Self {
        if F::CAN_HAVE_DIGITS && method == ProductMethod::Transform {
            let entries = convolution::multiply(&self.as_factor(), &other.as_factor(), window, field);
            return Self::from_entries(self.height(), other.width, entries);
        }
        let lengths = [self.length(), other.length()];
        let [own, others] = needed_degrees(lengths, &window);
        if own.is_empty() || others.is_empty() {
            return Self::zero(self.height(), other.width);
        }
        let window = window.start - own.start - others.start..window.end - own.start - others.start;
        let [left, right] =
            [(self, own), (other, others)].map(|(factor, needed)| match needed.len() < factor.length() {
                true => Cow::Owned(factor.slice(needed, field)),
                false => Cow::Borrowed(factor),
            });
        let whole = match method {
            _ if left.length() == 0 || right.length() == 0 => Self::zero(self.height(), other.width),
            ProductMethod::Entrywise => left.mul_entrywise(&right, field),
            ProductMethod::Evaluation if F::CAN_HAVE_DIGITS => left.mul_evaluating(&right, field),
            ProductMethod::Wrapping if F::CAN_HAVE_DIGITS => left.mul_wrapping(&right, field),
            _ => left.mul_schoolbook(&right, field),
        };
        if window.start == 0 && whole.length() <= window.end { whole } else { whole.slice(window, field) }
    }

    pub(super) fn as_factor(&self) -> Factor<&Poly<F>> {
        Factor { entries: self.entries().collect(), height: self.height(), width: self.width }
    }

    /// Each row of the product is one pass over shifted rows of `other`.
    pub(super) fn mul_schoolbook(&self, other: &Self, field: &F) -> Self {
        let storage = Storage::new(field, other.width * other.length());
        let stride = storage.stride(other.width);
        let strips =
            parallel::map(&other.rows, other.size(), |row| storage.interleave_row(row.iter(), stride));
        let product_row = |row: &Vec<Poly<F>>| {
            checkpoint();
            let terms = row.iter().zip(&strips).flat_map(|(entry, strip)| {
                entry.coefficients().iter().enumerate().map(move |(power, c)| (c, strip, power * stride))
            });
            let mut sum = Strip::default();
            storage.accumulate(&mut sum, terms);
            (0..other.width).map(|column| storage.extract(&sum, column, stride)).collect()
        };
        Self::new(parallel::map(&self.rows, self.size() + other.size(), product_row), other.width)
    }

    fn mul_entrywise(&self, other: &Self, field: &F) -> Self {
        Self::from_fn(self.height(), other.width, |i, j| {
            checkpoint();
            let mut sum = Poly::zero();
            (0..self.width).for_each(|k| sum.add_shifted(&self[(i, k)].mul(&other[(k, j)], field), 0, field));
            sum
        })
    }
}

/// The degrees of each factor that reach the window.
fn needed_degrees([left, right]: [usize; 2], window: &Range<usize>) -> [Range<usize>; 2] {
    let own = (window.start + 1).saturating_sub(right.max(1))..left.min(window.end);
    let others = (window.start + 1).saturating_sub(left.max(1))..right.min(window.end);
    [own, others]
}

/// The quickest method, after about how many processor cycles it takes.
fn choose<F: Field>(shape: &Shape, window: &Range<usize>, field: &F) -> (u64, ProductMethod) {
    let [left, right] = needed_degrees(shape.lengths, window).map(|degrees| degrees.len());
    let Some(prime) = field.digit_field() else {
        let is_short = left.min(right) < ENTRYWISE_CUTOFF;
        return (0, if is_short { ProductMethod::Schoolbook } else { ProductMethod::Entrywise });
    };
    let points = left + right - 1;
    let can_evaluate = prime.p() >= points as u64;
    if has_tiny_cutoffs() && left.min(right) > 1 {
        return match points % 4 {
            0 if can_evaluate => (0, ProductMethod::Evaluation),
            1 => (0, ProductMethod::Wrapping),
            _ => (0, ProductMethod::Transform),
        };
    }
    let transform = convolution::cost(shape, window, field);
    // Beyond the longest transform, Karatsuba's method cuts the entries down to it.
    if transform == u64::MAX {
        return (u64::MAX, ProductMethod::Entrywise);
    }
    let [height, inner, width] = [shape.height, shape.inner, shape.width].map(|size| size as u64);
    let cost = |calls: u64, terms: u64, length: usize| calls * Storage::cost(field, terms, length as u64);
    let moved =
        (height * inner * left as u64 + inner * width * right as u64 + height * width * points as u64)
            * Storage::<F>::MOVE_COST
            * field.degree() as u64;
    let schoolbook = moved + cost(height, inner * left as u64, shape.width * right);
    let evaluation = || {
        3 * moved
            + cost(points as u64, left as u64, shape.height * shape.inner)
            + cost(points as u64, right as u64, shape.inner * shape.width)
            + cost(points as u64 * height, inner, shape.width)
            + cost(points as u64, points as u64, shape.height * shape.width)
            + 20 * (points * points) as u64
    };
    let (period, excess) = wrapping::period_and_excess(points);
    let wrapping = || {
        let low =
            choose(&Shape { lengths: [left.min(excess), right.min(excess)], ..*shape }, &(0..excess), field)
                .0;
        CyclicFactor::cost(shape, period, field)
            .saturating_add(low)
            .saturating_add(moved / 8 + 100 * height * width)
    };
    let can_wrap = (1..=period / 4).contains(&excess) && left.max(right) <= period && window.start == 0;
    let candidates = [
        (schoolbook, ProductMethod::Schoolbook),
        (
            if can_evaluate && points <= MOST_POINTS { evaluation() } else { u64::MAX },
            ProductMethod::Evaluation,
        ),
        (transform, ProductMethod::Transform),
        (if can_wrap { wrapping() } else { u64::MAX }, ProductMethod::Wrapping),
    ];
    candidates.into_iter().min_by_key(|(cost, _)| *cost).expect("there are candidates")
}

/// For the benchmarks, and no stable interface: a job that multiplies two random square matrices over GF(p).
pub fn random_product(p: u64, size: usize, degree: usize) -> impl Fn() {
    let (field, mut random) = (WordPrime::new(p), Random::seed_from_u64(0));
    let [left, right] = [(); 2]
        .map(|()| PolyMatrix::from_fn(size, size, |_, _| Poly::random(degree + 1, &mut random, &field)));
    move || drop(std::hint::black_box(left.mul(&right, &field)))
}
