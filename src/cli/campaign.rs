//! `polylat campaign`.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use clap::builder::PossibleValuesParser;
use indicatif::{ProgressBar, ProgressStyle};
use serde_json::Value;

use super::Session;
use super::arguments::seconds;
use super::session::guarded;
use super::signals::catch_interruptions;
use crate::answer::{self, Answer};
use crate::campaign::{self, COMPARATORS, Case, Event, Plan, Shard};
use crate::error::{Error, ErrorKind, Result};
use crate::generate::Constants;
use crate::problem::Input;
use crate::syntax::Source;

const DEFAULT_TIME: Duration = Duration::from_secs(60);
/// The comparators that draw primes or fields of their own.
const IGNORE_FIELDS: [&str; 3] = ["accumulate", "product", "bytes"];

const EXAMPLES: &str = "Examples:
  polylat campaign --time 600
  polylat campaign --cases 100000 --seed 7 --only reduce --field 'GF(2)'
  parallel polylat campaign --cases 1000000 --shard {}/8 --threads 1 --json ::: $(seq 8)
  polylat campaign --replay campaign-failures/seed-0-case-1234.json

Exit code 0 means that no case failed, 4 that one did, and 3 that the campaign was interrupted or had no case.";

/// Test polylat against its own oracle on seeded random cases, and shrink and save each failure
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    /// The number of cases, over all shards
    #[arg(long, visible_alias = "count", value_name = "N")]
    cases: Option<u64>,
    /// Start no case after this long [default: 60, unless --cases is given]
    #[arg(long, visible_alias = "seconds", value_name = "SECONDS", value_parser = seconds)]
    time: Option<Duration>,
    /// Chooses the cases
    #[arg(long, value_name = "S", default_value = "0")]
    seed: u64,
    /// Run only every N-th case, from the I-th
    #[arg(long, value_name = "I/N", default_value = "1/1")]
    shard: Shard,
    /// Only this comparator; may be repeated
    #[arg(long, value_name = "NAME", value_parser = PossibleValuesParser::new(COMPARATORS.iter().map(|one| one.name)))]
    only: Vec<String>,
    /// Only lattices and curves over this field; may be repeated [default: fields of every kind]
    #[arg(long)]
    field: Vec<String>,
    /// A case that takes longer than this has hung, and ends the campaign
    #[arg(long, value_name = "SECONDS", default_value = "300", value_parser = seconds)]
    timeout: Duration,
    /// Stop after this many failures
    #[arg(long, value_name = "N", default_value = "10")]
    max_failures: NonZeroUsize,
    /// The folder in which failures are saved
    #[arg(long, value_name = "DIR", default_value = "campaign-failures")]
    out: PathBuf,
    /// Run these saved cases, and no others
    #[arg(long, value_name = "FILE", num_args = 1.., conflicts_with_all = ["cases", "time", "seed", "shard", "only", "field", "timeout", "max_failures", "out"])]
    replay: Vec<PathBuf>,
}

impl Arguments {
    pub fn run(&self, session: &mut Session) -> Result<()> {
        session.outlives_reader = true;
        if !self.replay.is_empty() {
            return self
                .replay
                .iter()
                .try_for_each(|file| session.answer_each(file, |input, _| replay(&input)));
        }
        let (plan, start) = (self.plan(session)?, Instant::now());
        let progress = progress_bar(self.cases.map(|count| self.shard.len(count)));
        let report = campaign::run(plan, |event| match event {
            Event::Progress(cases) => progress.set_position(cases),
            Event::Failure(failure) => progress.suspend(|| {
                let file = failure.file.as_ref().map(|file| file.to_string_lossy());
                let members = [("failure", failure.message.as_str().into()), ("file", file.into())];
                session.emit(Some(failure.name.as_str().into()), Ok(answer::of(members)));
            }),
        });
        progress.finish_and_clear();
        let report = report?;
        let mut summary = report.tally.to_answer();
        summary.extend(answer::of([
            ("seed", self.seed.into()),
            ("seconds", (start.elapsed().as_millis() as f64 / 1000.0).into()),
            ("stopped", report.stopped.into()),
            ("cases", report.tally.cases.into()),
            ("failures", report.failures.len().into()),
        ]));
        session.emit(None, Ok(summary));
        if !report.failures.is_empty() {
            session.raise_exit(ErrorKind::Bug.exit_code());
        } else if report.stopped.is_some() || report.tally.cases == 0 {
            session.raise_exit(ErrorKind::Limit.exit_code());
        }
        report.error.map_or(Ok(()), Err)
    }

    fn plan(&self, session: &Session) -> Result<Plan> {
        let read = |field: &String| {
            Constants::read(&Source::new("--field", field.as_str()), &session.settings.limits)
        };
        let fields: Vec<Constants> = self.field.iter().map(read).collect::<Result<_>>()?;
        let is_wanted = |name: &str| self.only.is_empty() || self.only.iter().any(|only| only == name);
        let ignores_fields = |name: &String| IGNORE_FIELDS.contains(&name.as_str());
        if !fields.is_empty() && !self.only.is_empty() && self.only.iter().all(ignores_fields) {
            let error = Error::input(format!("--field does not apply to {}", self.only.join(" or ")));
            return Err(error.with_help("such a comparator draws its own fields: drop --field"));
        }
        Ok(Plan {
            comparators: COMPARATORS.iter().filter(|comparator| is_wanted(comparator.name)).collect(),
            fields: if fields.is_empty() { Constants::every_kind().to_vec() } else { fields },
            seed: self.seed,
            count: self.cases.unwrap_or(u64::MAX),
            shard: self.shard,
            time: self.time.unwrap_or(if self.cases.is_some() { Duration::MAX } else { DEFAULT_TIME }),
            timeout: self.timeout,
            most_failures: self.max_failures.get(),
            threads: rayon::current_num_threads(),
            folder: self.out.clone(),
            is_interrupted: catch_interruptions()?,
            guard: |work| guarded(work),
        })
    }
}

fn replay(input: &Input) -> Result<Answer> {
    let record = input.json().and_then(|json| serde_json::from_str(json.raw()).ok()).unwrap_or(Value::Null);
    let case = Case::from_record(&record).map_err(|error| match input {
        Input::Object(json) => json.raw_text().locate(error),
        Input::Matrix(text) => text.locate(error),
    })?;
    case.run(&mut case.trial())?;
    Ok(answer::of([("passed", true.into())]))
}

/// It is drawn only on a terminal.
fn progress_bar(cases: Option<u64>) -> ProgressBar {
    let (bar, template) = match cases {
        Some(cases) => (ProgressBar::new(cases), "{wide_bar} {human_pos}/{human_len} cases, {eta} left"),
        None => (ProgressBar::no_length(), "{spinner} {human_pos} cases in {elapsed}"),
    };
    bar.with_style(ProgressStyle::with_template(template).expect("the template is valid"))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::generate::Choices;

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
