//! The framing plan: what carries the slab, how each panel spans, and how hard each member works.

use std::collections::HashMap;

use super::structure::{column_shape, columns, mean_bay, opening_rects, plan_rect, slab_rects, support_rect};
use super::{Align, Band, Fill, Layer, Point, Rect, Shape, Text, Verdicts, View, dimension_words, metres};
use crate::analysis::Scheme;
use crate::design::Members;
use crate::eval::Outcome;
use crate::geometry::Region;
use crate::model::{
    Axis, Column, ColumnId, ColumnShape, Element, Floor, HoleKind, PanelId, Side, Spread, Stretch, Support,
};
use crate::units::{Measure, System};

/// How far the hatching of a continuous edge reaches into its panel, in millimetres on paper.
const HATCH: f64 = 1.3;
const SMALL: f64 = 2.4;

struct Framing<'a> {
    view: View,
    floor: &'a Floor,
    /// None for a floor that could not be designed, of which only the layout is drawn.
    members: Option<&'a Members>,
    verdicts: Verdicts,
    notes: Vec<String>,
    /// How much larger than the least the lettering is, where the bays have room.
    zoom: f64,
    /// Whether the bays are so small on paper that a beam's utilization would read as its panel's.
    is_tight: bool,
}

/// The plan of a floor that has a model, whether or not it could be designed.
pub fn framing(outcome: &Outcome, scale: f64) -> Option<View> {
    let floor = outcome.model.as_ref()?;
    let members = outcome.design.as_ref().and_then(|design| design.members.as_deref());
    let view = View::new("Framing plan", scale);
    let bay = mean_bay(floor) / view.paper(1.0);
    let zoom = (bay / 55.0).clamp(1.0, 1.35);
    let mut plan = Framing {
        view,
        floor,
        members,
        verdicts: Verdicts::of(outcome),
        notes: Vec::new(),
        zoom,
        is_tight: bay < 24.0,
    };
    plan.concrete();
    floor.layout.ids().for_each(|panel| plan.edges(panel));
    plan.loads();
    floor.layout.ids().for_each(|panel| plan.name_panel(panel));
    plan.name_columns();
    plan.name_supports();
    plan.name_openings();
    plan.name_failing_spans();
    plan.key();
    Some(plan.view)
}

/// The words that most members have.
fn commonest(words: impl Iterator<Item = String>) -> Option<(String, &'static str)> {
    let mut counts: HashMap<String, usize> = HashMap::new();
    words.for_each(|words| *counts.entry(words).or_default() += 1);
    let others = if counts.len() > 1 { " unless noted" } else { "" };
    counts.into_iter().map(|(words, count)| (count, words)).max().map(|(_, words)| (words, others))
}

fn column_words(column: &Column, units: System) -> String {
    let shaft = match column.shape {
        ColumnShape::Rectangular(size) => units.section(size.x, size.y),
        ColumnShape::Round(diameter) => format!("Ø{}", units.size(diameter)),
    };
    let words = |length: crate::units::Length| dimension_words(length.get(), units);
    let drop = column
        .drop
        .map(|drop| format!(", drop {} x {} x {}", words(drop.size.x), words(drop.size.y), words(drop.depth)));
    let capital = column.capital.map(|capital| format!(", capital Ø{}", words(capital)));
    shaft + &drop.unwrap_or_default() + &capital.unwrap_or_default()
}

fn support_words(support: &Support, units: System) -> String {
    match support {
        Support::Beam(beam) => units.section(beam.width, beam.depth),
        Support::Wall { thickness, .. } => format!("{} wall", units.size(*thickness)),
        Support::Line => "support".to_owned(),
    }
}

