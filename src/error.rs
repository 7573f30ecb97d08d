//! The one error type, and how it is shown.

use std::fmt;
use std::ops::Range;

use miette::{
    Diagnostic, GraphicalReportHandler, GraphicalTheme, LabeledSpan, MietteError, MietteSpanContents,
    SourceCode, SourceSpan, SpanContents,
};
use serde_json::{Value, json};

/// The result of a function of this crate that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// What sort of failure an [`Error`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input or the call is wrong.
    Input,
    /// There is no answer: a limit was reached, or there was nothing to check.
    Limit,
    /// The two implementations disagree, or an assertion failed: a bug in polylat.
    Bug,
}

impl ErrorKind {
    /// The exit code with which the `polylat` command reports this kind.
    pub fn exit_code(self) -> u8 {
        match self {
            Self::Input => 2,
            Self::Limit => 3,
            Self::Bug => 4,
        }
    }
}

/// A failure, with its cause and, where there is one, its place in the input.
#[derive(Clone, Debug)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug)]
struct Details {
    kind: ErrorKind,
    message: String,
    help: Option<String>,
    /// Bytes of the text that was being read, until that text turns them into a `place`.
    range: Option<Range<usize>>,
    place: Option<Place>,
}

/// A place in an input, which outlives the input.
#[derive(Clone, Debug)]
pub(crate) struct Place {
    pub file: String,
    pub line: usize,
    pub column: usize,
    /// The way to the place in a JSON document, such as `rows[1][2]`.
    pub path: Option<String>,
    /// A short part of the line, and the bytes of that part to underline.
    pub snippet: String,
    pub highlight: Range<usize>,
}

impl Error {
    fn new(kind: ErrorKind, message: String) -> Self {
        Self(Box::new(Details { kind, message, help: None, range: None, place: None }))
    }

    #[cold]
    pub(crate) fn input(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Input, message.into())
    }

    #[cold]
    pub(crate) fn limit(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Limit, message.into())
    }

    #[cold]
    pub(crate) fn bug(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Bug, message.into())
            .with_help("this is a bug in polylat: please report it, with the input")
    }

    pub(crate) fn with_help(mut self, help: impl Into<String>) -> Self {
        self.0.help = Some(help.into());
        self
    }

    /// Blames these bytes of the text that is being read, unless others are blamed already.
    pub(crate) fn at(mut self, range: Range<usize>) -> Self {
        self.0.range.get_or_insert(range);
        self
    }

    /// Gives the error a place, made from the bytes that it blames, unless it has one.
    pub(crate) fn placed(mut self, place: impl FnOnce(Option<Range<usize>>) -> Place) -> Self {
        if self.0.place.is_none() {
            self.0.place = Some(place(self.0.range.take()));
        }
        self
    }

    /// What sort of failure this is.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The cause, without the place.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// Advice on how to mend the input.
    pub fn help(&self) -> Option<&str> {
        self.0.help.as_deref()
    }

    /// The line and the column of the input at which the fault begins, both from 1.
    pub fn position(&self) -> Option<(usize, usize)> {
        self.0.place.as_ref().map(|place| (place.line, place.column))
    }

    /// The way to the fault in a JSON document, such as `rows[1][2]`.
    pub fn path(&self) -> Option<&str> {
        self.0.place.as_ref()?.path.as_deref()
    }

    /// The value of an answer's `error` key.
    pub(crate) fn to_json(&self) -> Value {
        let mut object = json!({"message": self.to_string(), "exit": self.kind().exit_code()});
        if let Some(place) = &self.0.place {
            object["file"] = json!(place.file);
            object["line"] = json!(place.line);
            object["column"] = json!(place.column);
        }
        for (key, value) in [("path", self.path()), ("help", self.help())] {
            if let Some(value) = value {
                object[key] = json!(value);
            }
        }
        object
    }

    /// The report for a person: the message, the line with the fault underlined, and the help.
    pub(crate) fn render(&self, colour: bool) -> String {
        let theme = if colour { GraphicalTheme::unicode() } else { GraphicalTheme::unicode_nocolor() };
        let handler = GraphicalReportHandler::new_themed(theme).with_wrap_lines(false);
        let mut report = String::new();
        match handler.render_report(&mut report, &Report(&self.0)) {
            Ok(()) => report,
            Err(fmt::Error) => format!("{self}\n"),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.message())?;
        let Some(Place { file, line, column, path, .. }) = &self.0.place else { return Ok(()) };
        match path {
            Some(path) => write!(f, " (in {path}, at {file}:{line}:{column})"),
            None => write!(f, " (at {file}:{line}:{column})"),
        }
    }
}

impl std::error::Error for Error {}

/// A user's text in backticks, short and printable enough for a message.
pub(crate) fn quote(text: &str) -> String {
    const MOST_CHARACTERS: usize = 60;
    let mut characters = text.chars().map(printable);
    let shown: String = characters.by_ref().take(MOST_CHARACTERS).collect();
    format!("`{shown}{}`", if characters.next().is_some() { "..." } else { "" })
}

/// Keeps control characters of the input from reaching a terminal.
pub(crate) fn printable(character: char) -> char {
    match character {
        '\t' | '\n' => ' ',
        _ if character.is_control() => char::REPLACEMENT_CHARACTER,
        _ => character,
    }
}

/// Keeps miette's traits out of the public interface.
#[derive(Debug)]
struct Report<'a>(&'a Details);

impl fmt::Display for Report<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.message)
    }
}

impl std::error::Error for Report<'_> {}

impl Diagnostic for Report<'_> {
    fn help<'a>(&'a self) -> Option<Box<dyn fmt::Display + 'a>> {
        Some(Box::new(self.0.help.as_ref()?))
    }

    fn source_code(&self) -> Option<&dyn SourceCode> {
        Some(self.0.place.as_ref()?)
    }

    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        let place = self.0.place.as_ref()?;
        let label = LabeledSpan::new_with_span(place.path.clone(), place.highlight.clone());
        Some(Box::new(std::iter::once(label)))
    }
}

impl SourceCode for Place {
    fn read_span<'a>(
        &'a self,
        _: &SourceSpan,
        _: usize,
        _: usize,
    ) -> Result<Box<dyn SpanContents<'a> + 'a>, MietteError> {
        let (bytes, whole) = (self.snippet.as_bytes(), (0..self.snippet.len()).into());
        let (line, column) = (self.line - 1, self.column - 1);
        Ok(Box::new(MietteSpanContents::new_named(self.file.clone(), bytes, whole, line, column, 1)))
    }
}
