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
    /// `at`, `from` or `corners`; and whether a place could stand there instead, as it cannot after a name.
    Placing(Keyword, bool),
    /// An intersection, or a `let` that holds a point.
    Point,
    /// The `to` after a point.
    Onward,
    /// The `legs` after their number.
    Legs,
    /// The unit of a coordinate.
    Coordinate,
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
    let goes_on =
        start == 0 && continues_corners(earlier) && (head.is_empty() || Keyword::read(first_word(code)).is_none());
    let points = if goes_on { Some(("corners", code)) } else { after_placing_word(code) };
    if let Some((word, points)) = points.filter(|_| block.is_none()) {
        return in_points(word, points);
    }
    if block.is_none() && follows_count_of_legs(head) {
        return (Wanted::Legs, typed);
    }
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
        Keyword::Outline | Keyword::Sleeve => Wanted::Placing(keyword, false),
        _ if is_second_word && !placing_words(keyword).is_empty() => Wanted::Placing(keyword, true),
        _ if follows_name(code) && !placing_words(keyword).is_empty() => Wanted::Placing(keyword, false),
        Keyword::Load => Wanted::Place(loaded_member(code).unwrap_or(keyword)),
        Keyword::Allow | Keyword::Edge | Keyword::Bars => Wanted::Place(keyword),
        Keyword::Column | Keyword::Beam | Keyword::Wall | Keyword::Support | Keyword::Opening => Wanted::Place(keyword),
        Keyword::Panel | Keyword::Waffle | Keyword::Joists => Wanted::Place(keyword),
        Keyword::Cantilever if code.contains('=') => Wanted::Place(keyword),
        _ => Wanted::Nothing,
    }
}

/// The `beam` or `wall` after a load's `on`.
fn loaded_member(code: &str) -> Option<Keyword> {
    let mut after_on = code.split_whitespace().skip_while(|word| !word.eq_ignore_ascii_case("on"));
    Keyword::read(after_on.nth(1)?).filter(|keyword| matches!(keyword, Keyword::Beam | Keyword::Wall))
}

/// The `B2.live` of a line that ends in `B2.live < 5`.
pub fn compared_result(before: &str) -> Option<&str> {
    let before_number = before.trim_end_matches(|c: char| c.is_ascii_digit() || matches!(c, '.' | ' ' | '-'));
    let before_sign = before_number.trim_end_matches(['<', '>', '=', '!']);
    let result = reference_at_end(before_sign.trim_end()).filter(|_| before_sign != before_number)?;
    let leading = before_sign.trim_end().strip_suffix(result)?.trim_end();
    (!leading.ends_with(['*', '/', '^'])).then_some(result)
}

/// Whether the line ends in a whole value, so that only a sign or a joining word may follow.
pub fn follows_value(before: &str) -> bool {
    let line = before.rsplit(['\n', '\r']).next().unwrap_or_default().trim_end();
    let last = &line[line.trim_end_matches(is_word_part).len()..];
    let leads_on = ["assert", "and", "or", "not", "within", "x", "dead", "live", "roof", "snow"];
    let is_result = line[..line.len() - last.len()].ends_with('.');
    line.ends_with([')', '%'])
        || !last.is_empty() && (is_result || !leads_on.iter().any(|word| word.eq_ignore_ascii_case(last)))
}

/// The names of the properties in the block around the word being typed.
pub fn open_block(text: &str, typed: std::ops::Range<usize>) -> Vec<&str> {
    let before = text[..typed.start].rsplit('{').next().unwrap_or_default();
    let after = text[typed.end..].trim_start_matches(is_word_part);
    // A block that is not yet closed would take in the next statement's.
    let after = after.split_once('}').map(|(after, _)| after).filter(|after| !after.contains('{')).unwrap_or_default();
    let lines = before.lines().chain(after.lines()).map(|line| line.split("//").next().unwrap_or_default());
    lines.flat_map(|line| line.split(',')).filter_map(|property| Some(property.split_once(':')?.0.trim())).collect()
}

/// The words after which a statement's element is placed by points.
pub fn placing_words(keyword: Keyword) -> &'static [&'static str] {
    match keyword {
        Keyword::Column | Keyword::Sleeve => &["at"],
        Keyword::Beam | Keyword::Wall | Keyword::Support => &["from"],
        Keyword::Outline => &["from", "corners"],
        Keyword::Opening | Keyword::Panel | Keyword::Load => &["at", "from", "corners"],
        _ => &[],
    }
}

