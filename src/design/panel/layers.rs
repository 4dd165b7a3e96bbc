//! What each layer of a panel's bars must do, and where it lies.

use super::PanelSections;
use crate::analysis::{PanelActions, PanelSetting, Scheme, Setting, Station, Strip, StripRole};
use crate::codes::{Flange, Profile, SlabSteel, Topic};
use crate::design::section::{Arrangement, Demand, Depth, Minimum, Section};
use crate::design::strips::SlabRules;
use crate::diagnostic::Kind;
use crate::model::*;
use crate::units::{Bar, Length, Measure, Scale};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Face {
    Top,
    Bottom,
}

/// The remedy for most failures of a slab.
pub fn blame(panel: PanelId) -> Blame {
    Blame::Property(Element::Panel(panel), "thickness")
}

/// Makes the demands of one panel, on a strip one unit wide.
pub struct Layers<'a> {
    setting: &'a Setting<'a>,
    id: PanelId,
    slab: &'a Slab,
    panel: &'a PanelSetting,
    scheme: Scheme,
    outer: Axis,
    width: Length,
}

impl<'a> Layers<'a> {
    pub fn new(setting: &'a Setting<'a>, id: PanelId, actions: &PanelActions) -> Self {
        let width = Length::new(1.0).named("b", Measure::UnitWidth, "Width of the strip");
        Self {
            setting,
            id,
            slab: &setting.floor.slabs[id],
            panel: &setting.panels[id],
            scheme: actions.scheme,
            outer: actions.outer,
            width,
        }
    }

    /// Whether ribs run along `axis`.
    pub fn has_ribs(&self, axis: Axis) -> bool {
        self.slab.ribs.is_some_and(|ribs| ribs.both_ways || axis == self.outer)
    }

    /// The section that spans along `axis`, from the top down.
    pub fn profile(&self, axis: Axis) -> Profile {
        let flange = self.slab.ribs.filter(|_| self.has_ribs(axis)).map(|ribs| Flange {
            thickness: ribs.topping.named("hf", Measure::Size, "Thickness of the topping"),
            web: (self.width * ribs.width / ribs.spacing).named(
                "bw",
                Measure::UnitWidth,
                "Width of the ribs in the strip",
            ),
        });
        Profile { scale: Scale::PerWidth, width: self.width, flange }
    }

    /// `outside` is the bar of the outer layer, if these bars lie under it.
    pub fn depth(&self, axis: Axis, outside: Option<Bar>) -> Depth {
        let depth = Depth { height: self.panel.thickness, cover: self.slab.cover, rule: self.slab.d, outside };
        match self.slab.ribs {
            Some(ribs) if !self.has_ribs(axis) => {
                Depth { height: ribs.topping, rule: DepthRule::Layered, outside: None, ..depth }
            }
            _ => depth,
        }
    }

    pub fn demand(&self, place: Place, axis: Axis, face: Face, station: &Station, outside: Option<Bar>) -> Demand {
        let materials = &self.setting.materials;
        let slab = self.slab;
        let Station { moment, design_moment, .. } = *station;
        let role = match self.scheme {
            Scheme::Table(_) | Scheme::Whole(_) => SlabSteel::TwoWay,
            _ if axis == self.outer || !design_moment.is_zero() => SlabSteel::OneWay,
            _ => SlabSteel::Shrinkage,
        };
        let profile = self.profile(axis);
        let depth = self.depth(axis, outside);
        let solid = slab.ribs.map_or(self.panel.thickness, |ribs| ribs.topping);
        let mut demand = Demand {
            beam: Default::default(),
            place,
            moment,
            design_moment,
            profile,
            depth,
            minimum: Minimum::Slab(materials.least_slab_steel(role, Scale::PerWidth, self.width, solid), role),
            arrangement: Arrangement::Spaced { width: self.width, step: slab.spacing_step },
            greatest_spacing: Some((materials.greatest_slab_spacing(role, depth.height, slab.cover), role.spacing())),
            strain_limit: role.strain_limit(),
            bar: slab.bar,
            blame: blame(self.id),
        };
        if let Some(ribs) = slab.ribs.filter(|_| self.has_ribs(axis)) {
            demand.minimum = Minimum::Beam(profile.web());
            demand.strain_limit = Topic::BeamStrainLimit;
            match face {
                Face::Top => demand.profile = Profile::rectangle(Scale::PerWidth, profile.web()),
                Face::Bottom => {
                    demand.arrangement = Arrangement::Ribs {
                        count: self.width / ribs.spacing,
                        pitch: ribs.spacing.get(),
                        inside: ribs.width - 2.0 * slab.cover,
                    };
                    demand.greatest_spacing = None;
                }
            }
        }
        demand
    }
}

