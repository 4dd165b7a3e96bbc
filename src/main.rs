//! The `slab` program.

fn main() -> std::process::ExitCode {
    slab_lang::run(std::env::args_os())
}