impl Framing<'_> {
    fn tint(&self, element: Element, otherwise: Fill) -> Fill {
        self.verdicts.band(element).map_or(otherwise, Fill::Use)
    }

    fn layer(&self, element: Element, otherwise: Layer) -> Layer {
        if self.verdicts.band(element) == Some(Band::Fails) { Layer::FAILURES } else { otherwise }
    }

    /// Each span of beam and each length of wall.
    fn supports(&self) -> Vec<(Element, Stretch)> {
        let layout = &self.floor.layout;
        let beams: Vec<Stretch> = match self.members {
            Some(members) => members.analysis.beams.iter().map(|beam| beam.stretch).collect(),
            None => layout.framing.runs.iter().flat_map(|run| run.spans(layout)).collect(),
        };
        let walls = layout.framing.walls.iter().map(|wall| (Element::Wall(*wall), *wall));
        beams.into_iter().map(|beam| (Element::Beam(beam), beam)).chain(walls).collect()
    }

    fn concrete(&mut self) {
        let floor = self.floor;
        for (panel, rect) in slab_rects(floor) {
            let element = Element::Panel(panel);
            let tint = Shape::Tint(rect.corners().to_vec(), self.tint(element, Fill::Paper));
            self.view.add_for(Some(element), Layer::SLAB, tint);
        }
        for hole in super::structure::hole_rects(floor) {
            self.view.add(Layer::SLAB, Shape::Tint(hole.corners().to_vec(), Fill::Paper));
        }
        for (element, stretch) in self.supports() {
            let layer = if matches!(element, Element::Beam(_)) { Layer::BEAMS } else { Layer::WALLS };
            for rect in stretch.edges().filter_map(|edge| support_rect(floor, edge)) {
                let tint = Shape::Tint(rect.corners().to_vec(), self.tint(element, Fill::Concrete));
                self.view.add_for(Some(element), layer, tint);
                self.view.reserve(rect);
            }
        }
        self.view.grid(floor, plan_rect(floor));
        self.view.support_lines(floor, Layer::BEAMS, |support| support.beam().is_some());
        self.view.support_lines(floor, Layer::WALLS, |support| support.beam().is_none());
        self.view.heads(floor, Layer::DROPS);
        for [from, to] in self.view.slab_edges(floor) {
            self.view.reserve(Rect::between(from, to));
        }
        for (element, at, column) in columns(floor) {
            self.view.add_for(Some(element), self.layer(element, Layer::COLUMNS), column_shape(at, column, Fill::Ink));
            self.view.reserve(Rect::around(at, metres(column.overall())));
        }
    }

    /// A panel, or its largest rectangle, between the faces of its supports.
    fn clear(&self, panel: PanelId) -> Rect {
        let layout = &self.floor.layout;
        if layout[panel].projection.is_some() {
            return self.floor.extent(panel);
        }
        let part = layout.largest_part(panel);
        Side::ALL.into_iter().fold(part, |rect, side| {
            let inset = layout.half_width_of(layout.edges_of_part(panel, part, side)).get();
            rect.with_side(side, rect.side(side) - inset * side.sign())
        })
    }

    /// Hatches a panel's continuous edges, as the code's tables do. A flat slab's panels have no edges to speak of.
    fn edges(&mut self, panel: PanelId) {
        let Some(members) = self
            .members
            .filter(|_| !self.floor.layout[panel].is_cantilever() && self.floor.layout[panel].is_rectangle())
        else {
            return;
        };
        let (rect, depth) = (self.clear(panel), self.view.paper(HATCH * self.zoom));
        for side in Side::ALL {
            let is_held =
                self.floor.layout.side(panel, side).edges().any(|part| self.floor.layout.support(part).is_some());
            if !(is_held && members.settings[panel].edges[side].continuous) {
                continue;
            }
            let (along, inward) = (side.axis().other(), -side.sign() * depth);
            let face = rect.side(side);
            let half = (0.3 * rect.size()[along] / depth).clamp(1.0, 20.0) as i32;
            let at = |tick: i32| Point::oriented(along, rect.center()[along] + f64::from(tick) * depth, face);
            for tick in -half..half {
                let start = at(tick + side.end() as i32);
                self.view.line(Layer::EDGES, [start, start.moved(inward, inward)]);
            }
            self.view.reserve(Rect::between(at(-half), at(half).shifted(side.axis(), inward)));
        }
    }

    fn loads(&mut self) {
        for load in &self.floor.placed_loads {
            let units = self.floor.units;
            let (shape, size) = match &load.value {
                &Spread::Point(force, at) => {
                    (Shape::Circle(metres(at), self.view.paper(0.9), Fill::Ink), units.show(force, Measure::Force))
                }
                &Spread::Line(line, ends) => {
                    (Shape::Line(ends.map(metres).to_vec()), units.show(line, Measure::LineLoad))
                }
                Spread::Patch(area, parts) => {
                    let rings = Region::of_rects(parts.iter().copied());
                    let ring = rings.rings().first().filter(|_| parts.len() > 1).map(|ring| ring.corners.clone());
                    let corners = ring.unwrap_or_else(|| load.value.bounds().corners().to_vec());
                    (Shape::Polygon(corners, Fill::None), units.show(*area, Measure::AreaLoad))
                }
            };
            let middle = shape.bounds(0.0).unwrap_or_default().center();
            self.view.add(Layer::LOADS, shape);
            let (text, mark) = (Text::new(format!("{} {size}", load.kind.word())), Rect::between(middle, middle));
            self.view.callout(Layer::LOADS, &[text.size(SMALL)], mark.grown(self.view.paper(0.5)));
        }
    }

    /// A panel's thickness, how it spans, and its utilization.
    fn facts(&self, panel: PanelId) -> Vec<String> {
        let Some(members) = self.members else { return Vec::new() };
        let (actions, slab, units) = (&members.analysis.panels[panel], &self.floor.slabs[panel], self.floor.units);
        let ribs = slab.ribs.map_or("", |ribs| if ribs.both_ways { " waffle" } else { " joists" });
        let step = (!slab.step.is_zero()).then(|| format!("sunk {}", units.size(slab.step)));
        let scheme = match (actions.case, actions.scheme) {
            (Some(case), _) => format!("case {}", case.get()),
            (_, Scheme::OneWay(axis)) => format!("one-way {}", axis.pick("E-W", "N-S")),
            (_, Scheme::Cantilever(_)) => "cantilever".to_owned(),
            _ => actions.method.to_uppercase(),
        };
        let thickness = format!("h {}{ribs}", units.size(members.settings[panel].thickness));
        [thickness].into_iter().chain(step).chain([scheme]).chain(self.verdicts.words(Element::Panel(panel))).collect()
    }

    /// As much as there is room for: a stack, one line either way, or the name alone with the rest in the notes.
    fn name_panel(&mut self, panel: PanelId) {
        let (name, facts, rect) = (self.floor.layout.panel_name(panel), self.facts(panel), self.clear(panel));
        let stack = |size: f64| {
            let facts = facts.iter().map(|fact| Text::new(fact).size(size));
            [Text::new(&name).size(1.3 * size).bold()].into_iter().chain(facts).collect::<Vec<_>>()
        };
        let row = |along: Axis, size: f64| {
            vec![Text::new(&name).size(size).bold().along(along), Text::new(facts.join(", ")).size(size).along(along)]
        };
        let sentence = format!("{name}: {}", facts.join(", "));
        let line = |along: Axis| vec![Text::new(&sentence).size(SMALL).along(along)];
        let (layer, room) = (self.layer(Element::Panel(panel), Layer::PANELS), rect.grown(-self.view.paper(0.4)));
        let whole = [stack(Text::SIZE * self.zoom), stack(SMALL), row(Axis::X, SMALL), row(Axis::Y, SMALL), stack(2.0)];
        let mut tries = whole.into_iter().chain(Axis::BOTH.map(line));
        if tries.any(|lines| self.view.label_within(layer, &lines, room).is_some()) {
            return;
        }
        let short = [Text::new(&name).size(SMALL).bold()];
        if self.view.label_within(layer, &short, room).is_none() {
            self.view.callout(layer, &short, Rect::between(rect.center(), rect.center()));
        }
        self.notes.extend((!facts.is_empty()).then(|| sentence + "."));
    }

    fn name_columns(&mut self) {
        let (floor, units) = (self.floor, self.floor.units);
        let Some((usual, others)) = commonest(columns(floor).map(|(.., column)| column_words(column, units))) else {
            return;
        };
        for (element, at, column) in columns(floor) {
            let Element::Column(id) = element else { continue };
            let label = &floor.layout[id].label;
            let name = label
                .mark
                .as_deref()
                .map(str::to_owned)
                .or_else(|| label.name.as_ref().map(|_| crate::output::label(floor, element)));
            let size = Some(column_words(column, units)).filter(|words| *words != usual);
            let is_needed = name.is_some() || size.is_some() || self.verdicts.band(element) == Some(Band::Fails);
            let parts = size.iter().flat_map(|size| size.split(", ").map(str::to_owned));
            let words = name.into_iter().chain(parts).chain(self.verdicts.words(element));
            let lines: Vec<Text> = words.map(|words| Text::new(words).size(SMALL * self.zoom)).collect();
            let (layer, rect) = (self.layer(element, Layer::COLUMNS), Rect::around(at, metres(column.overall())));
            if is_needed {
                self.view.callout(layer, &lines, rect);
            } else if !lines.is_empty() {
                let places = [0.5, 1.5, 3.0, 5.0, 7.0].map(|gap| self.view.beside(&lines, rect, gap));
                self.view.label(layer, &lines, places.into_iter().flatten());
            }
        }
        self.notes.push(format!("Columns are {usual}{others}."));
    }

    fn name_supports(&mut self) {
        let (floor, units) = (self.floor, self.floor.units);
        let all = || floor.layout.edge_ids().filter_map(|edge| floor.layout.support(edge));
        let usual = [true, false].map(|is_beam| {
            commonest(
                all()
                    .filter(|support| support.beam().is_some() == is_beam)
                    .map(|support| support_words(support, units)),
            )
        });
        for (element, stretch) in self.supports() {
            let open = || stretch.edges().filter(|edge| stretch.count == 1 || !floor.layout.is_in_column(*edge));
            let label = open().find_map(|edge| Some(&floor.layout.member(edge)?.label));
            let mark = label.and_then(|label| label.mark.as_deref().or(label.name.as_deref())).map(str::to_owned);
            let mut words: Vec<String> = open()
                .filter_map(|edge| floor.layout.support(edge))
                .map(|support| support_words(support, units))
                .collect();
            words.dedup();
            let is_usual = usual.iter().flatten().any(|(usual, _)| words == [usual.as_str()]);
            let fails = self.verdicts.band(element) == Some(Band::Fails);
            let verdict = self.verdicts.words(element).filter(|_| fails || !self.is_tight);
            let is_needed = fails || !is_usual || mark.is_some();
            let words: Vec<String> =
                mark.into_iter().chain(words.into_iter().filter(|_| !is_usual)).chain(verdict).collect();
            let rect = stretch.edges().filter_map(|edge| support_rect(floor, edge)).reduce(Rect::union);
            let Some(rect) = rect.filter(|_| !words.is_empty()) else { continue };
            let (along, across) = (stretch.along, stretch.along.other());
            let lines = [Text::new(words.join(", ")).size(SMALL * self.zoom).along(along)];
            let off = |gap: f64| rect.size()[across] / 2.0 + self.view.paper(gap + lines[0].size / 2.0);
            let offs = [off(0.5), off(0.5 + HATCH * self.zoom)].map(|off| along.pick([off, -off], [-off, off]));
            let slid = [0.0, 0.2, -0.2].map(|share| rect.center().shifted(along, share * rect.size()[along]));
            let places =
                slid.into_iter().flat_map(|at| offs.into_iter().flatten().map(move |off| at.shifted(across, off)));
            let layer = self.layer(element, Layer::BEAMS);
            if self.view.label(layer, &lines, places).is_none() && is_needed {
                self.view.callout(layer, &lines, Rect::between(rect.center(), rect.center()));
            }
        }
        let [beams, walls] = usual;
        self.notes.extend(beams.map(|(size, others)| format!("Beams are {size}{others}.")));
        self.notes.extend(walls.map(|(words, others)| match words.strip_suffix(" wall") {
            Some(thickness) => format!("Walls are {thickness} thick{others}."),
            None => format!("Line supports have no width{others}."),
        }));
    }

    fn name_openings(&mut self) {
        let floor = self.floor;
        let layout = &floor.layout;
        for mut rect in opening_rects(floor) {
            rect.y[0] += 0.7 * rect.size().y;
            self.view.label_within(Layer::OPENINGS, &[Text::new("OPEN").size(SMALL * self.zoom)], rect);
        }
        let words = |length: f64| dimension_words(length, floor.units);
        for hole in &layout.holes {
            let name = hole.mark.as_deref().or(hole.is_named.then_some(&hole.name));
            if let Some(name) = name {
                self.view.callout(Layer::NOTES, &[Text::new(name).size(SMALL)], hole.rect);
            }
            let noun = if hole.is_sleeve() { "Sleeve" } else { "Opening" };
            let subject = name.map_or(format!("One {}", noun.to_lowercase()), |name| format!("{noun} {name}"));
            let size = hole.rect.size();
            let size = match hole.kind {
                HoleKind::Sleeve { is_round: true } => format!("{} in diameter", words(size.x)),
                _ => format!("{} x {}", words(size.x), words(size.y)),
            };
            self.notes.push(format!("{subject} is {size}, centered at {}.", self.place(hole.rect.center())));
        }
        for (id, column) in layout.columns.iter().enumerate() {
            let is_off_grid =
                layout.grid().zip(column.node).is_none_or(|(grid, node)| metres(grid.point(node)) != column.center);
            if let Some(label) = layout.column_label(ColumnId(id as u32)).filter(|_| is_off_grid) {
                self.notes.push(format!("Column {label} stands at {}.", self.place(column.center)));
            }
        }
        for panel in layout.ids() {
            let Some(length) = layout[panel].projection.map(|tip| tip.length).or(layout[panel].wraps) else { continue };
            let name = layout.panel_name(panel);
            self.notes.push(format!("Cantilever {name} projects {} from its support's face.", words(length.get())));
        }
    }

    /// A design frame has no shape of its own to turn red.
    fn name_failing_spans(&mut self) {
        let spans = self.members.into_iter().flat_map(|members| &members.analysis.spans).map(|span| span.stretch);
        let failing = spans.filter(|span| self.verdicts.band(Element::Span(*span)) == Some(Band::Fails));
        let names: Vec<String> = failing.map(|span| self.floor.stretch_words(span)).collect();
        self.notes
            .extend((!names.is_empty()).then(|| format!("These spans of the frames FAIL: {}.", names.join(", "))));
    }

    fn place(&self, at: Point) -> String {
        let [x, y] = [at.x, at.y].map(|length| dimension_words(length.abs(), self.floor.units));
        let ways =
            [(at.x, "east", "west"), (at.y, "north", "south")].map(|(at, on, back)| if at < 0.0 { back } else { on });
        let origin =
            self.floor.layout.grid().map_or("the origin".to_owned(), |grid| grid.node_name(Default::default()));
        format!("{x} {} and {y} {} of {origin}", ways[0], ways[1])
    }

    fn key(&mut self) {
        let unit = self.view.paper(1.0);
        let mut said = Vec::new();
        if self.members.is_some() {
            let mut at = self.view.below(6.0);
            let mut write = |view: &mut View, words: &str, fill: Option<Fill>| {
                if let Some(fill) = fill {
                    let swatch = Rect::around(at.moved(2.5 * unit, 0.0), Point::new(5.0 * unit, 3.0 * unit));
                    view.add(Layer::KEY, Shape::rect(swatch, fill));
                    at.x += 6.0 * unit;
                }
                let text = Text::new(words).align(Align::Start);
                let step = (text.width() + 2.5) * unit;
                view.text(Layer::KEY, at, text);
                at.x += step;
            };
            write(&mut self.view, "Utilization:", None);
            Band::ALL.into_iter().for_each(|band| write(&mut self.view, band.words(), Some(Fill::Use(band))));
            said.push("U is the greatest demand over capacity, and h the slab's thickness.".to_owned());
        }
        if self.view.items.iter().any(|item| item.layer == Layer::EDGES) {
            said.push("Hatched edges are continuous.".to_owned());
        }
        said.extend((self.floor.units == System::Si).then(|| "Dimensions are in mm.".to_owned()));
        self.view.notes(&[said.join(" "), self.notes.join(" ")]);
    }
}
