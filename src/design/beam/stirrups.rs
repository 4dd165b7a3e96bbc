//! Shear at the end of a beam, and its stirrups.

use super::BeamSpan;
use crate::codes::{Materials, Profile, Topic, Web};
use crate::design::notes::Notes;
use crate::design::section::Section;
use crate::design::shear::{self, ShearCheck};
use crate::diagnostic::Kind;
use crate::geometry::{End, Ends};
use crate::model::*;
use crate::units::{Area, Bar, Force, Length, Measure, Scale, System, ratio};
use crate::working::unrecorded;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stirrups {
    pub bar: Bar,
    pub legs: u32,
    pub spacing: Length,
    /// The spacing of the least stirrups, which serves toward midspan.
    pub widest: Length,
}

impl Stirrups {
    /// `Ø10 @ 150`, with the legs if there are more than two.
    pub fn text(&self, units: System) -> String {
        let legs = if self.legs > 2 { format!(", {} legs", self.legs) } else { String::new() };
        format!("{} @ {}{legs}", self.bar, units.spacing(self.spacing))
    }
}

/// The end of a beam that needs or has stirrups.
struct WebAtEnd<'a> {
    materials: &'a Materials,
    web: Web,
    concrete: Force,
    /// What the stirrups must carry.
    needed: Force,
    /// The distance between the outer legs.
    inside: Length,
    step: Length,
}

impl WebAtEnd<'_> {
    fn area(bar: Bar, legs: u32) -> Area {
        (f64::from(legs) * bar.area().named("Ab", Measure::SteelArea, "Area of one leg")).named(
            "Av",
            Measure::SteelArea,
            "Area of a stirrup's legs",
        )
    }

    /// The greatest spacing for the least stirrups and by the rule on spacing.
    fn limits(&self, area: Area, shear: Force) -> [Length; 2] {
        [
            area / self.materials.least_stirrups(self.web.width),
            self.materials.greatest_stirrup_spacing(&self.web, shear).0,
        ]
    }

    fn least_legs(&self) -> u32 {
        let across = self.materials.greatest_stirrup_spacing(&self.web, self.needed).1;
        across
            .map_or(2, |across| ((self.inside / across).get() - 1e-9).ceil().clamp(1.0, 100.0) as u32 + 1)
            .next_multiple_of(2)
    }

    /// The fewest legs that keep the stirrups far enough apart to place concrete between them.
    fn choose(&self, bar: Bar) -> Stirrups {
        let closest = self.materials.code.length(75.0, 3.0);
        let with = |legs: u32| {
            let area = Self::area(bar, legs);
            let [by_minimum, by_rule] = self.limits(area, self.needed);
            let by_strength =
                (self.needed.get() > 0.0).then(|| area * self.materials.stirrup_stress() * self.web.d / self.needed);
            let spacing = by_strength.map_or(by_minimum, |spacing| spacing.min(by_minimum)).min(by_rule);
            let widest = unrecorded(|| self.limits(area, Force::ZERO))
                .into_iter()
                .fold(Length::new(f64::INFINITY), Length::or_lesser);
            let rounded = |spacing: Length| spacing.round_down(self.step).or_greater(self.step);
            let is_roomy = by_strength.is_none_or(|spacing| !closest.exceeds(spacing));
            (
                Stirrups {
                    bar,
                    legs,
                    spacing: rounded(spacing).named("s", Measure::Size, "Spacing of the stirrups"),
                    widest: rounded(widest.plain()),
                },
                is_roomy,
            )
        };
        let mut legs = self.least_legs();
        loop {
            let (stirrups, is_roomy) = with(legs);
            if is_roomy || f64::from(legs + 1) * self.materials.code.length(50.0, 2.0) > self.inside {
                return stirrups;
            }
            legs += 2;
        }
    }

    fn capacity(&self, stirrups: &Stirrups) -> Force {
        let materials = self.materials;
        let steel =
            Self::area(stirrups.bar, stirrups.legs) * materials.stirrup_stress() * self.web.d / stirrups.spacing;
        let steel = steel.min(materials.greatest_stirrup_shear(&self.web)).named(
            "Vs",
            Measure::Force,
            "Shear that the stirrups carry",
        );
        let capacity =
            materials.shear_phi() * (self.concrete + steel.cite(materials.code.clause(Topic::StirrupStrength)));
        capacity.named(
            if materials.code.is_working_stress() { "Vr" } else { "φVn" },
            Measure::Force,
            "Capacity in shear",
        )
    }
}

