//! One case: drawn, run, shrunk, written down and read back.

use polylat_kernels::Isa;
use serde_json::{Value, json};

use super::trial::{named, parameter};
use super::{COMPARATORS, Comparator, LARGE, Trial};
use crate::control::tuning::{Path, with_tiny_cutoffs};
use crate::control::{Error, Result};
use crate::harness::generate;
use crate::harness::generate::{Choices, Constants, Variety, WeightKind};
use crate::lattice::Method;

/// The version of the saved form.
const FORMAT: u64 = 1;

/// How often each size is drawn. The oracle's time grows so fast that the few large cases take half of it.
const SIZE_SHARES: [usize; Variety::LARGEST + 1] = [2, 16, 56, 84, 60, 24, 10, 3, 1];

#[derive(Clone)]
pub(crate) struct Case {
    pub comparator: &'static Comparator,
    pub method: Method,
    pub isa: Isa,
    pub has_tiny_cutoffs: bool,
    /// Seeds the choices of the trial.
    seed: u64,
    pub input: Value,
}

impl Case {
    pub fn draw(
        choices: &mut Choices,
        comparators: &[&'static Comparator],
        fields: &[Constants],
    ) -> Result<Self> {
        let shares: Vec<usize> = comparators.iter().map(|comparator| comparator.share).collect();
        let comparator = comparators[choices.by_shares(&shares)];
        let (method, isa) = (*choices.pick(Method::ALL), *choices.pick(&Isa::available()));
        let (has_tiny_cutoffs, seed) = (!choices.one_in(3), choices.word(u16::MAX.into()));
        let (method, has_tiny_cutoffs) =
            if comparator.target == LARGE { (Method::Auto, false) } else { (method, has_tiny_cutoffs) };
        let size = choices.by_shares(&SIZE_SHARES);
        let variety = Variety { fields, weights: WeightKind::Rational, huge_weights: true, size };
        let input = (comparator.draw)(choices, &variety)?;
        Ok(Self { comparator, method, isa, has_tiny_cutoffs, seed, input })
    }

    pub fn trial(&self) -> Trial {
        Trial { method: self.method, choices: Choices::seeded(self.seed, 0), notes: Vec::new() }
    }

    /// The trial notes the paths that were reached.
    pub fn run(&self, trial: &mut Trial) -> Result<()> {
        Path::take_reached();
        let mut compare = || self.isa.scope(|| (self.comparator.compare)(&self.input, trial));
        let outcome = if self.has_tiny_cutoffs { with_tiny_cutoffs(compare) } else { compare() };
        Path::take_reached().into_iter().for_each(|path| trial.note("paths", path.name()));
        outcome
    }

    /// The simplest case that `failure` still finds a fault in, of the same kind, and that fault.
    pub fn shrunk(&self, error: Error, failure: &dyn Fn(&Self) -> Option<Error>) -> (Self, Error) {
        let (mut smallest, mut error) = (self.clone(), error);
        let mut attempt = |change: &dyn Fn(&mut Self)| {
            let mut candidate = smallest.clone();
            change(&mut candidate);
            let found = failure(&candidate).filter(|found| found.kind() == error.kind());
            found.map(|found| (smallest, error) = (candidate, found)).is_some()
        };
        attempt(&|case| case.method = Method::Auto);
        attempt(&|case| case.isa = Isa::PORTABLE);
        attempt(&|case| case.has_tiny_cutoffs = false);
        if let Some(problem) = self.input.get("problem") {
            generate::shrink(problem, &mut |smaller| {
                attempt(&|case| {
                    case.input["problem"] = smaller.clone();
                    case.input["expected"] = Value::Null;
                })
            });
        }
        (smallest, error)
    }

    pub fn record(&self, name: &str, error: &Error) -> Value {
        json!({
            "format": FORMAT,
            "name": name,
            "comment": error.message(),
            "comparator": self.comparator.name,
            "method": self.method.name(),
            "instructions": self.isa.name(),
            "tiny_cutoffs": self.has_tiny_cutoffs,
            "seed": self.seed,
            "input": self.input,
        })
    }

    pub fn from_record(record: &Value) -> Result<Self> {
        if record["format"] != FORMAT || !record["input"].is_object() {
            return Err(Error::input(format!("expected a case that a campaign saved, in format {FORMAT}")));
        }
        let instructions: String = parameter(record, "instructions")?;
        let isa = Isa::available().into_iter().find(|isa| isa.name() == instructions).ok_or_else(|| {
            Error::limit(format!("this processor does not have the instructions {}", record["instructions"]))
                .with_help("set `instructions` to \"portable\" to replay the case without them")
        })?;
        Ok(Self {
            comparator: named(record, "comparator", COMPARATORS, |comparator| comparator.name)?,
            method: *named(record, "method", Method::ALL, |method| method.name())?,
            isa,
            has_tiny_cutoffs: parameter(record, "tiny_cutoffs")?,
            seed: parameter(record, "seed")?,
            input: record["input"].clone(),
        })
    }
}
