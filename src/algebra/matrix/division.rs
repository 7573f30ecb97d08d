//! Exact division by a square reduced matrix, in quasi-linear time.

use super::{PolyMatrix, level};
use crate::algebra::field::Field;
use crate::algebra::poly::Poly;
use crate::control::tuning::Path;

impl<F: Field> PolyMatrix<F> {
    /// The polynomial matrix Q with `Q * divisor = self`, if there is one and `divisor` is reduced for `shifts`.
    ///
    /// Read from the top level down, a reduced matrix is an invertible power series. The product is checked.
    pub(crate) fn right_quotient(&self, divisor: &Self, shifts: &[i64], field: &F) -> Option<Self> {
        Path::NewtonDivision.reach();
        let levels: Vec<i64> = divisor.rows.iter().map(|row| level(row, shifts)).collect::<Option<_>>()?;
        let lowest = *levels.iter().min()?;
        let tops: Vec<i64> = self.rows.iter().map(|row| level(row, shifts).unwrap_or(lowest)).collect();
        let length = usize::try_from(tops.iter().max().map_or(1, |top| top - lowest + 1)).ok()?;
        let from_the_top = |matrix: &Self, levels: &[i64]| {
            Self::from_fn(matrix.height(), matrix.width, |i, j| {
                downwards(&matrix[(i, j)], levels[i] - shifts[j], length, field)
            })
        };
        let inverse = from_the_top(divisor, &levels).inverse_series(length, field)?;
        let series = from_the_top(self, &tops).mul_window(&inverse, 0..length, field);
        let quotient = Self::from_fn(self.height(), divisor.height(), |i, j| {
            downwards(&series[(i, j)], tops[i] - levels[j], length, field)
        });
        (quotient.mul(divisor, field) == *self).then_some(quotient)
    }
}

/// The polynomial whose coefficients are at most `count` of those of `entry`, from degree `top` down.
pub(super) fn downwards<F: Field>(entry: &Poly<F>, top: i64, count: usize, field: &F) -> Poly<F> {
    let powers = (0..=top).rev().take(count);
    Poly::new(powers.map(|power| entry.coefficient(power as usize, field)).collect(), field)
}
