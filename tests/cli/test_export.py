"""kiteflow-cli export, read back with VTK"""

import csv
import gzip
import math
import shutil
from collections import Counter
from xml.etree import ElementTree

from support import DATA, SAMPLES, CliTest
from vtkmodules.vtkCommonCore import vtkIdList
from vtkmodules.vtkFiltersVerdict import vtkCellSizeFilter
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader

GRID = DATA / "cubes-64.tess"
SANDSTONE = (SAMPLES / "sandstone-500.tess", "--voids", SAMPLES / "sandstone-500-voids.csv")
LINE, POLYGON, QUAD, HEXAHEDRON, POLYHEDRON = 3, 7, 9, 12, 42


def values(data, name):
    array = data.GetAbstractArray(name)
    return [array.GetValue(i) for i in range(array.GetNumberOfTuples())]


def points(grid):
    return [grid.GetPoint(i) for i in range(grid.GetNumberOfPoints())]


def shapes(grid):
    return Counter(grid.GetCellType(i) for i in range(grid.GetNumberOfCells()))


def sizes(grid, name):
    measured = vtkCellSizeFilter()
    measured.SetInputData(grid)
    measured.Update()
    return values(measured.GetOutput().GetCellData(), name)


def determinant(a, b, c):
    return sum(a[i] * (b[i - 2] * c[i - 1] - b[i - 1] * c[i - 2]) for i in range(3))


def faces(grid, cell):
    ids = vtkIdList()
    if grid.GetCellType(cell) == HEXAHEDRON:
        grid.GetCellPoints(cell, ids)
        sides = ((0, 3, 2, 1), (4, 5, 6, 7), (0, 1, 5, 4), (1, 2, 6, 5), (2, 3, 7, 6), (3, 0, 4, 7))
        return [[ids.GetId(i) for i in side] for side in sides]
    grid.GetFaceStream(cell, ids)
    stream = (ids.GetId(i) for i in range(1, ids.GetNumberOfIds()))
    return [[next(stream) for _ in range(count)] for count in stream]


def signed_volume(grid, cell):
    """Right only where the faces close the cell and are wound outward. They may be warped."""
    volume = 0
    for face in faces(grid, cell):
        ring = [grid.GetPoint(i) for i in face]
        middle = [sum(axis) / len(ring) for axis in zip(*ring)]
        volume += sum(determinant(middle, ring[i - 1], ring[i]) for i in range(len(ring))) / 6
    return volume


