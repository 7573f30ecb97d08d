//! The flag `--output`.

use super::Session;
use super::arguments::one_of;
use crate::answer::{self, Answer};
use crate::error::{Error, Result};
use crate::script::System;

#[derive(clap::Args)]
pub(super) struct OutputFlag {
    /// Print the answer as text that pastes into this system
    #[arg(long, value_name = "SYSTEM", value_parser = one_of(&System::ALL, System::name))]
    output: Option<System>,
}

impl OutputFlag {
    pub fn apply(&self, session: &Session) -> Result<()> {
        if self.output.is_some() {
            if session.wants_json() {
                return Err(Error::input("--output and --json each choose the format: give one of them"));
            }
            session.print_scripts();
        }
        Ok(())
    }

    /// The answer, or its script if a system was named.
    pub fn write(
        &self,
        answer: Answer,
        script: impl FnOnce(System, &Answer) -> Result<String>,
    ) -> Result<Answer> {
        match self.output {
            Some(system) => Ok(answer::of([("script", script(system, &answer)?.into())])),
            None => Ok(answer),
        }
    }
}
