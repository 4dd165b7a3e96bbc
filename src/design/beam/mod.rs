//! Beams: T and L sections, top and bottom bars, stirrups, depth and deflection.

mod placed;
mod stirrups;

use stirrups::StirrupLimits;
pub use stirrups::Stirrups;

use super::bars::design_section;
use super::check::Check;
use super::deflection::{Deflection, Member, Service};
use super::notes::Notes;
use super::section::{Arrangement, Demand, Depth, Minimum, Section};
use super::shear::ShearCheck;
use super::strips::design_joint;
use crate::analysis::{BeamActions, Setting, Stations, Strip, StripEnd, StripId, Strips};
use crate::codes::{Flange, Profile, Topic};
use crate::diagnostic::Kind;
use crate::geometry::{End, Ends};
use crate::model::*;
use crate::units::{Bar, Length, Measure, Ratio, Scale};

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
    nominal_stirrups: Stirrups,
    stirrup_limits: Ends<Option<StirrupLimits>>,
    /// None for a beam that acts with a two-way slab, whose thickness rule covers it.
    pub min_depth: Option<Length>,
    /// Whether a depth under the minimum is an error.
    is_min_depth_binding: bool,
    pub deflection: Deflection,
    /// False where the slab's deflection includes it, or where a section has no bars.
    is_deflection_checked: bool,
    pub governs: Check,
}

impl BeamDesign {
    pub fn checks(&self, sections: &Stations<Section>) -> impl Iterator<Item = Check> + use<> {
        let flexure =
            Position::ALL.map(|position| Check::flexure(Place::Beam(self.stretch, position), &sections[position]));
        let shear = End::BOTH.map(|end| self.shear[end].check(Place::Beam(self.stretch, end.into())));
        let deflection = self.deflection.check(Element::Beam(self.stretch)).covered_if(!self.is_deflection_checked);
        flexure.into_iter().chain(shear).chain([deflection]).chain(self.depth_check())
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
        Self {
            setting,
            actions,
            id,
            strip: &strips[id],
            beam,
            element,
            width: beam.named_width(),
            depth: beam.named_depth(),
        }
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
        for edge in self.edges() {
            let steps =
                setting.floor.layout.beside(edge).map(|panel| panel.map(|panel| setting.floor.slabs[panel].step));
            let top = steps.into_iter().flatten().reduce(Length::or_lesser).unwrap_or_default();
            for (side, wing) in setting.wings(edge).into_iter().enumerate() {
                let is_sunken = steps[side].is_some_and(|step| step.exceeds(top)) || is_cut;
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
            greatest_spacing: self
                .setting
                .materials
                .crack_control_spacing(side_cover)
                .map(|spacing| (spacing, Topic::CrackControl)),
            strain_limit: Topic::BeamStrainLimit,
            bar: beam.bar,
            blame: self.blame(),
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

    /// Designs the midspan section, between end sections that are settled, and then all that follows from the bars.
    fn finish(&self, notes: &mut Notes, sections: &mut Stations<Section>) -> BeamDesign {
        let Self { setting, actions, element, .. } = *self;
        setting.about(element);
        let profile = self.profile();
        sections.mid = design_section(setting, notes, &self.demand(Position::Mid, profile));
        let ends = Ends::from_fn(|end| {
            let in_tension = if sections[end].design_moment.is_zero() { &sections.mid } else { &sections[end] };
            stirrups::design(notes, self, end, in_tension, profile)
        });
        let continuous_ends = actions.continuous.into_iter().filter(|end| *end).count();
        let min_depth = (!actions.acts_with_slab)
            .then(|| setting.materials.least_one_way_depth(actions.span, Some(continuous_ends), true));
        let service = Service {
            slab: self.slab(),
            span: self.strip.sag.length,
            is_cantilever: false,
            is_roof: actions.is_roof,
            is_thick: min_depth.is_none_or(|least| !least.exceeds(self.depth)),
            steel_ratio: sections.mid.steel_ratio(profile.width),
        };
        let deflections = Member::new(profile, self.depth, sections).deflections(&setting.materials, &self.strip.sag);
        let deflection = Deflection::new(setting, deflections, service);
        let alphas = self.edges().map(|edge| setting.alpha(edge));
        let mut design = BeamDesign {
            stretch: actions.stretch,
            beam: self.beam,
            alpha: alphas.reduce(Ratio::or_lesser).unwrap_or_default(),
            profile,
            shear: ends.map(|end| end.check),
            stirrups: ends.map(|end| end.stirrups),
            nominal_stirrups: placed::nominal_stirrups(setting.floor, &self.beam, sections.mid.d),
            stirrup_limits: ends.map(|end| end.limits),
            min_depth,
            is_min_depth_binding: service.slab.thickness_rule == ThicknessRule::Minimum,
            deflection,
            is_deflection_checked: !actions.acts_with_slab && sections.iter().all(|section| section.bars.is_some()),
            governs: Check::none(element),
        };
        if design.is_deflection_checked {
            notes.findings.extend(deflection.finding(element, self.blame()));
        }
        notes.findings.extend(design.depth_check().and_then(|check| self.too_shallow(check)));
        notes.findings.extend(self.within_slab());
        design.governs = Check::governing(element, design.checks(sections));
        design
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
        let span = self.actions.span;
        let finding = check.finding("beam", move |check, floor| {
            Words::new(format!(
                "{} is shallower than {} allows",
                floor.describe(check.element),
                check.clause(floor.code)
            ))
            .label(format!(
                "needs a depth of {} for its {} span",
                check.demand.show(floor),
                floor.units.span(span)
            ))
        });
        Some(finding?.blame(self.blame()))
    }
}

/// Designs one line of spans at a time. A beam's bars lie inside its own stirrups, so no layers need settling.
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
        let line: Vec<BeamSpan> = line.iter().map(|actions| BeamSpan::new(setting, actions, strips)).collect();
        let sections = &mut sections[designs.len()..][..line.len()];
        let first = StripEnd { strip: line[0].id, end: End::Start };
        let supports = std::iter::once(first).chain(line.iter().map(|span| StripEnd { strip: span.id, end: End::End }));
        // The strips of a line are numbered one after another.
        for joint in supports.filter_map(|at| strips.joint_at(at)) {
            design_joint(
                setting,
                notes,
                joint,
                |at| line[at.strip - first.strip].top_demand(at.end),
                |at, section| sections[at.strip - first.strip][at.end] = section,
            );
        }
        designs.extend(line.iter().zip(sections).map(|(span, sections)| span.finish(notes, sections)));
    }
    designs
}
