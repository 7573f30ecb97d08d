//! The dialogue with the command under test, which is trusted with nothing: it may never read, never answer,
//! or never stop writing.

use std::ffi::OsString;
use std::io::{self, BufRead, BufReader, Read, Write};
use std::process::{Child, Command, Stdio};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender, SyncSender};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use super::descendants;
use super::outcome::{Fault, Incident};
use crate::control::{Error, Result, quote};

/// The cases are small, so no claim about one comes near this.
const MOST_LINE_BYTES: u64 = 16 << 20;
const KEPT_STDERR_BYTES: usize = 4096;
/// How often a wait looks at the clock, and at the flag that Ctrl-C sets.
const POLL: Duration = Duration::from_millis(10);
/// How long a command may take to end by itself, once one of its pipes is closed.
const GRACE: Duration = Duration::from_millis(300);
/// How long we listen for further output after the last question, unless the time-out is shorter.
const FAREWELL: Duration = Duration::from_secs(3);
const SURPLUS: &str = "the command wrote more than one line for a problem";

/// What came of one question.
pub(super) enum Reply {
    Line(Vec<u8>),
    Incident(Incident),
    Interrupted,
}

/// A command that is started when it is needed, and again after each incident.
pub(super) struct Subject<'s> {
    words: &'s [OsString],
    timeout: Duration,
    is_interrupted: &'s AtomicBool,
    process: Option<Process>,
}

impl<'s> Subject<'s> {
    pub fn new(words: &'s [OsString], timeout: Duration, is_interrupted: &'s AtomicBool) -> Self {
        Self { words, timeout, is_interrupted, process: None }
    }

    /// Sends a line, and waits for one.
    pub fn ask(&mut self, question: &str) -> Result<Reply> {
        let process = match &mut self.process {
            Some(process) => process,
            None => self.process.insert(Process::start(self.words)?),
        };
        descendants::reap_orphans(&process.child);
        // If the command has stopped reading, the lack of an answer shows it.
        let _ = process.questions.as_ref().map(|questions| questions.send(format!("{question}\n")));
        let (fault, message) = match process.listen(self.timeout, self.is_interrupted) {
            Ok(Output::Line(line)) => return Ok(Reply::Line(line)),
            Err(Silence::Interrupted) => return Ok(Reply::Interrupted),
            Ok(Output::TooLong) => (Fault::Flood, "the command wrote a line of over 16 MB".into()),
            Err(Silence::Closed) => {
                wait_until(GRACE, || descendants::has_ended(&mut process.child));
                (Fault::Crash, "the command closed its output without an answer".into())
            }
            Err(Silence::Dead) => (Fault::Crash, "the command ended without an answer".into()),
            Err(Silence::WaitsForTerminal) => {
                (Fault::Hang, "the command was stopped for using the terminal, which it does not have".into())
            }
            Err(Silence::TimedOut) => {
                (Fault::Hang, format!("no whole line came within {} s", self.timeout.as_secs_f64()))
            }
        };
        Ok(Reply::Incident(self.restart(fault, message, None)))
    }

    /// A further line that has come already, after the one answer that was due.
    pub fn surplus(&mut self) -> Option<Incident> {
        let output = self.process.as_ref()?.answers.try_recv().ok()?;
        Some(self.blame_surplus(output))
    }

    /// Ends the command, and tells of a surplus answer that it had yet to write. Many systems say goodbye at the
    /// end of their input, and a line with no bracket is no answer.
    pub fn dismiss(&mut self) -> Option<Incident> {
        const MOST_FAREWELL_LINES: usize = 16;
        let is_answer = |output: &Output| !matches!(output, Output::Line(line) if memchr::memchr2(b'[', b'{', line).is_none());
        let surplus = std::iter::from_fn(|| self.hear_out()).take(MOST_FAREWELL_LINES).find(is_answer);
        let incident = surplus.map(|output| self.blame_surplus(output));
        self.process = None;
        incident
    }

    /// Ends the command for a line that is no claim. If another follows, that line may have come late.
    pub fn dismiss_for_garbage(&mut self, message: String, line: &[u8]) -> Incident {
        match self.hear_out() {
            Some(_) => self.restart(Fault::Surplus, format!("{SURPLUS}, and {message}"), Some(line)),
            None => self.restart(Fault::Garbage, message, Some(line)),
        }
    }

    /// Closes the command's input and listens to the end, which is the only way to see a line that comes late.
    fn hear_out(&mut self) -> Option<Output> {
        let process = self.process.as_mut()?;
        process.questions = None;
        process.listen(self.timeout.min(FAREWELL), self.is_interrupted).ok().or_else(|| {
            wait_until(GRACE, || descendants::has_ended(&mut process.child));
            process.end();
            // A line with no line end comes only when the pipe is closed.
            process.answers.recv_timeout(GRACE).ok()
        })
    }

    fn blame_surplus(&mut self, output: Output) -> Incident {
        let line = match &output {
            Output::Line(line) => Some(line.as_slice()),
            Output::TooLong => None,
        };
        self.restart(Fault::Surplus, SURPLUS.into(), line)
    }

    /// Ends the command, so that the next question starts it afresh, and describes why.
    pub fn restart(&mut self, fault: Fault, mut message: String, output: Option<&[u8]>) -> Incident {
        let mut stderr = String::new();
        if let Some(mut process) = self.process.take() {
            let has_ended = !process.is_ended && descendants::has_ended(&mut process.child);
            if let (Some(status), true, Fault::Crash) = (process.end(), has_ended, fault) {
                message = format!("the command ended without an answer ({status})");
            }
            stderr = process.last_words();
        }
        let output = output.map(|line| String::from_utf8_lossy(line).into_owned());
        Incident { fault, message, output, stderr }
    }
}

