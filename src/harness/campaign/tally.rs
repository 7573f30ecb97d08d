//! Counts of what the cases of a campaign reached.

use std::collections::BTreeMap;

use serde_json::Value;

use super::{Case, Trial};
use crate::control::tuning::Path;
use crate::text::answer::Answer;

#[derive(Clone, Debug, Default)]
pub(crate) struct Tally {
    pub cases: u64,
    counts: BTreeMap<&'static str, BTreeMap<String, u64>>,
}

impl Tally {
    pub fn add(&mut self, case: &Case, trial: Trial) {
        self.cases += 1;
        let problem = &case.input["problem"];
        let facts = [
            ("comparators", Some(case.comparator.name)),
            ("instructions", Some(case.isa.name())),
            ("cutoffs", Some(if case.has_tiny_cutoffs { "tiny" } else { "real" })),
            ("methods", problem.get("rows").map(|_| case.method.name())),
            ("fields", problem["field"].as_str()),
            ("families", case.input["family"].as_str()),
            ("shapes", problem["rows"].as_array().map(|rows| shape(rows))),
        ];
        let facts = facts.into_iter().filter_map(|(heading, item)| Some((heading, item?.to_owned())));
        for (heading, item) in facts.chain(trial.notes) {
            *self.counts.entry(heading).or_default().entry(item).or_default() += 1;
        }
    }

    /// Those of `items` that no case counted under this heading.
    pub fn missed<'i>(&self, heading: &str, items: impl IntoIterator<Item = &'i str>) -> Vec<&'i str> {
        let counts = self.counts.get(heading);
        items.into_iter().filter(|item| counts.is_none_or(|counts| !counts.contains_key(*item))).collect()
    }

    pub fn missed_paths(&self) -> Vec<&'static str> {
        self.missed("paths", Path::ALL.iter().map(|path| path.name()))
    }

    pub fn to_answer(&self) -> Answer {
        let counts =
            self.counts.iter().map(|(heading, counts)| (*heading, counts.clone().into_iter().collect()));
        crate::text::answer::of(counts.chain([("paths_not_reached", self.missed_paths().into())]))
    }
}

fn shape(rows: &[Value]) -> &'static str {
    match rows.first().and_then(Value::as_array).map(Vec::len) {
        None => "no-rows",
        Some(0) => "no-columns",
        Some(width) if width < rows.len() => "tall",
        Some(width) if width > rows.len() => "wide",
        Some(_) => "square",
    }
}
