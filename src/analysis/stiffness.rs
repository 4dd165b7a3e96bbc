//! The stiffness of beams and ribbed slabs.

use super::Setting;
use crate::codes::{Flange, Profile, Topic};
use crate::model::{Beam, EdgeId, Ribs, Support};
use crate::units::{Inertia, Length, Measure, Ratio, Scale, ratio};
use crate::working::unrecorded;

/// The αf that stands for a wall: past every threshold of the code's rules, yet small enough not to hide a weak beam in a mean.
const WALL: f64 = 4.0;

/// The thicknesses of the solid slabs that match a ribbed one in weight, and in stiffness.
pub fn equivalent_depths(ribs: Option<Ribs>, thickness: Length) -> (Length, Length) {
    let Some(ribs) = ribs else { return (thickness, thickness) };
    let (web, spacing) = (
        ribs.width.named("bw", Measure::Size, "Width of a rib"),
        ribs.spacing.named("sr", Measure::Size, "Spacing of the ribs"),
    );
    let topping = ribs.topping.named("hf", Measure::Size, "Thickness of the topping").or_lesser(thickness);
    let void = 1.0 - web / spacing;
    let solid = thickness - (thickness - topping) * if ribs.both_ways { void.squared() } else { void };
    let rib = Profile { scale: Scale::Total, width: spacing, flange: Some(Flange { thickness: topping, web }) };
    let inertia = rib.gross(thickness).0.named("Ir", Measure::Inertia, "Inertia of one rib with its topping");
    (
        solid.named("hw", Measure::Size, "Thickness of a solid slab of the same weight"),
        (12.0 * inertia / spacing).cbrt().named("he", Measure::Size, "Thickness of a solid slab of the same stiffness"),
    )
}

/// The slab on one side of an edge.
#[derive(Clone, Copy, Debug, Default)]
pub struct Wing {
    /// From the line to the panel's center line, or to the slab's edge.
    pub width: Length,
    /// The solid part's thickness: the topping of a ribbed slab.
    pub thickness: Length,
    /// The thickness for stiffness.
    pub stiff_depth: Length,
    /// Whether it ends at an edge rather than at a panel's center line.
    pub is_free: bool,
}

