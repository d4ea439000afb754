"""kiteflow-cli operator, read back as a researcher's own code would."""

import csv
import math
import re
import shlex
import subprocess
import sys
from collections import defaultdict
from pathlib import Path

from support import DATA, CliTest

CUBE = DATA / "one-cube.tess"
ODD = DATA / "regularized-200.tess"


class OperatorTest(CliTest):
    def export(self, sample, name, degree, *more):
        """The shape of the matrix, and its entries by (row, column) from 1."""
        self.call("operator", sample, "--name", name, "--degree", str(degree), "-o", "m.mtx", *more)
        banner, _comment, size, *lines = (self.folder / "m.mtx").read_text().splitlines()
        self.assertEqual(banner, "%%MatrixMarket matrix coordinate real general")
        rows, columns, count = map(int, size.split())
        entries = {(int(i), int(j)): float(value) for i, j, value in map(str.split, lines)}
        self.assertEqual(len(entries), count)
        self.assertEqual(len(self.table("m-rows.csv")), rows)
        return (rows, columns), entries

    def table(self, name):
        with open(self.folder / name, newline="") as file:
            return list(csv.DictReader(file))

    def test_tables_name_the_pairs(self):
        shape, entries = self.export(DATA / "voronoi-20.tess", "coboundary", 0)
        self.assertEqual(shape, (1255, 473))
        links, nodes = self.table("m-rows.csv"), self.table("m-columns.csv")
        for row, column in entries:
            link, node = links[row - 1], nodes[column - 1]
            ends = [(link[f"{end}_dimension"], link[f"{end}_id"]) for end in ("lower", "upper")]
            self.assertIn((node["lower_dimension"], node["lower_id"]), ends)

    def test_every_operator_has_its_shape(self):
        count = [27, 54, 36, 8]
        for p in range(4):
            results = {"coboundary": p + 1, "inner-product": p, "star": 3 - p, "adjoint": p - 1, "laplacian": p}
            for name, q in results.items():
                if 0 <= q <= 3:
                    self.assertEqual(self.export(CUBE, name, p)[0], (count[q], count[p]))

    def test_volumes_in_a_german_locale(self):
        self.use_german_locale()
        self.assert_close(sum(self.export(ODD, "inner-product", 0)[1].values()), 1)

    def test_one_is_the_unit_of_the_cup_product(self):
        shape, entries = self.export(CUBE, "cup", 0, "--right-degree", "1")
        self.assertEqual(shape, (54, 27 * 54))
        self.assertEqual([len(self.table(f"m-{side}.csv")) for side in ("left", "right")], [27, 54])
        product = defaultdict(float)
        for (row, column), value in entries.items():
            product[row, (column - 1) % 54 + 1] += value
        self.assertEqual(product, {(i, i): 1 for i in range(1, 55)})

    def test_weights_are_obeyed(self):
        paper = self.export(CUBE, "inner-product", 1)
        self.assertNotEqual(self.export(CUBE, "inner-product", 1, "--weights", "curvature"), paper)

    def test_coordinates_give_the_lengths_of_links(self):
        for sample, more in [("plane-30", ()), ("periodic-50", ("--glued",))]:
            self.export(DATA / f"{sample}.tess", "coboundary", 0, *more)
            for link in self.table("m-rows.csv"):
                ends = [[float(link[f"{end}_{axis}"]) for axis in "xyz"] for end in ("lower", "upper")]
                self.assert_close(math.dist(*ends), float(link["measure"]))

    def test_glued_operators_are_those_of_the_torus(self):
        torus = DATA / "periodic-50.tess"
        for more, euler in [((), 1), (("--glued",), 0)]:
            links, nodes = self.export(torus, "coboundary", 0, *more)[0]
            corners, walls = self.export(torus, "coboundary", 2, *more)[0]
            self.assertEqual(nodes - links + walls - corners, euler)
        self.assert_close(sum(self.export(torus, "inner-product", 0, "--glued")[1].values()), 1)
        self.assertIn("--glued", self.call("operator", torus, "--name", "star", "--degree", "0", "-o", "m.mtx").stderr)

    def test_exercise_of_the_manual(self):
        manual = (Path(__file__).parents[2] / "docs" / "calculus.md").read_text(encoding="utf-8")
        blocks = dict(re.findall(r"```(\w+)\n(.*?)```", manual, re.DOTALL))
        for command in blocks["sh"].splitlines():
            self.call(*shlex.split(command)[1:])
        printed = subprocess.check_output([sys.executable, "-c", blocks["python"]], cwd=self.folder)
        (result,) = self.report("solve", "rock.tess", "--axis", "x")["results"]
        self.assert_close(float(printed) * 1e-15, result["permeability_m2"], 1e-6)

    def test_flow_rates(self):
        flow = ("--name", "flow-rates", "--axis", "x", "--unit", "1m", "-o", "r.csv")
        self.call("operator", CUBE, *flow)
        rates = [abs(float(row["flow_rate_m3_s"])) for row in self.table("r.csv")]
        self.assert_close(sum(rates), 3e-12, 1e-6)  # k Δp A / (μ L), through three sections

        self.assertIn("not cubes", self.call("operator", ODD, *flow).stderr)
        self.assertEqual({row["flow_rate_m3_s"] == "" for row in self.table("r.csv")}, {True, False})

    def test_refusals(self):
        for status, words, sample, call in [
            (1, "not cubes", ODD, "--name star --degree 1 -o m.mtx"),
            (1, "not cubes", ODD, "--name cup --degree 1 --right-degree 2 -o m.mtx"),
            (1, "from 0 to 3", CUBE, "--name adjoint --degree 0 -o m.mtx"),
            (1, "from 0 to 2", DATA / "squares-16.tess", "--name coboundary --degree 2 -o m.mtx"),
            (1, "cannot be saved", CUBE, "--name star --degree 1 -o nowhere/m.mtx"),
            (2, ".mtx", CUBE, "--name star --degree 1 -o m.csv"),
            (2, "--name", CUBE, "--degree 1 -o m.mtx"),
            (2, "--degree", CUBE, "--name star -o m.mtx"),
            (2, "--right-degree", CUBE, "--name cup --degree 1 -o m.mtx"),
            (2, "--output", CUBE, "--name star --degree 1"),
            (2, "--glued", CUBE, "--name flow-rates --axis x --glued -o r.csv"),
            (2, "--axis", CUBE, "--name flow-rates -o r.csv"),
        ]:
            with self.subTest(call):
                self.assertIn(words, self.refusal("operator", sample, *call.split(), status=status))
                self.assertEqual(list(self.folder.iterdir()), [])
