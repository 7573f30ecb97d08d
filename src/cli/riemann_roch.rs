//! `polylat riemann-roch`.

use polylat::Result;
use polylat::command;

use super::curve::CurveInput;
use super::output::OutputFlag;
use super::{EngineFlag, Session};

const EXAMPLES: &str = r#"Examples:
  polylat riemann-roch --field 'GF(13)' --curve 'y^2 = x^3 + x' --divisor '3*Infinity + Point(0, 0)'
  polylat riemann-roch --field QQ --curve 'y^3 + x^3*y + x' --divisor Canonical --verify
  polylat riemann-roch divisors.jsonl --json

A divisor is 0, or a sum of integer multiples of:
  zeros(f, g, ...)  the common zeros of the functions, each with its least multiplicity
  poles(f), div(f)  the poles of a function, and its zeros less its poles
  Place(f, g, ...)  the common zeros, which must be one place, once
  Point(a, b)       the one place where x = a and y = b
  Infinity          the one place over 1/x
  Canonical         the divisor of dx"#;

/// Find the Riemann-Roch space and the successive minima of a divisor on a curve
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    #[command(flatten)]
    input: CurveInput,
    /// Check the answer, as `check` would, before printing it
    #[arg(long)]
    verify: bool,
    #[command(flatten)]
    output: OutputFlag,
    #[command(flatten)]
    engine: EngineFlag,
}

impl Arguments {
    pub fn run(&self, session: &mut Session) -> Result<()> {
        self.engine.apply(session);
        self.output.apply(session)?;
        session.settings.flags.verify = self.verify;
        self.input.answer(session, command::riemann_roch)
    }
}
