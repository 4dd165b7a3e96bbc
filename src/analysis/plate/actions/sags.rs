//! Each panel's uncracked deflection, and the service moments that decide how much cracking adds to it.

use std::f64::consts::SQRT_2;

use super::panels::PanelBands;
use super::reader::{Band, Reader};
use crate::analysis::Hold;
use crate::analysis::plate::members::shape_at;
use crate::analysis::plate::pattern::Arrangement;
use crate::analysis::plate::solution::{ByCase, add_scaled, dot};
use crate::codes::{Combination, LoadKind, Loads};
use crate::geometry::Rect;
use crate::model::{Axis, Element, PanelId, Side, Xy};
use crate::units::{Length, Measure, MomentPerWidth, Quantity};
use crate::working::greatest;

/// A panel under dead load, and under dead plus live load.
#[derive(Clone, Debug)]
pub struct PanelSag {
    pub uncracked: [Length; 2],
    /// The span that limits are measured by.
    pub span: Length,
    /// The middle strip and the column strips, each way.
    pub strips: Xy<[[Service; 2]; 2]>,
}

/// A strip's mean service moments, by their size.
#[derive(Clone, Copy, Debug, Default)]
pub struct Service {
    pub mid: MomentPerWidth,
    pub ends: [MomentPerWidth; 2],
    /// In proportion to the strip's strain energy.
    pub energy: f64,
}

/// A rectangle of a panel that spans between two stiff supports.
struct Chord {
    axis: Axis,
    part: Rect,
    clear: f64,
}

/// Where a panel's deflection is judged.
struct Deepest {
    point: Xy<f64>,
    deflection: ByCase,
    loaded: Arrangement,
    span: Length,
    /// The direction of the span whose ends it is measured from.
    datum: Option<Axis>,
}

/// An overhang of up to this many metres only follows the span behind it.
const SHORT_OVERHANG: f64 = 1.0;

/// The size of an end's service moment. An end that barely hogs is not continuous, and lends the span no stiffness.
pub fn restraining<L, F>(size: f64, mid: f64, measure: Measure) -> Quantity<L, F> {
    if size > 0.2 * mid {
        Quantity::new(size).named("Ma", measure, "Service moment at the support")
    } else {
        Quantity::ZERO
    }
}

