//! Reads results by their names.

use crate::output::wording;
use crate::results::Value;
use crate::units::System;

/// The width that running text is wrapped to.
pub const COLUMNS: usize = 110;

pub struct Reading {
    results: Value,
    units: System,
}

impl Reading {
    pub fn new(results: Value, units: System) -> Self {
        Self { results, units }
    }

    /// A quantity in metres and newtons.
    pub fn figure(&self, path: &str) -> Option<f64> {
        wording::figure(&self.results, path)
    }

    /// A result as it reads in a sentence, with its unit.
    pub fn text(&self, path: &str) -> Option<String> {
        wording::text(self.results.at(path)?, self.units)
    }
}
