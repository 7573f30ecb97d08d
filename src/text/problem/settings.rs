//! What a call says beside its input.

use crate::control::{Engine, Limits, Result, quote};
use crate::lattice::{Form, Method};
use crate::text::script::System;
use crate::text::{Source, read_rational};

/// What a call of a command says beside its input. The default is a call with no flag.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Settings {
    /// `--limit`.
    pub limits: Limits,
    /// `--engine`.
    pub engine: Engine,
    /// `--method`.
    pub method: Method,
    /// The other flags.
    pub flags: Flags,
}

impl Settings {
    /// The default, but for the engine.
    pub fn on(engine: Engine) -> Self {
        Self { engine, ..Self::default() }
    }

    /// Changes a limit as `--limit` does, by a text such as `degree=1e8`.
    pub fn set_limit(&mut self, assignment: &str) -> Result<()> {
        let limits = &mut self.limits;
        let source = Source::new("--limit", assignment);
        let text = source.text();
        let malformed =
            || text.error(format!("expected a limit such as degree=1e8, found {}", quote(assignment)));
        let (name, bound) = text.as_str().split_once('=').ok_or_else(malformed)?;
        let bound = read_rational(&text.part(bound), &Limits::default())?;
        let bound = u64::try_from(bound.numerator()).ok().filter(|_| bound.is_int()).ok_or_else(malformed)?;
        limits.set(name.trim(), bound).map_err(|error| text.part(name).locate(error))
    }
}

/// The flags of the commands, each under its own name. A text takes the place of the input's key of that name.
///
/// A command reads those that it has on the command line, and passes over the others.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Flags {
    /// The field of constants.
    pub field: Option<Source>,
    /// A list of weights.
    pub weights: Option<Source>,
    /// The name of the variable.
    pub variable: Option<Source>,
    /// Whether the vectors are the columns of the matrix.
    pub columns: bool,
    /// The kind of basis that is asked for, or that a claim is said to be.
    pub form: Option<Form>,
    /// The radius of a ball.
    pub radius: Option<Source>,
    /// The list of the entries of the target of `closest`.
    pub target: Option<Source>,
    /// The order of approximants, or a list with one for each column.
    pub order: Option<Source>,
    /// Whether `check` judges a basis of the left kernel of the matrix.
    pub kernel: bool,
    /// Whether `reduce` answers with the transform too.
    pub transform: bool,
    /// Whether it answers with the paper's steps too.
    pub trace: bool,
    /// Whether an answer is checked before it is given.
    pub verify: bool,
    /// Whether `check` also answers with the problem and the claim as they were read.
    pub show: bool,
    /// Whether `check` also answers with the key `certificate`, a text, when it accepts a basis of a lattice.
    pub certificate: bool,
    /// Whether `isometric` compares the spaces that the rows span.
    pub spaces: bool,
    /// The system for which `reduce` and `riemann-roch` write. The answer is then the one key `script`.
    pub output: Option<System>,
    /// The equation of a curve.
    pub curve: Option<Source>,
    /// A divisor on it.
    pub divisor: Option<Source>,
    /// The list of its two variables.
    pub variables: Option<Source>,
    /// The primes over which `curve` lists the places.
    pub over: Vec<Source>,
    /// The degrees of which it lists them.
    pub degree: Vec<usize>,
}
