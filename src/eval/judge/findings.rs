//! Turns findings into diagnostics: one for each cause, at the text that the user would change.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use super::Outcome;
use crate::cancel::Cancelled;
use crate::codes::{LoadKind, Topic};
use crate::diagnostic::{Diagnostic, Kind, Span};
use crate::eval::{Allow, Leaves, Options, Task};
use crate::model::{Element, Finding, Floor, Layout, Stretch, Words};
use crate::units::Length;

/// The search for a value that would pass redesigns the floor, so it is made for this many messages.
const ADVISED: usize = 10;
/// And for fewer on a large floor: no more than this many panels are redesigned for, and at least one message.
const PANELS_ADVISED: usize = 10_000;

/// The findings that make one message.
struct Group<'a> {
    worst: &'a Finding,
    span: Span,
    is_exact: bool,
    elements: Vec<Element>,
}

/// Finds the `allow` for a finding.
struct Allowed {
    whole: HashMap<Kind, Vec<usize>>,
    parts: HashMap<(Kind, Element), Vec<usize>>,
}

impl Allowed {
    fn new(allows: &[Allow]) -> Self {
        let mut allowed = Self { whole: HashMap::new(), parts: HashMap::new() };
        for (place, allow) in allows.iter().enumerate() {
            match &allow.elements {
                None => allowed.whole.entry(allow.kind).or_default().push(place),
                Some(elements) => elements
                    .iter()
                    .for_each(|element| allowed.parts.entry((allow.kind, *element)).or_default().push(place)),
            }
        }
        allowed
    }

    /// Counts a use of the allows that cover all the elements, if some do.
    fn accepts(&self, layout: Option<&Layout>, kind: Kind, elements: &[Element], accepted: &mut [usize]) -> bool {
        if self.whole.is_empty() && self.parts.is_empty() {
            return false;
        }
        let pieces = elements.iter().flat_map(|element| match (*element, layout) {
            (Element::Beam(stretch), Some(layout)) => edges_of(layout, stretch).map(Element::Beam).collect(),
            (Element::Span(stretch), Some(layout)) => edges_of(layout, stretch).map(Element::Span).collect(),
            (other, _) => vec![other],
        });
        let by_parts: Option<Vec<_>> = pieces.map(|piece| self.parts.get(&(kind, piece))).collect();
        let used: HashSet<usize> =
            by_parts.into_iter().flatten().chain(self.whole.get(&kind)).flatten().copied().collect();
        used.iter().for_each(|place| accepted[*place] += 1);
        !used.is_empty()
    }
}

impl Outcome {
    pub(super) fn report_findings(&mut self, options: &Options) -> Result<(), Cancelled> {
        let allowed = Allowed::new(&self.input.allows);
        let layout = self.model.as_ref().map(|floor| &floor.layout);
        for (warning, elements) in &self.input.warnings {
            if !allowed.accepts(layout, warning.kind, elements, &mut self.accepted) {
                self.diagnostics.push(warning.clone());
            }
        }
        // The findings of a floor with a statement left out would be about a floor that nobody described.
        let Some((floor, design)) = self.model.as_ref().zip(self.design.as_ref()).filter(|_| self.input.is_sound)
        else {
            return Ok(());
        };
        let own = if design.is_complete() { input_findings(floor) } else { Vec::new() };
        let (mut groups, mut places): (Vec<Group>, HashMap<_, usize>) = Default::default();
        for finding in design.findings.iter().chain(&own).chain(design.laid_findings()) {
            if !finding.is_fatal && allowed.accepts(layout, finding.kind, &[finding.element], &mut self.accepted) {
                continue;
            }
            self.failed.extend(finding.is_error().then_some(finding.element));
            let (span, is_exact) = self.input.origins.span(&floor.layout, finding.blame);
            let place = *places.entry((finding.kind, finding.severity, finding.cause, span)).or_insert(groups.len());
            if place == groups.len() {
                groups.push(Group { worst: finding, span, is_exact, elements: Vec::new() });
            }
            groups[place].elements.push(finding.element);
            if finding.ratio > groups[place].worst.ratio * (1.0 + 1e-9) {
                groups[place].worst = finding;
            }
        }
        groups.sort_by_key(|group| group.worst.severity);
        let advised = if options.advice { (PANELS_ADVISED / floor.layout.panels.len()).clamp(1, ADVISED) } else { 0 };
        let mut uncured = Vec::new();
        for (number, group) in groups.into_iter().enumerate() {
            let finding = group.worst;
            let words = if number >= advised || !finding.is_error() {
                finding.words(floor)
            } else if options.context.leaves == Leaves::Nothing {
                design.cures().find(floor, design, finding, &options.context.cancel)?
            } else {
                design.cures().known(floor, finding).unwrap_or_else(|| {
                    uncured.push(finding.clone());
                    finding.words(floor)
                })
            };
            self.diagnostics.push(group.diagnostic(floor, words));
        }
        if !uncured.is_empty() {
            self.task = Some(Task::Cure(Arc::new(floor.clone()), design.clone(), uncured));
        }
        Ok(())
    }
}

