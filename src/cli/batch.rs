//! Answers the inputs of a file one by one.

use std::io::{self, BufRead, IsTerminal};
use std::path::Path;
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use polylat::Result;
use polylat::command::{Answer, IdleFlags, Input, Settings, Source, guarded};

use super::{Session, bad_call};

impl Session {
    /// Prints an answer or an error for each input of a file. A file with none is an error.
    pub fn answer_each(
        &self,
        path: &Path,
        answer: impl Fn(&Input, &Settings) -> Result<Answer>,
    ) -> Result<()> {
        match self.answer_all(path, None, &answer)? {
            0 => Err(bad_call(format!("{} is empty", Source::name_of(path)))),
            _ => Ok(()),
        }
    }

    /// As [`Self::answer_each`], but gives the number of inputs, which may be 0. A flag that stays idle is an error.
    pub(super) fn answer_all(
        &self,
        path: &Path,
        mut idle: Option<IdleFlags>,
        answer: &dyn Fn(&Input, &Settings) -> Result<Answer>,
    ) -> Result<usize> {
        let mut answered = 0;
        self.for_each_source(path, |source, is_last| {
            let inputs = Input::all(source, &self.settings.limits);
            if let Some(idle) = &mut idle {
                inputs.iter().flatten().for_each(|input| idle.see(input, None, &self.settings));
                if idle.refuse().is_err() && (is_last || has_standard_input_ended()) {
                    return idle.refuse();
                }
            }
            for input in inputs.into_iter().take_while(|_| !self.is_abandoned()) {
                let name = input.as_ref().ok().and_then(Input::name);
                self.emit(name, guarded(|| answer(&input?, &self.settings)));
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
        mut idle: Option<IdleFlags>,
        answer: &dyn Fn(&Input, &Input, &Settings) -> Result<Answer>,
    ) -> Result<usize> {
        if paths == [Path::new("-"); 2] {
            return Err(bad_call("only one of the two files can be `-`, standard input"));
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
            let [(one, these), (other, those)] =
                [(&sources[0], first), (&sources[1], second)].map(|(source, inputs)| {
                    (
                        source.name(),
                        format!("{} input{}", inputs.len(), if inputs.len() == 1 { "" } else { "s" }),
                    )
                });
            let error = bad_call(format!("{one} holds {these}, but {other} holds {those}"));
            return Err(error.with_help("the files are paired line by line"));
        }
        if let Some(idle) = &mut idle {
            for pair in first.iter().zip(&second) {
                if let (Ok(problem), Ok(claim)) = pair {
                    idle.see(problem, Some(claim), &self.settings);
                }
            }
            idle.refuse()?;
        }
        for (first, second) in first.into_iter().zip(second).take_while(|_| !self.is_abandoned()) {
            let name = [&first, &second].into_iter().find_map(|input| input.as_ref().ok()?.name());
            self.emit(name, guarded(|| answer(&first?, &second?, &self.settings)));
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
        for lines_before in (0..).take_while(|_| !self.is_abandoned()) {
            let (source, is_last) = Source::read_line(&name, &mut io::stdin().lock(), lines_before, limits)?;
            visit(&source, is_last)?;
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
