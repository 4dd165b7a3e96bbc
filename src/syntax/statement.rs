//! Builds statements.

use std::sync::Arc;

use super::parser::{Builder, Node, Parts, Rule, trimmed};
use super::*;
use crate::diagnostic::{Diagnostic, Kind, Span};

impl Builder {
    pub fn statements<'a>(&mut self, nodes: impl Iterator<Item = Node<'a>>) -> Vec<Arc<Statement>> {
        nodes.filter_map(|node| self.statement(node)).map(Arc::new).collect()
    }

    /// Stands for a whole file that could not be parsed.
    pub fn broken_file(&self, text: &str) -> Arc<Statement> {
        let span = Span::new(self.file, 0..text.len());
        Arc::new(Statement { span, keyword: None, keyword_span: span, form: Form::Broken(Vec::new()) })
    }

    fn statement(&mut self, node: Node) -> Option<Statement> {
        let (span, rule) = (self.span(&node), node.as_rule());
        match rule {
            Rule::comment | Rule::EOI | Rule::close => return None,
            Rule::broken => return Some(self.broken(span, trimmed(node.as_str()))),
            Rule::stray => {
                self.errors.push(
                    Diagnostic::error(Kind::Syntax, span, "this `}` closes nothing")
                        .help("remove it, or add the `{` that it belongs to"),
                );
                return None;
            }
            _ => {}
        }
        let mut parts = Parts::of(node);
        let first = parts.first()?;
        let keyword = Keyword::read(first.as_str());
        let keyword_span = self.span(&first);
        let mut form = self.form(rule, &mut parts)?;
        if keyword == Some(Keyword::Panel) && !form.points().is_empty() && form.element_name().is_none() {
            let error = Diagnostic::error(Kind::Syntax, keyword_span, "a panel that is placed by points needs a name");
            self.errors.push(error.help("write it like `panel toilet at (3 m, 4 m)` or `panel toilet from A1 to B2`"));
            form = Form::Broken(Vec::new());
        }
        Some(Statement { span, keyword, keyword_span, form })
    }

    fn form(&mut self, rule: Rule, parts: &mut Parts) -> Option<Form> {
        Some(match rule {
            Rule::project => Form::Project { name: self.text(&parts.take(Rule::text)?), block: self.block(parts) },
            Rule::choice => Form::Choice(self.word(&parts.take(Rule::phrase)?)),
            Rule::settings => Form::Settings(self.block(parts)),
            Rule::grid => self.grid(parts)?,
            Rule::named => Form::Named {
                name: self.word(&parts.take(Rule::name)?),
                selectors: self.selectors(parts),
                block: self.block(parts),
            },
            Rule::placed => Form::Placed { name: self.name(parts), at: self.point(parts)?, block: self.block(parts) },
            Rule::run => Form::Line { name: self.name(parts), points: self.points(parts), block: self.block(parts) },
            Rule::shaped | Rule::outline => {
                Form::Area { name: self.name(parts), area: self.area(parts)?, block: self.block(parts) }
            }
            Rule::elements => Form::Elements {
                selectors: self.selectors(parts),
                removes: parts.take(Rule::none_word).is_some(),
                block: self.block(parts),
            },
            Rule::edge => Form::Edge { selectors: self.selectors(parts), state: self.word(&parts.take(Rule::phrase)?) },
            Rule::bars => Form::Bars { selectors: self.selectors(parts), bars: self.bars(parts)? },
            Rule::load => Form::Load(self.load(parts)?),
            Rule::binding => Form::Let {
                name: self.word(&parts.take(Rule::name)?),
                value: self.let_value(parts.take(Rule::expression)?),
            },
            Rule::import => Form::Import(self.text(&parts.take(Rule::text)?)),
            Rule::assert => {
                Form::Assert { condition: self.next_expression(parts)?, tolerance: self.next_expression(parts) }
            }
            Rule::allow => Form::Allow {
                finding: self.word(&parts.take(Rule::finding)?),
                selectors: self.selectors(parts),
                reason: self.text(&parts.take(Rule::text)?),
            },
            Rule::floor => self.floor(parts)?,
            _ => return None,
        })
    }

    fn next_expression(&mut self, parts: &mut Parts) -> Option<Expr> {
        parts.take(Rule::expression).map(|node| self.expression(node))
    }

    fn floor(&mut self, parts: &mut Parts) -> Option<Form> {
        let first = parts.first()?;
        let name = if first.as_rule() == Rule::text { self.text(&first) } else { self.word(&first) };
        if first.as_rule() != Rule::text {
            let error = Diagnostic::error(Kind::Syntax, name.span, "a floor needs a name in quotes");
            self.errors.push(error.help(format!("write it like `{}`", Keyword::Floor.example())));
        }
        let open = if first.as_rule() == Rule::open { first } else { parts.take(Rule::open)? };
        let rest: Vec<Node> = std::iter::from_fn(|| parts.first()).collect();
        if rest.last().is_none_or(|last| last.as_rule() != Rule::close) {
            self.unclosed(&open);
        }
        Some(Form::Floor { name, body: self.statements(rest.into_iter()) })
    }

    fn unclosed(&mut self, open: &Node) {
        let error = Diagnostic::error(Kind::Syntax, self.span(open), "this `{` is never closed");
        self.errors.push(error.help("add `}` where the block ends"));
    }

    fn grid(&mut self, parts: &mut Parts) -> Option<Form> {
        let axis = self.word(&parts.take(Rule::axis)?);
        let mut bays = Vec::new();
        for node in parts.all(Rule::bays) {
            let mut parts = Parts::of(node);
            bays.push(match (self.next_expression(&mut parts)?, self.next_expression(&mut parts)) {
                (count, Some(width)) => Bays { count: Some(count), width },
                (width, None) => Bays { count: None, width },
            });
        }
        let labels = parts.take(Rule::labels).map(|node| Parts::of(node).all(Rule::place)).unwrap_or_default();
        Some(Form::Grid { axis, bays, labels: labels.iter().map(|label| self.word(label)).collect() })
    }

    fn bars(&mut self, parts: &mut Parts) -> Option<Bars> {
        if let Some(counted) = parts.take(Rule::counted) {
            let mut parts = Parts::of(counted);
            return Some(Bars::Counted { count: self.atom(parts.first()?), bar: self.atom(parts.first()?) });
        }
        let mut parts = Parts::of(parts.take(Rule::spaced)?);
        let bar = self.next_expression(&mut parts)?;
        let spacing = self.next_expression(&mut parts)?;
        let legs = parts.take(Rule::legs).and_then(|legs| {
            let span = self.span(&legs);
            Some(Legs { count: self.atom(Parts::of(legs).take(Rule::whole)?), span })
        });
        Some(Bars::Spaced { bar, spacing, legs })
    }

    fn load(&mut self, parts: &mut Parts) -> Option<Load> {
        let kind = self.word(&parts.take(Rule::load_kind)?);
        let name = parts.take(Rule::text).map(|node| self.text(&node));
        let value = self.next_expression(parts)?;
        let place = match self.area(parts) {
            Some(Area::Between(ends)) => LoadPlace::Between(ends),
            Some(Area::Corners(corners)) => LoadPlace::Corners(corners),
            None => self.point(parts).map_or_else(|| LoadPlace::On(self.selectors(parts)), LoadPlace::At),
        };
        Some(Load { kind, name, value, place })
    }

    fn name(&self, parts: &mut Parts) -> Option<Word> {
        parts.take(Rule::name).map(|node| self.word(&node))
    }

    fn point(&mut self, parts: &mut Parts) -> Option<Expr> {
        parts.take(Rule::point).map(|node| self.expression(node))
    }

    fn points(&mut self, parts: &mut Parts) -> Vec<Expr> {
        std::iter::from_fn(|| self.point(parts)).collect()
    }

    fn area(&mut self, parts: &mut Parts) -> Option<Area> {
        let mut parts = Parts::of(parts.take(Rule::area)?);
        Some(match parts.first()?.as_rule() {
            Rule::corners_word => Area::Corners(self.points(&mut parts)),
            _ => Area::Between(Box::new([self.point(&mut parts)?, self.point(&mut parts)?])),
        })
    }

    fn block(&mut self, parts: &mut Parts) -> Block {
        let Some(node) = parts.take(Rule::block) else { return Block::default() };
        let mut block = Block { span: Some(self.span(&node)), properties: Vec::new() };
        let nodes: Vec<Node> = node.into_inner().collect();
        if let [open, ..] = nodes.as_slice()
            && nodes.last().is_none_or(|last| last.as_rule() != Rule::close)
        {
            self.unclosed(open);
        }
        for node in nodes {
            match node.as_rule() {
                Rule::property => block.properties.extend(self.property(node)),
                Rule::broken_property => {
                    block.properties.extend(self.broken_property(self.span(&node), trimmed(node.as_str())))
                }
                _ => {}
            }
        }
        block
    }

    fn property(&mut self, node: Node) -> Option<Property> {
        let mut parts = Parts::of(node);
        let name = self.word(&parts.take(Rule::name)?);
        let is_size = ["size", "drop", "head"].iter().any(|size| name.is(size));
        let node = parts.take(Rule::expression)?;
        // No concrete has a steel's grade, so `Grade 40` here is a strength of cubes or cylinders.
        if let Some(error) = habit::concrete_grade(self.span(&node), node.as_str()).filter(|_| {
            name.text.replace('\'', "").eq_ignore_ascii_case("fc")
                && node.clone().into_inner().any(|part| part.as_rule() == Rule::grade)
        }) {
            return Some(Property { name, value: self.mistake(error) });
        }
        Some(Property { name, value: if is_size { self.size(node) } else { self.expression(node) } })
    }

    fn selectors(&mut self, parts: &mut Parts) -> Vec<Selector> {
        let nodes = parts.take(Rule::selectors).map(|node| Parts::of(node).all(Rule::selector)).unwrap_or_default();
        nodes.into_iter().filter_map(|node| self.selector(node)).collect()
    }

    fn selector(&mut self, node: Node) -> Option<Selector> {
        let span = self.span(&node);
        let mut parts = Parts::of(node);
        if let Some(locator) = parts.take(Rule::locator) {
            let point = parts.take(Rule::group)?;
            return Some(Selector {
                span,
                owner: Some(self.word(&locator)),
                range: Range { from: self.word(&point), to: None },
                at: Some(Box::new(self.atom(point))),
                fields: self.fields(&mut parts),
            });
        }
        let owner = parts.take(Rule::owner).map(|node| self.word(&node));
        Some(Selector { span, owner, range: self.range(&mut parts)?, at: None, fields: self.fields(&mut parts) })
    }

    pub fn range(&self, parts: &mut Parts) -> Option<Range> {
        let mut places = parts.take(Rule::range)?.into_inner().map(|place| self.word(&place));
        Some(Range { from: places.next()?, to: places.next() })
    }

    pub fn fields(&self, parts: &mut Parts) -> Vec<Word> {
        parts.all(Rule::field).into_iter().flat_map(Node::into_inner).map(|name| self.word(&name)).collect()
    }
}
