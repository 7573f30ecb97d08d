//! The one error type.

use std::fmt;
use std::ops::Range;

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
    /// A [`Control`](crate::Control) was cancelled before the work ended.
    Cancelled,
}

impl ErrorKind {
    /// The exit code with which the `polylat` command reports this kind.
    pub fn exit_code(self) -> u8 {
        match self {
            Self::Input => 2,
            Self::Limit | Self::Cancelled => 3,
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
#[cfg_attr(not(feature = "cli"), expect(dead_code, reason = "only `Error::render` shows the snippet"))]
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
    /// An error with no place, for a program that reports its own failures beside those of this crate.
    pub fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self(Box::new(Details { kind, message: message.into(), help: None, range: None, place: None }))
    }

    #[cold]
    pub(crate) fn input(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Input, message)
    }

    #[cold]
    pub(crate) fn limit(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Limit, message)
    }

    #[cold]
    pub(crate) fn bug(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Bug, message)
            .with_help("this is a bug in polylat: please report it, with the input")
    }

    /// The same error with this advice.
    #[must_use]
    pub fn with_help(mut self, help: impl Into<String>) -> Self {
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

    pub(super) fn place(&self) -> Option<&Place> {
        self.0.place.as_ref()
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
        self.place().map(|place| (place.line, place.column))
    }

    /// The way to the fault in a JSON document, such as `rows[1][2]`.
    pub fn path(&self) -> Option<&str> {
        self.0.place.as_ref()?.path.as_deref()
    }

    fn to_json(&self) -> Value {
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

/// The object that a command prints under the key `error`.
impl serde::Serialize for Error {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.to_json().serialize(serializer)
    }
}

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

/// A number with its noun, as in "1 entry" and "2 entries".
pub(crate) fn count(number: usize, one: &str, many: &str) -> String {
    format!("{number} {}", if number == 1 { one } else { many })
}
