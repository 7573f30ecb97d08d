//! The `polylat` command.

fn main() -> std::process::ExitCode {
    polylat::run_command_line()
}
