//! Two-way shear around columns, and the top steel that passes them moment.

mod band;
mod crowding;
mod load;
mod perimeter;
mod site;
mod steel;
mod stress;
mod transfer;

pub use band::{Band, bands};
pub use load::under_load;
pub use steel::Reinforcement;
pub use transfer::TransferSteel;

use super::check::{Amount, Check, CheckKind};
use super::notes::Notes;
use super::panel::blame;
use super::section::{Depth, Section};
use crate::analysis::{ColumnActions, Setting, Transfer};
use crate::codes::{Topic, Web};
use crate::diagnostic::Kind;
use crate::model::*;
use crate::units::{Area, Bar, Force, Length, Measure, Moment, Ratio, Scale, Stress, ratio};
use perimeter::Perimeter;
use site::Site;
use stress::{Stressed, Surface};
use transfer::transfer_steel;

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

/// None where no shear passes from the slab into the column, or the slab is so narrow that it passes one way.
pub fn design(
    setting: &Setting,
    notes: &mut Notes,
    actions: &ColumnActions,
    top: TopBars,
    band: Option<&Band>,
) -> Option<Punching> {
    let of_band = band.filter(|_| actions.transfers.is_empty());
    let transfers = of_band.map_or(actions.transfers.as_slice(), |band| std::slice::from_ref(&band.transfer));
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
    if site.is_narrow(bearing, d) {
        return None;
    }
    let Some(surface) = surface(setting, &site, bearing, d, ratio(1.0)) else {
        let element = site.element;
        let words = move |floor: &Floor| {
            Words::new(format!("openings leave no slab around {}", floor.describe(element)))
                .help("move the openings away from it")
        };
        notes.findings.push(Finding::error(Kind::Punching, element, "no section", words).fatal());
        return None;
    };
    let joint = Joint { site: &site, transfers, top: &top, slab_d, is_in_beam: band.is_some() };
    let mut checked = joint.check(setting, &surface);
    if checked.punches() && joint.may_pass_all_by_flexure(setting, &checked) {
        let relieved = joint.check(setting, &surface.without_moment_by_shear(setting));
        if !relieved.notes.findings.iter().any(Finding::is_error) {
            checked = relieved;
        }
    }
    let Checked { punching, refusal, notes: own, .. } = checked;
    notes.append(own);
    let to_change =
        band.map_or(blame(site.panel), |band| Blame::Property(setting.floor.layout.member_part(band.edge), "size"));
    notes.findings.extend(finding(site.element, punching.worst(), refusal).map(|finding| finding.blame(to_change)));
    Some(punching)
}

/// A column, with what the slab passes to it.
struct Joint<'a> {
    site: &'a Site<'a>,
    transfers: &'a [Transfer],
    top: &'a TopBars,
    slab_d: Length,
    is_in_beam: bool,
}

/// A joint's design for one way of sharing its moments between shear and flexure.
struct Checked {
    punching: Punching,
    /// The greatest stress at the column from shear alone.
    direct: Stress,
    /// Why shear reinforcement could not help.
    refusal: Option<&'static str>,
    notes: Notes,
}

impl Checked {
    fn punches(&self) -> bool {
        self.punching.worst().utilization.exceeds(ratio(1.0))
    }
}

impl Joint<'_> {
    fn check(&self, setting: &Setting, surface: &Surface) -> Checked {
        let site = self.site;
        let stressed = surface.worst(setting, self.transfers, site.is_corner);
        let strength = setting.materials.punching_strength(&surface.critical);
        let mut column = SectionCheck::new(setting, Around::Column, surface, stressed, strength);
        let mut reinforcement = None;
        let mut refusal = None;
        let transfers: Vec<Transfer> = self.transfers.iter().map(|transfer| surface.about_center(transfer)).collect();
        if let Some(kind) = site.column.shear_steel.filter(|_| column.utilization.exceeds(ratio(1.0))) {
            match steel::design(setting, site, kind, (surface, &stressed), &transfers) {
                Ok((steel, capacity)) => {
                    reinforcement = Some(steel);
                    column = column.with(capacity);
                }
                Err(reason) => refusal = Some(reason),
            }
        }
        // What flexure passes to the column puts no shear on the section around its drop either.
        let outer: Vec<Transfer> = match surface.gamma.x.is_zero() && surface.gamma.y.is_zero() {
            true => transfers.iter().map(by_shear_alone).collect(),
            false => transfers,
        };
        let head = around_head(setting, site, self.slab_d, &outer, self.top).filter(|_| !self.is_in_beam);
        let mut notes = Notes::default();
        let transfer = Xy::from_fn(|axis| match self.is_in_beam {
            // The beam's own top bars take all of its moment.
            true => TransferSteel {
                width: site.bearing[axis.other()],
                section: Section::bare(Scale::Total, surface.critical.d),
                extra: None,
            },
            false => transfer_steel(setting, &mut notes, site, (surface, &stressed), axis, self.top[axis]),
        });
        let mut punching = Punching { column, head, reinforcement, transfer, governs: Check::none(site.element) };
        // Punching governs even at a column that carries nothing.
        let checks = punching.checks(site.element).filter(Check::may_govern);
        punching.governs = checks.fold(column.check(site.element), Check::worse);
        Checked { punching, direct: stressed.direct, refusal, notes }
    }

    /// The code's limit on strain is that of any two-way slab, so the check of the transfer steel holds it.
    fn may_pass_all_by_flexure(&self, setting: &Setting, checked: &Checked) -> bool {
        let most = setting.materials.greatest_shear_for_corner_relief(checked.punching.column.capacity);
        self.site.is_corner
            && self.site.column.shear_steel.is_none()
            && most.is_some_and(|most| !checked.direct.exceeds(most))
    }
}

fn by_shear_alone(transfer: &Transfer) -> Transfer {
    Transfer { moments: Xy::default(), is_about_center: false, ..*transfer }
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
    let perimeter = Perimeter::least(Xy::from_fn(|axis| (loaded[axis].get() + d.get()) / 2.0), None, &site.around)?;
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

    let stressed = surface.worst(setting, &transfers.iter().map(by_shear_alone).collect::<Vec<_>>(), false);
    Some(SectionCheck::new(setting, Around::Head, &surface, stressed, shear / (ribs.width * d)))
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
