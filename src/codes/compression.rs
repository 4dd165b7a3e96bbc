//! Sections with steel in compression, and the ties that hold that steel.

use super::flexure::{CRUSHING, PHI, Strength};
use super::{Code, Materials, Profile, Topic};
use crate::units::{Area, Bar, Force, Inertia, Length, Measure, Moment, Ratio, Stress, Volume, millimetres, ratio};
use crate::working::unrecorded;

/// The bars in a section's compression face.
#[derive(Clone, Copy, Debug)]
pub struct CompressionSteel {
    pub area: Area,
    /// From the compression face to their centroid.
    pub depth: Length,
}

/// What a section's compression side gives when the concrete crushes.
struct Thrust {
    force: Force,
    /// About the tension steel.
    moment: Moment,
}

/// The least length within a range at which `is_enough` holds, by halving. It holds at the range's end.
fn least_depth([from, to]: [Length; 2], is_enough: impl Fn(Length) -> bool) -> Length {
    let mut short = from.plain();
    let mut enough = to.plain();
    unrecorded(|| {
        for _ in 0..42 {
            let middle = (short + enough) / 2.0;
            if is_enough(middle) { enough = middle } else { short = middle }
        }
    });
    enough
}

impl Profile {
    /// The flange's overhangs and the depth of them that lies above a level, if the level is in the web.
    fn overhangs_above(&self, level: Length) -> Option<(Length, Length)> {
        let flange = self.flange.filter(|flange| level > flange.thickness)?;
        Some((self.width - flange.web, flange.thickness))
    }

    /// The first and second moments, about the neutral axis, of the concrete above it.
    fn moments_above(&self, kd: Length) -> (Volume, Inertia) {
        let first = self.width * kd.squared() / 2.0;
        let second = self.width * kd.cubed() / 3.0;
        match self.overhangs_above(kd) {
            None => (first, second),
            Some((overhangs, thickness)) => (
                first - overhangs * (kd - thickness).squared() / 2.0,
                second - overhangs * (kd - thickness).cubed() / 3.0,
            ),
        }
    }
}

impl Materials {
    /// The stress block over a neutral axis at depth `c`.
    fn concrete_thrust(&self, profile: &Profile, c: Length, d: Length) -> Thrust {
        let a = (self.beta1 * c).named("a", Measure::Size, "Depth of the stress block");
        let named = |force: Force| force.named("Cc", Measure::Force, "Force in the concrete");
        let Some((overhangs, thickness)) = profile.overhangs_above(a) else {
            let force = named(0.85 * self.fc * profile.width * a);
            return Thrust { force, moment: force * (d - a / 2.0) };
        };
        let in_web = named(0.85 * self.fc * profile.web() * a);
        let in_flange = (0.85 * self.fc * overhangs * thickness).named("Cf", Measure::Force, "Force in the overhangs");
        Thrust { force: in_web + in_flange, moment: in_web * (d - a / 2.0) + in_flange * (d - thickness / 2.0) }
    }

    /// The stress in bars at `depth`, less that of the concrete which they displace. Bars under the neutral axis count for nothing.
    fn net_stress(&self, depth: Length, c: Length) -> Stress {
        let stress = (CRUSHING * self.es * (c - depth) / c).min(self.fy).or_greater(Stress::ZERO);
        let stress = stress.named("f's", Measure::Stress, "Stress in the compression steel");
        let stress = stress.cite(self.code.clause(Topic::StressBlock));
        if depth < self.beta1 * c { (stress - 0.85 * self.fc).or_greater(Stress::ZERO) } else { stress }
    }

    fn thrust(&self, profile: &Profile, steel: CompressionSteel, c: Length, d: Length) -> Thrust {
        let concrete = self.concrete_thrust(profile, c, d);
        let force = steel.area * self.net_stress(steel.depth, c);
        let force = force.named("Cs", Measure::Force, "Force in the compression steel");
        Thrust { force: concrete.force + force, moment: concrete.moment + force * (d - steel.depth) }
    }

    /// The depth of the neutral axis at which the outermost bars, at `dt`, have this strain.
    fn axis_at(strain: Ratio, dt: Length) -> Length {
        CRUSHING * Self::outermost(dt) / (CRUSHING + strain)
    }

    fn outermost(dt: Length) -> Length {
        dt.named("dt", Measure::Size, "Depth to the outermost bars")
    }

    fn strain_at(c: Length, dt: Length) -> Ratio {
        (CRUSHING * (Self::outermost(dt) - c) / c).named("εt", Measure::Number, "Strain in the steel")
    }

