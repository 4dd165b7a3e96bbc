//! Keeps a slab's bars within the concrete. A bar that would leave it, in plan or in level, stops there with a hook.

use super::anchorage::hooked;
use super::plan::Solid;
use super::run::{BarEnd, Run};
use super::{Detailer, Remark, between_covers};
use crate::design::Face;
use crate::geometry::{End, Range, Rect, overlap};
use crate::model::PanelId;
use crate::units::Length;

/// How far past its ends a bar is looked at. It is more than any cover, with what rounding adds to a bar.
const BEYOND: f64 = 0.25;
/// Places this near, in metres, differ only by rounding.
const TOLERANCE: f64 = 1e-3;

pub fn to_concrete(detailer: &Detailer, runs: &mut Vec<Run>) {
    for index in 0..runs.len() {
        let run = runs[index];
        let Some(panel) = run.panel.filter(|panel| run.count > 0 && detailer.irregular.panels[*panel]) else {
            continue;
        };
        let mut parts = parts(detailer, &run, panel).into_iter();
        runs[index] = parts.next().unwrap_or(Run { count: 0, ..run });
        runs.extend(parts);
    }
}

/// The run, divided wherever the concrete around its bars changes.
fn parts(detailer: &Detailer, run: &Run, panel: PanelId) -> Vec<Run> {
    let along = run.label.along;
    let extent = run.extent();
    let window = [extent.low.get() - BEYOND, extent.high.get() + BEYOND];
    let within = Rect::oriented(along, window, [run.band.low.get(), run.band.high.get()]);
    let is_cranked = run.ends.iter().any(|end| end.crank.is_some());
    let faces = if is_cranked { &[Face::Bottom, Face::Top][..] } else { &[run.label.layer.face()][..] };
    let solid = detailer.solid(within, panel, faces, run.bond.bar);

    let rooms: Vec<Option<Range>> = (0..run.count).map(|bar| room(&solid, run, window, bar)).collect();
    let mut parts = Vec::with_capacity(1);
    let mut first = 0;
    for alike in rooms.chunk_by(|one, next| one == next) {
        let last = first + alike.len() as u32;
        let bars = if alike.len() == rooms.len() { *run } else { run.some_bars(first, last) };
        parts.extend(alike[0].and_then(|room| shortened(detailer, bars, panel, room)));
        first = last;
    }
    parts.dedup_by(|next, before| before.absorb(next));
    parts
}

/// The length of concrete that holds most of one bar.
fn room(solid: &Solid, run: &Run, window: Range, bar: u32) -> Option<Range> {
    let pitch = run.pitch().get();
    let at = run.band.low.get() + pitch * (f64::from(bar) + 0.5);
    let margin = (run.bond.cover + run.bond.bar.diameter() / 2.0).get().min(pitch / 2.0) - TOLERANCE;
    let extent = [run.extent().low.get(), run.extent().high.get()];
    let held = |room: &Range| overlap(*room, extent).map_or(0.0, |[from, to]| to - from);
    let rooms = solid.along(run.label.along, window, at, margin).into_iter().filter(|room| held(room) > 0.0);
    rooms.max_by(|first, second| held(first).total_cmp(&held(second)))
}

/// None if too little of the bars is left to place.
fn shortened(detailer: &Detailer, mut bars: Run, panel: PanelId, room: Range) -> Option<Run> {
    let code = detailer.floor.code;
    let mut is_cut = false;
    for end in End::BOTH {
        let own = bars.ends[end];
        let face = Length::new(end.pick(room[0], room[1]));
        let gap = (face - own.at) * end.sign();
        // These rely on concrete that their remark asks for.
        if matches!(own.remark, Some(Remark::AssumedSupport(_) | Remark::Fold(_))) {
            continue;
        }
        if gap.get() > bars.bond.cover.or_lesser(code.end_cover()).get() - TOLERANCE {
            // Rounding its length up must not take it into the cover.
            bars.ends[end].is_free &= gap > 2.0 * code.end_cover();
            continue;
        }
        let at = face - code.end_cover() * end.sign();
        let stopped = match bars.label.role.is_nominal() {
            true => BarEnd::fixed(at),
            false => hooked(code, at, bars.bond.bar, between_covers(detailer.setting, panel)),
        };
        let crank = own.crank.filter(|bend| (at - *bend) * end.sign() > bars.rise);
        bars.ends[end] = BarEnd { crank, remark: Remark::graver(stopped.remark, own.remark), ..stopped };
        is_cut = true;
    }
    (!is_cut || bars.extent().width() > code.length(300.0, 12.0)).then_some(bars)
}