impl Reader<'_> {
    pub fn dead(&self) -> Arrangement {
        Arrangement::everywhere(Combination(Loads::of(LoadKind::Dead, 1.0)))
    }

    pub fn deflection_at(&self, point: Xy<f64>) -> Option<ByCase> {
        let (solution, mut deflection) = (self.solution, self.solution.zero());
        let (spot, _) = solution.mesh.cells_at(point).next()?;
        solution.gather(&mut deflection, spot, &shape_at(&solution.mesh, spot, point, Xy::new(0, 0)), 1.0);
        Some(deflection)
    }

    /// The deflection at a point, from the straight line between two places on an axis through it.
    pub fn below_chord(&self, point: Xy<f64>, axis: Axis, ends: [f64; 2]) -> Option<ByCase> {
        let (mut deflection, far) = (self.deflection_at(point)?, (point[axis] - ends[0]) / (ends[1] - ends[0]));
        for (end, share) in ends.into_iter().zip([1.0 - far, far]) {
            add_scaled(&mut deflection, &self.deflection_at(Xy::oriented(axis, end, point[axis.other()]))?, -share);
        }
        Some(deflection)
    }

    /// The mesh lines within a range, and those halfway between them.
    pub fn places(&self, axis: Axis, range: [f64; 2]) -> Vec<f64> {
        let (mesh, intervals) = (&self.solution.mesh, self.solution.mesh.snapped(axis, range));
        let pairs = intervals
            .clone()
            .map(|interval| mesh.range(axis, interval))
            .flat_map(|[from, to]| [from, (from + to) / 2.0]);
        pairs.chain([mesh.lines[axis][intervals.end]]).collect()
    }

    /// The place and arrangement of the greatest of some deflections.
    pub fn deepest<T>(&self, deflections: impl Iterator<Item = (T, ByCase)>) -> Option<(T, ByCase, Arrangement)> {
        let factors = Arrangement::everywhere(self.service).factors(self.solution);
        let worst = |deflection: &ByCase| -> f64 {
            let terms = self.solution.cases.iter().zip(deflection).zip(&factors);
            terms
                .map(|((case, value), factor)| {
                    factor * if case.kind == LoadKind::Dead { *value } else { value.max(0.0) }
                })
                .sum()
        };
        let (_, (place, deflection)) = greatest(deflections.map(|item| (worst(&item.1), item)), |item| item.0)?;
        let (_, arrangement) = self.service_patterns().worst(&deflection, 1.0)?;
        Some((place, deflection, arrangement))
    }

    /// A downward deflection as a step of the working.
    pub fn uncracked(&self, deflection: &[f64], arrangement: Arrangement) -> Length {
        let value = Length::new(dot(&arrangement.factors(self.solution), deflection).max(0.0));
        self.under(value.named("δg", Measure::Size, "Uncracked deflection, by finite elements"), arrangement)
    }

    /// A panel between walls or stiff beams is measured from them, and any other from the level of the supports.
    pub fn panel_sag(&self, id: PanelId, outer: Axis) -> PanelSag {
        let setting = self.setting;
        setting.about(Element::Panel(id));
        let layout = &setting.floor.layout;
        let rect = setting.floor.extent(id);
        let chords = self.chords(id, outer);
        let chord_at =
            |point: Xy<f64>| chords.iter().find(|chord| layout[id].is_rectangle() || chord.part.contains(point));
        let parts = layout.parts(id, Axis::X);
        let (columns, rows) = (self.places(Axis::X, rect.x), self.places(Axis::Y, rect.y));
        let points = rows.iter().flat_map(|y| columns.iter().map(|x| Xy::new(*x, *y)));
        let points = points.filter(|point| layout[id].is_rectangle() || parts.iter().any(|part| part.contains(*point)));
        let deflection = |point| match chord_at(point) {
            Some(chord) => self.below_chord(point, chord.axis, chord.part[chord.axis]),
            None => self.deflection_at(point),
        };
        let (point, deflection, loaded) = self
            .deepest(points.filter_map(|point| Some((point, deflection(point)?))))
            .unwrap_or_else(|| (Xy::default(), self.solution.zero(), self.dead()));
        let chord = chord_at(point);
        let span = self.span_at(id, outer, point, chord);
        let inner = Deepest { point, deflection, loaded, span, datum: chord.map(|chord| chord.axis) };
        let Deepest { point, deflection, loaded, span, datum } = self.worse_overhang(id, inner);
        let uncracked = [self.dead(), loaded].map(|arrangement| {
            self.uncracked(&deflection, arrangement).note(|units| {
                let datum = datum.map(|axis| format!(", below the supports at the ends of the {} span", axis.name()));
                let datum = datum.unwrap_or_default();
                format!(
                    "at x = {}, y = {}{datum}",
                    Measure::Span.show(point.x, units),
                    Measure::Span.show(point.y, units)
                )
            })
        });

        let services = |axis: Axis| {
            let all = self.all_strips(id, axis);
            let middles: Vec<Band> = all.iter().map(|strips| strips.middle).collect();
            let sides: Vec<Band> = all.iter().flat_map(|strips| strips.sides).collect();
            [self.service_moments(&middles, loaded), self.service_moments(&sides, loaded)]
        };
        PanelSag { uncracked, span, strips: Xy::from_fn(services) }
    }

    /// The span that deflection is judged by, at a panel's deepest point.
    fn span_at(&self, id: PanelId, outer: Axis, point: Xy<f64>, chord: Option<&Chord>) -> Length {
        let layout = &self.setting.floor.layout;
        let panel = &self.setting.panels[id];
        let span = match layout[id].projection {
            Some(_) => return panel.span[outer],
            None if !layout[id].is_rectangle() || layout[id].is_cantilever() => {
                self.span_in_any_shape(id, point, chord)
            }
            None if self.is_propped(id) => self
                .propped_span(point)
                .or_lesser(panel.clear[if chord.is_some() { outer } else { panel.short().other() }]),
            None if chord.is_some() => return panel.clear[outer],
            None => self.open_span(id, point),
        };
        if layout[id].is_cantilever() || layout[id].is_rectangle() && !panel.hold.0.contains(&Hold::Partial) {
            return span;
        }
        // A wall with a door in it still halves the span.
        let edges = Side::ALL.into_iter().flat_map(|side| layout.open_edges(id, side));
        let stiff = edges.filter(|edge| self.setting.hold(id, std::iter::once(*edge)) == Hold::Stiff);
        let nearest = stiff.map(|edge| layout.support_plan(edge).distance(point)).fold(f64::INFINITY, f64::min);
        let title = "Span for deflection: twice the distance from the deepest point to a wall or a stiff beam";
        if 2.0 * nearest < span.get() {
            Length::new((2.0 * nearest).max(0.1)).named("ℓ", Measure::Span, title)
        } else {
            span
        }
    }

    /// The tip of an overhang in place of the deepest point, if it is nearer to its own limit.
    fn worse_overhang(&self, id: PanelId, inner: Deepest) -> Deepest {
        let layout = &self.setting.floor.layout;
        let slope = |place: &Deepest| dot(&place.loaded.factors(self.solution), &place.deflection) / place.span.get();
        let mut worst = inner;
        for (edge, length) in layout.overhangs(id).into_iter().filter(|(_, length)| length.get() > SHORT_OVERHANG) {
            let along = layout[edge].along;
            let line = layout.line(layout.stretch(edge));
            let across = self.solution.on_line(along.other(), line[along.other()][0]);
            let points = self.places(along, line[along]).into_iter().map(|at| Xy::oriented(along, at, across));
            let Some((point, deflection, loaded)) =
                self.deepest(points.filter_map(|point| Some((point, self.deflection_at(point)?))))
            else {
                continue;
            };
            let span = length.named("ℓ", Measure::Span, "Projection past the last support");
            let tip = Deepest { point, deflection, loaded, span, datum: None };
            if slope(&tip) > slope(&worst) {
                worst = tip;
            }
        }
        worst
    }

    /// The rectangles of a panel that span between walls or stiff beams, the shortest first.
    fn chords(&self, id: PanelId, outer: Axis) -> Vec<Chord> {
        let is_rectangle = self.setting.floor.layout[id].is_rectangle();
        let axes = Axis::BOTH.into_iter().filter(|axis| *axis == outer || !is_rectangle);
        let held = axes.flat_map(|axis| self.all_strips(id, axis)).filter(|strips| strips.holds == [Hold::Stiff; 2]);
        let chord =
            |PanelBands { part, whole, .. }| Chord { axis: whole.axis, part, clear: whole.along[1] - whole.along[0] };
        let mut chords: Vec<Chord> = held.map(chord).collect();
        chords.sort_by(|first, second| first.clear.total_cmp(&second.clear));
        chords
    }

    /// The span that deflection is judged by, at the deepest point of a panel that no table fits.
    fn span_in_any_shape(&self, id: PanelId, point: Xy<f64>, chord: Option<&Chord>) -> Length {
        let layout = &self.setting.floor.layout;
        if let Some(projection) = layout[id].wraps {
            return projection.named("ℓ", Measure::Span, "Projection");
        }
        let propped = self.is_propped(id).then(|| self.propped_span(point));
        let between = chord
            .map(|chord| Length::new(chord.clear).named("ℓ", Measure::Span, "Clear span through the deepest point"));
        [propped, between].into_iter().flatten().reduce(Length::or_lesser).unwrap_or_else(|| {
            let edges = Side::ALL.into_iter().flat_map(|side| layout.side_edges(id, side));
            let supports = edges
                .filter(|edge| layout[*edge].member.is_some())
                .map(|edge| layout.support_plan(edge).distance(point));
            let nearest = supports.chain(self.nearest_supports(point)).fold(f64::INFINITY, f64::min);
            let title = "Span for deflection: √2 times the distance from the deepest point to the nearest support";
            Length::new((SQRT_2 * nearest).max(0.1)).named("ℓ", Measure::Span, title)
        })
    }

    /// Whether a wall, or a column that no stiff beam hides, divides a panel into shorter spans.
    fn is_propped(&self, id: PanelId) -> bool {
        self.has_inner_wall(id) || self.columns_in(id).any(|column| !self.is_under_a_line(column))
    }

    fn has_inner_wall(&self, id: PanelId) -> bool {
        let layout = &self.setting.floor.layout;
        layout[id].inner.iter().any(|edge| layout.is_wall(*edge))
    }

    /// From a point to the nearest column, and to the nearest wall.
    fn nearest_supports(&self, point: Xy<f64>) -> [f64; 2] {
        let floor = self.setting.floor;
        let walls = self.solution.members.lines.keys().filter(|edge| floor.layout.is_wall(**edge));
        let columns = self.solution.shape.columns.iter().map(|(_, column)| column.footprint().distance(point));
        let walls = walls.map(|edge| floor.layout.support_plan(*edge).distance(point));
        [columns.fold(f64::INFINITY, f64::min), walls.fold(f64::INFINITY, f64::min)]
    }

    /// The side of the square bay around a point that has its corner at a column or its edge on a wall.
    fn propped_span(&self, point: Xy<f64>) -> Length {
        let [column, wall] = self.nearest_supports(point);
        let title = "Span for deflection: √2 times the distance to the nearest column, or twice that to a wall";
        Length::new((SQRT_2 * column).min(2.0 * wall).max(0.1)).named("ℓ", Measure::Span, title)
    }

    /// The longer clear span or, where a support is missing, the side of the square bay that reaches the nearest one.
    fn open_span(&self, id: PanelId, point: Xy<f64>) -> Length {
        let (panel, [column, wall]) = (&self.setting.panels[id], self.nearest_supports(point));
        let reach = Length::new(SQRT_2 * column.min(wall));
        let longer = panel.clear.x.or_greater(panel.clear.y);
        if !reach.exceeds(longer) {
            return longer;
        }
        reach.named(
            "ℓ",
            Measure::Span,
            "Span for deflection: √2 times the distance from the deepest point to the nearest column or wall",
        )
    }

    /// The greatest moments of some strips under dead load, and under dead load with the live load that deflects them most.
    pub fn service_moments(&self, bands: &[Band], loaded: Arrangement) -> [Service; 2] {
        let factors = [self.dead(), loaded].map(|arrangement| arrangement.factors(self.solution));
        let (mut sizes, mut energy) = ([[0.0_f64; 3]; 2], [0.0; 2]);
        for band in bands {
            for position in self.positions(band.axis, band.along) {
                let cut = self.solution.bending_cut(band.axis, position, band.across);
                let (total, width) = (cut.total(), cut.width());
                let is_late = 2.0 * self.solution.coordinate(band.axis, position) > band.along[0] + band.along[1];
                for case in (0..2).filter(|_| width > 0.0) {
                    let moment = dot(&factors[case], &total) / width;
                    let size = &mut sizes[case][if moment > 0.0 { 1 } else { 2 * usize::from(is_late) }];
                    *size = size.max(moment.abs());
                    energy[case] += moment * moment * width * self.solution.mesh.size(band.axis, position.interval);
                }
            }
        }
        [0, 1].map(|case| {
            let [start, mid, end] = sizes[case];
            Service {
                mid: MomentPerWidth::new(mid).named("Ma", Measure::MomentPerWidth, "Service moment in the span"),
                ends: [start, end].map(|end| restraining(end, mid, Measure::MomentPerWidth)),
                energy: energy[case],
            }
        })
    }
}
