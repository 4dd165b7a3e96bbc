//! What one pass over a file found.

use std::collections::BTreeMap;
use std::path::PathBuf;

use lsp_types::{Diagnostic, DiagnosticSeverity};

use super::convert;
use super::document::Document;
use super::workspace::{Stamps, Workspace};
use crate::diagnostic::Kind;
use crate::eval::Context;
use crate::ide::View;

#[derive(Default)]
pub struct Verdict {
    pub view: Option<View>,
    /// For each file that was read, by its identity.
    pub diagnostics: BTreeMap<PathBuf, Vec<Diagnostic>>,
    pub lacks_import: bool,
    pub stamps: Stamps,
}

impl Verdict {
    pub fn on(workspace: &Workspace, document: &Document, context: &Context) -> Self {
        let programs = workspace.programs_of(document);
        let stamps = workspace.stamps();
        let Some(view) = View::new(programs, &document.identity, context) else {
            return Self { stamps, ..Self::default() };
        };
        let mut diagnostics: BTreeMap<_, _> = view.files().map(|file| (file.to_owned(), Vec::new())).collect();
        for problem in view.problems() {
            let of_file = diagnostics.entry(problem.site().identity.to_owned()).or_default();
            of_file.push(convert::diagnostic(workspace, &problem));
        }
        let lacks_import = view.problems().any(|problem| problem.diagnostic.kind == Kind::Import);
        Self { view: Some(view), diagnostics, lacks_import, stamps }
    }

    /// A file whose design panicked must not look as if it passed.
    pub fn fault(file: PathBuf, message: &str) -> Self {
        let message = format!("this file has not been checked; {message}");
        let diagnostic = Diagnostic { message, severity: Some(DiagnosticSeverity::ERROR), ..Diagnostic::default() };
        Self { diagnostics: BTreeMap::from([(file, vec![diagnostic])]), lacks_import: true, ..Self::default() }
    }
}
