//! The framing plan: what carries the slab, how each panel spans, and how hard each member works.

use std::collections::HashMap;

use super::structure::{column_shape, columns, opening_rect, panel_rect, plan_rect, slab_rects, support_rect};
use super::{Align, Band, Fill, Layer, Point, Rect, Shape, Text, Verdicts, View, dimension_words, point};
use crate::analysis::Scheme;
use crate::design::Members;
use crate::eval::Outcome;
use crate::model::{Axis, Column, ColumnShape, Element, Floor, PanelId, Segment, Side, Spread, Stretch, Support};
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
    let (size, count) = (plan_rect(floor).size(), floor.grid().bay_count());
    let bay = (size.x / f64::from(count.x)).min(size.y / f64::from(count.y)) / view.paper(1.0);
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
    floor.plan.ids().for_each(|panel| plan.edges(panel));
    plan.loads();
    floor.plan.ids().for_each(|panel| plan.name_panel(panel));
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

    /// Each designed beam, and each other segment that has a support.
    fn supports(&self) -> Vec<(Element, Stretch)> {
        let beams = self.members.into_iter().flat_map(|members| &members.analysis.beams);
        let mut supports: Vec<_> = beams.map(|beam| (Element::Beam(beam.stretch), beam.stretch)).collect();
        let is_other = |segment: &Segment| {
            self.floor.support(*segment).is_some_and(|support| support.beam().is_none() || self.members.is_none())
        };
        supports.extend(
            self.floor.grid().segments().filter(is_other).map(|segment| (Element::Wall(segment), segment.stretch())),
        );
        supports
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
            for rect in stretch.segments().filter_map(|segment| support_rect(floor, segment)) {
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
            self.view.reserve(Rect::around(at, point(column.overall())));
        }
    }

    /// A panel between the faces of its supports.
    fn clear(&self, panel: PanelId) -> Rect {
        let mut rect = panel_rect(self.floor, panel);
        if self.floor.plan[panel].projection.is_none() {
            let inset = |side| self.floor.half_width(self.floor.plan.edge(panel, side)).get();
            rect.min = rect.min.moved(inset(Side::West), inset(Side::South));
            rect.max = rect.max.moved(-inset(Side::East), -inset(Side::North));
        }
        rect
    }

    /// Hatches a panel's continuous edges, as the code's tables do. A flat slab's panels have no edges to speak of.
    fn edges(&mut self, panel: PanelId) {
        let Some(members) = self.members.filter(|_| self.floor.plan[panel].projection.is_none()) else { return };
        let (rect, depth) = (self.clear(panel), self.view.paper(HATCH * self.zoom));
        for side in Side::ALL {
            let is_held = self.floor.plan.edge(panel, side).segments().any(|part| self.floor.support(part).is_some());
            if !(is_held && members.settings[panel].edges[side].continuous) {
                continue;
            }
            let (along, inward) = (side.axis().other(), -side.sign() * depth);
            let face = [rect.min, rect.max][side.end()][side.axis()];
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
            let (shape, size) = match load.value {
                Spread::Point(force, at) => {
                    (Shape::Circle(point(at), self.view.paper(0.9), Fill::Ink), units.show(force, Measure::Force))
                }
                Spread::Line(line, ends) => {
                    (Shape::Line(ends.map(point).to_vec()), units.show(line, Measure::LineLoad))
                }
                Spread::Patch(area, [from, to]) => (
                    Shape::rect(Rect::between(point(from), point(to)), Fill::None),
                    units.show(area, Measure::AreaLoad),
                ),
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
        let (name, facts, rect) = (self.floor.plan.name(panel), self.facts(panel), self.clear(panel));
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
            let name = matches!(element, Element::Post(_)).then(|| crate::output::label(floor, element));
            let size = Some(column_words(column, units)).filter(|words| *words != usual);
            let is_needed = name.is_some() || size.is_some() || self.verdicts.band(element) == Some(Band::Fails);
            let parts = size.iter().flat_map(|size| size.split(", ").map(str::to_owned));
            let words = name.into_iter().chain(parts).chain(self.verdicts.words(element));
            let lines: Vec<Text> = words.map(|words| Text::new(words).size(SMALL * self.zoom)).collect();
            let (layer, rect) = (self.layer(element, Layer::COLUMNS), Rect::around(at, point(column.overall())));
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
        let all = || floor.grid().segments().filter_map(|segment| floor.support(segment));
        let usual = [true, false].map(|is_beam| {
            commonest(
                all()
                    .filter(|support| support.beam().is_some() == is_beam)
                    .map(|support| support_words(support, units)),
            )
        });
        for (element, stretch) in self.supports() {
            let mut words: Vec<String> = (stretch.segments().filter_map(|segment| floor.support(segment)))
                .map(|support| support_words(support, units))
                .collect();
            words.dedup();
            let is_usual = usual.iter().flatten().any(|(usual, _)| words == [usual.as_str()]);
            let fails = self.verdicts.band(element) == Some(Band::Fails);
            let verdict = self.verdicts.words(element).filter(|_| fails || !self.is_tight);
            let words: Vec<String> = words.into_iter().filter(|_| !is_usual).chain(verdict).collect();
            let rect = stretch.segments().filter_map(|segment| support_rect(floor, segment)).reduce(Rect::union);
            let Some(rect) = rect.filter(|_| !words.is_empty()) else { continue };
            let (along, across) = (stretch.along, stretch.along.other());
            let lines = [Text::new(words.join(", ")).size(SMALL * self.zoom).along(along)];
            let off = |gap: f64| rect.size()[across] / 2.0 + self.view.paper(gap + lines[0].size / 2.0);
            let offs = [off(0.5), off(0.5 + HATCH * self.zoom)].map(|off| along.pick([off, -off], [-off, off]));
            let slid = [0.0, 0.2, -0.2].map(|share| rect.center().shifted(along, share * rect.size()[along]));
            let places =
                slid.into_iter().flat_map(|at| offs.into_iter().flatten().map(move |off| at.shifted(across, off)));
            let layer = self.layer(element, Layer::BEAMS);
            if self.view.label(layer, &lines, places).is_none() && (fails || !is_usual) {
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
        let (floor, plan) = (self.floor, &self.floor.plan);
        for bay in floor.grid().whole().bays().filter(|bay| plan.panel_at(*bay).is_none() && !plan.is_outside(*bay)) {
            let mut rect = opening_rect(floor, bay);
            rect.min.y += 0.7 * rect.size().y;
            self.view.label_within(Layer::OPENINGS, &[Text::new("OPEN").size(SMALL * self.zoom)], rect);
        }
        let words = |length: crate::units::Length| dimension_words(length.get(), floor.units);
        for (hole, rect) in floor.holes.iter().zip(super::structure::hole_rects(floor)) {
            self.view.callout(Layer::NOTES, &[Text::new(&hole.name).size(SMALL)], rect);
            let (size, at) = (hole.size, hole.at);
            self.notes.push(format!(
                "Opening {} is {} x {}, centered at {}.",
                hole.name,
                words(size.x),
                words(size.y),
                self.place(at)
            ));
        }
        for post in &floor.posts {
            self.notes.push(format!("Column {} stands at {}.", post.name, self.place(post.at)));
        }
        for (panel, tip) in plan.ids().filter_map(|panel| Some((panel, plan[panel].projection?))) {
            self.notes.push(format!(
                "Cantilever {} projects {} from its support's face.",
                plan.name(panel),
                words(tip.length)
            ));
        }
    }

    /// A design frame has no shape of its own to turn red.
    fn name_failing_spans(&mut self) {
        let spans = self.members.into_iter().flat_map(|members| &members.analysis.spans).map(|span| span.stretch);
        let failing = spans.filter(|span| self.verdicts.band(Element::Span(*span)) == Some(Band::Fails));
        let names: Vec<String> = failing.map(|span| self.floor.grid().stretch_name(span)).collect();
        self.notes
            .extend((!names.is_empty()).then(|| format!("These spans of the frames FAIL: {}.", names.join(", "))));
    }

    fn place(&self, at: crate::model::Xy<crate::units::Length>) -> String {
        let [x, y] = [at.x, at.y].map(|length| dimension_words(length.get().abs(), self.floor.units));
        let ways = [(at.x, "east", "west"), (at.y, "north", "south")]
            .map(|(at, on, back)| if at.get() < 0.0 { back } else { on });
        format!("{x} {} and {y} {} of {}", ways[0], ways[1], self.floor.grid().node_name(Default::default()))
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
