//! What the report says.

use super::support::{FLAT_SLAB, HOSTILE, Job, L_SHAPED, ON_BEAMS, PLACED, hostile, square, words};
use crate::support::assert_has;

fn report(text: &str) -> String {
    Job::new(text).make("out.html", &[])
}

#[test]
fn a_step_has_its_formula_numbers_result_and_clause() {
    // 0.16 m × 24 kN/m³ is 3.84 kPa, and 1.2 × 3.84 + 1.6 × 3 is 9.408.
    let text = words(&report(&square(1)));
    assert_has(&text, &["wu = 1.2·D + 1.6·L = 1.2 × 3.84 kPa + 1.6 × 3 kPa = 9.408 kPa", "ACI 318-19 Table 5.3.1"]);
    // The clear spans are 4.7 m and 5.7 m, so m lies between the rows 0.80 and 0.85 of case 1: Ca,dl 0.056 and 0.050.
    assert_has(&text, &["C1 = 0.056, from the table: m = 0.8", "C2 = 0.05, from the table: m = 0.85"]);
}

#[test]
fn the_title_block_identifies_the_input_and_the_program() {
    use sha2::Digest;
    let hash: String = sha2::Sha256::digest(ON_BEAMS).iter().map(|byte| format!("{byte:02x}")).collect();
    let version = format!("slab {}", env!("CARGO_PKG_VERSION"));
    assert_has(&words(&report(ON_BEAMS)), &["Riverside flats", "2417", &hash, &version, "gravity load only", "9 kN/m"]);
}

#[test]
fn like_panels_appear_once() {
    // Counting from the nearest edge each way, a panel is the first, the second or further in: nine kinds at most.
    let page = report(&square(10));
    assert!((4..=9).contains(&page.matches("<h4>Panel ").count()));
    assert_has(&words(&page), &["with west and east swapped: J1", "with both pairs of edges swapped: J10"]);
}

#[test]
fn a_failure_comes_before_the_calculations_and_is_worked() {
    let text = words(&report(FLAT_SLAB));
    assert!(text.find("The slab punches around column A1").unwrap() < text.find("Governing checks").unwrap());
    assert_has(&text, &["Punching around the column", "> 1: FAILS", "Total static moment", "Column strip, kN·m"]);
}

#[test]
fn punching_under_a_point_load_is_among_the_governing_checks() {
    // With Ø12 bars d is 168 mm, so the section is 4 × 168 mm long. It takes 1.6 × 120 kN, and 8.96 kPa on 0.168² m².
    // The stress is 192.25 kN / (0.672 m × 0.168 m) = 1.703 MPa. ACI 318-14 Table 22.6.5.2 gives 0.75 × 0.33 √28 = 1.31 MPa.
    let page = report(
        "code ACI 318-14\nconcrete { fc: 28 MPa }\nsteel { fy: 420 MPa }\ngrid x: 4 m\ngrid y: 4 m\n\
         wall all { thickness: 250 mm }\nslab { thickness: 200 mm, bar: 12 mm, mesh: 1 m }\n\
         load live 2 kPa\nload live \"jack\" 120 kN at (2 m, 2 m)\n",
    );
    let row = words(&page.replace("<td>", " | "));
    assert_has(&row, &["Panel punching under a load | A1 | 1.703 MPa | 1.31 MPa | 1.30 over"]);
}

#[test]
fn every_allow_is_printed_with_its_reason() {
    let text = words(&report(L_SHAPED));
    assert_has(
        &text,
        &["min-thickness on D1: It carries no partitions", "1 finding allowed by the engineer", "kip·ft/ft"],
    );
}

#[test]
fn finite_elements_show_their_contours() {
    assert_has(&words(&report(PLACED)), &["Moment mx in kN·m/m", "Uncracked deflection", "prop", "statue"]);
}

#[test]
fn the_full_report_works_every_section_in_its_tables() {
    let job = Job::new(ON_BEAMS);
    let (brief, full) = (job.make("out.html", &[]), job.make("out.html", &["--full"]));
    let tabulated = ["top", "bottom", "both faces", "shrinkage"].map(|face| format!("<small>{face}</small></th>"));
    let tabulated: usize = tabulated.iter().map(|cell| full.matches(cell).count()).sum();
    assert_eq!(full.matches("<h5>Bending: ").count(), tabulated);
    assert!(brief.matches("<h5>Bending: ").count() < tabulated / 4);
}

#[test]
fn hostile_names_stay_text_and_nothing_is_fetched() {
    let page = report(&hostile());
    assert!(words(&page).contains(HOSTILE));
    assert_eq!(page.matches("</style>").count(), 1);
    assert!(["<script", " src=", "url(", "href=\"http"].iter().all(|fetch| !page.contains(fetch)));
}
