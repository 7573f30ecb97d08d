//! Which engine judges a claim on a lattice.

use dashu_base::BitTest;

use super::evidence::{Honest, Judged};
use super::{Proof, Witness, WrittenClaim, oracle};
use crate::check::oracle::Budget;
use crate::control::tuning::cutoff;
use crate::control::{Engine, Error, ErrorKind, Result};
use crate::text::{Module, Parser, Problem, TextMatrix};
use crate::value::formula::Scope;

/// Longer texts are not offered to the definitions.
const MOST_ORACLE_BYTES: usize = 1_000_000;
/// The oracle is not tried where it is expected to need more than so many budgets.
const HOPELESS_BUDGETS: f64 = 1.5;
/// What a reduction step costs for each coefficient that it touches, over all the reductions of one verdict.
const UNITS_PER_COEFFICIENT: f64 = 400.0;
/// Finding that a basis is reduced, and dividing by it, costs about as much as so many steps.
const STEPS_OF_CONFIRMATION: f64 = 4.0;

/// The witnesses against a claim, and how they were found. With `Auto` the oracle's definitions judge, unless they
/// spend their budget or are likely to. Then the optimised judge does, and the oracle confirms it from evidence.
pub(super) fn judge(
    problem: &Problem,
    claim: &WrittenClaim,
    scope: &Scope,
    engine: Engine,
) -> Result<(Proof, Vec<Witness>)> {
    let definitions = || Ok((Proof::Definitions, oracle::Lattice::new(problem, scope)?.judge(claim)?));
    if engine == Engine::Oracle {
        return definitions();
    }
    if engine == Engine::Auto
        && let Some(mut budget) = budget(problem, claim, scope)
        && let Some(judged) = budget.run(definitions)?
    {
        return Ok(judged);
    }
    let judged = Judged::new(problem, claim, scope)?;
    let proof = match engine {
        Engine::Auto => confirmed(judged.confirm(&mut Honest::new(&judged.lattice)))?,
        _ => Proof::Optimised,
    };
    Ok((proof, judged.into_witnesses()))
}

/// What came of checking evidence. If the oracle could not afford that, the optimised judge stands alone.
pub(super) fn confirmed(outcome: Result<()>) -> Result<Proof> {
    match outcome {
        Ok(()) => Ok(Proof::RandomPoints),
        Err(error) if error.kind() == ErrorKind::Limit => Ok(Proof::Optimised),
        Err(error) => {
            Err(Error::bug(format!("the oracle does not confirm the optimised judge: {}", error.message())))
        }
    }
}

/// What the definitions may spend on a lattice. Tests lower the cutoffs to reach the evidence with small ones.
pub(super) fn budget_of_definitions(matrices: &[&TextMatrix]) -> Option<Budget> {
    let entries = matrices.iter().flat_map(|matrix| matrix.entries());
    let bytes: usize = entries.map(|entry| entry.as_str().len() + 1).sum();
    Budget::DEFINITIONS.after_reading(bytes).filter(|_| bytes < cutoff(MOST_ORACLE_BYTES, 0))
}

/// What the oracle may spend on arithmetic, or `None` if it is hopeless.
fn budget(problem: &Problem, claim: &WrittenClaim, scope: &Scope) -> Option<Budget> {
    let budget = budget_of_definitions(&[vec![&problem.rows], claim.matrices()].concat())?;
    let expected = expected_units(problem, claim, scope)?;
    (expected <= HOPELESS_BUDGETS * budget.units() as f64).then_some(budget)
}

/// The cost of the oracle's reduction steps, fitted to dense matrices. It errs on the low side, since the budget ends
/// what is harder than it looks: only the terms and the numbers that are written count.
fn expected_units(problem: &Problem, claim: &WrittenClaim, scope: &Scope) -> Option<f64> {
    let (rows, basis) = (Outline::of(&problem.rows, scope)?, Outline::of(&claim.basis, scope)?);
    let degrees_to_lose = match &problem.module {
        Module::Span => (rows.row_degrees - basis.row_degrees).max(0.0),
        Module::Kernel => rows.row_degrees,
        Module::Approximants(orders) => orders.iter().map(|&order| order as f64).sum(),
    };
    // One step may take many degrees off a sparse row.
    let steps = degrees_to_lose.min(rows.terms) + STEPS_OF_CONFIRMATION;
    // A step eliminates in the leading matrix, and then combines the rows.
    let elimination = rows.nonzero_entries.max(basis.nonzero_entries) * basis.rank_bound;
    let coefficients = elimination + rows.terms.max(basis.terms);
    let prime_field_cost = match scope.characteristic.bit_len() {
        0 => 2.0 + basis.bits / basis.nonzero_entries.max(1.0) / 256.0,
        bits => 1.0 + (bits / 256) as f64,
    };
    let number_cost = scope.field_degree as f64 * prime_field_cost;
    Some(UNITS_PER_COEFFICIENT * steps * coefficients * number_cost)
}

/// What the text of a matrix tells of its size.
#[derive(Default)]
struct Outline {
    rank_bound: f64,
    nonzero_entries: f64,
    terms: f64,
    /// The sum over the entries of the size of the largest number in each, in characteristic 0.
    bits: f64,
    /// The sum over the rows of the highest degree in each.
    row_degrees: f64,
}

impl Outline {
    /// `None` if an entry does not parse, which either engine refuses.
    fn of(matrix: &TextMatrix, scope: &Scope) -> Option<Self> {
        let columns = matrix.column_count().unwrap_or(0);
        let mut parser = Parser::new(matrix.scope(scope), matrix.notation);
        let mut outline = Self { rank_bound: matrix.row_count().min(columns) as f64, ..Self::default() };
        for row in matrix.entries().chunks(columns.max(1)) {
            let mut degree = 0.0f64;
            for entry in row.iter().map(|entry| entry.as_str()).filter(|entry| entry.trim() != "0") {
                let parsed = parser.parse(entry).ok()?;
                degree = degree.max(parsed.degree());
                outline.bits += parsed.bits();
                outline.nonzero_entries += 1.0;
                outline.terms += entry.split(['+', '-']).count() as f64;
            }
            outline.row_degrees += degree;
        }
        Some(outline)
    }
}
