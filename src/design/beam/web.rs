//! What a beam's web needs before its bars are chosen: steel for torsion, the rules of a deep beam, and side bars.

use super::BeamSpan;
use super::stirrups::ShearDesign;
use super::torsion::{self, Torsion};
use crate::codes::{Bond, Hoop, Materials, Topic};
use crate::design::anchorage::{Anchor, BeamEnd, BearingKind, Duty, Fit, bond_in_beam};
use crate::design::check::{Amount, Check, CheckKind};
use crate::design::notes::Notes;
use crate::design::shear;
use crate::design::{Bars, Face};
use crate::diagnostic::Kind;
use crate::geometry::{End, Ends, metres};
use crate::model::{Beam, Finding, Floor, Spread, Stretch, Words};
use crate::units::{Bar, Length, Measure, Moment, System, ratio};
use crate::working::unrecorded;

#[derive(Clone, Debug, Default)]
pub struct WebPlan {
    pub torques: Ends<Moment>,
    pub torsion: Option<Box<Torsion>>,
    /// Only a deep beam has a limit on it.
    pub lever_arm: Option<Length>,
    pub side_bars: Option<SideBars>,
}

/// Bars along both sides, evenly spaced between the top and bottom bars.
#[derive(Clone, Copy, Debug)]
pub struct SideBars {
    pub bar: Bar,
    /// On each side.
    pub rows: u32,
    pub spacing: Length,
    /// Of both sides together, for each unit of depth. Zero if they are only for torsion.
    pub web_steel: Length,
    /// What asks for them.
    pub why: &'static str,
}

impl SideBars {
    /// `3 Ø12 each side`.
    pub fn text(&self) -> String {
        format!("{} {} each side", self.rows, self.bar)
    }

    /// What surrounds the highest of them.
    pub fn bond(&self, beam: &Beam) -> Bond {
        Bond { below: beam.depth - beam.cover - self.spacing, ..bond_in_beam(beam, Face::Top, self.as_bars()) }
    }

    fn as_bars(&self) -> Bars {
        Bars { bar: self.bar, spacing: self.spacing, count: Some(2 * self.rows), layers: 1, in_ribs: false }
    }

    /// How they end in a support, where torsion needs them developed at its face.
    pub fn fit(&self, materials: &Materials, end: &BeamEnd, beam: &Beam) -> Fit {
        let anchor = end.anchor(materials, Face::Bottom, Duty::Moment(ratio(1.0)), self.as_bars());
        Anchor { bond: Bond { below: self.bond(beam).below, ..anchor.bond }, cage: None, ..anchor }.fit(materials)
    }

    /// Whether they can be developed at both ends of a span.
    pub fn can_be_anchored(&self, floor: &Floor, materials: &Materials, span: Stretch, beam: &Beam) -> bool {
        End::BOTH.into_iter().map(|end| BeamEnd::new(floor, span, beam, end)).all(|end| {
            end.bearing.kind != BearingKind::Solid || !unrecorded(|| self.fit(materials, &end, beam)).fails()
        })
    }
}

impl BeamSpan<'_> {
    /// Whether it is short for its depth, or has a point load on top near a support. The code means beams that bear on their supports.
    fn is_deep(&self) -> bool {
        let floor = self.setting.floor;
        let layout = &floor.layout;
        let stretch = self.actions.stretch;
        let depth = self.beam.depth;
        let is_near = |at: f64| {
            let origin = layout[stretch.from].at[stretch.along];
            let faces = layout.faces_of(stretch);
            let distances =
                [Length::new(at - origin) - faces[0], self.actions.span.plain() - Length::new(at - origin) - faces[1]];
            distances.iter().all(|distance| distance.get() > 0.0)
                && distances.iter().any(|distance| floor.code.is_deep_under_load(*distance, depth))
        };
        let has_near_load = floor.placed_loads.iter().any(|load| {
            let Spread::Point(_, at) = load.value else { return false };
            let aside = (metres(at)[stretch.along.other()] - layout.position(stretch)).abs();
            aside <= self.beam.width.get() / 2.0 && is_near(metres(at)[stretch.along])
        });
        let is_short = |span: Length| floor.code.is_deep_span(span, depth, self.is_continuous());
        let clear_span = self.actions.clear_span.plain();
        (has_near_load || is_short(clear_span) && is_short(clear_span * self.spans_in_effect()))
            && stretch.ends().into_iter().any(|end| layout.is_grounded(end))
    }

    fn is_continuous(&self) -> bool {
        self.actions.continuous.start || self.actions.continuous.end
    }

    /// A cantilever bends as half of a span twice as long.
    fn spans_in_effect(&self) -> f64 {
        let layout = &self.setting.floor.layout;
        let stretch = self.actions.stretch;
        if stretch.ends().into_iter().any(|end| layout.is_free_end(stretch, end)) { 2.0 } else { 1.0 }
    }

    /// From a face to the section where shear and torque are taken. A deep beam's is no more than 0.15 of its span away.
    pub(super) fn critical_distance(&self, d: Length, is_deep: bool) -> Length {
        if is_deep { d.or_lesser(0.15 * self.actions.clear_span) } else { d }
    }
}

