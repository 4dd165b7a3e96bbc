"""Times whole runs of a program. A child's time and memory are read with wait4, so this runs on Linux and macOS."""

import os
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass

HEADING = f"{'':<44}{'wall':>11}{'CPU':>11}{'memory':>12}"


@dataclass
class Run:
    wall: float
    cpu: float
    mebibytes: float
    output: str


def measure(command: list[str], repeats: int) -> Run:
    """The quickest of whole runs of a command. Other work on the machine only ever adds time."""
    runs = []
    for _ in range(repeats):
        with tempfile.TemporaryFile() as output:
            start = time.perf_counter()
            child = subprocess.Popen(command, stdout=output)
            _, status, usage = os.wait4(child.pid, 0)
            wall = time.perf_counter() - start
            if status != 0:
                sys.exit(f"{' '.join(command)} failed")
            output.seek(0)
            peak = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
            runs.append(Run(wall, usage.ru_utime + usage.ru_stime, peak, output.read().decode()))
    return min(runs, key=lambda run: run.wall)


def row(name: str, run: Run) -> None:
    print(f"{name:<44}{run.wall:9.4f} s{run.cpu:9.4f} s{run.mebibytes:8.0f} MiB")
