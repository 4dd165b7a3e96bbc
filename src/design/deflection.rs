//! Immediate and long-term deflection, against the code's limits.

use super::check::{Amount, Check, CheckKind, DeflectionStage};
use super::section::Section;
use crate::analysis::{Sag, Setting, Stations};
use crate::codes::{Materials, Profile, Topic};
use crate::diagnostic::{Kind, Severity};
use crate::geometry::{End, Ends};
use crate::model::{Blame, Element, Finding, Floor, Slab, Words};
use crate::units::{Inertia, Length, Measure, Moment, Ratio, ratio};

/// Where the code accepts a member by its thickness, a deflection this many times its limit is a warning, and a smaller excess a note.
const GROSS: f64 = 1.5;

/// A member as deflection sees it.
#[derive(Clone, Copy)]
pub struct Member<'a> {
    /// From the top down.
    pub profile: Profile,
    pub height: Length,
    /// The section at midspan, or at a cantilever's root.
    pub mid: &'a Section,
    pub ends: Ends<Option<&'a Section>>,
    pub is_cantilever: bool,
}

impl<'a> Member<'a> {
    pub fn new(profile: Profile, height: Length, sections: &'a Stations<Section>) -> Self {
        let ends = Ends::from_fn(|end| Some(&sections[end]));
        Self { profile, height, mid: &sections.mid, ends, is_cantilever: false }
    }

    /// The same member as a cantilever with this section at its root.
    pub fn projecting_from(self, root: &'a Section) -> Self {
        Self { mid: root, is_cantilever: true, ..self }
    }

    /// The effective inertia under a service moment at midspan and at each continuous end, with the gross inertia.
    ///
    /// The code allows the midspan value or its mean with the supports'; the lesser is taken.
    pub fn inertia(&self, materials: &Materials, mid: Moment, ends: Ends<Moment>) -> (Inertia, Inertia) {
        let scale = self.profile.scale;
        let (gross, centroid) = self.profile.gross(self.height);
        let gross = gross.named("Ig", scale.of(Measure::Inertia), "Inertia of the uncracked section");
        let at = |section: &Section, moment: Moment, hogs: bool| {
            let cracking =
                materials.cracking_moment(scale, gross, if hogs { centroid } else { self.height - centroid });
            let profile = if hogs { Profile::rectangle(scale, self.profile.web()) } else { self.profile };
            // A section that failed in flexure has no bars, and its deflection is reckoned on the minimum.
            let steel = if section.bars.is_some() { section.as_provided } else { section.as_min };
            let cracked = || {
                if steel.get() > 0.0 && section.d.get() > 0.0 {
                    materials.cracked(steel, &profile, section.d).1
                } else {
                    gross / 4.0
                }
            };
            materials.effective_inertia(scale, moment, cracking, gross, cracked)
        };
        let at_mid = at(self.mid, mid, self.is_cantilever);
        let at_ends = End::BOTH
            .map(|end| self.ends[end].filter(|_| !ends[end].is_zero()).map(|section| at(section, ends[end], true)));
        let mean = match at_ends {
            [None, None] => return (at_mid, gross),
            [Some(start), Some(end)] => (at_mid + (start + end) / 2.0) / 2.0,
            [Some(one), None] | [None, Some(one)] => (at_mid + one) / 2.0,
        };
        (
            at_mid.or_lesser(mean.named(
                "Ie",
                scale.of(Measure::Inertia),
                "Mean of the effective inertias at midspan and at the supports",
            )),
            gross,
        )
    }

