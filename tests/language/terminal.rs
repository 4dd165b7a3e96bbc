//! The REPL on a real terminal, which tmux provides.

use std::process::Command;
use std::time::{Duration, Instant};

use crate::support::program::*;

/// A tmux server of the test's own, with the REPL in its one pane.
struct Screen<'a>(&'a Folder, &'static str);

impl<'a> Screen<'a> {
    fn open(folder: &'a Folder, socket: &'static str) -> Self {
        let screen = Self(folder, socket);
        // Ctrl-C reaches the shell too.
        let command = format!("trap : INT; '{SLAB}' repl a.slab; echo \"left with $?\"; sleep 60");
        screen.tmux(&["-f", "/dev/null", "-u", "new-session", "-d", "-x", "120", "-y", "200", "sh", "-c", &command]);
        screen.shows("passes\nslab>");
        screen
    }

    fn command(&self) -> Command {
        let mut command = Command::new("tmux");
        let home = self.0.path();
        command.arg("-S").arg(home.join(self.1)).current_dir(home).env("HOME", home).env("XDG_DATA_HOME", home);
        command.env_remove("NO_COLOR").env_remove("TMUX").env("LC_ALL", "C.UTF-8");
        command
    }

    fn tmux(&self, arguments: &[&str]) -> String {
        let output = self.command().args(arguments).output().expect("these tests need tmux");
        assert!(output.status.success(), "{output:?}");
        String::from_utf8(output.stdout).unwrap()
    }

    /// Sends keys by tmux's names, and waits for the screen to end in some text.
    #[track_caller]
    fn keys(&self, keys: &[&str], ending: &str) -> String {
        self.tmux(&[&["send-keys"], keys].concat());
        self.shows(ending)
    }

    #[track_caller]
    fn shows(&self, ending: &str) -> String {
        let start = Instant::now();
        loop {
            let screen = self.tmux(&["capture-pane", "-p"]);
            if screen.trim_end().ends_with(ending) {
                return screen;
            }
            assert!(start.elapsed() < Duration::from_secs(30), "waited for {ending:?} in:\n{}", screen.trim_end());
            std::thread::sleep(Duration::from_millis(20));
        }
    }
}

impl Drop for Screen<'_> {
    fn drop(&mut self) {
        let _ = self.command().arg("kill-server").output();
    }
}

#[test]
#[ignore = "needs tmux"]
fn lines_are_completed_colored_and_continued() {
    let folder = Folder::with(&[("a.slab", &floor(""))]);
    let screen = Screen::open(&folder, "socket");
    screen.keys(&["B2.thi", "Tab"], "slab> B2.thickness");
    screen.keys(&["Enter"], "200 mm\nslab>");
    screen.keys(&["beam(B2:C2).mid.as_r", "Tab"], "slab> beam(B2:C2).mid.as_required");
    screen.keys(&["C-c"], "as_required\nslab>");
    screen.keys(&["sla", "Tab", " {", "Enter", "thickn", "Tab"], "slab> slab {\nthickness");
    screen.keys(&[": 180 mm"], "180 mm");
    let colored = screen.tmux(&["capture-pane", "-p", "-e"]);
    assert!(colored.contains("\u{1b}[35mslab") && colored.contains("\u{1b}[36m180"), "{colored:?}");
    let shown = screen.keys(&["Enter", "}", "Enter"], "passes\nslab>");
    assert!(
        shown.lines().any(|line| line.split_whitespace().eq("floor.thickness 200 mm → 180 mm".split(' '))),
        "{shown}"
    );
    screen.keys(&[":un", "Tab"], "slab> :undo");
    screen.keys(&["Enter"], "passes\nslab>");
    screen.keys(&["C-d"], "left with 0");
}

#[test]
#[ignore = "needs tmux"]
fn history_lasts_and_save_asks_first() {
    let folder = Folder::with(&[("a.slab", &floor(""))]);
    let first = Screen::open(&folder, "first");
    first.keys(&["opening C3", "Enter"], "passes\nslab>");
    first.keys(&[":save", "Enter"], "[y/N]");
    first.keys(&["Enter"], "to write over it\nslab>");
    assert_eq!(folder.read("a.slab"), floor(""));
    first.keys(&[":save", "Enter"], "[y/N]");
    first.keys(&["y", "Enter"], "saved a.slab\nslab>");
    assert!(folder.read("a.slab").ends_with("opening C3\n"));
    first.keys(&["C-d"], "left with 0");
    Screen::open(&folder, "second").keys(&["Up", "Up"], "slab> opening C3");
}

/// Its design would outlast any test.
const SLOW: &str = "slab { method: fem, mesh: 40 mm }";

#[test]
#[ignore = "needs tmux"]
fn lines_typed_or_pasted_during_a_design_are_kept() {
    let folder = Folder::with(&[("a.slab", &floor(""))]);
    let screen = Screen::open(&folder, "socket");
    screen.tmux(&["send-keys", "slab { method: fem }", "Enter"]);
    screen.tmux(&["send-keys", "load live 3 kPa", "Enter", "1000 + 234", "Enter"]);
    screen.tmux(&["set-buffer", "B2.live\n2000 + 345\n"]);
    screen.tmux(&["paste-buffer"]);
    let shown = screen.shows("2345\nslab>");
    let answers: Vec<&str> = shown.lines().filter(|line| ["1234", "3 kPa", "2345"].contains(line)).collect();
    assert_eq!(answers, ["1234", "3 kPa", "2345"], "{shown}");
}

#[test]
#[ignore = "needs tmux"]
fn ctrl_c_stops_a_design_and_leaves_the_floor_as_it_was() {
    let folder = Folder::with(&[("a.slab", &floor(""))]);
    let screen = Screen::open(&folder, "socket");
    screen.keys(&["load live 3 kPa", "Enter", "B2.live", "Enter"], "3 kPa\nslab>");
    screen.keys(&[SLOW, "Enter"], SLOW);
    std::thread::sleep(Duration::from_millis(500));
    assert!(screen.keys(&["C-c"], "\nslab>").contains("stopped"));
    screen.keys(&["B2.live", "Enter"], "3 kPa\nslab>");
    assert!(!screen.keys(&[":show", "Enter"], "load live 3 kPa\nslab>").contains("\nslab { method"));
    screen.keys(&["C-d"], "left with 0");
}
