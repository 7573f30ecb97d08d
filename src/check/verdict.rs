//! What `check` answers.

use std::fmt;

use serde_json::Value;

use crate::control::{Engine, Error, Result, Sort};
use crate::text::answer::Answer;

/// Why a claim is rejected.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Reason {
    /// A claimed vector is not in the lattice, or not in L(D).
    NotInLattice,
    /// The claim does not span a vector of the lattice, or of L(D).
    DoesNotGenerate,
    /// A combination of the claimed vectors is shorter than its longest term, or zero.
    NotReduced,
    /// The basis is not in Popov form.
    NotPopov,
    /// The claimed minima are not those of the lattice.
    WrongMinima,
    /// The transform does not take the rows to the basis, or is square and not unimodular.
    WrongTransform,
    /// Another key of the claim has a wrong value.
    WrongValue,
    /// The basis is not in weak Popov form: two rows share a pivot column, or the rows are not in the stated order.
    NotWeakPopov,
}

impl Reason {
    /// The code under which `polylat check` lists it, such as `not-reduced`.
    pub fn code(self) -> &'static str {
        match self {
            Self::NotInLattice => "not-in-lattice",
            Self::DoesNotGenerate => "does-not-generate",
            Self::NotReduced => "not-reduced",
            Self::NotPopov => "not-popov",
            Self::NotWeakPopov => "not-weak-popov",
            Self::WrongMinima => "wrong-minima",
            Self::WrongTransform => "wrong-transform",
            Self::WrongValue => "wrong-value",
        }
    }
}

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.code())
    }
}

/// A fact that refutes a claim, and that a reader can confirm.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Witness {
    pub(crate) reason: Reason,
    pub(crate) message: String,
    /// The vectors, places and right values that the message speaks of.
    pub(crate) details: Answer,
}

impl Witness {
    pub(crate) fn new(reason: Reason, message: impl Into<String>) -> Self {
        Self { reason, message: message.into(), details: Answer::new() }
    }

    /// The witness against a key whose value should be `right`.
    pub(crate) fn wrong_value(key: &str, right: impl Into<Value>) -> Self {
        let reason = if key == "minima" { Reason::WrongMinima } else { Reason::WrongValue };
        Self::new(reason, format!("the value of `{key}` is wrong")).with("key", key).with("right", right)
    }

    pub(crate) fn with(mut self, key: &str, value: impl Into<Value>) -> Self {
        self.details.insert(key.into(), value.into());
        self
    }

    /// The reason that it is a witness for.
    pub fn reason(&self) -> Reason {
        self.reason
    }

    /// The fact, in words. [`Verdict::to_json`] has the vectors that go with it.
    pub fn message(&self) -> &str {
        &self.message
    }

    fn to_value(&self) -> Value {
        let head = [("reason", self.reason.code()), ("message", self.message.as_str())];
        let head = head.into_iter().map(|(key, text)| (key.to_owned(), Value::from(text)));
        Value::Object(head.chain(self.details.clone()).collect())
    }
}

/// The way in which a verdict was reached. All but the last share no arithmetic with the optimised path.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Proof {
    /// The oracle computed the answer from the definitions.
    Definitions,
    /// The oracle checked evidence, exactly.
    ExactEvidence,
    /// The oracle checked evidence at random points. False evidence passes with a probability below 2^-100.
    RandomPoints,
    /// The optimised judge worked alone. It is exact.
    Optimised,
}

impl Proof {
    /// The value of a verdict's key `proof`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Definitions => "definitions",
            Self::ExactEvidence => "exact-evidence",
            Self::RandomPoints => "random-points",
            Self::Optimised => "optimised",
        }
    }
}

/// Whether a claim is true, and if not, every reason why.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Verdict {
    pub(crate) proof: Proof,
    pub(crate) witnesses: Vec<Witness>,
    pub(super) verified: Vec<&'static str>,
}

impl Verdict {
    /// This verdict, if it needs a second proof too. It names the weaker.
    pub(super) fn resting_on(self, other: Proof) -> Self {
        Self { proof: std::cmp::max_by_key(self.proof, other, |&proof| proof as u8), ..self }
    }

    pub(crate) fn new(proof: Proof, mut witnesses: Vec<Witness>) -> Self {
        witnesses.arrange_by_key(Witness::reason);
        Self { proof, witnesses, verified: Vec::new() }
    }

    /// Names the statements that were judged. They count as verified only if none was refuted.
    pub(crate) fn verifying(self, statements: Vec<&'static str>) -> Self {
        if self.is_accepted() { Self { verified: statements, ..self } } else { self }
    }

    /// All that an accepted verdict establishes, and nothing for a rejected one.
    ///
    /// For a lattice the list has `same-lattice`, the name of the form, and each further key of the claim. For a
    /// curve it has the keys of the claim.
    pub fn verified(&self) -> &[&'static str] {
        &self.verified
    }

    /// Whether the verdict comes wholly from code that shares no arithmetic with the optimised path.
    pub fn is_independent(&self) -> bool {
        self.proof != Proof::Optimised
    }

    /// The way in which it was reached.
    pub fn proof(&self) -> Proof {
        self.proof
    }

    /// Whether everything that the claim says was verified.
    pub fn is_accepted(&self) -> bool {
        self.witnesses.is_empty()
    }

    /// What judged the claim: never [`Engine::Auto`].
    pub fn engine(&self) -> Engine {
        if self.is_independent() { Engine::Oracle } else { Engine::Optimised }
    }

    /// Every reason that applies, each once.
    pub fn reasons(&self) -> Vec<Reason> {
        let mut reasons: Vec<Reason> = self.witnesses.iter().map(Witness::reason).collect();
        reasons.arrange();
        reasons.dedup();
        reasons
    }

    /// At least one witness for each reason.
    pub fn witnesses(&self) -> &[Witness] {
        &self.witnesses
    }

    /// The value of an answer's key `verification`. An answer that fails its check is a bug.
    pub(crate) fn into_verification(self) -> Result<Value> {
        match self.witnesses.first() {
            None => Ok(self.to_answer().into()),
            Some(Witness { reason, message, .. }) => {
                Err(Error::bug(format!("the answer failed its check, as {reason}: {message}")))
            }
        }
    }

    /// The line that `polylat check --json` prints.
    pub fn to_json(&self) -> String {
        Value::Object(self.to_answer()).to_string()
    }

    pub(crate) fn to_answer(&self) -> Answer {
        let members = [
            ("verdict", Some(if self.is_accepted() { "accepted" } else { "rejected" }.into())),
            ("engine", Some(self.engine().name().into())),
            ("verified", self.is_accepted().then(|| self.verified.clone().into())),
            ("independent", Some(self.is_independent().into())),
            ("proof", Some(self.proof.name().into())),
            ("reasons", Some(self.reasons().into_iter().map(Reason::code).collect())),
            ("witnesses", Some(self.witnesses.iter().map(Witness::to_value).collect())),
        ];
        crate::text::answer::of_some(members)
    }
}

#[cfg(test)]
mod tests {
    use super::{Proof, Verdict};

    #[test]
    fn two_proofs_are_as_strong_as_the_weaker() {
        let both = |first, second| Verdict::new(first, Vec::new()).resting_on(second).proof;
        assert_eq!(both(Proof::Definitions, Proof::Optimised), Proof::Optimised);
        assert_eq!(both(Proof::RandomPoints, Proof::ExactEvidence), Proof::RandomPoints);
    }
}
