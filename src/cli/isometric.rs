//! `polylat isometric`.

use std::path::PathBuf;

use polylat::Result;
use polylat::command::{self};

use super::{InputFlags, Session, bad_call};

const EXAMPLES: &str = "Examples:
  polylat isometric first.json second.json
  polylat isometric pairs.jsonl --spaces --json";

/// Decide whether two lattices, or two normed spaces, are isometric, and give the isometry
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    /// A lattice as for `reduce`, or with no SECOND objects {"first": ..., "second": ...}
    first: PathBuf,
    /// The other lattice
    second: Option<PathBuf>,
    /// Compare the spaces that the rows span over k(t). An object with no `rows` is the whole space
    #[arg(long)]
    spaces: bool,
    #[command(flatten)]
    input: InputFlags,
}

impl Arguments {
    pub fn run(&self, session: &mut Session) -> Result<()> {
        self.input.apply(session);
        session.settings.flags.spaces = self.spaces;
        let Some(second) = &self.second else {
            return session.answer_each(&self.first, |input, settings| {
                let [first, second] = input.pair(["first", "second"])?;
                command::isometric(&first, &second, settings)
            });
        };
        match session.answer_pairs([&self.first, second], None, &command::isometric)? {
            0 => Err(bad_call("a file is empty")),
            _ => Ok(()),
        }
    }
}
