//! Splits an input into JSON documents, so that one bad line spoils no other.

use std::ops::Range;

use serde::de::IgnoredAny;
use serde_json::Deserializer;

use super::decode::NOT_UNICODE;
use super::{Json, Source, json};
use crate::control::{Error, Limits, Result};

/// One JSON value of an input, or what should have been one.
#[derive(Debug)]
pub(super) struct Document {
    pub span: Range<usize>,
    is_valid: bool,
}

impl Document {
    pub fn is_valid(&self) -> bool {
        self.is_valid
    }

    pub fn read<'a>(&self, source: &'a Source, limits: &Limits) -> Result<Json<'a>> {
        let text = source.slice(self.span.clone());
        limits.check_depth(json::depth(text.as_str())).map_err(|error| text.locate(error))?;
        if self.is_valid {
            return Ok(Json::new(source, self.span.clone()));
        }
        Err(text.locate(syntax_error(text.as_str())))
    }
}

/// Whether some line opens an object. A brace alone does not tell: `{{1, t}}` is a matrix.
pub(super) fn holds_objects(text: &str) -> bool {
    let line_starts = memchr::memchr_iter(b'\n', text.as_bytes()).map(|at| at + 1);
    std::iter::once(0).chain(line_starts).any(|start| opens_object(&text[start..]))
}

fn opens_object(text: &str) -> bool {
    let Some(inside) = text.trim_start_matches([' ', '\t', '[']).strip_prefix('{') else { return false };
    let inside = inside.trim_start();
    let after_bare_key = inside.trim_start_matches(|c: char| c.is_alphabetic() || c == '_');
    inside.starts_with(['"', '\'', '}', '/', '#']) || after_bare_key.starts_with(':')
}

pub(super) fn is_value(text: &str) -> bool {
    serde_json::from_str::<IgnoredAny>(text).is_ok()
}

pub(super) fn split(text: &str) -> Vec<Document> {
    let mut documents = Vec::new();
    let mut stream = Deserializer::from_str(text).into_iter::<IgnoredAny>();
    let mut end = 0;
    while let Some(value) = stream.next() {
        let start = text.len() - text[end..].trim_ascii_start().len();
        let is_object = text[start..].starts_with('{');
        if (value.is_err() || !is_object) && has_one_a_line(text) {
            return split_lines(text);
        }
        // What follows a closed object on its line shows that the brace came too early.
        let start = match documents.last() {
            Some(Document { span, .. }) if !is_object && !text[end..start].contains('\n') => span.start,
            _ => start,
        };
        if value.is_err() || start < end {
            documents.truncate(documents.len() - usize::from(start < end));
            documents.push(Document { span: start..text.trim_ascii_end().len(), is_valid: false });
            break;
        }
        end = stream.byte_offset();
        documents.push(Document { span: start..end, is_valid: true });
    }
    documents
}

fn filled_lines(text: &str) -> impl Iterator<Item = &str> {
    text.lines().map(str::trim_ascii).filter(|line| !line.is_empty())
}

/// Tells a batch with a bad line from one bad object that is laid out over many lines.
fn has_one_a_line(text: &str) -> bool {
    let previous_lines = std::iter::once("").chain(filled_lines(text));
    let stands_alone = |(line, previous): (&str, &str)| {
        line.starts_with('{') && !previous.ends_with([':', ',', '[']) && is_value(line)
    };
    filled_lines(text).all(|line| line.starts_with('{'))
        || filled_lines(text).zip(previous_lines).any(stands_alone)
}

fn split_lines(text: &str) -> Vec<Document> {
    let document = |line: &str| {
        let start = line.as_ptr().addr() - text.as_ptr().addr();
        Document { span: start..start + line.len(), is_valid: is_value(line) }
    };
    filled_lines(text).map(document).collect()
}

fn syntax_error(text: &str) -> Error {
    let Err(error) = serde_json::from_str::<IgnoredAny>(text) else {
        return Error::bug("a JSON document was both refused and accepted");
    };
    let line_start: usize =
        text.split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
    let at = (line_start + error.column()).saturating_sub(1);
    let description = error.to_string();
    let cause = description.split(" at line ").next().unwrap_or_default();
    let before = text.as_bytes().get(..at).unwrap_or_default().trim_ascii_end();
    let invalid = Error::input(format!("invalid JSON: {cause}")).at(at..at + 1);
    match text.as_bytes().get(at) {
        _ if text.contains(char::REPLACEMENT_CHARACTER) => invalid.with_help(NOT_UNICODE),
        Some(b'/' | b'#') if !before.last().is_some_and(u8::is_ascii_digit) => {
            invalid.with_help("JSON has no comments: use the key `comment`")
        }
        _ if error.is_eof() => invalid.with_help("a bracket or a quotation mark is not closed"),
        Some(b']' | b'}') if before.ends_with(b",") => {
            invalid.with_help("drop the comma before this bracket")
        }
        Some(b'"' | b'[' | b'{' | b']' | b'}' | b',') | None => invalid,
        Some(_) => invalid.with_help("keys, fractions and expressions stand in double quotes, as in \"1/2\""),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn validity(text: &str) -> Vec<bool> {
        split(text).iter().map(Document::is_valid).collect()
    }

    #[test]
    fn a_bad_line_spoils_no_other() {
        assert_eq!(validity("{\"a\": 1}\n\n{\"a\": \nwords\n{\"a\": 3}\n"), [true, false, false, true]);
        assert_eq!(validity("{\"a\": \n{\"a\": [\n"), [false, false]);
        assert_eq!(validity("{\"a\": 1} 2\n{}"), [false, true]);
    }

    #[test]
    fn an_object_over_many_lines_is_one_document() {
        assert_eq!(validity("{\n \"a\":\n  {\"b\": 1}\n}\n{\n}"), [true, true]);
        assert_eq!(validity("{\n \"a\":\n  {\"b\": 1}\n \"c\": 2\n}"), [false]);
        assert_eq!(validity("{\n \"a\": 1}, \"weights\": [1]\n}"), [false]);
    }

    #[test]
    fn braces_of_a_matrix_open_no_object() {
        assert!(!holds_objects("{{t, 1},\n {0, t}}"));
        assert!(holds_objects("title\n {\n field: 1}"));
    }
}