impl Group<'_> {
    fn diagnostic(mut self, floor: &Floor, words: Words) -> Diagnostic {
        let mut diagnostic = Diagnostic::new(self.worst.severity, self.worst.kind, self.span, words.message);
        self.elements.sort_unstable();
        self.elements.dedup();
        self.elements.retain(|element| *element != self.worst.element);
        let others = match self.elements.as_slice() {
            [] => None,
            [only] => Some(floor.describe(*only)),
            [first, second] => Some(format!("{} and {}", floor.describe(*first), floor.describe(*second))),
            [first, rest @ ..] => Some(format!("{} and {} more", floor.describe(*first), rest.len())),
        };
        let others = others.map(|others| format!("the same goes for {others}"));
        diagnostic.label = words.label;
        diagnostic.help = words.help.into_iter().chain(others).reduce(|help, others| format!("{help}; {others}"));
        match words.replacement.filter(|_| self.is_exact) {
            Some(replacement) => diagnostic.fix(self.span, replacement),
            None => diagnostic,
        }
    }
}

/// The warnings that need no design: too little cover, and no live load.
fn input_findings(floor: &Floor) -> Vec<Finding> {
    let mut findings = Vec::new();
    for panel in floor.layout.ids() {
        let element = Element::Panel(panel);
        if floor.area_loads[panel].iter().all(|load| load.kind == LoadKind::Dead) {
            findings.push(Finding::warning(Kind::NoLiveLoad, element, "no live load", move |floor| {
                let [usual, none] = floor.units.pick(["2 kPa", "0 kPa"], ["40 psf", "0 psf"]);
                Words::new(format!("{} has no live, roof or snow load", floor.describe(element)))
                    .help(format!("add one like `load live {usual}`, or `load live {none}` if none is meant"))
            }));
        }
        findings.extend(thin_cover(element, floor.slabs[panel].cover, floor.code.slab_cover()));
    }
    let layout = &floor.layout;
    for (edge, beam) in layout.edge_ids().filter_map(|edge| Some((edge, layout.beam(edge)?))) {
        findings.extend(thin_cover(layout.member_part(edge), beam.cover, floor.code.beam_cover()));
    }
    findings
}

/// The two systems round one rule differently, so 3/4 in passes for 20 mm and 1 1/2 in for 40 mm.
fn thin_cover(element: Element, cover: Length, least: Length) -> Option<Finding> {
    least.exceeds(cover * 1.05).then(|| {
        let words = move |floor: &Floor| {
            let (units, clause) = (floor.units, floor.code.clause(Topic::Cover));
            Words::new(format!("{} has less cover than {clause} asks for", floor.describe(element)))
                .label(format!("the least is {}", units.size(least)))
                .help(format!("use {}, or more if it is exposed to weather, soil or fire", units.size(least)))
                .replacement(units.size(least))
        };
        Finding::warning(Kind::Cover, element, "cover", words).property("cover").ratio((least / cover).get())
    })
}

/// Each edge of a stretch as one of its own, but for those within a column, which no selector need reach.
fn edges_of(layout: &Layout, stretch: Stretch) -> impl Iterator<Item = Stretch> {
    let is_hidden = stretch.edges().all(|edge| layout.is_in_column(edge));
    stretch.edges().filter(move |edge| is_hidden || !layout.is_in_column(*edge)).map(|edge| layout.stretch(edge))
}
