//! The terminal: line editing, history, completion and highlighting.

use std::borrow::Cow;
use std::path::PathBuf;
use std::rc::Rc;

use rustyline::completion::{Completer, FilenameCompleter, Pair};
use rustyline::error::ReadlineError;
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::history::FileHistory;
use rustyline::validate::{ValidationContext, ValidationResult, Validator};
use rustyline::{CompletionType, Config, Context, Editor};

use super::commands::COMMANDS;
use super::line::{self, Piece};
use super::session::{Designed, Session};
use crate::codes::{Edition, LoadKind};
use crate::diagnostic::Kind;
use crate::eval::{Value, properties};
use crate::model::Side;
use crate::output::style::{self, paint};
use crate::syntax::Keyword;
use crate::terminal::Failure;
use crate::units::Unit;

const HISTORY: usize = 2000;
/// Panels whose names are offered.
const OFFERED: usize = 2000;

pub struct Terminal {
    editor: Editor<Assistant, FileHistory>,
    history: Option<PathBuf>,
}

fn trouble(error: ReadlineError) -> Failure {
    Failure::new(format!("cannot use the terminal: {error}"))
}

impl Terminal {
    pub fn new() -> Result<Self, Failure> {
        let config =
            Config::builder().max_history_size(HISTORY).map_err(trouble)?.completion_type(CompletionType::List);
        let mut editor = Editor::with_config(config.build()).map_err(trouble)?;
        let folder = dirs::data_local_dir()
            .map(|data| data.join("slab"))
            .filter(|folder| std::fs::create_dir_all(folder).is_ok());
        let history = folder.map(|folder| folder.join("history"));
        // There is no history the first time, and the REPL works without one.
        let _ = history.as_ref().map(|path| editor.load_history(path));
        Ok(Self { editor, history })
    }

    /// The next entry; None when the user leaves.
    pub fn read(&mut self, session: &Session) -> Result<Option<String>, Failure> {
        self.editor.set_helper(Some(Assistant(session.now.clone())));
        let prompt = format!("{}> ", style::tame(session.now.draft.floor.as_deref().unwrap_or("slab")));
        let entry = match self.editor.readline(&prompt) {
            Ok(entry) => entry,
            Err(ReadlineError::Interrupted) => String::new(),
            Err(ReadlineError::Eof) => return Ok(None),
            Err(error) => return Err(trouble(error)),
        };
        if !entry.trim().is_empty() && self.editor.add_history_entry(&entry).map_err(trouble)? {
            let _ = self.history.as_ref().map(|path| self.editor.append_history(path));
        }
        Ok(Some(entry))
    }

    pub fn confirm(&mut self, question: &str) -> bool {
        self.editor.set_helper(None);
        self.editor.readline(question).is_ok_and(|answer| ["y", "yes"].contains(&answer.trim().to_lowercase().as_str()))
    }
}

/// Helps with a line, knowing the floor as it stands.
struct Assistant(Rc<Designed>);

impl rustyline::Helper for Assistant {}

impl rustyline::hint::Hinter for Assistant {
    type Hint = String;
}

impl Validator for Assistant {
    fn validate(&self, context: &mut ValidationContext) -> rustyline::Result<ValidationResult> {
        Ok(if line::is_open(context.input()) { ValidationResult::Incomplete } else { ValidationResult::Valid(None) })
    }
}

impl Highlighter for Assistant {
    fn highlight<'a>(&self, text: &'a str, _: usize) -> Cow<'a, str> {
        let (mut painted, mut end, mut last) = (String::new(), 0, None);
        for (piece, range) in line::pieces(text) {
            let (word, starts_line) = (&text[range.clone()], last.is_none() || text[end..range.start].contains('\n'));
            let color = match piece {
                Piece::Word if last == Some(Piece::Number) && Unit::parse(word).is_ok() => Some(style::ACCENT),
                Piece::Word if starts_line && (Keyword::read(word).is_some() || word == "why") => {
                    Some(anstyle::AnsiColor::Magenta.on_default())
                }
                Piece::Number => Some(style::ACCENT),
                Piece::Text => Some(anstyle::AnsiColor::Green.on_default()),
                Piece::Comment => Some(style::FAINT),
                _ => None,
            };
            painted.extend([&text[end..range.start], &color.map_or(word.to_owned(), |color| paint(color, word))]);
            (end, last) = (range.end, Some(piece));
        }
        (painted + &text[end..]).into()
    }

    fn highlight_char(&self, _: &str, _: usize, kind: CmdKind) -> bool {
        kind != CmdKind::MoveCursor
    }
}

