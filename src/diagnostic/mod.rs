//! One record of a problem, for the terminal, the editor and CI alike.

mod kind;
mod source;

pub use kind::Kind;
pub use source::{FileId, Source, Sources, Span};

/// How much a diagnostic matters. The gravest sorts first, and it displays as `error`, `warning` or `note`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Severity {
    /// The input is wrong, or a design check or an assert fails.
    Error,
    /// The design stands, but deserves a second look.
    Warning,
    /// A fact that the reader should know.
    Note,
}

impl Severity {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Error => "error",
            Self::Warning => "warning",
            Self::Note => "note",
        }
    }
}

impl std::fmt::Display for Severity {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.write_str(self.name())
    }
}

/// An edit that would mend a problem.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Fix {
    pub title: String,
    pub span: Span,
    pub replacement: String,
}

/// A problem, at its place, with a way out.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Diagnostic {
    pub kind: Kind,
    pub severity: Severity,
    pub message: String,
    pub span: Span,
    /// A few words under the marked text.
    pub label: Option<String>,
    pub help: Option<String>,
    /// Other places that take part, each with a label.
    pub related: Vec<(Span, String)>,
    pub fixes: Vec<Fix>,
}

impl Diagnostic {
    pub fn new(severity: Severity, kind: Kind, span: Span, message: impl Into<String>) -> Self {
        Self {
            kind,
            severity,
            message: message.into(),
            span,
            label: None,
            help: None,
            related: Vec::new(),
            fixes: Vec::new(),
        }
    }

    pub fn error(kind: Kind, span: Span, message: impl Into<String>) -> Self {
        Self::new(Severity::Error, kind, span, message)
    }

    pub fn warning(kind: Kind, span: Span, message: impl Into<String>) -> Self {
        Self::new(Severity::Warning, kind, span, message)
    }

    pub fn label(mut self, label: impl Into<String>) -> Self {
        self.label = Some(label.into());
        self
    }

    pub fn help(mut self, help: impl Into<String>) -> Self {
        self.help = Some(help.into());
        self
    }

    pub fn related(mut self, span: Span, label: impl Into<String>) -> Self {
        self.related.push((span, label.into()));
        self
    }

    /// Offers to put `replacement` in place of the text at `span`.
    pub fn fix(mut self, span: Span, replacement: impl Into<String>) -> Self {
        let replacement = replacement.into();
        self.fixes.push(Fix { title: format!("Change to `{replacement}`"), span, replacement });
        self
    }

    /// Offers the candidate nearest to the marked `word`; failing that, `otherwise` is the help.
    pub fn suggest<'a>(
        self,
        word: &str,
        candidates: impl IntoIterator<Item = &'a str>,
        otherwise: impl Into<String>,
    ) -> Self {
        let span = self.span;
        match nearest(word, candidates) {
            Some(candidate) => self.help(format!("did you mean `{candidate}`?")).fix(span, candidate),
            None => self.help(otherwise),
        }
    }

    /// The message, the label and the help, for a place that shows no marked line.
    pub fn sentences(&self) -> Vec<String> {
        let help = self.help.as_ref().map(|help| format!("help: {help}"));
        [Some(self.message.clone()), self.label.clone(), help].into_iter().flatten().collect()
    }

    /// Whether the input is wrong, so that no result may be shown.
    pub fn rejects_input(&self) -> bool {
        self.severity == Severity::Error && self.kind.is_about_input()
    }
}

/// The candidate that `word` is most likely a slip for.
pub fn nearest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let word = word.to_lowercase();
    let length = word.chars().count();
    if length > 60 {
        return None;
    }
    let reach = if length <= 4 { 1 } else { length.div_ceil(3) };
    let distance = |candidate: &str| {
        let candidate = candidate.to_lowercase();
        let edits = strsim::damerau_levenshtein(&word, &candidate);
        let abbreviates = length >= 4 && candidate.starts_with(&word);
        (if abbreviates { edits.min(reach) } else { edits }, !candidate.starts_with(word.chars().next().unwrap_or(' ')))
    };
    let scored = candidates.into_iter().map(|candidate| (distance(candidate), candidate));
    scored
        .filter(|((edits, _), _)| *edits <= reach && *edits < length)
        .min_by_key(|(score, _)| *score)
        .map(|(_, candidate)| candidate)
}

/// `a, b or c`, with `last` as the last joining word.
pub fn listed<T: AsRef<str>>(items: impl IntoIterator<Item = T>, last: &str) -> String {
    let items: Vec<T> = items.into_iter().collect();
    let words: Vec<&str> = items.iter().map(AsRef::as_ref).collect();
    match words.split_last() {
        None => String::new(),
        Some((only, [])) => (*only).to_owned(),
        Some((end, rest)) => format!("{} {last} {end}", rest.join(", ")),
    }
}

/// `` `a`, `b` or `c` ``.
pub fn choices<'a>(words: impl IntoIterator<Item = &'a str>) -> String {
    listed(words.into_iter().map(|word| format!("`{word}`")), "or")
}

/// `1 panel`, `3 panels`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
