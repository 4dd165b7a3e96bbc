//! Studies, each timed as a whole run of the program.

#![allow(clippy::disallowed_macros, clippy::disallowed_methods, clippy::disallowed_types, reason = "a benchmark")]

use std::process::{Command, Stdio};

const ONE_WAY: [&str; 3] = [
    "fs = 16 ksi to 20 ksi step 2 ksi",
    "span = 5 ft to 20 ft step 5 ft",
    "live = 50 psf, 100 psf to 400 psf step 100 psf",
];
const TWO_WAY: [&str; 4] =
    ["m = 0.5, 0.75, 1", "fs = 16 ksi, 20 ksi", "span = 10 ft, 15 ft, 20 ft, 35 ft", "live = 50 psf, 200 psf, 400 psf"];

fn main() {
    divan::main();
}

/// Runs a command on an example, and counts the lines that it prints.
fn slab(command: &str, example: &str, arguments: &[&str]) -> usize {
    let file = format!("{}/examples/{example}", env!("CARGO_MANIFEST_DIR"));
    let mut program = Command::new(env!("CARGO_BIN_EXE_slab"));
    let output = program.args([command, &file]).args(arguments).stderr(Stdio::inherit()).output().unwrap();
    assert!(output.status.success());
    output.stdout.iter().filter(|byte| **byte == b'\n').count()
}

/// The 1,188 designs of `examples/al-khafaji.sh`.
#[divan::bench(sample_count = 10)]
fn the_thesis() {
    for (floor, varied, designs) in [("one-way", &ONE_WAY[..], 540), ("two-way", &TWO_WAY[..], 648)] {
        let mut arguments = vec!["--floor", floor, "--format", "csv"];
        let varied = ["n = 10, 12, 15", "fs_over_fc = 20, 25, 32"].iter().chain(varied);
        arguments.extend(varied.flat_map(|values| ["--vary", values]));
        arguments.extend(["fs_over_W", "L_over_d", "L_over_d_estimated"].iter().flat_map(|name| ["--show", name]));
        assert_eq!(slab("sweep", "al-khafaji.slab", &arguments), designs + 1);
    }
}

/// Thickness, bar and seven beam depths, for a floor of nine panels.
#[divan::bench(sample_count = 10)]
fn the_cheapest_floor() -> usize {
    slab("optimize", "riverside-flats.slab", &["--beam-depth", "400 mm to 700 mm step 50 mm"])
}
