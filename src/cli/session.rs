//! What one call has printed and met so far: its output, its progress and its exit code.

use std::io::{self, BufWriter, IsTerminal, Write};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use polylat::command::{self, Answer, Settings, Source};
use polylat::{Control, Error, ErrorKind, Progress, Result};
use serde_json::{Value, json};

use super::arguments::GlobalFlags;
use super::bad_call;

pub(super) struct Session {
    pub settings: Settings,
    /// Whether to go on when nobody reads the output, as a command must whose exit code is its answer.
    pub outlives_reader: bool,
    /// It watches the work while there is a terminal to show the progress on.
    pub control: Control,
    terminal: Arc<Terminal>,
}

/// The part of a session that the threads for the time-out and the spinner see too.
struct Terminal {
    json: bool,
    state: Mutex<State>,
}

#[derive(Default)]
struct State {
    exit: u8,
    answers: usize,
    is_closed: bool,
    is_finished: bool,
    prints_scripts: bool,
    spinner: Option<ProgressBar>,
}

impl Session {
    pub(super) fn new(flags: &GlobalFlags) -> Self {
        let terminal = Arc::new(Terminal { json: flags.json, state: Mutex::default() });
        Self { settings: Settings::default(), outlives_reader: false, control: Control::new(), terminal }
    }

    /// Whether `--json` was given.
    pub fn wants_json(&self) -> bool {
        self.terminal.json
    }

    /// From now on an answer is its key `script`, and errors go to standard error alone.
    pub fn print_scripts(&self) {
        self.terminal.state().prints_scripts = true;
    }

    /// The call ends with the highest code that it met.
    pub fn raise_exit(&self, code: u8) {
        let mut state = self.terminal.state();
        state.exit = state.exit.max(code);
    }

    /// Whether there is no point in answering more.
    pub fn is_abandoned(&self) -> bool {
        self.terminal.state().is_closed && !self.outlives_reader
    }

    /// Writes to standard output. A closed pipe is no error.
    pub fn write(&self, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) {
        self.terminal.write(&mut self.terminal.state(), write);
    }

    /// Prints an answer or an error, under the name of its input, as JSON or for a person.
    pub fn emit(&self, name: Option<Value>, outcome: Result<Answer>) {
        self.terminal.emit(&mut self.terminal.state(), name, outcome);
    }

    /// Tells a person of a doubtful reading that was taken in a source.
    pub fn warn_of(&self, source: &Source) {
        if let Some(warning) = source.warning() {
            self.terminal.state().without_spinner(|| tell(&format!("warning: {warning}\n")));
        }
    }

    /// Shows a bar on a terminal, once the work has lasted long enough to need one.
    pub fn show_progress(&self) {
        const DELAY: Duration = Duration::from_millis(700);
        const TICK: Duration = Duration::from_millis(120);
        if !io::stderr().is_terminal() {
            return;
        }
        let (terminal, control) = (Arc::clone(&self.terminal), self.control.clone());
        thread::spawn(move || {
            let spinner = ProgressBar::new_spinner();
            thread::sleep(DELAY);
            while terminal.spin(&spinner, control.progress().filter(|progress| progress.total > 0)) {
                thread::sleep(TICK);
            }
        });
    }

    /// Ends the process after this long, between two lines of output.
    pub(super) fn end_after(&self, timeout: Duration) {
        const PATIENCE: Duration = Duration::from_millis(500);
        let terminal = Arc::clone(&self.terminal);
        thread::spawn(move || {
            thread::sleep(timeout);
            let error = Error::new(
                ErrorKind::Limit,
                format!("the time-out of {} s was reached", timeout.as_secs_f64()),
            );
            let reached = Instant::now();
            // The lock is held for good if a reader has stopped reading.
            while reached.elapsed() < PATIENCE {
                match terminal.state.try_lock() {
                    Ok(state) if state.is_finished => return,
                    Ok(mut state) => std::process::exit(terminal.finish(&mut state, Err(error)).into()),
                    Err(_) => thread::sleep(Duration::from_millis(1)),
                }
            }
            report(&error);
            std::process::exit(error.kind().exit_code().into());
        });
    }

