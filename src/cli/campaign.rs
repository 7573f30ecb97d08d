//! `polylat campaign`.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use clap::builder::PossibleValuesParser;
use indicatif::{ProgressBar, ProgressStyle};
use polylat::Result;
use polylat::command::Answer;
use polylat::harness::Shard;
use polylat::harness::campaign::{self, Event};

use super::Session;
use super::arguments::seconds;
use super::signals::catch_interruptions;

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
    #[arg(long, value_name = "NAME", value_parser = PossibleValuesParser::new(campaign::comparators()))]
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
                .try_for_each(|file| session.answer_each(file, |input, _| campaign::replay(input)));
        }
        let mut options = campaign::Options::default();
        (options.cases, options.time, options.seed, options.shard) =
            (self.cases, self.time, self.seed, self.shard);
        (options.only, options.fields, options.out) =
            (self.only.clone(), self.field.clone(), self.out.clone());
        (options.timeout, options.max_failures, options.limits) =
            (self.timeout, self.max_failures, session.settings.limits);
        let progress = progress_bar(self.cases.map(|count| self.shard.share_of(count)));
        let observe = &mut |event: Event| match event {
            Event::Progress(cases) => progress.set_position(cases),
            Event::Failure(failure) => progress.suspend(|| {
                let file = failure.file.as_ref().map(|file| file.to_string_lossy());
                let members =
                    [("failure".into(), failure.message.as_str().into()), ("file".into(), file.into())];
                session.emit(Some(failure.name.as_str().into()), Ok(Answer::from_iter(members)));
            }),
            #[allow(unreachable_patterns, reason = "a client of the library must allow for more events")]
            _ => {}
        };
        let report = catch_interruptions()?.run(|| campaign::run(&options, observe));
        progress.finish_and_clear();
        let report = report??;
        session.emit(None, Ok(report.to_answer()));
        session.raise_exit(report.exit_code());
        report.error().cloned().map_or(Ok(()), Err)
    }
}

/// It is drawn only on a terminal.
fn progress_bar(cases: Option<u64>) -> ProgressBar {
    let (bar, template) = match cases {
        Some(cases) => (ProgressBar::new(cases), "{wide_bar} {human_pos}/{human_len} cases, {eta} left"),
        None => (ProgressBar::no_length(), "{spinner} {human_pos} cases in {elapsed}"),
    };
    bar.with_style(ProgressStyle::with_template(template).expect("the template is valid"))
}
