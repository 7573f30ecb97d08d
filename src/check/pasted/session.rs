//! The lines around the matrices of a claim, read in their order.
//!
//! The last command above a matrix shows it. That command is followed back through the session's variables to the
//! call that made the matrix.

use super::code::{self, Call};
use super::{Fact, Role, Statement, calls, prose, refusal, rings, vocabulary};
use crate::error::Result;
use crate::syntax::printed::scan::{self, leading_name};
use crate::syntax::printed::{self, frame};
use crate::syntax::{Limits, Text};

/// Functions that show their argument as it is.
const SHOWING: &str = "print println show display pprint pretty_print lprint printtex view latex tex str repr string \
    toString toExternalString net time lift liftall copy list tolist rows entries basis Basis basis_matrix matrix \
    Matrix Mat MatrixForm expand simplify change_ring dense_matrix";
const TRANSPOSING: &str = "T transpose Transpose mattranspose transposed";
const IMPORTING: &str = "from import using LIB needsPackage with load attach";
/// A session that is pasted by hand is far below these.
const MOST_STEPS: usize = 64;
const MOST_COMMANDS: usize = 1000;

fn is_in(list: &str, name: &str) -> bool {
    list.split_ascii_whitespace().any(|listed| listed == name)
}

/// An expression, which may be assigned to some variables.
#[derive(Clone)]
struct Command<'a> {
    targets: Vec<String>,
    expression: Text<'a>,
    line: Text<'a>,
}

impl Command<'_> {
    /// Many systems show the value of an assignment. One that declares a ring or calls nothing is passed over.
    fn may_show_a_matrix(&self) -> bool {
        let expression = self.expression.as_str();
        let is_declaration = || match Call::last_of(expression) {
            Some(call) => rings::is_declaring(call.name),
            None => {
                !expression.contains('(')
                    || expression.starts_with('(')
                    || frame::is_declaration(self.line.as_str())
            }
        };
        self.targets.is_empty() || !is_declaration()
    }
}

pub(super) struct Session<'s, 'a> {
    limits: &'s Limits,
    commands: Vec<Command<'a>>,
    /// How many commands came before the last matrix.
    settled: usize,
    /// How often the command that is being followed has led to another expression.
    steps: usize,
    statements: Vec<Statement<'a>>,
}

impl<'s, 'a> Session<'s, 'a> {
    pub fn new(limits: &'s Limits) -> Self {
        Self { limits, commands: Vec::new(), settled: 0, steps: 0, statements: Vec::new() }
    }

    pub fn read_lines(&mut self, text: &Text<'a>) -> Result<()> {
        let mut lines = text.as_str().lines().map(str::trim_ascii).peekable();
        while let Some(first) = lines.next() {
            let mut line = text.part(first);
            // A command goes on after `....:` while a bracket is open.
            while frame::after_prompt(first).is_some()
                && scan::unmatched_bracket(line.as_str()).is_some()
                && !line.as_str().contains('#')
                && let Some(next) = lines.next_if(|next| frame::after_prompt(next).is_some())
            {
                self.admit_step(&line)?;
                line = line.rewrite([line.as_str(), frame::after_prompt(next).unwrap_or(next)].concat());
            }
            self.read_line(&line, &line)?;
            self.steps = 0;
        }
        Ok(())
    }

