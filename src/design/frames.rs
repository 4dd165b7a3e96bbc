//! The spans of design frames: what their strips ask for, their one-way shear and their deflection.

use super::check::Check;
use super::deflection::Member;
use super::notes::Notes;
use super::panel::blame;
use super::section::{Arrangement, Demand, Depth, Minimum, Section};
use super::shear::{self, ShearCheck};
use super::strips::{DesignedStrip, DesignedStrips, Mat, SlabRules, design_slab};
use crate::analysis::{Analysis, FrameSpan, Joint, Setting, Stations, Strip, StripRole};
use crate::codes::{Flange, Profile, SlabSteel, Topic, Web};
use crate::geometry::{End, Ends};
use crate::model::*;
use crate::units::{Bar, Length, Measure, Scale};

/// All of a span's design but the sections of its strips.
#[derive(Clone, Debug)]
pub struct SpanDesign {
    pub stretch: Stretch,
    /// Across the whole frame.
    pub shear: Ends<ShearCheck>,
    /// Under dead load, and under dead plus live load.
    pub column_deflections: [Length; 2],
    pub middle_deflections: [Length; 2],
    pub governs: Check,
}

/// The two strips of a span.
#[derive(Clone, Copy)]
pub struct SpanStrips<'a> {
    pub column: DesignedStrip<'a>,
    pub middle: DesignedStrip<'a>,
}

impl<'a> SpanStrips<'a> {
    pub fn new(strips: DesignedStrips<'a>, span: Stretch) -> Self {
        let find = |role| strips.find(Element::Span(span), span.along, role).expect("a span has both strips");
        Self { column: find(StripRole::Column), middle: find(StripRole::Middle) }
    }

    pub fn of(&self, kind: StripKind) -> DesignedStrip<'a> {
        match kind {
            StripKind::Column => self.column,
            StripKind::Middle => self.middle,
        }
    }

    /// The slab of the whole frame, without its beam.
    pub fn width(&self) -> Length {
        self.column.width() + self.middle.width()
    }
}

impl SpanDesign {
    pub fn checks<'a>(&'a self, strips: DesignedStrips<'a>) -> impl Iterator<Item = Check> + 'a {
        let SpanStrips { column, middle } = SpanStrips::new(strips, self.stretch);
        let flexure = Position::ALL.into_iter().flat_map(move |position| {
            [column, middle].map(|strip| Check::flexure(strip.actions.place(position), &strip.sections[position]))
        });
        flexure.chain(self.shear_checks())
    }

    fn shear_checks(&self) -> [Check; 2] {
        End::BOTH.map(|end| self.shear[end].check(Place::Frame(self.stretch, end.into())))
    }
}

/// A span of a frame follows the rules of the thinnest panel beside it.
struct FrameRules<'a> {
    setting: &'a Setting<'a>,
    analysis: &'a Analysis,
}

fn stretch_of(strip: &Strip) -> Stretch {
    let Element::Span(stretch) = strip.owner else { unreachable!("only the strips of frames come here") };
    stretch
}

fn panels_beside(floor: &Floor, span: Stretch) -> impl Iterator<Item = PanelId> {
    span.edges().flat_map(|edge| floor.layout.beside(edge)).flatten()
}

fn thinnest_beside(setting: &Setting, span: Stretch) -> PanelId {
    setting.thinnest(panels_beside(setting.floor, span)).unwrap_or(0)
}

/// Whether a cantilever projects along `axis` beside a vertex.
fn has_cantilever(layout: &Layout, vertex: VertexId, axis: Axis) -> bool {
    let mut roots = axis.other().sides().into_iter().filter_map(|side| layout.toward(vertex, side));
    roots.any(|edge| layout[edge].cantilever.is_some())
}

/// A width of slab from the top down, with its ribs if it has them.
fn profile(slab: &Slab, width: Length) -> Profile {
    let flange = slab.ribs.map(|ribs| Flange {
        thickness: ribs.topping.named("hf", Measure::Size, "Thickness of the topping"),
        web: (width * ribs.width / ribs.spacing).named("bw", Measure::Size, "Width of the ribs in the strip"),
    });
    Profile { scale: Scale::Total, width, flange }
}

