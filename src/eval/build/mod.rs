//! Builds one floor's model from its statements.
//!
//! Order does not matter in a file, so the statements are read in passes: lets, the grid, where there is slab,
//! then what stands on it. A statement with a mistake is left out, and the rest still makes a floor where it can.

mod allow;
mod basis;
mod cantilevers;
mod columns;
mod declared;
mod given;
mod grid;
mod loads;
mod members;
mod openings;
mod origins;
mod picks;
mod placed;
mod plan;
mod points;
mod sections;
pub(super) mod select;
mod slabs;
mod slots;

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

pub use allow::Allow;
pub use basis::Project;
pub use given::DefaultUsed;
pub use loads::Replaced;
pub(super) use origins::Origins;

pub(super) use points::locate;

use super::expression::{Evaluator, Meaning, Names, is_written_out};
use super::index::Selection;
use super::program::Part;
use super::property::Setting;
use super::{Checked, Index, Options, Program, Value};
use crate::diagnostic::{Diagnostic, Kind, Sources, Span};
use crate::layout::Coverage;
use crate::model::{Element, Floor, Grid, Side};
use crate::syntax::{Expr, Form, Keyword, Statement};
use crate::units::System;

/// What the statements of a floor say, apart from its model.
#[derive(Debug)]
pub struct Input {
    /// None in a file that is a single floor.
    pub name: Option<String>,
    /// The `floor` statement; in a file without any, the file's start.
    pub span: Span,
    pub project: Project,
    pub units: System,
    /// The statements that apply, in the order in which they do, imported ones included.
    pub statements: Vec<Arc<Statement>>,
    pub defaults: Vec<DefaultUsed>,
    pub allows: Vec<Allow>,
    /// The loads that [`Options::typed`] statements replace, and that no statement in a file could.
    pub replaced: Vec<Replaced>,
    /// Whether the model is what the text says, with no statement left out for a mistake.
    pub is_sound: bool,
    pub(super) names: Names,
    pub(super) origins: Origins,
    pub(super) errors: Vec<Diagnostic>,
    /// Each with the elements that it is about, if it is about some only.
    pub(super) warnings: Vec<(Diagnostic, Vec<Element>)>,
}

/// What the floors built so far have used of the limits on a whole file.
#[derive(Default)]
pub(super) struct Tally {
    bays: usize,
    selected: usize,
    pub is_spent: bool,
    /// Whether a later floor is known to pass a limit, so that none is worth laying out.
    is_doomed: bool,
}

impl Tally {
    /// Counts the bays of all the floors beforehand, which is quick where laying them out is not.
    pub(super) fn of<'a>(program: &Program, parts: impl Iterator<Item = &'a Part> + Clone, options: &Options) -> Self {
        let mut trial = Self::default();
        if parts.clone().count() * crate::limits::BAYS > crate::limits::BAYS_IN_FILE {
            for part in parts {
                let mut builder = Builder::new(program, part, options, &mut trial);
                builder.lets();
                builder.grid(true);
                if trial.is_spent {
                    break;
                }
            }
        }
        Self { is_doomed: trial.is_spent, ..Self::default() }
    }
}

#[derive(Clone, Copy)]
struct Stated<'a> {
    statement: &'a Arc<Statement>,
    order: usize,
}

pub(super) struct Builder<'a> {
    pub sources: &'a Sources,
    pub names: Names,
    pub units: System,
    options: &'a Options,
    tally: &'a mut Tally,
    statements: Vec<Stated<'a>>,
    /// How many of the statements stand outside the floor.
    shared: usize,
    /// Where to report what the floor lacks.
    home: Span,
    /// The statement being read.
    order: usize,
    /// The properties of each statement.
    blocks: Vec<Vec<Setting>>,
    /// The kinds of statement of which one could not be read or carried out.
    broken: HashSet<Keyword>,
    errors: Vec<Diagnostic>,
    /// Each with the order of its statement.
    pub warnings: Vec<(Diagnostic, usize)>,
    /// What each statement with a warning selects.
    warned: HashMap<usize, Vec<Element>>,
    /// Of the points read so far, one that is written in SI units, and one in US units.
    points_written_in: [Option<Span>; 2],
    /// What selectors have picked before there is a layout to find it in.
    picks: Vec<picks::Picked>,
    defaults: given::Defaults,
    origins: Origins,
    replaced: Vec<Replaced>,
    index: Index,
}

