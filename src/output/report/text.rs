//! Sets formulas and sentences in type.

use maud::{Markup, html};

use crate::output::wording::{is_over, utilization};

/// Names that are words, or products, and take no subscript.
const WHOLE: [&str; 3] = ["case", "kd", "jd"];

/// A formula in symbols, with subscripts: `As,req` is A with `s,req` under it.
pub fn formula(text: &str) -> Markup {
    let (mut parts, mut rest) = (Vec::new(), text);
    while let Some(start) = rest.find(|letter: char| letter.is_alphabetic()) {
        let (before, after) = rest.split_at(start);
        let follows_figure = before.trim_end_matches(' ').ends_with(|letter: char| letter.is_ascii_digit());
        let length = if follows_figure { unit_length(after) } else { symbol_length(after) };
        let word = &after[..length];
        rest = &after[length..];
        parts.push(match follows_figure || rest.starts_with('(') || WHOLE.contains(&word) {
            true => html! { (numbers(&[before, word].concat())) },
            false => html! { (numbers(before)) (symbol(word)) },
        });
    }
    html! { @for part in parts { (part) } (numbers(rest)) }
}

/// A unit runs to a space, or to an operator that a symbol follows.
fn unit_length(text: &str) -> usize {
    let ends = |(at, letter): &(usize, char)| match letter {
        '·' => {
            !["·m", "·ft"].iter().any(|unit| text[*at..].starts_with(unit) && ["kN", "kip"].contains(&&text[..*at]))
        }
        _ => matches!(letter, ' ' | ')' | ',' | '|'),
    };
    text.char_indices().find(ends).map_or(text.len(), |(at, _)| at)
}

fn symbol_length(text: &str) -> usize {
    let belongs = |(at, letter): &(usize, char)| match letter {
        ',' => text[at + 1..].starts_with(char::is_alphanumeric),
        _ => letter.is_alphabetic() || letter.is_ascii_digit() || matches!(letter, '\'' | '_'),
    };
    text.char_indices().find(|letter| !belongs(letter)).map_or(text.len(), |(at, _)| at)
}

fn symbol(word: &str) -> Markup {
    let letters = if (word.starts_with('φ') && word.chars().count() > 2) || word.contains('\'') { 2 } else { 1 };
    let (head, tail) = word.split_at(word.char_indices().nth(letters).map_or(word.len(), |(at, _)| at));
    html! { var { (head.replace('\'', "′")) @if !tail.is_empty() { sub { (tail.trim_start_matches(',')) } } } }
}

/// Figures with a true minus sign and powers of ten, each kept on one line with its unit.
pub fn numbers(text: &str) -> String {
    let letters: Vec<char> = text.replace("^4", "⁴").replace("round_", "round ").chars().collect();
    let is_digit = |at: usize| letters.get(at).is_some_and(char::is_ascii_digit);
    let (mut set, mut is_raised) = (String::new(), false);
    for (at, letter) in letters.iter().copied().enumerate() {
        let after_digit = is_digit(at.wrapping_sub(1));
        is_raised &= letter.is_ascii_digit() || letter == '-';
        match letter {
            '-' if is_raised => set.push('⁻'),
            _ if is_raised => set.extend("⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(letter as usize - '0' as usize)),
            'e' if after_digit && (is_digit(at + 1) || letters.get(at + 1) == Some(&'-')) => {
                is_raised = true;
                set.push_str("×10");
            }
            '-' if is_digit(at + 1) && !after_digit && letters.get(at.wrapping_sub(1)) != Some(&'\'') => set.push('−'),
            ' ' if after_digit && letters.get(at + 1).is_some_and(|next| next.is_alphabetic()) => set.push('\u{a0}'),
            _ => set.push(letter),
        }
    }
    set
}

/// A message, in which backticks mark what a file would say.
pub fn prose(text: &str) -> Markup {
    html! { @for (place, part) in text.split('`').enumerate() { @if place % 2 == 1 { code { (part) } } @else { (part) } } }
}

/// A user's own words, which may run right to left without disturbing their neighbors.
pub fn theirs(text: &str) -> Markup {
    html! { bdi { (crate::output::style::tame(text)) } }
}

/// A utilization, with a word if it is over 1.
pub fn ratio(ratio: f64) -> Markup {
    html! { @if is_over(ratio) { strong.bad { (utilization(ratio)) " over" } } @else { (utilization(ratio)) } }
}

/// Names with commas, of which a long list gives only the first.
pub fn names(names: &[String], most: usize) -> String {
    let more = (names.len() > most).then(|| format!(" and {} more", names.len() - most));
    names[..names.len().min(most)].join(", ") + &more.unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn symbols_take_subscripts_and_units_and_functions_do_not() {
        assert_eq!(
            formula("min(As,req·f'c, 450 mm·φMn)").into_string(),
            "min(<var>A<sub>s,req</sub></var>·<var>f′<sub>c</sub></var>, 450\u{a0}mm·<var>φM<sub>n</sub></var>)"
        );
    }

    #[test]
    fn figures_take_minus_signs_and_powers() {
        assert_eq!(numbers("(-2.5e8) × 3e-7"), "(−2.5×10⁸) × 3×10⁻⁷");
        assert_eq!(numbers("ACI 318-19"), "ACI 318-19");
    }
}
