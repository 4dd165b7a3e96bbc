//! What every method of analysis gives besides its strips. Hogging moments are negative.

use super::{Scheme, Stations, Strip};
use crate::codes::Loads;
use crate::geometry::{End, Ends};
use crate::model::{Axis, ColumnId, Element, Stretch, VertexId, Xy};
use crate::units::{AreaLoad, Bending, Force, Length, LineLoad, Moment, Ratio};

/// A shear at a support's face, and how fast it falls away from there.
#[derive(Clone, Copy, Debug, Default)]
pub struct Shear {
    /// The method's own value.
    pub own: Force,
    /// The value to design from, with what the method leaves out.
    pub at_face: Force,
    pub relief: LineLoad,
}

impl Shear {
    pub fn new(at_face: Force, relief: LineLoad) -> Self {
        Self { own: at_face, at_face, relief }
    }
}

/// How a span bends under one service load.
#[derive(Clone, Copy, Debug, Default)]
pub struct Bent {
    /// The deflection times EI.
    pub bending: Bending,
    /// The size of the moment at midspan, or at a cantilever's root.
    pub mid: Moment,
    /// The size of the moment at each continuous end.
    pub ends: [Moment; 2],
}

/// How a span bends under dead load, and under dead plus live load.
#[derive(Clone, Copy, Debug, Default)]
pub struct Sag {
    /// The span that limits are measured by.
    pub length: Length,
    pub cases: [Bent; 2],
}

/// How a panel was analyzed.
#[derive(Clone, Debug)]
pub struct PanelActions {
    pub scheme: Scheme,
    /// The method as results name it.
    pub method: &'static str,
    /// Why that method, and not another.
    pub why: &'static str,
    pub case: Option<Ratio>,
    /// Short span over long, as the method measures them.
    pub ratio: Ratio,
    /// The short span as the method measures it; a one-way panel's span.
    pub length: Length,
    /// The direction of the outer layer of bars.
    pub outer: Axis,
}

/// A panel with its strips, which are one unit wide, on its way into the [`Analysis`](super::Analysis).
#[derive(Clone)]
pub struct AnalyzedPanel {
    pub actions: PanelActions,
    /// Across a one-way span only the ends have actions.
    pub middle: Xy<Strip>,
    /// None where the middle strips run to the panel's sides.
    pub column: Option<Xy<Strip>>,
}

/// A beam from one support to the next. Loads are factored.
#[derive(Clone, Debug)]
pub struct BeamActions {
    pub stretch: Stretch,
    pub method: &'static str,
    pub why: &'static str,
    pub span: Length,
    pub clear_span: Length,
    /// The equivalent uniform load for bending from the panels.
    pub slab_load: LineLoad,
    pub self_weight: LineLoad,
    pub load: LineLoad,
    /// Whether the beam goes on past its start and its end.
    pub continuous: Ends<bool>,
    /// Whether it carries no live load but a roof's.
    pub is_roof: bool,
    /// Whether it takes a share of a frame's moment, rather than holding the slab up as a stiff support.
    pub acts_with_slab: bool,
    /// The span that its least depth is measured on. A cantilever's runs from its root's face.
    pub free_span: Length,
    /// Its root, if nothing holds up its other end.
    pub root: Option<End>,
}

/// The load on one length of wall, as a mean along it.
#[derive(Clone, Debug)]
pub struct WallLoad {
    pub stretch: Stretch,
    pub loads: Loads<LineLoad>,
    /// Factored.
    pub load: LineLoad,
    /// Under the worst pattern of live load, with the least of the dead load. It is negative where the wall must pull.
    pub least: LineLoad,
    /// The same at each place where a beam rests on it, with the load on the wall around that place.
    pub least_under_beams: Vec<(VertexId, Force)>,
}

/// What a column takes from this floor, without its own weight.
#[derive(Clone, Debug)]
pub struct ColumnActions {
    pub id: ColumnId,
    pub loads: Loads<Force>,
    /// Factored.
    pub load: Force,
    /// The factored load by areas. The plate finds it only when it is asked.
    pub tributary: Option<Force>,
    /// Under the worst pattern of live load, with the least of the dead load. It is negative where the column must pull.
    pub least: Force,
    /// Under a frame method, the size of the greatest moment from each direction, to the columns below and above together.
    pub moments: Option<Xy<Moment>>,
    /// The states in which punching is checked. There are none where beams or walls carry all the shear.
    pub transfers: Vec<Transfer>,
}

/// What passes from the slab into a column in one state of load.
#[derive(Clone, Copy, Debug)]
pub struct Transfer {
    /// The column's reaction from the slab, without what beams bring to it directly.
    pub shear: Force,
    /// The load for each unit of area around the column, of which the part inside a critical section does not cross it.
    pub relief: AreaLoad,
    /// The moment from the frame along each axis. It is positive when it adds to the shear on the east or north face.
    pub moments: Xy<Moment>,
    /// Whether the moments are about the column's center, and not already about the critical section's centroid.
    pub is_about_center: bool,
    /// Whether both moments act together. Otherwise they are checked one at a time, except at a corner.
    pub acts_together: bool,
}

/// One span of a design frame. The beam on its line, if any, is among the floor's beams.
#[derive(Clone, Debug)]
pub struct FrameSpan {
    pub stretch: Stretch,
    pub method: &'static str,
    pub span: Length,
    pub clear_span: Length,
    /// The frame's width to the west or south of its line, and to the east or north.
    pub wings: Ends<Length>,
    /// The column strip's part of each.
    pub column_reach: Ends<Length>,
    /// The total static moment.
    pub mo: Moment,
    /// The whole frame's; at an end, at the support's face.
    pub moments: Stations<Moment>,
    /// Over the supports' centers. Only an equivalent frame has them.
    pub center_moments: Option<Ends<Moment>>,
    /// The slab's part of the shear at each end.
    pub shear: Ends<Shear>,
    /// Whether the frame goes on past its start and its end.
    pub continuous: Ends<bool>,
}

impl ColumnActions {
    pub fn element(&self) -> Element {
        Element::Column(self.id)
    }
}

impl BeamActions {
    /// Whether another span is the next of the same line.
    pub fn goes_on_as(&self, next: &Self) -> bool {
        self.continuous.end && self.stretch.to == next.stretch.from && self.stretch.along == next.stretch.along
    }
}
