//! Shows any answer to a person.

use std::borrow::Cow;
use std::io::{Result, Write};

use serde_json::Value;

use crate::control::printable;
use crate::text::answer::Answer;

/// Columns are aligned, and lists kept on one line, up to this width.
const WIDTH: usize = 120;
const INDENT: usize = 2;

/// Writes an answer as the commands show it to a person: a line for each key, and one for each row of a matrix.
pub fn write_readable(output: &mut dyn Write, answer: &Answer) -> Result<()> {
    write_object(output, answer, 0)
}

fn write_object(output: &mut dyn Write, object: &Answer, indent: usize) -> Result<()> {
    let inner = indent + INDENT;
    for (key, value) in object {
        let label = key.replace('_', " ");
        match value {
            Value::Object(error) if key == "error" => {
                writeln!(output, "{:indent$}error: {}", "", inline(&error["message"]))?;
            }
            Value::Array(witnesses) if key == "witnesses" => write_witnesses(output, witnesses, indent)?,
            Value::Array(reasons) if key == "reasons" && reasons.is_empty() => {}
            Value::Object(object) => {
                writeln!(output, "{:indent$}{label}:", "")?;
                write_object(output, object, inner)?;
            }
            Value::Array(items) if needs_lines(key, items) => {
                writeln!(output, "{:indent$}{label}:", "")?;
                write_lines(output, items, inner)?;
            }
            Value::Array(items) if !items.is_empty() => {
                writeln!(output, "{:indent$}{label}: {}", "", joined(items))?
            }
            _ => writeln!(output, "{:indent$}{label}: {}", "", inline(value))?,
        }
    }
    Ok(())
}

fn write_witnesses(output: &mut dyn Write, witnesses: &[Value], indent: usize) -> Result<()> {
    const SAID_IN_MESSAGE: [&str; 5] = ["reason", "message", "key", "row", "column"];
    for witness in witnesses.iter().filter_map(Value::as_object) {
        writeln!(output, "{:indent$}{}: {}", "", inline(&witness["reason"]), inline(&witness["message"]))?;
        let details = witness.iter().filter(|(key, _)| !SAID_IN_MESSAGE.contains(&key.as_str()));
        let details = details.map(|(key, value)| (key.clone(), value.clone())).collect();
        write_object(output, &details, indent + INDENT)?;
    }
    Ok(())
}

fn needs_lines(key: &str, items: &[Value]) -> bool {
    let is_nested = items.iter().any(|item| item.is_array() || item.is_object());
    let lengths = items.iter().map(|item| inline(item).len());
    is_nested
        || (!items.is_empty() && key.ends_with("basis"))
        || lengths.max().is_some_and(|most| most > WIDTH / 2)
}

fn write_lines(output: &mut dyn Write, items: &[Value], indent: usize) -> Result<()> {
    let widths = column_widths(items);
    for (index, item) in items.iter().enumerate() {
        match item {
            Value::Object(object) => {
                output.write_all(if index == 0 { b"" } else { b"\n" })?;
                write_object(output, object, indent)?;
            }
            Value::Array(row) => {
                write!(output, "{:indent$}[", "")?;
                for (column, entry) in row.iter().enumerate() {
                    output.write_all(if column == 0 { b"" } else { b", " })?;
                    match widths.get(column) {
                        Some(width) => write!(output, "{:>width$}", inline(entry))?,
                        None => output.write_all(inline(entry).as_bytes())?,
                    }
                }
                writeln!(output, "]")?;
            }
            _ => writeln!(output, "{:indent$}{}", "", inline(item))?,
        }
    }
    Ok(())
}

/// The width of each column, or none if the matrix is too wide to gain from them.
fn column_widths(rows: &[Value]) -> Vec<usize> {
    let mut widths: Vec<usize> = Vec::new();
    for row in rows.iter().filter_map(Value::as_array) {
        widths.resize(widths.len().max(row.len()), 0);
        for (width, entry) in widths.iter_mut().zip(row) {
            *width = inline(entry).chars().count().max(*width);
        }
        if widths.iter().map(|width| width + ", ".len()).sum::<usize>() > WIDTH {
            return Vec::new();
        }
    }
    widths
}

fn joined(items: &[Value]) -> String {
    items.iter().map(inline).collect::<Vec<_>>().join(", ")
}

fn inline(value: &Value) -> Cow<'_, str> {
    match value {
        Value::Null => "none".into(),
        Value::Bool(truth) => if *truth { "yes" } else { "no" }.into(),
        Value::String(text)
            if text.bytes().fold(true, |plain, byte| plain & (b' '..=b'~').contains(&byte)) =>
        {
            text.into()
        }
        Value::String(text) => text.chars().map(printable).collect(),
        Value::Array(items) => format!("[{}]", joined(items)).into(),
        Value::Number(_) | Value::Object(_) => value.to_string().into(),
    }
}
