"""kiteflow-cli conduct, on fabrics, scans and twins."""

import csv
import math

from support import DATA, CliTest

MIXED = (DATA / "voronoi-200.tess", "--voids", DATA / "mixed.csv", "--unit", "1mm", "--axis", "x")
CUBES = DATA / "cubes-64.tess"


class ConductTest(CliTest):
    def write_slit(self):
        """12³ voxels, of which the three lowest slices are pore."""
        (self.folder / "slit_12x12x12.raw").write_bytes(bytes([0] * 432 + [255] * 1296))
        return "slit_12x12x12.raw"

    def make_twin(self, *options):
        self.call("synthesise", "--size", "48", "-o", "rock.nrrd")
        self.call("twin", "rock.nrrd", *options, "-o", "twin.kiteflow")
        return "twin.kiteflow"

    def test_formation_factor_of_a_fabric(self):
        report = self.report("conduct", *MIXED, "--fluid", "5")
        result = report["results"][0]
        factor = 1 / 0.02446702
        self.assertEqual((report["model"], report["conductivity_unit"]), ("consistent", "S/m"))
        self.assert_close(result["conductivity"], 5 / factor, 1e-5)
        self.assert_close(result["formation_factor"], factor, 1e-5)
        self.assert_close(result["tortuosity"], factor * 0.1624987, 1e-5)
        self.assert_close(result["archie_exponent"], -math.log(factor) / math.log(0.1624987), 1e-5)
        self.assertRegex(self.call("conduct", *MIXED).stdout, r"Tortuosity factor +6\.642 \(F × ")

    def test_a_conducting_solid_has_no_formation_factor(self):
        for options in (("--carrier", "heat"), ("--fluid", "0.6", "--solid", "7.7")):
            result = self.report("conduct", *MIXED, *options)["results"][0]
            self.assert_close(result["conductivity"], 5.716197, 1e-5)
            self.assertIsNone(result["formation_factor"])
            self.assertIsNone(result["tortuosity"])

    def test_nothing_percolates(self):
        call = ("conduct", CUBES, "--voids", self.write_pores(1, 22))
        for result in self.report(*call)["results"]:
            self.assertEqual((result["conductivity"], result["percolates"]), (0, False))
            self.assertIsNone(result["formation_factor"])
        self.assertIn("Nothing is conducted", self.call(*call).stdout)

    def test_insulating_cracks_are_cautioned(self):
        call = ("conduct", *MIXED, "--solid", "1", "--fluid")
        self.assertNotIn("insulating-cracks", self.report(*call, "0.5")["cautions"])
        self.assertIn("insulating-cracks", self.report(*call, "0.001")["cautions"])

    def test_voxels(self):
        results = self.report("conduct", self.write_slit(), "--fluid", "2")["results"]
        self.assert_close(results[0]["formation_factor"], 4, 0.002)
        self.assert_close(results[1]["conductivity"], 0.5, 0.002)
        self.assert_close(results[1]["tortuosity"], 1, 0.002)
        self.assertIsNone(results[2]["formation_factor"])

    def test_a_twin_is_fitted_when_first_asked(self):
        twin = self.make_twin("--no-calibrate")
        voxels = self.report("conduct", twin, "--voxels")["results"]
        plain = self.report("conduct", twin, "--no-calibrate")
        fitted = self.report("conduct", twin)
        self.assertIn("no-electrical-factors", plain["cautions"])
        self.assertNotIn("no-electrical-factors", fitted["cautions"])
        for on_scan, before, after in zip(voxels, plain["results"], fitted["results"]):
            self.assertGreater(before["conductivity"], 1.05 * on_scan["conductivity"])
            self.assert_close(after["conductivity"], on_scan["conductivity"], 0.03)

        self.call("conduct", twin, "--no-calibrate", "-o", "plain.csv")
        self.assertIn("no-electrical-factors", (self.folder / "plain.csv").read_text())
        self.call("calibrate", twin, "--electrical")
        self.assertNotIn("first fitted", self.call("conduct", twin).stderr)

    def test_exports(self):
        self.call("conduct", *MIXED, "--carrier", "heat", "-o", "heat.csv")
        (row,) = csv.DictReader((self.folder / "heat.csv").read_text("utf-8").splitlines())
        self.assert_close(float(row["conductivity"]), 5.716197, 1e-5)
        self.assertEqual((row["conductivity_unit"], row["formation_factor"]), ("W/(m·K)", ""))

        self.call("conduct", *MIXED, "-o", "charge.vtu")
        grid = (self.folder / "charge.vtu").read_bytes()
        for name in (b"potential", b"current", b"effective_conductivity"):
            self.assertIn(b'Name="%s"' % name, grid)
        for name in (b"pressure", b"flow_rate", b"permeability", b"viscosity"):
            self.assertNotIn(b'Name="%s"' % name, grid)

    def test_pictures(self):
        pictures = set()
        for options in (("pressure",), ("temperature",), ("pressure", "--carrier", "heat")):
            self.call("render", *MIXED, "--size", "200x150", "--field", *options, "-o", "p.png")
            pictures.add((self.folder / "p.png").read_bytes())
        self.assertEqual(len(pictures), 2)

    def test_wrong_calls(self):
        cases = {
            (CUBES, "--fluid", "0"): "--fluid takes a positive number",
            (CUBES, "--solid", "-1"): "--solid takes 0 or a positive number",
            (CUBES, "--solid", "1e9"): "at most a million times",
            (CUBES, "--carrier", "sound"): "charge|heat|solute",
            (CUBES, "-o", "out.png"): ".vtu or .csv",
            (self.write_slit(), "--solid", "1"): "On voxels the solid does not conduct",
        }
        for arguments, message in cases.items():
            self.assertIn(message, self.refusal("conduct", *arguments, status=2))
