//! A section in bending: what it must carry, and what it has.

use super::check::{Amount, Check, CheckKind};
use crate::codes::{CompressionSteel, Materials, Profile, SlabSteel, Topic};
use crate::model::{Blame, DepthRule, GivenBars, Place};
use crate::units::{Area, Bar, Length, Measure, Moment, Ratio, Scale, System, ratio};

/// What one section asks of its bars.
#[derive(Clone, Copy, Debug)]
pub struct Demand {
    pub place: Place,
    /// The method's own value.
    pub moment: Moment,
    pub design_moment: Moment,
    pub profile: Profile,
    pub depth: Depth,
    pub minimum: Minimum,
    pub arrangement: Arrangement,
    pub greatest_spacing: Option<(Length, Topic)>,
    pub strain_limit: Topic,
    /// The least bar to choose.
    pub bar: Bar,
    /// What to change if the section is too small.
    pub blame: Blame,
    pub beam: BeamTerms,
}

/// What only some sections of beams have.
#[derive(Clone, Copy, Debug, Default)]
pub struct BeamTerms {
    pub compression: Option<CompressionSteel>,
    /// The greatest lever arm, in a deep beam.
    pub lever_arm: Option<Length>,
    /// The steel that torsion adds to that for bending.
    pub for_torsion: Area,
}

/// Where the bars lie in the depth.
#[derive(Clone, Copy, Debug)]
pub struct Depth {
    pub height: Length,
    pub cover: Length,
    pub rule: DepthRule,
    /// The bars or stirrups between these and the cover.
    pub outside: Option<Bar>,
}

#[derive(Clone, Copy, Debug)]
pub enum Minimum {
    Slab(Area, SlabSteel),
    /// By the rule for beams, on a web this wide.
    Beam(Length),
}

#[derive(Clone, Copy, Debug)]
pub enum Arrangement {
    /// At a spacing that is a multiple of `step`, over `width`.
    Spaced { width: Length, step: Length },
    /// A whole number of bars, spread over a frame's strip.
    Across(Length),
    /// In a beam, which has this much width inside its stirrups.
    Beam(Length),
    /// In each of `count` ribs, which are `pitch` metres apart and have `inside` between their covers.
    Ribs { count: Ratio, pitch: f64, inside: Length },
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bars {
    pub bar: Bar,
    /// Center to center within a layer. For a lone bar, a beam's width, or zero in a rib.
    pub spacing: Length,
    /// In a strip, a beam or one rib. None for bars given by their spacing.
    pub count: Option<u32>,
    pub layers: u32,
    pub in_ribs: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct Section {
    pub scale: Scale,
    pub moment: Moment,
    pub design_moment: Moment,
    pub d: Length,
    /// None if the section is too small for its moment.
    pub as_required: Option<Area>,
    pub as_min: Area,
    /// None where none are needed, or none would do.
    pub bars: Option<Bars>,
    pub is_given: bool,
    pub as_provided: Area,
    pub capacity: Moment,
    pub utilization: Ratio,
    /// None where it has no bars, or no depth for them.
    pub limits: Option<BarLimits>,
}

/// What the code asks of a section's bars besides strength. Every section holds these, so they are bare numbers in metres.
#[derive(Clone, Copy, Debug)]
pub struct BarLimits {
    /// The depth of the neutral axis over the greatest allowed. Zero where there is no limit.
    brittleness: f64,
    strain_topic: Topic,
    least_steel: f64,
    least_steel_topic: Topic,
    greatest_spacing: Option<(f64, Topic)>,
    /// Zero for a lone bar.
    least_spacing: f64,
    /// Whether they resist torsion too, and whether they are the tie of a deep beam. Both stress them at the supports.
    is_twisted: bool,
    is_tie: bool,
}

/// Why a section fails.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fault {
    TooSmall,
    Weak,
    /// With the neutral axis depth over the greatest allowed.
    Brittle(f64),
    Sparse,
    /// With the steel that bending and torsion need together.
    Twisted(Area),
    Wide(Length, Topic),
    /// With the least spacing.
    Crowded(Length),
}

impl Bars {
    /// `Ø10 @ 140`, `4 Ø20`.
    pub fn text(&self, units: System) -> String {
        match self.count {
            None => format!("{} @ {}", self.bar, units.spacing(self.spacing)),
            Some(count) if self.in_ribs => format!("{count} {} a rib", self.bar),
            Some(count) if self.layers > 1 => format!("{count} {} in {} layers", self.bar, self.layers),
            Some(count) => format!("{count} {}", self.bar),
        }
    }

