//! What a file says, without its layout, for tests and fuzzers to compare.

use pest::Parser as _;

use super::parser::{Grammar, Rule};
use super::*;
use crate::diagnostic::FileId;
use crate::units::Unit;

/// The meaning of a file without its layout: statements apart by `;`, and every operation in brackets.
pub fn meaning(text: &str) -> String {
    statements(&parse(FileId(0), text).statements)
}

/// Every comment and quoted text, exactly as written.
pub fn prose(text: &str) -> Vec<&str> {
    let nodes = Grammar::parse(Rule::file, text).into_iter().flat_map(|nodes| nodes.flatten());
    nodes.filter(|node| matches!(node.as_rule(), Rule::comment | Rule::text)).map(|node| node.as_str()).collect()
}

fn statements(statements: &[std::sync::Arc<Statement>]) -> String {
    list(statements, "; ", |statement| {
        let parts = [vec![statement.keyword.map_or("?", Keyword::word).to_owned()], form(&statement.form)].concat();
        parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(" ")
    })
}

fn list<T>(items: &[T], joint: &str, show: impl Fn(&T) -> String) -> String {
    items.iter().map(show).collect::<Vec<_>>().join(joint)
}

fn form(form: &Form) -> Vec<String> {
    let (plain, quoted) = (|word: &Word| word.text.clone(), |word: &Word| format!("<{}>", word.text));
    let places = |selectors: &[Selector]| list(selectors, ",", selector);
    let either = |expr: &Option<Expr>, after: &str| expr.as_ref().map(|expr| value(expr) + after).unwrap_or_default();
    match form {
        Form::Project { name, block } => vec![quoted(name), properties(block)],
        Form::Choice(word) | Form::Import(word) => vec![quoted(word)],
        Form::Settings(block) => vec![properties(block)],
        Form::Grid { axis, bays, labels } => {
            let bays = list(bays, ",", |bays| either(&bays.count, "@") + &value(&bays.width));
            vec![plain(axis), bays, list(labels, ",", plain)]
        }
        Form::Named { name, selectors, block } => vec![plain(name), places(selectors), properties(block)],
        Form::Placed { name, block, .. } | Form::Line { name, block, .. } | Form::Area { name, block, .. } => {
            let place = match form {
                Form::Area { area: Area::Corners(corners), .. } => polygon(corners),
                _ => list(form.points(), "-", value),
            };
            vec![name.as_ref().map(plain).unwrap_or_default(), place, properties(block)]
        }
        Form::Elements { selectors, removes: true, .. } => vec![places(selectors), "removed".into()],
        Form::Elements { selectors, block, .. } => vec![places(selectors), properties(block)],
        Form::Edge { selectors, state } => vec![places(selectors), quoted(state)],
        Form::Bars { selectors, bars: Bars::Spaced { bar, spacing, legs } } => {
            let legs = legs.as_ref().map(|legs| format!("{} legs", value(&legs.count)));
            [places(selectors), value(bar), "@".into(), value(spacing)].into_iter().chain(legs).collect()
        }
        Form::Bars { selectors, bars: Bars::Counted { count, bar } } => {
            vec![places(selectors), value(count), value(bar)]
        }
        Form::Load(load) => {
            let place = match &load.place {
                LoadPlace::On(selectors) => places(selectors),
                LoadPlace::At(at) => value(at),
                LoadPlace::Between(ends) => list(ends.as_slice(), "-", value),
                LoadPlace::Corners(corners) => polygon(corners),
            };
            vec![plain(&load.kind), load.name.as_ref().map(quoted).unwrap_or_default(), value(&load.value), place]
        }
        Form::Let { name, value: expr } => vec![plain(name), value(expr)],
        Form::Floor { name, body } => vec![quoted(name), format!("[{}]", statements(body))],
        Form::Assert { condition, tolerance } => vec![value(condition), either(tolerance, "±")],
        Form::Allow { finding, selectors, reason } => vec![plain(finding), places(selectors), quoted(reason)],
        Form::Broken(_) => vec!["broken".into()],
    }
}

fn polygon(corners: &[Expr]) -> String {
    format!("[{}]", list(corners, ",", value))
}

fn properties(block: &Block) -> String {
    let inside = list(&block.properties, ",", |property| format!("{}={}", property.name.text, value(&property.value)));
    block.span.map(|_| format!("{{{inside}}}")).unwrap_or_default()
}

fn selector(selector: &Selector) -> String {
    let root = match selector.owner.as_ref().zip(selector.at.as_ref()) {
        Some((owner, at)) => format!("{}[{}]", owner.text, value(at)),
        None => place(selector.owner.as_ref(), &selector.range),
    };
    root + &fields(&selector.fields)
}

fn place(owner: Option<&Word>, range: &Range) -> String {
    let range = range.from.text.clone() + &range.to.as_ref().map(|to| format!(":{}", to.text)).unwrap_or_default();
    owner.map(|owner| format!("{}({range})", owner.text)).unwrap_or(range)
}

fn fields(fields: &[Word]) -> String {
    list(fields, "", |field| format!(".{}", field.text))
}

fn value(expr: &Expr) -> String {
    let unit = |word: &Word| Unit::parse(&word.text).map_or(word.text.clone(), |unit| unit.name);
    match &expr.kind {
        ExprKind::Number { value, unit: word, per } => {
            format!("{value}{}{}", if *per { "/" } else { "" }, word.as_ref().map(unit).unwrap_or_default())
        }
        ExprKind::Inches { value, .. } => format!("{value}in"),
        ExprKind::BarNumber(number) => format!("#{number}"),
        ExprKind::BarDiameter(diameter) => format!("Ø{diameter}"),
        ExprKind::Text(text) => format!("<{text}>"),
        ExprKind::Point(point) => format!("({})", list(point.as_slice(), ",", value)),
        ExprKind::Reference { root, fields: path } => {
            let root = match root {
                Root::Name(name) => name.text.clone(),
                Root::Call(name, arguments) => format!("{}[{}]", name.text, list(arguments, ",", value)),
                Root::Element(owner, range) => place(Some(owner), range),
            };
            root + &fields(path)
        }
        ExprKind::Negate(operand) => format!("(Negate {})", value(operand)),
        ExprKind::Not(operand) => format!("(Not {})", value(operand)),
        ExprKind::Binary(operator, left, right) => format!("({} {operator:?} {})", value(left), value(right)),
        ExprKind::Convert(operand, word) => format!("({} To {})", value(operand), unit(word)),
        ExprKind::Error => "!".into(),
    }
}
