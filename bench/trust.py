#!/usr/bin/python3
"""trust.py KITEFLOW-CLI: prints the first two tables of docs/trust.md. It needs python3-vtk9."""

import json
import math
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader

Point = list[float]

MODELS = ("paper", "consistent")
MATRIX = 1e-15  # m²
VORONOI = Path(__file__).resolve().parents[1] / "data" / "samples" / "voronoi-200.tess"

# Flemisch et al. 2018: where each crack lies and runs, and the pressures on x = 0.5 and y = 0.7.
CRACKS = ((0.5, 0, 1), (0.75, 0.5, 1), (0.625, 0.5, 0.75))
ACROSS = (1.1845, 1.1828, 1.1779, 1.1703, 1.1607, 1.1393, 1.1333, 1.1426, 1.1457)
ALONG = (1.4963, 1.3870, 1.2991, 1.2187, 1.1364, 1.1119, 1.0847, 1.0417, 1.0002)


def call(*arguments: object) -> str:
    command = [sys.argv[1], *map(str, arguments)]
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


def read_nodes(path: Path) -> tuple[list[Point], Callable[[str, int], Any]]:
    """The points of a .vtu file, and a function that gives a field at one of them."""
    reader = vtkXMLUnstructuredGridReader()
    reader.SetFileName(str(path))
    reader.Update()
    grid = reader.GetOutput()
    points = [list(grid.GetPoint(i)) for i in range(grid.GetNumberOfPoints())]
    return points, lambda name, i: grid.GetPointData().GetArray(name).GetValue(i)


def make_grid(folder: Path, cells: str) -> Path:
    path = folder / f"{cells}.tess"
    size = "x".join("1" for _ in cells.split("x"))
    call("generate", "--kind", "grid", "--cells", cells, "--size", size, "-o", path)
    return path


def write_voids(mesh: Path, dimension: int, volume: float, holds: Callable[..., bool]) -> Path:
    """Opens the elements of one dimension at whose centroids `holds`."""
    call("export", mesh, "--subdivision", "-o", mesh.with_suffix(".vtu"))
    points, field = read_nodes(mesh.with_suffix(".vtu"))
    rows = [
        f"{dimension},{field('id', i)},{volume}\n"
        for i, point in enumerate(points)
        if field("dimension", i) == dimension and holds(*(round(x, 9) for x in point))
    ]
    mesh.with_suffix(".csv").write_text("dimension,id,volume\n" + "".join(rows))
    return mesh.with_suffix(".csv")


def stretch(folder: Path) -> Path:
    lines = VORONOI.read_text().splitlines()
    start = [line.strip() for line in lines].index("**vertex") + 2
    for i in range(start, start + int(lines[start - 1])):
        label, x, y, z, state = lines[i].split()
        lines[i] = f"{label} {3 * float(x)} {y} {float(z) / 3} {state}"
    (folder / "stretched.tess").write_text("\n".join(lines))
    return folder / "stretched.tess"


def print_ratios(case: str, law: str, truth: float, *options: object) -> None:
    cells = []
    for model in MODELS:
        report = json.loads(call("solve", *options, "--unit", "10cm", "--model", model, "--json"))
        cells.append(", ".join(f"{r['permeability_m2'] / truth:.3g}" for r in report["results"]))
    print(f"| {case} | {law} | {' | '.join(cells)} |")


def print_exact(folder: Path) -> None:
    side = 0.1
    cubes, squares = make_grid(folder, "4x4x4"), make_grid(folder, "4x4")
    print_ratios("No voids, cubes", "the matrix", MATRIX, cubes, "--axis", "x")
    print_ratios("No voids, 200 Voronoi cells, along x, y, z", "the matrix", MATRIX, VORONOI)
    print_ratios("The same, stretched 3 : 1 : ⅓", "the matrix", MATRIX, stretch(folder))
    for h in 1e-4, 1e-5:
        voids = write_voids(cubes, 2, h / side / 16, lambda x, y, z: z == 0.5)
        truth = MATRIX + h**3 / (12 * side)
        print_ratios(f"A plane crack of {h * 1e3:g} mm", "h³ / 12L", truth,
                     cubes, "--voids", voids, "--axis", "x")
    d = 1e-3
    voids = write_voids(cubes, 1, math.pi * (d / side) ** 2 / 16, lambda x, y, z: y == z == 0.5)
    print_ratios("A straight channel of 1 mm", "π d⁴ / 128L²",
                 MATRIX + math.pi * d**4 / (128 * side**2), cubes, "--voids", voids, "--axis", "x")
    a = side / 4
    voids = write_voids(cubes, 3, 1 / 64, lambda x, y, z: y == z == 0.375)
    print_ratios("A row of cubic pores", "0.03514 a⁴ / L²", 0.03514 * a**4 / side**2,
                 cubes, "--voids", voids, "--axis", "x")
    voids = write_voids(squares, 2, 1 / 16, lambda x, y, z: y == 0.375)
    print_ratios("In 2D, a row of squares", "a³ / 12L", a**3 / (12 * side),
                 squares, "--voids", voids, "--axis", "x")


def is_on_network(x: float, y: float, z: float) -> bool:
    return any(u == at and low < v < high for at, low, high in CRACKS for u, v in ((x, y), (y, x)))


def print_flemisch(folder: Path) -> None:
    """Scaled so that cracks of the benchmark's aperture have its contrast with the matrix."""
    aperture = 1e-4
    matrix = aperture**3 / 12
    mesh = make_grid(folder, "8x8")
    voids = write_voids(mesh, 1, aperture / 8, is_on_network)
    lines = {"x = 0.5": ([(0.5, i / 8) for i in range(9)], ACROSS),
             "y = 0.7": ([(i / 8, 0.7) for i in range(9)], ALONG)}
    errors: dict[str, list[str]] = {name: [] for name in lines}
    for model in MODELS:
        call("flow", mesh, "--voids", voids, "--unit", "1m", "--model", model, "--viscosity", 1,
             "--matrix-permeability", matrix, "--rate", f"x0={matrix}", "--pressure", "x1=1",
             "-o", folder / "flow.pvd")
        points, field = read_nodes(folder / "flow-frames" / "frame-0000.vtu")

        def pressure(x: float, y: float) -> float:
            return sum(max(1 - 16 * abs(point[1] - y), 0) * field("pressure", i)
                       for i, point in enumerate(points) if abs(point[0] - x) < 1e-9)

        for name, (places, reference) in lines.items():
            worst = max(abs(pressure(*place) - p) for place, p in zip(places, reference))
            errors[name].append(f"{worst:.4f}")
    for name, row in errors.items():
        print(f"| On {name} | {' | '.join(row)} |")


with tempfile.TemporaryDirectory() as scratch:
    print_exact(Path(scratch))
    print_flemisch(Path(scratch))
