//! Has the oracle judge, from evidence, answers on curves and divisors that are beyond its definitions.

use serde_json::{Value, json};

use super::curve_evidence::{falsified, solve, with_confirmation};
use crate::control::Result;
use crate::harness::campaign::Trial;
use crate::harness::campaign::trial::require;
use crate::harness::generate::{Choices, Variety, draw_large_curve};

pub(in crate::harness::campaign) fn draw(choices: &mut Choices, variety: &Variety) -> Result<Value> {
    Ok(json!({"problem": draw_large_curve(choices, variety.fields, variety.size)}))
}

pub(in crate::harness::campaign) fn compare(input: &Value, trial: &mut Trial) -> Result<()> {
    let problem = &input["problem"];
    let Some(answer) = solve(problem, trial)? else {
        trial.note("large curves", "refused");
        return Ok(());
    };
    // A verdict is an error where the oracle refuses the evidence, or contradicts the optimised judge.
    let judge =
        |claim: &Value| with_confirmation(problem, claim, &mut |_, _, confirmation| confirmation.verdict());
    let verdict = judge(&answer)?;
    require(verdict.is_accepted(), || format!("the answer is rejected: {}", verdict.to_json()))?;
    trial.note(
        "large curves",
        if verdict.is_independent() { "judged by evidence" } else { "past the budget" },
    );
    if trial.choices.one_in(3) {
        let verdict = judge(&falsified(&answer, &mut trial.choices)?)?;
        if verdict.is_independent() && !verdict.is_accepted() {
            trial.note("large curves", "a false claim refuted by evidence");
        }
    }
    Ok(())
}
