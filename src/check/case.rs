//! A problem with its claim. The problem is read whole before the claim is opened.

use super::agreement::{Setting, call_without_shifts};
use super::{
    ClosestCase, CurveClaim, Verdict, WrittenClaim, admit, certificate, curve, judge, judge_by, reading,
};
use crate::control::{Engine, Error, Result};
use crate::text::answer::Answer;
use crate::text::{CurveProblem, Input, Json, Problem, Settings};
use crate::value::formula::Scope;

#[derive(Clone)]
pub(crate) struct Case<'a> {
    /// `None` if the flags are the problem, which is then on a curve.
    pub problem: Option<Input<'a>>,
    pub claim: Input<'a>,
    /// With this, the case is a certificate.
    pub evidence: Option<Json<'a>>,
}

impl<'a> Case<'a> {
    /// Without a claim, the input holds a `problem` and a `claim`. With `--curve`, anything else is a claim.
    pub fn new(input: &Input<'a>, claim: Option<&Input<'a>>, settings: &Settings) -> Result<Self> {
        if let Some(claim) = claim {
            return Ok(Self { problem: Some(input.clone()), claim: claim.clone(), evidence: None });
        }
        if settings.flags.curve.is_some() && input.peek("problem").is_none() {
            return Ok(Self { problem: None, claim: input.clone(), evidence: None });
        }
        if let Some(failure) = input.peek("failure").filter(|_| input.peek("claim").is_none()) {
            return Err(failure
                .raw_text()
                .locate(Error::limit("nothing was checked: this file records a failure that has no claim")));
        }
        let [problem, claim] = input.pair_with(["problem", "claim"], &["evidence"])?;
        Ok(Self { problem: Some(problem), claim, evidence: input.peek("evidence") })
    }

    pub(super) fn has_target(&self, settings: &Settings) -> bool {
        let has_key = self.problem.as_ref().is_some_and(|problem| problem.peek("target").is_some());
        !self.is_on_curve(settings) && (has_key || settings.flags.target.is_some())
    }

    /// Whether the claim is about a basis of a lattice.
    pub(super) fn is_on_basis(&self, settings: &Settings) -> bool {
        !self.is_on_curve(settings) && !self.has_target(settings)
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
        match self.evidence {
            Some(json) if !self.is_on_basis(settings) => {
                return Err(json.error("only a basis of a lattice has a certificate"));
            }
            Some(_) => certificate::refuse_flags(settings)?,
            None => {}
        }
        let Some(problem) = self.problem.as_ref().filter(|_| !self.is_on_curve(settings)) else {
            let problem = CurveProblem::read(self.problem.as_ref(), settings)?;
            return curve::judge_curve(&problem, &self.claim, settings.engine);
        };
        if self.has_target(settings) {
            return ClosestCase::read(problem, &self.claim, settings)?.verdict(settings.engine);
        }
        let (mut problem, claim) = self.read_weighted(problem, settings)?;
        let (verdict, engine) = match self.evidence {
            Some(json) => {
                let by_evidence =
                    |problem: &Problem, scope: &Scope| certificate::judge(problem, &claim, scope, json);
                (judge_by(problem.clone(), &claim, &by_evidence)?, Engine::Oracle)
            }
            None => (judge(problem.clone(), &claim, settings.engine)?, settings.engine),
        };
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
        let unweighted = judge(problem, &form_alone, engine)?;
        if !unweighted.is_accepted() {
            let error = call
                .contradiction("that call has no shifts, and the basis has its form only under the weights");
            return Err(error.with_help("paste the call with its shifts, or delete this line"));
        }
        Ok(verdict.resting_on(unweighted.proof))
    }

    /// The certificate of a claim about a basis, and `None` for any other. It is valid if the claim is true.
    pub fn certificate(&self, settings: &'a Settings) -> Result<Option<String>> {
        self.is_on_basis(settings).then(|| self.with_lattice(settings, &mut certificate::write)).transpose()
    }

    /// Some work on a claim about a basis, with its problem as the judges get it.
    pub fn with_lattice<T>(
        &self,
        settings: &'a Settings,
        work: &mut dyn FnMut(&Problem, &WrittenClaim, &Scope) -> Result<T>,
    ) -> Result<T> {
        let input =
            self.problem.as_ref().ok_or_else(|| self.claim.error("this is no claim about a lattice"))?;
        let (mut problem, claim) = self.read_weighted(input, settings)?;
        let scope = admit(&mut problem, &claim)?;
        work(&problem, &claim, &scope)
    }

    /// The keys `problem` and `claim`, each in canonical form.
    pub fn reading(&self, settings: &'a Settings) -> Result<Answer> {
        let Some(problem) = self.problem.as_ref().filter(|_| !self.is_on_curve(settings)) else {
            let problem = CurveProblem::read(self.problem.as_ref(), settings)?;
            return reading::of_curve(&problem, &CurveClaim::read(&self.claim, &problem)?);
        };
        if self.has_target(settings) {
            return ClosestCase::read(problem, &self.claim, settings)?.reading();
        }
        let (problem, scope, claim) = self.read_lattice(problem, settings)?;
        reading::of_lattice(&problem, &scope, &claim)
    }

    /// A problem without weights takes the shifts of the claim's call.
    fn read_weighted(
        &self,
        problem: &Input<'a>,
        settings: &'a Settings,
    ) -> Result<(Problem<'a>, WrittenClaim<'a>)> {
        let (mut problem, _, claim) = self.read_lattice(problem, settings)?;
        problem.weights = problem.weights.or_else(|| claim.shifts.clone());
        Ok((problem, claim))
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
        let keys: &[&str] = if self.evidence.is_some() { &certificate::LAYOUT_KEYS } else { &[] };
        let mut claim = WrittenClaim::read_with(&self.claim, keys, settings)?;
        certificate::read_layout(&self.claim, &problem, &mut claim)?;
        Setting { problem: &problem, scope: &scope, is_in_columns: is_in_columns(&self.claim) }
            .bind(&mut claim)?;
        Ok((problem, scope, claim))
    }
}
