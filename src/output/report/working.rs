//! One element's calculation: its steps under headings, each once, as they would stand on a calculation sheet.

use std::collections::{BTreeSet, HashSet};

use maud::{Markup, html};

use super::member::Member;
use super::part::{Part, place_words};
use super::steps::{self, Row};
use crate::output::wording::{is_over, sentence, utilization};
use crate::results::{Value, is_placement};
use crate::working::{Line, Mark, Tape, greatest};

/// How much of a member is worked.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Depth {
    /// Loads, coefficients and moments.
    Analysis,
    /// Then the sections that govern, and those that fail.
    Governing,
    /// And deflection, even where the code does not ask for it.
    Foremost,
    Whole,
}

const THICKNESS: [&str; 5] = ["alpha_fm", "min_thickness", "min_depth", "required_depth", "estimated_depth"];
const BENDING: [&str; 12] = [
    "design_moment",
    "d",
    "compression.d",
    "compression.as_required",
    "compression.as_provided",
    "as_required",
    "as_min",
    "spacing",
    "count",
    "as_provided",
    "capacity",
    "utilization",
];
const SHEAR: [&str; 4] = ["shear", "design_shear", "stirrups.spacing", "shear_capacity"];

const TORSION: [&str; 5] = ["torque", "torsion_stirrups", "torsion_steel", "torsion_stress", "torsion_limit"];
const SIDE_BARS: [&str; 2] = ["side_spacing", "side_steel"];

/// The steps of one subject, as far as they have been written.
pub struct Sheet<'a> {
    tape: &'a Tape,
    subject: String,
    seen: HashSet<Mark>,
    written: HashSet<String>,
    /// How many steps deep the first quoted step of each sort is followed into its own element.
    reach: u32,
    /// The steps about materials that were met, which are written once for the whole floor.
    pub materials: BTreeSet<Mark>,
}

impl<'a> Sheet<'a> {
    pub fn new(tape: &'a Tape, subject: String) -> Self {
        Self { tape, subject, seen: HashSet::new(), written: HashSet::new(), reach: 0, materials: BTreeSet::new() }
    }

    /// The steps that lead to a mark and are not written yet. Another element's step is quoted without what lies behind it.
    fn follow(&mut self, mark: Mark, place: Option<&str>, rows: &mut Vec<Row>) {
        // Each with how many more of another element's steps may be followed, once such a step has been met.
        let mut pending: Vec<(Mark, Option<u32>, Option<Line>)> = vec![(mark, None, None)];
        while let Some((next, reach, ready)) = pending.pop() {
            if let Some(line) = ready {
                self.write(Row { line, place: place.filter(|_| next == mark).map(str::to_owned) }, rows);
                continue;
            }
            if next.is_none() || !self.seen.insert(next) {
                continue;
            }
            let line = self.tape.line(next);
            let reach = match line.as_ref().filter(|line| line.subject != self.subject) {
                None => None,
                Some(line) if line.subject.is_empty() => {
                    self.materials.insert(next);
                    continue;
                }
                Some(line) => {
                    let is_first = self.written.insert(format!("quoted {}", line.title));
                    Some(reach.unwrap_or(if is_first { self.reach } else { 0 }))
                }
            };
            pending.extend(line.map(|line| (next, None, Some(line))));
            if reach != Some(0) {
                let inputs = self.tape.inputs(next).into_iter().rev();
                pending.extend(inputs.map(|input| (input, reach.map(|reach| reach - 1), None)));
            }
        }
    }

    /// Leaves out a step that only says again what another has.
    fn write(&mut self, row: Row, rows: &mut Vec<Row>) {
        let line = &row.line;
        let whose = if line.formula.is_some() { &line.subject } else { "" };
        let is_bare = line.formula.as_ref().is_none_or(|formula| formula == line.symbol) && line.notes.is_empty();
        let is_known = !self.written.insert(format!("{} {} {}", line.title, line.symbol, line.result));
        let is_new = self.written.insert(format!("{whose} {} {} {:?}", line.title, line.equation(), line.notes));
        let is_new = is_new && !(is_known && (is_bare || line.formula.is_none()) && line.clause.is_none());
        rows.extend((is_new || row.place.is_some()).then_some(row));
    }

    /// The steps behind some marks, as a table.
    pub fn of_marks(&mut self, marks: impl IntoIterator<Item = Mark>) -> Markup {
        let mut rows = Vec::new();
        marks.into_iter().for_each(|mark| self.follow(mark, None, &mut rows));
        self.table("", &rows, None)
    }

    fn gather(&mut self, part: Part, fields: &[&str], place: Option<&str>, rows: &mut Vec<Row>) {
        for field in fields {
            if let Some(Value::Quantity { mark, .. }) = part.results.at(field) {
                self.follow(*mark, place, rows);
            }
        }
    }

