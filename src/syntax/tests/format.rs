use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};

use super::*;

fn formatted(text: &str) -> Option<String> {
    format(text, |property, word| (property, word) == ("thickness", "auto")).ok()
}

fn check(rows: &[(&str, &str)]) {
    for (text, expected) in rows {
        assert_eq!(formatted(text).as_deref(), Some(*expected));
        assert_eq!(formatted(expected).as_deref(), Some(*expected));
    }
}

#[test]
fn words_take_their_canonical_spelling() {
    check(&[
        ("CODE aci318m - 14", "code ACI 318M-14\n"),
        ("code bnbc  2013", "code BNBC 2013\n"),
        ("Design  Working-Stress", "design working-stress\n"),
        ("Concrete{FC:28Mpa,weight : 24 KN/m³,}", "concrete { fc: 28 MPa, weight: 24 kN/m3 }\n"),
        ("BEAM All,A1 : A2{size:300X600mm}", "beam all, A1:A2 { size: 300 x 600 mm }\n"),
        ("slab { thickness: AUTO, bar: ø 10 mm }", "slab { thickness: auto, bar: Ø10 }\n"),
        ("grid X:2@25’ 2”,4 FEET 6-1/2 inches,3/4in", "grid x: 2 @ 25'-2\", 4 ft 6 1/2 in, 3/4 in\n"),
        ("Load LIVE \"A  b\" 2kpa ON Beam Perimeter", "load live \"A  b\" 2 kPa on beam perimeter\n"),
        ("assert Beam (A1:A2).Mid==- 2 KN.m WITHIN 1 %", "assert beam(A1:A2).mid == -2 kN*m within 1%\n"),
        ("let L=MAX( a,b )*( 1+c ) ^ 2", "let L = max(a, b) * (1 + c)^2\n"),
        ("bars A1.X:4#5", "bars A1.x: 4 #5\n"),
    ]);
}

#[test]
fn what_would_change_its_meaning_stays_as_written() {
    for text in [
        "let a = 6 m ^ 2\n",
        "let a = 6 ft^1 - 2 in\n",
        "let a = 3 / 4 in\n",
        "let a = 2 Furlongs\n",
        "let Auto = 150 mm\nslab { thickness: Auto }\n",
        "panel Interior = A1:B1\nopening Interior\n",
    ] {
        check(&[(text, text)]);
    }
}

#[test]
fn blocks_are_indented_and_comments_kept() {
    check(&[
        ("\n\n  // one  \n\n\n\nopening A1//two\n\n", "// one  \n\nopening A1 //two\n"),
        ("opening A1 // a\nopening A1:B2  // b\n", "opening A1     // a\nopening A1:B2  // b\n"),
        (
            "slab { // a\n\nd: 1, bar: 2, // b\n// c\nmesh: 3 }",
            "slab {         // a\n  d: 1, bar: 2 // b\n  // c\n  mesh: 3\n}\n",
        ),
        ("floor \"a\"{slab{d:1\n}\n\n}//z", "floor \"a\" {\n  slab {\n    d: 1\n  }\n} //z\n"),
        ("floor \"a\"{opening A1} floor \"b\"{\n}", "floor \"a\" { opening A1 }\nfloor \"b\" {}\n"),
        ("", ""),
    ]);
}

#[test]
fn points_are_spaced_and_corners_keep_their_lines() {
    check(&[
        ("BEAM rib FROM A2+( 3m,0m ) TO M2", "beam rib from A2 + (3 m, 0 m) to M2\n"),
        ("column AT(1m,-2m){angle:30 °}", "column at (1 m, -2 m) { angle: 30° }\n"),
        ("edge Panel (1m,2m).West:continuous", "edge panel(1 m, 2 m).west: continuous\n"),
        ("load live 2kPa Corners A1,B1 ,B2", "load live 2 kPa corners A1, B1, B2\n"),
        (
            "floor \"a\" {\npanel p corners A1, // a\n// b\n      B1,B2,\nA2{d:1} // c\n}",
            "floor \"a\" {\n  panel p corners A1, // a\n    // b\n    B1, B2,\n    A2 { d: 1 } // c\n}\n",
        ),
    ]);
}

