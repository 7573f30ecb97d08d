//! Has the oracle confirm the optimised judge's verdict from evidence.

use polylat_oracle::curve_evidence::Faults;

use super::optimised::{self, Judged, List};
use super::{CurveClaim, Evidence};
use crate::check::oracle::{self, Budget, neutral};
use crate::check::{Proof, Verdict, Witness};
use crate::control::{Error, ErrorKind, Result, Sort};
use crate::curve::Shortening;
use crate::text::CurveProblem;
use crate::value::Divisor;

/// The least that the oracle spends on a byte of the claim, on a number of the reduced basis, and on an entry of a
/// multiplication table. The last two also keep its memory near a gigabyte.
const LEAST_UNITS: [f64; 3] = [50.0, 7000.0, 4000.0];

/// The optimised judge's work on a claim, from which evidence is made.
pub(crate) struct Confirmation<'a> {
    problem: &'a CurveProblem<'a>,
    claim: &'a CurveClaim<'a>,
    judged: Judged,
}

impl<'a> Confirmation<'a> {
    /// `divisor` is that of the problem, as prepared on the optimised path.
    pub fn new(problem: &'a CurveProblem<'a>, divisor: &Divisor, claim: &'a CurveClaim<'a>) -> Result<Self> {
        Ok(Self { problem, claim, judged: optimised::judge(divisor, claim)? })
    }

    /// The verdict of the optimised judge alone.
    pub fn unconfirmed(&self) -> Verdict {
        Verdict::new(Proof::Optimised, self.judged.witnesses.clone())
    }

    /// The oracle's verdict, or the optimised judge's where that costs too much. Any disagreement is a bug.
    pub fn verdict(&self) -> Result<Verdict> {
        let outcome =
            self.evidence().and_then(|found| found.map_or(Ok(None), |evidence| self.check(&evidence)));
        let confirmed = outcome.map_err(|error| match error.kind() {
            ErrorKind::Input => Error::bug(format!("the oracle refuses the evidence: {}", error.message())),
            _ => error,
        })?;
        let own = self.unconfirmed();
        let Some(confirmed) = confirmed else { return Ok(own) };
        if outline(&confirmed) != outline(&own) {
            let [oracle, own] = [&confirmed, &own].map(outline);
            return Err(Error::bug(format!("the oracle finds {oracle:?}, and the optimised judge {own:?}")));
        }
        Ok(confirmed)
    }

    /// `None` if checking it is hopeless.
    pub fn evidence(&self) -> Result<Option<Evidence>> {
        if self.least_units() > Budget::CURVE_EVIDENCE.units() as f64 {
            return Ok(None);
        }
        // The tests of a large prime or modulus get a small allowance of their own.
        let mut budget = Budget::CURVE_EVIDENCE.divided_by(8);
        let field = budget.run(|| oracle::field(&self.problem.field, &self.problem.scope))?;
        field.map_or(Ok(None), |field| unless_limited(Evidence::find(self.problem, &self.judged, field)))
    }

    /// The verdict that some evidence proves, or `None` past the budget. Wrong evidence is an error of the input's kind.
    pub fn check(&self, evidence: &Evidence) -> Result<Option<Verdict>> {
        let mut budget = Budget::CURVE_EVIDENCE;
        let findings = budget.run(|| oracle::check_evidence(self.problem, self.claim, evidence))?;
        let Some(findings) = findings else { return Ok(None) };
        let mut witnesses = Vec::new();
        for (list, faults) in self.judged.lists.iter().zip(findings.faults) {
            witnesses.extend(self.worded(list, faults));
        }
        witnesses.extend(findings.witnesses);
        Ok(Some(Verdict::new(Proof::ExactEvidence, witnesses)))
    }

