//! The answers to `closest` and `shortest`.

use dashu_ratio::RBig;

use super::{Answer, Form, Row, rational, solver};
use crate::error::Result;
use crate::problem::{Input, Problem, Settings, list};
use crate::syntax::{Matrix, Notation};

pub(crate) struct Closest {
    pub vector: Row,
    /// A polynomial for each row of the problem.
    pub coordinates: Row,
    /// `None` if the target is in the lattice.
    pub distance: Option<RBig>,
}

pub(crate) fn closest(input: Input, settings: &Settings) -> Result<Answer> {
    let mut problem = Problem::read_with(&input, &["target"], settings.flags.columns, settings)?;
    let target = target(&input, settings)?;
    problem.admit(&target)?;
    problem.admit_transform()?;
    let closest = solver(&problem, &problem.scope(&[&target])?, settings.engine)?.closest(&target)?;
    Ok(super::of([
        ("member", closest.distance.is_none().into()),
        ("distance", closest.distance.as_ref().map(rational).into()),
        ("vector", closest.vector.into()),
        ("coordinates", closest.coordinates.into()),
    ]))
}

fn target<'a>(input: &Input<'a>, settings: &'a Settings) -> Result<Matrix<'a>> {
    match (&settings.flags.target, input.peek("target")) {
        (Some(flag), _) => {
            let mut target = Matrix::new(flag.text(), Notation::Plain);
            let entries = list(&flag.text()).into_iter().map(|entry| Ok(entry.plain()));
            target.push_row(&flag.text(), entries, &settings.limits)?;
            Ok(target)
        }
        (None, Some(json)) => Matrix::from_json_row(json, &settings.limits),
        (None, None) => {
            Err(input.error("there is no target").with_help("give the key `target`, or --target"))
        }
    }
}

pub(crate) fn shortest(input: Input, settings: &Settings) -> Result<Answer> {
    let problem = Problem::read(&input, settings)?;
    let reduced =
        solver(&problem, &problem.scope(&[])?, settings.engine)?.reduce(Form::Reduced, false, None)?;
    let (norm, vector) = (reduced.norms.first().map(rational), reduced.basis.into_iter().next());
    Ok(super::of([("norm", norm.into()), ("vector", vector.into())]))
}
