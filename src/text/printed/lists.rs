//! Rows in brackets, braces or parentheses, nested or one after another, and tuples of matrices.

use super::scan::{Group, has_outer, offset, split};
use super::{Reader, aligned};
use crate::control::{Limit, Result};
use crate::text::{Notation, TextMatrix};

/// A group in a sequence, and what stands between it and the next.
#[derive(Clone, Copy)]
struct Item<'t> {
    group: Group<'t>,
    after: &'t str,
}

impl Item<'_> {
    fn is_before_comma(&self) -> bool {
        self.after.contains([',', ';'])
    }

    fn ends_line(&self) -> bool {
        self.after.contains('\n')
    }

    /// Parentheses around a single entry may be a part of that entry.
    fn is_surely_row(&self) -> bool {
        self.group.bracket() != b'(' || self.has_commas() || self.has_gaps()
    }

    fn has_commas(&self) -> bool {
        has_outer(self.group.inside(), b',')
    }

    fn has_gaps(&self) -> bool {
        aligned::cells(self.group.inside()).nth(1).is_some()
    }
}

/// The groups with which a text begins, and then the text that is no group, if there is any.
fn items(text: &str) -> impl Iterator<Item = Result<Item<'_>, &str>> + Clone {
    let mut rest = text.trim_ascii_start();
    std::iter::from_fn(move || {
        let text = Some(std::mem::take(&mut rest)).filter(|text| !text.is_empty())?;
        let Some((group, tail)) = Group::leading(text) else { return Some(Err(text)) };
        let spaced = tail.trim_ascii_start();
        rest = spaced.strip_prefix([',', ';']).unwrap_or(spaced).trim_ascii_start();
        Some(Ok(Item { group, after: &tail[..tail.len() - rest.len()] }))
    })
}

pub(super) fn is_list(body: &str) -> bool {
    let are_rows =
        |text| items(text).all(|item| item.is_ok()) && items(text).flatten().any(|i| i.is_surely_row());
    let has_only_coefficients = || body.contains(['\t', ';']) && items(body).any(|item| item.is_err());
    (body.starts_with(['[', '{']) && !has_only_coefficients()) || are_rows(body) || body == "()"
}

/// Reads a matrix, or a tuple of them.
pub(super) fn read<'a>(reader: &Reader<'_, 'a>, body: &str) -> Result<Vec<TextMatrix<'a>>> {
    if let Some(column) = body.strip_suffix('~').and_then(Group::only) {
        return Ok(vec![row_alone(reader, column)?.transposed()]);
    }
    let mut groups = Vec::new();
    for item in items(body) {
        groups.push(
            item.map_err(|rest| reader.error(rest, "expected a row in brackets, or the end of the matrix"))?,
        );
        check_count(reader, body, groups.len())?;
    }
    match groups[..] {
        [only] => nested(reader, only.group),
        _ => sequence(reader, body, &groups),
    }
}

fn check_count(reader: &Reader, body: &str, count: usize) -> Result<()> {
    let checked = reader.limits.check(Limit::Entries, count as f64, "the number of entries");
    checked.map_err(|error| reader.text.part(body).locate(error))
}

/// Whether a group holds entries, and neither rows nor the semicolons that end rows.
pub(super) fn is_flat(group: Group) -> bool {
    let inside = group.inside();
    let holds_rows =
        items(inside).all(|item| item.is_ok()) && items(inside).flatten().any(|i| i.is_surely_row());
    !holds_rows && !has_outer(inside, b';')
}

fn nested<'a>(reader: &Reader<'_, 'a>, outer: Group) -> Result<Vec<TextMatrix<'a>>> {
    let inside = outer.inside();
    if matches!(inside.trim_ascii(), "" | ";") {
        return Ok(vec![reader.empty_matrix(outer.whole, Notation::Plain)]);
    }
    let are_groups = items(inside).all(|item| item.is_ok());
    if are_groups && items(inside).flatten().any(|item| item.is_surely_row()) {
        check_count(reader, outer.whole, items(inside).count())?;
        let groups: Vec<Item> = items(inside).flatten().collect();
        if outer.bracket() == b'(' && is_tuple_of_rows(&groups) {
            return tuple_of_rows(reader, outer, &groups);
        }
        return sequence(reader, outer.whole, &groups);
    }
    if has_outer(inside, b';') {
        let rows: Vec<&str> = split(inside, b';').collect();
        return Ok(vec![read_rows(reader, outer.whole, &rows, has_outer(inside, b','))?]);
    }
    if are_groups && has_outer(inside, b',') && items(inside).nth(1).is_some() {
        let error = reader.ambiguous(outer.whole, ["one row", "one column"]);
        return Err(error.with_help("write [[a, b]] for a row, and [[a], [b]] for a column"));
    }
    Ok(vec![row_alone(reader, outer)?])
}

