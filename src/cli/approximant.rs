//! `polylat approximant`.

use std::path::PathBuf;

use polylat::Result;
use polylat::command::{self};

use super::arguments::{BasisFlags, flag};
use super::{InputFlags, Session};

const EXAMPLES: &str = r#"Examples:
  polylat approximant series.json --form popov
  echo '[["1/(1 - t - t^2)"], ["-1"]]' | polylat approximant - --field QQ --order 8"#;

/// Find a reduced basis of the polynomial vectors v with v * rows = 0 modulo t^order
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    /// A matrix as for `reduce`, with a weight for each row, and perhaps the key `order`
    file: PathBuf,
    /// The order, or one for each column
    #[arg(long, value_name = "N1,N2,...")]
    order: Option<String>,
    #[command(flatten)]
    basis: BasisFlags,
    #[command(flatten)]
    input: InputFlags,
}

impl Arguments {
    pub fn run(&self, session: &mut Session) -> Result<()> {
        self.input.apply(session);
        session.settings.flags.order = flag("--order", &self.order);
        self.basis.apply(session)?;
        session.answer_each(&self.file, command::approximant)
    }
}
