//! Gives libFuzzer the target that `SLAB_FUZZ` names, and mutations that keep a file readable often enough to be designed.

#![no_main]

use std::env;
use std::sync::LazyLock;

use fastrand::Rng;
use libfuzzer_sys::{fuzz_mutator, fuzz_target, fuzzer_mutate};
use slab_lang::fuzz;

static TARGET: LazyLock<fn(&[u8])> = LazyLock::new(|| match env::var("SLAB_FUZZ").as_deref() {
    Ok("parser") => fuzz::parser,
    Ok("formatter") => fuzz::formatter,
    Ok("evaluator") => fuzz::evaluator,
    Ok("editor") => fuzz::editor,
    _ => panic!("set SLAB_FUZZ to parser, formatter, evaluator or editor"),
});

/// Every line of the seeds, from the file that `SLAB_FUZZ_LINES` names.
static LINES: LazyLock<Vec<String>> = LazyLock::new(|| {
    let path = env::var("SLAB_FUZZ_LINES").expect("SLAB_FUZZ_LINES");
    std::fs::read_to_string(path).expect("the seeds' lines").lines().map(|line| format!("{line}\n")).collect()
});

const NUMBERS: &str = "0 1 2 3 4 6 9 12 25 40 75 150 400 900 3000 0.01 0.3 1.5 7.5 -1 1e-9 1e9 1e308 1e-320";
const ODD: [&str; 16] =
    ["\u{a0}", "\u{feff}", "\r", "\r\n", "\t", "’", "”", "“", "×", "−", "²", "φ", "½", "😀", "ঢা", "\u{c}"];

fuzz_target!(|bytes: &[u8]| TARGET(bytes));

fuzz_mutator!(|data: &mut [u8], size: usize, most: usize, seed: u32| {
    let mut rng = Rng::with_seed(seed.into());
    let text = str::from_utf8(&data[..size]).ok().filter(|_| rng.u8(..4) > 0);
    match text.and_then(|text| mutated(text, &mut rng)).filter(|text| text.len() <= most.min(data.len())) {
        Some(text) => {
            data[..text.len()].copy_from_slice(text.as_bytes());
            text.len()
        }
        None => fuzzer_mutate(data, size, most),
    }
});

fn mutated(text: &str, rng: &mut Rng) -> Option<String> {
    let other = rng.choice(LINES.iter())?.as_str();
    let word = *rng.choice(&other.split_whitespace().collect::<Vec<_>>())?;
    let number = *rng.choice(&NUMBERS.split(' ').collect::<Vec<_>>())?;
    let line = rng.choice(runs(text, |character| character != '\n'))?;
    let (range, new) = match rng.u8(..10) {
        0..=2 => {
            (rng.choice(runs(text, |character| character.is_ascii_digit() || character == '.'))?, number.to_owned())
        }
        3 | 4 => (line.start..line.start, other.to_owned()),
        5 => (line, String::new()),
        6 => (rng.choice(runs(text, char::is_alphanumeric))?, word.to_owned()),
        7 => {
            let at = text.floor_char_boundary(rng.usize(..text.len()));
            (at..at, rng.choice(ODD)?.to_owned())
        }
        _ if env::var("SLAB_FUZZ").is_ok_and(|target| target == "editor") => {
            let [line, column] = [rng.char(' '..'@'), rng.char(' '..'@')];
            let edit = format!("\u{1}{line}{column} {}{}", rng.char(' '..'$'), rng.choice(["", "", ".", word, other])?);
            (text.len()..text.len(), edit)
        }
        _ => (line, other.trim_end().to_owned()),
    };
    Some([&text[..range.start], &new, &text[range.end..]].concat())
}

/// The longest stretches of characters of one sort.
fn runs(text: &str, belongs: impl Fn(char) -> bool) -> Vec<std::ops::Range<usize>> {
    let start = |run: &str| run.as_ptr().addr() - text.as_ptr().addr();
    let runs = text.split(|character| !belongs(character)).filter(|run| !run.is_empty());
    runs.map(|run| start(run)..start(run) + run.len()).collect()
}
