//! One problem or claim, before it is read.

use crate::error::{Error, Result};
use crate::syntax::{Json, Limits, Source, Text};

/// One problem or claim.
#[derive(Clone, Debug)]
pub(crate) enum Input<'a> {
    Object(Json<'a>),
    /// A text that holds only a matrix.
    Matrix(Text<'a>),
}

impl<'a> Input<'a> {
    /// All the inputs of a source, with an error for each bad line.
    pub fn all(source: &'a Source, limits: &Limits) -> Vec<Result<Self>> {
        if source.holds_objects() {
            source.documents(limits).map(|json| json.map(Self::Object)).collect()
        } else if source.as_str().trim().is_empty() {
            Vec::new()
        } else {
            vec![Ok(Self::Matrix(source.text()))]
        }
    }

    /// The only input of a source.
    pub fn single(source: &'a Source, limits: &Limits) -> Result<Self> {
        if source.holds_objects() || source.as_str().trim().is_empty() {
            source.document(limits).map(Self::Object)
        } else {
            Ok(Self::Matrix(source.text()))
        }
    }

    /// The value of a key such as `claim`: an object, an array of rows, or a printed matrix in a string.
    pub fn nested(json: Json<'a>) -> Result<Self> {
        match json {
            _ if json.is_object() => Ok(Self::Object(json)),
            _ if json.is_array() => Ok(Self::Matrix(json.raw_text())),
            _ if json.is_string() => json.text("a matrix").map(Self::Matrix),
            _ => Err(json.expected("an object or a matrix")),
        }
    }

    /// The two inputs that an object holds under these keys.
    pub fn pair(&self, keys: [&str; 2]) -> Result<[Self; 2]> {
        let [first, second] = keys;
        let help = format!("give two files, or one with objects {{\"{first}\": ..., \"{second}\": ...}}");
        let Some(json) = self.json().filter(|json| keys.iter().any(|key| json.peek(key).is_some())) else {
            return Err(self.error(format!("expected the keys `{first}` and `{second}`")).with_help(help));
        };
        let object = json.object(&keys)?;
        Ok([Self::nested(object.require(first)?)?, Self::nested(object.require(second)?)?])
    }

    pub fn json(&self) -> Option<Json<'a>> {
        match self {
            Self::Object(json) => Some(*json),
            Self::Matrix(_) => None,
        }
    }

    pub fn peek(&self, key: &str) -> Option<Json<'a>> {
        self.json()?.peek(key)
    }

    pub fn error(&self, message: impl Into<String>) -> Error {
        match self {
            Self::Object(json) => json.error(message),
            Self::Matrix(text) => text.error(message),
        }
    }
}
