//! Follows the command that shows a matrix back to the call that made it.
//!
//! What cannot be followed exactly is followed generously: every call and variable in it counts. That may ask more
//! of a matrix than its author meant, and never less.

use super::code::{self, Call, is_in};
use super::history::{History, Variable};
use super::input::Origin;
use super::{Fact, Role, Statement, Subject, calls, prose, refusal};
use crate::control::{Error, Limits, Result};
use crate::text::printed::scan::{Group, leading_name};
use crate::text::printed::{frame, scan};
use crate::text::{Text, printed};

/// Functions that show their argument as it is.
const SHOWING: &str = "print println show display pprint pretty_print lprint printtex view latex tex str repr string \
    toString toExternalString net time lift liftall copy list tolist rows entries matrix Matrix Mat MatrixForm";
const TRANSPOSING: &str = "T transpose Transpose mattranspose transposed";
const INVERTING: &str = "inverse inv adjugate adjoint";
/// The names of the last result. Numbered results, such as `%3`, are taken for it too.
const LAST_RESULT: &str = "_ ans oo Out $";
/// A session that is pasted by hand takes far fewer.
const MOST_STEPS: usize = 200;

/// `t*M`, `(M + N)` or `M[:1]`.
fn is_formula(operand: &str) -> bool {
    let text = code::without_parentheses(operand);
    let is_slice = code::trailing_group(text).is_some_and(|(indexed, index)| {
        !indexed.is_empty() && index.bracket() == b'[' && index.inside().contains(':')
    });
    let has_operator = scan::outer_bytes(text).any(|(_, byte)| b"+-*/^~".contains(&byte));
    is_slice || (has_operator && !frame::is_written_matrix(text))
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
    pub statements: Vec<Statement<'a>>,
    /// The variables that stand for the problem's matrix.
    pub inputs: Vec<Variable>,
}

impl<'t, 'a> Trail<'t, 'a> {
    /// What the command of this index says about the matrix that it shows.
    pub fn of(
        history: &'t History<'a>,
        command: usize,
        subject: Subject,
        limits: &'t Limits,
    ) -> Result<Self> {
        let (statements, inputs) = (Vec::new(), Vec::new());
        let mut trail = Self { history, subject, limits, start: command, steps: 0, statements, inputs };
        trail.command(Place { command, is_shown: true })?;
        Ok(trail)
    }

    /// Whether a command shows a variable that a call has taken as its input, and about which nothing else is said.
    pub fn shows_input(history: &History<'a>, command: usize, inputs: &[Variable], limits: &Limits) -> bool {
        let mut shown = history.commands[command].expression.clone();
        while let Some(call) = Call::last_of(shown.as_str()).filter(|call| is_in(SHOWING, call.name))
            && let Some(operand) = call.operands().0
            && !history.commands[command].is_assignment
        {
            shown = shown.part(operand);
        }
        let Origin { variables, expression, .. } = Origin::of(&shown, command, history, limits);
        variables.into_iter().chain(history.assigned_by(command)).any(|variable| inputs.contains(&variable))
            && prose::facts_of_names(&expression, &expression).is_ok_and(|facts| facts.is_empty())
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
        let tuple = code::without_parentheses(text);
        if tuple.len() < text.len() || scan::has_outer(text, b',') {
            let mut items = scan::split(tuple, b',').map(|item| expression.part(item));
            items.next().map_or(Ok(()), |item| self.follow(&item, place))?;
            items.try_for_each(|item| self.follow(&item, place.behind()))
        } else if let Some(inner) = text.strip_suffix("[0]").or_else(|| applied(SHOWING)) {
            self.follow(&expression.part(inner), place)
        } else if let Some(inner) = text.strip_suffix("[1]").filter(|_| place.is_shown) {
            self.second_result(place, |trail| trail.follow(&expression.part(inner), place.behind()))
        } else if let Some(inner) = text.strip_suffix("[::-1]") {
            self.rearranged(&expression.part(inner), place)
        } else if let Some(inner) =
            text.strip_suffix(".T").or_else(|| text.strip_suffix('~')).or_else(|| applied(TRANSPOSING))
        {
            self.rearranged(&expression.part(inner), place)
        } else if is_in(LAST_RESULT, first) || text.starts_with(['%', '$']) {
            self.last_result(expression, place)
        } else if scan::is_name(text) {
            self.variable(&expression.part(text), place)
        } else if let Some(call) = Call::last_of(text) {
            self.call(&call, expression, place)
        } else if let Some(list) = Group::only(text).filter(|list| self.holds_results(list.inside(), place)) {
            self.follow(&expression.part(list.inside()), place.behind())
        } else if frame::is_written_matrix(text) && printed::read(&expression.part(text), self.limits).is_ok()
        {
            Ok(())
        } else {
            self.parts(&expression.part(text), place.behind())
        }
    }

