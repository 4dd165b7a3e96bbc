//! The `.slab` files that folders and wildcards stand for.

use std::collections::HashSet;
use std::ffi::OsStr;
use std::path::{Component, Path, PathBuf};

use walkdir::WalkDir;

use super::Trouble;

/// Whether a name ends in `.slab`, in any letter case.
pub fn is_slab_file(path: &Path) -> bool {
    path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("slab"))
}

/// The files that some paths name, each once and in a fixed order: a file itself, and for a folder the `.slab` files in it.
///
/// Hidden files and folders are passed over, and links to folders are not followed.
pub fn find(paths: &[PathBuf]) -> Result<Vec<PathBuf>, Trouble> {
    let mut found = Vec::new();
    for path in paths {
        let (before, is_pattern) = (found.len(), !path.exists() && path.components().any(has_wildcard));
        for path in if is_pattern { expanded(path) } else { vec![path.clone()] } {
            if path.is_dir() {
                found.extend(within(&path)?);
            } else if !is_pattern || (is_slab_file(&path) && path.is_file()) {
                found.push(path);
            }
        }
        if found.len() == before {
            let place = if is_pattern { "like" } else { "in" };
            return Err(Trouble {
                message: format!("there are no `.slab` files {place} {}", path.display()),
                help: None,
            });
        }
    }
    let mut seen = HashSet::new();
    found.retain(|path| seen.insert(super::identity(path)));
    Ok(found)
}

fn is_hidden(name: &OsStr) -> bool {
    name.as_encoded_bytes().starts_with(b".")
}

fn within(folder: &Path) -> Result<Vec<PathBuf>, Trouble> {
    let trouble = |error| Trouble { message: format!("cannot look through {}: {error}", folder.display()), help: None };
    let (walk, mut found) = (WalkDir::new(folder).sort_by_file_name().into_iter(), Vec::new());
    for entry in walk.filter_entry(|entry| entry.depth() == 0 || !is_hidden(entry.file_name())) {
        let file = entry.map_err(trouble)?.into_path();
        if is_slab_file(&file) && file.is_file() {
            found.push(file.strip_prefix(".").map(Path::to_owned).unwrap_or(file));
        }
    }
    Ok(found)
}

fn has_wildcard(part: Component) -> bool {
    matches!(part, Component::Normal(name) if name.to_string_lossy().contains(['*', '?']))
}

/// The paths that fit a pattern, which the shells of Windows leave to the program.
fn expanded(pattern: &Path) -> Vec<PathBuf> {
    let fitting = |folder: &PathBuf, part: Component| {
        if !has_wildcard(part) {
            return vec![folder.join(part)];
        }
        let entries = Path::new(".").join(folder).read_dir().into_iter().flatten().flatten();
        let names =
            entries.map(|entry| entry.file_name()).filter(|name| !is_hidden(name) && fits(name, part.as_os_str()));
        let mut paths: Vec<PathBuf> = names.map(|name| folder.join(name)).collect();
        paths.sort();
        paths
    };
    let deeper = |folders: Vec<PathBuf>, part| folders.iter().flat_map(|folder| fitting(folder, part)).collect();
    pattern.components().fold(vec![PathBuf::new()], deeper)
}

/// `*` stands for any characters and `?` for one, and letter case does not count.
fn fits(name: &OsStr, pattern: &OsStr) -> bool {
    let [name, pattern] = [name, pattern].map(|text| text.to_string_lossy().to_lowercase().chars().collect::<Vec<_>>());
    // How much of the name the pattern so far can stand for, from the least up.
    let ends = pattern.iter().fold(vec![0], |ends, wanted| match (wanted, ends.first()) {
        ('*', Some(least)) => (*least..=name.len()).collect(),
        _ => {
            let is_next = |end: &usize| name.get(*end).is_some_and(|own| own == wanted || *wanted == '?');
            ends.into_iter().filter(is_next).map(|end| end + 1).collect()
        }
    });
    ends.contains(&name.len())
}
