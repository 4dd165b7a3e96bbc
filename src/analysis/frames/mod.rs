//! Floors on columns, as a design frame along every grid line.

mod continuity;
mod direct;
mod equivalent;
mod frame;

mod limits;
mod members;
mod panels;
mod reactions;
mod strips;

pub use frame::{Frame, Span};
pub use limits::choose;
pub use panels::framed_panels;

use super::envelope::MomentCurve;
use super::{Analysis, Sag, Setting, Stations};
use crate::geometry::Ends;
use crate::model::{Method, Xy};
use crate::units::{Area, Force, LineLoad, Moment};
use crate::working::unrecorded;
use members::Members;

/// A span's moments and shears over the frame's whole width.
#[derive(Clone, Debug)]
struct Totals {
    moments: Stations<Moment>,
    center_moments: Option<Ends<Moment>>,
    /// What a span's own beam takes on top of `moments`, for each unit of load that stands on it.
    direct: Stations<Area>,
    /// The share of `moments` that comes from such loads, where they were analyzed with the rest.
    direct_share: f64,
    /// At each face, the shear that the end moments add to a simple span's.
    added_shear: Ends<Force>,
    /// At each face, the weight of the drop or head, where `added_shear` does not hold it.
    heads_shear: Ends<Force>,
    /// The factored load on the frame, without what stands on its beam.
    load: LineLoad,
    sag: Sag,
    hogs_throughout: bool,
    /// The moments along the clear span, in each state of load. Only a span with a beam keeps them.
    curves: Vec<MomentCurve>,
}

/// What one frame passes to a column in one state of load.
#[derive(Clone, Copy, Debug, Default)]
struct Joint {
    /// By the Equivalent Frame Method the reaction; by the Direct Design Method what an end span adds to the tributary load.
    shear: Force,
    /// Positive when it adds to the shear on the east or north face.
    moment: Moment,
    /// The least load on the slab around the column, over its greatest factored load.
    relief: f64,
    /// The share of the moment that beams across the frame do not take by twisting.
    in_slab: f64,
}

pub fn analyze(setting: &Setting, method: Method) -> Analysis {
    let mut analysis = Analysis::default();
    let mut joints: Vec<Xy<Vec<Joint>>> = vec![Xy::default(); setting.floor.layout.vertices.len()];
    let mut beams = Vec::new();
    let mut solved = Vec::new();
    for frame in Frame::all(setting) {
        let (members, (totals, at_supports)) = if method == Method::Ddm {
            (unrecorded(|| Members::new(setting, &frame)), direct::analyze(setting, &frame))
        } else {
            let members = Members::new(setting, &frame);
            let actions = equivalent::analyze(setting, &frame, &members);
            (members, actions)
        };
        solved.push(unrecorded(|| continuity::SolvedFrame::new(setting, &frame, &members)));
        for (index, totals) in totals.iter().enumerate() {
            beams.extend(strips::share(setting, &frame, index, totals, method, &mut analysis));
        }
        for (vertex, states) in frame.supports().zip(at_supports) {
            joints[vertex.index()][frame.along] = states;
        }
    }
    analysis.add_panels(framed_panels(setting, method, &analysis));
    analysis.add_beams(beams);
    (analysis.walls, analysis.columns) = reactions::of(setting, method, &joints, &solved);
    analysis
}
