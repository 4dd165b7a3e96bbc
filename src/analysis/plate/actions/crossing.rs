//! The worst force that crosses a band at each section: over widths that the slab can spread it, and outside punching perimeters.

use std::ops::Range;

use super::reader::{Band, Peak, Reader};
use super::shear::Reading;
use super::wall_ends::END;
use crate::analysis::plate::cut::{Mean, windows};
use crate::analysis::plate::shear_cut::ShearCut;
use crate::analysis::plate::solution::{ByCase, add_scaled};
use crate::geometry::{Rect, SAME_PLACE, outside, overlap};
use crate::model::{Axis, Xy};
use crate::working::greatest;

/// Narrow elements are read together, until they make up this share of the effective depth.
const LEAST_LENGTH: f64 = 0.75;
/// A load makes a section of its own only this many metres or more from the last.
const SLIVER: f64 = 0.03;

/// One band, as one-way shear sees it.
pub struct Crossing<'a> {
    reader: &'a Reader<'a>,
    band: Band,
    /// The strips that are checked one by one. With none, the whole width shares the shear, as it does between columns.
    strips: &'a [[f64; 2]],
    d: f64,
    window: f64,
    /// Where shear is a matter of punching.
    punched: Vec<Rect>,
    /// The surroundings of holes and placed loads.
    peaks: Vec<Rect>,
}

/// A force, with the width that carries it.
struct Carried {
    force: ByCase,
    width: f64,
    across: [f64; 2],
    is_local: bool,
}

impl<'a> Crossing<'a> {
    pub fn new(reader: &'a Reader<'a>, band: Band, strips: &'a [[f64; 2]], d: f64) -> Self {
        let layout = &reader.setting.floor.layout;
        let window = reader.window(band.panel);
        let plan = Rect::oriented(band.axis, band.along, band.across);
        let columns = layout.columns_touching(plan.grown(window)).map(|column| layout[column].footprint());
        let mut punched: Vec<Rect> = Vec::new();
        if strips.is_empty() {
            punched.extend(columns.filter(|column| column.grown(-SLIVER).overlaps(plan)));
        } else {
            let wall_end = END * reader.setting.panels[band.panel].thickness.get() + d / 2.0;
            punched.extend(columns.map(|column| column.grown(d)));
            punched.extend(reader.zones_around(&reader.props, band));
            punched.extend(reader.wall_ends.iter().map(|end| end.grown(wall_end)).filter(|end| end.overlaps(plan)));
        }
        Self { reader, band, strips, d, window, punched, peaks: reader.zones(band) }
    }

    /// The size of the shear for each unit of width, from one end of the band toward its middle.
    pub fn readings(&self, end: usize) -> Vec<Reading<Peak>> {
        self.sections(end).into_iter().filter_map(|intervals| self.reading(intervals, end)).collect()
    }

    /// Runs of mesh intervals, from one end to the middle. None runs past a load or a support, where the shear jumps.
    fn sections(&self, end: usize) -> Vec<Range<usize>> {
        let Band { axis, along, .. } = self.band;
        let mesh = &self.reader.solution.mesh;
        let intervals = mesh.snapped(axis, along);
        let mut lines: Vec<usize> = (intervals.start..=intervals.end).collect();
        if end == 1 {
            lines.reverse();
        }
        let plan = Rect::oriented(axis, along, self.band.across);
        let jumps = self.reader.jumps.iter().filter(|jump| jump.overlaps(plan)).flat_map(|jump| jump[axis]);
        let jumps: Vec<usize> = jumps.map(|at| mesh.nearest(axis, at)).collect();
        let distance = |first: usize, second: usize| (mesh.lines[axis][first] - mesh.lines[axis][second]).abs();

        let mut sections = Vec::new();
        let Some((&face, rest)) = lines.split_first() else { return sections };
        let mut from = face;
        for &to in rest {
            let least = if jumps.contains(&to) { SLIVER } else { LEAST_LENGTH * self.d };
            if distance(from, to) >= least.min((along[1] - along[0]) / 3.0) {
                sections.push(from.min(to)..from.max(to));
                from = to;
            }
            if distance(face, from) >= (along[1] - along[0]) / 2.0 - SAME_PLACE {
                break;
            }
        }
        sections
    }

