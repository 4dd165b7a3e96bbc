//! Beams: T and L sections, top and bottom bars, stirrups, depth and deflection.

mod compression;
mod hangers;
mod placed;
mod stirrups;
mod torsion;
mod web;

pub use compression::Compression;
pub use hangers::Hangers;
use stirrups::StirrupLimits;
pub use stirrups::Stirrups;
pub use web::SideBars;
use web::WebPlan;

use super::check::{Check, CheckKind};
use super::deflection::{Deflection, Member, Service};
use super::notes::Notes;
use super::section::{Arrangement, BeamTerms, Demand, Depth, Minimum, Section};
use super::shear::ShearCheck;
use crate::analysis::{BeamActions, Setting, Stations, Strip, StripEnd, StripId, Strips};
use crate::codes::{Flange, Profile, Topic};
use crate::diagnostic::Kind;
use crate::geometry::{End, Ends};
use crate::model::*;
use crate::units::{Area, Bar, Length, Measure, Moment, Ratio, Scale};

/// The cause of the finding for a beam that is shallower than its slab.
pub const WITHIN_SLAB: &str = "within the slab";

/// All of a beam's design but the sections of its strip.
#[derive(Clone, Debug)]
pub struct BeamDesign {
    pub stretch: Stretch,
    /// The smallest section along the span, which stands for all of it.
    pub beam: Beam,
    pub alpha: Ratio,
    /// The section at midspan, with its flange.
    pub profile: Profile,
    pub shear: Ends<ShearCheck>,
    /// None where the code asks for none.
    pub stirrups: Ends<Option<Stirrups>>,
    placed: placed::Placed,
    stirrup_limits: Ends<Option<StirrupLimits>>,
    /// None for a beam that acts with a two-way slab, whose thickness rule covers it.
    pub min_depth: Option<Length>,
    /// Whether a depth under the minimum is an error.
    is_min_depth_binding: bool,
    pub deflection: Deflection,
    /// False where the slab's deflection includes it, or where a section has no bars.
    is_deflection_checked: bool,
    pub governs: Check,
    /// None for a beam that has only tension bars and stirrups for shear, and no torque.
    special: Option<Box<Special>>,
}

/// What few beams have.
#[derive(Clone, Debug, Default)]
struct Special {
    web: WebPlan,
    compression: Stations<Option<Box<Compression>>>,
    hangers: Ends<Option<Hangers>>,
    checks: Vec<Check>,
}

impl BeamDesign {
    /// At its critical section. It may be so small that it is neglected.
    pub fn torque(&self, end: End) -> Moment {
        self.special.as_ref().map_or(Moment::ZERO, |special| special.web.torques[end])
    }

    /// None where the code lets its torque be neglected.
    pub fn torsion(&self) -> Option<&torsion::Torsion> {
        self.special.as_ref()?.web.torsion.as_deref()
    }

    pub fn compression(&self, position: Position) -> Option<&Compression> {
        self.special.as_ref()?.compression[position].as_deref()
    }

    pub fn side_bars(&self) -> Option<&SideBars> {
        self.special.as_ref()?.web.side_bars.as_ref()
    }

    pub fn hangers(&self, end: End) -> Option<&Hangers> {
        self.special.as_ref()?.hangers[end].as_ref()
    }

    pub fn is_deep(&self) -> bool {
        self.special.as_ref().is_some_and(|special| special.web.lever_arm.is_some())
    }

    pub fn checks(&self, sections: &Stations<Section>) -> impl Iterator<Item = Check> + use<'_> {
        let flexure =
            Position::ALL.map(|position| Check::flexure(Place::Beam(self.stretch, position), &sections[position]));
        let shear = End::BOTH.map(|end| self.shear[end].check(Place::Beam(self.stretch, end.into())));
        let deflection = self.deflection.check(Element::Beam(self.stretch)).covered_if(!self.is_deflection_checked);
        let special = self.special.iter().flat_map(|special| special.checks.iter().copied());
        flexure.into_iter().chain(shear).chain(special).chain([deflection]).chain(self.depth_check())
    }

    pub fn rules_on_stirrups(&self) -> impl Iterator<Item = Check> {
        let ends = End::BOTH.into_iter().filter_map(|end| {
            Some(self.stirrup_limits[end]?.checks(Place::Stirrups(self.stretch, end.into()), self.stirrups[end]?))
        });
        ends.flatten()
    }

    fn depth_check(&self) -> Option<Check> {
        let element = Element::Beam(self.stretch);
        Some(Check::least_size(element, self.min_depth?, self.beam.depth, Topic::BeamDepth, self.is_min_depth_binding))
    }
}

