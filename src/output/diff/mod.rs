//! What a change to a file did to its design.

mod render;

use std::collections::{BTreeMap, HashMap};

pub use render::{markdown, text};

use super::{leaves, wording};
use crate::diagnostic::{Diagnostic, Severity};
use crate::eval::{self, Outcome, Status};
use crate::model::Element;
use crate::results::Value;
use crate::units::System;

/// What stands where one side has no such result.
const NONE: &str = "none";

/// The parts of a floor's comparison, in the order in which they are shown.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
enum Topic {
    Totals,
    Layout,
    Analysis,
    Sizes,
    Bars,
    Loads,
    Utilization,
}

impl Topic {
    fn title(self) -> &'static str {
        ["Totals", "Layout", "Analysis", "Sizes", "Bars", "Loads", "Utilization"][self as usize]
    }

    /// Where a result belongs, if it is one that a reviewer wants to hear of.
    fn of(element: Element, path: &str) -> Option<Self> {
        Some(match (element, path) {
            (Element::Floor, "thickness" | "area" | "concrete" | "steel" | "formwork" | "cost" | "currency") => {
                Self::Totals
            }
            (Element::Floor, "utilization" | "governs") => Self::Totals,
            (Element::Floor, _) => return None,
            (_, "kind" | "method" | "case") => Self::Analysis,
            (_, "thickness" | "size") | (Element::Panel(_), "x.span" | "y.span") => Self::Sizes,
            (Element::Panel(_), "dead" | "live") | (_, "load") => Self::Loads,
            (_, "utilization" | "punching.utilization") => Self::Utilization,
            _ if path.ends_with(".continuous") => Self::Analysis,
            _ if path.ends_with("bars") => Self::Bars,
            _ => return None,
        })
    }
}

/// One result that changed alike on some elements.
struct Change {
    elements: Vec<String>,
    result: String,
    old: String,
    new: String,
    /// The new number over the old.
    ratio: Option<f64>,
}

/// What became of one floor.
pub struct Comparison {
    name: Option<String>,
    /// None on the side that lacks the floor.
    status: [Option<Status>; 2],
    changes: BTreeMap<Topic, Vec<Change>>,
    /// The findings and allows that only the old floor has, and those that only the new one has.
    remarks: [Vec<String>; 2],
}

impl Comparison {
    fn is_unchanged(&self) -> bool {
        self.status[0] == self.status[1] && self.changes.is_empty() && self.remarks.iter().all(Vec::is_empty)
    }
}

/// Compares floors of the same name. Where each file has only one, their names do not matter.
pub fn compare(old: &[Outcome], new: &[Outcome]) -> Vec<Comparison> {
    if let ([old], [new]) = (old, new) {
        return vec![floors(Some(old), Some(new))];
    }
    let mut unmatched: HashMap<_, _> = old.iter().map(|floor| (floor.name(), floor)).collect();
    let mut all: Vec<_> = new.iter().map(|floor| floors(unmatched.remove(&floor.name()), Some(floor))).collect();
    all.extend(old.iter().filter(|floor| unmatched.contains_key(&floor.name())).map(|floor| floors(Some(floor), None)));
    all
}

fn floors(old: Option<&Outcome>, new: Option<&Outcome>) -> Comparison {
    let either = new.or(old);
    let (units, mut changes) = (either.map_or(System::Si, |floor| floor.input.units), Changes::default());
    let has_both = [old, new].iter().all(|floor| floor.is_some_and(|floor| floor.designed().is_some()));
    let [before, after] = [old, new].map(|floor| floor.map_or_else(Vec::new, |floor| facts(floor, units, has_both)));
    let mut known: HashMap<&str, &[Fact]> = before.iter().map(|(name, facts)| (name.as_str(), &facts[..])).collect();
    for (name, facts) in &after {
        changes.element(name, known.remove(name.as_str()), Some(facts));
    }
    for (name, facts) in before.iter().filter(|(name, _)| known.contains_key(name.as_str())) {
        changes.element(name, Some(facts), None);
    }
    let [old_remarks, new_remarks] = [old, new].map(|floor| floor.map(remarks).unwrap_or_default());
    let only =
        |these: &[String], others: &[String]| these.iter().filter(|one| !others.contains(one)).cloned().collect();
    Comparison {
        name: either.and_then(|floor| floor.input.name.clone()),
        status: [old, new].map(|floor| floor.map(Outcome::status)),
        changes: changes.topics,
        remarks: [only(&old_remarks, &new_remarks), only(&new_remarks, &old_remarks)],
    }
}

