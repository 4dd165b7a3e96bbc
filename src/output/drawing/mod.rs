//! Plans and sections, drawn once in real coordinates and written as SVG or DXF.

mod annotate;
mod bars;
mod cage;
mod contours;
mod dxf;
mod framing;
mod layer;
mod marks;
mod mend;
mod outline;
mod section;
mod shape;
pub mod structure;
mod svg;
mod tables;
#[cfg(test)]
mod tests;
mod verdicts;
mod view;

pub use self::dxf::dxf;
pub use crate::geometry::{Point, Rect, metres};
pub use annotate::{dimension_words, fitted_scale, plan_scale};
pub use framing::framing;
pub use layer::{Band, Dash, Fill, Ink, Layer};
pub use shape::{Align, Shape, Text};
pub use svg::{inline, inline_frame, svg};
pub use verdicts::Verdicts;
pub use view::{Item, View};

use crate::detail::{Layer as Face, Schedule};
use crate::eval::{Outcome, Status};
use crate::units::System;

/// The most panels that are drawn in one file. Their bars make some 30 kB of DXF each.
pub const PANELS: usize = 10_000;
/// Between views, in millimetres on paper.
const GAP: f64 = 25.0;
const FAILS: &str = "THE DESIGN FAILS: NOT FOR CONSTRUCTION";

/// Rows of views. Each floor starts a row, and ends with its title block.
pub struct Drawing {
    title: String,
    units: System,
    rows: Vec<Vec<View>>,
}

/// A floor's views, in the order in which they stand on the sheet.
fn views(outcome: &Outcome) -> Vec<View> {
    let Some((floor, design)) = outcome.designed() else { return Vec::new() };
    let scale = plan_scale(floor);
    let mut views = Vec::new();
    views.extend(framing(outcome, scale));
    if let Some((members, schedule)) = design.members.as_deref().and_then(|own| Some((own, Schedule::of(floor, own)?)))
    {
        views.extend([Face::Bottom, Face::Top].into_iter().flat_map(|face| bars::plans(floor, &schedule, face, scale)));
        views.push(section::section(floor, members, &schedule));
        views.extend(cage::sections(floor, members, &schedule));
        views.extend(tables::beams(floor, members, &schedule, scale));
        views.push(tables::shapes(floor, &schedule, scale));
    }
    let maps = design.plate().into_iter().flat_map(|plate| super::contour::maps(floor, plate));
    views.extend(maps.map(|map| contours::contours(floor, &map, scale)));
    views
}

/// The first row has two or three plans, and each later one as many views as fit under it.
fn in_rows(views: Vec<View>) -> Vec<Vec<View>> {
    let width = |views: &[View]| views.iter().map(|view| view.bounds().size().x / view.paper(1.0) + GAP).sum::<f64>();
    let most = width(&views[..views.len().min(if views.len() > 4 { 3 } else { 2 })]) + 1.0;
    let mut rows: Vec<Vec<View>> = Vec::new();
    for view in views {
        match rows.last_mut().filter(|row| width(row) + width(std::slice::from_ref(&view)) <= most) {
            Some(row) => row.push(view),
            None => rows.push(vec![view]),
        }
    }
    rows
}

impl Drawing {
    /// All the views of these floors. `file` is the input's name.
    pub fn new(floors: &[Outcome], file: &str) -> Result<Self, String> {
        let panels: usize = floors.iter().flat_map(|floor| &floor.model).map(|floor| floor.layout.panels.len()).sum();
        if panels > PANELS {
            return Err(format!("a drawing may hold at most {PANELS} panels, and this one would have {panels}"));
        }
        let mut rows = Vec::new();
        for outcome in floors {
            let mut views = views(outcome);
            views.iter_mut().for_each(|view| view.caption(outcome));
            let Some(scale) = views.first().map(|view| view.scale) else { continue };
            views.push(title_block(outcome, file, scale));
            rows.extend(in_rows(views));
        }
        let first = floors.first().map(|outcome| &outcome.input);
        let title = first.and_then(|input| input.project.name.as_deref()).unwrap_or(file);
        Ok(Self { title: Text::new(title).words, units: first.map_or(System::Si, |input| input.units), rows })
    }

    fn views(&self) -> impl Iterator<Item = &View> {
        self.rows.iter().flatten()
    }

    /// The top left corner of each view, measured right and down, and the size of the whole.
    ///
    /// `zoom` turns a view's real lengths into those of the result.
    fn arranged(&self, zoom: impl Fn(&View) -> f64, gap: f64) -> (Vec<Point>, Point) {
        let (mut corners, mut whole) = (Vec::new(), Point::new(0.0, -gap));
        for row in &self.rows {
            let mut corner = Point::new(0.0, whole.y + gap);
            for view in row {
                let size = Point::from_fn(|axis| view.bounds().size()[axis] * zoom(view));
                corners.push(corner);
                whole = Point::new(whole.x.max(corner.x + size.x), whole.y.max(corner.y + size.y));
                corner.x += size.x + gap;
            }
        }
        (corners, whole)
    }
}

/// The project, the basis of design and the verdict, in a frame.
fn title_block(outcome: &Outcome, file: &str, scale: f64) -> View {
    let (mut view, project) = (View::new("Title block", scale), &outcome.input.project);
    let mut write = |layer: Layer, text: Text| {
        let at = view.below(0.9 * text.size);
        view.text(layer, at, text.align(Align::Start));
    };
    write(Layer::TITLES, Text::new(project.name.as_deref().unwrap_or(file)).size(7.0).bold());
    if let Some(name) = outcome.name() {
        write(Layer::TITLES, Text::new(name).size(5.0));
    }
    let people = [("Job", &project.job), ("Engineer", &project.engineer)];
    let mut lines: Vec<_> =
        people.iter().filter_map(|(role, name)| Some(format!("{role}: {}", name.as_ref()?))).collect();
    if let Some(floor) = &outcome.model {
        let way = if floor.code.is_working_stress() { "working stress" } else { "strength" };
        let [fc, fy] = [floor.concrete.fc, floor.steel.fy].map(|stress| floor.units.stress(stress));
        lines.push(format!("{}, {way} design, for gravity load only", floor.code.edition.name()));
        lines.push(format!("Concrete f'c {fc}; steel fy {fy}"));
    }
    lines.push("Columns and walls are shown, but not designed".to_owned());
    lines.push(format!("Drawn by slab {} from {file}", env!("CARGO_PKG_VERSION")));
    lines.into_iter().for_each(|line| write(Layer::NOTES, Text::new(line).size(3.5)));
    if outcome.status() != Status::Passes {
        write(Layer::FAILURES, Text::new(FAILS).size(5.0).bold());
    }
    view.add(Layer::TITLES, Shape::rect(view.bounds().grown(view.paper(4.0)), Fill::None));
    view
}