    /// Reports an error that ended the call, and gives the exit code.
    pub(super) fn finish(self, outcome: Result<()>) -> u8 {
        self.terminal.finish(&mut self.terminal.state(), outcome)
    }
}

impl Terminal {
    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn spin(&self, spinner: &ProgressBar, progress: Option<Progress>) -> bool {
        let mut state = self.state();
        if !state.is_finished {
            let answered =
                if state.answers > 0 { format!(", {} answered", state.answers) } else { String::new() };
            let bar = progress.map_or("", |_| " {bar:30} {percent:>3}% {prefix}");
            let style =
                ProgressStyle::with_template(&format!("{{spinner}} working for {{elapsed}}{bar}{{msg}}"));
            spinner.set_style(style.expect("the template is valid"));
            if let Some(Progress { stage, done, total, .. }) = progress {
                spinner.set_prefix(stage);
                spinner.update(|bar| {
                    bar.set_len(total);
                    bar.set_pos(done);
                });
            }
            state.spinner.get_or_insert_with(|| spinner.clone()).set_message(answered);
            spinner.tick();
        }
        !state.is_finished
    }

    fn write(&self, state: &mut State, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) {
        const BUFFER: usize = 1 << 16;
        if state.is_closed {
            return;
        }
        let written = state.without_spinner(|| {
            let mut output = BufWriter::with_capacity(BUFFER, io::stdout().lock());
            write(&mut output).and_then(|()| output.flush())
        });
        state.is_closed = written.is_err();
        if let Some(error) = written.err().filter(|error| error.kind() != io::ErrorKind::BrokenPipe) {
            state.report(&bad_call(format!("cannot write the output: {error}")));
        }
    }

    fn emit(&self, state: &mut State, name: Option<Value>, outcome: Result<Answer>) {
        let answer = outcome.unwrap_or_else(|error| {
            state.report(&error);
            Answer::from_iter([("error".into(), json!(error))])
        });
        if name
            .as_ref()
            .and_then(Value::as_str)
            .is_some_and(|name| name.contains(char::REPLACEMENT_CHARACTER))
        {
            state.without_spinner(|| {
                tell("warning: a name has bytes that are not Unicode: save the file as UTF-8\n")
            });
        }
        let is_shown = self.json || name.is_some() || !answer.contains_key("error");
        let named: Answer = name.map(|name| ("name".to_owned(), name)).into_iter().chain(answer).collect();
        let is_first = state.answers == 0;
        state.answers += 1;
        if self.json {
            self.write(state, |output| {
                serde_json::to_writer(&mut *output, &named)?;
                writeln!(output)
            });
        } else if state.prints_scripts {
            let script = named.get("script").and_then(Value::as_str).unwrap_or_default();
            self.write(state, |output| output.write_all(script.as_bytes()));
        } else if is_shown {
            self.write(state, |output| {
                output.write_all(if is_first { b"" } else { b"\n" })?;
                command::write_readable(output, &named)
            });
        }
    }

    fn finish(&self, state: &mut State, outcome: Result<()>) -> u8 {
        state.is_finished = true;
        if let Some(spinner) = state.spinner.take() {
            spinner.finish_and_clear();
        }
        if let Err(error) = outcome {
            self.emit(state, None, Err(error));
        }
        state.exit
    }
}

impl State {
    fn without_spinner<T>(&self, print: impl FnOnce() -> T) -> T {
        match &self.spinner {
            Some(spinner) => spinner.suspend(print),
            None => print(),
        }
    }

    fn report(&mut self, error: &Error) {
        self.exit = self.exit.max(error.kind().exit_code());
        self.without_spinner(|| report(error));
    }
}

fn report(error: &Error) {
    let colour = io::stderr().is_terminal() && std::env::var_os("NO_COLOR").is_none_or(|v| v.is_empty());
    tell(&error.render(colour));
}

fn tell(message: &str) {
    // With standard error closed, the exit code is all that is left to say it.
    let _ = io::stderr().write_all(message.as_bytes());
}
