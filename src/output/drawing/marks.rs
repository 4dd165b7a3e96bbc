//! The words that stand beside a set of bars, on a plan, in a section or in a table.

use std::collections::BTreeMap;

use super::bars::MARKS;
use super::structure::setting_out_lines;
use super::{Layer, Rect, dimension_words};
use crate::detail::{BarSet, Role};
use crate::diagnostic::listed;
use crate::model::{Element, Floor, Ribs};
use crate::output::schedule::spacing;
use crate::units::{Length, System};

/// `14 Ø12 @ 250 [7]`, with `!` if the engineer must decide on it.
pub(super) fn label(set: &BarSet, units: System) -> String {
    format!("{} {}{} {}", set.count, set.shape.bar, apart(set, units), mark(set))
}

/// ` @ 250`, or nothing for bars that are only counted.
pub(super) fn apart(set: &BarSet, units: System) -> String {
    set.spacing.map(|apart| format!(" @ {}", dimension_size(spacing(apart, units).get(), units))).unwrap_or_default()
}

/// A label, and where the bars start if neither the concrete nor symmetry says so: `from B−1850`.
pub(super) fn plan_label(floor: &Floor, set: &BarSet) -> String {
    let [from, to] = set.run.map(|at| at.get());
    let words = label(set, floor.units);
    let words = match ribs_of(floor, set) {
        Some((_, count)) => {
            format!("{} {} in {count} rib{} {}", set.count, set.shape.bar, if count == 1 { "" } else { "s" }, mark(set))
        }
        None => words,
    };
    let (lines, labels): (Vec<f64>, Vec<Option<&str>>) = setting_out_lines(floor, set.along).into_iter().unzip();
    let mut centers = lines.iter().copied().chain(lines.windows(2).map(|pair| pair[0].midpoint(pair[1])));
    if set.is_placed
        || set.role == Role::Distribution
        || centers.any(|center| (center - from.midpoint(to)).abs() < 0.01)
    {
        return words;
    }
    let away = |line: &usize| (lines[*line] - from).abs();
    let line = (0..lines.len()).min_by(|first, second| away(first).total_cmp(&away(second))).unwrap_or(0);
    let step = floor.units.length(10.0, 0.5).get();
    let Some(label) = labels[line] else {
        let sign = if from < 0.0 { "−" } else { "" };
        return format!(
            "{words} from {} = {sign}{}",
            set.along.name(),
            dimension_words((from.abs() / step).round() * step, floor.units)
        );
    };
    let (sign, distance) = (if from < lines[line] { '−' } else { '+' }, (away(&line) / step).round() * step);
    format!("{words} from {label}{sign}{}", dimension_words(distance, floor.units))
}

/// The ribs that a set lies in, and how many of them there are.
pub(super) fn ribs_of(floor: &Floor, set: &BarSet) -> Option<(Ribs, u32)> {
    let at = Rect::oriented(set.along, set.run.map(Length::get), set.band.map(Length::get)).center();
    let panel = match set.element {
        _ if set.role != Role::Rib => return None,
        Element::Panel(panel) => panel,
        Element::Span(_) => floor.layout.panel_under(at)?,
        _ => return None,
    };
    let ribs = floor.slabs[panel].ribs?;
    Some((ribs, (((set.band[1] - set.band[0]) / ribs.spacing).get() - 1e-6).ceil().max(1.0) as u32))
}

pub(super) fn mark(set: &BarSet) -> String {
    format!("[{}]{}", set.mark, if set.is_unresolved() { " !" } else { "" })
}

/// Millimetres, or inches without feet.
pub(super) fn dimension_size(length: f64, units: System) -> String {
    match units {
        System::Si => dimension_words(length, units),
        System::Us => format!("{}\"", crate::units::Measure::Size.number(length, units)),
    }
}

pub(super) fn ink(set: &BarSet) -> Layer {
    if set.is_unresolved() { Layer::FAILURES } else { MARKS }
}

/// One sentence for each remark, with the marks and places that it is about.
pub(super) fn remarks<'a>(floor: &Floor, sets: impl IntoIterator<Item = &'a BarSet>) -> Vec<String> {
    let mut found: BTreeMap<String, (Vec<usize>, Vec<Element>)> = BTreeMap::new();
    for (set, remark) in sets.into_iter().filter_map(|set| Some((set, set.remark?))) {
        let (marks, places) = found.entry(remark.text(floor.code, floor.units)).or_default();
        marks.push(set.mark);
        places.push(set.element);
    }
    let sentence = |(remark, (mut marks, mut places)): (String, (Vec<usize>, Vec<Element>))| {
        marks.sort_unstable();
        marks.dedup();
        places.dedup();
        let more = (places.len() > 6).then(|| format!("{} more places", places.len() - 5));
        let names = places.iter().take(6 - more.iter().count()).map(|place| crate::output::label(floor, *place));
        let marks = marks.iter().map(|mark| format!("[{mark}]"));
        format!("{} at {}: {remark}.", listed(marks, "and"), listed(names.chain(more), "and"))
    };
    found.into_iter().map(sentence).collect()
}
