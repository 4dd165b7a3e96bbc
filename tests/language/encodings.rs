//! Files as people save and type them give the same result as a clean one.

use crate::support::program::*;

const CLEAN: &str = "project \"Café Müller\"
code ACI 318-19
units si
concrete { fc: 28 MPa, weight: 24 kN/m3 }
steel { fy: 420 MPa }
grid x: 2 @ 6 m
grid y: 16'-2\"
column all { size: 400 x 400 mm }
beam all { size: 300 x 750 mm }
slab { thickness: 220 mm - 20 mm, bar: Ø10, method: auto }
load dead \"finishes\" 1.5 kN/m2
load live 2 kPa
";

fn designed(bytes: impl AsRef<[u8]>) -> String {
    let run = slab(&["design", "-", "--format", "json"], bytes);
    assert_eq!(run.status, 0, "{}", run.out);
    run.out
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn every_encoding_gives_the_same_results() {
    let (clean, marked) = (designed(CLEAN), format!("\u{feff}{CLEAN}"));
    // Each of these characters has its Latin-1 number in Windows-1252.
    let windows: Vec<u8> = CLEAN.chars().map(|character| u8::try_from(character).unwrap()).collect();
    let wide = [&marked, CLEAN].map(|text| [utf16(text, u16::to_le_bytes), utf16(text, u16::to_be_bytes)]).concat();
    for bytes in [marked.clone().into_bytes(), windows].into_iter().chain(wide) {
        assert_eq!(designed(bytes), clean);
    }
}

#[test]
fn every_way_of_typing_gives_the_same_results() {
    let clean = designed(CLEAN);
    for (from, to) in [
        ("\n", "\r\n"),
        ("\n", "\r"),
        (": ", ":\t"),
        (": ", ":\u{a0}"),
        (" m", "\u{a0}m"),
        (" m", "m"),
        ("2 kPa\n", "2 kPa"),
        ("16'-2\"", "16’-2”"),
        ("16'-2\"", "16′ – 2″"),
        (" x 400", " × 400"),
        ("220 mm - ", "220 mm − "),
        ("m2", "m²"),
        ("m3", "m³"),
        ("Ø10", "φ10"),
        ("fc:", "f'c:"),
        ("fc:", "f’c:"),
        ("\"finishes\"", "“finishes”"),
    ] {
        assert_eq!(designed(CLEAN.replace(from, to)), clean, "{from:?} as {to:?}");
    }
    let (title, rest) = CLEAN.split_once('\n').unwrap();
    assert_eq!(designed(format!("{title}\n{}", rest.to_uppercase())), clean);
    assert_eq!(designed(format!("{title}\n{}", rest.to_lowercase())), clean);
}

#[test]
fn a_comma_in_a_number_is_never_guessed() {
    refuses(&[("grid x: 1,5 m", "syntax", "`1.5 m`"), ("concrete { fc: 3,000 psi }", "syntax", "`3000 psi`")]);
}

#[test]
fn a_hidden_line_break_never_lets_a_comment_swallow_a_load() {
    for mark in ['\u{b}', '\u{c}', '\u{85}', '\u{2028}', '\u{2029}'] {
        refuses(&[(&format!("// finishes{mark}load dead 3 kPa"), "syntax", "line break")]);
        assert_eq!(designed(CLEAN.replace('\n', &format!("{mark}\n{mark}"))), designed(CLEAN), "{mark:?}");
    }
}

#[test]
fn inches_without_their_unit_are_asked_for() {
    refuses(&[("grid x: 12 ft 6", "syntax", "`12 ft 6 in`")]);
}

#[test]
fn what_is_not_text_is_refused() {
    for bytes in [
        &b"PK\x03\x04\x14\x00\x06\x00"[..],
        b"\xFF\xFE\x00\x00c\x00\x00\x00",
        b"\xFF\xFEc\x00o",
        b"\xEF\xBB\xBFcode \xFF",
    ] {
        let run = slab(&["check", "-", "--format", "json"], bytes);
        assert_eq!((run.status, run.codes()), (2, vec!["file".to_owned()]));
    }
}

#[test]
fn columns_are_counted_in_characters_whatever_the_line_ends() {
    for end in ["\n", "\r\n", "\r"] {
        let text = floor("load dead \"أرضية\" 2 kN/m² on Z9").replace('\n', end);
        let found = check(&text).json()["diagnostics"][0].clone();
        assert_eq!((&found["line"], &found["column"]), (&10.into(), &30.into()));
        assert!(slab(&["check", "-"], &text).out.contains("<stdin>:10:30]"));
    }
}
