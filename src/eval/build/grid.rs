//! The grid and its labels.

use std::collections::HashSet;

use super::{Builder, select};
use crate::diagnostic::{Diagnostic, Kind, Span, counted};
use crate::eval::expression::not_a;
use crate::eval::property::BAY;
use crate::limits;
use crate::model::{Axis, Grid, Xy};
use crate::syntax::{Bays, Expr, Form, Keyword, Word};
use crate::units::{Length, System};

/// One `grid` statement.
struct Lines<'a> {
    span: Span,
    /// Each width with its count; None if there is a mistake in them.
    runs: Option<Vec<(usize, Length)>>,
    labels: &'a [Word],
    /// A width written in SI units, and one in US units.
    written_in: [Option<Span>; 2],
}

impl Lines<'_> {
    fn bays(&self) -> Option<usize> {
        Some(self.runs.as_ref()?.iter().map(|(count, _)| count).sum())
    }
}

impl<'a> Builder<'a> {
    /// The grid, with a width that is written in SI units and one that is in US units.
    pub(super) fn grid(&mut self, has_units: bool) -> (Option<Grid>, [Option<Span>; 2]) {
        let has_outline = self.broken.contains(&Keyword::Outline) || !self.each(&[Keyword::Outline]).is_empty();
        if has_outline && !self.has_grid() {
            return (None, [None; 2]);
        }
        let mut lines: Xy<Option<Lines>> = Xy::new(None, None);
        for stated in self.each(&[Keyword::Grid]) {
            let Form::Grid { axis, bays, labels } = &stated.statement.form else { continue };
            self.order = stated.order;
            let read = self.lines(stated.statement.span, bays, labels, has_units);
            match Axis::BOTH.into_iter().find(|known| axis.is(known.name())) {
                Some(axis) => lines[axis] = Some(read),
                None => {
                    let error = Diagnostic::error(
                        Kind::Syntax,
                        axis.span,
                        format!("expected `x` or `y`, found `{}`", axis.text),
                    );
                    self.error(
                        error.help("`grid x` gives the bays from west to east, and `grid y` from south to north"),
                    );
                    self.broken.insert(Keyword::Grid);
                }
            }
        }
        for axis in Axis::BOTH.into_iter().filter(|axis| lines[*axis].is_none()) {
            if !self.is_excused(Keyword::Grid) {
                let error =
                    Diagnostic::error(Kind::Missing, self.home, format!("the floor has no `grid {}`", axis.name()));
                let way = axis.pick("west to east", "south to north");
                self.error(error.help(format!("add the bay widths from {way}, like `grid {}: 3 @ 6 m`", axis.name())));
            }
        }
        let written_in =
            [0, 1].map(|system| [&lines.x, &lines.y].into_iter().flatten().find_map(|lines| lines.written_in[system]));
        (lines.x.zip(lines.y).and_then(|(x, y)| self.lay_out(Xy::new(x, y))), written_in)
    }

    /// Whether the floor has a `grid` statement, readable or not.
    pub(super) fn has_grid(&self) -> bool {
        self.statements.iter().any(|stated| stated.statement.keyword == Some(Keyword::Grid))
    }

