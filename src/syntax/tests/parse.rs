use super::*;
use crate::diagnostic::Kind;

/// Each row is a text and what it must mean.
fn check(rows: &[(&str, &str)], wrap: impl Fn(&str) -> String) {
    let wrong = rows.iter().filter_map(|(text, expected)| {
        let (found, errors) = (meaning(&wrap(text)), parse(FileId(0), &wrap(text)).errors);
        (found != wrap(expected) || !errors.is_empty()).then(|| format!("{text}\n  is {found}\n  {errors:?}"))
    });
    assert_eq!(wrong.collect::<Vec<_>>().join("\n"), "");
}

fn check_values(rows: &[(&str, &str)]) {
    check(rows, |value| format!("assert {value}"));
}

#[test]
fn reads_every_statement() {
    let rows = [
        (r#"project "Flats" { engineer: "A \"B\"", job: “7” }"#, r#"project <Flats> {engineer=<A "B">,job=<7>}"#),
        ("CODE ACI 318M-14 // note", "code <ACI 318M-14>"),
        ("units si\r\ndesign working-stress\r", "units <si>; design <working-stress>"),
        ("\u{feff}concrete { fc: 28 Mpa, weight: 24 KN/m³ }", "concrete {fc=28MPa,weight=24kN/m3}"),
        ("steel {\n fy: 60 ksi, // yield\n\n allowable: 20 ksi\n}", "steel {fy=60ksi,allowable=20ksi}"),
        ("grid x: 2 @ bay, 4.5 m", "grid x 2@bay,4.5m"),
        ("grid y: 3@5m labels 1, 1.5, 2', 3", "grid y 3@5m 1,1.5,2',3"),
        ("column all { size: 400 x 400 mm, above: none }", "column all {size=(400 By 400mm),above=none}"),
        ("beam B1:B3, 2 { size: 300 mm × 600 mm }", "beam B1:B3,2 {size=(300mm By 600mm)}"),
        ("beam B2:B3 none\ncolumn B2 NONE", "beam B2:B3 removed; column B2 removed"),
        ("wall perimeter { integral: true }", "wall perimeter {integral=true}"),
        ("support A, B\nopening C3", "support A,B; opening C3"),
        ("slab { method: 2, d: average, bar: #4 }", "slab {method=2,d=average,bar=#4}"),
        ("slab { method: 2,bar: Ø10 }", "slab {method=2,bar=Ø10}"),
        ("panel hall = A1:B1 { step: 50 mm }", "panel hall A1:B1 {step=50mm}"),
        ("panel hall, B2 {}", "panel hall,B2 {}"),
        ("cantilever balcony = B1.south { length: 1.2 m }", "cantilever balcony B1.south {length=1.2m}"),
        ("opening duct at (3 m, 4 m)", "opening duct (3m,4m)"),
        ("edge A1.west, A1.east: continuous", "edge A1.west,A1.east <continuous>"),
        ("bars A1.x: 12 mm @ 200 mm", "bars A1.x 12mm @ 200mm"),
        ("bars A1.x: #4 @ 8\"", "bars A1.x #4 @ 8in"),
        ("bars beam(B2:C2).mid: 4 Ø20", "bars beam(B2:C2).mid 4 Ø20"),
        ("load live 4.8 kPa on A2:B2, balcony", "load live 4.8kPa A2:B2,balcony"),
        ("load dead \"wall\" 9 kN/m on beam perimeter", "load dead <wall> 9kN/m beam(perimeter)"),
        ("load dead \"screed\" 2\" * 150 pcf", "load dead <screed> (2in Multiply 150pcf)"),
        ("load live w on balcony.south", "load live w balcony.south"),
        ("load dead 9 kN/m from (0 m, 1 m) to (2 m, 1 m)", "load dead 9kN/m (0m,1m)-(2m,1m)"),
        ("prices { steel: 1.2 per kg\n concrete: 140 per m3 }", "prices {steel=1.2/kg,concrete=140/m3}"),
        ("let size = 300 × 600 mm\nlet area = 2 × bay", "let size (300 By 600mm); let area (2 Multiply bay)"),
        ("let দৈর্ঘ্য = 6 m", "let দৈর্ঘ্য 6m"),
        ("floor \"L2\" { code NSCP 2015 }", "floor <L2> [code <NSCP 2015>]"),
        ("floor \"L2\" {\n slab {\n bar: 10 mm\n }\n opening A1\n}", "floor <L2> [slab {bar=10mm}; opening A1]"),
        ("import \"..\\office.slab\"", "import <..\\office.slab>"),
        ("assert a == 2 m within 1%", "assert (a Equal 2m) 1%±"),
        ("allow method-limit on B2 \"why\"", "allow method-limit B2 <why>"),
    ];
    check(&rows, str::to_owned);
}

#[test]
fn reads_points_and_areas() {
    let rows = [
        ("beam from A2 to M2", "beam A2-M2"),
        ("wall core from p to C5 to (6 ft to m, 0 m) {}", "wall core p-C5-((6ft To m),0m) {}"),
        ("support from B3 + (2 ft, 0 ft) to m - (1 m, 0 m)", "support (B3 Add (2ft,0ft))-(m Subtract (1m,0m))"),
        ("column at e2 { angle: 30°, offset: (0 in, -18 in) }", "column e2 {angle=30°,offset=(0in,(Negate 18in))}"),
        ("sleeve at B2\nsleeve drain at B2\npanel wc at B2", "sleeve B2; sleeve drain B2; panel wc B2"),
        ("outline from A1 to B2\nopening lift from a to D5", "outline A1-B2; opening lift a-D5"),
        ("panel wc corners A1, // one\n\n // two\n B1,\n B2 {}", "panel wc [A1,B1,B2] {}"),
        ("load live 5 kPa corners A1, B1, B2", "load live 5kPa [A1,B1,B2]"),
        ("load live w to kN at B2", "load live (w To kN) B2"),
        ("cantilever v = A1.south, A1.west", "cantilever v A1.south,A1.west"),
        ("edge panel(3 m, 4 m).west, panel(p).east: continuous", "edge panel[(3m,4m)].west,panel[p].east <continuous>"),
        ("bars beam(15'-3\", 8 ft).mid: 4 Ø20", "bars beam[(183in,8ft)].mid 4 Ø20"),
        ("assert beam(3 m, 4 m).span == beam(rib).span", "assert (beam[3m,4m].span Equal beam(rib).span)"),
    ];
    check(&rows, str::to_owned);
}

#[test]
fn the_words_of_points_are_not_reserved() {
    let rows = [
        ("column at at (1 m, 2 m)", "column at (1m,2m)"),
        ("opening corners at (1 m, 2 m)", "opening corners (1m,2m)"),
        ("column at none\nopening corners none", "column at removed; opening corners removed"),
        ("column at {}\npanel from, corners", "column at {}; panel from,corners"),
        ("panel at = A1:B1\npanel outline {}", "panel at A1:B1; panel outline {}"),
        ("let sleeve = outline + deg", "let sleeve (outline Add deg)"),
        ("load live corners on panel", "load live corners panel"),
        ("slab {\n outline: 1\n sleeve : 2 }", "slab {outline=1,sleeve=2}"),
        ("opening at corners from, to, at", "opening at [from,to,at]"),
        ("beam from from from to to", "beam from from-to"),
    ];
    check(&rows, str::to_owned);
}

#[test]
fn points_nested_to_the_limit_are_read_at_once() {
    let depth = crate::limits::BRACKETS;
    let nested = format!("{}1{}", "(".repeat(depth), ", 2)".repeat(depth));
    assert_eq!(parse(FileId(0), &format!("beam from {nested} to {nested}")).errors, []);
    assert_eq!(parse(FileId(0), &format!("beam from {}", "(".repeat(depth))).errors.len(), 1);
}

#[test]
fn reads_the_hyphens_and_hidden_marks_of_word_processors() {
    check_values(&[("19'\u{2011}6\"", "234in"), ("6\u{2010}1/2\"", "6.5in"), ("2 kip\u{2011}ft", "2kip*ft")]);
    let rows = [
        ("\u{c}design working\u{2011}stress\u{200e}", "design <working-stress>"),
        ("allow min\u{2010}thickness \"why\"", "allow min-thickness <why>"),
        ("grid x:\u{200f}6\u{2060} m\u{ad}", "grid x 6m"),
    ];
    check(&rows, str::to_owned);
}

#[test]
fn a_blank_between_thousands_is_named_as_the_cause() {
    for text in ["concrete { fc: 3 000 psi }", "grid x: 6\u{202f}000 mm"] {
        assert_eq!(parse(FileId(0), text).errors[0].message, "a blank parts these digits from those before them");
    }
}

#[test]
fn reads_every_keywords_example() {
    for keyword in Keyword::ALL {
        let tree = parse(FileId(0), keyword.example());
        assert_eq!((tree.errors, tree.statements[0].keyword), (vec![], Some(*keyword)));
    }
}

#[test]
fn reads_feet_and_inches_as_on_drawings() {
    check_values(&[
        ("25'-2\"", "302in"),
        ("25' - 6\"", "306in"),
        ("25’ 2”", "302in"),
        ("25'", "300in"),
        ("4'-6 1/2\"", "54.5in"),
        ("4'-6½\"", "54.5in"),
        ("8.5\"", "8.5in"),
        ("25 ft 2 in", "302in"),
        ("25 ft - 2 in", "302in"),
        ("3/4 in", "0.75in"),
        ("1-1/2 in", "1.5in"),
        ("25' - (6\")", "(300in Subtract 6in)"),
        ("25 ft - 2 ft", "(25ft Subtract 2ft)"),
        ("14x14in", "(14 By 14in)"),
        ("14\"x24\"", "(14in By 24in)"),
        ("14inx24in", "(14in By 24in)"),
        ("0.2 in2/ft", "0.2in2/ft"),
    ]);
}

#[test]
fn a_compound_unit_has_no_spaces() {
    check_values(&[
        ("1 kN.m/m", "1kN*m/m"),
        ("1 kN/m^2", "1kN/m2"),
        ("1 kip*ft/ft", "1kip*ft/ft"),
        ("1 kip-ft", "1kip*ft"),
        ("1 ft-kip", "1ft*kip"),
        ("6 m / 2", "(6m Divide 2)"),
        ("6 m/2", "(6m Divide 2)"),
        ("6 m * m", "(6m Multiply m)"),
        ("2 bay", "2bay"),
        ("300mmx600mm", "(300mm By 600mm)"),
        ("1e3 mm", "1000mm"),
    ]);
}

#[test]
fn operators_bind_as_in_arithmetic() {
    check_values(&[
        ("1 + 2 * 3 - 4", "((1 Add (2 Multiply 3)) Subtract 4)"),
        ("-2^2", "(Negate (2 Power 2))"),
        ("2^3^2", "(2 Power (3 Power 2))"),
        ("2^-1 * 3", "((2 Power (Negate 1)) Multiply 3)"),
        ("a + b to mm < c", "(((a Add b) To mm) Less c)"),
        ("not a == b and c or d", "(((Not (a Equal b)) And c) Or d)"),
        ("b x 2 * b", "(b By (2 Multiply b))"),
        ("min(1,2) + sqrt(a)", "(min[1,2] Add sqrt[a])"),
        ("plate(3 m, 4.5 m).mx", "plate[3m,4.5m].mx"),
        ("span(A2:B2).mid.moment", "span(A2:B2).mid.moment"),
        ("B2.x.moment to kip*ft/ft", "(B2.x.moment To kip*ft/ft)"),
        ("floor.area ≥ notional", "(floor.area AtLeast notional)"),
    ]);
}

#[test]
fn a_mistake_is_marked_and_named() {
    let rows = [
        ("colum all {}", "colum", "expected a statement, found `colum`"),
        ("grid x 6 m", "6", "expected `:`, found `6`"),
        ("grid x:", ":", "expected a value, found nothing more"),
        ("grid x: 6 m 5 m", "5", "expected the end of the line or a comma, found `5`"),
        ("let a: 2", ":", "expected `=`, found `:`"),
        ("let a = (1 + 2", "2", "expected `)`, found nothing more"),
        ("let a = 1 +", "+", "expected a value, found nothing more"),
        ("assert a = 2", "=", "expected the end of the line or `within`, found `=`"),
        ("assert B2.", ".", "expected the name of a result, found nothing more"),
        ("slab { cover = 20 mm }", "=", "expected `:`, found `=`"),
        ("slab { cover: }", ":", "expected a value, found nothing more"),
        ("slab { cover: 20 mm bar: 10 mm }", "bar", "expected a comma before the next property, found `bar`"),
        ("slab { cover: 20 mm", "{", "this `{` is never closed"),
        ("slab", "b", "expected `{`, found nothing more"),
        ("}", "}", "this `}` closes nothing"),
        ("project \"Flats", "\"", "this text has no closing quote"),
        ("project Flats", "Flats", "expected a text in quotes, found `Flats`"),
        ("floor Roof {}", "Roof", "a floor needs a name in quotes"),
        ("beam { size: 1 }", "{", "expected a place such as `all`, `B2` or `A1:B2`, found `{`"),
        ("load live 2 kPa on", "n", "expected a place such as `all`, `B2` or `A1:B2`, found nothing more"),
        ("load 2 kPa", "2", "expected `dead`, `live`, `roof` or `snow`, found `2`"),
        ("bars A1.x: 12 mm", "m", "expected `@` and the spacing, found nothing more"),
        ("beam rib from A1", "1", "expected `to`, found nothing more"),
        ("beam from A1 to {}", "{", "expected a point such as `(3 m, 4 m)`, found `{`"),
        ("outline A1:B2", "A1", "expected `from` or `corners`, found `A1`"),
        ("outline corners A1, B1,\nopening B1", ",", "expected a point such as `(3 m, 4 m)`, found nothing more"),
        ("outline corners A1,\n (1 m, ),\n B2", ")", "expected a value, found `)`"),
        ("sleeve drain {}", "{", "expected `at`, found `{`"),
        ("panel at (1 m, 2 m)", "panel", "a panel that is placed by points needs a name"),
        ("let a = 5'-13\"", "5'-13\"", "`5'-13\"` has twelve inches or more after its feet"),
        ("let a = 4,5 m", "4,5 m", "the comma in `4,5 m` could be a decimal mark, a thousands mark or a separator"),
    ];
    let wrong = rows.iter().filter_map(|&(text, marked, message)| {
        let errors = parse(FileId(0), text).errors;
        let found: Vec<_> = errors.iter().map(|error| (&text[error.span.range()], error.message.as_str())).collect();
        (found != [(marked, message)]).then(|| format!("{text}: {found:?}"))
    });
    assert_eq!(wrong.collect::<Vec<_>>().join("\n"), "");
}

#[test]
fn a_broken_line_spares_its_neighbors() {
    assert_eq!(meaning("opening A1\ngrid x 6\nopening B1"), "opening A1; grid broken; opening B1");
    assert_eq!(meaning("slab { cover: , bar: #4 }"), "slab {cover=!,bar=#4}");
    assert_eq!(meaning("slab {\n bar: #4\nopening B1"), "slab {bar=#4}; opening B1");
    assert_eq!(meaning("colum all {\n size: 1\n}\nopening B1"), "column broken; opening B1");
    assert_eq!(meaning("floor \"a\" {\n let\nfloor \"b\" {}"), "floor <a> [let broken]; floor <b> []");
}

#[test]
fn deep_and_long_expressions_meet_a_limit() {
    let hidden = format!("{}\"{}\" + ", "(".repeat(30), ")".repeat(30)).repeat(200) + "1" + &")".repeat(6000);
    for value in ["(".repeat(5000), "1+".repeat(20_000) + "1", "-".repeat(20_000) + "1", hidden] {
        let errors = parse(FileId(0), &format!("let a = {value}")).errors;
        assert_eq!(errors.iter().map(|error| error.kind).collect::<Vec<_>>(), [Kind::Limit]);
    }
    assert_eq!(parse(FileId(0), &format!("// {}", "(".repeat(100))).errors, []);
}
