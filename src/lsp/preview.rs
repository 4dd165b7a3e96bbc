//! The requests behind an editor's live plan: `slab/preview`, `slab/members` and `slab/origin`.

use lsp_types::request::Request;
use lsp_types::{Location, Position};
use serde::{Deserialize, Serialize};

use super::convert;
use super::requests::RequestContext;
use super::ruler::Ruler;
use crate::diagnostic::{Severity, counted};
use crate::eval::{Outcome, Status};
use crate::ide::View;
use crate::output::{contour, drawing, report};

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
    /// Those of them that fail.
    failing: Vec<String>,
    views: Vec<String>,
    choice: Choice,
    /// `passes`, `fails`, or `stale` where the figures are not those of the present text.
    state: String,
    message: String,
    /// SVG and HTML, in which users' text is escaped.
    plan: String,
    detail: String,
    /// None for a view that is not the framing plan.
    ruler: Option<Ruler>,
    /// Whether the present text is still being designed, so that it is worth asking again.
    is_pending: bool,
}

impl Request for Preview {
    type Params = Choice;
    type Result = Self;
    const METHOD: &str = "slab/preview";
}

#[derive(Deserialize, Serialize)]
pub struct Cursor {
    #[serde(default)]
    floor: String,
    position: Position,
}

/// The names of the members that the statement at the cursor is about.
pub struct Members;

impl Request for Members {
    type Params = Cursor;
    type Result = Vec<String>;
    const METHOD: &str = "slab/members";
}

/// Where the chosen member's statement is.
pub struct Origin;

impl Request for Origin {
    type Params = Choice;
    type Result = Option<Location>;
    const METHOD: &str = "slab/origin";
}

pub fn members(context: &RequestContext, Cursor { floor, position }: Cursor) -> Result<Vec<String>, String> {
    Ok(context.snapshot().members_at(&floor, convert::offset(context.source(), position)).unwrap_or_default())
}

pub fn origin(context: &RequestContext, choice: Choice) -> Result<Option<Location>, String> {
    let Some(mut site) = context.snapshot().origin_of(&choice.floor, &choice.element) else { return Ok(None) };
    // The design may be of an earlier text, but the place is one in the present text.
    if site.identity == context.document.identity {
        site.source = context.source();
    }
    Ok(convert::location(&context.workspace, &site))
}

pub fn preview(context: &RequestContext, choice: Choice) -> Result<Preview, String> {
    let snapshot = context.snapshot();
    let is_pending = context.is_pending;
    let trouble = match snapshot.current.and_then(View::mistake) {
        Some(problem) => format!("The text has a mistake: {}.", problem.diagnostic.message),
        None if is_pending => "Designing…".to_owned(),
        None => "The text has no floor to draw.".to_owned(),
    };
    let stale = Preview { state: "stale".to_owned(), message: trouble, is_pending, ..Preview::default() };
    let floors = snapshot.drawn().into_iter().flat_map(View::floors);
    let floors: Vec<(String, &Outcome)> = floors.map(|(title, outcome)| (title.unwrap_or_default(), outcome)).collect();
    let Some((title, outcome)) = floors.iter().find(|(title, _)| *title == choice.floor).or(floors.first()) else {
        return Ok(Preview { choice, ..stale });
    };
    let failing: Vec<_> = floors.iter().filter(|(_, floor)| floor.status() != Status::Passes).collect();
    let (state, message) = match (snapshot.readable(), failing.first()) {
        // The mark comes first, since a long message is cut short.
        (None, _) => ("stale", format!("This plan is of an earlier text. {}", stale.message)),
        (_, None) => ("passes", "The design passes.".to_owned()),
        _ if outcome.status() != Status::Passes => ("fails", format!("The design fails: {}", errors(outcome))),
        (_, Some((other, floor))) => ("fails", format!("This floor passes, but “{other}” fails: {}", errors(floor))),
    };
    let banner = Preview {
        floors: floors.iter().map(|(title, _)| title.clone()).collect(),
        failing: failing.iter().map(|(title, _)| title.clone()).collect(),
        state: state.to_owned(),
        message,
        is_pending,
        ..Preview::default()
    };
    Ok(drawn(outcome, Choice { floor: title.clone(), ..choice }, banner))
}

fn drawn(outcome: &Outcome, mut choice: Choice, mut preview: Preview) -> Preview {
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
            preview.ruler = plan.as_ref().map(|plan| Ruler::new(floor, plan));
            plan.map(|plan| drawing::inline(&plan, Some(floor)).into_string()).unwrap_or_default()
        }
    };
    let elements =
        outcome.design.iter().filter(|_| !choice.element.is_empty()).flat_map(|design| design.elements(floor));
    let element = elements.into_iter().find(|element| floor.name(*element) == choice.element);
    let detail = element.zip(outcome.design.as_ref()).and_then(|(element, design)| {
        report::Calculation::with(outcome, Some(&design.worked_near(floor, &[element])))?.element(element)
    });
    preview.detail = detail.map(maud::Markup::into_string).unwrap_or_default();
    Preview { choice, ..preview }
}

/// A floor's first error, and how many there are.
fn errors(outcome: &Outcome) -> String {
    let errors: Vec<_> = outcome.diagnostics.iter().filter(|found| found.severity == Severity::Error).collect();
    let first = errors.first().map_or("it has no results", |error| &error.message);
    let more =
        (errors.len() > 1).then(|| format!(" See the Problems panel for all {}.", counted(errors.len(), "error")));
    format!("{first}.{}", more.unwrap_or_default())
}
