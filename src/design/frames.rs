//! The strips of design frames: their bars, their one-way shear and their deflection.

use std::collections::HashMap;

use super::bars::Chooser;
use super::check::{Check, ShearCheck};
use super::deflection::Member;
use super::panel::{Face, Sections, blame, mean_of_crossing};
use super::section::{Arrangement, Bars, Demand, Depth, Minimum, Section};
use crate::analysis::{FrameSpan, PanelActions, Setting};
use crate::codes::{Flange, Profile, SlabSteel, Topic, Web};
use crate::model::*;
use crate::units::{Bar, Length, Measure, Moment, ROUNDING, Scale};

#[derive(Clone, Debug)]
pub struct SpanDesign {
    /// At the start, at midspan and at the end: the column strip, then the middle strip.
    pub sections: [[Section; 2]; 3],
    /// Across the whole frame.
    pub shear: [ShearCheck; 2],
    /// Of each strip: under dead load, and under dead plus live load.
    pub deflections: [[Length; 2]; 2],
    pub governs: Check,
}

/// One span being designed, by the rules of the thinnest panel beside it.
struct Strips<'a> {
    setting: &'a Setting<'a>,
    span: &'a FrameSpan,
    panel: PanelId,
    /// Whether its bars are the outer layer in every panel beside it.
    is_outer: bool,
}

impl<'a> Strips<'a> {
    fn new(setting: &'a Setting<'a>, span: &'a FrameSpan, panels: &[PanelActions]) -> Self {
        let beside = || span.stretch.segments().flat_map(|segment| setting.floor.plan.beside(segment)).flatten();
        let panel = setting.thinnest(beside());
        Self {
            setting,
            span,
            panel: panel.unwrap_or(0),
            is_outer: beside().all(|panel| panels[panel].outer == span.stretch.along),
        }
    }

    fn slab(&self) -> &Slab {
        &self.setting.floor.slabs[self.panel]
    }

    /// A cantilever's top bars are outermost over its columns, and so are those of the frames that they run into.
    fn is_outer_at(&self, station: usize) -> bool {
        let (plan, node, along) =
            (&self.setting.floor.plan, self.span.stretch.ends()[station / 2], self.span.stretch.along);
        let projects =
            |axis: Axis| axis.other().sides().into_iter().any(|side| plan.cantilever_at(node.segment(side)).is_some());
        if station == 1 { self.is_outer } else { !projects(along.other()) && (self.is_outer || projects(along)) }
    }

    /// A width of slab from the top down, with its ribs if it has them.
    fn profile(&self, width: Length) -> Profile {
        let flange = self.slab().ribs.map(|ribs| Flange {
            thickness: ribs.topping.named("hf", Measure::Size, "Thickness of the topping"),
            web: (width * ribs.width / ribs.spacing).named("bw", Measure::Size, "Width of the ribs in the strip"),
        });
        Profile { scale: Scale::Total, width, flange }
    }

    /// `outside` is the bar of the outer layer on this face.
    fn demand(&self, station: usize, strip: StripKind, design_moment: Moment, outside: Bar) -> Demand {
        let (setting, slab, span) = (self.setting, self.slab(), self.span);
        setting.about(Element::Span(span.stretch));
        let (materials, width, thickness) =
            (&setting.materials, span.widths[strip as usize], setting.panels[self.panel].thickness);
        let (role, profile) = (SlabSteel::TwoWay, self.profile(width));
        let mut demand = Demand {
            place: Place::Strip(span.stretch, Position::ALL[station], strip),
            moment: span.stations[station].strips[strip as usize],
            design_moment,
            profile,
            depth: Depth {
                height: thickness,
                cover: slab.cover,
                rule: slab.d,
                outside: (!self.is_outer_at(station)).then_some(outside),
            },
            minimum: Minimum::Slab(materials.least_slab_steel(role, Scale::Total, width, thickness), role),
            arrangement: Arrangement::Across(width),
            greatest_spacing: Some((materials.greatest_slab_spacing(role, thickness, slab.cover), role.spacing())),
            strain_limit: role.strain_limit(),
            bar: slab.bar,
            blame: blame(self.panel),
        };
        match slab.ribs {
            Some(ribs) if station == 1 => {
                let count = (width / ribs.spacing).named("nr", Measure::Number, "Ribs in the strip");
                (demand.minimum, demand.greatest_spacing) = (Minimum::Beam(profile.web()), None);
                demand.arrangement =
                    Arrangement::Ribs { count, pitch: ribs.spacing.get(), inside: ribs.width - 2.0 * slab.cover };
            }
            Some(ribs) => {
                let solid = thickness * profile.web() / width + ribs.topping * (1.0 - profile.web() / width);
                demand.minimum = Minimum::Slab(materials.least_slab_steel(role, Scale::Total, width, solid), role);
                demand.profile = Profile::rectangle(Scale::Total, profile.web());
            }
            None => {}
        }
        if station != 1 && strip == StripKind::Column {
            self.thicken(&mut demand, station / 2, width);
        }
        demand
    }

