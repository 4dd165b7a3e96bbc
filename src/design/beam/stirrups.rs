//! Shear at the end of a beam, and its stirrups.

use super::BeamSpan;
use crate::codes::{Materials, Profile, Topic, Web};
use crate::design::check::{Amount, Check, CheckKind};
use crate::design::notes::Notes;
use crate::design::section::Section;
use crate::design::shear::{self, ShearCheck};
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

/// One end of a beam, designed for shear.
#[derive(Clone, Copy)]
pub struct ShearDesign {
    pub check: ShearCheck,
    /// None where the code asks for none.
    pub stirrups: Option<Stirrups>,
    pub limits: Option<StirrupLimits>,
}

/// What the code asks of stirrups besides strength.
#[derive(Clone, Copy, Debug)]
pub struct StirrupLimits {
    /// False for given stirrups that the shear does not call for. They have only to fit.
    is_needed: bool,
    /// The spacing at which they are the code's minimum.
    spacing_of_minimum: Length,
    greatest_spacing: Length,
    least_spacing: Length,
    least_legs: u32,
}

impl StirrupLimits {
    fn new(web: &WebAtEnd, stirrups: &Stirrups, is_needed: bool) -> Self {
        let [spacing_of_minimum, greatest_spacing] =
            web.limits(WebAtEnd::area(stirrups.bar, stirrups.legs), web.needed);
        let least_spacing = stirrups.bar.diameter() + web.materials.least_gap(stirrups.bar);
        Self { is_needed, spacing_of_minimum, greatest_spacing, least_spacing, least_legs: web.least_legs() }
    }

    /// In the order in which their failures are reported.
    pub fn checks(self, place: Place, stirrups: Stirrups) -> impl Iterator<Item = Check> {
        let spacing = Amount::new(stirrups.spacing, Measure::Size);
        let legs = Amount::new(ratio(self.least_legs.into()), Measure::Number);
        let closest = Amount::new(self.least_spacing, Measure::Size);
        let where_needed = [
            Check::limit(CheckKind::MinStirrups, place, spacing, self.spacing_of_minimum.get(), Topic::MinStirrups),
            Check::limit(
                CheckKind::GreatestStirrupSpacing,
                place,
                spacing,
                self.greatest_spacing.get(),
                Topic::StirrupSpacing,
            ),
            Check::limit(CheckKind::StirrupLegs, place, legs, stirrups.legs.into(), Topic::StirrupSpacing),
        ];
        let fit = Check::limit(CheckKind::LeastStirrupSpacing, place, closest, spacing.value, Topic::ClearSpacing);
        where_needed.into_iter().filter(move |_| self.is_needed).chain([fit])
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
pub fn design(notes: &mut Notes, span: &BeamSpan, end: End, section: &Section, profile: Profile) -> ShearDesign {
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
    let is_hung = !setting.floor.layout.is_grounded(Ends::from(stretch.ends())[end]);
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
        let check = check(capacity.using(threshold).note(|_| "the shear is too low to need stirrups"));
        return ShearDesign { check, stirrups: None, limits: None };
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
    let chosen = at_end.choose(given.map_or(span.beam.stirrup, |given| given.bar()));
    // Given stirrups have two legs.
    let as_given = match given {
        Some(&GivenBars::Spaced { spacing, .. }) => Some(Stirrups {
            legs: 2,
            spacing: spacing.named("s", Measure::Size, "Spacing of the stirrups, as given"),
            widest: spacing,
            ..chosen
        }),
        _ => None,
    };
    notes.used_bars.extend(as_given.map(|_| place));
    let stirrups = as_given.unwrap_or(chosen);
    let limits = unrecorded(|| StirrupLimits::new(&at_end, &stirrups, is_needed));
    let check = check(at_end.capacity(&stirrups));

    let strength = check.check(span.strip.place(end.into()));
    if is_too_small || given.is_none() {
        notes.findings.extend(shear::finding(strength, span.blame()));
    } else if as_given.is_some() {
        let strength = is_needed.then_some(Check { topic: Topic::StirrupStrength, ..strength });
        let broken = strength.into_iter().chain(limits.checks(place, stirrups)).find(Check::fails);
        notes.findings.extend(broken.and_then(|broken| given_fault(broken, place, stirrups, chosen)));
    }
    ShearDesign { check, stirrups: Some(stirrups), limits: Some(limits) }
}

/// `remedy` is the stirrups that the program would choose.
fn given_fault(broken: Check, place: Place, given: Stirrups, remedy: Stirrups) -> Option<Finding> {
    let fault = match broken.kind {
        CheckKind::MinStirrups => "are less than the minimum of",
        CheckKind::GreatestStirrupSpacing => "are farther apart than is allowed by",
        CheckKind::StirrupLegs => "have their two legs farther apart than is allowed by",
        CheckKind::LeastStirrupSpacing => "are closer than is allowed by",
        _ => "cannot carry the shear there, by",
    };
    let finding = broken.finding("stirrups", move |broken, floor| {
        let units = floor.units;
        let clause = floor.code.clause(broken.topic);
        let words = Words::new(format!("{} at {} {fault} {clause}", given.text(units), floor.place_name(place)));
        if remedy.legs > 2 {
            return words.help(format!("remove this statement, and the program chooses {}", remedy.text(units)));
        }
        let replacement = format!("{} @ {}", remedy.bar, units.size(remedy.spacing));
        words.help(format!("use {}", remedy.text(units))).replacement(replacement)
    });
    Some(finding?.blame(Blame::Bars(place)))
}