    fn block(&mut self, heading: &str, part: Part, fields: &[&str], verdict: Option<Markup>) -> Markup {
        let mut rows = Vec::new();
        self.gather(part, fields, None, &mut rows);
        self.table(heading, &rows, verdict)
    }

    pub fn of_member(&mut self, member: &Member, depth: Depth) -> Markup {
        let part = member.part();
        let own = part.results.entries().iter().map(|entry| entry.name);
        let own = own.filter(|name| {
            !THICKNESS.contains(name) && !SIDE_BARS.contains(name) && *name != "utilization" && !is_placement(name)
        });
        let first: Vec<&str> = ["x.span", "y.span", "x.clear_span", "y.clear_span"].into_iter().chain(own).collect();
        let sections = part.sections();
        let mut blocks =
            vec![self.block(if sections.is_empty() { "Loads" } else { "Spans and loads" }, part, &first, None)];
        if depth > Depth::Analysis {
            self.reach = 2;
            blocks.push(self.block("Least thickness", part, &THICKNESS, None));
            self.reach = 0;
        }
        // A framed panel's bars are those of the frames that cross it, and are worked there.
        let is_framed = member.summary.is_framed();
        if !is_framed {
            blocks.push(self.moments(member, depth));
        }
        if depth > Depth::Analysis {
            blocks.extend(self.torsion(part, depth));
            if let Some((bars, why)) = part.text("side_bars").zip(part.why("side_bars")) {
                blocks.push(self.block(
                    "Side bars",
                    part,
                    &SIDE_BARS,
                    Some(html! { strong { (bars) } ": " (why) "." }),
                ));
            }
            if !is_framed {
                blocks.extend(self.bending(&sections, depth));
            }
            blocks.extend(self.shear(part, depth));
            for (path, end) in part.having("hanger_stirrups") {
                let said =
                    html! { "Closed stirrups " strong { (end.text("hanger_stirrups").unwrap_or_default()) } "." };
                blocks.push(self.block(
                    &format!("Hanger stirrups: {}", lower(&path)),
                    end,
                    &["hanger_steel"],
                    Some(said),
                ));
            }
            // A frame's strips have no deflection among their own results, so one is followed from the panel.
            self.reach = if is_framed { 3 } else { 0 };
            blocks.extend(self.others(part, depth));
        }
        html! { @for block in blocks { (block) } }
    }

    fn moments(&mut self, member: &Member, depth: Depth) -> Markup {
        let mut rows = Vec::new();
        let is_panel = member.summary.panel().is_some();
        for (path, section) in member.part().having("moment") {
            let is_minor = is_panel && (path.contains('.') || path == "corner") && depth < Depth::Whole;
            if !is_minor && !path.starts_with("transfer") && section.figure("moment") != Some(0.0) {
                self.gather(section, &["center_moment"], None, &mut rows);
                self.gather(section, &["moment"], Some(&place_words(&path)), &mut rows);
            }
        }
        self.table("Moments", &rows, None)
    }

    /// The sections with the greatest sagging and hogging moments, the most used, and any that fails.
    fn bending(&mut self, sections: &[(String, Part)], depth: Depth) -> Vec<Markup> {
        let most = |measure: &dyn Fn(Part) -> Option<f64>| {
            let sizes = sections.iter().enumerate().filter_map(|(place, (_, part))| Some((place, measure(*part)?)));
            sizes.reduce(|most, next| if next.1 > most.1 * (1.0 + 1e-9) { next } else { most }).map(|(place, _)| place)
        };
        let [sagging, hogging] =
            [1.0, -1.0].map(|sign| most(&|part| Some(sign * part.figure("design_moment")?).filter(|size| *size > 0.0)));
        let chosen = [sagging, hogging, most(&|part| part.figure("utilization"))];
        let mut blocks = Vec::new();
        for (place, (path, section)) in sections.iter().enumerate() {
            let used = section.figure("utilization").unwrap_or_default();
            let fails = section.at("bar").is_none() || is_over(used);
            let compression = section.at("compression.bar").and(section.text("compression.bars"));
            if depth == Depth::Whole || fails || compression.is_some() || chosen.contains(&Some(place)) {
                let (bars, why) = (section.text("bars").unwrap_or_default(), section.why("bars").unwrap_or_default());
                let said = match section.at("bar") {
                    Some(_) => verdict(
                        html! { "Bars " strong { (bars) } @if let Some(bars) = &compression { ", with " strong { (bars) } " in compression" } ": " (why) "." },
                        used,
                    ),
                    None => html! { strong.bad { (sentence(why)) "." } },
                };
                let is_counted = section.at("count").is_some();
                let fields: Vec<&str> = BENDING
                    .into_iter()
                    .filter(|field| !(is_counted && *field == "spacing"))
                    .filter(|field| compression.is_some() || !field.starts_with("compression"))
                    .collect();
                blocks.push(self.block(&format!("Bending: {}", lower(path)), *section, &fields, Some(said)));
            }
        }
        blocks
    }

