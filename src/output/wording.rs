//! How a result reads, alike on the sheet, in the report, on a drawing and in a hover.

use crate::diagnostic::{counted, listed};
use crate::model::Position;
use crate::model::{Floor, Method};
use crate::results::BeamDetails;
use crate::results::{Design, Figure, Value};
use crate::units::{Measure, Quantity, ROUNDING, System};

/// The quantity at a path, in metres and newtons.
pub fn figure(results: &Value, path: &str) -> Option<f64> {
    if let Value::Quantity { value, .. } = results.at(path)? { Some(*value) } else { None }
}

/// A single result without its unit, and the unit. None for a group or an absent one.
pub fn cell(result: &Value, units: System) -> Option<(String, String)> {
    let text = match result {
        &Value::Quantity { value, measure, .. } => {
            return Some((Figure { value, measure }.number(units), measure.label(units)));
        }
        Value::Text { text, .. } => text.clone(),
        Value::Bool { value, .. } => value.to_string(),
        Value::Bar { bar, .. } => bar.to_string(),
        Value::Group(_) | Value::Absent(_) => return None,
    };
    Some((text, String::new()))
}

/// A single result with its unit, as it reads in a sentence.
pub fn text(result: &Value, units: System) -> Option<String> {
    cell(result, units).map(|(text, unit)| if unit.is_empty() { text } else { format!("{text} {unit}") })
}

/// A quantity with its unit, as it reads in a sentence.
pub fn quantity<L, F>(quantity: Quantity<L, F>, measure: Measure, units: System) -> String {
    Figure::new(quantity, measure).text(units)
}

/// Why a word, a condition or a bar is what it is, where there is a reason to give.
pub fn why(result: &Value) -> Option<&str> {
    let (Value::Text { why, .. } | Value::Bool { why, .. } | Value::Bar { why, .. }) = result else { return None };
    Some(why.as_str()).filter(|why| !why.is_empty())
}

/// Whether a utilization is a failure.
pub fn is_over(utilization: f64) -> bool {
    utilization > 1.0 + ROUNDING
}

/// A utilization to two decimals. One that is over 1 never reads as 1.00.
pub fn utilization(ratio: f64) -> String {
    // Adding zero keeps a negative zero from printing its sign.
    format!("{:.2}", if is_over(ratio) { ratio.max(1.01) } else { ratio + 0.0 })
}

/// `Method 3` or `the code's coefficients`, from the word that the result `method` holds.
pub fn method_title(word: &str) -> &str {
    let mut named = [Method::Two, Method::Three, Method::Ddm, Method::Efm, Method::Fem].into_iter();
    match word {
        "coefficients" => "the code's coefficients",
        "elastic" => "elastic analysis",
        _ => named.find(|method| method.word() == word).map_or(word, |method| method.title()),
    }
}

/// What the loads on columns and walls leave out.
pub const REACTIONS: &str = "Loads are from this floor alone, without the support's own weight.";

/// What is left to decide about a floor's bars, if anything is.
pub fn unresolved(floor: &Floor, design: &Design) -> Option<String> {
    let count = design.quantities(floor).map(|quantities| quantities.unresolved).filter(|count| *count > 0)?;
    Some(format!("{} to be detailed by the engineer, which `slab schedule` lists", counted(count, "bar")))
}

/// With a capital first. A Greek symbol stays as it is, since its capital is another symbol.
pub fn sentence(text: &str) -> String {
    let mut letters = text.chars();
    let first = letters.next().map(|first| first.to_ascii_uppercase());
    first.into_iter().chain(letters).collect()
}

/// Whether a symbol stands in a formula by itself, and not as a part of a longer one.
pub fn mentions(formula: &str, symbol: &str) -> bool {
    let goes_on = |letter: char| letter.is_alphabetic() || letter.is_ascii_digit() || letter == '\'';
    let stands_alone =
        |at: usize| !formula[..at].ends_with(goes_on) && !formula[at + symbol.len()..].starts_with(goes_on);
    formula.match_indices(symbol).any(|(at, _)| stands_alone(at))
}

/// A beam's torque, and its steel besides tension bars and stirrups: a title and a sentence for each kind that it has.
pub fn special_steel(beam: &BeamDetails, units: System) -> Vec<(&'static str, String)> {
    let at_each = |words: &dyn Fn(Position) -> Option<String>| {
        let places = Position::ALL.into_iter().zip(["the start", "midspan", "the end"]);
        let parts: Vec<String> =
            places.filter_map(|(position, place)| Some(format!("{} at {place}", words(position)?))).collect();
        (!parts.is_empty()).then(|| listed(parts, "and") + ".")
    };
    let lines = [
        ("Torque", at_each(&|position| Some(quantity(beam.torques?[position.end()?], Measure::Moment, units)))),
        ("Side bars", beam.side_bars.map(|bars| format!("{}, since {}.", bars.text(), bars.why))),
        ("Compression bars", at_each(&|position| Some(beam.compression[position]?.text(units)))),
        ("Hanger stirrups", at_each(&|position| Some(beam.hangers[position.end()?]?.text()))),
    ];
    lines.into_iter().filter_map(|(title, words)| Some((title, words?))).collect()
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_failure_never_reads_as_one() {
        assert_eq!([0.996, 1.0 + 1e-12, 1.003, 1.26].map(super::utilization), ["1.00", "1.00", "1.01", "1.26"]);
    }
}
