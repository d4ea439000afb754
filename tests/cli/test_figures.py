"""Plots, tables and cautions, as they go into a paper."""

import csv
import re
import struct
import unittest

from PIL import Image
from support import DATA, CliTest

ROCK = ("ensemble", DATA / "voronoi-20.tess", "--count", "2", "--placement", "fitted")
SUITED = ("--unit", "0.451mm")
CUBES = (DATA / "cubes-64.tess", "--unit", "1mm", "--model", "consistent")
DARCY = 9.869233e-13


class FiguresTest(CliTest):
    def rows(self, name):
        with open(self.folder / name, encoding="utf-8") as file:
            return list(csv.DictReader(file))

    def picture(self, *options, name="plot.png"):
        self.call("merge", "runs.csv", "--plot", name, *options)
        return (self.folder / name).read_bytes()

    def write_plane_crack(self, name, aperture):
        """On the faces of the 64 cubes that lie in the plane z = 0.5."""
        text = CUBES[0].read_text().split("**face")[1].split("**polyhedron")[0]
        lines = [line.split() for line in text.strip().splitlines()[1:]]
        faces = [record[0] for record, plane in zip(lines[::4], lines[2::4])
                 if abs(float(plane[0]) * float(plane[3]) - 0.5) < 1e-9]
        self.assertEqual(len(faces), 16)
        rows = (f"2,{face},{aperture / 16}\n" for face in faces)
        self.write(name, "dimension,id,volume\n" + "".join(rows))

    def test_plot_options(self):
        self.call(*ROCK, *SUITED, "--rock", "bentheimer", "-o", "runs.csv")
        plain = self.picture()
        self.assertEqual(struct.unpack(">IIBB", plain[16:26]), (1920, 1260, 8, 2))
        sized = self.picture("--plot-size", "4x3in", "--plot-transparent")
        self.assertEqual(struct.unpack(">IIBB", sized[16:26]), (1200, 900, 8, 6))
        svg = self.picture("--plot-size", "127x76.2mm", name="plot.svg")
        self.assertRegex(svg, rb'width="360pt" height="216pt"')

        options = ("--plot-title=", "--plot-unit=mD", "--plot-range=1D:", "--plot-scale=log")
        self.assertEqual(len({plain, *map(self.picture, options)}), 5)
        self.assertEqual(self.picture("--plot-unit=mD", "--plot-range=0:8000"),
                         self.picture("--plot-unit=mD", "--plot-range=0:8D"))

    def test_wrong_plot_options_are_refused_before_solving(self):
        for option in ("--plot-size=170x110", "--plot-size=1x1mm", "--plot-unit=kPa",
                       "--plot-unit=", "--plot-unit=inch", "--plot-range=5", "--plot-range=5D:1D",
                       "--plot-range=0:1Pa", "--plot-range=0:1e300", "--plot-scale=square"):
            with self.subTest(option):
                self.refusal(*ROCK, "--rock=bentheimer", "-o", "runs.csv", "--plot=a.svg", option,
                             status=2)
                self.assertFalse((self.folder / "runs.csv").exists())

    def test_table_of_ensembles(self):
        other = self.report(*ROCK, *SUITED, "--rock", "doddington", "-o", "=other.csv")
        own = self.report(*ROCK, "--unit", "0.4mm", "--rock", "bentheimer", "--axis", "y",
                          "--overlay", "=other.csv", "--measured", "2D", "--table", "all.csv")
        first, second = self.rows("all.csv")
        for row, report in (first, own), (second, other):
            for key in "mean", "sd", "min", "median", "max":
                self.assert_close(float(row[f"{key}_m2"]), report["permeability_m2"][key])
            self.assert_close(float(row["mean_darcy"]) * DARCY, float(row["mean_m2"]))
            self.assert_close(float(row["cfd_m2"]), report["reference_m2"]["cfd"])
            self.assert_close(float(row["own_measurement_m2"]), 2 * DARCY)
            self.assertEqual(row["cautions"].split(), report["cautions"])
        self.assertEqual((first["mean_x_m2"], first["mean_y_m2"]), ("", first["mean_m2"]))
        self.assertEqual((second["name"], second["sizes_stand_in"]), ("'=other", "true"))

    def test_unsuited_cells_stay_with_the_runs(self):
        warning = self.call(*ROCK, "--rock", "bentheimer", "--unit", "0.4mm", "-o", "runs.csv")
        self.assertIn("do not suit", warning.stdout)
        self.assertIn("unsuited-cells", self.report("merge", "runs.csv")["cautions"])
        self.assertNotEqual(self.picture(), self.picture("--plot-no-cautions"))

        advised = re.search(r'--unit "([^"]+)"', warning.stderr).group(1)
        followed = self.report(*ROCK, "--rock", "bentheimer", "--unit", advised)
        self.assertNotIn("unsuited-cells", followed["cautions"])

    def test_unsuited_cells_stay_with_a_project(self):
        for unit, expected in ("0.4mm", True), (SUITED[1], False):
            self.call("realise", ROCK[1], "--rock=bentheimer", "--unit", unit, "-o", "r.kiteflow")
            self.call("export", "r.kiteflow", "--results", "-o", "results.csv")
            for cautions in (self.report("solve", "r.kiteflow")["cautions"],
                             self.rows("results.csv")[0]["cautions"]):
                self.assertEqual("unsuited-cells" in cautions, expected)

    def test_large_text_keeps_off_the_axes(self):
        self.call("render", CUBES[0], "--field=pressure", "--tight", "--text-scale=2",
                  "--size=900x660", "-o", "out.png")
        with Image.open(self.folder / "out.png") as image:
            corner = image.convert("RGB").crop((0, image.height - 260, 160, image.height - 50))
        rows = [[corner.getpixel((x, y)) for x in range(160)] for y in range(corner.height)]
        top_of_z = min(y for y, row in enumerate(rows) if (0x3C, 0x82, 0xE0) in row)
        self.assertFalse([p for row in rows[top_of_z - 12:] for p in row if max(p) < 90])

    def test_reynolds_number_of_a_plane_crack(self):
        self.write_plane_crack("crack.csv", aperture=0.02)
        crack = (*CUBES, "--voids", "crack.csv", "--matrix-permeability", "1e-20")
        per_pascal = 1000 * 20e-6**3 / (12 * 1e-3**2 * 1e-3)
        for drop, cautions in (14000, []), (16000, ["inertia"]):
            solved = self.report("solve", *crack, "--axis", "x", "--pressure-drop", str(drop))
            self.assert_close(solved["results"][0]["reynolds_number"], per_pascal * drop, 1e-4)
            self.assertEqual(solved["cautions"], cautions)

        # The flow has died away by the end, but it was too fast on the way.
        self.write("pulse.csv", "time,pressure\n0,0\n1,30000\n2,0\n3,0\n")
        pulse = self.report("flow", *crack, "--pressure-table", "x0=pulse.csv", "--pressure",
                            "x1=0", "--end-time", "3", "--step", "0.1", "--save-rates", "r.csv")
        self.assert_close(pulse["reynolds_number"], per_pascal * 30000, 0.05)
        self.assertEqual(pulse["cautions"], ["inertia"])
        self.assertEqual(self.rows("r.csv")[0]["cautions"], "inertia")

        for name, *options in ("results.csv", "--results"), ("flow.vtu",):
            self.call("export", *crack, "--pressure-drop", "2MPa", "-o", name, *options)
            self.assertIn(b"inertia", (self.folder / name).read_bytes())

    def test_pressure_drop_under_back_pressure(self):
        report = self.report("flow", *CUBES, "--end-cap", "x0=1e-12", "--pressure", "x1=2MPa",
                             "--save-rates", "rates.csv")
        drop = 1e-12 * 1e-3 / (1e-15 * 1e-3)
        self.assert_close(report["pressure_drop_pa"], drop, 1e-6)
        (row,) = self.rows("rates.csv")
        self.assert_close(float(row["pressure_drop_pa"]), drop, 1e-6)
        self.assert_close(float(row["x0_pa"]), 2e6 + drop, 1e-9)
        self.assertEqual((float(row["x1_pa"]), row["y0_pa"]), (2e6, ""))


if __name__ == "__main__":
    unittest.main()
