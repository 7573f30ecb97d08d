//! A problem in the oracle's arithmetic.

use dashu_int::UBig;
use dashu_ratio::RBig;
use polylat_oracle as oracle;
use polylat_oracle::{BigRational, NormedSpace, Polynomial, RationalFunction};

use super::{Functions, field, neutral, rational, refusal};
use crate::check::closest::{ClosestCase, Findings};
use crate::check::{Witness, WrittenClaim};
use crate::control::{Error, Result};
use crate::lattice::{Form, Inspection};
use crate::text::answer::{Reduced, Row, Rows};
use crate::text::{ClosestVector, Module, Problem, TextMatrix};
use crate::value::formula::Scope;
use crate::value::{Rational, admit_ball};

pub(crate) struct Lattice {
    pub(super) lattice: oracle::Lattice,
    scope: Scope,
}

impl Lattice {
    pub fn new(problem: &Problem, scope: &Scope) -> Result<Self> {
        let weights: Vec<BigRational> = problem.weights().iter().map(rational).collect();
        let columns = if problem.module == Module::Span { weights.len() } else { 0 };
        let rows = matrix(&field(&problem.field, scope)?, &problem.rows, columns, scope)?;
        let lattice = match &problem.module {
            Module::Span => oracle::Lattice::new(rows, weights),
            Module::Kernel => oracle::Lattice::left_kernel(&rows, weights),
            Module::Approximants(orders) => {
                let has_pole = |entry: &RationalFunction| entry.denominator().coefficient(0).is_zero();
                problem.refuse_pole(rows.rows().iter().flatten().position(has_pole))?;
                oracle::Lattice::approximants(&rows, orders, weights)
            }
        };
        Ok(Self { lattice: lattice.map_err(refusal)?, scope: scope.clone() })
    }

    fn matrix(&self, rows: &TextMatrix) -> Result<oracle::Matrix> {
        matrix(self.lattice.field(), rows, self.lattice.space().dimension(), &self.scope)
    }

    pub(super) fn entry(&self, entry: &RationalFunction) -> String {
        entry.to_string_in(&self.scope.variables[0])
    }

    pub(super) fn row(&self, row: &[RationalFunction]) -> Row {
        row.iter().map(|entry| self.entry(entry)).collect()
    }

    pub(super) fn polynomials(&self, row: &[Polynomial]) -> Row {
        row.iter().map(|entry| entry.to_string_in(&self.scope.variables[0])).collect()
    }

    pub(super) fn rows(&self, matrix: &oracle::Matrix) -> Rows {
        matrix.rows().iter().map(|row| self.row(row)).collect()
    }

    fn norms(&self, basis: &oracle::Matrix) -> Result<Vec<RBig>> {
        let norms = self.lattice.space().lattice(basis.clone()).map_err(refusal)?.norms();
        Ok(norms.iter().flatten().map(neutral).collect())
    }

    fn ball(&self, radius: &RBig) -> Result<Rows> {
        let basis = self.lattice.reduce(oracle::Form::Reduced);
        admit_ball(radius, &self.norms(&basis)?, &self.rows(&basis), &self.scope)?;
        Ok(self.rows(&self.lattice.ball(&rational(radius)).map_err(refusal)?))
    }

    fn claim(&self, claim: &WrittenClaim) -> Result<oracle::Claim> {
        let mut said = oracle::Claim::new(self.matrix(&claim.basis)?).with_form(form(claim.form));
        if let Some(rank) = claim.rank {
            said = said.with_rank(rank);
        }
        if let Some(minima) = &claim.minima {
            said = said.with_minima(minima.iter().map(rational).collect());
        }
        if let Some(transform) = &claim.transform {
            said = said.with_transform(self.matrix(transform)?);
        }
        if let Some(ball) = &claim.ball {
            let vectors = ball.vectors.as_ref().map(|vectors| self.matrix(vectors)).transpose()?;
            said = said.with_ball(rational(&ball.radius), ball.dimension.as_ref().map(natural), vectors);
        }
        Ok(said)
    }
}

/// `columns` is the width to assume if there are no rows.
fn matrix(field: &oracle::Field, rows: &TextMatrix, columns: usize, scope: &Scope) -> Result<oracle::Matrix> {
    let values = rows.evaluate(scope, |entry| entry.evaluate(&mut Functions(field)))?;
    oracle::Matrix::new(field, rows.column_count().unwrap_or(columns), values).map_err(refusal)
}