    /// Gives a column strip the depth of its drop, or the width of its solid head.
    fn thicken(&self, demand: &mut Demand, end: usize, width: Length) {
        let (setting, along) = (self.setting, self.span.stretch.along);
        let node = self.span.stretch.ends()[end];
        let (Some(head), Some(column)) = (setting.head(node), setting.floor.column(node)) else { return };
        let (solid, role) = (
            head.size()[along.other()].or_lesser(width).named("bd", Measure::Size, "Width of the drop or head"),
            SlabSteel::TwoWay,
        );
        let mut mean_depth = demand.depth.height;
        if let Some(drop) = setting.counted_drop(node) {
            let reach = (head.whole[along] - column.bearing()[along]) / 2.0;
            let added = drop
                .depth
                .min(reach / 4.0)
                .named("hd", Measure::Size, "Depth of the drop that counts in flexure")
                .cite(setting.code().clause(Topic::DropDepth));
            demand.depth.deepen(added);
            mean_depth += drop.depth * solid / width;
        } else if self.slab().ribs.is_none() {
            return;
        }
        demand.profile = Profile::rectangle(
            Scale::Total,
            solid.or_greater(if self.slab().ribs.is_some() { demand.profile.width } else { solid }),
        );
        demand.minimum = Minimum::Slab(setting.materials.least_slab_steel(role, Scale::Total, width, mean_depth), role);
    }

    fn hogging(&self, end: usize, strip: StripKind) -> Moment {
        let station = &self.span.stations[2 * end];
        station.strips[strip as usize].or_lesser(station.least[strip as usize])
    }

    fn shear(&self, end: usize, sections: &[[Section; 2]; 3]) -> ShearCheck {
        let (setting, span) = (self.setting, self.span);
        let top = &sections[2 * end];
        let tension = if top.iter().all(|section| section.design_moment.is_zero()) { &sections[1] } else { top };
        let steel = tension.iter().map(|section| section.as_provided.or_greater(section.as_min)).sum();
        let (mut shear, d) = (span.shear[end], tension[1].d.or_lesser(tension[0].d));
        let (node, is_joist) = (span.stretch.ends()[end], self.slab().ribs.is_some());
        if let Some(head) = setting.head(node).filter(|_| is_joist) {
            // The ribs begin at the edge of the solid head.
            let past_face = head.whole[span.stretch.along] / 2.0 - (span.span - span.clear_span).plain() / 2.0;
            shear.at_face = shear.at_face - shear.relief * (past_face - d).or_greater(Length::ZERO);
        }
        let width = self
            .profile((span.widths[0] + span.widths[1]).named("b", Measure::Span, "Width of slab in the frame"))
            .web();
        ShearCheck::of_slab(
            setting,
            shear,
            &Web { scale: Scale::Total, width, d, steel, is_joist },
            Topic::TwoWayShearSection,
        )
    }

    fn finish(&self, sections: [[Section; 2]; 3], findings: &mut Vec<Finding>) -> SpanDesign {
        let (setting, span, element) = (self.setting, self.span, Element::Span(self.span.stretch));
        setting.about(element);
        let (shear, mut governs) = ([0, 1].map(|end| self.shear(end, &sections)), Check::none(element));
        for (station, strip) in
            Position::ALL.into_iter().flat_map(|station| StripKind::BOTH.map(|strip| (station, strip)))
        {
            governs = governs.worse(Check::at(
                Place::Strip(span.stretch, station, strip),
                "flexure",
                sections[station as usize][strip as usize].utilization,
            ));
        }
        for (check, station) in shear.iter().zip(Position::ENDS) {
            findings.extend(check.finding(Place::Frame(span.stretch, station), blame(self.panel)));
            governs = governs.worse(Check::at(Place::Frame(span.stretch, station), "shear", check.utilization));
        }
        let deflections = [0, 1].map(|strip| {
            let (profile, height) = (self.profile(span.widths[strip]), setting.panels[self.panel].thickness);
            let ends = [0, 2].map(|station| Some(&sections[station][strip]).filter(|section| section.bars.is_some()));
            Member { profile, height, mid: &sections[1][strip], ends, is_cantilever: false }
                .deflections(&setting.materials, &span.sags[strip])
        });
        SpanDesign { sections, shear, deflections, governs }
    }
}