    fn reading(&self, intervals: Range<usize>, end: usize) -> Option<Reading<Peak>> {
        let Band { axis, along, across, share, .. } = self.band;
        let lines = &self.reader.solution.mesh.lines[axis];
        let range = [lines[intervals.start], lines[intervals.end]];
        let cut = ShearCut::new(self.reader.solution, axis, intervals, across);
        let open = outside(across, &crossed(&self.punched, axis, range));
        let carried = match self.strips {
            [] => Vec::from_iter(self.over_the_whole(&cut, &open)),
            _ => self.strip_by_strip(&cut, &open, &crossed(&self.peaks, axis, range)),
        };
        let means = carried.iter().flat_map(|carried| {
            [1.0, -1.0].map(|sign| {
                let (force, arrangement) = self.reader.patterns(share).worst(&carried.force, sign)?;
                let value = force / carried.width;
                Some(Mean { value, plain: value, across: carried.across, is_local: carried.is_local, arrangement })
            })
        });
        let mean = greatest(means.flatten(), |mean| mean.value.abs())?;
        let at = range[0].midpoint(range[1]);
        Some(Reading { distance: (at - along[end]).abs(), size: mean.value.abs(), source: Peak { axis, at, mean } })
    }

    /// What twisting carries out at one side of a frame, its neighbor carries back, so only the ends at columns twist.
    fn over_the_whole(&self, cut: &ShearCut, open: &[[f64; 2]]) -> Option<Carried> {
        let across = self.band.across;
        let mut force = self.reader.solution.zero();
        for part in open {
            add_scaled(&mut force, &cut.force(*part, |_, end| part[end] != across[end]), 1.0);
        }
        let width: f64 = open.iter().map(|part| cut.width(*part)).sum();
        let hidden = across[1] - across[0] - open.iter().map(|part| part[1] - part[0]).sum::<f64>();
        (width > hidden.max(SLIVER)).then_some(Carried { force, width, across, is_local: false })
    }

    fn strip_by_strip(&self, cut: &ShearCut, open: &[[f64; 2]], peaks: &[[f64; 2]]) -> Vec<Carried> {
        let mut carried = Vec::new();
        let whole = self.band.across;
        for run in open.iter().copied().filter(|run| *run == whole || run[1] - run[0] >= self.window / 2.0) {
            let strips = self.strips.iter().filter_map(|strip| overlap(*strip, run));
            carried.extend(strips.map(|strip| self.on(cut, self.widened(strip, run), false)));
            if peaks.is_empty() {
                continue;
            }
            let meets =
                |ranges: &[[f64; 2]], part: [f64; 2]| ranges.iter().any(|range| overlap(*range, part).is_some());
            let local = windows(run, self.window).filter(|part| meets(peaks, *part) && meets(self.strips, *part));
            carried.extend(local.map(|part| self.on(cut, part, true)));
            // If holes leave only a neck, the neck must carry it all.
            let neck = Carried { width: cut.width(run), ..self.on(cut, run, false) };
            carried.extend((neck.width > SLIVER).then_some(neck));
        }
        carried
    }

    /// A strip narrower than the window grows to it, within its run of slab.
    fn widened(&self, strip: [f64; 2], run: [f64; 2]) -> [f64; 2] {
        let length = self.window.max(strip[1] - strip[0]).min(run[1] - run[0]);
        let start = (strip[0].midpoint(strip[1]) - length / 2.0).min(run[1] - length).max(run[0]);
        [start, start + length]
    }

    /// Where holes leave only a sliver, the slab around them shares its shear.
    fn on(&self, cut: &ShearCut, across: [f64; 2], is_local: bool) -> Carried {
        let force = cut.force(across, |point, end| self.is_held_or_inside(point, end));
        Carried { force, width: cut.width(across).max((across[1] - across[0]) / 2.0), across, is_local }
    }

    fn is_held_or_inside(&self, point: Xy<f64>, end: usize) -> bool {
        let layout = &self.reader.setting.floor.layout;
        self.reader.solution.goes_on_past(point, self.band.axis.other(), end)
            || layout.edges_touching(Rect::at(point).grown(SLIVER)).any(|edge| layout[edge].member.is_some())
    }
}

/// The ranges across a band of the zones that a length of it reaches into.
fn crossed(zones: &[Rect], axis: Axis, range: [f64; 2]) -> Vec<[f64; 2]> {
    zones.iter().filter(|zone| overlap(zone[axis], range).is_some()).map(|zone| zone[axis.other()]).collect()
}
