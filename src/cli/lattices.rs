//! The arguments of the commands that answer about a lattice.

use std::path::PathBuf;

use polylat::{Method, Result, command};

use super::arguments::{BasisFlags, flag};
use super::output::OutputFlag;
use super::{InputFlags, Session, bad_call};

/// Find a reduced basis and the successive minima of a lattice
#[derive(clap::Args)]
#[command(after_help = r#"Examples:
  polylat reduce lattice.json
  polylat reduce lattice.json --form popov --transform --verify --json
  polylat reduce matrix.txt --field 'GF(7)' --weights=-1/2,0,3 --radius 4
  polylat reduce matrix.txt --field QQ --output sage
  echo '{"field": "QQ", "rows": [["2*t + 1", "1"], ["t^7 + 2", "2*t^6"]]}' | polylat reduce - --trace"#)]
pub(super) struct Reduce {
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

impl Reduce {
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

/// Show the norms, the defect and the other invariants of the rows as given
#[derive(clap::Args)]
#[command(after_help = "Examples:
  polylat inspect lattice.json
  polylat inspect matrix.txt --field QQ --weights=-1/2,0 --json")]
pub(super) struct Inspect {
    /// A JSON object, many of them one a line, or a printed matrix; - is standard input
    file: PathBuf,
    #[command(flatten)]
    input: InputFlags,
}

impl Inspect {
    pub fn run(&self, session: &mut Session) -> Result<()> {
        self.input.apply(session);
        session.answer_each(&self.file, command::inspect)
    }
}

/// Find a shortest nonzero vector of a lattice
#[derive(clap::Args)]
#[command(after_help = "Examples:
  polylat shortest lattice.json
  polylat shortest matrix.txt --field QQ --weights=-1/2,0 --json")]
pub(super) struct Shortest {
    /// A JSON object, many of them one a line, or a printed matrix; - is standard input
    file: PathBuf,
    #[command(flatten)]
    input: InputFlags,
}

impl Shortest {
    pub fn run(&self, session: &mut Session) -> Result<()> {
        self.input.apply(session);
        session.answer_each(&self.file, command::shortest)
    }
}

/// Find a lattice vector closest to a target, with its coordinates, and so decide membership
#[derive(clap::Args)]
#[command(after_help = "Examples:
  polylat closest lattice.json --target 't^5, 1/(t + 1), 0'
  polylat closest lattices-with-targets.jsonl --json")]
pub(super) struct Closest {
    /// A lattice as for `reduce`, which may have the key `target`; - is standard input
    file: PathBuf,
    /// The target, with an entry for each column
    #[arg(long, value_name = "E1,E2,...", allow_hyphen_values = true)]
    target: Option<String>,
    /// Check the answer before printing it, and add the verdict as `verification`
    #[arg(long)]
    verify: bool,
    #[command(flatten)]
    input: InputFlags,
}

impl Closest {
    pub fn run(&self, session: &mut Session) -> Result<()> {
        self.input.apply(session);
        session.settings.flags.target = flag("--target", &self.target);
        session.settings.flags.verify = self.verify;
        session.answer_each(&self.file, command::closest)
    }
}

/// Decide whether two lattices, or two normed spaces, are isometric, and give the isometry
#[derive(clap::Args)]
#[command(after_help = "Examples:
  polylat isometric first.json second.json
  polylat isometric pairs.jsonl --spaces --json")]
pub(super) struct Isometric {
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

impl Isometric {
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

/// Find a reduced basis of the polynomial vectors v with v * rows = 0 modulo t^order
#[derive(clap::Args)]
#[command(after_help = r#"Examples:
  polylat approximant series.json --form popov
  echo '[["1/(1 - t - t^2)"], ["-1"]]' | polylat approximant - --field QQ --order 8"#)]
pub(super) struct Approximant {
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

impl Approximant {
    pub fn run(&self, session: &mut Session) -> Result<()> {
        self.input.apply(session);
        session.settings.flags.order = flag("--order", &self.order);
        self.basis.apply(session)?;
        session.answer_each(&self.file, command::approximant)
    }
}

/// Find a reduced basis of the polynomial vectors v with v * rows = 0
#[derive(clap::Args)]
#[command(after_help = r#"Examples:
  polylat kernel matrix.json --form popov
  echo '[["t^2"], ["t + 1"]]' | polylat kernel - --field 'GF(7)' --weights=0,1/2"#)]
pub(super) struct Kernel {
    /// A matrix as for `reduce`, with a weight for each row
    file: PathBuf,
    #[command(flatten)]
    basis: BasisFlags,
    #[command(flatten)]
    input: InputFlags,
}

impl Kernel {
    pub fn run(&self, session: &mut Session) -> Result<()> {
        self.input.apply(session);
        self.basis.apply(session)?;
        session.answer_each(&self.file, command::kernel)
    }
}
