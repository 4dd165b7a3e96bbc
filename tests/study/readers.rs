//! The outputs, read back by Python's jsonschema and its XML parser.

use std::process::Command;

use serde_json::Value;

use super::{NAMES, PRICES, STRIP, named_floors};
use crate::support::in_repository;
use crate::support::program::*;

const VALIDATE: &str = "
import json, sys, jsonschema
schema = json.load(open(sys.argv[1], encoding='utf-8'))
validator = jsonschema.validators.validator_for(schema)
validator.check_schema(schema)
for document in json.load(sys.stdin.buffer):
    error = jsonschema.exceptions.best_match(validator(schema).iter_errors(document))
    print('valid' if error is None else f'{error.json_path}: {error.message[:200]!a}')
";

fn python(arguments: &[&str], input: &str) -> String {
    let interpreter = std::env::var("SLAB_TEST_PYTHON").expect("SLAB_TEST_PYTHON names a Python with jsonschema");
    let run = run_command(Command::new(interpreter).args(["-X", "utf8", "-c"]).args(arguments), input);
    assert_eq!(run.status, 0, "{}", run.err);
    run.out
}

/// Checks that the documents are valid, and that the first no longer is with a number in one place.
#[track_caller]
fn are_valid(schema: &str, mut documents: Vec<Value>, spoiled_at: &str) {
    let mut spoiled = documents[0].clone();
    *spoiled.pointer_mut(spoiled_at).unwrap() = 7.into();
    documents.push(spoiled);
    let verdicts = python(&[VALIDATE, &in_repository(schema)], &Value::from(documents.clone()).to_string());
    let valid: Vec<bool> = verdicts.lines().map(|line| line == "valid").collect();
    assert_eq!(valid, [vec![true; documents.len() - 1], vec![false]].concat(), "{verdicts}");
}

/// Files that fail, are wrong, pass, and are empty.
fn files() -> [String; 4] {
    let failing =
        named_floors("slab { thickness: 90 mm, cover: 10 mm }\nallow deflection on A1 \"x\"\nallow drop \"y\"");
    [failing, format!("{STRIP}let span = 2 m\nslab {{ thicknes: 1 }}\ngrid"), format!("{STRIP}{PRICES}"), String::new()]
}

#[test]
#[ignore = "needs SLAB_TEST_PYTHON, a Python with jsonschema"]
fn sarif_follows_the_official_schema() {
    let mut logs: Vec<Value> =
        files().iter().map(|text| slab(&["check", "-", "--format", "sarif"], text).json()).collect();
    logs.push(slab(&["check", &in_repository("no such file.slab"), "--format", "sarif"], "").json());
    are_valid("tests/study/data/sarif-schema-2.1.0.json", logs, "/runs/0/results/0/level");
}

#[test]
#[ignore = "needs SLAB_TEST_PYTHON, a Python with jsonschema"]
fn json_follows_the_schema() {
    let json = |arguments: &[&str], text: &str| slab(&[arguments, &["--format", "json"]].concat(), text).json();
    let files = files();
    let mut documents: Vec<_> =
        files.iter().flat_map(|text| ["design", "check"].map(|name| json(&[name, "-"], text))).collect();
    let examples = std::fs::read_dir(in_repository("examples")).unwrap().map(|entry| entry.unwrap().path());
    let examples = examples.filter(|path| path.extension().is_some_and(|ending| ending == "slab"));
    documents.extend(examples.map(|path| json(&["design", path.to_str().unwrap()], "")));
    let shown = ["A1.wu", "A1.ratio", "A1.x.bar", "A1.west.continuous"].map(|name| ["--show", name]).concat();
    documents.push(json(&[&["sweep", "-", "--vary", "span = 3 m, 5 m, 0 m"], &shown[..]].concat(), STRIP));
    for option in [["--vary", "span = 2 m, 3 m"], ["--thickness", "80 mm"]] {
        documents.push(json(&[&["optimize", "-"], &option[..]].concat(), &files[2]));
    }
    documents.push(json(&["compare", "-"], STRIP));
    are_valid("docs/slab.schema.json", documents, "/floors/0/panels/A1/x/moment");
}

#[test]
#[ignore = "needs SLAB_TEST_PYTHON"]
fn a_chart_is_well_formed_and_its_names_are_text() {
    let chart = slab(&["sweep", "-", "--vary", "span = 3 m, 4 m", "--format", "svg"], named_floors("")).out;
    let script = "import sys, xml.etree.ElementTree as tree\n\
        for text in tree.parse(sys.stdin.buffer).iter('{http://www.w3.org/2000/svg}text'): print(text.text)";
    let texts = python(&[script], &chart);
    assert!(NAMES.iter().all(|name| texts.lines().any(|text| text == *name)), "{texts}");
}
