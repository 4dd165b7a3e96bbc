//! The server's state and its loop. Nothing here waits for a design.

use std::collections::{BTreeMap, HashMap};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{Duration, Instant};

use crossbeam_channel::Sender;
use lsp_server::{ErrorCode, Message, Notification, Request, RequestId, Response};
use lsp_types::notification::{self as note, Notification as _};
use lsp_types::{self as lsp, Diagnostic, PublishDiagnosticsParams, Uri};
use serde_json::{Value, json};

use super::client::Client;
use super::document::{self, Document};
use super::requests::{self, Handler, RequestContext};
use super::review::{News, Review};
use super::transport::{self, send};
use super::verdict::Verdict;
use super::workspace::{Workspace, import_lines};
use crate::cancel::Cancel;
use crate::results::Design;

/// How often the imported files on disk are looked at.
const POLL: Duration = Duration::from_millis(500);

pub(super) enum Event {
    Frame(Vec<u8>),
    Judged { uri: String, pass: Cancel, verdict: Box<Verdict> },
    Done { uri: String, job: Cancel, design: Option<Design> },
    ClientGone,
}

#[derive(Clone, Copy, PartialEq)]
enum Stage {
    New,
    Serving,
    ShutDown,
}

/// A request that waits for its file's design.
struct Waiting {
    request: Request,
    handler: Handler,
    document: Arc<Document>,
    since: Instant,
}

struct Server {
    stage: Stage,
    client: Client,
    workspace: Workspace,
    /// One for each open document, by URI.
    reviews: HashMap<String, Review>,
    waiting: Vec<Waiting>,
    /// The diagnostics last sent for files that are not open.
    elsewhere: BTreeMap<PathBuf, Vec<Diagnostic>>,
    requests_sent: i32,
    polled: Instant,
    events: Sender<Event>,
}

/// Serves one editor on standard input and output, and says whether it took its leave as the protocol asks.
pub fn serve() -> bool {
    let (events, inbox) = crossbeam_channel::unbounded();
    let frames = events.clone();
    std::thread::spawn(move || {
        let mut input = std::io::stdin().lock();
        let read = std::iter::from_fn(|| transport::read_frame(&mut input)).map(Event::Frame);
        read.chain([Event::ClientGone]).try_for_each(|event| frames.send(event).ok())
    });
    let mut server = Server {
        stage: Stage::New,
        client: Client::default(),
        workspace: Workspace::default(),
        reviews: HashMap::new(),
        waiting: Vec::new(),
        elsewhere: BTreeMap::new(),
        requests_sent: 0,
        polled: Instant::now(),
        events,
    };
    loop {
        let first = server.next_deadline().map_or_else(|| inbox.recv().ok(), |until| inbox.recv_deadline(until).ok());
        for event in first.into_iter().chain(inbox.try_iter()) {
            if super::guarded(|| server.take(event)) == Ok(false) {
                return server.stage == Stage::ShutDown;
            }
        }
        server.go_on();
        server.answer_waiting();
    }
}

impl Server {
    /// Says whether to go on.
    fn take(&mut self, event: Event) -> bool {
        match event {
            Event::ClientGone => return false,
            Event::Judged { uri, pass, verdict } => {
                if let Some(review) = self.reviews.get_mut(&uri) {
                    review.finish_pass(&pass, *verdict, &uri, &self.events);
                }
            }
            Event::Done { uri, job, design } => {
                if let Some(review) = self.reviews.get_mut(&uri) {
                    review.finish_job(&job, design);
                }
            }
            Event::Frame(frame) => match transport::decode(&frame) {
                Ok(Message::Request(request)) => self.request(request),
                Ok(Message::Notification(notification)) if notification.method == note::Exit::METHOD => return false,
                Ok(Message::Notification(notification)) if self.stage == Stage::Serving => {
                    if let Err(error) = self.notification(&notification.method, notification.params) {
                        eprintln!("slab lsp: ignoring a malformed {}: {error}", notification.method);
                    }
                }
                Ok(_) => {}
                Err(refusal) => transport::send_refusal(&refusal),
            },
        }
        true
    }

    fn request(&mut self, request: Request) {
        let id = request.id.clone();
        match (self.stage, request.method.as_str()) {
            (Stage::New, "initialize") => send(Response::new_ok(id, self.initialize(&request.params))),
            (Stage::New, _) => refuse(id, ErrorCode::ServerNotInitialized, "`initialize` must come first"),
            (Stage::ShutDown, _) => refuse(id, ErrorCode::InvalidRequest, "the server has been shut down"),
            (_, "initialize") => refuse(id, ErrorCode::InvalidRequest, "the server is already initialized"),
            (_, "shutdown") => {
                self.stage = Stage::ShutDown;
                send(Response::new_ok(id, ()));
            }
            (_, "workspace/executeCommand") if request.params["command"] == requests::APPLY_FIX => {
                self.ask(
                    self.client.applies_edits,
                    "workspace/applyEdit",
                    json!({ "edit": request.params["arguments"][0] }),
                );
                send(Response::new_ok(id, ()));
            }
            (_, method) => match (requests::handler(method), request.params["textDocument"]["uri"].as_str()) {
                (None, _) => refuse(id, ErrorCode::MethodNotFound, &format!("there is no request `{method}`")),
                (_, None) => refuse(id, ErrorCode::InvalidParams, "the request names no document"),
                (Some(handler), Some(uri)) => match self.workspace.documents.get(uri).cloned() {
                    None => send(Response::new_ok(id, ())),
                    Some(document) => {
                        self.poll_disk();
                        self.waiting.push(Waiting { request, handler, document, since: Instant::now() });
                        self.answer_waiting();
                    }
                },
            },
        }
    }

