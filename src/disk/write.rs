//! Writes files whole or not at all.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::{Trouble, identity, why};

const RENAME: Option<&str> = Some("choose another name");

/// Writes an output, but never over one of `inputs`, which are identities.
pub fn write_output(path: &Path, bytes: &[u8], inputs: &[PathBuf]) -> Result<(), Trouble> {
    if inputs.contains(&identity(path)) {
        let message = format!("{} is an input, and will not be written over", path.display());
        return Err(Trouble { message, help: RENAME });
    }
    replace(path, bytes)
}

/// Writes a file that may exist, in which case it keeps its permissions. A link is written through.
pub fn replace(path: &Path, bytes: &[u8]) -> Result<(), Trouble> {
    check_name(path)?;
    let (target, old) = (identity(path), fs::metadata(path).ok());
    let written = match &old {
        Some(old) if old.permissions().readonly() => Err(io::Error::other("it is read-only")),
        Some(old) if !old.is_file() => fs::write(path, bytes),
        _ => beside(&target, bytes).and_then(|file| {
            old.as_ref().map_or(Ok(()), |old| file.as_file().set_permissions(old.permissions()))?;
            file.persist(&target).map(drop).map_err(|error| error.error)
        }),
    };
    // Windows lets no one replace a file that a spreadsheet or a CAD program has open.
    let may_be_open = cfg!(windows) && old.is_some_and(|old| old.is_file() && !old.permissions().readonly());
    let help = may_be_open.then_some("if another program has it open, close it there");
    written.map_err(|error| Trouble { help, ..unwritten(path, &error) })
}

/// Writes a file that must not exist yet.
pub fn create(path: &Path, bytes: &[u8]) -> Result<(), Trouble> {
    check_name(path)?;
    let written =
        beside(path, bytes).and_then(|file| file.persist_noclobber(path).map(drop).map_err(|error| error.error));
    written.map_err(|error| match error.kind() {
        io::ErrorKind::AlreadyExists => Trouble { message: format!("{} already exists", path.display()), help: RENAME },
        _ => unwritten(path, &error),
    })
}

fn unwritten(path: &Path, error: &io::Error) -> Trouble {
    Trouble { message: format!("cannot write {}: {}", path.display(), why(error)), help: None }
}

/// A temporary file with the contents, in the folder where it will be renamed, and with a new file's usual permissions.
fn beside(path: &Path, bytes: &[u8]) -> io::Result<tempfile::NamedTempFile> {
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let mut file = tempfile::Builder::new().prefix(".slab-").make_in(folder, |path| File::create_new(path))?;
    file.write_all(bytes)?;
    file.as_file().sync_all()?;
    Ok(file)
}

fn check_name(path: &Path) -> Result<(), Trouble> {
    match cfg!(windows) && is_barred_on_windows(&path.file_name().unwrap_or_default().to_string_lossy()) {
        true => Err(Trouble {
            message: format!("Windows does not allow a file to be named {}", path.display()),
            help: Some(r#"leave out < > : " | ? *, and names of devices such as CON and AUX"#),
        }),
        false => Ok(()),
    }
}

/// Such a name would lead to a device, to a hidden stream of another file, or to a file that Explorer cannot open.
fn is_barred_on_windows(name: &str) -> bool {
    let stem = name.split('.').next().unwrap_or_default().trim_end().to_ascii_uppercase();
    let is_port = matches!(stem.as_bytes(), [b'C', b'O', b'M', b'1'..=b'9'] | [b'L', b'P', b'T', b'1'..=b'9']);
    is_port
        || ["CON", "PRN", "AUX", "NUL"].contains(&stem.as_str())
        || name.contains(['<', '>', ':', '"', '|', '?', '*'])
}

#[cfg(test)]
mod tests {
    use super::is_barred_on_windows;

    #[test]
    fn devices_and_streams_are_told_from_files() {
        assert!(["aux.svg", "Com1.tar.slab", "NUL", "level: 2.dxf", "why?.html"].into_iter().all(is_barred_on_windows));
        assert!(!["auxiliary.svg", "com10.slab", "level 2.con", "étage.dxf"].into_iter().any(is_barred_on_windows));
    }
}
