//! `polylat closest`.

use std::path::PathBuf;

use polylat::Result;
use polylat::command::{self};

use super::arguments::flag;
use super::{InputFlags, Session};

const EXAMPLES: &str = "Examples:
  polylat closest lattice.json --target 't^5, 1/(t + 1), 0'
  polylat closest lattices-with-targets.jsonl --json";

/// Find a lattice vector closest to a target, with its coordinates, and so decide membership
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    /// A lattice as for `reduce`, which may have the key `target`; - is standard input
    file: PathBuf,
    /// The target, with an entry for each column
    #[arg(long, value_name = "E1,E2,...", allow_hyphen_values = true)]
    target: Option<String>,
    #[command(flatten)]
    input: InputFlags,
}

impl Arguments {
    pub fn run(&self, session: &mut Session) -> Result<()> {
        self.input.apply(session);
        session.settings.flags.target = flag("--target", &self.target);
        session.answer_each(&self.file, command::closest)
    }
}