    fn initialize(&mut self, params: &Value) -> Value {
        let listed = params["workspaceFolders"].as_array().into_iter().flatten().map(|folder| &folder["uri"]);
        let uris = listed.chain([&params["rootUri"]]).filter_map(|uri| document::escaped(uri.as_str()?).parse().ok());
        self.workspace.folders = uris.map(|uri| document::path_of(&uri)).collect();
        self.workspace.folders.sort();
        self.workspace.folders.dedup();
        self.stage = Stage::Serving;
        self.client = Client::new(&params["capabilities"]);
        let info = json!({ "name": "slab", "version": env!("CARGO_PKG_VERSION") });
        json!({ "capabilities": requests::capabilities(self.client), "serverInfo": info })
    }

    /// Sends a request whose reply does not matter, if the client has the capability.
    fn ask(&mut self, is_able: bool, method: &str, params: Value) {
        if is_able {
            self.requests_sent = self.requests_sent.wrapping_add(1);
            send(Request::new(self.requests_sent.into(), method.to_owned(), params));
        }
    }

    fn notification(&mut self, method: &str, params: Value) -> serde_json::Result<()> {
        match method {
            note::Initialized::METHOD => {
                let options = json!({ "watchers": [{ "globPattern": "**/*.[sS][lL][aA][bB]" }] });
                let watch =
                    json!({ "id": "files", "method": note::DidChangeWatchedFiles::METHOD, "registerOptions": options });
                self.ask(self.client.watches_files, "client/registerCapability", json!({ "registrations": [watch] }));
            }
            note::DidOpenTextDocument::METHOD => {
                let opened = serde_json::from_value::<lsp::DidOpenTextDocumentParams>(params)?.text_document;
                self.workspace.forget_disk();
                self.put(Document::new(opened.uri, opened.version, opened.text));
            }
            note::DidChangeTextDocument::METHOD => {
                let change: lsp::DidChangeTextDocumentParams = serde_json::from_value(params)?;
                if let Some(document) = self.workspace.documents.get(change.text_document.uri.as_str()) {
                    self.put(document.changed(change.text_document.version, change.content_changes));
                }
            }
            note::DidCloseTextDocument::METHOD => {
                self.close(serde_json::from_value::<lsp::DidCloseTextDocumentParams>(params)?.text_document.uri);
            }
            note::DidChangeWatchedFiles::METHOD => {
                let changes = serde_json::from_value::<lsp::DidChangeWatchedFilesParams>(params)?.changes;
                let mut files = changes.iter().map(|change| document::identity(&document::path_of(&change.uri)));
                if files.any(|file| self.workspace.open(&file).is_none()) {
                    self.reread_disk();
                }
            }
            note::DidChangeWorkspaceFolders::METHOD => {
                let event = serde_json::from_value::<lsp::DidChangeWorkspaceFoldersParams>(params)?.event;
                let path = |folder: &lsp::WorkspaceFolder| document::path_of(&folder.uri);
                self.workspace.folders.retain(|open| !event.removed.iter().any(|gone| path(gone) == *open));
                self.workspace.folders.extend(event.added.iter().map(path));
                self.reread_disk();
            }
            note::Cancel::METHOD => {
                let id: RequestId = serde_json::from_value(params["id"].clone())?;
                for waiting in self.waiting.extract_if(.., |waiting| waiting.request.id == id) {
                    refuse(waiting.request.id, ErrorCode::RequestCanceled, "the request was canceled");
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn put(&mut self, document: Document) {
        let (uri, document) = (document.uri.to_string(), Arc::new(document));
        let before = self.workspace.documents.insert(uri.clone(), document.clone());
        self.elsewhere.remove(&document.identity);
        self.reviews.entry(uri).or_default().outdate();
        let before = before.as_ref().map_or("", |before| &before.source.text);
        if import_lines(before).eq(import_lines(&document.source.text)) {
            self.outdate_readers(&document.identity, import_lines(before).next().is_some());
        } else {
            self.reviews.values_mut().for_each(Review::outdate);
        }
    }

    /// Outdates the designs that read a file, and those under way that may turn out to.
    fn outdate_readers(&mut self, file: &Path, file_imports: bool) {
        for (uri, review) in &mut self.reviews {
            let may_be_linked =
                || file_imports || import_lines(&self.workspace.documents[uri].source.text).next().is_some();
            if review.rests_on(file) || (!review.is_complete() && may_be_linked()) {
                review.outdate();
            }
        }
    }

    fn close(&mut self, uri: Uri) {
        let Some(document) = self.workspace.documents.remove(uri.as_str()) else { return };
        self.reviews.remove(uri.as_str());
        show(uri, Vec::new(), None);
        self.workspace.forget_disk();
        self.outdate_readers(&document.identity, true);
        self.publish_elsewhere();
    }

    fn reread_disk(&mut self) {
        self.workspace.forget_disk();
        self.reviews.values_mut().for_each(Review::outdate);
    }

    fn poll_disk(&mut self) {
        self.polled = Instant::now();
        let changed = self.reviews.values_mut().map(|review| review.stamps.take_change());
        if changed.filter(|has_changed| *has_changed).count() > 0 {
            self.reread_disk();
        }
    }

    fn next_deadline(&self) -> Option<Instant> {
        let poll = self.reviews.values().any(|review| !review.stamps.is_empty()).then_some(self.polled + POLL);
        let requests = self
            .waiting
            .iter()
            .filter_map(|waiting| Some(waiting.handler.waits_until(self.review_of(&waiting.document)?, waiting.since)));
        self.reviews.values().filter_map(Review::deadline).chain(requests).chain(poll).min()
    }

    /// Tells the client what is new, and starts the passes that are due.
    fn go_on(&mut self) {
        if self.polled.elapsed() >= POLL {
            self.poll_disk();
        }
        let mut all_news = Vec::new();
        for (uri, review) in &mut self.reviews {
            all_news.extend(review.take_news().map(|news| (uri.clone(), news)));
            review.go_on(&self.workspace, &self.workspace.documents[uri], &self.events);
        }
        for (uri, news) in all_news {
            if news == News::Verdict {
                self.publish(&uri);
            }
            self.ask(self.client.refreshes_hints, "workspace/inlayHint/refresh", Value::Null);
            if self.client.follows_state {
                let state = json!({ "uri": uri, "isEarlier": news == News::Earlier });
                send(Notification::new("slab/state".to_owned(), state));
            }
        }
    }

    /// None if this version of the document has been changed or closed since.
    fn review_of(&self, document: &Arc<Document>) -> Option<&Review> {
        let uri = document.uri.as_str();
        self.reviews.get(uri).filter(|_| Arc::ptr_eq(&self.workspace.documents[uri], document))
    }

    fn answer_waiting(&mut self) {
        for waiting in std::mem::take(&mut self.waiting) {
            match self.review_of(&waiting.document) {
                None => refuse(waiting.request.id, ErrorCode::ContentModified, "the text has changed since"),
                Some(review) if waiting.handler.waits_until(review, waiting.since) > Instant::now() => {
                    self.waiting.push(waiting);
                }
                Some(review) => {
                    let context = RequestContext::new(self.workspace.clone(), waiting.document, review, self.client);
                    waiting.handler.answer(context, waiting.request);
                }
            }
        }
    }

    fn publish(&mut self, uri: &str) {
        let document = &self.workspace.documents[uri];
        let diagnostics = self.reviews[uri].verdict.diagnostics.get(&document.identity).cloned();
        show(document.uri.clone(), diagnostics.unwrap_or_default(), Some(document.version));
        self.publish_elsewhere();
    }

    /// Sends what the designs of the open files found in files that are not open.
    fn publish_elsewhere(&mut self) {
        let mut now: BTreeMap<PathBuf, Vec<Diagnostic>> = BTreeMap::new();
        for (file, found) in self.workspace.documents.keys().flat_map(|uri| &self.reviews[uri].verdict.diagnostics) {
            if !found.is_empty() && self.workspace.open(file).is_none() {
                let all = now.entry(file.clone()).or_default();
                all.extend(found.iter().filter(|one| !all.contains(one)).cloned().collect::<Vec<_>>());
            }
        }
        let cleared = self.elsewhere.keys().filter(|file| !now.contains_key(*file));
        let changed = now.keys().filter(|file| self.elsewhere.get(*file) != now.get(*file));
        for file in cleared.chain(changed) {
            if let Some(uri) = self.workspace.uri(file) {
                show(uri, now.get(file).cloned().unwrap_or_default(), None);
            }
        }
        self.elsewhere = now;
    }
}

fn show(uri: Uri, diagnostics: Vec<Diagnostic>, version: Option<i32>) {
    let params = PublishDiagnosticsParams { uri, diagnostics, version };
    send(Notification::new(note::PublishDiagnostics::METHOD.to_owned(), params));
}

fn refuse(id: RequestId, code: ErrorCode, message: &str) {
    send(Response::new_err(id, code as i32, message.to_owned()));
}
