//! Numbers, units, operators and lets.

use crate::support::program::*;

#[test]
fn arithmetic_has_the_usual_precedence() {
    gives(
        &floor(""),
        &[
            ("1 + 2 * 3", "7"),
            ("(1 + 2) * 3", "9"),
            ("-2^2", "-4"),
            ("2^3^2", "512"),
            ("10 - 4 - 3", "3"),
            ("2 / 3", "0.666667"),
            ("1 < 2 and not 2 < 1", "true"),
            ("1 > 2 or 2 != 2", "false"),
            ("0.1 + 0.2 == 0.3", "true"),
        ],
    );
}

#[test]
fn functions_keep_dimensions() {
    gives(
        &floor(""),
        &[
            ("min(3 m, 200 cm, 10 ft)", "200 cm"),
            ("max(1, 2)", "2"),
            ("abs(-4 kPa)", "4 kPa"),
            ("sqrt(9 m2)", "3 m"),
            ("round(2.5)", "3"),
            ("round(143 mm, 10 mm)", "140 mm"),
            ("round(1 ft to mm)", "305 mm"),
        ],
    );
}

// 1 in is 25.4 mm, 1 lb is 4.448222 N and 1 kgf is 9.80665 N (NIST Special Publication 811).
#[test]
fn units_mix_and_convert() {
    gives(
        &floor(""),
        &[
            ("6 m / 2", "3 m"),
            ("1 m + 1 ft", "1.3048 m"),
            ("100 psf to kPa", "4.78803 kPa"),
            ("210 kg/cm2 to MPa", "20.594 MPa"),
            ("2400 kg/m3 to kN/m3", "23.536 kN/m3"),
            ("1 kip*ft/ft to kN.m/m", "4.44822 kN*m/m"),
            ("1 in2/ft to mm2/m", "2116.67 mm2/m"),
            ("2 KN/m² to kpa", "2 kPa"),
            ("3 kN/m^2 to Pa", "3000 Pa"),
            ("28 Mpa to MPa", "28 MPa"),
            ("50 mm * 24 kN/m3", "1.2 kPa"),
        ],
    );
}

#[test]
fn feet_and_inches_read_as_on_drawings() {
    gives(
        &floor(""),
        &[
            ("25'-2\" to in", "302 in"),
            ("25' - 6\" to in", "306 in"),
            ("4'-6 1/2\" to in", "54.5 in"),
            ("8.5\"", "8.5 in"),
            ("25 ft 2 in to in", "302 in"),
            ("3/4 in", "0.75 in"),
            ("25' - (6\") to in", "294 in"),
        ],
    );
}

#[test]
fn bars_and_sizes_are_values() {
    gives(
        &floor("let section = 300 x 750 mm\nbeam all { size: section }"),
        &[
            ("Ø10 == 10 mm", "true"),
            ("#4 to in", "0.5 in"),
            ("section == 300 mm x 0.75 m", "true"),
            ("B2.x.bar", "Ø12"),
        ],
    );
}

#[test]
fn what_follows_a_number_is_a_unit_even_if_a_let_has_its_name() {
    gives(&floor("let m = 5\nlet t = 2 m"), &[("t", "2 m"), ("2 * m", "10")]);
}

#[test]
fn words_of_the_language_are_not_reserved() {
    gives(
        &floor("let cover = 25 mm\nlet span = 2\nlet steel = 3\nslab { cover: cover }"),
        &[("span * steel", "6"), ("B2.y.d", "169 mm")],
    );
}

#[test]
fn a_let_may_name_results_for_asserts() {
    passes(&floor("let middle = B2\nlet h = middle.thickness\nassert h == 200 mm"));
}

#[test]
fn a_condition_may_guard_a_result() {
    passes(&floor("assert B2.kind == \"two-way\" or B2.required_depth > 0 mm"));
    refuses(&[("assert B2.kind == \"two-way\" or B2.thicknes > 0 mm", "unknown-name", "`thickness`")]);
}

#[test]
fn mistakes_in_expressions_are_named() {
    refuses(&[
        ("let a = 1 m + 2 kPa", "unit", "cannot add a length and a force per area"),
        ("let a = 1 m + 2", "unit", "give the number its unit"),
        ("let a = 2 kPa to kN/m", "unit", "divided by a length"),
        ("let a = 2 kPaa", "unit", "did you mean `kPa`"),
        ("let a = 2 ton", "unit", "ambiguous"),
        ("let a = 1 m / 0", "invalid-value", "divides by zero"),
        ("let a = sqrt(-1)", "invalid-value", "no root"),
        ("let a = sqrt(28 MPa)", "unit", "fractional"),
        ("let a = mn(1, 2)", "unknown-name", "`min`"),
        ("let a = b\nlet b = 1", "unknown-name", "before its `let`"),
        ("let bay = 1\nlet a = Bay", "unknown-name", "did you mean `bay`"),
        ("let a = 1\nlet a = 2", "conflict", "defined twice"),
        ("let B = 1", "conflict", "label"),
        ("let B2 = 1", "conflict", "label"),
        ("let hall = 1\npanel hall = A1:B1", "conflict", "defined twice"),
        ("let a = 1\nfloor \"1\" { let a = 2 }", "conflict", "defined twice"),
        ("slab { thickness: B2.min_thickness }", "invalid-value", "a result cannot describe"),
        ("assert 1 < 2 < 3", "invalid-value", "`and`"),
        ("assert B2.thickness", "invalid-value", "expected a condition"),
        ("assert B2.thickness == 200", "unit", "give the number its unit"),
    ]);
}

#[test]
fn a_failed_let_raises_no_errors_where_it_is_used() {
    refuses(&[
        ("let h = 200 mmm\nslab { thickness: h }\nassert B2.thickness == h", "unit", "`mm`"),
        ("let h 200 mm\nslab { thickness: h }", "syntax", "`=`"),
    ]);
}