impl Completer for Assistant {
    type Candidate = Pair;

    fn complete(&self, text: &str, cursor: usize, _: &Context) -> rustyline::Result<(usize, Vec<Pair>)> {
        let (start, words) = match text[..cursor].split_once(' ') {
            Some((":load" | ":save" | ":save!", _)) => return FilenameCompleter::new().complete_path(text, cursor),
            Some((":floor", rest)) => (cursor - rest.len(), self.0.program.floor_names().map(str::to_owned).collect()),
            Some((":explain" | "allow", rest)) if !rest.contains(' ') => {
                (cursor - rest.len(), owned(Kind::ALL.iter().map(|kind| kind.code())))
            }
            Some(("code", rest)) => (cursor - rest.len(), owned(Edition::ALL.map(Edition::name))),
            None if text.starts_with(':') => (0, owned(COMMANDS.map(|(name, ..)| name))),
            _ => {
                let start = text[..cursor].trim_end_matches(|c: char| c.is_alphanumeric() || c == '_').len();
                (start, self.words_after(&text[..start]))
            }
        };
        let typed = text[start..cursor].to_lowercase();
        let matching = words.into_iter().filter(|word| word.to_lowercase().starts_with(&typed));
        Ok((start, matching.map(|word| Pair { display: word.clone(), replacement: word }).collect()))
    }
}

fn owned<'a>(words: impl IntoIterator<Item = &'a str>) -> Vec<String> {
    words.into_iter().map(str::to_owned).collect()
}

impl Assistant {
    /// The words that could follow a text.
    fn words_after(&self, before: &str) -> Vec<String> {
        if let Some(path) = before.strip_suffix('.') {
            return self.fields(path);
        }
        let pieces: Vec<(Piece, &str)> = line::pieces(before).map(|(piece, range)| (piece, &before[range])).collect();
        let known = pieces.first().and_then(|(_, word)| Keyword::read(word)).map(properties).unwrap_or_default();
        let is_in_block = line::is_open(before) && !known.is_empty();
        match pieces.as_slice() {
            [] => [owned(Keyword::ALL.iter().map(|keyword| keyword.word()).chain(["why"])), self.names()].concat(),
            [(_, "load")] => owned(LoadKind::ALL.map(LoadKind::word)),
            [.., (_, name), (Piece::Sign(':'), _)] if is_in_block => {
                let words = known
                    .iter()
                    .filter(|property| property.name == *name)
                    .flat_map(|property| property.words.iter().copied());
                [owned(words), self.lets()].concat()
            }
            [.., (last, _)]
                if is_in_block
                    && (matches!(last, Piece::Sign('{' | ',')) || before.trim_end_matches(' ').ends_with('\n')) =>
            {
                known.iter().map(|property| format!("{}: ", property.name)).collect()
            }
            [.., (Piece::Number, _) | (_, "to")] => owned(Unit::names()),
            _ => [self.names(), owned(["all", "perimeter", "interior", "beam", "column", "span", "wall", "floor"])]
                .concat(),
        }
    }

    /// The results of the group that ends a text, or else the edges.
    fn fields(&self, text: &str) -> Vec<String> {
        let starts =
            line::pieces(text).filter(|(piece, range)| *piece == Piece::Word && !text[..range.start].ends_with('.'));
        let mut groups = starts.filter_map(|(_, range)| match self.0.floor()?.query(&text[range.start..]) {
            Ok(Value::Results(_, group)) => Some(group),
            _ => None,
        });
        match groups.next() {
            Some(group) => {
                owned(group.entries().iter().map(|entry| entry.name).filter(|name| group.at(name).is_some()))
            }
            None => owned(Side::ALL.map(Side::name)),
        }
    }

    fn lets(&self) -> Vec<String> {
        self.0.program.lets().map(|(name, _)| name.text.clone()).collect()
    }

    fn names(&self) -> Vec<String> {
        let layouts = self.0.floor().and_then(|floor| floor.model.as_ref()).map(|floor| &floor.layout).into_iter();
        self.lets()
            .into_iter()
            .chain(layouts.flat_map(|layout| layout.ids().take(OFFERED).map(|panel| layout.panel_name(panel))))
            .collect()
    }
}
