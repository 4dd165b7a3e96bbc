//! Shear at the end of a beam, and its stirrups.

use super::{BeamSpan, Compression, closer, in_tension};
use crate::analysis::Stations;
use crate::codes::{Materials, Profile, Topic, Web};
use crate::design::check::{Amount, Check, CheckKind};
use crate::design::faults::CROWDED;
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
    pub web: Web,
    /// Whether chosen stirrups should be of the next size, to serve as ties or to keep them apart in torsion.
    pub needs_larger_bar: bool,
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
    /// The rules that set the minimum, the greatest spacing and the legs.
    topics: [Topic; 3],
}

impl StirrupLimits {
    fn new(web: &WebAtEnd, stirrups: &Stirrups, is_needed: bool) -> Self {
        let [(spacing_of_minimum, of_minimum), (greatest_spacing, of_spacing)] =
            web.limits(stirrups.bar, WebAtEnd::area(stirrups.bar, stirrups.legs), web.needed);
        let (least_legs, of_legs) = web.least_legs();
        let least_spacing = stirrups.bar.diameter() + web.materials.least_gap(stirrups.bar);
        Self {
            is_needed,
            spacing_of_minimum,
            greatest_spacing,
            least_spacing,
            least_legs,
            topics: [of_minimum, of_spacing, of_legs],
        }
    }

    /// Of legs that are this far apart across the beam.
    fn check_across(self, place: Place, spacing: Length) -> Check {
        let closest = Amount::new(self.least_spacing, Measure::Size);
        Check::limit(CheckKind::LeastStirrupSpacing, place, closest, spacing.get(), Topic::ClearSpacing)
    }

    /// In the order in which their failures are reported.
    pub fn checks(self, place: Place, stirrups: Stirrups) -> impl Iterator<Item = Check> {
        let spacing = Amount::new(stirrups.spacing, Measure::Size);
        let legs = Amount::new(ratio(self.least_legs.into()), Measure::Number);
        let closest = Amount::new(self.least_spacing, Measure::Size);
        let [of_minimum, of_spacing, of_legs] = self.topics;
        let where_needed = [
            Check::limit(CheckKind::MinStirrups, place, spacing, self.spacing_of_minimum.get(), of_minimum),
            Check::limit(CheckKind::GreatestStirrupSpacing, place, spacing, self.greatest_spacing.get(), of_spacing),
            Check::limit(CheckKind::StirrupLegs, place, legs, stirrups.legs.into(), of_legs),
        ];
        let fit = Check::limit(CheckKind::LeastStirrupSpacing, place, closest, spacing.value, Topic::ClearSpacing);
        where_needed.into_iter().filter(move |_| self.is_needed).chain([fit])
    }
}

