//! Points and areas, as places on the floor.

use super::{Builder, select};
use crate::diagnostic::{Diagnostic, Kind, Span};
use crate::eval::Checked;
use crate::eval::property::COORDINATE;
use crate::eval::value::Point;
use crate::model::{Grid, Xy};
use crate::syntax::{Area, Expr};
use crate::units::Length;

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

    /// A polygon's corners as they are written, or a rectangle's anticlockwise from the south-west.
    pub(super) fn corners(&mut self, area: &Area, grid: Option<&Grid>) -> Option<Vec<Xy<Length>>> {
        match area {
            Area::Between(ends) => {
                let ends = self.points(ends.as_slice(), grid)?;
                self.report(rectangle(ends[0], ends[1], area.span()))
            }
            Area::Corners(corners) => self.polygon(corners, grid),
        }
    }

    pub(super) fn polygon(&mut self, corners: &[Expr], grid: Option<&Grid>) -> Option<Vec<Xy<Length>>> {
        let points = self.points(corners, grid)?;
        if points.len() < 3 {
            let span = corners.first()?.span.to(corners.last()?.span);
            let error = Diagnostic::error(Kind::Value, span, "an area needs three corners or more");
            let help = "list them in order around it; for a rectangle, write two opposite corners as `from A1 to B2`";
            return self.report(Err(error.help(help).into()));
        }
        Some(points)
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

fn rectangle(from: Xy<Length>, to: Xy<Length>, span: Span) -> Checked<Vec<Xy<Length>>> {
    if from.x.matches(to.x) || from.y.matches(to.y) {
        let error = Diagnostic::error(Kind::Value, span, "this rectangle has no area");
        return Err(error.help("give two opposite corners, like `from A1 to B2`").into());
    }
    let least = Xy::from_fn(|axis| from[axis].or_lesser(to[axis]));
    let greatest = Xy::from_fn(|axis| from[axis].or_greater(to[axis]));
    Ok(vec![least, Xy::new(greatest.x, least.y), greatest, Xy::new(least.x, greatest.y)])
}