class Vtk(CliTest):
    def read(self, name):
        ElementTree.parse(self.folder / name)
        reader = vtkXMLUnstructuredGridReader()
        complaints = []
        reader.AddObserver("ErrorEvent", lambda *event: complaints.append(event))
        reader.SetFileName(str(self.folder / name))
        reader.Update()
        self.assertEqual(complaints, [])
        return reader.GetOutput()

    def export(self, *arguments):
        self.call("export", *arguments, "-o", "out.vtu")
        return self.read("out.vtu")

    def assert_linear(self, grid, name, axis, drop=1):
        for point, pressure in zip(points(grid), values(grid.GetPointData(), name)):
            self.assertAlmostEqual(pressure, drop * (1 - point[axis]), delta=1e-5 * drop)

    def test_pressure_in_a_uniform_grid_is_linear(self):
        for options, counts in (((), (125, 64)), (("--subdivision",), (729, 512))):
            grid = self.export(GRID, "--pressure-drop=7", *options)
            self.assertEqual((grid.GetNumberOfPoints(), grid.GetNumberOfCells()), counts)
            self.assert_close(sum(sizes(grid, "Volume")), 1)
            for axis, name in enumerate(("pressure", "pressure_y", "pressure_z")):
                self.assert_linear(grid, name, axis, 7)

    def test_conditions_on_the_sides(self):
        grid = self.export(GRID, "--pressure=y0=5", "--pressure=y1=0")
        self.assert_linear(grid, "pressure", 1, 5)

    def test_every_grain_has_its_permeability(self):
        materials = self.write("materials.csv", "id,permeability\n1,1e-18\n")
        voids = self.write("voids.csv", "dimension,id,volume\n3,2,\n")
        grid = self.export(
            GRID, "--materials", materials, "--voids", voids, "--matrix-permeability=3e-16"
        )
        own, pore, *others = values(grid.GetCellData(), "permeability")
        self.assert_close(own, 1e-18, 1e-6)
        self.assertTrue(math.isnan(pore))
        self.assertEqual(len(others), 62)
        for permeability in others:
            self.assert_close(permeability, 3e-16, 1e-6)

    def test_one_axis(self):
        grid = self.export(GRID, "--axis=z", "--viscosity=0.5")
        self.assert_linear(grid, "pressure", 2)
        self.assertFalse(grid.GetPointData().HasArray("pressure_y"))
        self.assertEqual(values(grid.GetFieldData(), "axis"), [2])
        self.assert_close(values(grid.GetFieldData(), "permeability")[0], 1e-15)
        self.assert_close(values(grid.GetCellData(), "conductivity")[9], 2e-15)

    def test_counts_and_volumes(self):
        for name, corner in (
            ("voronoi-20", HEXAHEDRON),
            ("periodic-50", HEXAHEDRON),
            ("regularized-200", POLYHEDRON),
        ):
            info = self.report("info", DATA / f"{name}.tess")
            for key, shape, options in (("cells", POLYHEDRON, ()), ("subdivision", corner, ("--subdivision",))):
                with self.subTest(name=name, part=key):
                    grid = self.export(DATA / f"{name}.tess", "--axis=x", *options)
                    self.assertEqual(grid.GetNumberOfPoints(), info[key][0])
                    self.assertEqual(shapes(grid), {shape: info[key][3]})
                    volumes = [signed_volume(grid, i) for i in range(grid.GetNumberOfCells())]
                    self.assertGreater(min(volumes), 0)
                    self.assert_close(sum(volumes), info["volume"], 1e-7)

    def test_voids_and_their_flow(self):
        report = self.report("solve", *SANDSTONE, "--axis=x")
        cells = self.export(*SANDSTONE, "--axis=x")
        cracks = self.read("out-cracks.vtu")
        self.assertEqual(Counter(values(cells.GetCellData(), "void")), {0: 459, 1: 41})
        self.assertEqual(shapes(cracks), {POLYGON: 765})
        self.assert_close(sum(sizes(cells, "Volume")), 1320**3, 1e-6)
        open_volume = sum(sum(values(g.GetCellData(), "void_volume")) for g in (cells, cracks))
        self.assert_close(open_volume / 1320**3, report["porosity"])
        apertures = values(cracks.GetCellData(), "aperture")
        plates = sum(h * 1e6 * area for h, area in zip(apertures, sizes(cracks, "Area")))
        self.assert_close(plates / 1320**3, report["voids"]["cracks"]["porosity"], 1e-5)
        self.assertEqual(
            values(cells.GetFieldData(), "permeability"), [report["results"][0]["permeability_m2"]]
        )

    def test_links_carry_the_flow(self):
        voids = self.write_pores(1, 2, 7)
        sample = (DATA / "voronoi-20.tess", "--voids", voids, "--axis=y")
        self.export(*sample, "--subdivision")
        links = self.read("out-links.vtu")
        self.assertEqual(shapes(links), {LINE: 1255})
        self.assert_close(sum(values(links.GetCellData(), "sensitivity")), 1)
        crossing = 0
        for i, flow in enumerate(values(links.GetCellData(), "flow_rate")):
            tail, head = (links.GetPoint(links.GetCell(i).GetPointId(end))[1] for end in (0, 1))
            crossing += flow * ((head > 0.4321) - (tail > 0.4321))
        self.assert_close(crossing, self.report("solve", *sample)["results"][0]["inflow_m3_s"], 1e-3)

    def test_walls_obey_darcys_law(self):
        self.export(GRID, "--subdivision", "--axis=x")
        walls = self.read("out-walls.vtu")
        self.assertEqual(shapes(walls), {QUAD: 3 * 9 * 64})
        flux = 1e-15 / 1e-3 / 1e-3 * 1e-6  # m³/s through one square unit of the file
        for i, rate in enumerate(values(walls.GetCellData(), "flow_rate")):
            a, b, c = (walls.GetPoint(walls.GetCell(i).GetPointId(corner)) for corner in range(3))
            sides = ([q - p for p, q in zip(a, end)] for end in (b, c))
            self.assertAlmostEqual(rate / flux, determinant((1, 0, 0), *sides), delta=1e-6)

    def test_channels_and_no_stale_cracks(self):
        voids = self.write("v.csv", "dimension,id,volume\n2,5,0.001\n1,200,0.0001\n")
        self.export(GRID, "--voids", voids)
        cracks = self.read("out-cracks.vtu")
        self.assertEqual(shapes(cracks), {LINE: 1, POLYGON: 1})
        self.assertEqual(values(cracks.GetCellData(), "id"), [200, 5])
        self.assertEqual(values(cracks.GetCellData(), "void"), [3, 2])
        self.assert_close(values(cracks.GetCellData(), "aperture")[0], 1e-3 * math.sqrt(16e-4 / math.pi))
        self.export(GRID)
        self.assertEqual(self.read("out-cracks.vtu").GetNumberOfCells(), 0)

    def test_a_tilted_sheet_stays_where_it_is(self):
        lines = (DATA / "squares-16.tess").read_text().splitlines()
        first = lines.index(" **vertex") + 2
        tilted = []
        for i in range(first, first + 25):
            number, x, y, _, state = lines[i].split()
            tilted.append((float(x), 0.6 * float(y), 2 + 0.8 * float(y)))
            lines[i] = " ".join([number, *map(repr, tilted[-1]), state])
        sheet = self.write("tilted.tess", "\n".join(lines))
        grid = self.export(sheet)
        self.assertEqual(shapes(grid), {POLYGON: 16})
        self.assertLess(max(map(math.dist, points(grid), tilted)), 1e-12)
        corners = self.export(sheet, "--subdivision")
        self.assertEqual(shapes(corners), {QUAD: 64})
        self.assert_close(sum(sizes(corners, "Area")), 1)
        self.assert_linear(corners, "pressure", 0)

    def test_a_sample_with_no_axis(self):
        sphere = DATA / "sphere-40.tess"
        self.assertIn("no flow", self.call("export", sphere, "-o", "out.vtu").stderr)
        self.assertFalse(self.read("out.vtu").GetPointData().HasArray("pressure"))
        self.assertIn("No axis is usable", self.refusal("export", sphere, "--results", "-o", "r.csv"))

    def test_files_do_not_depend_on_the_locale(self):
        for name, options in (("a.vtu", ()), ("a.csv", ("--results",)), ("a.kiteflow", ())):
            self.call("export", GRID, *options, "-o", name)
        self.use_german_locale()
        for name, options in (("a.vtu", ()), ("a.csv", ("--results",)), ("a.kiteflow", ())):
            before = (self.folder / name).read_bytes()
            self.call("export", GRID, *options, "-o", name)
            self.assertEqual((self.folder / name).read_bytes(), before)


