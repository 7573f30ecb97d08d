//! The flags that several subcommands share.

use std::num::NonZeroUsize;
use std::time::Duration;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use polylat::command::{Settings, Source};
use polylat::{Engine, Form, Method, Result};

use super::{Session, bad_call};

#[derive(clap::Args)]
#[command(next_help_heading = "Options of every command")]
pub(super) struct GlobalFlags {
    /// Print one JSON object a line
    #[arg(long, global = true)]
    pub json: bool,
    /// Change a limit: file, nesting, degree, entries, memory, digits, field or output
    #[arg(long, global = true, value_name = "NAME=N")]
    limit: Vec<String>,
    /// The number of threads [default: one for each core]
    #[arg(long, global = true, value_name = "N")]
    threads: Option<NonZeroUsize>,
}

impl GlobalFlags {
    pub fn apply(&self, settings: &mut Settings) -> Result<()> {
        for assignment in &self.limit {
            settings.set_limit(assignment)?;
        }
        let Some(threads) = self.threads else { return Ok(()) };
        let pool =
            rayon::ThreadPoolBuilder::new().num_threads(threads.get()).use_current_thread().build_global();
        pool.map_err(|error| bad_call(format!("cannot start {threads} threads: {error}")))
    }
}

/// The flags that complete a file which holds only a matrix. They take the place of an object's keys.
#[derive(clap::Args)]
pub(super) struct InputFlags {
    /// The field of constants, such as QQ, 'GF(7)', 'GF(9)' or 'QQ[a]/(a^2 - 2)'
    #[arg(long)]
    field: Option<String>,
    /// A rational weight for each coordinate of the vectors [default: zeros]
    #[arg(long, value_name = "W1,W2,...", allow_hyphen_values = true)]
    weights: Option<String>,
    /// Another name for --weights
    #[arg(long, value_name = "W1,W2,...", allow_hyphen_values = true, conflicts_with = "weights")]
    shifts: Option<String>,
    /// The name of the variable [default: the one that the entries use, else t]
    #[arg(long, value_name = "NAME")]
    variable: Option<String>,
    /// Take the columns of the matrix as the vectors
    #[arg(long)]
    columns: bool,
    #[command(flatten)]
    engine: EngineFlag,
    #[command(flatten)]
    timeout: Timeout,
}

impl InputFlags {
    pub fn apply(&self, session: &mut Session) {
        let flags = &mut session.settings.flags;
        flags.field = flag("--field", &self.field);
        flags.weights = flag("--weights", &self.weights).or_else(|| flag("--shifts", &self.shifts));
        flags.variable = flag("--variable", &self.variable);
        flags.columns = self.columns;
        self.engine.apply(session);
        self.timeout.apply(session);
    }
}

/// The flags of the commands that answer with a basis.
#[derive(clap::Args)]
pub(super) struct BasisFlags {
    /// The kind of basis [default: reduced]
    #[arg(long, value_parser = one_of(Form::ALL, Form::name))]
    form: Option<Form>,
    /// Also print the dimension and a basis of the vectors of norm at most R
    #[arg(long, value_name = "R", allow_hyphen_values = true)]
    radius: Option<String>,
    /// Check the answer, as `check` would, before printing it
    #[arg(long)]
    verify: bool,
    /// How the optimised path reduces. A method that does not apply leaves the work to steps
    #[arg(long, default_value = "auto", value_parser = one_of(Method::ALL, Method::name))]
    method: Method,
}

impl BasisFlags {
    /// The engine is chosen already.
    pub fn apply(&self, session: &mut Session) -> Result<()> {
        if self.method != Method::Auto && session.settings.engine == Engine::Oracle {
            let error = bad_call("--method applies to the optimised path, and not to --engine oracle");
            return Err(error.with_help("drop --method"));
        }
        session.settings.flags.radius = flag("--radius", &self.radius);
        session.settings.method = self.method;
        session.settings.flags.form = self.form;
        session.settings.flags.verify = self.verify;
        Ok(())
    }
}

/// The value of a flag, as a source that messages can point into.
pub(super) fn flag(name: &str, value: &Option<String>) -> Option<Source> {
    value.as_deref().map(|value| Source::new(name, value))
}

/// Parses the name of one of some values, which keeps clap's traits off public types.
pub(super) fn one_of<T: Copy + Send + Sync + 'static>(
    values: &'static [T],
    name: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> {
    one_of_described(values, move |value| PossibleValue::new(name(value)))
}

/// Likewise for values that have a line of help.
pub(super) fn one_of_described<T: Copy + Send + Sync + 'static>(
    values: &'static [T],
    describe: impl Fn(T) -> PossibleValue + Clone + Send + Sync + 'static,
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(values.iter().map(|&value| describe(value))).map(move |given| {
        *values
            .iter()
            .find(|&&value| describe(value).get_name() == given)
            .expect("only the listed names are admitted")
    })
}

#[derive(clap::Args)]
pub(super) struct EngineFlag {
    /// The implementation to use. With auto the optimised path answers, and the oracle judges what fits its budget
    #[arg(long, default_value = "auto", value_parser = one_of(Engine::ALL, Engine::name))]
    engine: Engine,
}

impl EngineFlag {
    pub fn apply(&self, session: &mut Session) {
        session.settings.engine = self.engine;
    }
}

#[derive(clap::Args)]
pub(super) struct Timeout {
    /// Give up after this long, with exit code 3
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,
}

impl Timeout {
    pub fn apply(&self, session: &Session) {
        if let Some(timeout) = self.timeout {
            session.end_after(timeout);
        }
    }
}

/// Parses a positive time.
pub(super) fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse::<f64>().ok().filter(|&seconds| seconds > 0.0);
    let seconds = seconds.ok_or("expected a positive number of seconds")?;
    Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
}
