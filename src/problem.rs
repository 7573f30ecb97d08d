//! A lattice problem as it was written, and the settings of a call.

use dashu_ratio::RBig;

use crate::error::{Error, Result};
use crate::syntax::{
    FieldDescription, Json, Limits, Matrix, Notation, Object, Scope, Source, Text, count, infer_scope,
    read_name, read_rationals,
};

/// The implementation that answers or judges.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Engine {
    /// The optimised path answers. The oracle judges, unless the input is too large for it.
    #[default]
    Auto,
    /// The plain definitions, in the crate `polylat-oracle`.
    Oracle,
    /// The optimised path.
    Optimised,
}

impl Engine {
    pub(crate) const ALL: [Self; 3] = [Self::Auto, Self::Oracle, Self::Optimised];

    /// The name that `--engine` takes and a verdict gives.
    pub fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Oracle => "oracle",
            Self::Optimised => "optimised",
        }
    }
}

/// What a call says beside its input.
#[derive(Debug, Default)]
pub(crate) struct Settings {
    pub limits: Limits,
    pub engine: Engine,
    pub flags: Flags,
}

impl Settings {
    pub fn on(engine: Engine) -> Self {
        Self { engine, ..Self::default() }
    }
}

/// Values that take the place of an input's keys.
#[derive(Debug, Default)]
pub(crate) struct Flags {
    pub field: Option<Source>,
    pub weights: Option<Source>,
    pub variable: Option<Source>,
    pub radius: Option<Source>,
    pub target: Option<Source>,
    /// Whether the vectors are the columns of the matrix.
    pub columns: bool,
}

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

/// The keys of a lattice.
pub(crate) const LATTICE_KEYS: [&str; 4] = ["field", "variable", "weights", "rows"];

/// A lattice whose entries are still text.
#[derive(Clone, Debug)]
pub(crate) struct Problem<'a> {
    pub field: FieldDescription<'a>,
    pub variable: Option<String>,
    pub rows: Matrix<'a>,
    /// `None` stands for zeros.
    weights: Option<Vec<RBig>>,
    /// The length of the vectors, unless nothing has told it yet.
    columns: Option<usize>,
    pub limits: Limits,
}

impl<'a> Problem<'a> {
    pub fn read(input: &Input<'a>, settings: &'a Settings) -> Result<Self> {
        Self::read_with(input, &LATTICE_KEYS, settings.flags.columns, settings)
    }

    /// Reads a problem that may have any of `keys`, whose vectors may be the columns.
    pub fn read_with(
        input: &Input<'a>,
        keys: &[&str],
        columns: bool,
        settings: &'a Settings,
    ) -> Result<Self> {
        let limits = &settings.limits;
        let (object, rows) = match input {
            Input::Object(json) => {
                let object = json.object(keys)?;
                let rows = Matrix::from_json(object.require("rows")?, limits)?;
                (Some(object), rows)
            }
            Input::Matrix(text) => (None, Matrix::from_text(text, limits)?),
        };
        Self::new(object.as_ref(), if columns { rows.transposed() } else { rows }, settings)
    }

    /// The whole space of an object that has weights and no rows.
    pub fn read_space(json: Json<'a>, settings: &'a Settings) -> Result<Self> {
        let (object, origin) = (json.object(&LATTICE_KEYS)?, json.raw_text());
        let mut space = Self::new(Some(&object), Matrix::new(origin.clone(), Notation::Plain), settings)?;
        let size = space.columns.ok_or_else(|| json.error("a space needs `rows` or `weights`"))?;
        for row in 0..size {
            let entry = |column| Ok(origin.rewrite(if column == row { "1" } else { "0" }));
            space.rows.push_row(&origin, (0..size).map(entry), &settings.limits)?;
        }
        Ok(space)
    }

