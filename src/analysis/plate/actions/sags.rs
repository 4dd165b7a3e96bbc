//! Each panel's uncracked deflection, and the service moments that decide how much cracking adds to it.

use super::reader::{Band, Reader};
use crate::analysis::Hold;
use crate::analysis::plate::layout::{between, distance, support_plan};
use crate::analysis::plate::members::shape_at;
use crate::analysis::plate::pattern::{Arrangement, greatest};
use crate::analysis::plate::solution::{ByCase, add_scaled, dot};
use crate::codes::{Combination, LoadKind, Loads};
use crate::model::{Axis, Element, PanelId, Xy};
use crate::units::{Length, Measure, MomentPerWidth};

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
        let (setting, panel) = (self.setting, &self.setting.panels[id]);
        setting.about(Element::Panel(id));
        let rect = between(setting.floor.extent(id));
        let is_between = outer.sides().into_iter().all(|side| panel.hold[side] == Hold::Stiff);
        let (columns, rows) = (self.places(Axis::X, rect.x), self.places(Axis::Y, rect.y));
        let points = rows.iter().flat_map(|y| columns.iter().map(|x| Xy::new(*x, *y)));
        let deflection =
            |point| if is_between { self.below_chord(point, outer, rect[outer]) } else { self.deflection_at(point) };
        let (point, deflection, loaded) = self
            .deepest(points.filter_map(|point| Some((point, deflection(point)?))))
            .unwrap_or_else(|| (Xy::default(), self.solution.zero(), self.dead()));
        let uncracked = [self.dead(), loaded].map(|arrangement| {
            self.uncracked(&deflection, arrangement).note(|units| {
                let datum = if is_between {
                    format!(", below the supports at the ends of the {} span", outer.name())
                } else {
                    String::new()
                };
                format!(
                    "at x = {}, y = {}{datum}",
                    Measure::Span.show(point.x, units),
                    Measure::Span.show(point.y, units)
                )
            })
        });
        let span = match setting.floor.plan[id].projection {
            Some(_) => panel.span[outer],
            None if is_between => panel.clear[outer],
            None => self.open_span(id, point),
        };
        let services = |axis: Axis| {
            let strips = self.strips(id, axis);
            [self.service_moments(&[strips.middle], loaded), self.service_moments(&strips.sides, loaded)]
        };
        PanelSag { uncracked, span, strips: Xy::from_fn(services) }
    }

    /// The longer clear span or, where a support is missing, the side of the square bay that reaches the nearest one.
    fn open_span(&self, id: PanelId, point: Xy<f64>) -> Length {
        let (floor, panel) = (self.setting.floor, &self.setting.panels[id]);
        let walls = self.solution.members.lines.keys().filter(|segment| floor.is_wall(**segment));
        let supports = walls.map(|segment| support_plan(floor, *segment));
        let nearest = supports
            .chain(self.solution.layout.columns.iter().map(|standing| standing.footprint()))
            .map(|rect| distance(rect, point));
        let reach = Length::new(std::f64::consts::SQRT_2 * nearest.reduce(f64::min).unwrap_or(0.0));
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
        let named = |size: f64, title| MomentPerWidth::new(size).named("Ma", Measure::MomentPerWidth, title);
        [0, 1].map(|case| {
            let [start, mid, end] = sizes[case];
            // An end that barely hogs is not continuous, and lends the span none of its stiffness.
            let hogging = |size: f64| {
                if size > 0.2 * mid { named(size, "Service moment at the support") } else { MomentPerWidth::ZERO }
            };
            Service {
                mid: named(mid, "Service moment in the span"),
                ends: [start, end].map(hogging),
                energy: energy[case],
            }
        })
    }
}
