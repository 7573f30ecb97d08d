//! A problem with its claim. The problem is read whole before the claim is opened.

use super::agreement::{Setting, call_without_shifts};
use super::{CurveClaim, Verdict, WrittenClaim, curve, judge, reading};
use crate::control::{Error, Result};
use crate::text::answer::Answer;
use crate::text::{CurveProblem, Input, Problem, Settings};
use crate::value::formula::Scope;

#[derive(Clone)]
pub(crate) struct Case<'a> {
    /// `None` if the flags are the problem, which is then on a curve.
    pub problem: Option<Input<'a>>,
    pub claim: Input<'a>,
}

impl<'a> Case<'a> {
    /// Without a claim, the input holds a `problem` and a `claim`. With `--curve`, anything else is a claim.
    pub fn new(input: &Input<'a>, claim: Option<&Input<'a>>, settings: &Settings) -> Result<Self> {
        if let Some(claim) = claim {
            return Ok(Self { problem: Some(input.clone()), claim: claim.clone() });
        }
        if settings.flags.curve.is_some() && input.peek("problem").is_none() {
            return Ok(Self { problem: None, claim: input.clone() });
        }
        if let Some(failure) = input.peek("failure").filter(|_| input.peek("claim").is_none()) {
            return Err(failure
                .raw_text()
                .locate(Error::limit("nothing was checked: this file records a failure that has no claim")));
        }
        input.pair(["problem", "claim"]).map(|[problem, claim]| Self { problem: Some(problem), claim })
    }

    pub(super) fn is_on_curve(&self, settings: &Settings) -> bool {
        self.problem.as_ref().is_none_or(|problem| {
            let has_rows = problem.json().is_none() || problem.peek("rows").is_some();
            problem.peek("curve").is_some() || (settings.flags.curve.is_some() && !has_rows)
        })
    }

    /// An error means that nothing was verified.
    pub fn verdict(&self, settings: &'a Settings) -> Result<Verdict> {
        if let Some(excuse) = ["error", "unsupported"].into_iter().find_map(|key| self.claim.peek(key)) {
            return Err(excuse.raw_text().locate(Error::limit("nothing was checked: this is no claim")));
        }
        let Some(problem) = self.problem.as_ref().filter(|_| !self.is_on_curve(settings)) else {
            let problem = CurveProblem::read(self.problem.as_ref(), settings)?;
            return curve::judge_curve(&problem, &self.claim, settings.engine);
        };
        let (mut problem, _, claim) = self.read_lattice(problem, settings)?;
        problem.weights = problem.weights.or_else(|| claim.shifts.clone());
        let verdict = judge(problem.clone(), &claim, settings.engine)?;
        let Some(call) = call_without_shifts(&claim, &problem.weights()).filter(|_| verdict.is_accepted())
        else {
            return Ok(verdict);
        };
        // The call speaks of zero weights, and the problem of others. Each must be true.
        problem.weights = None;
        let form_alone = WrittenClaim {
            rank: None,
            minima: None,
            transform: None,
            ball: None,
            trace: None,
            ..claim.clone()
        };
        let unweighted = judge(problem, &form_alone, settings.engine)?;
        if !unweighted.is_accepted() {
            let error = call
                .contradiction("that call has no shifts, and the basis has its form only under the weights");
            return Err(error.with_help("paste the call with its shifts, or delete this line"));
        }
        Ok(Verdict { proof: verdict.proof.weaker(unweighted.proof), ..verdict })
    }

    /// The keys `problem` and `claim`, each in canonical form.
    pub fn reading(&self, settings: &'a Settings) -> Result<Answer> {
        let Some(problem) = self.problem.as_ref().filter(|_| !self.is_on_curve(settings)) else {
            let problem = CurveProblem::read(self.problem.as_ref(), settings)?;
            return reading::of_curve(&problem, &CurveClaim::read(&self.claim, &problem)?);
        };
        let (problem, scope, claim) = self.read_lattice(problem, settings)?;
        reading::of_lattice(&problem, &scope, &claim)
    }

    fn read_lattice(
        &self,
        problem: &Input<'a>,
        settings: &'a Settings,
    ) -> Result<(Problem<'a>, Scope, WrittenClaim<'a>)> {
        let is_in_columns = |input: &Input| settings.flags.columns && input.json().is_none();
        let problem =
            Problem::read_with(problem, &["order", "kernel", "form"], is_in_columns(problem), settings)?;
        let scope = problem.scope(&[])?;
        let mut claim = WrittenClaim::read(&self.claim, settings)?;
        Setting { problem: &problem, scope: &scope, is_in_columns: is_in_columns(&self.claim) }
            .bind(&mut claim)?;
        Ok((problem, scope, claim))
    }
}
