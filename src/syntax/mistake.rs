//! Says, in the user's words, what is wrong with text that the grammar could not read.

use pest::Parser as _;
use pest::error::{ErrorVariant, InputLocation};

use super::parser::{Builder, Grammar, Rule, is_blank, trimmed};
use super::{Expr, ExprKind, Form, Keyword, Property, Statement, Word, habit};
use crate::diagnostic::{Diagnostic, Kind, Span, listed, nearest};

impl Builder {
    pub fn broken(&mut self, span: Span, text: &str) -> Statement {
        let first = first_word(text);
        let keyword_span = part(span, 0, first.len());
        let keywords = || Keyword::ALL.iter().map(|keyword| keyword.word());
        let error = match Keyword::read(first) {
            Some(Keyword::Floor) => {
                Diagnostic::error(Kind::Syntax, span, "a floor needs a name in quotes and a `{` on the same line")
                    .help(format!("write it like `{}`", Keyword::Floor.example()))
            }
            Some(keyword) => {
                let error =
                    lettered_bars(keyword, span, text).unwrap_or_else(|| strictly(Rule::lone_statement, span, text));
                if error.help.is_some() { error } else { error.help(format!("write it like `{}`", keyword.example())) }
            }
            None if text.starts_with('#') => hash_comment(span, text, 0),
            None if text.starts_with("/*") => {
                Diagnostic::error(Kind::Syntax, part(span, 0, 1), "this is not a statement")
                    .help("a comment starts with `//`")
            }
            None => {
                Diagnostic::error(Kind::Syntax, keyword_span, format!("expected a statement, found {}", quoted(first)))
                    .suggest(
                        first,
                        keywords(),
                        "a statement starts with a word such as `code`, `concrete`, `grid`, `beam`, `slab` or `load`",
                    )
            }
        };
        self.errors.push(error);
        let words = text
            .split(|c: char| !is_word_part(c))
            .filter(|word| !word.is_empty())
            .take(50)
            .map(str::to_owned)
            .collect();
        Statement {
            span,
            keyword: nearest(first, keywords()).and_then(Keyword::read),
            keyword_span,
            form: Form::Broken(words),
        }
    }

    /// Reports a property that could not be read, and stands in for it so that it is not also reported as missing.
    pub fn broken_property(&mut self, span: Span, text: &str) -> Option<Property> {
        let is_grade = Grammar::parse(Rule::grade, text).is_ok_and(|grade| grade.as_str() == text);
        let error = match is_grade {
            true => Diagnostic::error(Kind::Syntax, span, "a grade needs the name of its property")
                .help(format!("write `fy: {text}`"))
                .fix(span, format!("fy: {text}")),
            false => strictly(Rule::lone_property, span, text),
        };
        self.errors.push(if error.help.is_some() {
            error
        } else {
            error.help("write each property as `name: value`, with a comma or a new line between them")
        });
        let name = first_word(text);
        let value = Expr { span, kind: ExprKind::Error };
        name.starts_with(char::is_alphabetic)
            .then(|| Property { name: Word { text: name.to_owned(), span: part(span, 0, name.len()) }, value })
    }
}

pub(super) fn in_expression(span: Span, text: &str) -> Diagnostic {
    strictly(Rule::lone_expression, span, text)
}

/// Parses `text` as `rule` alone, and reports where that stops.
fn strictly(rule: Rule, span: Span, text: &str) -> Diagnostic {
    let Err(error) = Grammar::parse(rule, text) else {
        return Diagnostic::error(Kind::Syntax, span, "this could not be read");
    };
    let (InputLocation::Pos(at) | InputLocation::Span((at, _))) = error.location;
    let rules = match error.variant {
        ErrorVariant::ParsingError { positives, .. } => positives,
        ErrorVariant::CustomError { .. } => Vec::new(),
    };
    let at = text.len() - text[at..].trim_start_matches(is_blank).len();
    let found = first_word(&text[at..]);
    let place = if found.is_empty() { last_character(span, text) } else { part(span, at, found.len()) };
    if found.starts_with(['"', '“']) && rules.iter().any(|rule| matches!(rule, Rule::text | Rule::expression)) {
        return Diagnostic::error(Kind::Syntax, place, "this text has no closing quote")
            .help("end it with `\"` on the same line");
    }
    let before = trimmed(&text[..at]);
    if found == "#" && !text[at + 1..].trim_start().starts_with(|digit: char| digit.is_ascii_digit()) {
        return hash_comment(span, text, at);
    }
    if before.ends_with(|digit: char| digit.is_ascii_digit())
        && found.bytes().take_while(u8::is_ascii_digit).count() == 3
    {
        let gap = part(span, before.len(), at - before.len());
        return Diagnostic::error(Kind::Syntax, place, "a blank parts these digits from those before them")
            .help("write a number with no thousands marks; in a list, put a comma between values")
            .fix(gap, "");
    }
    let wanted = expected(&rules, rule);
    if wanted == UNKNOWN && before.ends_with(|digit: char| digit.is_ascii_digit()) {
        return Diagnostic::error(Kind::Syntax, last_character(span, before), "this number has no unit")
            .help("write feet and inches as `12 ft 6 in` or `12'-6\"`; in a list, put a comma between values");
    }
    let error = Diagnostic::error(Kind::Syntax, place, format!("expected {wanted}, found {}", quoted(found)));
    match found {
        "=" if rules.contains(&Rule::colon) => {
            error.help("write `:` here").fix(part(span, before.len(), at + 1 - before.len()), ":")
        }
        ":" if rules.contains(&Rule::equals) && !rules.contains(&Rule::field) => {
            error.help("write `=` here").fix(place, "=")
        }
        "=" if rules.contains(&Rule::equal) => error.help("write `==` to compare").fix(place, "=="),
        ";" => error.help("a statement ends at the end of its line, and commas separate properties"),
        _ if rules.contains(&Rule::point) => {
            error.help("write a point like `(3 m, 4 m)`, `B3` or `B3 + (2 ft, 0 ft)`, or name one with `let`")
        }
        _ if rules.contains(&Rule::onward_word) => error.help("write it like `from A1 to (3 m, 4 m)`"),
        _ => error,
    }
}

