//! The commands of a pasted session, and the values of its variables.

use std::ops::Range;

use super::code::{self, Call};
use super::rings;
use crate::text::Text;
use crate::text::printed::scan::leading_name;
use crate::text::printed::{frame, scan};

/// How the names of methods begin that change a list or a matrix in place.
const CHANGING: &str = "append extend insert pop remove clear reverse sort set_row set_col set_block swap add_multiple \
    rescale permute echelonize __";

/// A variable between two assignments to it.
#[derive(PartialEq, Eq)]
pub(super) struct Variable {
    name: String,
    assignment: Option<usize>,
}

/// An expression, which may be assigned to some variables.
#[derive(Clone)]
pub(super) struct Command<'a> {
    pub expression: Text<'a>,
    pub line: Text<'a>,
    pub is_assignment: bool,
    targets: Vec<String>,
    /// The `P` of `Q = P = ..`.
    aliases: Vec<String>,
    /// The variable that `s[0] = 3` or `s.reverse()` may change in place.
    changed: Option<String>,
}

impl<'a> Command<'a> {
    /// The target is empty if the expression is not assigned.
    pub fn new(target: &str, mut expression: Text<'a>, line: Text<'a>) -> Self {
        let is_assignment = !target.is_empty();
        let (first, rest) = leading_name(if is_assignment { target } else { expression.as_str() });
        let is_changed = match is_assignment {
            true => !first.is_empty() && (rest.starts_with('[') || rest.ends_with(['+', '-', '*'])),
            false => rest.strip_prefix('.').is_some_and(|method| {
                CHANGING.split_ascii_whitespace().any(|start| method.starts_with(start))
            }),
        };
        let name = |target: &str| {
            leading_name(
                target.trim_matches(['(', ')', '[', ']', ' ']).rsplit(' ').next().unwrap_or_default(),
            )
            .0
            .to_owned()
        };
        let targets =
            scan::split(target.trim_matches(['(', ')']), b',').filter(|_| !is_changed).map(name).collect();
        let changed = is_changed.then(|| first.into());
        let mut aliases = Vec::new();
        while let Some((alias, value)) =
            code::assignment(expression.as_str()).filter(|(alias, _)| scan::is_name(alias))
        {
            aliases.push(alias.to_owned());
            expression = expression.part(value);
        }
        Self { expression, line, is_assignment, targets, aliases, changed }
    }

    fn place_of(&self, name: &str) -> Option<usize> {
        let is_alias = self.aliases.iter().any(|alias| alias == name);
        self.targets.iter().position(|target| target == name).or(is_alias.then_some(0))
    }

    /// Many systems show the value of an assignment. One that declares a ring or a list of numbers is passed over.
    pub fn may_show_a_matrix(&self) -> bool {
        let expression = self.expression.as_str();
        let is_declaration = || match Call::last_of(expression) {
            Some(call) => rings::is_declaring(call.name),
            None => {
                !expression.contains(char::is_alphabetic)
                    || rings::leading_field(expression).is_some()
                    || frame::is_declaration(self.line.as_str())
            }
        };
        !self.is_assignment || !is_declaration()
    }
}

#[derive(Default)]
pub(super) struct History<'a> {
    pub commands: Vec<Command<'a>>,
}

impl<'a> History<'a> {
    /// The last command before this one that assigns to a name, and the name's place among its targets.
    pub fn assignment_of(&self, name: &str, before: usize) -> Option<(usize, usize)> {
        let mut earlier = self.commands.iter().enumerate().take(before).rev();
        earlier.find_map(|(index, command)| Some((index, command.place_of(name)?)))
    }

    /// The commands before this one that assign to a part of a variable.
    pub fn changes_of(&self, name: &str, before: usize) -> impl Iterator<Item = usize> {
        let is_change =
            move |command: &Command| command.is_assignment && command.changed.as_deref() == Some(name);
        (0..before).filter(move |&index| is_change(&self.commands[index]))
    }

    pub fn variable(&self, name: &str, before: usize) -> Variable {
        Variable { name: name.into(), assignment: self.assignment_of(name, before).map(|(index, _)| index) }
    }

    /// The variable that a command assigns, if it is the only one.
    pub fn assigned_by(&self, command: usize) -> Option<Variable> {
        let [name] = &self.commands[command].targets[..] else { return None };
        Some(self.variable(name, command + 1))
    }

    /// The last assignment to a variable, unless it has further targets.
    pub fn definition_of(&self, name: &str, before: usize) -> Option<usize> {
        let (index, _) = self.assignment_of(name, before)?;
        (self.commands[index].targets.len() == 1).then_some(index)
    }

    pub fn is_changed(&self, name: &str, among: Range<usize>) -> bool {
        let mut commands = self.commands.iter().take(among.end).skip(among.start);
        commands.any(|command| command.changed.as_deref() == Some(name))
    }

    /// The expression that a variable stands for, unless it may have been changed since.
    pub fn value_of(&self, name: &str, before: usize) -> Option<Text<'a>> {
        let index =
            self.definition_of(name, before).filter(|&index| !self.is_changed(name, index..before))?;
        Some(self.commands[index].expression.clone())
    }
}
