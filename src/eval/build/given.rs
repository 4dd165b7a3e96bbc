//! The properties that elements have been given, statement upon statement, and the defaults that fill the rest.

use std::collections::HashMap;
use std::sync::Arc;

use super::{Builder, Stated, head};
use crate::diagnostic::{Diagnostic, Kind, Severity, Span};
use crate::eval::property::{Datum, Fallback, Property, Setting, properties};
use crate::model::{Label, Xy};
use crate::syntax::{Keyword, Word};
use crate::units::{Bar, Length, Quantity, System};

/// A place in [`Sets`]. Elements that the same statements have touched share one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct SetId(u32);

#[derive(Clone, Debug, Default)]
pub struct Given {
    /// The last statement about the element.
    pub origin: Option<Span>,
    settings: Vec<Setting>,
}

/// Every combination of properties on a floor. The first is empty.
#[derive(Clone, Debug)]
pub struct Sets(Vec<Given>);

impl Default for Sets {
    fn default() -> Self {
        Self(vec![Given::default()])
    }
}

impl std::ops::Index<SetId> for Sets {
    type Output = Given;
    fn index(&self, set: SetId) -> &Given {
        &self.0[set.0 as usize]
    }
}

impl Given {
    pub(in crate::eval) fn setting(&self, name: &str) -> Option<&Setting> {
        self.settings.iter().find(|setting| setting.property.name == name)
    }
}

/// A function's results for the sets met so far. Neighbors mostly share a set, so the last one is kept at hand.
pub struct Memo<T> {
    last: Option<(SetId, T)>,
    rest: HashMap<SetId, T>,
}

impl<T: Clone> Memo<T> {
    pub fn new() -> Self {
        Self { last: None, rest: HashMap::new() }
    }

    pub fn get(&mut self, set: SetId, make: impl FnOnce() -> T) -> T {
        if let Some((_, value)) = self.last.as_ref().filter(|(last, _)| *last == set) {
            return value.clone();
        }
        let value = self.rest.get(&set).cloned().unwrap_or_else(make);
        self.rest.extend(self.last.replace((set, value.clone())));
        value
    }
}

/// A default that a floor relies on.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DefaultUsed {
    pub statement: Keyword,
    /// None for a statement that is its own setting, such as `units`.
    pub property: Option<&'static str>,
    /// As the language writes it.
    pub value: String,
}

#[derive(Default)]
pub struct Defaults {
    pub statements: Vec<(Keyword, &'static str)>,
    properties: Vec<(Keyword, &'static Property)>,
}

impl Defaults {
    pub fn list(&self, units: System) -> Vec<DefaultUsed> {
        let plain =
            |&(statement, value): &(Keyword, &str)| DefaultUsed { statement, property: None, value: value.to_owned() };
        let of_property = |&(statement, property): &(Keyword, &Property)| {
            Some(DefaultUsed { statement, property: Some(property.name), value: property.default(units)? })
        };
        let mut list: Vec<_> =
            self.statements.iter().map(plain).chain(self.properties.iter().filter_map(of_property)).collect();
        let rank =
            |used: &DefaultUsed| properties(used.statement).iter().position(|known| Some(known.name) == used.property);
        list.sort_by_key(|used| (used.statement as usize, rank(used)));
        list
    }
}

impl<'a> Builder<'a> {
    /// The set that results when a statement's properties override those of `set`.
    pub(super) fn overridden(&mut self, set: SetId, stated: Stated) -> SetId {
        let new = &self.blocks[stated.order];
        let is_replaced = |old: &Setting| {
            let is_shape = |setting: &Setting| matches!(setting.property.name, "size" | "diameter");
            new.iter().any(|new| new.property.name == old.property.name || (is_shape(new) && is_shape(old)))
        };
        let sets = &mut self.origins.sets;
        let settings = sets[set].settings.iter().filter(|old| !is_replaced(old)).chain(new).cloned().collect();
        sets.0.push(Given { origin: Some(head(stated.statement)), settings });
        SetId(sets.0.len() as u32 - 1)
    }

    /// The properties of all the statements with a keyword, the later overriding the earlier.
    pub(super) fn merged(&mut self, keyword: Keyword) -> SetId {
        self.each(&[keyword]).into_iter().fold(SetId::default(), |set, stated| self.overridden(set, stated))
    }

    pub(super) fn reader<'b>(&'b mut self, keyword: Keyword, set: SetId) -> Reader<'b, 'a> {
        Reader { builder: self, keyword, set }
    }
}

/// Reads one set, noting each default used and reporting each required property that is lacking.
pub struct Reader<'b, 'a> {
    pub builder: &'b mut Builder<'a>,
    keyword: Keyword,
    set: SetId,
}

impl Reader<'_, '_> {
    fn setting(&self, name: &str) -> Option<&Setting> {
        self.builder.origins.sets[self.set].setting(name)
    }

