//! What can be wrong with a plan, in words and with coordinates.

use super::{Sketch, SketchPanel};
use crate::diagnostic::Kind;
use crate::geometry::{MEET, Point, Rect};
use crate::model::{EdgeId, Layout, Support, VertexId, Words, coordinates};
use crate::units::{Length, System};

/// A free end that is nearer than this to a support, in metres, was meant to reach it.
const NEAR_MISS: f64 = 0.3;

/// A place in one of the sketch's lists, or among the cantilevers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    Member(usize),
    Panel(usize),
    Cantilever(usize),
    Opening(usize),
}

#[derive(Clone, Debug)]
pub struct Fault {
    pub kind: Kind,
    pub source: Source,
    pub words: Words,
    /// Another member that has a part in it.
    pub other: Option<usize>,
}

fn point(at: Point, units: System) -> String {
    format!("({})", coordinates(at, units))
}

fn noun(support: &Support) -> &'static str {
    match support {
        Support::Beam(_) => "beam",
        Support::Wall { .. } => "wall",
        Support::Line => "support",
    }
}

impl Fault {
    fn new(kind: Kind, source: Source, words: Words) -> Self {
        Self { kind, source, words, other: None }
    }

    /// The words for a member or a side that is not at right angles to the grid.
    pub fn not_square([from, to]: [Point; 2], units: System) -> Words {
        let message = format!(
            "the line from {} to {} is slanted, and slanted members and edges cannot be designed yet",
            point(from, units),
            point(to, units)
        );
        Words::new(message).help("for now every beam, wall and edge runs due east or due north; check both points")
    }

    pub(super) fn slanted(source: Source, ends: [Point; 2], units: System) -> Self {
        Self::new(Kind::Value, source, Self::not_square(ends, units))
    }

    pub(super) fn no_length(sketch: &Sketch, member: usize, at: Point) -> Self {
        let noun = noun(&sketch.members[member].member.support);
        let words = Words::new(format!("this {noun} has no length: it starts and ends at {}", point(at, sketch.units)));
        Self::new(Kind::Value, Source::Member(member), words.help("give it two different ends"))
    }

    pub(super) fn overlap(sketch: &Sketch, member: usize, other: usize, ends: [Point; 2]) -> Self {
        let [noun, other_noun] = [member, other].map(|member| noun(&sketch.members[member].member.support));
        let article = if noun == other_noun { "another" } else { "a" };
        let [from, to] = ends.map(|end| point(end, sketch.units));
        let words = Words::new(format!("this {noun} lies on top of {article} {other_noun} from {from} to {to}"))
            .help("shorten or remove one of them; a member of the grid is removed like `beam B1:B2 none`");
        Self { other: Some(other), ..Self::new(Kind::Conflict, Source::Member(member), words) }
    }

    pub(super) fn no_panel(sketch: &Sketch, panel: usize) -> Self {
        let message = match &sketch.panels[panel] {
            SketchPanel::At { point: at, .. } => format!("the point {} is in no panel", point(*at, sketch.units)),
            SketchPanel::Area { area, .. } => {
                let [from, to] = [area.bounds().low(), area.bounds().high()].map(|at| point(at, sketch.units));
                format!("the area between {from} and {to} has no slab of its own")
            }
            SketchPanel::Merged { name, .. } => format!("the bays of {name} have no slab"),
        };
        let help = "points are measured east and north from the first grid lines, or from the origin";
        Self::new(Kind::Value, Source::Panel(panel), Words::new(message).help(help))
    }

    pub(super) fn two_names(sketch: &Sketch, panel: usize, first: usize) -> Self {
        let [later, earlier] = [panel, first].map(|place| match &sketch.panels[place] {
            SketchPanel::At { name, point: at } => format!("{name} at {}", point(*at, sketch.units)),
            other => other.name().to_owned(),
        });
        let words = Words::new(format!("{later} and {earlier} are in one panel"))
            .help("put a beam or a wall between them, or give one of them its own area, like `panel NAME from P to Q`");
        Self::new(Kind::Conflict, Source::Panel(panel), words)
    }

