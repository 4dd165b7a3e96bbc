//! What engineers write on drawings, and the spelling that the language has for it.

use super::{ExprKind, Word, as_typed};
use crate::diagnostic::{Diagnostic, Kind, Span};

/// The grades of ASTM A615 and A706 in ksi, with the 33 of PNS 49.
const GRADES_IN_KSI: [f64; 7] = [33.0, 40.0, 50.0, 60.0, 75.0, 80.0, 100.0];
/// Grades in MPa lie in this range, which no grade in ksi does.
const GRADES_IN_MPA: std::ops::RangeInclusive<f64> = 220.0..=700.0;
/// A cylinder's strength over a cube's, as in most classes of EN 206.
const CYLINDER_OVER_CUBE: f64 = 0.8;

/// `Grade 60` is 60 ksi, and `Grade 420` is 420 MPa.
pub(super) fn steel_grade(value: f64, span: Span) -> Result<ExprKind, Box<Diagnostic>> {
    let unit = match value {
        _ if GRADES_IN_KSI.contains(&value) => "ksi",
        _ if GRADES_IN_MPA.contains(&value) => "MPa",
        _ => {
            let error = Diagnostic::error(Kind::Value, span, "no reinforcing steel has this grade");
            return Err(error.help("give the strength with its unit, like `420 MPa` or `60 ksi`").into());
        }
    };
    Ok(ExprKind::Number { value, unit: Some(Word { text: unit.to_owned(), span }), per: false })
}

/// The error for a class of concrete, such as `C25`, `M20`, `C25/30` or `Grade 30`. None for any other text.
pub fn concrete_grade(span: Span, written: &str) -> Option<Diagnostic> {
    let written = as_typed(written.trim());
    let lower = written.to_lowercase();
    let numbers = ["grade", "c", "m"].into_iter().find_map(|prefix| lower.strip_prefix(prefix))?;
    let numbers: Vec<u8> = numbers.split('/').map(|number| number.trim().parse().ok()).collect::<Option<_>>()?;
    let error = Diagnostic::error(
        Kind::Unit,
        span,
        format!("`{written}` is a class of concrete, and `fc` is the strength of a cylinder"),
    );
    match numbers[..] {
        [cylinder, cube] if cylinder < cube => {
            let strength = format!("{cylinder} MPa");
            Some(error.help(format!("write `{strength}`, the first of its two numbers")).fix(span, strength))
        }
        [strength @ 10..=120] => {
            let as_cylinder = format!("{strength} MPa");
            let as_cube = format!("{} MPa", (CYLINDER_OVER_CUBE * f64::from(strength)).floor());
            let help = format!(
                "write `{as_cube}` if {strength} is the strength of a cube, or `{as_cylinder}` if of a cylinder"
            );
            let mut error = error.help(help).fix(span, as_cube).fix(span, as_cylinder);
            for (fix, specimen) in error.fixes.iter_mut().zip(["cube", "cylinder"]) {
                fix.title += &format!(" ({strength} is the strength of a {specimen})");
            }
            Some(error)
        }
        _ => None,
    }
}

/// The error for bars with a letter for their steel, such as `Y12`, `T12@200` or `4Y20`. None for any other text.
pub fn lettered_bars(span: Span, written: &str) -> Option<Diagnostic> {
    let written = as_typed(written.trim());
    let is_number = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    let (count, rest) = written.split_once(['Y', 'T', 'H', 'R', 'D', 'N', 'y', 't'])?;
    let count = count.trim_end_matches([' ', '-']);
    let rest = rest.strip_prefix('B').unwrap_or(rest);
    let (diameter, spacing) =
        rest.split_once(['@', '-']).map_or((rest, ""), |(bar, spacing)| (bar.trim(), spacing.trim()));
    diameter.parse::<u8>().ok().filter(|diameter| (6..=50).contains(diameter))?;
    let right = match (count, spacing) {
        ("", "") => format!("Ø{diameter}"),
        (_, "") if is_number(count) => format!("{count} Ø{diameter}"),
        ("", _) => {
            let (number, more) = spacing.split_at(spacing.find(|c: char| !c.is_ascii_digit()).unwrap_or(spacing.len()));
            let has_no_unit = is_number(number) && ["", "c/c", "o.c."].contains(&more.trim().to_lowercase().as_str());
            // No bars lie under 40 mm apart, or 40 in and more.
            let unit = if number.parse::<u32>().is_ok_and(|number| number < 40) { "in" } else { "mm" };
            if has_no_unit { format!("Ø{diameter} @ {number} {unit}") } else { format!("Ø{diameter} @ {spacing}") }
        }
        _ => return None,
    };
    let error = Diagnostic::error(
        Kind::Syntax,
        span,
        format!("`{written}` names its steel by a letter, which differs from one country to the next"),
    );
    Some(error.help(format!("write `{right}`; `steel` gives the bars' strength")).fix(span, right))
}
