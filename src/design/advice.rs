//! Finds, by redesigning, a value that would pass a failed check.

use std::sync::Arc;

use super::beam::WITHIN_SLAB;
use super::faults::CROWDED;
use super::search::{Found, Search, least_thickness, step};
use super::{Cancel, Cancelled, FloorDesign};
use crate::diagnostic::{Kind, Severity, listed};
use crate::model::*;
use crate::units::Length;

/// How many larger sizes of a member are tried.
const SIZES: usize = 24;

/// A finer mesh than this is too slow to design again and again for the sake of a hint.
const SEARCHED_NODES: usize = 10_000;

impl FloorDesign {
    /// A finding's words, with a value that would pass where one can be found.
    pub fn advise(&self, floor: &Floor, finding: &Finding, cancel: &Cancel) -> Result<Words, Cancelled> {
        let words = finding.words(floor);
        let failure = Failure { floor, design: self, finding, cancel };
        match finding.blame {
            _ if words.help.is_some() || finding.is_fatal || finding.severity == Severity::Note => Ok(words),
            _ if self.plate().is_some_and(|plate| plate.nodes() > SEARCHED_NODES) => {
                let is_beam = matches!(finding.element, Element::Beam(_));
                let way = if is_beam && needs_width(finding) { "wider" } else { "deeper" };
                Ok(words.help(format!("use a {way} section, or shorten the spans")))
            }
            Blame::Property(Element::Panel(panel), "thickness") if finding.kind == Kind::Punching => {
                failure.stouter_column(failure.thicker(panel, words)?)
            }
            Blame::Property(Element::Panel(panel), "thickness") => failure.thicker(panel, words),
            Blame::Property(Element::Beam(stretch), "size") => failure.larger_beam(stretch, words),
            _ => Ok(words),
        }
    }
}

/// A finding, with the design that it belongs to.
#[derive(Clone, Copy)]
struct Failure<'a> {
    floor: &'a Floor,
    design: &'a FloorDesign,
    finding: &'a Finding,
    cancel: &'a Cancel,
}

