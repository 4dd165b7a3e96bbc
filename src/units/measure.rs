//! What a quantity measures, which decides the unit it is shown in.

use super::{DEGREE, Dimension, FOOT, INCH, KILOGRAM_FORCE, Length, POUND, Quantity, Stress};

/// A system of units.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum System {
    Si,
    Us,
}

/// What a quantity measures. A span and a bar spacing are both lengths, but are shown in different units.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Measure {
    Number,
    Span,
    /// Section sizes, spacings and deflections.
    Size,
    /// The width of a one-metre or one-foot design strip.
    UnitWidth,
    PlanArea,
    SteelArea,
    SteelPerWidth,
    Volume,
    SectionModulus,
    Inertia,
    InertiaPerWidth,
    Force,
    LineLoad,
    AreaLoad,
    UnitWeight,
    Stress,
    Moment,
    MomentPerWidth,
    Mass,
    MassPerArea,
    MassPerVolume,
    /// Held in radians.
    Angle,
}

/// A unit's name, and its size in metres and newtons.
type Named = (&'static str, f64);

const KIP: f64 = 1000.0 * POUND;

impl Measure {
    /// The dimension, then the name and size of the SI unit and of the US unit.
    #[rustfmt::skip]
    const fn row(self) -> ((i8, i8), Named, Named) {
        const FOOT2: f64 = FOOT * FOOT;
        const INCH2: f64 = INCH * INCH;
        match self {
            Self::Number => ((0, 0), ("", 1.0), ("", 1.0)),
            Self::Span => ((1, 0), ("m", 1.0), ("ft", FOOT)),
            Self::Size => ((1, 0), ("mm", 1e-3), ("in", INCH)),
            Self::UnitWidth => ((0, 0), ("mm/m", 1e-3), ("in/ft", INCH / FOOT)),
            Self::PlanArea => ((2, 0), ("m2", 1.0), ("ft2", FOOT2)),
            Self::SteelArea => ((2, 0), ("mm2", 1e-6), ("in2", INCH2)),
            Self::SteelPerWidth => ((1, 0), ("mm2/m", 1e-6), ("in2/ft", INCH2 / FOOT)),
            Self::Volume => ((3, 0), ("m3", 1.0), ("yd3", 27.0 * FOOT2 * FOOT)),
            Self::SectionModulus => ((3, 0), ("mm3", 1e-9), ("in3", INCH2 * INCH)),
            Self::Inertia => ((4, 0), ("mm4", 1e-12), ("in4", INCH2 * INCH2)),
            Self::InertiaPerWidth => ((3, 0), ("mm4/m", 1e-12), ("in4/ft", INCH2 * INCH2 / FOOT)),
            Self::Force => ((0, 1), ("kN", 1e3), ("kip", KIP)),
            Self::LineLoad => ((-1, 1), ("kN/m", 1e3), ("kip/ft", KIP / FOOT)),
            Self::AreaLoad => ((-2, 1), ("kPa", 1e3), ("psf", POUND / FOOT2)),
            Self::UnitWeight => ((-3, 1), ("kN/m3", 1e3), ("pcf", POUND / (FOOT2 * FOOT))),
            Self::Stress => ((-2, 1), ("MPa", 1e6), ("psi", POUND / INCH2)),
            Self::Moment => ((1, 1), ("kN*m", 1e3), ("kip*ft", KIP * FOOT)),
            Self::MomentPerWidth => ((0, 1), ("kN*m/m", 1e3), ("kip*ft/ft", KIP)),
            Self::Mass => ((0, 1), ("kg", KILOGRAM_FORCE), ("lb", POUND)),
            Self::MassPerArea => ((-2, 1), ("kg/m2", KILOGRAM_FORCE), ("lb/ft2", POUND / FOOT2)),
            Self::MassPerVolume => ((-3, 1), ("kg/m3", KILOGRAM_FORCE), ("lb/yd3", POUND / (27.0 * FOOT2 * FOOT))),
            Self::Angle => ((0, 0), ("deg", DEGREE), ("deg", DEGREE)),
        }
    }

    pub const fn dimension(self) -> Dimension {
        let ((length, force), ..) = self.row();
        if matches!(self, Self::Angle) { Dimension::ANGLE } else { Dimension::new(length, force) }
    }

    /// The unit's name as the language spells it, and its size in metres and newtons.
    pub const fn unit(self, system: System) -> (&'static str, f64) {
        let (_, si, us) = self.row();
        match system {
            System::Si => si,
            System::Us => us,
        }
    }

    /// The usual measure for a value of which only the dimension and size are known.
    pub fn usual(dimension: Dimension, value: f64) -> Option<Self> {
        let size = value.abs();
        Some(match (dimension.length, dimension.force) {
            _ if dimension == Dimension::ANGLE => Self::Angle,
            _ if dimension.angle != 0 => return None,
            (0, 0) => Self::Number,
            (1, 0) if size < 1.0 => Self::Size,
            (1, 0) => Self::Span,
            (2, 0) if size < 0.05 => Self::SteelArea,
            (2, 0) => Self::PlanArea,
            (3, 0) if size < 0.05 => Self::SectionModulus,
            (3, 0) => Self::Volume,
            (4, 0) => Self::Inertia,
            (0, 1) => Self::Force,
            (1, 1) => Self::Moment,
            (-1, 1) => Self::LineLoad,
            (-2, 1) if size < 2e5 => Self::AreaLoad,
            (-2, 1) => Self::Stress,
            (-3, 1) => Self::UnitWeight,
            _ => return None,
        })
    }

    /// A value's number alone, to four significant digits.
    pub fn number(self, value: f64, system: System) -> String {
        significant(value / self.unit(system).1, 4)
    }

    /// The unit as it is printed for reading, with `·` and raised powers.
    pub fn label(self, system: System) -> String {
        let name = self.unit(system).0;
        name.replace('*', "·").replace('2', "²").replace('3', "³").replace('4', "⁴")
    }

    /// A value with its unit, for reading.
    pub fn show(self, value: f64, system: System) -> String {
        let number = self.number(value, system);
        if self == Self::Number { number } else { format!("{number} {}", self.label(system)) }
    }
}

/// Whether a section's values are totals, or are worked on a strip one unit wide and shown per unit width.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scale {
    Total,
    PerWidth,
}

