//! LaTeX, as SageMath, SymPy, Macaulay2 and PARI/GP write it.

use super::scan::Group;
use super::{Reader, lists, scan};
use crate::control::{Error, Result, quote};
use crate::text::{Notation, TextMatrix};

const ENVIRONMENTS: [&str; 6] = ["array", "matrix", "pmatrix", "bmatrix", "Bmatrix", "smallmatrix"];
/// What may stand around a matrix without changing it. No piece comes before a longer one that it begins.
const WRAPPING: [&str; 19] = [
    "\\newcommand{\\Bold}[1]{\\mathbf{#1}}",
    "\\begin{equation*}",
    "\\begin{equation}",
    "\\end{equation*}",
    "\\end{equation}",
    "\\displaystyle",
    "\\left(",
    "\\left[",
    "\\right)",
    "\\right]",
    "\\[",
    "\\]",
    "\\(",
    "\\)",
    "\\!",
    "\\,",
    "$",
    ".",
    ",",
];

pub(super) fn read<'a>(reader: &Reader<'_, 'a>, body: &str) -> Result<TextMatrix<'a>> {
    let Some(table) = table(reader, body)? else { return list(reader, body) };
    let mut matrix = reader.empty_matrix(body, Notation::Plain);
    let rows = table.split("\\\\").flat_map(|row| row.split("\\cr"));
    for row in rows.filter(|row| !row.split("\\hline").all(|piece| piece.trim_ascii().is_empty())) {
        let entries = row.split('&').map(|cell| {
            let plain = plain(reader, cell)?;
            if plain.is_empty() {
                return reader.entry(&cell[..0]);
            }
            Ok(reader.text.part(cell.trim_ascii()).rewrite(plain))
        });
        matrix.push_row(&reader.text.part(row.trim_ascii()), entries, reader.limits)?;
    }
    Ok(matrix)
}

/// The name in `P = \begin{pmatrix}`.
pub(super) fn label(body: &str) -> Option<&str> {
    let (name, rest) = scan::leading_name(without_wrapping(body));
    (!name.is_empty() && rest.trim_ascii_start().starts_with('=')).then_some(name)
}

/// A vector, or a list of vectors.
fn list<'a>(reader: &Reader<'_, 'a>, body: &str) -> Result<TextMatrix<'a>> {
    let text = reader.text.part(body).rewrite(plain(reader, body.trim_matches('$'))?);
    let reader = Reader { text: &text, limits: reader.limits };
    reader.check_brackets(text.as_str())?;
    match Group::only(text.as_str()) {
        Some(row) if lists::is_flat(row) => lists::read_rows(&reader, row.whole, &[row.inside()], true),
        Some(rows) => {
            let insides = scan::split(rows.inside(), b',').map(|row| Some(Group::only(row)?.inside()));
            let insides: Vec<&str> =
                insides.collect::<Option<_>>().ok_or_else(|| no_matrix(&reader, rows.whole))?;
            lists::read_rows(&reader, rows.whole, &insides, true)
        }
        None => Err(no_matrix(&reader, text.as_str())),
    }
}

fn no_matrix(reader: &Reader, part: &str) -> Error {
    reader.error(part, "expected a matrix in LaTeX, such as \\begin{pmatrix} t & 1 \\end{pmatrix}")
}

