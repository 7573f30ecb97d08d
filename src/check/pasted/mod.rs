//! A claim that was pasted from a screen: its matrices, and all that the text around them states.
//!
//! No text is dropped. Each line that is no part of a matrix yields [`Statement`]s, is known to state nothing, or
//! is refused.

mod calls;
mod code;
mod history;
mod input;
mod layout;
mod prose;
mod rings;
mod session;
mod statement;
#[cfg(test)]
mod tests;
mod trail;
mod vocabulary;
mod words;

use std::ops::Range;

use history::History;
use layout::Piece;
use session::Session;
use statement::refusal;
pub(crate) use statement::{Fact, Quantity, Role, Shifts, Statement, Subject};
use trail::Trail;

use crate::control::{Limits, Result};
use crate::lattice::Form;
use crate::text::{Text, TextMatrix};

/// The names that a text uses.
pub(super) fn names_in(text: &str) -> impl Iterator<Item = &str> {
    code::names(text).map(|(name, _)| name)
}

#[derive(Default)]
pub(crate) struct Pasted<'a> {
    /// Each matrix, with the roles that its titles give it.
    pub matrices: Vec<(Vec<Role>, TextMatrix<'a>)>,
    /// All the other statements.
    pub statements: Vec<Statement<'a>>,
}

/// A matrix, or a pair of a basis and its transform, with what stands above it.
struct Output<'a> {
    matrices: Range<usize>,
    titles: Vec<Statement<'a>>,
    /// The index of the command that shows it.
    command: Option<usize>,
}

impl<'a> Pasted<'a> {
    pub fn read(text: &Text<'a>, subject: Subject, limits: &Limits) -> Result<Self> {
        let (mut pasted, mut session) = (Self::default(), Session::default());
        let (mut outputs, mut last_tuple) = (Vec::new(), 0);
        for piece in layout::pieces(text, subject, limits)? {
            match piece {
                Piece::Lines(lines) => session.read_lines(&lines)?,
                Piece::Aside(aside) => session.read_aside(&aside, &aside)?,
                Piece::Footer(lines) => session
                    .read_footer(&lines)?
                    .iter()
                    .try_for_each(|shape| pasted.check_shape(shape, last_tuple))?,
                Piece::Matrices(matrices) => {
                    last_tuple = pasted.matrices.len();
                    pasted.add_tuple(matrices)?;
                    let (titles, command) = session.take_above_output()?;
                    outputs.push(Output { matrices: last_tuple..pasted.matrices.len(), titles, command });
                }
            }
        }
        let rest = session.take_rest()?;
        let is_heading = |statement: &&Statement| matches!(statement.fact, Fact::Role(_));
        if let Some(heading) = rest.iter().find(is_heading) {
            return Err(refusal(&heading.line, "no matrix follows it"));
        }
        pasted.attach(rest, last_tuple..pasted.matrices.len(), subject)?;
        pasted.explain(outputs, &session.history, subject, limits)?;
        Ok(pasted)
    }

    /// Reads what is said about each output. The last comes first, since its call may show an earlier to be its input.
    fn explain(
        &mut self,
        outputs: Vec<Output<'a>>,
        history: &History<'a>,
        subject: Subject,
        limits: &Limits,
    ) -> Result<()> {
        let mut inputs = Vec::new();
        for Output { matrices, mut titles, command } in outputs.into_iter().rev() {
            let names_result = |title: &Statement| {
                matches!(title.fact, Fact::Form(_) | Fact::AtLeast(_) | Fact::Role(_) | Fact::Ordered)
            };
            let may_be_input = matrices.len() == 1 && !titles.iter().any(names_result);
            let echo = command.filter(|&it| may_be_input && Trail::shows_input(history, it, &inputs, limits));
            if let Some(command) = command.filter(|_| echo.is_none()) {
                let trail = Trail::of(history, command, subject, limits)?;
                titles.extend(trail.statements);
                inputs.extend(trail.inputs);
            }
            let below = std::mem::take(&mut self.statements);
            self.attach(titles, matrices.clone(), subject)?;
            if let Some(command) = echo {
                let fact = Fact::Input(self.matrices.remove(matrices.start).1);
                self.statements.push(Statement { fact, line: history.commands[command].line.clone() });
            }
            self.statements.extend(below);
        }
        Ok(())
    }

