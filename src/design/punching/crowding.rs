//! Columns so close together that the slab could punch around both at once.

use super::site::Site;
use crate::analysis::Setting;
use crate::diagnostic::Kind;
use crate::model::{Axis, Column, Element, Finding, Floor, Side, Words, Xy};
use crate::units::Length;

/// A warning if one section around this column and another would be shorter than their two.
pub fn finding(setting: &Setting, site: &Site, d: Length) -> Option<Finding> {
    let (floor, element) = (setting.floor, site.element);
    let is_near = |at: Xy<Length>, (other, there, column): &(Element, Xy<Length>, &Column)| {
        let (mut joint, mut apart) = (0.0, 0.0);
        for axis in Axis::BOTH {
            let sizes = [site.bearing[axis], column.bearing()[axis]].map(|size| size.get() + d.get());
            joint += ((there[axis] - at[axis]).get().abs() + (sizes[0] + sizes[1]) / 2.0).max(sizes[0]).max(sizes[1]);
            apart += sizes[0] + sizes[1];
        }
        *other != element && joint < apart
    };
    let (other, ..) = match element {
        Element::Column(node) => {
            let nodes = Side::ALL.into_iter().map(|side| node.step(side.axis(), side.sign() as i32));
            let mut columns = nodes.filter_map(|next| {
                floor.column(next).map(|column| (Element::Column(next), floor.grid().point(next), column))
            });
            columns.find(|other| is_near(floor.grid().point(node), other))?
        }
        Element::Post(post) => floor.all_columns().find(|other| is_near(floor.posts[post].at, other))?,
        _ => return None,
    };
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
