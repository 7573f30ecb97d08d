//! `polylat check`.

use std::cell::RefCell;
use std::path::PathBuf;

use polylat::command::{self, IdleFlags, Input, Settings};
use polylat::{Error, ErrorKind, Form, Result};
use serde_json::Value;

use super::arguments::{flag, one_of};
use super::curve::CurveFlags;
use super::{InputFlags, Session};

const REFUTED: u8 = 1;

const EXAMPLES: &str = r#"Examples:
  polylat check lattice.json claim.json
  polylat check matrix.txt printed-result.txt --field 'GF(7)' --weights=0,1,2 --form popov --show
  polylat check basis.txt --field 'GF(13)' --curve 'y^2 = x^3 + x' --divisor '3*Infinity'
  polylat check lattice.json claim.json --certificate certificate.json
  polylat check pairs.jsonl --engine oracle --json

Exit code 0 means that everything was verified, and 1 that a claim was refuted."#;

/// Verify a claimed answer, or refute it with a witness for each reason
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    /// The problem, or with no CLAIM objects {"problem": ..., "claim": ...}, or with --curve the claim; - is standard input
    problem: PathBuf,
    /// A printed matrix, or an object with `basis` and any other keys of an answer
    claim: Option<PathBuf>,
    /// What the claim says that it is [default: what its key `form` or its call says, else reduced]
    #[arg(long, value_parser = one_of(Form::ALL, Form::name))]
    form: Option<Form>,
    /// Also print the problem and the claim as they were read, in canonical form
    #[arg(long)]
    show: bool,
    /// The radius of a claimed `ball` and `dimension`, if the claim does not give it
    #[arg(long, value_name = "R", allow_hyphen_values = true)]
    radius: Option<String>,
    /// The claim is a basis of the approximants of the problem's matrix, to this order
    #[arg(long, value_name = "N1,N2,...")]
    order: Option<String>,
    /// The claim is a basis of the left kernel of the problem's matrix
    #[arg(long)]
    kernel: bool,
    /// The claim is what `closest` answers for this target, if the problem does not give it
    #[arg(long, value_name = "E1,E2,...", allow_hyphen_values = true)]
    target: Option<String>,
    /// Save an accepted basis of a lattice with its problem and its evidence, which `check FILE` reads back
    #[arg(long, value_name = "FILE")]
    certificate: Option<PathBuf>,
    #[command(flatten)]
    input: InputFlags,
    #[command(flatten)]
    curve: CurveFlags,
}

impl Arguments {
    pub fn run(&self, session: &mut Session) -> Result<()> {
        self.input.apply(session);
        self.curve.apply(session);
        session.settings.flags.radius = flag("--radius", &self.radius);
        session.settings.flags.order = flag("--order", &self.order);
        session.settings.flags.kernel = self.kernel;
        session.settings.flags.form = self.form;
        session.settings.flags.show = self.show;
        session.settings.flags.target = flag("--target", &self.target);
        session.settings.flags.certificate = self.certificate.is_some();
        session.outlives_reader = true;
        let certificates = RefCell::new(String::new());
        let judge = |input: &Input, claim: Option<&Input>, settings: &Settings| {
            let mut answer = command::check(input, claim, settings)?;
            if let Some(Value::String(certificate)) = answer.shift_remove("certificate") {
                certificates.borrow_mut().extend([certificate.as_str(), "\n"]);
            }
            session.raise_exit(if answer["verdict"] == "accepted" { 0 } else { REFUTED });
            Ok(answer)
        };
        let idle = Some(IdleFlags::new(&session.settings));
        let checked = match &self.claim {
            Some(claim) => session.answer_pairs([&self.problem, claim], idle, &|problem, claim, settings| {
                judge(problem, Some(claim), settings)
            }),
            None => session.answer_all(&self.problem, idle, &|input, settings| judge(input, None, settings)),
        };
        if checked? == 0 {
            return Err(Error::new(ErrorKind::Limit, "nothing was checked: a file is empty"));
        }
        let (path, text) = (self.certificate.as_ref(), certificates.into_inner());
        path.filter(|_| !text.is_empty()).map_or(Ok(()), |path| command::save(path, &text))
    }
}
