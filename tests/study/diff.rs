//! `slab diff`.

use super::{NAMES, STRIP, named_floors};
use crate::support::program::*;

fn diff(old: &str, new: &str, more: &[&str]) -> Run {
    Folder::with(&[("new.slab", new)]).slab(&[&["diff", "-", "new.slab"], more].concat(), old)
}

/// Checks that each line is printed, however it is spaced.
#[track_caller]
fn says(run: &Run, lines: &[&str]) {
    let printed = run.out.split(' ').filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ");
    lines.iter().for_each(|line| assert!(printed.contains(line), "expected `{line}` in\n{}", run.out));
}

#[test]
fn other_words_for_the_same_floor_change_nothing() {
    let run = diff(STRIP, &format!("// A note.\n{}", STRIP.replace("3 m", "3000 mm")), &[]);
    assert_eq!((run.status, run.out.as_str()), (0, "No change in the design.\n"));
}

/// The slab is 3 m by 12 m.
#[test]
fn thickness_quantities_and_bars_are_compared() {
    let bars = |spacing| format!("{STRIP}bars A1.x: 12 mm @ {spacing} mm\n");
    let run = diff(&bars(150), &(bars(200) + "slab { thickness: 250 mm }"), &[]);
    says(&run, &["still passes", "thickness 200 mm → 250 mm +25.0%", "concrete 7.2 m3 → 9 m3 +25.0%"]);
    says(&run, &["A1 x Ø12 @ 150 → Ø12 @ 200", "A1 dead 4.8 kPa → 6 kPa", "A1 utilization"]);
}

/// By Method 3's sketches: case 2 has every edge continuous, and case 9 has one short edge discontinuous.
#[test]
fn an_opening_changes_the_cases_around_it() {
    says(&diff(&floor(""), &floor("opening C2"), &[]), &["B2 case 2 → 9", "C2", "present → none"]);
}

#[test]
fn a_new_failure_is_told_and_so_is_an_allow_that_hides_it() {
    let thin = format!("{STRIP}slab {{ thickness: 140 mm }}\n");
    let run = diff(STRIP, &thin, &[]);
    says(&run, &["passed before, and now fails", "new error[min-thickness]"]);
    assert_eq!(run.status, 1);
    let run = diff(&thin, &format!("{thin}allow min-thickness \"as built\""), &[]);
    says(&run, &["new allow min-thickness \"as built\"", "gone error[min-thickness]"]);
}

#[test]
fn floors_are_matched_by_name() {
    let file = |names: [&str; 2]| format!("{STRIP}floor \"{}\" {{}}\nfloor \"{}\" {{}}", names[0], names[1]);
    let (old, new) = (file(["1", "2"]), file(["2", "3"]));
    says(
        &diff(&old, &new, &[]),
        &["Floor \"3\" is new, and passes", "Floor \"1\" is removed", "No change in 1 other floor"],
    );
    assert!(!diff(&old, &new, &["--floor", "1"]).out.contains("\"3\""));
    assert_eq!(diff(&old, &new, &["--floor", "4"]).status, 2);
}

#[test]
fn a_wrong_file_is_reported_and_nothing_is_compared() {
    for (old, new, name) in [("grid", STRIP, "<stdin>"), (STRIP, "grid", "new.slab")] {
        let run = diff(old, new, &[]);
        assert!(run.status == 2 && run.out.is_empty() && run.err.contains(name), "{run:?}");
    }
}

#[test]
fn names_stay_text_in_markdown() {
    let new = named_floors("slab { thickness: 250 mm, bar: #4 }\nallow cover \"[a](http://b.example) | @c `d`\"");
    let text = diff(&named_floors(""), &new, &["--format", "markdown"]).out;
    assert!(text.contains("| floor | thickness | 200 mm | 250 mm | +25.0% |"), "{text}");
    assert!(text.contains("&lt;script&gt;") && NAMES[1..].iter().all(|name| text.contains(name)));
    for markup in ["<script", "[a]", "http://", " | @", "@c", "#4", " `d", "\n::"] {
        assert!(!text.contains(markup), "{markup}");
    }
}
