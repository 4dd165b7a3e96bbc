//! A floor as plain data. Nothing here knows of syntax, files or design.

mod continuity;
mod finding;
mod floor;
mod geometry;
mod grid;
mod load;
mod member;
mod plan;
mod slab;

pub use crate::codes::ShearSteel;
pub use continuity::{Continuity, Reason};
pub use finding::{Blame, Finding, Words};
pub use floor::{
    BarStyle, Detailing, Element, Floor, GivenBars, Hole, PanelPlace, Place, Position, Post, Prices, StripKind,
};
pub use geometry::{Axis, Block, Node, Segment, Side, Sides, Stretch, Xy};
pub use grid::{Grid, NodeMap, SegmentMap};
pub use load::{Load, PlacedLoad, Spread};
pub use member::{Beam, Column, ColumnShape, Drop, Support};
pub use plan::{Panel, PanelId, Plan, Projection};
pub use slab::{DepthRule, Method, Ribs, Slab, SupportMoments, ThicknessRule};
