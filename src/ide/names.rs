//! Where a name is defined and used. This reads the text alone, so it works on floors that cannot be designed.

use std::collections::HashSet;
use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use super::Site;
use super::parts::{self, Part, touches};
use crate::diagnostic::{FileId, Span};
use crate::eval::{Program, properties};
use crate::syntax::{self, ExprKind, Form, Keyword, Root, Statement, Word};

/// Words that would be read as something else in some place where a name can stand.
const SPOKEN_FOR: &[&str] = &[
    "all",
    "perimeter",
    "interior",
    "none",
    "true",
    "false",
    "floor",
    "beam",
    "column",
    "span",
    "wall",
    "x",
    "and",
    "or",
    "not",
    "to",
    "within",
    "on",
    "at",
    "from",
    "corners",
    "labels",
];

/// The statements that one floor is made of, in all its files.
struct Scope<'a> {
    program: &'a Program,
    statements: Vec<&'a Statement>,
}

#[derive(Clone, Copy)]
struct Mention<'a> {
    word: &'a Word,
    defines: bool,
}

/// One name, on every floor that shares a statement which mentions it.
pub struct Usage<'a> {
    /// The mention that was asked about.
    pub range: Range<usize>,
    name: &'a str,
    scopes: Vec<Scope<'a>>,
}

/// Where the name at an offset is defined, or the file that the `import` there reads.
pub fn definitions<'a>(programs: &'a [Program], file: &Path, offset: usize) -> Vec<Site<'a>> {
    let imported = programs.iter().find_map(|program| {
        let is_here = |span: &Span| program.identities[span.file.0 as usize] == file && touches(*span, offset);
        program
            .imports
            .iter()
            .find(|(span, _)| is_here(span))
            .map(|(_, file)| Site::new(program, Span::new(*file, 0..0)))
    });
    let named = || Usage::at(programs, file, offset).map(|usage| usage.matching(|mention| mention.defines));
    imported.map(|site| vec![site]).or_else(named).unwrap_or_default()
}

impl<'a> Usage<'a> {
    /// None unless a name that the files define is at the offset.
    pub fn at(programs: &'a [Program], file: &Path, offset: usize) -> Option<Self> {
        let (program, id) = programs.iter().find_map(|program| Some((program, super::file_in(program, file)?)))?;
        let statement = parts::statement_at(&program.trees[id.0 as usize], offset)?;
        let word = mentions(statement).find(|mention| touches(mention.word.span, offset))?.word;
        let mut usage = Self { range: word.span.range(), name: &word.text, scopes: Vec::new() };
        let mut linked = HashSet::from([Site::new(program, word.span).key()]);
        let mut others: Vec<Scope> = programs.iter().flat_map(scopes).collect();
        loop {
            let keys = |scope: &Scope<'a>| scope.sites(&word.text, |_| true).iter().map(Site::key).collect::<Vec<_>>();
            let joining: Vec<Scope> =
                others.extract_if(.., |scope| keys(scope).iter().any(|key| linked.contains(key))).collect();
            if joining.is_empty() {
                return (!usage.matching(|mention| mention.defines).is_empty()).then_some(usage);
            }
            linked.extend(joining.iter().flat_map(keys));
            usage.scopes.extend(joining);
        }
    }

    /// Each use once, file by file.
    pub fn sites(&self, with_definitions: bool) -> Vec<Site<'a>> {
        self.matching(|mention| with_definitions || !mention.defines)
    }

    fn matching(&self, wanted: impl Fn(&Mention) -> bool) -> Vec<Site<'a>> {
        let mut sites: Vec<Site> = self.scopes.iter().flat_map(|scope| scope.sites(self.name, &wanted)).collect();
        sites.sort_by_key(Site::key);
        sites.dedup_by_key(|site| site.key());
        sites
    }

    /// Refuses a name that would change what the files mean, and a renaming that could miss a use.
    pub fn check_new_name(&self, name: &str) -> Result<(), String> {
        let is_whole = |word: &Word| word.span.range() == (0..name.len());
        let parsed = syntax::parse_expression(FileId(0), name).map(|value| value.kind);
        if !matches!(&parsed, Ok(ExprKind::Reference { root: Root::Name(word), .. }) if is_whole(word)) {
            return Err(format!("`{name}` cannot be a name: use letters, digits and `_`, starting with a letter"));
        }
        let choices = Keyword::ALL.iter().flat_map(|keyword| properties(*keyword)).flat_map(|property| property.words);
        if SPOKEN_FOR.iter().chain(choices).any(|word| word.eq_ignore_ascii_case(name)) {
            return Err(format!("`{name}` already means something in the language"));
        }
        if looks_like_a_place(name) {
            return Err(format!("`{name}` could be a grid line or a panel; use lower case"));
        }
        for scope in &self.scopes {
            if name != self.name && !scope.sites(name, |_| true).is_empty() {
                return Err(format!("`{name}` is already in use"));
            }
            if let Some(place) = scope.broken_line_with(self.name) {
                return Err(format!("{place} may use `{}` but cannot be read; mend it first", self.name));
            }
        }
        Ok(())
    }
}

