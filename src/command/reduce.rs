//! The answers to `reduce`, `approximant` and `kernel`.

use dashu_ratio::RBig;
use serde_json::Value;

use super::Solver;
use crate::check;
use crate::check::{WrittenClaim, oracle};
use crate::control::{Engine, Error, Limit, Limits, Result, Sort};
use crate::lattice::Form;
use crate::text::answer::{self, Answer, Reduced, of, rational, rationals};
use crate::text::{Flags, Input, Module, Problem, Settings, Source, read_rational, script};

/// `polylat reduce`: a basis of the lattice, and what the flags ask for beside it.
pub fn reduce(input: &Input, settings: &Settings) -> Result<Answer> {
    let Flags { columns, transform, trace, output, .. } = settings.flags;
    let problem = Problem::read_with(input, &["form"], columns, settings)?;
    let answer = basis(&problem, [transform, trace], settings)?;
    let Some(system) = output else { return Ok(answer) };
    Ok(of([("script", script::of_lattice(system, input, &problem, &answer, settings)?.into())]))
}

/// `polylat approximant`: a basis of the vectors v with `v * rows = 0` modulo t to the key or the flag `order`.
pub fn approximant(input: &Input, settings: &Settings) -> Result<Answer> {
    let problem = Problem::read_with(input, &["order", "form"], settings.flags.columns, settings)?;
    if problem.module == Module::Span {
        return Err(input.error("there is no order").with_help("give the key `order`, or --order"));
    }
    basis(&problem, [false; 2], settings)
}

/// `polylat kernel`: a basis of the polynomial vectors v with `v * rows = 0`.
pub fn kernel(input: &Input, settings: &Settings) -> Result<Answer> {
    basis(&Problem::read_kernel(input, settings)?, [false; 2], settings)
}

fn basis(problem: &Problem, [transform, trace]: [bool; 2], settings: &Settings) -> Result<Answer> {
    let (scope, form) = (problem.scope(&[])?, problem.form.unwrap_or_default());
    let radius = settings.flags.radius.as_ref().map(|flag| read_rational(&flag.text(), &settings.limits));
    let radius = radius.transpose()?;
    if transform {
        problem.admit_transform()?;
    }
    let engine = match (trace, settings.engine) {
        (true, Engine::Optimised) => {
            return Err(Error::input("--trace shows the oracle's steps, so it needs another --engine"));
        }
        (true, _) => Engine::Oracle,
        (false, engine) => engine,
    };
    let reduced = Solver::new(problem, &scope, engine)?.reduce(form, transform, radius.as_ref())?;
    let mut answer = reduced.into_answer(form, radius.as_ref(), &settings.limits)?;
    if settings.flags.verify {
        let verification = verify(problem, &answer, engine)?;
        answer.insert(check::VERIFICATION.into(), verification);
    }
    if trace {
        answer.insert("trace".into(), oracle::Lattice::new(problem, &scope)?.trace(form));
    }
    Ok(answer)
}

impl Reduced {
    fn into_answer(mut self, form: Form, radius: Option<&RBig>, limits: &Limits) -> Result<Answer> {
        let matrices = [Some(&self.basis), self.transform.as_ref(), self.ball.as_ref()];
        let bytes = matrices.into_iter().flatten().flatten().flatten().map(String::len).sum::<usize>();
        limits.check(Limit::Output, bytes as f64, "the size of the answer")?;
        self.norms.arrange();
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
        Ok(answer::of_some(members))
    }
}

/// Checks the answer as it will be printed, so that the printing is checked too.
fn verify(problem: &Problem, answer: &Answer, answered_by: Engine) -> Result<Value> {
    let text = serde_json::to_vec(answer).map_err(|error| Error::bug(error.to_string()))?;
    let settings = Settings { limits: problem.limits, ..Settings::default() };
    let source = Source::new("the answer", text);
    let claim = WrittenClaim::read(&Input::single(&source, &settings.limits)?, &settings)?;
    let other = if answered_by == Engine::Oracle { Engine::Optimised } else { Engine::Auto };
    check::judge(problem.clone(), &claim, other)?.into_verification()
}
