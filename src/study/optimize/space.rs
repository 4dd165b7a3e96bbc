//! The candidates for one floor, and the lines that state each.

use crate::diagnostic::{Kind, Span};
use crate::eval::{Number, Options, Outcome, Program, Value};
use crate::model::{DepthRule, Floor, coordinates};
use crate::study::amendment::Amendable;
use crate::study::{Refusal, Variable};
use crate::syntax::{Block, Expr, ExprKind, Form, Keyword, Root, Statement};
use crate::units::{Bar, Length, Measure, System};

/// What the user asked to have tried. What is not given is left to the search, except the beams, which are left alone.
pub struct Request {
    pub thicknesses: Option<Vec<Length>>,
    pub bars: Option<Vec<Bar>>,
    pub beam_depths: Option<Vec<Length>>,
    pub variables: Vec<Variable>,
    /// How many designs to list.
    pub wanted: usize,
}

/// One candidate. None stands for what the file has.
#[derive(Clone, Copy, PartialEq)]
pub struct Choice {
    pub thickness: Option<Length>,
    pub bar: Option<Bar>,
    pub beam_depth: Option<Length>,
    /// The number of the lets' combination.
    pub lets: usize,
}

pub struct Space {
    /// From the thinnest up.
    pub thicknesses: Vec<Option<Length>>,
    pub bars: Vec<Option<Bar>>,
    pub beam_depths: Vec<Option<Length>>,
    pub units: System,
    /// `slab`, or `panel all` where every panel has a thickness of its own.
    statement: &'static str,
    /// A stated effective depth would not follow the thickness.
    frees_depth: bool,
    /// The cantilevers whose thickness is `auto`, and stays so.
    cantilevers: Vec<String>,
    /// Each `beam` statement that gives a size or removes beams, up to where its depth goes.
    beams: Vec<(String, bool)>,
}

impl Space {
    pub fn new(program: &Program, base: &Outcome, floor: &Floor, request: &Request) -> Result<Self, Refusal> {
        let varied = varied_names(program, &request.variables);
        let is_varied = |keyword, name| stated(base, keyword, name).last().is_some_and(|value| reads(value, &varied));
        let thicknesses = tried("--thickness", is_varied(Keyword::Slab, "thickness"), &request.thicknesses, || {
            usual_thicknesses(base, floor)
        });
        let bars = tried("--bar", is_varied(Keyword::Slab, "bar"), &request.bars, || usual_bars(floor));
        let mut thicknesses = thicknesses?;
        thicknesses.sort_by(|first, second| {
            first.map(Length::get).unwrap_or(0.0).total_cmp(&second.map(Length::get).unwrap_or(0.0))
        });
        thicknesses.dedup_by(|this, last| this.zip(*last).is_some_and(|(this, last)| !this.exceeds(last)));
        let is_searched = thicknesses[0].is_some();
        let is_auto_cantilever =
            |panel: &usize| floor.layout[*panel].is_cantilever() && floor.slabs[*panel].thickness.is_none();
        let cantilevers = floor.layout.ids().filter(is_auto_cantilever).filter(|_| is_searched);
        Ok(Self {
            thicknesses,
            bars: bars?,
            beam_depths: request
                .beam_depths
                .as_ref()
                .map_or(vec![None], |depths| depths.iter().copied().map(Some).collect()),
            units: floor.units,
            statement: if is_searched && overrides_every_panel(program, base) { "panel all" } else { "slab" },
            frees_depth: floor.slabs.iter().any(|slab| matches!(slab.d, DepthRule::Given(_))),
            cantilevers: cantilevers.map(|panel| floor.layout.panel_name(panel)).collect(),
            beams: if request.beam_depths.is_some() { beams(program, base, floor, &varied)? } else { Vec::new() },
        })
    }

    /// A length as the file would write it.
    pub fn size(&self, length: Length) -> String {
        Number::measured(length.get(), Measure::Size).show(self.units, 10)
    }

    /// The line that leaves the searched thickness to `auto`.
    pub fn auto_line(&self) -> String {
        format!("{} {{ thickness: auto }}", self.statement)
    }

