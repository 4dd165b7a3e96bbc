//! What a release has made public keeps working: taking away or renaming any of it fails here, and adding passes.
//!
//! Before a release, `UPDATE_PROMISES=1 cargo test --test main language::promised` adds what is new to `promised.txt`.

use std::collections::BTreeSet;
use std::error::Error;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::path::PathBuf;

use serde_json::Value;

use crate::support::program::*;

const LIST: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/language/promised.txt");
const SAMPLES: &str = include_str!("promised.slab");

/// Each item with its subject, such as `--floor` of `flags of design`.
type Surface = BTreeSet<(String, String)>;

pub fn promised() -> Surface {
    let text = std::fs::read_to_string(LIST).unwrap();
    let lines = text.lines().map(|line| line.split_once(": ").unwrap());
    lines.flat_map(|(subject, items)| under(subject, items.split(", "))).collect()
}

fn under<T: ToString>(subject: &str, items: impl IntoIterator<Item = T>) -> Surface {
    items.into_iter().map(|item| (subject.to_owned(), item.to_string())).collect()
}

/// The first word of each line that starts in this column.
fn first_words(text: &str, column: usize) -> impl Iterator<Item = &str> {
    text.lines()
        .filter(move |line| line.find(|c| c != ' ') == Some(column))
        .filter_map(|line| line.split_whitespace().next())
}

fn commands() -> Surface {
    let help = slab(&["-h"], "").out;
    let names: Vec<&str> = first_words(&help, 2).filter(|name| !name.starts_with('-') && *name != "help").collect();
    let mut surface = under("commands", &names);
    surface.extend(under("flags", ["--help", "--version", "-V", "-h"].into_iter().filter(|flag| help.contains(flag))));
    for name in names {
        let help = slab(&[name, "-h"], "").out;
        let heads = help.lines().map(str::trim).filter(|line| line.starts_with('-'));
        let flags = heads.flat_map(|line| {
            line.split([' ', ',']).filter(|word| !word.is_empty()).take_while(|word| word.starts_with('-'))
        });
        surface.extend(under(&format!("flags of {name}"), flags));
        let help = help.split_whitespace().collect::<Vec<_>>().join(" ");
        let lists = help.split("[possible values: ").skip(1).map(|rest| rest.split(']').next().unwrap());
        surface.extend(under(&format!("choices of {name}"), lists.flat_map(|list| list.split(", "))));
    }
    let repl = slab(&["repl"], ":help").out;
    surface.extend(under("commands of the REPL", first_words(&repl, 2).filter(|word| word.starts_with(':'))));
    surface.extend(under("diagnostic codes", first_words(&slab(&["explain"], "").out, 0)));
    surface
}

/// The editor's grammar and the page of properties are held to the program's own tables by other tests.
fn language() -> Surface {
    let grammar: Value =
        serde_json::from_str(include_str!("../../editors/vscode/syntaxes/slab.tmLanguage.json")).unwrap();
    let keywords = grammar["repository"]["statement"]["match"].as_str().unwrap().split(['(', '|', ')']);
    let mut surface =
        under("statements", keywords.filter(|word| word.len() > 1 && word.chars().all(char::is_alphabetic)));
    for section in include_str!("../../docs/properties.md").split("\n## `").skip(1) {
        let keyword = section.split('`').next().unwrap();
        for row in section.lines().filter_map(|line| line.strip_prefix("| `")) {
            let (name, takes) = (row.split('`').next().unwrap(), row.split('|').nth(1).unwrap());
            let words = takes.split('`').skip(1).step_by(2).filter(|word| !word.contains(' '));
            surface.extend(under(&format!("properties of {keyword}"), [name]));
            surface.extend(under(&format!("choices of {keyword}.{name}"), words));
        }
    }
    surface
}

/// Each field with its type or unit, under its path. Names that the file chose stand as `*`.
fn fields(path: &str, value: &Value, surface: &mut Surface) {
    let families = [".panels", ".beams", ".walls", ".spans", ".columns", ".lets", ".results"];
    let is_family = families.iter().any(|family| path.ends_with(family));
    for (name, value) in value.as_object().into_iter().flatten() {
        let name = if is_family { "*" } else { name };
        for value in value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice) {
            let kind = match value {
                Value::Null => continue,
                Value::Bool(_) => "boolean",
                Value::Number(_) => "number",
                Value::String(_) => "text",
                _ if value["value"].is_number() => value["unit"].as_str().unwrap(),
                _ => "object",
            };
            surface.insert((path.to_owned(), format!("{name} ({kind})")));
            if kind == "object" {
                fields(&format!("{path}.{name}"), value, surface);
            }
        }
    }
}

const CALLS: [&[&str]; 6] = [
    &["design", "-"],
    &["check", "-"],
    &["compare", "-", "--floor", "beams"],
    &["sweep", "-", "--floor", "beams", "--vary", "bay = 6 m, 20 m"],
    &[
        "optimize",
        "-",
        "--floor",
        "beams",
        "--vary",
        "bay = 6 m",
        "--thickness",
        "60 mm, 200 mm",
        "--beam-depth",
        "800 mm",
    ],
    &["optimize", "-", "--floor", "beams", "--thickness", "60 mm"],
];

