//! Which engine judges a claim on a curve.

use super::{CurveClaim, optimised};
use crate::check::Verdict;
use crate::error::{ErrorKind, Result};
use crate::geometry::Divisor;
use crate::problem::{CurveProblem, Engine};
use crate::reference;

/// Longer claims go to the optimised path.
const MOST_ORACLE_BYTES: usize = 100_000;
/// About what the oracle does in a second, in the units of `suits_oracle`.
const MOST_ORACLE_WORK: f64 = 3e6;

/// The verdict of an engine; with `Auto`, that of the oracle unless the problem is too large for it.
pub(super) fn judge(problem: &CurveProblem, claim: &CurveClaim, engine: Engine) -> Result<Verdict> {
    let by_oracle = || Ok(Verdict::new(Engine::Oracle, reference::Divisor::new(problem)?.judge(claim)?));
    if engine == Engine::Oracle {
        return by_oracle();
    }
    let divisor = problem.prepare()?;
    if engine == Engine::Auto && claim.bytes() <= MOST_ORACLE_BYTES && suits_oracle(&divisor, 1.0) {
        let verdict: Result<Verdict> = by_oracle();
        if !verdict.as_ref().is_err_and(|error| error.kind() == ErrorKind::Limit) {
            return verdict;
        }
    }
    Ok(Verdict::new(Engine::Optimised, optimised::judge(&divisor, claim)?))
}

/// The oracle's time goes into elimination, on about as many unknowns as the divisor's height plus the genus.
pub(crate) fn suits_oracle(divisor: &Divisor, share: f64) -> bool {
    let (curve, scope) = (divisor.curve(), divisor.curve().scope());
    let degree = curve.degree() as f64;
    let unknowns = divisor.heights().iter().sum::<f64>()
        + (curve.genus() * curve.constant_field_degree()) as f64
        + degree;
    let number_cost = if scope.characteristic.is_zero() { 4.0 * unknowns } else { 1.0 };
    degree * unknowns.powi(3) * number_cost * scope.field_degree.pow(2) as f64 <= share * MOST_ORACLE_WORK
}
