//! Finds, by redesigning, a value that would pass a failed check.

use std::sync::Arc;

use super::beam::WITHIN_SLAB;
use super::search::{Search, step};
use super::{FloorDesign, design};
use crate::diagnostic::{Kind, Severity, listed};
use crate::model::*;
use crate::units::Length;

/// How many larger sizes of a member are tried.
const SIZES: usize = 24;

/// A finer mesh than this is too slow to design again and again for the sake of a hint.
const SEARCHED_NODES: usize = 10_000;

impl FloorDesign {
    /// A finding's words, with a value that would pass where one can be found.
    pub fn advise(&self, floor: &Floor, finding: &Finding) -> Words {
        let words = finding.words(floor);
        match finding.blame {
            _ if words.help.is_some() || finding.is_fatal || finding.severity == Severity::Note => words,
            _ if self.plate().is_some_and(|plate| plate.nodes() > SEARCHED_NODES) => {
                words.help("use a deeper section, or shorten the spans")
            }
            Blame::Property(Element::Panel(panel), "thickness") if finding.kind == Kind::Punching => {
                self.stouter_column(floor, finding, self.thicker(floor, finding, panel, words))
            }
            Blame::Property(Element::Panel(panel), "thickness") => self.thicker(floor, finding, panel, words),
            Blame::Property(Element::Beam(stretch), "size") => self.larger_beam(floor, finding, stretch, words),
            _ => words,
        }
    }

    /// Thickens the panels that were given this one's thickness.
    fn thicker(&self, floor: &Floor, finding: &Finding, panel: PanelId, words: Words) -> Words {
        let (slab, plan) = (*floor.slabs[panel], &floor.plan);
        let is_like = |other: PanelId| match plan[panel].projection {
            Some(_) => other == panel,
            None => plan[other].projection.is_none() && floor.slabs[other].thickness == slab.thickness,
        };
        let mut trial = floor.clone();
        for other in plan.ids().filter(|other| is_like(*other) && matches!(floor.slabs[*other].d, DepthRule::Given(_)))
        {
            Arc::make_mut(&mut trial.slabs[other]).d = DepthRule::Layered;
        }
        let counts = |other: &Finding| other.is_error() || (other.kind == finding.kind && !finding.is_error());
        let search = Search { floor: &trial, free: plan.ids().map(is_like).collect(), counts: &counts };
        let above = (self.thickness[panel] + step(floor)).round_down(step(floor));
        let (design, passes) =
            search.from(plan.ids().map(|other| if is_like(other) { above } else { self.thickness[other] }).collect());
        let size = floor.units.size(design.thickness[panel]);
        match slab.d {
            _ if !passes => {
                words.help("no thickness passes; shorten the spans, or change the loads, the materials or the bars")
            }
            _ if design.findings.iter().any(|other| other.cause == WITHIN_SLAB) => words.help(format!(
                "it would need {size}, which is deeper than its beams; shorten the spans or lighten the loads"
            )),
            DepthRule::Given(_) => words.help(format!("use {size} with `d: layered`")),
            _ if slab.thickness.is_none() || !finding.is_error() => words.help(format!("use {size}")).replacement(size),
            _ => words.help(format!("use {size}, or `thickness: auto`")).replacement(size),
        }
    }

    /// The floor with its thicknesses as they were settled.
    pub(super) fn settled(&self, floor: &Floor) -> Floor {
        let mut settled = floor.clone();
        for (slab, thickness) in
            settled.slabs.iter_mut().zip(&self.thickness).filter(|(slab, _)| slab.thickness.is_none())
        {
            Arc::make_mut(slab).thickness = Some(*thickness);
        }
        settled
    }