/// The error for a comment that starts with `#`, `at` bytes into the text.
fn hash_comment(span: Span, text: &str, at: usize) -> Diagnostic {
    let signs = part(span, at, text[at..].len() - text[at..].trim_start_matches('#').len());
    Diagnostic::error(Kind::Syntax, signs, "`#` does not start a comment")
        .help("a comment starts with `//`")
        .fix(signs, "//")
}

fn lettered_bars(keyword: Keyword, span: Span, text: &str) -> Option<Diagnostic> {
    let (_, bars) = text.rsplit_once(':').filter(|_| keyword == Keyword::Bars)?;
    let bars = bars.trim_start();
    habit::lettered_bars(part(span, text.len() - bars.len(), bars.len()), bars)
}

const UNKNOWN: &str = "something else";

/// What could have come next. Optional continuations are named only if nothing else could come.
fn expected(rules: &[Rule], parsed: Rule) -> String {
    let mut wanted: Vec<&str> = Vec::new();
    let may_end = rules.iter().any(|rule| matches!(rule, Rule::end | Rule::EOI));
    for rule in rules {
        let words = match rule {
            Rule::end | Rule::EOI if parsed == Rule::lone_property => "a comma before the next property",
            Rule::end | Rule::EOI => "the end of the line",
            Rule::colon => "`:`",
            Rule::equals => "`=`",
            Rule::at_sign if !rules.contains(&Rule::comma) => "`@` and the spacing",
            Rule::comma => "a comma",
            Rule::open | Rule::block => "`{`",
            Rule::close_round => "`)`",
            Rule::point => "a point such as `(3 m, 4 m)`",
            Rule::onward_word => "`to`",
            Rule::at_word if !may_end => "`at`",
            Rule::area if !may_end => "`from` or `corners`",
            Rule::on_word => "`on`",
            Rule::legs_word => "`legs`",
            Rule::whole if rules.len() == 1 => "a whole number",
            Rule::none_word => "`none`",
            Rule::within_word => "`within`",
            Rule::name => "a name",
            Rule::axis => "`x` or `y`",
            Rule::load_kind => "`dead`, `live`, `roof` or `snow`",
            Rule::finding => "the code of a finding",
            Rule::phrase => "its setting",
            Rule::unit if !rules.contains(&Rule::per_word) => "a unit",
            Rule::field_name => "the name of a result",
            Rule::selectors | Rule::selector | Rule::range | Rule::place => "a place such as `all`, `B2` or `A1:B2`",
            Rule::expression | Rule::bays | Rule::spaced | Rule::counted | Rule::reference | Rule::negate => "a value",
            Rule::text if !rules.contains(&Rule::negate) && !rules.contains(&Rule::expression) => "a text in quotes",
            Rule::property => "a property's name",
            _ => continue,
        };
        if !wanted.contains(&words) {
            wanted.push(words);
        }
    }
    for decisive in ["a value", "a place such as `all`, `B2` or `A1:B2`"] {
        if wanted.contains(&decisive) {
            return decisive.to_owned();
        }
    }
    if wanted.is_empty() { UNKNOWN.to_owned() } else { listed(wanted, "or") }
}

fn is_word_part(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// The word at the start of `text`, or else its first character.
fn first_word(text: &str) -> &str {
    let end = text.find(|c: char| !is_word_part(c)).unwrap_or(text.len());
    &text[..if end > 0 { end } else { text.chars().next().map_or(0, char::len_utf8) }]
}

fn quoted(found: &str) -> String {
    match found.chars().next() {
        None => "nothing more".to_owned(),
        Some(first) if !first.is_ascii_graphic() && !first.is_alphanumeric() => {
            format!("the character `{}` (U+{:04X})", first.escape_debug(), first as u32)
        }
        Some(_) => format!("`{}`", found.chars().take(40).collect::<String>()),
    }
}

fn part(span: Span, offset: usize, length: usize) -> Span {
    let start = span.start as usize + offset;
    Span::new(span.file, start..start + length)
}

fn last_character(span: Span, text: &str) -> Span {
    let length = text.chars().next_back().map_or(0, char::len_utf8);
    part(span, text.len() - length, length)
}