/// The rules for the strips of panels.
pub struct PanelRules<'a> {
    pub setting: &'a Setting<'a>,
    pub panels: &'a [PanelActions],
    has_cantilevers: bool,
}

fn panel_of(strip: &Strip) -> PanelId {
    let Element::Panel(panel) = strip.owner else { unreachable!("only the strips of panels come here") };
    panel
}

impl<'a> PanelRules<'a> {
    pub fn new(setting: &'a Setting<'a>, panels: &'a [PanelActions]) -> Self {
        Self { setting, panels, has_cantilevers: setting.floor.layout.panels.iter().any(Panel::is_cantilever) }
    }

    fn layers(&self, strip: &Strip) -> Layers<'_> {
        self.setting.about(strip.owner);
        Layers::new(self.setting, panel_of(strip), &self.panels[panel_of(strip)])
    }
}

impl SlabRules for PanelRules<'_> {
    const GAINS_FROM_SMALL_BARS: bool = true;

    fn demand(&self, strip: &Strip, position: Position, outside: Option<Bar>) -> Demand {
        let face = if position == Position::Mid { Face::Bottom } else { Face::Top };
        self.layers(strip).demand(strip.place(position), strip.along, face, &strip.stations[position], outside)
    }

    /// Its depth is that which the slab's least bars would have, whatever crosses them.
    fn bare(&self, strip: &Strip, _: Position, _: Option<Bar>) -> Section {
        let layers = self.layers(strip);
        let least = layers.slab.bar;
        let outside = (strip.along != layers.outer).then_some(least);
        Section::bare(Scale::PerWidth, layers.depth(strip.along, outside).to(least))
    }

    /// The top bars that run on into a cantilever are outermost, whichever way the panel's own outer layer runs.
    fn is_outer(&self, strip: &Strip, position: Position) -> bool {
        let panel = panel_of(strip);
        let layout = &self.setting.floor.layout;
        let has_cantilever = |side: Side| {
            layout.cantilever_of(panel, side).is_some()
                || layout.is_drawn && layout.neighbors(panel, side).any(|other| layout[other].wraps.is_some())
        };
        strip.along == self.panels[panel].outer
            || self.has_cantilevers && position.end().is_some_and(|end| has_cantilever(strip.along.side_at(end)))
    }

    /// In the top face, only the middle strips count.
    fn sets_layer(&self, strip: &Strip, position: Position) -> bool {
        let is_layered = self.setting.floor.slabs[panel_of(strip)].d == DepthRule::Layered;
        let counts = position == Position::Mid || (is_layered && strip.role == StripRole::Middle);
        counts && self.is_outer(strip, position)
    }

    /// A cantilever hogs all along its projection.
    fn has_bottom_bars(&self, strip: &Strip) -> bool {
        let actions = &self.panels[panel_of(strip)];
        !matches!(actions.scheme, Scheme::Cantilever(_)) || strip.along != actions.outer
    }
}

/// A warning if a stated `d` is deeper than even the outer layer of bars can lie.
pub fn depth_finding(setting: &Setting, id: PanelId, sections: PanelSections) -> Option<Finding> {
    let slab = &setting.floor.slabs[id];
    let DepthRule::Given(d) = slab.d else { return None };
    let bar = sections
        .all()
        .filter_map(|(_, section)| section.bars)
        .map(|bars| bars.bar.diameter())
        .fold(Length::ZERO, Length::or_greater);
    let deepest = setting.panels[id].thickness.plain() - slab.cover - bar / 2.0;
    let words = move |floor: &Floor| {
        let units = floor.units;
        Words::new(format!("the bars of {} cannot lie {} deep", floor.describe(Element::Panel(id)), units.size(d)))
            .label(format!("under this cover, {} bars reach {}", units.size(bar), units.size(deepest)))
            .help("the results use the stated depth, and so overstate the strength; `d: layered` takes the true one")
            .replacement("layered".to_owned())
    };
    d.exceeds(deepest).then(|| {
        Finding::warning(Kind::EffectiveDepth, Element::Panel(id), "too deep", words)
            .property("d")
            .ratio(d.get() / deepest.get().max(1e-3))
    })
}
