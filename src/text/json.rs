//! A view of valid JSON that copies nothing, keeps numbers as written, and knows where each value stands.

use std::borrow::Cow;
use std::ops::Range;

use super::{Source, Text};
use crate::control::{Error, Result, quote};

/// The keys that any object may have.
const FREE_KEYS: [&str; 4] = ["name", "comment", "expected", "format"];

/// A JSON value whose syntax has been checked.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Json<'a> {
    source: &'a Source,
    start: usize,
    end: usize,
}

impl<'a> Json<'a> {
    pub(super) fn new(source: &'a Source, span: Range<usize>) -> Self {
        Self { source, start: span.start, end: span.end }
    }

    /// The value as it is written.
    pub fn raw(self) -> &'a str {
        &self.source.as_str()[self.start..self.end]
    }

    pub fn raw_text(self) -> Text<'a> {
        self.source.slice(self.start..self.end)
    }

    pub fn error(self, message: impl Into<String>) -> Error {
        self.raw_text().error(message)
    }

    /// The error for a value of the wrong type; `what` is such as "an array of rows".
    pub fn expected(self, what: &str) -> Error {
        let found = match self.raw().as_bytes()[0] {
            b'{' => "an object",
            b'[' => "an array",
            b'"' => "a string",
            b't' | b'f' | b'n' => self.raw(),
            _ => "a number",
        };
        self.error(format!("expected {what}, found {found}"))
    }

    pub fn is_object(self) -> bool {
        self.raw().starts_with('{')
    }

    pub fn is_array(self) -> bool {
        self.raw().starts_with('[')
    }

    pub fn is_string(self) -> bool {
        self.raw().starts_with('"')
    }

    pub fn boolean(self) -> Result<bool> {
        self.raw().parse().map_err(|_| self.expected("true or false"))
    }

    /// The characters of a string, exactly.
    pub fn string(self) -> Result<Cow<'a, str>> {
        if !self.is_string() {
            return Err(self.expected("a string"));
        }
        unescape(self.raw()).ok_or_else(|| self.error("this string has an escape that is no character"))
    }

    /// A string or a number, to be read as mathematics.
    pub fn text(self, what: &str) -> Result<Text<'a>> {
        match self.raw().as_bytes()[0] {
            b'-' | b'0'..=b'9' => Ok(self.raw_text()),
            b'"' => Ok(match self.string()? {
                Cow::Borrowed(_) => self.source.slice(self.start + 1..self.end - 1).plain(),
                Cow::Owned(unescaped) => self.raw_text().rewrite(unescaped).plain(),
            }),
            _ => Err(self.expected(what)),
        }
    }

    /// The items of an array.
    pub fn items(self, what: &str) -> Result<impl Iterator<Item = Json<'a>> + use<'a>> {
        if self.is_array() { Ok(self.children()) } else { Err(self.expected(what)) }
    }

    /// The value of a key, with no look at the other keys.
    pub fn peek(self, key: &str) -> Option<Json<'a>> {
        let is_key = |name: &Json| name.string().is_ok_and(|name| name == key);
        self.members().find(|(name, _)| is_key(name)).map(|(_, value)| value)
    }

    /// An object that has no key twice, and none but `keys` and those that are allowed anywhere.
    pub fn object(self, keys: &[&str]) -> Result<Object<'a>> {
        if !self.is_object() {
            let error = self.expected("a JSON object");
            let is_list = self.is_array() && self.children().next().is_some_and(Json::is_object);
            return Err(if is_list {
                error.with_help("put one object on each line, with no array around them")
            } else {
                error
            });
        }
        let mut object = Object { json: self, members: Vec::new() };
        for (key, value) in self.members() {
            let name = key.string()?;
            if !keys.contains(&&*name) && !FREE_KEYS.contains(&&*name) {
                let help = did_you_mean(&name, keys.iter().chain(&FREE_KEYS).copied())
                    .unwrap_or_else(|| format!("the keys here are {}", keys.join(", ")));
                return Err(key.error(format!("unknown key {}", quote(&name))).with_help(help));
            }
            if object.get(&name).is_some() {
                return Err(key.error(format!("the key {} is given twice", quote(&name))));
            }
            if name == "format" && !["1", "1.0"].contains(&value.raw()) {
                return Err(value.error(format!("unknown format {}: expected 1", quote(value.raw()))));
            }
            object.members.push((name, value));
        }
        Ok(object)
    }

    fn children(self) -> impl Iterator<Item = Json<'a>> + use<'a> {
        children(self.raw()).map(move |r| Self::new(self.source, self.start + r.start..self.start + r.end))
    }

    fn members(self) -> impl Iterator<Item = (Json<'a>, Json<'a>)> + use<'a> {
        let mut children = self.children().take_while(move |_| self.is_object());
        std::iter::from_fn(move || Some((children.next()?, children.next()?)))
    }
}

/// A JSON object whose keys have been checked.
#[derive(Clone, Debug)]
pub(crate) struct Object<'a> {
    json: Json<'a>,
    members: Vec<(Cow<'a, str>, Json<'a>)>,
}

impl<'a> Object<'a> {
    pub fn get(&self, key: &str) -> Option<Json<'a>> {
        self.members.iter().find(|(name, _)| name == key).map(|&(_, value)| value)
    }

    pub fn require(&self, key: &str) -> Result<Json<'a>> {
        self.get(key).ok_or_else(|| self.json.error(format!("the key `{key}` is missing")))
    }

    /// The value of an optional key, as `read` reads it.
    pub fn read<T>(&self, key: &str, read: impl FnOnce(Json<'a>) -> Result<T>) -> Result<Option<T>> {
        self.get(key).map(read).transpose()
    }
}

