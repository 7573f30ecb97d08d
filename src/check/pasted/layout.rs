//! Cuts a pasted text into matrices and the lines around them.

use std::ops::Range;

use super::vocabulary::{heading, label_of_value};
use super::{Subject, calls};
use crate::control::{Limits, Result};
use crate::text::printed::{frame, scan};
use crate::text::{Notation, Text, TextMatrix};

pub(super) enum Piece<'a> {
    Lines(Text<'a>),
    /// A name or an argument within the text of the next matrix.
    Aside(Text<'a>),
    /// One matrix, or a tuple.
    Matrices(Vec<TextMatrix<'a>>),
    /// The lines right below a matrix.
    Footer(Text<'a>),
}

/// The pieces in their order. Together they cover the text.
pub(super) fn pieces<'a>(text: &Text<'a>, subject: Subject, limits: &Limits) -> Result<Vec<Piece<'a>>> {
    let whole = text.as_str();
    let mut cutter = Cutter { text, subject, limits, pieces: Vec::new() };
    let (mut block_start, mut at, mut is_below_matrix) = (0, 0, false);
    while at < whole.len() {
        let line = first_line(&whole[at..]);
        if let Some((statement, length)) = statement_at(text, at) {
            cutter.block(block_start..at)?;
            cutter.pieces.push(Piece::Lines(statement));
            at += length;
            (block_start, is_below_matrix) = (at, false);
            continue;
        }
        let text = line.trim_ascii();
        let is_command = frame::after_prompt(text).is_some() && !frame::is_quoted_row(text);
        if (heading(text).is_some() || (is_command && is_below_matrix)) && at > block_start {
            cutter.block(block_start..at)?;
            (block_start, is_below_matrix) = (at, false);
        }
        is_below_matrix =
            is_below_matrix || (text.ends_with([']', '|', ')', '}', '>']) && !frame::is_frame(text));
        at += line.len();
    }
    cutter.block(block_start..whole.len())?;
    Ok(cutter.pieces)
}

fn first_line(text: &str) -> &str {
    text.split_inclusive('\n').next().unwrap_or(text)
}

/// The statement of a value that begins here, on one line, and the number of bytes that it took.
fn statement_at<'a>(text: &Text<'a>, at: usize) -> Option<(Text<'a>, usize)> {
    let rest = &text.as_str()[at..];
    let line = first_line(rest);
    if let Some(quantity) = frame::after_prompt(line.trim_ascii()).and_then(calls::query) {
        let output = rest[line.len()..].trim_ascii_start();
        let output = first_line(output);
        let number = frame::after_output_label(output).unwrap_or(output).trim_ascii();
        let both = scan::from_to(rest, line, output);
        return scan::is_digits(number)
            .then(|| (text.part(both).rewrite(format!("{quantity}: {number}")), both.len()));
    }
    let label = label_of_value(line.trim_ascii())?;
    let is_item = |item: &&str| {
        let is_part_of_verdict = || {
            ["verdict:", "engine:", "verified:", "independent:", "proof:"]
                .iter()
                .any(|key| item.trim_ascii().starts_with(key))
        };
        item.starts_with(' ') && (label != "verification" || is_part_of_verdict())
    };
    let is_open = line.trim_ascii_end().ends_with(':') && !line.contains(|c: char| c.is_ascii_digit());
    let items = rest[line.len()..].split_inclusive('\n').take_while(|item| is_open && is_item(item));
    let length = line.len() + items.map(str::len).sum::<usize>();
    let statement = text.part(rest[..length].trim_ascii());
    Some(match label {
        _ if length == line.len() => (statement, length),
        "verification" => (statement.rewrite(""), length),
        _ => (
            statement.rewrite(statement.as_str().split_ascii_whitespace().collect::<Vec<_>>().join(" ")),
            length,
        ),
    })
}

struct Cutter<'c, 'a> {
    text: &'c Text<'a>,
    subject: Subject,
    limits: &'c Limits,
    pieces: Vec<Piece<'a>>,
}

impl<'a> Cutter<'_, 'a> {
    /// Adds some lines, which hold one matrix or tuple at most.
    fn block(&mut self, range: Range<usize>) -> Result<()> {
        let is_whole = range.len() == self.text.as_str().len();
        let block = self.text.slice(range);
        let (first, below) = block.as_str().split_at(first_line(block.as_str()).len());
        let after_heading = heading(first.trim_ascii()).map(|(_, rest)| rest);
        let is_above_functions = after_heading == Some("") && self.subject == Subject::Curve;
        if let Some((below, footer)) = column(below).filter(|_| is_above_functions) {
            let mut column = TextMatrix::new(block.part(below), Notation::Plain);
            for entry in below.lines().map(str::trim_ascii).filter(|entry| !entry.is_empty()) {
                column.push_row(&block.part(entry), [Ok(block.part(entry))], self.limits)?;
            }
            self.pieces.extend([
                Piece::Lines(block.part(first)),
                Piece::Matrices(vec![column]),
                Piece::Footer(block.part(footer)),
            ]);
        } else if !is_whole && after_heading.is_none_or(str::is_empty) && frame::is_frame(block.as_str()) {
            self.pieces.push(Piece::Lines(block));
        } else {
            let framed = TextMatrix::framed(&block, self.limits)?;
            self.pieces.extend(framed.above.map(Piece::Lines));
            self.pieces.extend(framed.within.into_iter().map(Piece::Aside));
            self.pieces.push(Piece::Matrices(framed.matrices));
            self.pieces.extend(framed.below.map(Piece::Footer));
        }
        Ok(())
    }
}

/// The lines that list functions as polylat does, each indented on a line of its own, and the frame below them.
fn column(text: &str) -> Option<(&str, &str)> {
    let is_function = |line: &str| {
        line.starts_with("  ")
            && line.bytes().all(|byte| byte.is_ascii_alphanumeric() || b" +-*/^()_".contains(&byte))
            && !line.trim_ascii().contains("  ")
            && !line.trim_ascii().starts_with("- ")
            && !line.trim_ascii().starts_with('+')
    };
    let functions = text.split_inclusive('\n').take_while(|line| is_function(line.trim_ascii_end()));
    let (column, footer) = text.split_at(functions.map(str::len).sum());
    (!column.is_empty() && frame::is_frame(footer)).then_some((column, footer))
}
