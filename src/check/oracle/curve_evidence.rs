//! Hands the oracle a problem on a curve, a claim and evidence. It reads the first two for itself.

use polylat_oracle as oracle;
use polylat_oracle::curve_evidence::{self as checker, Curve, Faults};

use super::curve::{against_number, equation, numbers};
use super::curve_ratios::Ratios;
use super::refusal;
use crate::check::curve::Evidence;
use crate::check::{BasisKind, CurveClaim, Witness};
use crate::control::{Error, Result};
use crate::text::{CurveProblem, DivisorTerm, TermKind, read_divisor};

/// What the oracle has proved against a claim.
pub(crate) struct Findings {
    /// For each basis of the claim.
    pub faults: Vec<Faults>,
    /// Against its other keys.
    pub witnesses: Vec<Witness>,
}

/// Evidence that fails a check is an error of the input's kind.
pub(crate) fn check_evidence(
    problem: &CurveProblem,
    claim: &CurveClaim,
    evidence: &Evidence,
) -> Result<Findings> {
    let curve = Curve::new(&evidence.field, &equation(problem, &evidence.field)?, &evidence.curve)
        .map_err(refusal)?;
    let mut ratios = Ratios::new(curve.model());
    let term = |DivisorTerm { multiplier, kind, arguments, .. }| {
        let functions = arguments.iter().map(|argument| ratios.evaluate(argument)).collect::<Result<_>>()?;
        Ok(checker::Term { multiplier, kind: term_kind(kind), functions })
    };
    let terms = read_divisor(problem.divisor.as_str(), &problem.scope)?;
    let terms: Vec<_> = terms.into_iter().map(term).collect::<Result<_>>()?;
    let space = curve.space(&terms, &evidence.divisor).map_err(refusal)?;

    let mut faults = Vec::new();
    for (index, (kind, texts)) in claim.bases().enumerate() {
        // One function at a time, since together they may not fit in memory.
        let mut list = evidence.lists.get(index).into_iter().flatten();
        let vectors = texts.evaluate(&problem.scope, |expression| {
            let coordinates = list.next().ok_or_else(|| Error::input("a function has no coordinates"))?;
            space.vector(&ratios.evaluate(expression)?, coordinates).map_err(refusal)
        })?;
        let kind = match kind {
            BasisKind::Space => oracle::BasisKind::RiemannRoch,
            BasisKind::Reduced => oracle::BasisKind::Reduced,
        };
        let vectors: Vec<_> = vectors.into_iter().flatten().collect();
        faults.push(space.against_basis(kind, &vectors).map_err(refusal)?);
    }
    let refutations = space.against_numbers(&numbers(claim)).map_err(refusal)?;
    Ok(Findings { faults, witnesses: refutations.iter().map(against_number).collect::<Result<_>>()? })
}

fn term_kind(kind: TermKind) -> checker::TermKind {
    match kind {
        TermKind::Zeros => checker::TermKind::Zeros,
        TermKind::Poles => checker::TermKind::Poles,
        TermKind::Principal => checker::TermKind::Principal,
        TermKind::Place => checker::TermKind::Place,
        TermKind::Point => checker::TermKind::Point,
        TermKind::Infinity => checker::TermKind::Infinity,
        TermKind::Canonical => checker::TermKind::Canonical,
    }
}
