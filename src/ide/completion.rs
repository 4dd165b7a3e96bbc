//! What could be typed at the cursor.

use std::ops::Range;
use std::sync::Arc;

use super::card::Cards;
use super::typing::{Wanted, compared_result, follows_value, open_block, placing_words, wanted};
use super::{Snapshot, View, distinct, reference};
use crate::codes::{Edition, LoadKind};
use crate::diagnostic::Kind;
use crate::eval::{Outcome, Property, Value, properties};
use crate::model::{Axis, Element, Floor, Layout, Side, Support};
use crate::output::label;
use crate::syntax::{Form, Keyword, Statement};
use crate::units::{Measure, System, Unit};

/// A longer list is cut to what fits the letters typed so far.
const SUGGESTIONS: usize = 1_000;

const COMPOUND_UNITS: &str = "kN/m kN/m2 kN/m3 N/mm2 kN*m mm2 m2 m3 kg/m kg/m2 kg/m3 kg/cm2 \
                              kip/ft lb/ft kip*ft in2 ft2 yd3";
const PER_WIDTH: [&str; 4] = ["kN*m/m", "mm2/m", "kip*ft/ft", "in2/ft"];

pub struct Completion {
    /// What has been typed of the word.
    pub replaced: Range<usize>,
    pub suggestions: Vec<Suggestion>,
    /// Whether further typing could bring others.
    pub is_partial: bool,
}

pub struct Suggestion {
    pub label: String,
    pub role: Role,
    /// What is put in.
    pub text: String,
    /// A value or a default, shown beside the label.
    pub detail: Option<String>,
    /// Markdown.
    pub about: Option<String>,
}

#[derive(Clone, Copy)]
pub enum Role {
    Keyword,
    Property,
    Choice,
    Unit,
    Place,
    Name,
    Function,
    Result,
}

impl Suggestion {
    fn new(role: Role, label: impl Into<String>) -> Self {
        let label = label.into();
        Self { text: label.clone(), label, role, detail: None, about: None }
    }

    fn about(self, about: impl Into<String>) -> Self {
        Self { about: Some(about.into()), ..self }
    }
}

fn each<T: Into<String>>(role: Role, labels: impl IntoIterator<Item = T>) -> Vec<Suggestion> {
    labels.into_iter().map(|label| Suggestion::new(role, label)).collect()
}

impl Snapshot<'_> {
    pub fn complete(&self, offset: usize) -> Completion {
        let (wanted, typed) = wanted(&self.text[..offset]);
        let replaced = offset - typed..offset;
        let ends_range = self.text[..replaced.start].ends_with(':');
        let known = Known { outcome: self.floor_at(offset), snapshot: self, offset, start: replaced.start, ends_range };
        let mut suggestions = known.suggestions(wanted);
        let is_partial = suggestions.len() > SUGGESTIONS;
        if is_partial {
            let typed = self.text[replaced.clone()].to_lowercase();
            suggestions.retain(|suggestion| suggestion.label.to_lowercase().starts_with(&typed));
            suggestions.truncate(SUGGESTIONS);
        }
        Completion { replaced, suggestions, is_partial }
    }

    /// The name of the `floor` statement that the cursor stands in.
    fn floor_around(&self, offset: usize) -> Option<&str> {
        self.tree.all().find_map(|statement| match &statement.form {
            Form::Floor { name, .. } if statement.span.range().contains(&offset) && offset > name.span.end as usize => {
                Some(name.text.as_str())
            }
            _ => None,
        })
    }

    /// The floor that the cursor stands in, or else the first.
    fn floor_at(&self, offset: usize) -> Option<&Outcome> {
        let name = self.floor_around(offset);
        let view: &View = self.stand_in().or(self.current)?;
        let floors = || view.levels().map(|level| level.outcome);
        floors().find(|floor| name.is_some() && floor.name() == name).or(floors().next())
    }
}

/// What is known at the cursor.
struct Known<'a> {
    snapshot: &'a Snapshot<'a>,
    outcome: Option<&'a Outcome>,
    offset: usize,
    /// Where the word being typed starts.
    start: usize,
    /// Whether the word being typed follows the colon of `A1:`.
    ends_range: bool,
}

impl<'a> Known<'a> {
    fn units(&self) -> System {
        self.outcome.map_or(System::Si, |outcome| outcome.input.units)
    }

    fn floor(&self) -> Option<&Floor> {
        self.outcome?.model.as_ref()
    }

