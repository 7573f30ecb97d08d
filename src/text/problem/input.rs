//! One problem or claim, before it is read.

use serde_json::Value;

use crate::control::{Error, Limits, Result};
use crate::text::{Json, Source, Text};

/// One problem or claim of a [`Source`]: a JSON object, or a matrix as some system prints it.
#[derive(Clone, Debug)]
pub struct Input<'a>(pub(crate) Body<'a>);

#[derive(Clone, Debug)]
pub(crate) enum Body<'a> {
    Object(Json<'a>),
    /// A text that holds only a matrix.
    Matrix(Text<'a>),
}

impl<'a> Input<'a> {
    /// All the inputs of a source, with an error for each bad line.
    pub fn all(source: &'a Source, limits: &Limits) -> Vec<Result<Self>> {
        if source.holds_objects() {
            source.documents(limits).map(|json| json.map(Body::Object).map(Self)).collect()
        } else if source.as_str().trim().is_empty() {
            Vec::new()
        } else {
            vec![Ok(Self(Body::Matrix(source.text())))]
        }
    }

    /// The only input of a source. More or fewer are an error.
    pub fn single(source: &'a Source, limits: &Limits) -> Result<Self> {
        if source.holds_objects() || source.as_str().trim().is_empty() {
            source.document(limits).map(Body::Object).map(Self)
        } else {
            Ok(Self(Body::Matrix(source.text())))
        }
    }

    /// The value of its key `name`, or of that of the problem in it.
    pub fn name(&self) -> Option<Value> {
        let name = self.peek("name").or_else(|| self.peek("problem")?.peek("name"))?;
        let value: Option<Value> = serde_json::from_str(name.raw()).ok();
        // A number that a float would round comes back as a string.
        let is_exact = |value: &Value| {
            !value.is_f64() || serde_json::to_string(value).is_ok_and(|text| text == name.raw())
        };
        Some(value.filter(is_exact).unwrap_or_else(|| name.raw().into()))
    }

    /// The value of a key such as `claim`: an object, an array of rows, or a printed matrix in a string.
    pub(crate) fn nested(json: Json<'a>) -> Result<Self> {
        Ok(Self(match json {
            _ if json.is_object() => Body::Object(json),
            _ if json.is_array() => Body::Matrix(json.raw_text()),
            _ if json.is_string() => Body::Matrix(json.text("a matrix")?),
            _ => return Err(json.expected("an object or a matrix")),
        }))
    }

    /// The two inputs that an object holds under these keys, such as `first` and `second`.
    pub fn pair(&self, keys: [&str; 2]) -> Result<[Self; 2]> {
        self.pair_with(keys, &[])
    }

    /// Likewise, where the object may have `further` keys.
    pub(crate) fn pair_with(&self, keys: [&str; 2], further: &[&str]) -> Result<[Self; 2]> {
        let [first, second] = keys;
        let help = format!("give two files, or one with objects {{\"{first}\": ..., \"{second}\": ...}}");
        let Some(json) = self.json().filter(|json| keys.iter().any(|key| json.peek(key).is_some())) else {
            return Err(self.error(format!("expected the keys `{first}` and `{second}`")).with_help(help));
        };
        let object = json.object(&[&keys, further].concat())?;
        Ok([Self::nested(object.require(first)?)?, Self::nested(object.require(second)?)?])
    }

    pub(crate) fn json(&self) -> Option<Json<'a>> {
        if let Body::Object(json) = self.0 { Some(json) } else { None }
    }

    /// All of its text.
    pub(crate) fn text(&self) -> Text<'a> {
        match &self.0 {
            Body::Object(json) => json.raw_text(),
            Body::Matrix(text) => text.clone(),
        }
    }

    pub(crate) fn peek(&self, key: &str) -> Option<Json<'a>> {
        self.json()?.peek(key)
    }

    pub(crate) fn error(&self, message: impl Into<String>) -> Error {
        match &self.0 {
            Body::Object(json) => json.error(message),
            Body::Matrix(text) => text.error(message),
        }
    }
}
