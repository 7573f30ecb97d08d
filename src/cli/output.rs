//! The flag `--output`.

use polylat::Result;
use polylat::command::System;

use super::arguments::one_of;
use super::{Session, bad_call};

#[derive(clap::Args)]
pub(super) struct OutputFlag {
    /// Print the answer as text that pastes into this system
    #[arg(long, value_name = "SYSTEM", value_parser = one_of(System::ALL, System::name))]
    output: Option<System>,
}

impl OutputFlag {
    pub fn apply(&self, session: &mut Session) -> Result<()> {
        session.settings.flags.output = self.output;
        if self.output.is_some() {
            if session.wants_json() {
                return Err(bad_call("--output and --json each choose the format: give one of them"));
            }
            session.print_scripts();
        }
        Ok(())
    }
}