/// Suggests the candidate that is nearest to a mistyped word, if one is near.
pub(crate) fn did_you_mean<'c>(word: &str, candidates: impl IntoIterator<Item = &'c str>) -> Option<String> {
    const MOST_TYPOS: usize = 2;
    let word = word.trim().to_lowercase();
    let of_like_length = candidates.into_iter().filter(|name| name.len().abs_diff(word.len()) <= MOST_TYPOS);
    let (typos, nearest) =
        of_like_length.map(|name| (strsim::osa_distance(&word, &name.to_lowercase()), name)).min()?;
    (typos <= MOST_TYPOS.min(nearest.len() / 2)).then(|| format!("did you mean `{nearest}`?"))
}

fn unescape(string: &str) -> Option<Cow<'_, str>> {
    if memchr::memchr(b'\\', string.as_bytes()).is_none() {
        return Some(Cow::Borrowed(&string[1..string.len() - 1]));
    }
    serde_json::from_str(string).ok().map(Cow::Owned)
}

/// The spans of an array's items, or of an object's keys and values in turn.
fn children(container: &str) -> impl Iterator<Item = Range<usize>> + use<'_> {
    let bytes = container.as_bytes();
    let mut at = 1;
    std::iter::from_fn(move || {
        let start = at + bytes.get(at..)?.iter().position(|&byte| !is_separator(byte))?;
        (start + 1 < bytes.len()).then(|| {
            at = skip_value(bytes, start).0;
            start..at
        })
    })
}

fn is_separator(byte: u8) -> bool {
    byte.is_ascii_whitespace() || byte == b',' || byte == b':'
}

/// How deep the first value of a text nests, even if it is never closed.
pub(super) fn depth(text: &str) -> usize {
    skip_value(text.as_bytes(), 0).1
}

/// The end of the value that starts at `at`, and its depth.
fn skip_value(bytes: &[u8], mut at: usize) -> (usize, usize) {
    let (mut depth, mut deepest) = (0usize, 0);
    while let Some(&byte) = bytes.get(at) {
        match byte {
            b'"' => at = closing_quote(bytes, at),
            b'[' | b'{' => depth += 1,
            b']' | b'}' if depth > 0 => depth -= 1,
            _ if depth == 0 && (is_separator(byte) || byte == b']' || byte == b'}') => break,
            b'0'..=b'9' if depth > 0 => at += length_of_numbers(&bytes[at..]) - 1,
            _ => {}
        }
        at += 1;
        deepest = deepest.max(depth);
        if depth == 0 && matches!(byte, b'"' | b']' | b'}') {
            break;
        }
    }
    (at, deepest)
}

/// How many bytes come before the next quotation mark, bracket or letter.
fn length_of_numbers(bytes: &[u8]) -> usize {
    const BLOCK: usize = 32;
    let is_plain = |&byte: &u8| (byte <= b'9') & (byte != b'"');
    // With no early exit, a block is tested by a few vector instructions.
    let is_all_plain = |block: &&[u8; BLOCK]| block.iter().fold(true, |all, byte| all & is_plain(byte));
    let skipped = BLOCK * bytes.as_chunks().0.iter().take_while(is_all_plain).count();
    skipped + bytes[skipped..].iter().take_while(|byte| is_plain(byte)).count()
}

fn closing_quote(bytes: &[u8], mut at: usize) -> usize {
    while let Some(offset) = bytes.get(at + 1..).and_then(|rest| memchr::memchr2(b'"', b'\\', rest)) {
        at += 1 + offset;
        if bytes[at] == b'"' {
            return at;
        }
        at += 1;
    }
    bytes.len()
}

/// The way to the innermost value around a byte of a document, such as `claim.basis[1][2]`.
pub(super) fn path_to(mut value: &str, mut offset: usize) -> Option<String> {
    const MOST_STEPS: usize = 6;
    let mut path = String::new();
    for _ in 0..MOST_STEPS {
        if !value.starts_with(['[', '{']) {
            break;
        }
        let around = children(value).enumerate().find(|(_, span)| span.contains(&offset));
        let Some((index, span)) = around else { break };
        if value.starts_with('[') {
            path.push_str(&format!("[{index}]"));
        } else if index % 2 == 1 {
            path.push_str(if path.is_empty() { "" } else { "." });
            path.push_str(&unescape(&value[children(value).nth(index - 1)?])?);
        }
        offset -= span.start;
        value = &value[span];
    }
    Some(path).filter(|path| !path.is_empty())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::control::Limits;

    fn refusal(text: &str) -> Error {
        let source = Source::new("file", text);
        source.document(&Limits::default()).and_then(|json| json.object(&["weights"])).unwrap_err()
    }

    #[test]
    fn values_know_their_place() {
        let source = Source::new("file", "{\"comment\": \"]\\\"\",\n \"rows\": [[], [1e400, \"é\", true]]}");
        let rows = source.document(&Limits::default()).unwrap().peek("rows").unwrap();
        let row: Vec<_> = rows.items("").unwrap().nth(1).unwrap().items("").unwrap().collect();
        assert_eq!(row.iter().map(|item| item.raw()).collect::<Vec<_>>(), ["1e400", "\"é\"", "true"]);
        let error = row[2].text("an entry").unwrap_err();
        assert_eq!(error.to_string(), "expected an entry, found true (in rows[1][2], at file:2:28)");
    }

    #[test]
    fn keys_are_checked() {
        assert_eq!(refusal(r#"{"wieghts": 1}"#).help(), Some("did you mean `weights`?"));
        assert!(refusal(r#"{"weights": 1, "w\u0065ights": 2}"#).message().contains("twice"));
        assert!(refusal(r#"{"format": 2}"#).message().contains("unknown format"));
    }
}
