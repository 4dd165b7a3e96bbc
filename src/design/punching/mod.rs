//! Two-way shear around columns, and the top steel that passes them moment.

mod band;
mod crowding;
mod load;
mod perimeter;
mod site;
mod steel;
mod stress;

pub use band::{Band, bands};
pub use load::under_load;
pub use steel::Reinforcement;

use super::bars::design_section;
use super::check::{Amount, Check, CheckKind};
use super::notes::Notes;
use super::panel::blame;
use super::section::{Arrangement, Demand, Depth, Minimum, Section};
use crate::analysis::{ColumnActions, Setting, Transfer};
use crate::codes::{Profile, SlabSteel, Topic, Web};
use crate::diagnostic::Kind;
use crate::model::*;
use crate::units::{Area, Bar, Force, Length, Measure, Moment, Ratio, Scale, Stress, ratio};
use perimeter::Perimeter;
use site::Site;
use stress::{Stressed, Surface};

/// What a critical section surrounds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Around {
    Column,
    Drop,
    /// A waffle's solid head, outside which only ribs carry shear.
    Head,
    Reinforcement,
}

impl Around {
    pub fn name(self) -> &'static str {
        ["column", "drop", "head", "reinforcement"][self as usize]
    }
}

#[derive(Clone, Copy, Debug)]
pub struct SectionCheck {
    pub around: Around,
    pub d: Length,
    pub perimeter: Length,
    pub shear: Force,
    pub moments: Xy<Moment>,
    pub stress: Stress,
    /// With φ.
    pub capacity: Stress,
    pub utilization: Ratio,
}

#[derive(Clone, Debug)]
pub struct Punching {
    pub column: SectionCheck,
    /// Around the drop or the solid head.
    pub head: Option<SectionCheck>,
    pub reinforcement: Option<Reinforcement>,
    pub transfer: Xy<TransferSteel>,
    pub governs: Check,
}

/// The top steel close to a column that passes it moment by flexure.
#[derive(Clone, Copy, Debug)]
pub struct TransferSteel {
    pub width: Length,
    pub section: Section,
    /// The bars to add to those of the column strip that lie within the width.
    pub extra: Option<(u32, Bar)>,
}

/// The top bars that already run over a column along each axis, each with the width that they are spread over.
pub type TopBars = Xy<Option<(Section, Length)>>;

impl SectionCheck {
    fn new(setting: &Setting, around: Around, surface: &Surface, stressed: Stressed, strength: Stress) -> Self {
        let capacity =
            (setting.materials.shear_phi() * strength).named("φvc", Measure::Stress, "Capacity in two-way shear");
        let (critical, Stressed { shear, moments, stress, .. }) = (surface.critical, stressed);
        Self {
            around,
            d: critical.d,
            perimeter: critical.perimeter,
            shear,
            moments,
            stress,
            capacity,
            utilization: Ratio::ZERO,
        }
        .with(capacity)
    }

    /// `element` is the column, or the panel that a concentrated load stands on.
    pub fn check(&self, element: Element) -> Check {
        let is_under_load = matches!(element, Element::Panel(_));
        Check {
            kind: if is_under_load { CheckKind::PunchingUnderLoad } else { CheckKind::Punching(self.around) },
            element,
            place: None,
            demand: Amount::new(self.stress, Measure::Stress),
            capacity: Amount::new(self.capacity, Measure::Stress),
            utilization: self.utilization,
            // Outside a solid head, each rib is a small beam.
            topic: if self.around == Around::Head { Topic::OneWayShear } else { Topic::PunchingStrength },
            is_binding: true,
            is_covered: false,
        }
    }

    fn with(self, capacity: Stress) -> Self {
        Self {
            capacity,
            utilization: (self.stress / capacity).named("U", Measure::Number, "Utilization in punching"),
            ..self
        }
    }
}

impl TransferSteel {
    /// `3 Ø16`, or `none`.
    pub fn extra_text(&self) -> String {
        self.extra.map_or("none".to_owned(), |(count, bar)| format!("{count} {bar}"))
    }

    /// The check in flexure, told in terms of steel. None if no steel would do.
    fn steel_check(&self, place: Place) -> Option<Check> {
        let required = Amount::new(self.section.as_required?, Measure::SteelArea);
        let provided = Some(self.section.as_provided.get()).filter(|steel| *steel > 0.0)?;
        Some(Check::limit(CheckKind::TransferSteel, place, required, provided, Topic::TransferWidth).covered_if(true))
    }
}