    fn new(object: Option<&Object<'a>>, rows: Matrix<'a>, settings: &'a Settings) -> Result<Self> {
        let Settings { limits, flags, .. } = settings;
        let key = |name: &str| object.and_then(|object| object.get(name));
        let Some(field) = flag_or_key(&flags.field, key("field"), "a field, such as \"GF(7)\"")? else {
            let help = "give the key `field`, or a flag such as --field QQ or --field 'GF(7)'";
            let error = object.and_then(|object| object.require("field").err());
            return Err(error.unwrap_or_else(|| rows.error("the field is not given")).with_help(help));
        };
        let field = FieldDescription::read(&field, limits)?;
        let variable = flag_or_key(&flags.variable, key("variable"), "a name")?;
        let variable = variable.as_ref().map(read_name).transpose()?;
        let weights = match (&flags.weights, key("weights")) {
            (Some(flag), _) => {
                Some((flag.text(), read_rationals(list(&flag.text()).into_iter().map(Ok), limits)?))
            }
            (None, Some(json)) => Some((json.raw_text(), json.rationals(limits)?)),
            (None, None) => None,
        };
        if let (Some((text, weights)), Some(columns)) = (&weights, rows.column_count())
            && weights.len() != columns
        {
            let (given, needed) =
                (count(weights.len(), "weight", "weights"), count(columns, "column", "columns"));
            return Err(text.error(format!("{given} for {needed}: each column takes one")));
        }
        let weights = weights.map(|(_, weights)| weights);
        let columns = rows.column_count().or(weights.as_ref().map(Vec::len));
        Ok(Self { field, variable, rows, weights, columns, limits: *limits })
    }

    /// Refuses vectors, of a claim or a target, that do not lie in the problem's space.
    pub fn admit(&mut self, vectors: &Matrix) -> Result<()> {
        let Some(found) = vectors.column_count() else { return Ok(()) };
        let columns = *self.columns.get_or_insert(found);
        if found == columns {
            return Ok(());
        }
        let entries = count(found, "entry", "entries");
        let error =
            vectors.error(format!("a vector here has {entries}, but one of the problem has {columns}"));
        let is_transposed = vectors.row_count() == columns;
        Err(if is_transposed { error.with_help("if the vectors are columns, pass --columns") } else { error })
    }

    /// A weight for each column.
    pub fn weights(&self) -> Vec<RBig> {
        self.weights.clone().unwrap_or_else(|| vec![RBig::ZERO; self.columns.unwrap_or(0)])
    }

    /// The names of the rows, and of the other matrices that go with them.
    pub fn scope(&self, others: &[&Matrix]) -> Result<Scope> {
        let matrices: Vec<&Matrix> = std::iter::once(&self.rows).chain(others.iter().copied()).collect();
        infer_scope(&self.field, self.variable.as_deref(), &matrices, &self.limits)
    }
}

/// The text of a flag if it is given, else that of a key; `what` says what the key should hold.
pub(crate) fn flag_or_key<'a>(
    flag: &'a Option<Source>,
    key: Option<Json<'a>>,
    what: &str,
) -> Result<Option<Text<'a>>> {
    match flag {
        Some(flag) => Ok(Some(flag.text())),
        None => key.map(|json| json.text(what)).transpose(),
    }
}

/// The items of a flag's list `a, b, c`, which may stand in brackets, and each of them in quotes.
pub(crate) fn list<'a>(text: &Text<'a>) -> Vec<Text<'a>> {
    let mut inside = text.as_str().trim();
    let mut items = split_at_commas(inside);
    if items.len() == 1 && inside.starts_with(['[', '(', '{']) && inside.ends_with([']', ')', '}']) {
        let opened = split_at_commas(&inside[1..inside.len() - 1]);
        if opened.len() > 1 || !inside.starts_with('(') {
            (inside, items) = (&inside[1..inside.len() - 1], opened);
        }
    }
    if inside.trim().is_empty() {
        return Vec::new();
    }
    items.into_iter().map(|item| text.part(item.trim().trim_matches(['"', '\'']))).collect()
}

fn split_at_commas(text: &str) -> Vec<&str> {
    let mut depth = 0i64;
    let is_outer_comma = move |character| {
        depth +=
            i64::from(matches!(character, '(' | '[' | '{')) - i64::from(matches!(character, ')' | ']' | '}'));
        character == ',' && depth == 0
    };
    text.split(is_outer_comma).collect()
}
