//! Rows whose entries are set apart by spaces alone, as SageMath, PARI/GP, Magma and Oscar print them.
//!
//! These systems put a space on both sides of a binary sign, and none after a unary one. People do not, so a
//! cut such as that of `t -1` is made only if the other rows, or the layout, confirm it.

use super::scan::{is_digits, offset};
use super::{Reader, frame, scan};
use crate::control::{Error, Result, quote};
use crate::text::{Notation, TextMatrix};

/// An entry, and whether it may as well be the end of the entry before it.
#[derive(Clone, Copy)]
pub(super) struct Cell<'t> {
    pub text: &'t str,
    is_doubtful: bool,
}

/// SageMath draws a subdivision with a bar in the place of a space.
fn is_gap(byte: u8) -> bool {
    byte.is_ascii_whitespace() || byte == b'|'
}

/// The entries of a row, cut wherever a cut is possible.
pub(super) fn cells(row: &str) -> impl Iterator<Item = Cell<'_>> + Clone {
    let has_wide_gap = row.trim_ascii().contains("  ");
    let mut rest = row.trim_ascii();
    let mut is_doubtful = false;
    std::iter::from_fn(move || {
        let text = Some(rest).filter(|text| !text.is_empty())?;
        let (end, next, doubt) = first_cut(text, has_wide_gap);
        rest = &text[next..];
        Some(Cell { text: &text[..end], is_doubtful: std::mem::replace(&mut is_doubtful, doubt) })
    })
}

/// The end of the first entry, the start of the second, and whether that cut is doubtful.
fn first_cut(text: &str, has_wide_gap: bool) -> (usize, usize, bool) {
    let (bytes, mut gap_start) = (text.as_bytes(), None);
    for (at, byte) in scan::outer_bytes(text) {
        if is_gap(byte) {
            gap_start.get_or_insert(at);
            continue;
        }
        let Some(start) = gap_start.take().filter(|&start| start > 0) else { continue };
        let (before, gap) = (bytes[start - 1], &bytes[start..at]);
        let is_sign = matches!(byte, b'+' | b'-');
        let is_binary =
            if is_sign { bytes.get(at + 1).is_none_or(|&b| is_gap(b)) } else { b"*/^".contains(&byte) };
        if (is_binary || b"+-*/^".contains(&before)) && !gap.contains(&b'|') {
            continue;
        }
        let may_multiply = has_wide_gap && before.is_ascii_digit() && !byte.is_ascii_digit();
        let may_be_one_number = gap == b"\n" && before.is_ascii_digit() && byte.is_ascii_digit();
        return (start, at, may_be_one_number || (gap == b" " && (is_sign || may_multiply)));
    }
    (bytes.len(), bytes.len(), false)
}

/// `[-----+---]`, the line of a subdivision.
fn is_rule(row: &str) -> bool {
    row.contains('-') && row.bytes().all(|byte| matches!(byte, b'-' | b'+'))
}

/// Reads rows that are given without their brackets.
pub(super) fn read<'a>(reader: &Reader<'_, 'a>, body: &str, rows: &[&str]) -> Result<TextMatrix<'a>> {
    let rows: Vec<&str> = rows.iter().copied().filter(|row| !is_rule(row)).collect();
    if let Some(pair) = rows.windows(2).find(|pair| are_exponents(pair[0], pair[1])) {
        return Err(frame::raised_exponents(reader, pair[0].trim_ascii()));
    }
    let mut matrix = reader.empty_matrix(body, Notation::Plain);
    // Rows of equal length that write `t - 1` somewhere show that a sign with no space after it is unary.
    let are_signs_spaced = rows.len() > 1 && has_spaced_sign(body);
    let is_settled = |cell: &Cell| !cell.is_doubtful || (are_signs_spaced && cell.text.starts_with('-'));
    let mut has_certain_row = false;
    for row in &rows {
        let mut is_certain = true;
        let cells = cells(row).inspect(|cell| is_certain &= is_settled(cell));
        reader.push_row(&mut matrix, row, cells.map(|cell| cell.text))?;
        has_certain_row |= is_certain;
    }
    match rows.first() {
        Some(first) if !has_certain_row && !is_confirmed_by_layout(&rows) => Err(two_readings(reader, first)),
        _ => Ok(matrix),
    }
}

/// Whether one line holds the raised exponents of the next, as in SymPy's `pprint`.
fn are_exponents(upper: &str, lower: &str) -> bool {
    let is_raised = |number: &str| {
        let (start, lower) = (offset(upper, number), lower.as_bytes());
        let follows_base =
            start > 0 && lower.get(start - 1).is_some_and(|&b| b.is_ascii_alphabetic() || b == b')');
        is_digits(number) && follows_base && lower.get(start).is_none_or(|&byte| byte == b' ')
    };
    let mut numbers = upper.split_ascii_whitespace().peekable();
    numbers.peek().is_some() && numbers.all(is_raised)
}

fn is_confirmed_by_layout(rows: &[&str]) -> bool {
    let starts = |row| cells(row).map(move |cell| offset(row, cell.text));
    let ends = |row| cells(row).map(move |cell| offset(row, cell.text) + cell.text.len());
    let (first_starts, first_ends): (Vec<_>, Vec<_>) = starts(rows[0]).zip(ends(rows[0])).unzip();
    let is_flush_right = rows.iter().all(|row| ends(row).eq(first_ends.iter().copied()));
    if !is_flush_right && !rows.iter().all(|row| starts(row).eq(first_starts.iter().copied())) {
        return false;
    }
    let mut columns: Vec<Column> = Vec::new();
    for (index, cell) in rows.iter().flat_map(|row| cells(row).enumerate()) {
        columns.resize_with(columns.len().max(index + 1), Column::default);
        columns[index].width = columns[index].width.max(cell.text.len());
        columns[index].has_certain_cut |= !cell.is_doubtful;
    }
    let widest = columns.iter().map(|column| column.width).max().unwrap_or(0);
    // SageMath and Magma pad all columns to one width, on the left.
    let is_padded_evenly = is_flush_right
        && ends(rows[0]).eq((1..=columns.len()).map(|count| count * (widest + 1) - 1))
        && first_ends.last() == Some(&rows[0].len())
        && rows.iter().flat_map(|row| cells(row)).any(|cell| cell.text.len() < widest);
    is_padded_evenly || columns.iter().all(|column| column.has_certain_cut)
}

pub(super) fn has_spaced_sign(text: &str) -> bool {
    text.contains(" + ") || text.contains(" - ")
}

#[derive(Default)]
struct Column {
    width: usize,
    has_certain_cut: bool,
}

fn two_readings(reader: &Reader, row: &str) -> Error {
    let mut pairs = cells(row).zip(cells(row).skip(1));
    let (left, right) = pairs.find(|(_, right)| right.is_doubtful).expect("no row is certain");
    let (written, left, right) = (scan::from_to(row, left.text, right.text), left.text, right.text);
    let joined = match right.as_bytes()[0] {
        sign @ (b'+' | b'-') => format!("{left} {} {}", char::from(sign), &right[1..]),
        b'0'..=b'9' => format!("{left}{right}"),
        _ => format!("{left}*{right}"),
    };
    let two = format!("the two entries {} and {}", quote(left), quote(right));
    let error = reader.ambiguous(written, [&two, &format!("the one entry {}", quote(&joined))]);
    error.with_help("put commas between the entries, or two spaces")
}