/// The rows of the one matrix in the body.
fn table<'t>(reader: &Reader, body: &'t str) -> Result<Option<&'t str>> {
    let start = |name| Some((body.find(&format!("\\begin{{{name}}}"))?, name));
    let (before, inside, after) = if let Some((at, name)) = ENVIRONMENTS.into_iter().filter_map(start).min() {
        let (opening, rest) = body[at..].split_at("\\begin{}".len() + name.len());
        let closed = rest.split_once(&format!("\\end{{{name}}}"));
        let (inside, after) =
            closed.ok_or_else(|| reader.error(opening, "this environment is never ended"))?;
        let columns = Group::leading(inside.trim_ascii_start()).filter(|_| name == "array");
        (&body[..at], columns.map_or(inside, |(_, rows)| rows), after)
    } else if let Some((before, rest)) = body.split_once("\\pmatrix") {
        let (rows, after) = Group::leading(rest).ok_or_else(|| no_matrix(reader, body))?;
        (before, rows.inside(), after)
    } else {
        return Ok(None);
    };
    let (name, rest) = scan::leading_name(without_wrapping(before));
    let labelled = rest.trim_ascii_start().strip_prefix('=').filter(|_| !name.is_empty());
    for stray in [labelled.unwrap_or(before), after].map(without_wrapping) {
        if !stray.is_empty() {
            let error = reader.error(stray, format!("{} stands outside the matrix", quote(stray)));
            return Err(error.with_help("give one matrix, with no factor before it and no power after it"));
        }
    }
    Ok(Some(inside))
}

fn without_wrapping(mut text: &str) -> &str {
    while let Some(rest) = WRAPPING.iter().find_map(|piece| text.trim_ascii_start().strip_prefix(piece)) {
        text = rest;
    }
    text.trim_ascii()
}

/// What an opening brace began.
#[derive(Clone, Copy)]
enum Brace {
    Group,
    Exponent,
    Numerator,
    Denominator,
    /// A subscript or a font, whose contents are a part of a name.
    Name,
}

impl Brace {
    fn spelling(self) -> [&'static str; 2] {
        match self {
            Self::Group => ["(", ")"],
            Self::Exponent => ["{", "}"],
            Self::Numerator => ["((", ")/"],
            Self::Denominator => ["(", "))"],
            Self::Name => ["", ""],
        }
    }
}

/// Spells a formula as an expression: `\frac{1}{2} z_{2}` becomes `((1)/(2)) z2`.
fn plain(reader: &Reader, formula: &str) -> Result<String> {
    let mut output = String::with_capacity(formula.len());
    let (mut open, mut next) = (Vec::new(), Brace::Group);
    let mut rest = formula;
    while let Some(character) = rest.chars().next() {
        let (token, after) = rest.split_at(token_length(rest, character));
        rest = after;
        let expected = std::mem::replace(&mut next, Brace::Group);
        match token {
            "{" => {
                output.push_str(expected.spelling()[0]);
                open.push(expected);
            }
            _ if character.is_whitespace() && !matches!(expected, Brace::Group) => next = expected,
            _ if matches!(expected, Brace::Numerator | Brace::Denominator) => {
                return Err(reader.error(token, "expected `{`: both parts of a fraction need braces"));
            }
            "}" => {
                let brace = open.pop().ok_or_else(|| reader.error(token, "this brace has no partner"))?;
                output.push_str(brace.spelling()[1]);
                next = if matches!(brace, Brace::Numerator) { Brace::Denominator } else { Brace::Group };
            }
            "^" => {
                output.push('^');
                next = Brace::Exponent;
            }
            "\\frac" | "\\dfrac" | "\\tfrac" => next = Brace::Numerator,
            "_" | "\\mathit" | "\\mathrm" | "\\text" | "\\texttt" => next = Brace::Name,
            "\\cdot" | "\\times" | "\\*" => output.push('*'),
            "\\left" | "\\right" | "\\hline" | "\\displaystyle" | "\\," | "\\;" | "\\!" | "\\ " | "~" => {
                output.push(' ')
            }
            _ if character == '\\' => output.extend([" ", &token[1..]]),
            _ => output.push_str(token),
        }
    }
    if !open.is_empty() || matches!(next, Brace::Numerator | Brace::Denominator) {
        return Err(reader.error(formula.trim_ascii(), "a brace or a fraction of this entry is not closed"));
    }
    Ok(output.trim_ascii().into())
}

fn token_length(text: &str, first: char) -> usize {
    if first != '\\' {
        return first.len_utf8();
    }
    let letters = text[1..].bytes().take_while(u8::is_ascii_alphabetic).count();
    1 + if letters > 0 { letters } else { text[1..].chars().next().map_or(0, char::len_utf8) }
}
