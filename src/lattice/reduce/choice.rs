//! When a plain reduction leaves the paper's steps for another method.

use dashu_base::BitTest;

use super::Method;
use super::cutoffs::{SWELLING_CUTOFF, lifting_cutoff, relations_cutoff};
use super::lifting::shifts_in_reach;
use super::steps::semi_reduced;
use crate::algebra::field::Field;
use crate::algebra::matrix::{PolyMatrix, Triangular, level, narrow_gaps};
use crate::algebra::poly::Poly;
use crate::control::tuning::cutoff;

/// Steps on the highest levels of the rows tell whether few are needed. So small a part of them costs next to nothing.
const PROBED_PART: usize = 32;
/// Transforms pad every entry to the longest, and take 20 to 80 bytes for each coefficient. A method is not chosen if
/// that would multiply the input's coefficients by more than this, and add `FREE_PADDING`.
const MOST_PADDING: usize = 16;
const FREE_PADDING: usize = 1 << 23;

/// The method that is asked for, or for `Auto` the one that should be quickest over a finite field. With it comes
/// the triangular shape of the matrix, if that matters and it has one.
pub(crate) fn settle<'a, F: Field>(
    method: Method,
    matrix: &'a PolyMatrix<F>,
    shifts: &[i64],
    field: &F,
) -> (Method, Option<Triangular<'a, F>>) {
    let size = matrix.height();
    match method {
        Method::Auto if size != shifts.len() || size != matrix.width() || size < 2 => (Method::Steps, None),
        Method::Auto | Method::Relations => match Triangular::new(matrix) {
            Some(shape) if method == Method::Relations || relations_win(&shape, matrix, shifts, field) => {
                (Method::Relations, Some(shape))
            }
            None if method == Method::Relations => (method, None),
            None if F::CAN_HAVE_DIGITS && lifting_wins(matrix, shifts, field) => (Method::Lifting, None),
            _ => (Method::Steps, None),
        },
        _ => (method, None),
    }
}

/// Steps take time like their number. A relation basis takes longer with each column that puts a condition on, and
/// with the spread of the shifts, which raises its order and unbalances its degrees.
fn relations_win<F: Field>(
    triangular: &Triangular<'_, F>,
    matrix: &PolyMatrix<F>,
    shifts: &[i64],
    field: &F,
) -> bool {
    let (rows, (conditions, length)) = (matrix.height(), triangular.conditions());
    let shifts = narrow_gaps(shifts, length);
    let steps = excess(matrix, &shifts) - triangular.determinant_degree() as i64;
    if steps <= 0 {
        return false;
    }
    let spread = shifts.iter().copied().max().unwrap_or(0) as usize;
    let work = conditions as f64 * (length as f64 + spread as f64 * (1.0 + rows as f64 / 6.0));
    let handicap = work * (rows - 1) as f64 / steps as f64;
    relations_cutoff(rows, handicap, field)
        .is_some_and(|least| length >= conditions.saturating_mul(cutoff(least, 3)))
        && fits_when_padded(matrix, triangular.determinant_degree() / rows + spread)
}

pub(super) fn fits_when_padded<F: Field>(matrix: &PolyMatrix<F>, length: usize) -> bool {
    matrix.height().pow(2).saturating_mul(length) <= MOST_PADDING * matrix.size() + FREE_PADDING
}

/// The sum of the rows' levels, less that of the shifts. Each step lowers it, down to the degree of the determinant.
fn excess<F: Field>(matrix: &PolyMatrix<F>, shifts: &[i64]) -> i64 {
    matrix.rows().iter().filter_map(|row| level(row, shifts)).sum::<i64>() - shifts.iter().sum::<i64>()
}

fn lifting_wins<F: Field>(matrix: &PolyMatrix<F>, shifts: &[i64], field: &F) -> bool {
    // Lifting pays for the highest degree in every entry. A step pays for the rows that it adds, never the longest.
    let longest_row = matrix.rows().iter().map(|row| row.iter().map(Poly::len).sum()).max().unwrap_or(0);
    let (size, highest) = (matrix.height(), matrix.length());
    let Some(least) = lifting_cutoff(size, field).map(|least| cutoff(least, 3)) else { return false };
    let mean = (matrix.size() - longest_row) / (size * (size - 1));
    let shifts = shifts_in_reach(matrix, shifts);
    mean * mean >= highest * least
        && fits_when_padded(matrix, highest + shifts.iter().copied().max().unwrap_or(0) as usize)
        && !is_nearly_reduced(matrix, &shifts, least.min(highest / PROBED_PART) + 1, field)
}

/// Whether steps lower the levels by less than `depth` in all, which the highest `depth` levels of each row tell.
fn is_nearly_reduced<F: Field>(matrix: &PolyMatrix<F>, shifts: &[i64], depth: usize, field: &F) -> bool {
    let highest_levels = |row: &Vec<Poly<F>>| {
        let lowest = level(row, shifts).unwrap_or(0) + 1 - depth as i64;
        let part = |(entry, shift): (&Poly<F>, &i64)| match usize::try_from(lowest - shift) {
            Ok(start) => entry.slice(start, usize::MAX, field),
            Err(_) => entry.shifted((shift - lowest) as usize, field),
        };
        row.iter().zip(shifts).map(part).collect()
    };
    let (size, zeros) = (shifts.len(), vec![0; shifts.len()]);
    let top = PolyMatrix::new(matrix.rows().iter().map(highest_levels).collect(), size);
    let reduced = semi_reduced(&top, &zeros, field).into_matrix();
    reduced.height() == size && excess(&reduced, &zeros) + depth as i64 > (size * (depth - 1)) as i64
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
