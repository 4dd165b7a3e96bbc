//! Lays a file out: indentation, blank lines, blocks and comments. Where the writer ended a line, it still ends.

use pest::Parser as _;
use unicode_width::UnicodeWidthStr;

use super::parser::{Grammar, Node, Rule, is_blank};
use super::spelling::{Choices, Speller};
use crate::diagnostic::{Diagnostic, FileId};

const INDENT: &str = "  ";
const BYTE_ORDER_MARK: &str = "\u{feff}";

/// The canonical form of a file, or its syntax errors: what cannot be read is not rewritten.
pub fn format(text: &str, choices: Choices) -> Result<String, Vec<Diagnostic>> {
    let errors = super::parse(FileId::default(), text).errors;
    let root = errors.is_empty().then(|| Grammar::parse(Rule::file, text).ok()?.next()).flatten();
    let Some(root) = root else { return Err(errors) };
    let mut page = Page { text, speller: Speller::new(&root, choices), lines: Vec::new(), depth: 0, written: 0 };
    for node in root.into_inner().filter(|node| node.as_rule() != Rule::EOI) {
        page.item(node, None);
    }
    Ok(page.finish())
}

fn is_list_of_corners(node: &Node) -> bool {
    node.as_rule() == Rule::area && node.clone().into_inner().any(|part| part.as_rule() == Rule::corners_word)
}

#[derive(Default)]
struct Line<'a> {
    /// Indentation included.
    code: String,
    /// A comment after code, and the width of the gap that the writer left before it.
    remark: Option<(usize, &'a str)>,
    opens_block: bool,
}

struct Page<'a> {
    text: &'a str,
    speller: Speller<'a>,
    lines: Vec<Line<'a>>,
    depth: usize,
    /// How much of `text` has been laid out.
    written: usize,
}

impl<'a> Page<'a> {
    /// Lays out a comment, statement, property or corner. With a `joint` it may share a line with what went before.
    fn item(&mut self, node: Node<'a>, joint: Option<&str>) {
        let gap = &self.text[self.written..node.as_span().start()];
        let line_ends = gap.matches('\n').count().max(gap.matches('\r').count());
        let end = node.as_span().end();
        match (self.lines.last_mut().filter(|_| line_ends == 0), node.as_rule(), joint) {
            (Some(line), Rule::comment, _) => {
                let before = &self.text[..node.as_span().start()];
                let blanks = before.chars().rev().take_while(|character| is_blank(*character)).count();
                line.remark = Some((blanks.max(1), node.as_str()));
            }
            (Some(line), _, Some(joint)) => {
                line.code.push_str(joint);
                self.content(node);
            }
            _ => {
                self.start_line(line_ends > 1);
                self.content(node);
            }
        }
        self.written = end;
    }

    fn content(&mut self, node: Node<'a>) {
        match node.as_rule() {
            Rule::comment => return self.write(node.as_str()),
            Rule::point => return self.write(&self.speller.spell(&[node])),
            _ => {}
        }
        let mut head: Vec<Node> = node.into_inner().collect();
        let body = match head.iter().position(|part| part.as_rule() == Rule::open) {
            Some(open) => head.split_off(open),
            None => head.pop_if(|last| last.as_rule() == Rule::block).into_iter().flat_map(Node::into_inner).collect(),
        };
        let corners = head.pop_if(|last| is_list_of_corners(last));
        self.write(&self.speller.spell(&head));
        if let Some(corners) = corners {
            self.corners(corners);
        }
        if let [open, inside @ .., close] = body.as_slice() {
            self.braces(open, inside, close);
        }
    }

    /// The lines that a list of corners goes on over are indented.
    fn corners(&mut self, area: Node<'a>) {
        self.depth += 1;
        for part in area.into_inner() {
            match part.as_rule() {
                Rule::corners_word => {
                    self.write(" corners");
                    self.written = part.as_span().end();
                }
                Rule::comma => self.write(","),
                _ => self.item(part, Some(" ")),
            }
        }
        self.depth -= 1;
    }

    /// A block that was written on one line stays on one; any other has its braces on lines apart from its content.
    fn braces(&mut self, open: &Node, inside: &[Node<'a>], close: &Node) {
        let items: Vec<&Node> = inside.iter().filter(|node| node.as_rule() != Rule::comma).collect();
        if items.is_empty() {
            return self.write(" {}");
        }
        self.written = open.as_span().end();
        let is_tall = self.text[self.written..close.as_span().start()].contains(['\n', '\r']);
        self.write(" {");
        if let Some(line) = self.lines.last_mut() {
            line.opens_block = is_tall;
        }
        self.depth += 1;
        for (index, item) in items.into_iter().enumerate() {
            self.item(item.clone(), if index > 0 { Some(", ") } else { (!is_tall).then_some(" ") });
        }
        self.depth -= 1;
        if is_tall {
            self.start_line(false);
        }
        self.write(if is_tall { "}" } else { " }" });
    }

    fn start_line(&mut self, after_blank: bool) {
        if after_blank && self.lines.last().is_some_and(|line| !line.opens_block) {
            self.lines.push(Line::default());
        }
        self.lines.push(Line { code: INDENT.repeat(self.depth), ..Line::default() });
    }

    fn write(&mut self, code: &str) {
        if let Some(line) = self.lines.last_mut() {
            line.code.push_str(code);
        }
    }

    /// Joins the lines with the file's own line end, and lines up the comments of neighboring lines.
    fn finish(self) -> String {
        let line_end = match self.text.find(['\n', '\r']).map(|at| &self.text[at..]) {
            Some(rest) if rest.starts_with("\r\n") => "\r\n",
            Some(rest) => &rest[..1],
            None => "\n",
        };
        let mut page = String::from(if self.text.starts_with(BYTE_ORDER_MARK) { BYTE_ORDER_MARK } else { "" });
        for run in self.lines.chunk_by(|one, next| one.remark.is_some() && next.remark.is_some()) {
            let column = run.iter().filter_map(|line| Some(line.code.width() + line.remark?.0)).max().unwrap_or(0);
            for line in run {
                page.push_str(&line.code);
                if let Some((_, comment)) = line.remark {
                    page.push_str(&" ".repeat(column - line.code.width()));
                    page.push_str(comment);
                }
                page.push_str(line_end);
            }
        }
        page
    }
}