/// One span being designed.
struct BeamSpan<'a> {
    setting: &'a Setting<'a>,
    actions: &'a BeamActions,
    id: StripId,
    strip: &'a Strip,
    beam: Beam,
    element: Element,
    width: Length,
    depth: Length,
    /// The effective depths that its web is planned for. They only ever fall, as its bars are chosen.
    planned_d: Stations<Length>,
    /// None where it is neither twisted nor deep, and needs no side bars.
    web: Option<Box<WebPlan>>,
}

impl<'a> BeamSpan<'a> {
    fn new(setting: &'a Setting<'a>, actions: &'a BeamActions, strips: &'a Strips) -> Self {
        let beams = setting.floor.layout.beams_of(actions.stretch).map(|(_, beam)| *beam);
        let smallest = beams.reduce(|least, next| Beam {
            width: least.width.or_lesser(next.width),
            depth: least.depth.or_lesser(next.depth),
            ..least
        });
        let mut beam = smallest.expect("a span of beam has a section");
        // The main bars lie inside the largest stirrups, whether given or chosen.
        let given =
            Position::ENDS.into_iter().filter_map(|end| setting.floor.bars.get(&Place::Stirrups(actions.stretch, end)));
        beam.stirrup = given.map(|bars| bars.bar()).fold(beam.stirrup, Bar::or_larger);
        let element = Element::Beam(actions.stretch);
        setting.about(element);
        let id = strips.of(element).start;
        let d = beam.depth - beam.cover - beam.stirrup.diameter() - beam.bar.diameter() / 2.0;
        let mut span = Self {
            setting,
            actions,
            id,
            strip: &strips[id],
            beam,
            element,
            width: beam.named_width(),
            depth: beam.named_depth(),
            planned_d: Stations::from_fn(|_| d.or_greater(beam.depth / 10.0)),
            web: None,
        };
        span.web = WebPlan::of(&span);
        span
    }

    fn torsion(&self) -> Option<&torsion::Torsion> {
        self.web.as_ref()?.torsion.as_deref()
    }

    fn lever_arm(&self) -> Option<Length> {
        self.web.as_ref()?.lever_arm
    }

    /// Takes in what a design has shown: that its stirrups must be larger, or that its bars lie higher than was planned.
    /// False if nothing changes.
    fn revise(&mut self, sections: &Stations<Section>, needs_larger_stirrups: bool) -> bool {
        let larger = self.beam.stirrup.next().filter(|_| needs_larger_stirrups);
        self.beam.stirrup = larger.unwrap_or(self.beam.stirrup);
        let mut is_changed = larger.is_some();
        for position in Position::ALL.into_iter().filter(|_| self.web.is_some()) {
            let d = in_tension(sections, position).d.plain().or_greater(self.beam.depth / 10.0);
            if self.planned_d[position].exceeds(d) {
                self.planned_d[position] = d;
                is_changed = true;
            }
        }
        if is_changed {
            self.setting.about(self.element);
            self.web = WebPlan::of(self);
        }
        is_changed
    }

    fn blame(&self) -> Blame {
        Blame::Property(self.element, "size")
    }

