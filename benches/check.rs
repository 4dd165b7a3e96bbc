//! The time to read and design floors of growing size under each hand method: `cargo bench --bench check`.

use std::fmt::Write;

use divan::Bencher;

const MATERIALS: &str =
    "code ACI 318-19\nconcrete { fc: 28 MPa }\nsteel { fy: 420 MPa }\nload dead 1.5 kPa\nload live 2 kPa\n";
const BEAMS: &str = "column all { size: 400 x 400 mm }\nbeam all { size: 300 x 700 mm }\n";
const COLUMNS: &str = "column all { size: 600 x 600 mm }\nslab { overhang: 600 mm }\n";
/// Bays each way, for 9, about 1,000 and 10,000 panels.
const SIDES: [usize; 3] = [3, 32, 100];

/// Every bay has its own width, so that no two panels are alike.
fn floor(bays: usize, widths: [f64; 2], supports: &str, method: &str) -> String {
    let [x, y] = widths
        .map(|least| (0..bays).map(|bay| format!("{} mm", least + 3.0 * bay as f64)).collect::<Vec<_>>().join(", "));
    format!("{MATERIALS}grid x: {x}\ngrid y: {y}\n{supports}slab {{ method: {method} }}\n")
}

fn check(bencher: Bencher, text: &str) {
    bencher.bench(|| {
        let design = slab_lang::load_text("bench.slab", text).design();
        assert!(design.passes(), "{:?}", design.diagnostics().first());
    });
}

#[divan::bench(args = SIDES, sample_count = 10)]
fn method_2(bencher: Bencher, bays: usize) {
    check(bencher, &floor(bays, [5000.0, 4400.0], BEAMS, "2"));
}

#[divan::bench(args = SIDES, sample_count = 10)]
fn method_3(bencher: Bencher, bays: usize) {
    check(bencher, &floor(bays, [5000.0, 4400.0], BEAMS, "3"));
}

#[divan::bench(args = SIDES, sample_count = 10)]
fn one_way(bencher: Bencher, bays: usize) {
    check(bencher, &floor(bays, [2500.0, 6500.0], BEAMS, "auto"));
}

#[divan::bench(args = SIDES, sample_count = 10)]
fn direct_design(bencher: Bencher, bays: usize) {
    check(bencher, &floor(bays, [5000.0, 4400.0], COLUMNS, "ddm"));
}

#[divan::bench(args = SIDES, sample_count = 10)]
fn equivalent_frames(bencher: Bencher, bays: usize) {
    check(bencher, &floor(bays, [5000.0, 4400.0], COLUMNS, "efm"));
}

#[divan::bench(args = [100, 1000], sample_count = 10)]
fn floors(bencher: Bencher, count: usize) {
    let mut text = floor(3, [5000.0, 4400.0], BEAMS, "auto");
    (0..count).for_each(|level| {
        writeln!(text, "floor \"{level}\" {{ load live {} Pa }}", 2000 + level).expect("a string takes any text")
    });
    check(bencher, &text);
}

#[divan::bench(args = [1000, 10_000], sample_count = 10)]
fn statements(bencher: Bencher, count: usize) {
    let asserts = (0..count).map(|limit| format!("assert B2.thickness < {} mm\n", 500 + limit));
    check(bencher, &(floor(3, [5000.0, 4400.0], BEAMS, "auto") + &asserts.collect::<String>()));
}

fn main() {
    divan::main();
}
