//! One-way shear: read section by section, and carried back to the face of the support.

use super::crossing::Crossing;
use super::panels::PanelBands;
use super::reader::{Band, Peak, Reader};
use crate::analysis::plate::pattern::Arrangement;
use crate::analysis::{Hold, Shear};

use crate::model::{Axis, PanelId, Side, Spread};
use crate::units::{Force, LineLoad, Measure, Scale, System};
use crate::working::greatest;

/// The half of a list nearer to one end, from that end.
pub fn half<T>(mut items: Vec<T>, end: usize) -> Vec<T> {
    if end == 1 {
        items.reverse();
    }
    items.truncate(items.len().div_ceil(2));
    items
}

/// The size of a shear at some distance from a support's face.
#[derive(Clone, Copy, Debug)]
pub struct Reading<T> {
    pub distance: f64,
    pub size: f64,
    pub source: T,
}

/// A shear that falls in a straight line from a face.
#[derive(Clone, Copy, Debug)]
pub struct Fit<T> {
    pub at_face: f64,
    pub relief: f64,
    pub source: T,
}

impl<T: Copy> Fit<T> {
    /// The line through the two readings nearest to `d`, or a level one if a reading farther out is greater.
    pub fn of(readings: &[Reading<T>], d: f64) -> Option<Self> {
        let level = |reading: &Reading<T>| Self { at_face: reading.size, relief: 0.0, source: reading.source };
        let second =
            readings.partition_point(|reading| reading.distance < d).min(readings.len().checked_sub(1)?).max(1);
        let Some(far) = readings.get(second) else { return readings.first().map(level) };
        let near = &readings[second - 1];
        let relief = ((near.size - far.size) / (far.distance - near.distance)).max(0.0);
        let sloping = Self { at_face: near.size + relief * near.distance, relief, source: near.source };
        greatest([sloping].into_iter().chain(readings[second..].iter().map(level)), |fit| fit.at(d))
    }

    pub fn at(&self, distance: f64) -> f64 {
        self.at_face - self.relief * distance
    }

    /// The same with no fall from the face.
    pub fn level(self) -> Self {
        Self { relief: 0.0, ..self }
    }
}

impl Reader<'_> {
    /// Whether a concentrated load stands within `d` of a face, so that the shear may not be taken at `d` from it.
    pub fn is_loaded_near(&self, band: Band, end: usize, d: f64) -> bool {
        let (face, axis) = (band.along[end], band.axis);
        self.setting.floor.placed_loads.iter().any(|load| {
            let rect = load.value.bounds();
            let is_spread = Axis::BOTH.into_iter().all(|axis| rect[axis][1] - rect[axis][0] > 2.0 * d);
            let meets = |range: [f64; 2], [from, to]: [f64; 2]| range[1] >= from && range[0] <= to;
            !(is_spread && matches!(load.value, Spread::Patch(..)))
                && meets(rect[axis], [face - d, face + d])
                && meets(rect[axis.other()], band.across)
        })
    }

    /// The shear at one end of a band: the worst of these strips of it, or with none, that of its whole width.
    pub fn end_shear(&self, band: Band, strips: &[[f64; 2]], end: usize) -> Option<Fit<Peak>> {
        let d = self.depth(band.panel);
        let fit = Fit::of(&Crossing::new(self, band, strips, d).readings(end), d)?;
        Some(if self.is_loaded_near(band, end, d) { fit.level() } else { fit })
    }

    /// The mean effective depth, with the least bars.
    fn depth(&self, id: PanelId) -> f64 {
        let slab = &self.setting.floor.slabs[id];
        (self.setting.panels[id].thickness - slab.cover - slab.bar.diameter()).get().max(0.0)
    }

    /// Strip by strip along a wall or a stiff beam; over the whole width where columns take the load.
    pub fn panel_shear(&self, id: PanelId, strips: &PanelBands, side: Side) -> Shear {
        let panel = &self.setting.panels[id];
        let layout = &self.setting.floor.layout;
        let hold = match layout[id].projection {
            Some(projection) if side == projection.side.opposite() => {
                self.setting.panels[projection.back].hold[projection.side]
            }
            _ => strips.holds[side.end()],
        };
        let mut whole = strips.whole;
        if layout[id].projection.is_none() && hold < Hold::Shallow && layout[id].is_rectangle() {
            whole.along[side.end()] = strips.part.side(side) - side.sign() * panel.inset[side].get();
        }
        // A column within the panel takes its shear as the others do, across the whole width.
        let (is_line, is_propped) = (matches!(hold, Hold::Stiff | Hold::Partial), self.columns_in(id).next().is_some());
        let local = match is_line {
            true => vec![strips.middle.across, strips.sides[0].across, strips.sides[1].across],
            false if !self.zones(strips.middle).is_empty() => vec![strips.middle.across],
            false if self.is_loose(id, side) && !is_propped => return Shear::default(),
            false => Vec::new(),
        };
        let of_whole = (!is_line || is_propped).then(|| self.end_shear(whole, &[], side.end()));
        let of_strips = (!local.is_empty()).then(|| self.end_shear(strips.whole, &local, side.end()));
        let fits = [of_whole, of_strips].into_iter().flatten().flatten();
        greatest(fits, |fit| fit.at(self.depth(id))).map(|fit| self.slab_shear(fit)).unwrap_or_default()
    }

    /// A band's shear at one end, per unit width, as steps of the working.
    pub fn slab_shear(&self, fit: Fit<Peak>) -> Shear {
        self.shear(Scale::PerWidth, &fit, fit.source.mean.arrangement, |units| fit.source.words(units))
    }

    pub fn shear<T>(
        &self,
        scale: Scale,
        fit: &Fit<T>,
        arrangement: Arrangement,
        place: impl FnOnce(System) -> String,
    ) -> Shear {
        let title = if fit.relief > 0.0 {
            "Shear by finite elements, carried back to the face"
        } else {
            "Greatest shear near this end, by finite elements"
        };
        let shear =
            self.under(Force::new(fit.at_face).named("V", scale.of(Measure::Force), title).note(place), arrangement);
        let relief = LineLoad::new(fit.relief).named(
            "w",
            scale.of(Measure::LineLoad),
            "Rate at which the shear falls from the face",
        );
        Shear::new(shear, if fit.relief > 0.0 { relief } else { LineLoad::ZERO })
    }
}
