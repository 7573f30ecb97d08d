//! The command line: arguments, files, progress bars and exit codes. It calls the public library and nothing else.

mod arguments;
mod batch;
mod campaign;
mod check;
mod completions;
mod conform;
mod curve;
mod generate;
mod lattices;
mod memory;
mod output;
mod riemann_roch;
mod session;
mod signals;

use std::io::{self, IsTerminal};
use std::process::ExitCode;

use arguments::{EngineFlag, InputFlags, Timeout};
use clap::{CommandFactory, FromArgMatches, Parser};
use polylat::command;
use polylat::{Error, ErrorKind, Result};
use session::Session;

/// Each subcommand is a struct of its arguments, whose doc comment is its help, with a method `run`.
macro_rules! subcommands {
    ($($variant:ident: $arguments:ty,)*) => {
        #[derive(clap::Subcommand)]
        #[command(defer = true)]
        enum Command {
            $($variant($arguments),)*
        }

        impl Command {
            fn run(&self, session: &mut Session) -> Result<()> {
                match self {
                    $(Self::$variant(arguments) => arguments.run(session),)*
                }
            }
        }
    };
}

subcommands! {
    Reduce: lattices::Reduce,
    Check: check::Arguments,
    RiemannRoch: riemann_roch::Arguments,
    Curve: curve::Arguments,
    Inspect: lattices::Inspect,
    Shortest: lattices::Shortest,
    Closest: lattices::Closest,
    Isometric: lattices::Isometric,
    Approximant: lattices::Approximant,
    Kernel: lattices::Kernel,
    Generate: generate::Arguments,
    Campaign: campaign::Arguments,
    Conform: conform::Arguments,
    Completions: completions::Arguments,
}

const EXAMPLES: &str = "\
Examples:
  polylat reduce lattice.json
  polylat reduce matrix.txt --field 'GF(7)' --weights=-1/2,0,3 --form popov
  polylat reduce lattice.json --json | polylat check lattice.json -

Exit codes:
  0  done; for check and conform, everything was verified
  1  a claim was refuted
  2  the input or the call is wrong
  3  no answer: a limit or a time-out was reached, or nothing was checked
  4  a bug in polylat";

/// Lattices over k[t] and Riemann-Roch spaces, with every answer checkable
#[derive(Parser)]
#[command(name = "polylat", version, after_help = EXAMPLES, args_override_self = true)]
struct Call {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    global: arguments::GlobalFlags,
}

/// Describing the flags of all subcommands takes longer than a small problem does, so it is done only for the overview.
fn parse_call() -> Call {
    let mut command = Call::command();
    if std::env::args_os().nth(1).is_none_or(|name| command.find_subcommand(name).is_none()) {
        command.build();
    }
    Call::from_arg_matches_mut(&mut command.get_matches_mut())
        .unwrap_or_else(|error| error.format(&mut command).exit())
}

/// Runs the command that the process was started with.
pub fn main() -> ExitCode {
    let call = parse_call();
    command::silence_panics();
    memory::report_exhaustion(call.global.json);
    // The program that `conform` tests would inherit the bound.
    if !matches!(call.command, Command::Conform(_)) {
        command::confine_memory();
    }
    let mut session = Session::new(&call.global);
    let outcome = command::guarded(|| {
        call.global.apply(&mut session.settings)?;
        match io::stderr().is_terminal() {
            true => session.control.clone().run(|| call.command.run(&mut session))?,
            false => call.command.run(&mut session),
        }
    });
    session.finish(outcome).into()
}

fn bad_call(message: impl Into<String>) -> Error {
    Error::new(ErrorKind::Input, message)
}
