//! Matrices written as a call: `Matrix([[..]])`, `Mat([..])`, `matrix {{..}}`, `matrix(R, 2, 2, [..])`.

use super::scan::{Group, is_digits, leading_name, split};
use super::{Reader, lists, scan};
use crate::control::{Result, count};
use crate::text::{Notation, TextMatrix};

const CONSTRUCTORS: [&str; 9] =
    ["matrix", "Matrix", "Mat", "map", "array", "vector", "Vector", "ImmutableMatrix", "mutableMatrix"];

/// The constructor with which a text begins, and what follows it.
fn constructor(text: &str) -> Option<(&str, &str)> {
    let (name, rest) = leading_name(text);
    let rest = rest.trim_ascii_start();
    // In `Matrix (3 x 3):`, the word is a title.
    let opens = rest.starts_with('{') || text[name.len()..].starts_with('(');
    (CONSTRUCTORS.contains(&name) && opens).then_some((name, rest))
}

/// The parts of a call or a declaration that are neither its size nor its entries.
pub(super) fn asides(body: &str) -> Vec<&str> {
    if declaration(body).is_some() {
        return vec![leading_name(&body["matrix ".len()..]).0];
    }
    let arguments = constructor(body).and_then(|(name, rest)| Group::leading(rest).filter(|_| name != "Mat"));
    let Some((arguments, _)) = arguments.filter(|(group, _)| group.bracket() == b'(') else {
        return Vec::new();
    };
    let is_aside =
        |argument: &&str| argument.starts_with(char::is_alphabetic) && !argument.starts_with("ideal(");
    let arguments = split(arguments.inside(), b',').map(str::trim_ascii);
    let ring = |argument| Some(split_ring(str::strip_prefix(argument, '[')?)?.0);
    if arguments.clone().any(|argument| argument.starts_with('<')) {
        Vec::new()
    } else {
        arguments.filter_map(|argument| ring(argument).or(Some(argument).filter(is_aside))).collect()
    }
}

/// The ring that Magma names before a bar in a sequence, and the entries after it.
fn split_ring(sequence: &str) -> Option<(&str, &str)> {
    let (ring, entries) = sequence.split_once('|')?;
    scan::is_name(ring.trim_ascii()).then(|| (ring.trim_ascii(), entries))
}

pub(super) fn is_call(text: &str) -> bool {
    constructor(text).is_some() || declaration(text).is_some()
}

/// Magma's `Matrix with 0 rows and 3 columns`, Oscar's `0 by 3 empty matrix` or Singular's
/// `0 x 3 zero matrix`.
pub(super) fn is_empty_matrix(text: &str) -> bool {
    let words: Vec<&str> = text.splitn(8, ' ').collect();
    matches!(
        words[..],
        ["Matrix", "with", "0", "rows", "and", _, _] | ["0", "by" | "x", _, "empty" | "zero", "matrix"]
    )
}

/// The size and the entries of Singular's `matrix m[2][3] = ...`.
fn declaration(text: &str) -> Option<([&str; 2], &str)> {
    let (_, rest) = leading_name(text.strip_prefix("matrix ")?);
    let (rows, rest) = Group::leading(rest)?;
    let (columns, rest) = Group::leading(rest)?;
    let entries = if rest.is_empty() { rest } else { rest.trim_ascii_start().strip_prefix('=')? };
    Some(([rows.inside(), columns.inside()], entries))
}

/// Splits `[..] * Mod(1, 7)` or `Mod(1, 7) * [..]` into the matrix and the factor.
pub(super) fn split_residue_factor(body: &str) -> Option<(&str, &str)> {
    let splits = [body.rsplit_once('*'), body.split_once('*').map(|(one, matrix)| (matrix, one))];
    splits.into_iter().flatten().map(|(matrix, one)| (matrix.trim_ascii(), one.trim_ascii())).find(
        |(matrix, one)| {
            let modulus = one.strip_prefix("Mod(1,").and_then(|rest| rest.strip_suffix(')'));
            modulus.is_some_and(|p| is_digits(p.trim_ascii())) && (matrix.starts_with('[') || is_call(matrix))
        },
    )
}

/// Reads the body if it is a call.
pub(super) fn read<'a>(reader: &Reader<'_, 'a>, body: &str) -> Result<Option<TextMatrix<'a>>> {
    if is_empty_matrix(body) {
        return Ok(Some(reader.empty_matrix(body, Notation::Plain)));
    }
    if let Some((size, entries)) = declaration(body) {
        return reshape(reader, body, size, entries, Notation::Short).map(Some);
    }
    let Some((name, rest)) = constructor(body) else { return Ok(None) };
    let Some((arguments, after)) = Group::leading(rest) else { return Ok(None) };
    if !after.is_empty() {
        return Err(reader.error(after.trim_ascii(), "expected the end of the matrix"));
    }
    if arguments.bracket() == b'{' {
        return one_matrix(reader, arguments.whole).map(Some);
    }
    let matrix = call(reader, body, name, arguments)?;
    // The first argument of Macaulay2's `map` is the target, whose rank is the number of rows.
    let target = split(arguments.inside(), b',').next().filter(|_| name == "map").unwrap_or_default();
    match target.rsplit_once('^').and_then(|(_, rank)| rank.trim_ascii().parse::<usize>().ok()) {
        Some(rank) if rank != matrix.row_count() => {
            Err(reader.error(target, format!("the matrix does not have {rank} rows")))
        }
        _ => Ok(Some(matrix)),
    }
}

