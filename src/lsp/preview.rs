//! The requests behind an editor's live plan: `slab/preview`, `slab/report` and `slab/export`.

use std::path::PathBuf;

use lsp_types::request::Request;
use serde::{Deserialize, Serialize};

use super::requests::RequestContext;
use crate::design::Context;
use crate::diagnostic::{Severity, counted};
use crate::disk;
use crate::eval::{Evaluation, Options, Outcome, Program, Status};
use crate::ide::View;
use crate::output::drawing::{self, Drawing};
use crate::output::{contour, report};

/// The width on paper of a plan without its grid bubbles, and the least of a bay, in millimetres.
const PLAN: [f64; 2] = [95.0, 20.0];
/// A plan of more panels than this is not drawn as the user types.
const PANELS: usize = 2_500;
const FRAMING: &str = "Framing";
const MAPS: [&str; 4] = ["mx", "my", "mxy", "deflection"];

/// What the user has picked. A pick that no longer exists gives way to the first floor, the framing plan or nothing.
#[derive(Default, Deserialize, Serialize)]
#[serde(default)]
pub struct Choice {
    floor: String,
    view: String,
    /// As an expression names it: `B2`, `beam(B2:C2)`.
    element: String,
}

#[derive(Default, Deserialize, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Preview {
    floors: Vec<String>,
    views: Vec<String>,
    choice: Choice,
    /// `passes`, `fails`, or `stale` where the figures are not those of the present text.
    state: String,
    message: String,
    /// SVG and HTML, in which users' text is escaped.
    plan: String,
    detail: String,
    /// Whether the present text is still being designed, so that it is worth asking again.
    is_pending: bool,
}

impl Request for Preview {
    type Params = Choice;
    type Result = Self;
    const METHOD: &str = "slab/preview";
}

/// The report as HTML, of the text in the editor.
pub struct Report;

impl Request for Report {
    type Params = serde_json::Value;
    type Result = String;
    const METHOD: &str = "slab/report";
}

/// Writes the report or the drawing to a file, whose ending gives the format.
#[derive(Deserialize, Serialize)]
pub struct Export {
    path: PathBuf,
}

impl Request for Export {
    type Params = Self;
    /// Whether the design passes.
    type Result = bool;
    const METHOD: &str = "slab/export";
}

pub fn preview(context: &RequestContext, choice: Choice) -> Result<Preview, String> {
    let snapshot = context.snapshot();
    let is_readable =
        |view: &&View| view.floors().all(|(_, outcome)| outcome.model.is_some() && outcome.input.is_sound);
    let current = snapshot
        .current
        .filter(|view| is_readable(view) && view.problems().all(|found| !found.diagnostic.rejects_input()));
    let is_pending = context.is_pending;
    let problem = snapshot.current.and_then(|view| view.problems().find(|found| found.diagnostic.rejects_input()));
    let trouble = match problem {
        Some(problem) => format!("The text has a mistake: {}.", problem.diagnostic.message),
        None if is_pending => "Designing…".to_owned(),
        None => "The text has no floor to draw.".to_owned(),
    };
    let stale = Preview { state: "stale".to_owned(), message: trouble, is_pending, ..Preview::default() };
    let Some(view) = current.or(snapshot.earlier) else { return Ok(Preview { choice, ..stale }) };
    let floors: Vec<(String, &Outcome)> =
        view.floors().map(|(title, outcome)| (title.unwrap_or_default(), outcome)).collect();
    let Some((floor, outcome)) = floors.iter().find(|(title, _)| *title == choice.floor).or(floors.first()) else {
        return Ok(Preview { choice, ..stale });
    };
    let mut preview = drawn(outcome, Choice { floor: floor.clone(), ..choice });
    preview.floors = floors.iter().map(|(title, _)| title.clone()).collect();
    if current.is_none() {
        (preview.state, preview.message) = (stale.state, format!("{} This plan is of an earlier text.", stale.message));
    }
    Ok(Preview { is_pending, ..preview })
}

fn drawn(outcome: &Outcome, mut choice: Choice) -> Preview {
    let (state, message) = verdict(outcome);
    let mut preview = Preview { state: state.to_owned(), message, ..Preview::default() };
    let Some(floor) = outcome.model.as_ref().filter(|floor| floor.layout.panels.len() <= PANELS) else {
        preview.message += " The floor is too large to draw as you type.";
        return Preview { choice, ..preview };
    };
    let plate = outcome.design.as_ref().and_then(|design| design.plate());
    preview.views =
        [FRAMING].into_iter().chain(MAPS.into_iter().filter(|_| plate.is_some())).map(str::to_owned).collect();
    let maps = plate.filter(|_| MAPS.contains(&choice.view.as_str())).map(|plate| contour::maps(floor, plate));
    preview.plan = match maps.iter().flatten().find(|map| map.name == choice.view) {
        Some(map) => map.svg(floor),
        None => {
            choice.view = FRAMING.to_owned();
            let plan = drawing::framing(outcome, drawing::fitted_scale(floor, PLAN[0], PLAN[1]));
            plan.map(|plan| drawing::inline(&plan, Some(floor)).into_string()).unwrap_or_default()
        }
    };
    let elements =
        outcome.design.iter().filter(|_| !choice.element.is_empty()).flat_map(|design| design.elements(floor));
    let element = elements.into_iter().find(|element| floor.name(*element) == choice.element);
    let detail = element.and_then(|element| report::Calculation::of(outcome)?.element(element));
    preview.detail = detail.map(maud::Markup::into_string).unwrap_or_default();
    Preview { choice, ..preview }
}

fn verdict(outcome: &Outcome) -> (&'static str, String) {
    let errors: Vec<_> = outcome.diagnostics.iter().filter(|found| found.severity == Severity::Error).collect();
    let Some(first) = errors.first() else { return ("passes", "The design passes.".to_owned()) };
    let more =
        (errors.len() > 1).then(|| format!(" See the Problems panel for all {}.", counted(errors.len(), "error")));
    ("fails", format!("The design fails: {}.{}", first.message, more.unwrap_or_default()))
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

pub fn report(context: &RequestContext, _: serde_json::Value) -> Result<String, String> {
    let (program, evaluation) = designed(context)?;
    Ok(report::report(&program.sources, &evaluation.floors, false))
}

pub fn export(context: &RequestContext, Export { path }: Export) -> Result<bool, String> {
    let (program, evaluation) = designed(context)?;
    let drawing = || Drawing::new(&evaluation.floors, &program.sources.title());
    let bytes = match path.extension().map(|ending| ending.to_string_lossy().to_ascii_lowercase()).as_deref() {
        Some("html") => report::report(&program.sources, &evaluation.floors, false).into_bytes(),
        Some("svg") => drawing::svg(&drawing()?).into_bytes(),
        Some("dxf") => drawing::dxf(&drawing()?).map_err(|error| error.to_string())?,
        _ => return Err("the file's name must end in .svg, .dxf or .html".to_owned()),
    };
    let words = |disk::Trouble { message, help }| message + &help.map(|help| format!("; {help}")).unwrap_or_default();
    disk::write_output(&path, &bytes, &program.identities).map_err(words)?;
    Ok(evaluation.status() == Status::Passes)
}
