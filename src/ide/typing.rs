//! What is being typed at the cursor. A half-typed line has no tree, so this reads the text itself.

use super::is_word_part;
use crate::syntax::Keyword;

/// What may come at the cursor.
#[derive(Debug, PartialEq)]
pub enum Wanted<'a> {
    Nothing,
    Statement,
    /// The name of a property.
    Property(Keyword),
    /// The value of this property, or else one that stands in the statement itself.
    Value(Keyword, Option<&'a str>),
    /// The unit after a number or `to`, or a word that joins parts of the statement.
    Unit(Keyword, Option<&'a str>),
    /// One of the fixed words that follow the keyword, or the colon of an `edge`.
    Setting(Keyword),
    Place(Keyword),
    /// A place after `beam(` or the like.
    Element(&'a str),
    /// A result of the group that this expression names.
    Field(Keyword, &'a str),
}

/// What is wanted at the end of `before`, and how many bytes of it have been typed.
pub fn wanted(before: &str) -> (Wanted<'_>, usize) {
    let (earlier, line) = before.split_at(before.rfind(['\n', '\r']).map_or(0, |at| at + 1));
    let Ok(code) = blanked(line) else { return (Wanted::Nothing, 0) };
    let open_before = earlier
        .split(['\n', '\r'])
        .fold(None, |open, line| context(open, &blanked(line).unwrap_or_else(|code| code)).0);
    let (block, start) = context(open_before, &code);
    let (code, line) = (code[start..].trim_start(), &line[line.len() - code[start..].trim_start().len()..]);
    let head = code.trim_end_matches(is_word_part);
    let typed = code.len() - head.len();
    if let Some(unit) = unit_start(code).filter(|_| block.is_some() || takes_values(code)) {
        let keyword = block.or_else(|| Keyword::read(first_word(code)));
        let property = block.map(|_| first_word(line));
        return (keyword.map_or(Wanted::Nothing, |keyword| Wanted::Unit(keyword, property)), code.len() - unit);
    }
    let wanted = match (block, Keyword::read(first_word(code))) {
        (Some(keyword), _) if head.is_empty() => Wanted::Property(keyword),
        (None, _) if head.is_empty() => Wanted::Statement,
        (None, Some(keyword @ (Keyword::Code | Keyword::Units | Keyword::Design))) => {
            return (Wanted::Setting(keyword), code[keyword.word().len()..].trim_start().len());
        }
        (None, Some(Keyword::Allow)) if !code["allow".len()..].trim_start().contains(' ') => {
            return (Wanted::Setting(Keyword::Allow), code["allow".len()..].trim_start().len());
        }
        (Some(keyword), _) if head.contains(':') => Wanted::Value(keyword, Some(first_word(line))),
        (None, Some(keyword)) => in_statement(keyword, &line[..head.len()], head),
        _ => Wanted::Nothing,
    };
    let is_number = code[head.len()..].starts_with(|c: char| c.is_ascii_digit());
    (if is_number && matches!(wanted, Wanted::Value(..) | Wanted::Field(..)) { Wanted::Nothing } else { wanted }, typed)
}

/// `head` is the statement up to the word being typed, and `code` the same with its texts blanked.
fn in_statement<'a>(keyword: Keyword, head: &'a str, code: &str) -> Wanted<'a> {
    if let Some(group) = head.strip_suffix('.') {
        return reference_at_end(group).map_or(Wanted::Nothing, |group| Wanted::Field(keyword, group));
    }
    if let Some((called, _)) = head.rsplit_once('(').filter(|(_, inside)| !inside.contains(')')) {
        let owner = &called[called.trim_end_matches(is_word_part).len()..];
        if ["beam", "column", "span", "wall"].iter().any(|known| known.eq_ignore_ascii_case(owner)) {
            return Wanted::Element(owner);
        }
    }
    let is_second_word = code.split_whitespace().count() == 1;
    match keyword {
        Keyword::Load | Keyword::Grid if is_second_word => Wanted::Setting(keyword),
        Keyword::Edge if follows_colon(code) => Wanted::Setting(keyword),
        _ if takes_values(code) => Wanted::Value(keyword, None),
        Keyword::Load | Keyword::Allow | Keyword::Edge | Keyword::Bars => Wanted::Place(keyword),
        Keyword::Column | Keyword::Beam | Keyword::Wall | Keyword::Support | Keyword::Opening => Wanted::Place(keyword),
        Keyword::Panel | Keyword::Waffle | Keyword::Joists => Wanted::Place(keyword),
        Keyword::Cantilever if code.contains('=') => Wanted::Place(keyword),
        _ => Wanted::Nothing,
    }
}

/// Whether a statement has got to where expressions stand.
fn takes_values(code: &str) -> bool {
    let has = |wanted: &str| code.split_whitespace().any(|word| word.eq_ignore_ascii_case(wanted));
    match Keyword::read(first_word(code)) {
        Some(Keyword::Assert) => true,
        Some(Keyword::Let) => code.contains('='),
        Some(Keyword::Grid) => code.contains(':') && !has("labels"),
        Some(Keyword::Load) => !has("on"),
        Some(Keyword::Bars) => follows_colon(code),
        Some(Keyword::Column | Keyword::Opening) => has("at"),
        _ => false,
    }
}

/// Whether a colon has followed a section such as `A1.x`, as that of `A1:B2` has not.
fn follows_colon(code: &str) -> bool {
    code.match_indices(':')
        .any(|(at, _)| code[..at].trim_end().trim_end_matches(|c: char| c.is_alphabetic() || c == '_').ends_with('.'))
}

/// Where the unit starts, if the text ends in a number or `to` and what may be the start of one.
fn unit_start(code: &str) -> Option<usize> {
    let tail = code.trim_end_matches(|c: char| is_word_part(c) || matches!(c, '*' | '/' | '^' | '%' | '.')).len();
    let digits = code[tail..].len() - code[tail..].trim_start_matches(|c: char| c.is_ascii_digit() || c == '.').len();
    if digits > 0 && code[tail..].starts_with(|c: char| c.is_ascii_digit()) {
        return (tail + digits < code.len() && !code[..tail].ends_with('#')).then_some(tail + digits);
    }
    let last = code[..tail].strip_suffix(' ')?.trim_end().rsplit(|c: char| !is_word_part(c) && c != '#').next()?;
    let is_number = !last.is_empty() && last.bytes().all(|byte| byte.is_ascii_digit());
    (is_number || last.eq_ignore_ascii_case("to") || last.eq_ignore_ascii_case("per")).then_some(tail)
}

/// The `B2.west` or `beam(B2:C2)` that ends a text.
fn reference_at_end(text: &str) -> Option<&str> {
    let mut depth = 0;
    let start = text.trim_end_matches(|c: char| {
        depth += i32::from(c == ')') - i32::from(c == '(');
        depth > 0 || (depth == 0 && (is_word_part(c) || matches!(c, '.' | '(')))
    });
    Some(&text[start.len()..]).filter(|reference| reference.starts_with(char::is_alphabetic))
}

/// The statement whose block is open after a line, and where the line's last statement or property starts.
fn context(open: Option<Keyword>, code: &str) -> (Option<Keyword>, usize) {
    let (first, rest) = code.trim_start().split_at(first_word(code).len());
    let starts_statement =
        Keyword::read(first).is_some() && rest.starts_with(' ') && !rest.trim_start().starts_with(':');
    let (mut open, mut start, mut depth) = (open.filter(|_| !starts_statement), 0, 0);
    for (at, character) in code.char_indices() {
        depth += i32::from(character == '(') - i32::from(character == ')');
        match character {
            '{' => open = Keyword::read(first_word(&code[start..])).filter(|keyword| *keyword != Keyword::Floor),
            '}' => open = None,
            ',' if open.is_some() && depth == 0 => {}
            _ => continue,
        }
        start = at + 1;
    }
    (open, start)
}

fn first_word(code: &str) -> &str {
    code.trim_start().split(|c| !is_word_part(c)).next().unwrap_or_default()
}

/// A line with its quoted texts blanked byte for byte. It is an error if the line ends in a text or a comment.
fn blanked(line: &str) -> Result<String, String> {
    let (mut code, mut in_text, mut last) = (String::new(), false, ' ');
    for (at, character) in line.char_indices() {
        if !in_text && line[at..].starts_with("//") {
            return Err(code);
        }
        let is_quote =
            matches!(character, '"' | '“' | '”' | '„') && if in_text { last != '\\' } else { !last.is_numeric() };
        if in_text || is_quote {
            code.extend(std::iter::repeat_n('"', character.len_utf8()));
        } else {
            code.push(character);
        }
        (in_text, last) = (in_text != is_quote, character);
    }
    if in_text { Err(code) } else { Ok(code) }
}

#[cfg(test)]
mod tests {
    use super::Wanted::*;
    use super::*;

    #[test]
    fn knows_what_is_being_typed() {
        for (before, expected, typed) in [
            ("", Statement, ""),
            ("floor \"a {\" {\n  col", Statement, "col"),
            ("slab { cover: 20 mm }\n", Statement, ""),
            ("slab { cover: 20 mm\nbeam ", Place(Keyword::Beam), ""),
            ("slab { // thick\n  cover: 3/4\", th", Property(Keyword::Slab), "th"),
            ("prices {\n steel: 1 per k", Unit(Keyword::Prices, Some("steel")), "k"),
            ("slab { thickness: a", Value(Keyword::Slab, Some("thickness")), "a"),
            ("slab { thickness: 15", Nothing, "15"),
            ("slab { bar: #4 ", Value(Keyword::Slab, Some("bar")), ""),
            ("concrete { weight: 24 kN/", Unit(Keyword::Concrete, Some("weight")), "kN/"),
            ("grid x: 2 @ 6.5m", Unit(Keyword::Grid, None), "m"),
            ("code ACI 3", Setting(Keyword::Code), "ACI 3"),
            ("allow min-th", Setting(Keyword::Allow), "min-th"),
            ("load l", Setting(Keyword::Load), "l"),
            ("load dead \"on é", Nothing, ""),
            ("load dead \"on é\" 2 ", Unit(Keyword::Load, None), ""),
            ("load dead 2 kPa on A1, B", Place(Keyword::Load), "B"),
            ("beam 2 ", Place(Keyword::Beam), ""),
            ("edge A1.west, A1:B", Place(Keyword::Edge), "B"),
            ("edge A1.west, B1.east: c", Setting(Keyword::Edge), "c"),
            ("bars A1.x: 12 mm @ 200 ", Unit(Keyword::Bars, None), ""),
            ("assert abs(beam(A1:B1).mid.mo", Field(Keyword::Assert, "beam(A1:B1).mid"), "mo"),
            ("assert 1.", Nothing, ""),
            ("assert beam(A1:B1).mid.", Field(Keyword::Assert, "beam(A1:B1).mid"), ""),
            ("assert span(A", Element("span"), "A"),
            ("assert B2.wu to k", Unit(Keyword::Assert, None), "k"),
            ("assert B2 ", Value(Keyword::Assert, None), ""),
            ("let a", Nothing, "a"),
            ("opening A1 // sl", Nothing, ""),
        ] {
            assert_eq!(wanted(before), (expected, typed.len()), "{before}");
        }
    }
}
