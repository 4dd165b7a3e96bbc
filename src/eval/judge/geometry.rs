//! Checks that the parts of a floor fit together, which the design takes for granted.

use std::collections::{HashMap, HashSet};

use crate::diagnostic::{Diagnostic, Kind, Span};
use crate::eval::build::Input;
use crate::model::{
    Axis, Beam, Blame, Column, DepthRule, Element, Floor, GivenBars, Node, PanelId, Place, Segment, Xy,
};
use crate::units::{Length, millimetres};

/// Less than this between supports is no span.
const LEAST_CLEAR: Length = millimetres(100.0);

/// Gathers misfits, one for each cause and piece of text.
pub(super) struct Fit<'a> {
    pub floor: &'a Floor,
    pub input: &'a Input,
    seen: HashSet<(Span, &'static str)>,
    errors: Vec<Diagnostic>,
}

pub fn check(floor: &Floor, input: &Input) -> Vec<Diagnostic> {
    let mut fit = Fit { floor, input, seen: HashSet::new(), errors: Vec::new() };
    for panel in floor.plan.ids() {
        fit.section(panel);
    }
    for panel in floor.plan.bay_ids() {
        fit.clear_spans(panel);
    }
    for segment in floor.grid().segments() {
        floor.beam(segment).into_iter().for_each(|beam| fit.beam(segment, beam));
        fit.between_columns(segment);
    }
    for (node, column) in floor.grid().nodes().filter_map(|node| Some((node, floor.column(node)?))) {
        fit.column(Element::Column(node), column);
    }
    floor.bars.iter().for_each(|(place, bars)| fit.given_bars(*place, *bars));
    fit.cantilevers();
    fit.placed_things();
    fit.errors
}

