//! The figures shown within the text: what `auto` became, each assert's value, and each load's share of `wu`.

use std::collections::{BTreeMap, HashMap};

use super::card::Cards;
use super::view::{EARLIER, Level, PARTIAL, SameLines};
use super::{Snapshot, View, distinct};
use crate::codes::{Combination, LoadKind, Loads};
use crate::diagnostic::Span;
use crate::model::{Element, PanelId};
use crate::output::wording::figure;
use crate::units::Measure;

/// A figure that takes each panel's results is left out on a floor with more panels than this.
pub(super) const PANELS: usize = crate::limits::PANELS_WITH_WORKING;
/// A hint that differs between floors shows this many of its values; its tooltip has more.
const VALUES: usize = 3;

#[derive(Clone)]
pub struct Hint {
    pub offset: usize,
    pub label: String,
    /// Plain text.
    pub tooltip: String,
}

/// What one floor has to say after a span.
struct Remark {
    span: Span,
    /// Written once, before the values of all floors.
    sign: &'static str,
    value: String,
    meaning: String,
}

impl Snapshot<'_> {
    pub fn hints(&self) -> Vec<Hint> {
        let Some(earlier) = self.stand_in() else {
            return self.current.map(|view| view.hints().to_vec()).unwrap_or_default();
        };
        let lines = SameLines::new(earlier.text(), self.text);
        let moved = |hint: &Hint| {
            let tooltip = format!("{EARLIER}\n{}", hint.tooltip);
            Some(Hint { offset: lines.find(hint.offset)?, label: format!("{} (earlier)", hint.label), tooltip })
        };
        earlier.hints().iter().filter_map(moved).collect()
    }
}

impl View {
    fn hints(&self) -> &[Hint] {
        self.hints.get_or_init(|| {
            let mut places: BTreeMap<u32, Vec<(Level, Remark)>> = BTreeMap::new();
            for level in self.levels() {
                for remark in remarks(level).into_iter().filter(|remark| remark.span.file == level.file) {
                    places.entry(remark.span.end).or_default().push((level, remark));
                }
            }
            places.into_iter().map(|(offset, remarks)| merged(offset as usize, remarks)).collect()
        })
    }
}

/// A failure on any floor comes first, so that it is never the value left out.
fn merged(offset: usize, mut remarks: Vec<(Level, Remark)>) -> Hint {
    remarks.sort_by_key(|(_, remark)| !remark.value.starts_with('✗'));
    let mut values = distinct(remarks.iter().map(|(_, remark)| remark.value.as_str()));
    if values.len() > VALUES {
        values.splice(VALUES.., ["…"]);
    }
    let lines = remarks.iter().take(20).map(|(level, remark)| match level.title() {
        Some(title) => format!("{title}: {}. {}", remark.value, remark.meaning),
        None => remark.meaning.clone(),
    });
    let is_partial = remarks.iter().any(|(level, _)| !level.outcome.input.is_sound);
    let (mark, caveat) = if is_partial { (" (partial)", Some(PARTIAL.to_owned())) } else { ("", None) };
    let tooltip = caveat.into_iter().chain(lines).collect::<Vec<_>>().join("\n");
    Hint { offset, label: format!("{}{}{mark}", remarks[0].1.sign, values.join(", ")), tooltip }
}

fn remarks(level: Level) -> Vec<Remark> {
    let outcome = level.outcome;
    let asserts = outcome.assertions.iter().filter_map(|assertion| {
        let (mark, meaning) = match assertion.holds {
            Some(true) => ("✓ ", "The assert holds."),
            Some(false) => ("✗ ", "The assert fails."),
            None if assertion.actual.is_empty() => return None,
            None => ("", "The assert is not judged."),
        };
        let value = format!("{mark}{}", assertion.actual).trim_end().to_owned();
        Some(Remark { span: assertion.span, sign: "", value, meaning: meaning.to_owned() })
    });
    let mut remarks: Vec<Remark> = asserts.collect();
    let Some(cards) = Cards::of(outcome) else { return remarks };
    for (span, property, panels) in &outcome.index.autos {
        let meaning = format!("The {property} that `auto` chose.");
        remarks.extend(chosen(cards, property, panels).into_iter().map(|value| Remark {
            span: *span,
            sign: "= ",
            value,
            meaning: meaning.clone(),
        }));
    }
    let mut factored = HashMap::new();
    for load in outcome.index.loads.iter().filter(|load| load.value.dimension == Measure::AreaLoad.dimension()) {
        let panels = load.elements.iter().filter(|_| cards.floor.layout.panels.len() <= PANELS);
        let governing = panels.filter_map(|element| match *element {
            Element::Panel(panel) => *factored.entry(panel).or_insert_with(|| governing(cards, panel)),
            _ => None,
        });
        remarks.extend(share(load.statement, load.kind, load.value.value, &governing.collect::<Vec<_>>()));
    }
    remarks
}

/// The values that a property has on some panels, each once. Of the panels that share a slab, one speaks for their thickness.
pub(super) fn chosen(cards: Cards, property: &str, panels: &[Element]) -> Vec<String> {
    let mut slabs = std::collections::HashSet::new();
    let speaks = |element: &&Element| match element {
        Element::Panel(panel) if property == "thickness" && !cards.floor.layout[*panel].is_cantilever() => {
            slabs.insert(std::sync::Arc::as_ptr(&cards.floor.slabs[*panel]))
        }
        _ => panels.len() <= PANELS,
    };
    distinct(panels.iter().filter(speaks).filter_map(|panel| cards.at(&cards.results(*panel)?, property)))
}

/// A panel's `wu`, and the combination that gives it.
fn governing(cards: Cards, panel: PanelId) -> Option<(f64, Combination)> {
    let results = cards.results(Element::Panel(panel))?;
    let (dead, wu) = (figure(&results, "dead")?, figure(&results, "wu")?);
    let mut loads = Loads::<f64>::default();
    cards.floor.area_loads[panel].iter().for_each(|load| loads[load.kind] += load.value.get());
    loads[LoadKind::Dead] = dead;
    let combinations = cards.floor.code.combinations(loads.map(|load| load != 0.0));
    let gives_wu = |combination: &Combination| (combination.apply(&loads).total() / wu - 1.0).abs() < 1e-6;
    Some((wu, combinations.into_iter().find(gives_wu)?))
}

fn share(span: Span, kind: LoadKind, load: f64, panels: &[(f64, Combination)]) -> Option<Remark> {
    let shares = || panels.iter().map(|(wu, combination)| (100.0 * combination.0[kind] * load / wu).round());
    let (least, greatest) = (shares().reduce(f64::min)?, shares().reduce(f64::max)?);
    let value = if least == greatest { format!("{least}% of wu") } else { format!("{least}–{greatest}% of wu") };
    let combinations = distinct(panels.iter().map(|(_, combination)| combination.name())).join(" or ");
    Some(Remark { span, sign: "", value, meaning: format!("This load, factored, as a share of {combinations}.") })
}