    /// Adds to the advice the column size and the drop that would each stop the punching of columns like this one.
    fn stouter_column(&self, floor: &Floor, finding: &Finding, mut words: Words) -> Words {
        let (Element::Column(node), None) = (finding.element, self.plate()) else {
            let help = format!(
                "{}; or try larger columns, drops or `shear_steel: studs`",
                words.help.take().unwrap_or_default()
            );
            return words.help(help);
        };
        let (Some(column), settled, units) = (floor.column(node).copied(), self.settled(floor), floor.units) else {
            return words;
        };
        let passes = |changed: &Column| {
            let (mut trial, shared) = (settled.clone(), Arc::new(*changed));
            trial
                .columns
                .values_mut()
                .flatten()
                .filter(|other| ***other == column)
                .for_each(|other| *other = shared.clone());
            let design = design(&trial);
            let punches = |other: &Finding| {
                other.kind == Kind::Punching
                    && matches!(other.element, Element::Column(node) if floor.column(node) == Some(&column))
            };
            design.is_complete() && !design.findings.iter().any(punches)
        };
        let (step, thickness) =
            (units.length(50.0, 2.0), self.thickness.iter().copied().fold(Length::ZERO, Length::or_greater));
        let grown = |size: Length, steps: usize| (size + step * steps as f64).round_down(step);
        let mut larger = (1..=SIZES / 2).map(|steps| match column.shape {
            ColumnShape::Rectangular(size) => ColumnShape::Rectangular(Xy::from_fn(|axis| grown(size[axis], steps))),
            ColumnShape::Round(diameter) => ColumnShape::Round(grown(diameter, steps)),
        });
        let by_size = larger.find(|shape| passes(&Column { shape: *shape, ..column })).map(|shape| match shape {
            ColumnShape::Rectangular(size) => format!("`size: {}`", units.section(size.x, size.y)),
            ColumnShape::Round(diameter) => format!("`diameter: {}`", units.size(diameter)),
        });
        let grid = floor.grid();
        let longest = |axis: Axis| {
            (0..grid.bay_count()[axis]).map(|bay| grid.width(axis, bay)).fold(Length::ZERO, Length::or_greater)
        };
        let size = Xy::from_fn(|axis| {
            (longest(axis) / 3.0)
                .round_up(2.0 * step)
                .or_greater(column.drop.map_or(Length::ZERO, |drop| drop.size[axis]))
        });
        let mut drops = (0..SIZES / 3)
            .map(|steps| Drop { size, depth: (thickness / 4.0).round_up(step / 2.0) + step / 2.0 * steps as f64 });
        let by_drop = drops.find(|drop| passes(&Column { drop: Some(*drop), ..column }));
        let by_drop = by_drop
            .map(|drop| format!("`drop: {}, drop_depth: {}`", units.section(size.x, size.y), units.size(drop.depth)));
        let has_studs = column.shear_steel != Some(ShearSteel::Studs)
            && passes(&Column { shear_steel: Some(ShearSteel::Studs), ..column });
        let others: Vec<String> =
            [by_size, by_drop, has_studs.then(|| "`shear_steel: studs`".to_owned())].into_iter().flatten().collect();
        if !others.is_empty() {
            words.help =
                Some(format!("{}; or give the columns {}", words.help.unwrap_or_default(), listed(others, "or")));
        }
        words
    }

    /// Deepens the beams of this one's size, and widens them if their bars do not fit.
    fn larger_beam(&self, floor: &Floor, finding: &Finding, stretch: Stretch, words: Words) -> Words {
        let Some(beam) = floor.beam(stretch.first()).copied() else { return words };
        let is_like = |other: &Beam| other.width == beam.width && other.depth == beam.depth;
        let (step, mut size) = (floor.units.length(50.0, 2.0), [beam.width, beam.depth]);
        let (settled, mut kind) = (self.settled(floor), finding.kind);
        for _ in 0..SIZES {
            let grown = usize::from(kind != Kind::Spacing && !size[1].exceeds(4.0 * size[0]));
            size[grown] = (size[grown] + step).round_down(step);
            let trial = resized(&settled, &is_like, size);
            let is_about_these = |other: &&Finding| match other.blame {
                Blame::Property(Element::Beam(other), "size") => floor.beam(other.first()).is_some_and(is_like),
                _ => false,
            };
            let design = design(&trial);
            let mut failing = design
                .findings
                .iter()
                .filter(is_about_these)
                .filter(|other| other.is_error() || other.kind == finding.kind);
            match failing.next() {
                Some(failure) => kind = failure.kind,
                None if design.is_complete() => {
                    let size = floor.units.section(size[0], size[1]);
                    return words.help(format!("use {size}")).replacement(size);
                }
                None => break,
            }
        }
        words.help("use a larger beam, or shorten its span")
    }
}

fn resized(floor: &Floor, is_like: &dyn Fn(&Beam) -> bool, [width, depth]: [Length; 2]) -> Floor {
    let mut trial = floor.clone();
    for support in trial.supports.values_mut().flatten() {
        if let Some(beam) = support.beam().copied().filter(is_like) {
            *support = Arc::new(Support::Beam(Beam { width, depth, ..beam }));
        }
    }
    trial
}