    fn suggestions(&self, wanted: Wanted) -> Vec<Suggestion> {
        let statement =
            |keyword: &Keyword| Suggestion::new(Role::Keyword, keyword.word()).about(reference::keyword(*keyword));
        let named = |keyword, name: Option<&str>| {
            properties(keyword)
                .iter()
                .find(|property| name.is_some_and(|name| name.eq_ignore_ascii_case(property.name)))
        };
        match wanted {
            Wanted::Nothing => Vec::new(),
            Wanted::Statement => {
                let is_in_floor = self.snapshot.floor_around(self.offset).is_some();
                Keyword::ALL
                    .iter()
                    .filter(|keyword| !is_in_floor || **keyword != Keyword::Floor)
                    .map(statement)
                    .collect()
            }
            Wanted::Property(keyword) => {
                let given = open_block(self.snapshot.text, self.start..self.offset);
                let is_new = |property: &&Property| !given.iter().any(|name| name.eq_ignore_ascii_case(property.name));
                properties(keyword).iter().filter(is_new).map(|property| self.property(property)).collect()
            }
            Wanted::Setting(keyword) => settings(keyword),
            Wanted::Unit(Keyword::Prices, _) if !self.snapshot.text[..self.start].trim_end().ends_with("per") => {
                each(Role::Keyword, ["per"])
            }
            Wanted::Unit(keyword, name) => self.unit(keyword, named(keyword, name)),
            Wanted::Coordinate => self.unit(Keyword::Grid, None),
            Wanted::Value(keyword, name) => self.value(keyword, named(keyword, name)),
            Wanted::Place(keyword) => self.floor().map_or_else(groups, |floor| self.places(floor, keyword)),
            Wanted::Placing(keyword, may_select) => {
                let mut found = each(Role::Keyword, placing_words(keyword).iter().copied());
                if may_select {
                    found.extend(self.suggestions(Wanted::Place(keyword)));
                }
                found
            }
            Wanted::Point => self.points(),
            Wanted::Legs => each(Role::Keyword, ["legs"]),
            Wanted::Onward => each(Role::Keyword, ["to"]),
            Wanted::Element(owner) => self.elements(owner).unwrap_or_default(),
            Wanted::Field(Keyword::Edge | Keyword::Cantilever | Keyword::Load, _) => {
                each(Role::Result, Side::ALL.map(Side::name))
            }
            Wanted::Field(keyword, group) => self.fields(group, keyword == Keyword::Bars).unwrap_or_default(),
        }
    }

    fn property(&self, property: &Property) -> Suggestion {
        let about = reference::property(property, self.units(), self.floor().map(|floor| floor.code));
        let detail = Some(property.default(self.units()).unwrap_or("required".to_owned()));
        Suggestion {
            text: format!("{}: ", property.name),
            detail,
            ..Suggestion::new(Role::Property, property.name).about(about)
        }
    }

    /// The units of the kind that is due, the floor's usual one first.
    fn unit(&self, keyword: Keyword, property: Option<&Property>) -> Vec<Suggestion> {
        let mut measures = measures_due(keyword, property);
        let compared = self.compared().filter(|_| keyword == Keyword::Assert);
        measures.extend(compared);
        let is_due = |name: &&str| {
            Unit::parse(name)
                .is_ok_and(|unit| measures.is_empty() || measures.iter().any(|due| due.dimension() == unit.dimension))
        };
        let usual = measures.iter().map(|measure| measure.unit(self.units()).0);
        // Steel or moment for each width has the dimension of a length or a force, but only results are of those kinds.
        let per_width = PER_WIDTH.into_iter().filter(|_| matches!(keyword, Keyword::Assert | Keyword::Let));
        let compound = COMPOUND_UNITS.split_whitespace().chain(per_width);
        each(Role::Unit, distinct(usual.chain(Unit::names()).chain(compound).filter(is_due)))
    }

    /// What the result measures that the number being typed is compared with, as in `B2.live < 5`.
    fn compared(&self) -> Option<Measure> {
        let (owner, name) = compared_result(&self.snapshot.text[..self.start])?.rsplit_once('.')?;
        let Ok(Value::Results(_, group)) = self.outcome?.query(owner) else { return None };
        match group.at(name)? {
            crate::results::Value::Quantity { measure, .. } => Some(*measure),
            _ => None,
        }
    }

