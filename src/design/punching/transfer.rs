//! The top steel that passes moment from the slab to a column by flexure.

use super::site::Site;
use super::stress::{Stressed, Surface};
use crate::analysis::Setting;
use crate::codes::{Profile, SlabSteel, Topic};
use crate::design::bars::design_section;
use crate::design::check::{Amount, Check, CheckKind};
use crate::design::notes::Notes;
use crate::design::panel::blame;
use crate::design::section::{Arrangement, Demand, Depth, Minimum, Section};
use crate::model::{Axis, DepthRule, Place, Side};
use crate::units::{Area, Bar, Length, Measure, Scale, ratio};

/// The top steel close to a column that passes it moment by flexure.
#[derive(Clone, Copy, Debug)]
pub struct TransferSteel {
    pub width: Length,
    pub section: Section,
    /// The bars to add to those of the column strip that lie within the width.
    pub extra: Option<(u32, Bar)>,
}

impl TransferSteel {
    /// `3 Ø16`, or `none`.
    pub fn extra_text(&self) -> String {
        self.extra.map_or("none".to_owned(), |(count, bar)| format!("{count} {bar}"))
    }

    /// The check in flexure, told in terms of steel. None if no steel would do.
    pub(super) fn steel_check(&self, place: Place) -> Option<Check> {
        let required = Amount::new(self.section.as_required?, Measure::SteelArea);
        let provided = Some(self.section.as_provided.get()).filter(|steel| *steel > 0.0)?;
        Some(Check::limit(CheckKind::TransferSteel, place, required, provided, Topic::TransferWidth).covered_if(true))
    }
}

pub fn transfer_steel(
    setting: &Setting,
    notes: &mut Notes,
    site: &Site,
    (surface, stressed): (&Surface, &Stressed),
    axis: Axis,
    top: Option<(Section, Length)>,
) -> TransferSteel {
    let across = axis.other();
    let (slab, thickness) = (&setting.floor.slabs[site.panel], setting.panels[site.panel].thickness);
    let depth = thickness + site.head.map_or(Length::ZERO, |head| head.depth);
    let reach = |side: Side| {
        let reach = site.bearing[across] / 2.0 + setting.code().transfer_spread(depth);
        let reach = site.head.map_or(reach, |head| {
            reach.or_lesser(head.whole[across] / 2.0 + setting.code().transfer_spread(thickness))
        });
        site.around.edges[side].map_or(reach, |edge| reach.or_lesser(Length::new(edge)))
    };
    let width: Length = across.sides().into_iter().map(reach).sum();
    let width = width
        .named("bslab", Measure::Size, "Width that passes moment by flexure")
        .cite(setting.code().clause(Topic::TransferWidth));
    let moment = (-((1.0 - surface.gamma[axis]) * stressed.moments[axis])).named(
        "γf·Msc",
        Measure::Moment,
        "Moment passed by flexure",
    );
    let least = setting.materials.least_slab_steel(SlabSteel::TwoWay, Scale::Total, width, thickness);
    let least = setting
        .materials
        .least_steel_over_column(&surface.critical, stressed.direct, width)
        .map_or(least, |steel| steel.or_greater(least));
    let demand = Demand {
        beam: Default::default(),
        place: Place::Transfer(site.element, axis),
        moment,
        design_moment: moment,
        profile: Profile::rectangle(Scale::Total, width),
        depth: Depth {
            height: depth,
            cover: slab.cover,
            rule: DepthRule::Given(top.map_or(surface.critical.d, |(section, _)| section.d)),
            outside: None,
        },
        minimum: Minimum::Slab(least, SlabSteel::TwoWay),
        arrangement: Arrangement::Across(width),
        greatest_spacing: None,
        strain_limit: Topic::TwoWayStrainLimit,
        bar: top.and_then(|(section, _)| section.bars).map_or(slab.bar, |bars| bars.bar),
        blame: blame(site.panel),
    };
    let mut section = design_section(setting, notes, &demand);
    let present = top.map_or(Area::ZERO, |(strip, spread)| strip.as_provided * (width / spread).or_lesser(ratio(1.0)));
    let Some((bars, required)) = section.bars.zip(section.as_required) else {
        return TransferSteel { width, section, extra: None };
    };
    let count = ((required.or_greater(least) - present).get() / bars.bar.area().get() - 1e-9).ceil().max(0.0) as u32;
    section.as_provided = (present + f64::from(count) * bars.bar.area()).named(
        "As",
        Measure::SteelArea,
        "Column strip's bars within the width, with the added ones",
    );
    section.capacity = setting.materials.strength(section.as_provided, &demand.profile, section.d, section.d).capacity;
    section.utilization = (moment.abs() / section.capacity).named("U", Measure::Number, "Utilization in flexure");
    TransferSteel { width, section, extra: (count > 0).then_some((count, bars.bar)) }
}
