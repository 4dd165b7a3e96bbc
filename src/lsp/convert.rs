//! Byte offsets to the protocol's lines and UTF-16 columns and back, and the editor's data to the protocol's types.

use std::ops::Range;

use lsp_types as lsp;

use super::workspace::Workspace;
use crate::diagnostic::{Severity, Source};
use crate::ide::{self, Problem, Site};

pub fn position(source: &Source, offset: usize) -> lsp::Position {
    let (line, _) = source.position(offset as u32);
    let before = source.text.get(source.line_range(line).start..offset).unwrap_or_default();
    lsp::Position::new(line as u32 - 1, before.encode_utf16().count() as u32)
}

pub fn range(source: &Source, range: &Range<usize>) -> lsp::Range {
    lsp::Range::new(position(source, range.start), position(source, range.end))
}

/// A position past the end of its line, or of the file, stands for that end.
pub fn offset(source: &Source, position: lsp::Position) -> usize {
    let line = source.line_range(position.line as usize + 1);
    let mut units = 0;
    let characters = source.text[line.clone()].trim_end_matches(['\r', '\n']).chars();
    let before = characters.take_while(|character| {
        units += character.len_utf16();
        units <= position.character as usize
    });
    line.start + before.map(char::len_utf8).sum::<usize>()
}

pub fn offsets(source: &Source, range: lsp::Range) -> Range<usize> {
    let start = offset(source, range.start);
    start..offset(source, range.end).max(start)
}

pub fn location(workspace: &Workspace, site: &Site) -> Option<lsp::Location> {
    Some(lsp::Location::new(workspace.uri(site.identity)?, range(site.source, &site.range)))
}

/// The first line is the message that `slab check` gives.
pub fn diagnostic(workspace: &Workspace, problem: &Problem) -> lsp::Diagnostic {
    let (found, site) = (problem.diagnostic, problem.site());
    let related = found.related.iter().filter_map(|(span, message)| {
        let location = location(workspace, &Site::new(problem.program, *span))?;
        Some(lsp::DiagnosticRelatedInformation { location, message: message.clone() })
    });
    lsp::Diagnostic {
        range: range(site.source, &site.range),
        severity: Some(match found.severity {
            Severity::Error => lsp::DiagnosticSeverity::ERROR,
            Severity::Warning => lsp::DiagnosticSeverity::WARNING,
            Severity::Note => lsp::DiagnosticSeverity::INFORMATION,
        }),
        code: Some(lsp::NumberOrString::String(found.kind.code().to_owned())),
        source: Some("slab".to_owned()),
        message: found.sentences().join("\n"),
        related_information: Some(related.collect()).filter(|related: &Vec<_>| !related.is_empty()),
        ..lsp::Diagnostic::default()
    }
}

pub fn markup(markdown: String, takes_markdown: bool) -> lsp::MarkupContent {
    match takes_markdown {
        true => lsp::MarkupContent { kind: lsp::MarkupKind::Markdown, value: markdown },
        false => lsp::MarkupContent { kind: lsp::MarkupKind::PlainText, value: ide::without_markup(&markdown) },
    }
}

pub fn hint(source: &Source, hint: ide::Hint) -> lsp::InlayHint {
    lsp::InlayHint {
        position: position(source, hint.offset),
        label: hint.label.into(),
        tooltip: Some(hint.tooltip.into()),
        padding_left: Some(true),
        kind: None,
        text_edits: None,
        padding_right: None,
        data: None,
    }
}

/// The editor keeps the suggestions in their order, since `B10` must not come before `B2`.
pub fn suggestion(
    replaced: lsp::Range,
    rank: usize,
    suggestion: ide::Suggestion,
    takes_markdown: bool,
) -> lsp::CompletionItem {
    use ide::Role;
    use lsp::CompletionItemKind as Kind;
    lsp::CompletionItem {
        kind: Some(match suggestion.role {
            Role::Keyword => Kind::KEYWORD,
            Role::Property => Kind::PROPERTY,
            Role::Choice => Kind::ENUM_MEMBER,
            Role::Unit => Kind::UNIT,
            Role::Place => Kind::REFERENCE,
            Role::Name => Kind::VARIABLE,
            Role::Function => Kind::FUNCTION,
            Role::Result => Kind::FIELD,
        }),
        text_edit: Some(lsp::TextEdit::new(replaced, suggestion.text).into()),
        label: suggestion.label,
        detail: suggestion.detail,
        documentation: suggestion.about.map(|about| lsp::Documentation::MarkupContent(markup(about, takes_markdown))),
        sort_text: Some(format!("{rank:05}")),
        ..lsp::CompletionItem::default()
    }
}

pub fn symbol(source: &Source, heading: ide::Heading) -> lsp::DocumentSymbol {
    use crate::syntax::Keyword;
    #[expect(deprecated, reason = "lsp-types has no other way to make a symbol")]
    lsp::DocumentSymbol {
        kind: match heading.keyword {
            Keyword::Floor | Keyword::Project => lsp::SymbolKind::NAMESPACE,
            Keyword::Let => lsp::SymbolKind::CONSTANT,
            Keyword::Import => lsp::SymbolKind::FILE,
            Keyword::Assert | Keyword::Allow => lsp::SymbolKind::BOOLEAN,
            Keyword::Load => lsp::SymbolKind::NUMBER,
            _ => lsp::SymbolKind::OBJECT,
        },
        range: range(source, &heading.range),
        selection_range: range(source, &heading.name_range),
        name: heading.name,
        detail: Some(heading.detail),
        children: Some(heading.children.into_iter().map(|child| symbol(source, child)).collect()),
        tags: None,
        deprecated: None,
    }
}

/// The symbols as one list, for a client that takes no tree.
pub fn flat_symbols(
    uri: &lsp::Uri,
    symbols: Vec<lsp::DocumentSymbol>,
    within: Option<&str>,
) -> Vec<lsp::SymbolInformation> {
    let mut flat = Vec::new();
    for symbol in symbols {
        let children = flat_symbols(uri, symbol.children.unwrap_or_default(), Some(&symbol.name));
        #[expect(deprecated, reason = "lsp-types has no other way to make a symbol")]
        flat.push(lsp::SymbolInformation {
            name: symbol.name,
            kind: symbol.kind,
            location: lsp::Location::new(uri.clone(), symbol.range),
            container_name: within.map(str::to_owned),
            tags: None,
            deprecated: None,
        });
        flat.extend(children);
    }
    flat
}
