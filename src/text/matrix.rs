//! A matrix whose entries are still text.

use super::printed::Framed;
use super::{FieldDescription, Json, Notation, Parser, Text, printed};
use crate::control::watch::Stage;
use crate::control::{Error, Limit, Limits, Result, count, parallel};
use crate::value::formula::{Expression, Scope};
use crate::value::{Field, Matrix, RationalFunction};

/// Rows of equal length. An entry is an expression, or a list of coefficients such as `[1, 0, 2]`.
#[derive(Clone, Debug)]
pub(crate) struct TextMatrix<'a> {
    /// The whole matrix, for errors about its shape.
    pub origin: Text<'a>,
    pub notation: Notation,
    /// The names in which a claim wrote it. They take the place of the problem's, and have the same roles.
    pub names: Option<Box<Scope>>,
    entries: Vec<Text<'a>>,
    rows: usize,
    columns: usize,
}

impl<'a> TextMatrix<'a> {
    /// A matrix that has no rows yet.
    pub fn new(origin: Text<'a>, notation: Notation) -> Self {
        Self { origin, notation, names: None, entries: Vec::new(), rows: 0, columns: 0 }
    }

    /// Appends a row, and refuses a ragged one, pointing at `place`.
    pub fn push_row(
        &mut self,
        place: &Text<'a>,
        entries: impl IntoIterator<Item = Result<Text<'a>>>,
        limits: &Limits,
    ) -> Result<()> {
        let before = self.entries.len();
        for entry in entries {
            self.entries.push(entry?);
            self.check_count(self.entries.len(), limits)?;
        }
        let length = self.entries.len() - before;
        if self.rows > 0 && length != self.columns {
            let (this, first) = (count(length, "entry", "entries"), self.columns);
            return Err(place.error(format!("ragged rows: this row has {this}, but the first has {first}")));
        }
        (self.rows, self.columns) = (self.rows + 1, length);
        self.check_count(self.rows, limits)
    }

    fn check_count(&self, count: usize, limits: &Limits) -> Result<()> {
        let checked = limits.check(Limit::Entries, count as f64, "the number of entries");
        checked.map_err(|error| self.origin.locate(error))
    }

    /// Reads an array of rows, or a string that holds a printed matrix.
    pub fn from_json(json: Json<'a>, limits: &Limits) -> Result<Self> {
        if json.is_string() {
            return Self::from_text(&json.text("a matrix")?, limits);
        }
        let mut matrix = Self::new(json.raw_text(), Notation::Plain);
        for row in json.items("an array of rows")? {
            matrix.push_row(&row.raw_text(), row.items("a row, an array of entries")?.map(entry), limits)?;
        }
        Ok(matrix)
    }

    /// Reads an array of entries as a matrix of one row.
    pub fn from_json_row(json: Json<'a>, limits: &Limits) -> Result<Self> {
        let mut matrix = Self::new(json.raw_text(), Notation::Plain);
        matrix.push_row(&json.raw_text(), json.items("a vector, an array of entries")?.map(entry), limits)?;
        Ok(matrix)
    }

    /// Reads a text that holds only a matrix: JSON rows, or what another system prints.
    pub fn from_text(text: &Text<'a>, limits: &Limits) -> Result<Self> {
        Self::framed(text, limits)?.into_only_matrix(text)
    }

