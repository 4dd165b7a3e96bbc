//! One-way shear at the end of a span.

use super::check::{Amount, Check, CheckKind};
use crate::analysis::{Setting, Shear};
use crate::codes::{Topic, Web};
use crate::model::{Blame, Finding, Place, Words};
use crate::units::{Force, Length, Measure, Ratio, Scale};

#[derive(Clone, Copy, Debug)]
pub struct ShearCheck {
    pub scale: Scale,
    /// The method's own value.
    pub shear: Force,
    /// At d from the face.
    pub design_shear: Force,
    pub capacity: Force,
    pub utilization: Ratio,
}

impl ShearCheck {
    pub fn design_shear(setting: &Setting, scale: Scale, shear: Shear, d: Length, topic: Topic) -> Force {
        let shear = (shear.at_face - shear.relief * d.or_greater(Length::ZERO)).or_greater(Force::ZERO);
        shear.named("Vu", scale.of(Measure::Force), "Shear at d from the face").cite(setting.code().clause(topic))
    }

    pub fn new(scale: Scale, shear: Force, design_shear: Force, capacity: Force) -> Self {
        let utilization = if capacity.get() > 0.0 { design_shear / capacity } else { Ratio::ZERO };
        Self {
            scale,
            shear,
            design_shear,
            capacity,
            utilization: utilization.named("U", Measure::Number, "Utilization in shear"),
        }
    }

    /// A slab, which has no stirrups.
    pub fn of_slab(setting: &Setting, shear: Shear, web: &Web, topic: Topic) -> Self {
        // With no bars or no depth the section has failed in flexure already, and has no shear strength to speak of.
        let capacity = if web.d.get() > 0.0 { setting.materials.plain_shear_capacity(web) } else { Force::ZERO };
        Self::new(web.scale, shear.own, Self::design_shear(setting, web.scale, shear, web.d, topic), capacity)
    }

    pub fn check(&self, place: Place) -> Check {
        let measure = self.scale.of(Measure::Force);
        let is_beam = matches!(place, Place::Beam(..));
        Check {
            kind: if is_beam { CheckKind::BeamShear } else { CheckKind::OneWayShear },
            element: place.element(),
            place: Some(place),
            demand: Amount::new(self.design_shear, measure),
            capacity: Amount::new(self.capacity, measure),
            utilization: self.utilization,
            topic: if is_beam { Topic::ShearCap } else { Topic::OneWayShear },
            is_binding: true,
            is_covered: false,
        }
    }
}

pub fn finding(check: Check, blame: Blame) -> Option<Finding> {
    let finding = check.finding("one-way shear", |check, floor| {
        Words::new(format!(
            "the shear of {} at {} is more than the section can carry",
            check.demand.show(floor),
            check.place_name(floor)
        ))
        .label(format!("it carries {}, by {}", check.capacity.show(floor), check.clause(floor.code)))
    });
    Some(finding?.blame(blame))
}