    fn least_units(&self) -> f64 {
        let basis = self.judged.space.reduced_basis();
        let parts = basis.iter().flat_map(|b| b.numerator().into_iter().chain([b.denominator()]));
        let numbers = parts.filter_map(|part| part.degree()).sum::<usize>() * self.problem.scope.field_degree;
        let counts = [self.claim.bytes() as f64, numbers as f64, (basis.len() as f64).powi(3)];
        counts.iter().zip(LEAST_UNITS).map(|(count, units)| count * units).fold(0.0, f64::max)
    }

    /// The oracle gives indices and numbers. Functions and places are printed as in an answer.
    fn worded(&self, List { kind, functions, pole, .. }: &List, faults: Faults) -> Vec<Witness> {
        let outside = faults.outside.map(|row| {
            let pole = pole.as_ref().zip(faults.pole);
            let pole = pole.map(|((_, place), [valuation, least])| (place.to_string(), valuation, least));
            kind.outside(row, functions[row].to_string(), pole)
        });
        let right = self.judged.space.reduced_basis();
        let missing =
            faults.missing.map(|(index, power)| kind.missing(right[index].shifted(power).to_string()));
        let shortening = faults.shortening.map(|coefficients| {
            kind.shortened(Shortening {
                coefficients: coefficients
                    .iter()
                    .map(|c| c.to_string_in(&self.problem.scope.variables[0]))
                    .collect(),
                norms: faults.norms.map(|norms| norms.each_ref().map(neutral)),
            })
        });
        [outside, missing, shortening].into_iter().flatten().collect()
    }
}

/// What two judges must agree on: each reason, with the key that it is against.
pub(crate) fn outline(verdict: &Verdict) -> Vec<String> {
    let key =
        |witness: &Witness| witness.details.get("key").and_then(|key| key.as_str()).unwrap_or("").to_owned();
    let mut lines: Vec<_> = verdict.witnesses.iter().map(|w| format!("{} {}", w.reason, key(w))).collect();
    lines.arrange();
    lines
}

fn unless_limited<T>(outcome: Result<T>) -> Result<Option<T>> {
    match outcome {
        Err(error) if error.kind() == ErrorKind::Limit => Ok(None),
        outcome => outcome.map(Some),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::text::{Input, Settings, Source};

    /// The verdict on `dimension: 3` for one divisor, when the optimised judge has worked on another, or overlooked
    /// what it found.
    fn verdict(divisors: [&str; 2], overlooks: bool) -> Result<Verdict> {
        let settings = Settings::default();
        let input = |source| Input::single(source, &settings.limits);
        let sources = divisors.map(|divisor| {
            let problem =
                serde_json::json!({"field": "GF(13)", "curve": "y^2 = x^3 + x", "divisor": divisor});
            Source::new("problem", problem.to_string())
        });
        let [posed, solved] = sources.each_ref().map(|it| CurveProblem::read(Some(&input(it)?), &settings));
        let (posed, claim) = (posed?, Source::new("claim", r#"{"dimension": 3}"#));
        let claim = CurveClaim::read(&input(&claim)?, &posed)?;
        let mut confirmation = Confirmation::new(&posed, &solved?.prepare()?, &claim)?;
        confirmation.judged.witnesses.retain(|_| !overlooks);
        confirmation.verdict()
    }

    #[test]
    fn a_fault_of_the_optimised_judge_gives_no_verdict() {
        assert!(verdict(["3*Infinity"; 2], false).unwrap().is_accepted());
        for (divisors, overlooks, cause) in [
            (["4*Infinity", "3*Infinity"], false, "the oracle refuses the evidence"),
            (["4*Infinity"; 2], true, "the oracle finds"),
        ] {
            let error = verdict(divisors, overlooks).unwrap_err();
            assert!(error.kind() == ErrorKind::Bug && error.message().starts_with(cause), "{error}");
        }
    }

    #[test]
    fn only_a_limit_excuses_missing_evidence() {
        assert!(matches!(unless_limited::<()>(Err(Error::limit("too large"))), Ok(None)));
        assert!(unless_limited::<()>(Err(Error::bug("wrong"))).is_err());
    }
}
