//! Answers as text that pastes into another system.
//!
//! A script declares its ring, and then assigns each matrix of the answer to a variable that is named after
//! its key. The other keys are comments.

mod entry;
mod latex;
mod names;
mod systems;

use serde_json::Value;

use crate::control::{Engine, Result};
use crate::text::answer::{Answer, Rows};
use crate::text::{CurveProblem, FieldDescription, Input, Problem, Settings};
use crate::value::formula::Scope;

/// A system that `--output` can write for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum System {
    /// SageMath.
    Sage,
    /// Magma.
    Magma,
    /// PARI/GP.
    Pari,
    /// Singular.
    Singular,
    /// LaTeX.
    Latex,
}

impl System {
    /// Every system.
    pub const ALL: &[Self] = &[Self::Sage, Self::Magma, Self::Pari, Self::Singular, Self::Latex];

    /// The name that `--output` takes.
    pub fn name(self) -> &'static str {
        match self {
            Self::Sage => "sage",
            Self::Magma => "magma",
            Self::Pari => "pari",
            Self::Singular => "singular",
            Self::Latex => "latex",
        }
    }

    fn comment(self, text: &str) -> String {
        let mark = match self {
            Self::Sage => "#",
            Self::Magma | Self::Singular => "//",
            Self::Pari => "\\\\",
            Self::Latex => "%",
        };
        format!("{mark} {text}\n")
    }
}

/// Where the entries of a script lie.
struct Ring {
    /// In decimal.
    characteristic: String,
    /// The generator and its monic modulus.
    extension: Option<(String, String)>,
    variables: Vec<String>,
    /// The polynomial of a curve, in the two variables.
    curve: Option<String>,
    has_fractions: bool,
}

/// A matrix with its variable's name. The width is kept as there may be no rows.
struct Table {
    name: &'static str,
    rows: Rows,
    width: usize,
}

impl Table {
    fn transposed(self) -> Self {
        let column = |index: usize| self.rows.iter().map(|row| row[index].clone()).collect();
        Self { name: self.name, rows: (0..self.width).map(column).collect(), width: self.rows.len() }
    }

    fn is_empty(&self) -> bool {
        self.rows.is_empty() || self.width == 0
    }

    fn has_fractions(&self) -> bool {
        self.rows.iter().flatten().any(|entry| entry::is_fraction(entry))
    }

    fn map(&self, name: &'static str, change: impl Fn(&str) -> String) -> Self {
        let rows = self.rows.iter().map(|row| row.iter().map(|entry| change(entry)).collect());
        Self { name, rows: rows.collect(), width: self.width }
    }
}

/// The script for the answer of `reduce` to this input. With `--columns`, the vectors are columns again.
pub(crate) fn of_lattice(
    system: System,
    input: &Input,
    problem: &Problem,
    answer: &Answer,
    settings: &Settings,
) -> Result<String> {
    let width = problem.weights().len();
    let tables = [("basis", width), ("transform", problem.rows.row_count()), ("ball", width)];
    let tables = tables.into_iter().filter_map(|(name, width)| {
        let table = Table { name, rows: answer.get(name)?.as_array()?.iter().map(strings).collect(), width };
        Some(if settings.flags.columns { table.transposed() } else { table })
    });
    let script = Script { system, input: Some(input), answer, tables: tables.collect(), curve: None };
    script.write(&problem.field, &problem.scope(&[])?)
}

/// The script for the answer of `riemann-roch`. Each basis is a table of one column.
pub(crate) fn of_curve(
    system: System,
    input: Option<&Input>,
    problem: &CurveProblem,
    answer: &Answer,
    settings: &Settings,
) -> Result<String> {
    let divisor = problem.prepare()?;
    // The oracle gives each power of y its own denominator, and a script wants one fraction.
    let as_one_fraction = |function: String| match settings.engine {
        Engine::Oracle => Ok(vec![divisor.curve().function(&function)?.to_string()]),
        Engine::Auto | Engine::Optimised => Ok(vec![function]),
    };
    let mut tables = Vec::new();
    for name in ["reduced_basis", "basis"] {
        let rows = strings(&answer[name]).into_iter().map(as_one_fraction).collect::<Result<_>>()?;
        tables.push(Table { name, rows, width: 1 });
    }
    let curve = Some(divisor.curve().equation().into());
    Script { system, input, answer, tables, curve }.write(&problem.field, &problem.scope)
}

fn strings(list: &Value) -> Vec<String> {
    list.as_array().into_iter().flatten().filter_map(Value::as_str).map(Into::into).collect()
}

struct Script<'s> {
    system: System,
    input: Option<&'s Input<'s>>,
    answer: &'s Answer,
    tables: Vec<Table>,
    curve: Option<String>,
}

impl Script<'_> {
    fn write(self, field: &FieldDescription, scope: &Scope) -> Result<String> {
        let names = names::Renaming::new(scope, self.system);
        let tables: Vec<Table> =
            self.tables.iter().map(|table| table.map(table.name, |e| names.apply(e))).collect();
        let description = field.value(scope)?.to_string();
        let modulus =
            description.split_once("]/").map(|(_, modulus)| names.apply(&modulus[1..modulus.len() - 1]));
        let ring = Ring {
            characteristic: scope.characteristic.to_string(),
            extension: scope.generator.as_deref().map(|name| names.apply(name)).zip(modulus),
            variables: scope.variables.iter().map(|name| names.apply(name)).collect(),
            curve: self.curve.as_deref().map(|curve| names.apply(curve)),
            has_fractions: tables.iter().any(Table::has_fractions),
        };
        let comments = self.comments().chain(names.notes()).map(|text| self.system.comment(&text));
        Ok(comments.collect::<String>()
            + &match self.system {
                System::Sage => systems::sage(&ring, &tables),
                System::Magma => systems::magma(&ring, &tables),
                System::Pari => systems::pari(&ring, &tables),
                System::Singular => systems::singular(&ring, &tables),
                System::Latex => latex::write(&ring, &tables),
            })
    }

    fn comments(&self) -> impl Iterator<Item = String> {
        let name = self
            .input
            .and_then(|input| input.peek("name"))
            .map(|name| name.string().map_or(name.raw().to_owned(), Into::into));
        let others = self.answer.iter().filter(|(key, _)| self.tables.iter().all(|table| table.name != *key));
        let others = others
            .map(|(key, value)| format!("{key}: {}", value.to_string().replace('"', "").replace(',', ", ")));
        name.map(|name| format!("name: {}", names::inert(&name))).into_iter().chain(others)
    }
}
