//! Products of polynomial matrices: the choice of method, and the schoolbook one.

use std::ops::Range;

use super::PolyMatrix;
use super::storage::{Storage, Strip};
use crate::field::{Field, Random, SeedableRng, WordPrime};
use crate::poly::Poly;
use crate::poly::convolution::{self, Factor, Shape};
use crate::tuning::{Path, has_tiny_cutoffs};

/// From this length of both factors on, a field without transforms multiplies entry by entry, by Karatsuba's method.
const ENTRYWISE_CUTOFF: usize = 96;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum ProductMethod {
    Schoolbook,
    Entrywise,
    Evaluation,
    Transform,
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
            return Self::from_fn(self.height(), other.width, |_, _| Poly::zero());
        }
        let shape = Shape { height: self.height(), inner: self.width, width: other.width, lengths };
        self.mul_by(choose(&shape, &window, field), other, window, field)
    }

    pub(super) fn mul_by(
        &self,
        method: ProductMethod,
        other: &Self,
        window: Range<usize>,
        field: &F,
    ) -> Self {
        let whole = match method {
            ProductMethod::Transform => {
                let entries = convolution::multiply(&self.as_factor(), &other.as_factor(), window, field);
                let mut entries = entries.into_iter();
                return Self::from_fn(self.height(), other.width, |_, _| {
                    entries.next().expect("one for each place")
                });
            }
            ProductMethod::Schoolbook => self.mul_schoolbook(other, window.end, field),
            ProductMethod::Entrywise => self.mul_entrywise(other, window.end, field),
            ProductMethod::Evaluation => {
                Path::EvaluationProduct.reach();
                self.slice(0..window.end, field).mul_evaluating(&other.slice(0..window.end, field), field)
            }
        };
        if window.start == 0 && whole.length() <= window.end { whole } else { whole.slice(window, field) }
    }

    fn as_factor(&self) -> Factor<&Poly<F>> {
        Factor { entries: self.entries().collect(), height: self.height(), width: self.width }
    }

    /// Right in the degrees below `end`. Each row of the product is one pass over shifted rows of `other`.
    fn mul_schoolbook(&self, other: &Self, end: usize, field: &F) -> Self {
        let storage = Storage::new(field, other.width * other.length().min(end));
        let stride = storage.stride(other.width);
        let strips: Vec<_> =
            other.rows.iter().map(|row| storage.interleave_row(row.iter(), stride, end)).collect();
        let product_row = |row: &Vec<Poly<F>>| {
            let terms = row.iter().zip(&strips).flat_map(|(entry, strip)| {
                entry
                    .coefficients()
                    .iter()
                    .take(end)
                    .enumerate()
                    .map(move |(power, c)| (c, strip, power * stride))
            });
            let mut sum = Strip::default();
            storage.accumulate(&mut sum, terms);
            (0..other.width).map(|column| storage.extract(&sum, column, stride)).collect()
        };
        Self::new(self.rows.iter().map(product_row).collect(), other.width)
    }

    fn mul_entrywise(&self, other: &Self, end: usize, field: &F) -> Self {
        Self::from_fn(self.height(), other.width, |i, j| {
            let mut sum = Poly::zero();
            (0..self.width)
                .for_each(|k| sum.add_shifted(&self[(i, k)].mul_low(&other[(k, j)], end, field), 0, field));
            sum
        })
    }
}

fn choose<F: Field>(shape: &Shape, window: &Range<usize>, field: &F) -> ProductMethod {
    let [left, right] = shape.lengths;
    let Some(prime) = field.digit_field() else {
        return if left.min(right) < ENTRYWISE_CUTOFF {
            ProductMethod::Schoolbook
        } else {
            ProductMethod::Entrywise
        };
    };
    let points = left + right - 1;
    let can_evaluate = prime.p() >= points as u64;
    if has_tiny_cutoffs() && left.min(right) > 1 {
        return if can_evaluate && points % 4 == 0 {
            ProductMethod::Evaluation
        } else {
            ProductMethod::Transform
        };
    }
    let transform = convolution::cost(shape, window, field);
    // Beyond the longest transform, Karatsuba's method cuts the entries down to it.
    if transform == u64::MAX {
        return ProductMethod::Entrywise;
    }
    let [height, inner, width] = [shape.height, shape.inner, shape.width].map(|size| size as u64);
    let cost = |calls: u64, terms: u64, length: usize| calls * Storage::cost(field, terms, length as u64);
    let moved =
        (height * inner * left as u64 + inner * width * right as u64 + height * width * points as u64)
            * Storage::<F>::MOVE_COST
            * field.degree() as u64;
    let schoolbook = moved + cost(height, inner * left as u64, shape.width * right);
    let evaluation = 3 * moved
        + cost(points as u64, left as u64, shape.height * shape.inner)
        + cost(points as u64, right as u64, shape.inner * shape.width)
        + cost(points as u64 * height, inner, shape.width)
        + cost(points as u64, points as u64, shape.height * shape.width)
        + 20 * (points * points) as u64;
    let candidates = [
        (schoolbook, ProductMethod::Schoolbook),
        (if can_evaluate { evaluation } else { u64::MAX }, ProductMethod::Evaluation),
        (transform, ProductMethod::Transform),
    ];
    candidates.into_iter().min_by_key(|(cost, _)| *cost).expect("there are candidates").1
}

/// For the benchmarks, and no stable interface: a job that multiplies two random square matrices over GF(p).
pub fn random_product(p: u64, size: usize, degree: usize) -> impl Fn() {
    let (field, mut random) = (WordPrime::new(p), Random::seed_from_u64(0));
    let [left, right] = [(); 2]
        .map(|()| PolyMatrix::from_fn(size, size, |_, _| Poly::random(degree + 1, &mut random, &field)));
    move || drop(std::hint::black_box(left.mul(&right, &field)))
}