impl Punching {
    pub fn checks(&self, column: Element) -> impl Iterator<Item = Check> {
        let outer = self.reinforcement.as_ref().map(|steel| &steel.outer);
        let sections = std::iter::once(&self.column).chain(&self.head).chain(outer);
        let steel = Axis::BOTH.map(|axis| self.transfer[axis].steel_check(Place::Transfer(column, axis)));
        let transfers =
            Axis::BOTH.map(|axis| Check::flexure(Place::Transfer(column, axis), &self.transfer[axis].section));
        sections.map(move |section| section.check(column)).chain(steel.into_iter().flatten()).chain(transfers)
    }

    /// The bars that pass moment are added to those of the column strip, so their own spacing counts only if they cannot fit.
    pub fn rules_on_bars(&self, column: Element) -> impl Iterator<Item = Check> {
        let rules = Axis::BOTH.map(|axis| self.transfer[axis].section.rules_on_bars(Place::Transfer(column, axis)));
        rules.into_iter().flatten().filter(|check| check.kind != CheckKind::LeastSpacing || check.fails())
    }

    /// The section with the greatest utilization, that outside the reinforcement apart.
    pub fn worst(&self) -> &SectionCheck {
        self.head.as_ref().filter(|head| head.utilization.exceeds(self.column.utilization)).unwrap_or(&self.column)
    }
}

/// None where no shear passes from the slab into the column.
pub fn design(
    setting: &Setting,
    notes: &mut Notes,
    actions: &ColumnActions,
    top: TopBars,
    band: Option<&Band>,
) -> Option<Punching> {
    let transfers = band.map_or(actions.transfers.as_slice(), |band| std::slice::from_ref(&band.transfer));
    if transfers.is_empty() {
        return None;
    }
    let site = Site::new(setting, actions.id)?;
    setting.about(site.element);
    let slab_d = mean_depth(setting, &site, &top);
    let d = match site.head.filter(|head| !head.depth.is_zero()) {
        Some(drop) => (slab_d + drop.depth).named("d", Measure::Size, "Mean effective depth through the drop"),
        None => slab_d,
    };
    let d = band.map_or(d, |band| band.d);
    notes.findings.extend(crowding::finding(setting, &site, d));
    let bearing = Xy::from_fn(|axis| {
        site.bearing[axis].named(axis.pick("c1", "c2"), Measure::Size, "Size of the column or capital")
    });
    let Some(surface) = surface(setting, &site, bearing, d, ratio(1.0)) else {
        let element = site.element;
        let words = move |floor: &Floor| {
            Words::new(format!("openings leave no slab around {}", floor.describe(element)))
                .help("move the openings away from it")
        };
        notes.findings.push(Finding::error(Kind::Punching, element, "no section", words).fatal());
        return None;
    };
    let stressed = surface.worst(setting, transfers, site.is_corner);
    let mut column = SectionCheck::new(
        setting,
        Around::Column,
        &surface,
        stressed,
        setting.materials.punching_strength(&surface.critical),
    );
    let (mut reinforcement, mut refusal) = (None, None);
    let transfers: &[Transfer] = &transfers.iter().map(|transfer| surface.about_center(transfer)).collect::<Vec<_>>();
    if let Some(kind) = site.column.shear_steel.filter(|_| column.utilization.exceeds(ratio(1.0))) {
        match steel::design(setting, &site, kind, (&surface, &stressed), transfers) {
            Ok((steel, capacity)) => (reinforcement, column) = (Some(steel), column.with(capacity)),
            Err(reason) => refusal = Some(reason),
        }
    }
    let head = around_head(setting, &site, slab_d, transfers, &top).filter(|_| band.is_none());
    let transfer = Xy::from_fn(|axis| match band {
        // The beam's own top bars take all of its moment.
        Some(_) => TransferSteel { width: bearing[axis.other()], section: Section::bare(Scale::Total, d), extra: None },
        None => transfer_steel(setting, notes, &site, (&surface, &stressed), axis, top[axis]),
    });
    let mut punching = Punching { column, head, reinforcement, transfer, governs: Check::none(site.element) };
    // Punching governs even at a column that carries nothing.
    let checks = punching.checks(site.element).filter(Check::may_govern);
    punching.governs = checks.fold(column.check(site.element), Check::worse);
    let to_change =
        band.map_or(blame(site.panel), |band| Blame::Property(setting.floor.layout.member_part(band.edge), "size"));
    notes.findings.extend(finding(site.element, punching.worst(), refusal).map(|finding| finding.blame(to_change)));
    Some(punching)
}