    /// As [`Materials::strength`], by the compatibility of strains.
    pub fn doubly_strength(
        &self,
        tension: Area,
        steel: CompressionSteel,
        profile: &Profile,
        d: Length,
        dt: Length,
    ) -> Strength {
        if self.code.is_working_stress() {
            return Strength { capacity: self.doubly_allowable(tension, steel, profile, d), brittleness: 0.0 };
        }
        let pull = |c: Length| tension * (CRUSHING * self.es * (d - c) / c).min(self.fy);
        let c = least_depth([Length::ZERO, d], |c| self.thrust(profile, steel, c, d).force >= pull(c));
        let c = c.named("c", Measure::Size, "Depth of the neutral axis").using(tension).using(steel.area);
        let c = c.note(|_| "where the concrete and the compression steel together balance the tension steel");
        let nominal = self.thrust(profile, steel, c, d).moment.named("Mn", Measure::Moment, "Nominal strength");
        let capacity = self.phi(Self::strain_at(c, dt)) * nominal;
        let capacity = capacity.named("φMn", Measure::Moment, "Design strength in flexure");
        Strength {
            capacity: capacity.cite(self.code.clause(Topic::StressBlock)),
            brittleness: c.get() / Self::axis_at(ratio(self.strains.least), dt).get(),
        }
    }

    /// The tension steel that `moment` needs beside this compression steel. None if that is too little for it.
    pub fn doubly_required(
        &self,
        moment: Moment,
        steel: CompressionSteel,
        profile: &Profile,
        d: Length,
        dt: Length,
    ) -> Option<Area> {
        let named = |area: Area| area.named("As,req", Measure::SteelArea, "Steel required by strength");
        if self.code.is_working_stress() {
            let tension = self.doubly_by_working_stress(moment, steel, profile, d)?;
            return Some(named(tension).cite(self.code.clause(Topic::ElasticSection)));
        }
        let is_enough =
            |c: Length| self.phi(Self::strain_at(c, dt)) * self.thrust(profile, steel, c, d).moment >= moment;
        let controlled = Self::axis_at(self.strains.controlled, dt);
        let deepest = Self::axis_at(ratio(self.strains.least), dt);
        let ranges = [[Length::ZERO, controlled], [controlled, deepest]];
        let range = unrecorded(|| ranges.into_iter().find(|[_, to]| is_enough(*to)))?;
        let c =
            least_depth(range, is_enough).named("c", Measure::Size, "Depth of the neutral axis that the moment needs");
        let c = c.using(moment).note(|_| "the root of φMn = Mu, with the compression steel provided");
        Some(named(self.thrust(profile, steel, c, d).force / self.fy).cite(self.code.clause(Topic::StressBlock)))
    }

    /// The steel at `depth` that carries what the concrete of a tension-controlled or a balanced section cannot.
    ///
    /// None if bars so deep would take no stress.
    pub fn required_compression(
        &self,
        moment: Moment,
        depth: Length,
        profile: &Profile,
        d: Length,
        dt: Length,
    ) -> Option<Area> {
        let title = "Moment that the concrete carries";
        let (rest, stress, topic) = if self.code.is_working_stress() {
            let kd = (self.balanced_k() * d).named("kd", Measure::Size, "Depth of the balanced neutral axis");
            let (first, second) = profile.moments_above(kd);
            let of_concrete =
                (self.allowable_fc * (first * (d - kd) + second) / kd).named("M1", Measure::Moment, title);
            let stress = (self.creep_ratio(depth, d) - 1.0) * self.allowable_fc * (kd - depth) / kd;
            (moment - of_concrete, stress, Topic::ElasticSection)
        } else {
            let c = Self::axis_at(self.strains.controlled, dt);
            let c = c.named("c,max", Measure::Size, "Deepest neutral axis of a tension-controlled section");
            let of_concrete = self.concrete_thrust(profile, c, d).moment.named("Mn1", Measure::Moment, title);
            (moment / PHI - of_concrete, self.net_stress(depth, c), Topic::StressBlock)
        };
        let steel = match () {
            _ if rest.get() <= 0.0 => Area::ZERO,
            _ if stress.get() <= 0.0 => return None,
            _ => rest / (stress * (d - depth)),
        };
        Some(steel.named("A's,req", Measure::SteelArea, "Compression steel required").cite(self.code.clause(topic)))
    }

    /// The modular ratio of compression steel: 2n for creep, but no more than keeps a balanced section's within fs.
    fn creep_ratio(&self, depth: Length, d: Length) -> Ratio {
        let kd = self.balanced_k() * d;
        let doubled = 2.0 * self.n;
        let modular = if kd > depth { doubled.min(self.n * (d - kd) / (kd - depth)) } else { doubled };
        modular
            .named("n'", Measure::Number, "Modular ratio of the compression steel")
            .cite(self.code.clause(Topic::ElasticSection))
    }

    /// The first and second moments of the concrete and the transformed steel above a neutral axis.
    fn transformed_above(
        &self,
        steel: CompressionSteel,
        profile: &Profile,
        kd: Length,
        d: Length,
    ) -> (Volume, Inertia) {
        let (first, second) = profile.moments_above(kd);
        let added = (self.creep_ratio(steel.depth, d) - 1.0) * steel.area;
        let arm = (kd - steel.depth).or_greater(Length::ZERO);
        (first + added * arm, second + added * arm.squared())
    }