impl SlabRules for FrameRules<'_> {
    const GAINS_FROM_SMALL_BARS: bool = false;

    fn demand(&self, strip: &Strip, position: Position, outside: Option<Bar>) -> Demand {
        let setting = self.setting;
        let materials = &setting.materials;
        setting.about(strip.owner);
        let stretch = stretch_of(strip);
        let panel = thinnest_beside(setting, stretch);
        let slab = &setting.floor.slabs[panel];
        let thickness = setting.panels[panel].thickness;
        let width = strip.width.unwrap_or_default();
        let profile = profile(slab, width);
        let steel = SlabSteel::TwoWay;
        let mut demand = Demand {
            beam: Default::default(),
            place: strip.place(position),
            moment: strip.stations[position].moment,
            design_moment: strip.stations[position].design_moment,
            profile,
            depth: Depth { height: thickness, cover: slab.cover, rule: slab.d, outside },
            minimum: least_steel(setting, width, thickness),
            arrangement: Arrangement::Across(width),
            greatest_spacing: Some((materials.greatest_slab_spacing(steel, thickness, slab.cover), steel.spacing())),
            strain_limit: steel.strain_limit(),
            bar: slab.bar,
            blame: blame(panel),
        };
        match slab.ribs {
            Some(ribs) if position == Position::Mid => {
                let count = (width / ribs.spacing).named("nr", Measure::Number, "Ribs in the strip");
                demand.minimum = Minimum::Beam(profile.web());
                demand.greatest_spacing = None;
                demand.arrangement =
                    Arrangement::Ribs { count, pitch: ribs.spacing.get(), inside: ribs.width - 2.0 * slab.cover };
            }
            Some(ribs) => {
                // Under hogging only the ribs are in compression, but the minimum is for all the concrete.
                let mean_depth = thickness * profile.web() / width + ribs.topping * (1.0 - profile.web() / width);
                demand.minimum = least_steel(setting, width, mean_depth);
                demand.profile = Profile::rectangle(Scale::Total, profile.web());
            }
            None => {}
        }
        if let Some(end) = position.end().filter(|_| strip.role == StripRole::Column) {
            thicken(setting, &mut demand, strip, Ends::from(stretch.ends())[end], slab.ribs.is_some());
        }
        demand
    }

    fn bare(&self, strip: &Strip, position: Position, outside: Option<Bar>) -> Section {
        let demand = self.demand(strip, position, outside);
        Section::bare(Scale::Total, demand.depth.to(demand.bar))
    }

    /// A cantilever's top bars are outermost over its columns, and so are those of the frames that they run into.
    fn is_outer(&self, strip: &Strip, position: Position) -> bool {
        let floor = self.setting.floor;
        let stretch = stretch_of(strip);
        let in_span = panels_beside(floor, stretch).all(|panel| self.analysis.panels[panel].outer == strip.along);
        let Some(end) = position.end() else { return in_span };
        let vertex = Ends::from(stretch.ends())[end];
        !has_cantilever(&floor.layout, vertex, strip.along.other())
            && (in_span || has_cantilever(&floor.layout, vertex, strip.along))
    }

    fn sets_layer(&self, strip: &Strip, _: Position) -> bool {
        let slab = &self.setting.floor.slabs[thinnest_beside(self.setting, stretch_of(strip))];
        self.is_outer(strip, Position::Mid) && slab.d == DepthRule::Layered
    }

    fn has_bottom_bars(&self, _: &Strip) -> bool {
        true
    }
}

fn least_steel(setting: &Setting, width: Length, depth: Length) -> Minimum {
    let steel = SlabSteel::TwoWay;
    Minimum::Slab(setting.materials.least_slab_steel(steel, Scale::Total, width, depth), steel)
}

/// Gives a column strip the depth of the drop at `vertex`, or the width of its solid head.
fn thicken(setting: &Setting, demand: &mut Demand, strip: &Strip, vertex: VertexId, is_ribbed: bool) {
    let layout = &setting.floor.layout;
    let Some(id) = layout[vertex].column else { return };
    let Some(head) = setting.head(id) else { return };
    let column = &layout[id].column;
    let width = strip.width.unwrap_or_default();
    let solid =
        head.size()[strip.along.other()].or_lesser(width).named("bd", Measure::Size, "Width of the drop or head");
    let mut mean_depth = demand.depth.height;
    if let Some(drop) = setting.counted_drop(id) {
        let reach = (head.whole[strip.along] - column.bearing()[strip.along]) / 2.0;
        demand.depth.deepen(setting.code().drop_depth_in_flexure(drop.depth, reach));
        mean_depth += drop.depth * solid / width;
    } else if !is_ribbed {
        return;
    }
    let compressed = if is_ribbed { solid.or_greater(demand.profile.width) } else { solid };
    demand.profile = Profile::rectangle(Scale::Total, compressed);
    demand.minimum = least_steel(setting, width, mean_depth);
}