fn call<'a>(reader: &Reader<'_, 'a>, body: &str, name: &str, arguments: Group) -> Result<TextMatrix<'a>> {
    let all = || split(arguments.inside(), b',').map(str::trim_ascii);
    let is_rearranging = |option: &&str| {
        ["scan", "transpose", "shape"].contains(&leading_name(option).0) && option.contains('=')
    };
    if let Some(option) = all().find(is_rearranging) {
        let error = reader.error(option, "an option that rearranges the entries is not supported");
        return Err(error.with_help("print the matrix, and give what is printed"));
    }
    let size: Vec<&str> = all().filter(|argument| is_digits(argument)).take(3).collect();
    let mut data = all().filter(|argument| argument.starts_with(['[', '{']));
    let ideal = all().next().and_then(|first| Group::only(first.strip_prefix("ideal")?));
    match (data.next(), data.next(), &size[..], ideal) {
        (None, _, &[rows, columns], Some(ideal)) => {
            reshape(reader, body, [rows, columns], ideal.inside(), Notation::Short)
        }
        (None, _, ["0", _] | [_, "0"], _) => Ok(reader.empty_matrix(body, Notation::Plain)),
        (None, ..) if name == "Mat" => lists::read_rows(reader, body, &[arguments.inside()], true),
        (Some(_), Some(_), [], _) => {
            let rows: Option<Vec<&str>> = all().map(|row| Some(Group::only(row)?.inside())).collect();
            let rows = rows.ok_or_else(|| reader.error(arguments.whole, "expected rows in brackets"))?;
            lists::read_rows(reader, body, &rows, true)
        }
        (Some(data), None, [] | [_, _], _) => with_data(reader, body, name, &size, data),
        _ => {
            Err(reader.error(arguments.whole, "expected the rows of the matrix, or its size and its entries"))
        }
    }
}

fn with_data<'a>(
    reader: &Reader<'_, 'a>,
    body: &str,
    name: &str,
    size: &[&str],
    data: &str,
) -> Result<TextMatrix<'a>> {
    let flat = Group::only(data).filter(|&group| lists::is_flat(group));
    match (flat, size) {
        (Some(entries), &[rows, columns]) => {
            reshape(reader, body, [rows, columns], entries.inside(), Notation::Plain)
        }
        (Some(entries), _) if name.ends_with("Matrix") && scan::has_outer(entries.inside(), b',') => {
            let error = reader.ambiguous(body, ["one row, as in SageMath,", "one column, as in SymPy"]);
            Err(error.with_help("write [[a, b]] for a row, and [[a], [b]] for a column"))
        }
        (None, &[rows, columns]) => {
            let matrix = one_matrix(reader, data)?;
            let found = [Some(matrix.row_count()), matrix.column_count()];
            if found != [rows, columns].map(|number| number.parse().ok()) {
                return Err(
                    reader.error(data, format!("these rows do not make a {rows} by {columns} matrix"))
                );
            }
            Ok(matrix)
        }
        _ => one_matrix(reader, data),
    }
}

pub(super) fn one_matrix<'a>(reader: &Reader<'_, 'a>, data: &str) -> Result<TextMatrix<'a>> {
    let [matrix] =
        lists::read(reader, data)?.try_into().map_err(|_| reader.error(data, "expected one matrix"))?;
    Ok(matrix)
}

/// Reads entries that are listed row after row.
fn reshape<'a>(
    reader: &Reader<'_, 'a>,
    body: &str,
    size: [&str; 2],
    entries: &str,
    notation: Notation,
) -> Result<TextMatrix<'a>> {
    let entries = split_ring(entries).map_or(entries, |(_, entries)| entries);
    let found = split(entries, b',').count();
    let (rows, columns) = match size.map(|number| number.trim_ascii().parse::<usize>()) {
        [Ok(rows), Ok(columns)] if rows.checked_mul(columns) == Some(found) => (rows, columns),
        _ => {
            let (found, [rows, columns]) = (count(found, "entry", "entries"), size);
            return Err(reader.error(body, format!("a {rows} by {columns} matrix cannot have {found}")));
        }
    };
    let mut matrix = reader.empty_matrix(body, notation);
    let mut cells = split(entries, b',');
    for _ in 0..rows.min(found) {
        reader.push_row(&mut matrix, &entries[..0], cells.by_ref().take(columns))?;
    }
    Ok(matrix)
}
