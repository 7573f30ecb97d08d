//! A matrix that is printed as another system would, and saved in any way, reads back as itself.

use serde_json::{Value, json};

use super::input_of;
use super::parsers::read_lattice;
use crate::control::Result;
use crate::harness::campaign::Trial;
use crate::harness::campaign::trial::{named, parameter, require_equal};
use crate::harness::generate::{Choices, Variety};
use crate::text::answer::Rows;
use crate::text::{Input, Settings, Source};

type Printer = fn(&Rows) -> String;
type Encoder = fn(&str) -> Vec<u8>;

pub(super) const STYLES: [(&str, Printer); 10] = [
    ("json", |rows| format!("{:#}", json!({"rows": rows}))),
    ("lists", |rows| format!("[[{}]]", joined(rows, ", ", "],\n [")).replace('^', "**")),
    ("aligned", aligned),
    ("pari", |rows| format!("Mat([{}])", joined(rows, ", ", "; "))),
    ("macaulay2", |rows| format!("matrix {{{{{}}}}}", joined(rows, ",", "}, {").replace(' ', ""))),
    ("sympy", |rows| format!("Matrix([[{}]])", joined(rows, ", ", "], [").replace('^', "**"))),
    ("maple", |rows| format!("<<{}>>", joined(rows, " | ", ">, <"))),
    ("singular", listing),
    ("csv", |rows| format!("\"{}\"\n", joined(rows, "\",\"", "\"\n\""))),
    ("latex", |rows| {
        format!(
            "\\begin{{pmatrix}}\n{}\n\\end{{pmatrix}}",
            joined(rows, " & ", " \\\\\n").replace('*', " \\cdot ")
        )
    }),
];

const ENCODINGS: [(&str, Encoder); 4] = [
    ("utf-8", |text| text.into()),
    ("crlf", |text| format!("\u{feff}\r\n{}\r\n", text.replace('\n', "\r\n")).into()),
    ("utf-16", |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect()),
    ("minus-sign", |text| text.replace('-', "\u{2212}").into()),
];

pub(super) fn joined(rows: &Rows, between_entries: &str, between_rows: &str) -> String {
    rows.iter().map(|row| row.join(between_entries)).collect::<Vec<_>>().join(between_rows)
}

/// As SageMath and Magma print, but with two spaces between entries: one would leave `[t -1]` in doubt.
fn aligned(rows: &Rows) -> String {
    let width = rows.iter().flatten().map(String::len).max().unwrap_or(0);
    let padded: Rows =
        rows.iter().map(|row| row.iter().map(|entry| format!("{entry:>width$}")).collect()).collect();
    format!("[{}]", joined(&padded, "  ", "]\n["))
}

fn listing(rows: &Rows) -> String {
    let lines = rows.iter().zip(1..).flat_map(|(row, i)| {
        row.iter().zip(1..).map(move |(entry, j)| format!("m[{i},{j}]={}\n", entry.replace(' ', "")))
    });
    lines.collect()
}

pub(crate) fn draw(choices: &mut Choices, variety: &Variety) -> Result<Value> {
    let (style, encoding) = (choices.pick(&STYLES).0, choices.pick(&ENCODINGS).0);
    let mut input = input_of(&variety.draw(choices)?);
    (input["style"], input["encoding"]) = (style.into(), encoding.into());
    Ok(input)
}

pub(crate) fn compare(input: &Value, trial: &mut Trial) -> Result<()> {
    let (problem, rows) = (&input["problem"], parameter::<Rows>(&input["problem"], "rows")?);
    let is_empty = rows.first().is_none_or(Vec::is_empty);
    // Only JSON has a way to write every empty shape.
    let (style, print) =
        if is_empty { &STYLES[0] } else { named(input, "style", &STYLES, |(name, _)| name)? };
    let (_, encode) = named(input, "encoding", &ENCODINGS, |(name, _)| name)?;
    trial.note("styles", *style);
    let mut settings = Settings::default();
    settings.flags.field = Some(Source::new("the field", parameter::<String>(problem, "field")?));
    let source = Source::new("the printed matrix", encode(&print(&rows)));
    let read = read_lattice(&Input::single(&source, &settings.limits)?, &settings)?;
    require_equal(&format!("the matrix of {:?}", source.as_str()), &problem["rows"], &read["rows"])
}