    fn lines(&mut self, span: Span, bays: &[Bays], labels: &'a [Word], has_units: bool) -> Lines<'a> {
        let mut written_in = [None; 2];
        let mut run = |builder: &mut Self, bays: &Bays| {
            let count = bays.count.as_ref().map_or(Some(1), |count| builder.count(count, "bays", limits::BAYS));
            let value = builder.value(&bays.width)?;
            let width = builder.report(value.number().ok_or_else(|| not_a("a length", &value, bays.width.span)))?;
            for system in (0..2).filter(|system| width.written_in[*system]) {
                written_in[system].get_or_insert(bays.width.span);
            }
            if !has_units && !width.is_plain() {
                builder.units = if width.written_in == [false, true] { System::Us } else { System::Si };
            }
            let width = builder.names.as_due(width, &bays.width, BAY.measure.dimension());
            let width = builder.bounded("a bay", &BAY, &width, &bays.width)?;
            Some((count?, Length::new(width)))
        };
        let runs: Vec<_> = bays.iter().map(|bays| run(self, bays)).collect();
        Lines { span, runs: runs.into_iter().collect(), labels, written_in }
    }

    /// A whole number of things, from one up.
    pub(super) fn count(&mut self, expression: &Expr, things: &str, most: usize) -> Option<usize> {
        let number = self.value(expression)?.number().filter(|number| number.is_plain()).map(|number| number.value);
        let error = match number {
            Some(count) if count > most as f64 => {
                Diagnostic::error(Kind::Limit, expression.span, format!("there may be at most {most} {things}"))
            }
            Some(count) if count > 0.5 && (count - count.round()).abs() < 1e-9 => return Some(count.round() as usize),
            _ => Diagnostic::error(
                Kind::Value,
                expression.span,
                format!("the number of {things} is a whole number, from 1 up"),
            )
            .help("the number comes first, as in `3 @ 6 m` and `4 Ø20`"),
        };
        self.report(Err(error.into()))
    }

    fn lay_out(&mut self, lines: Xy<Lines>) -> Option<Grid> {
        let count = Xy::new(lines.x.bays()?, lines.y.bays()?);
        let bays = count.x.saturating_mul(count.y);
        if bays > limits::BAYS {
            let message =
                format!("the grid has {} by {} bays, and a floor may have at most {}", count.x, count.y, limits::BAYS);
            return self.report(Err(Diagnostic::error(Kind::Limit, lines.y.span, message).into()));
        }
        self.tally.bays += bays;
        if self.tally.bays > limits::BAYS_IN_FILE {
            self.tally.is_spent = true;
            let message = format!("the floors of a file may have at most {} bays in all", limits::BAYS_IN_FILE);
            return self.report(Err(Diagnostic::error(Kind::Limit, self.home, message)
                .help("put some floors in another file")
                .into()));
        }
        self.origins.grid = lines.x.span;
        let widths = Xy::from_fn(|axis| {
            lines[axis].runs.iter().flatten().flat_map(|(count, width)| std::iter::repeat_n(*width, *count)).collect()
        });
        let [x, y] = Axis::BOTH.map(|axis| self.labels(&lines[axis], count[axis]));
        let grid = Grid::new(widths, Xy::new(x?, y?));
        match [&lines.y, &lines.x]
            .into_iter()
            .find_map(|lines| Some(lines.labels.first()?.span.to(lines.labels.last()?.span)))
        {
            Some(span) => self.report(clash(&grid, span).map_or(Ok(grid), Err)),
            None => Some(grid),
        }
    }

    /// Some(None) where the usual labels serve.
    fn labels(&mut self, lines: &Lines, bays: usize) -> Option<Option<Vec<String>>> {
        let (Some(first), Some(last)) = (lines.labels.first(), lines.labels.last()) else { return Some(None) };
        let errors = self.errors.len();
        if lines.labels.len() != bays + 1 {
            let message =
                format!("{} need {} labels, and there are {}", counted(bays, "bay"), bays + 1, lines.labels.len());
            self.error(
                Diagnostic::error(Kind::Value, first.span.to(last.span), message)
                    .help("label each line, the first and last too"),
            );
        }
        let mut seen = HashSet::new();
        for label in lines.labels {
            let error = |kind, message: String| Diagnostic::error(kind, label.span, message);
            if select::is_word(label) {
                self.error(error(Kind::Conflict, format!("`{}` is a selector, and cannot be a label", label.text)));
            } else if label.text.contains(char::is_lowercase) {
                let upper = label.text.to_uppercase();
                self.error(
                    error(Kind::Value, "grid labels are upper case".into())
                        .help(format!("write `{upper}`"))
                        .fix(label.span, upper),
                );
            } else if !seen.insert(&label.text) {
                self.error(error(Kind::Conflict, format!("two lines are labelled `{}`", label.text)));
            }
        }
        (self.errors.len() == errors).then(|| Some(lines.labels.iter().map(|label| label.text.clone()).collect()))
    }
}

/// Finds a name that a drawing's own labels would give to two places.
fn clash(grid: &Grid, span: Span) -> Option<Box<Diagnostic>> {
    let shared =
        grid.labels(Axis::Y).iter().find(|label| grid.line_named(label).is_some_and(|(axis, _)| axis == Axis::X));
    let ambiguous = || {
        let mut names = grid.nodes().map(|node| (node, grid.node_name(node)));
        names
            .find(|(node, name)| grid.node_named(name) != Some(*node) || grid.line_named(name).is_some())
            .map(|(_, name)| name)
    };
    let name = shared.cloned().or_else(ambiguous)?;
    let error = Diagnostic::error(Kind::Conflict, span, format!("with these labels, `{name}` would name two places"));
    Some(error.help("label the lines of one direction with letters, and those of the other with numbers").into())
}
