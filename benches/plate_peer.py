"""Times `slab design` by finite elements, beside PyNite on the same plate and alone on larger floors.

    pip install PyNiteFEA==3.2.0
    cargo build --profile dist
    python benches/plate_peer.py target/dist/slab

Exits with 1 if the moments differ by over 2%, or `slab` takes over 1/150 of PyNite's time or half its memory.
"""

import argparse
import json
import sys
import tempfile
from pathlib import Path

from timing import HEADING, measure, row

BAYS, SPAN, MESH = 3, 6.0, 0.25
THICKNESS, MODULUS, POISSON = 0.18, 25e6, 0.2
LOAD = 1.2 * 24 * THICKNESS + 1.6 * 2  # kPa
POINTS = {
    "middle of a corner panel": (3.0, 3.0),
    "middle of an edge panel": (3.0, 9.0),
    "middle of the center panel": (9.0, 9.0),
    "support of a corner panel": (6.0, 3.0),
    "support of the center panel": (6.0, 9.0),
}

MATERIALS = f"""code ACI 318-19
concrete {{ fc: 28 MPa, ec: {MODULUS / 1000:g} MPa, poisson: {POISSON} }}
steel {{ fy: 420 MPa }}
load live 2 kPa
"""
ON_LINES = f"""{MATERIALS}grid x: {BAYS} @ {SPAN:g} m
grid y: {BAYS} @ {SPAN:g} m
support all
slab {{ method: fem, thickness: {THICKNESS * 1000:g} mm, mesh: {MESH} m }}
"""


def flat_plate(x: int, y: int) -> str:
    return f"""{MATERIALS}grid x: {x} @ 6 m
grid y: {y} @ 6 m
column all {{ size: 600 x 600 mm, height: 3 m }}
slab {{ method: fem, thickness: 250 mm, bar: 12 mm, overhang: 0.6 m }}
"""


def solve_with_pynite() -> list[float]:
    """mx at each point, in kN·m/m, with PyNite at its fastest: `Rect` elements and no stability check."""
    from Pynite import FEModel3D

    model = FEModel3D()
    model.add_material("concrete", MODULUS, MODULUS / (2 * (1 + POISSON)), POISSON, 0)
    in_bay = round(SPAN / MESH)
    count = BAYS * in_bay
    for i in range(count + 1):
        for j in range(count + 1):
            on_x, on_y = j % in_bay == 0, i % in_bay == 0
            model.add_node(f"{i},{j}", i * MESH, j * MESH, 0)
            # A line support holds the deflection and the slope along it. Nothing moves in the plane.
            model.def_support(f"{i},{j}", True, True, on_x or on_y, on_y, on_x, True)
    for i in range(count):
        for j in range(count):
            corners = f"{i},{j}", f"{i + 1},{j}", f"{i + 1},{j + 1}", f"{i},{j + 1}"
            model.add_plate(corners[0], *corners, THICKNESS, "concrete")
            model.add_plate_surface_pressure(corners[0], LOAD)
    model.analyze_linear(check_stability=False)
    plates = (model.plates[f"{round(x / MESH)},{round(y / MESH)}"] for x, y in POINTS.values())
    # Its sign is the opposite of sagging positive.
    return [-float(plate.moment(0, 0)[0, 0]) for plate in plates]


def compare(slab: str, folder: Path) -> bool:
    file = folder / "lines.slab"
    file.write_text(ON_LINES)
    ours = measure([slab, "design", str(file)], 9)
    peer = measure([sys.executable, __file__, "--pynite"], 1)
    row("PyNite, 3 x 3 bays on line supports", peer)
    row("slab design, the same", ours)
    print(f"  slab takes 1/{peer.wall / ours.wall:.0f} of the wall time, 1/{peer.cpu / ours.cpu:.0f} of the CPU time", end="")
    print(f" and {ours.mebibytes / peer.mebibytes:.0%} of the memory")
    queries = [f"plate({x:g} m, {y:g} m).mx / (1 kN*m/m)" for x, y in POINTS.values()]
    moments = [float(line) for line in measure([slab, "eval", str(file), *queries], 1).output.split()]
    worst = 0.0
    for name, moment, theirs in zip(POINTS, moments, json.loads(peer.output), strict=True):
        worst = max(worst, abs(moment / theirs - 1))
        print(f"  mx, {name:<30}{moment:9.3f}{theirs:9.3f} kN·m/m{moment / theirs - 1:+8.2%}")
    return worst <= 0.02 and 150 * ours.wall <= peer.wall and 2 * ours.mebibytes < peer.mebibytes


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("slab", nargs="?", default="slab", help="the program to time")
    parser.add_argument("--pynite", action="store_true", help="only solve the plate with PyNite, and print its moments")
    parser.add_argument("--alone", action="store_true", help="leave out PyNite, and time only the flat plates")
    arguments = parser.parse_args()
    if arguments.pynite:
        print(json.dumps(solve_with_pynite()))
        return 0
    print(HEADING)
    with tempfile.TemporaryDirectory() as folder:
        passes = arguments.alone or compare(arguments.slab, Path(folder))
        for x, y, repeats in (10, 10, 5), (32, 32, 1):
            file = Path(folder) / "flat.slab"
            file.write_text(flat_plate(x, y))
            row(f"slab design, {x} x {y} bay flat plate", measure([arguments.slab, "design", str(file)], repeats))
    return 0 if passes else 1


if __name__ == "__main__":
    sys.exit(main())
