//! The results that slabs, beams and strips have in common.

use typenum::Integer;

use super::tree::{Group, Value};
use crate::design::Deflection;
use crate::design::Section;
use crate::design::{Check, ShearCheck};
use crate::model::Floor;
use crate::units::{Measure, Quantity, Scale};

impl Value {
    /// A total, or the value on a strip one unit wide shown per unit width.
    fn scaled<L: Integer, F: Integer>(quantity: Quantity<L, F>, scale: Scale, total: Measure) -> Self {
        match Self::quantity(quantity, total) {
            Self::Quantity { value, mark, .. } => Self::Quantity { value, measure: scale.of(total), mark },
            absent => absent,
        }
    }
}

impl Group {
    pub fn section(self, floor: &Floor, section: &Section) -> Self {
        let moment = |moment| Value::scaled(moment, section.scale, Measure::Moment);
        let steel = |steel| Value::scaled(steel, section.scale, Measure::SteelArea);
        let is_needless = section.design_moment.is_zero() && section.as_min.is_zero();
        let no_bars =
            if is_needless { "it has no moment and needs no bars" } else { "no bars can make the section pass" };
        let why = if section.is_given {
            "the file gives them"
        } else {
            "the fewest that pass, of the least size that is not too close"
        };
        let bars = section.bars.ok_or(no_bars);
        let count = bars.and_then(|bars| bars.count.ok_or("these bars are set by their spacing"));
        let too_small = Value::Absent("the section is too small for its moment, whatever its steel");
        self.add("moment", "The method's own moment there. Hogging is negative.", moment(section.moment))
            .add(
                "design_moment",
                "The moment designed for, after the two sides of a support are reconciled.",
                moment(section.design_moment),
            )
            .quantity("d", "The effective depth.", section.d, Measure::Size)
            .add("as_required", "The steel needed for strength alone.", section.as_required.map_or(too_small, steel))
            .add("as_min", "The code's minimum steel.", steel(section.as_min))
            .add("as_provided", "The steel of the chosen or given bars.", steel(section.as_provided))
            .add(
                "bar",
                "The size of the bars.",
                bars.map_or_else(Value::Absent, |bars| Value::Bar { bar: bars.bar, why: why.to_owned() }),
            )
            .optional(
                "spacing",
                "The spacing of the bars, center to center.",
                bars.map(|bars| bars.spacing),
                Measure::Size,
            )
            .optional(
                "count",
                "The number of bars in the strip, the beam or one rib.",
                count.map(|count| crate::units::ratio(count.into())),
                Measure::Number,
            )
            .text(
                "bars",
                "The bars as an engineer writes them.",
                bars.map_or("none".to_owned(), |bars| bars.text(floor.units)),
                bars.map_or(no_bars, |_| why),
            )
            .add("capacity", "The moment that the section can carry, with φ.", moment(section.capacity))
            .quantity("utilization", "The design moment over the capacity.", section.utilization, Measure::Number)
    }

    pub fn shear(self, check: Option<&ShearCheck>) -> Self {
        let force = |pick: fn(&ShearCheck) -> crate::units::Force| match check {
            Some(check) => Value::scaled(pick(check), check.scale, Measure::Force),
            None => Value::Absent("no one-way shear is checked there"),
        };
        self.add("shear", "The method's own shear at the support.", force(|check| check.shear))
            .add("design_shear", "The shear at d from the face of the support.", force(|check| check.design_shear))
            .add("shear_capacity", "The shear that the section can carry, with φ.", force(|check| check.capacity))
    }

    pub fn deflection(self, deflection: &Deflection) -> Self {
        let why = match deflection.is_binding {
            true => "the code relies on these figures, because of its partitions, its thickness or its steel",
            false => "the code accepts it by its thickness, so passing a limit only warns",
        };
        let group = Group::default()
            .quantity("dead", "The immediate deflection under dead load.", deflection.dead, Measure::Size)
            .quantity("live", "The immediate deflection that live load adds.", deflection.live, Measure::Size)
            .quantity(
                "long_term",
                "The deflection that creep and shrinkage add in five years.",
                deflection.long_term,
                Measure::Size,
            )
            .quantity(
                "after_attachment",
                "The long-term plus the live deflection.",
                deflection.after_attachment,
                Measure::Size,
            )
            .quantity("limit", "The limit on the long-term plus the live deflection.", deflection.limit, Measure::Size)
            .quantity("live_limit", "The limit on the live deflection.", deflection.live_limit, Measure::Size)
            .quantity(
                "utilization",
                "The greater of the two deflections over their limits.",
                deflection.utilization,
                Measure::Number,
            )
            .add(
                "binding",
                "Whether passing a limit is an error.",
                Value::Bool { value: deflection.is_binding, why: why.to_owned() },
            );
        self.add("deflection", "Computed deflections and their limits.", group.done())
    }

    pub fn hogging(self, hogs_throughout: bool) -> Self {
        let why = if hogs_throughout {
            "under some load it could hog at midspan"
        } else {
            "it sags at midspan under every load"
        };
        self.add(
            "top_runs_through",
            "Whether the top bars must run through the span.",
            Value::Bool { value: hogs_throughout, why: why.to_owned() },
        )
    }

    pub fn governing(self, floor: &Floor, check: &Check) -> Self {
        self.quantity("utilization", "The greatest demand over capacity.", check.utilization, Measure::Number).text(
            "governs",
            "The check with the greatest utilization.",
            check.describe(floor),
            "no other check of strength, or of deflection where it binds, is nearer to its limit",
        )
    }
}
