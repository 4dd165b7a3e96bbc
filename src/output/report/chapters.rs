//! The chapters of calculations: panels, design frames, beams, columns and walls.

use std::collections::{BTreeSet, HashMap};

use maud::{Markup, html};

use super::card;
use super::member::Member;
use super::supports::supports;
use super::text::{names, prose};
use super::working::{Depth, Sheet};
use crate::eval::Outcome;
use crate::model::{Element, Finding, Floor};
use crate::output::drawing::Verdicts;
use crate::output::wording::{REACTIONS, method_title, sentence};
use crate::results::{Design, Worked};
use crate::working::{Mark, Tape};

/// Failing members of one kind that are worked, beyond those that govern.
const FAILURES_WORKED: usize = 4;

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
            Element::Column(_) => Self::Column,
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
        Self::with(outcome, outcome.worked())
    }

    pub fn with(outcome: &'a Outcome, worked: Option<&'a Worked>) -> Option<Self> {
        let (floor, plain) = outcome.designed()?;
        let design = worked.map_or(plain, |worked| &worked.design);
        let tape = worked.map(|worked| &worked.tape);
        let is_reported = |finding: &Finding| outcome.diagnostics.iter().any(|found| found.kind == finding.kind);
        let mut errors: HashMap<Element, Vec<&Finding>> = HashMap::new();
        for finding in design.findings.iter().chain(plain.laid_findings()) {
            if finding.is_error() && outcome.failed.contains(&finding.element) && is_reported(finding) {
                errors.entry(finding.element).or_default().push(finding);
            }
        }
        Some(Self { floor, design, tape, errors, verdicts: Verdicts::of(outcome), materials: BTreeSet::new() })
    }

    fn member(&self, element: Element) -> Option<Member<'a>> {
        Member::new(self.floor, self.design, &self.verdicts, element)
    }

    pub fn members(&self, kind: Kind) -> Vec<Member<'a>> {
        let elements = self.design.elements(self.floor).into_iter().filter(|element| Kind::of(*element) == Some(kind));
        Member::distinct(elements.filter_map(|element| self.member(element)))
    }

    /// A member's name and, if it fails, why: its utilization alone may not show it.
    fn heading(&self, kind: Kind, member: &Member) -> Markup {
        let errors = self.errors.get(&member.summary.element).into_iter().flatten();
        html! {
            h4 { (card::title(kind.noun(), member)) }
            @for error in errors { p.bad { (prose(&sentence(&error.words(self.floor).message))) "." } }
        }
    }

    fn working(&mut self, member: &Member, depth: Depth) -> Markup {
        let Some(tape) = self.tape else { return html! {} };
        let mut sheet = Sheet::new(tape, self.floor.name(member.summary.element));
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
            @if is_support { (supports(kind.noun(), std::slice::from_ref(&member))) } @else { (card::card(&member)) (card::bars_of_frames(&member)) }
            (self.working(&member, Depth::Foremost))
        })
    }

    pub fn chapter(&mut self, kind: Kind, members: &[Member], is_full: bool) -> Markup {
        let depths = depths(members, is_full);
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
        for method in members.iter().filter_map(|member| member.summary.method) {
            let reason = format!("by {}: {}. ", method_title(method.word), method.why);
            if !method.why.is_empty() && !reasons.contains(&reason) {
                reasons.push(reason);
            }
        }
        html! {
            p.lead {
                @for reason in &reasons { (prose(&sentence(reason))) }
                @if is_support { (REACTIONS) " " }
                @if self.tape.is_some() && worked.len() < members.len() {
                    "Worked step by step: " b { (names(&worked, 20)) } ". The others are calculated in the same way, and "
                    code { "slab report --full" } " works them all."
                }
            }
            @if is_support { (supports(kind.noun(), members)) }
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
fn depths(members: &[Member], is_full: bool) -> Vec<Option<Depth>> {
    if is_full {
        return vec![Some(Depth::Whole); members.len()];
    }
    let has_own_moments =
        members.iter().map(|member| member.summary.panel().is_some_and(|panel| panel.is_analyzed_alone));
    let mut depths: Vec<_> = has_own_moments.map(|has| has.then_some(Depth::Analysis)).collect();
    let mut order: Vec<usize> = (0..members.len()).collect();
    order.sort_by(|first, second| members[*second].rank().total_cmp(&members[*first].rank()));
    let mut leads = HashMap::new();
    let mut failures = 0;
    for place in order {
        let is_lead = *leads.entry(members[place].family()).or_insert(place) == place;
        failures += usize::from(members[place].fails);
        if is_lead || (members[place].fails && failures <= FAILURES_WORKED) {
            depths[place] = Some(if is_lead && leads.len() == 1 { Depth::Foremost } else { Depth::Governing });
        }
    }
    depths
}
