"""kiteflow-cli edit"""

import csv
import io
import json
import zipfile

from support import DATA, CliTest

GRID = (DATA / "cubes-64.tess", "--unit=1mm", "--model=consistent")
FRACTURE = ("--fracture=z=0.5", "--aperture=50um")


class Edit(CliTest):
    def voids(self, project, member="voids.csv"):
        """The volume of each void, by its dimension and id."""
        with zipfile.ZipFile(self.folder / project) as archive:
            rows = csv.DictReader(io.StringIO(archive.read(member).decode()))
            return {(row["dimension"], row["id"]): float(row["volume"] or 0) for row in rows}

    def permeability(self, project):
        return self.report("solve", project, "--axis=x")["results"][0]["permeability_m2"]

    def test_fracture_and_scaling_follow_the_cubic_law(self):
        report = self.report("edit", *GRID, *FRACTURE, "-o", "a.kiteflow")
        self.assertEqual((report["changed_voids"], report["porosity_before"]), (16, 0))
        self.assert_close(report["porosity"], 0.05)
        self.assert_close(self.permeability("a.kiteflow"), 50e-6**3 / 12e-3 + 1e-15, 1e-4)
        self.call("edit", "a.kiteflow", "--scale-apertures=0.5", "-o", "b.kiteflow")
        self.assert_close(self.permeability("b.kiteflow"), 25e-6**3 / 12e-3 + 1e-15, 1e-4)

    def test_box_limits_each_edit(self):
        half = "--box=0:0.5,0:1,0:1"
        self.call("edit", *GRID, "--fracture=z=500um", "--aperture=5e-5", "-o", "a.kiteflow")
        for edit, porosity in (("--close", 0.025), ("--scale-apertures=3", 0.1)):
            report = self.report("edit", "a.kiteflow", edit, half, "-o", "b.kiteflow")
            self.assertEqual(report["changed_voids"], 8)
            self.assert_close(report["porosity"], porosity)
        report = self.report("edit", "a.kiteflow", "--close", *FRACTURE, half, "-o", "b.kiteflow")
        self.assertEqual(report["changed_voids"], 0)
        report = self.report("edit", *GRID, *FRACTURE, half, "-o", "c.kiteflow")
        self.assert_close(report["porosity"], 0.025)

    def test_each_kind_of_void_scales_once(self):
        self.write("v.csv", "dimension,id,volume\n3,1,\n" + "".join(
            f"2,{i},1e-5\n1,{i},1e-7\n" for i in range(1, 200)))
        self.call("export", DATA / "periodic-50.tess", "--voids=v.csv", "-o", "a.kiteflow")
        self.call("edit", "a.kiteflow", "--scale-apertures=2", "-o", "b.kiteflow")
        factors = {"3": 1, "2": 2, "1": 4}
        self.assertEqual(self.voids("b.kiteflow"),
                         {key: factors[key[0]] * v for key, v in self.voids("a.kiteflow").items()})

    def test_flat_sample(self):
        call = ("edit", DATA / "squares-16.tess", "--unit=1mm", "-o", "a.kiteflow")
        self.assertEqual(self.report(*call, "--fracture=y=0.5")["changed_voids"], 4)
        self.assertIn("between no cells", self.refusal(*call, "--fracture=z=0.5"))

    def test_variant_allows_an_edit_in_place(self):
        self.call("edit", *GRID, *FRACTURE, "-o", "a.kiteflow")
        fractured = self.voids("a.kiteflow")
        in_place = ("edit", "a.kiteflow", "-o", "a.kiteflow")
        self.refusal(*in_place, "--close")
        self.assertEqual(self.voids("a.kiteflow"), fractured)
        self.call(*in_place, "--close", "--keep=Größe 1")
        self.assertEqual(self.voids("a.kiteflow"), {})
        self.call(*in_place, "--restore=Größe 1", "--keep=Größe 1")
        self.assertEqual(self.voids("a.kiteflow"), fractured)
        with zipfile.ZipFile(self.folder / "a.kiteflow") as archive:
            index = json.loads(archive.read("attachments/variants/index.json"))
        self.assertEqual([v["name"] for v in index["variants"]], ["Größe 1", "Größe 1 (2)"])
        self.assertIn("Größe 1, Größe 1 (2)", self.refusal(*in_place, "--restore=other"))

    def test_damaged_variants_are_named(self):
        self.call("edit", *GRID, *FRACTURE, "--keep=A", "-o", "a.kiteflow")
        damages = {"attachments/variants/index.json": (b'{"variants": [7, {"id": 1e99}]}', "index"),
                   "attachments/variants/1/voids.csv": (b"dimension,id\n3,999\n", "A: voids.csv:2")}
        for member, (content, place) in damages.items():
            with zipfile.ZipFile(self.folder / "a.kiteflow") as whole:
                with zipfile.ZipFile(self.folder / "b.kiteflow", "w") as damaged:
                    for name in whole.namelist():
                        damaged.writestr(name, content if name == member else whole.read(name))
            message = self.refusal("edit", "b.kiteflow", "--restore=A", "-o", "c.kiteflow")
            self.assertIn(place, message)

    def test_refusals(self):
        for options, words, status in (
            ((), "Say what to change", 2),
            (("--aperture=1um", "--close"), "needs --fracture", 2),
            (("--scale-apertures=0",), "positive", 2),
            (("--scale-apertures=2", "--close"), "not both", 2),
            (("--fracture=z=2",), "plane within the sample", 2),
            (("--fracture=z=0.5", "--aperture=wide"), "--aperture", 2),
            (("--close", "--box=0:1"), "--box", 2),
            (("--fracture=z=0.5", "--aperture=50"), "larger than the whole sample", 1),
            ((*FRACTURE, "--box=0:1,0:1,0:0.2"), "not pass through the box", 1),
        ):
            message = self.refusal("edit", *GRID, *options, "-o", "a.kiteflow", status=status)
            self.assertIn(words, message)
            self.assertFalse((self.folder / "a.kiteflow").exists())
        run = self.call("edit", *GRID, "--close", "-o", "a.kiteflow")
        self.assertIn("changed no void", run.stderr)