    pub(super) fn off_the_slab(opening: usize, area: Rect, units: System) -> Self {
        let [from, to] = [area.low(), area.high()].map(|at| point(at, units));
        let words = Words::new(format!("the opening between {from} and {to} takes away no slab"));
        let help = "points are measured east and north from the first grid lines, or from the origin";
        Self::new(Kind::Value, Source::Opening(opening), words.help(help))
    }

    pub(super) fn runs_into(source: Source, name: &str, obstacle: &str) -> Self {
        let words = Words::new(format!("cantilever {name} runs into {obstacle}"));
        Self::new(Kind::Value, source, words.help("shorten it, or leave out the edge that faces it"))
    }
}

/// Reports each placed beam with an end that meets nothing, and lies just short of a support.
pub fn find_near_misses(sketch: &Sketch, layout: &Layout, faults: &mut Vec<Fault>) {
    for vertex in layout.vertex_ids().filter(|vertex| layout[*vertex].column.is_none()) {
        let mut members = layout.edges_at(vertex).filter(|(_, edge)| layout[*edge].member.is_some());
        let Some((_, edge)) = members.next().filter(|_| members.next().is_none()) else { continue };
        let Some(member) = layout[edge].member.map(|member| member as usize) else { continue };
        if !layout.members[member].is_placed || layout.beam(edge).is_none() {
            continue;
        }
        let Some(missed) = nearest_support(layout, vertex, edge) else { continue };
        let at = layout[vertex].at;
        let [to_face, to_center] =
            [missed.plan, missed.center].map(|rect| sketch.units.size(Length::new(rect.distance(at))));
        let gap = if to_face == to_center {
            to_face
        } else {
            format!("{to_face} from its face, {to_center} from its center")
        };
        let nearest = Point::from_fn(|axis| at[axis].clamp(missed.center[axis][0], missed.center[axis][1]));
        let message =
            format!("this beam ends at {}, and misses a {}: it is {gap}", point(at, sketch.units), missed.noun);
        let words = Words::new(message).help(format!(
            "end it at {} to rest it there; a beam that is meant to be free must stop {} clear",
            point(nearest, sketch.units),
            sketch.units.size(Length::new(NEAR_MISS))
        ));
        faults.push(Fault::new(Kind::Value, Source::Member(member), words));
    }
}

struct Missed {
    noun: &'static str,
    plan: Rect,
    /// Its center, or its center line.
    center: Rect,
}

/// Of the supports near a beam's end, the nearest that the beam does not already touch.
fn nearest_support(layout: &Layout, end: VertexId, edge: EdgeId) -> Option<Missed> {
    let at = layout[end].at;
    let near = Rect::at(at).grown(NEAR_MISS);
    let own = layout.edges_touching(near.grown(1.0)).filter(|other| layout[*other].member == layout[edge].member);
    let own = own.map(|edge| layout.line(layout.stretch(edge))).reduce(Rect::union)?.grown(MEET);

    let columns = layout.columns_touching(near).filter(|column| !own.overlaps(layout[*column].shaft()));
    let columns =
        columns.map(|id| Missed { noun: "column", plan: layout[id].shaft(), center: Rect::at(layout[id].center) });
    let members = layout.edges_touching(near).filter_map(|other| {
        let center = layout.line(layout.stretch(other));
        let support = layout.support(other).filter(|_| !own.overlaps(center))?;
        Some(Missed { noun: noun(support), plan: layout.support_plan(other), center })
    });
    let missed = columns.chain(members).filter(|missed| missed.plan.distance(at) < NEAR_MISS - 1e-9);
    missed.min_by(|first, second| first.plan.distance(at).total_cmp(&second.plan.distance(at)))
}
