//! Macaulay2's rows between bars, with their degree labels and their blocks when they are wrapped.

use super::scan::Group;
use super::{Reader, aligned, scan};
use crate::control::{Result, quote};
use crate::text::{Notation, Text, TextMatrix};

/// A line from its first bar on, if nothing but a degree such as `{-2}` stands before that.
fn from_bar(line: &str) -> Option<&str> {
    let line = line.trim_ascii_start();
    let after_degree = Group::leading(line).filter(|(degree, _)| degree.bracket() == b'{');
    Some(after_degree.map_or(line, |(_, rest)| rest.trim_ascii_start())).filter(|row| row.starts_with('|'))
}

pub(super) fn is_net(body: &str) -> bool {
    from_bar(body).is_some()
}

fn is_rule(line: &str) -> bool {
    let line = line.trim_ascii();
    line.len() > 2 && line.bytes().all(|byte| byte == b'-')
}

pub(super) fn read<'a>(reader: &Reader<'_, 'a>, body: &str) -> Result<TextMatrix<'a>> {
    if body.lines().any(is_rule) {
        let text = reader.text.part(body).rewrite(unwrapped(reader, body)?);
        return read(&Reader { text: &text, limits: reader.limits }, text.as_str());
    }
    reader.check_brackets(body)?;
    let mut rows = Vec::new();
    for line in body.lines().map(str::trim_ascii).filter(|line| !line.is_empty()) {
        let row = from_bar(line).and_then(|row| row[1..].strip_suffix('|')).filter(|row| !row.contains('|'));
        rows.push(row.ok_or_else(|| reader.error(line, "expected a row between two bars"))?);
    }
    // Macaulay2 never puts a space in an entry, so a person wrote this.
    if aligned::has_spaced_sign(body) {
        return aligned::read(reader, body, &rows);
    }
    let cells = || rows.iter().flat_map(|row| row.split_ascii_whitespace());
    check_no_inverses(reader, cells())?;
    let is_over_fractions = is_over_fractions(reader, cells())?;
    let mut matrix = reader.empty_matrix(body, Notation::Short);
    for row in &rows {
        let entries = row.split_ascii_whitespace().map(|cell| Ok(entry(reader, cell, is_over_fractions)));
        matrix.push_row(&reader.text.part(row), entries, reader.limits)?;
    }
    Ok(matrix)
}

/// In a ring with inverses Macaulay2 prints 4/t as `4t-1`, which elsewhere is 4t - 1. The polynomial is meant unless
/// the text names such a ring, or has an entry that no polynomial is printed as.
fn check_no_inverses<'t>(reader: &Reader, cells: impl Iterator<Item = &'t str>) -> Result<()> {
    let names_inverses = reader.text.as_str().contains("Inverses");
    for cell in cells.filter(|cell| cell.contains('-')) {
        let signs = scan::outer_bytes(cell).filter(|&(at, byte)| at > 0 && matches!(byte, b'+' | b'-'));
        let cuts: Vec<usize> = [0].into_iter().chain(signs.map(|(at, _)| at)).chain([cell.len()]).collect();
        let terms: Vec<&str> = cuts.windows(2).map(|cut| &cell[cut[0]..cut[1]]).collect();
        for (index, pair) in terms.windows(2).enumerate() {
            let (monomial, exponent) = (monomial(pair[0]), pair[1].strip_prefix('-').unwrap_or_default());
            if !monomial.ends_with(char::is_alphabetic) || !scan::is_digits(exponent) {
                continue;
            }
            // A polynomial has each power once, and its constant last.
            let is_misplaced = |term: &&str| ["", monomial].contains(&self::monomial(term));
            let is_polynomial = index + 2 == terms.len() && !terms[..index].iter().any(is_misplaced);
            let written = scan::from_to(cell, pair[0].trim_start_matches(['+', '-']), pair[1]);
            let coefficient = &written[..scan::offset(written, monomial)];
            let product = [coefficient, if coefficient.is_empty() { "" } else { "*" }, monomial].concat();
            let [sum, power] = [" - ", "^-"].map(|sign| quote(&format!("{product}{sign}{exponent}")));
            if names_inverses || !is_polynomial {
                let error = reader.ambiguous(written, [&sum, &power]);
                return Err(error.with_help("Macaulay2 prints both alike: show the matrix with `toString M`"));
            }
            reader.text.warn(format!(
                "{} is read as {sum}; in a ring with inverses it is {power}, and `toString M` shows that",
                quote(written)
            ));
        }
    }
    Ok(())
}

/// A term without its sign and its coefficient.
fn monomial(term: &str) -> &str {
    let after_number = term.trim_start_matches(|c: char| c.is_ascii_digit() || "+-/".contains(c));
    Group::leading(after_number).map_or(after_number, |(_, rest)| rest)
}

