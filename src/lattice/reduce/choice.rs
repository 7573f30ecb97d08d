//! The cutoffs at which a plain reduction leaves the paper's steps for another method.
//!
//! docs/performance.md says how they were measured.

use dashu_base::BitTest;

use super::Method;
use crate::field::Field;
use crate::matrix::span::Span;
use crate::matrix::{PolyMatrix, Triangular, coefficients_at, level, narrow_gaps};
use crate::poly::Poly;
use crate::tuning::cutoff;

/// Relation bases win from this length of a column that puts a condition on, if that is also 8 for each row.
pub(crate) const RELATIONS_CUTOFF: usize = 512;
/// High-order lifting wins from this degree on, over a prime of 16 bits, of 31 bits, and of a word.
pub(crate) const LIFTING_CUTOFFS: [usize; 3] = [14_000, 16_000, 7_000];
/// Over GF(2) a step handles so many more coefficients at once that both cutoffs are this much higher.
const BIT_PACKING_GAIN: usize = 16;
/// Steps over QQ give way to the multi-modular method at a factor of this many bits, plus 4 times the input's.
pub(crate) const SWELLING_CUTOFF: usize = 256;

/// The method that should be quickest. `Auto` stands for steps that give way if coefficients swell.
pub(crate) fn choose<F: Field>(matrix: &PolyMatrix<F>, shifts: &[i64], field: &F) -> Method {
    match by_size(matrix, shifts, field) {
        Method::Relations | Method::Lifting if looks_reduced(matrix, shifts, field) => Method::Steps,
        method => method,
    }
}

fn by_size<F: Field>(matrix: &PolyMatrix<F>, shifts: &[i64], field: &F) -> Method {
    let Some(prime) = field.digit_field() else {
        return if field.characteristic().is_zero() { Method::Auto } else { Method::Steps };
    };
    let size = matrix.height();
    if size != shifts.len() || size != matrix.width() || size < 2 {
        return Method::Steps;
    }
    let gain = if prime.p() == 2 { BIT_PACKING_GAIN } else { 1 };
    if let Some(triangular) = Triangular::new(matrix) {
        // Steps take time like the square of the length, and a relation basis like its order, which the shifts raise.
        let length = triangular.longest_condition();
        let order = length + 2 * narrow_gaps(shifts, length).into_iter().max().unwrap_or(0) as usize;
        let wins = length * length > order * cutoff(RELATIONS_CUTOFF.max(8 * size) * gain, 2);
        return if wins { Method::Relations } else { Method::Steps };
    }
    let width_class = usize::from(prime.p() >> 16 > 0) + usize::from(prime.p() >> 31 > 0);
    // Lifting pays for the highest degree in every entry. A step pays for the rows that it adds, never the longest.
    let longest_row = matrix.rows().iter().map(|row| row.iter().map(Poly::len).sum()).max().unwrap_or(0);
    let (mean, highest) = ((matrix.size() - longest_row) / (size * (size - 1)), matrix.length());
    if mean * mean >= highest * cutoff(LIFTING_CUTOFFS[width_class] * gain, 3) {
        Method::Lifting
    } else {
        Method::Steps
    }
}

/// Whether the leading vectors are independent already, so that no step will be made.
fn looks_reduced<F: Field>(matrix: &PolyMatrix<F>, shifts: &[i64], field: &F) -> bool {
    let mut span = Span::new(field, shifts.len());
    matrix.rows().iter().all(|row| {
        level(row, shifts).is_some_and(|level| {
            span.relation_or_insert(&coefficients_at(row, shifts, level, field)).is_none()
        })
    })
}

/// The test for a factor of a step that is too large for steps to go on with this matrix.
pub(super) fn swelling_test<'a, F: Field>(
    matrix: &PolyMatrix<F>,
    field: &'a F,
) -> impl Fn(&F::Elem) -> bool + 'a {
    let bits = |c: &F::Elem| {
        field
            .coordinates(c)
            .iter()
            .map(|r| r.numerator().bit_len() + r.denominator().bit_len())
            .max()
            .unwrap_or(0)
    };
    let input = matrix.entries().flat_map(|entry| entry.coefficients()).map(bits).max().unwrap_or(0);
    let most = cutoff(SWELLING_CUTOFF + 4 * input, 12);
    move |factor| bits(factor) > most
}
