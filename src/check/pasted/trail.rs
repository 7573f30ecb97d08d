//! Follows the command that shows a matrix back to the call that made it.
//!
//! What cannot be followed exactly is followed generously: every call and variable in it counts. That may ask more
//! of a matrix than its author meant, and never less.

use super::code::{self, Call};
use super::history::History;
use super::{Fact, Statement, Subject, calls, prose, refusal};
use crate::error::Result;
use crate::syntax::printed::scan::{self, Group, leading_name};
use crate::syntax::printed::{self, frame};
use crate::syntax::{Limits, Text};

/// Functions that show their argument as it is.
const SHOWING: &str = "print println show display pprint pretty_print lprint printtex view latex tex str repr string \
    toString toExternalString net time lift liftall copy list tolist rows entries matrix Matrix Mat MatrixForm";
const TRANSPOSING: &str = "T transpose Transpose mattranspose transposed";
/// Functions whose value spans another lattice than their argument does.
const ALTERING: &str = "T transpose Transpose mattranspose transposed inverse inv adjugate adjoint";
/// The names of the last result. Numbered results, such as `%3`, are taken for it too.
const LAST_RESULT: &str = "_ ans oo Out $";
/// A session that is pasted by hand takes far fewer.
const MOST_STEPS: usize = 200;

fn is_in(list: &str, name: &str) -> bool {
    list.split_ascii_whitespace().any(|listed| listed == name)
}

/// Where an expression stands.
#[derive(Clone, Copy)]
struct Place {
    /// The index of its command.
    command: usize,
    /// Whether its value is the matrix itself, and not just something that the matrix was made from.
    is_shown: bool,
}

impl Place {
    fn behind(self) -> Self {
        Self { is_shown: false, ..self }
    }
}

pub(super) struct Trail<'t, 'a> {
    history: &'t History<'a>,
    subject: Subject,
    limits: &'t Limits,
    /// The index of the command that shows the matrix.
    start: usize,
    steps: usize,
    statements: Vec<Statement<'a>>,
}

