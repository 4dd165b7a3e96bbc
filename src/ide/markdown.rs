//! The little Markdown that hovers need.

/// Users' text, made safe from being read as Markdown, HTML or a link.
pub fn plain(text: &str) -> String {
    let escape = |character: char| match character {
        '\\' | '`' | '*' | '_' | '[' | ']' | '<' | '>' | '&' | '#' | '|' | '~' | '!' | '$' => format!("\\{character}"),
        _ if character.is_control() => " ".to_owned(),
        _ => character.to_string(),
    };
    text.chars().map(escape).collect()
}

/// Text in a fixed-width block, whose fence is longer than any inside it. No text makes no block.
pub fn fixed(language: &str, text: &str) -> String {
    if text.trim().is_empty() {
        return String::new();
    }
    let longest = text.split(|character| character != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest.max(2) + 1);
    format!("{fence}{language}\n{}\n{fence}", text.trim_end())
}

/// Those of the parts that are not empty, as paragraphs.
pub fn paragraphs(parts: impl IntoIterator<Item = String>) -> String {
    parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join("\n\n")
}

/// The Markdown that these functions make, as plain text.
pub fn without_markup(markdown: &str) -> String {
    let mut lines = Vec::new();
    let mut fence: Option<&str> = None;
    for line in markdown.lines() {
        match fence {
            Some(open) if line == open => fence = None,
            Some(_) => lines.push(line.to_owned()),
            None if line.starts_with("```") => fence = Some(line.trim_end_matches(|character| character != '`')),
            None => lines.push(without_emphasis(line.trim_start_matches("#### ").trim_end())),
        }
    }
    lines.join("\n")
}

fn without_emphasis(line: &str) -> String {
    let mut text = String::new();
    let mut is_code = false;
    let mut characters = line.chars();
    while let Some(character) = characters.next() {
        match character {
            '`' => is_code = !is_code,
            '\\' if !is_code => text.extend(characters.next()),
            '*' if !is_code => {}
            _ => text.push(character),
        }
    }
    text
}