fn outputs() -> Surface {
    let mut surface = Surface::new();
    for call in CALLS {
        // `check` has no results to print, so the first floor is enough for it.
        let text = if call[0] == "check" { SAMPLES.split_inclusive("\n}").next().unwrap() } else { SAMPLES };
        let document = slab(&[call, &["--format", "json"]].concat(), text).json();
        assert_eq!(document["format"], 1);
        fields(&format!("JSON of {}", call[0]), &document, &mut surface);
    }
    for call in [&["design", "-", "--floor", "beams"], CALLS[2], CALLS[3]] {
        let table = slab(&[call, &["--format", "csv"]].concat(), SAMPLES);
        surface.extend(under(&format!("CSV of {}", call[0]), table.lines()[0].split(',')));
    }
    let schedule = slab(&["schedule", "-", "--floor", "beams"], SAMPLES);
    surface.extend(under("CSV of schedule", schedule.lines()[0].split(',')));
    let point = slab(&["eval", "-", "--floor", "plate", "plate(3 m, 3 m)"], SAMPLES).out;
    surface.extend(under("results of plate", point.split(' ').filter_map(|word| word.strip_suffix(':'))));
    surface
}

/// A default is a part of the meaning of every file that is silent on it.
fn defaults() -> Surface {
    let mut surface = Surface::new();
    for units in ["si", "us"] {
        let text = format!(
            "{}units {units}\ncolumn all {{ size: 400 x 400 mm }}\nbeam all {{ size: 300 x 750 mm }}",
            GRID.replace(", weight: 24 kN/m3", "")
        );
        for used in results(&text)["defaults"].as_array().unwrap() {
            let [statement, property, value] = ["statement", "property", "value"].map(|key| used[key].as_str());
            let item = format!("{} = {}", property.or(statement).unwrap(), value.unwrap().replace(", ", " "));
            surface.insert((format!("defaults of {} in {units}", statement.unwrap()), item));
        }
    }
    surface
}

#[test]
fn nothing_promised_has_gone() {
    let (promised, present) =
        (promised(), [commands(), language(), outputs(), defaults()].into_iter().flatten().collect());
    let gone: Vec<_> = promised.difference(&present).collect();
    assert!(gone.is_empty(), "a release promised these: {gone:#?}");
    if std::env::var_os("UPDATE_PROMISES").is_some() {
        let line = |items: &[(String, String)]| {
            format!("{}: {}\n", items[0].0, items.iter().map(|item| item.1.as_str()).collect::<Vec<_>>().join(", "))
        };
        let lines: String = Vec::from_iter(present).chunk_by(|one, next| one.0 == next.0).map(line).collect();
        std::fs::write(LIST, lines).unwrap();
    }
}

#[test]
fn the_exit_status_tells_passing_from_failing_from_wrong() {
    let texts = ["", "assert false", "assert"].map(|more| floor(&format!("let a = 1\n{more}")));
    for (call, statuses) in [
        (&["check", "-"][..], [0, 1, 2]),
        (&["design", "-"], [0, 1, 2]),
        (&["report", "-", "-o", "-"], [0, 1, 2]),
        (&["draw", "-", "-o", "-"], [0, 1, 2]),
        (&["schedule", "-"], [0, 1, 2]),
        (&["eval", "-", "1"], [0, 0, 2]),
        (&["sweep", "-", "--vary", "a = 2"], [0, 0, 2]),
    ] {
        assert_eq!(texts.each_ref().map(|text| slab(call, text).status), statuses, "{call:?}");
    }
}

/// Compiling is most of the test.
#[test]
fn the_rust_api_keeps_its_items_and_their_types() {
    use slab_lang::{Design, Diagnostic, Floor, Program, Severity, Value, load, load_text};
    fn is_shared<T: Send + Sync + Unpin + Debug + 'static>() {}
    fn is_shown<T: Clone + Display>() {}
    fn is_error<T: Error + Eq>() {}
    fn is_key<T: Copy + Ord + Hash>() {}
    is_shared::<(Program, Design, Floor, Value, Diagnostic, Severity)>();
    let _ =
        [is_shown::<Value>, is_shown::<Diagnostic>, is_shown::<Severity>, is_error::<Diagnostic>, is_key::<Severity>];

    let _: [Program; 2] = [load(PathBuf::new()), load_text(PathBuf::new(), String::new())];
    let _: fn(&Program) -> Design = Program::design;
    let _: fn(&Design) -> bool = Design::passes;
    let _: fn(&Design) -> &[Diagnostic] = Design::diagnostics;
    let _: fn(&Design) -> &[Floor] = Design::floors;
    let _: fn(&Floor) -> Option<&str> = Floor::name;
    let _: fn(&Floor, &str) -> Result<Value, Diagnostic> = Floor::query;
    let _: fn(&Value) -> Option<f64> = Value::number;
    let _: fn(&Value) -> Option<String> = Value::unit;
    let _: fn(&Value) -> Option<bool> = Value::as_bool;

    let Diagnostic { code, severity, message, help, file, line, column, .. } =
        load("-").design().diagnostics()[0].clone();
    let _: (String, Option<String>) = (message, help);
    assert_eq!((code, severity, file, line, column), ("file", Severity::Error, PathBuf::from("-"), 1_usize, 1_usize));
    let severities = [Severity::Error, Severity::Warning, Severity::Note];
    assert!(severities.is_sorted() && severities.map(|severity| severity.to_string()) == ["error", "warning", "note"]);
}
