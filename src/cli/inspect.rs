//! `polylat inspect`.

use std::path::PathBuf;

use polylat::Result;
use polylat::command::{self};

use super::{InputFlags, Session};

const EXAMPLES: &str = "Examples:
  polylat inspect lattice.json
  polylat inspect matrix.txt --field QQ --weights=-1/2,0 --json";

/// Show the norms, the defect and the other invariants of the rows as given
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
        session.answer_each(&self.file, command::inspect)
    }
}
