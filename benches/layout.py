"""Times `slab check` on plans whose beams are all placed by their ends.

    cargo build --profile dist
    python benches/layout.py target/dist/slab

The time is that of the whole process, so it bounds the time to lay the plan out.
Exits with 1 if 1,000 beams take 50 ms, or if ten times as many take over twelve times as long.
"""

import argparse
import random
import sys
import tempfile
from itertools import accumulate, pairwise
from pathlib import Path

from timing import HEADING, Run, measure, row

HEAD = """code ACI 318-19
concrete { fc: 28 MPa }
steel { fy: 420 MPa }
load dead 1.5 kPa
load live 2 kPa
slab { thickness: 180 mm }
"""


def point(x: int, y: int) -> str:
    return f"({x} mm, {y} mm)"


def floor(bays: int) -> str:
    """Uneven bays with no grid. Each has a secondary beam at its own place, and the statements are shuffled."""
    chance = random.Random(1)
    xs = [0, *accumulate(chance.randrange(7000, 7600) for _ in range(bays))]
    ys = [0, *accumulate(chance.randrange(4400, 5000) for _ in range(bays))]
    girders = [(point(west, y), point(east, y)) for y in ys for west, east in pairwise(xs)]
    girders += [(point(x, south), point(x, north)) for x in xs for south, north in pairwise(ys)]
    lines = [f"beam from {start} to {end} {{ size: 350 x 750 mm }}" for start, end in girders]
    for west, _ in pairwise(xs):
        for place, (south, north) in enumerate(pairwise(ys)):
            x = west + 3000 + 800 * (place % 2) + chance.randrange(300)
            lines.append(f"beam from {point(x, south)} to {point(x, north)} {{ size: 250 x 550 mm }}")
    lines += [f"column at {point(x, y)} {{ size: 450 x 450 mm }}" for x in xs for y in ys]
    chance.shuffle(lines)
    return f"{HEAD}outline from {point(0, 0)} to {point(xs[-1], ys[-1])}\n" + "\n".join(lines) + "\n"


def check(slab: str, bays: int) -> tuple[int, Run]:
    text = floor(bays)
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder) / "floor.slab"
        file.write_text(text)
        run = measure([slab, "check", str(file)], 15)
    beams = text.count("beam from")
    row(f"{beams:,} placed beams", run)
    return beams, run


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("slab", nargs="?", default="slab", help="the program to time")
    slab = parser.parse_args().slab
    print(HEADING)
    few, one = check(slab, 18)
    many, ten = check(slab, 58)
    slower = ten.wall / one.wall
    print(f"  {many / few:.1f} times as many take {slower:.1f} times the time")
    return 0 if one.wall < 0.05 and slower <= 12 else 1


if __name__ == "__main__":
    sys.exit(main())
