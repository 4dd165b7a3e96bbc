//! Seeded random floors. `SLAB_FLOORS=5000 cargo test --test main verdict::` tries more of them.

use std::fmt::Write;
use std::ops::Range;

/// The seeds to try: so many, or `SLAB_FLOORS`, from 0 or from `SLAB_FIRST`.
pub fn seeds(default: u64) -> Range<u64> {
    let number = |name: &str| std::env::var(name).ok().map(|text| text.parse::<u64>().expect("a whole number"));
    let first = number("SLAB_FIRST").unwrap_or(0);
    first..first + number("SLAB_FLOORS").unwrap_or(default)
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Framing {
    Beams,
    /// Beams on every line, and columns on every other line along x.
    SecondaryBeams,
    Walls,
    Flat,
}

/// A floor as it is being written.
pub struct Draft {
    state: u64,
    pub is_us: bool,
    pub framing: Framing,
    /// The bays along x and along y, in millimetres.
    pub bays: [Vec<f64>; 2],
    pub text: String,
}

impl Draft {
    /// SplitMix64, from 0 up to 1.
    fn chance(&mut self) -> f64 {
        self.state = self.state.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mut bits = (self.state ^ (self.state >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        bits = (bits ^ (bits >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        ((bits ^ (bits >> 31)) >> 11) as f64 / (1_u64 << 53) as f64
    }

    fn between(&mut self, least: f64, most: f64) -> f64 {
        least + (most - least) * self.chance()
    }

    fn pick<T: Copy>(&mut self, options: &[T]) -> T {
        options[(self.chance() * options.len() as f64) as usize]
    }

    fn sometimes(&mut self, share: f64) -> bool {
        self.chance() < share
    }

    /// Millimetres, rounded up to 50 or to two inches.
    fn size(&self, millimetres: f64) -> String {
        let steps = (millimetres / 50.0).ceil();
        if self.is_us { format!("{} in", 2.0 * steps) } else { format!("{} mm", 50.0 * steps) }
    }

    fn pressure(&self, kilopascals: f64) -> String {
        if self.is_us { format!("{:.0} psf", 20.0 * kilopascals) } else { format!("{kilopascals} kPa") }
    }

    fn line_load(&self, kilonewtons: f64) -> String {
        if self.is_us { format!("{:.0} plf", 70.0 * kilonewtons) } else { format!("{kilonewtons} kN/m") }
    }

    fn add(&mut self, statement: String) {
        writeln!(self.text, "{statement}").unwrap();
    }

    fn longest(&self) -> f64 {
        self.bays.iter().flatten().copied().fold(0.0, f64::max)
    }

    fn any_panel(&mut self) -> String {
        let column = (self.chance() * self.bays[0].len() as f64) as usize;
        let row = (self.chance() * self.bays[1].len() as f64) as usize;
        label(column, row)
    }

    fn new(seed: u64, editions: &[&str], most_bays: usize) -> Self {
        let mut draft =
            Self { state: seed, is_us: false, framing: Framing::Beams, bays: [vec![], vec![]], text: String::new() };
        draft.is_us = draft.sometimes(0.3);
        draft.framing = draft.pick(&[
            Framing::Beams,
            Framing::Beams,
            Framing::SecondaryBeams,
            Framing::Walls,
            Framing::Flat,
            Framing::Flat,
        ]);
        let edition = draft.pick(editions);
        draft.add(format!("code {edition}"));
        let materials = match draft.is_us {
            true => "units us\nconcrete { fc: 4000 psi }\nsteel { fy: 60 ksi }",
            false => "units si\nconcrete { fc: 28 MPa }\nsteel { fy: 420 MPa }",
        };
        draft.add(materials.to_owned());
        draft.add_grid(most_bays);
        draft.add_supports();
        let dead = draft.pick(&[1.0, 1.5, 2.5]);
        let live = draft.pick(&[2.0, 2.0, 3.0, 4.8]);
        draft.add(format!("load dead \"finishes\" {}\nload live {}", draft.pressure(dead), draft.pressure(live)));
        draft
    }

    fn add_grid(&mut self, most_bays: usize) {
        let usual =
            if self.framing == Framing::Walls { self.between(3200.0, 5000.0) } else { self.between(4200.0, 6800.0) };
        for (axis, name) in ["x", "y"].into_iter().enumerate() {
            let count = 2 + (self.chance() * (most_bays - 1) as f64) as usize;
            let own = usual * self.between(0.85, 1.15);
            let spread = self.pick(&[0.0, 0.1, 0.25]);
            let mut bays: Vec<f64> = (0..count).map(|_| own * self.between(1.0 - spread, 1.0 + spread)).collect();
            if self.framing == Framing::SecondaryBeams && axis == 0 {
                bays = bays.iter().take(3).flat_map(|bay| [bay / 2.0; 2]).collect();
            }
            let written: Vec<String> = bays.iter().map(|bay| self.size(*bay)).collect();
            self.add(format!("grid {name}: {}", written.join(", ")));
            self.bays[axis] = bays;
        }
    }

    fn add_supports(&mut self) {
        let longest = self.longest();
        let column = self.size((longest / 14.0).max(400.0) + 50.0);
        let beam = format!("{} x {}", self.size((longest / 20.0).max(300.0)), self.size((longest / 10.0).max(550.0)));
        if self.framing == Framing::Walls {
            let thickness = self.pick(&[200.0, 250.0]);
            let integral = self.sometimes(0.3);
            return self.add(format!("wall all {{ thickness: {}, integral: {integral} }}", self.size(thickness)));
        }
        self.add(format!("column all {{ size: {column} x {column} }}"));
        let chance = self.chance();
        match self.framing {
            Framing::Flat if chance < 0.35 => self.add(format!("beam perimeter {{ size: {beam} }}")),
            Framing::Flat if chance < 0.55 => {
                let drop = self.size(longest / 3.0 + 150.0);
                self.add(format!("column all {{ drop: {drop} x {drop}, drop_depth: {} }}", self.size(100.0)));
            }
            Framing::Flat => {}
            _ => self.add(format!("beam all {{ size: {beam} }}")),
        }
        if self.framing == Framing::SecondaryBeams {
            let lines: Vec<String> = (1..self.bays[0].len()).step_by(2).map(|line| letter(line).to_string()).collect();
            let size = format!("{} x {}", self.size(250.0), self.size((longest / 13.0).max(450.0)));
            self.add(format!("column {0} none\nbeam {0} {{ size: {size} }}", lines.join(", ")));
        }
    }

    fn add_cantilever(&mut self, step: Option<f64>) {
        let length = self.between(800.0, 1600.0);
        let step = step.map_or(String::new(), |step| format!(", step: {}", self.size(step)));
        let side = self.pick(&["south", "west"]);
        self.add(format!("cantilever balcony = A1.{side} {{ length: {}{step} }}", self.size(length)));
        self.add(format!("load dead \"parapet\" {} on balcony.{side}", self.line_load(2.0)));
    }

    fn add_hole(&mut self) {
        let [x, y] = [0, 1].map(|axis| self.bays[axis][0] * self.between(0.35, 0.65));
        let word = self.pick(&["opening", "sleeve"]);
        let size = if word == "sleeve" { self.between(100.0, 350.0) } else { self.between(150.0, 900.0) };
        let [x, y, size] = [x, y, size].map(|length| self.size(length));
        self.add(format!("{word} hole at ({x}, {y}) {{ size: {size} x {size} }}"));
    }

    fn add_ribs(&mut self) {
        let word = if self.framing == Framing::Flat { "waffle" } else { self.pick(&["waffle", "joists"]) };
        let [rib, spacing, topping] = [150.0, 750.0, 100.0].map(|length| self.size(length));
        self.add(format!("{word} all {{ rib: {rib}, spacing: {spacing}, topping: {topping} }}"));
    }

    /// A floor that an office would call ordinary, with `thickness: auto`.
    pub fn ordinary(seed: u64) -> Self {
        let mut draft = Self::new(seed, &["ACI 318-19", "ACI 318-14", "BNBC 2020", "NSCP 2015"], 4);
        if draft.sometimes(0.25) {
            draft.add_cantilever(None);
        }
        if draft.framing != Framing::Walls && draft.text.contains("beam ") && draft.sometimes(0.4) {
            draft.add(format!("load dead \"wall\" {} on beam perimeter", draft.line_load(8.0)));
        }
        draft
    }

    /// A small floor with any mix of features, which may well fail.
    pub fn mixed(seed: u64) -> Self {
        let editions = ["ACI 318-25", "ACI 318-19", "ACI 318-14", "ACI 318-11", "BNBC 2020", "BNBC 2020", "NSCP 2015"];
        let mut draft = Self::new(seed, &editions, 3);
        if draft.text.contains("BNBC") && draft.sometimes(0.4) {
            draft.add("design working-stress".to_owned());
        }
        if draft.sometimes(0.4) {
            let step = draft.pick(&[None, None, Some(50.0), Some(100.0), Some(250.0)]);
            draft.add_cantilever(step);
        }
        if draft.framing != Framing::Flat && draft.sometimes(0.3) {
            let panel = draft.any_panel();
            let step = draft.pick(&[50.0, 100.0, 250.0]);
            draft.add(format!("panel {panel} {{ step: {} }}", draft.size(step)));
        }
        if draft.sometimes(0.25) {
            draft.add_hole();
        }
        let corner = label(draft.bays[0].len() - 1, draft.bays[1].len() - 1);
        if draft.sometimes(0.15) && !draft.text.contains(&format!("panel {corner} ")) {
            draft.add(format!("opening {corner}"));
        }
        if draft.sometimes(0.12) {
            draft.add_ribs();
        }
        for (share, statement) in [
            (0.15, "slab { partitions: true }"),
            (0.15, "slab { method: fem }"),
            (0.15, "detailing { style: cranked }"),
        ] {
            if draft.sometimes(share) {
                draft.add(statement.to_owned());
            }
        }
        draft
    }
}

fn letter(line: usize) -> char {
    char::from(b'A' + line as u8)
}

/// An intersection, or the panel whose south-west corner is there.
pub fn label(column: usize, row: usize) -> String {
    format!("{}{}", letter(column), row + 1)
}

pub fn mixed(seed: u64) -> String {
    Draft::mixed(seed).text
}
