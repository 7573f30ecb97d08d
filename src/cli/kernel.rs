//! `polylat kernel`.

use std::path::PathBuf;

use polylat::Result;
use polylat::command::{self};

use super::arguments::BasisFlags;
use super::{InputFlags, Session};

const EXAMPLES: &str = r#"Examples:
  polylat kernel matrix.json --form popov
  echo '[["t^2"], ["t + 1"]]' | polylat kernel - --field 'GF(7)' --weights=0,1/2"#;

/// Find a reduced basis of the polynomial vectors v with v * rows = 0
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    /// A matrix as for `reduce`, with a weight for each row
    file: PathBuf,
    #[command(flatten)]
    basis: BasisFlags,
    #[command(flatten)]
    input: InputFlags,
}

impl Arguments {
    pub fn run(&self, session: &mut Session) -> Result<()> {
        self.input.apply(session);
        self.basis.apply(session)?;
        session.answer_each(&self.file, command::kernel)
    }
}
