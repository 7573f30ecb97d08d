//! Certificates: a problem, a claim, and evidence that products and comparisons confirm. No optimised code reads one.

mod evidence;
mod write;

use std::collections::BTreeMap;

use polylat_oracle::evidence::{Certificate, Judge, Unproved};
pub(crate) use write::write;

use super::oracle::evidence::{Reader, unproved};
use super::oracle::{self, Budget};
use super::{Proof, Witness, WrittenClaim};
use crate::control::{Engine, Error, Result};
use crate::lattice::Form;
use crate::text::{Input, Json, Problem, Settings, TextMatrix};
use crate::value::formula::Scope;

/// The keys of the evidence. docs/certificates.md says when each is needed.
pub(crate) const KEYS: [&str; 16] = [
    "rows_to_basis",
    "basis_to_rows",
    "right_inverse",
    "image",
    "rows_to_image",
    "errors",
    "first_terms_inverse",
    "basis_to_power",
    "leading_inverse",
    "transform_inverse",
    "reduced",
    "basis_to_reduced",
    "reduced_to_basis",
    "ball_echelon",
    "ball_to_echelon",
    "ball_coordinates",
];

/// The keys under which the claim of a certificate holds what only a pasted call can state otherwise.
pub(super) const LAYOUT_KEYS: [&str; 2] = ["ordered", "zero_rows"];

/// A certificate is whole, so a flag that would change its problem or its judge is an error.
pub(super) fn refuse_flags(Settings { flags, engine, .. }: &Settings) -> Result<()> {
    let given = [
        ("--field", flags.field.is_some()),
        ("--weights", flags.weights.is_some()),
        ("--order", flags.order.is_some()),
        ("--kernel", flags.kernel),
        ("--engine optimised", *engine == Engine::Optimised),
    ];
    let Some((name, _)) = given.into_iter().find(|(_, is_given)| *is_given) else { return Ok(()) };
    let error =
        Error::input(format!("{name} does not apply to a certificate, which the oracle judges as it stands"));
    Err(error.with_help(format!("drop {name}")))
}

pub(super) fn read_layout(input: &Input, problem: &Problem, claim: &mut WrittenClaim) -> Result<()> {
    if let Some(json) = input.peek("ordered") {
        claim.layout.is_ordered = json.boolean()?;
        if claim.layout.is_ordered && !matches!(claim.form, Form::WeakPopov | Form::Popov) {
            return Err(json.error("only the pivots of a weak Popov or a Popov form have an order"));
        }
    }
    match input.peek("zero_rows").map(|json| json.text("a string")).transpose()? {
        Some(text) if text.as_str() == "kept" => claim.layout.height = Some(problem.rows.row_count()),
        Some(text) if text.as_str() == "dropped" => claim.layout.has_no_zero_row = true,
        Some(text) => return Err(text.error("expected `kept` or `dropped`")),
        None => {}
    }
    Ok(())
}

/// Evidence that fails proves nothing either way. The claim is then refused, unless the definitions soon refute it.
pub(super) fn judge(
    problem: &Problem,
    claim: &WrittenClaim,
    scope: &Scope,
    evidence: Json,
) -> Result<(Proof, Vec<Witness>)> {
    let failure = match confirm(problem, claim, scope, evidence)? {
        Ok(judged) => return Ok(judged),
        Err(why @ (Unproved::TooCostly | Unproved::NoRandomness)) => return Err(unproved(why)),
        Err(failure) => failure,
    };
    let mut budget = Budget::FULL;
    match budget.run(|| oracle::Lattice::new(problem, scope)?.judge(claim))? {
        Some(witnesses) if !witnesses.is_empty() => Ok((Proof::Definitions, witnesses)),
        _ => {
            let place = if let Unproved::WrongMatrix(key) = failure { evidence.peek(key) } else { None };
            let error =
                Error::input(format!("this certificate is not valid: {}", unproved(failure).message()));
            let help = "without the key `evidence`, the claim is judged afresh";
            Err(place.unwrap_or(evidence).raw_text().locate(error.with_help(help)))
        }
    }
}

fn confirm(
    problem: &Problem,
    claim: &WrittenClaim,
    scope: &Scope,
    evidence: Json,
) -> Result<Result<(Proof, Vec<Witness>), Unproved>> {
    let (reader, object, mut matrices) =
        (Reader::new(problem, scope)?, evidence.object(&KEYS)?, BTreeMap::new());
    if ["ball_echelon", "ball_to_echelon"].iter().any(|key| object.get(key).is_some()) {
        object.require("ball_echelon").and(object.require("ball_to_echelon"))?;
    }
    for (key, json) in KEYS.into_iter().filter_map(|key| Some((key, object.get(key)?))) {
        matrices.insert(key, reader.matrix(&TextMatrix::from_json(json, &problem.limits)?)?);
    }
    let (stated, posed) = (reader.claim(claim, &mut |key| Ok(matrices.remove(key)))?, reader.problem()?);
    let mut certificate = Certificate::new(&reader.fractions, matrices);
    let mut judge = Judge { problem: &posed, evidence: &mut certificate };
    let basis = match judge.confirm(&stated).and_then(|()| judge.vectors(&stated.basis)) {
        Ok(basis) => basis,
        Err(failure) => return Ok(Err(failure)),
    };
    if let Some(key) = certificate.unused_key() {
        return Err(object
            .require(key)?
            .error(format!("no statement of the claim needs the evidence `{key}`")));
    }
    let proof = if certificate.is_exact() { Proof::ExactEvidence } else { Proof::RandomPoints };
    Ok(Ok((proof, claim.against_layout(|| Ok(posed.space.pivots(&basis)))?)))
}