    /// As a `bars` statement writes them.
    pub fn source(&self, units: System) -> String {
        match self.count {
            None => format!("{} @ {}", self.bar, units.size(self.spacing)),
            Some(count) => format!("{count} {}", self.bar),
        }
    }
}

impl Section {
    /// The steel provided over the concrete of a compression face this wide.
    pub fn steel_ratio(&self, width: Length) -> Ratio {
        self.as_provided.plain() / (width.plain() * self.d.plain())
    }

    /// Whether its bars resist torsion too, so that none of them is spare at a support.
    pub fn is_twisted(&self) -> bool {
        self.limits.is_some_and(|limits| limits.is_twisted)
    }

    /// Whether its bars are the tie of a deep beam, which is as stressed at a support as at midspan.
    pub fn is_tie(&self) -> bool {
        self.limits.is_some_and(|limits| limits.is_tie)
    }

    /// The checks of its bars besides strength, in the order in which their failures are reported.
    pub fn rules_on_bars(&self, place: Place) -> impl Iterator<Item = Check> + use<> {
        let checks = self.bars.zip(self.limits).map(|(bars, limits)| {
            let brittleness = Amount { value: limits.brittleness, measure: Measure::Number };
            let least_steel = Amount { value: limits.least_steel, measure: self.scale.of(Measure::SteelArea) };
            let least_spacing = Amount { value: limits.least_spacing, measure: Measure::Size };
            let spacing = Amount::new(bars.spacing, Measure::Size);
            let provided = self.as_provided.get();
            [
                Some(Check::limit(CheckKind::Ductility, place, brittleness, 1.0, limits.strain_topic)),
                Some(Check::limit(CheckKind::MinSteel, place, least_steel, provided, limits.least_steel_topic)),
                (limits.greatest_spacing)
                    .map(|(most, topic)| Check::limit(CheckKind::GreatestSpacing, place, spacing, most, topic)),
                Some(Check::limit(CheckKind::LeastSpacing, place, least_spacing, spacing.value, Topic::ClearSpacing)),
            ]
        });
        checks.into_iter().flatten().flatten().filter(|check| check.demand.value > 0.0)
    }

    /// A section that has no moment and needs no bars.
    pub fn bare(scale: Scale, d: Length) -> Self {
        let (moment, area) = (Moment::ZERO, Area::ZERO);
        Self {
            scale,
            moment,
            design_moment: moment,
            d,
            as_required: Some(area),
            as_min: area,
            bars: None,
            is_given: false,
            as_provided: area,
            capacity: moment,
            utilization: Ratio::ZERO,
            limits: None,
        }
    }
}

impl Minimum {
    pub fn topic(self) -> Topic {
        match self {
            Self::Slab(_, role) => role.minimum(),
            Self::Beam(_) => Topic::BeamMinSteel,
        }
    }
}

impl Depth {
    /// Adds the depth of a drop.
    pub fn deepen(&mut self, added: Length) {
        self.height += added;
        if let DepthRule::Given(d) = self.rule {
            self.rule = DepthRule::Given(d + added);
        }
    }

    /// The depth to the outermost layer of these bars.
    pub fn to(&self, bar: Bar) -> Length {
        let diameter = bar.diameter().named("db", Measure::Size, "Diameter of the bar");
        let cover = self.cover.named("cc", Measure::Size, "Cover");
        let d = match (self.rule, self.outside) {
            (DepthRule::Given(d), _) if d.mark().is_none() => {
                return d.named("d", Measure::Size, "Effective depth, as given");
            }
            (DepthRule::Given(d), _) => d,
            (DepthRule::Average, _) => self.height - cover - diameter,
            (DepthRule::Layered, None) => self.height - cover - diameter / 2.0,
            (DepthRule::Layered, Some(outer)) => {
                self.height
                    - cover
                    - outer.diameter().named("do", Measure::Size, "Diameter of the bars or stirrups outside these")
                    - diameter / 2.0
            }
        };
        d.named("d", Measure::Size, "Effective depth")
    }
}

impl Demand {
    /// The depths to the centroid of the bars and to their outermost layer. Layers are taken as equally full.
    fn depths(&self, materials: &Materials, bar: Bar, layers: u32) -> (Length, Length) {
        let outermost = self.depth.to(bar);
        if layers == 1 {
            return (outermost, outermost);
        }
        let d = outermost - f64::from(layers - 1) * (bar.diameter() + materials.layer_gap()) / 2.0;
        (d.named("d", Measure::Size, "Effective depth, to the middle of the layers"), outermost)
    }