impl<'t, 'a> Trail<'t, 'a> {
    /// What the command of this index says about the matrix that it shows.
    pub fn statements(
        history: &'t History<'a>,
        command: usize,
        subject: Subject,
        limits: &'t Limits,
    ) -> Result<Vec<Statement<'a>>> {
        let mut trail = Self { history, subject, limits, start: command, steps: 0, statements: Vec::new() };
        trail.command(Place { command, is_shown: true })?;
        Ok(trail.statements)
    }

    fn line(&self, place: Place) -> &'t Text<'a> {
        &self.history.commands[place.command].line
    }

    fn state(&mut self, facts: Vec<Fact<'a>>, place: Place) {
        let line = self.line(place);
        self.statements.extend(facts.into_iter().map(|fact| Statement { fact, line: line.clone() }));
    }

    fn command(&mut self, place: Place) -> Result<()> {
        self.follow(&self.history.commands[place.command].expression, place)
    }

    fn follow(&mut self, expression: &Text<'a>, place: Place) -> Result<()> {
        self.steps += 1;
        if self.steps > MOST_STEPS {
            return Err(refusal(self.line(place), "it has too many parts"));
        }
        let text = expression.as_str().trim_ascii();
        let text = text.strip_prefix(['%', '@']).filter(|magic| magic.starts_with("time")).unwrap_or(text);
        let (first, after_first) = leading_name(text);
        let applied = |list| after_first.strip_prefix(' ').filter(|_| is_in(list, first));
        let tuple = Group::only(text).filter(|group| group.bracket() == b'(').map_or(text, Group::inside);
        if tuple.len() < text.len() || scan::has_outer(text, b',') {
            let mut items = scan::split(tuple, b',').map(|item| expression.part(item));
            items.next().map_or(Ok(()), |item| self.follow(&item, place))?;
            items.try_for_each(|item| self.follow(&item, place.behind()))
        } else if let Some(inner) = text.strip_suffix("[0]").or_else(|| applied(SHOWING)) {
            self.follow(&expression.part(inner), place)
        } else if let Some(inner) =
            text.strip_suffix(".T").or_else(|| text.strip_suffix('~')).or_else(|| applied(TRANSPOSING))
        {
            self.transposed(&expression.part(inner), place)
        } else if is_in(LAST_RESULT, first) || text.starts_with(['%', '$']) {
            self.last_result(expression, place)
        } else if scan::is_name(text) {
            self.variable(&expression.part(text), place)
        } else if let Some(call) = Call::last_of(text) {
            self.call(&call, expression, place)
        } else if frame::is_written_matrix(text) && printed::read(&expression.part(text), self.limits).is_ok()
        {
            Ok(())
        } else {
            self.parts(&expression.part(text), place.behind())
        }
    }

    /// Follows the operands of a formula, what is indexed, or at last each name.
    fn parts(&mut self, expression: &Text<'a>, place: Place) -> Result<()> {
        let text = expression.as_str();
        let operators = scan::outer_bytes(text).filter(|(_, byte)| b" +-*/^%:".contains(byte));
        let cuts: Vec<usize> = operators.map(|(at, _)| at).chain([text.len()]).collect();
        if cuts.len() > 1 {
            let starts = [0].into_iter().chain(cuts.iter().map(|cut| cut + 1));
            let operands = starts.zip(&cuts).map(|(start, &end)| &text[start..end]);
            let mut operands = operands.filter(|operand| operand.contains(char::is_alphabetic));
            return operands.try_for_each(|operand| self.follow(&expression.part(operand), place));
        }
        match code::trailing_group(text) {
            Some((indexed, _)) if !indexed.is_empty() && text.ends_with(']') => {
                self.follow(&expression.part(indexed), place)
            }
            _ => code::names(text).try_for_each(|(name, _)| self.follow(&expression.part(name), place)),
        }
    }

    fn last_result(&mut self, expression: &Text<'a>, place: Place) -> Result<()> {
        self.state(prose::facts_of_names(expression, self.line(place))?, place);
        let earlier = (0..place.command).rfind(|&index| self.history.commands[index].may_show_a_matrix());
        earlier.map_or(Ok(()), |command| self.command(Place { command, ..place }))
    }

    fn variable(&mut self, name: &Text<'a>, place: Place) -> Result<()> {
        let mut changes = self.history.changes_of(name.as_str(), place.command);
        changes.try_for_each(|command| self.command(Place { command, is_shown: false }))?;
        match self.history.assignment_of(name.as_str(), place.command) {
            Some((_, 1..)) if place.is_shown => {
                Err(refusal(self.line(place), "it shows a later result of a call in the place of the basis"))
            }
            Some((command, _)) => self.command(Place { command, ..place }),
            None => {
                self.state(prose::facts_of_names(name, self.line(place))?, place);
                Ok(())
            }
        }
    }

    /// A transposed matrix is harmless as long as nothing is said about the matrix itself.
    fn transposed(&mut self, inner: &Text<'a>, place: Place) -> Result<()> {
        let before = self.statements.len();
        self.follow(inner, place)?;
        match self.statements.len() > before {
            true => Err(refusal(self.line(place), "it shows the transpose of a result")),
            false => Ok(()),
        }
    }

    fn call(&mut self, call: &Call, command: &Text<'a>, place: Place) -> Result<()> {
        let (operand, others) = call.operands();
        let (operand, line) = (operand.map(|operand| command.part(operand)), self.line(place));
        let mut others = others
            .iter()
            .filter(|argument| argument.keyword.is_none())
            .map(|argument| command.part(argument.value));
        if is_in(SHOWING, call.name) {
            others.try_for_each(|argument| self.follow(&argument, place.behind()))?;
            return operand.map_or(Ok(()), |operand| self.follow(&operand, place));
        }
        if let Some(operand) = operand.as_ref().filter(|_| is_in(TRANSPOSING, call.name)) {
            return self.transposed(operand, place);
        }
        let reader =
            calls::Reader { command, line, resolve: &|name| self.history.value_of(name, place.command) };
        let known = reader.known(call)?;
        let named = if known.is_some() { Vec::new() } else { prose::facts(&command.part(call.name), line)? };
        let is_silent = known.is_none() && named.iter().all(|fact| matches!(fact, Fact::Role(_)));
        if self.subject == Subject::Curve {
            self.state(known.unwrap_or(named), place);
            return operand.into_iter().chain(others).try_for_each(|argument| self.divisor(&argument, place));
        }
        let facts = match known {
            Some(facts) => facts,
            // The sizes and the options of a call that only made the input say nothing about the result.
            None if is_silent && !place.is_shown && place.command != self.start => reader.shifts(call)?,
            None => [named, reader.arguments(call)?].concat(),
        };
        self.state(facts, place);
        let Some(operand) = operand else { return Ok(()) };
        self.input(&operand, place, !is_silent || place.is_shown)?;
        // An unknown function may hand on the result of a known one.
        let mut handed_on = [operand].into_iter().chain(others).filter(|_| is_silent);
        handed_on.try_for_each(|argument| self.follow(&argument, place.behind()))
    }

    /// What a call on lattices is applied to. If the text spells that matrix out, it must be the problem's.
    fn input(&mut self, operand: &Text<'a>, place: Place, is_the_problem: bool) -> Result<()> {
        let is_altering = |(name, _): (&str, &str)| is_in(ALTERING, name) && name != operand.as_str();
        if is_the_problem && code::names(operand.as_str()).any(is_altering) {
            return Err(refusal(self.line(place), "its call is applied to a transpose or an inverse"));
        }
        let input = self.history.value_of(operand.as_str(), place.command).unwrap_or_else(|| operand.clone());
        if is_the_problem && frame::is_written_matrix(input.as_str()) {
            self.state(printed::read(&input, self.limits).into_iter().map(Fact::Input).collect(), place);
        }
        Ok(())
    }

    /// What a call on curves is applied to. The code that builds a divisor is not evaluated, but `D` is the problem's.
    fn divisor(&mut self, argument: &Text<'a>, place: Place) -> Result<()> {
        let text = argument.as_str();
        if let Some(call) = Call::last_of(text) {
            let is_built = call.name.to_lowercase().contains("divisor");
            return if is_built { Ok(()) } else { self.follow(argument, place.behind()) };
        }
        let value = self.history.value_of(text, place.command).unwrap_or_else(|| argument.clone());
        let names = |text| code::names(text).map(|(name, _)| name);
        if (text != "D" && names(text).any(|name| name == "D"))
            || names(value.as_str()).any(|name| name == "Infinity")
        {
            return Err(refusal(self.line(place), "it may speak of another divisor than the problem's"));
        }
        let is_reduced = value.as_str().to_lowercase().contains("reduced");
        if is_reduced { self.follow(argument, place.behind()) } else { Ok(()) }
    }
}