impl WebPlan {
    /// None where there is nothing to plan.
    pub(super) fn of(span: &BeamSpan) -> Option<Box<Self>> {
        let code = span.setting.code();
        let is_deep = span.is_deep();
        let needs_skin = code.needs_skin_steel(span.beam.depth);
        if span.strip.twist.is_none() && !is_deep && !needs_skin {
            return None;
        }
        let hoop = Hoop::new(span.width, span.depth, span.beam.cover, span.beam.stirrup);
        let sections = Ends::from_fn(|end| {
            let d = span.planned_d[end].named("d", Measure::Size, "Effective depth");
            span.critical_distance(d, is_deep).or_lesser(span.actions.clear_span / 4.0)
        });
        let twisted = span.strip.twist.as_ref().map(|twist| torsion::plan(span, twist, sections, hoop));
        let (torques, mut torsion) = twisted.unwrap_or_default();
        let side_bars = side_bars(span, &hoop, torsion.as_ref(), is_deep, needs_skin);
        if let Some(torsion) = &mut torsion {
            torsion.share(side_bars.map_or(hoop.height, |bars| bars.spacing));
        }
        let lever_arm = is_deep.then(|| {
            let length = span.actions.span.min(1.15 * span.actions.clear_span) * span.spans_in_effect();
            code.deep_lever_arm(length, span.depth, span.is_continuous())
        });
        Some(Box::new(Self { torques, torsion: torsion.map(Box::new), lever_arm, side_bars }))
    }

    /// The limits on the size of the section at one end.
    pub(super) fn check_end(
        &mut self,
        notes: &mut Notes,
        span: &BeamSpan,
        end: End,
        shear: &ShearDesign,
        checks: &mut Vec<Check>,
    ) {
        if let Some(torsion) = &mut self.torsion {
            checks.push(torsion.check_size(notes, span, end, self.torques[end], shear));
        }
        if self.lever_arm.is_some() {
            let at_face = Amount::new(span.strip.shear[end].at_face, Measure::Force);
            let limit = span.setting.materials.greatest_deep_shear(&shear.web).get();
            let check =
                Check::limit(CheckKind::DeepShear, span.strip.place(end.into()), at_face, limit, Topic::DeepShear);
            notes.findings.extend(shear::finding(check, span.blame()).or_else(|| unchecked_struts(span, check)));
            checks.push(check);
        }
    }
}

/// Up to half of a deep beam's greatest shear, its struts and nodes are safe on any ordinary support.
fn unchecked_struts(span: &BeamSpan, check: Check) -> Option<Finding> {
    let words = move |floor: &Floor| {
        Words::new(format!(
            "{} is a heavily loaded deep beam, and its struts and nodes are not checked",
            floor.describe(check.element)
        ))
        .label(format!(
            "its shear of {} is over half of what {} allows",
            check.demand.show(floor),
            check.clause(floor.code)
        ))
        .help("check it by a strut-and-tie model, or widen it")
    };
    let finding = || Finding::warning(Kind::Unchecked, check.element, "deep beam", words).blame(span.blame());
    check.utilization.exceeds(ratio(0.5)).then(|| finding().ratio(check.utilization.get()))
}

