//! The `polylat` command.

#[global_allocator]
static ALLOCATOR: polylat_kernels::allocator::Allocator = polylat_kernels::allocator::Allocator;

fn main() -> std::process::ExitCode {
    polylat::run_command_line()
}
