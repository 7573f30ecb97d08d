//! What a campaign is asked to do.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use super::run::Plan;
use super::{COMPARATORS, Event, Report};
use crate::control::{Error, Limits, Result, quote, watch};
use crate::harness::Shard;
use crate::harness::generate::Constants;

const DEFAULT_TIME: Duration = Duration::from_secs(60);
/// The comparators that draw primes or fields of their own.
const IGNORE_FIELDS: [&str; 3] = ["accumulate", "product", "bytes"];

/// The flags of `polylat campaign`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// The number of cases, over all shards.
    pub cases: Option<u64>,
    /// No case starts after this long. Without it or a number of cases, that is a minute.
    pub time: Option<Duration>,
    /// Chooses the cases.
    pub seed: u64,
    /// This machine's part of them.
    pub shard: Shard,
    /// Some of the [`comparators`], or none for all.
    pub only: Vec<String>,
    /// The fields of the lattices and curves, or none for fields of every kind.
    pub fields: Vec<String>,
    /// A case that takes longer has hung, and ends the campaign. Its thread is left running.
    pub timeout: Duration,
    /// The campaign stops after so many failures.
    pub max_failures: NonZeroUsize,
    /// The folder in which failures are saved.
    pub out: PathBuf,
    /// The limits under which the fields are read.
    pub limits: Limits,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            cases: None,
            time: None,
            seed: 0,
            shard: Shard::default(),
            only: Vec::new(),
            fields: Vec::new(),
            timeout: Duration::from_secs(300),
            max_failures: NonZeroUsize::MIN.saturating_add(9),
            out: "campaign-failures".into(),
            limits: Limits::default(),
        }
    }
}

/// The names of all that a campaign compares.
pub fn comparators() -> impl Iterator<Item = &'static str> {
    COMPARATORS.iter().map(|comparator| comparator.name)
}

/// Runs a campaign on as many threads as rayon has, and tells `observe` of its progress and of each failure.
pub fn run(options: &Options, observe: &mut dyn FnMut(Event)) -> Result<Report> {
    let Options { cases, time, seed, shard, ref only, timeout, .. } = *options;
    if let Some(name) = only.iter().find(|&name| comparators().all(|known| known != name)) {
        return Err(Error::input(format!("there is no comparator {}", quote(name))));
    }
    let fields = Constants::read_all(&options.fields, &options.limits)?;
    if !fields.is_empty()
        && !only.is_empty()
        && only.iter().all(|name| IGNORE_FIELDS.contains(&name.as_str()))
    {
        let error = Error::input(format!("--field does not apply to {}", only.join(" or ")));
        return Err(error.with_help("such a comparator draws its own fields: drop --field"));
    }
    let is_wanted = |name: &str| only.is_empty() || only.iter().any(|only| only == name);
    watch::with_own_ending(|is_interrupted| {
        let plan = Plan {
            comparators: COMPARATORS.iter().filter(|comparator| is_wanted(comparator.name)).collect(),
            fields: if fields.is_empty() { Constants::every_kind().to_vec() } else { fields },
            seed,
            count: cases.unwrap_or(u64::MAX),
            shard,
            time: time.unwrap_or(if cases.is_some() { Duration::MAX } else { DEFAULT_TIME }),
            timeout,
            most_failures: options.max_failures.get(),
            threads: rayon::current_num_threads(),
            folder: options.out.clone(),
            is_interrupted,
        };
        plan.run(observe)
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::harness::campaign::Case;
    use crate::harness::generate::Choices;

    #[test]
    fn exactly_the_listed_comparators_ignore_fields() {
        for comparator in COMPARATORS {
            let input = |field, index| {
                let fields = [Constants::named(field).unwrap()];
                Case::draw(&mut Choices::seeded(0, index), &[comparator], &fields).unwrap().input
            };
            let ignores_fields = (0..8).all(|index| input("GF(2)", index) == input("GF(3)", index));
            assert_eq!(ignores_fields, IGNORE_FIELDS.contains(&comparator.name), "{}", comparator.name);
        }
    }
}
