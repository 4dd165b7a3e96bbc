//! `slab sweep`.

use super::{NAMES, STRIP, named_floors};
use crate::support::program::*;

fn sweep(arguments: &[&str], text: &str) -> Run {
    slab(&[&["sweep", "-"], arguments].concat(), text)
}

/// By statics: w L² / 8, with w = 1.2 × 4.8 kPa + 1.6 × live.
#[test]
fn every_combination_is_designed_in_order() {
    let varied = ["--vary", "span = 3..4 m step 500 mm", "--vary", "live = 2 kPa, 5 kPa"];
    let run = sweep(&[&varied[..], &["--show", "A1.x.moment", "--format", "json"]].concat(), STRIP);
    let rows = run.json()["rows"].as_array().unwrap().clone();
    assert_eq!((run.status, rows.len()), (0, 6));
    for (row, (span, live)) in rows.iter().zip([3.0, 3.5, 4.0].into_iter().flat_map(|span| [(span, 2.0), (span, 5.0)]))
    {
        assert_eq!((&row["lets"]["span"]["value"], &row["lets"]["live"]["value"]), (&span.into(), &live.into()));
        let moment = row["results"]["A1.x.moment"]["value"].as_f64().unwrap();
        assert!((moment - (5.76 + 1.6 * live) * span * span / 8.0).abs() < 1e-6, "{row}");
    }
}

/// ACI 318-19 Table 7.3.1.1 asks for L/20, which is over 200 mm at 5 m.
#[test]
fn a_failing_combination_is_a_row_that_says_why() {
    let run = sweep(&["--vary", "span = 3 m, 5 m, -1 m", "--show", "A1.thickness", "--format", "csv"], STRIP);
    let lines = run.lines();
    assert_eq!(
        (run.status, &lines[..2]),
        (0, &["span (m),A1.thickness (mm),status,reason,warnings", "3,200,passes,,"][..])
    );
    assert!(lines[2].starts_with("5,200,fails,") && lines[2].contains("min-thickness: "), "{run:?}");
    assert!(lines[3].starts_with("-1,,invalid,"), "{run:?}");
}

#[test]
fn a_column_keeps_one_unit() {
    let run = sweep(&["--vary", "span = 3 m, 500 mm", "--show", "span * 1.5", "--format", "csv"], STRIP);
    assert!(run.out.starts_with("span (m),span * 1.5 (m),") && run.lines()[2].starts_with("0.5,0.75,"), "{run:?}");
}

#[test]
fn the_usual_columns_have_a_cost_only_with_prices() {
    let head = |text: &str| sweep(&["--vary", "span = 3 m"], text).lines()[0].to_owned();
    assert!(head(STRIP).contains("floor.steel") && !head(STRIP).contains("floor.cost"));
    assert!(head(&format!("{STRIP}{}", super::PRICES)).contains("floor.cost"));
}

#[test]
fn a_wrong_call_says_what_is_wrong() {
    let cases: [(&[&str], &str); 13] = [
        (&["--vary", "spam = 3 m"], "did you mean `span`?"),
        (&["--vary", "span"], "has no `=`"),
        (&["--vary", "span = 3, 4"], "error[unit]"),
        (&["--vary", "span = 3 m", "--vary", "span = 4 m"], "varied twice"),
        (&["--vary", "span = -3 m, -4 m"], "no combination"),
        (&["--vary", "span = 3 m", "--show", "A1.thicknes"], "did you mean `thickness`?"),
        (&["--vary", "span = 3 m", "--show", "floor.cost"], "`prices`"),
        (&["--vary", "span = 3 m", "--show", "A1.x"], "a group of results"),
        (&["--vary", "span = 3 m", "--show", "A1.kind", "--format", "svg"], "no number to chart"),
        (&["--vary", "span = 3 m", "-o", "chart.png"], "end it with .svg"),
        (&["--vary", "span = 3 m", "--by", "span"], "-o chart.svg"),
        (&["--vary", "span = 1 m to 1e9 m step 1 mm"], "error[limit]"),
        (&["--vary", "span = 1..9 m step 1 mm", "--vary", "live = 1..9 kPa step 1 Pa"], "error[limit]"),
    ];
    for (arguments, words) in cases {
        let run = sweep(arguments, STRIP);
        assert!(run.status == 2 && run.out.is_empty() && run.err.contains(words), "{arguments:?}: {run:?}");
    }
}

#[test]
fn a_chart_has_a_curve_for_each_value_of_the_other_lets() {
    let folder = Folder::with(&[("a.slab", STRIP)]);
    let varied = ["--vary", "span = 3 m, 4 m, 5 m", "--vary", "live = 2 kPa, 3 kPa"];
    let run = folder.slab(&[&["sweep", "a.slab", "--show", "A1.x.moment", "-o", "a.svg"], &varied[..]].concat(), "");
    let chart = folder.read("a.svg");
    assert_eq!((run.status, chart.matches("<polyline").count()), (0, 2));
    for text in ["span (m)", "A1.x.moment (kN*m/m)", "live = 2 kPa", "live = 3 kPa", "hollow: does not pass"] {
        assert!(chart.contains(&format!(">{text}<")), "{text}");
    }
}

#[test]
fn the_input_is_never_written_over() {
    let folder = Folder::with(&[("a.slab", STRIP)]);
    let run = folder.slab(&["sweep", "a.slab", "--vary", "span = 3 m", "--format", "csv", "-o", "a.slab"], "");
    assert_eq!((run.status, folder.read("a.slab")), (2, STRIP.to_owned()));
}

#[test]
fn names_stay_text() {
    let output =
        |format| sweep(&["--vary", "span = 3 m", "--show", "-A1.wu", "--format", format], &named_floors("")).out;
    let (csv, chart) = (output("csv"), output("svg"));
    assert!(csv.contains(",'-A1.wu (kPa),") && csv.contains("\n'=1+1,3,-8.96,"), "{csv}");
    assert!(!chart.contains("<script") && chart.contains(">&lt;script&gt;<"));
    assert!(NAMES[1..].iter().all(|name| chart.contains(name) && csv.contains(name)));
    assert!(!output("text").lines().any(|line| line.trim_start().starts_with("::")));
}
