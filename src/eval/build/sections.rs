//! What is stated of single edges and sections: continuity and bars.

use std::collections::{BTreeMap, HashMap};

use super::{Builder, Stated, select};
use crate::diagnostic::{Diagnostic, Kind, Span};
use crate::eval::Checked;
use crate::eval::property::BAR_SPACING;
use crate::model::{Axis, GivenBars, Layout, PanelId, PanelPlace, Place, Position, Side, Stretch, StripKind};
use crate::syntax::{Bars, Expr, Form, Keyword, Selector, Word};
use crate::units::Length;

/// Bars in one section.
const MOST_BARS: usize = 1000;

/// Legs of one stirrup.
const MOST_LEGS: usize = 100;

const STATES: [&str; 2] = ["continuous", "discontinuous"];

impl<'a> Builder<'a> {
    pub(super) fn edges(&mut self, layout: &Layout) -> HashMap<(PanelId, Side), bool> {
        let mut edges = HashMap::new();
        for Stated { statement, order } in self.each(&[Keyword::Edge]) {
            let Form::Edge { selectors, state } = &statement.form else { continue };
            self.order = order;
            let is_continuous = self.report(continuity(state));
            for selector in selectors {
                let found = self.edges_of(layout, selector).unwrap_or_default();
                for (edge, is_continuous) in found.into_iter().filter_map(|edge| Some((edge, is_continuous?))) {
                    edges.insert(edge, is_continuous);
                    self.origins.edges.insert(edge, statement.span);
                }
            }
        }
        edges
    }

    /// The edges that a selector names, and their other sides.
    fn edges_of(&mut self, layout: &Layout, selector: &Selector) -> Option<Vec<(PanelId, Side)>> {
        let (mut panels, side) = (self.panels(layout, selector)?, self.report(select::side(selector))?);
        panels.retain(|panel| layout[*panel].projection.is_none());
        if panels.is_empty() {
            let help = "a cantilever is always fixed at its support and free elsewhere";
            return self.report(Err(select::misfit(selector, "an edge whose continuity can be stated", help)));
        }
        let other_sides =
            |panel: PanelId| layout.beyond(panel, side).filter_map(move |(_, other)| Some((other?, side.opposite())));
        Some(panels.into_iter().flat_map(|panel| other_sides(panel).chain([(panel, side)])).collect())
    }

    pub(super) fn read_bars(&mut self) -> Vec<(Stated<'a>, Option<GivenBars>)> {
        self.each(&[Keyword::Bars]).into_iter().map(|stated| (stated, self.given_bars(stated))).collect()
    }

    fn given_bars(&mut self, stated: Stated) -> Option<GivenBars> {
        let Form::Bars { bars, .. } = &stated.statement.form else { return None };
        self.order = stated.order;
        match bars {
            Bars::Counted { count, bar } => {
                let (count, bar) = (self.count(count, "bars", MOST_BARS), self.bar(bar));
                Some(GivenBars::Counted { count: count? as u32, bar: bar? })
            }
            Bars::Spaced { bar, spacing: written, legs } => {
                self.refuse_habit(bar, bar.span.to(written.span), crate::syntax::habit::lettered_bars)?;
                let legs = match legs {
                    Some(legs) => Some(self.legs(&legs.count)?),
                    None => None,
                };
                let (bar, spacing) = (self.bar(bar), self.quantity("a spacing", &BAR_SPACING, written));
                let (bar, spacing) = (bar?, Length::new(spacing?));
                if !spacing.exceeds(bar.diameter()) {
                    let error = Diagnostic::error(Kind::Value, written.span, "the bars would overlap at this spacing");
                    return self
                        .report(Err(error.help("give the bar first, then the spacing center to center").into()));
                }
                Some(GivenBars::Spaced { bar, spacing, legs })
            }
        }
    }

    fn legs(&mut self, written: &Expr) -> Option<u32> {
        let count = self.count(written, "legs", MOST_LEGS)? as u32;
        let error = Diagnostic::error(Kind::Value, written.span, "a closed stirrup has at least two legs");
        self.report(if count < 2 {
            Err(error.help("count every leg that crosses the depth").into())
        } else {
            Ok(count)
        })
    }

    pub(super) fn bars(
        &mut self,
        layout: &Layout,
        read: Vec<(Stated, Option<GivenBars>)>,
    ) -> BTreeMap<Place, GivenBars> {
        let mut all = BTreeMap::new();
        for (stated, given) in read {
            let Form::Bars { selectors, bars } = &stated.statement.form else { continue };
            self.order = stated.order;
            for selector in selectors {
                let Some((places, given)) = self.places(layout, selector).zip(given) else { continue };
                if self.report(suits(places[0], given, bars.span())).is_none() {
                    continue;
                }
                for place in places {
                    all.insert(place, given);
                    self.origins.bars.insert(place, bars.span());
                }
            }
        }
        all
    }

