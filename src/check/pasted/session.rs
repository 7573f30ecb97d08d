//! The lines around the matrices of a claim, read in their order: each is a title, a comment or some commands.

use super::code::{self, Call};
use super::history::{Command, History};
use super::{Fact, Statement, calls, prose, refusal, rings, vocabulary};
use crate::control::Result;
use crate::text::printed::scan::leading_name;
use crate::text::printed::{frame, scan};
use crate::text::{Text, with_plain_integers};

const IMPORTS: [&str; 6] = ["from ", "import ", "using ", "LIB ", "needsPackage", "with("];
/// A session that is pasted by hand is far below these.
const MOST_COMMANDS: usize = 1000;
const MOST_CONTINUATIONS: usize = 200;
const MOST_COMMAND_BYTES: usize = 1 << 16;

#[derive(Default)]
pub(super) struct Session<'a> {
    pub history: History<'a>,
    /// How many commands came before the last matrix.
    settled: usize,
    statements: Vec<Statement<'a>>,
}

impl<'a> Session<'a> {
    pub fn read_lines(&mut self, text: &Text<'a>) -> Result<()> {
        let mut lines = text.as_str().lines().map(str::trim_ascii).peekable();
        while let Some(first) = lines.next() {
            let mut line = text.part(first);
            // A command goes on after `....:` while a bracket is open.
            for _ in 0..MOST_CONTINUATIONS {
                let is_open = frame::after_prompt(first).is_some()
                    && scan::unmatched_bracket(line.as_str()).is_some()
                    && !line.as_str().contains('#');
                let Some(next) = lines.next_if(|next| is_open && frame::after_prompt(next).is_some()) else {
                    break;
                };
                line = line.rewrite([line.as_str(), frame::after_prompt(next).unwrap_or(next)].concat());
            }
            self.read_line(&line)?;
        }
        Ok(())
    }

    /// Reads the lines below a matrix, and gives the shape that Macaulay2's type line states for it.
    pub fn read_footer(&mut self, text: &Text<'a>) -> Result<Option<Statement<'a>>> {
        let below = text.as_str().trim_start_matches([';', ' ', '\n']);
        let (first, rest) = below.split_once('\n').unwrap_or((below, &below[below.len()..]));
        // The ranks are exponents, on the line above the type or in it.
        let is_above_type =
            frame::is_exponents(first) && frame::after_type_label(rest.trim_ascii_start()).is_some();
        let ranks: Vec<&str> = match frame::after_type_label(first) {
            Some(kind) => kind.split('^').skip(1).filter_map(|power| power.split(' ').next()).collect(),
            None => first.split_ascii_whitespace().filter(|_| is_above_type).collect(),
        };
        self.read_lines(&text.part(if is_above_type { rest } else { below }))?;
        let shape: Option<Vec<usize>> = ranks.iter().map(|rank| rank.parse().ok()).collect();
        let shape = shape.and_then(|shape| shape.try_into().ok());
        Ok(shape.map(|shape| Statement { fact: Fact::Shape(shape), line: text.part(first).trim() }))
    }

    /// Reads code that states only what its names and its fields do.
    pub fn read_aside(&mut self, aside: &Text<'a>, line: &Text<'a>) -> Result<()> {
        if ["nrows", "ncols"].contains(&leading_name(aside.as_str()).0) {
            return Err(refusal(line, "a size is verified only as in `matrix(R, 2, 2, [..])`"));
        }
        self.read_rings(aside, line);
        self.state(prose::facts_of_names(aside, line)?, line);
        Ok(())
    }

    /// The statements since the last matrix, and the command that shows the one that comes next.
    pub fn take_above_output(&mut self) -> Result<(Vec<Statement<'a>>, Option<usize>)> {
        let commands = &self.history.commands;
        let shown = (self.settled..commands.len()).rfind(|&index| commands[index].may_show_a_matrix());
        self.read_unshown(shown.unwrap_or(self.settled))?;
        self.settled = self.history.commands.len();
        Ok((std::mem::take(&mut self.statements), shown))
    }

    pub fn take_rest(&mut self) -> Result<Vec<Statement<'a>>> {
        self.read_unshown(self.history.commands.len())?;
        Ok(std::mem::take(&mut self.statements))
    }