class Tables(CliTest):
    def test_voids_come_back(self):
        self.call("export", *SANDSTONE, "-o", "v.csv")
        self.assertEqual(self.report("info", SANDSTONE[0], "--voids=v.csv"), self.report("info", *SANDSTONE))

    def test_results_keep_the_name_as_text(self):
        name = '=1+1,"<b>.tess'
        shutil.copy(GRID, self.folder / name)
        self.call("export", name, "--results", "-o", "R.CSV")
        rows = list(csv.DictReader((self.folder / "R.CSV").read_text().splitlines()))
        self.assertEqual([(row["sample"], row["axis"]) for row in rows], [("'" + name, a) for a in "xyz"])
        self.assert_close(float(rows[1]["permeability_m2"]), 1e-15)
        self.assert_close(float(rows[1]["permeability_darcy"]), 1.01325e-3, 1e-6)

    def test_the_source_comes_back_unpacked(self):
        (self.folder / "a.tess.gz").write_bytes(gzip.compress(GRID.read_bytes()))
        self.call("export", "a.tess.gz", "-o", "a.kiteflow")
        for source in ("a.tess.gz", "a.kiteflow"):
            self.call("export", source, "-o", "b.tess")
            self.assertEqual((self.folder / "b.tess").read_bytes(), GRID.read_bytes())

    def test_wrong_calls(self):
        for options in ((), ("-o", "a.txt"), ("-o", "a.csv", "--subdivision"), ("-o", "a.vtu", "--results")):
            self.refusal("export", GRID, *options, status=2)
        self.assertIn("a.vtu: The file cannot be saved", self.refusal("export", GRID, "-o", "none/a.vtu"))
        self.assertEqual(list(self.folder.iterdir()), [])
