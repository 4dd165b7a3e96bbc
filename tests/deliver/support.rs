//! Floors, and the program run on them.

use std::path::PathBuf;
use std::process::{Command, Output};

use tempfile::TempDir;

pub const ON_BEAMS: &str = include_str!("floors/on-beams.slab");
pub const FLAT_SLAB: &str = include_str!("floors/flat-slab.slab");
pub const L_SHAPED: &str = include_str!("floors/l-shaped.slab");
pub const PLACED: &str = include_str!("floors/placed.slab");

/// Words that mean something to HTML, CSS, a spreadsheet, a CI log or CAD, and scripts that need shaping.
pub const HOSTILE: &str = "</style><script>alert(1)</script> =1+1 ::error:: %%d %<x>% \\P \\U+00B0 ^J سقف ছাদ";

/// A floor on beams, so many bays each way.
pub fn square(bays: usize) -> String {
    format!(
        "code ACI 318-19\nconcrete {{ fc: 28 MPa }}\nsteel {{ fy: 420 MPa }}\ngrid x: {bays} @ 6 m\ngrid y: {bays} @ 5 m\n\
         column all {{ size: 400 x 400 mm }}\nbeam all {{ size: 300 x 600 mm }}\nslab {{ thickness: 160 mm }}\nload live 3 kPa\n"
    )
}

/// One bay, with the hostile words wherever a file can have words.
pub fn hostile() -> String {
    let words = format!("\"{HOSTILE}\"");
    format!(
        "project {words} {{ engineer: {words}, job: {words} }}\n{}load dead {words} 1 kPa\n\
         floor {words} {{\n  slab {{ thickness: 120 mm }}\n  allow min-thickness {words}\n}}\n",
        square(1)
    )
}

/// A folder that holds `floor.slab`.
pub struct Job(TempDir);

impl Job {
    pub fn new(text: &str) -> Self {
        let job = Self(TempDir::new().unwrap());
        std::fs::write(job.path("floor.slab"), text).unwrap();
        job
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn files(&self) -> usize {
        self.0.path().read_dir().unwrap().count()
    }

    pub fn run(&self, arguments: &[&str]) -> Output {
        Command::new(env!("CARGO_BIN_EXE_slab")).current_dir(self.0.path()).args(arguments).output().unwrap()
    }

    /// The text of an output, whose ending tells the command.
    pub fn make(&self, name: &str, flags: &[&str]) -> String {
        let command = if name.ends_with(".html") { "report" } else { "draw" };
        let output = self.run(&[&[command, "floor.slab", "-o", name], flags].concat());
        assert!(matches!(output.status.code(), Some(0 | 1)), "{}", String::from_utf8_lossy(&output.stderr));
        self.read(name)
    }
}

/// Markup without its tags, which leave no space, and with its entities read.
pub fn words(markup: &str) -> String {
    let text: String = markup.split('<').map(|piece| piece.split_once('>').map_or(piece, |(_, text)| text)).collect();
    [("\u{a0}", " "), ("&lt;", "<"), ("&gt;", ">"), ("&quot;", "\""), ("&amp;", "&")]
        .into_iter()
        .fold(text, |text, (entity, letter)| text.replace(entity, letter))
}
