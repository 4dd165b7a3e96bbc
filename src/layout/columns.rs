//! Stands the columns in the layout, each holding the vertices that lie within it.

use std::cmp::Reverse;

use super::Sketch;
use crate::geometry::{MEET, Rect, RectIndex};
use crate::model::{ColumnId, Layout, PlacedColumn, VertexId};

pub fn place(sketch: &Sketch, layout: &mut Layout) {
    let mut index: Option<RectIndex> = None;
    for (source, column) in sketch.columns.iter().enumerate() {
        let id = ColumnId(source as u32);
        let mut vertices: Vec<VertexId> = match layout.grid.as_ref().zip(column.node) {
            Some((map, node)) if !layout.is_drawn => map.vertices.get(node).copied().flatten().into_iter().collect(),
            _ => {
                let all = index.get_or_insert_with(|| RectIndex::new(layout.vertices.iter().map(|it| Rect::at(it.at))));
                all.touching(column.shaft().grown(MEET)).into_iter().map(|vertex| VertexId(vertex as u32)).collect()
            }
        };
        vertices.retain(|vertex| layout[*vertex].column.is_none());
        vertices.sort_by_key(|vertex| {
            let millimetres_away = (1e3 * layout[*vertex].at.distance_to(column.center)) as u64;
            (Reverse(layout.edges_at(*vertex).count()), millimetres_away)
        });
        vertices.iter().for_each(|vertex| layout.vertices[vertex.index()].column = Some(id));

        // On a drawn plan, a column that is placed at a free intersection answers to its label.
        let at_node = layout.grid().filter(|_| layout.is_drawn).and_then(|grid| grid.node_at(column.center));
        let node = column.node.or(at_node.filter(|node| layout.column_on(*node).is_none()));
        if let Some((map, node)) = layout.grid.as_mut().zip(node) {
            map.columns.set(node, Some(id));
        }
        layout.columns.push(PlacedColumn {
            center: column.center,
            column: column.column.clone(),
            label: column.label.clone(),
            node,
            is_placed: column.node.is_none(),
            vertices,
        });
    }
}
