//! Where the mesh's lines go on one axis.

use super::shape::Shape;
use crate::geometry::Rect;
use crate::model::{Axis, Floor, PanelId, Side, Spread, Xy};
use crate::units::Length;

/// Edges closer than this many metres share a line, so that no element is a sliver.
const SAME_LINE: f64 = 0.01;
/// Elements across a short span, unless `mesh` is given.
const ACROSS: f64 = 12.0;
/// The most elements along a narrow panel, unless `mesh` is given.
const MOST_ALONG: f64 = 24.0;
/// The fewest elements across any span, whatever `mesh` says.
const FEWEST: f64 = 4.0;
/// The elements across a span in a rough mesh.
const ROUGH_ACROSS: f64 = 2.0;
/// A `mesh` that no file can give. It asks for a rough mesh, with no grading, which serves for a guess and never for a result.
pub const ROUGH: Length = Length::new(f64::INFINITY);
/// The size of the element beside a support, a hole or a concentrated load, as a share of the usual size.
const GRADING: f64 = 0.6;

/// The lines that the floor calls for, before the gaps between them are divided.
pub struct Spacing {
    fixed: Vec<f64>,
    sizes: Sizes,
}

/// The greatest element size and the size beside a support, in ranges that start at `starts`.
struct Sizes {
    starts: Vec<f64>,
    sizes: Vec<(f64, f64)>,
}

impl Sizes {
    /// One range between each two of the plan's lines, and one beyond each end.
    fn new(floor: &Floor, axis: Axis) -> Self {
        let mut starts = floor.layout.lines(axis);
        starts.dedup_by(|next, before| *next - *before < SAME_LINE);
        let mut sizes = vec![(f64::INFINITY, f64::INFINITY); starts.len() + 1];
        for panel in floor.layout.ids() {
            let (usual, fine) = panel_sizes(floor, panel, axis);
            let [from, to] = floor.extent(panel)[axis];
            let first = starts.partition_point(|start| *start < from + SAME_LINE);
            let last = starts.partition_point(|start| *start < to - SAME_LINE);
            for size in &mut sizes[first..=last.max(first)] {
                *size = (size.0.min(usual), size.1.min(fine));
            }
        }
        // Where there is only an overhang or a beam, the nearer neighbor with slab sets the size.
        let known = sizes.clone();
        for (range, size) in sizes.iter_mut().enumerate().filter(|(_, size)| size.0.is_infinite()) {
            let near = known[range.saturating_sub(1)..(range + 2).min(known.len())].iter();
            *size = near.fold(*size, |least, size| (least.0.min(size.0), least.1.min(size.1)));
            if size.0.is_infinite() && (1..starts.len()).contains(&range) {
                let own = (starts[range] - starts[range - 1]) / ACROSS;
                *size = (own, own);
            }
        }
        Self { starts, sizes }
    }

    fn at(&self, position: f64) -> (f64, f64) {
        self.sizes[self.starts.partition_point(|start| *start < position)]
    }
}

fn panel_sizes(floor: &Floor, panel: PanelId, axis: Axis) -> (f64, f64) {
    let span = typical_span(floor, panel);
    let [own, other] = [axis, axis.other()].map(|axis| span[axis]);
    let usual = match floor.layout[panel].projection {
        Some(projection) if projection.side.axis() == axis => own / (ACROSS / 2.0),
        Some(_) => own / ACROSS,
        None => (own.min(other) / ACROSS).max(own / MOST_ALONG),
    };
    if floor.slabs[panel].mesh.is_some_and(|mesh| mesh.get() == ROUGH.get()) {
        return (own / ROUGH_ACROSS, own / ROUGH_ACROSS);
    }
    let size = floor.slabs[panel].mesh.map_or(usual, |mesh| mesh.get().min(own / FEWEST));
    (size, (GRADING * size.max(usual)).min(size))
}

/// The size of a panel, or on a drawn plan that of the spans which its shape and its columns make within it.
fn typical_span(floor: &Floor, panel: PanelId) -> Xy<f64> {
    let layout = &floor.layout;
    if !layout.is_drawn || layout[panel].projection.is_some() {
        return floor.extent(panel).size();
    }
    let size = layout.largest_part(panel).size();
    let within = layout.columns_touching(layout[panel].bounds).filter(|it| layout.panels_around(*it).contains(&panel));
    let spans = within.flat_map(|column| Side::ALL.map(|side| layout.span_toward(column, side).get()));
    let has_props = layout.lone_columns(panel).next().is_some() || !layout[panel].inner.is_empty();
    let mut spans: Vec<f64> = spans.filter(|span| has_props && *span > 0.0).collect();
    spans.sort_by(f64::total_cmp);
    let usual = spans.get(spans.len() / 2).copied().unwrap_or(f64::INFINITY);
    let usual = if layout[panel].inner.is_empty() { usual } else { usual.min(size.x.min(size.y) / 2.0) };
    Xy::from_fn(|axis| size[axis].min(usual))
}