impl Scale {
    /// The measure in which a total of this measure is shown.
    pub fn of(self, total: Measure) -> Measure {
        match (self, total) {
            (Self::PerWidth, Measure::Size) => Measure::UnitWidth,
            (Self::PerWidth, Measure::SteelArea) => Measure::SteelPerWidth,
            (Self::PerWidth, Measure::Inertia) => Measure::InertiaPerWidth,
            (Self::PerWidth, Measure::Force) => Measure::LineLoad,
            (Self::PerWidth, Measure::LineLoad) => Measure::AreaLoad,
            (Self::PerWidth, Measure::Moment) => Measure::MomentPerWidth,
            _ => total,
        }
    }
}

impl System {
    /// Picks this system's alternative.
    pub fn pick<T>(self, si: T, us: T) -> T {
        match self {
            Self::Si => si,
            Self::Us => us,
        }
    }

    /// A round length in this system: so many millimetres, or so many inches.
    pub fn length(self, millimetres: f64, inches: f64) -> Length {
        Length::new(self.pick(millimetres * 1e-3, inches * INCH))
    }

    pub fn show<L, F>(self, quantity: Quantity<L, F>, measure: Measure) -> String {
        measure.show(quantity.get(), self)
    }

    pub fn size(self, length: Length) -> String {
        self.show(length, Measure::Size)
    }

    pub fn span(self, length: Length) -> String {
        self.show(length, Measure::Span)
    }

    pub fn stress(self, stress: Stress) -> String {
        self.show(stress, Measure::Stress)
    }

    /// A spacing as it follows `@` on a drawing: `150`, or `6"`.
    pub fn spacing(self, spacing: Length) -> String {
        format!("{}{}", Measure::Size.number(spacing.get(), self), self.pick("", "\""))
    }

    /// A cross-section as the language writes it: `300 x 600 mm`.
    pub fn section(self, first: Length, second: Length) -> String {
        format!("{} x {}", Measure::Size.number(first.get(), self), self.size(second))
    }
}

/// A number to so many significant digits, without trailing zeros. Whole digits are never dropped below ten million.
pub fn significant(value: f64, digits: i32) -> String {
    if value == 0.0 || !value.is_finite() {
        return if value == 0.0 { "0" } else { "no value" }.to_owned();
    }
    let magnitude = value.abs().log10().floor() as i32;
    let trim = |text: &str| {
        if text.contains('.') { text.trim_end_matches('0').trim_end_matches('.').to_owned() } else { text.to_owned() }
    };
    if !(-6..digits.max(7)).contains(&magnitude) {
        let text = format!("{value:.*e}", (digits - 1) as usize);
        let (mantissa, exponent) = text.split_once('e').unwrap_or((&text, "0"));
        return format!("{}e{exponent}", trim(mantissa));
    }
    trim(&format!("{value:.*}", (digits - 1 - magnitude).max(0) as usize))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_keep_their_significant_digits() {
        assert_eq!(significant(41.3849, 4), "41.38");
        assert_eq!(significant(60000.0, 4), "60000");
        assert_eq!(significant(0.0018, 4), "0.0018");
        assert_eq!(significant(-9.99996, 4), "-10");
        assert_eq!(significant(5.4e9, 4), "5.4e9");
    }
}
