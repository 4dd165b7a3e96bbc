//! Bars at columns: those added to pass moment, and those through the core.

use super::anchorage::anchored;
use super::interval::Interval;
use super::plan::ColumnSite;
use super::run::{BarEnd, Label, Run, are_alike};
use super::{Detailer, Layer, Role, between_covers};
use crate::analysis::StripRole;
use crate::codes::{Bond, Code};
use crate::design::anchorage::{Bearing, BearingKind, Duty};
use crate::geometry::Ends;
use crate::model::{Axis, Xy};
use crate::units::Length;

/// Bars that cross a column.
struct ColumnBars {
    label: Label,
    band: Interval,
    /// Past each face.
    reach: Length,
    count: u32,
    bond: Bond,
    /// What they must do where the slab ends.
    duty: Option<Duty>,
}

pub fn lay(detailer: &Detailer, site: &ColumnSite, runs: &mut Vec<Run>) {
    for along in Axis::BOTH {
        if let Some(bars) = transfer_bars(detailer, site, along) {
            bars.lay(detailer, site, runs);
        }
        if !site.is_tied[along] {
            integrity_bars(detailer, site, along).lay(detailer, site, runs);
        }
    }
}

/// Extra top bars reach as far as the column strip's long bars.
fn transfer_bars(detailer: &Detailer, site: &ColumnSite, along: Axis) -> Option<ColumnBars> {
    let steel = &site.punching.transfer[along];
    let (count, bar) = steel.extra?;
    let bond = detailer.bond(site.panel, Layer::Top, bar, steel.width / f64::from(count));
    let reach = detailer.floor.code.column_strip_long_reach(site.clear_span[along], steel.section.d, site.has_head);
    // Beside one edge of the slab the band keeps its width, and lies off center.
    let [low, high] = along.other().sides().map(|side| detailer.room(site.at, side, steel.width / 2.0));
    let band = match (low.meets_edge, high.meets_edge) {
        (true, false) => Interval::new(low.to, low.to + steel.width - detailer.end_cover()),
        (false, true) => Interval::new(high.to - steel.width + detailer.end_cover(), high.to),
        _ => Interval::new(low.to, high.to),
    };
    Some(ColumnBars {
        label: Label { element: site.element, role: Role::Transfer, layer: Layer::Top, along },
        band,
        reach: reach.max(detailer.materials.development_length(&bond)),
        count,
        bond,
        duty: Duty::of_moment(&steel.section),
    })
}

/// For a column that no frame or beam brings any to. They run two development lengths into the bottom bars.
fn integrity_bars(detailer: &Detailer, site: &ColumnSite, along: Axis) -> ColumnBars {
    let across = along.other();
    let section = &detailer.members.panel_sections(site.panel).strip(along, StripRole::Column).mid;
    let bar = section.bars.map_or(detailer.floor.slabs[site.panel].bar, |bars| bars.bar);
    let half_core = (site.column.size()[across] / 2.0 - detailer.end_cover()).max(bar.diameter());
    let bond = detailer.bond(site.panel, Layer::Bottom, bar, 2.0 * half_core);
    ColumnBars {
        label: Label { element: site.element, role: Role::Integrity, layer: Layer::Bottom, along },
        band: Interval::around(site.at[across], half_core),
        reach: 2.0 * detailer.materials.development_length(&bond),
        count: Code::INTEGRITY_BARS,
        bond,
        duty: Some(Duty::Integrity),
    }
}

impl ColumnBars {
    /// The slab may end at different places on the column's two sides, and then there are two runs.
    fn lay(&self, detailer: &Detailer, site: &ColumnSite, runs: &mut Vec<Run>) {
        let Self { label, band, count, bond, .. } = *self;
        let low = self.ends(detailer, site, band.low);
        let high = self.ends(detailer, site, band.high);
        if are_alike(&low, &high) {
            return runs.push(Run::counted(label, low, band, count, bond).in_panel(site.panel));
        }
        let center = band.nearest(site.at[label.along.other()]);
        let on_low_side = (f64::from(count) * ((center - band.low) / band.width()).get()).round() as u32;
        runs.push(Run::counted(label, low, Interval::new(band.low, center), on_low_side, bond).in_panel(site.panel));
        runs.push(
            Run::counted(label, high, Interval::new(center, band.high), count - on_low_side, bond).in_panel(site.panel),
        );
    }

    /// Those of the bar that lies at `across`. It is anchored wherever it meets the slab's edge.
    fn ends(&self, detailer: &Detailer, site: &ColumnSite, across: Length) -> Ends<BarEnd> {
        let along = self.label.along;
        let center = site.at[along];
        let half_column = site.column.bearing()[along] / 2.0;
        Ends::from(along.sides()).map(|side| {
            let room = detailer.room(Xy::oriented(along, center, across), side, half_column + self.reach);
            if !room.meets_edge {
                return BarEnd::free(room.to);
            }
            let edge = room.to + detailer.end_cover() * side.sign();
            let bearing = Bearing {
                kind: BearingKind::Solid,
                face: center - half_column * side.sign(),
                ..Bearing::free_edge(side, edge, between_covers(detailer.setting, site.panel))
            };
            anchored(detailer.materials, &bearing, self.label.layer.face(), self.duty, &self.bond)
        })
    }
}
