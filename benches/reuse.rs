//! What each kind of work costs beside one design of a flat plate of 120 panels by finite elements.

#![allow(clippy::disallowed_macros, clippy::disallowed_methods, clippy::disallowed_types, reason = "a benchmark")]

#[path = "../tests/editor/wire.rs"]
mod wire;

use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use serde_json::{Value, json};
use wire::Wire;

const URI: &str = "untitled:floor";
const RUNS: usize = 5;
const MATERIALS: &str = "code ACI 318-19\nconcrete { fc: 28 MPa }\nsteel { fy: 420 MPa }\n";

fn plate(thickness: &str, live: f64) -> String {
    format!(
        "{MATERIALS}grid x: 12 @ 6 m\ngrid y: 10 @ 6 m\ncolumn all {{ size: 450 x 450 mm, height: 3 m }}\n\
         slab {{ thickness: {thickness}, method: fem }}\nload dead \"finishes\" 1.5 kPa\nload live {live} kPa\n\
         prices {{ currency: \"USD\", concrete: 140 per m3, steel: 1.2 per kg, formwork: 35 per m2 }}\n"
    )
}

fn median(mut measure: impl FnMut(usize) -> Duration) -> Duration {
    let mut times: Vec<Duration> = (0..RUNS).map(&mut measure).collect();
    times.sort();
    times[RUNS / 2]
}

/// The time of a whole run of the program, which must succeed.
fn whole_run(command: &str, text: &str, input: &str) -> Duration {
    let folder = tempfile::tempdir().unwrap();
    let [floor, typed] = ["floor.slab", "typed"].map(|name| folder.path().join(name));
    std::fs::write(&floor, text).unwrap();
    std::fs::write(&typed, input).unwrap();
    median(|_| {
        let mut program = Command::new(env!("CARGO_BIN_EXE_slab"));
        program.arg(command).arg(&floor).stdin(std::fs::File::open(&typed).unwrap());
        let start = Instant::now();
        assert!(program.stdout(Stdio::null()).stderr(Stdio::null()).status().unwrap().success());
        start.elapsed()
    })
}

struct Editor {
    wire: Wire,
    version: usize,
}

impl Editor {
    fn start() -> Self {
        let mut wire = Wire::start();
        wire.request("initialize", json!({ "capabilities": {} }));
        let document = json!({ "uri": URI, "languageId": "slab", "version": 0, "text": "" });
        wire.notify("textDocument/didOpen", json!({ "textDocument": document }));
        Self { wire, version: 0 }
    }

    fn type_in(&mut self, text: &str) {
        self.version += 1;
        let document = json!({ "uri": URI, "version": self.version });
        let change = json!({ "textDocument": document, "contentChanges": [{ "text": text }] });
        self.wire.notify("textDocument/didChange", change);
    }

    /// The time from an edit to its first diagnostics.
    fn edit(&mut self, text: &str, passes: bool) -> Duration {
        let start = Instant::now();
        self.type_in(text);
        let mut messages = std::iter::repeat_with(|| self.wire.receive());
        let published: Value = messages.find(|message| message["params"]["version"] == self.version).unwrap();
        let found = published["params"]["diagnostics"].as_array().unwrap();
        assert_eq!(found.iter().all(|one| one["severity"] != 1), passes, "{published}");
        start.elapsed()
    }

    /// Whether any of the server's threads is running, as Linux tells.
    fn is_busy(&self) -> bool {
        let threads = std::fs::read_dir(format!("/proc/{}/task", self.wire.server.id())).unwrap();
        threads
            .flatten()
            .any(|thread| std::fs::read_to_string(thread.path().join("stat")).is_ok_and(|state| state.contains(") R ")))
    }
}

/// The longest that a design ran on, when overtaken at each tenth of its way.
fn slowest_stop(design: Duration) -> Duration {
    let mut editor = Editor::start();
    editor.edit(&plate("280 mm", 3.0), true);
    let stop = |tenths: u32| {
        editor.type_in(&plate("280 mm", 3.1));
        std::thread::sleep(design * tenths / 10);
        let start = Instant::now();
        editor.type_in("");
        while editor.is_busy() {
            std::thread::sleep(Duration::from_millis(1));
        }
        start.elapsed()
    };
    (1..10).map(stop).max().unwrap()
}

fn main() {
    let given = plate("280 mm", 3.0);
    let design = whole_run("check", &given, "");
    let row = |work: &str, time: Duration, base: Duration| {
        println!("{work:<44}{:>10.1} ms{:>8.2} x", 1e3 * time.as_secs_f64(), time.as_secs_f64() / base.as_secs_f64());
    };
    row("one design", design, design);

    let mut editor = Editor::start();
    editor.edit(&given, true);
    row("an edit to a comment", median(|run| editor.edit(&format!("{given}// {run}"), true)), design);
    let two_floors = |run: usize| {
        let plate = given.replace(MATERIALS, "");
        let strip = format!("grid x: 3 m\ngrid y: 8 m\nsupport A, B\nload live 2.{run} kPa\n");
        format!("{MATERIALS}floor \"plate\" {{\n{plate}}}\nfloor \"strip\" {{\n{strip}}}\n")
    };
    editor.edit(&two_floors(RUNS), true);
    row("an edit to another floor", median(|run| editor.edit(&two_floors(run), true)), design);
    row("the errors of a failing floor", median(|run| editor.edit(&plate("280 mm", 9.0 + run as f64), false)), design);
    drop(editor);
    if cfg!(target_os = "linux") {
        row("stopping an overtaken design, at worst", slowest_stop(design), design);
    }

    for live in [2.0, 3.0, 5.0, 7.5] {
        row(&format!("thickness: auto, under {live} kPa"), whole_run("check", &plate("auto", live), ""), design);
    }
    let floors: String = (0..40).map(|level| format!("floor \"{level}\" {{}}\n")).collect();
    row("40 like floors", whole_run("check", &format!("{given}{floors}"), ""), design);
    row("slab optimize", whole_run("optimize", &given, ""), design);

    let on_beams = format!(
        "{MATERIALS}grid x: 100 @ 6 m\ngrid y: 100 @ 5 m\ncolumn all {{ size: 400 x 400 mm }}\n\
         beam all {{ size: 300 x 600 mm }}\nslab {{ thickness: 160 mm }}\nload live 2 kPa\n"
    );
    let check = whole_run("check", &on_beams, "");
    row("slab check on 10,000 panels", check, check);
    row("one why on them", whole_run("repl", &on_beams, "why M50.west.moment\n"), check);
}
