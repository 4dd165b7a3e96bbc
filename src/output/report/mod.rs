//! The calculation report.

use crate::diagnostic::{FileId, Sources};

/// The input's name without its folder, which is nobody's business once a document is handed over.
pub fn file_name(sources: &Sources) -> String {
    let path = &sources[FileId::default()].path;
    path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned()
}
