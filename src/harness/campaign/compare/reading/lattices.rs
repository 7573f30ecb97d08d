//! A lattice and its basis, as they are pasted.

use dashu_ratio::RBig;
use serde_json::Value;

use super::Paste;
use super::page::Page;
use crate::control::{Engine, Result};
use crate::harness::campaign::Trial;
use crate::harness::campaign::compare::printing::{STYLES, joined};
use crate::harness::campaign::compare::rationals;
use crate::harness::campaign::compare::reduction::Request;
use crate::harness::campaign::trial::parameter;
use crate::harness::generate::Choices;
use crate::lattice::Form;
use crate::text::answer::Rows;
use crate::text::{Lexer, Source, Token};

/// Commands that show a basis of some form. `S` stands for the shifts.
const CALLS: [(&str, Form); 9] = [
    ("sage: M.popov_form(shifts=S)", Form::Popov),
    ("sage: s = S\nsage: P = M.popov_form(False, s)\nsage: print(P)", Form::Popov),
    ("In [3]: M.weak_popov_form(shifts=S, ordered=True)\nOut[3]:", Form::WeakPopov),
    (">>> W, U = M.weak_popov_form(transformation=True,\n... shifts=S); W", Form::WeakPopov),
    ("sage: M.reduced_form(shifts=S, include_zero_vectors=False)", Form::Reduced),
    ("julia> my_popov(M, weights=S)", Form::Popov),
    ("> PopovForm(M);", Form::Popov),
    ("The weak Popov form:", Form::WeakPopov),
    ("basis:", Form::Reduced),
];

/// Ways in which a session shows the matrix that its call is applied to.
const INPUTS: [fn(&Rows) -> String; 4] = [
    |_| String::new(),
    |rows| format!("sage: M = matrix(R, [[{}]])\n", joined(rows, ", ", "], [")),
    |rows| format!("> M := Matrix(R, {}, [{}]);\n", rows[0].len(), joined(rows, ", ", ", ")),
    |rows| format!("sage: print(M)\n[[{}]]\n", joined(rows, ", ", "], [")),
];

/// `None` for a lattice with no basis vector, which few notations can show.
pub(super) fn paste(problem: &Value, choices: &mut Choices, trial: &mut Trial) -> Result<Option<Paste>> {
    let (field, rows) = (parameter::<String>(problem, "field")?, parameter::<Rows>(problem, "rows")?);
    let answer = Request { transform: true, ..Request::POPOV }.ask(Engine::Optimised, problem, trial)?;
    let (basis, weights) = (parameter::<Rows>(&answer, "basis")?, rationals(&problem["weights"])?);
    if basis.is_empty() {
        return Ok(None);
    }
    let (call, form) = *choices.pick(&CALLS);
    let mut settings = trial.settings(*choices.pick(&[Engine::Optimised, Engine::Oracle]));
    let has_weights = !call.contains('S') || !choices.one_in(3);
    let text = if has_weights && choices.one_in(2) {
        problem.to_string()
    } else {
        settings.flags.field = Some(Source::new("the field", field.as_str()));
        settings.flags.weights = has_weights.then(|| Source::new("the weights", listed(&weights)));
        format!("{}{}", choices.pick(&["", "sage: M\n", "My matrix\n"]), choices.pick(&STYLES[1..]).1(&rows))
    };

    let mut page = Page::with_title(choices);
    state_field(&mut page, &field, choices);
    state_numbers(&mut page, &rationals(&answer["minima"])?, choices);
    let (style, print) = choices.pick(&STYLES[1..]);
    trial.note("pasted styles", *style);
    let input = *choices.pick(if call.contains('(') { &INPUTS } else { &INPUTS[..1] });
    let with_input = |rows: &Rows, weights: &[RBig], basis: &Rows| {
        format!("{}{}\n{}", input(rows), call.replace('S', &listed(weights)), print(basis))
    };
    let shown = |weights: &[RBig], basis: &Rows| with_input(&rows, weights, basis);
    let mut lies = vec![("basis", shown(&weights, &with_first_row_times("t", &basis)))];
    if !input(&rows).is_empty() {
        let mut other = rows.clone();
        other[0][0] += " + 1";
        lies.push(("input", with_input(&other, &weights, &basis)));
    }
    if has_weights && call.contains('S') {
        lies.push(("shifts", shown(&with_first_raised(&weights), &basis)));
    }
    if form == Form::Popov && !field.starts_with("GF(2)") {
        lies.push(("form", shown(&weights, &with_first_row_times("2", &basis))));
    }
    if basis.len() > 1 && (call.contains(".popov_form") || call.contains("ordered")) {
        lies.push(("order", shown(&weights, &basis.iter().rev().cloned().collect())));
    }
    page.add_matrix(form.name(), shown(&weights, &basis), lies);
    if choices.one_in(4) {
        let transform: Rows = parameter(&answer, "transform")?;
        let shown = |transform: &Rows| format!("transform:\n{}", print(transform));
        page.add_matrix(
            "transform",
            shown(&transform),
            vec![("transform", shown(&with_first_row_times("t", &transform)))],
        );
    }
    Ok(Some(Paste { problem: Source::new("the problem", text), settings, page }))
}

fn state_field(page: &mut Page, field: &str, choices: &mut Choices) {
    let other = if field.starts_with("QQ") { "GF(5)" } else { "QQ" };
    let wording = *choices.pick(&["", "field: F", "Computed over F", "sage: R = PolynomialRing(F, 't')"]);
    if !wording.is_empty() {
        page.add_line(
            None,
            wording.replacen('F', field, 1),
            vec![("field", wording.replacen('F', other, 1))],
        );
    }
}

fn state_numbers(page: &mut Page, minima: &[RBig], choices: &mut Choices) {
    let rank = minima.len();
    page.offer_value(
        "rank",
        &["rank", "Rank", "RANK"],
        [rank, rank + 1].map(|rank| rank.to_string()),
        choices,
    );
    let has_brackets = choices.one_in(2);
    let lists = [minima, &with_first_raised(minima)].map(listed);
    let lists = lists.map(|list| if has_brackets { list } else { list.replace(['[', ']'], "") });
    page.offer_value("minima", &["minima", "successive minima", "Minima"], lists, choices);
}

pub(super) fn listed(numbers: &[RBig]) -> String {
    format!("[{}]", numbers.iter().map(RBig::to_string).collect::<Vec<_>>().join(", "))
}

pub(super) fn with_first_raised(numbers: &[RBig]) -> Vec<RBig> {
    numbers.iter().enumerate().map(|(index, number)| number + RBig::from(u8::from(index == 0))).collect()
}

fn with_first_row_times(factor: &str, rows: &Rows) -> Rows {
    let mut rows = rows.clone();
    rows[0].iter_mut().for_each(|entry| *entry = format!("{factor}*({entry})"));
    rows
}

/// A text with other names in the places of the variable and the generator.
pub(super) fn renamed(text: &str, choices: &mut Choices) -> String {
    const NAMES: [&str; 8] = ["t", "a", "x", "z", "z2", "t2", "a2", "t^0"];
    let (variable, generator) = (*choices.pick(&NAMES), *choices.pick(&NAMES));
    let (mut lexer, mut renamed, mut copied) = (Lexer::new(text), String::new(), 0);
    while let (token, span) = lexer.advance()
        && token != Token::End
    {
        if let Token::Word(name @ ("t" | "a")) = token {
            renamed.extend([&text[copied..span.start], if name == "t" { variable } else { generator }]);
            copied = span.end;
        }
    }
    renamed + &text[copied..]
}
