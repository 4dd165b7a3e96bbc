//! Beams: T and L sections, top and bottom bars, stirrups, depth and deflection.

mod stirrups;

pub use stirrups::Stirrups;

use super::bars::Chooser;
use super::check::{Check, ShearCheck};
use super::deflection::{Deflection, Member, Service};
use super::section::{Arrangement, Demand, Depth, Minimum, Section};
use crate::analysis::{BeamActions, Setting};
use crate::codes::{Flange, Profile, Topic};
use crate::diagnostic::Kind;
use crate::model::*;
use crate::units::{Bar, Length, Measure, Moment, Ratio, Scale};

/// The cause of the finding for a beam that is shallower than its slab.
pub const WITHIN_SLAB: &str = "within the slab";

#[derive(Clone, Debug)]
pub struct BeamDesign {
    /// The smallest section along the span, which stands for all of it.
    pub beam: Beam,
    pub alpha: Ratio,
    /// The section at midspan, with its flange.
    pub profile: Profile,
    /// At the start, at midspan and at the end.
    pub sections: [Section; 3],
    pub shear: [ShearCheck; 2],
    /// None where the code asks for none.
    pub stirrups: [Option<Stirrups>; 2],
    /// None for a beam that acts with a two-way slab, whose thickness rule covers it.
    pub min_depth: Option<Length>,
    pub deflection: Deflection,
    pub governs: Check,
}

/// One span being designed.
struct Span<'a> {
    setting: &'a Setting<'a>,
    actions: &'a BeamActions,
    beam: Beam,
    element: Element,
    width: Length,
    depth: Length,
}

impl<'a> Span<'a> {
    fn new(setting: &'a Setting<'a>, actions: &'a BeamActions) -> Option<Self> {
        let beams = actions.stretch.segments().filter_map(|segment| setting.floor.beam(segment).copied());
        let mut beam = beams.reduce(|least, next| Beam {
            width: least.width.or_lesser(next.width),
            depth: least.depth.or_lesser(next.depth),
            ..least
        })?;
        // The main bars lie inside the largest stirrups, whether given or chosen.
        let given =
            Position::ENDS.into_iter().filter_map(|end| setting.floor.bars.get(&Place::Stirrups(actions.stretch, end)));
        beam.stirrup = given.map(|bars| bars.bar()).fold(beam.stirrup, Bar::or_larger);
        let element = Element::Beam(actions.stretch);
        setting.about(element);
        let (width, depth) = (beam.named_width(), beam.named_depth());
        Some(Self { setting, actions, beam, element, width, depth })
    }

    fn blame(&self) -> Blame {
        Blame::Property(self.element, "size")
    }

