//! A comparison for a terminal, and for a pull request.

use super::{Change, Comparison, Topic};
use crate::diagnostic::counted;
use crate::eval::Status;
use crate::output::style::{BAD, BOLD, FAINT, GOOD, paint, table, tame};

const UNCHANGED: &str = "No change in the design.\n";
/// The elements named in one row; the rest are counted.
const NAMED: usize = 4;
/// The rows of one Markdown table.
const ROWS: usize = 100;
/// Tables are left out once the Markdown has this many bytes, since GitHub takes a comment of at most 65,536.
const BYTES: usize = 45_000;

impl Comparison {
    fn verdict(&self) -> String {
        let word = |status| if status == Status::Passes { "passes" } else { "fails" };
        match self.status {
            [None, Some(new)] => format!("is new, and {}", word(new)),
            [_, None] => "is removed".to_owned(),
            [Some(old), Some(new)] if old == new => format!("still {}", word(new)),
            [Some(old), Some(new)] => {
                format!("{} before, and now {}", if old == Status::Passes { "passed" } else { "failed" }, word(new))
            }
        }
    }

    fn subject(&self) -> String {
        self.name.as_ref().map_or("The floor".to_owned(), |name| format!("Floor \"{name}\""))
    }

    fn remarks(&self) -> impl Iterator<Item = (&'static str, &String)> {
        let [old, new] = &self.remarks;
        new.iter().map(|remark| ("new", remark)).chain(old.iter().map(|remark| ("gone", remark)))
    }
}

impl Change {
    fn subjects(&self) -> String {
        match self.elements.split_at_checked(NAMED - 1).filter(|(_, rest)| rest.len() > 1) {
            Some((first, rest)) => format!("{} and {} more", first.join(", "), rest.len()),
            None => self.elements.join(", "),
        }
    }

    fn percent(&self) -> String {
        self.ratio.map(|ratio| format!("{:+.1}%", 100.0 * (ratio - 1.0))).unwrap_or_default()
    }
}

/// The floors that changed, each as `render` writes it, and a count of the others.
fn each(floors: &[Comparison], mut render: impl FnMut(&Comparison) -> String) -> String {
    let mut parts: Vec<String> = floors.iter().filter(|floor| !floor.is_unchanged()).map(&mut render).collect();
    match floors.len() - parts.len() {
        _ if parts.is_empty() => return UNCHANGED.to_owned(),
        0 => {}
        others => parts.push(format!("No change in {}.\n", counted(others, "other floor"))),
    }
    parts.join("\n")
}

pub fn text(floors: &[Comparison]) -> String {
    each(floors, |floor| {
        let color = if floor.status[1] > Some(Status::Passes) { BAD } else { GOOD };
        let mut text = format!("{} {}.\n", paint(BOLD, tame(&floor.subject())), paint(color, floor.verdict()));
        let remarks: Vec<_> =
            floor.remarks().map(|(word, remark)| vec![word.to_owned(), tame(remark).into_owned()]).collect();
        if !remarks.is_empty() {
            text += &format!("\n{}\n{}", paint(BOLD, "Findings"), table(&remarks, "  ", &[]));
        }
        for (topic, changes) in &floor.changes {
            let row = |change: &Change| {
                let subjects = if *topic == Topic::Totals { String::new() } else { change.subjects() };
                let (old, new) = (tame(&change.old).into_owned(), tame(&change.new).into_owned());
                vec![subjects, change.result.clone(), old, paint(FAINT, "→"), new, change.percent()]
            };
            let rows: Vec<_> = changes.iter().map(row).collect();
            text += &format!("\n{}\n{}", paint(BOLD, topic.title()), table(&rows, "  ", &[5]));
        }
        text
    })
}

pub fn markdown(floors: &[Comparison]) -> String {
    let mut written = 0;
    each(floors, |floor| {
        let mut text = format!("### {} {}\n", escape(&floor.subject()), floor.verdict());
        let remarks: String =
            floor.remarks().take(ROWS).map(|(word, remark)| format!("- **{word}** {}\n", escape(remark))).collect();
        if !remarks.is_empty() {
            text += &format!("\n{remarks}");
        }
        for (topic, changes) in &floor.changes {
            let heading = format!("{} ({})", topic.title(), counted(changes.len(), "change"));
            text += &match topic {
                _ if written + text.len() > BYTES => format!("\n{heading}: left out for length.\n"),
                Topic::Totals => format!("\n{}", markdown_table(changes)),
                _ => {
                    let open = if changes.len() <= 8 { " open" } else { "" };
                    format!(
                        "\n<details{open}><summary>{heading}</summary>\n\n{}\n</details>\n",
                        markdown_table(changes)
                    )
                }
            };
        }
        written += text.len();
        text
    })
}

fn markdown_table(changes: &[Change]) -> String {
    let has_percent = changes.iter().any(|change| change.ratio.is_some());
    let (last, rule) = if has_percent { (" Change |", "--:|") } else { ("", "") };
    let mut text = format!("| Of | Result | Before | After |{last}\n|---|---|---|---|{rule}\n");
    for change in changes.iter().take(ROWS) {
        let cells = [change.subjects(), change.result.clone(), change.old.clone(), change.new.clone()];
        let cells = cells.iter().map(|cell| escape(cell)).chain(has_percent.then(|| change.percent()));
        text += &format!("| {} |\n", cells.collect::<Vec<_>>().join(" | "));
    }
    if changes.len() > ROWS {
        text += &format!("\nAnd {}, which `slab diff` lists as text.\n", counted(changes.len() - ROWS, "more change"));
    }
    text
}

/// Text that stays text. A word joiner keeps the bar `#4` from linking to an issue, and `@name` from calling someone.
fn escape(text: &str) -> String {
    let mut escaped = String::new();
    let text = tame(text).replace("://", ":\u{2060}//").replace("www.", "www\u{2060}.");
    for (at, character) in text.char_indices() {
        match character {
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '&' => escaped.push_str("&amp;"),
            '\\' | '`' | '*' | '_' | '[' | ']' | '|' | '~' | '$' => escaped.extend(['\\', character]),
            '#' | '@' if text[at + 1..].starts_with(char::is_alphanumeric) => escaped.extend([character, '\u{2060}']),
            _ => escaped.push(character),
        }
    }
    escaped
}