    /// The section at midspan. A flange counts on a side only if slab, level with the beam's top, runs the whole span there.
    fn profile(&self) -> Profile {
        let setting = self.setting;
        let is_cut = setting.floor.layout.large_holes().any(|hole| self.is_near(hole));
        let mut sides =
            [(f64::INFINITY, f64::INFINITY); 2].map(|(thickness, reach)| (Length::new(thickness), Length::new(reach)));
        let top = setting.has_steps.then(|| setting.floor.beam_top(self.actions.stretch.first));
        for edge in self.edges() {
            let steps =
                setting.floor.layout.beside(edge).map(|panel| panel.map(|panel| setting.floor.slabs[panel].step));

            for (side, wing) in setting.wings(edge).into_iter().enumerate() {
                let is_sunken = steps[side].zip(top).is_some_and(|(step, top)| step.exceeds(top)) || is_cut;
                let reach = if is_sunken { Length::ZERO } else { wing.width - self.beam.width / 2.0 };
                sides[side] = (sides[side].0.or_lesser(wing.thickness), sides[side].1.or_lesser(reach));
            }
        }
        let flanged = sides.into_iter().filter(|side| side.1.get() > 1e-9);
        let Some(thickness) = flanged.clone().map(|side| side.0).reduce(Length::or_lesser) else {
            return Profile::rectangle(Scale::Total, self.width);
        };
        let (spans, is_tee) = ([self.actions.span, self.actions.clear_span], flanged.clone().count() == 2);
        let overhangs: Length = flanged
            .map(|(slab, reach)| setting.materials.flange_overhang(slab, reach, self.width, spans, is_tee))
            .sum();
        let width = (self.width + overhangs).named("bf", Measure::Size, "Effective width of the flange");
        Profile {
            scale: Scale::Total,
            width,
            flange: Some(Flange { thickness: thickness.or_lesser(self.depth), web: self.width }),
        }
    }

    /// Whether a hole could cut into the flange.
    fn is_near(&self, hole: &Hole) -> bool {
        let stretch = self.actions.stretch;
        let reach = (self.actions.span.plain() / 8.0 + self.beam.width / 2.0).get();
        let mut flanges = self.setting.floor.layout.line(stretch);
        let across = &mut flanges[stretch.along.other()];
        *across = [across[0] - reach, across[1] + reach];
        flanges.overlaps(hole.rect)
    }