/// The mean depth of the two top layers, in the slab alone.
fn mean_depth(setting: &Setting, site: &Site, top: &TopBars) -> Length {
    let slab = &setting.floor.slabs[site.panel];
    let bars = [top.x, top.y].into_iter().flatten().filter_map(|(section, _)| section.bars).map(|bars| bars.bar);
    let bar = bars.reduce(Bar::or_larger).unwrap_or(slab.bar);
    let rule = if slab.d == DepthRule::Layered { DepthRule::Average } else { slab.d };
    let thickness = setting.panels[site.panel].thickness;
    Depth { height: thickness, cover: slab.cover, rule, outside: None }.to(bar).or_greater(thickness / 10.0)
}

fn surface(setting: &Setting, site: &Site, loaded: Xy<Length>, d: Length, solid: Ratio) -> Option<Surface> {
    let perimeter = Perimeter::least(Xy::from_fn(|axis| (loaded[axis].get() + d.get()) / 2.0), None, &site.around);
    (!perimeter.lines.is_empty()).then(|| Surface::new(setting, perimeter, loaded, d, solid))
}

/// A section that runs out to distant edges can be the shortest and yet hold most of the load, so the closed one is checked too.
fn around_head(
    setting: &Setting,
    site: &Site,
    d: Length,
    transfers: &[Transfer],
    top: &TopBars,
) -> Option<SectionCheck> {
    let closed = site.closed(site.head?.whole, d);
    let checks = std::iter::once(site).chain(&closed).filter_map(|site| head_section(setting, site, d, transfers, top));
    checks.reduce(|most, next| if next.utilization.exceeds(most.utilization) { next } else { most })
}

fn head_section(
    setting: &Setting,
    site: &Site,
    d: Length,
    transfers: &[Transfer],
    top: &TopBars,
) -> Option<SectionCheck> {
    let (materials, head) = (&setting.materials, site.head?);
    let size = Xy::from_fn(|axis| {
        head.whole[axis].named(axis.pick("c1", "c2"), Measure::Size, "Size of the drop or solid head")
    });
    let Some(ribs) = setting.floor.slabs[site.panel].ribs else {
        let surface = surface(setting, site, size, d, ratio(1.0))?;
        let stressed = surface.worst(setting, transfers, site.is_corner);
        return Some(SectionCheck::new(
            setting,
            Around::Drop,
            &surface,
            stressed,
            materials.punching_strength(&surface.critical),
        ));
    };
    // Each rib that leaves the head is a small beam in one-way shear, under the top bars of its own spacing.
    // Ribs pass moment by bending, so the stress is that of the shear alone.
    let surface = surface(
        setting,
        site,
        size,
        d,
        (ribs.width / ribs.spacing).named("bw/sr", Measure::Number, "Share of the perimeter that is rib"),
    )?;
    let spread = [top.x, top.y]
        .into_iter()
        .flatten()
        .map(|(section, width)| section.as_provided.or_greater(section.as_min) / width);
    let steel: Area = spread.reduce(Length::or_lesser)? * ribs.spacing;
    let shear =
        materials.concrete_shear(&Web { scale: Scale::Total, width: ribs.width, d, steel, is_joist: true }, false);
    let by_shear_alone = |transfer: &Transfer| Transfer { moments: Xy::default(), is_about_center: false, ..*transfer };
    let stressed = surface.worst(setting, &transfers.iter().map(by_shear_alone).collect::<Vec<_>>(), false);
    Some(SectionCheck::new(setting, Around::Head, &surface, stressed, shear / (ribs.width * d)))
}

fn transfer_steel(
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

/// `refusal` says why shear reinforcement could not help.
fn finding(column: Element, worst: &SectionCheck, refusal: Option<&'static str>) -> Option<Finding> {
    let around = worst.around;
    worst.check(column).finding(around.name(), move |check, floor| {
        let column = floor.describe(column);
        let place = if around == Around::Column { column } else { format!("the {} of {column}", around.name()) };
        let words = Words::new(format!(
            "the slab punches around {place}: {} against the {} that {} allows",
            check.demand.show(floor),
            check.capacity.show(floor),
            check.clause(floor.code)
        ));
        Words { label: refusal.map(str::to_owned), ..words }
    })
}