    /// Never empty.
    fn places(&mut self, layout: &Layout, selector: &Selector) -> Option<Vec<Place>> {
        let path = selector.fields.iter().map(|field| field.text.to_lowercase()).collect::<Vec<_>>().join(".");
        let Some(owner) = selector.owner.as_ref().filter(|owner| !owner.is("panel")) else {
            let panels = self.panels(layout, selector)?;
            let place = self.report(section(selector, &path, panel_sections()))?;
            return Some(panels.into_iter().map(|panel| Place::Panel(panel, place)).collect());
        };
        let scope = self.scope(layout.grid(), selector)?;
        let spans = self.report(select::spans(layout, scope, selector))?;
        let mut places = Vec::new();
        for (number, span) in spans.iter().enumerate() {
            let place =
                self.report(line_sections(owner, *span, selector).and_then(|all| section(selector, &path, all)))?;
            // A beam of several spans starts in the first and ends in the last.
            let is_inner =
                path.starts_with("start") && number > 0 || path.starts_with("end") && number + 1 < spans.len();
            places.extend((!is_inner).then_some(place));
        }
        self.selected(selector.span, None, places.iter().map(|place| place.element()));
        Some(places)
    }
}

fn continuity(state: &Word) -> Checked<bool> {
    STATES.iter().position(|known| state.is(known)).map(|place| place == 0).ok_or_else(|| {
        let error = Diagnostic::error(Kind::Value, state.span, "an edge is `continuous` or `discontinuous`");
        error.suggest(&state.text, STATES, "`continuous` with no slab beyond it means fixed").into()
    })
}

fn panel_sections() -> Vec<(String, PanelPlace)> {
    let mid = Axis::BOTH.map(|axis| (axis.name().to_owned(), PanelPlace::Mid(axis)));
    let edges = Side::ALL.map(|side| (side.name().to_owned(), PanelPlace::Edge(side)));
    let strips = Axis::BOTH.map(|axis| (format!("{}.column_strip", axis.name()), PanelPlace::ColumnStrip(axis)));
    let edge_strips = Side::ALL.map(|side| (format!("{}.column_strip", side.name()), PanelPlace::EdgeStrip(side)));
    mid.into_iter()
        .chain(edges)
        .chain([("corner".to_owned(), PanelPlace::Corner)])
        .chain(strips)
        .chain(edge_strips)
        .collect()
}

fn line_sections(owner: &Word, stretch: Stretch, selector: &Selector) -> Checked<Vec<(String, Place)>> {
    if owner.is("beam") {
        let bars = Position::ALL.map(|station| (station.name().to_owned(), Place::Beam(stretch, station)));
        let stirrups =
            Position::ENDS.map(|station| (format!("{}.stirrups", station.name()), Place::Stirrups(stretch, station)));
        let compression = Position::ALL
            .map(|station| (format!("{}.compression", station.name()), Place::Compression(stretch, station)));
        return Ok(bars.into_iter().chain(stirrups).chain(compression).collect());
    }
    if !owner.is("span") {
        return Err(select::misfit(
            selector,
            "a section with bars",
            "bars are given to panels, beams and the strips of spans",
        ));
    }
    let strips = |station: Position| {
        StripKind::BOTH
            .map(|strip| (format!("{}.{}", station.name(), strip.name()), Place::Strip(stretch, station, strip)))
    };
    Ok(Position::ALL.into_iter().flat_map(strips).collect())
}

/// The one of an element's sections that a selector's fields name.
fn section<T: Copy>(selector: &Selector, path: &str, sections: Vec<(String, T)>) -> Checked<T> {
    sections.iter().find(|(name, _)| name == path).map(|(_, section)| *section).ok_or_else(|| {
        let names = || sections.iter().map(|(name, _)| name.as_str());
        let help = format!("after the point, write {}", crate::diagnostic::choices(names()));
        match selector.fields.first().zip(selector.fields.last()) {
            Some((first, last)) => Diagnostic::error(
                Kind::UnknownName,
                first.span.to(last.span),
                format!("`{path}` is not a section with bars"),
            )
            .suggest(path, names(), help)
            .into(),
            None => select::misfit(selector, "a section with bars", &help),
        }
    })
}

fn suits(place: Place, bars: GivenBars, span: Span) -> Checked<()> {
    let (message, example) = match (place, bars) {
        (Place::Stirrups(..), GivenBars::Counted { .. }) => ("these bars are given by their spacing", "12 mm @ 200 mm"),
        (Place::Beam(..) | Place::Compression(..), GivenBars::Spaced { .. }) => {
            ("a beam's bars are given by their number", "4 Ø20")
        }
        (Place::Panel(..) | Place::Strip(..), GivenBars::Spaced { legs: Some(_), .. }) => {
            ("only stirrups have legs", "12 mm @ 200 mm")
        }
        _ => return Ok(()),
    };
    Err(Diagnostic::error(Kind::Value, span, message).help(format!("write them like `{example}`")).into())
}
