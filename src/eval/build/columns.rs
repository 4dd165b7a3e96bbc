//! Columns, on the grid and off it.

use std::f64::consts::FRAC_PI_2;
use std::sync::Arc;

use super::Builder;
use super::given::{Memo, Reader, SetId};
use super::picks::{Pick, Placers};
use super::select::{self, Scope};
use super::slots::Slot;
use crate::diagnostic::Kind;
use crate::geometry::{Point, metres};
use crate::layout::{Coverage, SketchColumn};
use crate::model::{Column, ColumnShape, Drop, Label, NodeMap, ShearSteel, Xy};
use crate::syntax::Keyword;
use crate::units::Length;

impl Builder<'_> {
    /// Those of the grid from west to east, and then the placed ones.
    pub(super) fn columns(&mut self, coverage: &Coverage, placers: &mut Placers) -> Vec<SketchColumn> {
        let mut placed = self.placed(Keyword::Column, coverage.grid());
        let mut slots: NodeMap<Slot> = coverage.grid().map(NodeMap::new).unwrap_or_default();
        self.act(coverage, Keyword::Column, &mut placed, |builder, action, selector, scope| {
            let nodes = builder.report(select::nodes(coverage, scope, selector))?;
            builder.spend(nodes.len(), selector.span)?;
            action.restores = matches!(scope, Scope::Node(_));
            for (node, makes) in nodes {
                action.apply(builder, slots.get_mut(node)?, makes, Pick::Node(node));
            }
            Some(())
        });

        let mut memo = Memo::new();
        let mut nodes: Vec<_> = coverage.grid().iter().flat_map(|grid| grid.nodes()).collect();
        nodes.sort_unstable();
        let mut columns = Vec::new();
        for (node, set) in nodes.into_iter().filter_map(|node| Some((node, slots.get(node)?.standing()?))) {
            let Some(column) = memo.get(set, || self.column_at_origin(set)) else { continue };
            columns.push(SketchColumn { node: Some(node), ..moved(column, coverage.point(node)) });
            self.origins.columns.push((set, None));
            placers.columns.push(None);
        }
        for (thing, set) in placed.standing() {
            let Some(column) = memo.get(set, || self.column_at_origin(set)) else { continue };
            let label = Label { name: thing.name.map(|name| Arc::from(name.text.as_str())), ..column.label.clone() };
            columns.push(SketchColumn { label, ..moved(column, thing.place[0]) });
            self.origins.columns.push((set, Some(thing.span)));
            placers.columns.push(Some(thing.orders[0]));
        }
        columns
    }

    /// A column with these properties, as if its intersection or point were the origin.
    fn column_at_origin(&mut self, set: SetId) -> Option<SketchColumn> {
        let mut reader = self.reader(Keyword::Column, set);
        let mut column = column(&mut reader)?;
        if let ColumnShape::Rectangular(size) = column.shape {
            column.shape = ColumnShape::Rectangular(turned(&mut reader, size)?);
        }
        let center = reader.point("offset").map(metres).unwrap_or_default();
        let is_offset = center != Point::default();
        Some(SketchColumn { column: Arc::new(column), label: reader.label(None), center, node: None, is_offset })
    }
}

fn moved(column: SketchColumn, to: Point) -> SketchColumn {
    SketchColumn { center: to.moved(column.center.x, column.center.y), ..column }
}

/// A column's size along x and y after its `angle`, which must be a whole number of right angles.
fn turned(reader: &mut Reader, size: Xy<Length>) -> Option<Xy<Length>> {
    let quarters = reader.angle("angle").unwrap_or_default() / FRAC_PI_2;
    if (quarters - quarters.round()).abs() > 1e-4 {
        let message = "a column that is turned by other than right angles cannot be designed yet";
        reader.refuse(Kind::Value, "angle", message, "for now use `0 deg` or `90 deg`");
        return None;
    }
    Some(if quarters.round() as i64 % 2 == 0 { size } else { Xy::new(size.y, size.x) })
}

fn column(reader: &mut Reader) -> Option<Column> {
    if reader.has("size") && reader.has("diameter") {
        reader.refuse(
            Kind::Conflict,
            "diameter",
            "a column has a `size` or a `diameter`, not both",
            "keep one of them",
        );
    }
    let shape = match reader.has("diameter") {
        true => ColumnShape::Round(reader.quantity("diameter")?),
        false => ColumnShape::Rectangular(reader.size("size")?),
    };
    let (size, depth): (_, Option<Length>) = (reader.size("drop"), reader.quantity("drop_depth"));
    if size.is_some() && !reader.has("drop_depth") {
        reader.refuse(
            Kind::Missing,
            "drop",
            "a drop needs its `drop_depth`",
            "add how far it projects below the slab, like `drop_depth: 75 mm`",
        );
    }
    if depth.is_some() && !reader.has("drop") {
        reader.refuse(Kind::Missing, "drop_depth", "a drop needs its plan size", "add it, like `drop: 2 x 2 m`");
    }
    Some(Column {
        shape,
        height: reader.quantity("height")?,
        fc: reader.quantity("fc"),
        drop: size.zip(depth).map(|(size, depth)| Drop { size, depth }),
        capital: reader.quantity("capital"),
        above: reader.word("above") != "none",
        shear_steel: match reader.word("shear_steel") {
            "studs" => Some(ShearSteel::Studs),
            "stirrups" => Some(ShearSteel::Stirrups),
            _ => None,
        },
    })
}