/// One result as it is shown. Two that look the same count as the same.
struct Fact {
    topic: Topic,
    result: String,
    shown: String,
    number: Option<f64>,
}

/// The facts of each element by its name, or those of the floor alone.
fn facts(outcome: &Outcome, units: System, of_all: bool) -> Vec<(String, Vec<Fact>)> {
    let Some((floor, design)) = outcome.designed() else { return Vec::new() };
    let of_element = |element: Element| {
        let mut facts = Vec::new();
        if element == Element::Floor {
            let basis = if floor.code.is_working_stress() { ", working stress" } else { "" };
            let shown = format!("{}{basis}", floor.code.edition.name());
            facts.push(Fact { topic: Topic::Totals, result: "code".to_owned(), shown, number: None });
        }
        leaves(&design.results(floor, element).ok()?, &mut |path, value| {
            let Some(topic) = Topic::of(element, path) else { return };
            let number = if let Value::Quantity { value, .. } = value { Some(*value) } else { None };
            let shown = match number.filter(|_| path.ends_with("utilization")) {
                Some(utilization) => wording::utilization(utilization),
                None => eval::Value::of_result(path, value).map(|value| value.show(units, 4)).unwrap_or_default(),
            };
            facts.push(Fact { topic, result: path.trim_end_matches(".bars").to_owned(), shown, number });
        });
        Some((floor.name(element), facts))
    };
    let elements = if of_all { design.elements(floor) } else { vec![Element::Floor] };
    elements.into_iter().filter_map(of_element).collect()
}

/// A floor's errors and warnings, and its allows, since a new one can hide an error.
fn remarks(floor: &Outcome) -> Vec<String> {
    let finding = |found: &Diagnostic| format!("{}[{}]: {}", found.severity.name(), found.kind.code(), found.message);
    let allows = floor.input.allows.iter().zip(&floor.accepted).map(|(allow, accepted)| {
        format!(
            "allow {} \"{}\", which accepts {}",
            allow.kind.code(),
            allow.reason,
            crate::diagnostic::counted(*accepted, "finding")
        )
    });
    floor.diagnostics.iter().filter(|found| found.severity != Severity::Note).map(finding).chain(allows).collect()
}

/// Gathers changes, those that are alike as one.
#[derive(Default)]
struct Changes {
    topics: BTreeMap<Topic, Vec<Change>>,
    places: HashMap<(Topic, [String; 3]), usize>,
}

impl Changes {
    fn element(&mut self, name: &str, old: Option<&[Fact]>, new: Option<&[Fact]>) {
        if name != "floor" && old.is_some() != new.is_some() {
            let [old, new] = [old, new].map(|side| if side.is_some() { "present" } else { NONE });
            return self.add(Topic::Layout, name, ["", old, new], None);
        }
        let sides = [old, new].map(Option::unwrap_or_default);
        let find = |side: usize, fact: &Fact| sides[side].iter().find(|other| other.result == fact.result);
        for fact in sides[1].iter().chain(sides[0].iter().filter(|fact| find(1, fact).is_none())) {
            let pair = [0, 1].map(|side| find(side, fact));
            let [old, new] = pair.map(|fact| fact.map_or(NONE, |fact| &fact.shown));
            let is_amount = matches!(fact.topic, Topic::Totals | Topic::Loads) && fact.result != "utilization";
            let numbers = pair[0].and_then(|fact| fact.number).zip(pair[1].and_then(|fact| fact.number));
            let ratio = numbers.map(|(old, new)| new / old).filter(|ratio| is_amount && ratio.is_finite());
            if old != new {
                self.add(fact.topic, name, [&fact.result, old, new], ratio);
            }
        }
    }

    fn add(&mut self, topic: Topic, element: &str, words: [&str; 3], ratio: Option<f64>) {
        let (changes, words) = (self.topics.entry(topic).or_default(), words.map(str::to_owned));
        let place = *self.places.entry((topic, words.clone())).or_insert(changes.len());
        if place == changes.len() {
            let [result, old, new] = words;
            changes.push(Change { elements: Vec::new(), result, old, new, ratio });
        }
        changes[place].elements.push(element.to_owned());
    }
}