impl Drop for Subject<'_> {
    /// A command that is well sees the end of its input first, and can write its logs or its coverage.
    fn drop(&mut self) {
        if let Some(process) = &mut self.process {
            process.questions = None;
            wait_until(GRACE, || descendants::has_ended(&mut process.child));
        }
    }
}

fn wait_until(limit: Duration, mut is_done: impl FnMut() -> bool) {
    let start = Instant::now();
    while !is_done() && start.elapsed() < limit {
        thread::sleep(Duration::from_millis(1));
    }
}

enum Output {
    Line(Vec<u8>),
    TooLong,
}

/// Why no output came.
enum Silence {
    Interrupted,
    Closed,
    Dead,
    WaitsForTerminal,
    TimedOut,
}

/// A running command. A thread serves each of its pipes, and ends with that pipe.
struct Process {
    child: Child,
    questions: Option<Sender<String>>,
    answers: Receiver<Output>,
    stderr: Arc<Mutex<Vec<u8>>>,
    stderr_reader: JoinHandle<()>,
    is_ended: bool,
}

impl Process {
    fn start(words: &[OsString]) -> Result<Self> {
        let mut command = Command::new(&words[0]);
        command.args(&words[1..]).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child = descendants::spawn(&mut command).map_err(|error| {
            Error::input(format!("cannot start {}: {error}", quote(&words[0].to_string_lossy()))).with_help(
                "the command is started with no shell: give the program and each argument as a word",
            )
        })?;
        let pipes = child.stdin.take().zip(child.stdout.take()).zip(child.stderr.take());
        let ((mut input, output), errors) = pipes.expect("all three pipes were asked for");
        let (questions, asked) = mpsc::channel::<String>();
        let (answered, answers) = mpsc::sync_channel(1);
        let stderr = Arc::default();
        let kept = Arc::clone(&stderr);
        thread::spawn(move || asked.iter().try_for_each(|line| input.write_all(line.as_bytes())));
        thread::spawn(move || read_lines(output, &answered));
        let stderr_reader = thread::spawn(move || keep_tail(errors, &kept));
        Ok(Self { child, questions: Some(questions), answers, stderr, stderr_reader, is_ended: false })
    }

    fn listen(&mut self, limit: Duration, is_interrupted: &AtomicBool) -> Result<Output, Silence> {
        let (mut waited, mut dead_for) = (Duration::ZERO, Duration::ZERO);
        while !is_interrupted.load(Ordering::Relaxed) {
            let start = Instant::now();
            match self.answers.recv_timeout(POLL) {
                Ok(output) => return Ok(output),
                Err(RecvTimeoutError::Disconnected) => return Err(Silence::Closed),
                Err(RecvTimeoutError::Timeout) => {}
            }
            // A far longer poll means that we were suspended, as by Ctrl-Z, which is not the command's fault.
            let lap = start.elapsed().min(10 * POLL);
            waited += lap;
            // A child of the command can hold its output open after it has died.
            if descendants::has_ended(&mut self.child) {
                dead_for += lap;
            }
            if dead_for > GRACE {
                return Err(Silence::Dead);
            } else if descendants::waits_for_terminal(&self.child) {
                return Err(Silence::WaitsForTerminal);
            } else if waited >= limit {
                return Err(Silence::TimedOut);
            }
        }
        Err(Silence::Interrupted)
    }

    fn end(&mut self) -> Option<std::process::ExitStatus> {
        if std::mem::replace(&mut self.is_ended, true) { None } else { descendants::end(&mut self.child) }
    }

    fn last_words(&self) -> String {
        wait_until(GRACE, || self.stderr_reader.is_finished());
        String::from_utf8_lossy(&self.stderr.lock().unwrap_or_else(PoisonError::into_inner)).into_owned()
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        self.end();
    }
}

fn read_lines(output: impl Read, lines: &SyncSender<Output>) {
    let mut output = BufReader::new(output);
    loop {
        let mut line = Vec::new();
        let message = match output.by_ref().take(MOST_LINE_BYTES).read_until(b'\n', &mut line) {
            Ok(0) | Err(_) => return,
            Ok(length) if length as u64 == MOST_LINE_BYTES => Output::TooLong,
            Ok(_) if line.trim_ascii().is_empty() => continue,
            Ok(_) => Output::Line(line.trim_ascii().into()),
        };
        if lines.send(message).is_err() {
            return;
        }
    }
}

fn keep_tail(mut errors: impl Read, kept: &Mutex<Vec<u8>>) {
    let mut buffer = [0; KEPT_STDERR_BYTES];
    loop {
        let length = match errors.read(&mut buffer) {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
            Ok(0) | Err(_) => return,
            Ok(length) => length,
        };
        let mut kept = kept.lock().unwrap_or_else(PoisonError::into_inner);
        kept.extend_from_slice(&buffer[..length]);
        let surplus = kept.len().saturating_sub(KEPT_STDERR_BYTES);
        kept.drain(..surplus);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Gives one byte at a time, and is interrupted by a signal before each.
    struct Stuttering(&'static [u8], bool);

    impl Read for Stuttering {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            self.1 = !self.1;
            if self.1 { Err(io::ErrorKind::Interrupted.into()) } else { self.0.read(&mut buffer[..1]) }
        }
    }

    #[test]
    fn a_signal_loses_no_output() {
        let kept = Mutex::default();
        keep_tail(Stuttering(b"last words", false), &kept);
        assert_eq!(kept.into_inner().unwrap(), b"last words");

        let (sender, lines) = mpsc::sync_channel(1);
        read_lines(Stuttering(b"[[1]]\n", false), &sender);
        assert!(matches!(lines.try_recv(), Ok(Output::Line(line)) if line == b"[[1]]"));
    }
}
