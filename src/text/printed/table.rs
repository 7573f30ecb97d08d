//! Rows without brackets, one a line: CSV with commas, semicolons or tabs, and columns of spaces.

use super::scan::{has_outer, split};
use super::{Reader, aligned, scan, singular};
use crate::control::{Limit, Result};
use crate::text::{Notation, TextMatrix};

pub(super) fn read<'a>(reader: &Reader<'_, 'a>, body: &str) -> Result<TextMatrix<'a>> {
    let is_filled = |line: &&str| !line.bytes().all(|byte| b",;\t \"".contains(&byte));
    let lines = body.lines().filter(is_filled).map(|line| line.trim_end_matches([' ', '\t', ';']));
    let checked = reader.limits.check(Limit::Entries, lines.clone().count() as f64, "the number of entries");
    checked.map_err(|error| reader.text.locate(error))?;
    let mut lines: Vec<&str> = lines.collect();
    let Some(separator) = separator(&lines) else {
        if lines.iter().any(|line| line.trim_ascii_start().starts_with('[')) {
            return Err(reader
                .error(lines[0], "this line is neither a title nor a row in brackets, like those below"));
        }
        if let Some(first) = lines.first_mut() {
            *first = with_indentation(reader.text.as_str(), first);
        }
        check_no_size(reader, &lines)?;
        return aligned::read(reader, body, &lines);
    };
    lines.iter_mut().for_each(|line| *line = line.trim_start_matches(' '));
    let notation = if singular::is_table(&lines) { Notation::Short } else { Notation::Plain };
    let mut matrix = reader.empty_matrix(body, notation);
    for line in lines {
        // A spreadsheet pads its rows with empty cells.
        let line = line.trim_end_matches([char::from(separator), ' ']);
        if line.contains('[') {
            split(line, separator).try_for_each(|cell| singular::check_no_placeholder(reader, cell))?;
        }
        reader.push_row(&mut matrix, line, split(line, separator))?;
    }
    Ok(matrix)
}

/// A comma comes last, as beside another separator it is more likely a decimal comma, and so an error.
fn separator(lines: &[&str]) -> Option<u8> {
    let occurs = |separator| lines.iter().any(|line| has_outer(line.trim_ascii(), separator));
    let has_padded_comma = || lines.iter().any(|line| line.contains(",\t"));
    [b';', b'\t', b','].into_iter().find(|&byte| occurs(byte) && !(byte == b'\t' && has_padded_comma()))
}

/// The first line lost its indentation with the frame, and the columns line up only with it.
fn with_indentation<'t>(whole: &'t str, line: &str) -> &'t str {
    let start = scan::offset(whole, line);
    &whole[whole[..start].trim_end_matches(' ').len()..start + line.len()]
}

/// Many programs write the size of a matrix above it.
fn check_no_size(reader: &Reader, lines: &[&str]) -> Result<()> {
    let [first, second, ..] = lines else { return Ok(()) };
    let size = [lines.len() - 1, aligned::cells(second).count()].map(|number| number.to_string());
    if first.split_ascii_whitespace().eq(size.iter().map(String::as_str)) {
        let error = reader.ambiguous(first.trim_ascii(), ["a row", "the size of the matrix"]);
        return Err(error.with_help("delete the size, or put commas between the entries"));
    }
    Ok(())
}
