//! Colors, and the care that users' text needs on a terminal. The stream drops the colors where it is no terminal.

use std::borrow::Cow;

use anstyle::{AnsiColor, Style};

use crate::diagnostic::Severity;

pub const BOLD: Style = Style::new().bold();
pub const FAINT: Style = Style::new().dimmed();
pub const GOOD: Style = AnsiColor::Green.on_default().bold();
pub const BAD: Style = AnsiColor::Red.on_default().bold();
pub const DOUBTFUL: Style = AnsiColor::Yellow.on_default().bold();
pub const ACCENT: Style = AnsiColor::Cyan.on_default();

pub fn of_severity(severity: Severity) -> Style {
    match severity {
        Severity::Error => BAD,
        Severity::Warning => DOUBTFUL,
        Severity::Note => ACCENT.bold(),
    }
}

pub fn paint(style: Style, text: impl std::fmt::Display) -> String {
    format!("{style}{text}{style:#}")
}

/// Text with the characters that could steer a terminal, or that XML cannot hold, made harmless.
pub fn tame(text: &str) -> Cow<'_, str> {
    let is_barred = |letter: char| letter.is_control() || matches!(letter, '\u{fffe}' | '\u{ffff}');
    if text.contains(is_barred) { text.replace(is_barred, "\u{fffd}").into() } else { text.into() }
}

/// The columns that painted text takes on a terminal.
pub fn width(text: &str) -> usize {
    anstream::adapter::strip_str(text).map(unicode_width::UnicodeWidthStr::width).sum()
}

/// Rows of cells in aligned columns, each line after `indent`. The columns in `right` are set flush right.
pub fn table(rows: &[Vec<String>], indent: &str, right: &[usize]) -> String {
    let columns = rows.iter().map(Vec::len).max().unwrap_or(0);
    let widest =
        |column: usize| rows.iter().filter_map(|row| row.get(column)).map(|cell| width(cell)).max().unwrap_or(0);
    let widths: Vec<usize> = (0..columns).map(widest).collect();
    let mut text = String::new();
    for row in rows {
        let mut line = indent.to_owned();
        for (column, cell) in row.iter().enumerate().filter(|(column, _)| widths[*column] > 0) {
            let padding = " ".repeat(widths[column] - width(cell));
            line.extend(if right.contains(&column) {
                [&padding, cell.as_str(), "  "]
            } else {
                [cell.as_str(), &padding, "  "]
            });
        }
        text.extend([line.trim_end(), "\n"]);
    }
    text
}

/// Joins items into lines of at most `columns`, the first after `first` and the others after as many spaces.
pub fn wrap<T: AsRef<str>>(first: &str, items: impl IntoIterator<Item = T>, separator: &str, columns: usize) -> String {
    let (mut text, indent) = (first.to_owned(), width(first));
    let mut used = indent;
    for item in items {
        let length = width(item.as_ref());
        if used > indent && used + separator.len() + length > columns {
            text.extend([separator.trim_end(), "\n", &" ".repeat(indent)]);
            used = indent;
        } else if used > indent {
            text.push_str(separator);
            used += separator.len();
        }
        text.push_str(item.as_ref());
        used += length;
    }
    text + "\n"
}
