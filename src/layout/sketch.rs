//! What a file says of its plan, before anything is joined.

use std::sync::Arc;

use super::Coverage;
use crate::geometry::{Point, Polygon, Rect};
use crate::model::{Block, Column, Label, Member, Node, Segment};
use crate::units::System;

#[derive(Clone, Debug)]
pub struct Sketch {
    pub units: System,
    pub coverage: Coverage,
    /// Each keeps its place in the layout's members.
    pub members: Vec<SketchMember>,
    /// Each keeps its place in the layout's columns.
    pub columns: Vec<SketchColumn>,
    pub openings: Vec<SketchOpening>,
    pub panels: Vec<SketchPanel>,
}

#[derive(Clone, Debug)]
pub struct SketchMember {
    pub member: Member,
    pub course: Course,
    /// How far east or north of its line it lies.
    pub offset: f64,
    /// Whether it moves out to its columns' outer faces.
    pub is_flush: bool,
}

/// Where a beam or a wall runs.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Course {
    Grid(Segment),
    Between([Point; 2]),
}

#[derive(Clone, Debug)]
pub struct SketchColumn {
    pub column: Arc<Column>,
    pub label: Label,
    pub center: Point,
    /// None for one that is placed by coordinates.
    pub node: Option<Node>,
    pub is_offset: bool,
}

#[derive(Clone, Debug)]
pub struct SketchOpening {
    pub label: Label,
    pub cut: Cut,
}

/// What an opening takes out of the slab.
#[derive(Clone, Debug)]
pub enum Cut {
    /// A rectangle that is placed by its center.
    Centered(Rect),
    Area(Polygon),
    Sleeve {
        rect: Rect,
        is_round: bool,
    },
}

#[derive(Clone, Debug)]
pub enum SketchPanel {
    /// Bays that make one panel.
    Merged { name: String, block: Block },
    /// An area that is a panel of its own.
    Area { name: String, area: Polygon },
    /// A name for the panel that holds a point.
    At { name: String, point: Point },
}

impl Sketch {
    /// Whether it has more than bays, members on their grid lines, and columns and openings placed by their centers.
    pub fn is_drawn(&self) -> bool {
        let is_off_the_grid =
            |member: &SketchMember| member.member.is_placed || member.offset != 0.0 || member.is_flush;
        let is_drawn_column =
            |column: &SketchColumn| column.is_offset || column.node.is_none() && column.label.name.is_none();
        self.coverage.outline().is_some()
            || self.members.iter().any(is_off_the_grid)
            || self.columns.iter().any(is_drawn_column)
            || self.openings.iter().any(|opening| matches!(opening.cut, Cut::Area(_)))
            || self.panels.iter().any(|panel| matches!(panel, SketchPanel::Area { .. }))
    }
}

impl SketchColumn {
    pub fn shaft(&self) -> Rect {
        Rect::around(self.center, crate::geometry::metres(self.column.overall()))
    }
}

impl SketchPanel {
    pub fn name(&self) -> &str {
        let (Self::Merged { name, .. } | Self::Area { name, .. } | Self::At { name, .. }) = self;
        name
    }

    pub fn block(&self) -> Option<Block> {
        if let Self::Merged { block, .. } = self { Some(*block) } else { None }
    }
}
