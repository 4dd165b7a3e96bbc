//! The requests about a document. To add one, give it a row in [`handler`] and a function beside the others.

use std::sync::Arc;
use std::time::Instant;

use lsp_server::{ErrorCode, Request, Response};
use lsp_types::request::{self as request, Request as _};
use lsp_types::{self as lsp, OneOf, TextEdit, WorkspaceEdit};
use serde_json::Value;

use super::client::Client;
use super::convert;
use super::document::Document;
use super::review::{PATIENCE, Review};
use super::workspace::Workspace;
use super::{export, preview};
use crate::diagnostic::Source;
use crate::ide::{self, Site, Snapshot, Usage, View};
use crate::results::Cache;

/// The command that carries a fix to a client which takes no code actions.
pub const APPLY_FIX: &str = "slab.applyFix";

pub fn handler(method: &str) -> Option<Handler> {
    Some(match method {
        request::HoverRequest::METHOD => Handler::new::<request::HoverRequest>(Needs::Design, hover),
        request::InlayHintRequest::METHOD => Handler::new::<request::InlayHintRequest>(Needs::Design, hints),
        request::CodeActionRequest::METHOD => Handler::new::<request::CodeActionRequest>(Needs::Cures, fixes),
        request::Completion::METHOD => Handler::new::<request::Completion>(Needs::AnyDesign, completion),
        request::GotoDefinition::METHOD => Handler::new::<request::GotoDefinition>(Needs::Text, definition),
        request::References::METHOD => Handler::new::<request::References>(Needs::Text, references),
        request::PrepareRenameRequest::METHOD => Handler::new::<request::PrepareRenameRequest>(Needs::Text, name),
        request::Rename::METHOD => Handler::new::<request::Rename>(Needs::Text, rename),
        request::DocumentSymbolRequest::METHOD => Handler::new::<request::DocumentSymbolRequest>(Needs::Text, outline),
        request::FoldingRangeRequest::METHOD => Handler::new::<request::FoldingRangeRequest>(Needs::Text, folds),
        request::Formatting::METHOD => Handler::new::<request::Formatting>(Needs::Text, format),
        preview::Preview::METHOD => Handler::new::<preview::Preview>(Needs::Design, preview::preview),
        preview::Members::METHOD => Handler::new::<preview::Members>(Needs::Design, preview::members),
        preview::Origin::METHOD => Handler::new::<preview::Origin>(Needs::Design, preview::origin),
        export::Report::METHOD => Handler::new::<export::Report>(Needs::Text, export::report),
        export::Fingerprint::METHOD => Handler::new::<export::Fingerprint>(Needs::Text, export::fingerprint),
        export::Export::METHOD => Handler::new::<export::Export>(Needs::Text, export::export),
        _ => return None,
    })
}

pub fn capabilities(client: Client) -> lsp::ServerCapabilities {
    let rename = lsp::RenameOptions { prepare_provider: Some(true), work_done_progress_options: Default::default() };
    let folders = lsp::WorkspaceFoldersServerCapabilities {
        supported: Some(true),
        change_notifications: Some(OneOf::Left(true)),
    };
    lsp::ServerCapabilities {
        // Floors are short, and with whole texts one lost message cannot put the server out of step.
        text_document_sync: Some(lsp::TextDocumentSyncKind::FULL.into()),
        hover_provider: Some(true.into()),
        inlay_hint_provider: Some(OneOf::Left(true)),
        code_action_provider: Some(true.into()),
        completion_provider: Some(lsp::CompletionOptions {
            trigger_characters: Some([".", "("].map(str::to_owned).into()),
            ..Default::default()
        }),
        definition_provider: Some(OneOf::Left(true)),
        references_provider: Some(OneOf::Left(true)),
        rename_provider: Some(if client.prepares_renames { OneOf::Right(rename) } else { OneOf::Left(true) }),
        execute_command_provider: (!client.takes_action_literals)
            .then(|| lsp::ExecuteCommandOptions { commands: vec![APPLY_FIX.to_owned()], ..Default::default() }),
        document_symbol_provider: Some(OneOf::Left(true)),
        folding_range_provider: Some(true.into()),
        document_formatting_provider: Some(OneOf::Left(true)),
        workspace: Some(lsp::WorkspaceServerCapabilities { workspace_folders: Some(folders), file_operations: None }),
        ..Default::default()
    }
}

/// What a request is worth a short wait for.
enum Needs {
    Text,
    /// The design of this text or of an earlier one.
    AnyDesign,
    Design,
    /// The design, and the values that would pass.
    Cures,
}

/// The reply, or the reason for the user that there is none.
type Reply<T> = Result<Option<T>, String>;
type Run = dyn FnOnce(&RequestContext, Value) -> Result<Value, (ErrorCode, String)> + Send;

pub struct Handler {
    needs: Needs,
    run: Box<Run>,
}

