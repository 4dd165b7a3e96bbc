//! What a design notes down as it goes.

use super::anchorage::Anchorage;
use crate::model::{Finding, Place};

#[derive(Default)]
pub struct Notes {
    pub findings: Vec<Finding>,
    /// The places whose given bars were used. Bars given anywhere else are a mistake.
    pub used_bars: Vec<Place>,
    pub anchorages: Vec<Anchorage>,
}

impl Notes {
    pub fn is_empty(&self) -> bool {
        self.findings.is_empty() && self.used_bars.is_empty() && self.anchorages.is_empty()
    }

    pub fn append(&mut self, later: Self) {
        self.findings.extend(later.findings);
        self.used_bars.extend(later.used_bars);
        self.anchorages.extend(later.anchorages);
    }
}
