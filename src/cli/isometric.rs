//! `polylat isometric`.

use std::path::PathBuf;

use super::{InputFlags, Session};
use crate::answer;
use crate::error::{Error, Result};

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
        let Some(second) = &self.second else {
            return session.answer_each(&self.first, |input, settings| {
                answer::isometric(input.pair(["first", "second"])?, self.spaces, settings)
            });
        };
        let files = [self.first.as_path(), second];
        match session
            .answer_pairs(files, &mut (), |pair, settings| answer::isometric(pair, self.spaces, settings))?
        {
            0 => Err(Error::input("a file is empty")),
            _ => Ok(()),
        }
    }
}