    /// The section at midspan. A flange counts on a side only if slab, level with the beam's top, runs the whole span there.
    fn profile(&self) -> Profile {
        let (setting, stretch) = (self.setting, self.actions.stretch);
        let mut sides =
            [(f64::INFINITY, f64::INFINITY); 2].map(|(thickness, reach)| (Length::new(thickness), Length::new(reach)));
        for segment in stretch.segments() {
            let steps =
                setting.floor.plan.beside(segment).map(|panel| panel.map(|panel| setting.floor.slabs[panel].step));
            let top = steps.into_iter().flatten().reduce(Length::or_lesser).unwrap_or_default();
            for (side, wing) in setting.wings(segment).into_iter().enumerate() {
                let is_sunken = steps[side].is_some_and(|step| step.exceeds(top))
                    || setting.floor.holes.iter().any(|hole| self.is_near(hole));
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
        let ([from, to], along) =
            (self.actions.stretch.ends().map(|node| self.setting.floor.grid().point(node)), self.actions.stretch.along);
        let gap = (hole.at[along.other()] - from[along.other()]).abs() - hole.size[along.other()] / 2.0;
        gap < self.actions.span.plain() / 8.0 + self.beam.width / 2.0
            && hole.at[along] + hole.size[along] / 2.0 > from[along]
            && hole.at[along] - hole.size[along] / 2.0 < to[along]
    }

    fn demand(&self, station: Position, [moment, design_moment]: [Moment; 2], profile: Profile) -> Demand {
        let (beam, side_cover) = (&self.beam, self.beam.cover + self.beam.stirrup.diameter());
        Demand {
            place: Place::Beam(self.actions.stretch, station),
            moment,
            design_moment,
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

    /// The top bars at one end. `beyond` is the moment on the other side of the support.
    fn top(&self, end: usize, beyond: Moment) -> Demand {
        self.setting.about(self.element);
        let own = self.actions.actions.ends[end];
        let design = match beyond.abs().exceeds(own.hogging().abs()) {
            true => own.hogging().min(beyond).named("Md", Measure::Moment, "The larger of the two sides' moments"),
            false => own.hogging(),
        };
        self.demand(Position::ENDS[end], [own.moment, design], Profile::rectangle(Scale::Total, self.width))
    }

    /// The slab whose rules on deflection the beam follows: the stricter of those beside it.
    fn slab(&self) -> &'a Slab {
        let floor = self.setting.floor;
        let slabs = self
            .actions
            .stretch
            .segments()
            .flat_map(|segment| floor.plan.beside(segment))
            .flatten()
            .map(|panel| &*floor.slabs[panel]);
        slabs
            .max_by_key(|slab| (slab.partitions, slab.thickness_rule == ThicknessRule::Minimum))
            .unwrap_or(&floor.slabs[0])
    }

    fn finish(&self, chooser: &mut Chooser, ends: [Section; 2]) -> BeamDesign {
        let (setting, actions, element) = (self.setting, self.actions, self.element);
        setting.about(element);
        let profile = self.profile();
        let mid = chooser.one(&self.demand(Position::Mid, [actions.actions.mid; 2], profile));
        let sections = [ends[0], mid, ends[1]];
        let shears = [0, 1].map(|end| {
            stirrups::design(
                chooser,
                self,
                end,
                if ends[end].design_moment.is_zero() { &mid } else { &ends[end] },
                profile,
            )
        });
        let continuous = actions.continuous.into_iter().filter(|end| *end).count();
        let min_depth = (!actions.acts_with_slab)
            .then(|| setting.materials.least_one_way_depth(actions.span, Some(continuous), true));
        let (slab, is_thick) = (self.slab(), min_depth.is_none_or(|least| !least.exceeds(self.depth)));
        let member = Member {
            profile,
            height: self.depth,
            mid: &mid,
            ends: [Some(&ends[0]), Some(&ends[1])],
            is_cantilever: false,
        };
        let service = Service {
            slab,
            span: actions.actions.sag.length,
            is_cantilever: false,
            is_roof: actions.is_roof,
            is_thick,
            steel_ratio: mid.steel_ratio(profile.width),
        };
        let deflection =
            Deflection::new(setting, member.deflections(&setting.materials, &actions.actions.sag), service);

        let flexure = Position::ALL.map(|station| {
            Check::at(Place::Beam(actions.stretch, station), "flexure", sections[station as usize].utilization)
        });
        let shear = [0, 1].map(|end| {
            Check::at(Place::Beam(actions.stretch, Position::ENDS[end]), "shear", shears[end].0.utilization)
        });
        let mut governs = flexure.into_iter().chain(shear).fold(Check::none(element), Check::worse);
        if !actions.acts_with_slab && sections.iter().all(|section| section.bars.is_some()) {
            chooser.findings.extend(deflection.finding(element, self.blame()));
            if deflection.is_binding {
                governs = governs.worse(Check::of(element, "deflection", deflection.utilization));
            }
        }
        chooser.findings.extend(
            min_depth
                .filter(|_| !is_thick && slab.thickness_rule == ThicknessRule::Minimum)
                .map(|least| self.too_shallow(least)),
        );
        chooser.findings.extend(self.within_slab());
        let alpha = actions
            .stretch
            .segments()
            .map(|segment| setting.alpha(segment))
            .reduce(Ratio::or_lesser)
            .unwrap_or_default();
        let (shear, stirrups) = (shears.map(|end| end.0), shears.map(|end| end.1));
        BeamDesign { beam: self.beam, alpha, profile, sections, shear, stirrups, min_depth, deflection, governs }
    }

    /// A finding if `thickness: auto` has made the slab deeper than the beam.
    fn within_slab(&self) -> Option<Finding> {
        let (setting, element, depth) = (self.setting, self.element, self.beam.depth);
        let beside = self.actions.stretch.segments().flat_map(|segment| setting.floor.plan.beside(segment)).flatten();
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

    fn too_shallow(&self, least: Length) -> Finding {
        let (element, span) = (self.element, self.actions.span);
        let words = move |floor: &Floor| {
            Words::new(format!(
                "{} is shallower than {} allows",
                floor.describe(element),
                floor.code.clause(Topic::BeamDepth)
            ))
            .label(format!(
                "needs a depth of {} for its {} span",
                floor.units.size(least),
                floor.units.span(span)
            ))
        };
        Finding::error(Kind::MinThickness, element, "beam", words)
            .blame(self.blame())
            .ratio(least.get() / self.depth.get())
    }
}

/// One design for each of `beams`, in the same order.
pub fn design(chooser: &mut Chooser, beams: &[BeamActions]) -> Vec<BeamDesign> {
    let setting = chooser.setting;
    let mut designs = Vec::with_capacity(beams.len());
    let follows = |first: &BeamActions, second: &BeamActions| {
        first.continuous[1] && first.stretch.to() == second.stretch.from && first.stretch.along == second.stretch.along
    };
    for run in beams.chunk_by(follows) {
        let spans: Vec<Span> = run.iter().filter_map(|actions| Span::new(setting, actions)).collect();
        let mut tops: Vec<Section> = vec![chooser.one(&spans[0].top(0, Moment::ZERO))];
        for pair in spans.windows(2) {
            let moments = [pair[0].actions.actions.ends[1].hogging(), pair[1].actions.actions.ends[0].hogging()];
            tops.extend(chooser.group(&[pair[0].top(1, moments[1]), pair[1].top(0, moments[0])]));
        }
        tops.push(chooser.one(&spans[spans.len() - 1].top(1, Moment::ZERO)));
        designs.extend(spans.iter().zip(tops.chunks(2)).map(|(span, ends)| span.finish(chooser, [ends[0], ends[1]])));
    }
    designs
}
