//! Columns, beams, walls and `support` lines.

use std::collections::HashSet;
use std::sync::Arc;

use super::given::{Memo, Reader, SetId};
use super::select::{self, Scope};
use super::{Builder, Stated};
use crate::diagnostic::{Diagnostic, Kind};
use crate::model::{Beam, Column, ColumnShape, Drop, Element, NodeMap, Plan, Segment, SegmentMap, ShearSteel, Support};
use crate::syntax::{Form, Keyword, Selector};
use crate::units::Length;

const SUPPORTS: [Keyword; 3] = [Keyword::Beam, Keyword::Wall, Keyword::Support];

/// What the statements so far say of one place. Its properties are kept even while nothing stands there.
#[derive(Clone, Copy, Default)]
struct Slot {
    set: SetId,
    is_made: bool,
    is_removed: bool,
}

impl Slot {
    fn standing(self) -> Option<SetId> {
        (self.is_made && !self.is_removed).then_some(self.set)
    }
}

/// One selector of one statement, acting on slots.
struct Action<'a> {
    stated: Stated<'a>,
    removes: bool,
    /// Whether it names its elements singly, and so brings back removed ones.
    restores: bool,
    memo: Memo<SetId>,
    has_acted: bool,
    has_met_removed: bool,
}

impl Action<'_> {
    fn apply(&mut self, builder: &mut Builder, slot: &mut Slot, makes: bool) {
        if self.removes {
            slot.is_removed = true;
            self.has_acted |= makes || slot.is_made;
            return;
        }
        slot.set = self.memo.get(slot.set, || builder.overridden(slot.set, self.stated));
        slot.is_made |= makes;
        slot.is_removed &= !self.restores;
        self.has_acted |= slot.standing().is_some();
        self.has_met_removed |= slot.is_removed;
    }
}

impl<'a> Builder<'a> {
    /// Runs `act` for each selector of the statements with a keyword, and reports those that have no effect.
    fn act(
        &mut self,
        plan: &Plan,
        keyword: Keyword,
        mut act: impl FnMut(&mut Self, &mut Action, &Selector, Scope) -> Option<()>,
    ) {
        for stated in self.each(&[keyword]) {
            let Form::Elements { selectors, removes, .. } = &stated.statement.form else { continue };
            self.order = stated.order;
            for selector in selectors {
                let mut action = Action {
                    stated,
                    removes: *removes,
                    restores: false,
                    memo: Memo::new(),
                    has_acted: false,
                    has_met_removed: false,
                };
                let scope = self
                    .without_fields(selector)
                    .and_then(|()| self.owned_by(keyword, selector))
                    .and_then(|()| self.scope(&plan.grid, selector));
                if scope.and_then(|scope| act(self, &mut action, selector, scope)).is_none() {
                    self.broken.insert(keyword);
                } else if !action.has_acted {
                    self.error(select::nothing(selector, keyword.word()).help(match action.has_met_removed {
                        true => "what `none` has removed returns only when it is named singly",
                        false => "no panel has an edge there",
                    }));
                }
            }
        }
    }

    fn owned_by(&mut self, keyword: Keyword, selector: &Selector) -> Option<()> {
        let Some(owner) = selector.owner.as_ref().filter(|owner| !owner.is(keyword.word())) else { return Some(()) };
        let help = format!("leave out `{}`", owner.text);
        self.report(Err(select::misfit(selector, &format!("{}s", keyword.word()), &help)))
    }

    pub(super) fn columns(&mut self, plan: &Plan) -> NodeMap<Option<Arc<Column>>> {
        let mut slots: NodeMap<Slot> = NodeMap::new(&plan.grid);
        let placed = self.each(&[Keyword::Column]).into_iter().filter_map(|stated| match &stated.statement.form {
            Form::Placed { name: Some(name), .. } => Some(name.text.as_str()),
            _ => None,
        });
        let posts: HashSet<&str> = placed.collect();
        self.act(plan, Keyword::Column, |builder, action, selector, scope| {
            if scope == Scope::Name && posts.contains(selector.range.from.text.as_str()) {
                // A placed column, which `posts` sees to.
                action.has_acted = true;
                return Some(());
            }
            let nodes = builder.report(select::nodes(plan, scope, selector))?;
            builder.spend(nodes.len(), selector.span)?;
            action.restores = matches!(scope, Scope::Node(_));
            for (node, makes) in &nodes {
                action.apply(builder, slots.get_mut(*node)?, *makes);
            }
            let standing =
                nodes.iter().filter(|(node, _)| slots.get(*node).is_some_and(|slot| slot.standing().is_some()));
            builder.selected(selector.span, None, standing.map(|(node, _)| Element::Column(*node)));
            Some(())
        });
        let (mut columns, mut memo) = (NodeMap::new(&plan.grid), Memo::new());
        self.origins.columns = NodeMap::new(&plan.grid);
        for (node, set) in plan.grid.nodes().filter_map(|node| Some((node, slots.get(node)?.standing()?))) {
            columns.set(node, memo.get(set, || column(&mut self.reader(Keyword::Column, set)).map(Arc::new)));
            self.origins.columns.set(node, set);
        }
        columns
    }

