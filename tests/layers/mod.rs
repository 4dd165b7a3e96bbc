//! Each layer of `src/` imports only the layers that `docs/architecture.md` puts before it.

use std::path::Path;

use walkdir::WalkDir;

use crate::support::in_repository;

/// The names in the block under the heading "The order of the layers".
fn order() -> Vec<&'static str> {
    let (_, section) = include_str!("../../docs/architecture.md").split_once("## The order of the layers").unwrap();
    let (_, block) = section.split_once("```text").unwrap();
    let (block, _) = block.split_once("```").unwrap();
    block.split_whitespace().filter(|word| *word != "→").collect()
}

/// The name after each `crate::`, outside comments and unit tests. It is empty for `crate::{…}`.
fn imports(source: &str) -> Vec<&str> {
    let code = source.split("#[cfg(test)]\nmod tests {").next().unwrap();
    let lines = code.lines().filter(|line| !line.trim_start().starts_with("//"));
    let paths = lines.flat_map(|line| line.split("crate::").skip(1));
    paths.map(|path| path.split(|letter: char| !letter.is_alphanumeric() && letter != '_').next().unwrap()).collect()
}

#[test]
fn imports_are_read_from_code_only() {
    let source = "use crate::units::Length;\n/// See [`crate::cli`].\nfn f() { crate::disk::read(crate::limits::X) }\n\
                  #[cfg(test)]\nmod tests {\n    use crate::eval;\n}\n";
    assert_eq!(imports(source), ["units", "disk", "limits"]);
}

#[test]
fn no_layer_imports_a_later_one() {
    let order = order();
    let root = in_repository("src");
    let mut faults = Vec::new();
    for entry in WalkDir::new(&root).sort_by_file_name() {
        let path = entry.unwrap().into_path();
        let file = path.strip_prefix(&root).unwrap().to_string_lossy().replace('\\', "/");
        let is_root = file == "lib.rs" || file == "main.rs";
        let is_test = Path::new(&file).iter().any(|part| part == "tests.rs" || part == "tests");
        if !file.ends_with(".rs") || is_root || is_test {
            continue;
        }
        let layer = file.split(['/', '.']).next().unwrap();
        let Some(rank) = order.iter().position(|name| *name == layer) else {
            faults.push(format!("src/{file} is in a layer that has no place in the order"));
            continue;
        };
        for import in imports(&std::fs::read_to_string(&path).unwrap()) {
            if import.is_empty() {
                faults.push(format!("src/{file} has `crate::{{…}}`; give each layer a `use` of its own"));
            } else if !order[..=rank].contains(&import) {
                faults.push(format!("src/{file} imports `{import}`, which does not come before `{layer}`"));
            }
        }
    }
    assert!(faults.is_empty(), "see the order of the layers in docs/architecture.md:\n{}", faults.join("\n"));
}