/// Whether a statement has got as far as a name after its keyword. Labels have no lower case.
fn follows_name(code: &str) -> bool {
    let words: Vec<&str> = code.split_whitespace().collect();
    matches!(words[..], [_, name] if code.ends_with(' ') && name.chars().all(is_word_part) && name.contains(char::is_lowercase))
}

/// A statement's `at`, `from` or `corners`, and the text after it.
fn after_placing_word(code: &str) -> Option<(&'static str, &str)> {
    let words = placing_words(Keyword::read(first_word(code))?);
    let lower = code.to_ascii_lowercase();
    words.iter().find_map(|word| {
        let (at, _) = lower
            .match_indices(word)
            .find(|(at, _)| lower[..*at].ends_with(' ') && lower[at + word.len()..].starts_with([' ', '(']))?;
        Some((*word, &code[at + word.len()..]))
    })
}

/// Whether the lines before the cursor's end in a list of corners that a comma has left open.
fn continues_corners(earlier: &str) -> bool {
    let lines = earlier.rsplit(['\n', '\r']).map(|line| blanked(line).unwrap_or_else(|code| code));
    let mut open = lines.filter(|code| !code.trim().is_empty()).take_while(|code| code.trim_end().ends_with(','));
    open.any(|code| !code.contains('{') && after_placing_word(&code).is_some_and(|(word, _)| word == "corners"))
}

/// What is wanted at the end of the points that follow `word`, and how many bytes of it have been typed.
fn in_points(word: &str, points: &str) -> (Wanted<'static>, usize) {
    let head = points.trim_end_matches(is_word_part);
    let typed = points.len() - head.len();
    if points.matches('(').count() > points.matches(')').count() {
        return match unit_start(points) {
            Some(unit) => (Wanted::Coordinate, points.len() - unit),
            None if points[head.len()..].starts_with(|c: char| c.is_ascii_digit()) => (Wanted::Nothing, typed),
            None => (Wanted::Value(Keyword::Outline, None), typed),
        };
    }
    let before = head.trim_end();
    let last_word = &before[before.trim_end_matches(is_word_part).len()..];
    if before.is_empty() || before.ends_with([',', '+', '-']) || last_word.eq_ignore_ascii_case("to") {
        return (Wanted::Point, typed);
    }
    (if word == "from" { Wanted::Onward } else { Wanted::Nothing }, typed)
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
        _ => false,
    }
}

/// Whether a `bars` statement has got as far as a comma and a number after its spacing.
fn follows_count_of_legs(code: &str) -> bool {
    let after_spacing = code.rsplit_once('@').and_then(|(_, spacing)| spacing.rsplit_once(','));
    let is_count = |(spacing, count): (&str, &str)| {
        spacing.matches('(').count() == spacing.matches(')').count() && count.trim().parse::<u32>().is_ok()
    };
    Keyword::read(first_word(code)) == Some(Keyword::Bars) && after_spacing.is_some_and(is_count)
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
            ("slab { cover: 20 mm\nbeam ", Placing(Keyword::Beam, true), ""),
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
            ("bars beam(A1:B1).end.stirrups: #4 @ 6 in, 4 l", Legs, "l"),
            ("assert 1.", Nothing, ""),
            ("assert beam(A1:B1).mid.", Field(Keyword::Assert, "beam(A1:B1).mid"), ""),
            ("assert span(A", Element("span"), "A"),
            ("assert B2.wu to k", Unit(Keyword::Assert, None), "k"),
            ("assert B2 ", Value(Keyword::Assert, None), ""),
            ("beam rib f", Placing(Keyword::Beam, false), "f"),
            ("outline ", Placing(Keyword::Outline, false), ""),
            ("beam from A", Point, "A"),
            ("beam from A2 ", Onward, ""),
            ("beam from A2 to M", Point, "M"),
            ("load live 2 kN at B2 + (2 f", Coordinate, "f"),
            ("outline corners A1, // west\n  B1,\n  e", Point, "e"),
            ("outline corners A1,\n  B1, B2\ne", Statement, "e"),
            ("column at B2 { a", Property(Keyword::Column), "a"),
            ("let a", Nothing, "a"),
            ("opening A1 // sl", Nothing, ""),
        ] {
            assert_eq!(wanted(before), (expected, typed.len()), "{before}");
        }
    }
}
