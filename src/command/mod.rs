//! The commands of `polylat`, as calls from text to JSON.
//!
//! Each takes one [`Input`] and the [`Settings`] that the flags would give, and returns the object that `--json`
//! prints. It reads all that the command reads, and answers on either engine. For mathematics in a program, the
//! methods of [`Lattice`](crate::Lattice) and [`Curve`](crate::Curve) are the shorter way.
//!
//! ```
//! use polylat::command::{self, Input, Settings, Source};
//! use polylat::{Engine, Form};
//!
//! let mut settings = Settings::on(Engine::Oracle);
//! settings.flags.field = Some(Source::new("--field", "GF(7)"));
//! settings.flags.form = Some(Form::Popov);
//!
//! let source = Source::new("matrix.txt", "[t^2 - 1]\n[2*t + 2]");
//! let answer = command::reduce(&Input::single(&source, &settings.limits)?, &settings)?;
//! assert_eq!(answer["basis"][0][0], "t + 1");
//! # Ok::<(), polylat::Error>(())
//! ```

mod closest;
mod curve;
#[cfg(test)]
mod curve_tests;
mod inspect;
mod isometric;
mod reduce;
mod solver;

pub use closest::{closest, shortest};
pub use curve::{curve, riemann_roch};
pub use inspect::inspect;
pub use isometric::isometric;
pub use reduce::{approximant, kernel, reduce};
use solver::Solver;

use crate::check::Case;
pub use crate::check::IdleFlags;
use crate::control::{Error, ErrorKind, Result};
pub use crate::control::{confine_memory, guarded, save, silence_panics};
pub use crate::text::answer::Answer;
pub use crate::text::script::System;
pub use crate::text::{Flags, Input, Settings, Source, write_readable};

/// `polylat check`: the key `verdict` is `accepted` or `rejected`. An error means that nothing was verified.
///
/// Without a `claim`, the input is an object that holds a `problem` and a `claim`, and as a certificate also
/// `evidence`. Or else it is a claim about the curve that the flags give.
pub fn check(input: &Input, claim: Option<&Input>, settings: &Settings) -> Result<Answer> {
    let case = Case::new(input, claim, settings)?;
    let verdict = case.verdict(settings)?;
    let mut answer = if settings.flags.show { case.reading(settings)? } else { Answer::new() };
    answer.extend(verdict.to_answer());
    if settings.flags.certificate
        && verdict.is_accepted()
        && let Some(text) = case.certificate(settings)?
    {
        require_valid(&text, settings)?;
        answer.insert("certificate".into(), text.into());
    }
    Ok(answer)
}

/// A certificate is given out only once it has been read back and accepted.
fn require_valid(certificate: &str, settings: &Settings) -> Result<()> {
    let (source, plain) = (
        Source::new("the certificate", certificate),
        Settings { limits: settings.limits, ..Settings::default() },
    );
    match Case::new(&Input::single(&source, &plain.limits)?, None, &plain)?.verdict(&plain) {
        Err(error) if error.kind() == ErrorKind::Input => Err(Error::bug(error.message())),
        verdict => verdict?.into_verification().map(drop),
    }
}
