//! The answers to `reduce`, `approximant` and `kernel`.

use dashu_ratio::RBig;
use serde_json::Value;

use super::{Answer, Rows, rational, rationals, solver};
use crate::check::{self, Claim};
use crate::error::{Error, Result};
use crate::lattice::ball_dimension;
use crate::problem::{Engine, Input, Module, Problem, Settings};
use crate::reference;
use crate::syntax::{Limit, Limits, Scope, Source, read_rational};

/// The kinds of basis that a lattice can be brought to.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Form {
    /// No combination of the vectors is shorter than its longest term. Their norms are the successive minima.
    #[default]
    Reduced,
    /// Reduced for the norm rounded up. This gives the balls of integer radius, and the minima rounded up.
    Semi,
    /// The one canonical reduced basis: two lattices are equal exactly when their Popov forms are.
    Popov,
    /// Reduced, with the pivots in distinct columns. A row's pivot is the last column that attains its norm.
    WeakPopov,
}

impl Form {
    pub(crate) const ALL: [Self; 4] = [Self::Reduced, Self::Semi, Self::WeakPopov, Self::Popov];

    /// The name that `--form` takes.
    pub fn name(self) -> &'static str {
        match self {
            Self::Reduced => "reduced",
            Self::Semi => "semi",
            Self::WeakPopov => "weak-popov",
            Self::Popov => "popov",
        }
    }
}

/// The flags of `reduce`, but for the radius, which is among the [`Settings`].
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct ReduceOptions {
    /// The form, unless the problem or a flag asks for one.
    pub form: Form,
    pub transform: bool,
    pub verify: bool,
    pub trace: bool,
}

pub(crate) struct Reduced {
    pub basis: Rows,
    /// The norm of each row of the basis.
    pub norms: Vec<RBig>,
    pub transform: Option<Rows>,
    pub ball: Option<Rows>,
}

pub(crate) fn reduce(input: Input, options: &ReduceOptions, settings: &Settings) -> Result<Answer> {
    answer(&Problem::read_with(&input, &["form"], settings.flags.columns, settings)?, options, settings)
}

pub(crate) fn approximant(input: Input, options: &ReduceOptions, settings: &Settings) -> Result<Answer> {
    let problem = Problem::read_with(&input, &["order", "form"], settings.flags.columns, settings)?;
    if problem.module == Module::Span {
        return Err(input.error("there is no order").with_help("give the key `order`, or --order"));
    }
    answer(&problem, options, settings)
}

/// The flag `kernel` is among the settings.
pub(crate) fn kernel(input: Input, options: &ReduceOptions, settings: &Settings) -> Result<Answer> {
    answer(
        &Problem::read_with(&input, &["kernel", "form"], settings.flags.columns, settings)?,
        options,
        settings,
    )
}

fn answer(problem: &Problem, options: &ReduceOptions, settings: &Settings) -> Result<Answer> {
    let (scope, form) = (problem.scope(&[])?, problem.form.unwrap_or(options.form));
    let radius = settings.flags.radius.as_ref().map(|flag| read_rational(&flag.text(), &settings.limits));
    let radius = radius.transpose()?;
    if options.transform {
        problem.admit_transform()?;
    }
    let engine = match (options.trace, settings.engine) {
        (true, Engine::Optimised) => {
            return Err(Error::input("--trace shows the oracle's steps, so it needs another --engine"));
        }
        (true, _) => Engine::Oracle,
        (false, engine) => engine,
    };
    let reduced = solver(problem, &scope, engine)?.reduce(form, options.transform, radius.as_ref())?;
    let mut answer = reduced.into_answer(form, radius.as_ref(), &settings.limits)?;
    if options.verify {
        let verification = verify(problem, &answer, engine)?;
        answer.insert(check::VERIFICATION.into(), verification);
    }
    if options.trace {
        answer.insert("trace".into(), reference::Lattice::new(problem, &scope)?.trace(form));
    }
    Ok(answer)
}

impl Reduced {
    pub fn into_answer(mut self, form: Form, radius: Option<&RBig>, limits: &Limits) -> Result<Answer> {
        let matrices = [Some(&self.basis), self.transform.as_ref(), self.ball.as_ref()];
        let bytes = matrices.into_iter().flatten().flatten().flatten().map(String::len).sum::<usize>();
        limits.check(Limit::Output, bytes as f64, "the size of the answer")?;
        self.norms.sort();
        let members = [
            ("form", Some(form.name().into())),
            ("rank", Some(self.basis.len().into())),
            ("minima", (form != Form::Semi).then(|| rationals(&self.norms))),
            ("basis", Some(self.basis.into())),
            ("transform", self.transform.map(Value::from)),
            ("radius", radius.map(rational)),
            ("dimension", self.ball.as_ref().map(|ball| ball.len().into())),
            ("ball", self.ball.map(Value::from)),
        ];
        Ok(super::of(members.into_iter().filter_map(|(key, value)| Some((key, value?)))))
    }
}

/// Checks the answer as it will be printed, so that the printing is checked too.
fn verify(problem: &Problem, answer: &Answer, answered_by: Engine) -> Result<Value> {
    let text = serde_json::to_vec(answer).map_err(|error| Error::bug(error.to_string()))?;
    let settings = Settings { limits: problem.limits, ..Settings::default() };
    let source = Source::new("the answer", text);
    let claim = Claim::read(&Input::single(&source, &settings.limits)?, &settings)?;
    let other = if answered_by == Engine::Oracle { Engine::Optimised } else { Engine::Auto };
    check::judge(problem.clone(), &claim, other)?.into_verification()
}

/// Refuses a ball that is too large to write down, given the norms and the printed rows of a reduced basis.
pub(crate) fn admit_ball(radius: &RBig, norms: &[RBig], basis: &Rows, scope: &Scope) -> Result<()> {
    const BYTES_FOR_AN_ENTRY: f64 = 100.0;
    let (mut output, mut memory) = (0.0, 0.0);
    for (row, norm) in basis.iter().zip(norms) {
        let count =
            u64::try_from(ball_dimension(std::slice::from_ref(norm), radius)).unwrap_or(u64::MAX) as f64;
        let nonzero = row.iter().filter(|&entry| entry != "0").count() as f64;
        output += count * row.iter().map(|entry| entry.len() + "\"\",".len()).sum::<usize>() as f64;
        memory += count
            * (row.len() as f64 * BYTES_FOR_AN_ENTRY + nonzero * count / 2.0 * scope.coefficient_bytes());
    }
    scope.limits.check(Limit::Output, output, "the size of the ball")?;
    scope.limits.check(Limit::Memory, memory + output, "the memory for the ball")
}
