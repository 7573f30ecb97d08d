//! Problems as they were written.

mod curve;
mod field;
mod input;
mod module;
mod settings;

pub(crate) use curve::{CurveProblem, KeptCurves};
use dashu_ratio::RBig;
pub(crate) use input::Body;
pub use input::Input;
pub(crate) use module::Module;
pub use settings::{Flags, Settings};

use crate::control::{Limit, Limits, Result, quote};
use crate::lattice::{Form, Method};
use crate::text::{
    FieldDescription, Json, Notation, Object, Source, Text, TextMatrix, drop_precisions, infer_scope,
    read_name, read_rationals,
};
use crate::value::formula::Scope;
use crate::value::{Lattice, admit_solutions, require_weights};

/// The keys of every problem.
const LATTICE_KEYS: [&str; 4] = ["field", "variable", "weights", "rows"];

/// A lattice whose entries are still text.
#[derive(Clone, Debug)]
pub(crate) struct Problem<'a> {
    pub field: FieldDescription<'a>,
    pub variable: Option<String>,
    pub rows: TextMatrix<'a>,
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

    /// Reads a matrix whose left kernel is the lattice.
    pub fn read_kernel(input: &Input<'a>, settings: &'a Settings) -> Result<Self> {
        Self::read_as(input, &["kernel", "form"], [settings.flags.columns, true], settings)
    }

    /// Reads a problem that may have further `keys`, and whose vectors may be the columns.
    pub fn read_with(
        input: &Input<'a>,
        keys: &[&str],
        columns: bool,
        settings: &'a Settings,
    ) -> Result<Self> {
        Self::read_as(input, keys, [columns, keys.contains(&"kernel") && settings.flags.kernel], settings)
    }

    fn read_as(
        input: &Input<'a>,
        keys: &[&str],
        [columns, is_kernel]: [bool; 2],
        settings: &'a Settings,
    ) -> Result<Self> {
        let limits = &settings.limits;
        let (object, rows) = match &input.0 {
            Body::Object(json) => {
                let object = json.object(&[&LATTICE_KEYS, keys].concat())?;
                let rows = TextMatrix::from_json(object.require("rows")?, limits)?;
                (Some(object), rows)
            }
            Body::Matrix(text) => (None, TextMatrix::from_text(text, limits)?),
        };
        let order = settings.flags.order.as_ref().filter(|_| keys.contains(&"order"));
        Self::new(object.as_ref(), if columns { rows.transposed() } else { rows }, order, is_kernel, settings)
    }

    /// The whole space of an object that has weights and no rows.
    pub fn read_space(json: Json<'a>, settings: &'a Settings) -> Result<Self> {
        let (object, origin) = (json.object(&LATTICE_KEYS)?, json.raw_text());
        let mut space = Self::new(
            Some(&object),
            TextMatrix::new(origin.clone(), Notation::Plain),
            None,
            false,
            settings,
        )?;
        let size = space.columns.ok_or_else(|| json.error("a space needs `rows` or `weights`"))?;
        for row in 0..size {
            let entry = |column| Ok(origin.rewrite(if column == row { "1" } else { "0" }));
            space.rows.push_row(&origin, (0..size).map(entry), &settings.limits)?;
        }
        Ok(space)
    }

    fn new(
        object: Option<&Object<'a>>,
        mut rows: TextMatrix<'a>,
        order: Option<&'a Source>,
        is_kernel: bool,
        settings: &'a Settings,
    ) -> Result<Self> {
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
        let module = Module::read(object, &rows, order, is_kernel, limits)?;
        let variable = match &module {
            Module::Approximants(orders) => drop_precisions(&mut rows, orders, &field, variable)?,
            Module::Span | Module::Kernel => variable,
        };
        let (columns, nouns) = match module {
            Module::Span => (rows.column_count(), ["column", "columns"]),
            Module::Kernel | Module::Approximants(_) => (Some(rows.row_count()), ["row", "rows"]),
        };
        if let (Some((text, weights)), Some(columns)) = (&weights, columns) {
            require_weights(weights.len(), columns, nouns).map_err(|error| text.locate(error))?;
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
    pub fn admit(&mut self, vectors: &TextMatrix) -> Result<()> {
        self.columns = self.columns.or(vectors.column_count());
        self.columns.map_or(Ok(()), |columns| vectors.require_columns(columns))
    }

    /// A weight for each column.
    pub fn weights(&self) -> Vec<RBig> {
        self.weights.clone().unwrap_or_else(|| vec![RBig::ZERO; self.columns.unwrap_or(0)])
    }

    /// The names of the rows, and of the other matrices that go with them.
    pub fn scope(&self, others: &[&TextMatrix]) -> Result<Scope> {
        let matrices: Vec<&TextMatrix> = std::iter::once(&self.rows).chain(others.iter().copied()).collect();
        let scope = infer_scope(&self.field, self.variable.as_deref(), &matrices, &self.limits)?;
        if self.module != Module::Span {
            admit_solutions(self.rows.row_count(), self.module.orders().unwrap_or(&[]), &scope)?;
        }
        Ok(scope)
    }

    /// The lattice, on the optimised path.
    pub fn lattice(&self, scope: &Scope) -> Result<Lattice> {
        let (field, weights) = (self.field.value(scope)?, self.weights());
        let lattice = if self.module == Module::Span {
            Lattice::in_scope(self.rows.value(&field, scope, weights.len())?, weights, scope)
        } else {
            let (rows, orders) = (self.rows.value(&field, scope, 0)?, self.module.orders());
            self.refuse_pole(orders.and_then(|_| rows.first_pole()))?;
            rows.solutions(orders, weights)?.with_scope(scope)
        };
        Ok(lattice.with_method(self.method))
    }
}

/// The target of `closest`, from the flag or else from the key.
pub(crate) fn read_target<'a>(input: &Input<'a>, settings: &'a Settings) -> Result<TextMatrix<'a>> {
    match (&settings.flags.target, input.peek("target")) {
        (Some(flag), _) => {
            let mut target = TextMatrix::new(flag.text(), Notation::Plain);
            let entries = list(&flag.text()).into_iter().map(|entry| Ok(entry.plain()));
            target.push_row(&flag.text(), entries, &settings.limits)?;
            Ok(target)
        }
        (None, Some(json)) => TextMatrix::from_json_row(json, &settings.limits),
        (None, None) => {
            Err(input.error("there is no target").with_help("give the key `target`, or --target"))
        }
    }
}

/// Reads the name of a form, in any case, and with a space or an underscore for its hyphen.
pub(crate) fn read_form(text: &Text) -> Result<Form> {
    let name = text.as_str().trim().to_ascii_lowercase().replace([' ', '_'], "-");
    Form::ALL.iter().copied().find(|form| form.name() == name).ok_or_else(|| {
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