    fn state(&mut self, facts: Vec<Fact<'a>>, line: &Text<'a>) {
        self.statements.extend(facts.into_iter().map(|fact| Statement { fact, line: line.clone() }));
    }

    fn read_prose(&mut self, part: &Text<'a>, line: &Text<'a>) -> Result<()> {
        self.state(prose::facts(&part.trim(), line)?, line);
        Ok(())
    }

    fn read_rings(&mut self, code: &Text<'a>, line: &Text<'a>) {
        // A long command is a typed matrix, whose entries declare nothing.
        let end =
            (0..=code.as_str().len().min(MOST_COMMAND_BYTES)).rfind(|&at| code.as_str().is_char_boundary(at));
        let facts =
            rings::facts(&code.slice(0..end.unwrap_or(0)), &|name| self.history.value_of(name, usize::MAX));
        self.state(facts, line);
    }

    fn read_line(&mut self, line: &Text<'a>) -> Result<()> {
        let mut text = line.as_str();
        while let Some(rest) = frame::after_comment_mark(text).or_else(|| frame::after_output_label(text)) {
            text = rest.trim_start_matches(['#', '/']).trim_end_matches("*/").trim_ascii();
        }
        if let Some(kind) = frame::after_type_label(text) {
            return self.read_aside(&line.part(kind), line);
        }
        // Commands of Magma, Maple and Singular end with a mark, and without one `>` quotes a line.
        let is_quote = |typed: &str| {
            let ends_command = code::split_comment(typed).0.trim_ascii().ends_with([';', ':']);
            text.starts_with("> ")
                && (!ends_command || vocabulary::label_of_value(typed).is_some())
                && !is_code(typed)
        };
        match frame::after_prompt(text).filter(|_| !text.starts_with('$')) {
            Some(typed) if is_quote(typed) && !typed.contains(":=") => {
                self.read_prose(&line.part(typed), line)
            }
            Some(typed) => self.read_commands(&line.part(typed), line),
            None if is_code(text) => {
                let target = code::assignment(text).map_or(&text[..0], |(target, _)| target);
                self.state(prose::facts_of_names(&line.part(target), line)?, line);
                self.read_commands(&line.part(text), line)
            }
            None => self.read_prose(&line.part(text), line),
        }
    }

    fn read_commands(&mut self, typed: &Text<'a>, line: &Text<'a>) -> Result<()> {
        let typed = &with_plain_integers(typed);
        let (code, comment) = code::split_comment(typed.as_str());
        self.read_prose(&typed.part(comment), line)?;
        for statement in scan::split(code, b';').map(|statement| statement.trim_ascii().trim_end_matches(':'))
        {
            if leading_name(statement).0 == "assert"
                || ["==", "!=", " eq "].iter().any(|test| statement.contains(test))
            {
                return Err(refusal(line, "polylat does not verify comparisons"));
            }
            if statement.is_empty() || IMPORTS.iter().any(|import| statement.starts_with(import)) {
                continue;
            }
            if self.history.commands.len() == MOST_COMMANDS {
                return Err(refusal(line, "the session is too long"));
            }
            let text = typed.part(statement);
            self.read_rings(&text, line);
            let (target, expression) = code::assignment(statement).unwrap_or(("", statement));
            let is_literal = !expression.is_empty() && !expression.contains(char::is_alphabetic);
            let is_reported =
                vocabulary::label_of_value(target).is_some_and(|label| !calls::SHIFTS.contains(&label));
            if is_literal && is_reported {
                self.read_prose(&text, line)?;
            } else if expression.starts_with(['\'', '"']) {
                self.state(prose::facts_of_names(&typed.part(expression), line)?, line);
            }
            self.history.commands.push(Command::new(target, typed.part(expression), line.clone()));
        }
        Ok(())
    }

    /// Reads the commands before this one whose output is not there. An assignment among them states nothing.
    fn read_unshown(&mut self, end: usize) -> Result<()> {
        for index in self.settled..end {
            let command = self.history.commands[index].clone();
            if !command.is_assignment {
                self.state(prose::facts_of_names(&command.expression, &command.line)?, &command.line);
            }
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