pub(super) fn build(
    program: &Program,
    part: &Part,
    options: &Options,
    tally: &mut Tally,
) -> (Input, Option<Floor>, Index) {
    let all = || program.shared.statements.iter().chain(&part.statements);
    let mut builder = Builder::new(program, part, options, tally);
    builder.names.has_gap = program.shared.has_gap || part.has_gap;
    let (model, coverage) = builder.floor().unzip();
    let is_sound =
        builder.errors.is_empty() && !(builder.names.has_gap || program.shared.is_spoiled || part.is_spoiled);
    let allows = builder.allows(model.as_ref().zip(coverage.as_ref()));
    let project = builder.project();
    let about = |(warning, order)| (warning, builder.warned.get(&order).cloned().unwrap_or_default());
    let input = Input {
        name: part.name.as_ref().map(|name| name.text.clone()),
        span: part.span,
        project,
        units: builder.units,
        statements: all().cloned().collect(),
        defaults: builder.defaults.list(builder.units),
        allows,
        replaced: builder.replaced,
        is_sound,
        names: builder.names,
        origins: builder.origins,
        errors: builder.errors,
        warnings: builder.warnings.into_iter().map(about).collect(),
    };
    (input, model, builder.index)
}

impl<'a> Builder<'a> {
    fn new(program: &'a Program, part: &'a Part, options: &'a Options, tally: &'a mut Tally) -> Self {
        let statements = program.shared.statements.iter().chain(&part.statements);
        Builder {
            sources: &program.sources,
            names: Names::default(),
            units: System::Si,
            options,
            tally,
            statements: statements.zip(0..).map(|(statement, order)| Stated { statement, order }).collect(),
            shared: program.shared.statements.len(),
            home: part.name.as_ref().map_or(part.span, |name| name.span),
            order: 0,
            blocks: Vec::new(),
            broken: HashSet::new(),
            errors: Vec::new(),
            warnings: Vec::new(),
            warned: HashMap::new(),
            points_written_in: [None; 2],
            picks: Vec::new(),
            defaults: given::Defaults::default(),
            origins: Origins::default(),
            replaced: Vec::new(),
            index: Index::default(),
        }
    }

    fn floor(&mut self) -> Option<(Floor, Coverage)> {
        self.gather();
        if self.statements.is_empty() && !self.names.has_gap {
            let error = Diagnostic::error(Kind::Missing, self.home, "there is no floor here to design");
            self.error(error.help("a floor needs `code`, `concrete`, `steel`, `grid x` and `grid y`; `slab new FILE` writes one to start from"));
            return None;
        }
        self.units = self.likely_units();
        self.lets();
        let (code, extent) = self.code_and_extent();
        self.read_blocks();
        let (concrete, steel) = (self.concrete(code), self.steel(code));
        let (prices, detailing) = (self.prices(), self.detailing());
        let loads = self.read_loads(code);
        let bars = self.read_bars();
        let (layout, coverage) = self.plan(extent.filter(|_| !self.tally.is_doomed)?)?;
        let slabs = self.slabs(&layout);
        let spread = self.spread_loads(loads::Site { layout: &layout, coverage: &coverage, units: self.units }, &loads);
        let edges = self.edges(&layout);
        let bars = self.bars(&layout, bars);
        let floor = Floor {
            code: code?,
            units: self.units,
            concrete: concrete?,
            steel: steel?,
            slabs: slabs?,
            area_loads: spread.area,
            line_loads: spread.line,
            tip_loads: spread.tips,
            edges,
            bars,
            placed_loads: self.placed_loads(layout.grid(), &loads),
            prices,
            detailing: detailing?,
            layout,
        };
        Some((floor, coverage))
    }

    /// Notes the names of elements, and what the broken statements may have said.
    fn gather(&mut self) {
        for Stated { statement, .. } in &self.statements {
            match &statement.form {
                // An assert defines nothing.
                Form::Broken(_) if statement.keyword == Some(Keyword::Assert) => {}
                Form::Broken(words) => {
                    self.names.doubtful.extend(words.iter().cloned());
                    self.broken.extend(statement.keyword);
                }
                form => {
                    if let Some(name) = form.element_name() {
                        self.names.elements.entry(name.text.clone()).or_insert(name.span);
                    }
                }
            }
        }
        self.names.doubtful.retain(|word| !self.names.elements.contains_key(word));
    }

    fn lets(&mut self) {
        let mut declared = Vec::new();
        for stated in self.each(&[Keyword::Let]) {
            let Form::Let { name, value } = &stated.statement.form else { continue };
            let first = self.names.elements.get(&name.text).copied();
            match first.map_or_else(|| self.names.declare(name, stated.order), Err) {
                Ok(place) => declared.push((place, stated, name, value)),
                Err(first) => {
                    let error =
                        Diagnostic::error(Kind::Conflict, name.span, format!("`{}` is defined twice", name.text));
                    self.error(error.related(first, "also defined here").help("give this one another name"));
                }
            }
        }
        for (place, stated, name, value) in declared {
            self.order = stated.order;
            self.names.lets[place].meaning = match self.options.lets.iter().find(|(given, _)| *given == name.text) {
                Some((_, value)) => Meaning::Known(value.clone()),
                None if self.names.reads_results(value) => Meaning::Deferred(stated.statement.clone()),
                None => self.value(value).map_or(Meaning::Failed, Meaning::Known),
            };
            self.names.lets[place].literal = is_written_out(value).then(|| value.clone());
            if let Meaning::Deferred(_) = self.names.lets[place].meaning {
                self.names.lets[place].label = self.names.label(value, stated.order).cloned();
            }
        }
    }

