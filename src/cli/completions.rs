//! `polylat completions`.

use clap::CommandFactory;
use clap_complete::Shell;
use polylat::Result;

use super::{Call, Session};

const EXAMPLES: &str = "Examples:
  polylat completions bash > ~/.local/share/bash-completion/completions/polylat
  polylat completions fish > ~/.config/fish/completions/polylat.fish";

/// Print the completion script for a shell
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    /// The shell
    shell: Shell,
}

impl Arguments {
    pub fn run(&self, session: &mut Session) -> Result<()> {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Call::command(), "polylat", &mut script);
        session.write(|output| output.write_all(&script));
        Ok(())
    }
}