/// One design for each of `spans`, in the same order.
///
/// An inner layer lies under the largest bar of the outer layers on its face, which is known only once they are designed.
pub fn design(chooser: &mut Chooser, spans: &[FrameSpan], panels: &[PanelActions]) -> Vec<SpanDesign> {
    let setting = chooser.setting;
    let strips: Vec<Strips> = spans.iter().map(|span| Strips::new(setting, span, panels)).collect();
    let Some(least) = strips.iter().map(|strips| strips.slab().bar).reduce(Bar::or_larger) else { return Vec::new() };
    let (known, mut outside) = (chooser.findings.len(), [least; 2]);
    loop {
        let sections = all_sections(chooser, &strips, outside);
        let outer = || {
            strips.iter().zip(&sections).filter(|(strips, _)| strips.is_outer && strips.slab().d == DepthRule::Layered)
        };
        let largest = |face: Face, stations: &[usize]| {
            let bars = outer()
                .flat_map(|(_, sections)| stations.iter().flat_map(|station| sections[*station]))
                .filter_map(|section| section.bars);
            bars.map(|bars| bars.bar).fold(outside[face as usize], Bar::or_larger)
        };
        let found = [largest(Face::Top, &[0, 2]), largest(Face::Bottom, &[1])];
        if found == outside {
            return chooser
                .each(sections, |chooser, index, sections| strips[index].finish(sections, &mut chooser.findings));
        }
        outside = found;
        chooser.findings.truncate(known);
    }
}

fn all_sections(chooser: &mut Chooser, strips: &[Strips], [on_top, at_bottom]: [Bar; 2]) -> Vec<[[Section; 2]; 3]> {
    let mut sections = vec![[[Section::bare(Scale::Total, Length::ZERO); 2]; 3]; strips.len()];
    for (index, own) in strips.iter().enumerate() {
        for strip in StripKind::BOTH {
            let positive = own.span.stations[1].strips[strip as usize];
            sections[index][1][strip as usize] = chooser.one(&own.demand(1, strip, positive, at_bottom));
            let next = strips.get(index + 1).filter(|_| own.span.continuous[1]);
            let outer_ends = (0..2).filter(|end| [!own.span.continuous[0], next.is_none()][*end]);
            for end in outer_ends {
                let demand = own.demand(2 * end, strip, own.hogging(end, strip), on_top);
                let is_loose = own.span.stations[2 * end].moment.is_zero()
                    && demand.design_moment.is_zero()
                    && !chooser.setting.floor.bars.contains_key(&demand.place);
                sections[index][2 * end][strip as usize] = if is_loose {
                    Section::bare(Scale::Total, demand.depth.to(demand.bar))
                } else {
                    chooser.one(&demand)
                };
            }
            let Some(next) = next else { continue };
            let [before, after] = [own.hogging(1, strip), next.hogging(0, strip)];
            let larger = if before.matches(after) {
                before
            } else {
                before.min(after).named("Md", Measure::Moment, "The larger of the two sides' moments")
            };
            let shared: Vec<Section> =
                chooser.group(&[own.demand(2, strip, larger, on_top), next.demand(0, strip, larger, on_top)]).collect();
            (sections[index][2][strip as usize], sections[index + 1][0][strip as usize]) = (shared[0], shared[1]);
        }
    }
    sections
}

/// The frames along a floor's segments, for the panels between them.
pub struct Framed<'a> {
    setting: &'a Setting<'a>,
    spans: HashMap<Segment, (&'a FrameSpan, &'a SpanDesign)>,
    /// The deflections of the beams, which stand for their column strips'.
    beams: HashMap<Segment, [Length; 2]>,
}

impl<'a> Framed<'a> {
    pub fn new(
        setting: &'a Setting<'a>,
        spans: &'a [FrameSpan],
        designs: &'a [SpanDesign],
        beams: HashMap<Segment, [Length; 2]>,
    ) -> Self {
        let spans = spans
            .iter()
            .zip(designs)
            .flat_map(|pair| pair.0.stretch.segments().map(move |segment| (segment, pair)))
            .collect();
        Self { setting, spans, beams }
    }

    /// The frames that run along `axis` on a panel's two sides.
    fn beside(&self, panel: PanelId, axis: Axis) -> impl Iterator<Item = (&'a FrameSpan, &'a SpanDesign)> + Clone {
        let plan = &self.setting.floor.plan;
        axis.other()
            .sides()
            .into_iter()
            .flat_map(move |side| plan.edge(panel, side).segments())
            .filter_map(|segment| self.spans.get(&segment).copied())
    }