impl Spacing {
    pub fn new(floor: &Floor, shape: &Shape, thickenings: &[Rect], axis: Axis) -> Self {
        let sizes = Sizes::new(floor, axis);
        let layout = &floor.layout;
        let supports = layout
            .edge_ids()
            .filter(|edge| layout[*edge].along != axis && (layout.is_drawn || layout.is_boundary(*edge)));
        let held = supports.filter(|edge| floor.layout.support(*edge).is_some());
        let faces: Vec<[f64; 2]> = (held.map(|edge| floor.layout.support_plan(edge)))
            .chain(shape.columns.iter().map(|(_, column)| column.footprint()))
            .chain(shape.holes.iter().copied())
            .map(|rect| rect[axis])
            .collect();
        let outlines = shape.slab.iter().map(|(_, rect)| rect).chain(&shape.beams).chain(thickenings);
        let edges = outlines.map(|rect| rect[axis]).chain(faces.iter().copied()).flatten();
        let mut spacing = Self { fixed: sizes.starts.clone(), sizes };
        spacing.add(edges.collect(), 0.0);
        let loads: Vec<([f64; 2], bool)> = floor.placed_loads.iter().map(|load| reach(&load.value, axis)).collect();
        spacing.add(loads.iter().flat_map(|(range, _)| *range).collect(), 1.0 / 3.0);
        let peaks = faces.into_iter().chain(loads.into_iter().filter(|load| load.1).map(|load| load.0));
        let graded = peaks.flat_map(|range| [spacing.graded(range[0], -1.0), spacing.graded(range[1], 1.0)]);
        spacing.add(graded.flatten().collect(), 0.5);
        spacing
    }

    /// The line one fine element away from a face, where elements are coarser than that.
    fn graded(&self, face: f64, direction: f64) -> Option<f64> {
        let (usual, fine) = self.sizes.at(face + direction * SAME_LINE);
        (fine < 0.9 * usual).then_some(face + direction * fine)
    }

    /// Adds the lines that are clear of those already there. Crowded ones become one, alike from either end.
    ///
    /// The clearance is a `share` of the fine element size. Only edges, which ask for none, may widen the mesh.
    fn add(&mut self, mut wanted: Vec<f64>, share: f64) {
        let ends = [self.fixed[0], self.fixed[self.fixed.len() - 1]];
        let may_extend = share == 0.0;
        let clearance = |line: f64| {
            let fine = self.sizes.at(line - SAME_LINE).1.min(self.sizes.at(line + SAME_LINE).1);
            (share * fine.min(f64::MAX)).max(SAME_LINE) - 1e-9
        };
        wanted.retain(|line| {
            let is_clear = (self.fixed[nearest(&self.fixed, *line)] - line).abs() > clearance(*line);
            is_clear && (may_extend || (ends[0]..ends[1]).contains(line))
        });
        wanted.sort_by(f64::total_cmp);
        let crowds = wanted.chunk_by(|first, second| second - first < clearance((first + second) / 2.0));
        let merged: Vec<f64> = crowds.map(|crowd| (crowd[0] + crowd[crowd.len() - 1]) / 2.0).collect();
        self.fixed.extend(merged);
        self.fixed.sort_by(f64::total_cmp);
    }

    fn divisions(&self, gap: &[f64]) -> f64 {
        ((gap[1] - gap[0]) / self.sizes.at((gap[0] + gap[1]) / 2.0).0 - 1e-6).ceil().max(1.0)
    }

    /// How many lines [`Self::lines`] would give, found without making them.
    pub fn count(&self) -> f64 {
        1.0 + self.fixed.windows(2).map(|gap| self.divisions(gap)).sum::<f64>()
    }

    pub fn lines(&self) -> Vec<f64> {
        let mut lines = vec![self.fixed[0]];
        for gap in self.fixed.windows(2) {
            let parts = self.divisions(gap);
            lines.extend((1..parts as usize).map(|part| gap[0] + (gap[1] - gap[0]) * part as f64 / parts));
            lines.push(gap[1]);
        }
        lines
    }
}

/// The range that a load covers on an axis, and whether it is concentrated there.
fn reach(spread: &Spread, axis: Axis) -> ([f64; 2], bool) {
    let range = spread.bounds()[axis];
    (range, range[1] - range[0] < SAME_LINE)
}

/// The place of the line nearest to a position, among lines in order.
pub fn nearest(lines: &[f64], position: f64) -> usize {
    let after = lines.partition_point(|line| *line < position).min(lines.len() - 1);
    let before = after.saturating_sub(1);
    if position - lines[before] < lines[after] - position { before } else { after }
}
