//! Answers the inputs of a file one by one.

use std::io::{self, BufRead, IsTerminal, Read};
use std::path::Path;
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use serde::de::IgnoredAny;
use serde_json::Value;

use super::Session;
use super::session::guarded;
use crate::answer::Answer;
use crate::error::{Error, Result};
use crate::problem::{Input, Settings};
use crate::syntax::{Limit, Source, count};

/// Looks at the inputs before they are answered, and may object to the call as a whole.
pub(super) trait Screen {
    /// Takes one input, or the two that are answered together.
    fn look_at(&mut self, _inputs: &[&Input], _settings: &Settings) {}

    /// What is wrong with the call if no input follows.
    fn objection(&self) -> Result<()> {
        Ok(())
    }
}

impl Screen for () {}

impl Session {
    /// Prints an answer or an error for each input of a file. A file with none is an error.
    pub fn answer_each(
        &self,
        path: &Path,
        answer: impl FnMut(Input, &Settings) -> Result<Answer>,
    ) -> Result<()> {
        match self.answer_all(path, &mut (), answer)? {
            0 => Err(Error::input(format!("{} is empty", Source::name_of(path)))),
            _ => Ok(()),
        }
    }

    /// As [`Self::answer_each`], but gives the number of inputs, which may be 0.
    pub(super) fn answer_all(
        &self,
        path: &Path,
        screen: &mut dyn Screen,
        mut answer: impl FnMut(Input, &Settings) -> Result<Answer>,
    ) -> Result<usize> {
        let mut answered = 0;
        self.for_each_source(path, |source, is_last| {
            let inputs = Input::all(source, &self.settings.limits);
            inputs.iter().flatten().for_each(|input| screen.look_at(&[input], &self.settings));
            if let Err(objection) = screen.objection()
                && (is_last || has_standard_input_ended())
            {
                return Err(objection);
            }
            for input in inputs.into_iter().take_while(|_| !self.is_abandoned()) {
                let name = input.as_ref().ok().and_then(name_of);
                self.emit(name, guarded(|| answer(input?, &self.settings)));
                answered += 1;
            }
            self.warn_of(source);
            Ok(())
        })?;
        Ok(answered)
    }

    /// Answers the inputs of two files in pairs, and gives their number, which is 0 if a file is empty.
    pub(super) fn answer_pairs(
        &self,
        paths: [&Path; 2],
        screen: &mut dyn Screen,
        mut answer: impl FnMut([Input; 2], &Settings) -> Result<Answer>,
    ) -> Result<usize> {
        if paths == [Path::new("-"); 2] {
            return Err(Error::input("only one of the two files can be `-`, standard input"));
        }
        let limits = &self.settings.limits;
        let sources = [Source::read(paths[0], limits)?, Source::read(paths[1], limits)?];
        self.show_progress();
        let [first, second] = sources.each_ref().map(|source| Input::all(source, limits));
        let pairs = first.len().min(second.len());
        if first.len() != second.len() && pairs > 0 {
            if let Some(Err(bad_line)) = first.iter().chain(&second).find(|input| input.is_err()) {
                return Err(bad_line.clone());
            }
            let [(one, these), (other, those)] = [(&sources[0], first), (&sources[1], second)]
                .map(|(source, inputs)| (source.name(), count(inputs.len(), "input", "inputs")));
            let error = Error::input(format!("{one} holds {these}, but {other} holds {those}"));
            return Err(error.with_help("the files are paired line by line"));
        }
        for pair in first.iter().zip(&second) {
            if let (Ok(first), Ok(second)) = pair {
                screen.look_at(&[first, second], &self.settings);
            }
        }
        screen.objection()?;
        for (first, second) in first.into_iter().zip(second).take_while(|_| !self.is_abandoned()) {
            let name = [&first, &second].into_iter().find_map(|input| name_of(input.as_ref().ok()?));
            self.emit(name, guarded(|| answer([first?, second?], &self.settings)));
        }
        sources.iter().for_each(|source| self.warn_of(source));
        Ok(pairs)
    }

    /// A file is one source. Standard input is answered a line at a time for as long as its lines are
    /// whole objects, so that another program can hold a dialogue with this one. `visit` is told
    /// whether its source is known to be the last.
    fn for_each_source(&self, path: &Path, mut visit: impl FnMut(&Source, bool) -> Result<()>) -> Result<()> {
        let limits = &self.settings.limits;
        let is_typed = io::stdin().is_terminal();
        if path != Path::new("-") {
            self.show_progress();
            return visit(&Source::read(path, limits)?, true);
        }
        if !is_typed {
            self.show_progress();
        }
        let name = Source::name_of(path);
        let failed = |error| Error::input(format!("cannot read {name}: {error}"));
        for lines_before in (0..).take_while(|_| !self.is_abandoned()) {
            let mut input = io::stdin().lock().take(limits.get(Limit::File).saturating_add(1));
            let mut bytes = Vec::new();
            input.read_until(b'\n', &mut bytes).map_err(failed)?;
            let is_last = !stands_alone(&bytes, lines_before > 0);
            if is_last && !bytes.is_empty() {
                input.read_to_end(&mut bytes).map_err(failed)?;
            }
            limits.check(Limit::File, bytes.len() as f64, "the size of standard input")?;
            visit(&Source::new(&name, bytes).after_lines(lines_before), is_last)?;
            if is_last {
                break;
            }
        }
        Ok(())
    }
}

/// Whether standard input ends after what was read. A partner in a dialogue writes nothing until it has its
/// answer, so this waits only a moment, and an objection may then come after the answers.
fn has_standard_input_ended() -> bool {
    const PATIENCE: Duration = Duration::from_millis(250);
    let (sender, ended) = mpsc::channel();
    thread::spawn(move || sender.send(io::stdin().lock().fill_buf().is_ok_and(<[u8]>::is_empty)));
    ended.recv_timeout(PATIENCE).unwrap_or(false)
}

/// Whether a line needs no later one: it is a whole object, or in a batch anything but an object's opening.
fn stands_alone(line: &[u8], is_in_batch: bool) -> bool {
    match serde_json::from_slice::<IgnoredAny>(line) {
        _ if line.is_empty() => false,
        Ok(_) => is_in_batch || line.trim_ascii_start().starts_with(b"{"),
        Err(error) => is_in_batch && (!error.is_eof() || line.trim_ascii().is_empty()),
    }
}

/// The name of an input, or that of the problem in it.
fn name_of(input: &Input) -> Option<Value> {
    let name = input.peek("name").or_else(|| input.peek("problem")?.peek("name"))?;
    let value: Option<Value> = serde_json::from_str(name.raw()).ok();
    // A number that a float would round comes back as a string.
    let is_exact =
        |value: &Value| !value.is_f64() || serde_json::to_string(value).is_ok_and(|text| text == name.raw());
    Some(value.filter(is_exact).unwrap_or_else(|| name.raw().into()))
}
