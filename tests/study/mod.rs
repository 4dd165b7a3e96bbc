//! Sweeps, the search for the cheapest floor, the thesis's study, and what serves review and CI.

mod ci;
mod diff;
mod optimize;
mod readers;
mod sweep;
mod thesis;

const PRICES: &str = "prices { currency: \"USD\", concrete: 140 per m3, steel: 1.2 per kg, formwork: 25 per m2 }";

/// Names that must stay plain text.
const NAMES: [&str; 5] = ["<script>", "=1+1", "::error::", "بلاطة", "ছাদ"];

/// One simply supported span, whose length and live load are lets.
const STRIP: &str = "\
code ACI 318-19
concrete { fc: 28 MPa, weight: 24 kN/m3 }
steel { fy: 420 MPa }
let span = 3 m
let live = 2 kPa
grid x: span
grid y: 12 m
support A, B
slab { thickness: 200 mm }
load live live
";

/// `STRIP` as one floor for each of `NAMES`, with a statement in each.
fn named_floors(statement: &str) -> String {
    NAMES.iter().fold(format!("project \"<script>\"\n{STRIP}"), |text, name| {
        text + &format!("floor \"{name}\" {{\n{statement}\n}}\n")
    })
}
