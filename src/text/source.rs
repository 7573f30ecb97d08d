//! A decoded input, and parts of it that know their place.

use std::borrow::Cow;
use std::io::{BufRead, Read};
use std::ops::Range;
use std::path::Path;
use std::sync::OnceLock;

use serde::de::IgnoredAny;

use super::documents::Document;
use super::{Json, decode, documents, json, readable};
use crate::control::{Error, Limit, Limits, Place, Result, printable};

/// The text of a file or of a flag, with a name that errors point at. Any common encoding and line end is read.
#[derive(Debug)]
pub struct Source {
    name: String,
    text: String,
    /// How many lines of a stream came before this text.
    lines_before: usize,
    line_starts: OnceLock<Vec<usize>>,
    documents: OnceLock<Vec<Document>>,
    /// The first doubtful reading that was taken.
    warning: OnceLock<String>,
}

impl Source {
    /// `name` is what messages call the input: a file name, or a flag such as `--field`.
    pub fn new(name: impl Into<String>, bytes: impl Into<Vec<u8>>) -> Self {
        let text = decode::clean(decode::decode(bytes.into()));
        let text = readable::to_json(&text).unwrap_or(text);
        Self {
            name: name.into(),
            text,
            lines_before: 0,
            line_starts: OnceLock::new(),
            documents: OnceLock::new(),
            warning: OnceLock::new(),
        }
    }

    /// Reads a file, or standard input for `-`.
    pub fn read(path: &Path, limits: &Limits) -> Result<Self> {
        let is_stdin = path == Path::new("-");
        let name = Self::name_of(path);
        let failed = |error| Error::input(format!("cannot read {name}: {error}"));
        let what = format!("the size of {name}");
        let most = limits.get(Limit::File).saturating_add(1);
        let mut bytes = Vec::new();
        if is_stdin {
            std::io::stdin().lock().take(most).read_to_end(&mut bytes).map_err(failed)?;
        } else {
            let file = std::fs::File::open(path).map_err(failed)?;
            let size = file.metadata().map_err(failed)?.len();
            limits.check(Limit::File, size as f64, &what)?;
            bytes.reserve_exact(size as usize);
            file.take(most).read_to_end(&mut bytes).map_err(failed)?;
        }
        limits.check(Limit::File, bytes.len() as f64, &what)?;
        Ok(Self::new(name, bytes))
    }

    /// The next line of a stream that has had so many lines, and whether that is its last source.
    ///
    /// Lines are read one at a time for as long as they are whole objects, so that another program can hold a dialogue
    /// with this one. Anything else is read to the end of the stream.
    pub fn read_line(
        name: &str,
        stream: &mut dyn BufRead,
        lines_before: usize,
        limits: &Limits,
    ) -> Result<(Self, bool)> {
        let failed = |error| Error::input(format!("cannot read {name}: {error}"));
        let (mut stream, mut bytes) = (stream.take(limits.get(Limit::File).saturating_add(1)), Vec::new());
        stream.read_until(b'\n', &mut bytes).map_err(failed)?;
        let is_last = !stands_alone(&bytes, lines_before > 0);
        if is_last && !bytes.is_empty() {
            stream.read_to_end(&mut bytes).map_err(failed)?;
        }
        limits.check(Limit::File, bytes.len() as f64, "the size of standard input")?;
        Ok((Self { lines_before, ..Self::new(name, bytes) }, is_last))
    }

    /// What messages call a file.
    pub fn name_of(path: &Path) -> String {
        if path == Path::new("-") { "<stdin>".into() } else { path.display().to_string() }
    }

    /// What messages call it.
    pub fn name(&self) -> &str {
        &self.name
    }

    pub(crate) fn as_str(&self) -> &str {
        &self.text
    }

    /// What a person should know about the way in which the input was read.
    pub fn warning(&self) -> Option<&str> {
        self.warning.get().map(String::as_str)
    }

    /// The whole input.
    pub(crate) fn text(&self) -> Text<'_> {
        self.slice(0..self.text.len())
    }

    pub(super) fn slice(&self, span: Range<usize>) -> Text<'_> {
        Text { source: self, span, rewritten: None }
    }

    /// Whether the input is meant as JSON objects, and not as a bare matrix.
    pub(crate) fn holds_objects(&self) -> bool {
        self.lines_before > 0 || documents::holds_objects(&self.text)
    }

    /// The JSON values of the input, in order, with an error in the place of each bad line.
    pub(crate) fn documents(&self, limits: &Limits) -> impl ExactSizeIterator<Item = Result<Json<'_>>> {
        let limits = *limits;
        let documents = self.documents.get_or_init(|| documents::split(&self.text));
        documents.iter().map(move |document| document.read(self, &limits))
    }

    /// The only JSON value of the input.
    pub(crate) fn document(&self, limits: &Limits) -> Result<Json<'_>> {
        let mut documents = self.documents(limits);
        let first = documents.next().ok_or_else(|| Error::input(format!("{} is empty", self.name)))??;
        match documents.next() {
            None => Ok(first),
            Some(second) => Err(second?.error("expected one JSON object, but here is another")),
        }
    }

    fn place(&self, span: Range<usize>) -> Place {
        let starts = self.line_starts.get_or_init(|| {
            let after_breaks = memchr::memchr_iter(b'\n', self.text.as_bytes()).map(|at| at + 1);
            std::iter::once(0).chain(after_breaks).collect()
        });
        let start = (0..=span.start.min(self.text.len())).rfind(|&at| self.text.is_char_boundary(at));
        let start = start.unwrap_or(0);
        let line = starts.partition_point(|&line_start| line_start <= start);
        let line_end = starts.get(line).map_or(self.text.len(), |next| next - 1);
        let before = &self.text[starts[line - 1]..start];
        let (snippet, highlight) = snippet(before, &self.text[start..line_end], span.len());
        let column = before.chars().count() + 1;
        let line = self.lines_before + line;
        Place { file: self.name.clone(), line, column, path: self.path(start), snippet, highlight }
    }

    fn path(&self, offset: usize) -> Option<String> {
        let documents = self.documents.get()?;
        let document = documents.get(documents.partition_point(|document| document.span.end <= offset))?;
        let inside = offset.checked_sub(document.span.start).filter(|_| document.is_valid())?;
        json::path_to(&self.text[document.span.clone()], inside)
    }
}