impl Failure<'_> {
    /// Thickens the panels that were given this one's thickness.
    fn thicker(self, panel: PanelId, words: Words) -> Result<Words, Cancelled> {
        let Self { floor, finding, cancel, .. } = self;
        let layout = &floor.layout;
        let slab = *floor.slabs[panel];
        let is_like = |other: PanelId| match layout[panel].is_cantilever() {
            true => other == panel,
            false => !layout[other].is_cantilever() && floor.slabs[other].thickness == slab.thickness,
        };
        // A stated `d` would not grow with the slab.
        let mut trial = floor.clone();
        for other in
            layout.ids().filter(|other| is_like(*other) && matches!(floor.slabs[*other].d, DepthRule::Given(_)))
        {
            Arc::make_mut(&mut trial.slabs[other]).d = DepthRule::Layered;
        }

        let counts = |other: &Finding| other.is_error() || (other.kind == finding.kind && !finding.is_error());
        let search = Search { floor: &trial, free: layout.ids().map(is_like).collect(), counts: &counts, cancel };
        let present = &self.design.thickness;
        let above = (present[panel] + step(floor)).round_down(step(floor));
        let Found { design, passes } =
            search.from(layout.ids().map(|other| if is_like(other) { above } else { present[other] }).collect())?;

        let size = floor.units.size(design.thickness[panel]);
        Ok(match slab.d {
            _ if !passes => {
                words.help("no thickness passes; shorten the spans, or change the loads, the materials or the bars")
            }
            _ if design.findings.iter().any(|other| other.cause == WITHIN_SLAB) => words.help(format!(
                "it would need {size}, which is deeper than its beams; shorten the spans or lighten the loads"
            )),
            DepthRule::Given(_) => words.help(format!("use {size} with `d: layered`")),
            _ if slab.thickness.is_none() || !finding.is_error() => words.help(format!("use {size}")).replacement(size),
            _ => words.help(format!("use {size}, or `thickness: auto`")).replacement(size),
        })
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
    fn stouter_column(self, mut words: Words) -> Result<Words, Cancelled> {
        let units = self.floor.units;
        if let Some(head) = self.larger_head()? {
            let thicker = words.help.take().filter(|_| words.replacement.is_some());
            let other_way = thicker.map(|thicker| format!("; or {thicker}")).unwrap_or_default();
            return Ok(words.help(format!("give the waffle `head: {}`{other_way}", units.section(head.x, head.y))));
        }
        let (Element::Column(id), None) = (self.finding.element, self.design.plate()) else {
            let thicker = words.help.take().unwrap_or_default();
            return Ok(words.help(format!("{thicker}; or try larger columns, drops or `shear_steel: studs`")));
        };
        let column = *self.floor.layout[id].column;
        let mut others: Vec<String> = Vec::new();

        let larger = larger_shapes(column.shape, size_step(self.floor)).map(|shape| Column { shape, ..column });
        others.extend(self.first_that_passes(column, larger)?.map(|larger| match larger.shape {
            ColumnShape::Rectangular(size) => format!("`size: {}`", units.section(size.x, size.y)),
            ColumnShape::Round(diameter) => format!("`diameter: {}`", units.size(diameter)),
        }));

        let dropped = self.drops(column).map(|drop| Column { drop: Some(drop), ..column });
        if let Some(Drop { size, depth }) = self.first_that_passes(column, dropped)?.and_then(|column| column.drop) {
            others.push(format!("`drop: {}, drop_depth: {}`", units.section(size.x, size.y), units.size(depth)));
        }

        let with_studs = Column { shear_steel: Some(ShearSteel::Studs), ..column };
        if with_studs != column && self.first_that_passes(column, [with_studs])?.is_some() {
            others.push("`shear_steel: studs`".to_owned());
        }

        if !others.is_empty() {
            words.help =
                Some(format!("{}; or give the columns {}", words.help.unwrap_or_default(), listed(others, "or")));
        }
        Ok(words)
    }

    /// The least solid head at which a waffle does not punch, up to two thirds of its spans.
    fn larger_head(self) -> Result<Option<Xy<Length>>, Cancelled> {
        let is_waffle = |slab: &Arc<Slab>| slab.ribs.is_some_and(|ribs| ribs.both_ways);
        let (Element::Column(id), true) = (self.finding.element, self.floor.slabs.iter().any(is_waffle)) else {
            return Ok(None);
        };
        let third = self.floor.layout.least_drop(id);
        for growth in [1.25, 1.5, 1.75, 2.0] {
            let side = (growth * third.x.or_greater(third.y)).round_up(2.0 * size_step(self.floor));
            let head = Xy::new(side, side);
            let mut trial = self.settled();
            for slab in trial.slabs.iter_mut().filter(|slab| is_waffle(slab)) {
                Arc::make_mut(slab).ribs.iter_mut().for_each(|ribs| ribs.head = Some(head));
            }
            let design = least_thickness(&trial, self.cancel)?;
            if design.is_complete() && design.findings.iter().all(|other| other.kind != Kind::Punching) {
                return Ok(Some(head));
            }
        }
        Ok(None)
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
    fn first_that_passes(
        self,
        column: Column,
        candidates: impl IntoIterator<Item = Column>,
    ) -> Result<Option<Column>, Cancelled> {
        let settled = self.settled();
        for candidate in candidates {
            let mut trial = settled.clone();
            trial.layout.change_columns(&column, candidate);
            let design = least_thickness(&trial, self.cancel)?;
            let punches = design.findings.iter().any(|other| {
                other.kind == Kind::Punching
                    && matches!(other.element, Element::Column(id) if *self.floor.layout[id].column == column)
            });
            if design.is_complete() && !punches {
                return Ok(Some(candidate));
            }
        }
        Ok(None)
    }

    /// Deepens the beams of this one's size. If this one is too narrow, it widens them for as long as width can help.
    fn larger_beam(self, stretch: Stretch, words: Words) -> Result<Words, Cancelled> {
        let Self { floor, finding, .. } = self;
        let beam_of = |span: Stretch| floor.layout.beams_of(span).next().map(|(_, beam)| beam);
        let Some(beam) = beam_of(stretch).copied() else { return Ok(words) };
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
            let design = least_thickness(&resized(&settled, &is_like, width, depth), self.cancel)?;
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
                    return Ok(words.help(format!("use {size}")).replacement(size));
                }
                None => break,
            }
        }
        Ok(words.help(format!("use a {} beam, or shorten its span", if is_narrow { "wider" } else { "larger" })))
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
