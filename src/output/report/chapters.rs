//! The chapters of calculations: panels, design frames, beams, columns and walls.

use std::collections::{BTreeSet, HashMap};

use maud::{Markup, html};

use super::card::{self, Column};
use super::member::Member;
use super::text::{names, prose};
use super::working::{Depth, Sheet};
use crate::eval::Outcome;
use crate::model::{Element, Finding, Floor};
use crate::output::drawing::Verdicts;
use crate::output::wording::{reactions, sentence};
use crate::results::Design;
use crate::working::{Mark, Tape};

/// Failing members of one kind that are worked, beyond those that govern.
const FAILURES_WORKED: usize = 4;

const LOADS: [Column; 6] = [
    (" Position", "position"),
    (" Dead", "dead"),
    (" Live", "live"),
    (" Roof", "roof"),
    (" Snow", "snow"),
    (" Factored", "load"),
];
const PUNCHING: [Column; 10] = [
    (" Around", "punching.around"),
    ("d", "punching.d"),
    ("bo", "punching.perimeter"),
    (" Shear", "punching.shear"),
    ("Mx", "punching.moment_x"),
    ("My", "punching.moment_y"),
    (" Stress", "punching.stress"),
    (" Capacity", "punching.capacity"),
    ("U", "punching.utilization"),
    (" Shear steel", "punching.reinforcement.bars"),
];
const TRANSFER: [Column; 6] = [
    (" Moment, x", "transfer.x.moment"),
    (" Extra top bars", "transfer.x.extra_bars"),
    ("U", "transfer.x.utilization"),
    (" Moment, y", "transfer.y.moment"),
    (" Extra top bars", "transfer.y.extra_bars"),
    ("U", "transfer.y.utilization"),
];

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Panel,
    Span,
    Beam,
    Column,
    Wall,
}

impl Kind {
    pub const ALL: [Self; 5] = [Self::Panel, Self::Span, Self::Beam, Self::Column, Self::Wall];

    fn of(element: Element) -> Option<Self> {
        Some(match element {
            Element::Floor => return None,
            Element::Panel(_) => Self::Panel,
            Element::Span(_) => Self::Span,
            Element::Beam(_) => Self::Beam,
            Element::Column(_) | Element::Post(_) => Self::Column,
            Element::Wall(_) => Self::Wall,
        })
    }

    pub fn noun(self) -> &'static str {
        ["Panel", "Span", "Beam", "Column", "Wall"][self as usize]
    }

    pub fn chapter(self) -> &'static str {
        ["Panels", "Design frames", "Beams", "Columns", "Walls"][self as usize]
    }
}

/// A designed floor, with its working unless it is too large for that.
pub struct Calculation<'a> {
    pub floor: &'a Floor,
    pub design: &'a Design,
    pub tape: Option<&'a Tape>,
    verdicts: Verdicts,
    /// The errors of the elements that fail, worded only for those that are shown.
    errors: HashMap<Element, Vec<&'a Finding>>,
    materials: BTreeSet<Mark>,
}

impl<'a> Calculation<'a> {
    pub fn of(outcome: &'a Outcome) -> Option<Self> {
        let worked = outcome.worked().map(|(floor, design, tape)| (floor, design, Some(tape)));
        let (floor, design, tape) = worked.or(outcome.designed().map(|(floor, design)| (floor, design, None)))?;
        let is_reported = |finding: &Finding| outcome.diagnostics.iter().any(|found| found.kind == finding.kind);
        let mut errors: HashMap<Element, Vec<&Finding>> = HashMap::new();
        for finding in &design.findings {
            if finding.is_error() && outcome.failed.contains(&finding.element) && is_reported(finding) {
                errors.entry(finding.element).or_default().push(finding);
            }
        }
        Some(Self { floor, design, tape, errors, verdicts: Verdicts::of(outcome), materials: BTreeSet::new() })
    }

    fn member(&self, element: Element) -> Option<Member> {
        Member::new(self.floor, self.design, &self.verdicts, element)
    }

    pub fn members(&self, kind: Kind) -> Vec<Member> {
        let elements = self.design.elements(self.floor).into_iter().filter(|element| Kind::of(*element) == Some(kind));
        Member::distinct(elements.filter_map(|element| self.member(element)))
    }

    /// A member's name and, if it fails, why: its utilization alone may not show it.
    fn heading(&self, kind: Kind, member: &Member) -> Markup {
        let errors = self.errors.get(&member.element).into_iter().flatten();
        html! {
            h4 { (card::title(kind.noun(), member)) }
            @for error in errors { p.bad { (prose(&sentence(&error.words(self.floor).message))) "." } }
        }
    }

