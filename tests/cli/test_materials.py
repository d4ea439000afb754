"""--materials: a permeability for each grain."""

import csv
import json
import zipfile

from support import DATA, CliTest

CUBES = DATA / "cubes-64.tess"
MILLIDARCY = 9.869233e-16


class MaterialsTest(CliTest):
    def grouped(self):
        """The cubes, with the first 16 in group 2 and the rest in group 5."""
        groups = " ".join(["2"] * 16 + ["5"] * 48)
        text = CUBES.read_text().replace(" **vertex", f"  *group\n{groups}\n **vertex", 1)
        return self.write("grouped.tess", text)

    def permeabilities(self, *arguments):
        results = self.report("solve", *arguments, "--unit", "1mm")["results"]
        return sorted(result["permeability_m2"] for result in results)

    def assert_layered(self, found, layer, rest):
        """The first 16 cubes are one of four layers."""
        self.assert_close(found[0], 4 / (1 / layer + 3 / rest))
        self.assert_close(found[1], (layer + 3 * rest) / 4)
        self.assert_close(found[2], (layer + 3 * rest) / 4)

    def test_by_id_in_both_models(self):
        rows = "".join(f"{i},1e-18\n" for i in range(1, 17))
        table = self.write("m.csv", "id,permeability\n" + rows)
        for model in ("paper", "consistent"):
            found = self.permeabilities(CUBES, "--materials", table, "--model", model)
            self.assert_layered(found, 1e-18, 1e-15)
        self.assertEqual(
            self.report("info", CUBES, "--materials", table)["materials"],
            {"count": 16, "min_permeability_m2": 1e-18, "max_permeability_m2": 1e-18},
        )

    def test_by_group_as_people_write_it(self):
        tables = [
            "group,permeability (mD)\n2,0.5\n5,20\n",
            "\ufeffMy rock\r\n\r\nGroup;Name;Permeability [mD]\r\n2;clay;0,5\r\n5;sand;20\r\n",
            "group\tpermeability_mD\n2\t0.5\n5\t20\n",
            "group,Grain permeability\n-,mD\n2,0.5\n5,20\n",
            "group,permeability\n2,500 µD\n5,0.02 D\n",
            "# group permeability/mD\n2 0.5\n5 20\n",
            "group,permeability (millidarcy),permeability source\n2,0.5,lab\n5,20,guess\n",
        ]
        sample = self.grouped()
        for text in tables:
            with self.subTest(text):
                found = self.permeabilities(sample, "--materials", self.write("m.csv", text))
                self.assert_layered(found, 0.5 * MILLIDARCY, 20 * MILLIDARCY)

    def test_a_grain_overrules_its_group(self):
        rows = "".join(f"{i},,1e-17\n" for i in range(1, 17))
        table = self.write("m.csv", "id,group,permeability\n" + rows + ",2,1e-12\n,5,1e-14\n")
        self.assert_layered(self.permeabilities(self.grouped(), "--materials", table), 1e-17, 1e-14)

    def test_errors_name_their_line(self):
        cases = {
            "id,permeability\n1,1e-15\n65,1e-15\n": r"m\.csv:3: .*no cell 65: .* 1 to 64",
            "id,permeability\n1.5,1e-15\n": r"m\.csv:2: .*no cell 1\.5",
            "group,permeability\n3,1e-15\n": r"m\.csv:2: No cell is in group 3.* 2 to 5",
            "id,permeability\n\n1,0\n": r"m\.csv:3: .*0 is not positive",
            "id,permeability\n1,-1e-15\n": r"m\.csv:2: .*not positive",
            "id,permeability\n1,1e-50\n": r"m\.csv:2: .*not between",
            "id,permeability\n1,tight\n": r"m\.csv:2: .*tight",
            "id,permeability\n1,\n": r"m\.csv:2: This row needs a permeability",
            "id,permeability\n1,250\n": r"m\.csv:2: .*Name the unit in the header",
            "id,permeability\n1,1e-15\n1,2e-15\n": r"m\.csv:3: .*repeated: line 2",
            "id,permeability (m/s)\n1,1e-9\n": r"m\.csv:1: .*no known unit of permeability",
            "id,permeability (mD)\n1,2,5\n": r"m\.csv:2: .*comma",
            "1,1e-15\n": r"m\.csv:1: .*needs a header",
        }
        sample = self.grouped()
        for text, pattern in cases.items():
            with self.subTest(text):
                table = self.write("m.csv", text)
                self.assertRegex(self.refusal("solve", sample, "--materials", table), pattern)
        table = self.write("m.csv", "group,permeability\n1,1e-15\n")
        self.assertRegex(self.refusal("solve", CUBES, "--materials", table), "has no groups")

    def test_projects_and_exports_keep_them(self):
        table = self.write("m.csv", "group,permeability\n2,1.2345678901234567e-18\n")
        voids = self.write("v.csv", "dimension,id,volume,flow_factor\n2,3,0.001,0.25\n3,40,,\n")
        given = (self.grouped(), "--voids", voids, "--materials", table, "--model", "consistent")
        expected = self.permeabilities(*given)
        self.call("export", *given, "--unit", "1mm", "-o", "p.kiteflow")
        self.assertEqual(self.permeabilities("p.kiteflow"), expected)
        with zipfile.ZipFile(self.folder / "p.kiteflow") as project:
            self.assertEqual(json.loads(project.read("project.json"))["version"], 3)

        self.call("export", "p.kiteflow", "-o", "out.csv")
        self.assertIn("2,3,0.001,0.25\n", (self.folder / "out.csv").read_text())
        again = (CUBES, "--voids", "out.csv", "--materials", "out-materials.csv")
        self.assertEqual(self.permeabilities(*again, "--model", "consistent"), expected)

        none = self.write("none.csv", "dimension,id,volume\n")
        found = self.permeabilities("p.kiteflow", "--voids", none)
        self.assert_layered(found, 1.23456789e-18, 1e-15)
        self.call("realise", "p.kiteflow", "--rock", "bentheimer", "-o", "r.kiteflow")
        self.assertEqual(self.report("info", "r.kiteflow")["materials"]["count"], 16)

    def test_ensembles_keep_them_on_the_same_cells(self):
        table = self.write("m.csv", "group,permeability\n2,1e-10\n5,1e-10\n")
        call = ("ensemble", self.grouped(), "--rock", "bentheimer", "--count", "2", "--axis", "x")
        self.call(*call, "--materials", table, "-o", "own.csv")
        self.call(*call, "--matrix-permeability", "1e-10", "-o", "matrix.csv")
        runs = [
            list(csv.DictReader((self.folder / name).read_text().splitlines()))
            for name in ("own.csv", "matrix.csv")
        ]
        self.assertEqual(len(runs[0]), 2)
        for own, matrix in zip(*runs):
            self.assert_close(float(own["permeability_m2"]), float(matrix["permeability_m2"]))
        self.assertIn("--overwrite", self.refusal(*call, "-o", "own.csv"))

        generated = ("--cells", "20", "--size", "1", "--rock", "bentheimer", "--count", "1")
        message = self.refusal("ensemble", *generated, "--materials", table, status=2)
        self.assertIn("cells of a file", message)