impl Fit<'_> {
    pub fn refuse_at(&mut self, span: Span, help: &'static str, message: impl FnOnce() -> String) {
        if self.seen.insert((span, help)) {
            self.errors.push(Diagnostic::error(Kind::Value, span, message()).help(help));
        }
    }

    pub fn refuse(&mut self, blame: Blame, help: &'static str, message: impl FnOnce() -> String) {
        self.refuse_at(self.input.origins.span(blame).0, help, message);
    }

    fn section(&mut self, panel: PanelId) {
        let (floor, element) = (self.floor, Element::Panel(panel));
        let (slab, units) = (&floor.slabs[panel], floor.units);
        let Some(thickness) = slab.thickness else { return };
        let needed = slab.cover + 2.0 * slab.bar.diameter();
        if !thickness.exceeds(needed) {
            self.refuse(
                Blame::Property(element, "thickness"),
                "thicken the slab, or use less cover or a smaller bar",
                || {
                    format!(
                        "{} of slab cannot hold its cover and two layers of {} bars, which take {}",
                        units.size(thickness),
                        slab.bar,
                        units.size(needed)
                    )
                },
            );
        }
        if let DepthRule::Given(depth) = slab.d
            && !thickness.exceeds(depth)
        {
            self.refuse(
                Blame::Property(element, "d"),
                "`d` runs from the compressed face to the center of the bars",
                || format!("`d` is {}, in a slab {} thick", units.size(depth), units.size(thickness)),
            );
        }
        if slab.ribs.is_some_and(|ribs| !thickness.exceeds(ribs.topping)) {
            self.refuse(
                Blame::Property(element, "topping"),
                "with ribs, the slab's `thickness` is the overall depth",
                || format!("the topping leaves no depth for ribs in a slab {} thick", units.size(thickness)),
            );
        }
    }

    fn given_bars(&mut self, place: Place, bars: GivenBars) {
        let Place::Panel(panel, _) = place else { return };
        let (slab, units) = (&self.floor.slabs[panel], self.floor.units);
        let needed = slab.cover + slab.bar.diameter() + bars.bar().diameter();
        if let Some(thickness) = slab.thickness.filter(|thickness| !thickness.exceeds(needed) && bars.bar() != slab.bar)
        {
            self.refuse(Blame::Bars(place), "use a smaller bar, or thicken the slab", || {
                format!(
                    "{} bars do not fit with the cover and the other layer in {} of slab",
                    bars.bar(),
                    units.size(thickness)
                )
            });
        }
    }

    fn clear_spans(&mut self, panel: PanelId) {
        let floor = self.floor;
        for axis in Axis::BOTH {
            let span = floor.grid().size(floor.plan[panel].block)[axis];
            let edges = axis.sides().map(|side| floor.plan.edge(panel, side));
            let faces = edges.map(|edge| floor.outer_face(edge));
            if LEAST_CLEAR.exceeds(span - faces[0] - faces[1]) {
                let segment = edges[usize::from(faces[1] > faces[0])].first();
                let blame = match floor.support(segment) {
                    Some(support) if support.beam().is_some() => {
                        Blame::Property(Element::Beam(segment.stretch()), "size")
                    }
                    Some(_) => Blame::Property(Element::Wall(segment), "thickness"),
                    None => Blame::Property(Element::Column(segment.from), "size"),
                };
                self.refuse(blame, "check the supports' sizes and the grid, whose widths are center to center", || {
                    format!(
                        "the supports of panel {} leave no clear span in its {} along {}",
                        floor.plan.name(panel),
                        floor.units.span(span),
                        axis.name()
                    )
                });
            }
        }
    }

    fn beam(&mut self, segment: Segment, beam: &Beam) {
        let (floor, element) = (self.floor, Element::Beam(segment.stretch()));
        let needed = 2.0 * (beam.cover + beam.stirrup.diameter()) + beam.bar.diameter();
        if needed.exceeds(beam.width.or_lesser(beam.depth)) {
            self.refuse(Blame::Property(element, "size"), "enlarge the beam, or give it less `cover`", || {
                format!(
                    "{} cannot hold its cover, stirrups and a bar, which take {}",
                    floor.describe(element),
                    floor.units.size(needed)
                )
            });
        }
        let slabs = floor.plan.beside(segment).into_iter().flatten().filter_map(|panel| floor.slabs[panel].thickness);
        if let Some(thickness) = slabs.reduce(Length::or_greater).filter(|thickness| thickness.exceeds(beam.depth)) {
            self.refuse(
                Blame::Property(element, "size"),
                "a beam's size is its width by its overall depth, the slab included",
                || {
                    format!(
                        "{} is shallower than the {} slab that it carries",
                        floor.describe(element),
                        floor.units.size(thickness)
                    )
                },
            );
        }
    }

    fn column(&mut self, element: Element, column: &Column) {
        let (floor, shaft) = (self.floor, column.overall());
        if column.capital.is_some_and(|capital| !capital.exceeds(shaft.x.or_greater(shaft.y))) {
            self.refuse(
                Blame::Property(element, "capital"),
                "`capital` is the diameter where it meets the slab",
                || format!("the capital of {} is no wider than the column", floor.describe(element)),
            );
        }
        let under = |axis: Axis| shaft[axis].or_greater(column.capital.unwrap_or_default());
        if column.drop.is_some_and(|drop| Axis::BOTH.into_iter().any(|axis| !drop.size[axis].exceeds(under(axis)))) {
            self.refuse(Blame::Property(element, "drop"), "`drop` is the whole plan size, x by y", || {
                format!("the drop of {} is no wider than the column or capital under it", floor.describe(element))
            });
        }
        if !column.height.exceeds(column.capital_depth() + column.drop.map_or(Length::ZERO, |drop| drop.depth)) {
            self.refuse(
                Blame::Property(element, "height"),
                "a capital flares at 45°, and `height` is floor to floor",
                || format!("the drop and capital of {} take its whole height", floor.describe(element)),
            );
        }
    }

    /// Checks that the columns at the ends of a segment, and what flares from them, leave room between.
    fn between_columns(&mut self, segment: Segment) {
        let (floor, axis) = (self.floor, segment.along);
        let ends = [segment.from, segment.to()];
        let length = floor.grid().length(segment.stretch());
        let Some(node) = ends.into_iter().find(|node| floor.column(*node).is_some()) else { return };
        let head = || {
            floor
                .plan
                .beside(segment)
                .into_iter()
                .flatten()
                .find_map(|panel| Some((panel, floor.slabs[panel].ribs?.head?)))
        };
        let reach = |width: &dyn Fn(&Column) -> Option<Length>| {
            ends.into_iter().filter_map(|node| width(floor.column(node)?)).sum::<Length>() / 2.0
        };
        let (element, name) = match () {
            _ if LEAST_CLEAR.exceeds(length - reach(&|column| Some(column.overall()[axis]))) => {
                (Element::Column(node), "size")
            }
            _ if LEAST_CLEAR.exceeds(length - reach(&|column| column.capital.or(Some(column.overall()[axis])))) => {
                (Element::Column(node), "capital")
            }
            _ if reach(&|column| Some(column.drop?.size[axis])).exceeds(length) => (Element::Column(node), "drop"),
            _ => match head().filter(|(_, head)| reach(&|_| Some(head[axis])).exceeds(length)) {
                Some((panel, _)) => (Element::Panel(panel), "head"),
                None => return,
            },
        };
        self.refuse(
            Blame::Property(element, name),
            "make it smaller, or check the grid, whose widths are center to center",
            || {
                let what = if name == "size" { "column" } else { name };
                format!(
                    "the {what}s leave no span in the {} of {}",
                    floor.units.span(length),
                    floor.grid().stretch_name(segment.stretch())
                )
            },
        );
    }

    /// Checks that a cantilever into an opening stops short of the slab beyond and of other cantilevers.
    fn cantilevers(&mut self) {
        let floor = self.floor;
        let mut entered: HashMap<Node, Vec<PanelId>> = HashMap::new();
        for panel in floor.plan.bay_ids().end..floor.plan.panels.len() {
            let extent = floor.extent(panel);
            let mut obstacle = None;
            for bay in super::placement::bays_under(floor.grid(), extent) {
                let others = entered.entry(bay).or_default();
                let clashes = |other: &PanelId| overlap(extent, floor.extent(*other));
                obstacle = obstacle.or(floor.plan.panel_at(bay)).or(others.iter().copied().find(clashes));
                others.push(panel);
            }
            if let Some(obstacle) = obstacle {
                self.refuse(Blame::Property(Element::Panel(panel), "length"), "shorten it to fit the opening", || {
                    format!(
                        "cantilever {} runs into {}",
                        floor.plan.name(panel),
                        floor.describe(Element::Panel(obstacle))
                    )
                });
            }
        }
    }

    fn placed_things(&mut self) {
        for (place, post) in self.floor.posts.iter().enumerate() {
            self.column(Element::Post(place), &post.column);
        }
        // What seems off the slab may lie on a cantilever whose statement has a mistake.
        if self.input.is_sound {
            self.posts();
            self.holes();
            self.placed_loads();
        }
    }
}

/// Whether two rectangles, each given by its south-west and north-east corners, share more than an edge.
pub(super) fn overlap(first: [Xy<Length>; 2], second: [Xy<Length>; 2]) -> bool {
    Axis::BOTH.into_iter().all(|axis| {
        (first[1][axis].or_lesser(second[1][axis]) - first[0][axis].or_greater(second[0][axis])).get() > 1e-6
    })
}
