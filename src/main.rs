//! The `slab` program.

#![allow(clippy::disallowed_methods, reason = "it reads the arguments")]

/// It asks Linux for huge pages, without which a large floor spends a third of its time on page faults.
#[cfg(target_os = "linux")]
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    slab_lang::run(std::env::args_os())
}