    pub(super) fn supports(&mut self, plan: &Plan) -> SegmentMap<Option<Arc<Support>>> {
        let mut supports: SegmentMap<Option<Arc<Support>>> = SegmentMap::new(&plan.grid);
        self.origins.supports = SegmentMap::new(&plan.grid);
        let mut clashes = HashSet::new();
        for keyword in SUPPORTS {
            if self.each(&[keyword]).is_empty() {
                continue;
            }
            let (slots, mut memo) = (self.support_slots(plan, keyword), Memo::new());
            for (segment, set) in
                plan.grid.segments().filter_map(|segment| Some((segment, slots.get(segment)?.standing()?)))
            {
                let support = memo.get(set, || support(&mut self.reader(keyword, set), keyword).map(Arc::new));
                if support.is_none() {
                    self.broken.insert(keyword);
                }
                let first = self.origins.supports.get(segment).copied().unwrap_or_default();
                match supports.get(segment).and_then(Option::as_deref) {
                    Some(standing)
                        if clashes.insert((self.origins.sets[first].origin, self.origins.sets[set].origin)) =>
                    {
                        self.clash(plan, segment, (keyword_of(standing), first), (keyword, set));
                    }
                    Some(_) => {}
                    None => {
                        supports.set(segment, support);
                        self.origins.supports.set(segment, set);
                    }
                }
            }
        }
        supports
    }

    fn support_slots(&mut self, plan: &Plan, keyword: Keyword) -> SegmentMap<Slot> {
        let mut slots: SegmentMap<Slot> = SegmentMap::new(&plan.grid);
        self.act(plan, keyword, |builder, action, selector, scope| {
            let segments = builder.report(select::segments(plan, scope, selector))?;
            builder.spend(segments.len(), selector.span)?;
            let is_removed = |(segment, _): &(Segment, bool)| slots.get(*segment).is_some_and(|slot| slot.is_removed);
            action.restores = matches!(scope, Scope::Range(..)) && segments.iter().all(is_removed);
            for (segment, makes) in &segments {
                action.apply(builder, slots.get_mut(*segment)?, *makes);
            }
            let standing = segments
                .iter()
                .filter(|(segment, _)| slots.get(*segment).is_some_and(|slot| slot.standing().is_some()));
            builder.selected(
                selector.span,
                None,
                standing.map(|(segment, _)| on_segment(keyword == Keyword::Beam, *segment)),
            );
            Some(())
        });
        slots
    }

    fn clash(&mut self, plan: &Plan, segment: Segment, first: (Keyword, SetId), second: (Keyword, SetId)) {
        if self.is_excused(first.0) || self.is_excused(second.0) {
            return;
        }
        let [first_span, span] = [first.1, second.1].map(|set| self.origins.sets[set].origin.unwrap_or(self.home));
        let (first, second, name) = (first.0.word(), second.0.word(), plan.grid.stretch_name(segment.stretch()));
        let place =
            self.sources.text(span).split_once(char::is_whitespace).map_or(name.as_str(), |(_, place)| place.trim());
        let error = Diagnostic::error(Kind::Conflict, span, format!("a {first} and a {second} both lie on {name}"));
        self.error(
            error
                .related(first_span, format!("the {first}"))
                .help(format!("remove one of them, as with `{first} {place} none`")),
        );
    }
}

pub(super) fn on_segment(is_beam: bool, segment: Segment) -> Element {
    if is_beam { Element::Beam(segment.stretch()) } else { Element::Wall(segment) }
}

fn keyword_of(support: &Support) -> Keyword {
    match support {
        Support::Beam(_) => Keyword::Beam,
        Support::Wall { .. } => Keyword::Wall,
        Support::Line => Keyword::Support,
    }
}

fn support(reader: &mut Reader, keyword: Keyword) -> Option<Support> {
    Some(match keyword {
        Keyword::Beam => {
            let size = reader.size("size")?;
            let (cover, bar, stirrup) = (reader.quantity("cover")?, reader.bar("bar")?, reader.bar("stirrup")?);
            Support::Beam(Beam { width: size.x, depth: size.y, alpha: reader.quantity("alpha"), cover, bar, stirrup })
        }
        Keyword::Wall => {
            Support::Wall { thickness: reader.quantity("thickness")?, integral: reader.word("integral") == "true" }
        }
        _ => Support::Line,
    })
}

pub(super) fn column(reader: &mut Reader) -> Option<Column> {
    if reader.has("size") && reader.has("diameter") {
        reader.refuse(
            Kind::Conflict,
            "diameter",
            "a column has a `size` or a `diameter`, not both",
            "keep one of them",
        );
    }
    let shape = match reader.has("diameter") {
        true => ColumnShape::Round(reader.quantity("diameter")?),
        false => ColumnShape::Rectangular(reader.size("size")?),
    };
    let (size, depth): (_, Option<Length>) = (reader.size("drop"), reader.quantity("drop_depth"));
    if size.is_some() && !reader.has("drop_depth") {
        reader.refuse(
            Kind::Missing,
            "drop",
            "a drop needs its `drop_depth`",
            "add how far it projects below the slab, like `drop_depth: 75 mm`",
        );
    }
    if depth.is_some() && !reader.has("drop") {
        reader.refuse(Kind::Missing, "drop_depth", "a drop needs its plan size", "add it, like `drop: 2 x 2 m`");
    }
    Some(Column {
        shape,
        height: reader.quantity("height")?,
        fc: reader.quantity("fc"),
        drop: size.zip(depth).map(|(size, depth)| Drop { size, depth }),
        capital: reader.quantity("capital"),
        above: reader.word("above") != "none",
        shear_steel: match reader.word("shear_steel") {
            "studs" => Some(ShearSteel::Studs),
            "stirrups" => Some(ShearSteel::Stirrups),
            _ => None,
        },
    })
}