/// One set of bars serves for torsion, as skin steel and as a deep beam's web steel. None if nothing asks for any.
fn side_bars(
    span: &BeamSpan,
    hoop: &Hoop,
    torsion: Option<&Torsion>,
    is_deep: bool,
    needs_skin: bool,
) -> Option<SideBars> {
    let materials = &span.setting.materials;
    let code = materials.code;
    let d = span.planned_d.iter().copied().fold(span.beam.depth, Length::or_lesser).named(
        "d",
        Measure::Size,
        "Effective depth",
    );
    let for_skin =
        needs_skin.then(|| materials.crack_control_spacing(span.beam.cover + span.beam.stirrup.diameter())).flatten();
    let for_skin = for_skin.map(|spacing| {
        spacing.named("s,skin", Measure::Size, "Greatest spacing of skin steel").cite(code.clause(Topic::Skin))
    });
    let spacings = [
        is_deep.then(|| code.greatest_deep_spacing(d)),
        for_skin,
        torsion.map(|_| code.greatest_torsion_bar_spacing()),
    ];
    let greatest = spacings.into_iter().flatten().reduce(Length::min)?;
    // What the two sides need for each unit of depth.
    let steels =
        [is_deep.then(|| code.least_deep_side_steel(span.width)), torsion.map(|own| 2.0 * own.around / hoop.perimeter)];
    let steel = steels.into_iter().flatten().reduce(Length::max).unwrap_or_default();

    let closest = code.length(50.0, 2.0);
    let rows_within = |spacing: Length| {
        (hoop.height.get() / spacing.or_greater(closest).get() - 1e-9).ceil().clamp(1.0, 200.0) as u32 - 1
    };
    let least_rows = rows_within(greatest).max(u32::from(is_deep || needs_skin));
    if least_rows == 0 {
        return None;
    }
    let rows_of =
        |bar: Bar| least_rows.max(if steel.is_zero() { 0 } else { rows_within(2.0 * bar.area() / steel.plain()) });
    // The thinnest bars are the easiest to anchor. They are taken unless their area would bring them close together.
    let most_rows = least_rows.max(rows_within(code.length(150.0, 6.0)).saturating_sub(1));
    let thinnest = match span.setting.floor.units {
        System::Si => Bar::millimetres(10),
        System::Us => Bar::Numbered(3),
    };
    let bar = thinnest.and_larger().find(|bar| rows_of(*bar) <= most_rows || bar.next().is_none())?;
    let can_be_anchored = |bar: &Bar| {
        let rows = rows_of(*bar);
        let spacing = hoop.height.plain() / f64::from(rows + 1);
        let bars = SideBars { bar: *bar, rows, spacing, web_steel: Length::ZERO, why: "" };
        bars.can_be_anchored(span.setting.floor, materials, span.actions.stretch, &span.beam)
    };
    let sizes = std::iter::successors(Some(bar), |bar| bar.previous().filter(|bar| *bar >= thinnest));
    let mut sizes = sizes.take_while(|bar| 2.0 * bar.area() / steel.plain() > 1.5 * closest);
    let bar = torsion.and_then(|_| sizes.find(can_be_anchored)).unwrap_or(bar);
    let rows = rows_of(bar);

    let count = ratio(rows.into()).named("nr", Measure::Number, "Side bars on each side").using(greatest).using(steel);
    let spacing = (hoop.height / (count + 1.0)).named("s", Measure::Size, "Spacing of the side bars");
    let provided = 2.0 * bar.area().named("Ab", Measure::SteelArea, "Area of one bar") / spacing;
    let provided = provided.named("Avh/s", Measure::SteelPerWidth, "Side bars provided, on both sides");
    let why = match () {
        _ if is_deep => "it is a deep beam",
        _ if needs_skin => "it is deep enough to need skin steel",
        _ => "its long bars for torsion must lie all round it",
    };
    Some(SideBars { bar, rows, spacing, web_steel: if is_deep || needs_skin { provided } else { Length::ZERO }, why })
}
