//! The optimised judge of a closest vector, and the hints with which the oracle repeats its findings.

use polylat_oracle::evidence::{Dialogue, Judge};

use super::{ClosestCase, Findings};
use crate::check::evidence::{Honest, division};
use crate::check::oracle::evidence::{Reader, unproved};
use crate::check::oracle::neutral;
use crate::control::{Error, Result};
use crate::lattice::Form;
use crate::text::TextMatrix;
use crate::value::{Lattice, Matrix, RationalFunction};

/// A case on the optimised path. Each vector is a matrix of one row.
pub(super) struct Values {
    lattice: Lattice,
    basis: Lattice,
    target: Matrix,
    vector: Option<Matrix>,
    /// The coordinates, and their combination of the rows.
    coordinates: Option<[Matrix; 2]>,
}

impl Values {
    pub fn new(case: &ClosestCase) -> Result<Self> {
        let lattice = case.problem.lattice(&case.scope)?;
        let value = |row: &TextMatrix| row.value(&lattice.field(), &case.scope, 0);
        let combine = |row| value(row).and_then(|row| Ok([row.clone(), row.try_mul(&lattice.matrix())?]));
        Ok(Self {
            target: value(&case.target)?,
            vector: case.vector.as_ref().map(value).transpose()?,
            coordinates: case.coordinates.as_ref().map(combine).transpose()?,
            basis: lattice.reduce(Form::WeakPopov),
            lattice,
        })
    }

    pub fn findings(&self) -> Result<Findings> {
        let norm = |row: Matrix| Ok::<_, Error>(self.lattice.with_rows(row)?.lengths().pop());
        let distance = |row: &Matrix| norm(self.basis.remainder(&row.rows()[0]));
        let place =
            |vector| Ok::<_, Error>((distance(vector)?.is_none(), norm(self.target.try_sub(vector)?)?));
        let fits = |[given, combination]: &[Matrix; 2]| {
            given.rows()[0].iter().all(RationalFunction::is_polynomial)
                && self.vector.as_ref() == Some(combination)
        };
        Ok(Findings {
            distance: distance(&self.target)?,
            vector: self.vector.as_ref().map(place).transpose()?,
            coordinates: self.coordinates.as_ref().map(fits),
        })
    }

    /// Succeeds if the oracle finds the same.
    pub fn confirm(&self, case: &ClosestCase, findings: &Findings) -> Result<()> {
        match self.findings_of_oracle(case)? {
            found if found == *findings => Ok(()),
            found => Err(Error::bug(format!("it finds {found:?}"))),
        }
    }

    /// The oracle takes the values as hints.
    fn findings_of_oracle(&self, case: &ClosestCase) -> Result<Findings> {
        let prover = &mut Honest::new(&self.lattice);
        let reader = Reader::new(&case.problem, &case.scope)?;
        let (problem, target) = (reader.problem()?, reader.matrix(&case.target)?);
        let mut judge =
            Judge { problem: &problem, evidence: &mut Dialogue { fractions: &reader.fractions, prover } };
        let divided = |row: &Matrix| division(&reader, &self.basis, &row.rows()[0]);
        let basis = judge.basis(&reader.hint(&self.basis.matrix())?).map_err(unproved)?;
        let distance = judge.distance(&basis, &target, &divided(&self.target)?).map_err(unproved)?;
        let mut findings = Findings { distance: distance.as_ref().map(neutral), ..Findings::default() };

        let Some((written, value)) = case.vector.as_ref().zip(self.vector.as_ref()) else {
            return Ok(findings);
        };
        let vector = reader.matrix(written)?;
        let is_member = judge.distance(&basis, &vector, &divided(value)?).map_err(unproved)?.is_none();
        let own = judge
            .norm_of_difference([&target, &vector], &reader.hint(&self.target.try_sub(value)?)?)
            .map_err(unproved)?;
        findings.vector = Some((is_member, own.as_ref().map(neutral)));

        if let Some((written, [given, combination])) =
            case.coordinates.as_ref().zip(self.coordinates.as_ref())
        {
            let by_one =
                division(&reader, &self.lattice.polynomial_vectors(given.width()), &given.rows()[0])?;
            let hints = [&reader.hint(combination)?, &reader.hint(&combination.try_sub(value)?)?];
            let fit = judge.are_coordinates([&reader.matrix(written)?, &vector], &by_one, hints);
            findings.coordinates = Some(fit.map_err(unproved)?);
        }
        Ok(findings)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::check::choice::confirmed;
    use crate::control::ErrorKind;
    use crate::text::{Input, Settings, Source};

    #[test]
    fn findings_that_the_oracle_does_not_share_give_no_verdict() {
        let problem = Source::new("problem", r#"{"field": "QQ", "rows": [["t", 1]], "target": ["t^2", 0]}"#);
        let (claim, settings) = (Source::new("claim", r#"{"member": true}"#), Settings::default());
        let [problem, claim] = [&problem, &claim].map(|it| Input::single(it, &settings.limits).unwrap());
        let case = ClosestCase::read(&problem, &claim, &settings).unwrap();
        let values = Values::new(&case).unwrap();
        assert!(values.confirm(&case, &values.findings().unwrap()).is_ok());
        assert_eq!(
            confirmed(values.confirm(&case, &Findings::default())).unwrap_err().kind(),
            ErrorKind::Bug
        );
    }
}
