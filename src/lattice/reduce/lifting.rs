//! Reduction of a nonsingular matrix A in time quasi-linear in its degree (Giorgi, Jeannerod and Villard).
//!
//! From a high order on, the series of `A^-1 B` is that of a proper fraction, and an approximant basis of it holds a
//! reduced basis R of the rows v for which `v A^-1 B` is polynomial. So A = Q R. For most A and one random column B,
//! Q is unimodular, which the degree of the solution proves. Otherwise Q is reduced likewise with B = I, for which those
//! rows are exactly the lattice.

use super::origin::Origin;
use crate::algebra::field::{Field, Random, SeedableRng};
use crate::algebra::matrix::{Approximants, Expansion, Goal, PolyMatrix, level, narrow_gaps};
use crate::algebra::poly::Poly;
use crate::control::tuning::Path;
use crate::control::watch::{Stage, advance};

/// Time and memory grow with the spread of the shifts, which is therefore kept to this many times the degree.
const WIDEST_SPREAD: usize = 4;

/// The shifts, from 0 up, for which `reduce` reduces: these, or zeros if they are spread too wide.
pub(super) fn shifts_in_reach<F: Field>(matrix: &PolyMatrix<F>, shifts: &[i64]) -> Vec<i64> {
    let (lowest, widest) = (shifts.iter().min().unwrap_or(&0), (WIDEST_SPREAD * matrix.length()) as i64);
    let is_narrow = shifts.iter().all(|shift| shift - lowest <= widest);
    shifts.iter().map(|shift| if is_narrow { shift - lowest } else { 0 }).collect()
}

/// A basis of the same lattice that is reduced for the `shifts_in_reach`. `None` if the matrix has no `Origin`.
pub(super) fn reduce<F: Field>(matrix: &PolyMatrix<F>, shifts: &[i64], field: &F) -> Option<PolyMatrix<F>> {
    let origin = Origin::new(matrix, field).filter(|_| matrix.length() > 1)?;
    let shifts = shifts_in_reach(matrix, shifts);
    Some(origin.back(reduce_at_zero(&origin.there(matrix), &shifts, field)?))
}

/// The matrix T with `T * matrix = basis`, as a series that ends.
pub(super) fn transform<F: Field>(
    matrix: &PolyMatrix<F>,
    origin: &Origin<'_, F>,
    basis: &PolyMatrix<F>,
    field: &F,
) -> Option<PolyMatrix<F>> {
    let expansion = Expansion::new(&origin.there(matrix).transposed(), field)?;
    let (mut residue, mut series) =
        (origin.there(basis).transposed(), PolyMatrix::zero(matrix.height(), basis.height()));
    for known in (0..adjugate_degree(matrix) + basis.length()).step_by(expansion.block()) {
        series.add_shifted(&expansion.next_block(&mut residue), known, field);
        if residue.length() == 0 {
            return Some(origin.back(series.transposed()));
        }
    }
    None
}

fn reduce_at_zero<F: Field>(matrix: &PolyMatrix<F>, shifts: &[i64], field: &F) -> Option<PolyMatrix<F>> {
    let (basis, is_proved) = by_one_column(matrix, shifts, field)?;
    if is_proved {
        Path::LiftingOneColumn.reach();
        return Some(basis);
    }
    Path::LiftingAllColumns.reach();
    let quotient = matrix.right_quotient(&basis, shifts, field)?;
    Some(match by_all_columns(&quotient, &narrow_gaps(&levels(&basis, shifts), i64::MAX as usize), field)? {
        Remaining::Nothing => basis,
        Remaining::Factor(factor) => factor.mul(&basis, field),
    })
}

fn levels<F: Field>(matrix: &PolyMatrix<F>, shifts: &[i64]) -> Vec<i64> {
    matrix.rows().iter().filter_map(|row| level(row, shifts)).collect()
}

/// A bound on the degree of the adjugate: that of all rows but the lowest, or likewise of the columns.
fn adjugate_degree<F: Field>(matrix: &PolyMatrix<F>) -> usize {
    let bound = |lengths: Vec<usize>| {
        let degrees = lengths.iter().map(|length| length.saturating_sub(1));
        degrees.clone().sum::<usize>() - degrees.min().unwrap_or(0)
    };
    let by_rows = bound(matrix.rows().iter().map(|row| row_length(row)).collect());
    by_rows.min(bound((0..matrix.width()).map(|column| matrix.column_length(column)).collect()))
}

fn row_length<F: Field>(row: &[Poly<F>]) -> usize {
    row.iter().map(Poly::len).max().unwrap_or(0)
}

