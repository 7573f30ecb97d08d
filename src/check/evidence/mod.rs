//! A verdict of the optimised judge, which the oracle then confirms from evidence.
//!
//! `prover` and `hints` find the evidence, and nothing rests on them.

mod hints;
mod prover;
#[cfg(test)]
mod tests;
mod witnesses;

pub(super) use hints::{division, hints, nonzero_rows};
use polylat_oracle::evidence::{Dialogue, Judge, Prover};
pub(crate) use prover::Honest;

use super::oracle::evidence::{Reader, unproved};
use super::{Witness, WrittenClaim};
use crate::control::watch::Stage;
use crate::control::{Error, Result};
use crate::lattice::judge::Refutation;
use crate::text::Problem;
use crate::value::formula::Scope;
use crate::value::{Claim, Lattice};

/// What the optimised judge has found out about a claim.
pub(crate) struct Judged<'c> {
    problem: &'c Problem<'c>,
    written: &'c WrittenClaim<'c>,
    pub lattice: Lattice,
    claim: Claim,
    pub refutations: Vec<Refutation>,
    /// The witnesses against the order and the number of the rows.
    layout: Vec<Witness>,
}

impl<'c> Judged<'c> {
    pub fn new(problem: &'c Problem, written: &'c WrittenClaim, scope: &Scope) -> Result<Self> {
        let lattice = problem.lattice(scope)?;
        let claim = written.value(&lattice)?;
        let layout = written.against_layout(|| Ok(lattice.with_rows(claim.basis.clone())?.pivots()))?;
        Ok(Self { problem, written, refutations: lattice.refute(claim.clone()), lattice, claim, layout })
    }

    /// Succeeds if the oracle confirms the claim, or where there are witnesses against it, each of these.
    pub fn confirm(&self, prover: &mut dyn Prover) -> Result<()> {
        let _stage = Stage::begin("confirming", 0);
        let reader = Reader::new(self.problem, self.lattice.scope())?;
        let hints = if self.refutations.is_empty() { hints(&self.lattice, &self.claim)? } else { Vec::new() };
        let claim = reader.claim(self.written, &mut |key| {
            let hint = hints.iter().find(|(own, _)| *own == key);
            hint.map(|(_, matrix)| reader.hint(matrix)).transpose()
        })?;
        let problem = reader.problem()?;
        let mut judge =
            Judge { problem: &problem, evidence: &mut Dialogue { fractions: &reader.fractions, prover } };
        let basis = judge.vectors(&claim.basis).map_err(unproved)?;
        if self.written.against_layout(|| Ok(problem.space.pivots(&basis)))? != self.layout {
            return Err(Error::bug("the two see other pivots"));
        }
        if self.refutations.is_empty() {
            return judge.confirm(&claim).map_err(unproved);
        }
        witnesses::confirm(self, &reader, judge, &claim)
    }

    pub fn into_witnesses(self) -> Vec<Witness> {
        self.refutations.into_iter().map(Witness::from).chain(self.layout).collect()
    }
}
