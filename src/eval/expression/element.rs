//! The element that an expression means by a label, a name or a point.

use crate::diagnostic::{Diagnostic, Kind, Span};
use crate::eval::Checked;
use crate::eval::build::select;
use crate::geometry::Point;
use crate::model::{Element, Floor, GridLine, Layout, Stretch, coordinates};
use crate::results::{self, Design};
use crate::syntax::{Range, Word};

/// `panel(x, y)`, `column(x, y)` and the like.
pub fn at(floor: &Floor, owner: &Word, point: Point, span: Span) -> Checked<Element> {
    let layout = &floor.layout;
    let kind = owner.text.to_lowercase();
    let element = match kind.as_str() {
        "panel" => layout.panel_at(point).map(Element::Panel),
        "column" => layout.column_at(point).map(Element::Column),
        _ => layout.stretch_at(point, &kind).map(|stretch| on_line(owner, stretch)),
    };
    element.ok_or_else(|| {
        let place = coordinates(point, floor.units);
        let message = match kind.as_str() {
            "panel" => format!("the point ({place}) is in no panel"),
            _ => format!("there is no {kind} at ({place})"),
        };
        let help = "points are measured east and north from the first grid lines, or from the origin";
        Diagnostic::error(Kind::Selector, span, message).help(help).into()
    })
}

fn on_line(owner: &Word, stretch: Stretch) -> Element {
    match owner.text.to_lowercase().as_str() {
        "beam" => Element::Beam(stretch),
        "span" => Element::Span(stretch),
        _ => Element::Wall(stretch),
    }
}

/// The column, beam or wall that has a name; None if none has.
pub fn named(layout: &Layout, name: &Word) -> Option<Checked<Element>> {
    if let Some(column) = layout.column_named(&name.text) {
        return Some(Ok(Element::Column(column)));
    }
    Some(match layout.wholes_named(&name.text)[..] {
        [] => return None,
        [whole] => Ok(layout.element_on(whole.first)),
        ref wholes => {
            let (noun, parts) =
                if layout.is_wall(wholes[0].first) { ("wall", "straight lengths") } else { ("beam", "spans") };
            let message = format!("{noun} {} has {} {parts}, each with its own results", name.text, wholes.len());
            let help = format!("name one by a point on it, like `{noun}(3 m, 4 m)`");
            Err(Diagnostic::error(Kind::Selector, name.span, message).help(help).into())
        }
    })
}

/// `column(B2)`, `beam(B2:C2)`, `beam(rib)` and the like.
pub fn labelled(floor: &Floor, design: &Design, owner: &Word, range: &Range) -> Checked<Element> {
    let layout = &floor.layout;
    let kind = owner.text.to_lowercase();
    let misnamed = |help: &str| {
        Err(Diagnostic::error(Kind::Selector, range.span(), format!("this does not name one {kind}")).help(help).into())
    };
    let lacking = |message: String| Box::new(Diagnostic::error(Kind::UnknownName, range.span(), message));
    if let Some(found) = named(layout, &range.from).filter(|_| range.to.is_none()) {
        let element = found?;
        let is_meant = floor.name(element).starts_with(&kind);
        return if is_meant { Ok(element) } else { misnamed(&format!("it is {}", floor.describe(element))) };
    }
    let grid = layout.grid().ok_or_else(|| select::no_grid(&range.from))?;
    if kind == "column" && range.to.is_none() {
        let column = layout.column_on(select::node(grid, &range.from)?);
        return column
            .map(Element::Column)
            .ok_or_else(|| lacking(format!("there is no column at {}", range.from.text)));
    }
    let Some(to) = range.to.as_ref().filter(|_| kind != "column") else {
        return misnamed("write it like `column(B2)`, `beam(B2:C2)`, `span(B2:C2)` or `wall(B2:C2)`");
    };
    let Some(line) = GridLine::between(select::node(grid, &range.from)?, select::node(grid, to)?) else {
        return misnamed("name two different intersections on one grid line");
    };
    let stretch =
        layout.stretch_on(line).ok_or_else(|| lacking(format!("there is no {kind} on {}", grid.line_name(line))))?;
    if kind == "wall" && line.bays > 1 && layout.framing.whole(stretch.first) != Some(stretch) {
        return misnamed("a wall has results for one bay's length at a time");
    }
    let spans = if kind == "beam" { layout.between_placed_columns(stretch) } else { vec![stretch] };
    Ok(most_used(floor, design, spans.into_iter().map(|span| on_line(owner, span))))
}

/// Of the spans that placed columns make of one beam, the one that governs it.
fn most_used(floor: &Floor, design: &Design, spans: impl ExactSizeIterator<Item = Element>) -> Element {
    let is_alone = spans.len() == 1;
    let utilization = |span: &Element| {
        let found = (!is_alone).then(|| design.results(floor, *span).ok()).flatten();
        match found.as_ref().and_then(|found| found.entry("utilization")).map(|entry| &entry.value) {
            Some(results::Value::Quantity { value, .. }) => *value,
            _ => 0.0,
        }
    };
    spans.max_by(|first, second| utilization(first).total_cmp(&utilization(second))).unwrap_or(Element::Floor)
}