fn at_slash(cell: &str) -> Option<(&str, &str)> {
    memchr::memchr(b'/', cell.as_bytes())?;
    scan::outer_bytes(cell).find(|&(_, byte)| byte == b'/').map(|(at, _)| (&cell[..at], &cell[at + 1..]))
}

fn has_outer_sign(cell: &str) -> bool {
    scan::has_outer(cell, b'+') || scan::has_outer(cell, b'-')
}

/// Macaulay2 prints `1/2t` for t/2 over a polynomial ring, and for 1/(2t) over its field of fractions. In
/// that field, a sum or a sign in a fraction has brackets.
fn is_over_fractions<'t>(reader: &Reader, cells: impl Iterator<Item = &'t str> + Clone) -> Result<bool> {
    if cells.clone().any(|cell| cell.contains('/') && has_outer_sign(cell)) {
        return Ok(false);
    }
    let mut quotients = cells.filter_map(|cell| Some((cell, at_slash(cell)?)));
    let is_coefficient =
        |above, below: &str| scan::is_digits(above) && below.starts_with(|c: char| c.is_ascii_digit());
    if quotients.clone().any(|(_, (above, below))| !is_coefficient(above, below)) {
        return Ok(true);
    }
    let Some((cell, (above, below))) = quotients.find(|(_, (_, below))| !scan::is_digits(below)) else {
        return Ok(false);
    };
    let (number, name) = below.split_at(below.bytes().take_while(u8::is_ascii_digit).count());
    let readings =
        [format!("({above}/{number})*{name}"), format!("{above}/({number}*{name})")].map(|r| quote(&r));
    let error = reader.ambiguous(cell, [&readings[0], &readings[1]]);
    Err(error.with_help("Macaulay2 prints both alike: show the matrix with `toString M`"))
}

fn entry<'a>(reader: &Reader<'_, 'a>, cell: &str, is_over_fractions: bool) -> Text<'a> {
    let text = reader.text.part(cell);
    match at_slash(cell).filter(|(_, below)| is_over_fractions && !below.contains(['*', '/'])) {
        Some((above, below)) => text.rewrite(format!("{above}/({below})")),
        None => text,
    }
}

/// Puts the blocks of a wrapped matrix side by side again.
fn unwrapped(reader: &Reader, body: &str) -> Result<String> {
    let lines: Vec<&str> = body.lines().collect();
    let height = lines.iter().take_while(|line| !is_rule(line)).count();
    let first = lines[..height].iter().map(|line| from_bar(line).unwrap_or(line).trim_ascii_end());
    let mut previous: Vec<&str> = first.collect();
    let mut rows: Vec<String> = previous.iter().map(|&piece| piece.into()).collect();
    for block in lines[height..].chunks(height + 1) {
        let (rule, pieces) = (block[0], &block[1..]);
        if !is_rule(rule) || pieces.len() != height || pieces.iter().any(|piece| is_rule(piece)) {
            return Err(reader.error(rule, format!("expected a line of dashes and then {height} rows")));
        }
        let indentation = rule.len() - rule.trim_ascii_start().len();
        let unindented =
            |piece: &'_ str| piece.bytes().take(indentation).take_while(|&byte| byte == b' ').count();
        let pieces: Vec<&str> =
            pieces.iter().map(|piece| piece[unindented(piece)..].trim_ascii_end()).collect();
        let Some(joint) = joint(&previous, &pieces, rule.trim_ascii().len()) else {
            let error = reader.ambiguous(pieces[0], ["a new column", "the rest of the column above"]);
            return Err(error.with_help("show the matrix with `toString M`, or after `printWidth = 0`"));
        };
        rows.iter_mut().zip(&pieces).for_each(|(row, piece)| row.extend([joint, piece]));
        previous = pieces;
    }
    Ok(rows.join("\n"))
}

/// What was between two blocks: a space if the cut fell between columns, and nothing if it fell within one.
fn joint(left: &[&str], right: &[&str], full_width: usize) -> Option<&'static str> {
    let width = left.iter().map(|piece| piece.len()).max()?;
    let is_inside = |(left, right): (&&str, &&str)| {
        right.is_empty() || right.starts_with([' ', '+', '/', ')']) || left.ends_with(['+', '-', '/', '('])
    };
    let is_between = |(left, right): (&&str, &&str)| {
        let are_words = left.ends_with(char::is_alphanumeric) && right.starts_with(char::is_alphanumeric);
        left.len() < width || right.starts_with('|') || (are_words && width < full_width)
    };
    if left.iter().zip(right).any(is_inside) {
        Some("")
    } else {
        left.iter().zip(right).any(is_between).then_some(" ")
    }
}