/// Whether a line needs no later one: it is a whole object, or in a batch anything but an object's opening.
fn stands_alone(line: &[u8], is_in_batch: bool) -> bool {
    match serde_json::from_slice::<IgnoredAny>(line) {
        _ if line.is_empty() => false,
        Ok(_) => is_in_batch || line.trim_ascii_start().starts_with(b"{"),
        Err(error) => is_in_batch && (!error.is_eof() || line.trim_ascii().is_empty()),
    }
}

/// A window on a line, around the first `length` bytes of `after`, and where those are in the window.
fn snippet(before: &str, after: &str, length: usize) -> (String, Range<usize>) {
    const CONTEXT: usize = 30;
    const MOST_UNDERLINED: usize = 40;
    let shown_from = before.char_indices().rev().nth(CONTEXT).map_or(0, |(at, _)| at);
    let mut window = String::from(if shown_from > 0 { "..." } else { "" });
    window.extend(before[shown_from..].chars().map(printable));
    let start = window.len();
    let underlined = after.char_indices().take_while(|&(at, _)| at < length).take(MOST_UNDERLINED).count();
    let mut rest = after.chars().map(printable);
    window.extend(rest.by_ref().take(underlined.max(1)));
    if window.len() == start {
        window.push(' ');
    }
    let end = window.len();
    window.extend(rest.by_ref().take(CONTEXT));
    window.push_str(if rest.next().is_some() { "..." } else { "" });
    (window, start..end)
}

/// A part of a source. It is copied only if it had to be rewritten, as for an escape in a JSON string;
/// an error then underlines all of it.
#[derive(Clone, Debug)]
pub(crate) struct Text<'a> {
    source: &'a Source,
    span: Range<usize>,
    rewritten: Option<Box<str>>,
}

impl<'a> Text<'a> {
    pub fn as_str(&self) -> &str {
        self.rewritten.as_deref().unwrap_or_else(|| &self.source.text[self.span.clone()])
    }

    /// The given bytes of [`Self::as_str`].
    pub fn slice(&self, range: Range<usize>) -> Self {
        match &self.rewritten {
            Some(text) => self.rewrite(&text[range]),
            None => self.source.slice(self.span.start + range.start..self.span.start + range.end),
        }
    }

    /// The part that `part`, which is borrowed from [`Self::as_str`], covers.
    pub fn part(&self, part: &str) -> Self {
        let start = part.as_ptr().addr() - self.as_str().as_ptr().addr();
        self.slice(start..start + part.len())
    }

    pub fn trim(&self) -> Self {
        self.part(self.as_str().trim())
    }

    /// Another text that stands for this one, in the same place.
    pub fn rewrite(&self, text: impl Into<Box<str>>) -> Self {
        Self { source: self.source, span: self.span.clone(), rewritten: Some(text.into()) }
    }

    /// This text with its typographic characters spelt plainly.
    pub fn plain(self) -> Self {
        match decode::to_ascii(self.as_str()) {
            Cow::Borrowed(_) => self,
            Cow::Owned(plain) => self.rewrite(plain),
        }
    }

    /// The JSON value that this text is, if it is one.
    pub(super) fn as_json(&self) -> Option<Json<'a>> {
        let span = self.trim().span;
        let is_json = self.rewritten.is_none() && documents::is_value(self.as_str());
        is_json.then(|| Json::new(self.source, span))
    }

    /// Notes a reading that is right for all but unusual input. A source keeps the first such note.
    pub fn warn(&self, message: String) {
        self.source.warning.get_or_init(|| format!("{}: {message}", self.source.name));
    }

    /// An error of input that points at this text.
    pub fn error(&self, message: impl Into<String>) -> Error {
        self.locate(Error::input(message))
    }

    /// Points an error that has no place yet at the bytes that it blames, else at all of this text.
    #[cold]
    pub fn locate(&self, error: Error) -> Error {
        error.placed(|range| {
            let offset = self.span.start;
            let exact = range.filter(|_| self.rewritten.is_none()).map(|r| offset + r.start..offset + r.end);
            self.source.place(exact.unwrap_or_else(|| self.span.clone()))
        })
    }
}
