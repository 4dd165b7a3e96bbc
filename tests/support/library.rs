//! Designs a floor through the library: text in, numbers out.

use slab_lang::{Design, Severity};

/// Materials that most tests share. A later statement overrides them.
pub const BASE: &str = "code ACI 318-14\nconcrete { fc: 28 MPa, weight: 24 kN/m3 }\nsteel { fy: 420 MPa }\n";

/// A system of units, for tests that run in both. Numbers are in N and mm, or in lb and in.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Units {
    Si,
    Us,
}

impl Units {
    pub const BOTH: [Self; 2] = [Self::Si, Self::Us];

    pub fn pick<T>(self, si: T, us: T) -> T {
        if self == Self::Si { si } else { us }
    }

    /// So many millimetres, or an inch for each 25 of them, as the code's two editions pair their sizes.
    pub fn size(self, millimetres: f64) -> f64 {
        self.pick(millimetres, millimetres / 25.0)
    }

    pub fn fc(self) -> f64 {
        self.pick(28.0, 4000.0)
    }

    pub fn fy(self) -> f64 {
        self.pick(420.0, 60_000.0)
    }

    /// 24 kN/m³, or 150 pcf.
    pub fn weight(self) -> f64 {
        self.pick(24e-6, 150.0 / 1728.0)
    }

    /// Writes out `~N` as a size of N millimetres, and `LENGTH`, `FORCE` and `STRESS` as this system's units.
    pub fn write(self, text: &str) -> String {
        let mut parts = text.split('~');
        let mut text = parts.next().unwrap().to_owned();
        for part in parts {
            let (number, rest) = part.split_at(part.find(|c| !"0123456789.".contains(c)).unwrap_or(part.len()));
            text += &format!("{} LENGTH{rest}", self.size(number.parse().unwrap()));
        }
        let [length, force, stress] = self.pick(["mm", "N", "MPa"], ["in", "lb", "psi"]);
        text.replace("LENGTH", length).replace("FORCE", force).replace("STRESS", stress)
    }

    /// As [`attempt`], with this system's usual materials.
    pub fn floor(self, text: &str) -> Floor {
        let materials = self.pick("", "concrete { fc: 4000 psi, weight: 150 pcf }\nsteel { fy: 60 ksi }\n");
        attempt(&self.write(&format!("{materials}{text}")))
    }
}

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

    /// The codes of the diagnostics whose messages hold these words.
    pub fn about(&self, words: &str) -> Vec<&'static str> {
        let found = self.design.diagnostics().iter().filter(|found| found.message.contains(words));
        found.map(|found| found.code).collect()
    }

    /// Whether it has an error with this code.
    pub fn fails(&self, code: &str) -> bool {
        self.errors().contains(&code)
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
