//! Beams, walls and `support` lines, on the grid and off it.

use std::collections::HashSet;
use std::sync::Arc;

use super::Builder;
use super::given::{Memo, Reader, SetId};
use super::picks::{Pick, Placers};
use super::placed::Placed;
use super::select::{self, Scope};
use super::slots::Slot;
use crate::diagnostic::{Diagnostic, Kind};
use crate::layout::{Course, Coverage, SketchMember};
use crate::model::{Beam, Grid, Member, Segment, SegmentMap, Support};
use crate::syntax::Keyword;
use crate::units::Length;

const SUPPORTS: [Keyword; 3] = [Keyword::Beam, Keyword::Wall, Keyword::Support];

impl<'a> Builder<'a> {
    pub(super) fn members(&mut self, coverage: &Coverage, placers: &mut Placers) -> Vec<SketchMember> {
        let mut members = Vec::new();
        let mut off_grid = Vec::new();
        let mut taken: SegmentMap<Option<(Keyword, SetId)>> = coverage.grid().map(SegmentMap::new).unwrap_or_default();
        let mut clashes = HashSet::new();
        for keyword in SUPPORTS {
            if self.each(&[keyword]).is_empty() {
                continue;
            }
            let mut placed = self.placed(keyword, coverage.grid());
            let slots = self.member_slots(coverage, keyword, &mut placed);
            off_grid.extend(placed.standing().map(|(thing, set)| (keyword, thing, set)));

            let Some(grid) = coverage.grid() else { continue };
            let mut memo = Memo::new();
            for (segment, set) in grid.segments().filter_map(|segment| Some((segment, slots.get(segment)?.standing()?)))
            {
                let member = memo.get(set, || self.member(keyword, set, Course::Grid(segment)));
                if let Some(first) = taken.get(segment).copied().flatten() {
                    if clashes.insert((self.origins.sets[first.1].origin, self.origins.sets[set].origin)) {
                        self.clash(grid, segment, first, (keyword, set));
                    }
                } else if let Some(member) = member {
                    taken.set(segment, Some((keyword, set)));
                    members.push(SketchMember { course: Course::Grid(segment), ..member });
                    self.origins.members.push((set, None));
                    placers.members.push(None);
                }
            }
        }
        // They follow the grid's, in the order of the file, so that the later of two is the one that is blamed.
        off_grid.sort_by_key(|(_, thing, _)| thing.orders[0]);
        for (keyword, thing, set) in off_grid {
            for leg in thing.place.windows(2) {
                let Some(mut member) = self.member(keyword, set, Course::Between([leg[0], leg[1]])) else { break };
                member.member.label.name = thing.name.map(|name| Arc::from(name.text.as_str()));
                members.push(member);
                self.origins.members.push((set, Some(thing.head)));
                placers.members.push(Some(thing.orders[0]));
            }
        }
        members
    }

    fn member_slots(&mut self, coverage: &Coverage, keyword: Keyword, placed: &mut Placed<'a>) -> SegmentMap<Slot> {
        let mut slots: SegmentMap<Slot> = coverage.grid().map(SegmentMap::new).unwrap_or_default();
        self.act(coverage, keyword, placed, |builder, action, selector, scope| {
            let segments = builder.report(select::segments(coverage, scope, selector))?;
            builder.spend(segments.len(), selector.span)?;
            let is_removed = |(segment, _): &(Segment, bool)| slots.get(*segment).is_some_and(|slot| slot.is_removed);
            action.restores = matches!(scope, Scope::Range(..)) && segments.iter().all(is_removed);
            for (segment, makes) in segments {
                action.apply(builder, slots.get_mut(segment)?, makes, Pick::Segment(segment));
            }
            Some(())
        });
        slots
    }

    fn member(&mut self, keyword: Keyword, set: SetId, course: Course) -> Option<SketchMember> {
        let mut reader = self.reader(keyword, set);
        let Some(support) = support(&mut reader, keyword) else {
            self.broken.insert(keyword);
            return None;
        };
        let offset: Option<Length> = reader.quantity("offset");
        let is_placed = matches!(course, Course::Between(_));
        Some(SketchMember {
            member: Member { support: Arc::new(support), label: reader.label(None), is_placed },
            course,
            offset: offset.map_or(0.0, Length::get),
            is_flush: reader.word("flush") == "outside",
        })
    }

    fn clash(&mut self, grid: &Grid, segment: Segment, first: (Keyword, SetId), second: (Keyword, SetId)) {
        if self.is_excused(first.0) || self.is_excused(second.0) {
            return;
        }
        let [first_span, span] = [first.1, second.1].map(|set| self.origins.sets[set].origin.unwrap_or(self.home));
        let (first, second, name) = (first.0.word(), second.0.word(), grid.line_name(segment.line()));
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

fn support(reader: &mut Reader, keyword: Keyword) -> Option<Support> {
    Some(match keyword {
        Keyword::Beam => {
            let size = reader.size("size")?;
            let (cover, bar, stirrup) = (reader.quantity("cover")?, reader.bar("bar")?, reader.bar("stirrup")?);
            let smallest_bar = reader.smallest_bar()?;
            let alpha = reader.quantity("alpha");
            Support::Beam(Beam { width: size.x, depth: size.y, alpha, cover, bar, smallest_bar, stirrup })
        }
        Keyword::Wall => {
            Support::Wall { thickness: reader.quantity("thickness")?, integral: reader.word("integral") == "true" }
        }
        _ => Support::Line,
    })
}
