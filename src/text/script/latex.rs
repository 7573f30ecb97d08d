//! Answers as LaTeX that needs no package.

use super::entry::{is_fraction, parts, replace_ratios, replace_words};
use super::names::GREEK;
use super::{Ring, System, Table};

pub(super) fn write(ring: &Ring, tables: &[Table]) -> String {
    let modulus = ring.extension.iter().map(|(_, modulus)| format!("modulus: {modulus}"));
    let equations = modulus.chain(ring.curve.iter().map(|curve| format!("curve: {curve}")));
    let notes = std::iter::once(format!("characteristic: {}", ring.characteristic)).chain(equations);
    let mut text: String = notes.map(|note| System::Latex.comment(&note)).collect();
    for table in tables {
        let rows = table.map(table.name, formula).rows;
        let rows: String =
            rows.iter().filter(|row| !row.is_empty()).map(|row| row.join(" & ") + " \\\\\n").collect();
        let columns = "r".repeat(table.width.max(1));
        text += &System::Latex.comment(table.name);
        text += &format!("\\[\\left(\\begin{{array}}{{{columns}}}\n{rows}\\end{{array}}\\right)\\]\n");
    }
    text
}

fn formula(entry: &str) -> String {
    if !is_fraction(entry) {
        return polynomial(entry);
    }
    let [numerator, denominator] = parts(entry).map(polynomial);
    format!("\\frac{{{numerator}}}{{{denominator}}}")
}

fn polynomial(text: &str) -> String {
    let mut pieces = text.split('^');
    let first = pieces.next().unwrap_or_default().to_owned();
    let raised = pieces.fold(first, |text, piece| {
        let (exponent, rest) = piece.split_at(piece.bytes().take_while(u8::is_ascii_digit).count());
        text + "^{" + exponent + "}" + rest
    });
    let named = replace_words(&raised, name);
    replace_ratios(&named, |above, below| format!("\\frac{{{above}}}{{{below}}}")).replace('*', " ")
}

fn name(word: &str) -> String {
    let stem = word.trim_end_matches(|c: char| c.is_ascii_digit());
    match stem.len() {
        _ if GREEK.contains(&word) => format!("\\{word}"),
        1 if word.len() == 1 => word.into(),
        1 => format!("{stem}_{{{}}}", &word[1..]),
        _ => format!("\\mathit{{{}}}", word.replace('_', "\\_")),
    }
}
