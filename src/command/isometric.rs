//! The answer to `isometric`.

use dashu_ratio::RBig;
use serde_json::{Value, json};

use super::Solver;
use crate::control::{Result, Sort, quote};
use crate::lattice::{Form, class, space_isometry};
use crate::text::answer::{Answer, Reduced, of, rationals};
use crate::text::{Input, Problem, Settings};

/// `polylat isometric`: an isometry between two lattices, or with the flag `spaces` between their spaces.
///
/// Two lattices are isometric exactly when they have the same minima, and two spaces when the minima of
/// any of their lattices agree modulo 1. An isometry takes a reduced basis to a reduced basis.
pub fn isometric(first: &Input, second: &Input, settings: &Settings) -> Result<Answer> {
    let spaces = settings.flags.spaces;
    let (field, from) = reduced(first, spaces, settings)?;
    let (other_field, to) = reduced(second, spaces, settings)?;
    if field != other_field {
        return Err(second.error(format!(
            "the fields differ: {} and {}",
            quote(&field),
            quote(&other_field)
        )));
    }
    let invariants = |reduced: &Reduced| {
        let mut invariants: Vec<RBig> =
            reduced.norms.iter().map(if spaces { class } else { RBig::clone }).collect();
        invariants.arrange();
        rationals(&invariants)
    };
    let invariants = [invariants(&from), invariants(&to)];
    let isometry = match space_isometry(&from.norms, &to.norms) {
        Some(images) if spaces => {
            let (rows, shifts): (Vec<_>, Vec<_>) =
                images.into_iter().map(|(row, shift)| (&to.basis[row], shift.to_string())).unzip();
            json!({"from": from.basis, "to": rows, "shifts": shifts})
        }
        _ if from.norms == to.norms => json!({"from": from.basis, "to": to.basis}),
        _ => Value::Null,
    };
    let keys = if spaces { ["first_classes", "second_classes"] } else { ["first_minima", "second_minima"] };
    let verdict = [("isometric", (!isometry.is_null()).into())];
    Ok(of(verdict.into_iter().chain(keys.into_iter().zip(invariants)).chain([("isometry", isometry)])))
}

fn reduced(input: &Input, spaces: bool, settings: &Settings) -> Result<(String, Reduced)> {
    let problem = match input.json() {
        Some(json) if spaces && json.peek("rows").is_none() => Problem::read_space(json, settings)?,
        _ => Problem::read(input, settings)?,
    };
    let solver = Solver::new(&problem, &problem.scope(&[])?, settings.engine)?;
    Ok((solver.field().0, solver.reduce(Form::Reduced, false, None)?))
}
