//! Fixes for text that has several uses: a `let`, or a line that floors share.

use std::collections::HashMap;
use std::hash::Hash;

use super::{Number, Outcome, Value, constant};
use crate::diagnostic::{Diagnostic, FileId, Fix, Kind, Sources};
use crate::syntax::{self, Bars, Expr, Form};
use crate::units::{Dimension, System};

/// A new value for a name goes where its `let` gives the old one, so that the name keeps its use.
pub(super) fn move_to_lets(floor: &mut Outcome, sources: &Sources) {
    let is_of_value =
        |found: &&mut Diagnostic| !found.kind.is_about_input() || matches!(found.kind, Kind::Unit | Kind::Implausible);
    for fix in floor.diagnostics.iter_mut().filter(is_of_value).flat_map(|found| &mut found.fixes) {
        let name = sources.text(fix.span);
        let literal = floor.input.names.find(name).and_then(|(_, binding)| binding.literal.as_ref());
        // A word such as `auto` is no value that a `let` could hold.
        if let Some(literal) = literal.filter(|_| constant(&fix.replacement).is_ok()) {
            fix.title = format!("Change `{name}` to `{}`", fix.replacement);
            fix.span = literal.span;
        }
    }
}

/// Where several findings would each put their own size or bars in one place, gives them all the greatest.
pub fn suit_all<'a, Place: Eq + Hash>(findings: impl Iterator<Item = (Place, &'a mut Diagnostic)>) {
    let mut places: HashMap<Place, Vec<&mut Diagnostic>> = HashMap::new();
    // Anchorage is helped by smaller bars, and not by more.
    for (place, found) in findings.filter(|(_, found)| !found.kind.is_about_input() && found.kind != Kind::Anchorage) {
        places.entry(place).or_default().push(found);
    }
    for sharing in places.into_values().filter(|sharing| sharing.len() > 1) {
        let mut replacements = sharing.iter().map(|found| found.fixes[0].replacement.clone());
        let first = replacements.next().unwrap_or_default();
        let Some(greatest) = replacements.try_fold(first, greater) else { continue };
        for found in sharing.into_iter().filter(|found| found.fixes[0].replacement != greatest) {
            let Fix { title, replacement, .. } = &mut found.fixes[0];
            *title = title.replace(replacement.as_str(), &greatest);
            replacement.clone_from(&greatest);
            found.help = found.help.take().map(|help| format!("{help}; all that share this value need {greatest}"));
        }
    }
}

/// The text of a value that is at least as much as each of two. None if they are not of one kind that has an order.
fn greater(first: String, second: String) -> Option<String> {
    let amounts = match (constant(&first), constant(&second)) {
        (Ok(Value::Size(width, depth)), Ok(Value::Size(other_width, other_depth))) => {
            let larger = |one: Number, other: Number| if other.value > one.value { other } else { one };
            return Some(Value::Size(larger(width, other_width), larger(depth, other_depth)).show(System::Si, 6));
        }
        (Ok(Value::Number(one)), Ok(Value::Number(other))) if one.dimension == Dimension::LENGTH => {
            [one.value, other.value]
        }
        _ => [steel(&first)?, steel(&second)?],
    };
    Some(if amounts[1] > amounts[0] { second } else { first })
}

/// What is in proportion to the area of some bars, given as a `bars` statement would give them.
fn steel(bars: &str) -> Option<f64> {
    let text = format!("bars A1.x: {bars}");
    let tree = syntax::parse(FileId(0), &text);
    let number = |part: &Expr| Some(constant(&text[part.span.range()]).ok()?.number()?.value);
    match &tree.statements.first()?.form {
        Form::Bars { bars: Bars::Counted { count, bar }, .. } => Some(number(count)? * number(bar)?.powi(2)),
        Form::Bars { bars: Bars::Spaced { bar, spacing, legs }, .. } => {
            let legs = legs.as_ref().map_or(Some(2.0), |legs| number(&legs.count))?;
            Some(legs * number(bar)?.powi(2) / number(spacing)?)
        }
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::greater;

    #[test]
    fn the_greater_of_two_fixes_serves_for_both() {
        for (first, second, expected) in [
            ("140 mm", "170 mm", Some("170 mm")),
            ("7 in", "170 mm", Some("7 in")),
            ("350 x 500 mm", "300 x 650 mm", Some("350 mm x 650 mm")),
            ("14 x 20 in", "12 x 24 in", Some("14 in x 24 in")),
            // 100 / 150 is more than 144 / 250.
            ("Ø10 @ 150 mm", "Ø12 @ 250 mm", Some("Ø10 @ 150 mm")),
            // 4 × 256 is less than 3 × 400.
            ("4 Ø16", "3 Ø20", Some("3 Ø20")),
            ("auto", "170 mm", None),
        ] {
            assert_eq!(greater(first.to_owned(), second.to_owned()).as_deref(), expected);
        }
    }
}
