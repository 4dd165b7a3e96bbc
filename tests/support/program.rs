//! Runs the program, and reads what it prints.

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

use serde_json::Value;

pub const SLAB: &str = env!("CARGO_BIN_EXE_slab");

/// Materials and a three by three grid, with nothing on it.
pub const GRID: &str = "\
code ACI 318-19
concrete { fc: 28 MPa, weight: 24 kN/m3 }
steel { fy: 420 MPa }
grid x: 3 @ 6 m
grid y: 3 @ 5 m
";

/// What makes a floor of `GRID`. The slab weighs 4.8 kPa.
pub const FRAME: &str = "\
column all { size: 400 x 400 mm, height: 3 m }
beam all { size: 300 x 750 mm }
slab { thickness: 200 mm, cover: 20 mm, bar: 12 mm }
";

/// A floor that passes, in nine lines, and then `more`.
pub fn floor(more: &str) -> String {
    format!("{GRID}{FRAME}load live 2 kPa\n{more}\n")
}

#[derive(Debug)]
pub struct Run {
    pub status: i32,
    pub out: String,
    pub err: String,
}

pub fn run_command(command: &mut Command, input: impl AsRef<[u8]>) -> Run {
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let (mut stdin, input) = (child.stdin.take().unwrap(), input.as_ref().to_vec());
    // The program may stop reading early.
    let writer = std::thread::spawn(move || drop(stdin.write_all(&input)));
    let output = child.wait_with_output().unwrap();
    writer.join().unwrap();
    let text = |bytes: Vec<u8>| String::from_utf8(bytes).unwrap();
    Run { status: output.status.code().expect("ended by a signal"), out: text(output.stdout), err: text(output.stderr) }
}

pub fn slab(arguments: &[&str], input: impl AsRef<[u8]>) -> Run {
    run_command(Command::new(SLAB).args(arguments), input)
}

impl Run {
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap_or_else(|error| panic!("{error}: {self:?}"))
    }

    /// The codes of the diagnostics in JSON output.
    pub fn codes(&self) -> Vec<String> {
        self.json()["diagnostics"]
            .as_array()
            .unwrap()
            .iter()
            .map(|found| found["code"].as_str().unwrap().to_owned())
            .collect()
    }

    pub fn lines(&self) -> Vec<&str> {
        self.out.lines().collect()
    }
}

pub fn check(text: &str) -> Run {
    slab(&["check", "-", "--format", "json"], text)
}

/// The results of a file's first floor.
#[track_caller]
pub fn results(text: &str) -> Value {
    let run = slab(&["design", "-", "--format", "json"], text);
    assert!(run.status < 2, "{}", run.out);
    run.json()["floors"][0].clone()
}

/// The names of one kind of element, in alphabetical order.
#[track_caller]
pub fn names(text: &str, family: &str) -> Vec<String> {
    let mut names: Vec<String> = results(text)[family].as_object().unwrap().keys().cloned().collect();
    names.sort();
    names
}

/// Checks what `slab eval` prints for each expression.
#[track_caller]
pub fn gives(text: &str, pairs: &[(&str, &str)]) {
    let arguments: Vec<&str> = ["eval", "-", "--"].into_iter().chain(pairs.iter().map(|pair| pair.0)).collect();
    let run = slab(&arguments, text);
    assert_eq!(run.status, 0, "{}", run.err);
    assert_eq!(pairs.iter().map(|pair| pair.0).zip(run.lines()).collect::<Vec<_>>(), pairs);
}

/// Checks that a file has no error and no warning.
#[track_caller]
pub fn passes(text: &str) {
    let run = check(text);
    assert!(run.status == 0 && run.codes().is_empty(), "{text}\n{}", run.out);
}

/// Checks that a file has one diagnostic, with its exit status, its code, and some words of its message or help.
#[track_caller]
pub fn finds(text: &str, status: i32, code: &str, words: &str) {
    let run = check(text);
    assert_eq!((run.status, run.codes()), (status, vec![code.to_owned()]), "{text}\n{}", run.out);
    let found = &run.json()["diagnostics"][0];
    let said = format!("{} {}", found["message"].as_str().unwrap(), found["help"].as_str().unwrap_or(""));
    assert!(said.contains(words), "{text}\nexpected `{words}` in: {said}");
}

/// Checks that each text, added to a sound floor, is refused with one message.
#[track_caller]
pub fn refuses(cases: &[(&str, &str, &str)]) {
    for (more, code, words) in cases {
        finds(&floor(more), 2, code, words);
    }
}

/// A folder of files that is removed afterwards.
pub struct Folder(tempfile::TempDir);

impl Folder {
    pub fn with(files: &[(&str, &str)]) -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        files.iter().for_each(|(name, text)| folder.write(name, text));
        folder
    }

    pub fn path(&self) -> &Path {
        self.0.path()
    }

    pub fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        let path = self.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, bytes).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path().join(name)).unwrap()
    }

    pub fn slab(&self, arguments: &[&str], input: &str) -> Run {
        run_command(Command::new(SLAB).current_dir(self.path()).args(arguments), input)
    }

    pub fn check(&self, path: &str) -> Run {
        self.slab(&["check", path, "--format", "json"], "")
    }
}
