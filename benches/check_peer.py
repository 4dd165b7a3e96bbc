"""Times `slab check` by the hand methods: beside mento, and at ten times the panels, floors and statements.

    pip install mento==1.6.1    # on Python 3.12 or later
    cargo build --profile dist
    python benches/check_peer.py target/dist/slab

Exits with 1 if 3 x 3 bays take 5 ms, if 10,000 panels on beams take longer than mento's one strip or 200 MB,
or if ten times the input costs over twelve times the time or memory.
"""

import argparse
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

from timing import HEADING, Run, measure, row

MATERIALS = "code ACI 318-19\nconcrete { fc: 28 MPa }\nsteel { fy: 420 MPa }\nload dead 1.5 kPa\nload live 2 kPa\n"
BEAMS = "column all { size: 400 x 400 mm }\nbeam all { size: 300 x 700 mm }\n"
COLUMNS = "column all { size: 600 x 600 mm }\nslab { overhang: 600 mm }\n"

# The least bays along x and y in millimetres, the supports and the `method`.
METHODS = {
    "Method 3": (5000, 4400, BEAMS, "3"),
    "Method 2": (5000, 4400, BEAMS, "2"),
    "one-way": (2500, 6500, BEAMS, "auto"),
    "Direct Design": (5000, 4400, COLUMNS, "ddm"),
    "equivalent frames": (5000, 4400, COLUMNS, "efm"),
}


def floor(method: str, along_x: int, along_y: int) -> str:
    """Every bay has its own width, so that no two panels are alike. The thickness is `auto`."""
    x, y, supports, word = METHODS[method]

    def bays(least: int, count: int) -> str:
        return ", ".join(f"{least + 300 * bay / count:g} mm" for bay in range(count))

    return f"{MATERIALS}grid x: {bays(x, along_x)}\ngrid y: {bays(y, along_y)}\n{supports}slab {{ method: {word} }}\n"


def floors(method: str, count: int) -> str:
    return floor(method, 3, 3) + "".join(f'floor "{n}" {{ load live {2000 + n / 100} Pa }}\n' for n in range(count))


def statements(method: str, count: int) -> str:
    """A let, an override, a load and an assert, in turn."""
    group = 'let t{0} = 250 mm\npanel B2 {{ cover: t{0} / 10 }}\nload dead "{0}" 0.001 Pa on A1\nassert B2.thickness < t{0}\n'
    return floor(method, 3, 3) + "".join(group.format(n) for n in range(count // 4))


def strip_by_mento() -> float:
    """The least time to choose the bars of one strip for one moment, with mento already loaded."""
    from mento import Concrete_ACI_318_19, Forces, MPa, Node, OneWaySlab, SteelBar, kNm, m, mm

    def design() -> float:
        start = time.perf_counter()
        concrete, steel = Concrete_ACI_318_19(name="", f_c=28 * MPa), SteelBar(name="", f_y=420 * MPa)
        strip = OneWaySlab(label="", concrete=concrete, steel_bar=steel, width=1 * m, height=150 * mm, c_c=20 * mm)
        Node(section=strip, forces=[Forces(label="", M_y=15 * kNm)]).design_flexure()
        return time.perf_counter() - start

    return min(design() for _ in range(21))


def beside_mento(check: Callable[[str, int], Run], with_mento: bool) -> bool:
    small, large = check(floor("Method 3", 3, 3), 101), check(floor("Method 3", 100, 100), 21)
    row("3 x 3 panels on beams", small)
    row("10,000 panels on beams", large)
    strip = float(measure([sys.executable, __file__, "--mento"], 1).output) if with_mento else 0.14
    if with_mento:
        print(f"{'mento, one strip, without starting Python':<44}{strip:9.3f} s")
    return small.wall < 0.005 and large.wall < strip and large.mebibytes * 2**20 < 200e6


def tenfold(check: Callable[[str, int], Run]) -> bool:
    worst = 0.0
    for method in METHODS:
        pairs = {
            "10,000 panels": (floor(method, 100, 100), floor(method, 250, 400)),
            "500 floors": (floors(method, 500), floors(method, 5000)),
            "4,000 statements": (statements(method, 4000), statements(method, 40_000)),
        }
        for name, (text, ten_times) in pairs.items():
            one, ten = check(text, 7), check(ten_times, 7)
            slower, larger = ten.wall / one.wall, ten.mebibytes / one.mebibytes
            row(f"{method}, {name}", one)
            print(f"  ten times as many take {slower:.1f} times the time and {larger:.1f} times the memory")
            worst = max(worst, slower, larger)
    return worst <= 12


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("slab", nargs="?", default="slab", help="the program to time")
    parser.add_argument("--mento", action="store_true", help="only print the seconds that mento takes for a strip")
    parser.add_argument("--alone", action="store_true", help="leave out mento, and take 0.14 s for its time")
    arguments = parser.parse_args()
    if arguments.mento:
        print(strip_by_mento())
        return 0
    with tempfile.TemporaryDirectory() as folder:

        def check(text: str, repeats: int) -> Run:
            file = Path(folder) / "floor.slab"
            file.write_text(text)
            return measure([arguments.slab, "check", str(file)], repeats)

        print(HEADING)
        return 0 if all([beside_mento(check, not arguments.alone), tenfold(check)]) else 1


if __name__ == "__main__":
    sys.exit(main())
