//! The answers to `closest` and `shortest`.

use super::Solver;
use crate::control::Result;
use crate::lattice::Form;
use crate::text::answer::{Answer, of, rational};
use crate::text::{Input, Notation, Problem, Settings, TextMatrix, list};

/// `polylat closest`: a vector of the lattice that is closest to the key or the flag `target`.
pub fn closest(input: &Input, settings: &Settings) -> Result<Answer> {
    let mut problem = Problem::read_with(input, &["target"], settings.flags.columns, settings)?;
    let target = target(input, settings)?;
    problem.admit(&target)?;
    problem.admit_transform()?;
    let closest = Solver::new(&problem, &problem.scope(&[&target])?, settings.engine)?.closest(&target)?;
    Ok(of([
        ("member", closest.distance.is_none().into()),
        ("distance", closest.distance.map(|distance| rational(&distance.0)).into()),
        ("vector", closest.vector.into()),
        ("coordinates", closest.coordinates.into()),
    ]))
}

fn target<'a>(input: &Input<'a>, settings: &'a Settings) -> Result<TextMatrix<'a>> {
    match (&settings.flags.target, input.peek("target")) {
        (Some(flag), _) => {
            let mut target = TextMatrix::new(flag.text(), Notation::Plain);
            let entries = list(&flag.text()).into_iter().map(|entry| Ok(entry.plain()));
            target.push_row(&flag.text(), entries, &settings.limits)?;
            Ok(target)
        }
        (None, Some(json)) => TextMatrix::from_json_row(json, &settings.limits),
        (None, None) => {
            Err(input.error("there is no target").with_help("give the key `target`, or --target"))
        }
    }
}

/// `polylat shortest`: a nonzero vector of the least norm.
pub fn shortest(input: &Input, settings: &Settings) -> Result<Answer> {
    let problem = Problem::read(input, settings)?;
    let reduced =
        Solver::new(&problem, &problem.scope(&[])?, settings.engine)?.reduce(Form::Reduced, false, None)?;
    let (norm, vector) = (reduced.norms.first().map(rational), reduced.basis.into_iter().next());
    Ok(of([("norm", norm.into()), ("vector", vector.into())]))
}