    /// A panel's sections for each unit of width: of the two frames that share it, those of the more heavily loaded.
    pub fn sections(&self, panel: PanelId, bare: &Sections) -> Sections {
        self.setting.about(Element::Panel(panel));
        let heavier = |axis: Axis, station: usize, strip: StripKind| {
            let sections = self.beside(panel, axis).map(|(span, design)| {
                per_width(&design.sections[station][strip as usize], span.widths[strip as usize])
            });
            sections.reduce(heavier_of).unwrap_or(bare.mid[axis])
        };
        let of = |strip: StripKind| {
            (
                Xy::from_fn(|axis| heavier(axis, 1, strip)),
                Sides::from_fn(|side| heavier(side.axis(), 2 * side.end(), strip)),
            )
        };
        let (mid, edges) = of(StripKind::Middle);
        Sections { mid, edges, side_strips: Some(Box::new(of(StripKind::Column))), corner: None }
    }

    /// The shear across the more heavily used frame at one of a panel's edges, for each unit of width.
    pub fn shear(&self, panel: PanelId, side: Side) -> Option<ShearCheck> {
        let checks = self.beside(panel, side.axis()).map(|(span, design)| {
            let (check, width) = (design.shear[side.end()], span.widths[0] + span.widths[1]);
            let [shear, design_shear, capacity] = [check.shear, check.design_shear, check.capacity].map(|force| {
                (force / width)
                    .named("v", Measure::LineLoad, "Frame's shear or capacity over its width")
                    .on_unit_strip()
            });
            ShearCheck { scale: Scale::PerWidth, shear, design_shear, capacity, ..check }
        });
        checks.reduce(|most, next| if next.utilization.exceeds(most.utilization) { next } else { most })
    }

    /// At a panel's center: the column strips one way plus the middle strip the other, as the mean of the two ways. With the longer span.
    pub fn deflections(&self, panel: PanelId) -> ([Length; 2], Length) {
        self.setting.about(Element::Panel(panel));
        let crossing = |axis: Axis| {
            [0, 1].map(|case| {
                // A wall has no frame along it, and does not deflect.
                let of_column_strip = |(span, design): (&FrameSpan, &SpanDesign)| {
                    self.beams.get(&span.stretch.first()).unwrap_or(&design.deflections[0])[case]
                };
                let supports = (self.beside(panel, axis).map(of_column_strip).sum::<Length>() / 2.0).named(
                    "δc",
                    Measure::Size,
                    "Mean deflection of the column strips",
                );
                let middles = self.beside(panel, axis.other()).map(|(_, design)| design.deflections[1][case]);
                let middle = middles.clone().sum::<Length>() / middles.count().max(1) as f64;
                supports + middle.named("δm", Measure::Size, "Deflection of the middle strip across them")
            })
        };
        let span = self.setting.panels[panel].span;
        (mean_of_crossing(crossing(Axis::X), crossing(Axis::Y)), span.x.or_greater(span.y))
    }

    /// The top section of the column strip over a node, and the strip's width.
    pub fn over(&self, node: Node, axis: Axis) -> Option<(Section, Length)> {
        let of = |side: Side| {
            self.spans
                .get(&node.segment(side))
                .map(|(span, design)| (design.sections[2 - 2 * side.end()][0], span.widths[0]))
        };
        axis.sides()
            .into_iter()
            .filter_map(of)
            .reduce(|widest, next| if next.1.exceeds(widest.1) { next } else { widest })
    }
}

/// The section with the greater moment; between equals, that with less depth, and then that with more steel.
fn heavier_of(first: Section, second: Section) -> Section {
    let keys = |section: &Section| [section.design_moment.get().abs(), -section.d.get(), section.as_provided.get()];
    let differing = keys(&first).into_iter().zip(keys(&second)).find(|(a, b)| (a - b).abs() > ROUNDING * a.abs());
    if differing.is_some_and(|(first, second)| second > first) { second } else { first }
}

fn per_width(section: &Section, width: Length) -> Section {
    let moment = |moment: Moment| {
        (moment / width).named("m", Measure::MomentPerWidth, "Strip's moment over its width").on_unit_strip()
    };
    let steel = |steel: crate::units::Area| {
        (steel / width).named("as", Measure::SteelPerWidth, "Strip's steel over its width").on_unit_strip()
    };
    Section {
        scale: Scale::PerWidth,
        moment: moment(section.moment),
        design_moment: moment(section.design_moment),
        as_required: section.as_required.map(steel),
        as_min: steel(section.as_min),
        bars: section.bars.map(|bars| if bars.in_ribs { bars } else { Bars { count: None, ..bars } }),
        as_provided: steel(section.as_provided),
        capacity: moment(section.capacity),
        ..*section
    }
}
