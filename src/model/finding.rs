//! What analysis and design have to say about an element. They name it; the evaluator knows which text made it.

use std::fmt;
use std::sync::Arc;

use super::{Element, Floor, PanelId, Place, Side};
use crate::diagnostic::{Kind, Severity};

/// The text that the user would change.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Blame {
    /// The statement that made an element; for a plain bay, the `slab` statement or else the grid.
    Element(Element),
    /// A property of an element, such as a panel's `thickness` or a beam's `size`. Where it is not written, the element.
    Property(Element, &'static str),
    /// The `bars` statement for a section.
    Bars(Place),
    /// The `edge` statement for an edge; where there is none, the panel.
    Edge(PanelId, Side),
    /// A place in the layout's holes.
    Hole(usize),
    /// A place in [`Floor::placed_loads`].
    PlacedLoad(usize),
}

/// A finding in the engineer's words.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Words {
    pub message: String,
    /// A few words under the blamed text.
    pub label: Option<String>,
    pub help: Option<String>,
    /// What to write in place of the blamed property's value or the blamed bars.
    pub replacement: Option<String>,
}

impl Words {
    pub fn new(message: String) -> Self {
        Self { message, ..Self::default() }
    }

    pub fn label(self, label: impl Into<String>) -> Self {
        Self { label: Some(label.into()), ..self }
    }

    pub fn help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }

    pub fn replacement(self, replacement: String) -> Self {
        Self { replacement: Some(replacement), ..self }
    }
}

/// A failed check or a warning. Findings with the same kind, cause and blamed text make one message, that of the worst.
#[derive(Clone)]
pub struct Finding {
    pub kind: Kind,
    pub severity: Severity,
    pub element: Element,
    pub blame: Blame,
    /// Tells apart the different findings of one kind.
    pub cause: &'static str,
    /// Demand over what is allowed.
    pub ratio: f64,
    /// Whether it left elements without results, so that no `allow` may accept it.
    pub is_fatal: bool,
    /// Worded only on demand, since a search for the thickness makes and drops many findings.
    words: Arc<dyn Fn(&Floor) -> Words + Send + Sync>,
}

impl Finding {
    pub fn error(
        kind: Kind,
        element: Element,
        cause: &'static str,
        words: impl Fn(&Floor) -> Words + Send + Sync + 'static,
    ) -> Self {
        let (severity, blame) = (Severity::Error, Blame::Element(element));
        Self { kind, severity, element, blame, cause, ratio: 1.0, is_fatal: false, words: Arc::new(words) }
    }

    pub fn warning(
        kind: Kind,
        element: Element,
        cause: &'static str,
        words: impl Fn(&Floor) -> Words + Send + Sync + 'static,
    ) -> Self {
        Self { severity: Severity::Warning, ..Self::error(kind, element, cause, words) }
    }

    pub fn severity(self, severity: Severity) -> Self {
        Self { severity, ..self }
    }

    pub fn blame(self, blame: Blame) -> Self {
        Self { blame, ..self }
    }

    /// Blames a property of the finding's own element.
    pub fn property(self, name: &'static str) -> Self {
        Self { blame: Blame::Property(self.element, name), ..self }
    }

    pub fn ratio(self, ratio: f64) -> Self {
        Self { ratio, ..self }
    }

    pub fn fatal(self) -> Self {
        Self { is_fatal: true, ..self }
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    pub fn words(&self, floor: &Floor) -> Words {
        (self.words)(floor)
    }
}

impl fmt::Debug for Finding {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{:?} ({}) at {:?}", self.kind, self.cause, self.element)
    }
}
