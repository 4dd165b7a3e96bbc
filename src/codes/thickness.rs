//! The minimum thickness of slabs and beams.

use super::{Code, Generation, Materials, Topic};
use crate::units::{Length, Measure, Ratio, Stress, ratio};

/// What the table for slabs without interior beams asks of a panel.
#[derive(Clone, Copy, Debug)]
pub struct FlatPanel {
    /// Center to center.
    pub long_span: Length,
    pub long_clear_span: Length,
    pub has_drops: bool,
    /// Whether it has a discontinuous edge with no beam of αf ≥ 0.8.
    pub has_weak_edge: bool,
}

impl Code {
    /// The thickness that Method 2 or 3 asks of a supporting beam, in slab thicknesses.
    pub const STIFF_BEAM: f64 = 3.0;
    /// The αf from which an edge beam counts.
    pub const EDGE_BEAM: f64 = 0.8;

    /// Whether the limit on rib spacing is measured between centers (BNBC 2020 6.5.9.5) and not between faces.
    pub fn limits_rib_centers(self) -> bool {
        self.edition == super::Edition::Bnbc2020
    }

    /// Whether a flat slab's thickness follows from the span between centers, as in 1963, and not from the clear span.
    pub fn measures_flat_span_to_centers(self) -> bool {
        self.generation() == Generation::Of1963
    }

    /// The αf above which an edge keeps a corner from lifting, so that it needs corner steel. In 1963 every exterior corner does.
    pub fn corner_stiffness(self) -> Ratio {
        ratio(if self.generation() == Generation::Of1963 { 0.0 } else { 1.0 })
    }

    /// The clear span up to which a one-way slab's negative moments take 1/12.
    pub fn short_slab_span(self) -> Length {
        if self.edition == super::Edition::Bnbc2020 { self.length(3048.0, 120.0) } else { self.length(3000.0, 120.0) }
    }
}

impl Materials {
    /// `continuous_ends` is None for a cantilever. Beams and ribbed slabs share a table.
    pub fn least_one_way_depth(&self, span: Length, continuous_ends: Option<usize>, is_beam: bool) -> Length {
        let code = self.code;
        let is_1963 = code.generation() == Generation::Of1963;
        let divisors = match (is_1963, is_beam) {
            (true, false) => [25.0, 30.0, 35.0, 12.0],
            (true, true) => [20.0, 23.0, 26.0, 10.0],
            (false, false) => [20.0, 24.0, 28.0, 10.0],
            (false, true) => [16.0, 18.5, 21.0, 8.0],
        };
        let row = continuous_ends.unwrap_or(3);
        let mut depth = span / divisors[row];
        if !is_1963 && !self.fy.matches(code.stress(420.0, 60_000.0)) {
            depth = depth * (0.4 + self.fy / code.stress(700.0, 100_000.0));
        }
        let density = || code.density(self.weight);
        if !is_1963 && self.aggregate.is_lightweight() && !density().exceeds(ratio(code.pick(1840.0, 115.0))) {
            depth = depth * (1.65 - code.pick(0.0003, 0.005) * density()).max(ratio(1.09));
        }
        let depth = depth.named("h,min", Measure::Size, "Minimum thickness");
        let depth =
            depth.note(|_| ["simply supported", "one end continuous", "both ends continuous", "cantilever"][row]);
        depth.cite(code.clause(if is_beam { Topic::BeamDepth } else { Topic::OneWayThickness }))
    }

    /// For a slab with no beams between its interior supports. None where fy lies above the table, so that deflections must decide.
    pub fn least_flat_thickness(&self, panel: FlatPanel) -> Option<Length> {
        let code = self.code;
        let least = if panel.has_drops { code.length(100.0, 4.0) } else { code.length(125.0, 5.0) };
        let column = usize::from(panel.has_drops) + usize::from(!panel.has_weak_edge);
        let highest = match code.generation() {
            Generation::Of2019 => (code.stress(550.0, 80_000.0), [27.0, 30.0, 33.0]),
            _ => (code.stress(520.0, 75_000.0), [28.0, 31.0, 34.0]),
        };
        let rows = [
            (code.stress(280.0, 40_000.0), [33.0, 36.0, 40.0]),
            (code.stress(420.0, 60_000.0), [30.0, 33.0, 36.0]),
            highest,
        ];
        let by = |row: (Stress, [f64; 3])| panel.long_clear_span / row.1[column];
        let upper = rows.iter().position(|row| !self.fy.exceeds(row.0));
        let thickness = match upper {
            _ if code.generation() == Generation::Of1963 => panel.long_span / if panel.has_drops { 40.0 } else { 36.0 },
            None => return None,
            Some(row) if row == 0 || self.fy.matches(rows[row].0) => by(rows[row]),
            Some(row) => {
                let (low, high) = (rows[row - 1], rows[row]);
                by(low) + (by(high) - by(low)) * (self.fy - low.0) / (high.0 - low.0)
            }
        };
        let thickness = thickness.max(least).named("h,min", Measure::Size, "Minimum thickness").using(self.fy);
        let edge = if panel.has_weak_edge {
            "an exterior panel with no edge beam"
        } else {
            "an interior panel, or one with edge beams"
        };
        let drops = if panel.has_drops { "with drops" } else { "without drops" };
        Some(thickness.note(|_| format!("{edge}, {drops}")).cite(code.clause(Topic::FlatThickness)))
    }

    /// For a slab with beams or walls on all four sides, and the clause that decides.
    pub fn least_two_way_thickness(
        &self,
        panel: FlatPanel,
        short_clear_span: Length,
        alpha_fm: Ratio,
    ) -> (Option<Length>, Topic) {
        let (code, long) = (self.code, panel.long_clear_span);
        let thickness = if code.generation() == Generation::Of1963 {
            (2.0 * (long + short_clear_span) / 180.0).max(code.length(90.0, 3.5))
        } else if !alpha_fm.exceeds(ratio(0.2)) {
            return (self.least_flat_thickness(panel).map(|thickness| thickness.using(alpha_fm)), Topic::FlatThickness);
        } else {
            let beta = (long / short_clear_span).named("β", Measure::Number, "Long clear span over short");
            let (divisor, least) = match alpha_fm.exceeds(ratio(2.0)) {
                true => (36.0 + 9.0 * beta, code.length(90.0, 3.5)),
                false => (36.0 + 5.0 * beta * (alpha_fm - 0.2), code.length(125.0, 5.0)),
            };
            let edge = if panel.has_weak_edge { 1.1 } else { 1.0 };
            (edge * long * (0.8 + self.fy / code.stress(1400.0, 200_000.0)) / divisor).max(least)
        };
        let thickness = thickness
            .named("h,min", Measure::Size, "Minimum thickness")
            .using(alpha_fm)
            .cite(code.clause(Topic::TwoWayThickness));
        let is_raised = panel.has_weak_edge && code.generation() != Generation::Of1963;
        (
            Some(if is_raised {
                thickness.note(|_| "10% more for a discontinuous edge with αf under 0.8")
            } else {
                thickness
            }),
            Topic::TwoWayThickness,
        )
    }
}
