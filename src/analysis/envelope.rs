//! The greatest moments and shear all along a beam. Hogging moments are negative.
//!
//! A floor may have tens of thousands of beams, so a hand method keeps only the curves that it solved for, as plain
//! numbers in metres and newtons. They become points when the bars are detailed.

use super::{Shear, Stations};
use crate::geometry::{End, Ends};
use crate::units::{Force, Length, LineLoad, Moment};

/// The clear span is read in so many equal parts. Under downward load a chord hogs more than its curve, and so is safe.
const PARTS: u32 = 20;

/// The worst actions at one section, each under its own pattern of load.
#[derive(Clone, Copy, Debug)]
pub struct EnvelopePoint {
    /// From the center of the first support.
    pub at: Length,
    /// The greatest moment. It is negative where every pattern hogs.
    pub sagging: Moment,
    /// The least moment. It is positive where every pattern sags.
    pub hogging: Moment,
    /// The size of the shear.
    pub shear: Force,
}

#[derive(Clone, Debug)]
pub enum Envelope {
    Curves(Curves),
    /// As cut from a solution by finite elements.
    Points(Vec<EnvelopePoint>),
}

/// The diagrams of moment and shear between the faces of a span's supports.
#[derive(Clone, Debug)]
pub struct Curves {
    /// From the center of the first support to its face.
    pub face: f64,
    pub clear_span: f64,
    pub moments: Vec<MomentCurve>,
    /// The beam's part of those moments: of hogging toward each end, and of sagging. It is under 1 only in a frame.
    pub shares: Stations<f64>,
    pub shears: Vec<ShearCurve>,
}

#[derive(Clone, Copy, Debug)]
pub struct PointLoad {
    /// From the first face.
    pub at: f64,
    pub force: f64,
}

/// The moments under one state of load.
#[derive(Clone, Debug)]
pub struct MomentCurve {
    pub at_faces: Ends<f64>,
    pub load: f64,
    pub points: Vec<PointLoad>,
}

/// The shears under one state of load.
#[derive(Clone, Debug)]
pub struct ShearCurve {
    /// Positive where the first support pushes up.
    pub at_first_face: f64,
    /// The mean of the spread load.
    pub load: f64,
    /// The part of it that acts next to the supports. The rest comes from triangles or trapezoids of slab.
    pub near_ends: f64,
    /// The part of it that may stand on only some of the span.
    pub movable: f64,
    pub points: Vec<PointLoad>,
}

/// A section of the clear span. At a point load there are two, since the shear jumps.
#[derive(Clone, Copy)]
struct Cut {
    /// From the first face.
    at: f64,
    is_past_load: bool,
}

impl Envelope {
    /// In order from face to face, to be joined by straight lines.
    pub fn points(&self) -> Vec<EnvelopePoint> {
        match self {
            Self::Curves(curves) => curves.cuts().into_iter().map(|cut| curves.point(cut)).collect(),
            Self::Points(points) => points.clone(),
        }
    }
}

impl Curves {
    /// The shares of a beam that carries all of its moments.
    pub const WHOLE: Stations<f64> = Stations { start: 1.0, mid: 1.0, end: 1.0 };

    fn cuts(&self) -> Vec<Cut> {
        let even = (0..=PARTS).map(|part| self.clear_span * f64::from(part) / f64::from(PARTS));
        let mut cuts: Vec<Cut> = even.map(|at| Cut { at, is_past_load: false }).collect();
        // The loads stand at the same places in every state.
        for load in self.shears.first().into_iter().flat_map(|curve| &curve.points) {
            cuts.extend([false, true].map(|is_past_load| Cut { at: load.at, is_past_load }));
        }
        cuts.sort_by(|first, second| first.at.total_cmp(&second.at).then(first.is_past_load.cmp(&second.is_past_load)));
        cuts
    }

