"""Copies the crate to a scratch folder, and compiles it there with every mutant in."""

import json
import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from schemata import SWITCH, Mutant, Rewriter, real_constants

ROOT = Path(__file__).resolve().parents[2]
SCRATCH = ROOT / "target" / "mutation"
TREE = SCRATCH / "tree"
COPIED = [
    *("Cargo.toml", "Cargo.lock", "README.md", "src", "grammar", "benches", "examples", "docs", "tests"),
    *("editors/vscode/snippets.json", "editors/vscode/syntaxes"),
]
CORE = ("src/codes/", "src/design/", "src/analysis/", "src/detail/", "src/model/continuity.rs")
# Wording, and the equations of the finite elements, are held by unit tests, which do not run here.
OUTSIDE = (
    "src/codes/clause.rs",
    "src/design/advice.rs",
    "src/results/",
    "src/analysis/plate/element.rs",
    "src/analysis/plate/equations.rs",
    "src/analysis/plate/frontal.rs",
    "src/analysis/plate/lines.rs",
    "src/analysis/plate/mesh.rs",
    "src/analysis/plate/survey.rs",
    "src/analysis/plate/unknowns.rs",
)
# Each test runs hundreds of times, which repays the longer build.
OPTIMIZED = [f"--config=profile.dev.package.slab-lang.{setting}" for setting in ("opt-level=2", "debug-assertions=false")]


def sources() -> dict[str, bytes]:
    paths = (path for name in COPIED for path in [ROOT / name, *sorted((ROOT / name).rglob("*"))])
    return {path.relative_to(ROOT).as_posix(): path.read_bytes() for path in paths if path.is_file()}


def is_mutated(path: str) -> bool:
    return path.startswith(CORE) and not path.startswith(OUTSIDE) and not path.endswith("tests.rs")


def write_tree(refused: set[str]) -> list[Mutant]:
    """Touches only the files that change, so that Cargo compiles no more than it must."""
    files = sources()
    rust = {path: content.decode() for path, content in files.items() if path.endswith(".rs")}
    core = {path: source for path, source in rust.items() if is_mutated(path)}
    rewriter = Rewriter(real_constants("".join(core.values())), refused)
    files |= {path: rewriter.rewrite(path, source).encode() for path, source in core.items()}
    files["src/switch.rs"] = files["tests/mutation/switch.rs"]
    files["src/lib.rs"] += b"mod switch;\n"
    for path, content in files.items():
        copy = TREE / path
        if not copy.exists() or copy.read_bytes() != content:
            copy.parent.mkdir(parents=True, exist_ok=True)
            copy.write_bytes(content)
    return rewriter.mutants


def cargo(*arguments: str) -> list[dict[str, Any]]:
    command = ["cargo", *arguments, "--message-format=json", "--target-dir", str(SCRATCH / "target")]
    output = subprocess.run(command, cwd=TREE, stdout=subprocess.PIPE, text=True, check=False).stdout
    return [json.loads(line) for line in output.splitlines()]


def errors(messages: list[dict[str, Any]]) -> list[dict[str, Any]]:
    said = (message["message"] for message in messages if message["reason"] == "compiler-message")
    return [message for message in said if message["level"] == "error" and message["spans"]]


def culprits(error: dict[str, Any]) -> Iterator[int]:
    """The mutant whose call an error marks, or else the innermost call around the mark."""
    for span in (span for span in error["spans"] if span["is_primary"]):
        source = (TREE / span["file_name"]).read_bytes()
        calls = list(re.finditer(SWITCH.encode() + rb"\w+\((\d+)", source))
        for call in reversed([call for call in calls if call.start() <= span["byte_start"]]):
            between = source[call.end() : span["byte_start"]]
            if between.count(b"(") >= between.count(b")") and b";" not in between:
                yield int(call[1])
                break


def build() -> tuple[list[Mutant], list[Path]]:
    """The mutants and the test programs. Mutants that do not compile, as on integers and text, are left out."""
    memory = SCRATCH / "refused.json"
    refused = set(json.loads(memory.read_text())) if memory.exists() else set()
    while True:
        mutants = write_tree(refused)
        messages = cargo("test", "--no-run", "--test=main", *OPTIMIZED)
        found = errors(messages)
        if not found:
            break
        blamed = {mutants[number].key for error in found for number in culprits(error)}
        if not blamed:
            sys.exit("".join(error["rendered"] for error in found))
        refused |= blamed
        memory.write_text(json.dumps(sorted(refused), indent=0))
    programs = [message.get("executable") for message in messages if message.get("target", {}).get("kind") == ["test"]]
    return mutants, [Path(program) for program in programs if program]