/// A reduced basis R of a lattice that contains that of A, and whether the two were proved equal.
///
/// With b the bound on the adjugate's degree, the solution x has degree at most `b - deg det A`. And `R x` is polynomial,
/// so a term of degree `b - deg det R + deg R_i` in its entry i shows that `deg det A <= deg det R`.
fn by_one_column<F: Field>(
    matrix: &PolyMatrix<F>,
    shifts: &[i64],
    field: &F,
) -> Option<(PolyMatrix<F>, bool)> {
    let (expansion, bound) = (Expansion::new(matrix, field)?, adjugate_degree(matrix));
    let mut random = Random::seed_from_u64(0);
    let mut residue = PolyMatrix::from_fn(matrix.height(), 1, |_, _| Poly::random(1, &mut random, field));
    let block = expansion.block();
    let stage = Stage::begin("lifting", bound / block + 1);
    let blocks = (0..=bound / block).map(|_| expansion.next_block(&mut residue));
    let blocks: Vec<_> = blocks.inspect(|_| advance("lifting", 1)).collect();
    drop(stage);
    let basis = denominator(matrix, &expansion, residue, shifts, field);

    let determinant_degree =
        (levels(&basis, shifts).iter().sum::<i64>() - shifts.iter().sum::<i64>()) as usize;
    let has_term = |row: &Vec<Poly<F>>| {
        let degree = (bound + row_length(row) - 1).checked_sub(determinant_degree);
        let Some(degree) = degree.filter(|degree| degree / block < blocks.len()) else { return false };
        let pairs = row.iter().enumerate().flat_map(|(column, entry)| {
            let solution =
                |power: usize| blocks[power / block][(column, 0)].coefficients().get(power % block);
            let terms = entry.coefficients().iter().zip((0..=degree).rev());
            terms.filter_map(move |(c, power)| Some((c, solution(power)?))).collect::<Vec<_>>()
        });
        !field.is_zero(&field.dot(pairs))
    };
    let is_proved = basis.rows().iter().any(has_term);
    Some((basis, is_proved))
}

/// What is left of a matrix once a unimodular factor is taken off on the left.
enum Remaining<F: Field> {
    Nothing,
    Factor(PolyMatrix<F>),
}

/// High-order lifting: the square of the residue of `A^-1` at order h, moved on until its degree is below that of A,
/// is the residue at that much more than 2h (Pauderis and Storjohann).
fn by_all_columns<F: Field>(matrix: &PolyMatrix<F>, shifts: &[i64], field: &F) -> Option<Remaining<F>> {
    let expansion = Expansion::new(matrix, field)?;
    let (mut residue, mut order) = (PolyMatrix::identity(matrix.height(), field), 0);
    while order <= adjugate_degree(matrix) {
        (residue, order) = (residue.mul(&residue, field), 2 * order);
        for _ in 0..(matrix.length() - 1).div_ceil(expansion.block()).max(1) {
            expansion.next_block(&mut residue);
            order += expansion.block();
        }
        if residue.length() == 0 {
            return Some(Remaining::Nothing);
        }
    }
    Some(Remaining::Factor(denominator(matrix, &expansion, residue, shifts, field)))
}

/// A reduced basis of the rows v for which `v f` is polynomial, where `f = A^-1 residue` is proper.
///
/// The pairs `(v, v f)` are exact approximants of f above -I, and those of the rows of A are among them. So once all
/// but n rows of an approximant basis lie above the rows of A, these n generate the rows of A, and are exact too.
fn denominator<F: Field>(
    matrix: &PolyMatrix<F>,
    expansion: &Expansion<'_, F>,
    mut residue: PolyMatrix<F>,
    shifts: &[i64],
    field: &F,
) -> PolyMatrix<F> {
    let (size, columns) = (residue.height(), residue.width());
    let zeros = |height| PolyMatrix::zero(height, columns);
    let (mut system, mut known) = (zeros(size).stack(PolyMatrix::identity(columns, field).neg(field)), 0);
    let mut errors = |rows: &PolyMatrix<F>, order: usize, count: usize| {
        while known < order + count {
            system.add_shifted(&expansion.next_block(&mut residue).stack(zeros(columns)), known, field);
            known += expansion.block();
        }
        rows.mul_window(&system, order..order + count, field)
    };
    let highest = levels(matrix, shifts).into_iter().max().unwrap_or(0);
    // `v f` has a lower degree than v, so under these shifts it does not raise a row's level.
    let levels = shifts.iter().copied().chain(vec![1; columns]).collect();
    let basis = PolyMatrix::identity(size + columns, field);
    let mut approximants = Approximants { basis, levels, order: 0, has_settled: false };
    let _stage = Stage::begin("approximating", adjugate_degree(matrix) / columns + 2 * matrix.length());
    let mut goal = Goal { rows: size, gap: 1 };
    loop {
        let further = approximants.order.max(Approximants::eliminated_order(size + columns, columns, field));
        let residual = errors(&approximants.basis, approximants.order, further);
        approximants = approximants.extended(&residual, further, Some(goal), field).0;
        if !approximants.has_settled {
            continue;
        }
        // While the lowest rows have no error, each order multiplies the others by t.
        let rows = approximants.rows_by_level();
        let missing = (highest + 1 - approximants.levels[rows[size]]).max(1) as usize;
        let lowest = approximants.basis.select_rows(rows[..size].iter().copied());
        if errors(&lowest, approximants.order, missing).length() == 0 {
            return lowest.split_columns(size).0;
        }
        goal.gap *= 4;
    }
}
