//! Judges what `closest` answers, or a part of it.

mod values;

use dashu_ratio::RBig;
use serde_json::Value;
use values::Values;

use super::choice::{budget_of_definitions, confirmed};
use super::{Proof, Reason, VERIFICATION, Verdict, Witness, oracle};
use crate::control::{Engine, Error, Result};
use crate::text::answer::{Answer, of, of_some, rational};
use crate::text::{Input, Json, Problem, Settings, TextMatrix, read_target};
use crate::value::formula::Scope;

const KEYS: [&str; 4] = ["member", "distance", "vector", "coordinates"];

/// A lattice, a target, and a claim about them. A distance of `None` is that of a vector of the lattice.
pub(crate) struct ClosestCase<'a> {
    pub problem: Problem<'a>,
    pub scope: Scope,
    pub target: TextMatrix<'a>,
    member: Option<bool>,
    distance: Option<Option<RBig>>,
    pub vector: Option<TextMatrix<'a>>,
    pub coordinates: Option<TextMatrix<'a>>,
}

/// What a judge finds out. The verdict follows from it.
#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct Findings {
    pub distance: Option<RBig>,
    /// Whether the claimed vector lies in the lattice, and its distance from the target.
    pub vector: Option<(bool, Option<RBig>)>,
    /// Whether the claimed coordinates are polynomials that give that vector.
    pub coordinates: Option<bool>,
}

impl<'a> ClosestCase<'a> {
    pub fn read(input: &Input<'a>, claim: &Input<'a>, settings: &'a Settings) -> Result<Self> {
        let (limits, columns) = (&settings.limits, settings.flags.columns);
        let (mut problem, target) =
            (Problem::read_with(input, &["target"], columns, settings)?, read_target(input, settings)?);
        problem.admit(&target)?;
        let scope = problem.scope(&[&target])?;
        let expected = || claim.error("expected an object as `closest --json` prints it");
        let object = claim.json().ok_or_else(expected)?.object(&[&KEYS[..], &[VERIFICATION]].concat())?;
        if KEYS.iter().all(|key| object.get(key).is_none()) {
            return Err(claim.text().locate(Error::limit("nothing was checked: the claim says nothing")));
        }
        let row = |key| object.read(key, |json| TextMatrix::from_json_row(json, limits));
        let (vector, coordinates, rows) = (row("vector")?, row("coordinates")?, problem.rows.row_count());
        vector.iter().try_for_each(|vector| problem.admit(vector))?;
        match &coordinates {
            Some(given) if vector.is_none() => {
                return Err(given.error("coordinates cannot be checked without their `vector`"));
            }
            Some(given) if given.entries().len() != rows => {
                return Err(given
                    .error(format!("expected a coordinate for each row of the problem, which has {rows}")));
            }
            _ => {}
        }
        let distance = object
            .read("distance", |json| (json.raw() != "null").then(|| json.rational(limits)).transpose())?;
        Ok(Self {
            problem,
            scope,
            target,
            member: object.read("member", Json::boolean)?,
            distance,
            vector,
            coordinates,
        })
    }

    pub fn verdict(&self, engine: Engine) -> Result<Verdict> {
        let definitions = || oracle::Lattice::new(&self.problem, &self.scope)?.findings(self);
        let texts: Vec<_> = [&self.problem.rows, &self.target]
            .into_iter()
            .chain(&self.vector)
            .chain(&self.coordinates)
            .collect();
        let by_definitions = match engine {
            Engine::Oracle => Some(definitions()?),
            Engine::Auto => {
                budget_of_definitions(&texts).map_or(Ok(None), |mut budget| budget.run(definitions))?
            }
            Engine::Optimised => None,
        };
        if let Some(findings) = by_definitions {
            return Ok(self.conclude(Proof::Definitions, findings));
        }
        let values = Values::new(self)?;
        let findings = values.findings()?;
        let proof = if engine == Engine::Auto {
            confirmed(values.confirm(self, &findings))?
        } else {
            Proof::Optimised
        };
        Ok(self.conclude(proof, findings))
    }

    fn conclude(&self, proof: Proof, Findings { distance, vector, coordinates }: Findings) -> Verdict {
        let printed = |distance: &Option<RBig>| Value::from(distance.as_ref().map(rational));
        let says = |reason, key: &str, message: &str| Witness::new(reason, message).with("key", key);
        let witnesses = [
            self.member
                .filter(|&member| member != distance.is_none())
                .map(|member| Witness::wrong_value("member", !member)),
            self.distance
                .as_ref()
                .filter(|&said| *said != distance)
                .map(|_| Witness::wrong_value("distance", printed(&distance))),
            vector.and_then(|(is_member, own)| match is_member {
                false => Some(says(Reason::NotInLattice, "vector", "the vector is not in the lattice")),
                true => (own != distance).then(|| {
                    let witness =
                        says(Reason::WrongValue, "vector", "another vector of the lattice is closer");
                    witness.with("distance", printed(&own)).with("right", printed(&distance))
                }),
            }),
            coordinates.filter(|fit| !fit).map(|_| {
                says(
                    Reason::WrongValue,
                    "coordinates",
                    "the coordinates are not polynomials that give the vector",
                )
            }),
        ];
        let stated = [
            self.member.is_some(),
            self.distance.is_some(),
            self.vector.is_some(),
            self.coordinates.is_some(),
        ];
        let verified = KEYS.into_iter().zip(stated).filter_map(|(key, is_stated)| is_stated.then_some(key));
        Verdict::new(proof, witnesses.into_iter().flatten().collect()).verifying(verified.collect())
    }

    /// The keys `problem` and `claim`, each in canonical form.
    pub fn reading(&self) -> Result<Answer> {
        let row = |row: Option<&TextMatrix>| -> Result<Option<Value>> {
            row.map(|row| Ok(row.printed(&self.problem.field, &self.scope)?.concat().into())).transpose()
        };
        let mut problem = super::reading::of_problem(&self.problem, &self.scope)?;
        problem["target"] = row(Some(&self.target))?.into();
        let claim = of_some([
            ("member", self.member.map(Value::from)),
            ("distance", self.distance.as_ref().map(|distance| distance.as_ref().map(rational).into())),
            ("vector", row(self.vector.as_ref())?),
            ("coordinates", row(self.coordinates.as_ref())?),
        ]);
        Ok(of([("problem", problem), ("claim", claim.into())]))
    }
}
