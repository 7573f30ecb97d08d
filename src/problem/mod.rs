//! A lattice problem as it was written, and the settings of a call.

mod curve;
mod field;
mod input;
mod module;

use dashu_ratio::RBig;

pub(crate) use curve::{CurveProblem, KeptCurves};
pub(crate) use input::Input;
pub(crate) use module::Module;

use crate::answer::Form;
use crate::error::{Result, quote};
use crate::lattice::Method;
use crate::syntax::{
    FieldDescription, Json, Limit, Limits, Matrix, Notation, Object, Scope, Source, Text, count,
    drop_precisions, infer_scope, read_name, read_rationals,
};

/// The implementation that answers or judges.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Engine {
    /// The optimised path answers. The oracle judges, unless that spends its budget of work. With `panic = "abort"`
    /// it could not give up, so the optimised path judges.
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
    pub method: Method,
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
    /// The kind of basis that is asked for, or that a claim is said to be.
    pub form: Option<Form>,
    pub radius: Option<Source>,
    pub target: Option<Source>,
    pub order: Option<Source>,
    /// Whether the lattice is the left kernel of the matrix.
    pub kernel: bool,
    pub curve: Option<Source>,
    pub divisor: Option<Source>,
    pub variables: Option<Source>,
    /// Whether the vectors are the columns of the matrix.
    pub columns: bool,
}

/// The keys of every problem.
const LATTICE_KEYS: [&str; 4] = ["field", "variable", "weights", "rows"];

/// A lattice whose entries are still text.
#[derive(Clone, Debug)]
pub(crate) struct Problem<'a> {
    pub field: FieldDescription<'a>,
    pub variable: Option<String>,
    pub rows: Matrix<'a>,
    pub module: Module,
    pub method: Method,
    /// The kind of basis that a flag or the key `form` asks for.
    pub form: Option<Form>,
    /// `None` stands for zeros.
    pub weights: Option<Vec<RBig>>,
    /// The length of the vectors, unless nothing has told it yet.
    columns: Option<usize>,
    pub limits: Limits,
}

impl<'a> Problem<'a> {
    pub fn read(input: &Input<'a>, settings: &'a Settings) -> Result<Self> {
        Self::read_with(input, &[], settings.flags.columns, settings)
    }

    /// Reads a problem that may have further `keys`, and whose vectors may be the columns.
    pub fn read_with(
        input: &Input<'a>,
        keys: &[&str],
        columns: bool,
        settings: &'a Settings,
    ) -> Result<Self> {
        let limits = &settings.limits;
        let (object, rows) = match input {
            Input::Object(json) => {
                let object = json.object(&[&LATTICE_KEYS, keys].concat())?;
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

    fn new(object: Option<&Object<'a>>, mut rows: Matrix<'a>, settings: &'a Settings) -> Result<Self> {
        let Settings { limits, flags, .. } = settings;
        let key = |name: &str| object.and_then(|object| object.get(name));
        let Some(field) = flag_or_key(&flags.field, key("field"), "a field, such as \"GF(7)\"")? else {
            let error = object.and_then(|object| object.require("field").err());
            return Err(field::missing(&rows, error.unwrap_or_else(|| rows.error("the field is not given"))));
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
        let module = Module::read(object, &rows, settings)?;
        let variable = match &module {
            Module::Approximants(orders) => drop_precisions(&mut rows, orders, &field, variable)?,
            Module::Span | Module::Kernel => variable,
        };
        let (columns, noun, nouns) = match module {
            Module::Span => (rows.column_count(), "column", "columns"),
            Module::Kernel | Module::Approximants(_) => (Some(rows.row_count()), "row", "rows"),
        };
        if let (Some((text, weights)), Some(columns)) = (&weights, columns)
            && weights.len() != columns
        {
            let (given, needed) = (count(weights.len(), "weight", "weights"), count(columns, noun, nouns));
            return Err(text.error(format!("{given} for {needed}: each {noun} takes one")));
        }
        let weights = weights.map(|(_, weights)| weights);
        let columns = columns.or(weights.as_ref().map(Vec::len));
        let form = flags.form.or(key("form").map(|json| read_form(&json.text("a form")?)).transpose()?);
        Ok(Self {
            field,
            variable,
            rows,
            module,
            method: settings.method,
            form,
            weights,
            columns,
            limits: *limits,
        })
    }

    /// Refuses a problem with so many rows that a square transform would not fit in memory.
    pub fn admit_transform(&self) -> Result<()> {
        let bytes = (self.rows.row_count() as f64).powi(2) * size_of::<Vec<u8>>() as f64;
        self.limits.check(Limit::Memory, bytes, "the memory for the transform")
    }

    /// Refuses the entry of this index, if there is one, as no power series.
    pub fn refuse_pole(&self, index: Option<usize>) -> Result<()> {
        let refusal =
            |index: usize| self.rows.entries()[index].error("this has a pole at 0, so it is no power series");
        index.map(refusal).map_or(Ok(()), Err)
    }

    /// Refuses vectors, of a claim or a target, that do not lie in the problem's space.
    pub fn admit(&mut self, vectors: &Matrix) -> Result<()> {
        self.columns = self.columns.or(vectors.column_count());
        self.columns.map_or(Ok(()), |columns| vectors.require_columns(columns))
    }

    /// A weight for each column.
    pub fn weights(&self) -> Vec<RBig> {
        self.weights.clone().unwrap_or_else(|| vec![RBig::ZERO; self.columns.unwrap_or(0)])
    }

    /// The names of the rows, and of the other matrices that go with them.
    pub fn scope(&self, others: &[&Matrix]) -> Result<Scope> {
        let matrices: Vec<&Matrix> = std::iter::once(&self.rows).chain(others.iter().copied()).collect();
        let scope = infer_scope(&self.field, self.variable.as_deref(), &matrices, &self.limits)?;
        let bytes = self.module.coefficients(self.rows.row_count()) * scope.coefficient_bytes();
        self.limits.check(Limit::Memory, bytes, "the memory for the basis")?;
        Ok(scope)
    }
}

/// Reads the name of a form, in any case, and with a space or an underscore for its hyphen.
pub(crate) fn read_form(text: &Text) -> Result<Form> {
    let name = text.as_str().trim().to_ascii_lowercase().replace([' ', '_'], "-");
    Form::ALL.into_iter().find(|form| form.name() == name).ok_or_else(|| {
        text.error(format!("unknown form {}", quote(text.as_str())))
            .with_help("the forms are reduced, semi, weak-popov and popov")
    })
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