/// Reads a group of entries as one row.
pub(super) fn row_alone<'a>(reader: &Reader<'_, 'a>, row: Group) -> Result<TextMatrix<'a>> {
    let inside = row.inside().trim_ascii();
    let has_commas = row.bracket() == b'{' || has_outer(inside, b',');
    let length = |line| if has_commas { split(line, b',').count() } else { aligned::cells(line).count() };
    let mut lines = inside.lines().map(str::trim_ascii).filter(|line| !line.is_empty());
    let first_length = lines.clone().next().map(length);
    let is_whole =
        |line: &str| !line.ends_with([',', '+', '-', '*', '/']) && !line.starts_with(['+', '*', '/']);
    if inside.contains('\n') && lines.all(|line| is_whole(line) && Some(length(line)) == first_length) {
        let error = reader.ambiguous(row.whole, ["one row that is wrapped", "a row on each line"]);
        return Err(error.with_help("put each row in brackets of its own, on one line"));
    }
    read_rows(reader, row.whole, &[row.inside()], has_commas)
}

/// Reads groups that are rows: those of one matrix, or of several that commas set apart.
fn sequence<'a>(reader: &Reader<'_, 'a>, body: &str, groups: &[Item]) -> Result<Vec<TextMatrix<'a>>> {
    let between = &groups[..groups.len() - 1];
    let commas = between.iter().filter(|item| item.is_before_comma()).count();
    let line_ends = between.iter().filter(|item| item.ends_line()).count();
    if commas == between.len() || (commas == 0 && (line_ends == 0 || line_ends == between.len())) {
        check_one_block(reader, groups)?;
        return Ok(vec![matrix_of(reader, body, groups)?]);
    }
    let lines: Vec<&[Item]> = groups.split_inclusive(Item::ends_line).collect();
    let is_side_by_side = lines.iter().all(|line| line.len() == lines[0].len());
    if let Some(pair) = of_unequal_heights(body, &lines).filter(|_| commas == 1 && !is_side_by_side) {
        return pair.iter().map(|rows| matrix_of(reader, body, rows)).collect();
    }
    let matrices: Vec<Vec<Item>> = if is_side_by_side && lines[0].len() > 1 && !groups[0].is_before_comma() {
        (0..lines[0].len()).map(|index| lines.iter().map(|line| line[index]).collect()).collect()
    } else {
        groups.split_inclusive(Item::is_before_comma).map(<[Item]>::to_vec).collect()
    };
    let is_stacked = |rows: &Vec<Item>| is_side_by_side || rows[..rows.len() - 1].iter().all(Item::ends_line);
    if commas + 1 != matrices.len() || !matrices.iter().all(is_stacked) || groups.iter().any(Item::has_commas)
    {
        let error =
            reader.error(body, "these rows are set apart unevenly, and may belong to several matrices");
        return Err(error.with_help("give one matrix, with one row on each line or a comma after each row"));
    }
    matrices.iter().map(|rows| matrix_of(reader, body, rows)).collect()
}

/// SageMath prints two matrices side by side, with their last rows on one line.
fn of_unequal_heights<'t>(body: &str, lines: &[&[Item<'t>]]) -> Option<[Vec<Item<'t>>; 2]> {
    let &&[left, right] = lines.last().filter(|line| line[0].is_before_comma())? else { return None };
    let indent = |item: &Item| body[..offset(body, item.group.whole)].rsplit('\n').next().map_or(0, str::len);
    let (lone, paired) = lines.split_at(lines.iter().take_while(|line| line.len() == 1).count());
    let is_plain = |line: &&[Item]| !line.iter().any(Item::has_commas);
    if paired.iter().any(|line| line.len() != 2) || !lines.iter().all(is_plain) {
        return None;
    }
    let (mut pair, right_indent) = ([Vec::new(), Vec::new()], indent(&right));
    for &row in lone.iter().copied().flatten() {
        let is_as_wide = |other: Item| other.group.whole.len() == row.group.whole.len();
        let is_right = indent(&row) >= right_indent || (is_as_wide(right) && !is_as_wide(left));
        pair[usize::from(is_right)].push(row);
    }
    paired.iter().for_each(|line| pair.iter_mut().zip(*line).for_each(|(rows, &row)| rows.push(row)));
    Some(pair)
}