impl Handler {
    fn new<R: request::Request + 'static>(
        needs: Needs,
        run: fn(&RequestContext, R::Params) -> Result<R::Result, String>,
    ) -> Self {
        let run = move |context: &RequestContext, params| {
            let params =
                serde_json::from_value(params).map_err(|error| (ErrorCode::InvalidParams, error.to_string()))?;
            let result = run(context, params).map_err(|reason| (ErrorCode::RequestFailed, reason))?;
            serde_json::to_value(result).map_err(|error| (ErrorCode::InternalError, error.to_string()))
        };
        Self { needs, run: Box::new(run) }
    }

    /// Until when a request that came at `since` waits. That time has passed if it has what it needs.
    pub fn waits_until(&self, review: &Review, since: Instant) -> Instant {
        match (&self.needs, review.grace_ends(), &review.last_whole) {
            (Needs::Cures, ..) if !review.is_complete() => since + PATIENCE,
            (Needs::AnyDesign | Needs::Design, Some(_), None) => since + PATIENCE,
            (Needs::Design, Some(grace_ends), Some(_)) => grace_ends,
            _ => since,
        }
    }

    pub fn reply(self, context: &RequestContext, params: Value) -> Result<Value, (ErrorCode, String)> {
        (self.run)(context, params)
    }

    pub fn answer(self, context: RequestContext, Request { id, params, .. }: Request) {
        super::in_background(
            move || self.reply(&context, params),
            |outcome| {
                super::transport::send(match outcome.unwrap_or_else(|panic| Err((ErrorCode::InternalError, panic))) {
                    Ok(result) => Response::new_ok(id, result),
                    Err((code, message)) => Response::new_err(id, code as i32, message),
                });
            },
        );
    }
}

/// All that a request may read, as it stood when the request was taken up.
pub struct RequestContext {
    pub(super) workspace: Workspace,
    pub(super) document: Arc<Document>,
    /// Whether the design of the present text has yet to end.
    pub(super) is_pending: bool,
    pub(super) cache: Cache,
    client: Client,
    current: Option<View>,
    earlier: Option<View>,
}

impl RequestContext {
    pub fn new(workspace: Workspace, document: Arc<Document>, review: &Review, client: Client) -> Self {
        let current = review.verdict.view.clone().filter(|_| review.is_current());
        Self {
            workspace,
            document,
            client,
            is_pending: !review.is_current(),
            cache: review.cache.clone(),
            current,
            earlier: review.last_whole.clone(),
        }
    }

    pub(super) fn source(&self) -> &Source {
        &self.document.source
    }

    pub(super) fn snapshot(&self) -> Snapshot<'_> {
        let (text, tree) = (&self.source().text, self.document.tree());
        Snapshot { text, tree, current: self.current.as_ref(), earlier: self.earlier.as_ref() }
    }

    fn offset(&self, at: &lsp::TextDocumentPositionParams) -> usize {
        convert::offset(self.source(), at.position)
    }

    /// Answers from the uses of the name at a position, if a name is there.
    fn usage<T>(&self, at: &lsp::TextDocumentPositionParams, answer: impl FnOnce(Usage) -> T) -> Option<T> {
        let programs = self.workspace.programs_near(&self.document);
        Usage::at(&programs, &self.document.identity, self.offset(at)).map(answer)
    }

    fn locations(&self, sites: &[Site]) -> Vec<lsp::Location> {
        sites.iter().filter_map(|site| convert::location(&self.workspace, site)).collect()
    }

    /// Puts the same text at each site. Those of one file stand together.
    fn replacing(&self, sites: &[Site], text: &str) -> WorkspaceEdit {
        let edit = |location: &lsp::Location| TextEdit::new(location.range, text.to_owned());
        let locations = self.locations(sites);
        let files = locations.chunk_by(|one, next| one.uri == next.uri);
        WorkspaceEdit::new(files.map(|file| (file[0].uri.clone(), file.iter().map(edit).collect())).collect())
    }
}

fn hover(context: &RequestContext, params: lsp::HoverParams) -> Reply<lsp::Hover> {
    Ok(context.snapshot().hover(context.offset(&params.text_document_position_params)).map(|hover| lsp::Hover {
        range: Some(convert::range(context.source(), &hover.range)),
        contents: lsp::HoverContents::Markup(convert::markup(hover.markdown, context.client.has_markdown_hovers)),
    }))
}

fn hints(context: &RequestContext, params: lsp::InlayHintParams) -> Reply<Vec<lsp::InlayHint>> {
    let shown = convert::offsets(context.source(), params.range);
    let hints = context.snapshot().hints().into_iter().filter(|hint| (shown.start..=shown.end).contains(&hint.offset));
    Ok(Some(hints.map(|hint| convert::hint(context.source(), hint)).collect()))
}