    /// Whether a list has more than entries in it, as `[P, U]` and `[M.popov_form(), N.popov_form()]` have.
    fn holds_results(&self, list: &str, place: Place) -> bool {
        let is_assigned = |item: &str| self.history.assignment_of(item.trim_ascii(), place.command).is_some();
        code::names(list).any(|(name, rest)| name.len() > "sqrt".len() && rest.starts_with('('))
            || (self.subject == Subject::Lattice && scan::split(list, b',').all(is_assigned))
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
            Some((command, 1)) if place.is_shown => {
                self.second_result(place, |trail| trail.command(Place { command, is_shown: false }))
            }
            Some((_, 2..)) if place.is_shown => Err(self.later_result(place)),
            Some((command, _)) => self.command(Place { command, ..place }),
            None => {
                self.state(prose::facts_of_names(name, self.line(place))?, place);
                Ok(())
            }
        }
    }

    /// The second result of a call is known only where it is the transform.
    fn second_result(&mut self, place: Place, follow: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        let before = self.statements.len();
        follow(self)?;
        if !self.statements[before..].iter().any(|statement| matches!(statement.fact, Fact::WithTransform)) {
            return Err(self.later_result(place));
        }
        self.state(vec![Fact::Role(Role::Transform)], place);
        Ok(())
    }

    fn later_result(&self, place: Place) -> Error {
        refusal(self.line(place), "it shows a later result of a call in the place of the basis")
    }

    /// A transposed or reversed matrix is harmless as long as nothing is said about the matrix itself.
    fn rearranged(&mut self, inner: &Text<'a>, place: Place) -> Result<()> {
        let before = self.statements.len();
        self.follow(inner, place)?;
        match self.statements.len() > before {
            true => {
                Err(refusal(self.line(place), "it shows the transpose of a result, or its rows in reverse"))
            }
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
            return self.rearranged(operand, place);
        }
        // In `f = M.popov_form`, the function has got another name.
        if call.receiver.is_none()
            && let Some(function) = self.history.value_of(call.name, place.command)
            && !function.as_str().ends_with([')', ']'])
        {
            self.state(prose::facts_of_names(&function, line)?, place);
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
        if !is_silent && is_formula(operand.as_str()) {
            return Err(refusal(line, "its call is applied to a formula, which polylat does not evaluate"));
        }
        if !is_silent || place.is_shown {
            self.input(&operand, place)?;
        }
        // An unknown function may hand on the result of a known one.
        let mut handed_on = [operand].into_iter().chain(others).filter(|_| is_silent);
        handed_on.try_for_each(|argument| self.follow(&argument, place.behind()))
    }

    /// What a call on lattices is applied to. If the text spells that matrix out, it must be the problem's.
    fn input(&mut self, operand: &Text<'a>, place: Place) -> Result<()> {
        let is_altering = |(name, _): (&str, &str)| {
            (is_in(TRANSPOSING, name) || is_in(INVERTING, name)) && name != operand.as_str()
        };
        if code::names(operand.as_str()).any(is_altering) {
            return Err(refusal(self.line(place), "its call is applied to a transpose or an inverse"));
        }
        let origin = Origin::of(operand, place.command, self.history, self.limits);
        self.state(origin.typed(self.history, self.limits)?.into_iter().map(Fact::Input).collect(), place);
        self.inputs.extend(origin.variables);
        Ok(())
    }

    /// What a call on curves is applied to. The code that builds a divisor is not evaluated, but `D` is the problem's.
    fn divisor(&mut self, argument: &Text<'a>, place: Place) -> Result<()> {
        let text = argument.as_str();
        if let Some(call) = Call::last_of(text) {
            let name = call.name.to_lowercase();
            let is_built = name.contains("divisor") && !name.contains("canonical");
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
