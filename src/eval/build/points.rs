//! Points and areas, as places on the floor.

use super::{Builder, select};
use crate::diagnostic::{Diagnostic, Kind, Span};
use crate::eval::Checked;
use crate::eval::property::COORDINATE;
use crate::eval::value::Point;
use crate::geometry::{MEET, Polygon, Rect, Region, metres};
use crate::layout::Fault;
use crate::limits;
use crate::model::{Grid, Xy, coordinates};
use crate::syntax::{Area, Expr};
use crate::units::{Length, System};

impl Builder<'_> {
    /// Where a point of the statement being read lies.
    pub(super) fn point(&mut self, expression: &Expr, grid: Option<&Grid>) -> Option<Xy<Length>> {
        let point = self.evaluate(|evaluator| evaluator.point(expression))?;
        for coordinate in [&point.offset.x, &point.offset.y] {
            self.bounded("a coordinate", &COORDINATE, coordinate, expression)?;
            for system in (0..2).filter(|system| coordinate.written_in[*system]) {
                self.points_written_in[system].get_or_insert(expression.span);
            }
        }
        self.report(locate(&point, grid, expression.span))
    }

    /// Reads every point, so that each one's mistakes are reported.
    pub(super) fn points(&mut self, expressions: &[Expr], grid: Option<&Grid>) -> Option<Vec<Xy<Length>>> {
        let points: Vec<_> = expressions.iter().map(|expression| self.point(expression, grid)).collect();
        points.into_iter().collect()
    }

    pub(super) fn polygon(&mut self, corners: &[Expr], grid: Option<&Grid>) -> Option<Polygon> {
        let span = corners.first()?.span.to(corners.last()?.span);
        self.within_limit(corners.len(), limits::PLACED, Some(span)).then_some(())?;
        let points = self.points(corners, grid)?;
        if points.len() < 3 {
            let error = Diagnostic::error(Kind::Value, span, "an area needs three corners or more");
            let help = "list them in order around it; for a rectangle, write two opposite corners as `from A1 to B2`";
            return self.report(Err(error.help(help).into()));
        }
        self.report(squared(Polygon::new(points.into_iter().map(metres).collect()), span, self.units))
    }

    pub(super) fn area(&mut self, area: &Area, grid: Option<&Grid>) -> Option<Polygon> {
        match area {
            Area::Between(ends) => {
                let ends = self.points(ends.as_slice(), grid)?;
                self.report(rectangle(Rect::between(metres(ends[0]), metres(ends[1])), area.span(), self.units))
            }
            Area::Corners(corners) => self.polygon(corners, grid),
        }
    }

    /// Checks the number of things placed against a limit; `span` is that of the last.
    pub(super) fn within_limit(&mut self, count: usize, limit: usize, span: Option<Span>) -> bool {
        if let Some(span) = span.filter(|_| count > limit) {
            let message = format!("at most {limit} things of one kind may be placed by coordinates on a floor");
            self.error(Diagnostic::error(Kind::Limit, span, message));
        }
        count <= limit
    }
}

/// A point's place on the floor. `span` is where it is used, which may be far from the `let` that holds its label.
pub(in crate::eval) fn locate(point: &Point, grid: Option<&Grid>, span: Span) -> Checked<Xy<Length>> {
    let origin = match (&point.anchor, grid) {
        (None, _) => Xy::new(Length::ZERO, Length::ZERO),
        (Some(label), Some(grid)) => grid.point(select::node(grid, label)?),
        (Some(label), None) => {
            let message = format!("`{}` would be an intersection, but the floor has no grid", label.text);
            let help = "add `grid x` and `grid y`, or give the point's coordinates, like `(3 m, 4 m)`";
            return Err(Diagnostic::error(Kind::Selector, span, message).help(help).into());
        }
    };
    Ok(Xy::from_fn(|axis| origin[axis] + Length::new(point.offset[axis].value)))
}

fn rectangle(rect: Rect, span: Span, units: System) -> Checked<Polygon> {
    if rect.size().x.min(rect.size().y) <= MEET {
        let [from, to] = [rect.low(), rect.high()].map(|corner| coordinates(corner, units));
        let error = Diagnostic::error(Kind::Value, span, format!("the rectangle from ({from}) to ({to}) has no area"));
        return Err(error.help("give two opposite corners, like `from A1 to B2`").into());
    }
    Ok(Polygon::of_rect(rect))
}

/// A polygon whose sides all run due east or north. Those that nearly do are made to.
fn squared(written: Polygon, span: Span, units: System) -> Checked<Polygon> {
    let crosses_itself = |at| {
        let message = format!("the sides of this area cross each other at ({})", coordinates(at, units));
        Diagnostic::error(Kind::Value, span, message).help("list the corners in order, all the way round")
    };
    if let Some(at) = written.crossing() {
        return Err(crosses_itself(at).into());
    }
    let is_slanted = |[from, to]: &[crate::geometry::Point; 2]| (to.x - from.x).abs().min((to.y - from.y).abs()) > MEET;
    if let Some(side) = written.sides().find(is_slanted) {
        let words = Fault::not_square(side, units);
        return Err(Diagnostic::error(Kind::Value, span, words.message).help(words.help.unwrap_or_default()).into());
    }
    let polygon = written.squared(MEET);
    let area = Region::of([polygon.clone()]).area();
    if area <= MEET * MEET {
        return Err(Diagnostic::error(Kind::Value, span, "these corners enclose no area").into());
    }
    // Sides that cross exactly at a corner turn a part of the area inside out.
    match polygon.corner_on_a_side().filter(|_| (area - polygon.signed_area().abs()).abs() > MEET * MEET) {
        Some(at) => Err(crosses_itself(at).into()),
        None => Ok(polygon),
    }
}
