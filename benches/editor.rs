//! The time from an edit to its diagnostics, through the real program and its pipes, on 400 panels on beams.

#![allow(clippy::disallowed_macros, clippy::disallowed_methods, clippy::disallowed_types, reason = "a benchmark")]

#[path = "../tests/editor/wire.rs"]
mod wire;

use std::time::Instant;

use serde_json::json;
use wire::Wire;

const URI: &str = "untitled:floor";
const WARM_UP: usize = 20;
const EDITS: usize = 300;

/// No two neighboring bays are alike, and each edit changes the load on every panel.
fn floor(thickness: &str, edit: usize) -> String {
    let bays = |least: f64| {
        (0..20).map(|bay| format!("{:.2} m", least + 0.05 * f64::from(bay * 7 % 10))).collect::<Vec<_>>().join(", ")
    };
    format!(
        "code ACI 318-19\nconcrete {{ fc: 28 MPa }}\nsteel {{ fy: 420 MPa }}\ngrid x: {}\ngrid y: {}\n\
         column all {{ size: 400 x 400 mm, height: 3 m }}\nbeam all {{ size: 300 x 600 mm }}\n\
         slab {{ thickness: {thickness}, cover: 20 mm, bar: 10 mm }}\n\
         load dead \"finishes\" 1.5 kPa\nload live 2.{edit:03} kPa\nassert B2.case == 2\n",
        bays(5.6),
        bays(4.8)
    )
}

/// The milliseconds that each edit took, least first.
fn measure(thickness: &str, passes: bool) -> Vec<f64> {
    let mut wire = Wire::start();
    wire.request("initialize", json!({ "capabilities": {} }));
    let document = json!({ "uri": URI, "languageId": "slab", "version": 0, "text": "" });
    wire.notify("textDocument/didOpen", json!({ "textDocument": document }));
    let edit = |version: usize| {
        let (document, text) = (json!({ "uri": URI, "version": version }), floor(thickness, version));
        let start = Instant::now();
        wire.notify(
            "textDocument/didChange",
            json!({ "textDocument": document, "contentChanges": [{ "text": text }] }),
        );
        let mut messages = std::iter::repeat_with(|| wire.receive());
        let published = messages.find(|message| message["params"]["version"] == version).unwrap();
        let elapsed = start.elapsed();
        assert_eq!(published["params"]["diagnostics"] == json!([]), passes, "{published}");
        elapsed.as_secs_f64() * 1e3
    };
    let mut times: Vec<f64> = (1..=WARM_UP + EDITS).map(edit).collect::<Vec<_>>().split_off(WARM_UP);
    times.sort_by(f64::total_cmp);
    times
}

fn main() {
    println!("{:<28}{:>10}{:>10}", "edit to diagnostics, ms", "median", "p95");
    for (name, thickness, passes) in [
        ("thickness given", "160 mm", true),
        ("thickness: auto", "auto", true),
        ("every panel too thin", "120 mm", false),
    ] {
        let times = measure(thickness, passes);
        println!("{name:<28}{:>10.1}{:>10.1}", times[EDITS / 2], times[EDITS * 95 / 100]);
    }
}
