//! A floor as plain data. Nothing here knows of syntax, files or design.

mod continuity;
mod extent;
mod finding;
mod floor;
mod grid;
mod layout;
mod load;
mod member;
mod node;
mod slab;

pub use crate::codes::ShearSteel;
pub use crate::geometry::{Axis, Side, Sides, Xy};
pub use continuity::{Continuity, Reason};
pub use extent::SlabShape;
pub use finding::{Blame, Finding, Words};
pub use floor::{BarStyle, Detailing, Element, Floor, GivenBars, PanelPlace, Place, Position, Prices, StripKind};
pub use grid::{Grid, NodeMap, SegmentMap};
pub use layout::*;
pub use load::{Load, PlacedLoad, Spread};
pub use member::{Beam, Column, ColumnShape, Drop, Support};
pub use node::{Block, GridLine, Node, Segment};
pub use slab::{DepthRule, Method, Ribs, Slab, SupportMoments, ThicknessRule};
