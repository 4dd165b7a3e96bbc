//! The values that a study runs through: `4 m to 8 m step 0.5 m`, `2 kPa, 3 kPa`, `#4 to #6`.

use super::Refusal;
use crate::diagnostic::{Kind, choices, nearest};
use crate::eval::{Number, Program, Value, constant};
use crate::limits::DESIGNS;
use crate::output::without_noise;
use crate::units::System;

const FORMS: &str = "write a list such as `2 kPa, 3 kPa`, or a range such as `4 m to 8 m step 0.5 m`";

/// A `let`, and the values that stand in for its own.
pub struct Variable {
    pub name: String,
    pub values: Vec<Value>,
}

impl Variable {
    /// Reads each `name = values`.
    pub fn all(program: &Program, texts: &[String]) -> Result<Vec<Self>, Refusal> {
        let mut variables: Vec<Self> = Vec::new();
        for text in texts {
            let variable = Self::read(program, text)?;
            if variables.iter().any(|other| other.name == variable.name) {
                let message = format!("`{}` is varied twice", variable.name);
                return Err(Refusal::new(Kind::Conflict, message, "list all its values in one place, with commas"));
            }
            variables.push(variable);
            super::within_limit(variables.iter().map(|variable| variable.values.len()))?;
        }
        Ok(variables)
    }

    fn read(program: &Program, text: &str) -> Result<Self, Refusal> {
        let Some((name, list)) = text.split_once('=') else {
            let help = "name a `let` and its values, in quotes: \"bay = 4 m to 8 m step 0.5 m\"";
            return Err(Refusal::new(Kind::Syntax, format!("`{text}` has no `=`"), help));
        };
        let name = name.trim();
        let (_, stated) = program.lets().find(|(word, _)| word.text == name).ok_or_else(|| no_let(program, name))?;
        let (values, stated) = (values(list)?, program.sources.text(stated.span));
        match constant(stated) {
            Ok(own) if !is_alike(&own, &values[0]) => Err(Refusal::new(
                Kind::Unit,
                format!("`{name}` is {}, but is given {}", own.describe(), values[0].describe()),
                format!("give each value as the file does, with its unit: `{stated}`"),
            )),
            _ => Ok(Self { name: name.to_owned(), values }),
        }
    }

    /// The values of the combination with this number. The last variable changes fastest.
    pub fn combination(variables: &[Self], mut number: usize) -> Vec<(String, Value)> {
        let mut lets = Vec::with_capacity(variables.len());
        for Self { name, values } in variables.iter().rev() {
            lets.push((name.clone(), values[number % values.len()].clone()));
            number /= values.len();
        }
        lets.reverse();
        lets
    }
}

fn no_let(program: &Program, name: &str) -> Refusal {
    let names = || program.lets().map(|(word, _)| word.text.as_str());
    let help = match nearest(name, names()) {
        Some(near) => format!("did you mean `{near}`?"),
        None if names().next().is_some() => format!("vary {}", choices(names().take(12))),
        None => "give the figure a name in the file, as in `let bay = 6 m` and `grid x: 3 @ bay`".to_owned(),
    };
    Refusal::new(Kind::UnknownName, format!("the file has no `let {name}`"), help)
}

/// Whether one could stand for the other. A bar counts as its diameter.
fn is_alike(first: &Value, second: &Value) -> bool {
    match (first.number(), second.number()) {
        (Some(first), Some(second)) => first.dimension == second.dimension,
        _ => first.describe() == second.describe(),
    }
}

/// Reads values and ranges between commas. There is at least one, and all are of one kind.
pub fn values(text: &str) -> Result<Vec<Value>, Refusal> {
    let (mut all, mut depth) = (Vec::new(), 0);
    let is_comma = |character: char| {
        depth += i32::from(character == '(') - i32::from(character == ')');
        character == ',' && depth == 0
    };
    for item in text.split(is_comma).map(str::trim) {
        if item.is_empty() {
            return Err(Refusal::new(Kind::Syntax, format!("a value is missing in `{}`", text.trim()), FORMS));
        }
        match split(item, " to ").or_else(|| split(item, "..")).filter(|_| constant(item).is_err()) {
            Some((first, rest)) => all.extend(range(item, first, rest)?),
            None => all.push(value(item)?),
        }
        super::within_limit([all.len()])?;
    }
    match all.iter().find(|other| !is_alike(&all[0], other)) {
        Some(other) => Err(Refusal::new(
            Kind::Unit,
            format!("`{}` mixes {} with {}", text.trim(), all[0].describe(), other.describe()),
            "give each value its unit",
        )),
        None => Ok(all),
    }
}

fn value(text: &str) -> Result<Value, Refusal> {
    constant(text).map_err(|errors| Refusal::of_text(text, &errors))
}

