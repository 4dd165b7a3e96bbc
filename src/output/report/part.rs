//! A group of results, read by name. The working follows these names, as `why` does.

use crate::output::wording;
use crate::results::Value;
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

    pub fn text(self, path: &str) -> Option<String> {
        wording::text(self.results.at(path)?, self.units)
    }

    pub fn why(self, path: &str) -> Option<&'a str> {
        wording::why(self.results.at(path)?)
    }

    /// Every group within it that has this field, with its path.
    ///
    /// A frame's beam is left to the beams, and compression steel to its section.
    pub fn having(self, field: &str) -> Vec<(String, Self)> {
        let groups = self.results.entries().iter().filter(|entry| !matches!(entry.name, "beam" | "compression"));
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
