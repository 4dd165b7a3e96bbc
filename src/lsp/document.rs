//! The text of a file that the editor has open, and the URI that it goes by.

use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use lsp_types::{TextDocumentContentChangeEvent, Uri};
use url::Url;

use super::convert;
use crate::diagnostic::{FileId, Source};
pub use crate::disk::identity;
use crate::syntax::{self, Tree};

/// One version of an open file.
pub struct Document {
    pub uri: Uri,
    pub version: i32,
    /// The one name of the file, whatever path leads to it.
    pub identity: PathBuf,
    pub source: Source,
    tree: OnceLock<Tree>,
}

impl Document {
    pub fn new(uri: Uri, version: i32, text: String) -> Self {
        let path = path_of(&uri);
        Self { uri, version, identity: identity(&path), source: Source::new(path, text), tree: OnceLock::new() }
    }

    pub fn changed(&self, version: i32, changes: Vec<TextDocumentContentChangeEvent>) -> Self {
        let mut source = self.source.clone();
        for change in changes {
            let replaced = change.range.map_or(0..source.text.len(), |range| convert::offsets(&source, range));
            source.text.replace_range(replaced, &change.text);
            source = Source::new(source.path, source.text);
        }
        Self { uri: self.uri.clone(), version, identity: self.identity.clone(), source, tree: OnceLock::new() }
    }

    pub fn tree(&self) -> &Tree {
        self.tree.get_or_init(|| syntax::parse(FileId(0), &self.source.text))
    }
}

/// A file that has never been saved has its URI for a path, which no other file can import.
pub fn path_of(uri: &Uri) -> PathBuf {
    let url = Url::parse(uri.as_str()).ok().filter(|url| url.scheme() == "file");
    url.and_then(|url| url.to_file_path().ok()).unwrap_or_else(|| PathBuf::from(uri.as_str()))
}

pub fn uri_of(path: &Path) -> Option<Uri> {
    escaped(Url::from_file_path(path).ok()?.as_str()).parse().ok()
}

/// Escapes what may not stand in a URI, since some editors send spaces and accents as they are.
pub fn escaped(uri: &str) -> String {
    let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || b"-._~:/?#@!$&'()*+,;=%".contains(&byte);
    uri.bytes().map(|byte| if is_plain(byte) { char::from(byte).to_string() } else { format!("%{byte:02X}") }).collect()
}
