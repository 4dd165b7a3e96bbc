//! Reads text in the encodings that people save it in, and writes files whole or not at all.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use encoding_rs::{UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::Failure;
use crate::eval::{Files, Unreadable};
use crate::limits;

/// How a file's text was stored, so that it can be written back alike.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Encoding {
    #[default]
    Utf8,
    /// UTF-8 after a byte-order mark.
    MarkedUtf8,
    Utf16 {
        is_big_endian: bool,
        is_marked: bool,
    },
    /// What is not Unicode is read as this, in which every byte is a character and so none is lost.
    Windows1252,
}

impl Encoding {
    /// The text without its byte-order mark, and its encoding.
    pub fn decode(bytes: Vec<u8>) -> Result<(String, Self), Unreadable> {
        let utf16 = |is_big_endian, is_marked| Self::Utf16 { is_big_endian, is_marked };
        let (encoding, mark) = match bytes.as_slice() {
            [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => {
                return Err(unreadable("it is saved as UTF-32; save it as UTF-8"));
            }
            [0xEF, 0xBB, 0xBF, ..] => (Self::MarkedUtf8, 3),
            [0xFF, 0xFE, ..] => (utf16(false, true), 2),
            [0xFE, 0xFF, ..] => (utf16(true, true), 2),
            [1..=0x7F, 0, ..] => (utf16(false, false), 0),
            [0, 1..=0x7F, ..] => (utf16(true, false), 0),
            _ => (Self::Utf8, 0),
        };
        let (text, encoding) = match encoding {
            Self::Utf16 { is_big_endian, .. } => {
                let decoder = if is_big_endian { UTF_16BE } else { UTF_16LE };
                (
                    decoder.decode_without_bom_handling_and_without_replacement(&bytes[mark..]).map(String::from),
                    encoding,
                )
            }
            Self::MarkedUtf8 => (std::str::from_utf8(&bytes[mark..]).ok().map(String::from), encoding),
            _ => match String::from_utf8(bytes) {
                Ok(text) => (Some(text), encoding),
                Err(error) => {
                    (Some(WINDOWS_1252.decode_without_bom_handling(error.as_bytes()).0.into()), Self::Windows1252)
                }
            },
        };
        let text = text.filter(|text| !text.contains('\0'));
        Ok((text.ok_or_else(|| unreadable("it is not plain text; save it as UTF-8 text"))?, encoding))
    }

    /// Text that Windows-1252 cannot hold is written as marked UTF-8 instead, so that no character is lost.
    pub fn encode(self, text: &str) -> Vec<u8> {
        match self {
            Self::Utf8 => text.as_bytes().to_vec(),
            Self::MarkedUtf8 => ["\u{feff}", text].concat().into_bytes(),
            Self::Utf16 { is_big_endian, is_marked } => {
                let units = is_marked.then_some(0xFEFF).into_iter().chain(text.encode_utf16());
                units.flat_map(if is_big_endian { u16::to_be_bytes } else { u16::to_le_bytes }).collect()
            }
            Self::Windows1252 => match WINDOWS_1252.encode(text) {
                (bytes, _, false) => bytes.into_owned(),
                _ => Self::MarkedUtf8.encode(text),
            },
        }
    }
}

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

pub fn is_standard_input(path: &Path) -> bool {
    path == Path::new("-")
}

/// Reads a file that the user named, which may be a pipe, or `-` for standard input.
pub fn read(path: &Path) -> Result<(String, Encoding), Unreadable> {
    if path.is_dir() && !is_standard_input(path) {
        return Err(unreadable("it is a folder"));
    }
    let mut bytes = Vec::new();
    let most = limits::FILE_BYTES as u64 + 1;
    let read = match is_standard_input(path) {
        true => io::stdin().lock().take(most).read_to_end(&mut bytes),
        false => File::open(path).and_then(|file| file.take(most).read_to_end(&mut bytes)),
    };
    if read.map_err(|error| unreadable(why(&error)))? > limits::FILE_BYTES {
        return Err(Unreadable {
            reason: format!("a file may hold at most {} MiB", limits::FILE_BYTES >> 20),
            is_limit: true,
        });
    }
    Encoding::decode(bytes)
}

/// Imports from the disk.
pub struct Disk;

impl Files for Disk {
    /// A device or a pipe might never end or never start, so only plain files are opened.
    fn read(&self, path: &Path) -> Result<String, Unreadable> {
        if !fs::metadata(path).map_err(|error| unreadable(why(&error)))?.is_file() {
            return Err(Unreadable {
                reason: "only plain files can be imported, not folders or devices".to_owned(),
                is_limit: true,
            });
        }
        read(&Path::new(".").join(path)).map(|(text, _)| text)
    }