#[test]
fn line_ends_and_the_byte_order_mark_are_kept() {
    check(&[("\u{feff}units  si\r\n\r\n\r\n// a\nopening A1", "\u{feff}units si\r\n\r\n// a\r\nopening A1\r\n")]);
}

#[test]
fn a_file_with_a_syntax_error_is_refused() {
    assert_eq!(formatted("units  si\ngrid x 6 m\n"), None);
}

/// Lines in which `~` stands for any blanks, `¶` for any break, and `$` for any expression.
const LINES: &[&str] = &[
    "let a~=~$",
    "ASSERT $ within $",
    "Slab~{¶D~:~$~,¶size:~$¶}",
    "grid x~:~$~@~$~,~$",
    "load Dead \"é // {\"~$ on All~,~A1~:~B2",
    "bars A1~.X:~$~@~$",
    "floor “طابق”~{¶beam A~{¶}¶}",
    "column post at~(~$~,~$~)",
    "Beam From (~$~,~$~) to b~+~(~$~,~$~)",
    "opening o corners A1~,¶(~$~,~$~)~,¶b~{¶}",
    "// ঢাকা  \"x\" } ",
    "",
];
const VALUES: &[&str] = &[
    "2",
    "3",
    "4~in",
    "1.5e3",
    "6~M",
    "25'",
    "2~ft",
    "6\"",
    "1/2\"",
    "2~½”",
    "Ø~10",
    "#4",
    "b",
    "e3",
    "B2~.X",
    "1~KN.m",
    "7~ft^1",
    "5~%",
    "30~°",
    "2~per m3",
    "\" a,b \"",
    "(~b~)",
    "Min(~1~,~b~)",
    "-~1",
    "not b",
    "b to~ MM",
    "1~kips",
    "m",
];
const SIGNS: &[&str] = &["+", "-", "–", "*", "/", "^", " x ", "×", "<=", " OR "];

fn files() -> impl Strategy<Value = String> {
    let picks = proptest::collection::vec(any::<u16>(), 200);
    (proptest::collection::vec(select(LINES), 1..4), picks).prop_map(|(lines, picks)| {
        let mut picks = picks.into_iter().cycle();
        let mut pick = |options: &[&'static str]| options[usize::from(picks.next().unwrap()) % options.len()];
        let mut text = lines.join("~\n¶");
        let fillings = [
            ('$', &["£", "£~§~£", "£~§~£~§~£"][..]),
            ('£', VALUES),
            ('§', SIGNS),
            ('¶', &["~", "\n~", "~// c \n", "\n\n\n"]),
            ('~', &["", " ", " \t", "\u{a0}"]),
        ];
        for (hole, options) in fillings {
            text = text.chars().map(|c| if c == hole { pick(options).to_owned() } else { c.to_string() }).collect();
        }
        text
    })
}

proptest! {
    #![proptest_config(Config { cases: 300, rng_seed: RngSeed::Fixed(318), failure_persistence: None, ..Config::default() })]

    #[test]
    fn formatting_keeps_meaning_and_prose_and_settles_at_once(text in files()) {
        let once = formatted(&text);
        prop_assume!(once.is_some());
        let once = once.unwrap();
        prop_assert_eq!(meaning(&once).to_lowercase(), meaning(&text).to_lowercase());
        prop_assert_eq!(prose(&once), prose(&text));
        prop_assert_eq!(formatted(&once), Some(once));
    }

    #[test]
    fn any_part_of_a_file_parses_with_its_errors_inside_it(text in files(), skip in 0..20usize, take in 0..80usize) {
        let part: String = text.chars().skip(skip).take(take).collect();
        for error in parse(FileId(0), &part).errors {
            prop_assert!(part.get(error.span.range()).is_some());
        }
    }
}
