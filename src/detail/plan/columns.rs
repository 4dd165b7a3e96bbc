//! Where the columns stand, and what surrounds them.

use crate::design::Punching;
use crate::detail::Detailer;
use crate::model::{Column, ColumnId, Element, PanelId, Xy};
use crate::units::Length;

/// A column that the slab could punch around, and its design.
pub struct ColumnSite<'a> {
    pub element: Element,
    pub at: Xy<Length>,
    pub column: &'a Column,
    pub punching: &'a Punching,
    /// The thinnest panel around it.
    pub panel: PanelId,
    /// The longer of the clear spans beside it, each way.
    pub clear_span: Xy<Length>,
    /// Whether a drop or a solid head lengthens the top bars of its column strips.
    pub has_head: bool,
    /// What a drop adds to the slab's depth.
    pub drop_depth: Length,
    /// Whether a frame, a beam or a wall meets it, each way.
    pub is_tied: Xy<bool>,
}

impl<'a> Detailer<'a> {
    pub fn column_sites(&self) -> Vec<ColumnSite<'a>> {
        let columns = self.members.analysis.columns.iter().zip(&self.members.punching);
        columns.filter_map(|(actions, punching)| self.column_site(actions.id, punching.as_ref()?)).collect()
    }

    fn column_site(&self, id: ColumnId, punching: &'a Punching) -> Option<ColumnSite<'a>> {
        let layout = &self.floor.layout;
        let column = &layout[id].column;
        let clear_span = Xy::from_fn(|along| {
            let [before, after] = along.sides().map(|side| layout.span_toward(id, side));
            before.max(after) - column.bearing()[along]
        });
        let is_tied = Xy::from_fn(|along| {
            let mut edges = layout.edges_from(id).filter(|(side, _)| side.axis() == along);
            edges.any(|(_, edge)| self.has_frame(edge) || layout[edge].member.is_some())
        });
        Some(ColumnSite {
            element: Element::Column(id),
            at: layout[id].center.lengths(),
            column,
            punching,
            panel: self.setting.thinnest_at(id)?,
            clear_span,
            has_head: self.setting.head(id).is_some(),
            drop_depth: self.setting.counted_drop(id).map_or(Length::ZERO, |drop| drop.depth),
            is_tied,
        })
    }
}