    /// The end with the greater torque, or both.
    fn torsion(&mut self, part: Part, depth: Depth) -> Vec<Markup> {
        let ends = part.having("torsion_stress");
        let used = |end: &Part| Some(end.figure("torsion_stress")? / end.figure("torsion_limit")?);
        let governing = greatest(0..ends.len(), |place| ends[*place].1.figure("torque").unwrap_or_default());
        let mut blocks = Vec::new();
        for (place, (path, end)) in ends.iter().enumerate() {
            let Some(used) = used(end) else { continue };
            if depth == Depth::Whole || governing == Some(place) || is_over(used) {
                let [stress, limit] =
                    ["torsion_stress", "torsion_limit"].map(|field| end.text(field).unwrap_or_default());
                let said = verdict(html! { "Stress " (stress) " against " (limit) "." }, used);
                blocks.push(self.block(&format!("Torsion: {}", lower(path)), *end, &TORSION, Some(said)));
            }
        }
        blocks
    }

    fn shear(&mut self, part: Part, depth: Depth) -> Vec<Markup> {
        let ends = part.having("design_shear");
        let most = ends.iter().filter_map(|(_, end)| end.shear_ratio()).fold(0.0, f64::max);
        let governing =
            ends.iter().position(|(_, end)| end.shear_ratio().is_some_and(|used| used >= most * (1.0 - 1e-9)));
        let mut blocks = Vec::new();
        for (place, (path, end)) in ends.iter().enumerate() {
            let Some(used) = end.shear_ratio() else { continue };
            if depth == Depth::Whole || governing == Some(place) || is_over(used) {
                let [shear, capacity] =
                    ["design_shear", "shear_capacity"].map(|field| end.text(field).unwrap_or_default());
                let said = html! {
                    @if let Some(bars) = end.text("stirrups.bars") { "Stirrups " strong { (bars) } ". " }
                    "Shear " (shear) " against " (capacity) "."
                };
                blocks.push(self.block(&format!("Shear: {}", lower(path)), *end, &SHEAR, Some(verdict(said, used))));
            }
        }
        blocks
    }

    /// Every other check: deflection, punching, the transfer of moment.
    fn others(&mut self, part: Part, depth: Depth) -> Vec<Markup> {
        let mut blocks = Vec::new();
        let worst = part.text("punching.around");
        for (path, check) in
            part.having("utilization").into_iter().filter(|(_, check)| check.at("design_moment").is_none())
        {
            let around = check.text("around");
            let is_idle = depth < Depth::Foremost && check.text("binding").as_deref() == Some("false");
            if is_idle || (path != "punching" && around.is_some() && around == worst) {
                continue;
            }
            let heading = match (&around, path.strip_prefix("transfer.")) {
                (Some(around), _) => format!("Punching around the {around}"),
                (_, Some(axis)) => format!("Moment passed to the column by flexure, from the spans along {axis}"),
                _ => place_words(&path),
            };
            let steel = ["reinforcement.legs", "reinforcement.spacing", "reinforcement.lines", "reinforcement.reach"];
            let fields: Vec<&str> = check.results.entries().iter().map(|entry| entry.name).chain(steel).collect();
            blocks.push(self.block(&heading, check, &fields, conclusion(check)));
        }
        blocks
    }

    fn table(&self, heading: &str, rows: &[Row], verdict: Option<Markup>) -> Markup {
        steps::table(&self.subject, heading, rows, verdict)
    }
}

fn lower(path: &str) -> String {
    place_words(path).to_lowercase()
}

fn verdict(said: Markup, used: f64) -> Markup {
    html! {
        (said) " Utilization " (utilization(used)) " "
        @if is_over(used) { strong.bad { "> 1: FAILS" } } @else { "≤ 1" }
    }
}

/// What a check other than bending or shear comes to.
fn conclusion(check: Part) -> Option<Markup> {
    let used = check.figure("utilization")?;
    if check.text("binding").as_deref() == Some("false") {
        return Some(
            html! { "Utilization " (utilization(used)) ". For information: " (check.why("binding").unwrap_or_default()) "." },
        );
    }
    let bars = [
        ("Shear reinforcement", "reinforcement.bars"),
        ("Extra top bars", "extra_bars"),
        ("Bars nearest to the limit", "face"),
        ("Ties around the hooks", "ties"),
        ("End bars", "end_bars"),
    ];
    let bars = bars.into_iter().filter_map(|(title, path)| Some((title, check.text(path)?)));
    Some(verdict(html! { @for (title, bars) in bars { (title) ": " strong { (bars) } "." } }, used))
}
