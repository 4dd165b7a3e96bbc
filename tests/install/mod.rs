//! `cargo install` gives a program that designs a floor away from its source.
//!
//! Cargo 1.91 and later reuse the dependencies of the tests' own build. An older one builds them once, for both tests.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::OnceLock;

const CHECKOUT: &str = env!("CARGO_MANIFEST_DIR");

fn scratch() -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("install")
}

#[track_caller]
fn run(command: &mut Command) -> String {
    let output = command.output().unwrap();
    assert!(output.status.success(), "{command:?}\n{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

/// Without the variables by which a hook would point Git at another repository.
fn git(folder: &Path) -> Command {
    let mut git = Command::new("git");
    git.current_dir(folder).args(["-c", "safe.directory=*", "-c", "commit.gpgsign=false"]);
    git.env_remove("GIT_DIR").env_remove("GIT_INDEX_FILE").env_remove("GIT_WORK_TREE");
    git
}

fn cargo(folder: &Path) -> Command {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.current_dir(folder).env("CARGO_TARGET_DIR", scratch().join("target"));
    cargo.env("CARGO_BUILD_BUILD_DIR", Path::new(env!("CARGO_TARGET_TMPDIR")).parent().unwrap());
    cargo
}

/// A repository of the tracked files as they stand, since the checkout may be shallow, a worktree, or have changes.
fn repository() -> &'static Path {
    static MADE: OnceLock<PathBuf> = OnceLock::new();
    MADE.get_or_init(|| {
        let copy = scratch().join("repository");
        let _ = fs::remove_dir_all(&copy);
        let tracked = run(git(Path::new(CHECKOUT)).args(["ls-files", "-z"]));
        for name in tracked.split('\0').filter(|name| Path::new(CHECKOUT).join(name).is_file()) {
            fs::create_dir_all(copy.join(name).parent().unwrap()).unwrap();
            fs::copy(Path::new(CHECKOUT).join(name), copy.join(name)).unwrap();
        }
        run(git(&copy).arg("init"));
        run(git(&copy).args(["add", "--all"]));
        let author = ["-c", "user.name=test", "-c", "user.email=test@example.com"];
        run(git(&copy).args(author).args(["commit", "--no-verify", "--message", "Copy"]));
        copy
    })
}

/// Installs into a new folder, and there makes a floor and all that is made of one.
#[track_caller]
fn installs_and_designs(source: &[&str]) {
    let home = tempfile::tempdir().unwrap();
    run(cargo(home.path()).args(["install", "--debug", "--locked"]).args(source).arg("--root").arg(home.path()));
    let slab =
        |call: &str| run(Command::new(home.path().join("bin/slab")).current_dir(home.path()).args(call.split(' ')));
    assert_eq!(slab("--version").trim(), concat!("slab ", env!("CARGO_PKG_VERSION")));
    slab("new floor.slab");
    assert!(slab("design floor.slab").contains("passes"));
    // An interior panel is Method 3's case 2, and this one carries the corridor.
    assert_eq!(slab("eval floor.slab B2.case B2.live"), "2\n4.8 kPa\n");
    assert!(slab("report floor.slab -o -").contains("The design passes"));
    assert!(slab("draw floor.slab -o -").contains("FRAMING PLAN"));
}

#[test]
#[ignore = "compiles the program again"]
fn from_a_git_url() {
    installs_and_designs(&["--git", url::Url::from_file_path(repository()).unwrap().as_str(), "slab-lang"]);
}

/// Installing is the check that `cargo package` would make by building the crate.
#[test]
#[ignore = "compiles the program again"]
fn from_the_packaged_crate() {
    run(cargo(repository()).args(["package", "--locked", "--no-verify"]));
    let name = concat!("slab-lang-", env!("CARGO_PKG_VERSION"));
    // Outside the checkout, where Cargo would take the crate for a member of its workspace.
    let unpacked = tempfile::tempdir().unwrap();
    fs::copy(scratch().join(format!("target/package/{name}.crate")), unpacked.path().join("slab.crate")).unwrap();
    run(Command::new("tar").args(["-xzf", "slab.crate"]).current_dir(unpacked.path()));
    installs_and_designs(&["--path", unpacked.path().join(name).to_str().unwrap()]);
}