    fn point(&self, cut: Cut) -> EnvelopePoint {
        let mut greatest = f64::NEG_INFINITY;
        let mut least = f64::INFINITY;
        for curve in &self.moments {
            let moment = curve.at(cut.at, self.clear_span);
            greatest = greatest.max(moment);
            least = least.min(moment);
        }
        let nearer = if cut.at < self.clear_span / 2.0 { End::Start } else { End::End };
        let shears = self.shears.iter().map(|curve| curve.size_at(cut, self.clear_span));
        EnvelopePoint {
            at: Length::new(self.face + cut.at),
            sagging: Moment::new(self.shares.mid * greatest),
            hogging: Moment::new(self.shares[nearer] * least),
            shear: Force::new(shears.fold(0.0, f64::max)),
        }
    }
}

impl MomentCurve {
    /// The two curves that a method's coefficients imply under an even load: that of most hogging, and that of most sagging.
    ///
    /// The first passes through both end moments. The second has those in such a proportion that it peaks at the midspan moment.
    pub fn bounding(moments: Stations<Moment>, load: LineLoad, clear_span: Length) -> Vec<Self> {
        let hogging = Ends::new(moments.start.get(), moments.end.get());
        let free = load.get() * clear_span.get().powi(2) / 8.0;
        // With k times the end moments, the peak is free − k·mean + k²·tilt.
        let mean = -(hogging.start + hogging.end) / 2.0;
        let tilt = (hogging.start - hogging.end).powi(2) / (16.0 * free);
        let drop = free - moments.mid.get();
        let divisor = mean + (mean * mean - 4.0 * tilt * drop).max(0.0).sqrt();
        let proportion = if divisor > 0.0 { (2.0 * drop / divisor).clamp(0.0, 1.0) } else { 0.0 };
        let sagging = hogging.map(|moment| proportion * moment);
        [hogging, sagging].map(|at_faces| Self { at_faces, load: load.get(), points: Vec::new() }).into()
    }

    fn at(&self, at: f64, span: f64) -> f64 {
        let chord = self.at_faces.start + (self.at_faces.end - self.at_faces.start) * at / span;
        let of_points: f64 =
            self.points.iter().map(|load| load.force * at.min(load.at) * (span - at.max(load.at)) / span).sum();
        chord + self.load * at * (span - at) / 2.0 + of_points
    }
}

impl ShearCurve {
    /// For a method that gives only the shear at each face: the curve that falls away from each.
    pub fn bounding(shear: Ends<Shear>, load: LineLoad, movable: LineLoad, clear_span: Length) -> Vec<Self> {
        let whole_load = load.get() * clear_span.get();
        let from = |end: End| Self {
            at_first_face: end.pick(shear.start.at_face.get(), whole_load - shear.end.at_face.get()),
            load: load.get(),
            near_ends: shear[end].relief.get(),
            movable: movable.get(),
            points: Vec::new(),
        };
        End::BOTH.map(from).into()
    }

    fn size_at(&self, cut: Cut, span: f64) -> f64 {
        let passed = self.points.iter().filter(|load| load.at < cut.at || (load.at == cut.at && cut.is_past_load));
        let left = self.at_first_face - passed.map(|load| load.force).sum::<f64>();

        // Any trapezoid lies between an even load and one triangle over the span, so the worse of those two covers it.
        let to_nearer_face = cut.at.min(span - cut.at);
        let tip = 2.0 * to_nearer_face.powi(2) / span;
        let of_triangle = if cut.at < span / 2.0 { tip } else { span - tip };
        let if_even = left - self.load * cut.at;
        let if_tapered = left - self.near_ends * cut.at - (self.load - self.near_ends) * of_triangle;

        // Load between a section and the nearer support lessens its shear, and so is taken off. This gives wℓ/8 at midspan.
        let unloading = self.movable * to_nearer_face.powi(2) / (2.0 * span);
        if_even.abs().max(if_tapered.abs()) + unloading
    }
}
