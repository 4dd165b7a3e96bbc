//! An element's results as the report reads them, and which elements are alike.

use std::collections::HashMap;
use std::hash::{DefaultHasher, Hash, Hasher};

use crate::model::{Element, Floor};
use crate::output::drawing::{Band, Verdicts};
use crate::output::mirror::Mirror;
use crate::output::{label, leaves, wording};
use crate::results::{Design, Value};
use crate::units::System;

/// A group of results, with the units to show them in.
#[derive(Clone, Copy)]
pub struct Part<'a> {
    pub results: &'a Value,
    pub units: System,
}

impl<'a> Part<'a> {
    pub fn at(self, path: &str) -> Option<Self> {
        Some(Self { results: self.results.at(path)?, ..self })
    }

    /// In metres and newtons.
    pub fn figure(self, path: &str) -> Option<f64> {
        wording::figure(self.results, path)
    }

    /// A result without its unit, and the unit.
    pub fn cell(self, path: &str) -> Option<(String, String)> {
        wording::cell(self.results.at(path)?, self.units)
    }

    pub fn text(self, path: &str) -> Option<String> {
        wording::text(self.results.at(path)?, self.units)
    }

    pub fn why(self, path: &str) -> Option<&'a str> {
        wording::why(self.results.at(path)?)
    }

    /// Every group within it that has this field, with its path. A frame's beam is left to the beams.
    pub fn having(self, field: &str) -> Vec<(String, Self)> {
        let groups = self.results.entries().iter().filter(|entry| entry.name != "beam");
        let mut found = Vec::new();
        for (name, part) in groups.map(|entry| (entry.name, Self { results: &entry.value, ..self })) {
            found.extend(part.at(field).map(|_| (name.to_owned(), part)));
            found.extend(part.having(field).into_iter().map(|(path, inner)| (format!("{name}.{path}"), inner)));
        }
        found
    }

    /// The sections in bending that have a moment or bars.
    pub fn sections(self) -> Vec<(String, Self)> {
        let is_real = |part: &Self| part.at("bar").is_some() || part.figure("design_moment") != Some(0.0);
        self.having("design_moment").into_iter().filter(|(_, part)| is_real(part)).collect()
    }

    /// The shear over the capacity, at a support.
    pub fn shear_ratio(self) -> Option<f64> {
        let capacity = self.figure("shear_capacity").filter(|capacity| *capacity > 0.0)?;
        Some(self.figure("design_shear")? / capacity)
    }

    /// `Method 3`, `the code's coefficients`.
    pub fn method(self) -> Option<String> {
        self.text("method").map(|word| wording::method_title(&word).to_owned())
    }
}

/// An element, standing for all that are like it.
pub struct Member {
    pub element: Element,
    results: Value,
    units: System,
    pub fails: bool,
    /// Whether it is a panel whose bars are those of the frames that cross it.
    pub is_framed: bool,
    /// Whether some load makes it hog within its span.
    pub hogs: bool,
    /// For each mirror, the names of the members that are this one so mirrored. The first name is its own.
    names: [Vec<String>; Mirror::ALL.len()],
}

impl Member {
    pub fn new(floor: &Floor, design: &Design, verdicts: &Verdicts, element: Element) -> Option<Self> {
        let mut names: [Vec<String>; Mirror::ALL.len()] = Default::default();
        names[0].push(label(floor, element));
        let fails = verdicts.band(element) == Some(Band::Fails);
        let members = design.members.as_ref()?;
        let strips = members.strips();
        let hogs = strips.of(element).any(|strip| strip.actions.hogs_throughout);
        let is_framed = matches!(element, Element::Panel(panel) if !strips.actions.has_own_bars(panel));
        Some(Self {
            element,
            is_framed,
            hogs,
            results: design.results(floor, element).ok()?,
            units: floor.units,
            fails,
            names,
        })
    }

    /// Each different member once. Two are alike if all their results print alike, mirrored or not.
    pub fn distinct(members: impl Iterator<Item = Self>) -> Vec<Self> {
        let (mut distinct, mut known): (Vec<Self>, HashMap<u64, usize>) = Default::default();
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
        let mut prints = [u64::from(self.fails) + 2 * u64::from(self.hogs); Mirror::ALL.len()];
        leaves(&self.results, &mut |path, value| {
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

    pub fn utilization(&self) -> f64 {
        self.part().figure("utilization").or(self.part().figure("load")).unwrap_or_default()
    }

    /// What members have in common whose calculations take the same course.
    pub fn family(&self) -> [Option<String>; 5] {
        ["kind", "method", "position", "punching.around", "punching.reinforcement.bar"]
            .map(|path| self.part().text(path))
    }
}

/// `West edge, column strip`, from `west.column_strip`.
pub fn place_words(path: &str) -> String {
    let word = |field: &str| match field {
        "x" | "y" => format!("span {field}"),
        "west" | "east" | "south" | "north" => format!("{field} edge"),
        "mid" => "midspan".to_owned(),
        _ => field.replace('_', " "),
    };
    wording::sentence(&path.split('.').map(word).collect::<Vec<_>>().join(", "))
}
