//! `polylat curve`, and the input of the commands on curves.

use std::path::PathBuf;

use polylat::Result;
use polylat::command::{self, Answer, Input, Settings, Source};

use super::arguments::flag;
use super::{Session, Timeout};

const EXAMPLES: &str = r#"Examples:
  polylat curve --field QQ --curve 'y^2 = x^3 + x^2' --over x --over 'x - 3'
  polylat curve --field 'GF(9)' --curve 'y^3 + y = x^4' --degree 1
  polylat curve --field 'GF(7)' --curve 'y^3 = x^4 + 1' --divisor 'div(y)' --json

Places print as Place(p, g), which reads back in a divisor. A divisor that is given is shown as a sum of places."#;

/// Show the genus, the constant field, the integral bases and the places of a curve
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    #[command(flatten)]
    input: CurveInput,
    /// List the places over this irreducible polynomial in x; may be repeated
    #[arg(long, value_name = "PRIME", allow_hyphen_values = true)]
    over: Vec<String>,
    /// List the places of this degree, over a finite field; may be repeated
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    degree: Vec<u32>,
}

impl Arguments {
    pub fn run(&self, session: &mut Session) -> Result<()> {
        let flags = &mut session.settings.flags;
        flags.over = self.over.iter().map(|prime| Source::new("--over", prime.as_str())).collect();
        flags.degree = self.degree.iter().map(|degree| *degree as usize).collect();
        self.input.answer(session, command::curve)
    }
}

/// A file, or flags alone. Flags take the place of a file's keys.
#[derive(clap::Args)]
pub(super) struct CurveInput {
    /// A JSON object, or many of them one a line; - is standard input. Leave it out to give flags alone
    #[arg(required_unless_present = "curve")]
    file: Option<PathBuf>,
    /// The field of constants, such as QQ, 'GF(7)', 'GF(9)' or 'QQ[a]/(a^2 - 2)'
    #[arg(long)]
    field: Option<String>,
    #[command(flatten)]
    flags: CurveFlags,
    #[command(flatten)]
    timeout: Timeout,
}

impl CurveInput {
    pub fn answer(
        &self,
        session: &mut Session,
        answer: fn(Option<&Input>, &Settings) -> Result<Answer>,
    ) -> Result<()> {
        session.settings.flags.field = flag("--field", &self.field);
        self.flags.apply(session);
        self.timeout.apply(session);
        let Some(file) = &self.file else {
            session.show_progress();
            session.emit(None, answer(None, &session.settings));
            return Ok(());
        };
        session.answer_each(file, |input, settings| answer(Some(input), settings))
    }
}

#[derive(clap::Args)]
pub(super) struct CurveFlags {
    /// A polynomial or an equation in x and y, irreducible and separable in y
    #[arg(long, value_name = "EQUATION", allow_hyphen_values = true)]
    curve: Option<String>,
    /// A divisor on the curve, such as '3*Infinity - Point(0, 1)' [default: 0]
    #[arg(long, allow_hyphen_values = true)]
    divisor: Option<String>,
    /// Other names for the curve's x and y
    #[arg(long, value_name = "X,Y")]
    variables: Option<String>,
}

impl CurveFlags {
    pub fn apply(&self, session: &mut Session) {
        let flags = &mut session.settings.flags;
        flags.curve = flag("--curve", &self.curve);
        flags.divisor = flag("--divisor", &self.divisor);
        flags.variables = flag("--variables", &self.variables);
    }
}
