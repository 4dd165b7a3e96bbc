//! Diagnostics as GitHub Actions annotations: one workflow command a line.

use super::Located;
use super::style::tame;
use crate::diagnostic::{Diagnostic, Severity, Source};

/// The whole output of `slab check` in this format.
pub fn render(diagnostics: &[Located]) -> String {
    diagnostics.iter().map(|(sources, found)| annotation(&sources[found.span.file], found)).collect()
}

fn annotation(source: &Source, diagnostic: &Diagnostic) -> String {
    let level = if diagnostic.severity == Severity::Note { "notice" } else { diagnostic.severity.name() };
    let ((line, column), (end_line, end_column)) =
        (source.position(diagnostic.span.start), source.position(diagnostic.span.end));
    // GitHub takes columns only within one line.
    let end = match end_line == line {
        true => format!("col={column},endColumn={end_column}"),
        false => format!("endLine={end_line}"),
    };
    let file = escape(&portable_path(source)).replace(':', "%3A").replace(',', "%2C");
    let message: Vec<String> = diagnostic.sentences().iter().map(|text| escape(text)).collect();
    format!("::{level} file={file},line={line},{end},title={}::{}\n", diagnostic.kind.code(), message.join("%0A"))
}

/// A file's path as a repository names it: with forward slashes, and without `.` or a folder that `..` undoes.
pub(super) fn portable_path(source: &Source) -> String {
    let (name, mut parts) = (source.name(), Vec::new());
    for part in name.split(std::path::is_separator).filter(|part| *part != ".") {
        match parts.last() {
            Some(&last) if part == ".." && !["..", ""].contains(&last) => drop(parts.pop()),
            _ => parts.push(part),
        }
    }
    parts.join("/")
}

/// Text that can neither end the command's line nor be read as one of its escapes.
fn escape(text: &str) -> String {
    tame(&text.replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A")).into_owned()
}