/// Magma prints a basis and its transform with a blank line between them.
fn check_one_block(reader: &Reader, groups: &[Item]) -> Result<()> {
    let mut blocks = groups.split_inclusive(|item| item.after.matches('\n').nth(1).is_some());
    let (Some(upper @ [first, _, ..]), Some(lower @ [second, ..])) = (blocks.next(), blocks.next()) else {
        return Ok(());
    };
    let is_square = aligned::cells(second.group.inside()).count() == lower.len();
    let is_aligned =
        !first.has_commas() && upper.iter().all(|row| row.group.whole.len() == first.group.whole.len());
    let differs = first.group.whole.len() != second.group.whole.len();
    if upper.len() == lower.len() && is_aligned && (is_square || differs) {
        let error = reader.ambiguous(second.group.whole, ["a further row", "the start of a second matrix"]);
        return Err(error.with_help("delete the blank line above it, or one of the matrices"));
    }
    Ok(())
}

/// Python prints a tuple of matrices of one row each as `([t 1], [1])`.
fn is_tuple_of_rows(groups: &[Item]) -> bool {
    let is_aligned_row = |item: &Item| item.group.bracket() == b'[' && !item.has_commas();
    groups.len() > 1
        && groups.iter().all(is_aligned_row)
        && groups.iter().rev().skip(1).all(Item::is_before_comma)
}

fn tuple_of_rows<'a>(reader: &Reader<'_, 'a>, outer: Group, groups: &[Item]) -> Result<Vec<TextMatrix<'a>>> {
    if !groups.iter().any(Item::has_gaps) {
        let error = reader.ambiguous(outer.whole, ["one column", "a tuple of matrices"]);
        return Err(error.with_help("write [[a], [b]] for a column"));
    }
    groups.chunks(1).map(|row| matrix_of(reader, outer.whole, row)).collect()
}

fn matrix_of<'a>(reader: &Reader<'_, 'a>, body: &str, groups: &[Item]) -> Result<TextMatrix<'a>> {
    let rows: Vec<&str> = groups.iter().map(|item| item.group.inside()).collect();
    let has_commas = groups.iter().any(|item| item.group.bracket() == b'{' || item.has_commas());
    read_rows(reader, body, &rows, has_commas)
}

/// Reads rows that are given without their brackets.
pub(super) fn read_rows<'a>(
    reader: &Reader<'_, 'a>,
    body: &str,
    rows: &[&str],
    has_commas: bool,
) -> Result<TextMatrix<'a>> {
    if !has_commas {
        return aligned::read(reader, body, rows);
    }
    let mut matrix = reader.empty_matrix(body, Notation::Plain);
    for row in rows {
        reader.push_row(&mut matrix, row, split(row, b','))?;
    }
    Ok(matrix)
}

/// NTL's polynomial `[1 0 2]` as a list with commas. Over an extension, each coefficient is such a list in
/// the generator, which NTL does not name and we call `a`.
pub(super) fn spaced_coefficients(entry: &str) -> Option<String> {
    let inside = entry.strip_prefix('[')?.strip_suffix(']')?;
    if !inside
        .bytes()
        .all(|byte| byte.is_ascii_digit() || byte.is_ascii_whitespace() || b"[]".contains(&byte))
    {
        return None;
    }
    let coefficient = |cell: aligned::Cell| match Group::only(cell.text) {
        None => cell.text.to_owned(),
        Some(digits) => {
            let terms = digits.inside().split_ascii_whitespace().enumerate();
            terms.fold("0".to_owned(), |sum, (power, digit)| sum + &format!("+{digit}*a^{power}"))
        }
    };
    let coefficients: Vec<String> = aligned::cells(inside).map(coefficient).collect();
    Some(format!("[{}]", coefficients.join(",")))
}
