//! `polylat conform`.

use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};
use polylat::command::Answer;
use polylat::harness::generate::WeightKind;
use polylat::harness::{Shard, conform};
use polylat::{Form, Result};

use super::Session;
use super::arguments::{one_of, seconds};
use super::signals::catch_interruptions;

const EXAMPLES: &str = r#"Examples:
  polylat conform --field 'GF(3)' --cases 200 -- sage -python examples/adapters/sage_adapter.py
  polylat conform --weights integer --shard 2/8 --junit conform.xml -- ./adapter
  polylat conform --form popov --require minima -- ./adapter
  polylat conform --riemann-roch --require basis --cases 50 -- polylat riemann-roch - --json

COMMAND is started with no shell, and kept running. It reads one problem a line, and writes and flushes one
claim a line, or {"unsupported": "why"}. Exit code 0 means that every supported case passed, 1 that a case
failed, and 3 that nothing was checked."#;

/// Test another implementation on the corpus and on generated cases, and shrink its failures
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    /// Only cases over this field; may be repeated [default: fields of every kind]
    #[arg(long)]
    field: Vec<String>,
    /// Only weights of this kind, or of an earlier one
    #[arg(long, value_name = "KIND", default_value = "rational", value_parser = one_of(WeightKind::ALL, WeightKind::name))]
    weights: WeightKind,
    /// Ask for this kind of basis under the key `form`, and hold each answer to it
    #[arg(long, value_parser = one_of(Form::ALL, Form::name))]
    form: Option<Form>,
    /// Ask about divisors on curves, and not about lattices
    #[arg(long, conflicts_with_all = ["weights", "form"])]
    riemann_roch: bool,
    /// Fail each answer that lacks one of these keys; may be repeated
    #[arg(long, value_name = "K1,K2,...", value_delimiter = ',')]
    require: Vec<String>,
    /// The number of cases, of which the corpus gives up to half
    #[arg(long, value_name = "N", default_value = "1000")]
    cases: u64,
    /// Chooses the generated cases
    #[arg(long, value_name = "S", default_value = "0")]
    seed: u64,
    /// Run only every N-th case, from the I-th
    #[arg(long, value_name = "I/N", default_value = "1/1")]
    shard: Shard,
    /// The time for one answer, the start of the command included
    #[arg(long, value_name = "SECONDS", default_value = "60", value_parser = seconds)]
    timeout: Duration,
    /// Stop after this many failures
    #[arg(long, value_name = "N", default_value = "10")]
    max_failures: NonZeroUsize,
    /// The folder in which failures are saved
    #[arg(long, value_name = "DIR", default_value = "conform-failures")]
    out: PathBuf,
    /// Also write the result of each case as JUnit XML
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,
    /// The implementation to test, with its arguments
    #[arg(last = true, required = true)]
    command: Vec<OsString>,
}

impl Arguments {
    pub fn run(&self, session: &mut Session) -> Result<()> {
        let mut options = conform::Options::default();
        (options.command, options.fields, options.require) =
            (self.command.clone(), self.field.clone(), self.require.clone());
        (options.weights, options.form, options.riemann_roch) = (self.weights, self.form, self.riemann_roch);
        (options.cases, options.seed, options.shard) = (self.cases, self.seed, self.shard);
        (options.timeout, options.max_failures, options.out) =
            (self.timeout, self.max_failures, self.out.clone());
        (options.limits, options.adopt_orphans) = (session.settings.limits, true);
        let (control, progress) = (catch_interruptions()?, progress_bar(self.shard.share_of(self.cases)));
        let observe = &mut |record: &conform::Record| {
            progress.inc(1);
            if let Some((answer, text)) = record.to_answer().zip(record.to_text()) {
                progress.suspend(|| show(session, answer, &(text + "\n")));
            }
            if session.is_abandoned() {
                control.cancel();
            }
        };
        let report = control.run(|| conform::run(&options, observe));
        progress.finish_and_clear();
        let report = report??;
        session.raise_exit(report.exit_code());
        show(session, report.to_answer(), &report.to_text());
        self.junit.iter().try_for_each(|path| report.save_junit(path))
    }
}

/// It is drawn only on a terminal.
fn progress_bar(cases: u64) -> ProgressBar {
    let style = ProgressStyle::with_template("{spinner} {bar:40} {pos}/{len} cases, {elapsed}");
    let progress = ProgressBar::new(cases).with_style(style.expect("the template is valid"));
    progress.enable_steady_tick(Duration::from_millis(200));
    progress
}

fn show(session: &Session, answer: Answer, text: &str) {
    if session.wants_json() {
        session.emit(None, Ok(answer));
    } else {
        session.write(|output| output.write_all(text.as_bytes()));
    }
}
