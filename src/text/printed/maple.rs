//! Maple's angle brackets, in which a bar sets blocks side by side and a comma sets them one above the other.

use super::Reader;
use super::scan::{closes, opens};
use crate::control::Result;
use crate::text::{Notation, TextMatrix};

type Block<'t> = Vec<Vec<&'t str>>;

/// The angle brackets of a body, which may stand in `Matrix(..)` and before Maple's `:`.
pub(super) fn angled(body: &str) -> Option<&str> {
    let body = body.trim_end_matches(':').trim_ascii_end();
    let inside = body.strip_prefix("Matrix(").and_then(|rest| rest.strip_suffix(')'));
    Some(inside.unwrap_or(body).trim_ascii()).filter(|text| text.starts_with('<'))
}

pub(super) fn read<'a>(reader: &Reader<'_, 'a>, body: &str) -> Result<TextMatrix<'a>> {
    let mut matrix = reader.empty_matrix(body, Notation::Plain);
    for row in block(reader, body, 0)? {
        reader.push_row(&mut matrix, row[0], row.iter().copied())?;
    }
    Ok(matrix)
}

/// Cuts at a separator that stands outside all brackets, angled or not.
fn split(text: &str, separator: u8) -> Vec<&str> {
    let (mut depth, mut start, mut pieces) = (0i64, 0, Vec::new());
    for (at, byte) in text.bytes().enumerate() {
        depth += i64::from(opens(byte) || byte == b'<') - i64::from(closes(byte) || byte == b'>');
        if byte == separator && depth == 0 {
            pieces.push(&text[start..at]);
            start = at + 1;
        }
    }
    pieces.push(&text[start..]);
    pieces
}

/// An entry, or the rows of a pair of angle brackets.
fn block<'t>(reader: &Reader, text: &'t str, depth: usize) -> Result<Block<'t>> {
    const MOST_DEPTH: usize = 8;
    let text = text.trim_ascii();
    if !text.contains(['<', '>']) {
        return Ok(vec![vec![text]]);
    }
    let inside = text.strip_prefix('<').and_then(|rest| rest.strip_suffix('>'));
    let Some(inside) = inside.filter(|_| depth < MOST_DEPTH) else {
        return Err(reader.error(text, "expected an entry, or one pair of angle brackets"));
    };
    let blocks = |text: &'t str| -> Result<Vec<Block<'t>>> {
        split(text, b',').into_iter().map(|piece| block(reader, piece, depth + 1)).collect()
    };
    let (rows, columns) = (split(inside, b';'), split(inside, b'|'));
    if rows.len() > 1 && columns.len() > 1 {
        return Err(reader.error(text, "expected bars between columns or semicolons between rows, not both"));
    }
    if rows.len() > 1 {
        let rows = rows.into_iter().map(|row| beside(reader, row, blocks(row)?));
        return Ok(rows.collect::<Result<Vec<_>>>()?.concat());
    }
    let stacked: Vec<Vec<Block>> = columns.into_iter().map(blocks).collect::<Result<_>>()?;
    let is_column = |block: &Block| block.len() > 1 && block[0].len() == 1;
    if stacked.len() == 1 && stacked[0].len() > 1 && stacked[0].iter().all(is_column) {
        let error = reader.ambiguous(text, ["one column, as in Maple,", "a list of rows"]);
        return Err(error.with_help("write <<a|b>, <c|d>> for rows, or <<a, c>|<b, d>> for columns"));
    }
    beside(reader, text, stacked.into_iter().map(|blocks| blocks.concat()).collect())
}

fn beside<'t>(reader: &Reader, text: &str, blocks: Vec<Block<'t>>) -> Result<Block<'t>> {
    let mut rows: Block = vec![Vec::new(); blocks[0].len()];
    for block in blocks {
        if block.len() != rows.len() || block.iter().any(|row| row.len() != block[0].len()) {
            return Err(reader.error(text, "ragged rows: these blocks do not fit together"));
        }
        rows.iter_mut().zip(block).for_each(|(row, part)| row.extend(part));
    }
    Ok(rows)
}
