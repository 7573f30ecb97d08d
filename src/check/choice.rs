//! Whether a claim is small enough for the oracle.

use dashu_base::BitTest;

use super::Claim;
use crate::problem::{Engine, Module, Problem};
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
    let claimed =
        || claim.matrices().iter().map(|matrix| oracle_work(matrix, &Module::Span, scope)).sum::<f64>();
    let work = || oracle_work(&problem.rows, &problem.module, scope) + claimed();
    if bytes <= MOST_ORACLE_BYTES && work() <= MOST_ORACLE_WORK { Engine::Oracle } else { Engine::Optimised }
}

/// The oracle's time goes into reduction steps and fraction-free elimination, whose entries reach the degree
/// of a minor. The constants are fitted to its times on scrambled square matrices.
fn oracle_work(matrix: &Matrix, module: &Module, scope: &Scope) -> f64 {
    let Some(columns) = matrix.column_count().filter(|&columns| columns > 0) else { return 0.0 };
    let mut parser = Parser::new(scope, matrix.notation);
    let (mut degree, mut bits) = (0.0f64, 0.0f64);
    let mut denominators = vec![0.0; columns];
    for (index, entry) in matrix.entries().iter().enumerate() {
        // An entry that does not parse is refused by either engine.
        let Ok(parsed) = parser.parse(entry.as_str()) else { return f64::INFINITY };
        degree = degree.max(parsed.degree());
        bits = bits.max(parsed.bits());
        denominators[index % columns] += parsed.denominator_degree();
    }
    let degree = degree + denominators.into_iter().fold(0.0, f64::max);
    // The oracle finds solutions by reducing the matrix, above the moduli, with a transform beside it.
    let (rows, columns, order) = match (matrix.row_count(), module) {
        (rows, Module::Span) => (rows, columns, 0),
        (rows, Module::Kernel) => (rows, rows + columns, 0),
        (rows, Module::Approximants(orders)) => {
            (rows + columns, rows + columns, orders.iter().sum::<usize>() / rows)
        }
    };
    let (rows, columns, degree) = (rows as f64, columns as f64, degree + order as f64);
    let rank = rows.min(columns);
    let minor = rank * degree + 1.0;
    let steps = 10.0 * minor * minor * rows * columns / (rank * rank);
    let elimination = rows * (rows + columns) * rank * minor * (minor / 32.0 + 2.0);
    let number_cost = match scope.characteristic.bit_len() {
        0 => (4.0 + minor * (bits + 4.0) / 32.0).powf(1.1),
        bits => (1.0 + (bits / 64) as f64).powf(1.5),
    };
    (steps + elimination) * number_cost * (scope.field_degree as f64).powi(2)
}