/// The end of a beam that needs or has stirrups.
struct WebAtEnd<'a> {
    materials: &'a Materials,
    span: &'a BeamSpan<'a>,
    /// The compression steel that they must tie, at this end and at midspan.
    tied: [Option<&'a Compression>; 2],
    /// At/s, for one leg.
    for_torque: Length,
    /// The thinnest long bar, which limits their spacing in torsion.
    thinnest: Bar,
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

    /// The greatest spacing for the least stirrups, and by the rules on spacing.
    fn limits(&self, bar: Bar, area: Area, shear: Force) -> [(Length, Topic); 2] {
        let code = self.materials.code;
        let span = self.span;
        let mut of_minimum = (area / self.materials.least_stirrups(self.web.width), Topic::MinStirrups);
        let mut by_rule = (self.materials.greatest_stirrup_spacing(&self.web, shear).0, Topic::StirrupSpacing);
        if span.lever_arm().is_some() {
            of_minimum = closer(of_minimum, (area / code.least_deep_stirrups(self.web.width), Topic::DeepWeb));
            let d = span.planned_d.iter().copied().fold(self.web.d, Length::or_lesser);
            by_rule = closer(by_rule, (code.greatest_deep_spacing(d), Topic::DeepWeb));
        }
        if let Some(torsion) = span.torsion() {
            by_rule =
                closer(by_rule, (code.greatest_hoop_spacing(&torsion.hoop, self.thinnest), Topic::TorsionSpacing));
        }
        for tied in self.tied.into_iter().flatten() {
            let spacing = code.greatest_tie_spacing(tied.bars.bar, bar, span.width.or_lesser(span.depth));
            by_rule = closer(by_rule, (spacing, Topic::Ties));
        }
        [of_minimum, by_rule]
    }

    fn least_legs(&self) -> (u32, Topic) {
        let across = self.materials.greatest_stirrup_spacing(&self.web, self.needed).1;
        let for_shear =
            across.map_or(2, |across| ((self.inside / across).get() - 1e-9).ceil().clamp(1.0, 100.0) as u32 + 1);
        let for_ties = self.tied.into_iter().flatten().map(|tied| {
            let bars = tied.bars;
            self.materials
                .code
                .least_tie_legs(bars.count.unwrap_or(2).div_ceil(bars.layers), bars.spacing - bars.bar.diameter())
        });
        match for_ties.max() {
            Some(legs) if legs > for_shear => (legs, Topic::Ties),
            _ => (for_shear, Topic::StirrupSpacing),
        }
    }

    /// (Av + 2At)/s.
    fn with_torque(&self) -> Length {
        let for_shear = self.needed / (self.materials.stirrup_stress() * self.web.d);
        let for_shear = for_shear.named("Av/s", Measure::SteelPerWidth, "All legs of the stirrups, for shear");
        (for_shear + 2.0 * self.for_torque)
            .named("Avt/s", Measure::SteelPerWidth, "Stirrups for shear and torsion together")
            .cite(self.materials.code.clause(Topic::AddedTorsionSteel))
    }

    /// The greatest spacing at which stirrups are strong enough. None if they have nothing to carry.
    fn spacing_for_strength(&self, bar: Bar, area: Area) -> Option<Length> {
        if self.for_torque.is_zero() {
            return (self.needed.get() > 0.0)
                .then(|| area * self.materials.stirrup_stress() * self.web.d / self.needed);
        }
        // Only the outer legs resist torsion.
        Some((area / self.with_torque()).or_lesser(bar.area() / self.for_torque))
    }

    fn torsion_check(&self, place: Place, stirrups: &Stirrups) -> Option<Check> {
        if self.for_torque.is_zero() {
            return None;
        }
        let needed = self.with_torque();
        let enough = self.spacing_for_strength(stirrups.bar, Self::area(stirrups.bar, stirrups.legs))?;
        let provided = needed * (enough / stirrups.spacing);
        let needed = Amount::new(needed, Measure::SteelPerWidth);
        Some(Check::limit(CheckKind::TorsionStirrups, place, needed, provided.get(), Topic::TorsionStirrups))
    }

    fn tie_check(&self, place: Place, stirrups: &Stirrups) -> Option<Check> {
        let least = self.tied.into_iter().flatten().map(|tied| self.materials.code.least_tie(tied.bars.bar));
        let least = Amount::new(least.reduce(Length::or_greater)?, Measure::Size);
        Some(Check::limit(CheckKind::BarSize, place, least, stirrups.bar.diameter().get(), Topic::Ties))
    }

    /// Whether chosen stirrups are of a size that will do.
    fn suits(&self, place: Place, stirrups: &Stirrups) -> bool {
        let limits = StirrupLimits::new(self, stirrups, true).checks(place, *stirrups);
        !limits.chain(self.tie_check(place, stirrups)).any(|check| check.fails())
    }

    /// The fewest legs that keep the stirrups far enough apart to place concrete between them.
    fn choose(&self, bar: Bar) -> Stirrups {
        let closest = self.materials.code.length(75.0, 3.0);
        let with = |legs: u32| {
            let area = Self::area(bar, legs);
            let [(by_minimum, _), (by_rule, _)] = self.limits(bar, area, self.needed);
            let by_strength = self.spacing_for_strength(bar, area);
            let spacing = by_strength.map_or(by_minimum, |spacing| spacing.min(by_minimum)).min(by_rule);
            let for_torque = bar.area() / self.for_torque.plain();
            let widest = unrecorded(|| self.limits(bar, area, Force::ZERO))
                .into_iter()
                .map(|(spacing, _)| spacing)
                .fold(for_torque, Length::or_lesser);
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
        let mut legs = self.least_legs().0.next_multiple_of(2);
        loop {
            let (stirrups, is_roomy) = with(legs);
            let is_torque_worse = closest.exceeds(bar.area() / self.for_torque);
            if is_roomy || is_torque_worse || f64::from(legs + 1) * self.materials.code.length(50.0, 2.0) > self.inside
            {
                return stirrups;
            }
            legs += 2;
        }
    }

    fn capacity(&self, stirrups: &Stirrups) -> Force {
        let materials = self.materials;
        let area = Self::area(stirrups.bar, stirrups.legs);
        let area = if self.for_torque.is_zero() {
            area
        } else {
            (area - 2.0 * self.for_torque * stirrups.spacing).or_greater(Area::ZERO)
        };
        let steel = area * materials.stirrup_stress() * self.web.d / stirrups.spacing;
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

/// `tied` is the compression steel at that end and at midspan. The checks for torsion and for ties go into `checks`.
pub fn design(
    notes: &mut Notes,
    span: &BeamSpan,
    end: End,
    sections: &Stations<Section>,
    profile: Profile,
    tied: [Option<&Compression>; 2],
    checks: &mut Vec<Check>,
) -> ShearDesign {
    let section = in_tension(sections, end.into());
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
        if is_hung { Length::ZERO } else { span.critical_distance(d, span.lever_arm().is_some()) },
        Topic::BeamShearSection,
    );
    let threshold =
        materials.stirrup_threshold(&web, span.depth, profile.flange.map_or(Length::ZERO, |flange| flange.thickness));
    let check = |capacity: Force| ShearCheck::new(Scale::Total, shear.own, design_shear, capacity);
    let given = setting.floor.bars.get(&place);
    let has_other_purpose = span.torsion().is_some() || span.lever_arm().is_some() || tied.iter().any(Option::is_some);
    let is_needed = design_shear.exceeds(threshold) || has_other_purpose;
    if !is_needed && given.is_none() {
        let capacity = materials.plain_shear_capacity(&web);
        let check = check(capacity.using(threshold).note(|_| "the shear is too low to need stirrups"));
        return ShearDesign { check, stirrups: None, limits: None, web, needs_larger_bar: false };
    }
    let concrete = materials.concrete_shear(&web, true);
    let needed = (design_shear / materials.shear_phi() - concrete).or_greater(Force::ZERO).named(
        "Vs,req",
        Measure::Force,
        "Shear left for the stirrups",
    );
    let inside = span.beam.width - 2.0 * span.beam.cover - span.beam.stirrup.diameter();
    let long_bars = sections.iter().filter_map(|section| Some(section.bars?.bar));
    let long_bars = long_bars.chain(span.web.as_ref().and_then(|web| Some(web.side_bars?.bar)));
    let at_end = WebAtEnd {
        materials,
        span,
        tied,
        for_torque: span.torsion().map_or(Length::ZERO, |torsion| torsion.stirrups[end]),
        thinnest: long_bars
            .reduce(|least, next| if next.diameter() < least.diameter() { next } else { least })
            .unwrap_or(span.beam.bar),
        web,
        concrete,
        needed: needed.using(threshold),
        inside,
        step: setting.floor.units.length(10.0, 0.5),
    };
    let is_too_small = needed.exceeds(materials.greatest_stirrup_shear(&web));
    let chosen = at_end.choose(given.map_or(span.beam.stirrup, |given| given.bar()));

    let as_given = match given {
        Some(&GivenBars::Spaced { spacing, legs, .. }) => Some(Stirrups {
            legs: legs.unwrap_or(2),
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
    let for_torque = at_end.torsion_check(place, &stirrups);
    let as_ties = at_end.tie_check(place, &stirrups);
    let across = (stirrups.legs > 2).then(|| limits.check_across(place, inside / f64::from(stirrups.legs - 1)));
    let others =
        [for_torque, as_ties, across.filter(|_| as_given.is_some()).filter(Check::fails)].into_iter().flatten();
    let is_needed_strength = is_needed.then_some(Check { topic: Topic::StirrupStrength, ..strength });
    let broken = others.clone().chain(is_needed_strength).chain(limits.checks(place, stirrups)).find(Check::fails);
    if is_too_small || given.is_none() && for_torque.is_none() {
        notes.findings.extend(shear::finding(strength, span.blame()));
    } else if as_given.is_some() {
        let remedies = chosen.bar.and_larger().map(|bar| at_end.choose(bar));
        let remedy = unrecorded(|| remedies.take(4).find(|remedy| at_end.suits(place, remedy))).unwrap_or(chosen);
        notes.findings.extend(broken.and_then(|broken| given_fault(broken, place, stirrups, remedy)));
    } else {
        notes.findings.extend(broken.and_then(|broken| too_close(broken, span)));
    }
    checks.extend(others);

    let is_crowded = for_torque.is_some()
        && (materials.code.length(75.0, 3.0).exceeds(chosen.spacing)
            || chosen.legs > at_end.least_legs().0.next_multiple_of(2))
        && materials.code.length(15.0, 0.6).exceeds(chosen.bar.diameter());
    let needs_larger_bar = given.is_none() && (is_crowded || as_ties.is_some_and(|check| check.fails()));
    ShearDesign { check, stirrups: Some(stirrups), limits: Some(limits), web, needs_larger_bar }
}

/// For a torque that no stirrups can carry and still leave room for the concrete.
fn too_close(broken: Check, span: &BeamSpan) -> Option<Finding> {
    let finding = broken.finding(CROWDED, |broken, floor| {
        Words::new(format!(
            "no stirrups at {} carry its torque and keep within the limits on spacing",
            broken.place_name(floor)
        ))
    });
    Some(finding?.blame(span.blame()))
}

/// `remedy` is the stirrups that the program would choose.
fn given_fault(broken: Check, place: Place, given: Stirrups, remedy: Stirrups) -> Option<Finding> {
    let fault = match broken.kind {
        CheckKind::MinStirrups => "are less than the minimum of",
        CheckKind::GreatestStirrupSpacing => "are farther apart than is allowed by",
        CheckKind::StirrupLegs if broken.topic == Topic::Ties => "have too few legs to hold the compression bars, by",
        CheckKind::StirrupLegs if given.legs == 2 => "have their two legs farther apart than is allowed by",
        CheckKind::StirrupLegs => "have their legs farther apart than is allowed by",
        CheckKind::BarSize => "are too thin to tie the compression bars, by",
        CheckKind::TorsionStirrups => "cannot carry the torque and the shear there, by",
        CheckKind::LeastStirrupSpacing => "are closer than is allowed by",
        _ => "cannot carry the shear there, by",
    };
    let finding = broken.finding("stirrups", move |broken, floor| {
        let units = floor.units;
        let clause = floor.code.clause(broken.topic);
        let words = Words::new(format!("{} at {} {fault} {clause}", given.text(units), floor.place_name(place)));
        let legs = if remedy.legs > 2 { format!(", {} legs", remedy.legs) } else { String::new() };
        let replacement = format!("{} @ {}{legs}", remedy.bar, units.size(remedy.spacing));
        words.help(format!("use {}", remedy.text(units))).replacement(replacement)
    });
    Some(finding?.blame(Blame::Bars(place)))
}