    fn identity(&self, path: &Path) -> PathBuf {
        fs::canonicalize(path).unwrap_or_else(|_| path.to_owned())
    }
}

/// The files that some paths name, in a fixed order: a file itself, and for a folder the `.slab` files within it.
///
/// Hidden folders are passed over, and links to folders are not followed.
pub fn find(paths: &[PathBuf]) -> Result<Vec<PathBuf>, Failure> {
    let mut found = Vec::new();
    for path in paths {
        if !path.is_dir() || is_standard_input(path) {
            found.push(path.clone());
            continue;
        }
        let (before, walk) = (found.len(), walkdir::WalkDir::new(path).sort_by_file_name().into_iter());
        for entry in
            walk.filter_entry(|entry| entry.depth() == 0 || !entry.file_name().to_string_lossy().starts_with('.'))
        {
            let file = entry
                .map_err(|error| Failure::new(format!("cannot look through {}: {error}", path.display())))?
                .into_path();
            if file.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("slab")) && file.is_file() {
                found.push(file.strip_prefix(".").map(Path::to_owned).unwrap_or(file));
            }
        }
        if found.len() == before {
            return Err(Failure::new(format!("there are no `.slab` files in {}", path.display())));
        }
    }
    let mut seen = std::collections::HashSet::new();
    found.retain(|path| seen.insert(Disk.identity(path)));
    Ok(found)
}

/// Writes an output whole or not at all, and never over one of `inputs`, which are identities. `-` is standard output.
pub fn write_output(path: &Path, bytes: &[u8], inputs: &[PathBuf]) -> Result<(), Failure> {
    if is_standard_input(path) {
        return super::console::stream(|out| out.write_all(bytes));
    }
    if inputs.contains(&Disk.identity(path)) {
        return Err(Failure::new(format!("{} is an input, and will not be written over", path.display()))
            .help("choose another name"));
    }
    replace(path, bytes)
}

/// Writes a file whole or not at all. One that exists keeps its permissions, and a link is written through.
pub fn replace(path: &Path, bytes: &[u8]) -> Result<(), Failure> {
    let (target, old) = (Disk.identity(path), fs::metadata(path).ok());
    let written = match old {
        Some(old) if old.permissions().readonly() => Err(io::ErrorKind::PermissionDenied.into()),
        Some(old) if !old.is_file() => fs::write(path, bytes),
        _ => beside(&target, bytes).and_then(|file| {
            old.map_or(Ok(()), |old| file.as_file().set_permissions(old.permissions()))?;
            file.persist(&target).map(drop).map_err(|error| error.error)
        }),
    };
    written.map_err(|error| Failure::new(format!("cannot write {}: {}", path.display(), why(&error))))
}

/// Writes a file that must not exist yet, whole or not at all.
pub fn create(path: &Path, bytes: &[u8]) -> Result<(), Failure> {
    let written =
        beside(path, bytes).and_then(|file| file.persist_noclobber(path).map(drop).map_err(|error| error.error));
    written.map_err(|error| match error.kind() {
        io::ErrorKind::AlreadyExists => {
            Failure::new(format!("{} already exists", path.display())).help("choose another name")
        }
        _ => Failure::new(format!("cannot write {}: {}", path.display(), why(&error))),
    })
}

/// A temporary file with the contents, in the folder where it will be renamed, and with a new file's usual permissions.
fn beside(path: &Path, bytes: &[u8]) -> io::Result<tempfile::NamedTempFile> {
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let mut file = tempfile::Builder::new().prefix(".slab-").make_in(folder, |path| File::create_new(path))?;
    file.write_all(bytes)?;
    file.as_file().sync_all()?;
    Ok(file)
}

/// Which of two formats an output's name asks for. Standard output takes the first.
pub fn format_of(output: &Path, endings: [&'static str; 2]) -> Result<&'static str, Failure> {
    let ends_in = |ending: &&str| output.extension().is_some_and(|own| own.eq_ignore_ascii_case(ending));
    endings.into_iter().find(ends_in).or(is_standard_input(output).then_some(endings[0])).ok_or_else(|| {
        Failure::new(format!("cannot tell the format of {}", output.display()))
            .help(format!("end the name in `.{}` or `.{}`", endings[0], endings[1]))
    })
}
