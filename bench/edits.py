#!/usr/bin/python3
"""Prints what twins predict after edits, over Stokes flow on their scans with the same edits.

Usage: edits.py KITEFLOW-CLI TWIN.kiteflow...

The flow is along x. Each twin is also solved without its flow factors, as plain slots.
"""

import json
import random
import subprocess
import sys
import tempfile
from dataclasses import dataclass, replace
from math import dist
from pathlib import Path
from typing import Any, Callable

from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader  # type: ignore[import]


@dataclass(frozen=True)
class Crack:
    """Lengths are in voxels."""

    id: int
    volume: float
    factor: float
    share: float  # of the dissipation
    radius: float  # from the middle of the box, over its side


Edit = Callable[[list[Crack]], list[Crack]]


def run(cli: str, *arguments: object) -> str:
    words = [cli, *map(str, arguments), "--axis=x"]
    return subprocess.run(words, check=True, capture_output=True, text=True).stdout


def first_result(cli: str, *arguments: object) -> Any:
    return json.loads(run(cli, *arguments, "--json"))["results"][0]


def read_cracks(cli: str, twin: str, folder: Path) -> list[Crack]:
    run(cli, "export", twin, "-o", folder / "twin.vtu")
    reader = vtkXMLUnstructuredGridReader()
    reader.SetFileName(str(folder / "twin-cracks.vtu"))
    reader.Update()
    grid = reader.GetOutput()
    names = ("id", "void_volume", "flow_factor", "sensitivity")
    arrays = [grid.GetCellData().GetArray(name) for name in names]
    cracks = []
    for i in range(grid.GetNumberOfCells()):
        box = grid.GetCell(i).GetBounds()
        middle = [(box[2 * axis] + box[2 * axis + 1]) / 2 for axis in range(3)]
        radius = dist(middle, grid.GetCenter()) / grid.GetBounds()[1]
        number, volume, factor, share = (array.GetValue(i) for array in arrays)
        cracks.append(Crack(number, volume, factor, share, radius))
    return cracks


def close_ball(cracks: list[Crack]) -> list[Crack]:
    return [crack for crack in cracks if crack.radius > 0.25]


def close_bottlenecks(cracks: list[Crack]) -> list[Crack]:
    return sorted(cracks, key=lambda crack: crack.share)[: round(0.99 * len(cracks))]


def close_at_random(cracks: list[Crack]) -> list[Crack]:
    return random.Random(1).sample(cracks, round(0.85 * len(cracks)))


def scale(factor: float) -> Edit:
    return lambda cracks: [replace(crack, volume=factor * crack.volume) for crack in cracks]


def triple_at_random(cracks: list[Crack]) -> list[Crack]:
    """With the factor that the brush gives a crack that it opens."""
    chosen = set(random.Random(1).sample(cracks, round(0.15 * len(cracks))))
    return [
        replace(c, volume=3 * c.volume, factor=(c.factor + 26 * max(c.factor, 1)) / 27)
        if c in chosen
        else c
        for c in cracks
    ]


EDITS: dict[str, Edit] = {
    "Close the cracks in a central ball, half as wide as the box": close_ball,
    "Close the 1% of cracks that dissipate most": close_bottlenecks,
    "Close a random 15%": close_at_random,
    "Open a random 15% to three times their aperture": triple_at_random,
    "Widen every crack by 25%": scale(1.25),
    "Narrow every crack by 25%": scale(0.75),
}


def write_voids(cracks: list[Crack], path: Path, calibrated: bool) -> Path:
    rows = (f"2,{c.id},{c.volume!r},{c.factor if calibrated else 1!r}\n" for c in cracks)
    path.write_text("dimension,id,volume,flow_factor\n" + "".join(rows))
    return path


def measure(cli: str, twin: str, folder: Path) -> None:
    cracks = read_cracks(cli, twin, folder)
    before = first_result(cli, "solve", twin)["permeability_m2"]
    print(f"\n{twin}\n\n| Edit | Stokes, over unedited | Calibrated | Plain |\n|---|---|---|---|")
    for title, edit in EDITS.items():
        voids = write_voids(edit(cracks), folder / "voids.csv", calibrated=True)
        check = first_result(cli, "stokes", twin, "--fabric", "--voids", voids)
        slots = write_voids(edit(cracks), folder / "voids.csv", calibrated=False)
        plain = first_result(cli, "solve", twin, "--voids", slots)["permeability_m2"]
        stokes = check["permeability_m2"]
        ratios = (
            f"{own / stokes:.2f}" if stokes else f"{own / before:.2g} of the unedited"
            for own in (check["models"]["consistent"]["permeability_m2"], plain)
        )
        print(f"| {title} | {stokes / before:.2f} | {' | '.join(ratios)} |", flush=True)


def main() -> None:
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as folder:
        for twin in sys.argv[2:]:
            measure(sys.argv[1], twin, Path(folder))


if __name__ == "__main__":
    main()
