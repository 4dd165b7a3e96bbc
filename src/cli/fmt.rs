//! `slab fmt`.

use std::path::{Path, PathBuf};

use crate::diagnostic::Sources;
use crate::disk;
use crate::eval::Status;
use crate::output::style::tame;
use crate::terminal::{Exit, Failure, console, files};

#[derive(clap::Args)]
pub struct Args {
    /// `.slab` files, folders of them, patterns such as `*.slab`, or `-` to format standard input onto standard output
    #[arg(required = true, value_name = "PATH", value_hint = clap::ValueHint::AnyPath)]
    paths: Vec<PathBuf>,
    /// Change nothing; name the files that would change, and exit with 1 if there are any
    #[arg(long)]
    check: bool,
}

/// One file's trouble does not stop the others.
pub fn run(args: Args) -> Exit {
    let status = |path: &PathBuf| {
        format(path, args.check).unwrap_or_else(|failure| {
            failure.print();
            failure.status()
        })
    };
    Ok(disk::find(&args.paths)?.iter().map(status).max().unwrap_or(Status::Passes))
}

fn format(path: &Path, only_check: bool) -> Exit {
    let is_piped = files::is_standard(path);
    let (name, (text, encoding)) = (files::name(path), files::read(path)?);
    let tidy = crate::ide::format(&text).map_err(|errors| {
        console::report(&Sources::of(name, &text), &errors);
        Failure::new(format!("{} was left as it is, since it has syntax errors", name.display()))
    })?;
    let tell = |what: &str| console::print(&format!("{what} {}\n", tame(&name.to_string_lossy())));
    if is_piped && !only_check {
        console::stream(|out| out.write_all(&encoding.encode(&tidy)))?;
    } else if tidy != text && only_check {
        return tell("would format").map(|()| Status::Fails);
    } else if tidy != text {
        disk::replace(path, &encoding.encode(&tidy))?;
        tell("formatted")?;
    }
    Ok(Status::Passes)
}
