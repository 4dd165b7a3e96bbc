//! What the language can say, and a floor cannot yet be built from.

use super::{Builder, Stated};
use crate::diagnostic::{Diagnostic, Kind, Span};
use crate::eval::property::Datum;
use crate::model::Grid;
use crate::syntax::{Form, Keyword, Load, LoadPlace, Statement};

pub(in crate::eval) fn not_yet(what: &str, span: Span) -> Diagnostic {
    Diagnostic::error(Kind::Value, span, format!("{what} cannot be designed yet"))
}

impl Builder<'_> {
    /// Reports each such statement and property, with the mistakes in its points. None if there is one.
    pub(super) fn refuse_pending(&mut self, grid: Option<&Grid>) -> Option<()> {
        let errors = self.errors.len();
        let mut has_pending = false;
        // A grid that was written and has a mistake says nothing about the labels of points.
        let can_locate = grid.is_some() || !self.has_grid();
        for Stated { statement, order } in self.statements.clone() {
            self.order = order;
            for setting in &self.blocks[order] {
                let name = setting.property.name;
                match setting.datum {
                    Datum::Broken => {}
                    Datum::Word("hand") => self.errors.push(not_yet("`method: hand`", setting.span)),
                    _ if ["offset", "flush", "angle"].contains(&name) => {
                        self.errors.push(not_yet(&format!("`{name}`"), setting.span));
                    }
                    _ => {}
                }
            }
            for selector in statement.form.selectors().iter().filter(|selector| selector.at.is_some()) {
                self.error(not_yet("an element that is selected by a point", selector.span));
            }
            let Some(what) = pending(statement) else { continue };
            let points = match &statement.form {
                _ if !can_locate => Some(Vec::new()),
                Form::Area { area, .. } => self.corners(area, grid),
                Form::Load(Load { place: LoadPlace::Corners(corners), .. }) => self.polygon(corners, grid),
                form => self.points(form.points(), grid),
            };
            self.errors.extend(points.map(|_| not_yet(what, statement.keyword_span)));
            has_pending = true;
        }
        (self.errors.len() == errors && !has_pending).then_some(())
    }
}

fn pending(statement: &Statement) -> Option<&'static str> {
    Some(match (statement.keyword?, &statement.form) {
        (_, Form::Broken(_)) => return None,
        (Keyword::Outline, _) => "an outline",
        (Keyword::Sleeve, _) => "a sleeve",
        (Keyword::Panel, Form::Placed { .. } | Form::Area { .. }) => "a panel that is placed by points",
        (Keyword::Panel, Form::Named { selectors, .. }) if selectors.len() > 1 => "a panel of several blocks",
        (_, Form::Named { selectors, .. }) if selectors.len() > 1 => "a cantilever on several edges",
        (_, Form::Placed { name: None, .. }) => "a column or opening that is placed without a name",
        (_, Form::Line { .. }) => "a member that is placed by its ends",
        (_, Form::Area { .. }) => "an opening that is given by its corners",
        (_, Form::Load(Load { place: LoadPlace::Corners(_), .. })) => "a load on a polygon",
        _ => return None,
    })
}