fn looks_like_a_place(name: &str) -> bool {
    let letters = name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '.' || c == '\'');
    letters.len() <= 2 && letters.bytes().all(|byte| byte.is_ascii_uppercase())
}

fn mentions(statement: &Statement) -> impl Iterator<Item = Mention<'_>> {
    let choices = statement.keyword.map(properties).unwrap_or_default();
    let mut choice_words: &[&str] = &[];
    parts::parts(statement).into_iter().filter_map(move |part| {
        let word = match part {
            Part::Property(name) => {
                choice_words = choices.iter().find(|known| name.is(known.name)).map_or(&[], |known| known.words);
                return None;
            }
            Part::Reference(Root::Name(word), ..) if choice_words.iter().any(|choice| word.is(choice)) => return None,
            Part::Definition(word) | Part::Reference(Root::Name(word), ..) => word,
            Part::Selector(syntax::Selector { range, .. }) | Part::Reference(Root::Element(_, range), ..) => {
                &range.from
            }
            Part::Reference(Root::Call(..), ..) => return None,
        };
        Some(Mention { word, defines: matches!(part, Part::Definition(_)) })
    })
}

fn scopes(program: &Program) -> Vec<Scope<'_>> {
    let mut shared = Scope { program, statements: Vec::new() };
    shared.take_in(&program.trees[0].statements, &mut HashSet::from([FileId(0)]));
    let floors: Vec<Scope> = (shared.statements.iter())
        .filter_map(|statement| {
            let Form::Floor { body, .. } = &statement.form else { return None };
            let mut floor = Scope { program, statements: shared.statements.clone() };
            floor.take_in(body, &mut HashSet::from([FileId(0)]));
            Some(floor)
        })
        .collect();
    if floors.is_empty() { vec![shared] } else { floors }
}

impl<'a> Scope<'a> {
    fn take_in(&mut self, statements: &'a [Arc<Statement>], seen: &mut HashSet<FileId>) {
        for statement in statements {
            self.statements.push(statement);
            if let Form::Import(path) = &statement.form
                && let Some(file) = self.program.imports.get(&path.span).filter(|file| seen.insert(**file))
            {
                self.take_in(&self.program.trees[file.0 as usize].statements, seen);
            }
        }
    }

    fn sites(&self, name: &str, wanted: impl Fn(&Mention) -> bool) -> Vec<Site<'a>> {
        let all = self.statements.iter().flat_map(|statement| mentions(statement));
        let named = all.filter(|mention| mention.word.text == name && wanted(mention));
        named.map(|mention| Site::new(self.program, mention.word.span)).collect()
    }

    /// The file and line of a statement with a syntax error that holds the name.
    fn broken_line_with(&self, name: &str) -> Option<String> {
        let is_broken = |statement: &Statement| {
            let errors = &self.program.trees[statement.span.file.0 as usize].errors;
            !matches!(statement.form, Form::Floor { .. })
                && errors.iter().any(|error| touches(statement.span, error.span.start as usize))
        };
        let holds_name =
            |span| self.program.sources.text(span).split(|c| !super::is_word_part(c)).any(|word| word == name);
        let span = self.statements.iter().find(|statement| is_broken(statement) && holds_name(statement.span))?.span;
        let source = &self.program.sources[span.file];
        Some(format!("line {} of {}", source.position(span.start).0, source.path.file_name()?.display()))
    }
}