/// The text on each side of a word, which may be in any letter case.
fn split<'a>(text: &'a str, word: &str) -> Option<(&'a str, &'a str)> {
    let at = text.to_ascii_lowercase().find(word)?;
    Some((text[..at].trim(), text[at + word.len()..].trim()))
}

fn range(whole: &str, first: &str, rest: &str) -> Result<Vec<Value>, Refusal> {
    let refuse = |kind, what: &str| Refusal::new(kind, format!("the range `{whole}` {what}"), FORMS);
    let (last, step) = split(rest, " step ").map_or((rest, None), |(last, step)| (last, Some(step)));
    if first.is_empty() || last.is_empty() || last.starts_with('.') {
        return Err(refuse(Kind::Syntax, "needs a value at each end"));
    }
    let (first, last, step) = match (value(first)?, value(last)?, step.map(value).transpose()?) {
        (Value::Bar(first), Value::Bar(last), None) if first.and_larger().any(|bar| bar == last) => {
            return Ok(first.and_larger().take_while(|bar| *bar <= last).map(Value::Bar).collect());
        }
        (Value::Number(first), Value::Number(last), Some(Value::Number(step))) => (first, last, step),
        (Value::Number(first), Value::Number(last), None) if is_whole(&first) && is_whole(&last) => {
            (first, last, Number::plain(1.0))
        }
        (Value::Number(_), Value::Number(_), None) => return Err(refuse(Kind::Missing, "needs a step")),
        _ => return Err(refuse(Kind::Value, "must run between two numbers, or up a series of bars with no step")),
    };
    // As in `300 x 600 mm`, the second number's unit serves both.
    let is_bare = first.unit(System::Si).0.is_empty();
    let first = if is_bare { last.with(first.value * last.unit(System::Si).1) } else { first };
    if first.dimension != last.dimension || step.dimension != last.dimension {
        return Err(refuse(Kind::Unit, "needs ends and a step of one kind, each with its unit"));
    }
    if step.value == 0.0 || (step.value < 0.0 && last.value > first.value) {
        return Err(refuse(Kind::Value, "never reaches its end by that step"));
    }
    steps(&first, last.value, step.value).ok_or_else(|| Refusal::too_many(&format!("the range `{whole}` makes")))
}

fn is_whole(number: &Number) -> bool {
    number.is_plain() && number.value.fract() == 0.0 && number.unit(System::Si).0.is_empty()
}

/// Each value is what it would be if it were typed, so that no error of rounding gathers along the range.
fn steps(first: &Number, last: f64, step: f64) -> Option<Vec<Value>> {
    let (size, step) = (first.unit(System::Si).1, step.copysign(last - first.value));
    let count = ((last - first.value) / step + 1e-9).floor();
    let at = |number: usize| without_noise((first.value + number as f64 * step) / size) * size;
    (count < DESIGNS as f64).then(|| (0..=count as usize).map(|number| Value::Number(first.with(at(number)))).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shown(text: &str) -> String {
        match values(text) {
            Ok(all) => all.iter().map(|value| value.show(System::Si, 12)).collect::<Vec<_>>().join("; "),
            Err(refusal) => refusal.kind.code().to_owned(),
        }
    }

    #[test]
    fn ranges_and_lists_are_read() {
        for (text, expected) in [
            ("4 m to 5 m step 0.5 m", "4 m; 4.5 m; 5 m"),
            ("4..5 m STEP 400 mm", "4 m; 4.4 m; 4.8 m"),
            ("0.1 to 0.3 step 0.1", "0.1; 0.2; 0.3"),
            ("3 to 1, 7", "3; 2; 1; 7"),
            ("10 to 30% step 10%", "10%; 20%; 30%"),
            ("#4 to #6", "#4; #5; #6"),
            ("min(2 kPa, 3 kPa), 1 MPa to kPa", "2 kPa; 1000 kPa"),
            ("300 x 500 mm, 300 x 600 mm", "300 mm x 500 mm; 300 mm x 600 mm"),
        ] {
            assert_eq!(shown(text), expected, "{text}");
        }
    }

    #[test]
    fn mistakes_are_refused_by_kind() {
        for (text, code) in [
            ("", "syntax"),
            ("4 m..", "syntax"),
            ("4 m to 8 m", "missing"),
            ("4 m to 8 m step 1", "unit"),
            ("2, 3 kPa", "unit"),
            ("4 m to 8 m step 0 m", "invalid-value"),
            ("4 m to 8 m step -1 m", "invalid-value"),
            ("#6 to #4", "invalid-value"),
            ("1 to 1e300", "limit"),
            ("1 to 200000, 1 to 200000", "limit"),
        ] {
            assert_eq!(shown(text), code, "{text}");
        }
    }
}
