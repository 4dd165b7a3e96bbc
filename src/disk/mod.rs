//! Files: finding, reading and writing them, for the command line, the REPL, the language server and the Rust API.

#![allow(clippy::disallowed_macros, clippy::disallowed_methods, clippy::disallowed_types, reason = "a host")]

mod encoding;
mod find;
mod write;

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

pub use encoding::Encoding;
pub use find::{find, is_slab_file};
pub use write::{create, replace, write_output};

use crate::eval::{Files, Program, Unreadable};
use crate::limits;

/// Why files could not be found or written.
#[derive(Debug)]
pub struct Trouble {
    pub message: String,
    pub help: Option<&'static str>,
}

/// A file's text, and how it was stored.
pub type Contents = Result<(String, Encoding), Unreadable>;

fn unreadable(reason: impl Into<String>) -> Unreadable {
    Unreadable { reason: reason.into(), is_limit: false }
}

fn why(error: &io::Error) -> String {
    match error.kind() {
        io::ErrorKind::NotFound => "there is no such file or folder".to_owned(),
        io::ErrorKind::PermissionDenied => "permission is denied".to_owned(),
        _ => error.to_string(),
    }
}

/// Reads a file that the user named, which may be a pipe.
pub fn read(path: &Path) -> Contents {
    if path.is_dir() {
        return Err(unreadable("it is a folder"));
    }
    let reason = |error: io::Error| match namesake(path).filter(|_| error.kind() == io::ErrorKind::NotFound) {
        Some(other) => format!("there is no such file, but there is {}", other.display()),
        None => why(&error),
    };
    read_from(File::open(path).map_err(|error| unreadable(reason(error)))?)
}

/// The same name with an ending that Explorer hides, or that Notepad adds.
fn namesake(path: &Path) -> Option<PathBuf> {
    let longer = |ending: &str| PathBuf::from(format!("{}{ending}", path.display()));
    [".slab", ".txt", ".slab.txt"].into_iter().map(longer).find(|other| other.is_file())
}

/// Reads to the end, or to the limit on a file's size.
pub fn read_from(input: impl Read) -> Contents {
    let mut bytes = Vec::new();
    input.take(limits::FILE_BYTES as u64 + 1).read_to_end(&mut bytes).map_err(|error| unreadable(why(&error)))?;
    if bytes.len() > limits::FILE_BYTES {
        let reason = format!("a file may hold at most {} MiB", limits::FILE_BYTES >> 20);
        return Err(Unreadable { reason, is_limit: true });
    }
    Encoding::decode(bytes)
}

/// Parses what was read, with its imports. What could not be read is a program with that one error.
pub fn program(name: &Path, contents: Contents) -> Program {
    match contents {
        Ok((text, _)) => Program::load(name, text, &Disk),
        Err(unreadable) => Program::unreadable(name, unreadable),
    }
}

/// One name for a file, whatever links, `..` or letter case lead to it. One not on the disk yet is named through its folder.
///
/// On Windows it starts with `\\?\`, so it is for comparing and not for showing.
pub fn identity(path: &Path) -> PathBuf {
    let through_folder = || Some(path.parent()?.canonicalize().ok()?.join(path.file_name()?));
    path.canonicalize().ok().or_else(through_folder).unwrap_or_else(|| path.to_owned())
}

/// An identity as people write paths.
pub fn familiar(identity: &Path) -> PathBuf {
    match identity.to_str().and_then(|name| name.strip_prefix(r"\\?\")) {
        Some(rest) => rest.strip_prefix(r"UNC\").map_or(rest.to_owned(), |share| format!(r"\\{share}")).into(),
        None => identity.to_owned(),
    }
}

/// Imports from the disk.
pub struct Disk;

impl Files for Disk {
    /// A device or a pipe might never end or never start, so only plain files are opened.
    fn read(&self, path: &Path) -> Result<String, Unreadable> {
        if !fs::metadata(path).map_err(|error| unreadable(why(&error)))?.is_file() {
            let reason = "only plain files can be imported, not folders or devices".to_owned();
            return Err(Unreadable { reason, is_limit: true });
        }
        read(path).map(|(text, _)| text)
    }

    fn identity(&self, path: &Path) -> PathBuf {
        identity(path)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn verbatim_prefixes_are_dropped() {
        for (identity, written) in [
            (r"\\?\C:\jobs\a.slab", r"C:\jobs\a.slab"),
            (r"\\?\UNC\office\jobs\a.slab", r"\\office\jobs\a.slab"),
            ("/jobs/a.slab", "/jobs/a.slab"),
        ] {
            assert_eq!(familiar(Path::new(identity)), Path::new(written));
        }
    }
}
