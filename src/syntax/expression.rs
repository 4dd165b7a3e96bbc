//! Builds expressions.

use std::cell::RefCell;
use std::sync::LazyLock;

use pest::pratt_parser::{Assoc, Op, PrattParser};

use super::parser::{Builder, Node, Parts, Rule, as_typed};
use super::{Expr, ExprKind, Operator, Root, habit};
use crate::diagnostic::{Diagnostic, Kind, Span};
use crate::limits;

/// The precedence of operators, loosest first. `×` makes a size where one is due, and multiplies elsewhere.
fn precedence(cross_makes_size: bool) -> PrattParser<Rule> {
    let left = |rule: Rule| Op::infix(rule, Assoc::Left);
    let (mut size, mut product) = (left(Rule::by), left(Rule::multiply) | left(Rule::divide));
    if cross_makes_size {
        size = size | left(Rule::cross);
    } else {
        product = product | left(Rule::cross);
    }
    PrattParser::new()
        .op(left(Rule::or))
        .op(left(Rule::and))
        .op(Op::prefix(Rule::not))
        .op(left(Rule::equal)
            | left(Rule::unequal)
            | left(Rule::less)
            | left(Rule::at_most)
            | left(Rule::greater)
            | left(Rule::at_least))
        .op(Op::postfix(Rule::convert))
        .op(size)
        .op(left(Rule::add) | left(Rule::subtract))
        .op(product)
        .op(Op::prefix(Rule::negate) | Op::prefix(Rule::plus))
        .op(Op::infix(Rule::power, Assoc::Right))
}

static ARITHMETIC: LazyLock<PrattParser<Rule>> = LazyLock::new(|| precedence(false));
static SIZES: LazyLock<PrattParser<Rule>> = LazyLock::new(|| precedence(true));

impl Builder {
    pub fn expression(&mut self, node: Node) -> Expr {
        self.limited(node, false)
    }

    /// An expression where a size is due.
    pub fn size(&mut self, node: Node) -> Expr {
        self.limited(node, true)
    }

    /// A `let` may hold a size, so `300 × 600 mm` there is one.
    pub fn let_value(&mut self, node: Node) -> Expr {
        let is_length = |node: &Node, or_bare: bool| match node.as_rule() {
            Rule::inches | Rule::feet_inches => true,
            Rule::measured => node.clone().into_inner().nth(1).map_or(or_bare, |unit| {
                crate::units::Unit::parse(&as_typed(unit.as_str()))
                    .is_ok_and(|unit| unit.dimension == crate::units::Dimension::LENGTH)
            }),
            _ => false,
        };
        let parts: Vec<Node> = node.clone().into_inner().take(4).collect();
        let is_size = matches!(parts.as_slice(), [first, cross, second] if cross.as_rule() == Rule::cross && is_length(first, true) && is_length(second, false));
        self.limited(node, is_size)
    }

    /// The depth of a tree is at most its number of operators, so counting them protects every later walk.
    fn limited(&mut self, node: Node, cross_makes_size: bool) -> Expr {
        let deepens = |node: &Node| {
            operator(node.as_rule(), false).is_some()
                || matches!(node.as_rule(), Rule::negate | Rule::plus | Rule::not | Rule::convert)
        };
        if node.as_str().len() > limits::OPERATORS
            && node.clone().into_inner().flatten().filter(deepens).count() > limits::OPERATORS
        {
            let message = format!("an expression may have at most {} operators", limits::OPERATORS);
            return self
                .mistake(Diagnostic::error(Kind::Limit, self.span(&node), message).help("name its parts with `let`"));
        }
        self.operators(node, cross_makes_size)
    }

    fn operators(&mut self, node: Node, cross_makes_size: bool) -> Expr {
        let builder = RefCell::new(self);
        let table: &PrattParser<Rule> = if cross_makes_size { &SIZES } else { &ARITHMETIC };
        table
            .map_primary(|atom| builder.borrow_mut().atom(atom))
            .map_prefix(|sign, operand: Expr| {
                let span = builder.borrow().span(&sign).to(operand.span);
                match sign.as_rule() {
                    Rule::not => Expr { span, kind: ExprKind::Not(Box::new(operand)) },
                    Rule::negate => Expr { span, kind: ExprKind::Negate(Box::new(operand)) },
                    _ => operand,
                }
            })
            .map_postfix(|operand: Expr, convert| match Parts::of(convert).take(Rule::unit) {
                Some(unit) => {
                    let unit = builder.borrow().word(&unit);
                    Expr { span: operand.span.to(unit.span), kind: ExprKind::Convert(Box::new(operand), unit) }
                }
                None => operand,
            })
            .map_infix(|left: Expr, sign, right: Expr| {
                let span = left.span.to(right.span);
                let joined = |operator| ExprKind::Binary(operator, Box::new(left), Box::new(right));
                Expr { span, kind: operator(sign.as_rule(), cross_makes_size).map_or(ExprKind::Error, joined) }
            })
            .parse(node.into_inner())
    }

    pub fn mistake(&mut self, error: Diagnostic) -> Expr {
        let span = error.span;
        self.errors.push(error);
        Expr { span, kind: ExprKind::Error }
    }

    pub fn atom(&mut self, node: Node) -> Expr {
        let span = self.span(&node);
        match self.atom_kind(node, span) {
            Some(Ok(kind)) => Expr { span, kind },
            Some(Err(error)) => self.mistake(*error),
            None => self.mistake(Diagnostic::error(Kind::Syntax, span, "this is not a value")),
        }
    }

