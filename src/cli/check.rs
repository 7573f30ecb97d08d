//! `polylat check`.

use std::path::PathBuf;

use super::arguments::{flag, one_of};
use super::batch::Screen;
use super::curve::CurveFlags;
use super::{InputFlags, Session};
use crate::answer::Form;
use crate::check::{Case, IdleFlags};
use crate::error::{Error, Result};
use crate::problem::{Input, Settings};

const REFUTED: u8 = 1;

const EXAMPLES: &str = r#"Examples:
  polylat check lattice.json claim.json
  polylat check matrix.txt printed-result.txt --field 'GF(7)' --weights=0,1,2 --form popov --show
  polylat check basis.txt --field 'GF(13)' --curve 'y^2 = x^3 + x' --divisor '3*Infinity'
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
    #[arg(long, value_parser = one_of(&Form::ALL, Form::name))]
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
        session.outlives_reader = true;
        let judge = |case: Case, settings: &Settings| {
            let verdict = case.verdict(settings)?;
            let mut answer = if self.show { case.reading(settings)? } else { Default::default() };
            answer.extend(verdict.to_answer());
            session.raise_exit(if verdict.is_accepted() { 0 } else { REFUTED });
            Ok(answer)
        };
        let idle = &mut IdleFlags::new(&session.settings);
        let checked = match &self.claim {
            Some(claim) => session
                .answer_pairs([&self.problem, claim], idle, |pair, settings| judge(pair.into(), settings)),
            None => session.answer_all(&self.problem, idle, |input, settings| {
                judge(Case::of_one(input, settings)?, settings)
            }),
        };
        if checked? == 0 { Err(Error::limit("nothing was checked: a file is empty")) } else { Ok(()) }
    }
}

/// A flag is an error if it applies to no input.
impl Screen for IdleFlags {
    fn look_at(&mut self, inputs: &[&Input], settings: &Settings) {
        let case = match *inputs {
            _ if self.is_empty() => None,
            [problem, claim] => Some([problem.clone(), claim.clone()].into()),
            _ => inputs.first().and_then(|&input| Case::of_one(input.clone(), settings).ok()),
        };
        case.into_iter().for_each(|case| self.see(&case, settings));
    }

    fn objection(&self) -> Result<()> {
        self.refuse()
    }
}
