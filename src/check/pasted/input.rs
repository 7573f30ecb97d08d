//! Follows the operand of a call back to where the session made it.
//!
//! A matrix that the session spells out is read or refused. Any other stands for the problem's.

use super::code::{self, Call};
use super::history::{History, Variable};
use super::refusal;
use crate::control::{Limits, Result};
use crate::text::printed::scan::Group;
use crate::text::printed::{frame, scan};
use crate::text::{Text, TextMatrix, printed};

const COPYING: [&str; 4] = ["copy", "deepcopy", "change_ring", "ChangeRing"];
/// Parts of the names of functions that fix every entry without listing them.
const PATTERNS: [&str; 3] = ["identity", "diagonal", "matid"];

pub(super) struct Origin<'a> {
    /// The variables that the operand passed through.
    pub variables: Vec<Variable>,
    pub expression: Text<'a>,
    /// The index of the command that holds the expression.
    command: usize,
    is_changed_since: bool,
}

impl<'a> Origin<'a> {
    pub fn of(operand: &Text<'a>, command: usize, history: &History<'a>, limits: &Limits) -> Self {
        const MOST_STEPS: usize = 20;
        let mut origin =
            Self { variables: Vec::new(), expression: operand.clone(), command, is_changed_since: false };
        for _ in 0..MOST_STEPS {
            let text = origin.expression.as_str();
            if scan::is_name(text) {
                origin.variables.push(history.variable(text, origin.command));
                let Some(definition) = history.definition_of(text, origin.command) else { break };
                origin.is_changed_since |= history.is_changed(text, definition..origin.command);
                (origin.expression, origin.command) =
                    (history.commands[definition].expression.clone(), definition);
            } else if let Some(inner) = contents(&origin.expression, limits) {
                origin.expression = inner;
            } else {
                break;
            }
        }
        origin
    }

    /// The matrix that the session spells out, with the values of its variables in their places.
    pub fn typed(&self, history: &History<'a>, limits: &Limits) -> Result<Option<TextMatrix<'a>>> {
        let (text, line) = (self.expression.as_str(), &history.commands[self.command].line);
        let called = Call::last_of(text).map(|call| call.name.to_lowercase()).unwrap_or_default();
        if PATTERNS.iter().any(|pattern| called.contains(pattern)) && !self.is_changed_since {
            return Err(refusal(line, "polylat compares a matrix only if all its entries are listed"));
        }
        let is_comprehension = text.contains(" for ") || text.contains(" in ");
        // Singular lists the entries without brackets.
        let is_bare = scan::has_outer(text, b',') && !text.starts_with('<');
        let is_list =
            is_bare || text.starts_with('<') || Group::only(text).is_some_and(|it| it.bracket() != b'(');
        if is_comprehension || !(is_list || frame::is_written_matrix(text)) {
            return Ok(None);
        }
        let value =
            |name: &str| history.value_of(name, self.command).filter(|it| is_plain_expression(it.as_str()));
        let filled = code::substituted(text, &value);
        let filled = if is_bare { format!("[{filled}]") } else { filled };
        match printed::read(&self.expression.rewrite(filled), limits) {
            Ok(_) if self.is_changed_since => Err(refusal(line, "the session changes this matrix later")),
            Ok(matrix) => Ok(Some(matrix)),
            Err(error) if is_list => Err(refusal(line, error.message())),
            Err(_) => Ok(None),
        }
    }
}

/// The `M` of `copy(M)`, or the entries of `matrix(R, 2, entries)`, `S(entries)` or Oscar's `R[a b; c d]`.
fn contents<'a>(expression: &Text<'a>, limits: &Limits) -> Option<Text<'a>> {
    let text = expression.as_str();
    if let Some(call) = Call::last_of(text).filter(|call| COPYING.contains(&call.name)) {
        return Some(expression.part(call.operands().0?));
    }
    let (head, group) = code::trailing_group(text).filter(|(head, _)| !head.is_empty())?;
    if group.bracket() == b'[' {
        return (scan::is_name(head) && group.inside().contains(';')).then(|| expression.part(group.whole));
    }
    let name = scan::leading_name(head).0;
    let is_space = (name.len() <= 2 && name == head && name.starts_with(char::is_uppercase))
        || (name.to_lowercase().replace('_', "") == "matrixspace" && name != head);
    let is_unread = || frame::is_written_matrix(text) && printed::read(expression, limits).is_err();
    let last = code::arguments(group.inside()).into_iter().rfind(|argument| argument.keyword.is_none())?;
    // Magma names the ring of a sequence before a bar.
    let after_bar = last.value.strip_prefix('[').and_then(|list| list.split_once('|'));
    (is_space || is_unread()).then(|| match after_bar {
        Some((_, entries)) => expression.rewrite(format!("[{entries}")),
        None => expression.part(last.value),
    })
}

fn is_plain_expression(value: &str) -> bool {
    !value.contains(['[', '{', '\'', '"', '.', ','])
        && code::names(value).all(|(_, rest)| !rest.starts_with('('))
}