    /// The edges of the span, but for any that only reach into a column.
    fn edges(&self) -> impl Iterator<Item = EdgeId> + use<'a> {
        self.setting.floor.layout.beams_of(self.actions.stretch).map(|(edge, _)| edge)
    }

    fn demand(&self, position: Position, profile: Profile) -> Demand {
        let beam = &self.beam;
        let side_cover = beam.cover + beam.stirrup.diameter();
        let for_cracks =
            self.setting.materials.crack_control_spacing(side_cover).map(|spacing| (spacing, Topic::CrackControl));
        let for_torsion =
            self.torsion().map(|_| (self.setting.code().greatest_torsion_bar_spacing(), Topic::TorsionBars));
        Demand {
            place: self.strip.place(position),
            moment: self.strip.stations[position].moment,
            design_moment: self.strip.stations[position].design_moment,
            profile,
            depth: Depth {
                height: self.depth,
                cover: beam.cover,
                rule: DepthRule::Layered,
                outside: Some(beam.stirrup),
            },
            minimum: Minimum::Beam(self.width),
            arrangement: Arrangement::Beam(beam.width - 2.0 * side_cover),
            greatest_spacing: for_cracks.into_iter().chain(for_torsion).reduce(closer),
            strain_limit: Topic::BeamStrainLimit,
            bar: self.torsion().map_or(beam.bar, |torsion| torsion.least_bar),
            blame: self.blame(),
            beam: BeamTerms {
                compression: None,
                lever_arm: self.lever_arm(),
                for_torsion: self.torsion().map_or(Area::ZERO, |torsion| torsion.in_a_face),
            },
        }
    }

    /// Under hogging the flange is in tension, and only the web counts.
    fn top_demand(&self, end: End) -> Demand {
        self.demand(end.into(), Profile::rectangle(Scale::Total, self.width))
    }

    /// The slab whose rules on deflection the beam follows: the stricter of those beside it.
    fn slab(&self) -> &'a Slab {
        let floor = self.setting.floor;
        let slabs = self.edges().flat_map(|edge| floor.layout.beside(edge)).flatten().map(|panel| &*floor.slabs[panel]);
        slabs
            .max_by_key(|slab| (slab.partitions, slab.thickness_rule == ThicknessRule::Minimum))
            .unwrap_or(&floor.slabs[0])
    }

    /// All that follows from the bars, and whether its stirrups should be of the next size.
    fn finish(&self, notes: &mut Notes, sections: &Stations<Section>, bent: Bent) -> (BeamDesign, bool) {
        let Self { setting, actions, element, .. } = *self;
        setting.about(element);
        let Bent { profile, compression } = bent;
        let mut web = self.web.as_deref().cloned();
        let mut checks = Vec::new();
        let ends = Ends::from_fn(|end| {
            let tied = [compression[end].as_deref(), compression.mid.as_deref()];
            let design = stirrups::design(notes, self, end, sections, profile, tied, &mut checks);
            if let Some(web) = &mut web {
                web.check_end(notes, self, end, &design, &mut checks);
            }
            design
        });
        if let Some(torsion) = self.torsion() {
            torsion.check_bars(notes, self, sections, &mut checks);
        }
        checks.extend(compression.iter().flatten().filter_map(|compression| compression.fit));
        let hangers = Ends::from_fn(|end| hangers::design(notes, self, end, &ends[end].web, &mut checks));
        let (creeping, width) = actions.root.map_or((Position::Mid, profile.width), |root| (root.into(), self.width));
        let compression_ratio =
            compression[creeping].as_ref().map_or(Ratio::ZERO, |own| own.ratio(width, sections[creeping].d));
        // Larger stirrups enclose less, and so cannot help a section that is too small for its torque.
        let is_too_small = checks.iter().any(|check| check.kind == CheckKind::Torsion && check.fails());
        let is_special =
            web.is_some() || compression.iter().any(Option::is_some) || hangers.iter().any(Option::is_some);
        let special =
            is_special.then(|| Box::new(Special { web: web.unwrap_or_default(), compression, hangers, checks }));
        let continuous_ends = actions.root.is_none().then(|| actions.continuous.into_iter().filter(|end| *end).count());
        let min_depth = (!actions.acts_with_slab)
            .then(|| setting.materials.least_one_way_depth(actions.free_span, continuous_ends, true));
        let service = Service {
            slab: self.slab(),
            span: self.strip.sag.length,
            is_cantilever: actions.root.is_some(),
            is_roof: actions.is_roof,
            is_thick: min_depth.is_none_or(|least| !least.exceeds(self.depth)),
            steel_ratio: sections.mid.steel_ratio(profile.width),
            compression_ratio,
        };
        let member = Member::new(profile, self.depth, sections);
        let member = actions.root.map_or(member, |root| member.projecting_from(&sections[root]));
        let deflections = member.deflections(&setting.materials, &self.strip.sag);
        let deflection = Deflection::new(setting, deflections, service);
        let alphas = self.edges().map(|edge| setting.alpha(edge));
        let mut design = BeamDesign {
            stretch: actions.stretch,
            beam: self.beam,
            alpha: alphas.reduce(Ratio::or_lesser).unwrap_or_default(),
            profile,
            shear: ends.map(|end| end.check),
            stirrups: ends.map(|end| end.stirrups),
            placed: placed::Placed::new(notes, self, sections, ends.map(|end| end.stirrups)),
            stirrup_limits: ends.map(|end| end.limits),
            min_depth,
            is_min_depth_binding: service.slab.thickness_rule == ThicknessRule::Minimum,
            deflection,
            is_deflection_checked: !actions.acts_with_slab && sections.iter().all(|section| section.bars.is_some()),
            governs: Check::none(element),
            special,
        };
        if design.is_deflection_checked {
            notes.findings.extend(deflection.finding(element, self.blame()));
        }
        notes.findings.extend(design.depth_check().and_then(|check| self.too_shallow(check)));
        notes.findings.extend(self.within_slab());
        design.governs = Check::governing(element, design.checks(sections));
        (design, !is_too_small && ends.iter().any(|end| end.needs_larger_bar))
    }

    /// A finding if `thickness: auto` has made the slab deeper than the beam.
    fn within_slab(&self) -> Option<Finding> {
        let (setting, element, depth) = (self.setting, self.element, self.beam.depth);
        let beside = self.edges().flat_map(|edge| setting.floor.layout.beside(edge)).flatten();
        let slab = beside
            .map(|panel| setting.panels[panel].thickness)
            .reduce(Length::or_greater)
            .filter(|slab| slab.exceeds(depth))?;
        let words = move |floor: &Floor| {
            Words::new(format!(
                "{} is {} deep, and the slab needs {}",
                floor.describe(element),
                floor.units.size(depth),
                floor.units.size(slab)
            ))
            .label("a beam's depth includes the slab")
        };
        Some(Finding::error(Kind::MinThickness, element, WITHIN_SLAB, words).blame(self.blame()))
    }

    fn too_shallow(&self, check: Check) -> Option<Finding> {
        let span = self.actions.free_span;
        let called = if self.actions.root.is_some() { "projection" } else { "span" };
        let finding = check.finding("beam", move |check, floor| {
            Words::new(format!(
                "{} is shallower than {} allows",
                floor.describe(check.element),
                check.clause(floor.code)
            ))
            .label(format!(
                "needs a depth of {} for its {} {called}",
                check.demand.show(floor),
                floor.units.span(span)
            ))
        });
        Some(finding?.blame(self.blame()))
    }
}