    /// The lines to add at the end of the floor.
    pub fn lines(&self, choice: Choice) -> Vec<String> {
        let bar = |bar: Bar| match bar {
            Bar::Metric(_) => Number::measured(bar.diameter().get(), Measure::Size).show(System::Si, 10),
            Bar::Numbered(_) => bar.to_string(),
        };
        let properties = [
            choice.thickness.map(|thickness| format!("thickness: {}", self.size(thickness))),
            choice.bar.map(|chosen| format!("bar: {}", bar(chosen))),
            self.frees_depth.then(|| "d: layered".to_owned()),
        ];
        let properties: Vec<String> = properties.into_iter().flatten().collect();
        let mut lines = Vec::new();
        if !properties.is_empty() {
            lines.push(format!("{} {{ {} }}", self.statement, properties.join(", ")));
        }
        if !self.cantilevers.is_empty() {
            lines.push(format!("panel {} {{ thickness: auto }}", self.cantilevers.join(", ")));
        }
        if let Some(depth) = choice.beam_depth.map(|depth| self.size(depth)) {
            let line = |(start, is_sized): &(String, bool)| {
                if *is_sized { format!("{start} x {depth} }}") } else { start.clone() }
            };
            lines.extend(self.beams.iter().map(line));
        }
        lines
    }
}

/// The values of a property: those asked for, or the usual ones, or the file's where a varied let sets it.
fn tried<T: Copy>(
    flag: &str,
    is_varied: bool,
    asked: &Option<Vec<T>>,
    usual: impl FnOnce() -> Vec<T>,
) -> Result<Vec<Option<T>>, Refusal> {
    match asked {
        Some(_) if is_varied => Err(set_twice(flag)),
        None if is_varied => Ok(vec![None]),
        _ => Ok(asked.clone().unwrap_or_else(usual).into_iter().map(Some).collect()),
    }
}

fn set_twice(flag: &str) -> Refusal {
    Refusal::new(Kind::Conflict, format!("`{flag}` would override a let that is varied"), "leave out one of the two")
}

/// Every round thickness from 50 mm (2 in) to 600 mm (24 in) or twice the floor's, and the floor's own.
fn usual_thicknesses(base: &Outcome, floor: &Floor) -> Vec<Length> {
    let own = base.design.as_ref().map_or(&[][..], |design| &design.thickness);
    let most = own.iter().fold(floor.units.length(600.0, 24.0), |most, own| most.or_greater(2.0 * *own));
    let round = (0..).map(|step| floor.units.length(50.0 + 10.0 * f64::from(step), 2.0 + 0.5 * f64::from(step)));
    round
        .take_while(|thickness| !thickness.exceeds(most))
        .chain(floor.slabs.iter().filter_map(|slab| slab.thickness))
        .collect()
}

/// The four usual slab bars of the series that the file uses, and the file's own.
fn usual_bars(floor: &Floor) -> Vec<Bar> {
    let own = floor.slabs.first().map(|slab| slab.bar);
    let least = if matches!(own, Some(Bar::Numbered(_))) { Bar::Numbered(3) } else { Bar::millimetres(10) };
    let mut bars: Vec<Bar> = least.and_larger().take(4).chain(own).collect();
    bars.sort_unstable();
    bars.dedup();
    bars
}

/// The varied lets, and those that follow from them.
fn varied_names<'a>(program: &'a Program, variables: &'a [Variable]) -> Vec<&'a str> {
    let mut names: Vec<&str> = variables.iter().map(|variable| variable.name.as_str()).collect();
    for (name, value) in program.lets() {
        if reads(value, &names) {
            names.push(&name.text);
        }
    }
    names
}

fn statements(base: &Outcome, keyword: Keyword) -> impl Iterator<Item = &Statement> {
    base.input
        .statements
        .iter()
        .map(|statement| &**statement)
        .filter(move |statement| statement.keyword == Some(keyword))
}

fn property<'a>(block: &'a Block, name: &str) -> Option<&'a Expr> {
    block.properties.iter().rfind(|property| property.name.is(name)).map(|property| &property.value)
}

/// The values that the floor's statements of one kind give to a property, in order.
fn stated<'a>(base: &'a Outcome, keyword: Keyword, name: &'a str) -> impl Iterator<Item = &'a Expr> {
    statements(base, keyword).filter_map(move |statement| match &statement.form {
        Form::Settings(block) | Form::Elements { block, .. } | Form::Named { block, .. } => property(block, name),
        _ => None,
    })
}

