//! Matrices of power series: inverses by Newton's iteration, and the solutions of linear systems block by block.

use super::wrapping::Wrapping;
use super::{PolyMatrix, span};
use crate::algebra::field::Field;
use crate::algebra::poly::Poly;
use crate::control::parallel;

impl<F: Field> PolyMatrix<F> {
    /// The inverse modulo `t^length` of a square matrix, if its constant term is invertible.
    pub(crate) fn inverse_series(&self, length: usize, field: &F) -> Option<Self> {
        if length <= 1 {
            return Some(Self::from_constants(&span::inverse(&self.coefficient(0, field), field)?, field));
        }
        // Powers of two fill the transforms.
        let known = length.next_power_of_two() / 2;
        let mut inverse = self.inverse_series(known, field)?;
        let error = self.mul_window(&inverse, known..length, field);
        let correction = inverse.mul_window(&error, 0..length - known, field).neg(field);
        inverse.add_shifted(&correction, known, field);
        Some(inverse)
    }
}

/// Expands `A^-1 B` for a square matrix A. After h terms C there is a residue E with `A C + t^h E = B`, and the series
/// goes on as `A^-1 E`.
pub(crate) struct Expansion<'a, F: Field> {
    matrix: Wrapping<F>,
    /// The first block of the inverse.
    head: Wrapping<F>,
    block: usize,
    field: &'a F,
}

impl<'a, F: Field> Expansion<'a, F> {
    /// `None` unless the constant term is invertible.
    pub(crate) fn new(matrix: &PolyMatrix<F>, field: &'a F) -> Option<Self> {
        let period = matrix.length().saturating_sub(1).next_power_of_two().max(2);
        let head = Wrapping::new(&matrix.inverse_series(period / 2, field)?, period, field);
        Some(Self { matrix: Wrapping::new(matrix, period, field), head, block: period / 2, field })
    }

    /// How many terms `next_block` gives.
    pub(crate) fn block(&self) -> usize {
        self.block
    }

    /// The next terms of the series that has this residue, which is moved on.
    pub(crate) fn next_block(&self, residue: &mut PolyMatrix<F>) -> PolyMatrix<F> {
        let (block, field) = (self.block, self.field);
        let terms = self.head.times(&residue.slice(0..block, field), block, field);
        let wrapped = self.matrix.times(&terms, 2 * block, field);
        let pairs: Vec<_> = residue.entries().zip(wrapped.entries()).collect();
        let moved =
            parallel::map(&pairs, wrapped.size(), |(residue, wrapped)| self.moved_on(residue, wrapped));
        *residue = PolyMatrix::from_entries(residue.height(), residue.width, moved);
        terms
    }

    /// The product of A and the terms has three blocks. The first equals that of the residue, so the third, which has
    /// wrapped round onto it, can be told apart.
    fn moved_on(&self, residue: &Poly<F>, wrapped: &Poly<F>) -> Poly<F> {
        let (block, field) = (self.block, self.field);
        let mut next = residue.coefficients().get(block..).unwrap_or_default().to_vec();
        next.resize(next.len().max(2 * block), field.zero());
        let (second, third) = next.split_at_mut(block);
        let (first, middle) = wrapped.coefficients().split_at(block.min(wrapped.len()));
        second.iter_mut().zip(middle).for_each(|(sum, c)| *sum = field.sub(sum, c));
        third.iter_mut().zip(first).for_each(|(sum, c)| *sum = field.sub(sum, c));
        third[..block].iter_mut().zip(residue.coefficients()).for_each(|(sum, c)| *sum = field.add(sum, c));
        Poly::new(next, field)
    }
}
