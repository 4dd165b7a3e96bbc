//! Finds, by redesigning, a value that would pass a failed check.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::FloorDesign;
use super::beam::WITHIN_SLAB;
use super::faults::CROWDED;
use super::search::{Found, Search, least_thickness, step};
use crate::cancel::{Cancel, Cancelled};
use crate::diagnostic::{Kind, listed};
use crate::model::*;
use crate::units::Length;

/// How many larger sizes of a member are tried.
const SIZES: usize = 24;

/// What has been found to pass for one design, so that no search is made twice.
#[derive(Debug, Default)]
pub struct Cures(Mutex<Known>);

#[derive(Debug, Default)]
struct Known {
    words: HashMap<FindingKey, Words>,
    /// By the first of the panels that grow together. One thickness cures all their errors.
    thicknesses: HashMap<PanelId, Thicker>,
}

type FindingKey = (Kind, &'static str, Element, Blame);

fn key(finding: &Finding) -> FindingKey {
    (finding.kind, finding.cause, finding.element, finding.blame)
}

/// What came of thickening some panels.
#[derive(Clone, Copy, Debug)]
enum Thicker {
    Passes(Length),
    DeeperThanBeams(Length),
    NonePasses,
}

impl Cures {
    /// An error's words, unless its cure has yet to be searched for.
    pub fn known(&self, floor: &Floor, finding: &Finding) -> Option<Words> {
        let words = finding.words(floor);
        let is_searched = matches!(
            finding.blame,
            Blame::Property(Element::Panel(_), "thickness") | Blame::Property(Element::Beam(_), "size")
        );
        if words.help.is_some() || finding.is_fatal || !is_searched {
            return Some(words);
        }
        self.lock().words.get(&key(finding)).cloned()
    }

    /// An error's words, with a value that would pass where one can be found.
    pub fn find(
        &self,
        floor: &Floor,
        design: &FloorDesign,
        finding: &Finding,
        cancel: &Cancel,
    ) -> Result<Words, Cancelled> {
        if let Some(words) = self.known(floor, finding) {
            return Ok(words);
        }
        let failure = Failure { floor, design, finding, cancel, cures: self };
        let words = finding.words(floor);
        let words = cancel.catch(|| match finding.blame {
            Blame::Property(Element::Panel(panel), _) if finding.kind == Kind::Punching => {
                failure.stouter_column(failure.thicker(panel, words))
            }
            Blame::Property(Element::Panel(panel), _) => failure.thicker(panel, words),
            Blame::Property(Element::Beam(stretch), _) => failure.larger_beam(stretch, words),
            _ => words,
        })?;
        self.lock().words.insert(key(finding), words.clone());
        Ok(words)
    }

    /// Each entry is whole or absent, so a panic on another thread leaves them fit to use.
    fn lock(&self) -> MutexGuard<'_, Known> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// A finding, with the design that it belongs to.
#[derive(Clone, Copy)]
struct Failure<'a> {
    floor: &'a Floor,
    design: &'a FloorDesign,
    finding: &'a Finding,
    cancel: &'a Cancel,
    cures: &'a Cures,
}

impl Failure<'_> {
    /// Thickens the panels that were given this one's thickness.
    fn thicker(self, panel: PanelId, words: Words) -> Words {
        let floor = self.floor;
        let layout = &floor.layout;
        let slab = *floor.slabs[panel];
        let is_like = |other: PanelId| match layout[panel].is_cantilever() {
            true => other == panel,
            false => !layout[other].is_cantilever() && floor.slabs[other].thickness == slab.thickness,
        };
        let first = layout.ids().find(|other| is_like(*other)).unwrap_or(panel);
        let known = self.cures.lock().thicknesses.get(&first).copied();
        let thicker = known.unwrap_or_else(|| self.thicken(first, layout.ids().map(is_like).collect()));
        self.cures.lock().thicknesses.insert(first, thicker);

        match thicker {
            Thicker::NonePasses => {
                words.help("no thickness passes; shorten the spans, or change the loads, the materials or the bars")
            }
            Thicker::DeeperThanBeams(thickness) => words.help(format!(
                "it would need {}, which is deeper than its beams; shorten the spans or lighten the loads",
                floor.units.size(thickness)
            )),
            Thicker::Passes(thickness) => {
                let size = floor.units.size(thickness);
                match (slab.d, slab.thickness) {
                    (DepthRule::Given(_), _) => words.help(format!("use {size} with `d: layered`")),
                    (_, None) => words.help(format!("use {size}")).replacement(size),
                    _ => words.help(format!("use {size}, or `thickness: auto`")).replacement(size),
                }
            }
        }
    }

    /// Searches upward with the `free` panels, of which `panel` is one.
    fn thicken(self, panel: PanelId, free: Vec<bool>) -> Thicker {
        let step = step(self.floor);
        let mut trial = self.floor.clone();
        let mut start = self.design.thickness.clone();
        for other in self.floor.layout.ids().filter(|other| free[*other]) {
            start[other] = (self.design.thickness[panel] + step).round_down(step);
            // A stated `d` would not grow with the slab.
            if matches!(trial.slabs[other].d, DepthRule::Given(_)) {
                Arc::make_mut(&mut trial.slabs[other]).d = DepthRule::Layered;
            }
        }
        let Found { design, passes } = Search { floor: &trial, free, cancel: self.cancel }.from(start);
        if !passes {
            Thicker::NonePasses
        } else if design.findings.iter().any(|other| other.cause == WITHIN_SLAB) {
            Thicker::DeeperThanBeams(design.thickness[panel])
        } else {
            Thicker::Passes(design.thickness[panel])
        }
    }

    /// The floor with its thicknesses as they were settled.
    fn settled(self) -> Floor {
        let mut settled = self.floor.clone();
        for (slab, thickness) in settled.slabs.iter_mut().zip(&self.design.thickness) {
            if slab.thickness.is_none() {
                Arc::make_mut(slab).thickness = Some(*thickness);
            }
        }
        settled
    }

    /// Adds to the advice the column size and the drop that would each stop the punching of columns like this one.
    fn stouter_column(self, mut words: Words) -> Words {
        let units = self.floor.units;
        if let Some(head) = self.larger_head() {
            let thicker = words.help.take().filter(|_| words.replacement.is_some());
            let other_way = thicker.map(|thicker| format!("; or {thicker}")).unwrap_or_default();
            return words.help(format!("give the waffle `head: {}`{other_way}", units.section(head.x, head.y)));
        }
        let (Element::Column(id), None) = (self.finding.element, self.design.plate()) else {
            let thicker = words.help.take().unwrap_or_default();
            return words.help(format!("{thicker}; or try larger columns, drops or `shear_steel: studs`"));
        };
        let column = *self.floor.layout[id].column;
        let mut others: Vec<String> = Vec::new();

        let larger = larger_shapes(column.shape, size_step(self.floor)).map(|shape| Column { shape, ..column });
        others.extend(self.first_that_passes(column, larger).map(|larger| match larger.shape {
            ColumnShape::Rectangular(size) => format!("`size: {}`", units.section(size.x, size.y)),
            ColumnShape::Round(diameter) => format!("`diameter: {}`", units.size(diameter)),
        }));

        let dropped = self.drops(column).map(|drop| Column { drop: Some(drop), ..column });
        if let Some(Drop { size, depth }) = self.first_that_passes(column, dropped).and_then(|column| column.drop) {
            others.push(format!("`drop: {}, drop_depth: {}`", units.section(size.x, size.y), units.size(depth)));
        }

        let with_studs = Column { shear_steel: Some(ShearSteel::Studs), ..column };
        if with_studs != column && self.first_that_passes(column, [with_studs]).is_some() {
            others.push("`shear_steel: studs`".to_owned());
        }

        if !others.is_empty() {
            words.help =
                Some(format!("{}; or give the columns {}", words.help.unwrap_or_default(), listed(others, "or")));
        }
        words
    }

    /// The least solid head at which a waffle does not punch, up to two thirds of its spans.
    fn larger_head(self) -> Option<Xy<Length>> {
        let is_waffle = |slab: &Arc<Slab>| slab.ribs.is_some_and(|ribs| ribs.both_ways);
        let (Element::Column(id), true) = (self.finding.element, self.floor.slabs.iter().any(is_waffle)) else {
            return None;
        };
        let third = self.floor.layout.least_drop(id);
        for growth in [1.25, 1.5, 1.75, 2.0] {
            let side = (growth * third.x.or_greater(third.y)).round_up(2.0 * size_step(self.floor));
            let head = Xy::new(side, side);
            let mut trial = self.settled();
            for slab in trial.slabs.iter_mut().filter(|slab| is_waffle(slab)) {
                Arc::make_mut(slab).ribs.iter_mut().for_each(|ribs| ribs.head = Some(head));
            }
            let design = least_thickness(&trial, self.cancel);
            if design.is_complete() && design.findings.iter().all(|other| other.kind != Kind::Punching) {
                return Some(head);
            }
        }
        None
    }

    /// Drops that count as such, from the shallowest.
    fn drops(self, column: Column) -> impl Iterator<Item = Drop> {
        let layout = &self.floor.layout;
        let step = size_step(self.floor);
        let size = Xy::from_fn(|axis| {
            let sizes = layout.column_ids().into_iter().map(|id| layout.least_drop(id)[axis]);
            let third = sizes.fold(Length::ZERO, Length::or_greater);
            third.round_up(2.0 * step).or_greater(column.drop.map_or(Length::ZERO, |drop| drop.size[axis]))
        });
        let thickness = self.design.thickness.iter().copied().fold(Length::ZERO, Length::or_greater);
        let least_depth = (thickness / 4.0).round_up(step / 2.0);
        (0..SIZES / 3).map(move |steps| Drop { size, depth: least_depth + step / 2.0 * steps as f64 })
    }

    /// The first candidate that does not punch when it stands in place of every column like `column`.
    fn first_that_passes(self, column: Column, candidates: impl IntoIterator<Item = Column>) -> Option<Column> {
        let settled = self.settled();
        for candidate in candidates {
            let mut trial = settled.clone();
            trial.layout.change_columns(&column, candidate);
            let design = least_thickness(&trial, self.cancel);
            let punches = design.findings.iter().any(|other| {
                other.kind == Kind::Punching
                    && matches!(other.element, Element::Column(id) if *self.floor.layout[id].column == column)
            });
            if design.is_complete() && !punches {
                return Some(candidate);
            }
        }
        None
    }

    /// Deepens the beams of this one's size. If this one is too narrow, it widens them for as long as width can help.
    fn larger_beam(self, stretch: Stretch, words: Words) -> Words {
        let Self { floor, finding, .. } = self;
        let beam_of = |span: Stretch| floor.layout.beams_of(span).next().map(|(_, beam)| beam);
        let Some(beam) = beam_of(stretch).copied() else { return words };
        let is_like = |other: &Beam| other.width == beam.width && other.depth == beam.depth;
        let step = size_step(floor);
        let settled = self.settled();
        let Beam { mut width, mut depth, .. } = beam;
        let is_narrow = needs_width(finding);
        let mut widens = is_narrow;
        for _ in 0..SIZES {
            if widens || depth.exceeds(4.0 * width) {
                width = (width + step).round_down(step);
            } else {
                depth = (depth + step).round_down(step);
            }
            let design = least_thickness(&resized(&settled, &is_like, width, depth), self.cancel);
            let failure = design.findings.iter().find(|other| match other.blame {
                Blame::Property(Element::Beam(at), "size") => {
                    beam_of(at).is_some_and(is_like) && (other.is_error() || other.kind == finding.kind)
                }
                _ => false,
            });
            match failure {
                Some(failure) => {
                    let needs_depth = matches!(failure.kind, Kind::MinThickness | Kind::Deflection);
                    widens = needs_width(failure) || is_narrow && !needs_depth;
                }
                None if design.is_complete() => {
                    let size = floor.units.section(width, depth);
                    return words.help(format!("use {size}")).replacement(size);
                }
                None => break,
            }
        }
        words.help(format!("use a {} beam, or shorten its span", if is_narrow { "wider" } else { "larger" }))
    }
}

/// Whether a beam fails for want of width: its bars do not fit, or its stirrups enclose too little for its torque.
fn needs_width(finding: &Finding) -> bool {
    finding.cause == CROWDED || finding.kind == Kind::Torsion
}

/// Beams and columns come in multiples of this.
fn size_step(floor: &Floor) -> Length {
    floor.units.length(50.0, 2.0)
}

fn larger_shapes(shape: ColumnShape, step: Length) -> impl Iterator<Item = ColumnShape> {
    (1..=SIZES / 2).map(move |steps| {
        let grown = |size: Length| (size + step * steps as f64).round_down(step);
        match shape {
            ColumnShape::Rectangular(size) => ColumnShape::Rectangular(Xy::from_fn(|axis| grown(size[axis]))),
            ColumnShape::Round(diameter) => ColumnShape::Round(grown(diameter)),
        }
    })
}

fn resized(floor: &Floor, is_like: &dyn Fn(&Beam) -> bool, width: Length, depth: Length) -> Floor {
    let mut trial = floor.clone();
    trial.layout.change_beams(|beam| is_like(beam).then_some(Beam { width, depth, ..*beam }));
    trial
}