    fn read_blocks(&mut self) {
        for stated in self.statements.clone() {
            self.order = stated.order;
            let settings = match stated.statement.keyword.zip(stated.statement.form.block()) {
                Some((keyword, block)) => self.settings(keyword, block),
                None => Vec::new(),
            };
            self.blocks.push(settings);
        }
    }

    /// The readable statements with one of these keywords, in order.
    fn each(&self, keywords: &[Keyword]) -> Vec<Stated<'a>> {
        let is_wanted = |stated: &&Stated| {
            stated.statement.keyword.is_some_and(|keyword| keywords.contains(&keyword))
                && !matches!(stated.statement.form, Form::Broken(_))
        };
        self.statements.iter().filter(is_wanted).copied().collect()
    }

    pub fn value(&mut self, expression: &Expr) -> Option<Value> {
        self.evaluate(|evaluator| evaluator.value(expression))
    }

    /// Evaluates a part of the statement being read, and keeps its mistakes and its uses of names.
    pub fn evaluate<T>(&mut self, read: impl FnOnce(&mut Evaluator) -> Option<T>) -> Option<T> {
        let mut evaluator = Evaluator::new(&self.names, None);
        evaluator.order = self.order;
        evaluator.suggests = self.errors.len() < 50;
        evaluator.likely_units = self.units;
        let value = read(&mut evaluator);
        self.errors.append(&mut evaluator.errors);
        if self.options.index {
            self.index.uses.append(&mut evaluator.uses);
        }
        value
    }

    pub fn error(&mut self, error: Diagnostic) {
        self.errors.push(error);
    }

    pub fn report<T>(&mut self, outcome: Checked<T>) -> Option<T> {
        outcome.map_err(|error| self.error(*error)).ok()
    }

    pub fn warn(&mut self, warning: Diagnostic) {
        self.warnings.push((warning, self.order));
        self.warned.entry(self.order).or_default();
    }

    /// Whether a mistake that has been reported may be why no statement of this kind says what it should.
    fn is_excused(&self, keyword: Keyword) -> bool {
        self.names.has_gap || self.broken.contains(&keyword)
    }

    /// Notes what a selector of the current statement selects, for an editor and for `allow`.
    fn selected(&mut self, span: Span, side: Option<Side>, elements: impl Iterator<Item = Element> + Clone) {
        if let Some(about) = self.warned.get_mut(&self.order) {
            about.extend(elements.clone());
        }
        if self.options.index {
            self.index.selections.push(Selection { span, elements: elements.collect(), side });
        }
    }

    /// Counts the work of a selector against the file's limit, and says whether it may go on.
    fn spend(&mut self, count: usize, span: Span) -> Option<()> {
        self.tally.selected += count;
        if self.tally.selected > crate::limits::SELECTED && !std::mem::replace(&mut self.tally.is_spent, true) {
            let message =
                format!("the selectors of a file may pick at most {} elements in all", crate::limits::SELECTED);
            self.error(Diagnostic::error(Kind::Limit, span, message));
        }
        (!self.tally.is_spent).then_some(())
    }

    /// Reports a `let` or an element's name that repeats a grid label.
    fn check_names(&mut self, grid: &Grid) {
        let lets = self.names.lets.iter().map(|binding| (binding.name.text.as_str(), binding.name.span));
        let elements = self.names.elements.iter().map(|(name, span)| (name.as_str(), *span));
        for (name, span) in lets.chain(elements) {
            if grid.line_named(name).is_some() || grid.node_named(name).is_some() {
                let error = Diagnostic::error(Kind::Conflict, span, format!("`{name}` is already a label of the grid"));
                self.errors.push(error.help("choose another name, such as one in lower case"));
            }
        }
    }
}

/// A statement without its block, which is where a message about the whole of it points.
fn head(statement: &Statement) -> Span {
    let last = match &statement.form {
        Form::Elements { selectors, .. } => selectors.last().map(|selector| selector.span),
        Form::Settings(_) => Some(statement.keyword_span),
        Form::Load(_) => None,
        form => form.element_name().map(|name| name.span).or(form.points().last().map(|point| point.span)),
    };
    last.map_or(statement.span, |last| statement.span.to(last))
}