    /// The section before it has bars: its depth and the steel it needs if they are of this size.
    pub fn sized(&self, materials: &Materials, bar: Bar, layers: u32) -> (Section, Length) {
        let (d, outermost) = self.depths(materials, bar, layers);
        let scale = self.profile.scale;
        let as_required = match self.design_moment {
            _ if d.get() <= 0.0 => None,
            moment if moment.is_zero() => Some(Area::ZERO),
            _ => self.required(materials, d, outermost),
        };
        let as_min = match self.minimum {
            Minimum::Slab(steel, _) => steel,
            Minimum::Beam(_) if self.design_moment.is_zero() => Area::ZERO,
            Minimum::Beam(web) => materials.least_beam_steel(scale, web, d),
        };
        (
            Section {
                moment: self.moment,
                design_moment: self.design_moment,
                as_required,
                as_min,
                ..Section::bare(scale, d)
            },
            outermost,
        )
    }

    fn required(&self, materials: &Materials, d: Length, outermost: Length) -> Option<Area> {
        let steel = match self.beam.compression {
            Some(steel) => materials.doubly_required(self.size(), steel, &self.profile, d, outermost)?,
            None => materials.required_steel(self.size(), &self.profile, d)?,
        };
        Some(self.beam.lever_arm.map_or(steel, |arm| steel.or_greater(materials.tie_steel(self.size(), arm))))
    }

    /// The steel for bending and torsion together, where bending needs `required`.
    pub fn with_torsion(&self, materials: &Materials, required: Area) -> Area {
        if self.beam.for_torsion.is_zero() {
            return required;
        }
        (required + self.beam.for_torsion)
            .named("As,t", Measure::SteelArea, "Steel for bending and torsion together")
            .cite(materials.code.clause(Topic::AddedTorsionSteel))
    }

    pub fn size(&self) -> Moment {
        self.design_moment.abs().named("Mu", self.profile.scale.of(Measure::Moment), "Moment to design for")
    }

    /// How many of these bars fit in one layer.
    pub fn in_a_layer(materials: &Materials, inside: Length, bar: Bar) -> u32 {
        let gap = materials.least_gap(bar);
        (((inside + gap) / (bar.diameter() + gap)).get() + 1e-9).max(0.0) as u32
    }

    /// `count` bars in this section.
    pub fn counted(&self, bar: Bar, count: u32, layers: u32) -> Bars {
        let gaps = f64::from(count.div_ceil(layers)) - 1.0;
        let spacing = match self.arrangement {
            Arrangement::Spaced { width, .. } | Arrangement::Across(width) => width / f64::from(count),
            // ACI 318-19 24.3.3 limits the width of the face beside a lone bar as it does the spacing of several.
            Arrangement::Beam(_) if gaps == 0.0 => self.profile.web().plain(),
            _ if gaps == 0.0 => Length::ZERO,
            Arrangement::Beam(inside) | Arrangement::Ribs { inside, .. } => (inside - bar.diameter()) / gaps,
        };
        let in_ribs = matches!(self.arrangement, Arrangement::Ribs { .. });
        Bars {
            bar,
            spacing: spacing.named("s", Measure::Size, "Spacing of the bars"),
            count: Some(count),
            layers,
            in_ribs,
        }
    }

    /// Given bars as they would lie in this section; None if they are given in a form that it cannot take.
    pub fn laid(&self, materials: &Materials, given: GivenBars) -> Option<Bars> {
        Some(match (given, self.arrangement) {
            (GivenBars::Spaced { bar, spacing, .. }, Arrangement::Ribs { pitch, .. }) => {
                let count = pitch / spacing.get();
                let is_whole = (count / count.round() - 1.0).abs() < 0.005;
                return self
                    .laid(materials, is_whole.then_some(GivenBars::Counted { count: count.round() as u32, bar })?);
            }
            (GivenBars::Counted { .. }, Arrangement::Spaced { .. }) => return None,
            (GivenBars::Spaced { bar, spacing, .. }, _) => Bars {
                bar,
                spacing: spacing.named("s", Measure::Size, "Spacing, as given"),
                count: None,
                layers: 1,
                in_ribs: false,
            },
            (GivenBars::Counted { count, bar }, Arrangement::Beam(inside) | Arrangement::Ribs { inside, .. }) => {
                self.counted(bar, count, count.div_ceil(Self::in_a_layer(materials, inside, bar).max(1)).min(4))
            }
            (GivenBars::Counted { count, bar }, _) => self.counted(bar, count, 1),
        })
    }

