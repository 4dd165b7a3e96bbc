//! Openings and sleeves.

use super::Builder;
use super::given::Reader;
use super::select::{self, Scope};
use crate::diagnostic::{Diagnostic, Kind, Span};
use crate::geometry::{Point, Polygon, Rect, metres};
use crate::layout::{Cut, SketchOpening};
use crate::limits;
use crate::model::{Grid, Node, NodeMap, Xy};
use crate::syntax::{Form, Keyword, Selector};
use crate::units::Length;

#[derive(PartialEq)]
enum Place {
    Center(Point),
    Area(Polygon),
}

impl Builder<'_> {
    /// For each bay, the selector that opens it.
    pub(super) fn open_bays(&mut self, grid: Option<&Grid>) -> NodeMap<Option<Span>> {
        let mut openings = grid.map(NodeMap::new).unwrap_or_default();
        for stated in self.each(&[Keyword::Opening]) {
            let Form::Elements { selectors, removes, .. } = &stated.statement.form else { continue };
            self.order = stated.order;
            if let Some(setting) = self.blocks[stated.order].iter().find(|setting| setting.property.name == "size") {
                let error = Diagnostic::error(Kind::Value, setting.span, "an opening of whole bays takes no size");
                let help = "place a smaller one by its center: `opening duct at (3 m, 4 m) { size: 600 x 900 mm }`";
                self.error(error.help(help));
            }
            for selector in selectors {
                for bay in self.bays(grid, selector).unwrap_or_default() {
                    openings.set(bay, (!removes).then_some(selector.span));
                }
            }
        }
        openings
    }

    fn bays(&mut self, grid: Option<&Grid>, selector: &Selector) -> Option<Vec<Node>> {
        self.without_fields(selector)?;
        let scope = self.scope(grid, selector)?;
        let help = "with no grid, give an opening its corners, like `opening from (2 m, 3 m) to (4 m, 6 m)`";
        let grid = self.report(grid.ok_or_else(|| select::misfit(selector, "bays", help)))?;
        let count = grid.bay_count();
        let is_on_rim = |bay: &Node| bay.x == 0 || bay.y == 0 || bay.x == count.x - 1 || bay.y == count.y - 1;
        let bays: Vec<Node> = match scope {
            Scope::All => grid.whole().bays().collect(),
            Scope::Perimeter | Scope::Interior => {
                grid.whole().bays().filter(|bay| is_on_rim(bay) == (scope == Scope::Perimeter)).collect()
            }
            _ => self.report(select::block(grid, scope, selector))?.bays().collect(),
        };
        self.spend(bays.len(), selector.span)?;
        self.report(if bays.is_empty() { Err(select::nothing(selector, "bay").into()) } else { Ok(bays) })
    }

    /// The openings, or the sleeves, that are placed by coordinates.
    pub(super) fn placed_openings(&mut self, keyword: Keyword, grid: Option<&Grid>) -> Vec<SketchOpening> {
        let things = self.declared(keyword, |builder, form| match form {
            Form::Placed { at, .. } => Some((Place::Center(metres(builder.point(at, grid)?)), at.span)),
            Form::Area { area, .. } => Some((Place::Area(builder.area(area, grid)?), area.span())),
            _ => None,
        });
        if !self.within_limit(things.len(), limits::PLACED, things.last().map(|thing| thing.span)) {
            return Vec::new();
        }
        let mut openings = Vec::new();
        for thing in things {
            let mut reader = self.reader(keyword, thing.set);
            let cut = match thing.place {
                Place::Center(at) if keyword == Keyword::Sleeve => sleeve(&mut reader, at),
                Place::Center(at) => reader.size("size").map(|size| Cut::Centered(Rect::around(at, metres(size)))),
                Place::Area(_) if reader.has("size") => {
                    reader.refuse(Kind::Value, "size", "an opening with corners takes no size", "leave `size` out");
                    None
                }
                Place::Area(area) => Some(Cut::Area(area)),
            };
            let Some(cut) = cut else { continue };
            openings.push(SketchOpening { label: reader.label(thing.name), cut });
            self.origins.openings.push(thing.name.map_or(thing.span, |name| name.span.to(thing.span)));
        }
        openings
    }
}

fn sleeve(reader: &mut Reader, at: Point) -> Option<Cut> {
    let is_round = reader.has("diameter");
    if is_round && reader.has("size") {
        reader.refuse(
            Kind::Conflict,
            "diameter",
            "a sleeve has a `size` or a `diameter`, not both",
            "keep one of them",
        );
    }
    let size: Xy<Length> = match is_round {
        true => reader.quantity("diameter").map(|diameter| Xy::new(diameter, diameter))?,
        false => reader.size("size")?,
    };
    let units = reader.builder.units;
    let most = units.length(450.0, 18.0);
    if size.x.or_greater(size.y).exceeds(most) {
        let message = format!("a sleeve is at most {} across", units.size(most));
        let help = "a larger one changes how the slab carries its load, so make it an `opening`";
        reader.refuse(Kind::Value, if is_round { "diameter" } else { "size" }, message, help);
        return None;
    }
    Some(Cut::Sleeve { rect: Rect::around(at, metres(size)), is_round })
}
