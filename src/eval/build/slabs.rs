//! Each panel's slab: `slab`, overridden by `panel`, and its ribs.

use std::collections::HashMap;
use std::sync::Arc;

use super::given::{Memo, Reader, SetId};
use super::{Builder, Stated, head};
use crate::diagnostic::{Diagnostic, Kind, Span};
use crate::eval::property::Datum;
use crate::model::{DepthRule, Element, Layout, Method, PanelId, Ribs, Slab, SupportMoments, ThicknessRule};
use crate::syntax::{Form, Keyword};
use crate::units::Length;

/// A panel's ribs: whether `waffle` or `joists` made them, and their properties.
type RibSet = Option<(Keyword, SetId)>;

impl Builder<'_> {
    pub(super) fn slabs(&mut self, layout: &Layout) -> Option<Vec<Arc<Slab>>> {
        let general = self.merged(Keyword::Slab);
        let mut sets = vec![general; layout.panels.len()];
        for stated in self.each(&[Keyword::Panel, Keyword::Cantilever]) {
            let mut memo = Memo::new();
            for panel in self.panels_of(layout, stated) {
                sets[panel] = memo.get(sets[panel], || self.overridden(sets[panel], stated));
            }
        }
        let ribs = self.ribs(layout);
        let (mut solid, mut ribbed) = (Memo::new(), HashMap::new());
        let mut slabs = Vec::with_capacity(sets.len());
        for (set, ribs) in sets.iter().zip(&ribs) {
            let slab = solid.get(*set, || slab(&mut self.reader(Keyword::Panel, *set)).map(Arc::new))?;
            slabs.push(match ribs {
                None => slab,
                Some((keyword, rib_set)) => Arc::clone(ribbed.entry((*set, *keyword, *rib_set)).or_insert_with(|| {
                    Arc::new(Slab { ribs: read_ribs(&mut self.reader(*keyword, *rib_set), *keyword), ..*slab })
                })),
            });
        }
        self.origins.slab = general;
        self.origins.panels =
            sets.into_iter().zip(ribs.into_iter().map(|ribs| ribs.map(|(_, set)| set).unwrap_or_default())).collect();
        if self.options.index {
            self.index_autos();
        }
        Some(slabs)
    }

    /// The panels that a statement gives properties to.
    fn panels_of(&mut self, layout: &Layout, stated: Stated) -> Vec<PanelId> {
        self.order = stated.order;
        match &stated.statement.form {
            form @ (Form::Named { .. } | Form::Placed { .. } | Form::Area { .. }) => {
                let Some(name) = form.element_name() else { return Vec::new() };
                let panels = layout.panels_named(&name.text);
                let is_merged = stated.statement.keyword == Some(Keyword::Panel);
                let span = form.selectors().first().filter(|_| is_merged).map_or(name.span, |selector| selector.span);
                self.selected(span, None, panels.iter().copied().map(Element::Panel));
                panels.to_vec()
            }
            Form::Elements { removes: true, .. } if stated.statement.keyword == Some(Keyword::Panel) => {
                let error =
                    Diagnostic::error(Kind::Selector, head(stated.statement), "a panel is not removed with `none`");
                self.error(error.help("a bay with no slab is an opening: write `opening B2`"));
                Vec::new()
            }
            Form::Elements { selectors, .. } => {
                let mut select = |selector| self.without_fields(selector).and_then(|()| self.panels(layout, selector));
                selectors.iter().filter_map(&mut select).flatten().collect()
            }
            _ => Vec::new(),
        }
    }

    fn ribs(&mut self, layout: &Layout) -> Vec<RibSet> {
        let mut ribs: Vec<RibSet> = vec![None; layout.panels.len()];
        for stated in self.each(&[Keyword::Waffle, Keyword::Joists]) {
            let (Form::Elements { removes, .. }, Some(keyword)) = (&stated.statement.form, stated.statement.keyword)
            else {
                continue;
            };
            let mut memo = Memo::new();
            for panel in self.panels_of(layout, stated) {
                let set = ribs[panel].map(|(_, set)| set).unwrap_or_default();
                ribs[panel] = (!removes).then(|| (keyword, memo.get(set, || self.overridden(set, stated))));
            }
        }
        ribs
    }

    fn index_autos(&mut self) {
        let mut places: HashMap<Span, usize> = HashMap::new();
        for (panel, (set, _)) in self.origins.panels.iter().enumerate() {
            let settings = ["thickness", "method"].map(|name| self.origins.sets[*set].setting(name));
            for setting in settings.into_iter().flatten().filter(|setting| setting.datum == Datum::Word("auto")) {
                let place = *places.entry(setting.span).or_insert_with(|| {
                    self.index.autos.push((setting.span, setting.property.name, Vec::new()));
                    self.index.autos.len() - 1
                });
                self.index.autos[place].2.push(Element::Panel(panel));
            }
        }
    }
}

fn slab(reader: &mut Reader) -> Option<Slab> {
    let method = reader.word("method");
    let thickness: Option<Length> = reader.quantity("thickness");
    let mut d = match reader.datum("d")? {
        Datum::Number(depth) => DepthRule::Given(Length::new(depth)),
        Datum::Word("average") => DepthRule::Average,
        _ => DepthRule::Layered,
    };
    if thickness.is_none() && matches!(d, DepthRule::Given(_)) {
        if !reader.is_broken("thickness") && !reader.builder.is_excused(Keyword::Slab) {
            let help = "state the thickness too, or use `d: layered`";
            reader.refuse(Kind::Conflict, "d", "a stated `d` cannot go with `thickness: auto`", help);
        }
        d = DepthRule::Layered;
    }
    Some(Slab {
        method: [Method::Two, Method::Three, Method::Ddm, Method::Efm, Method::Fem, Method::Hand]
            .into_iter()
            .find(|known| known.word() == method),
        thickness,
        cover: reader.quantity("cover")?,
        bar: reader.bar("bar")?,
        smallest_bar: reader.smallest_bar()?,
        d,
        spacing_step: reader.quantity("spacing_step")?,
        support_moments: match reader.word("support_moments") {
            "distribute" => SupportMoments::Distribute,
            "average" => SupportMoments::Average,
            _ => SupportMoments::Larger,
        },
        overhang: reader.quantity("overhang")?,
        mesh: reader.quantity("mesh"),
        step: reader.quantity("step")?,
        partitions: reader.word("partitions") == "true",
        thickness_rule: if reader.word("thickness_rule") == "deflection" {
            ThicknessRule::Deflection
        } else {
            ThicknessRule::Minimum
        },
        sustained: reader.quantity("sustained")?,
        ribs: None,
    })
}

fn read_ribs(reader: &mut Reader, keyword: Keyword) -> Option<Ribs> {
    let [width, spacing, topping]: [Option<Length>; 3] =
        ["rib", "spacing", "topping"].map(|name| reader.quantity(name));
    let both_ways = keyword == Keyword::Waffle;
    let ribs = Ribs {
        both_ways,
        width: width?,
        spacing: spacing?,
        topping: topping?,
        head: reader.size("head").filter(|_| both_ways),
    };
    if !ribs.spacing.exceeds(ribs.width) {
        reader.refuse(
            Kind::Value,
            "spacing",
            "the ribs are as wide as their spacing",
            "`spacing` is measured center to center",
        );
        return None;
    }
    Some(ribs)
}
