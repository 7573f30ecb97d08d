//! Approximant bases of small degree, by Gaussian elimination on the multiples `t^k * row` of the series' rows.
//!
//! A condition is one coefficient of one column; they are numbered by order, and then by column. The multiples are
//! taken by rising level. Each is reduced by those before it, and either becomes the pivot of a condition, after
//! which t times it waits its turn, or meets all conditions and is a row of the basis. So each step writes one row,
//! and a row holds only pivots' multiples beside its own: the basis is in Popov form.
//!
//! The errors alone decide the steps, so another thread can repeat them on the factors, one batch behind.

mod errors;
mod factors;

use std::ops::Range;

use errors::Errors;
use factors::Factors;

use super::PolyMatrix;
use crate::algebra::field::Field;
use crate::control::parallel;
use crate::control::tuning::cutoff;
use crate::control::watch::checkpoint;

/// Enough work to hand over, and little to wait for at the start and at the end.
const STEPS_PER_BATCH: usize = 16;

/// The reduction of the next multiple of one row of the series.
struct Step {
    row: usize,
    /// The condition of whose pivot it is t times. `None` for the row itself.
    raised: Option<usize>,
    /// What is added to it, in `Batch::terms`.
    terms: Range<usize>,
    /// The condition whose pivot it becomes. `None` if it meets them all.
    failed: Option<usize>,
}

struct Batch<F: Field> {
    steps: Vec<Step>,
    /// Each is a condition, and a factor for its pivot.
    terms: Vec<(usize, F::Elem)>,
}

/// A basis of the approximants of these columns that is reduced for `shifts`, and the levels of its rows.
pub(super) fn approximants<F: Field>(
    series: &PolyMatrix<F>,
    columns: &[usize],
    order: usize,
    shifts: &[i64],
    field: &F,
) -> (PolyMatrix<F>, Vec<i64>) {
    let (height, conditions) = (series.height(), order * columns.len());
    let steps = order * columns.len().min(height) + height;
    let mut errors = Errors::new(series, columns, order, shifts, steps * steps / 2, field);
    let mut factors = Factors::new(height, conditions, steps * steps / 2, field);
    let [mut ahead, mut behind] = [(); 2].map(|()| Batch { steps: Vec::new(), terms: Vec::new() });
    errors.advance(cutoff(STEPS_PER_BATCH, 3), &mut behind);
    while !behind.steps.is_empty() {
        checkpoint();
        let count = behind.steps.len();
        parallel::join(steps * steps, || errors.advance(count, &mut ahead), || factors.repeat(&behind));
        std::mem::swap(&mut ahead, &mut behind);
    }
    (factors.basis(), errors.into_levels())
}
