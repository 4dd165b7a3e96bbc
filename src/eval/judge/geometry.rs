//! Checks that the parts of a floor fit together, which the design takes for granted.

use std::collections::HashSet;

use crate::diagnostic::{Diagnostic, Kind, Span};
use crate::eval::build::Input;
use crate::geometry::{MEET, SAME_PLACE};
use crate::model::{
    Axis, Beam, Blame, Column, ColumnId, DepthRule, EdgeId, Element, Floor, GivenBars, Grid, PanelId, Place, Segment,
    SlabShape,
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
    let layout = &floor.layout;
    for panel in layout.ids() {
        fit.section(panel);
    }
    for panel in layout.bay_ids() {
        fit.clear_spans(panel);
    }
    for edge in layout.edge_ids() {
        layout.beam(edge).into_iter().for_each(|beam| fit.beam(edge, beam));
    }
    if let Some(grid) = layout.grid() {
        grid.segments().for_each(|segment| fit.between_columns(grid, segment));
    }
    for id in layout.column_ids() {
        fit.column(Element::Column(id), &layout[id].column);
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
        self.refuse_at(self.input.origins.span(&self.floor.layout, blame).0, help, message);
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
        let layout = &floor.layout;
        for axis in Axis::BOTH {
            let span = layout[panel].size[axis];
            let sides = axis.sides().map(|side| layout.side(panel, side));
            let faces = sides.map(|side| layout.outer_face(side));
            if !LEAST_CLEAR.exceeds(span - faces[0] - faces[1]) {
                continue;
            }
            let edge = sides[usize::from(faces[1] > faces[0])].first;
            let column = layout[layout[edge].from].column.or(layout[layout[edge].to].column);
            let blame = match layout.support(edge) {
                Some(support) => {
                    Blame::Property(layout.part_on(edge), if support.beam().is_some() { "size" } else { "thickness" })
                }
                None => column
                    .map_or(Blame::Element(Element::Panel(panel)), |it| Blame::Property(Element::Column(it), "size")),
            };
            let help = match layout.is_drawn {
                true => "move its supports apart, or make the gap between them an `opening`",
                false => "check the supports' sizes and the grid, whose widths are center to center",
            };
            self.refuse(blame, help, || {
                let center = crate::model::coordinates(layout[panel].bounds.center(), floor.units);
                let place = if layout.is_drawn { format!(", at ({center}),") } else { String::new() };
                format!(
                    "the supports of panel {}{place} leave no clear span in its {} along {}",
                    layout.panel_name(panel),
                    floor.units.span(span),
                    axis.name()
                )
            });
        }
    }

    fn beam(&mut self, edge: EdgeId, beam: &Beam) {
        let floor = self.floor;
        let element = floor.layout.part_on(edge);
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
        let slabs = floor.layout.beside(edge).into_iter().flatten().filter_map(|panel| floor.slabs[panel].thickness);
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
    fn between_columns(&mut self, grid: &Grid, segment: Segment) {
        let floor = self.floor;
        let layout = &floor.layout;
        let axis = segment.along;
        let ends = [segment.from, segment.to()].map(|node| layout.column_on(node));
        let length = grid.width(axis, segment.from[axis]);
        let Some(first) = ends[0].or(ends[1]) else { return };
        // Where the grid only helps to place things, a line of it may well pass through a column.
        if layout.has_outline && layout.edges_on(segment).next().is_none() {
            return;
        }
        let head = || {
            let mut beside = segment.bays().into_iter().flat_map(|bay| layout.panels_in(bay));
            beside.find_map(|panel| Some((*panel, floor.slabs[*panel].ribs?.head?)))
        };
        let reach = |width: &dyn Fn(&Column) -> Option<Length>| {
            ends.into_iter().filter_map(|id: Option<ColumnId>| width(&layout[id?].column)).sum::<Length>() / 2.0
        };
        let (element, name) = match () {
            _ if LEAST_CLEAR.exceeds(length - reach(&|column| Some(column.overall()[axis]))) => {
                (Element::Column(first), "size")
            }
            _ if LEAST_CLEAR.exceeds(length - reach(&|column| column.capital.or(Some(column.overall()[axis])))) => {
                (Element::Column(first), "capital")
            }
            _ if reach(&|column| Some(column.drop?.size[axis])).exceeds(length) => (Element::Column(first), "drop"),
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
                    grid.line_name(segment.line())
                )
            },
        );
    }

    /// Checks that a cantilever into an opening stops short of the slab beyond and of other cantilevers.
    fn cantilevers(&mut self) {
        let floor = self.floor;
        let layout = &floor.layout;
        for panel in layout.bay_count..layout.panels.len() {
            let near = layout.panels_touching(floor.extent(panel).grown(-SAME_PLACE.max(if layout.is_drawn {
                MEET
            } else {
                0.0
            })));
            if let Some(obstacle) = near.into_iter().find(|other| *other < panel) {
                self.refuse(Blame::Property(Element::Panel(panel), "length"), "shorten it to fit the opening", || {
                    format!(
                        "cantilever {} runs into {}",
                        layout.panel_name(panel),
                        floor.describe(Element::Panel(obstacle))
                    )
                });
            }
        }
    }

    fn placed_things(&mut self) {
        let layout = &self.floor.layout;
        let has_any = layout.is_drawn
            || layout.columns.iter().any(|column| column.is_placed)
            || !layout.holes.is_empty()
            || !self.floor.placed_loads.is_empty();
        // What seems off the slab may lie on a cantilever whose statement has a mistake.
        if has_any && self.input.is_sound {
            let slab = SlabShape::of(self.floor);
            self.placed_columns(&slab);
            self.holes(&slab);
            self.placed_loads(&slab);
        }
    }
}
