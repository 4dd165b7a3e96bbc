//! The canonical spelling and spacing of the words within one statement or property.

use std::collections::HashSet;

use pest::Parser as _;

use super::parser::{Grammar, Node, Parts, Rule, as_typed, trimmed};
use crate::codes::Edition;
use crate::units::Unit;

/// Whether a word is one of a property's fixed choices, as `auto` is for `thickness`. Both come in lower case.
pub type Choices = fn(property: &str, word: &str) -> bool;

pub(super) struct Speller<'a> {
    /// The names that the file defines, whose letter case is the writer's own.
    defined: HashSet<&'a str>,
    choices: Choices,
}

impl<'a> Speller<'a> {
    pub fn new(file: &Node<'a>, choices: Choices) -> Self {
        let defines = |node: &Node| {
            matches!(
                node.as_rule(),
                Rule::binding | Rule::named | Rule::placed | Rule::run | Rule::shaped | Rule::labels
            )
        };
        let parts = file.clone().into_inner().flatten().filter(defines).flat_map(Node::into_inner);
        let names = parts.filter(|part| matches!(part.as_rule(), Rule::name | Rule::place));
        Self { defined: names.map(|name| name.as_str()).collect(), choices }
    }

    /// Spells the parts of a statement, less its block, or those of a property.
    pub fn spell(&self, parts: &[Node]) -> String {
        match parts {
            [name, _, value] if name.as_rule() == Rule::name => self.property(name, value),
            [name, _, value, centers] if name.as_rule() == Rule::name => {
                format!("{} {}", self.property(name, value), self.word(centers.clone()))
            }
            [keyword, phrase] if keyword.as_str().eq_ignore_ascii_case("code") => {
                format!("code {}", edition(&typed_phrase(trimmed(phrase.as_str()))))
            }
            _ => self.joined(parts.iter().cloned()),
        }
    }

    fn property(&self, name: &Node, value: &Node) -> String {
        let (name, value) = (name.as_str().to_ascii_lowercase(), self.word(value.clone()));
        let value = self.built_in(&value, |word| (self.choices)(&name, word));
        format!("{name}: {value}")
    }

    /// A word in lower case if it is the language's own, and otherwise as it was written.
    fn built_in(&self, word: &str, is_built_in: impl Fn(&str) -> bool) -> String {
        let lower = word.to_ascii_lowercase();
        if is_built_in(&lower) && !self.defined.contains(word) { lower } else { word.to_owned() }
    }

