//! The check that governs an element, and one-way shear in a slab.

use crate::analysis::{Setting, Shear};
use crate::codes::{Topic, Web};
use crate::diagnostic::Kind;
use crate::model::{Blame, Element, Finding, Floor, Place, Words};
use crate::units::{Force, Length, Measure, Ratio, Scale, ratio};

/// A check, with its demand over its capacity.
#[derive(Clone, Copy, Debug)]
pub struct Check {
    pub utilization: Ratio,
    pub name: &'static str,
    pub element: Element,
    pub place: Option<Place>,
}

impl Check {
    pub fn none(element: Element) -> Self {
        Self { utilization: Ratio::ZERO, name: "nothing", element, place: None }
    }

    pub fn of(element: Element, name: &'static str, utilization: Ratio) -> Self {
        Self { utilization, name, element, place: None }
    }

    pub fn at(place: Place, name: &'static str, utilization: Ratio) -> Self {
        Self { utilization, name, element: place.element(), place: Some(place) }
    }

    /// The more used of the two; this one if they differ only by rounding.
    pub fn worse(self, other: Self) -> Self {
        if other.utilization.exceeds(self.utilization) { other } else { self }
    }

    /// `flexure at B2.west`.
    pub fn describe(&self, floor: &Floor) -> String {
        format!(
            "{} at {}",
            self.name,
            self.place.map_or_else(|| floor.name(self.element), |place| floor.place_name(place))
        )
    }
}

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

    pub fn finding(&self, place: Place, blame: Blame) -> Option<Finding> {
        let check = *self;
        let words = move |floor: &Floor| {
            let show = |force: Force| floor.units.show(force, check.scale.of(Measure::Force));
            let topic = match place {
                _ if floor.code.is_working_stress() => Topic::Allowable,
                Place::Beam(..) => Topic::ShearCap,
                _ => Topic::OneWayShear,
            };
            Words::new(format!(
                "the shear of {} at {} is more than the section can carry",
                show(check.design_shear),
                floor.place_name(place)
            ))
            .label(format!("it carries {}, by {}", show(check.capacity), floor.code.clause(topic)))
        };
        let fails = self.utilization.exceeds(ratio(1.0));
        fails.then(|| {
            Finding::error(Kind::Shear, place.element(), "one-way shear", words)
                .blame(blame)
                .ratio(self.utilization.get())
        })
    }
}