/// `section` holds the bars in tension at that end.
pub fn design(
    notes: &mut Notes,
    span: &BeamSpan,
    end: End,
    section: &Section,
    profile: Profile,
) -> (ShearCheck, Option<Stirrups>) {
    let setting = span.setting;
    let materials = &setting.materials;
    let stretch = span.actions.stretch;
    let shear = span.strip.shear[end];
    let place = Place::Stirrups(stretch, end.into());
    let d = section.d.or_greater(span.beam.depth / 10.0);
    let web = Web {
        scale: Scale::Total,
        width: span.width,
        d,
        steel: section.as_provided.or_greater(section.as_min),
        is_joist: false,
    };
    // A beam hung from another gets no relief from being near its support.
    let is_hung = !setting.floor.is_grounded(Ends::from(stretch.ends())[end]);
    let design_shear = ShearCheck::design_shear(
        setting,
        Scale::Total,
        shear,
        if is_hung { Length::ZERO } else { d },
        Topic::BeamShearSection,
    );
    let threshold =
        materials.stirrup_threshold(&web, span.depth, profile.flange.map_or(Length::ZERO, |flange| flange.thickness));
    let check = |capacity: Force| ShearCheck::new(Scale::Total, shear.own, design_shear, capacity);
    let given = setting.floor.bars.get(&place);
    let is_needed = design_shear.exceeds(threshold);
    if !is_needed && given.is_none() {
        let capacity = materials.plain_shear_capacity(&web);
        return (check(capacity.using(threshold).note(|_| "the shear is too low to need stirrups")), None);
    }
    let concrete = materials.concrete_shear(&web, true);
    let needed = (design_shear / materials.shear_phi() - concrete).or_greater(Force::ZERO).named(
        "Vs,req",
        Measure::Force,
        "Shear left for the stirrups",
    );
    let inside = span.beam.width - 2.0 * span.beam.cover - span.beam.stirrup.diameter();
    let at_end = WebAtEnd {
        materials,
        web,
        concrete,
        needed: needed.using(threshold),
        inside,
        step: setting.floor.units.length(10.0, 0.5),
    };
    let is_too_small = needed.exceeds(materials.greatest_stirrup_shear(&web));
    let mut stirrups = at_end.choose(given.map_or(span.beam.stirrup, |given| given.bar()));
    if let Some(GivenBars::Spaced { spacing, .. }) = given {
        notes.used_bars.push(place);
        let remedy = stirrups;
        stirrups = Stirrups {
            legs: 2,
            spacing: spacing.named("s", Measure::Size, "Spacing of the stirrups, as given"),
            widest: *spacing,
            ..remedy
        };
        if !is_too_small {
            notes
                .findings
                .extend(unrecorded(|| given_fault(&at_end, place, [stirrups, remedy], design_shear, is_needed)));
        }
    }
    let check = check(at_end.capacity(&stirrups));
    if is_too_small || given.is_none() {
        notes.findings.extend(shear::finding(check.check(span.strip.place(end.into())), span.blame()));
    }
    (check, Some(stirrups))
}

/// Given stirrups have two legs. Those that are not needed have only to fit.
fn given_fault(
    end: &WebAtEnd,
    place: Place,
    [given, remedy]: [Stirrups; 2],
    shear: Force,
    is_needed: bool,
) -> Option<Finding> {
    let [by_minimum, by_rule] = end.limits(WebAtEnd::area(given.bar, given.legs), end.needed);
    let faults = [
        (Kind::Shear, shear / end.capacity(&given), "cannot carry the shear there, by", Topic::StirrupStrength),
        (Kind::MinSteel, given.spacing / by_minimum, "are less than the minimum of", Topic::MinStirrups),
        (Kind::Spacing, given.spacing / by_rule, "are farther apart than is allowed by", Topic::StirrupSpacing),
        (
            Kind::Spacing,
            ratio(f64::from(end.least_legs()) / 2.0),
            "have their two legs farther apart than is allowed by",
            Topic::StirrupSpacing,
        ),
    ];
    let closest = given.bar.diameter() + end.materials.least_gap(given.bar);
    let crowded = (Kind::Spacing, closest / given.spacing, "are closer than is allowed by", Topic::ClearSpacing);
    let (kind, excess, fault, topic) =
        faults.into_iter().filter(|_| is_needed).chain([crowded]).find(|fault| fault.1.exceeds(ratio(1.0)))?;
    let words = move |floor: &Floor| {
        let units = floor.units;
        let words = Words::new(format!(
            "{} at {} {fault} {}",
            given.text(units),
            floor.place_name(place),
            floor.code.clause(topic)
        ));
        match remedy.legs {
            2 => words.help(format!("use {}", remedy.text(units))).replacement(format!(
                "{} @ {}",
                remedy.bar,
                units.size(remedy.spacing)
            )),
            _ => words.help(format!("remove this statement, and the program chooses {}", remedy.text(units))),
        }
    };
    Some(Finding::error(kind, place.element(), "stirrups", words).blame(Blame::Bars(place)).ratio(excess.get()))
}
