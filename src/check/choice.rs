//! Whether a claim is small enough for the oracle.

use dashu_base::BitTest;

use super::Claim;
use crate::problem::{Engine, Problem};
use crate::syntax::{Matrix, Parser, Scope};

/// Longer texts go to the optimised path unread.
const MOST_ORACLE_BYTES: usize = 200_000;
/// About how many operations in a small prime field the oracle does in a second.
const MOST_ORACLE_WORK: f64 = 2e7;

/// The oracle, unless it would take more than about a second. The choice depends on the input alone.
pub(super) fn engine(problem: &Problem, claim: &Claim, scope: &Scope) -> Engine {
    let matrices = [vec![&problem.rows], claim.matrices()].concat();
    let entries = matrices.iter().flat_map(|matrix| matrix.entries());
    let bytes: usize = entries.map(|entry| entry.as_str().len() + 1).sum();
    let work = || matrices.iter().map(|matrix| oracle_work(matrix, scope)).sum::<f64>();
    if bytes <= MOST_ORACLE_BYTES && work() <= MOST_ORACLE_WORK { Engine::Oracle } else { Engine::Optimised }
}

/// The oracle's time goes into fraction-free elimination, whose entries reach the degree of a minor.
fn oracle_work(matrix: &Matrix, scope: &Scope) -> f64 {
    let Some(columns) = matrix.column_count().filter(|&columns| columns > 0) else { return 0.0 };
    let mut parser = Parser::new(scope, matrix.notation);
    let (mut degree, mut longest) = (0.0f64, 0);
    let mut denominators = vec![0.0; columns];
    for (index, entry) in matrix.entries().iter().enumerate() {
        // An entry that does not parse is refused by either engine.
        let Ok(parsed) = parser.parse(entry.as_str()) else { return f64::INFINITY };
        degree = degree.max(parsed.degree());
        longest = longest.max(parsed.bits() as usize);
        denominators[index % columns] += parsed.denominator_degree();
    }
    let degree = degree + denominators.into_iter().fold(0.0, f64::max);
    let (rows, columns) = (matrix.row_count() as f64, columns as f64);
    let rank = rows.min(columns);
    let minor = rank * degree + 1.0;
    let words = match scope.characteristic.bit_len() {
        0 => 4.0 + minor * (longest as f64 + 4.0) / 32.0,
        bits => 1.0 + bits as f64 / 128.0,
    };
    let extension = if scope.field_degree > 1 { 4.0 * (scope.field_degree as f64).powi(2) } else { 1.0 };
    rows * (rows + columns) * rank * minor * (minor / 8.0 + 8.0) * words.powf(1.5) * extension
}
