//! The least steel, and the limits on its spacing.

use super::{Aggregate, Code, Edition, Generation, Materials, Topic};
use crate::units::{Area, Bar, Length, Measure, Ratio, Scale, ratio};

/// What a layer of slab bars does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SlabSteel {
    OneWay,
    TwoWay,
    Shrinkage,
}

impl SlabSteel {
    fn pick<T>(self, one_way: T, two_way: T, shrinkage: T) -> T {
        match self {
            Self::OneWay => one_way,
            Self::TwoWay => two_way,
            Self::Shrinkage => shrinkage,
        }
    }

    pub fn minimum(self) -> Topic {
        self.pick(Topic::OneWayMinSteel, Topic::TwoWayMinSteel, Topic::ShrinkageSteel)
    }

    pub fn spacing(self) -> Topic {
        self.pick(Topic::OneWaySpacing, Topic::TwoWaySpacing, Topic::ShrinkageSpacing)
    }

    pub fn strain_limit(self) -> Topic {
        self.pick(Topic::StrainLimit, Topic::TwoWayStrainLimit, Topic::StrainLimit)
    }
}

impl Code {
    /// A beam with a third more steel than it needs may have less than the minimum.
    pub fn steel_that_waives_beam_minimum(self, required: Area) -> Area {
        4.0 * required.plain() / 3.0
    }

    /// How far corner steel runs each way, in a panel with this longer span.
    pub fn corner_steel_reach(self, span: Length) -> Length {
        (span / 5.0).named("ℓc", Measure::Span, "Reach of the corner steel").cite(self.clause(Topic::CornerSteel))
    }

    /// The part of a drop's depth that its top bars may count on, where it reaches this far past the column's face.
    pub fn drop_depth_in_flexure(self, depth: Length, reach: Length) -> Length {
        depth
            .min(reach / 4.0)
            .named("hd", Measure::Size, "Depth of the drop that counts in flexure")
            .cite(self.clause(Topic::DropDepth))
    }
}

impl Materials {
    fn least_slab_ratio(&self, role: SlabSteel) -> Ratio {
        let (code, grade) = (self.code, self.code.stress(420.0, 60_000.0));
        let by_grade = code.generation() != Generation::Of2019;
        let counts_as_420 = by_grade && code.is_grade_420(self.fy);
        let mut least = match () {
            _ if !by_grade || counts_as_420 => ratio(0.0018),
            _ if self.fy < grade => ratio(0.002),
            _ if code.generation() == Generation::Of1963 => ratio(0.0018),
            _ => (0.0018 * grade / self.fy).max(ratio(0.0014)),
        };
        let is_brick = self.aggregate == Aggregate::Brick;
        if is_brick {
            least = 1.5 * least.named("ρ", Measure::Number, "Least steel ratio with stone aggregate");
        }
        let least = least.named(
            "ρmin",
            Measure::Number,
            if is_brick { "Least steel ratio with brick aggregate" } else { "Least steel ratio" },
        );
        let least = least.using(self.fy).cite(code.clause(role.minimum()));
        if counts_as_420 && !self.fy.matches(grade) {
            least.note(|_| "fy from 413 to 420 MPa counts as Grade 420 (60 ksi)")
        } else {
            least
        }
    }

    pub fn least_slab_steel(&self, role: SlabSteel, scale: Scale, width: Length, thickness: Length) -> Area {
        let steel = self.least_slab_ratio(role) * width * thickness;
        steel.named("As,min", scale.of(Measure::SteelArea), "Minimum steel").cite(self.code.clause(role.minimum()))
    }

    pub fn least_beam_steel(&self, scale: Scale, web: Length, d: Length) -> Area {
        let code = self.code;
        let (least, fy) = (code.stress(1.4, 200.0), self.fy.or_lesser(code.stress(550.0, 80_000.0)));

        let stress =
            if code.generation() == Generation::Of1963 { least } else { (code.pick(0.25, 3.0) * self.root).max(least) };
        (stress * web * d / fy)
            .named("As,min", scale.of(Measure::SteelArea), "Minimum steel")
            .cite(code.clause(Topic::BeamMinSteel))
    }

    /// The greatest spacing of slab bars with this clear cover.
    pub fn greatest_slab_spacing(&self, role: SlabSteel, thickness: Length, cover: Length) -> Length {
        let two_way = if self.code.generation() == Generation::Of1963 { 3.0 } else { 2.0 };
        let mut spacing = (role.pick(3.0, two_way, 5.0) * thickness).min(self.code.length(450.0, 18.0));
        if let (SlabSteel::OneWay, Some(cracking)) = (role, self.crack_control_spacing(cover)) {
            spacing = spacing.min(cracking);
        }
        spacing.named("s,max", Measure::Size, "Greatest spacing").cite(self.code.clause(role.spacing()))
    }

    /// The spacing that keeps cracks fine, in one-way slabs and beams. `cover` is the clear cover to the bars.
    pub fn crack_control_spacing(&self, cover: Length) -> Option<Length> {
        let code = self.code;
        (code.generation() != Generation::Of1963).then(|| {
            let stress = if code.is_working_stress() {
                self.allowable_fs
            } else {
                (2.0 * self.fy / 3.0).named("fs", Measure::Stress, "Stress in the steel in service")
            };
            let relief = code.stress(280.0, 40_000.0) / stress;
            let spacing = (code.length(380.0, 15.0) * relief - 2.5 * cover).min(code.length(300.0, 12.0) * relief);
            spacing.named("s,crack", Measure::Size, "Spacing for crack control").cite(code.clause(Topic::CrackControl))
        })
    }

    /// The least gap between bars of one layer. The aggregate is taken to be no coarser than three quarters of it.
    pub fn least_gap(&self, bar: Bar) -> Length {
        let gap = if self.code.edition == Edition::Nscp2015 { self.code.length(50.0, 2.0) } else { self.layer_gap() };
        gap.or_greater(bar.diameter())
    }

    /// The least gap between layers of bars.
    pub fn layer_gap(&self) -> Length {
        self.code.length(25.0, 1.0)
    }

    /// How far a beam's flange may reach on one side. `reach` is half the clear distance to the next web, or all of it to the slab's edge.
    pub fn flange_overhang(
        &self,
        slab: Length,
        reach: Length,
        web: Length,
        spans: [Length; 2],
        is_tee: bool,
    ) -> Length {
        let [span, clear_span] = spans;
        let is_older = matches!(self.code.edition, Edition::Aci63 | Edition::Aci11 | Edition::Bnbc2020);
        let by_span = match (is_tee, is_older) {
            (true, true) => ((span / 4.0 - web) / 2.0).or_greater(Length::ZERO),
            (true, false) => clear_span / 8.0,
            (false, true) => span / 12.0,
            (false, false) => clear_span / 12.0,
        };
        let overhang = (if is_tee { 8.0 } else { 6.0 } * slab).min(reach).min(by_span);
        overhang.named("bo", Measure::Size, "Overhang of the flange").cite(self.code.clause(Topic::Flange))
    }
}
