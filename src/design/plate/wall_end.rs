//! Punching at the end or the corner of a wall. The code has no rule for it, so the last length of wall is taken as a column.

use crate::analysis::Setting;
use crate::analysis::plate::WallEnd;
use crate::codes::{Critical, Topic};
use crate::design::check::{Amount, Check, CheckKind};
use crate::design::panel::{PanelSections, blame};
use crate::model::{Element, Finding, Stretch, VertexId, Words};
use crate::units::{Force, Length, Measure, Ratio, Stress, ratio};

#[derive(Clone, Debug)]
pub struct EndPunching {
    pub walls: Vec<Stretch>,
    vertex: VertexId,
    pub perimeter: Length,
    pub shear: Force,
    pub stress: Stress,
    /// With φ.
    pub capacity: Stress,
    pub utilization: Ratio,
}

impl EndPunching {
    /// `sections` are those of the panel at the wall's end.
    pub fn new(setting: &Setting, end: &WallEnd, sections: PanelSections, findings: &mut Vec<Finding>) -> Self {
        setting.about(Element::Wall(end.walls[0]));
        let d = super::mean_depth(setting, end.panel, sections);
        // The section lies d/2 from the wall's faces, and from its end, which is at its vertex.
        let out = (end.thickness + d) / 2.0;
        let in_quarter = |walls: &usize| match walls {
            0 if end.walls.len() == 1 => out + d / 2.0,
            0 => 2.0 * out,
            1 => end.length,
            _ => (2.0 * (end.length - out)).or_greater(Length::ZERO),
        };
        let perimeter: Length = end.quarters.iter().map(in_quarter).sum();
        let perimeter = perimeter
            .named("bo", Measure::Size, "Perimeter around the end of the wall")
            .cite(setting.code().clause(Topic::PunchingSection));
        let beta = (end.length / end.thickness).or_greater(ratio(1.0)).named(
            "β",
            Measure::Number,
            "Length of the wall's end over its thickness",
        );
        let sides = if end.quarters.len() == 4 { 3.0 } else { 2.0 };
        let alpha_s =
            setting.code().alpha_s(sides).named("αs", Measure::Number, "30 for a section with three sides, else 20");
        let strength = setting.materials.punching_strength(&Critical { d, perimeter, beta, alpha_s });
        let capacity =
            (setting.materials.shear_phi() * strength).named("φvc", Measure::Stress, "Capacity in two-way shear");
        let stress =
            (end.force / (perimeter * d)).named("vu", Measure::Stress, "Shear stress around the end of the wall");
        let utilization = (stress / capacity).named("U", Measure::Number, "Utilization in punching");
        let punching = Self {
            walls: end.walls.clone(),
            vertex: end.vertex,
            perimeter,
            shear: end.force,
            stress,
            capacity,
            utilization,
        };
        findings.extend(punching.finding().map(|finding| finding.blame(blame(end.panel))));
        punching
    }

    /// Whether it is an end of this wall. A corner belongs to two.
    pub fn is_on(&self, wall: Element) -> bool {
        self.walls.iter().any(|own| Element::Wall(*own) == wall)
    }

    pub fn check(&self) -> Check {
        Check {
            kind: CheckKind::PunchingAtWallEnd,
            element: Element::Wall(self.walls[0]),
            place: None,
            demand: Amount::new(self.stress, Measure::Stress),
            capacity: Amount::new(self.capacity, Measure::Stress),
            utilization: self.utilization,
            topic: Topic::PunchingStrength,
            is_binding: true,
            is_covered: false,
        }
    }

    fn finding(&self) -> Option<Finding> {
        let vertex = self.vertex;
        self.check().finding("wall end", move |check, floor| {
            Words::new(format!(
                "the slab punches around the end of {} at {}: {} against a capacity of {}",
                floor.describe(check.element),
                floor.vertex_name(vertex),
                check.demand.show(floor),
                check.capacity.show(floor)
            ))
            .label("a column at the end of the wall would help too")
        })
    }
}