impl Setting<'_> {
    /// The slab to the west or south of an edge, and to its east or north.
    pub fn wings(&self, edge: EdgeId) -> [Wing; 2] {
        let (floor, across) = (self.floor, self.floor.layout[edge].along.other());
        let wing = |panel: usize, width: Length, is_free: bool| {
            let state = &self.panels[panel];
            let thickness = floor.slabs[panel].ribs.map_or(state.thickness, |ribs| ribs.topping);
            Wing { width, thickness, stiff_depth: state.stiff_depth, is_free }
        };
        let ([before, after], cantilever) = (floor.layout.beside(edge), floor.layout[edge].cantilever);
        let on_side = |own: Option<usize>, opposite: Option<usize>| match (own, cantilever, opposite) {
            (Some(panel), ..) if floor.layout[panel].is_cantilever() => {
                wing(panel, self.span_across(panel, edge), true)
            }
            (Some(panel), ..) => wing(panel, self.span_across(panel, edge) / 2.0, false),
            (None, Some(cantilever), _) => {
                wing(cantilever, floor.rim(edge) + self.panels[cantilever].span[across], true)
            }
            (None, None, Some(panel)) => wing(panel, floor.rim(edge), true),
            (None, None, None) => Wing::default(),
        };
        [on_side(before, after), on_side(after, before)]
    }

    /// How far a panel runs from one of its edges.
    pub fn span_across(&self, panel: usize, edge: EdgeId) -> Length {
        let layout = &self.floor.layout;
        let across = layout[edge].along.other();
        if layout[panel].is_rectangle() {
            return self.panels[panel].span[across];
        }
        let middle = layout.line(layout.stretch(edge)).center();
        let parts = layout.parts(panel, across).into_iter().filter(|part| part.contains(middle));
        Length::new(parts.map(|part| part.size()[across]).fold(0.0, f64::max))
    }

    /// The slab that acts with a beam in stiffness on one side: as wide as the beam projects, and at most four thicknesses.
    pub fn stiff_overhang(&self, wing: Wing, beam: &Beam) -> Length {
        let reach = (beam.depth - wing.thickness).min(4.0 * wing.thickness);
        reach.or_lesser(wing.width.plain() - beam.width / 2.0).or_greater(Length::ZERO)
    }

    /// A beam with those flanges.
    pub fn stiff_profile(&self, edge: EdgeId, beam: &Beam) -> Profile {
        let (web, wings) = (beam.named_width(), self.wings(edge));
        let reaches = [self.stiff_overhang(wings[0], beam), self.stiff_overhang(wings[1], beam)];
        let flanged = (0..2).filter(|side| reaches[*side].get() > 1e-9);
        let Some(thickness) = flanged.clone().map(|side| wings[side].thickness).reduce(Length::or_lesser) else {
            return Profile::rectangle(Scale::Total, web);
        };
        let width = (web + flanged.map(|side| reaches[side]).sum()).named(
            "bf",
            Measure::Size,
            "Width of the beam with its flanges",
        );
        Profile {
            scale: Scale::Total,
            width: width.cite(self.code().clause(Topic::StiffnessRatio)),
            flange: Some(Flange { thickness, web }),
        }
    }

    pub fn beam_inertia(&self, edge: EdgeId, beam: &Beam) -> Inertia {
        let depth = beam.named_depth();
        self.stiff_profile(edge, beam).gross(depth).0.named("Ib", Measure::Inertia, "Inertia of the beam")
    }

    /// The slab's inertia between the center lines of the panels on each side.
    pub fn slab_inertia(&self, edge: EdgeId) -> Inertia {
        let inertia: Inertia =
            self.wings(edge).into_iter().map(|wing| wing.width * wing.stiff_depth.cubed() / 12.0).sum();
        inertia.named("Is", Measure::Inertia, "Inertia of the slab beside it")
    }
}

/// The stiffness of what lies on an edge.
#[derive(Clone, Copy, Debug, Default)]
pub struct OfSupport {
    /// αf of a beam or a wall.
    pub alpha: Ratio,
    /// Of a beam with its flanges, in m⁴.
    pub inertia: f64,
}

impl OfSupport {
    pub fn new(setting: &Setting, edge: EdgeId) -> Self {
        let layout = &setting.floor.layout;
        match layout.support(edge) {
            None => Self::default(),
            Some(Support::Beam(beam)) => Self::of_beam(setting, edge, beam),
            Some(_) => {
                setting.about(layout.element_on(edge));
                Self {
                    alpha: ratio(WALL).named("αf", Measure::Number, "Stiffness ratio taken for a wall"),
                    inertia: 0.0,
                }
            }
        }
    }

    fn of_beam(setting: &Setting, edge: EdgeId, beam: &Beam) -> Self {
        setting.about(setting.floor.layout.member_part(edge));
        let web = beam.width.get() * beam.depth.get().powi(3) / 12.0;
        if let Some(alpha) = beam.alpha {
            let inertia = alpha.get() * unrecorded(|| setting.slab_inertia(edge)).get();
            let alpha = alpha.named("αf", Measure::Number, "Stiffness ratio, as given");
            return Self { alpha, inertia: if inertia > 0.0 { inertia } else { web } };
        }
        let slab = setting.slab_inertia(edge);
        if slab.is_zero() {
            return Self { alpha: Ratio::ZERO, inertia: web };
        }
        let inertia = setting.beam_inertia(edge, beam);
        let alpha = (inertia / slab).named("αf", Measure::Number, "Stiffness of the beam over the slab's");
        Self { alpha: alpha.cite(setting.code().clause(Topic::StiffnessRatio)), inertia: inertia.get() }
    }
}
