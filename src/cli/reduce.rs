//! `polylat reduce`.

use std::path::PathBuf;

use super::arguments::{flag, one_of};
use super::{InputFlags, Session};
use crate::answer::{self, Form, ReduceOptions};
use crate::error::Result;

const EXAMPLES: &str = r#"Examples:
  polylat reduce lattice.json
  polylat reduce lattice.json --form popov --transform --verify --json
  polylat reduce matrix.txt --field 'GF(7)' --weights=-1/2,0,3 --radius 4
  echo '{"field": "QQ", "rows": [["2*t + 1", "1"], ["t^7 + 2", "2*t^6"]]}' | polylat reduce - --trace"#;

/// Find a reduced basis and the successive minima of a lattice
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    /// A JSON object, many of them one a line, or a printed matrix; - is standard input
    file: PathBuf,
    /// The kind of basis
    #[arg(long, default_value = "reduced", value_parser = one_of(&Form::ALL, Form::name))]
    form: Form,
    /// Also print a polynomial matrix with transform * rows = basis
    #[arg(long)]
    transform: bool,
    /// Also print the dimension and a basis of the vectors of norm at most R
    #[arg(long, value_name = "R", allow_hyphen_values = true)]
    radius: Option<String>,
    /// Check the answer, as `check` would, before printing it
    #[arg(long)]
    verify: bool,
    /// Also print the paper's steps, with their leading matrices and the defect. The oracle takes them
    #[arg(long)]
    trace: bool,
    #[command(flatten)]
    input: InputFlags,
}

impl Arguments {
    pub fn run(&self, session: &mut Session) -> Result<()> {
        self.input.apply(session);
        session.settings.flags.radius = flag("--radius", &self.radius);
        let Self { form, transform, verify, trace, .. } = *self;
        let options = ReduceOptions { form, transform, verify, trace };
        session.answer_each(&self.file, |input, settings| answer::reduce(input, &options, settings))
    }
}
