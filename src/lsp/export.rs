//! The requests that make a document of the text in the editor: `slab/report`, `slab/fingerprint` and `slab/export`.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::PathBuf;

use lsp_types::request::Request;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::requests::RequestContext;
use crate::diagnostic::Severity;
use crate::disk;
use crate::eval::{Context, Evaluation, Options, Program, Status};
use crate::output::drawing::{self, Drawing};
use crate::output::report;
use crate::output::schedule::{self, Scheduled};

/// The report as HTML.
pub struct Report;

impl Request for Report {
    type Params = Value;
    type Result = String;
    const METHOD: &str = "slab/report";
}

/// A text that changes when the file, or any that shares its floors, does. A report is old once it has changed.
pub struct Fingerprint;

impl Request for Fingerprint {
    type Params = Value;
    type Result = String;
    const METHOD: &str = "slab/fingerprint";
}

/// Writes the report, the drawing or the schedule to a file, whose ending says which.
#[derive(Deserialize, Serialize)]
pub struct Export {
    path: PathBuf,
    /// Whether the report works every section.
    #[serde(default)]
    full: bool,
}

impl Request for Export {
    type Params = Self;
    /// Whether the design passes.
    type Result = bool;
    const METHOD: &str = "slab/export";
}

/// The design of the text as it stands, if every floor has results.
fn designed(context: &RequestContext) -> Result<(Program, Evaluation), String> {
    let mut programs = context.workspace.programs_of(&context.document);
    let program = programs.pop().filter(|_| programs.is_empty());
    let program = program.ok_or("several files import this one; open the one that you want")?;
    let remembering = Context { cache: Some(context.cache.clone()), ..Context::default() };
    let evaluation = program.evaluate(&Options { context: remembering, ..Options::advised() });
    if evaluation.status() == Status::Invalid || evaluation.floors.iter().any(|floor| floor.designed().is_none()) {
        let mut errors = evaluation.diagnostics.iter().filter(|found| found.severity == Severity::Error);
        let cause = errors.clone().find(|error| error.rejects_input()).or(errors.next());
        return Err(format!("the floor has no results: {}", cause.map_or("it has errors", |error| &error.message)));
    }
    Ok((program, evaluation))
}

pub fn report(context: &RequestContext, _: Value) -> Result<String, String> {
    let (program, evaluation) = designed(context)?;
    Ok(report::report(&program.sources, &evaluation.floors, false))
}

pub fn fingerprint(context: &RequestContext, _: Value) -> Result<String, String> {
    let mut hasher = DefaultHasher::new();
    for program in context.workspace.programs_of(&context.document) {
        program.sources.iter().for_each(|(_, source)| source.text.hash(&mut hasher));
    }
    Ok(format!("{:016x}", hasher.finish()))
}

pub fn export(context: &RequestContext, Export { path, full }: Export) -> Result<bool, String> {
    let (program, evaluation) = designed(context)?;
    let title = program.sources.title();
    let drawing = || Drawing::new(&evaluation.floors, &title);
    let scheduled = || {
        let floors: Option<Vec<Scheduled>> = evaluation.floors.iter().map(Scheduled::of).collect();
        floors.ok_or("a section cannot be reinforced, so there is no bar schedule")
    };
    let bytes = match path.extension().map(|ending| ending.to_string_lossy().to_ascii_lowercase()).as_deref() {
        Some("html") => report::report(&program.sources, &evaluation.floors, full).into_bytes(),
        Some("svg") => drawing::svg(&drawing()?).into_bytes(),
        Some("dxf") => drawing::dxf(&drawing()?).map_err(|error| error.to_string())?,
        Some("xlsx") => schedule::xlsx(&scheduled()?, &title).map_err(|error| error.to_string())?,
        Some("csv") => schedule::csv(&scheduled()?).map_err(|error| error.to_string())?,
        Some("json") => schedule::json(&scheduled()?).map_err(|error| error.to_string())?,
        _ => return Err("the file's name must end in .html, .svg, .dxf, .xlsx, .csv or .json".to_owned()),
    };
    let words = |disk::Trouble { message, help }| message + &help.map(|help| format!("; {help}")).unwrap_or_default();
    disk::write_output(&path, &bytes, &program.identities).map_err(words)?;
    Ok(evaluation.status() == Status::Passes)
}