    fn value(&self, keyword: Keyword, property: Option<&Property>) -> Vec<Suggestion> {
        if follows_value(&self.snapshot.text[..self.start]) {
            let joining: &[&str] = match keyword {
                Keyword::Assert => &["within", "to", "and", "or"],
                Keyword::Let => &["to"],
                Keyword::Load => &["on", "at", "from", "corners"],
                Keyword::Grid => &["labels"],
                _ => &[],
            };
            return each(Role::Keyword, joining.iter().copied());
        }
        let starts_value = self.snapshot.text[..self.start].trim_end().ends_with(':');
        let words = property.filter(|_| starts_value).into_iter().flat_map(|property| property.words);
        let mut found = each(Role::Choice, words.copied());
        if property.is_some_and(|property| property.measure().is_none() && !property.words.is_empty()) {
            return found;
        }
        let reads_results = matches!(keyword, Keyword::Assert | Keyword::Let);
        let measures = measures_due(keyword, property);
        let fits = |value: &Value| match (value, property) {
            _ if reads_results => true,
            (Value::Results(..), _) => false,
            // Within a formula, any number may have a part.
            (Value::Number(_), _)
                if self.snapshot.text[..self.start].trim_end().ends_with(['*', '/', '(', ',', '^']) =>
            {
                true
            }
            (_, Some(property)) => property.accepts(value),
            (Value::Number(number), None) => {
                measures.iter().any(|due| due.dimension() == number.dimension)
                    || keyword == Keyword::Grid && number.is_plain()
            }
            (other, None) => keyword == Keyword::Bars && matches!(other, Value::Bar(_)),
        };
        found.extend(self.lets(fits));
        if reads_results {
            found.extend(each(Role::Function, ["floor", "beam", "column", "span", "wall", "panel", "plate"]));
            found.extend(self.floor().into_iter().flat_map(panels));
        }
        if property.is_none_or(|property| property.measure().is_some()) {
            found.extend(each(Role::Function, ["min", "max", "abs", "sqrt", "round"]));
        }
        found.extend(each(Role::Keyword, (keyword == Keyword::Assert).then_some("not")));
        found
    }

    /// The lets before the cursor whose values fit: those that the design knows, imported ones among them, and those typed since.
    fn lets(&self, fits: impl Fn(&Value) -> bool) -> Vec<Suggestion> {
        let known = self.outcome.map_or(&[][..], |outcome| &outcome.index.lets);
        let in_file = |statements: &'a [Arc<Statement>]| {
            statements.iter().filter_map(|statement| match &statement.form {
                Form::Let { name, .. } => Some((name.text.as_str(), (statement.span.end as usize) < self.offset)),
                _ => None,
            })
        };
        let statements = &self.snapshot.tree.statements;
        let body = statements.iter().find_map(|statement| match &statement.form {
            Form::Floor { body, .. } if statement.span.range().contains(&self.offset) => Some(body.as_slice()),
            _ => None,
        });
        // Statements outside any floor come before a floor's own, wherever they stand.
        let shared = in_file(statements).map(|(name, is_before)| (name, is_before || body.is_some()));
        let (before, after): (Vec<_>, Vec<_>) =
            shared.chain(in_file(body.unwrap_or_default())).partition(|(_, is_before)| *is_before);
        let imported = known.iter().map(|(name, _)| name.text.as_str()).filter(|name| !after.contains(&(name, false)));
        let suggest = |name: &str| {
            let value = known.iter().find(|(own, _)| own.text == name).and_then(|(_, value)| value.as_ref());
            let single =
                value.filter(|value| !matches!(value, Value::Results(..)) && self.snapshot.stand_in().is_none());
            let detail = single.map(|value| value.show(self.units(), 4));
            value.is_none_or(&fits).then(|| Suggestion { detail, ..Suggestion::new(Role::Name, name) })
        };
        distinct(imported.chain(before.into_iter().map(|(name, _)| name))).into_iter().filter_map(suggest).collect()
    }

    /// The lets that may hold a point, and the intersections.
    fn points(&self) -> Vec<Suggestion> {
        // A let that names a panel names its corner too.
        let mut found = self.lets(|value| matches!(value, Value::Point(_) | Value::Results(..)));
        if let Some(grid) = self.floor().and_then(|floor| floor.layout.grid()) {
            found.extend(each(Role::Place, grid.nodes().map(|node| grid.node_name(node))));
        }
        found
    }

    fn places(&self, floor: &Floor, keyword: Keyword) -> Vec<Suggestion> {
        let layout = &floor.layout;
        let grid = layout.grid().into_iter();
        let lines = grid.clone().flat_map(|grid| Axis::BOTH.iter().flat_map(|axis| grid.labels(*axis))).cloned();
        let nodes = grid.clone().flat_map(|grid| grid.nodes().map(|node| grid.node_name(node)));
        let segments = grid.flat_map(|grid| grid.segments().map(|segment| grid.line_name(segment.line())));
        let own = match keyword {
            Keyword::Column | Keyword::Beam | Keyword::Wall | Keyword::Support if self.ends_range => {
                each(Role::Place, nodes)
            }
            Keyword::Column => each(Role::Place, names(layout, keyword).chain(lines).chain(nodes)),
            Keyword::Beam | Keyword::Wall | Keyword::Support => {
                each(Role::Place, names(layout, keyword).chain(lines).chain(segments))
            }
            Keyword::Load if !self.ends_range => {
                [each(Role::Keyword, ["beam", "wall"]), panels(floor)].into_iter().flatten().collect()
            }
            Keyword::Bars if !self.ends_range => {
                [each(Role::Function, ["beam", "span"]), panels(floor)].into_iter().flatten().collect()
            }
            _ => panels(floor),
        };
        if self.ends_range || keyword == Keyword::Cantilever { own } else { groups().into_iter().chain(own).collect() }
    }

    fn elements(&self, owner: &str) -> Option<Vec<Suggestion>> {
        let (floor, design) = self.outcome?.designed()?;
        if self.ends_range {
            return Some(self.places(floor, Keyword::Column));
        }
        let opening = format!("{}(", owner.to_ascii_lowercase());
        let owned = design.elements(floor).into_iter().filter(|element| floor.name(*element).starts_with(&opening));
        Some(each(Role::Place, owned.map(|element| label(floor, element))))
    }

    /// The results that a group has on this floor, with their values.
    fn fields(&self, group: &str, only_groups: bool) -> Option<Vec<Suggestion>> {
        let (cards, Ok(Value::Results(_, group))) = (Cards::of(self.outcome?)?, self.outcome?.query(group)) else {
            return None;
        };
        let is_stale = self.snapshot.stand_in().is_some() || !self.outcome?.input.is_sound;
        let present = group.entries().iter().filter(|entry| group.at(entry.name).is_some());
        let wanted = present.filter(|entry| {
            !only_groups || entry.value.entries().iter().any(|inner| matches!(inner.name, "bars" | "column_strip"))
        });
        let suggest = |entry: &crate::results::Entry| {
            let detail = cards.show(&entry.value).filter(|_| !is_stale);
            Suggestion { detail, ..Suggestion::new(Role::Result, entry.name).about(entry.meaning) }
        };
        Some(wanted.map(suggest).collect())
    }
}