    /// Reads the lines below a matrix, and gives the shape that Macaulay2's type line states for it.
    pub fn read_footer(&mut self, text: &Text<'a>) -> Result<Option<Statement<'a>>> {
        let below = text.as_str().trim_start_matches([';', ' ', '\n']);
        let (ranks, rest) = below.split_once('\n').unwrap_or_default();
        let is_above_type =
            frame::is_exponents(ranks) && frame::after_type_label(rest.trim_ascii_start()).is_some();
        let shape: Option<Vec<usize>> =
            ranks.split_ascii_whitespace().map(|rank| rank.parse().ok()).collect();
        let Some(shape) = shape.filter(|_| is_above_type) else {
            return self.read_lines(text).map(|()| None);
        };
        self.read_lines(&text.part(rest))?;
        Ok(shape
            .try_into()
            .ok()
            .map(|shape| Statement { fact: Fact::Shape(shape), line: text.part(ranks).trim() }))
    }

    pub fn read_aside(&mut self, aside: &Text<'a>) -> Result<()> {
        self.state(rings::facts(aside, &|name| self.value_of(name, usize::MAX)), aside);
        self.read_names(aside, aside)
    }

    /// The statements since the last matrix, given that another one comes next.
    pub fn take_above_output(&mut self) -> Result<Vec<Statement<'a>>> {
        let shown =
            (self.settled..self.commands.len()).rfind(|&index| self.commands[index].may_show_a_matrix());
        self.read_unshown(shown.unwrap_or(self.settled))?;
        if let Some(index) = shown {
            let Command { expression, line, .. } = self.commands[index].clone();
            self.follow(&expression, &line, index)?;
        }
        (self.settled, self.steps) = (self.commands.len(), 0);
        Ok(std::mem::take(&mut self.statements))
    }