    /// The moment at which the concrete or either steel first reaches its allowable stress.
    fn doubly_allowable(&self, tension: Area, steel: CompressionSteel, profile: &Profile, d: Length) -> Moment {
        let above = |kd: Length| self.transformed_above(steel, profile, kd, d);
        let kd = least_depth([Length::ZERO, d], |kd| above(kd).0 >= self.n * tension * (d - kd));
        let kd = kd.named("kd", Measure::Size, "Depth of the elastic neutral axis").using(tension).using(steel.area);
        let kd = kd.note(|_| "the centroid of the cracked section, with both steels transformed");
        let inertia = above(kd).1 + self.n * tension * (d - kd).squared();
        let inertia = inertia.named("Icr", Measure::Inertia, "Inertia of the cracked section");
        let by_steel = self.allowable_fs * inertia / (self.n * (d - kd));
        let by_steel = by_steel.named("Ms", Measure::Moment, "Moment at the steel's allowable stress");
        let by_concrete = self.allowable_fc * inertia / kd;
        let by_concrete = by_concrete.named("Mc", Measure::Moment, "Moment at the concrete's allowable stress");
        let mut moment = by_steel.min(by_concrete);
        if kd > steel.depth {
            let by_compression = self.allowable_fs * inertia / (self.creep_ratio(steel.depth, d) * (kd - steel.depth));
            moment = moment.min(by_compression.named(
                "M's",
                Measure::Moment,
                "Moment at the compression steel's allowable stress",
            ));
        }
        moment.named("Mr", Measure::Moment, "Allowable moment").cite(self.code.clause(Topic::ElasticSection))
    }

    /// The tension steel that reaches its allowable stress under `moment`. None where the concrete would be overstressed.
    fn doubly_by_working_stress(
        &self,
        moment: Moment,
        steel: CompressionSteel,
        profile: &Profile,
        d: Length,
    ) -> Option<Area> {
        let carried = |kd: Length| {
            let (first, second) = self.transformed_above(steel, profile, kd, d);
            self.allowable_fs * (first + second / (d - kd)) / self.n
        };
        let balanced = self.balanced_k() * d;
        if unrecorded(|| moment.exceeds(carried(balanced))) {
            return None;
        }
        let kd = least_depth([Length::ZERO, balanced], |kd| carried(kd) >= moment);
        let kd = kd.named("kd", Measure::Size, "Depth of the neutral axis that the moment needs").using(moment);
        let kd = kd.note(|_| "where the tension steel is at its allowable stress, with the compression steel provided");
        Some(self.transformed_above(steel, profile, kd, d).0 / (self.n * (d - kd)))
    }

    /// ℓdc.
    pub fn compression_development(&self, bar: Bar) -> Length {
        let code = self.code;
        let by_concrete = code.pick(0.24, 0.02) * self.fy / (self.lambda * self.root_fc);
        let diameters = by_concrete.max(self.fy / code.stress(1.0 / 0.043, 1.0 / 0.0003));
        let length = (diameters * bar.diameter()).max(code.length(200.0, 8.0));
        length
            .named("ℓdc", Measure::Size, "Development length in compression")
            .cite(code.clause(Topic::BarsInCompression))
    }

    /// The share of their strength that bars develop in compression, in this length past a support's face.
    pub fn developed_in_compression(&self, bar: Bar, room: Length) -> Ratio {
        if self.code.length(200.0, 8.0).exceeds(room) {
            return Ratio::ZERO;
        }
        (room / self.compression_development(bar)).or_lesser(ratio(1.0))
    }
}

impl Code {
    /// The diameter of the thinnest tie for these bars: No. 10 or #3 up to No. 32 or #10, and then 12 mm or #4.
    pub fn least_tie(self, bar: Bar) -> Length {
        millimetres(if bar.diameter().exceeds(millimetres(32.3)) { 12.0 } else { 9.5 })
    }

    /// `least_side` is the lesser of the beam's width and depth.
    pub fn greatest_tie_spacing(self, bar: Bar, tie: Bar, least_side: Length) -> Length {
        let bar = bar.diameter().named("db", Measure::Size, "Diameter of the compression bars");
        let tie = tie.diameter().named("ds", Measure::Size, "Diameter of the stirrups");
        let spacing = (16.0 * bar).min(48.0 * tie).min(least_side);
        spacing.named("s,max", Measure::Size, "Greatest spacing of ties").cite(self.clause(Topic::Ties))
    }

    /// The legs that hold a layer of bars with this gap between them: one at every other bar, or at each if they are far apart.
    pub fn least_tie_legs(self, bars: u32, gap: Length) -> u32 {
        if gap.exceeds(self.length(150.0, 6.0)) { bars } else { bars / 2 + 1 }
    }
}