    /// Under dead load, and under dead plus live load, each with its own stiffness.
    pub fn deflections(&self, materials: &Materials, sag: &Sag) -> [Length; 2] {
        [0, 1].map(|case| {
            let bent = sag.cases[case];
            let deflection = (bent.bending / (materials.ec * self.inertia(materials, bent.mid, bent.ends.into()).0))
                .or_greater(Length::ZERO);
            deflection.named(
                ["δD", "δD+L"][case],
                Measure::Size,
                ["Deflection under dead load", "Deflection under dead plus live load"][case],
            )
        })
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Deflection {
    pub dead: Length,
    pub live: Length,
    /// What creep and shrinkage add.
    pub long_term: Length,
    /// What follows the fixing of finishes: the long-term and the live deflection.
    pub after_attachment: Length,
    pub limit: Length,
    pub live_limit: Length,
    pub utilization: Ratio,
    /// Whether the code relies on these figures, so that passing a limit is an error.
    pub is_binding: bool,
}

/// What decides a member's limits.
#[derive(Clone, Copy)]
pub struct Service<'a> {
    pub slab: &'a Slab,
    pub span: Length,
    pub is_cantilever: bool,
    pub is_roof: bool,
    /// Whether the member is at least as thick as the code's minimum.
    pub is_thick: bool,
    /// The greatest ratio of tension steel where it sags, or at a cantilever's root.
    pub steel_ratio: Ratio,
    /// The ratio of compression steel there.
    pub compression_ratio: Ratio,
}

impl Deflection {
    pub fn new(setting: &Setting, [dead, both]: [Length; 2], service: Service) -> Self {
        let code = setting.code();
        let live =
            (both - dead).or_greater(Length::ZERO).named("δL", Measure::Size, "Immediate deflection from live load");
        let sustained = dead + code.sustained_share(service.slab.sustained) * live;
        let long_term = (code.creep_factor(service.compression_ratio) * sustained).named(
            "δLT",
            Measure::Size,
            "Deflection added by creep and shrinkage",
        );
        let after_attachment = (long_term + live).named("δ", Measure::Size, "Deflection after finishes are fixed");
        let [live_limit, limit] =
            code.deflection_limits(service.span, service.is_cantilever, service.is_roof, service.slab.partitions);
        let utilization =
            (after_attachment / limit).max(live / live_limit).named("U", Measure::Number, "Utilization in deflection");
        Self {
            dead,
            live,
            long_term,
            after_attachment,
            limit,
            live_limit,
            utilization,
            is_binding: service.slab.partitions
                || !service.is_thick
                || setting.materials.must_compute_deflection(service.steel_ratio),
        }
    }

    /// Whether it earns a warning or an error, and not merely a note.
    pub fn is_grave(&self) -> bool {
        self.utilization.exceeds(ratio(if self.is_binding { 1.0 } else { GROSS }))
    }

    /// Whether the live deflection is nearer to its limit than the one that follows the finishes.
    fn is_live_worse(&self) -> bool {
        self.live.get() / self.live_limit.get() > self.after_attachment.get() / self.limit.get()
    }

    /// The worse of its two comparisons.
    pub fn check(&self, element: Element) -> Check {
        let (stage, amount, limit) = match self.is_live_worse() {
            true => (DeflectionStage::Live, self.live, self.live_limit),
            false => (DeflectionStage::AfterAttachment, self.after_attachment, self.limit),
        };
        Check {
            kind: CheckKind::Deflection(stage),
            element,
            place: None,
            demand: Amount::new(amount, Measure::Size),
            capacity: Amount::new(limit, Measure::Size),
            utilization: self.utilization,
            topic: Topic::DeflectionLimits,
            is_binding: self.is_binding,
            is_covered: false,
        }
    }

    /// Unlike other checks, it has something to say even where it does not bind.
    pub fn finding(&self, element: Element, blame: Blame) -> Option<Finding> {
        let check = Some(self.check(element)).filter(Check::is_exceeded)?;
        let when = if self.is_live_worse() { "under live load" } else { "after finishes are fixed" };
        let words = move |floor: &Floor| {
            let words = Words::new(format!(
                "{} deflects {} {when}, and {} allows {}",
                floor.describe(element),
                check.demand.show(floor),
                check.clause(floor.code),
                check.capacity.show(floor)
            ));
            if check.is_binding {
                words
            } else {
                words.label("the code accepts it by its thickness, but it may sag visibly")
            }
        };
        let (severity, cause) = match self.is_grave() {
            _ if self.is_binding => (Severity::Error, "deflection"),
            true => (Severity::Warning, "gross sag"),
            false => (Severity::Note, "sag"),
        };
        let finding = Finding::error(Kind::Deflection, element, cause, words).severity(severity);
        Some(finding.blame(blame).ratio(self.utilization.get()))
    }
}