    fn joined<'n>(&self, parts: impl IntoIterator<Item = Node<'n>>) -> String {
        let mut line = String::new();
        let mut before: Option<Node> = None;
        let mut clings = true;
        for part in parts {
            let rule = part.as_rule();
            // `6 m ^ 2` squares the six too, and would not if it were closed up.
            let is_tight_power = rule == Rule::power && before.as_ref().is_some_and(|base| !ends_in_unit(base));
            let follows_owner = matches!(rule, Rule::open_round | Rule::group)
                && before.is_some_and(|word| matches!(word.as_rule(), Rule::owner | Rule::locator));
            let closes = matches!(
                rule,
                Rule::comma | Rule::legs | Rule::colon | Rule::close_round | Rule::field | Rule::arguments
            );
            if !(clings || closes || is_tight_power || follows_owner) {
                line.push(' ');
            }
            clings = is_tight_power || matches!(rule, Rule::open_round | Rule::negate | Rule::plus);
            line.push_str(&self.word(part.clone()));
            before = Some(part);
        }
        line
    }

    fn word(&self, node: Node) -> String {
        let written = trimmed(node.as_str());
        match node.as_rule() {
            Rule::text | Rule::name | Rule::number | Rule::whole => written.to_owned(),
            Rule::place => self.built_in(written, |word| matches!(word, "all" | "perimeter" | "interior")),
            Rule::range => node.into_inner().map(|place| self.word(place)).collect::<Vec<_>>().join(":"),
            Rule::finding => as_typed(written).to_ascii_lowercase(),
            Rule::phrase => typed_phrase(written).split_whitespace().collect::<Vec<_>>().join(" ").to_ascii_lowercase(),
            Rule::negate | Rule::subtract => "-".to_owned(),
            Rule::field => written.to_ascii_lowercase(),
            Rule::unit => Unit::parse(&as_typed(written)).map_or_else(|_| written.to_owned(), |unit| unit.name),
            Rule::measured => self
                .joined(node.into_inner())
                .replace(" %", "%")
                .replace("per%", "per %")
                .replace(" °", "°")
                .replace("per°", "per °"),
            Rule::bar => bar(node),
            Rule::grade => format!("Grade {}", node.into_inner().as_str()),
            Rule::centers => if written.contains('/') { "c/c" } else { "o.c." }.to_owned(),
            Rule::inches => inches(&node, written.ends_with(char::is_alphabetic)),
            Rule::feet_inches => feet_inches(node),
            Rule::reference => self.reference(node),
            Rule::expression | Rule::point => self.expression(node),
            _ if node.clone().into_inner().next().is_some() => self.joined(node.into_inner()),
            _ => written.to_ascii_lowercase(),
        }
    }

    fn reference(&self, node: Node) -> String {
        let spelled = self.joined(node.into_inner());
        let (root, rest) = spelled.split_at(spelled.find(['(', '.']).unwrap_or(0));
        self.built_in(root, |word| rest.starts_with('(') || word == "floor") + rest
    }

    /// An expression that would read differently once respelt, as `6 ft^1 - 2 in` would, is left as it was written.
    fn expression(&self, node: Node) -> String {
        let shape = |node: Node| node.into_inner().flatten().map(|part| part.as_rule()).collect::<Vec<_>>();
        let spelled = self.joined(node.clone().into_inner());
        let reread = Grammar::parse(Rule::lone_expression, &spelled).ok().and_then(|mut nodes| nodes.next());
        if reread.map(shape) == Some(shape(node.clone())) { spelled } else { trimmed(node.as_str()).to_owned() }
    }
}

/// An invisible mark between two slashes stays, since without it they would start a comment.
fn typed_phrase(written: &str) -> String {
    let typed = as_typed(written);
    if typed.contains("//") { written.to_owned() } else { typed }
}

fn ends_in_unit(node: &Node) -> bool {
    match node.as_rule() {
        Rule::measured => node.clone().into_inner().nth(1).is_some(),
        rule => matches!(rule, Rule::inches | Rule::feet_inches | Rule::convert),
    }
}

/// `aci318m14` becomes `ACI 318M-14`. What names no edition is left for the evaluator to refuse.
fn edition(written: &str) -> String {
    match Edition::read(written) {
        Some(read) if read.metric => read.edition.name().replace('-', "M-"),
        Some(read) if read.draft => "BNBC 2013".to_owned(),
        Some(read) => read.edition.name().to_owned(),
        None => written.to_owned(),
    }
}

fn bar(node: Node) -> String {
    let sign = if node.as_str().starts_with('#') { '#' } else { 'Ø' };
    format!("{sign}{}", node.into_inner().as_str())
}

fn inches(node: &Node, in_words: bool) -> String {
    let mut amount = String::new();
    for part in node.clone().into_inner().flatten() {
        match part.as_rule() {
            Rule::fraction => {
                amount = format!("{amount} {}", part.as_str()).trim_start().to_owned();
                break;
            }
            Rule::number | Rule::whole | Rule::fraction_sign => amount.push_str(part.as_str()),
            _ => {}
        }
    }
    amount + if in_words { " in" } else { "\"" }
}

/// `25'-2"` or `25 ft 2 in`, whichever way the feet were written.
fn feet_inches(node: Node) -> String {
    let in_words = node.as_str().contains(['f', 'F']);
    let mut parts = Parts::of(node);
    let feet = parts.first().map_or("", |feet| feet.as_str());
    match parts.take(Rule::inches).map(|node| inches(&node, in_words)) {
        Some(inches) if in_words => format!("{feet} ft {inches}"),
        Some(inches) => format!("{feet}'-{inches}"),
        None => format!("{feet}'"),
    }
}