/// Designs the strips of every frame. They all cross one another, and so make one mat.
pub fn design_strips(setting: &Setting, notes: &mut Notes, analysis: &Analysis, sections: &mut [Stations<Section>]) {
    let strips = &analysis.strips;
    let bars = analysis.spans.iter().map(|span| setting.floor.slabs[thinnest_beside(setting, span.stretch)].bar);
    let Some(least_bar) = bars.reduce(Bar::or_larger) else { return };
    let ids = analysis.spans.iter().flat_map(|span| strips.of(Element::Span(span.stretch)));
    let mat = Mat { strips: ids.collect(), least_bar };
    let joints: Vec<&Joint> =
        strips.joints().iter().filter(|joint| matches!(strips[joint.ends[0].strip].owner, Element::Span(_))).collect();
    design_slab(setting, notes, &FrameRules { setting, analysis }, strips, &[mat], &joints, sections);
}

/// Finishes a span whose bars are settled.
pub fn finish(setting: &Setting, findings: &mut Vec<Finding>, span: &FrameSpan, strips: DesignedStrips) -> SpanDesign {
    let element = Element::Span(span.stretch);
    let panel = thinnest_beside(setting, span.stretch);
    let own = SpanStrips::new(strips, span.stretch);
    setting.about(element);
    let mut design = SpanDesign {
        stretch: span.stretch,
        shear: Ends::from_fn(|end| frame_shear(setting, span, own, panel, end)),
        column_deflections: deflections(setting, own.column, panel),
        middle_deflections: deflections(setting, own.middle, panel),
        governs: Check::none(element),
    };
    findings.extend(design.shear_checks().into_iter().filter_map(|check| shear::finding(check, blame(panel))));
    design.governs = Check::governing(element, design.checks(strips));
    design
}

fn frame_shear(setting: &Setting, span: &FrameSpan, strips: SpanStrips, panel: PanelId, end: End) -> ShearCheck {
    let slab = &setting.floor.slabs[panel];
    let both = [strips.column, strips.middle];
    let hogs = both.iter().any(|strip| !strip.sections[end].design_moment.is_zero());
    let in_tension = if hogs { end.into() } else { Position::Mid };
    let [column, middle] = both.map(|strip| &strip.sections[in_tension]);
    let steel = [column, middle].iter().map(|section| section.as_provided.or_greater(section.as_min)).sum();
    let d = middle.d.or_lesser(column.d);
    let is_joist = slab.ribs.is_some();
    let mut shear = span.shear[end];
    let column = setting.floor.layout[Ends::from(span.stretch.ends())[end]].column;
    if let Some(head) = column.filter(|_| is_joist).and_then(|column| setting.head(column)) {
        // The ribs begin at the edge of the solid head.
        let past_face = head.whole[span.stretch.along] / 2.0 - (span.span - span.clear_span).plain() / 2.0;
        shear.at_face = shear.at_face - shear.relief * (past_face - d).or_greater(Length::ZERO);
    }
    let width = profile(slab, strips.width().named("b", Measure::Span, "Width of slab in the frame")).web();
    let web = Web { scale: Scale::Total, width, d, steel, is_joist };
    ShearCheck::of_slab(setting, shear, &web, Topic::TwoWayShearSection)
}

fn deflections(setting: &Setting, strip: DesignedStrip, panel: PanelId) -> [Length; 2] {
    let profile = profile(&setting.floor.slabs[panel], strip.width());
    let mut member = Member::new(profile, setting.panels[panel].thickness, strip.sections);
    member.ends = member.ends.map(|section| section.filter(|section| section.bars.is_some()));
    member.deflections(&setting.materials, &strip.actions.sag)
}