    fn atom_kind(&mut self, node: Node, span: Span) -> Option<Result<ExprKind, Box<Diagnostic>>> {
        let (rule, written) = (node.as_rule(), node.as_str());
        if rule == Rule::text {
            return Some(Ok(ExprKind::Text(self.text(&node).text)));
        }
        let mut parts = Parts::of(node.clone());
        Some(Ok(match rule {
            Rule::whole => ExprKind::Number { value: number(&node), unit: None, per: false },
            Rule::measured => {
                let value = number(&parts.first()?);
                let per = parts.take(Rule::per_word).is_some();
                ExprKind::Number { value, unit: parts.take(Rule::unit).map(|unit| self.word(&unit)), per }
            }
            Rule::inches => ExprKind::Inches { value: inches(node)?, with_feet: false },
            Rule::feet_inches => {
                let feet = number(&parts.first()?);
                let inches = parts.take(Rule::inches).map_or(Some(0.0), inches)?;
                if inches >= 12.0 {
                    let error = Diagnostic::error(
                        Kind::Unit,
                        span,
                        format!("`{written}` has twelve inches or more after its feet"),
                    );
                    return Some(Err(Box::new(error.help(
                        "feet, a hyphen and inches are one length; to subtract, put the inches in parentheses",
                    ))));
                }
                ExprKind::Inches { value: 12.0 * feet + inches, with_feet: true }
            }
            Rule::grade => return Some(habit::steel_grade(number(&parts.first()?), span)),
            Rule::comma_number => return Some(Err(Box::new(comma_number(span, &as_typed(written.trim_end()))))),
            Rule::bar if written.starts_with('#') => ExprKind::BarNumber(number(&parts.first()?)),
            Rule::bar => ExprKind::BarDiameter(number(&parts.first()?)),
            Rule::group => {
                let first = self.operators(parts.take(Rule::expression)?, false);
                match parts.take(Rule::expression) {
                    Some(second) => ExprKind::Point(Box::new([first, self.operators(second, false)])),
                    None => first.kind,
                }
            }
            Rule::reference => ExprKind::Reference { root: self.root(&mut parts)?, fields: self.fields(&mut parts) },
            _ => return None,
        }))
    }

    fn root(&mut self, parts: &mut Parts) -> Option<Root> {
        let first = parts.first()?;
        let name = self.word(&first);
        if first.as_rule() == Rule::owner {
            return Some(Root::Element(name, self.range(parts)?));
        }
        let Some(arguments) = parts.take(Rule::arguments) else { return Some(Root::Name(name)) };
        let arguments = arguments.into_inner().filter_map(|argument| match argument.as_rule() {
            Rule::expression => Some(self.operators(argument, false)),
            Rule::whole => Some(self.atom(argument)),
            _ => None,
        });
        Some(Root::Call(name, arguments.collect()))
    }
}

fn operator(rule: Rule, cross_makes_size: bool) -> Option<Operator> {
    Some(match rule {
        Rule::add => Operator::Add,
        Rule::subtract => Operator::Subtract,
        Rule::cross if cross_makes_size => Operator::By,
        Rule::multiply | Rule::cross => Operator::Multiply,
        Rule::divide => Operator::Divide,
        Rule::power => Operator::Power,
        Rule::by => Operator::By,
        Rule::equal => Operator::Equal,
        Rule::unequal => Operator::Unequal,
        Rule::less => Operator::Less,
        Rule::at_most => Operator::AtMost,
        Rule::greater => Operator::Greater,
        Rule::at_least => Operator::AtLeast,
        Rule::and => Operator::And,
        Rule::or => Operator::Or,
        _ => return None,
    })
}

/// A number too large to hold becomes infinite, which the evaluator refuses.
fn number(node: &Node) -> f64 {
    node.as_str().parse().or_else(|_| as_typed(node.as_str()).parse()).unwrap_or(f64::INFINITY)
}

fn inches(node: Node) -> Option<f64> {
    let amount = node.into_inner().next()?;
    if amount.as_rule() == Rule::number {
        return Some(number(&amount));
    }
    let part = |node: Node| match node.as_rule() {
        Rule::fraction => {
            let mut terms = node.into_inner();
            Some(number(&terms.next()?) / number(&terms.next()?))
        }
        Rule::fraction_sign => {
            "⅛¼⅜½⅝¾⅞".chars().position(|sign| node.as_str().starts_with(sign)).map(|index| (index + 1) as f64 / 8.0)
        }
        _ => Some(number(&node)),
    };
    amount.into_inner().map(part).sum()
}

fn comma_number(span: Span, written: &str) -> Diagnostic {
    let (decimal, grouped) = (written.replace(',', "."), written.replace(',', ""));
    let digits_after =
        written.split(',').nth(1).map_or(0, |rest| rest.chars().take_while(char::is_ascii_digit).count());
    let message = format!("the comma in `{written}` could be a decimal mark, a thousands mark or a separator");
    let error = Diagnostic::error(Kind::Syntax, span, message);
    if written.contains('.') || written.matches(',').count() > 1 {
        error.help("write the number with a point for its decimals and no thousands marks")
    } else if digits_after == 3 {
        error
            .help(format!("write `{grouped}` or `{decimal}`, whichever is meant"))
            .fix(span, grouped)
            .fix(span, decimal)
    } else {
        error.help(format!("write `{decimal}` for a decimal; in a list, give each value its unit")).fix(span, decimal)
    }
}
