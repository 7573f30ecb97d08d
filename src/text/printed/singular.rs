//! What Singular prints: the listing `m[1,2]=-t2`, and the table of `print(m)`.

use super::scan::{Group, leading_name, offset, split};
use super::{Reader, scan};
use crate::control::Result;
use crate::text::{Notation, TextMatrix};

/// The name, the index and the rest of a text such as `m[1,2]=t`.
fn indexed(text: &str) -> Option<(&str, &str, &str)> {
    let (name, rest) = leading_name(text);
    let (index, rest) =
        Group::leading(rest).filter(|(index, _)| !name.is_empty() && index.bracket() == b'[')?;
    Some((name, index.inside(), rest))
}

pub(super) fn is_listing(body: &str) -> bool {
    indexed(body).is_some_and(|(_, _, rest)| rest.trim_ascii_start().starts_with('='))
}

/// The name of the matrix in a listing.
pub(super) fn name(body: &str) -> Option<&str> {
    is_listing(body).then(|| leading_name(body).0)
}

struct Line<'t> {
    text: &'t str,
    name: &'t str,
    position: (usize, usize),
    entry: &'t str,
}

fn line(text: &str) -> Option<Line<'_>> {
    let (name, index, rest) = indexed(text)?;
    let (row, column) = index.split_once(',')?;
    let position = (row.trim_ascii().parse().ok()?, column.trim_ascii().parse().ok()?);
    Some(Line { text, name, position, entry: rest.trim_ascii_start().strip_prefix('=')? })
}

pub(super) fn read_listing<'a>(reader: &Reader<'_, 'a>, body: &str) -> Result<TextMatrix<'a>> {
    let mut lines = Vec::new();
    for text in body.lines().map(str::trim_ascii).filter(|text| !text.is_empty()) {
        lines.push(line(text).ok_or_else(|| {
            let help = "show a module as `matrix(M);`, and read it with --columns";
            reader.error(text, "expected an entry of a matrix, such as `m[1,2]=t`").with_help(help)
        })?);
    }
    let columns = lines.iter().take_while(|line| line.position.0 == 1).count().max(1);
    for (index, line) in lines.iter().enumerate() {
        let (name, row, column) = (lines[0].name, index / columns + 1, index % columns + 1);
        if (line.name, line.position) != (name, (row, column)) {
            return Err(reader.error(line.text, format!("expected the entry {name}[{row},{column}]")));
        }
    }
    let mut matrix = reader.empty_matrix(body, Notation::Short);
    for row in lines.chunks(columns) {
        reader.push_row(&mut matrix, row[0].text, row.iter().map(|line| line.entry))?;
    }
    Ok(matrix)
}

/// Whether lines have the layout of `print(m)`: flush left, and a comma after every entry but the last.
pub(super) fn is_table(lines: &[&str]) -> bool {
    let starts = |line| split(line, b',').map(move |cell| offset(line, cell.trim_ascii_start()));
    let Some((last, above @ [first, ..])) = lines.split_last() else { return false };
    let columns: Vec<usize> = starts(first).collect();
    let has_spaces = |line| split(line, b',').any(|cell| cell.trim_ascii().contains([' ', '"']));
    above.iter().all(|line| line.ends_with(','))
        && !last.ends_with(',')
        && lines.iter().all(|line| starts(line).eq(columns.iter().copied()) && !has_spaces(line))
}

/// `print(m)` puts the name of an entry in the place of one that is too long.
pub(super) fn check_no_placeholder(reader: &Reader, cell: &str) -> Result<()> {
    match indexed(scan::unquoted(cell.trim_ascii())) {
        Some((_, _, "")) => Err(reader
            .error(cell.trim_ascii(), "Singular printed the name of this entry, as its value was too long")
            .with_help("show the matrix with `m;` and not with `print(m);`")),
        _ => Ok(()),
    }
}