    fn working(&mut self, member: &Member, depth: Depth) -> Markup {
        let Some(tape) = self.tape else { return html! {} };
        let mut sheet = Sheet::new(tape, self.floor.name(member.element));
        let working = sheet.of_member(member, depth);
        self.materials.append(&mut sheet.materials);
        working
    }

    /// The properties of the materials that the working so far has used.
    pub fn materials(&self) -> Option<Markup> {
        Some(Sheet::new(self.tape?, String::new()).of_marks(self.materials.iter().copied()))
    }

    /// One element by itself: its results, then the working of what governs it.
    pub fn element(&mut self, element: Element) -> Option<Markup> {
        let (kind, member) = (Kind::of(element)?, self.member(element)?);
        let is_support = matches!(kind, Kind::Column | Kind::Wall);
        Some(html! {
            (self.heading(kind, &member))
            @if is_support { (supports(kind, std::slice::from_ref(&member))) } @else { (card::card(&member)) }
            (self.working(&member, Depth::Foremost))
        })
    }

    pub fn chapter(&mut self, kind: Kind, members: &[Member], is_full: bool) -> Markup {
        let depths = depths(kind, members, is_full);
        let is_support = matches!(kind, Kind::Column | Kind::Wall);
        let worked: Vec<String> = (members.iter().zip(&depths))
            .filter(|(_, depth)| **depth > Some(Depth::Analysis))
            .map(|(member, _)| member.name().to_owned())
            .collect();
        // Those that are worked come first, since the others lean on them.
        let mut ordered: Vec<_> =
            members.iter().zip(depths).filter(|(_, depth)| !is_support || depth.is_some()).collect();
        ordered.sort_by_key(|(_, depth)| *depth <= Some(Depth::Analysis));
        let mut reasons: Vec<String> = Vec::new();
        for part in members.iter().map(Member::part) {
            let reason = part.method().zip(part.why("method")).map(|(method, why)| format!("by {method}: {why}. "));
            reasons.extend(reason.filter(|reason| !reasons.contains(reason)));
        }
        html! {
            p.lead {
                @for reason in &reasons { (prose(&sentence(reason))) }
                @if is_support { (reactions(self.design)) " " }
                @if self.tape.is_some() && worked.len() < members.len() {
                    "Worked step by step: " b { (names(&worked, 20)) } ". The others are calculated in the same way, and "
                    code { "slab report --full" } " works them all."
                }
            }
            @if is_support { (supports(kind, members)) }
            @for (member, depth) in ordered {
                article.failing[member.fails] {
                    div.card { (self.heading(kind, member)) @if !is_support { (card::card(member)) } }
                    @if let Some(depth) = depth { (self.working(member, depth)) }
                }
            }
        }
    }
}

/// The most used member of each family is worked, and so are the worst that fail. A panel's own moments always are.
fn depths(kind: Kind, members: &[Member], is_full: bool) -> Vec<Option<Depth>> {
    let by_hand = |member: &Member| !matches!(member.part().text("method").as_deref(), Some("ddm" | "efm" | "fem"));
    let least = |member: &Member| (kind == Kind::Panel && by_hand(member)).then_some(Depth::Analysis);
    let mut depths: Vec<_> =
        members.iter().map(|member| if is_full { Some(Depth::Whole) } else { least(member) }).collect();
    let mut order: Vec<usize> = (0..members.len()).filter(|_| !is_full).collect();
    order.sort_by(|first, second| members[*second].utilization().total_cmp(&members[*first].utilization()));
    let (mut leads, mut failures) = (HashMap::new(), 0);
    for place in order {
        let is_lead = *leads.entry(members[place].family()).or_insert(place) == place;
        failures += usize::from(members[place].fails);
        if is_lead || (members[place].fails && failures <= FAILURES_WORKED) {
            depths[place] = Some(if is_lead && leads.len() == 1 { Depth::Foremost } else { Depth::Governing });
        }
    }
    depths
}

/// Columns or walls, in tables with a row for those that are alike.
fn supports(kind: Kind, members: &[Member]) -> Markup {
    let rows = |field: &str| {
        let members = members.iter().filter(|member| member.part().at(field).is_some());
        let head = |member: &Member| html! { (names(&member.all_names(), 200)) @if member.fails { " " strong.flag { "FAILS" } } };
        members.map(|member| (head(member), member.part())).collect::<Vec<_>>()
    };
    let tables: [(&str, &[Column], _); 3] = [
        ("Loads", &LOADS, rows("load")),
        ("Punching shear", &PUNCHING, rows("punching")),
        ("Moment passed to the columns by flexure", &TRANSFER, rows("transfer")),
    ];
    html! {
        @for (title, columns, rows) in tables.iter().filter(|(.., rows)| !rows.is_empty()) {
            h5 { (title) } (card::table(kind.noun(), columns, rows))
        }
    }
}