/// The fixes for the problems on the lines asked about, so that the cursor need not be on the very word.
fn fixes(context: &RequestContext, params: lsp::CodeActionParams) -> Reply<lsp::CodeActionResponse> {
    // The empty kind is the root of all kinds.
    let takes_fixes = |kind: &lsp::CodeActionKind| ["", "quickfix"].contains(&kind.as_str());
    if params.context.only.is_some_and(|only| !only.iter().any(takes_fixes)) {
        return Ok(Some(Vec::new()));
    }
    let problems = context.current.iter().flat_map(View::problems);
    let mut actions: Vec<lsp::CodeAction> = Vec::new();
    for problem in problems.filter(|problem| problem.site().identity == context.document.identity) {
        let diagnostic = convert::diagnostic(&context.workspace, &problem);
        if diagnostic.range.start.line > params.range.end.line || diagnostic.range.end.line < params.range.start.line {
            continue;
        }
        for fix in &problem.diagnostic.fixes {
            let edit = Some(context.replacing(&[Site::new(problem.program, fix.span)], &fix.replacement));
            match actions.iter_mut().find(|known| known.edit == edit) {
                Some(known) => known.diagnostics.get_or_insert_default().push(diagnostic.clone()),
                None => actions.push(lsp::CodeAction {
                    title: fix.title.clone(),
                    kind: Some(lsp::CodeActionKind::QUICKFIX),
                    diagnostics: Some(vec![diagnostic.clone()]),
                    edit,
                    is_preferred: Some(problem.diagnostic.fixes.len() == 1),
                    ..Default::default()
                }),
            }
        }
    }
    let offered = |action: lsp::CodeAction| match context.client.takes_action_literals {
        true => action.into(),
        false => {
            lsp::Command::new(action.title, APPLY_FIX.to_owned(), Some(vec![serde_json::json!(action.edit)])).into()
        }
    };
    Ok(Some(actions.into_iter().map(offered).collect()))
}

fn completion(context: &RequestContext, params: lsp::CompletionParams) -> Reply<lsp::CompletionResponse> {
    let completion = context.snapshot().complete(context.offset(&params.text_document_position));
    let replaced = convert::range(context.source(), &completion.replaced);
    let items = completion
        .suggestions
        .into_iter()
        .enumerate()
        .map(|(rank, one)| convert::suggestion(replaced, rank, one, context.client.has_markdown_completions));
    Ok(Some(lsp::CompletionList { is_incomplete: completion.is_partial, items: items.collect() }.into()))
}

fn definition(context: &RequestContext, params: lsp::GotoDefinitionParams) -> Reply<lsp::GotoDefinitionResponse> {
    let programs = context.workspace.programs_of(&context.document);
    let sites =
        ide::definitions(&programs, &context.document.identity, context.offset(&params.text_document_position_params));
    Ok((!sites.is_empty()).then(|| context.locations(&sites).into()))
}

fn references(context: &RequestContext, params: lsp::ReferenceParams) -> Reply<Vec<lsp::Location>> {
    let with_definitions = params.context.include_declaration;
    Ok(context.usage(&params.text_document_position, |usage| context.locations(&usage.sites(with_definitions))))
}

fn name(context: &RequestContext, at: lsp::TextDocumentPositionParams) -> Reply<lsp::PrepareRenameResponse> {
    Ok(context.usage(&at, |usage| lsp::PrepareRenameResponse::Range(convert::range(context.source(), &usage.range))))
}

fn rename(context: &RequestContext, params: lsp::RenameParams) -> Reply<WorkspaceEdit> {
    let name = params.new_name.trim();
    let edit = |usage: Usage| usage.check_new_name(name).map(|()| context.replacing(&usage.sites(true), name));
    let edit = context.usage(&params.text_document_position, edit);
    edit.ok_or("only a `let` or a named panel, cantilever, column or opening can be renamed")?.map(Some)
}

fn outline(context: &RequestContext, _: lsp::DocumentSymbolParams) -> Reply<lsp::DocumentSymbolResponse> {
    let headings = context.snapshot().outline().into_iter();
    let symbols: Vec<_> = headings.map(|heading| convert::symbol(context.source(), heading)).collect();
    Ok(Some(match context.client.nests_symbols {
        true => symbols.into(),
        false => convert::flat_symbols(&context.document.uri, symbols, None).into(),
    }))
}

fn folds(context: &RequestContext, _: lsp::FoldingRangeParams) -> Reply<Vec<lsp::FoldingRange>> {
    let fold = |fold: ide::Fold| {
        let lines = convert::range(context.source(), &fold.range);
        let kind = fold.is_comment.then_some(lsp::FoldingRangeKind::Comment);
        lsp::FoldingRange { start_line: lines.start.line, end_line: lines.end.line, kind, ..Default::default() }
    };
    Ok(Some(context.snapshot().folds().into_iter().map(fold).filter(|fold| fold.start_line < fold.end_line).collect()))
}

/// A file with a syntax error gets no edits; its diagnostic already says why.
fn format(context: &RequestContext, _: lsp::DocumentFormattingParams) -> Reply<Vec<TextEdit>> {
    let text = &context.source().text;
    let whole = convert::range(context.source(), &(0..text.len()));
    Ok(ide::format(text).ok().map(|tidy| Vec::from_iter((tidy != *text).then(|| TextEdit::new(whole, tidy)))))
}