    /// Adds the text that a JSON object holds under the key of this role.
    pub fn add_text(&mut self, text: &Text<'a>, role: Role, subject: Subject, limits: &Limits) -> Result<()> {
        let Self { mut matrices, statements } = Self::read(text, subject, limits)?;
        let (roles, _) = matrices.first_mut().ok_or_else(|| text.error("expected a matrix"))?;
        roles.extend(Some(role).filter(|role| !roles.contains(role)));
        self.matrices.extend(matrices);
        self.statements.extend(statements);
        Ok(())
    }

    /// The one matrix with this role. A matrix that has none is the basis.
    pub fn matrix(&mut self, role: Role) -> Result<Option<TextMatrix<'a>>> {
        let has_role = |roles: &[Role]| roles.contains(&role) || (roles.is_empty() && role == Role::Basis);
        let found: Vec<usize> =
            (0..self.matrices.len()).filter(|&index| has_role(&self.matrices[index].0)).collect();
        match found[..] {
            [] => Ok(None),
            [only] if self.matrices[only].0.len() > 1 => Ok(Some(self.matrices[only].1.clone())),
            [only] => Ok(Some(self.matrices.remove(only).1)),
            [_, second, ..] => {
                let error = self.matrices[second].1.error("this is a second matrix with the same meaning");
                Err(error.with_help("keep one of them, or head each with `basis:`, `transform:` or `ball:`"))
            }
        }
    }

    fn add_tuple(&mut self, matrices: Vec<TextMatrix<'a>>) -> Result<()> {
        if let Some(third) = matrices.get(2) {
            return Err(third.error("expected a basis, or a pair of a basis and its transform"));
        }
        let roles =
            if matrices.len() == 2 { [vec![Role::Basis], vec![Role::Transform]] } else { [vec![], vec![]] };
        self.matrices.extend(roles.into_iter().zip(matrices));
        Ok(())
    }

    /// Gives the first matrix of a tuple what is said about it, and keeps the other statements.
    fn attach(
        &mut self,
        statements: Vec<Statement<'a>>,
        tuple: Range<usize>,
        subject: Subject,
    ) -> Result<()> {
        let (index, is_pair) = (tuple.start, tuple.len() == 2);
        for statement in statements {
            let role = match (&statement.fact, subject) {
                (Fact::Shape(_) | Fact::Count(_), _) => {
                    self.check_shape(&statement, index)?;
                    continue;
                }
                (Fact::Role(Role::Transform), _) if is_pair => continue,
                (Fact::WithTransform, _) => continue,
                (Fact::Role(role), _) => *role,
                (Fact::RiemannRoch, Subject::Curve) => Role::Basis,
                (Fact::AtLeast(Form::Reduced), Subject::Curve) => Role::ReducedBasis,
                _ => {
                    self.statements.push(statement);
                    continue;
                }
            };
            let (roles, _) = self
                .matrices
                .get_mut(index)
                .ok_or_else(|| refusal(&statement.line, "no matrix follows it"))?;
            roles.extend(Some(role).filter(|role| !roles.contains(role)));
        }
        Ok(())
    }

    fn check_shape(&self, statement: &Statement, index: usize) -> Result<()> {
        let (_, matrix) =
            self.matrices.get(index).ok_or_else(|| refusal(&statement.line, "there is no matrix"))?;
        let [rows, columns] = match statement.fact {
            Fact::Shape(shape) => shape,
            Fact::Count(count) if matrix.row_count() == 1 => [1, count],
            Fact::Count(count) => [count, matrix.column_count().unwrap_or(0)],
            _ => return Ok(()),
        };
        match matrix.column_count() {
            None if rows == 0 || columns == 0 => Ok(()),
            found if found == Some(columns) && matrix.row_count() == rows => Ok(()),
            found => Err(statement.contradiction(format!(
                "the matrix is {} x {}",
                matrix.row_count(),
                found.unwrap_or(0)
            ))),
        }
    }
}