/// What a number in a statement may measure. Empty where it may measure anything.
fn measures_due(keyword: Keyword, property: Option<&Property>) -> Vec<Measure> {
    match keyword {
        Keyword::Grid | Keyword::Outline if property.is_none() => vec![Measure::Span],
        Keyword::Bars => vec![Measure::Size],
        Keyword::Load => vec![Measure::AreaLoad, Measure::LineLoad, Measure::Force],
        _ => Vec::from_iter(property.and_then(Property::measure)),
    }
}

fn groups() -> Vec<Suggestion> {
    each(Role::Keyword, ["all", "perimeter", "interior"])
}

/// The names that the file gives its columns, beams, walls or `support` lines.
fn names(layout: &Layout, keyword: Keyword) -> impl Iterator<Item = String> {
    let columns = layout.columns.iter().filter(|_| keyword == Keyword::Column).map(|column| &column.label);
    let members = layout.members.iter().filter(|member| match *member.support {
        Support::Beam(_) => keyword == Keyword::Beam,
        Support::Wall { .. } => keyword == Keyword::Wall,
        Support::Line => keyword == Keyword::Support,
    });
    let labels = columns.chain(members.map(|member| &member.label));
    distinct(labels.filter_map(|label| label.name.as_deref())).into_iter().map(str::to_owned)
}

fn panels(floor: &Floor) -> Vec<Suggestion> {
    each(Role::Place, floor.layout.ids().map(|panel| floor.name(Element::Panel(panel))))
}

fn settings(keyword: Keyword) -> Vec<Suggestion> {
    let finding = |kind: &Kind| Suggestion::new(Role::Choice, kind.code()).about(kind.explanation());
    match keyword {
        Keyword::Code => each(Role::Choice, Edition::ALL.map(Edition::name)),
        Keyword::Units => each(Role::Choice, ["si", "us"]),
        Keyword::Design => each(Role::Choice, ["strength", "working-stress"]),
        Keyword::Grid => each(Role::Choice, Axis::BOTH.map(Axis::name)),
        Keyword::Load => each(Role::Choice, LoadKind::ALL.map(LoadKind::word)),
        Keyword::Edge => each(Role::Choice, ["continuous", "discontinuous"]),
        Keyword::Allow => Kind::ALL.iter().filter(|kind| kind.can_be_allowed()).map(finding).collect(),
        _ => Vec::new(),
    }
}