/// Whether a thickness in `slab` would reach no panel, as a trial with an odd one shows.
fn overrides_every_panel(program: &Program, base: &Outcome) -> bool {
    let takes_it = |floor: &Floor| {
        let mut thicknesses = floor.layout.bay_ids().filter_map(|panel| floor.slabs[panel].thickness);
        thicknesses.any(|thickness| (thickness.get() - 0.1234).abs() < 1e-9)
    };
    stated(base, Keyword::Panel, "thickness").next().is_some() && {
        let trial = Amendable::new(program, base).with(&["slab { thickness: 123.4 mm }".to_owned()]);
        let trial = trial.evaluate(&Options { floor: base.input.name.clone(), ..Options::default() });
        !trial.floors.iter().filter_map(|floor| floor.model.as_ref()).any(takes_it)
    }
}

/// The floor's `beam` statements over again, so that each beam keeps its width and none is made or brought back.
fn beams(program: &Program, base: &Outcome, floor: &Floor, varied: &[&str]) -> Result<Vec<(String, bool)>, Refusal> {
    if stated(base, Keyword::Beam, "alpha").next().is_some() {
        let message = "a beam has a stated `alpha`, which would not follow its depth";
        return Err(Refusal::new(Kind::Conflict, message, "remove `alpha`, or leave out `--beam-depth`"));
    }
    if stated(base, Keyword::Beam, "size").any(|size| reads(size, varied)) {
        return Err(set_twice("--beam-depth"));
    }
    let mut lines: Vec<(String, bool)> = Vec::new();
    for statement in statements(base, Keyword::Beam) {
        let text = |span: Span| program.sources.text(span).trim();
        let (head, removes, block) = match &statement.form {
            Form::Elements { selectors, removes, block } => {
                let places: Vec<&str> = selectors.iter().map(|selector| text(selector.span)).collect();
                (format!("beam {}", places.join(", ")), *removes, block)
            }
            Form::Line { name: Some(name), block, .. } => (format!("beam {}", name.text), false, block),

            _ => continue,
        };
        match property(block, "size").map(|size| base.evaluate(size)) {
            Some(Ok(Value::Size(width, _))) => {
                let width = Number::measured(width.value, Measure::Size).show(base.input.units, 10);
                lines.push((format!("{head} {{ size: {width}"), true));
            }
            _ if removes => lines.push((format!("{head} none"), false)),
            _ if lines.iter().any(|(_, is_sized)| !is_sized) => lines.push((head, false)),
            _ => {}
        }
    }
    lines.extend(unnamed_beams(floor).map(|line| (line, true)));
    match lines.iter().any(|(_, is_sized)| *is_sized) {
        true => Ok(lines),
        false => Err(Refusal::new(Kind::Missing, "the floor has no beams", "leave out `--beam-depth`")),
    }
}

/// The same for the placed beams that have no name, each selected by a point on it.
fn unnamed_beams(floor: &Floor) -> impl Iterator<Item = String> {
    let layout = &floor.layout;
    let mut seen = std::collections::HashSet::new();
    layout.edge_ids().filter(|edge| !layout.is_jog(*edge)).filter_map(move |edge| {
        let member = layout.member(edge).filter(|member| member.is_placed && member.label.name.is_none())?;
        let beam = member.support.beam().filter(|_| seen.insert(layout[edge].member))?;
        let width = Number::measured(beam.width.get(), Measure::Size).show(floor.units, 10);
        Some(format!(
            "beam beam({}) {{ size: {width}",
            coordinates(layout.line(layout.stretch(edge)).center(), floor.units)
        ))
    })
}

/// Whether an expression reads one of these names.
fn reads(expression: &Expr, names: &[&str]) -> bool {
    match &expression.kind {
        ExprKind::Reference { root: Root::Name(name), .. } => names.contains(&name.text.as_str()),
        ExprKind::Reference { root: Root::Call(_, arguments), .. } => arguments.iter().any(|inner| reads(inner, names)),
        ExprKind::Negate(inner) | ExprKind::Not(inner) | ExprKind::Convert(inner, _) => reads(inner, names),
        ExprKind::Point(coordinates) => coordinates.iter().any(|inner| reads(inner, names)),
        ExprKind::Binary(_, left, right) => reads(left, names) || reads(right, names),
        _ => false,
    }
}
