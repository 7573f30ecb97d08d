//! The command line.

mod arguments;
mod batch;
mod output;
mod readable;
mod session;
mod signals;

use std::process::ExitCode;

use clap::Parser;

use crate::error::Result;
pub(crate) use arguments::{EngineFlag, InputFlags, Timeout};
pub(crate) use session::Session;

/// Each subcommand is a module with a `struct Arguments`, whose doc comment is its help, and its `run`.
macro_rules! subcommands {
    ($($module:ident: $variant:ident,)*) => {
        #[derive(clap::Subcommand)]
        enum Command {
            $($variant($module::Arguments),)*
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

mod approximant;
mod campaign;
mod check;
mod closest;
mod completions;
mod conform;
mod curve;
mod generate;
mod inspect;
mod isometric;
mod kernel;
mod reduce;
mod riemann_roch;
mod shortest;

subcommands! {
    reduce: Reduce,
    check: Check,
    riemann_roch: RiemannRoch,
    curve: Curve,
    inspect: Inspect,
    shortest: Shortest,
    closest: Closest,
    isometric: Isometric,
    approximant: Approximant,
    kernel: Kernel,
    generate: Generate,
    campaign: Campaign,
    conform: Conform,
    completions: Completions,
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

/// Runs the command that the process was started with.
pub fn main() -> ExitCode {
    let call = Call::parse();
    session::silence_panics();
    let mut session = Session::new(&call.global);
    let outcome = session::guarded(|| {
        call.global.apply(&mut session.settings)?;
        call.command.run(&mut session)
    });
    session.finish(outcome).into()
}
