//! `polylat shortest`.

use std::path::PathBuf;

use polylat::Result;
use polylat::command::{self};

use super::{InputFlags, Session};

const EXAMPLES: &str = "Examples:
  polylat shortest lattice.json
  polylat shortest matrix.txt --field QQ --weights=-1/2,0 --json";

/// Find a shortest nonzero vector of a lattice
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    /// A JSON object, many of them one a line, or a printed matrix; - is standard input
    file: PathBuf,
    #[command(flatten)]
    input: InputFlags,
}

impl Arguments {
    pub fn run(&self, session: &mut Session) -> Result<()> {
        self.input.apply(session);
        session.answer_each(&self.file, command::shortest)
    }
}
