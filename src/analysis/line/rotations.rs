//! The rotations of the joints of a frame or a beam, by the slope-deflection equations.

use std::ops::Range;

/// A span's resistance to the rotation of its ends.
#[derive(Clone, Copy, Debug)]
pub struct Stiffness {
    /// The moment at each end for a unit rotation there.
    pub near: [f64; 2],
    /// The moment that either rotation carries over to the other end.
    pub carry: f64,
}

impl Stiffness {
    /// Of a span with the same EI throughout.
    pub fn prismatic(rigidity: f64, length: f64) -> Self {
        Self { near: [4.0 * rigidity / length; 2], carry: 2.0 * rigidity / length }
    }
}

/// A line of spans on rotational springs.
pub struct Rotations {
    beams: Vec<Stiffness>,
    springs: Vec<f64>,
    /// At each joint, the stiffness of all that lies before it, and of all that lies after it.
    beyond: Vec<[f64; 2]>,
}

impl Rotations {
    pub fn new(beams: Vec<Stiffness>, springs: Vec<f64>) -> Self {
        let mut beyond = vec![[0.0; 2]; springs.len()];
        let through = |beam: &Stiffness, near: usize, behind: f64| {
            beam.near[near] - beam.carry.powi(2) / (beam.near[1 - near] + behind)
        };
        for span in 0..beams.len() {
            beyond[span + 1][0] = through(&beams[span], 1, springs[span] + beyond[span][0]);
            let mirrored = beams.len() - 1 - span;
            beyond[mirrored][1] = through(&beams[mirrored], 0, springs[mirrored + 1] + beyond[mirrored + 1][1]);
        }
        Self { beams, springs, beyond }
    }

    /// The size of the hogging moment at each end of `spans`, when no other span is loaded.
    ///
    /// `fixed` gives a span's fixed-end moments, and `overhangs` the hogging moments applied past the first and last of the spans.
    /// The rest of the frame enters by its stiffness, so the cost depends only on the spans asked for.
    pub fn end_moments(
        &self,
        spans: Range<usize>,
        fixed: impl Fn(usize) -> [f64; 2],
        overhangs: [f64; 2],
    ) -> Vec<[f64; 2]> {
        let (beams, count) = (&self.beams[spans.clone()], spans.len());
        let fixed: Vec<[f64; 2]> = spans.clone().map(fixed).collect();
        let mut diagonal = self.springs[spans.start..=spans.end].to_vec();
        let mut turning = vec![0.0; count + 1];
        (diagonal[0], diagonal[count]) =
            (diagonal[0] + self.beyond[spans.start][0], diagonal[count] + self.beyond[spans.end][1]);
        (turning[0], turning[count]) = (-overhangs[0], overhangs[1]);
        for (index, beam) in beams.iter().enumerate() {
            diagonal[index] += beam.near[0];
            diagonal[index + 1] += beam.near[1];
            turning[index] += fixed[index][0];
            turning[index + 1] -= fixed[index][1];
        }
        for (index, beam) in beams.iter().enumerate() {
            let factor = beam.carry / diagonal[index];
            diagonal[index + 1] -= factor * beam.carry;
            turning[index + 1] -= factor * turning[index];
        }
        // Clockwise rotations.
        let mut turns = vec![turning[count] / diagonal[count]; count + 1];
        for (index, beam) in beams.iter().enumerate().rev() {
            turns[index] = (turning[index] - beam.carry * turns[index + 1]) / diagonal[index];
        }
        let moments = |(index, beam): (usize, &Stiffness)| {
            let start = fixed[index][0] - beam.near[0] * turns[index] - beam.carry * turns[index + 1];
            [start, fixed[index][1] + beam.near[1] * turns[index + 1] + beam.carry * turns[index]]
        };
        beams.iter().enumerate().map(moments).collect()
    }
}
