//! Annotations, SARIF, and the hook and script that users copy.

use super::{STRIP, named_floors};
use crate::support::program::*;

fn too_thin() -> String {
    STRIP.replace("200 mm", "140 mm")
}

#[test]
fn an_annotation_marks_the_value_to_change() {
    let run = Folder::with(&[("a/b,c%.slab", &too_thin())]).slab(&["check", "./a/../a", "--format", "github"], "");
    let head = "::error file=a/b%2Cc%25.slab,line=9,col=19,endColumn=25,title=min-thickness::";
    assert!(run.status == 1 && run.out.starts_with(head) && run.out.contains("%0Ahelp: "), "{run:?}");
    let run = slab(&["check", "-", "--format", "github"], STRIP);
    assert_eq!((run.status, run.out.as_str()), (0, ""));
}

#[test]
fn a_name_cannot_start_a_command_of_its_own() {
    let text = named_floors("assert A1.kind == \"%0A::warning::\"");
    let run = slab(&["check", "-", "--format", "github"], text);
    assert_eq!(run.lines().len(), 5);
    assert!(run.lines().iter().all(|line| line.starts_with("::error file=") && !line.contains("%0A::")), "{run:?}");
}

#[test]
fn sarif_gives_the_rule_the_place_and_the_fix() {
    let log = Folder::with(&[("é 1.slab", &too_thin())]).slab(&["check", ".", "--format", "sarif"], "").json();
    let (run, result) = (&log["runs"][0], &log["runs"][0]["results"][0]);
    assert_eq!(run["tool"]["driver"]["rules"][result["ruleIndex"].as_u64().unwrap() as usize]["id"], "min-thickness");
    let place = serde_json::json!({
        "artifactLocation": { "uri": "%C3%A9%201.slab" },
        "region": { "startLine": 9, "startColumn": 19, "endLine": 9, "endColumn": 25 },
    });
    assert_eq!((&result["level"], &result["locations"][0]["physicalLocation"]), (&"error".into(), &place));
    assert_eq!(result["fixes"][0]["artifactChanges"][0]["replacements"][0]["insertedContent"]["text"], "150 mm");
}

/// Runs shell commands in a folder, with the program on the path and none of the user's Git settings.
#[cfg(unix)]
pub fn shell(folder: &Folder, script: &str) -> Run {
    let program = std::path::Path::new(SLAB).parent().unwrap().display();
    let mut command = std::process::Command::new("bash");
    command.env_clear().env("PATH", format!("{program}:{}", std::env::var("PATH").unwrap()));
    command.env("EXAMPLES", crate::support::in_repository("examples")).current_dir(folder.path());
    run_command(command.args(["-ec", script]), "")
}

#[cfg(unix)]
#[test]
fn the_hook_judges_what_is_staged_and_the_review_follows_imports() {
    let folder = Folder::with(&[("a floor.slab", "import \"base.slab\""), ("base.slab", STRIP)]);
    let commit = "git -c user.name=test -c user.email=test@example.com commit -qm floors";
    let first =
        format!("git init -q; mkdir -p .git/hooks; cp \"$EXAMPLES/ci/pre-commit\" .git/hooks; git add .; {commit}");
    assert_eq!(shell(&folder, &first).status, 0);
    assert_eq!(shell(&folder, "bash \"$EXAMPLES/ci/review.sh\" HEAD").out, "");

    folder.write("base.slab", too_thin());
    let review = shell(&folder, "git add .; bash \"$EXAMPLES/ci/review.sh\" HEAD");
    assert!(
        review.status == 0 && review.out.starts_with("## `a floor.slab`\n\n### The floor passed before"),
        "{review:?}"
    );
    folder.write("base.slab", STRIP);
    let refused = shell(&folder, commit);
    assert!(refused.status == 1 && refused.err.contains("min-thickness"), "{refused:?}");
}

#[cfg(unix)]
#[test]
fn the_hook_takes_any_letter_case_and_the_review_follows_a_new_name() {
    let folder = Folder::with(&[("old.SLAB", STRIP)]);
    let commit = "git -c user.name=test -c user.email=test@example.com commit -qm floors";
    let first =
        format!("git init -q; mkdir -p .git/hooks; cp \"$EXAMPLES/ci/pre-commit\" .git/hooks; git add .; {commit}");
    assert_eq!(shell(&folder, &first).status, 0);

    folder.write("new name.SLAB", too_thin());
    let review = shell(&folder, "rm old.SLAB; git add -A; bash \"$EXAMPLES/ci/review.sh\" HEAD");
    assert!(review.out.starts_with("## `new name.SLAB`\n\n### The floor passed before"), "{review:?}");
    let refused = shell(&folder, commit);
    assert!(refused.status == 1 && refused.err.contains("min-thickness"), "{refused:?}");
}

// GitHub's code scanning takes at most 25,000 results in a run.
#[test]
fn sarif_lists_no_more_results_than_github_takes() {
    let log = slab(&["check", "-", "--format", "sarif"], format!("{STRIP}{}", "assert 1 > 2\n".repeat(25_001))).json();
    assert_eq!(log["runs"][0]["results"].as_array().unwrap().len(), 25_000);
    assert!(log["runs"][0]["invocations"].to_string().contains("25001"));
}
