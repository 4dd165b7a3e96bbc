//! Where the columns stand, and what surrounds them.

use crate::design::Punching;
use crate::detail::Detailer;
use crate::model::{Column, Element, Node, PanelId, Post, Xy};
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
        let sites = columns.filter_map(|(actions, punching)| match actions.element {
            Element::Column(node) => self.on_grid(node, punching.as_ref()?),
            Element::Post(post) => self.placed(post, punching.as_ref()?),
            _ => None,
        });
        sites.collect()
    }

    fn on_grid(&self, node: Node, punching: &'a Punching) -> Option<ColumnSite<'a>> {
        let column = self.floor.column(node)?;
        let clear_span = Xy::from_fn(|along| {
            let [before, after] = along.sides().map(|side| self.setting.span_toward(node, side));
            before.max(after) - column.bearing()[along]
        });
        let is_tied = Xy::from_fn(|along| {
            let segments = along.sides().map(|side| node.segment(side));
            segments.into_iter().any(|segment| self.has_frame(segment) || self.floor.support(segment).is_some())
        });
        Some(ColumnSite {
            element: Element::Column(node),
            at: self.floor.grid().point(node),
            column,
            punching,
            panel: self.setting.thinnest_at(node)?,
            clear_span,
            has_head: self.setting.head(node).is_some(),
            drop_depth: self.setting.counted_drop(node).map_or(Length::ZERO, |drop| drop.depth),
            is_tied,
        })
    }

    fn placed(&self, post: usize, punching: &'a Punching) -> Option<ColumnSite<'a>> {
        let Post { at, column, .. } = &self.floor.posts[post];
        let panel = self.panel_under(*at)?;
        Some(ColumnSite {
            element: Element::Post(post),
            at: *at,
            column,
            punching,
            panel,
            clear_span: self.setting.panels[panel].clear,
            has_head: false,
            drop_depth: column.drop.map_or(Length::ZERO, |drop| drop.depth),
            is_tied: Xy::new(false, false),
        })
    }
}