/// A span whose bars for bending are chosen.
struct Bent {
    /// At midspan.
    profile: Profile,
    compression: Stations<Option<Box<Compression>>>,
}

/// The section whose bars are in tension at a place: that at midspan, if the place has no moment.
fn in_tension(sections: &Stations<Section>, position: Position) -> &Section {
    if sections[position].design_moment.is_zero() { &sections.mid } else { &sections[position] }
}

/// The stricter of two limits on a spacing.
fn closer(first: (Length, Topic), second: (Length, Topic)) -> (Length, Topic) {
    if second.0 < first.0 { second } else { first }
}

/// Designs one line of spans at a time, and again if the bars or stirrups of one turn out larger than it was planned for.
///
/// `sections` has a row for each beam.
pub fn design(
    setting: &Setting,
    notes: &mut Notes,
    beams: &[BeamActions],
    strips: &Strips,
    sections: &mut [Stations<Section>],
) -> Vec<BeamDesign> {
    let mut designs = Vec::with_capacity(beams.len());
    for line in beams.chunk_by(BeamActions::goes_on_as) {
        let mut line: Vec<BeamSpan> = line.iter().map(|actions| BeamSpan::new(setting, actions, strips)).collect();
        let first = designs.len();
        let sections = &mut sections[first..][..line.len()];
        loop {
            let mut trial = Notes::default();
            let bent = bend(&mut trial, &line, strips, sections);
            let mut is_settled = true;
            for ((span, sections), bent) in line.iter_mut().zip(&*sections).zip(bent) {
                let (design, needs_larger_stirrups) = span.finish(&mut trial, sections, bent);
                is_settled &= !span.revise(sections, needs_larger_stirrups);
                designs.push(design);
            }
            if is_settled {
                notes.append(trial);
                break;
            }
            designs.truncate(first);
        }
    }
    designs
}

/// Chooses the bars of a line. Those at midspan come first, since they run on into the supports as compression steel.
fn bend(notes: &mut Notes, line: &[BeamSpan], strips: &Strips, sections: &mut [Stations<Section>]) -> Vec<Bent> {
    let setting = line[0].setting;
    let mut bent = Vec::with_capacity(line.len());
    for (span, sections) in line.iter().zip(&mut *sections) {
        setting.about(span.element);
        let profile = span.profile();
        let mut compression: Stations<Option<Box<Compression>>> = Stations::default();
        let face = |_| compression::Face::at_midspan(span);
        compression::design(setting, notes, &mut [span.demand(Position::Mid, profile)], face, |_, section, steel| {
            sections.mid = section;
            compression.mid = steel;
        });
        bent.push(Bent { profile, compression });
    }

    let first = StripEnd { strip: line[0].id, end: End::Start };
    let supports = std::iter::once(first).chain(line.iter().map(|span| StripEnd { strip: span.id, end: End::End }));
    let bottom_bars: Vec<_> = sections.iter().map(|sections| sections.mid.bars).collect();
    // The strips of a line are numbered one after another.
    let index = |at: &StripEnd| at.strip - first.strip;
    for joint in supports.filter_map(|at| strips.joint_at(at)) {
        let mut demands: Vec<Demand> = joint.ends.iter().map(|at| line[index(at)].top_demand(at.end)).collect();
        let face = |side: usize| {
            let at = &joint.ends[side];
            let span = &line[index(at)];
            let is_lapped =
                joint.ends.len() > 1 && joint.ends.iter().all(|other| line[index(other)].depth.matches(span.depth));
            compression::Face::at_end(span, at.end, bottom_bars[index(at)], is_lapped)
        };
        compression::design(setting, notes, &mut demands, face, |side, section, steel| {
            let at = &joint.ends[side];
            sections[index(at)][at.end] = section;
            bent[index(at)].compression[at.end] = steel;
        });
    }
    bent
}
