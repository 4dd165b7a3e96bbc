//! The outputs in other people's readers: ezdxf and Chromium.

use std::process::Command;

use serde_json::{Value, json};

use super::support::{FLAT_SLAB, HOSTILE, Job, L_SHAPED, ON_BEAMS, PLACED, hostile, square, words};

fn ezdxf(text: &str) -> Value {
    let job = Job::new(text);
    job.make("out.dxf", &[]);
    let python = std::env::var_os("SLAB_TEST_PYTHON").expect("SLAB_TEST_PYTHON names a Python with ezdxf");
    let output =
        Command::new(python).args(["-c", include_str!("read_dxf.py")]).arg(job.path("out.dxf")).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let found: Value = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!((&found["faults"], &found["unlayered"]), (&json!([]), &json!(0)));
    found
}

fn holds(list: &Value, item: Value) -> bool {
    list.as_array().unwrap().contains(&item)
}

#[test]
#[ignore = "needs ezdxf in SLAB_TEST_PYTHON"]
fn the_dxf_is_to_scale_in_its_units() {
    // Units 4 and 1 are millimetres and inches. The slab ends at the outer faces of its supports.
    let si = ezdxf(ON_BEAMS);
    assert_eq!(si["units"], 4);
    assert!(holds(&si["corners"], json!([-150.0, -150.0])) && holds(&si["corners"], json!([16650.0, 10150.0])));
    assert!(["S-GRID", "S-BEAM", "S-COLS", "S-SLAB-CONT"].into_iter().all(|layer| holds(&si["layers"], json!(layer))));
    let us = ezdxf(L_SHAPED);
    assert_eq!(us["units"], 1);
    assert!(holds(&us["corners"], json!([-4.0, -6.0])) && holds(&us["corners"], json!([468.0, 598.0])));
    assert!(holds(&ezdxf(PLACED)["layers"], json!("S-ANLS-CONT")));
    assert!(holds(&ezdxf(FLAT_SLAB)["layers"], json!("S-ANNO-FAIL")));
}

#[test]
#[ignore = "needs ezdxf in SLAB_TEST_PYTHON"]
fn hostile_names_stay_text_in_dxf() {
    let found = ezdxf(&hostile());
    let mut texts =
        found["texts"].as_array().unwrap().iter().map(|text| text.as_str().unwrap().replace('\u{2060}', ""));
    assert!(texts.any(|text| text == HOSTILE));
}

/// The page as Chromium has it after loading, and what it wrote on its console.
fn chromium(job: &Job, name: &str) -> (String, Vec<String>) {
    let output = Command::new(std::env::var_os("CHROMIUM").unwrap_or("chromium".into()))
        .args(["--headless", "--no-sandbox", "--disable-gpu", "--disable-background-networking"])
        .args(["--enable-logging=stderr", "--dump-dom"])
        .arg(format!("--user-data-dir={}", job.path("profile").display()))
        .arg(url::Url::from_file_path(job.path(name)).unwrap().as_str())
        .output()
        .unwrap();
    let log = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "{log}");
    let console = log.lines().filter(|line| line.contains(":CONSOLE")).map(str::to_owned).collect();
    (String::from_utf8_lossy(&output.stdout).into_owned(), console)
}

#[test]
#[ignore = "needs chromium"]
fn the_report_and_the_svg_load_without_errors() {
    for (text, name) in [(hostile().as_str(), "out.html"), (PLACED, "out.html"), (&hostile(), "out.svg")] {
        let job = Job::new(text);
        job.make(name, &[]);
        let (page, console) = chromium(&job, name);
        assert_eq!(console, [""; 0]);
        assert!(page.contains("gravity load only") && !page.contains("<script") && !page.contains("parsererror"));
        assert_eq!(words(&page).contains(HOSTILE), text != PLACED);
    }
    // The console is heard, so its silence above means something.
    let job = Job::new("");
    std::fs::write(job.path("bad.html"), "<svg><path d='M0 NaN'/></svg>").unwrap();
    assert_eq!(chromium(&job, "bad.html").1.len(), 1);
}

#[test]
#[ignore = "needs chromium"]
fn no_labels_of_a_framing_plan_collide() {
    let crowded = square(4).replace("4 @ 6 m", "6 m, 2 @ 0.9 m, 30 @ 3 m").replace("4 @ 5 m", "1 m, 5 m");
    for text in [square(1).as_str(), &square(10), &crowded, ON_BEAMS, FLAT_SLAB, L_SHAPED, PLACED] {
        let job = Job::new(text);
        let page = format!("<meta charset=utf-8><body>{}{}", job.make("out.svg", &[]), include_str!("collisions.html"));
        std::fs::write(job.path("page.html"), page).unwrap();
        assert_eq!(words(&chromium(&job, "page.html").0).trim(), "measured true, clashes []");
    }
}