    fn provided(&self, section: &Section, bars: &Bars) -> Area {
        let area = bars.bar.area().named("Ab", Measure::SteelArea, "Area of one bar");
        let counted = |count: u32| {
            ratio(count.into())
                .named("nb", Measure::Number, "Number of bars")
                .using(section.as_required.unwrap_or_default())
                .using(section.as_min)
                .using(self.beam.for_torsion)
        };
        let steel = match (bars.count.map(counted), self.arrangement) {
            (Some(count), Arrangement::Ribs { count: ribs, .. }) => count * area * ribs,
            (Some(count), _) => count * area,
            (None, Arrangement::Spaced { width, .. } | Arrangement::Across(width)) => area * width / bars.spacing,
            (None, _) => area * self.profile.width / bars.spacing,
        };
        steel.named("As", self.profile.scale.of(Measure::SteelArea), "Steel provided").using(bars.spacing)
    }

    /// Puts bars in a section that was sized for them, and judges it. Chosen and given bars both come here.
    pub fn check(&self, materials: &Materials, section: &mut Section, outermost: Length, bars: Bars) -> Option<Fault> {
        section.bars = Some(bars);
        if section.d.get() <= 0.0 {
            section.utilization = ratio(NO_DEPTH_UTILIZATION);
            return Some(Fault::TooSmall);
        }
        let as_provided = self.provided(section, &bars);
        let mut strength = match self.beam.compression {
            Some(steel) => materials.doubly_strength(as_provided, steel, &self.profile, section.d, outermost),
            None => materials.strength(as_provided, &self.profile, section.d, outermost),
        };
        if let Some(arm) = self.beam.lever_arm {
            strength.capacity = strength.capacity.or_lesser(materials.tie_moment(as_provided, arm));
        }
        let utilization = self.utilization(strength.capacity);
        section.as_provided = as_provided;
        section.capacity = strength.capacity;
        section.utilization = utilization;
        let has_neighbor = bars.count.is_none_or(|count| count > bars.layers);
        section.limits = Some(BarLimits {
            is_twisted: !self.beam.for_torsion.is_zero(),
            is_tie: self.beam.lever_arm.is_some(),
            brittleness: if self.design_moment.is_zero() { 0.0 } else { strength.brittleness },
            strain_topic: self.strain_limit,
            least_steel: self.least_steel(materials, section).get(),
            least_steel_topic: self.minimum.topic(),
            greatest_spacing: self.greatest_spacing.map(|(most, topic)| (most.get(), topic)),
            least_spacing: if has_neighbor { (bars.bar.diameter() + materials.least_gap(bars.bar)).get() } else { 0.0 },
        });

        if utilization.exceeds(ratio(1.0)) {
            return Some(if section.as_required.is_none() { Fault::TooSmall } else { Fault::Weak });
        }
        if !self.beam.for_torsion.is_zero() {
            let needed = self.with_torsion(materials, section.as_required.unwrap_or(as_provided));
            if needed.exceeds(as_provided) {
                return Some(Fault::Twisted(needed));
            }
        }
        let broken = section.rules_on_bars(self.place).find(Check::fails)?;
        Some(match broken.kind {
            CheckKind::Ductility => Fault::Brittle(broken.demand.value),
            CheckKind::MinSteel => Fault::Sparse,
            CheckKind::GreatestSpacing => Fault::Wide(Length::new(broken.capacity.value), broken.topic),
            _ => Fault::Crowded(Length::new(broken.demand.value)),
        })
    }

    /// A beam may have less than its minimum, if that is well over what its moment needs.
    pub fn least_steel(&self, materials: &Materials, section: &Section) -> Area {
        match (self.minimum, section.as_required) {
            (Minimum::Beam(_), Some(required)) => {
                section.as_min.or_lesser(materials.code.steel_that_waives_beam_minimum(required))
            }
            _ => section.as_min,
        }
    }

    fn utilization(&self, capacity: Moment) -> Ratio {
        (self.size() / capacity).named("U", Measure::Number, "Utilization in flexure")
    }

    /// A section that no bars can make strong enough, with the most that it could carry.
    pub fn too_small(&self, materials: &Materials, section: Section) -> Section {
        if section.d.get() <= 0.0 {
            return Section { utilization: ratio(NO_DEPTH_UTILIZATION), ..section };
        }
        let capacity = materials.greatest_moment(&self.profile, section.d);
        Section { capacity, utilization: self.utilization(capacity), ..section }
    }
}

/// The utilization shown where the cover and bars take up the whole depth.
const NO_DEPTH_UTILIZATION: f64 = 999.0;
