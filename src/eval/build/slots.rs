//! How statements with selectors make, change and remove columns and members, in their order.

use super::given::{Memo, SetId};
use super::picks::Pick;
use super::placed::Placed;
use super::select::{self, Scope};
use super::{Builder, Stated};
use crate::layout::Coverage;
use crate::syntax::{Form, Keyword, Selector};

/// What the statements so far say of one place. Its properties are kept even while nothing stands there.
#[derive(Clone, Copy, Default)]
pub struct Slot {
    set: SetId,
    is_made: bool,
    pub is_removed: bool,
}

impl Slot {
    pub fn standing(self) -> Option<SetId> {
        (self.is_made && !self.is_removed).then_some(self.set)
    }
}

/// One selector of one statement, acting on slots.
pub struct Action<'a> {
    stated: Stated<'a>,
    removes: bool,
    /// Whether it names its elements singly, and so brings back removed ones.
    pub restores: bool,
    memo: Memo<SetId>,
    has_acted: bool,
    has_met_removed: bool,
    /// What stands where it has acted.
    pub picks: Vec<Pick>,
}

impl<'a> Action<'a> {
    fn new(stated: Stated<'a>, removes: bool) -> Self {
        let picks = Vec::new();
        Self { stated, removes, restores: false, memo: Memo::new(), has_acted: false, has_met_removed: false, picks }
    }

    pub fn apply(&mut self, builder: &mut Builder, slot: &mut Slot, makes: bool, pick: Pick) {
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
        self.picks.extend(slot.standing().map(|_| pick));
    }
}

impl<'a> Builder<'a> {
    /// Applies the statements with a keyword to the placed things, and through `on_grid` to those of the grid.
    /// Reports each selector that has no effect.
    pub(super) fn act(
        &mut self,
        coverage: &Coverage,
        keyword: Keyword,
        placed: &mut Placed<'a>,
        mut on_grid: impl FnMut(&mut Self, &mut Action, &Selector, Scope) -> Option<()>,
    ) {
        for stated in self.each(&[keyword]) {
            self.order = stated.order;
            let Form::Elements { selectors, removes, .. } = &stated.statement.form else {
                if let Some(thing) = placed.stated_at(stated.order) {
                    let mut action = Action { restores: true, ..Action::new(stated, false) };
                    placed.apply(self, &mut action, thing, true);
                    self.picked(stated.statement.keyword_span, action.picks.into_iter());
                }
                continue;
            };
            for selector in selectors {
                let mut action = Action::new(stated, *removes);
                let scope = self
                    .without_fields(selector)
                    .and_then(|()| self.owned_by(keyword, selector))
                    .and_then(|()| self.scope(coverage.grid(), selector));
                let is_done = scope.and_then(|scope| {
                    let things = placed.selected(coverage, scope, selector);
                    self.spend(things.len(), selector.span)?;
                    let is_single = matches!(scope, Scope::Name | Scope::At(_)) && !things.is_empty();
                    action.restores = is_single;
                    // A thing counts as made even if the statement that places it comes later.
                    things.into_iter().for_each(|thing| placed.apply(self, &mut action, thing, !removes));
                    let has_only_placed = is_single || coverage.grid().is_none() && scope != Scope::Name;
                    if has_only_placed { Some(()) } else { on_grid(self, &mut action, selector, scope) }
                });
                if is_done.is_none() {
                    self.broken.insert(keyword);
                    continue;
                }
                self.picked(selector.span, action.picks.into_iter());
                let is_excused = coverage.grid().is_none() && self.is_excused(keyword);
                if !action.has_acted && !is_excused {
                    self.error(select::nothing(selector, keyword.word()).help(match action.has_met_removed {
                        true => "what `none` has removed returns only when it is named singly",
                        false if coverage.grid().is_none() => {
                            "with no grid, only what is placed by coordinates can be selected"
                        }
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
}