pub(in crate::check) fn natural(n: &UBig) -> oracle::BigUint {
    rational(&n.clone().into()).to_integer().into_parts().1
}

pub(super) fn form(form: Form) -> oracle::Form {
    match form {
        Form::Reduced => oracle::Form::Reduced,
        Form::Semi => oracle::Form::Semi,
        Form::WeakPopov => oracle::Form::WeakPopov,
        Form::Popov => oracle::Form::Popov,
    }
}

impl Lattice {
    pub fn field(&self) -> String {
        self.lattice.field().to_string()
    }

    pub fn field_order(&self) -> Option<UBig> {
        neutral(&self.lattice.field().order()?).floor().try_into().ok()
    }

    pub fn reduce(&self, wanted: Form, transform: bool, radius: Option<&RBig>) -> Result<Reduced> {
        let reduction = self.lattice.reduction(form(wanted));
        Ok(Reduced {
            ball: radius.map(|radius| self.ball(radius)).transpose()?,
            basis: self.rows(reduction.basis()),
            norms: self.norms(reduction.basis())?,
            transform: transform.then(|| self.rows(&reduction.transform())),
        })
    }

    pub fn inspect(&self) -> Inspection {
        let lattice = &self.lattice;
        let minima = lattice.minima();
        let span = NormedSpace::new(lattice.field(), minima.clone());
        Inspection {
            norms: lattice.norms().iter().map(|norm| norm.as_ref().map(neutral)).collect(),
            defect: lattice.defect().as_ref().map(neutral),
            step_bound: lattice.step_bound().as_ref().map(neutral),
            reduced: lattice.is_reduced(),
            semi_reduced: lattice.is_semi_reduced(),
            isometry: lattice.space().isometry_group().contains(lattice.rows()) == Ok(true),
            orthonormal: lattice.is_orthonormal(),
            semi_orthonormal: lattice.is_semi_orthonormal(),
            height: lattice.rows().height(),
            minima: minima.iter().map(neutral).collect(),
            signature: span.signature().iter().map(neutral).collect(),
            volume: neutral(&lattice.volume()),
            determinant_degree: neutral(&lattice.determinant_degree()),
        }
    }

    pub fn closest(&self, target: &TextMatrix) -> Result<ClosestVector> {
        let closest = self.lattice.closest_vector(&self.matrix(target)?.rows()[0]).map_err(refusal)?;
        Ok(ClosestVector {
            vector: self.row(&closest.vector),
            coordinates: self.polynomials(&closest.coordinates),
            distance: closest.distance.as_ref().map(neutral).map(Rational),
        })
    }

    pub fn findings(&self, case: &ClosestCase) -> Result<Findings> {
        let row = |text: &TextMatrix| Ok::<_, Error>(self.matrix(text)?.into_rows().remove(0));
        let (lattice, target) = (&self.lattice, row(&case.target)?);
        let distance = lattice.closest_vector(&target).map_err(refusal)?.distance.as_ref().map(neutral);
        let Some(vector) = case.vector.as_ref().map(row).transpose()? else {
            return Ok(Findings { distance, ..Findings::default() });
        };
        let difference: Vec<_> = target.iter().zip(&vector).map(|(x, y)| x - y).collect();
        let own = lattice.space().norm(&difference).map_err(refusal)?.as_ref().map(neutral);
        let fits = |given: Vec<RationalFunction>| {
            given.iter().all(|entry| entry.as_polynomial().is_some())
                && lattice.rows().combine_rows(&given).is_ok_and(|combination| combination == vector)
        };
        let coordinates = case.coordinates.as_ref().map(row).transpose()?.map(fits);
        Ok(Findings {
            distance,
            vector: Some((lattice.contains(&vector).map_err(refusal)?, own)),
            coordinates,
        })
    }

    pub fn judge(&self, claim: &WrittenClaim) -> Result<Vec<Witness>> {
        let refutations = oracle::judge(&self.lattice, &self.claim(claim)?).map_err(refusal)?;
        let pivots =
            || Ok(self.lattice.space().lattice(self.matrix(&claim.basis)?).map_err(refusal)?.pivots());
        let layout = claim.against_layout(pivots)?.into_iter().map(Ok);
        let witness = |found| {
            let unknown = || Error::bug(format!("the oracle's refutation {found:?} has no wording"));
            self.refutation(found).map(Witness::from).ok_or_else(unknown)
        };
        refutations.iter().map(witness).chain(layout).collect()
    }
}
