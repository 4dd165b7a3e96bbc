//! An element as the report reads it, and which elements are alike.

use std::collections::HashMap;
use std::hash::{DefaultHasher, Hash, Hasher};

use super::part::Part;
use crate::design::Around;
use crate::model::{Element, Floor, PanelPlace, Position, StripKind};
use crate::output::drawing::{Band, Verdicts};
use crate::output::mirror::Mirror;
use crate::output::{label, leaves, wording};
use crate::results::{Design, Details, Location, PanelKind, Summary, Value, is_placement};
use crate::units::System;

/// An element, standing for all that are like it.
pub struct Member<'a> {
    pub summary: Summary<'a>,
    results: Value,
    pub units: System,
    pub fails: bool,
    /// For each mirror, the names of the members that are this one so mirrored. The first name is its own.
    names: [Vec<String>; Mirror::ALL.len()],
}

/// What members have in common whose calculations take the same course.
#[derive(PartialEq, Eq, Hash)]
pub struct Family {
    kind: Option<PanelKind>,
    method: Option<&'static str>,
    position: Option<&'static str>,
    punches_around: Option<Around>,
    shear_steel: Option<String>,
    /// The titles of a beam's steel besides tension bars and stirrups.
    special_steel: Vec<&'static str>,
}

impl<'a> Member<'a> {
    pub fn new(floor: &Floor, design: &'a Design, verdicts: &Verdicts, element: Element) -> Option<Self> {
        let mut names: [Vec<String>; Mirror::ALL.len()] = Default::default();
        names[0].push(label(floor, element));
        Some(Self {
            summary: design.summary(floor, element)?,
            results: design.results(floor, element).ok()?,
            units: floor.units,
            fails: verdicts.band(element) == Some(Band::Fails),
            names,
        })
    }

    /// Each different member once. Two are alike if all their results print alike, mirrored or not.
    pub fn distinct(members: impl Iterator<Item = Self>) -> Vec<Self> {
        let mut distinct: Vec<Self> = Vec::new();
        let mut known: HashMap<u64, usize> = HashMap::new();
        for mut member in members {
            let prints = member.prints();
            match prints.iter().enumerate().find_map(|(way, print)| Some((*known.get(print)?, way))) {
                Some((first, way)) => distinct[first].names[way].append(&mut member.names[0]),
                None => {
                    known.insert(prints[0], distinct.len());
                    distinct.push(member);
                }
            }
        }
        distinct
    }

    /// A fingerprint of its results under each mirror.
    fn prints(&self) -> [u64; Mirror::ALL.len()] {
        let mut prints = [u64::from(self.fails) + 2 * u64::from(self.summary.hogs_throughout); Mirror::ALL.len()];
        leaves(&self.results, &mut |path, value| {
            if is_placement(path) {
                return;
            }
            let text = wording::cell(value, self.units).filter(|_| path != "governs");
            for (print, mirror) in prints.iter_mut().zip(Mirror::ALL) {
                let mut hasher = DefaultHasher::new();
                (mirror.image(path), &text).hash(&mut hasher);
                *print = print.wrapping_add(hasher.finish());
            }
        });
        prints
    }

    pub fn part(&self) -> Part<'_> {
        Part { results: &self.results, units: self.units }
    }

    pub fn name(&self) -> &str {
        &self.names[0][0]
    }

    pub fn all_names(&self) -> Vec<String> {
        self.names.concat()
    }

    /// The others that it stands for, by the way in which they are mirrored.
    pub fn twins(&self) -> impl Iterator<Item = (&'static str, &[String])> {
        let lists = self
            .names
            .iter()
            .zip(Mirror::ALL)
            .map(|(names, Mirror { words, .. })| (words, &names[usize::from(words.is_empty())..]));
        lists.filter(|(_, names)| !names.is_empty())
    }

    /// A support that has no checks ranks by its load.
    pub fn rank(&self) -> f64 {
        self.summary.utilization().or(self.summary.load().map(|load| load.value)).unwrap_or_default()
    }

    pub fn family(&self) -> Family {
        let support = self.summary.support();
        let special_steel = match &self.summary.details {
            Details::Beam(beam) => wording::special_steel(beam, self.units),
            _ => Vec::new(),
        };
        Family {
            special_steel: special_steel.into_iter().map(|(title, _)| title).collect(),
            kind: self.summary.panel().map(|panel| panel.kind),
            method: self.summary.method.map(|method| method.word),
            position: support.and_then(|support| support.position),
            punches_around: support.and_then(|support| support.punching?.around),
            shear_steel: support.and_then(|support| Some(support.shear_steel?.bar.to_string())),
        }
    }
}

/// `west edge, column strip`.
pub fn location_words(location: Location) -> String {
    match location {
        Location::Panel(PanelPlace::Mid(axis)) | Location::Transfer(axis) => format!("span {}", axis.name()),
        Location::Panel(PanelPlace::ColumnStrip(axis)) => format!("span {}, column strip", axis.name()),
        Location::Panel(PanelPlace::Edge(side)) => format!("{} edge", side.name()),
        Location::Panel(PanelPlace::EdgeStrip(side)) => format!("{} edge, column strip", side.name()),
        Location::Panel(PanelPlace::Corner) => "corner".to_owned(),
        Location::Along(position) => position_words(position).to_owned(),
        Location::Strip(position, StripKind::Column) => format!("{}, column strip", position_words(position)),
        Location::Strip(position, StripKind::Middle) => format!("{}, middle strip", position_words(position)),
    }
}

fn position_words(position: Position) -> &'static str {
    if position == Position::Mid { "midspan" } else { position.name() }
}
