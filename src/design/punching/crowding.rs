//! Columns so close together that the slab could punch around both at once.

use super::site::Site;
use crate::analysis::Setting;
use crate::diagnostic::Kind;
use crate::model::{Axis, ColumnId, Element, Finding, Floor, PlacedColumn, Words};
use crate::units::Length;

/// How far past its own size to look around a column, in metres. It allows for the depth and for a larger neighbor.
const SEARCHED: f64 = 3.0;

/// A warning if one section around this column and another would be shorter than their two.
pub fn finding(setting: &Setting, site: &Site, d: Length) -> Option<Finding> {
    let layout = &setting.floor.layout;
    let own = &layout[site.id];
    let is_near = |other: &PlacedColumn| {
        let mut joint = 0.0;
        let mut apart = 0.0;
        for axis in Axis::BOTH {
            let sizes = [own, other].map(|it| it.column.bearing()[axis].get() + d.get());
            let distance = (other.center[axis] - own.center[axis]).abs();
            joint += (distance + (sizes[0] + sizes[1]) / 2.0).max(sizes[0]).max(sizes[1]);
            apart += sizes[0] + sizes[1];
        }
        joint < apart
    };
    // Of a placed column and one of the grid, the placed one gets the warning.
    let counts = |other: &ColumnId| *other != site.id && (own.is_placed || !layout[*other].is_placed);
    let searched = own.footprint().grown(site.bearing.x.or_greater(site.bearing.y).get() + SEARCHED);
    let other =
        Element::Column(layout.columns_touching(searched).filter(counts).find(|other| is_near(&layout[*other]))?);
    let element = site.element;
    let words = move |floor: &Floor| {
        Words::new(format!(
            "punching is not checked around {} and {} together",
            floor.describe(element),
            floor.describe(other)
        ))
        .label("one section around both is shorter than their two")
        .help("model them as one column that covers both")
    };
    Some(Finding::warning(Kind::Unchecked, element, "close columns", words))
}
