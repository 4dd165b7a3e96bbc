"""Mutation testing of the design core: which small changes to its formulas does no test of the engineering notice?

    pip install --requirement tests/mutation/requirements.txt
    python tests/mutation/run.py

It writes the counts to `counts.md` here, for the verification manual, and lists the survivors in
`target/mutation/survivors.txt`. It needs Linux or macOS.
"""

import argparse
import json
import os
import re
import resource
import subprocess
import sys
import time
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from build import SCRATCH, TREE, build
from schemata import Mutant

FOLDERS = ("engineering::", "plate::", "detail::", "verdict::")
# The manual holds the program's own figures, so its tests would notice any change, right or wrong.
NOT_INDEPENDENT = ("engineering::manual::", "plate::manual::")
MEMORY = 2 << 30
VERDICTS = SCRATCH / "verdicts.json"


@dataclass(frozen=True)
class Test:
    program: Path
    name: str
    seconds: float
    reached: frozenset[int]


def passes(program: Path, name: str, seconds: float, **switches: str) -> bool:
    """Running out of time or memory counts as failing."""
    environment = os.environ | switches | {"RAYON_NUM_THREADS": "1", "RUST_BACKTRACE": "0"}
    command = [str(program), "--exact", name, "--test-threads=1"]
    try:
        run = subprocess.run(command, cwd=TREE, env=environment, capture_output=True, timeout=seconds, check=False)
    except subprocess.TimeoutExpired:
        return False
    return run.returncode == 0


def survey(program: Path, pattern: str) -> list[Test]:
    """Runs each test with no mutant on, to learn which mutants it reaches."""
    listing = subprocess.run([program, "--list"], capture_output=True, text=True, check=True).stdout
    tests, log = [], SCRATCH / "reached.log"
    for name in re.findall(r"^(\S+): test$", listing, re.MULTILINE):
        if not name.startswith(FOLDERS) or name.startswith(NOT_INDEPENDENT) or not re.search(pattern, name):
            continue
        log.write_text("")
        start = time.monotonic()
        if not passes(program, name, 300, SLAB_MUTANT_LOG=str(log)):
            sys.exit(f"{name} fails with no mutant on")
        tests.append(Test(program, name, time.monotonic() - start, frozenset(map(int, log.read_text().split()))))
    return tests


def catcher(number: int, tests: list[Test], likely: str | None) -> str | None:
    """The first test to fail. The `likely` one, which caught the mutant before, is tried first."""
    for test in sorted(tests, key=lambda test: test.name != likely or test.seconds > 0.1):
        if number in test.reached and not passes(test.program, test.name, 2 + 10 * test.seconds, SLAB_MUTANT=str(number)):
            return test.name
    return None


def report(mutants: list[Mutant], verdicts: dict[str, str | None]) -> None:
    survivors = [mutant for mutant in mutants if not verdicts.get(mutant.key)]
    lines = (f"{mutant.path}:{mutant.line}: {mutant.change}\n" for mutant in survivors)
    (SCRATCH / "survivors.txt").write_text("".join(lines))
    made, left = (Counter(f"`{Path(mutant.path).parent}`" for mutant in group) for group in (mutants, survivors))
    rows = [(folder, made[folder], left[folder]) for folder in sorted(made)] + [("All", len(mutants), len(survivors))]
    table = "| Folder | Mutants | Caught | Surviving | Share caught |\n|---|---|---|---|---|\n"
    for folder, count, surviving in rows:
        table += f"| {folder} | {count} | {count - surviving} | {surviving} | {1 - surviving / count:.0%} |\n"
    Path(__file__).with_name("counts.md").write_text(table)
    print(table)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--survivors", action="store_true", help="try only the mutants that no earlier run caught")
    parser.add_argument("--tests", default="", metavar="REGEX", help="run only the tests whose names match")
    parser.add_argument("--files", default="", metavar="REGEX", help="try only the mutants whose paths match")
    parser.add_argument("--slowest", type=float, default=300, metavar="SECONDS", help="leave out tests slower than this")
    options = parser.parse_args()
    mutants, programs = build()
    resource.setrlimit(resource.RLIMIT_DATA, (MEMORY, MEMORY))
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    found = (test for program in programs for test in survey(program, options.tests))
    tests = sorted((test for test in found if test.seconds <= options.slowest), key=lambda test: test.seconds)
    print(f"{len(mutants)} mutants; {len(tests)} tests in {sum(test.seconds for test in tests):.1f} s", flush=True)
    earlier: dict[str, str | None] = json.loads(VERDICTS.read_text()) if VERDICTS.exists() else {}
    verdicts, likely = dict(earlier), None
    try:
        for number, mutant in enumerate(mutants):
            if re.search(options.files, mutant.path) and not (options.survivors and earlier.get(mutant.key)):
                verdicts[mutant.key] = catcher(number, tests, earlier.get(mutant.key) or likely)
                likely = verdicts[mutant.key] or likely
    finally:
        VERDICTS.write_text(json.dumps(verdicts, indent=0))
    report(mutants, verdicts)


if __name__ == "__main__":
    main()
