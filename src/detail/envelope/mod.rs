//! Reads a beam's envelope from the faces of its supports.

use crate::analysis::{EnvelopePoint, Strip};
use crate::design::anchorage::Bearing;
use crate::geometry::{End, Ends};
use crate::units::{Force, Length, Moment};

/// A moment under this, in N·m, is the noise of a solution.
const NO_MOMENT: f64 = 1e-3;

pub struct BeamEnvelope {
    points: Vec<EnvelopePoint>,
    /// From the center of the first support.
    faces: Ends<f64>,
}

impl BeamEnvelope {
    pub fn new(strip: &Strip, bearings: Ends<&Bearing>) -> Self {
        Self {
            points: strip.envelope.as_ref().expect("every method gives its beams an envelope").points(),
            faces: bearings.map(|bearing| bearing.face.get() - bearings.start.line.get()),
        }
    }

    /// How far from one face the shear is over `capacity`.
    pub fn shear_reach(&self, end: End, capacity: Force) -> Length {
        self.reach(end, |point| point.shear.get() - capacity.get())
    }

    /// How far from one face it hogs by more than the size of `allowed`. If that is zero, this is the point of inflection.
    pub fn hogging_reach(&self, end: End, allowed: Moment) -> Length {
        self.reach(end, |point| -point.hogging.get() - allowed.get().abs() - NO_MOMENT)
    }

    pub fn sagging_at_face(&self, end: End) -> Moment {
        end.pick(self.points.first(), self.points.last()).map_or(Moment::ZERO, |point| point.sagging)
    }

    /// To the last place in the nearer half where `excess` is positive, and on past midspan for as long as it stays so.
    fn reach(&self, end: End, excess: impl Fn(&EnvelopePoint) -> f64) -> Length {
        let half_span = (self.faces.end - self.faces.start) / 2.0;
        let count = self.points.len();
        let mut reach = 0.0;
        // The distance and the excess of the point before, if it had any.
        let mut before: Option<(f64, f64)> = None;
        for step in 0..count {
            let point = &self.points[end.pick(step, count - 1 - step)];
            let distance = (self.faces[end] - point.at.get()) * end.sign();
            let excess = excess(point);
            if excess > 0.0 {
                if before.is_none() && distance > half_span {
                    break;
                }
                reach = distance;
                before = Some((distance, excess));
            } else if let Some((last_distance, last_excess)) = before.take() {
                reach = last_distance + (distance - last_distance) * last_excess / (last_excess - excess);
            }
        }
        Length::new(reach.max(0.0))
    }
}

#[cfg(test)]
mod tests;
