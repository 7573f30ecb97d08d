//! `polylat reduce`.

use std::path::PathBuf;

use polylat::command::{self};
use polylat::{Method, Result};

use super::arguments::BasisFlags;
use super::output::OutputFlag;
use super::{InputFlags, Session, bad_call};

const EXAMPLES: &str = r#"Examples:
  polylat reduce lattice.json
  polylat reduce lattice.json --form popov --transform --verify --json
  polylat reduce matrix.txt --field 'GF(7)' --weights=-1/2,0,3 --radius 4
  polylat reduce matrix.txt --field QQ --output sage
  echo '{"field": "QQ", "rows": [["2*t + 1", "1"], ["t^7 + 2", "2*t^6"]]}' | polylat reduce - --trace"#;

/// Find a reduced basis and the successive minima of a lattice
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    /// A JSON object, many of them one a line, or a printed matrix; - is standard input
    file: PathBuf,
    #[command(flatten)]
    basis: BasisFlags,
    /// Also print a polynomial matrix with transform * rows = basis
    #[arg(long)]
    transform: bool,
    /// Also print the paper's steps, with their leading matrices and the defect. The oracle takes them
    #[arg(long, conflicts_with = "output")]
    trace: bool,
    #[command(flatten)]
    output: OutputFlag,
    #[command(flatten)]
    input: InputFlags,
}

impl Arguments {
    pub fn run(&self, session: &mut Session) -> Result<()> {
        self.input.apply(session);
        self.basis.apply(session)?;
        (session.settings.flags.transform, session.settings.flags.trace) = (self.transform, self.trace);
        if self.trace && session.settings.method != Method::Auto {
            let error = bad_call("--method applies to the optimised path, but --trace has the oracle answer");
            return Err(error.with_help("drop --method"));
        }
        self.output.apply(session)?;
        session.answer_each(&self.file, command::reduce)
    }
}