    /// As [`Self::from_text`], but the text may hold a tuple of matrices, and what stands around it is kept.
    pub fn framed(text: &Text<'a>, limits: &Limits) -> Result<Framed<'a>> {
        match Self::from_json_text(text, limits)? {
            Some(one) => Ok(Framed { matrices: vec![one], ..Framed::default() }),
            None => printed::read_framed(text, limits),
        }
    }

    fn from_json_text(text: &Text<'a>, limits: &Limits) -> Result<Option<Self>> {
        limits.check_nesting(text.as_str()).map_err(|error| text.locate(error))?;
        let has_rows = |json: &Json| json.items("").is_ok_and(|mut items| items.all(Json::is_array));
        text.as_json().filter(has_rows).map(|json| Self::from_json(json, limits)).transpose()
    }

    pub fn row_count(&self) -> usize {
        self.rows
    }

    /// The length of the rows; unknown if there are none.
    pub fn column_count(&self) -> Option<usize> {
        (self.rows > 0).then_some(self.columns)
    }

    /// Refuses rows that do not lie in the space of a problem whose vectors have this length.
    pub fn require_columns(&self, columns: usize) -> Result<()> {
        let Some(found) = self.column_count().filter(|&found| found != columns) else { return Ok(()) };
        let entries = count(found, "entry", "entries");
        let error = self.error(format!("a vector here has {entries}, but one of the problem has {columns}"));
        Err(if self.rows == columns {
            error.with_help("if the vectors are columns, pass --columns")
        } else {
            error
        })
    }

    /// The entries, row by row.
    pub fn entries(&self) -> &[Text<'a>] {
        &self.entries
    }

    pub fn transposed(self) -> Self {
        let (rows, columns) = (self.columns, self.rows);
        let entry = |index: usize| self.entries[index % columns * rows + index / columns].clone();
        let entries = (0..self.entries.len()).map(entry).collect();
        Self { entries, rows, columns, ..self }
    }

    /// The scope in which the entries are read, beside a problem with this scope.
    pub fn scope<'s>(&'s self, of_problem: &'s Scope) -> &'s Scope {
        self.names.as_deref().unwrap_or(of_problem)
    }

    /// The rows, with each entry parsed and handed to `value`.
    pub fn evaluate<T>(
        &self,
        scope: &Scope,
        value: impl FnMut(&Expression) -> Result<T>,
    ) -> Result<Vec<Vec<T>>> {
        let mut parser = Parser::new(self.scope(scope), self.notation);
        Ok(self.in_rows(parser.evaluate_all(self.entries.iter(), value)?))
    }

    /// The matrix over a field, read on several threads if the text is long. With no rows, it has this width.
    pub fn value(&self, field: &Field, scope: &Scope, width: usize) -> Result<Matrix> {
        let _stage = Stage::begin("reading", self.entries.len());
        Ok(Matrix::new(field, self.values(field, scope)?, self.column_count().unwrap_or(width)))
    }

    /// The entries in lowest terms, in the names of the scope. Equal matrices print alike.
    pub fn printed(&self, field: &FieldDescription, scope: &Scope) -> Result<Vec<Vec<String>>> {
        Ok(self.value(&field.value(scope)?, scope, 0)?.to_strings_in(&scope.variables[0]))
    }

    fn values(&self, field: &Field, scope: &Scope) -> Result<Vec<Vec<RationalFunction>>> {
        const PIECES: usize = 64;
        const BYTES_PER_TERM: usize = 16;
        let bytes = |texts: &[Text]| texts.iter().map(|text| text.as_str().len()).sum::<usize>();
        let (scope, total) = (self.scope(scope), bytes(&self.entries));
        if parallel::is_worth_threads(total / BYTES_PER_TERM) {
            let pieces: Vec<_> = self.entries.chunks(self.entries.len().div_ceil(PIECES)).collect();
            let values = parallel::map(&pieces, total, |texts| {
                let limits = scope.limits.with_share_of_memory(bytes(texts) as f64 / total as f64);
                Parser::new(&Scope { limits, ..scope.clone() }, self.notation)
                    .evaluate_all(texts.iter(), field.evaluator())
            });
            // Only a reading from the start tells which error is the first, and whether the whole limit is passed.
            if let Ok(values) = values.into_iter().collect::<Result<Vec<_>>>() {
                return Ok(self.in_rows(values.into_iter().flatten()));
            }
        }
        self.evaluate(scope, field.evaluator())
    }

    fn in_rows<T>(&self, values: impl IntoIterator<Item = T>) -> Vec<Vec<T>> {
        let mut values = values.into_iter();
        (0..self.rows).map(|_| values.by_ref().take(self.columns).collect()).collect()
    }

    pub fn error(&self, message: impl Into<String>) -> Error {
        self.origin.error(message)
    }

    pub(super) fn entries_mut(&mut self) -> &mut [Text<'a>] {
        &mut self.entries
    }
}

fn entry(json: Json<'_>) -> Result<Text<'_>> {
    if json.peek("numerator").is_some() {
        let fraction = json.object(&["numerator", "denominator"])?;
        let part = |key| {
            let part = fraction.require(key)?;
            if part.is_array() { entry(part) } else { Err(part.expected("an array of coefficients")) }
        };
        return Ok(json.raw_text().rewrite(format!(
            "{}/{}",
            part("numerator")?.as_str(),
            part("denominator")?.as_str()
        )));
    }
    if !json.is_array() {
        return json.text("an entry: an expression, an integer or an array of coefficients");
    }
    if !json.raw().contains('"') {
        return Ok(json.raw_text());
    }
    let coefficient = |item: Json| {
        let text = item.text("a coefficient")?;
        if text.as_str().contains('"') {
            return Err(text.error("a coefficient cannot hold a quotation mark"));
        }
        Ok(format!("\"{}\"", text.as_str()))
    };
    if json.raw().is_ascii() && !json.raw().contains('\\') {
        return Ok(json.raw_text());
    }
    let coefficients: Vec<String> = json.items("")?.map(coefficient).collect::<Result<_>>()?;
    Ok(json.raw_text().rewrite(format!("[{}]", coefficients.join(","))))
}
