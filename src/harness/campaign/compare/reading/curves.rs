//! A Riemann-Roch space, as it is pasted.

use serde_json::Value;

use super::Paste;
use super::lattices::{listed, with_first_raised};
use super::page::Page;
use crate::command::riemann_roch;
use crate::control::{Engine, ErrorKind, Result};
use crate::harness::campaign::Trial;
use crate::harness::campaign::compare::rationals;
use crate::harness::campaign::trial::{parameter, source};
use crate::harness::generate::Choices;

const NUMBERS: [(&str, &[&str]); 4] = [
    ("genus", &["genus", "Genus"]),
    ("dimension", &["dimension", "dim L(D)", "Dimension"]),
    ("degree", &["degree", "deg D"]),
    ("constant_field_degree", &["constant field degree", "constant_field_degree"]),
];

const HEADINGS: [(&str, &[&str]); 2] = [
    ("basis", &["basis:", "sage: D.basis_function_space()", "> Basis(D);", "A basis of L(D):"]),
    ("reduced_basis", &["reduced basis:", "Reduced basis:", "reduced_basis ="]),
];

/// `None` if the equation is no curve.
pub(super) fn paste(problem: &Value, choices: &mut Choices, trial: &mut Trial) -> Result<Option<Paste>> {
    let answer =
        match trial.ask(Engine::Optimised, problem, &|input, settings| riemann_roch(Some(input), settings)) {
            Err(error) if error.kind() == ErrorKind::Input => return Ok(None),
            answer => answer?,
        };
    trial.note("pasted styles", "functions");
    let mut page = Page::with_title(choices);
    for (key, labels) in NUMBERS {
        let right: i64 = parameter(&answer, key)?;
        page.offer_value(key, labels, [right, right + 1].map(|number| number.to_string()), choices);
    }
    let minima = rationals(&answer["minima"])?;
    page.offer_value("minima", &["minima"], [listed(&minima), listed(&with_first_raised(&minima))], choices);
    for (key, headings) in &HEADINGS[..=choices.up_to(1)] {
        let (heading, functions) = (*choices.pick(headings), parameter::<Vec<String>>(&answer, key)?);
        let layout = choices.up_to(if heading.ends_with("basis:") && !functions.is_empty() { 2 } else { 1 });
        let shown = |functions: &[String]| match layout {
            0 => format!("{heading}\n[{}]", functions.join(", ")),
            1 => format!("{heading}\n[\n    {}\n]", functions.join(",\n    ")),
            _ => format!("{heading}\n  {}", functions.join("\n  ")),
        };
        let repeated = [&functions[..], &[functions.first().map_or("1".into(), String::clone)]].concat();
        page.add_matrix(key, shown(&functions), vec![(*key, shown(&repeated))]);
    }
    Ok(Some(Paste { problem: source(problem), settings: trial.settings(Engine::Optimised), page }))
}
