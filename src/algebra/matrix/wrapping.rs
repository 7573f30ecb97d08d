//! Products modulo `t^period - 1`. They need shorter transforms than whole products, and serve where the terms that
//! wrap round are known or few.

use polylat_kernels::SHORTEST_TRANSFORM;

use super::PolyMatrix;
use crate::algebra::field::Field;
use crate::algebra::poly::convolution::CyclicFactor;
use crate::control::tuning::Path;

/// The left factor of such products.
pub(crate) struct Wrapping<F: Field> {
    factor: Stored<F>,
    height: usize,
    /// A power of two.
    period: usize,
}

enum Stored<F: Field> {
    Transformed(CyclicFactor),
    /// Where the field or the period has no transforms.
    Plain(PolyMatrix<F>),
}

impl<F: Field> Wrapping<F> {
    pub(crate) fn new(matrix: &PolyMatrix<F>, period: usize, field: &F) -> Self {
        if matrix.length() > period {
            return Self::new(&matrix.wrapped(period, field), period, field);
        }
        let transformed = CyclicFactor::new(&matrix.as_factor(), period, field);
        let factor = transformed.map_or_else(|| Stored::Plain(matrix.clone()), Stored::Transformed);
        Self { factor, height: matrix.height(), period }
    }

    /// The first `count` coefficients of the product with `right`.
    pub(crate) fn times(&self, right: &PolyMatrix<F>, count: usize, field: &F) -> PolyMatrix<F> {
        if right.length() > self.period {
            return self.times(&right.wrapped(self.period, field), count, field);
        }
        match &self.factor {
            Stored::Transformed(factor) => PolyMatrix::from_entries(
                self.height,
                right.width,
                factor.times(&right.as_factor(), count, field),
            ),
            Stored::Plain(left) => {
                let is_short = self.period < SHORTEST_TRANSFORM;
                let whole = if is_short { left.mul_schoolbook(right, field) } else { left.mul(right, field) };
                whole.wrapped(self.period, field).slice(0..count, field)
            }
        }
    }
}

impl<F: Field> PolyMatrix<F> {
    fn wrapped(&self, period: usize, field: &F) -> Self {
        self.map_in_parallel(&|entry| {
            let mut sum = entry.slice(0, period, field);
            for start in (period..entry.len()).step_by(period) {
                sum.add_shifted(&entry.slice(start, start + period, field), 0, field);
            }
            sum
        })
    }

    /// A product from its wrapped form and the lowest terms, onto which the highest have wrapped. Neither factor is zero.
    pub(super) fn mul_wrapping(&self, other: &Self, field: &F) -> Self {
        Path::WrappingProduct.reach();
        let (period, excess) = period_and_excess(self.length() + other.length() - 1);
        let low = self.mul_window(other, 0..excess, field);
        let mut product = Wrapping::new(self, period, field).times(other, period, field);
        for (entry, low) in product.rows.iter_mut().flatten().zip(low.entries()) {
            let high = entry.slice(0, excess, field).sub(low, field);
            entry.add_shifted(&high.neg(field), 0, field);
            entry.add_shifted(&high, period, field);
        }
        product
    }
}

/// The highest power of two in a length, and the rest.
pub(super) fn period_and_excess(length: usize) -> (usize, usize) {
    let period = 1 << length.ilog2();
    (period, length - period)
}