    pub fn take_rest(&mut self) -> Result<Vec<Statement<'a>>> {
        self.read_unshown(self.commands.len())?;
        Ok(std::mem::take(&mut self.statements))
    }

    fn state(&mut self, facts: Vec<Fact<'a>>, line: &Text<'a>) {
        self.statements.extend(facts.into_iter().map(|fact| Statement { fact, line: line.clone() }));
    }

    fn read_prose(&mut self, part: &Text<'a>, line: &Text<'a>) -> Result<()> {
        let facts = match vocabulary::heading(part.as_str().trim()) {
            Some((Some(role), "")) => vec![Fact::Role(role)],
            _ => prose::facts(&part.trim(), line)?,
        };
        self.state(facts, line);
        Ok(())
    }

    fn admit_step(&mut self, line: &Text) -> Result<()> {
        self.steps += 1;
        if self.steps > MOST_STEPS { Err(refusal(line, "it has too many parts")) } else { Ok(()) }
    }

    /// Reads a line, or what is left of it after a mark.
    fn read_line(&mut self, part: &Text<'a>, line: &Text<'a>) -> Result<()> {
        self.admit_step(line)?;
        let text = part.as_str().trim_ascii();
        if let Some(rest) = frame::after_comment_mark(text).or_else(|| frame::after_output_label(text)) {
            return self
                .read_line(&part.part(rest.trim_start_matches(['#', '/']).trim_end_matches("*/")), line);
        }
        if let Some(kind) = frame::after_type_label(text) {
            return self.read_names(&part.part(kind), line);
        }
        match frame::after_prompt(text).filter(|_| !text.starts_with('$')) {
            Some(typed)
                if text.starts_with('>')
                    && vocabulary::label_of_value(typed).is_some()
                    && !is_code(typed) =>
            {
                self.read_prose(&part.part(typed), line)
            }
            Some(typed) => self.read_commands(&part.part(typed), line),
            None if is_code(text) => {
                let target = code::assignment(text).map_or(&text[..0], |(target, _)| target);
                self.read_names(&part.part(target), line)?;
                self.read_commands(part, line)
            }
            None => self.read_prose(part, line),
        }
    }

    fn read_commands(&mut self, typed: &Text<'a>, line: &Text<'a>) -> Result<()> {
        let (code, comment) = code::split_comment(typed.as_str());
        if !comment.is_empty() {
            self.read_prose(&typed.part(comment), line)?;
        }
        for statement in scan::split(code, b';').map(|statement| statement.trim_ascii().trim_end_matches(':'))
        {
            let (first, _) = leading_name(statement);
            if first == "assert" || ["==", "!=", " eq "].iter().any(|test| statement.contains(test)) {
                return Err(refusal(line, "polylat does not verify comparisons"));
            }
            if statement.is_empty() || is_in(IMPORTING, first) {
                continue;
            }
            if self.commands.len() == MOST_COMMANDS {
                return Err(refusal(line, "the session is too long"));
            }
            let text = typed.part(statement);
            self.state(rings::facts(&text, &|name| self.value_of(name, usize::MAX)), line);
            let (target, expression) = code::assignment(statement).unwrap_or(("", statement));
            let is_literal = !expression.is_empty() && !expression.contains(char::is_alphabetic);
            let is_reported =
                vocabulary::label_of_value(target).is_some_and(|label| !is_in("shifts shift weights", label));
            if is_literal && is_reported {
                self.read_prose(&text, line)?;
            } else if expression.starts_with(['\'', '"']) {
                self.read_names(&typed.part(expression), line)?;
            }
            let name = |target: &str| {
                target.trim_matches(['(', ')', '[', ']', ' ']).rsplit(' ').next().map(String::from)
            };
            let targets = target.split(',').filter(|_| !target.is_empty()).filter_map(name).collect();
            self.commands.push(Command { targets, expression: typed.part(expression), line: line.clone() });
        }
        Ok(())
    }

    /// Reads the commands before this one whose output is not there. An assignment among them states nothing.
    fn read_unshown(&mut self, end: usize) -> Result<()> {
        let commands = self.commands[self.settled..end].to_vec();
        let mut expressions = commands.iter().filter(|command| command.targets.is_empty());
        expressions.try_for_each(|command| self.read_names(&command.expression, &command.line))
    }

    /// Reads each name of some code as a title, so that `my_popov` states as much as `my Popov` does.
    fn read_names(&mut self, code: &Text<'a>, line: &Text<'a>) -> Result<()> {
        let is_plain = |name: &str| rings::leading_field(name).is_none() && !name.contains("Field");
        let mut names = code::names(code.as_str()).filter(|(name, _)| is_plain(name));
        names.try_for_each(|(name, _)| self.read_prose(&code.part(name), line))
    }

    /// The last command before this one that assigns to a name, and the name's place among its targets.
    fn assignment_of(&self, name: &str, before: usize) -> Option<(usize, usize)> {
        let mut earlier = self.commands.iter().enumerate().take(before).rev();
        earlier.find_map(|(index, command)| {
            Some((index, command.targets.iter().position(|target| target == name)?))
        })
    }

    fn value_of(&self, name: &str, before: usize) -> Option<Text<'a>> {
        let command = &self.commands[self.assignment_of(name, before)?.0];
        (command.targets.len() == 1).then(|| command.expression.clone())
    }

    /// States what an expression of the command with this index says about its value.
    fn follow(&mut self, expression: &Text<'a>, line: &Text<'a>, index: usize) -> Result<()> {
        self.admit_step(line)?;
        let text = expression.as_str().trim_ascii().trim_start_matches(['%', '@']);
        let (first, after_first) = leading_name(text);
        let tuple =
            scan::Group::only(text).filter(|group| group.bracket() == b'(').map_or(text, scan::Group::inside);
        let transposed = text.strip_suffix(".T").or_else(|| text.strip_suffix('~'));
        if tuple.len() < text.len() || scan::has_outer(text, b',') {
            let mut items = scan::split(tuple, b',');
            items.next().map_or(Ok(()), |item| self.follow(&expression.part(item), line, index))?;
            items.try_for_each(|item| self.read_names(&expression.part(item), line))
        } else if scan::is_name(text) {
            self.follow_variable(&expression.part(text), line, index)
        } else if let Some(inner) = text
            .strip_suffix("[0]")
            .or_else(|| is_in(SHOWING, first).then(|| after_first.strip_prefix(' ')).flatten())
        {
            self.follow(&expression.part(inner), line, index)
        } else if let Some(inner) =
            transposed.or_else(|| is_in(TRANSPOSING, first).then(|| after_first.strip_prefix(' ')).flatten())
        {
            self.follow_transposed(&expression.part(inner), line, index)
        } else if let Some(call) = Call::last_of(text) {
            self.follow_call(&call, expression, line, index)
        } else if frame::is_written_matrix(text) {
            Ok(())
        } else {
            let assigned =
                |(name, _): (&str, &str)| self.assignment_of(name, index).map(|_| expression.part(name));
            let is_indexed = code::trailing_group(text).is_some_and(|(_, group)| group.bracket() == b'[');
            let variables: Vec<Text> =
                code::names(text).take(usize::from(is_indexed)).filter_map(assigned).collect();
            variables.iter().try_for_each(|variable| self.follow(variable, line, index))?;
            self.read_names(expression, line)
        }
    }

    fn follow_variable(&mut self, name: &Text<'a>, line: &Text<'a>, index: usize) -> Result<()> {
        let Some((index, place)) = self.assignment_of(name.as_str(), index) else {
            return self.read_names(name, line);
        };
        let command = self.commands[index].clone();
        if place > 0 {
            self.state(vec![Fact::Role(Role::Transform)], line);
        }
        self.follow(&command.expression, &command.line, index)
    }

    /// A transposed matrix is harmless as long as nothing is said about the matrix itself.
    fn follow_transposed(&mut self, inner: &Text<'a>, line: &Text<'a>, index: usize) -> Result<()> {
        let before = self.statements.len();
        self.follow(inner, line, index)?;
        if self.statements.len() > before {
            Err(refusal(line, "it shows the transpose of a result"))
        } else {
            Ok(())
        }
    }

    fn follow_call(&mut self, call: &Call, command: &Text<'a>, line: &Text<'a>, index: usize) -> Result<()> {
        let (operand, others) = call.operands();
        let operand = operand.map(|operand| command.part(operand));
        if is_in(SHOWING, call.name) {
            others.iter().try_for_each(|argument| {
                match scan::is_name(argument.value) && argument.keyword.is_none() {
                    true => self.follow(&command.part(argument.value), line, index),
                    false if frame::is_written_matrix(argument.value) => Ok(()),
                    false => self.read_names(&command.part(argument.value), line),
                }
            })?;
            return operand.map_or(Ok(()), |operand| self.follow(&operand, line, index));
        }
        if let Some(operand) = operand.as_ref().filter(|_| is_in(TRANSPOSING, call.name)) {
            return self.follow_transposed(operand, line, index);
        }
        let reader = calls::Reader { command, line, resolve: &|name| self.value_of(name, index) };
        let (facts, is_silent) = match reader.known(call)? {
            Some(facts) => (facts, false),
            None => {
                let named = prose::facts(&command.part(call.name), line)?;
                let is_silent = named.is_empty();
                ([named, reader.arguments(call)?].concat(), is_silent)
            }
        };
        self.state(facts, line);
        let Some(operand) = operand else { return Ok(()) };
        if code::names(operand.as_str()).any(|(name, _)| is_in(TRANSPOSING, name) && name != operand.as_str())
        {
            return Err(refusal(line, "its call is applied to a transpose"));
        }
        let input = self.value_of(operand.as_str(), index).unwrap_or_else(|| operand.clone());
        if frame::is_written_matrix(input.as_str()) {
            let matrix = printed::read(&input, self.limits);
            self.state(matrix.into_iter().map(Fact::Input).collect(), line);
        } else if is_silent && self.assignment_of(operand.as_str(), index).is_none() {
            // An unknown function may hand on the result of a known one.
            self.follow(&operand, line, index)?;
        }
        Ok(())
    }
}

/// Whether a line with no prompt is a declaration, a call, or the assignment of a call.
fn is_code(text: &str) -> bool {
    let text = code::split_comment(text).0.trim_ascii().trim_end_matches([';', ':']);
    let assigned = code::assignment(text);
    let is_variable = |target: &str| {
        target
            .split([',', '.', '<', '>'])
            .all(|name| name.trim_ascii().is_empty() || scan::is_name(name.trim_ascii()))
    };
    let is_declared = assigned.is_some_and(|(target, _)| is_variable(target)) || text.starts_with("ring ");
    let expression = assigned.filter(|_| is_declared).map_or(text, |(_, value)| value);
    let is_call = Call::last_of(expression)
        .is_some_and(|call| !expression.contains(" (") && (call.receiver.is_some() || call.name.len() > 2));
    (is_declared && frame::is_declaration(text)) || is_call
}
