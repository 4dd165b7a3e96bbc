//! The names of units, and compound units such as `kN*m/m`.

use super::{DEGREE, Dimension, FOOT, INCH, KILOGRAM_FORCE, POUND, System};

/// A unit as it was written, with its size in metres and newtons.
#[derive(Clone, Debug, PartialEq)]
pub struct Unit {
    /// The canonical spelling.
    pub name: String,
    pub size: f64,
    pub dimension: Dimension,
    /// The system of its first factor.
    pub system: Option<System>,
}

/// Why a unit could not be read.
#[derive(Clone, Debug, PartialEq)]
pub enum UnitError {
    /// The factor with this name is no unit.
    Unknown(String),
    /// A factor could be read in two ways; the text says which.
    Ambiguous(&'static str),
    /// A power is out of range.
    Power,
}

struct Named(&'static str, &'static [&'static str], f64, Dimension, Option<System>);

const SI: Option<System> = Some(System::Si);
const US: Option<System> = Some(System::Us);
const KIP: f64 = 1000.0 * POUND;
const UNIT_WEIGHT: Dimension = Dimension::new(-3, 1);

#[rustfmt::skip]
const UNITS: &[Named] = &[
    Named("mm", &["millimeter", "millimeters", "millimetre", "millimetres"], 1e-3, Dimension::LENGTH, SI),
    Named("cm", &[], 1e-2, Dimension::LENGTH, SI),
    Named("m", &["meter", "meters", "metre", "metres"], 1.0, Dimension::LENGTH, SI),
    Named("in", &["inch", "inches"], INCH, Dimension::LENGTH, US),
    Named("ft", &["foot", "feet"], FOOT, Dimension::LENGTH, US),
    Named("yd", &[], 3.0 * FOOT, Dimension::LENGTH, US),
    Named("N", &[], 1.0, Dimension::FORCE, SI),
    Named("kN", &[], 1e3, Dimension::FORCE, SI),
    Named("MN", &[], 1e6, Dimension::FORCE, SI),
    Named("kg", &[], KILOGRAM_FORCE, Dimension::FORCE, SI),
    Named("kgf", &[], KILOGRAM_FORCE, Dimension::FORCE, SI),
    Named("t", &["tonne", "tonnes"], 1e3 * KILOGRAM_FORCE, Dimension::FORCE, SI),
    Named("tf", &[], 1e3 * KILOGRAM_FORCE, Dimension::FORCE, SI),
    Named("lb", &["lbs", "lbf"], POUND, Dimension::FORCE, US),
    Named("kip", &["kips", "k"], KIP, Dimension::FORCE, US),
    Named("kNm", &[], 1e3, Dimension::new(1, 1), SI),
    Named("plf", &[], POUND / FOOT, Dimension::LINE_LOAD, US),
    Named("klf", &[], KIP / FOOT, Dimension::LINE_LOAD, US),
    Named("Pa", &[], 1.0, Dimension::STRESS, SI),
    Named("kPa", &[], 1e3, Dimension::STRESS, SI),
    Named("MPa", &[], 1e6, Dimension::STRESS, SI),
    Named("GPa", &[], 1e9, Dimension::STRESS, SI),
    Named("ksc", &[], KILOGRAM_FORCE * 1e4, Dimension::STRESS, SI),
    Named("psi", &[], POUND / (INCH * INCH), Dimension::STRESS, US),
    Named("ksi", &[], KIP / (INCH * INCH), Dimension::STRESS, US),
    Named("psf", &[], POUND / (FOOT * FOOT), Dimension::STRESS, US),
    Named("ksf", &[], KIP / (FOOT * FOOT), Dimension::STRESS, US),
    Named("pcf", &[], POUND / (FOOT * FOOT * FOOT), UNIT_WEIGHT, US),
    Named("kcf", &[], KIP / (FOOT * FOOT * FOOT), UNIT_WEIGHT, US),
    Named("deg", &["degree", "degrees"], DEGREE, Dimension::ANGLE, None),
    Named("°", &["º"], DEGREE, Dimension::ANGLE, None),
    Named("%", &[], 0.01, Dimension::NONE, None),
];

/// Running, square and cubic units, as bills of quantities write them.
const RUN_TOGETHER: [(&str, &str); 10] = [
    ("rft", "ft"),
    ("sft", "ft2"),
    ("sqft", "ft2"),
    ("sqin", "in2"),
    ("sqm", "m2"),
    ("sqcm", "cm2"),
    ("sqmm", "mm2"),
    ("cft", "ft3"),
    ("cuft", "ft3"),
    ("cum", "m3"),
];

impl Unit {
    /// The canonical names of the simple units.
    pub fn names() -> impl Iterator<Item = &'static str> {
        UNITS.iter().map(|unit| unit.0)
    }

    /// Reads a simple or compound unit in any letter case. A `/` divides by the next factor only.
    pub fn parse(text: &str) -> Result<Self, UnitError> {
        let mut unit = Self { name: String::new(), size: 1.0, dimension: Dimension::NONE, system: None };
        let mut divides = false;
        // In `sq.m` the point ends a word, and joins no factors.
        let text = &if text.contains('.') {
            ["sq.", "Sq.", "SQ.", "cu.", "Cu.", "CU."]
                .iter()
                .fold(text.to_owned(), |text, short| text.replace(short, &short[..2]))
                .into()
        } else {
            std::borrow::Cow::from(text)
        };
        for piece in text.split_inclusive(is_joint) {
            let factor = piece.trim_end_matches(is_joint).trim();
            let (named, power) = read_factor(factor)?;
            if !unit.name.is_empty() {
                unit.name.push(if divides { '/' } else { '*' });
            }
            unit.name.push_str(named.0);
            if power != 1 {
                unit.name.push_str(&power.to_string());
            }
            let power = if divides { -power } else { power };
            unit.size *= named.2.powi(power);
            unit.dimension = unit.dimension.times(named.3, power.into()).ok_or(UnitError::Power)?;
            unit.system = unit.system.or(named.4);
            divides = piece.ends_with('/');
        }
        if unit.name.is_empty() {
            return Err(UnitError::Unknown(text.to_string()));
        }
        if unit.size.is_normal() { Ok(unit) } else { Err(UnitError::Power) }
    }
}

fn is_joint(character: char) -> bool {
    matches!(character, '*' | '/' | '.' | '·' | '⋅' | '-')
}

fn read_factor(factor: &str) -> Result<(&'static Named, i32), UnitError> {
    let run_together = RUN_TOGETHER.iter().find(|(written, _)| written.eq_ignore_ascii_case(factor));
    let factor = run_together.map_or(factor, |(_, meant)| meant);
    let name = factor.trim_end_matches(|c: char| c.is_numeric() || c == '^');
    let power = match factor[name.len()..].trim_start_matches('^') {
        "" => 1,
        "²" => 2,
        "³" => 3,
        "⁴" => 4,
        digits => digits.parse().ok().filter(|power| (1..=9).contains(power)).ok_or(UnitError::Power)?,
    };
    if ["ton", "tons"].iter().any(|ton| ton.eq_ignore_ascii_case(name)) {
        return Err(UnitError::Ambiguous(
            "a ton is 1000 kg in some countries and 2000 lb in others; write `t` or `kip`",
        ));
    }
    let is_it = |spelling: &&str| spelling.eq_ignore_ascii_case(name);
    let named = UNITS.iter().find(|unit| is_it(&unit.0) || unit.1.iter().any(is_it));
    Ok((named.ok_or_else(|| UnitError::Unknown(name.to_owned()))?, power))
}

#[cfg(test)]
mod tests {
    use super::*;

    // Sizes from NIST Special Publication 811, appendix B.
    #[test]
    fn sizes_agree_with_nist() {
        for (text, size) in [
            ("psi", 6894.757),
            ("psf", 47.88026),
            ("kip*ft/ft", 4448.222),
            ("lb-ft", 1.355818),
            ("kg/cm2", 98066.5),
            ("KN/m²", 1000.0),
            ("kN.m/m", 1000.0),
            ("in^2/ft", 6.4516e-4 / 0.3048),
        ] {
            let unit = Unit::parse(text).unwrap();
            assert!((unit.size / size - 1.0).abs() < 1e-6, "{text}");
        }
    }

    #[test]
    fn spelling_is_canonical() {
        assert_eq!(Unit::parse("KN.M/M").unwrap().name, "kN*m/m");
        assert_eq!(Unit::parse("kn/m^3").unwrap().name, "kN/m3");
        assert_eq!(Unit::parse("kN/yard"), Err(UnitError::Unknown("yard".into())));
    }
}
