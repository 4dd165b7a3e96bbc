//! Text in, numbers out.

use slab_lang::{Design, Severity};

/// Materials that most tests share. A later statement overrides them.
pub const BASE: &str = "code ACI 318-14\nconcrete { fc: 28 MPa, weight: 24 kN/m3 }\nsteel { fy: 420 MPa }\n";

pub struct Floor {
    text: String,
    design: Design,
}

/// Designs one floor, which must be sound input.
pub fn floor(text: &str) -> Floor {
    let floor = attempt(text);
    assert!(!floor.design.floors().is_empty(), "{}\n{:#?}", floor.text, floor.design.diagnostics());
    floor
}

pub fn attempt(text: &str) -> Floor {
    let base = BASE.lines().filter(|line| !(line.starts_with("code") && text.contains("code ")));
    let text = format!("{}\n{text}", base.collect::<Vec<_>>().join("\n"));
    Floor { design: slab_lang::load_text("test.slab", text.clone()).design(), text }
}

impl Floor {
    pub fn value(&self, expression: &str) -> Option<slab_lang::Value> {
        self.design.floors().first()?.query(expression).ok()
    }

    /// In the floor's own units, unless the expression says `to`.
    #[track_caller]
    pub fn number(&self, expression: &str) -> f64 {
        let number = self.value(expression).and_then(|value| value.number());
        number
            .unwrap_or_else(|| panic!("no number for {expression} in\n{}\n{:#?}", self.text, self.design.diagnostics()))
    }

    #[track_caller]
    pub fn text(&self, expression: &str) -> String {
        let value = self
            .value(expression)
            .unwrap_or_else(|| panic!("no {expression} in\n{}\n{:#?}", self.text, self.design.diagnostics()));
        value.to_string().trim_matches('"').to_owned()
    }

    /// Within a tenth of a percent.
    #[track_caller]
    pub fn has(&self, expression: &str, expected: f64) {
        self.has_within(expression, expected, 0.001);
    }

    #[track_caller]
    pub fn has_within(&self, expression: &str, expected: f64, tolerance: f64) {
        let found = self.number(expression);
        assert!(
            (found - expected).abs() <= tolerance * expected.abs() + 1e-9,
            "{expression} is {found}, not {expected}, in\n{}",
            self.text
        );
    }

    /// The codes of its errors, each once, in order.
    pub fn errors(&self) -> Vec<&'static str> {
        self.codes(Severity::Error)
    }

    pub fn warnings(&self) -> Vec<&'static str> {
        self.codes(Severity::Warning)
    }

    fn codes(&self, severity: Severity) -> Vec<&'static str> {
        let found = self.design.diagnostics().iter().filter(|found| found.severity == severity);
        found.map(|found| found.code).collect::<std::collections::BTreeSet<_>>().into_iter().collect()
    }

    /// The first diagnostic with this code, as its message and its help.
    #[track_caller]
    pub fn says(&self, code: &str) -> String {
        let found = self.design.diagnostics().iter().find(|found| found.code == code);
        let found = found.unwrap_or_else(|| panic!("no {code} in {:#?}", self.design.diagnostics()));
        format!("{} | {}", found.message, found.help.as_deref().unwrap_or(""))
    }
}
