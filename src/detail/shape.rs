//! How a bar is bent, and the length to cut for it.

use std::f64::consts::{FRAC_PI_2, PI, SQRT_2};

use crate::codes::{Code, Hook};
use crate::geometry::{End, Ends};
use crate::units::{Bar, Force, KILOGRAM_FORCE, Length, System, UnitWeight};

/// 7850 kg/m³.
const STEEL: UnitWeight = UnitWeight::new(7850.0 * KILOGRAM_FORCE);

/// A hook, a top, a slope, the bottom, a slope, a top and a hook.
const MOST_LEGS: usize = 7;

/// A bar as the bender sees it. Lengths are whole micrometres, so that like bars compare equal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Shape {
    pub bar: Bar,
    pub form: Form,
    cut: u32,
    /// Outside dimensions, in order along the bar, and then zeros.
    legs: [u32; MOST_LEGS],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Form {
    /// Whether each end is bent up at 45°, and how it is hooked.
    Long {
        cranks: [bool; 2],
        hooks: [Option<Hook>; 2],
    },
    /// Closed, with two 135° hooks.
    Stirrup,
    Stud,
    /// One leg, with a 135° hook at each end.
    Crosstie,
}

/// One end of a long bar.
#[derive(Clone, Copy)]
pub struct Finish {
    pub hook: Option<Hook>,
    /// The length in plan from the lower bend to the end.
    pub crank: Option<Length>,
}

fn micrometres(length: Length) -> u32 {
    (length.get() * 1e6).round() as u32
}

/// Bars are dimensioned to 5 mm or a quarter of an inch.
pub fn precision(units: System) -> Length {
    units.length(5.0, 0.25)
}

/// A hook's outside dimension.
fn hook_leg(code: Code, units: System, bar: Bar, hook: Hook) -> Length {
    code.hook_depth(bar, hook).round_up(precision(units))
}

/// What a hook adds along the center line to a bar's length in plan.
fn added_by_hook(code: Code, units: System, bar: Bar, hook: Hook) -> Length {
    let inside_radius = code.bend_diameter(bar, false) / 2.0;
    let outside_radius = inside_radius + bar.diameter();
    let center_radius = inside_radius + bar.diameter() / 2.0;
    match hook {
        Hook::Square => hook_leg(code, units, bar, hook) - 2.0 * outside_radius + FRAC_PI_2 * center_radius,
        Hook::Round => code.hook_tail(bar, hook) - outside_radius + PI * center_radius,
    }
}

impl Shape {
    fn new(bar: Bar, form: Form, cut: Length, lengths: impl IntoIterator<Item = Length>) -> Self {
        let mut legs = [0; MOST_LEGS];
        for (leg, length) in legs.iter_mut().zip(lengths) {
            *leg = micrometres(length);
        }
        Self { bar, form, cut: micrometres(cut), legs }
    }

    /// A bar that is `length` long in plan, and whose cranks climb by `rise`. Either way round it is the same shape.
    pub(super) fn long(code: Code, units: System, bar: Bar, length: Length, ends: Ends<Finish>, rise: Length) -> Self {
        let step = precision(units);
        let slope = (rise * SQRT_2).round_up(step);
        let bottom = length - ends.iter().filter_map(|end| end.crank).sum();
        let added = ends.map(|end| {
            let by_hook = end.hook.map_or(Length::ZERO, |hook| added_by_hook(code, units, bar, hook));
            by_hook + end.crank.map_or(Length::ZERO, |_| slope - rise)
        });
        let cut = (length + added.start + added.end).round_up(step);
        // From each end inward: the hook, the top and the slope.
        let legs = ends.map(|end| {
            let hook = end.hook.map(|hook| hook_leg(code, units, bar, hook));
            [hook, end.crank.map(|crank| crank - rise), end.crank.map(|_| slope)]
        });
        let [forward, backward] = End::BOTH.map(|first| {
            let last = first.opposite();
            let form = Form::Long {
                cranks: [first, last].map(|end| ends[end].crank.is_some()),
                hooks: [first, last].map(|end| ends[end].hook),
            };
            let all = legs[first].into_iter().chain([Some(bottom)]).chain(legs[last].into_iter().rev());
            Self::new(bar, form, cut, all.flatten())
        });
        forward.max(backward)
    }

    /// A closed stirrup that fits within this outside size.
    pub(super) fn stirrup(code: Code, units: System, bar: Bar, width: Length, depth: Length) -> Self {
        let step = precision(units);
        let radius = code.bend_diameter(bar, true) / 2.0;
        let [width, depth] =
            [width, depth].map(|side| side.max(2.0 * (radius + bar.diameter()) + step).round_down(step));
        let tail = code.stirrup_tail(bar).round_up(step);
        // Three bends of 90° and two of 135° make one and a half turns.
        let bends = 3.0 * PI * (radius + bar.diameter() / 2.0) - 8.0 * (radius + bar.diameter());
        Self::new(bar, Form::Stirrup, (2.0 * (width + depth + tail) + bends).round_up(step), [width, depth, tail])
    }

    /// One leg of this outside height.
    pub(super) fn crosstie(code: Code, units: System, bar: Bar, height: Length) -> Self {
        let step = precision(units);
        let radius = code.bend_diameter(bar, true) / 2.0;
        let height = height.max(2.0 * (radius + bar.diameter()) + step).round_down(step);
        let tail = code.stirrup_tail(bar).round_up(step);
        let bends = 1.5 * PI * (radius + bar.diameter() / 2.0) - 2.0 * (radius + bar.diameter());
        Self::new(bar, Form::Crosstie, (height + 2.0 * tail + bends).round_up(step), [tail, height, tail])
    }

    pub(super) fn stud(units: System, bar: Bar, height: Length) -> Self {
        let height = height.round_down(precision(units)).max(precision(units));
        Self::new(bar, Form::Stud, height, [height])
    }

    pub fn legs(&self) -> impl Iterator<Item = Length> + use<> {
        self.legs.into_iter().take_while(|leg| *leg > 0).map(|leg| Length::new(f64::from(leg) * 1e-6))
    }

    /// Along the bar's center line.
    pub fn cut_length(&self) -> Length {
        Length::new(f64::from(self.cut) * 1e-6)
    }

    /// Of one bar.
    pub fn mass(&self) -> Force {
        STEEL * self.bar.area() * self.cut_length()
    }
}

impl Form {
    /// `straight`, `90° hook`, `cranked, two 180° hooks`.
    pub fn name(self) -> String {
        let (cranks, hooks) = match self {
            Self::Long { cranks, hooks } => (cranks, hooks),
            Self::Stirrup => return "closed stirrup".to_owned(),
            Self::Stud => return "headed stud".to_owned(),
            Self::Crosstie => return "crosstie".to_owned(),
        };
        let angle = |hook: Hook| if hook == Hook::Square { "90°" } else { "180°" };
        let hooks = match hooks {
            [None, None] => None,
            [Some(first), Some(last)] if first == last => Some(format!("two {} hooks", angle(first))),
            [Some(first), Some(last)] => Some(format!("{} and {} hooks", angle(first), angle(last))),
            [Some(hook), None] | [None, Some(hook)] => Some(format!("{} hook", angle(hook))),
        };
        let cranks = match cranks {
            [false, false] => None,
            [true, true] => Some("cranked"),
            _ => Some("cranked once"),
        };
        match (cranks, hooks) {
            (Some(cranks), Some(hooks)) => format!("{cranks}, {hooks}"),
            (cranks, hooks) => hooks.unwrap_or_else(|| cranks.unwrap_or("straight").to_owned()),
        }
    }
}