    /// The least bar that may be chosen for the sake of its anchorage: the stated one, or one size under the default.
    pub fn smallest_bar(&mut self) -> Option<Bar> {
        let bar = self.bar("bar")?;
        Some(bar.previous().filter(|_| !self.has("bar")).unwrap_or(bar))
    }

    pub fn has(&self, name: &str) -> bool {
        self.setting(name).is_some()
    }

    pub fn is_broken(&self, name: &str) -> bool {
        self.setting(name).is_some_and(|setting| setting.datum == Datum::Broken)
    }

    /// Where a property is written, or else the statement that it would be written in.
    pub fn span(&self, name: &str) -> Span {
        let origin = self.builder.origins.sets[self.set].origin;
        self.setting(name).map(|setting| setting.span).or(origin).unwrap_or(self.builder.home)
    }

    pub(in crate::eval) fn datum(&mut self, name: &str) -> Option<Datum> {
        let given = self.setting(name).map(|setting| &setting.datum);
        if let Some(datum) = given.filter(|datum| **datum != Datum::Broken) {
            return Some(datum.clone());
        }
        let is_broken = given.is_some();
        let property = properties(self.keyword).iter().find(|property| property.name == name)?;
        match &property.fallback {
            Fallback::Default(si, us) => {
                let used = &mut self.builder.defaults.properties;
                if !used.iter().any(|(_, known)| std::ptr::eq(*known, property)) {
                    let is_general = self.keyword == Keyword::Panel && name != "step";
                    used.push((if is_general { Keyword::Slab } else { self.keyword }, property));
                }
                return Some(self.builder.units.pick(si, us).clone());
            }
            Fallback::Required if !is_broken => self.missing(property),
            _ => {}
        }
        None
    }

    fn missing(&mut self, property: &Property) {
        if self.builder.is_excused(self.keyword) {
            return;
        }
        let (keyword, name) = (self.keyword.word(), property.name);
        let example = format!("{{ {name}: {} }}", property.example(self.builder.units));
        let (message, help) = match self.builder.origins.sets[self.set].origin {
            Some(_) => (format!("`{keyword}` needs `{name}`"), format!("give it in braces, like `{example}`")),
            None => (format!("the floor has no `{keyword}`"), format!("add a line like `{keyword} {example}`")),
        };
        self.builder.error(Diagnostic::error(Kind::Missing, self.span(name), message).help(help));
    }

    pub fn quantity<L, F>(&mut self, name: &str) -> Option<Quantity<L, F>> {
        if let Datum::Number(value) = self.datum(name)? { Some(Quantity::new(value)) } else { None }
    }

    pub fn size(&mut self, name: &str) -> Option<Xy<Length>> {
        if let Datum::Size(x, y) = self.datum(name)? { Some(Xy::new(Length::new(x), Length::new(y))) } else { None }
    }

    pub fn point(&mut self, name: &str) -> Option<Xy<Length>> {
        if let Datum::Point(x, y) = self.datum(name)? { Some(Xy::new(Length::new(x), Length::new(y))) } else { None }
    }

    /// In radians, anticlockwise.
    pub fn angle(&mut self, name: &str) -> Option<f64> {
        if let Datum::Number(radians) = self.datum(name)? { Some(radians) } else { None }
    }

    pub fn bar(&mut self, name: &str) -> Option<Bar> {
        if let Datum::Bar(bar) = self.datum(name)? { Some(bar) } else { None }
    }

    /// Empty if the property holds a value instead.
    pub fn word(&mut self, name: &str) -> &'static str {
        if let Some(Datum::Word(word)) = self.datum(name) { word } else { "" }
    }

    pub fn text(&mut self, name: &str) -> Option<Arc<str>> {
        if let Datum::Text(text) = self.datum(name)? { Some(text) } else { None }
    }

    /// The name that a statement gives an element, and its `mark`.
    pub fn label(&mut self, name: Option<&Word>) -> Label {
        Label { name: name.map(|name| Arc::from(name.text.as_str())), mark: self.text("mark") }
    }

    /// Warns of a value that is possible, but is not as the code would have it.
    pub fn doubt(&mut self, name: &str, message: impl Into<String>, help: impl Into<String>) {
        let warning = Diagnostic::new(Severity::Warning, Kind::Implausible, self.span(name), message).help(help);
        self.builder.warnings.push((warning, usize::MAX));
    }

    /// Reports a mistake at a property.
    pub fn refuse(&mut self, kind: Kind, name: &str, message: impl Into<String>, help: impl Into<String>) {
        self.builder.error(Diagnostic::error(kind, self.span(name), message).help(help));
    }
}
